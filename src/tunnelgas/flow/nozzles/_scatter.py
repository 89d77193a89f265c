"""How coarsely a contour's numbers were rounded, or measured."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..._base.arrays import Array
from ..._base.errors import Mask
from ..._engine.language import Ints

PER_STEP = 12**-0.5  # the standard deviation of a rounded number, in steps
FEWEST_TO_SMOOTH = 12
_PLAIN_POINTS = 25  # with fewer, scatter cannot be told from shape
# Steps of a radius or a diameter, in m, in or ft
_STEPS = np.outer(np.outer((1, 2, 2.5, 5), (1, 0.0254, 0.3048)), 10.0 ** np.arange(-12, 1)).ravel()
_FINEST, _COARSEST = 1e-8, 0.02  # steps, over the throat's y
_FEWEST = 8  # numbers that cannot all be round by chance
# A real wall's curvature changes sign a few times. Rounded or noisy points do it at least this often.
_ROUNDED_REVERSALS, _NOISY_REVERSALS = 5, 10
_STRAIGHT = 1e-7  # a change of slope that is only the error of floats
_UNSEEN = 6e-6  # scatter, over the distance between points, that no flow notices
_HARMLESS = 2e-5  # and so is one point's error, over its y
_MOST_NOISE = 0.02  # over y; more than this is the wall's own shape
_MOST_ORDERLY_NOISE = 0.005  # and so is more than this, if the wall never turns back
_NOISY_OUTLIER, _ROUNDED_OUTLIER = 6.0, 2.1  # in standard deviations
_ORDER, _BLOCK, _MOST_BLOCKS = 6, 50, 12  # of the differences that show noise, and the points that share it
_MEDIAN_OF_NORMAL = 0.6745  # the median size of a standard normal variable


class Scatter(NamedTuple):
    """Of a contour's points about its wall. The arrays are in m, and are 0 where the points are exact."""

    deviation: Array  # the standard deviation at each point
    rounding: Array  # the part of that which rounding explains
    is_plain: bool  # whether the points show it themselves, and not only by their digits

    @property
    def leeway(self) -> Array:
        """The most by which each point can be off the wall."""
        return np.where(self.deviation > self.rounding, _NOISY_OUTLIER, _ROUNDED_OUTLIER) * self.deviation


def _is_multiple(values: Array, step: Array | float) -> Mask:
    counts = values / step
    return np.abs(counts - counts.round()) < 1e-4


def _step(values: Array) -> float:
    """The largest step that all these rising values are a whole number of apart; 0 if none."""
    rises, gaps = values - values[0], np.diff(values)
    steps = np.append(_STEPS, gaps.min() / np.arange(1, 5))
    steps = steps[(steps > _FINEST * values[0]) & (steps < 1.01 * gaps.min())]
    likely = steps[_is_multiple(rises[-_FEWEST:, None], steps).all(axis=0)]
    return next((step for step in np.sort(likely)[::-1] if _is_multiple(rises, step).all()), 0.0)


def _steps(y: Array) -> Array:
    """At each point. Numbers of so many significant digits have a coarser step in each decade."""
    values = np.unique(y)
    values = values[np.diff(values, prepend=0) > 1e-9 * values]
    step = _step(values) if len(values) > 2 else 0.0
    steps = np.full_like(y, step)
    while step and (finer := values[~_is_multiple(values, step := 10 * step)]).size:
        if np.count_nonzero(values > finer[-1]) < _FEWEST:
            break
        steps[y > finer[-1]] = step
    return steps


def _noise(x: Array, y: Array) -> Array:
    """The standard deviation at each point, from what no quintic through its neighbours explains."""
    places, values = (sliding_window_view(column, _ORDER + 1).T for column in (x, y))
    places = (places - places[0]) / (places[-1] - places[0])
    weights = np.array([1 / np.prod(places[i] - np.delete(places, i, 0), 0) for i in range(_ORDER + 1)])
    misses = np.abs((weights * values).sum(0)) / np.linalg.norm(weights, axis=0) / _MEDIAN_OF_NORMAL
    blocks = np.array_split(misses, np.clip(len(misses) // _BLOCK, 1, _MOST_BLOCKS))
    middles = (np.arange(len(blocks)) + 0.5) * len(x) / len(blocks)
    return np.interp(np.arange(len(x)), middles, [np.median(block) for block in blocks])


def scatter_of(x: Array, y: Array, resolution: float | None) -> Scatter:
    """`resolution` is the step of y, if it is known."""
    exact = Scatter(0 * y, 0 * y, is_plain=False)
    if resolution is not None:
        rounding = np.full_like(y, PER_STEP * resolution)
        return Scatter(rounding, rounding, is_plain=True)
    bends = np.diff(np.diff(y) / np.diff(x))
    bends = bends[np.abs(bends) > _STRAIGHT]
    if len(x) < FEWEST_TO_SMOOTH or len(bends) < _FEWEST:  # or it is made of straight lines
        return exact
    reversals = np.count_nonzero(np.diff(np.sign(bends))) * (len(x) >= _PLAIN_POINTS)
    is_plain, steps = bool(reversals >= _ROUNDED_REVERSALS), _steps(y)
    # A coarse step may be a choice of round numbers.
    deviation = rounding = PER_STEP * steps * (is_plain or steps.min() < _COARSEST * y.min())
    if reversals >= _NOISY_REVERSALS or len(x) >= _BLOCK:
        noise, throat = _noise(x, y), y.argmin()
        turns_back = (np.diff(y[throat:]) < 0).any() or (np.diff(y[: throat + 1]) > 0).any()
        if (noise / y).max() < (_MOST_NOISE if turns_back else _MOST_ORDERLY_NOISE):
            is_noisy = np.median(noise) > 1.5 * np.median(rounding)
            deviation = np.maximum(noise, rounding) if is_noisy else rounding
    if len(x) < _PLAIN_POINTS:  # A short table has the throat and the lip as they were drawn.
        deviation = rounding = np.where((y > y.min()) & (x < x[-1]), deviation, 0)
    is_seen = np.quantile(deviation[1:] / np.diff(x), 0.8) > _UNSEEN
    return Scatter(deviation, rounding, is_plain) if is_seen else exact


def _continued(x: Array, y: Array, points: Ints, place: float) -> float:
    """The parabola through three points, at a place beyond them."""
    return float(np.polyfit(x[points] - place, y[points], 2)[-1])


def few_digits(x: Array, y: Array) -> list[int]:
    """The points that have far fewer digits than the rest, and lie off the curve that those follow."""
    least_miss = np.maximum(_FEWEST * _steps(y), _HARMLESS * y)
    along = (x - x[0]) / np.ptp(x)
    for unit in (1.0, 0.0254):
        steps = unit * 10.0 ** np.floor(np.log10(_COARSEST * y.min() / unit) - np.arange(4)[:, None])
        own = (steps * _is_multiple(2 * y, steps)).max(axis=0)
        short = np.flatnonzero(own > np.quantile(own, 0.75) * 30)
        full = np.delete(np.arange(len(x)), short)
        found = []
        for i in short[:_BLOCK].tolist():
            after = int(np.searchsorted(full, i))
            if 3 <= after <= len(full) - 3 and y[i] > y.min():
                sides = [
                    _continued(along, y, full[start : start + 3], along[i]) for start in (after - 3, after)
                ]
                miss = np.abs(y[i] - np.array(sides)).min()
                if max(2 * np.ptp(sides), least_miss[i]) < miss < own[i]:
                    found.append(i)
        if found:  # Their neighbours with as few digits are as doubtful.
            runs = np.split(short, np.flatnonzero(np.diff(short) > 1) + 1)
            return [i for run in runs if np.isin(run, found).any() for i in run.tolist() if y[i] > y.min()]
    return []
