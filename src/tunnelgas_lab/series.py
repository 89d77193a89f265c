"""Inputs that are a value, a list or start:stop:step, and the grid that they span."""

import math
import re
from collections.abc import Mapping

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array

from . import units
from .limits import MAX_TABLE_ROWS
from .reading import Typed, read_option

_GROUPED = re.compile(r"(?<![\d.eE])[1-9]\d{0,2}(?:,\d{3})+(?![\deE])")
# By SI unit, the largest value that someone might write with commas between its thousands.
_CREDIBLE = {"K": 3e4, "Pa": 1e9, "kg/m3": 3e3, "J/kg": 1e9, "m": 1e2, "rad": 4.0}


def refuse_size(rows: float, most: int) -> None:
    if not rows <= most:
        raise InputError(f"the table would have {rows:,.0f} rows; the limit is {most:,}")


def _refuse_thousands(text: str, unit: units.Unit, si: str) -> None:
    for group in _GROUPED.findall(text):
        joined = group.replace(",", "")
        if ",0" in group or unit.to_si(float(joined)) <= _CREDIBLE.get(si, 1e5):
            raise InputError(
                f"{group!r} could be one number or a list; write {joined}, or '{group.replace(',', ', ')}'"
            )


def series(text: str, si: str, most: int = MAX_TABLE_ROWS) -> Array:
    """A piece with no unit takes the last one that is written."""
    is_range = ":" in text
    pieces = [units.split(piece) for piece in text.split(":" if is_range else ",")]
    last = next((written for _, written in reversed(pieces) if written), "")
    _refuse_thousands(text, units.unit(last, si), si)
    scales = [units.unit(written or last, si) for _, written in pieces]
    values = [scale.to_si(number) for (number, _), scale in zip(pieces, scales, strict=True)]
    if not is_range:
        return np.array(values)
    if len(pieces) != 3:
        raise InputError(f"{text!r} must be start:stop:step, such as 100:900:20")
    start, stop, step = values[0], values[1], pieces[2][0] * scales[2].scale
    if step == 0 or (stop - start) / step < 0:
        raise InputError(f"the step of {text!r} never leads from the start to the stop")
    refuse_size((stop - start) / step + 1 - 1e-6, most)
    return start + step * np.arange(math.floor((stop - start) / step + 1e-9) + 1)


def span(text: str, si: str) -> tuple[float, float]:
    """low:high."""
    if text.count(":") == 1 and "," not in text:
        low, high = series(text.replace(":", ", "), si).tolist()
        if 0 < low < high < math.inf:
            return low, high
    raise InputError(f"{text!r} must be low:high, both above 0, such as 200:900")


def read_range(name: str, given: Typed | None) -> tuple[float, float] | None:
    """From its text, or a pair in SI."""
    if given is None or isinstance(given, str):
        return read_option(name, given, span)
    ends = read_option(name, given)
    if np.shape(ends) != (2,) or not 0 < ends[0] < ends[1] < math.inf:
        raise InputError(f"`{name}` must be a low and a high value, both above 0", name)
    return float(ends[0]), float(ends[1])


def grid(axes: Mapping[str, Array], most: int = MAX_TABLE_ROWS) -> dict[str, Array]:
    """Every combination, flat. The first input varies fastest."""
    refuse_size(math.prod(map(len, axes.values())), most)
    meshes = np.meshgrid(*axes.values(), indexing="ij")
    return {name: x.ravel(order="F") for name, x in zip(axes, meshes, strict=True)}
