"""Many roots at once, of functions that may end at the edge of the gas region.

SciPy's elementwise solvers stop at a NaN and take no first guess; here a NaN is information, and a
good guess halves the work.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._arrays import Array, Value

Index: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

# Rounding error, as a square or cube root in a residual magnifies it.
SCALE_NOISE = 1e-3


class Roots(NamedTuple):
    x: Array  # where none was found, the nearest point with a value; NaN if there is none
    found: Mask


def find_roots(
    residual: Callable[[Array, Index], Array],
    guess: Array,
    slope: Value,
    low: Value,
    high: Value,
    tolerance: float = 1e-11,
    noise: float = 0.0,
) -> Roots:
    """Secant steps inside a bracket. `residual(x, index)` rises with x, and is NaN where x is too high.

    `slope` is a rough first derivative. An element whose guess is NaN is skipped. A residual within
    `noise` counts as a root once the bracket has closed, as it does on a root at its very end.
    """
    result, found = np.full(len(guess), np.nan), np.zeros(len(guess), bool)
    index = np.flatnonzero(~np.isnan(guess))
    slope, low, high = (np.broadcast_to(values, guess.shape)[index] for values in (slope, low, high))
    x = np.clip(guess[index], low, high)
    last_x = last_r = np.full(len(x), np.nan)
    step = earlier = np.full(len(x), np.inf)
    has_below = has_above = np.zeros(len(x), bool)
    for _ in range(200):
        if not len(index):
            break
        r = residual(x, index)
        valid, below = ~np.isnan(r), r < 0
        result[index[valid]] = x[valid]
        low, high = np.where(below, x, low), np.where(below, high, x)
        has_below, has_above = has_below | below, np.where(below, has_above, valid)
        secant = (r - last_r) / (x - last_x)
        trusted = (secant > 0) & (secant < np.inf)
        slope = np.where(trusted, secant, slope)
        last_x, last_r = np.where(valid, x, last_x), np.where(valid, r, last_r)

        change = np.where(r == 0, 0.0, -r / slope)
        margin = tolerance * np.abs(x) + 1e-15
        converged = np.abs(change) <= margin
        result[index[converged]] = np.clip(x + change, low, high)[converged]
        closed = high - low <= margin
        found[index] = converged | (closed & ((has_below & has_above) | (np.abs(r) <= noise)))

        usable = (low < x + change) & (x + change < high) & (np.abs(change) < 0.7 * np.abs(earlier))
        reach = np.abs(x) + 0.1
        earlier, step = step, np.clip(np.where(usable, change, (low + high) / 2 - x), -reach, reach)
        x = x + step
        going = ~(converged | closed)
        if not going.all():
            index, x, slope, low, high = index[going], x[going], slope[going], low[going], high[going]
            last_x, last_r, step, earlier = last_x[going], last_r[going], step[going], earlier[going]
            has_below, has_above = has_below[going], has_above[going]
    return Roots(result, found)
