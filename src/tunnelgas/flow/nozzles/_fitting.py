"""From a contour's points to the knots of its wall, piece by piece."""

from itertools import pairwise

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import Mask
from .._cubics import Cubics
from ._pieces import FEW_POINTS, Knots, joints, leaves_at_angle, through, with_throat
from ._scatter import FEWEST_TO_SMOOTH, Scatter
from ._smoothing import PENALTY, Fit, Observed, cones, curve, observed
from ._throat_shape import likeliest_throat

_MOST_PASSES = 3
_WORTH_SMOOTHING = 0.8  # A quintic with more coefficients for each point would swing between them.
_ALIKE = 3.4  # standard deviations, which are just short of one step of rounding


def _throat_point(x: Array, y: Array, deviation: Array) -> int:
    """Of a cylinder it is the last of the narrowest points, and of a curve that is rounded their middle."""
    narrowest = np.flatnonzero(y <= y.min() + _ALIKE * deviation)
    last = int(narrowest[-1])
    if not deviation.any():
        return last
    risen = _ALIKE / 2 * deviation[last]  # as the wall truly has, by the last of them
    if not leaves_at_angle(x[last:], np.r_[y[last] + risen, y[last + 1 :]], 2 * deviation[last]):
        return int(narrowest[len(narrowest) // 2]) if narrowest[0] else 0
    # A corner is about as far before that point as the wall then takes to rise as much.
    further = min(last + max(int(np.argmax(y[last:] > y[last] + 10 * risen)), 1), len(x) - 1)
    corner = x[last] - (x[further] - x[last]) * risen / (y[further] - y[last])
    return 0 if x[last] - x[0] < 3 * (x[last] - corner) else int(np.abs(x - corner).argmin())


def _chained(fits: list[Fit]) -> Fit:
    """Each piece is tilted to meet the next, which it misses by no more than its scatter."""
    pieces = [fits[-1].knots]
    for x, y, left, right in (fit.knots for fit in fits[-2::-1]):
        tilt = (pieces[0].y[0] - y[-1]) / (x[-1] - x[0])
        pieces.insert(0, Knots(x[:-1], (y + tilt * (x - x[0]))[:-1], left + tilt, right + tilt))
    deviation = np.concatenate([*(fit.deviation[:-1] for fit in fits), fits[-1].deviation[-1:]])
    knots = Knots(*map(np.concatenate, zip(*pieces, strict=True)))
    return Fit(knots, deviation, sum(fit.score for fit in fits))


def _in_pieces(x: Array, y: Array, deviation: Array, seen: Observed | None) -> Fit:
    """A piece is smoothed if enough of it is `seen`, and else goes through its points."""
    is_exact = seen is None
    is_joint, is_straight = joints(x, y, deviation)
    throat = _throat_point(x, y, deviation)
    neck = int(y.argmin()) if is_exact else throat  # where a cylinder starts
    is_sharp = leaves_at_angle(x[throat:], y[throat:], deviation[throat])
    is_inlet_sharp = leaves_at_angle(x[neck::-1], y[neck::-1], deviation[neck])
    # A spline that smooths finds a round throat for itself, if it has enough points on both sides.
    before, after = np.argmax(is_joint[throat::-1]), np.argmax(is_joint[throat:])
    if is_exact or is_sharp or min(before, after) < 3 or before + after < FEWEST_TO_SMOOTH:
        is_joint[[neck, throat]] = True
    is_joint[1:-1] &= ~(is_straight[1:] & is_straight[:-1])  # Lines that follow each other make one piece.

    fits = []
    for first, last in pairwise(np.flatnonzero(is_joint).tolist()):
        points, cost = slice(first, last + 1), PENALTY * (last - first + 1)
        is_level = (first == throat and not is_sharp, last == neck and not is_inlet_sharp)
        if (
            seen
            and not is_straight[first]
            and len((part := seen.between(x[first], x[last])).x) >= FEWEST_TO_SMOOTH
        ):
            smooth = curve(part, x[first], x[last], (x[throat], y[throat]), is_level[0])
            if smooth.score < _WORTH_SMOOTHING * cost:
                fits.append(smooth)
                continue
        if is_straight[first]:
            knots = Knots.straight(x[points], y[points])
        else:
            is_cones = is_sharp and first >= throat and len(x) - throat < FEW_POINTS
            knots = through(x[points], y[points], is_level, is_cones)
        fits.append(Fit(knots, np.interp(knots.x, x, deviation), cost))
    return _chained(fits)


def fitted(x: Array, y: Array, scatter: Scatter) -> Fit:
    deviation, leeway = scatter.deviation, scatter.leeway
    if not deviation.any() or len(x) < FEWEST_TO_SMOOTH:
        x, y = with_throat(x, y)
        return _in_pieces(x, y, 0 * y, None)

    def is_missed(fit: Fit) -> Mask:
        return np.abs(Cubics(*fit.knots)(x) - y) > leeway

    is_held, is_rounded = np.zeros(len(x), bool), (leeway <= _ALIKE * deviation).all()
    for _ in range(_MOST_PASSES):
        seen = observed(x, y, deviation, is_held)
        rows = [likeliest_throat(row, seen) for row in cones(seen, x[0], x[-1])]
        # Rounding at even steps of x has a pattern, which a curve would follow. So a plain cone that rounds
        # to every point is the answer, whatever the scores.
        if is_rounded and (plain := [row for row in rows[:2] if not is_missed(row).any()]):
            return plain[0]
        best = min(*rows, _in_pieces(x, y, deviation, seen), key=lambda fit: fit.score)
        in_runs = is_missed(best) & (np.diff(y, append=0) == 0) & ~is_held
        if not in_runs.any():
            break
        is_held |= in_runs
    return best
