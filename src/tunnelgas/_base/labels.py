"""Inputs that carry more than numbers: Pint's units, and the labels of xarray and pandas."""

import functools
import math
import re
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from .errors import InputError
from .quantities import QUANTITIES

Labelled: TypeAlias = Any  # an object of Pint's, xarray's or pandas's, none of which we import at first

# As Pint reads them. The reports give a standoff in radii.
SI_UNITS = {name: re.sub(r"(?<=m)(\d)", r"**\1", q.si) for name, q in QUANTITIES.items()} | {"standoff": ""}
SI_UNITS |= {"molar density": "mol/m**3", "molar energy": "J/mol", "molar entropy": "J/mol/K"}
PLAIN = frozenset((float, int, np.float64))
_LABEL = re.compile(r"(\d+\.?\d*(?:e[-+]?\d+)?(?![\d.]*\s*/))?\s*\*?(.*)", re.DOTALL)  # as in "100 Pa"
_NO_UNIT = ("-", "none", "unitless", "dimensionless")


@functools.lru_cache(maxsize=256)
def _conversion(label: str, si: str | None) -> tuple[float, float] | None:
    """The factor and the offset from a label, such as "kg m-3", to the SI unit; None if there is no such."""
    import pint

    number, text = _LABEL.findall(label.strip())[0]
    text = re.sub(r"(?<=[A-Za-z])\.(?=[A-Za-z])", "*", "" if text.lower() in _NO_UNIT else text)
    text = re.sub(r"(?<=[A-Za-z])(-?\d)\b", r"**\1", re.sub(r"(?i)^deg(?:rees?)?[_ ]?K$", "K", text))
    if re.search(r"\d[\d.*^ ]*\d|(\*\*|\^)\(", text):  # Pint evaluates what it parses
        return None
    try:
        zero, unit = (pint.Quantity(x * float(number or 1), text).to_base_units() for x in (0.0, 1.0))
    except Exception:  # Pint's parser raises whatever Python's tokenizer does
        return None
    # Base units, unlike dimensions, tell an angle from a plain number.
    if si is not None and unit.units != pint.Quantity(1.0, si).to_base_units().units:
        return None
    return unit.magnitude - zero.magnitude, zero.magnitude


def _require_si(name: str, label: str) -> None:
    """A label is never converted, since arithmetic keeps it: p * 100 may still say "hPa"."""
    si = SI_UNITS.get(name)
    if label.strip() in ("", si):
        return
    if not (conversion := _conversion(label, si)):
        wanted = "SI units" if si is None else si.replace("**", "") or "a plain number"
        raise InputError(f"{name} is labelled {label!r}, which does not convert to {wanted}", name)
    factor, offset = conversion
    steps = [] if math.isclose(factor, 1) else [f"multiply it by {factor:.10g}"]
    if steps := steps + ([f"add {offset:.10g}"] if offset else []):
        raise InputError(
            f"{name} is labelled {label!r}, but must be in SI; {', '.join(steps)}, and pass its .values",
            name,
        )


def in_si(name: str, value: Labelled) -> Labelled:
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
                f"{SI_UNITS[name] or 'a plain number'}",
                name,
            ) from None
    found = (
        getattr(holder, key, None)
        for holder in (*holders, getattr(value, "dtype", None))
        for key in ("units", "unit")
    )
    label = getattr(value, "attrs", {}).get("units")  # of a Series
    unit = next((unit for unit in found if unit is not None), label if isinstance(label, str) else None)
    if isinstance(unit, str):
        _require_si(name, unit)
    elif unit is not None:
        raise InputError(f"{name} carries a unit; pass plain numbers in SI units", name)
    is_objects = getattr(getattr(value, "dtype", None), "kind", "") == "O" and hasattr(value, "tolist")
    return in_si(name, value.tolist()) if is_objects else value


def _axes(value: Labelled) -> list[tuple[str | None, Labelled]] | None:
    """The name and the index of each axis, either of which may be None; None for an array that has no
    labels."""
    if hasattr(value, "dims") and hasattr(value, "indexes"):
        return [(name, value.indexes.get(name)) for name in value.dims]
    return [(None, index) for index in value.axes] if hasattr(value, "iloc") else None


def require_aligned(named: Mapping[str, Labelled]) -> None:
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
