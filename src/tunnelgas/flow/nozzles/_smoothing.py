"""Finding a nozzle's wall under the rounding or the noise of its points."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array

_FEWEST_POINTS = 25  # with fewer, scatter cannot be told from shape
# A real wall's curvature changes sign a few times. Rounded or noisy points do it at least this often.
_ROUNDED_REVERSALS, _NOISY_REVERSALS = 5, 10
_STRAIGHT = 1e-7  # a change of slope that is only the error of floats
_NEGLIGIBLE = 5e-5  # scatter, over the wall's distance from the axis, that no flow notices
_MOST_NOISE = 0.02  # likewise; more than this is the wall's own shape
_MOST_ORDERLY_NOISE = 0.005  # and so is more than this, if the wall never turns back
_MEDIAN_OF_NORMAL = 0.6745  # the median size of a standard normal variable
_BLOCK, _MOST_BLOCKS = 60, 12  # points that share an estimate of the noise
_NOISY_OUTLIER, _ROUNDED_OUTLIER = 6.0, 2.2  # standard deviations, beyond which the point wins over the fit
_UNBINNED = 40  # points on each side of the throat; further out, bins widen in proportion
_JOINTS = 120  # places at which the fit may bend
_PENALTY = 10.0  # the fall in chi-squared that a term must earn: about twice the logarithm of the choices
_MOST_MOVES = 150
_SHARPEST = 6  # how many times better than its rounding a wall can be known, where it steps
_LINE = 2  # the terms that every fit has: a constant and a slope
_HIDDEN_SHAPE = 0.4  # the least share of the rounding that stays in a throat, from trials on known walls


class Smoothed(NamedTuple):
    """At each point, in m."""

    y: Array
    scatter: Array  # the standard deviation of the given points
    uncertainty: Array  # that of `y`


def _rounding_step(y: Array) -> float:
    """The step that all the values are a whole number of apart, or 0."""
    gaps = np.diff(np.unique(y))
    gaps = gaps[gaps > 1e-9 * y.max()]
    for parts in (1, 2, 3, 4) if gaps.size else ():
        steps = gaps / gaps.min() * parts
        if np.abs(steps - steps.round()).max() < 0.01:
            return gaps.min() / parts
    return 0.0


def _reversals(x: Array, y: Array) -> int:
    bends = np.diff(np.diff(y) / np.diff(x))
    return int(np.count_nonzero(np.diff(np.sign(bends[np.abs(bends) > _STRAIGHT]))))


def roughness(x: Array, y: Array, order: int) -> Array:
    """The divided difference of each `order` + 1 points, scaled so that its median is their noise's standard
    deviation. A polynomial of lower order has none."""
    places, values = (np.lib.stride_tricks.sliding_window_view(column, order + 1).T for column in (x, y))
    places = (places - places[0]) / (places[-1] - places[0])
    weights = np.array([1 / np.prod(places[i] - np.delete(places, i, 0), 0) for i in range(order + 1)])
    return np.abs((weights * values).sum(0)) / np.linalg.norm(weights, axis=0) / _MEDIAN_OF_NORMAL


def _noise(x: Array, y: Array) -> Array:
    """The standard deviation at each point, from what no cubic through its neighbours explains."""
    misses = roughness(x, y, 4)
    blocks = np.array_split(misses, np.clip(len(misses) // _BLOCK, 1, _MOST_BLOCKS))
    middles = (np.arange(len(blocks)) + 0.5) * len(x) / len(blocks)
    return np.interp(np.arange(len(x)), middles, [np.median(block) for block in blocks])


def _observations(x: Array, y: Array, scatter: Array) -> tuple[Array, Array, Array]:
    """Places, values and weights. A run of equal values says no more than one of them does, but the wall
    is known closely where it steps from one long run to the next."""
    starts = np.flatnonzero(np.diff(y)) + 1
    lengths = np.diff(np.r_[0, starts, len(y)])
    sharpness = np.minimum(np.minimum(lengths[1:], lengths[:-1]), _SHARPEST)
    after, sharpness = starts[sharpness > 1], sharpness[sharpness > 1]
    weights = 1 / (scatter**2 * np.repeat(lengths, lengths))
    return (
        np.insert(x, after, (x[after - 1] + x[after]) / 2),
        np.insert(y, after, (y[after - 1] + y[after]) / 2),
        np.insert(weights, after, (sharpness / scatter[after]) ** 2),
    )


def _binned(x: Array, y: Array, weights: Array) -> tuple[Array, Array, Array]:
    """Means over some hundreds of bins, which are finest at the throat, and their standard deviations."""
    throat = np.median(np.flatnonzero(y == y.min()))
    bins = np.floor(_UNBINNED * np.arcsinh((np.arange(len(x)) - throat) / _UNBINNED) + 0.25)
    starts = np.flatnonzero(np.diff(bins, prepend=-np.inf))
    totals, x, y = np.add.reduceat([weights, weights * x, weights * y], starts, axis=1)
    return x / totals, y / totals, np.maximum(totals**-0.5, _NEGLIGIBLE * y / totals)


def _columns(x: Array, terms: Array) -> Array:
    """A column for each term, which is a power of the distance past its joint, on one side of it."""
    joints, sides, powers = terms
    distance = np.maximum((x[:, None] - joints) * sides, 0)
    return np.choose(powers.astype(int), [distance > 0, distance, distance**2, distance**2 * distance])


def _chosen(columns: Array, values: Array) -> list[int]:
    """Stepwise regression: add, drop or exchange a column for as long as that pays."""
    columns = columns / np.maximum(np.linalg.norm(columns, axis=0), 1e-300)
    chosen = list(range(_LINE))
    for _ in range(_MOST_MOVES):
        basis, triangle = np.linalg.qr(columns[:, chosen])
        shares, fitted = basis.T @ columns, basis.T @ values
        novelty, pull = 1 - (shares**2).sum(0), (values - basis @ fitted) @ columns
        # The direction that each chosen column alone supplies; the first rows stand for dropping none.
        alone = np.linalg.inv(triangle)
        alone /= np.linalg.norm(alone, axis=1, keepdims=True)
        alone[:_LINE] = 0
        freed, lost = alone @ shares, (alone @ fitted)[:, None]
        gains = (pull + lost * freed) ** 2 / (np.maximum(novelty + freed**2, 0) + 1e-12) - lost**2
        gains[:_LINE] -= _PENALTY
        dropped, added = np.unravel_index(gains.argmax(), gains.shape)
        if len(chosen) > _LINE and (lost[_LINE:] ** 2).min() < _PENALTY - 1:
            del chosen[_LINE + int((lost[_LINE:] ** 2).argmin())]
        elif gains.max() < 0.1:
            break
        elif dropped >= _LINE:
            chosen[dropped] = int(added)
        else:
            chosen.append(int(added))
    return chosen


def _candidates(x: Array, y: Array, places: Array) -> Array:
    """A column for each term that the fit may use: its joint, side and power. `x` runs from 0 to 1."""
    first, last = np.flatnonzero(y == y.min())[[0, -1]]
    near_throat = x[np.linspace(first - 8, last + 8, _JOINTS // 2).astype(int).clip(0, len(x) - 1)]
    joints = np.union1d(places[:: 1 + len(places) // _JOINTS], near_throat)
    joints = np.r_[0, joints[(joints > places[2]) & (joints < places[-3])], 1]  # the data must see each bend
    return np.c_[[-1, 1, 0], [-1, 1, 1], np.reshape(np.meshgrid(joints, [-1, 1], [1, 2, 3]), (3, -1))]


def _fitted(x: Array, y: Array, scatter: Array, rounding: float) -> tuple[Array, Array]:
    """The spline with the fewest terms that meets the points, and its standard deviation. Its pieces are
    lines, parabolas and cubics, so that a cone stays straight and a corner sharp."""
    x = (x - x[0]) / (x[-1] - x[0])
    places, values, deviations = _binned(*_observations(x, y, scatter))

    def weighted(terms: Array) -> Array:
        return _columns(places, terms) / deviations[:, None]

    candidates = _candidates(x, y, places)
    terms = candidates[:, _chosen(weighted(candidates), values / deviations)]
    wall = _columns(x, terms) @ np.linalg.lstsq(weighted(terms), values / deviations, rcond=None)[0]
    # The joints are fitted too, and to move one is to add a term of the next lower power.
    freedoms = np.c_[terms, terms[:, _LINE:] - [[0], [0], [1]]]
    inverse = np.linalg.pinv(np.linalg.qr(weighted(freedoms), "r"), 1e-10)
    uncertainty = np.linalg.norm(_columns(x, freedoms) @ inverse, axis=1)
    if len(terms.T) > _LINE:  # rounding hides whether a throat is a corner, a curve or a short cylinder
        hidden = np.maximum(_HIDDEN_SHAPE * rounding, np.minimum(np.abs(wall - y) / 2, rounding))
        uncertainty = np.maximum(uncertainty, hidden)
    return wall, np.minimum(uncertainty, scatter)


def smoothed(x: Array, y: Array) -> Smoothed:
    """The points as they are, unless they are plainly rounded or noisy."""
    exact = Smoothed(y, np.zeros_like(y), np.zeros_like(y))
    if len(x) < _FEWEST_POINTS or (reversals := _reversals(x, y)) < _ROUNDED_REVERSALS:
        return exact
    step, noise = _rounding_step(y), _noise(x, y)
    rounding = step / np.sqrt(12)  # the standard deviation of an even spread
    turns_back = (np.diff(y) * np.where(np.arange(len(y) - 1) < y.argmin(), -1, 1)).min() < 0
    is_noisy = (
        reversals >= _NOISY_REVERSALS
        and (turns_back or noise.max() > 2 * rounding)
        and (noise / y).max() < (_MOST_NOISE if turns_back else _MOST_ORDERLY_NOISE)
    )
    scatter = np.maximum(noise * is_noisy, rounding)
    if (scatter / y).max() < _NEGLIGIBLE:
        return exact._replace(scatter=scatter)
    scatter = np.maximum(scatter, _NEGLIGIBLE * y / 2)
    wall, uncertainty = _fitted(x, y, scatter, rounding)
    leeway = np.minimum((_NOISY_OUTLIER if is_noisy else _ROUNDED_OUTLIER) * scatter, y / 2)
    return Smoothed(np.clip(wall, y - leeway, y + leeway), scatter, uncertainty)
