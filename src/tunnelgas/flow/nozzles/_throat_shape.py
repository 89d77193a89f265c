"""Whether the throat of a row of cones is a corner or an arc, which rounding can hide."""

import numpy as np

from ..._base.arrays import Array
from .._cubics import Cubics
from ._pieces import Knots
from ._smoothing import PENALTY, Fit, Observed, regression

_HALF_LENGTHS = np.geomspace(0.03, 2, 12)  # of the arcs that are tried, in throat radii
_PASSES = 4
_MOST_KNOTS = 5  # A row of more is already following a curve.
_CLOSE = 4  # standard deviations
_UNSEEN_CORNER = 0.05  # how much less likely a corner is below every point, as people give a corner its own


def _bend(past: Array, half_length: float) -> tuple[Array, Array]:
    """A unit change of slope, spread over an arc; and its slope. `past` is the way from the arc's middle."""
    slope = np.clip((past + half_length) / (2 * half_length), 0, 1)
    return np.where(past > half_length, past, half_length * slope**2), slope


def _with_arc(seen: Observed, ends: Array, corners: Array, middle: float, half_length: float) -> Fit:
    """Lines between the other `corners`, with an arc whose `middle` is moved as a corner's is."""

    def columns(x: Array) -> Array:
        bend, slope = _bend(x - middle, half_length)
        return np.column_stack([np.ones_like(x), x, np.maximum(x[:, None] - corners, 0), bend, -slope])

    for _ in range(_PASSES):
        *_, turn, move = regression(columns(seen.x), seen)[0]
        middle = np.clip(middle + np.clip(np.nan_to_num(move / turn), -half_length, half_length), *ends)
    coefficients, score, _ = regression(columns(seen.x)[:, :-1], seen)
    first_slope, *turns, turn = coefficients[1:]
    level = middle - half_length * (1 + 2 * (first_slope + (corners < middle) @ turns) / turn)
    x = np.unique(np.clip(np.r_[ends, corners, middle - half_length, level, middle + half_length], *ends))
    on_arc = first_slope + turn * _bend(x - middle, half_length)[1]
    between = ((x[1:] + x[:-1])[:, None] / 2 > corners) @ np.array(turns)
    knots = Knots(x, columns(x)[:, :-1] @ coefficients, on_arc[:-1] + between, on_arc[1:] + between)
    deviation = np.linalg.norm(columns(x) @ regression(columns(seen.x), seen)[2], axis=1)
    return Fit(knots, deviation, score + PENALTY * (len(corners) + 1))


def _starting_level(seen: Observed, ends: Array, corners: Array, length: float) -> Fit:
    """Lines between the `corners`, after an arc that is level at the wall's first point."""

    def columns(x: Array) -> Array:
        bend, _ = _bend(x - ends[0] - length / 2, length / 2)
        return np.column_stack([np.ones_like(x), np.maximum(x[:, None] - corners, 0), bend])

    coefficients, score, inverse = regression(columns(seen.x), seen)
    x = np.unique(np.clip(np.r_[ends, corners, ends[0] + length], *ends))
    on_arc = coefficients[-1] * _bend(x - ends[0] - length / 2, length / 2)[1]
    between = ((x[1:] + x[:-1])[:, None] / 2 > corners) @ coefficients[1:-1]
    knots = Knots(x, columns(x) @ coefficients, on_arc[:-1] + between, on_arc[1:] + between)
    return Fit(knots, np.linalg.norm(columns(x) @ inverse, axis=1), score + PENALTY * len(corners))


def likeliest_throat(row: Fit, seen: Observed) -> Fit:
    """The row as it is, or with an arc for its narrowest corner or end. The two are taken as equally likely
    before the points are seen. An arc's deviation at the throat covers every shape that the points allow."""
    x, y = row.knots.x, row.knots.y
    throat = int(y.argmin())
    if throat == len(x) - 1 or len(x) > _MOST_KNOTS:
        return row
    ends, others, lengths = x[[0, -1]], np.delete(x, [0, throat, len(x) - 1]), _HALF_LENGTHS * y[throat]
    if throat:
        fits = [row, *(_with_arc(seen, ends, others, x[throat], length) for length in lengths)]
    else:
        fits = [row, *(_starting_level(seen, ends, others, length) for length in lengths)]
    scores, throats = np.array([[fit.score, fit.knots.y.min()] for fit in fits]).T
    weights = np.exp((np.nanmin(scores) - np.nan_to_num(scores, nan=np.inf)) / 2)
    weights[1:] /= len(_HALF_LENGTHS)
    if y[throat] < (seen.y - _CLOSE * seen.deviation).min():
        weights[0] *= _UNSEEN_CORNER
    weights, throats = weights / weights.sum(), np.nan_to_num(throats)
    if weights[0] > 0.5:
        return row
    is_likely = weights > 0.1 * weights[1:].max()  # and of those, the nearest to the mean throat
    best = 1 + int(np.where(is_likely, np.abs(throats - weights @ throats), np.inf)[1:].argmin())
    knots, deviation, score = fits[best]
    spread = np.sqrt(weights @ (throats - throats[best]) ** 2)
    deviation = np.where(knots.y == knots.y.min(), np.hypot(deviation, spread), deviation)
    # An arc that plainly misses the points is no better a rival to a curve through them than the row was.
    is_close = (np.abs(Cubics(*knots)(seen.x) - seen.y) < _CLOSE * seen.deviation).all()
    return Fit(knots, deviation, score if is_close else row.score)
