"""CoolProp's spellings of its parameters."""

import difflib
import functools

from tunnelgas import InputError

from ._outputs import CONSTANTS, OUTPUTS
from ._real import coolprop

_ALIASES = {
    "Dmass": ("D",),
    "Hmass": ("H",),
    "Smass": ("S",),
    "Umass": ("U",),
    "Gmass": ("G",),
    "Cpmass": ("C",),
    "Cvmass": ("O",),
    "speed_of_sound": ("A",),
    "viscosity": ("V",),
    "conductivity": ("L",),
    "surface_tension": ("I",),
    "molar_mass": ("M", "molarmass", "molemass"),
    "T_critical": ("Tcrit",),
    "p_critical": ("Pcrit", "pcrit"),
    "rhomass_critical": ("rhocrit",),
    "T_triple": ("Ttriple",),
    "p_triple": ("ptriple",),
    "T_min": ("Tmin",),
    "T_max": ("Tmax",),
    "P_min": ("pmin",),
    "P_max": ("pmax",),
}


@functools.cache
def _spellings() -> dict[str, str]:
    return {
        cased: key
        for key in (*OUTPUTS, *CONSTANTS)
        for spelling in (key, *_ALIASES.get(key, ()))
        for cased in (spelling, spelling.upper())
    }


def is_known(spelling: str) -> bool:
    return spelling in _spellings()


def canonical(spelling: str) -> str:
    """CoolProp's short name for a parameter that our gases have."""
    known = _spellings()
    if spelling in known:
        return known[spelling]
    nearest = (
        [spelling.upper()] if spelling.upper() in known else difflib.get_close_matches(spelling, known, 1)
    )
    hint = f"; did you mean {nearest[0]!r}?" if nearest else ""
    raise InputError(f"the parameter {spelling!r} is unknown, or tunnelgas's gases do not have it{hint}")


@functools.cache
def from_index(index: int) -> str:
    """The same, from one of the installed CoolProp's constants, such as iHmass."""
    return canonical(coolprop().get_parameter_information(index, "short"))
