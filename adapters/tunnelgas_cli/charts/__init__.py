"""`tunnelgas plot`."""

import functools
import inspect
from collections.abc import Callable, Mapping
from typing import Any

import matplotlib
from matplotlib.figure import Figure

import tunnelgas as tg
from _tunnelgas_files import replacing

from ..gases import read_gas
from ..quantities import flag, read_option
from ..table_output import check_destination
from . import families, mollier, properties, tunnel
from .style import STYLE, Scale

_FAMILIES = {"pressure": "p", "enthalpy": "h", "entropy": "s", "sound-speed": "a"}
CHARTS: dict[str, Callable[..., Figure]] = {
    "properties": properties.against_temperature,
    "cp": properties.heat_capacity,
    "tunnel": tunnel.against_mach,
    "condensation": tunnel.condensation_limit,
    "mollier": mollier.mollier,
    "composition": families.composition,
    "z": families.compressibility,
    "isentropic-exponent": families.isentropic_exponent,
    **{chart: functools.partial(families.family, name) for chart, name in _FAMILIES.items()},
    "transport": families.transport,
}
_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".eps")


def draw(chart: str, gas: str, options: Mapping[str, Any]) -> None:
    output = options["output"]
    if output.suffix.lower() not in _FORMATS:
        raise tg.InputError(f"cannot draw to {output.name}; end the name with {', '.join(_FORMATS)}")
    check_destination(output, as_json=False)
    settings = {name: read_option(name, options[name]) for name in ("p", "p0", "T0", "rho") if options[name]}
    if unused := settings.keys() - inspect.signature(CHARTS[chart]).parameters.keys():
        raise tg.InputError(f"the {chart} chart does not take {flag(min(unused))}")
    with matplotlib.rc_context(STYLE), replacing(output) as temporary:
        figure = CHARTS[chart](read_gas(gas, options), Scale(options["units"]), **settings)
        figure.savefig(temporary, format=output.suffix[1:].lower())
