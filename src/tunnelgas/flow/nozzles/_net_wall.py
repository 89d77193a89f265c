"""A given contour as a smooth wall, from its throat to its lip."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array, Value
from ..._base.errors import InputError
from ._contour import Nozzle
from ._curves import Spline, cubic, first_root, smoothest_quintic, stretched, unstretched

_SAMPLES = 600  # of a wall that is made from another
_CURVATURE_X = 0.05  # where the slope gives the throat's curvature
_SCATTER = np.sqrt(1.2 / 12)  # of a rounded number, in steps, with a fifth to spare in the square
_FEWEST_TO_SMOOTH = 12
_THROAT_WEIGHT = 8
_LONG_GAP, _ROUND_OFF = 6, 1e-5
FEW_POINTS = 20
_CORNER_SHARE = 0.7  # of the first chord's slope, that is still there at the throat itself
_PLAIN_CORNER = 0.9  # likewise, at the end of a run of equal points, where a curve already rises


class Wall(NamedTuple):
    throat_x: float  # m
    throat_y: float  # m
    length: float
    is_sharp: bool
    spline: Spline  # y against `stretched` x, which may start a little before or after the throat
    offset: float = 0.0  # the spline's x at the throat
    scale: float = 1.0  # and its y

    def y(self, x: Value) -> Array:
        return self.spline(stretched(x * self.scale + self.offset)) / self.scale

    def slope(self, x: Value) -> Array:
        place = x * self.scale + self.offset
        return self.spline(stretched(place), 1) / np.hypot(2, place)

    @property
    def curvature(self) -> float:
        """The throat's radius of curvature."""
        return 0.0 if self.is_sharp else float(_CURVATURE_X / self.slope(min(_CURVATURE_X, self.length)))

    def stations(self, count: int) -> Array:
        return unstretched(np.linspace(0, stretched(self.length), count))

    def from_its_throat(self, start: float, end: float) -> "Wall":
        """The same wall, measured from the last place between these at which it is level."""
        x = 0.0 if self.is_sharp else first_root(self.slope, end, start)
        x = 0.0 if np.isnan(x) else x
        y = float(self.y(x))
        throat_x, throat_y = self.throat_x + x * self.throat_y, y * self.throat_y
        offset, scale = self.offset + x * self.scale, y * self.scale
        return Wall(throat_x, throat_y, (self.length - x) / y, self.is_sharp, self.spline, offset, scale)

    def less(self, share: Spline) -> "Wall":
        """The wall inside this one by a share of its y, which is a function of `stretched` x."""
        x = self.stations(_SAMPLES)
        spline = cubic(stretched(x), self.y(x) * (1 - share(stretched(x))))
        inner = Wall(self.throat_x, self.throat_y, self.length, self.is_sharp, spline)
        reach = max(1.0, self.curvature / 10)
        return inner.from_its_throat(-reach / 4, min(reach, self.length / 2))


def _throat_point(nozzle: Nozzle, steps: Array) -> int:
    """The narrowest point. Of a straight or sharp throat it is the last, but of a rounded one the middle."""
    x, y = nozzle.x, nozzle.y
    narrowest = np.flatnonzero(y == y.min())
    i = int(narrowest[-1])
    if not steps.any() or _is_sharp((x[i:] - x[i]) / y[i], y[i:] / y[i], steps[i] / y[i], _PLAIN_CORNER):
        return i
    return 0 if narrowest[0] == 0 else int(narrowest[len(narrowest) // 2])


def _is_sharp(x: Array, y: Array, step: float, share: float = _CORNER_SHARE) -> bool:
    """Whether the wall leaves its throat, which is its first point, at an angle."""
    near = int(np.argmax((y > 1 + 5 * step) & (x >= _CURVATURE_X)))
    far = min(int(np.searchsorted(x, 2 * x[near])), len(x) - 1)
    if far == near or not near:
        return True
    chords = (y[[near, far]] - 1) / x[[near, far]]
    at_throat = chords[0] - (chords[1] - chords[0]) * x[near] / (x[far] - x[near])
    return bool(at_throat > share * chords[0])


def _vertex(x: Array, y: Array) -> tuple[float, float]:
    square, linear, constant = np.polyfit(x, y, 2)
    return (-linear / (2 * square), constant - linear**2 / (4 * square)) if square > 0 else (0.0, 1.0)


def _throat_between_points(x: Array, y: Array, i: int) -> tuple[float, float]:
    """It is off the narrowest point, (0, 1), only if the parabolas on both sides of that agree."""
    if not 2 <= i < len(x) - 2:
        return 0.0, 1.0
    before, after = _vertex(x[i - 2 : i + 1], y[i - 2 : i + 1]), _vertex(x[i : i + 3], y[i : i + 3])
    nearer = min(before, after, key=lambda vertex: abs(vertex[0]))
    agree = before[0] * after[0] > 0 and x[i - 1] / 2 < nearer[0] < x[i + 1] / 2
    return nearer if agree and abs(nearer[0]) > 0.01 * x[i + 1] else (0.0, 1.0)


def _with_straights_filled(x: Array, y: Array, is_sharp: bool) -> tuple[Array, Array]:
    """A straight part is often given by its two ends alone, between which a spline would swing."""
    gaps, angles = np.diff(x), np.arctan2(np.diff(y), np.diff(x))
    # A curve turns more at each end of a long gap than it does between the short ones beside it.
    turns, sizes = np.pad(np.abs(np.diff(angles)), 2), np.pad(gaps, 1, constant_values=np.inf)
    long_after, long_before = gaps > _LONG_GAP * sizes[:-2], gaps > _LONG_GAP * sizes[2:]
    bends_in, bends_out = turns[1:-2] > turns[:-3] + _ROUND_OFF, turns[2:-1] > turns[3:] + _ROUND_OFF
    is_straight = (long_after | long_before) & ~(long_after & bends_in) & ~(long_before & bends_out)
    is_straight |= angles == 0
    is_straight |= is_sharp and len(x) < FEW_POINTS  # a row of cones
    crowded_at_ends = (1 - np.cos(np.linspace(0, np.pi, 41)[1:-1])) / 2
    filled = np.sort(np.r_[x, (x[:-1][is_straight] + np.outer(crowded_at_ends, gaps[is_straight])).ravel()])
    return filled, np.interp(filled, x, y)


def wall_of(nozzle: Nozzle, steps: Array) -> Wall:
    """`steps` are those to which each y was rounded, in m; zeros if it is exact."""
    i = _throat_point(nozzle, steps)
    throat_x, throat_y = float(nozzle.x[i]), float(nozzle.y[i])
    x, y, steps = (nozzle.x - throat_x) / throat_y, nozzle.y / throat_y, steps / throat_y
    is_sharp = _is_sharp(x[i:], y[i:], steps[i])
    if steps.any() and len(x) - i >= _FEWEST_TO_SMOOTH:
        # The throat fixes the mass flow, so it is held to the size that the Nozzle's own fit gives it.
        y[i], steps[i] = nozzle._wall.y.min() / throat_y, steps[i] / _THROAT_WEIGHT
        first = i if is_sharp else int(np.searchsorted(x, -1.0))
        x, y, steps, i = x[first:], y[first:], steps[first:], i - first
        if not is_sharp and i < 3:  # With no inlet to hold it level, it gets its mirror image.
            mirrored = slice(max(int(np.searchsorted(x, 0.5)), i + 3), i, -1)
            x, y, steps = (
                np.r_[-x[mirrored], x[i:]],
                np.r_[y[mirrored], y[i:]],
                np.r_[steps[mirrored], steps[i:]],
            )
        spline = smoothest_quintic(stretched(x), y, _SCATTER * steps)
        risen = x[np.argmax((x > 0) & (y > 1 + 5 * steps))]
        wall = Wall(throat_x, throat_y, x[-1], is_sharp, spline).from_its_throat(x[0], risen)
    else:
        at_x, at_y = (0.0, 1.0) if is_sharp else _throat_between_points(x, y, i)
        first = i if at_x < -0.2 * x[i + 1] else i + 1
        x, y = _with_straights_filled(np.r_[0, x[first:] - at_x] / at_y, np.r_[1, y[first:] / at_y], is_sharp)
        spline = cubic(stretched(x), y, starts_level=not is_sharp)
        wall = Wall(throat_x + at_x * throat_y, at_y * throat_y, x[-1], is_sharp, spline)
    if not (wall.slope(0.0) > 0 if is_sharp else 0 < wall.curvature < np.inf):
        raise InputError(
            f"the wall of `nozzle` does not widen smoothly from its throat at x = {wall.throat_x:g} m; give "
            "more points there, or give them to more digits",
            "nozzle",
        )
    return wall
