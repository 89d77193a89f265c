"""A root of a rising function that may end at the edge of the gas region, where it is NaN.

The caller keeps the loop, so that its residual stands in place:

    search = begin(guess, slope, low, high, TIGHT)
    while search.going:
        search = advance(search, residual(search.x))
"""

import math
from typing import NamedTuple

from ..._engine.language import clip, kernel, routine

TIGHT = 1e-11


class Search(NamedTuple):
    going: bool
    found: bool
    x: float  # the next to try; at the end the root, or else the last point that had a value
    low: float
    high: float
    slope: float
    last_x: float
    last_residual: float
    step: float
    earlier_step: float
    has_below: bool
    has_above: bool
    tolerance: float
    turns: int


@routine
def begin(guess: float, slope: float, low: float, high: float, tolerance: float) -> Search:
    """`slope` is a rough first derivative, and `tolerance` is relative."""
    x, nan, inf = clip(guess, low, high), math.nan, math.inf
    return Search(x == x, False, x, low, high, slope, nan, nan, inf, inf, False, False, tolerance, 0)


@routine
def advance(search: Search, residual: float) -> Search:
    """A secant step inside the bracket, or else a bisection. NaN counts as too high."""
    (
        _,
        _,
        x,
        low,
        high,
        slope,
        last_x,
        last_residual,
        step,
        earlier,
        has_below,
        has_above,
        tolerance,
        turns,
    ) = search
    secant = (residual - last_residual) / (x - last_x)
    slope = secant if 0 < secant < math.inf else slope
    if residual < 0:
        low, has_below = x, True
    else:
        high, has_above = x, residual >= 0
    if residual == residual:
        last_x, last_residual = x, residual

    change = 0.0 if residual == 0 else -residual / slope
    margin = tolerance * abs(x) + 1e-15
    going, found = False, True
    if abs(change) <= margin:
        x = clip(x + change, low, high)
    elif high - low <= margin or turns > 200:
        x, found = last_x, has_below and has_above and turns <= 200
    else:
        if not (low < x + change < high and abs(change) < 0.7 * abs(earlier)):
            change = (low + high) / 2 - x
        step, earlier = clip(change, -abs(x) - 0.1, abs(x) + 0.1), step
        going, found, x = True, False, x + step
    return Search(
        going,
        found,
        x,
        low,
        high,
        slope,
        last_x,
        last_residual,
        step,
        earlier,
        has_below,
        has_above,
        tolerance,
        turns + 1,
    )


@kernel
def is_root(search: Search) -> bool:
    """And not a jump in the function, which a bracket closes on too."""
    return search.found and abs(search.last_residual) < 1e-4
