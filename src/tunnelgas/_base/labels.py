"""Inputs that carry more than numbers: Pint's units, and the labels of xarray and pandas."""

import re
from typing import Any

import numpy as np

from .errors import InputError, warn

_SI_WORDS = frozenset(
    ["K", "kelvin", "Pa", "pascal", "kg", "m", "s", "J", "W", "N", "mol", "rad", "radian", "radians", "per"]
)
_NAMES_BY_UNIT = {
    "K": "T T0 wall_temperature wall_T driver_T reflected_T secondary_T accelerator_T",
    "Pa": "p p0 pitot supply_p reflected_p driver_p burst_p secondary_p accelerator_p barometer",
    "kg/m**3": "rho",
    "J/kg": "h u h0",
    "J/kg/K": "s",
    "m/s": "velocity second_velocity secondary_velocity a",
    "m": "x length nose_radius altitude diameter throat_diameter wall_x driver_length spacing",
    "1/m": "unit_reynolds",
    "s": "relaxation_time",
    "kg/mol": "molar_mass",
    "rad": "angle deflection half_angle turn cone",
    "": "mach area_ratio ratio throat compression_ratio gamma rate_factor pressure_coefficient "
    "velocity_ratio standoff nozzle_mach pitot_ratio p_ratio",
}
SI_UNITS = {name: unit for unit, names in _NAMES_BY_UNIT.items() for name in names.split()}
PLAIN = frozenset((float, int, np.float64))


def in_si(name: str, value: Any) -> Any:
    """A Pint quantity's magnitude, also inside a list, a DataArray or a Series. Any other unit is refused."""
    if type(value) in PLAIN or (type(value) is np.ndarray and value.dtype.kind != "O"):
        return value
    if isinstance(value, list | tuple):
        return value if PLAIN.issuperset(map(type, value)) else [in_si(name, item) for item in value]
    holders = (
        (value, getattr(value, "data", None), getattr(getattr(value, "values", None), "quantity", None))
        if not hasattr(value, "m_as")
        else (value,)
    )
    quantity = next((holder for holder in holders if hasattr(holder, "m_as")), None)
    if quantity is not None and name in SI_UNITS:
        try:
            return quantity.m_as(SI_UNITS[name])
        except TypeError:  # Pint's DimensionalityError is one
            raise InputError(
                f"{name} is in {quantity.units}, which does not convert to "
                f"{SI_UNITS[name] or 'a plain number'}"
            ) from None
    found = (
        getattr(holder, key, None)
        for holder in (*holders, getattr(value, "dtype", None))
        for key in ("units", "unit")
    )
    if isinstance(unit := next((unit for unit in found if unit is not None), None), str):
        if not _SI_WORDS.issuperset(re.findall(r"[^\W\d]+|%", unit)):
            warn(f"{name} is labelled {unit!r}, but its numbers are read as SI", UserWarning)
    elif unit is not None:
        raise InputError(f"{name} carries a unit; pass plain numbers in SI units")
    is_objects = getattr(getattr(value, "dtype", None), "kind", "") == "O" and hasattr(value, "tolist")
    return in_si(name, value.tolist()) if is_objects else value


def _axes(value: Any) -> list[tuple[Any, Any]] | None:
    """The name and the index of each axis, either of which may be None; None for an array that has no
    labels."""
    if hasattr(value, "dims") and hasattr(value, "indexes"):
        return [(name, value.indexes.get(name)) for name in value.dims]
    return [(None, index) for index in value.axes] if hasattr(value, "iloc") else None


def require_aligned(named: dict[str, Any]) -> None:
    """Arrays pair by position, so labelled ones must agree on each axis that they share."""
    labelled = [
        (name, axes) for name, value in named.items() if type(value) not in PLAIN and (axes := _axes(value))
    ]
    for i, (first, axes) in enumerate(labelled):
        for second, others in labelled[:i]:
            for (name, index), (other, other_index) in zip(axes[::-1], others[::-1], strict=False):
                if None not in (name, other) and name != other:
                    raise InputError(
                        f"{second} lies along {other!r} and {first} along {name!r}; use xarray.broadcast on "
                        "them first"
                    )
                if index is not None and other_index is not None and not index.equals(other_index):
                    raise InputError(
                        f"{second} and {first} have different indexes; align them first, or pass their values"
                    )
