"""Finding a wall under the rounding or the noise of its points: as a row of cones, or as a smooth curve."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import Mask
from ._curves import first_root, stretched
from ._pieces import WELL_RISEN, Knots

if TYPE_CHECKING:
    from scipy.interpolate import BSpline

PENALTY = 10.0  # the fall in chi-squared that a coefficient must earn: twice the logarithm of the choices
_SHARPEST = 6  # how many times better than its rounding a wall can be known, where it steps
_UNBINNED, _EVEN_BINS = 20, 400  # points on each side of the throat; and bins along all the wall
_LEAST_DEVIATION = 1e-7  # over y
_CLOSEST = 0.7  # the chi-squared at which no more knots are tried, over what the scatter explains
_MOST_CORNERS, _CORNER_PASSES = 5, 6
_DEGREE, _KNOTS_PER_GAP = 5, 2


class Observed(NamedTuple):
    """Some hundreds of places at which the wall is known, in m."""

    x: Array
    y: Array
    deviation: Array
    freedom: Array  # what each is expected to add to chi-squared

    def between(self, start: float, end: float) -> "Observed":
        return Observed(*(values[(self.x >= start) & (self.x <= end)] for values in self))


class Fit(NamedTuple):
    knots: Knots
    deviation: Array  # of the wall, at each knot
    score: float  # chi-squared, with a penalty for each coefficient


def observed(x: Array, y: Array, deviation: Array, is_held: Mask) -> Observed:
    """A run of equal values says no more than one of them does, but the wall is known closely where it steps
    from one long run to the next. Many points are then averaged in bins, which are finest at the throat.
    A point that `is_held` counts in full."""
    deviation = np.maximum(deviation, _LEAST_DEVIATION * y)
    starts = np.flatnonzero(np.diff(y)) + 1
    lengths = np.diff(np.r_[0, starts, len(y)])
    sharpness = np.minimum(np.minimum(lengths[1:], lengths[:-1]), _SHARPEST)
    after, sharpness = starts[sharpness > 1], sharpness[sharpness > 1]
    freedom = np.insert(np.maximum(1 / np.repeat(lengths, lengths), is_held), after, 1)
    weights = freedom / np.insert(deviation, after, deviation[after] / sharpness) ** 2
    x, y = (np.insert(values, after, (values[after - 1] + values[after]) / 2) for values in (x, y))
    from_throat = np.arange(len(x)) - np.median(np.flatnonzero(y == y.min()))
    along = from_throat / len(x) + x / np.ptp(x)  # A wide bin would cut across the wall's curve.
    bins = np.floor(_UNBINNED * np.arcsinh(from_throat / _UNBINNED) + _EVEN_BINS * along)
    starts = np.flatnonzero(np.diff(bins, prepend=-np.inf))
    totals, x, y, freedom = np.add.reduceat([weights, weights * x, weights * y, freedom], starts, axis=1)
    return Observed(x / totals, y / totals, totals**-0.5, np.minimum(freedom, 1))


def regression(columns: Array, seen: Observed) -> tuple[Array, float, Array]:
    """The coefficients, the score, and the matrix whose rows are the coefficients' deviations."""
    weighted, values = columns / seen.deviation[:, None], seen.y / seen.deviation
    inverse = np.asarray(np.linalg.pinv(weighted, 1e-11), float)
    coefficients = inverse @ values
    misses = weighted @ coefficients - values
    return coefficients, float(misses @ misses + PENALTY * len(coefficients)), inverse


def _hinges(x: Array, corners: Array) -> Array:
    """Columns for a line, for a bend at each corner, and for a small move of each corner."""
    past = x[:, None] - corners
    return np.column_stack([np.ones_like(x), x, np.maximum(past, 0), past > 0])


def cones(seen: Observed, start: float, end: float) -> Iterator[Fit]:
    """Rows of ever more straight lines. Each new corner starts at the point furthest from the last row's
    outline, and all are moved by the method of Muggeo, Statistics in Medicine 22, 3055 (2003)."""
    x, corners = (seen.x - start) / (end - start), np.empty(0)
    for count in range(_MOST_CORNERS + 1):
        for _ in range(_CORNER_PASSES if count else 0):
            bends, steps = regression(_hinges(x, corners), seen)[0][2:].reshape(2, -1)
            corners = np.sort(np.clip(np.nan_to_num(corners - steps / bends), x[1], x[-2]))
        corners = np.unique(corners)
        lines, knots = 2 + len(corners), np.r_[0, corners, 1]
        coefficients, score, _ = regression(_hinges(x, corners)[:, :lines], seen)
        y = _hinges(knots, corners)[:, :lines] @ coefficients
        # A corner moves along the lines on both its sides, and most nearly with the more level one.
        at_knots, slopes = _hinges(knots, corners), np.diff(y) / np.diff(knots)
        np.fill_diagonal(at_knots[1:, lines:], np.nan_to_num(-slopes[:-1] / np.diff(slopes)).clip(0, 1))
        deviation = np.linalg.norm(at_knots @ regression(_hinges(x, corners), seen)[2], axis=1)
        places = np.r_[start, start + corners * (end - start), end]
        yield Fit(Knots.straight(places, y), deviation, score + PENALTY * len(corners))
        outline = np.interp(x, knots, np.interp(knots, x, seen.y))
        corners = np.append(corners, x[np.abs(seen.y - outline).argmax()])


def _mirrored(seen: Observed, start: float) -> Observed:
    """With no inlet to hold a throat level, it gets the image of the wall that follows it."""
    x, y, deviation, _ = seen
    risen = np.argmax((x > start + y[0] / 2) & (y > y[0] + WELL_RISEN * deviation[0]))
    image = slice(max(int(risen), 3), 0, -1)
    return Observed(np.r_[2 * start - x[image], x], *(np.r_[values[image], values] for values in seen[1:]))


def _quintic(places: Array, seen: Observed) -> "BSpline":
    """By least squares, on as many knots as pay."""
    from scipy.interpolate import generate_knots, make_lsq_spline

    weights, splines, scores = 1 / seen.deviation, [], []
    for knots in generate_knots(places, seen.y, w=weights, k=_DEGREE, s=_CLOSEST * seen.freedom.sum()):
        splines.append(make_lsq_spline(places, seen.y, knots, _DEGREE, weights))
        scores.append((((splines[-1](places) - seen.y) * weights) ** 2).sum() + PENALTY * len(knots))
        if scores[-1] > min(scores) + 4 * PENALTY:
            break
    return splines[np.nanargmin(scores)]


def curve(seen: Observed, start: float, end: float, throat: tuple[float, float], starts_level: bool) -> Fit:
    """A quintic spline, in the measure in which a wall is evenly smooth. `throat` is its x and y."""
    from scipy.interpolate import BSpline

    def measure(x: Array) -> Array:
        return stretched((x - throat[0]) / throat[1])

    def slope(x: Array) -> Array:
        return spline(measure(x), 1) / np.hypot(2 * throat[1], x - throat[0])

    def basis(x: Array) -> Array:
        return BSpline.design_matrix(measure(x), spline.t, _DEGREE, extrapolate=True).toarray()

    taken = _mirrored(seen, start) if starts_level else seen
    spline = _quintic(measure(taken.x), taken)
    _, score, inverse = regression(basis(taken.x), taken)
    places = np.r_[start, seen.x[1:-1], end]
    x = np.interp(np.arange(0, len(places) - 0.99, 1 / _KNOTS_PER_GAP), np.arange(len(places)), places)
    y = spline(measure(x))
    # Each dip gets a knot at its very bottom, as one of them is the throat.
    for i in np.flatnonzero((y[1:-1] < y[:-2]) & (y[1:-1] <= y[2:])) + 1:
        x[i] = np.nan_to_num(first_root(slope, x[i - 1], x[i + 1]), nan=x[i])
    x = np.unique(x)
    deviation = np.sqrt(np.abs((basis(x) @ (inverse @ inverse.T) * basis(x)).sum(axis=1)))
    return Fit(Knots.smooth(x, spline(measure(x)), slope(x)), deviation, score)
