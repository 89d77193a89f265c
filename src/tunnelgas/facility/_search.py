"""Finding the input at which a whole calculation meets its target, for many conditions at once."""

from collections.abc import Callable

import numpy as np

from .._base.arrays import Array
from .._base.errors import Mask
from .._base.stopping import checkpoint
from .._kernels.numerics.roots import advance, begin

_MIDDLE = 40.0  # added to a search's logarithm, whose tolerance and steps are relative
_WIDEST = 25.0
_HOPELESS = _MIDDLE - _WIDEST + 1  # a search that has fallen to here is only closing in on its bound
EXACT, INTEGRATED = 1e-9, 1e-5  # how near a search comes: in equilibrium, and at finite rates
_REACHED = 1e-7


def is_reached(value: Array, target: Array | float, noise: float = EXACT) -> Mask:
    return np.abs(np.log(value / target)) < max(noise, _REACHED)


def seek(
    forward: Callable[[Array], Array],
    target: Array | float,
    guess: Array | float,
    slope: float = 1.0,
    spread: Array | float = _WIDEST,
    noise: float = EXACT,
) -> tuple[Array, Array]:
    """The x above 0 at which a rising `forward` comes nearest its target, and its value there.

    `slope` is roughly d ln(forward)/d ln(x). NaN means that x is too high, and 0 that it is too low. ln x
    stays within `spread` of the guess's. It ends within `noise` of the target, relatively.
    """
    targets, guesses, spreads = np.broadcast_arrays(target, guess, spread)
    best, nearest, gap = np.full((3, len(guesses)), [[np.nan], [np.nan], [np.inf]])
    searches = {
        i: begin(np.float64(_MIDDLE), slope, _MIDDLE - spreads[i], _MIDDLE + spreads[i], 1e-12)
        for i in np.flatnonzero((guesses > 0) & (targets > 0)).tolist()
    }
    while searches:
        checkpoint()
        logarithms = np.full(len(guesses), np.nan)  # which the finished searches cost no time for
        logarithms[list(searches)] = [search.x for search in searches.values()]
        x = guesses * np.exp(logarithms - _MIDDLE)
        value = forward(x)
        residual = np.log(np.maximum(value, 0) / targets)
        better = np.abs(residual) < gap
        best[better], nearest[better], gap[better] = x[better], value[better], np.abs(residual[better])
        searches = {i: advance(search, residual[i]) for i, search in searches.items() if gap[i] >= noise}
        searches = {i: search for i, search in searches.items() if search.going and search.x > _HOPELESS}
    return best, nearest


def first_crossing(
    forward: Callable[[Array], Array], target: Array, grid: Array, values: Array, noise: float = EXACT
) -> Array:
    """For each row of a rising grid, the least x at which `forward` meets its target; or else NaN.

    `values` are those of `forward` on the grid, and are above 0 or NaN.
    """
    gaps = values - target[:, None]
    crosses = gaps[:, :-1] * gaps[:, 1:] <= 0
    rows, cell = np.arange(len(grid)), crosses.argmax(axis=1)
    low, high = np.where(crosses.any(axis=1), [grid[rows, cell], grid[rows, cell + 1]], np.nan)
    power = np.where(gaps[rows, cell] < gaps[rows, cell + 1], 1, -1)
    x, reached = seek(
        lambda x: (forward(x) / target) ** power,
        1.0,
        np.sqrt(low * high),
        spread=np.log(high / low) / 2,
        noise=noise,
    )
    return np.where(is_reached(reached, 1.0, noise), x, np.nan)


def last_good(is_good: Callable[[Array], Mask], good: Array, bad: Array, halvings: int = 20) -> Array:
    """The edge between the two, by bisection, from its good side."""
    for _ in range(halvings if np.any(good != bad) else 0):
        middle = (good + bad) / 2
        passes = is_good(middle)
        good, bad = np.where(passes, middle, good), np.where(passes, bad, middle)
    return good
