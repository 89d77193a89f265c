"""Finding the input at which a whole calculation meets its target, for many conditions at once."""

from collections.abc import Callable

import numpy as np

from .._base.arrays import Array
from .._base.errors import Mask
from .._base.stopping import checkpoint
from .._kernels.numerics.roots import advance, begin

_MIDDLE = 40.0  # added to a search's logarithm, whose tolerance and steps are relative
_REACHED = 1e-7


def is_reached(value: Array, target: Array | float) -> Mask:
    return np.abs(value / target - 1) < _REACHED


def seek(
    forward: Callable[[Array], Array], target: Array | float, guess: Array | float, slope: float = 1.0
) -> tuple[Array, Array]:
    """The x above 0 at which a rising `forward` comes nearest its target, and its value there.

    `slope` is roughly d ln(forward)/d ln(x). NaN means that x is too high, and 0 that it is too low.
    """
    targets, guesses = np.broadcast_arrays(target, guess)
    best, nearest, gap = np.full((3, len(guesses)), [[np.nan], [np.nan], [np.inf]])
    start = begin(np.float64(_MIDDLE), slope, _MIDDLE - 25, _MIDDLE + 25, 1e-11)
    searches = dict.fromkeys(np.flatnonzero((guesses > 0) & (targets > 0)).tolist(), start)
    while searches:
        checkpoint()
        logarithms = np.full(len(guesses), np.nan)  # which the finished searches cost no time for
        logarithms[list(searches)] = [search.x for search in searches.values()]
        x = guesses * np.exp(logarithms - _MIDDLE)
        value = forward(x)
        residual = np.log(np.maximum(value, 0) / targets)
        better = np.abs(residual) < gap
        best[better], nearest[better], gap[better] = x[better], value[better], np.abs(residual[better])
        searches = {i: advance(search, residual[i]) for i, search in searches.items() if gap[i] > 1e-9}
        searches = {i: search for i, search in searches.items() if search.going}
    return best, nearest
