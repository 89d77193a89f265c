"""Where a contour's lines and curves meet, and the curve through exact points."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._base.errors import Mask
from ..._engine.language import Ints
from ._curves import cubic, stretched, unstretched

FEW_POINTS = 20  # So few behind a sharp throat are a row of cones.
THROAT_REACH = 0.05  # the distance from a throat at which its shape is judged, in throat radii
WELL_RISEN = 17  # standard deviations above the throat, which are five steps of rounding
_FEWEST_FOR_CURVE = 5
_CORNER, _CONE_CORNER = np.radians([20, 2])  # turns that are corners: anywhere, and among a few points
_COLLINEAR, _LEAST_JUMP = 1e-6, 1e-4  # turns, in rad
_JUMP = 8  # a change of curvature, over those beside it, at which two curves meet
_LONG_GAP, _WIDE_GAP = 3, 0.5  # over the gap beside it, and over y
_ABOVE_SCATTER = 12  # a turn, over scatter per gap, that no scatter explains
_CORNER_SHARE = 0.7  # of the first chord's slope, that is still there at a sharp throat itself


class Knots(NamedTuple):
    """A piecewise cubic, with a slope for the `left` and the `right` end of each interval."""

    x: Array
    y: Array
    left: Array
    right: Array

    @classmethod
    def straight(cls, x: Array, y: Array) -> "Knots":
        chords = np.diff(y) / np.diff(x)
        return cls(x, y, chords, chords)

    @classmethod
    def smooth(cls, x: Array, y: Array, slopes: Array) -> "Knots":
        return cls(x, y, slopes[:-1], slopes[1:])

    def corners(self, least_turn: float) -> Ints:
        return np.flatnonzero(np.abs(np.arctan(self.left[1:]) - np.arctan(self.right[:-1])) > least_turn) + 1


def leaves_at_angle(x: Array, y: Array, deviation: float = 0.0) -> bool:
    """Whether the wall leaves its first point, which is its throat, at an angle. x may run either way."""
    run, rise = np.abs(x - x[0]), y - y[0]
    near = int(np.argmax((rise > WELL_RISEN * deviation) & (run >= THROAT_REACH * y[0])))
    far = min(int(np.searchsorted(run, 2 * run[near])), len(x) - 1)
    if far == near or not near:
        return True
    first, second = rise[[near, far]] / run[[near, far]]
    return bool(first - (second - first) * run[near] / (run[far] - run[near]) > _CORNER_SHARE * first)


def _vertex(x: Array, y: Array) -> tuple[float, float]:
    """Of the parabola through three points, if it opens upwards."""
    before, after = np.diff(y) / np.diff(x)
    square = (after - before) / (x[2] - x[0])
    if not square > 0:
        return np.nan, np.nan
    slope = before + square * (x[1] - x[0])
    return x[1] - slope / (2 * square), y[1] - slope**2 / (4 * square)


def with_throat(x: Array, y: Array) -> tuple[Array, Array]:
    """With a point for the throat, if the parabolas beside the narrowest agree on another place."""
    i = int(np.flatnonzero(y == y.min())[-1])
    if not 2 <= i < len(x) - 2:
        return x, y
    vertices = [_vertex(x[start : start + 3] - x[i], y[start : start + 3]) for start in (i - 2, i)]
    (offset, least), (other, _) = sorted(vertices, key=lambda vertex: abs(vertex[0]))
    gap = abs(x[i + (1 if offset > 0 else -1)] - x[i])
    share = offset / gap
    if not (offset * other > 0 and 0.01 < abs(share) < 0.6 and abs(other) < 2 * gap and least > 0.99 * y[i]):
        return x, y
    before, after = (i, i + 1) if abs(share) < 0.2 else (i + (share > 0),) * 2
    return np.r_[x[:before], x[i] + offset, x[after:]], np.r_[y[:before], least, y[after:]]


def _is_like(curvature: Array, other: Array) -> Mask:
    return (curvature / other > 0.2) & (curvature / other < 4)


def _straight_ahead(gaps: Array, turns: Array, curvatures: Array) -> Mask:
    """Whether each gap is straight, by what the curve before it shows. A line is often given by its two ends
    alone. `turns` and `curvatures` are those at the gaps' starts, and NaN at the first."""
    earlier, arc, older = np.r_[np.nan, gaps[:-1]], np.roll(curvatures, 1), np.roll(curvatures, 2)
    own_turn = turns - arc * earlier / 2
    own, goes_on = 2 * own_turn / gaps, np.r_[gaps[1:] * _LONG_GAP > gaps[:-1], False]
    ahead = np.roll(curvatures, -1)
    is_curved = _is_like(own, arc) | (goes_on & (_is_like(own, ahead) | ((own - arc) * (own - ahead) < 0)))
    is_tangent = (np.abs(own_turn) < 0.02 * np.abs(turns)) & (np.abs(older / arc - 1) < 0.01)
    return is_tangent | ((gaps > _LONG_GAP * earlier) & ~is_curved & np.isfinite(arc))


def _jumps(curvatures: Array, least: Array, widening: Array, is_exact: bool) -> Mask:
    """Whether the curvature jumps at each point. `widening` is the gap after it over the gap before."""
    past_ends = 0.0 if is_exact else np.inf
    changes = np.pad(np.abs(np.diff(curvatures[1:-1])), 3, constant_values=past_ends)[: len(curvatures) + 3]
    jump, beside = np.maximum(changes[1:-2], changes[2:-1]), changes[:-3] + changes[3:]
    jumps = (jump > _JUMP * beside) & (jump > least)
    # Beside a much longer gap, the jump shows at two points. The curves meet where the gaps change.
    unevenness = np.abs(np.log(widening))
    is_pair, is_first = jumps[:-1] & jumps[1:], unevenness[:-1] > unevenness[1:]
    return jumps & ~np.r_[is_pair & ~is_first, False] & ~np.r_[False, is_pair & is_first]


def joints(x: Array, y: Array, deviation: Array) -> tuple[Mask, Mask]:
    """Whether each point ends a piece of the wall, and whether each gap is straight."""
    gaps = np.hypot(np.diff(x), np.diff(y))
    turns = np.r_[np.nan, np.diff(np.arctan2(np.diff(y), np.diff(x))), np.nan]
    spans = np.r_[np.nan, gaps[1:] + gaps[:-1], np.nan] / 2
    curvatures = turns / spans
    doubt = _ABOVE_SCATTER * deviation / np.r_[gaps[0], np.minimum(gaps[1:], gaps[:-1]), gaps[-1]]
    is_straight = _straight_ahead(gaps, turns[:-1], curvatures[:-1])
    is_straight |= _straight_ahead(gaps[::-1], turns[:0:-1], curvatures[:0:-1])[::-1]
    is_wide, widening = gaps > _WIDE_GAP * y[1:], np.r_[1, gaps[1:] / gaps[:-1], 1]
    is_joint = _jumps(curvatures, (_LEAST_JUMP + doubt) / spans, widening, is_exact=not deviation.any())
    is_joint |= np.abs(turns) > _CORNER + doubt
    if deviation.any():
        # Scatter hides the curvature between close points, and a spline that smoothed those would swing
        # between a few that are far apart.
        is_straight &= is_wide
        is_joint[:-2] |= is_wide[:-1] & is_wide[1:] & (widening[:-2] > _LONG_GAP)
        is_joint[2:] |= is_wide[:-1] & is_wide[1:] & (widening[2:] < 1 / _LONG_GAP)
    else:
        is_in_line = np.abs(turns) < _COLLINEAR
        is_straight |= is_in_line[1:] | is_in_line[:-1] | (np.diff(y) == 0)
    return is_joint | np.r_[is_straight, True] | np.r_[True, is_straight], is_straight


def through(x: Array, y: Array, is_level: tuple[bool, bool], is_cones: bool) -> Knots:
    """One piece, through its points. `is_level` is of its two ends."""
    lines = Knots.straight(x, y)
    is_few = len(x) < _FEWEST_FOR_CURVE or is_cones
    if len(x) == 2 or (is_few and len(lines.corners(_CONE_CORNER))):
        return lines
    if not is_level[0] or len(x) >= FEW_POINTS:
        return Knots.smooth(x, y, cubic(x, y, is_level)(x, 1))
    # A few points that start at a throat are joined in the measure in which a wall is evenly smooth.
    s = stretched((x - x[0]) / y[0])
    spline, s = cubic(s, y, is_level), np.interp(np.arange(4 * len(x) - 3) / 4, np.arange(len(x)), s)
    places = np.r_[x[0] + y[0] * unstretched(s[:-1]), x[-1]]
    return Knots.smooth(places, np.r_[spline(s[:-1]), y[-1]], spline(s, 1) / (2 * y[0] * np.cosh(s)))
