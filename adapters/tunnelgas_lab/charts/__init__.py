"""Charts of a gas."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

import tunnelgas as tg
from _tunnelgas_files import replacing

from .. import gases, inputs
from ..planning import read_fixed
from ..quantities import QUANTITIES, check_system, read_option
from ..series import read_range
from ..table_output import check_folder
from . import families, mollier, properties, tunnel, waves
from .style import Scale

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
    "nozzle": tunnel.freezing_nozzle,
    "shock-polar": waves.shock_polar,
    "x-t": waves.shock_tube,
}
_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".eps")


def chart(kind: str, gas: str | tg.Gas, **options: Any) -> Figure:
    """A Matplotlib figure of one of the kinds of `tunnelgas plot`, such as "mollier".

    The options are its flags, such as T=(300, 2000), p="1 atm" or units="us". A number is SI.
    """
    if kind not in CHARTS:
        raise tg.InputError(f"the chart {kind!r} is unknown; use {', '.join(CHARTS)}")
    check_system(system := options.pop("units", "si"))
    takes = inputs.CHARTS[kind].split()
    settings = read_fixed(tuple(takes), options)
    for name, given in options.items():
        if given is None or name in gases.OPTIONS or name in settings:
            continue
        if name not in QUANTITIES or (name not in takes and f"R:{name}" not in takes):
            raise tg.InputError(f"the {kind} chart does not take `{name}`")
        settings[name] = read_option(name, given) if name in takes else read_range(name, given)
    scale = Scale(system, settings.pop("T", None) if "R:T" in takes else None)
    own = gases.read_gas(gas, gases.for_main(gas, options))
    return gases.with_advice(own, lambda own: CHARTS[kind](own, scale, **settings))


def check_picture(path: Path) -> None:
    if path.suffix.lower() not in _FORMATS:
        raise tg.InputError(f"cannot draw to {path.name}; end the name with {', '.join(_FORMATS)}")
    check_folder(path)


def save(figure: Figure, path: Path) -> None:
    with replacing(path) as temporary:
        figure.savefig(temporary, format=path.suffix[1:].lower())
