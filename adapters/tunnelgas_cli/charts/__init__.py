"""`tunnelgas plot`: the charts that the reports drew."""

import inspect
from collections.abc import Callable, Mapping
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

import tunnelgas as tg
from _tunnelgas_files import replacing

from ..quantities import flag, read_option
from ..table_output import check_destination
from . import mollier, properties, reacting, tunnel
from .style import STYLE

CHARTS: dict[str, Callable[..., Figure]] = {
    "properties": properties.against_temperature,
    "cp": properties.heat_capacity,
    "tunnel": tunnel.against_mach,
    "condensation": tunnel.condensation_limit,
    "mollier": mollier.mollier,
    "composition": reacting.composition,
    "z": reacting.compressibility,
    "isentropic-exponent": reacting.isentropic_exponent,
}
_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".eps")


def draw(chart: str, gas: str, output: Path, options: Mapping[str, str | None]) -> None:
    if output.suffix.lower() not in _FORMATS:
        raise tg.InputError(f"cannot draw to {output.name}; end the name with {', '.join(_FORMATS)}")
    check_destination(output, as_json=False)
    settings = {name: read_option(name, text) for name, text in options.items() if text is not None}
    if unused := settings.keys() - inspect.signature(CHARTS[chart]).parameters.keys():
        raise tg.InputError(f"the {chart} chart does not take {flag(min(unused))}")
    with matplotlib.rc_context(STYLE), replacing(output) as temporary:
        CHARTS[chart](tg.gas(gas), **settings).savefig(temporary, format=output.suffix[1:].lower())
