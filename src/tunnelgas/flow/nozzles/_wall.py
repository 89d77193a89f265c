"""Wall: the one curve through a contour's points, which every flow, chart and file follows."""

import numpy as np

from ..._base.arrays import Array, Value
from ..._base.caching import cached_property
from ..._base.errors import InputError
from ..._kernels.flow.relaxing import PIECES
from .._cubics import Cubics
from ._fitting import fitted
from ._pieces import Knots
from ._scatter import PER_STEP, Scatter, few_digits, scatter_of

_DIP, _DIP_IN_SCATTER = 2e-3, 4.5  # a wall that turns back by less than either has no second throat
_NEAR_THROAT = 20  # standard deviations; a wall that misses a point so near is no surer than they are
_WELL_OUTSIDE, _ASTRAY = 1.25, 5  # misses of a point, over its leeway, that are doubtful and wrong
_SHARP, _VERY_SHARP = 0.01, 0.05  # corners, in rad
_TAPER = 5e-4  # over y; a throat that widens by less before a very sharp corner is a cylinder
_ALL_KNOTS = 1000  # of more than this, only those that shape the wall are kept
_CLOSE = 2e-7  # how near the others the wall then passes, over their y
_MOST_KNOTS, _MOST_ROUNDS = PIECES // 2 - 3, 60
_FAR = 100  # how far the area goes on past each end, in the wall's greatest widths
_HIDDEN_SHAPE = 0.5  # the least share of the rounding that stays in a throat, from trials on known walls
UNCERTAIN_AREA = 0.008  # a standard deviation of the area ratio; three of them move the exit's T by 1 %


def _never_back(y: Array, throat: int) -> Array:
    return np.r_[np.maximum.accumulate(y[throat::-1])[:0:-1], np.maximum.accumulate(y[throat:])]


def _throat_of(knots: Knots, doubt: float) -> int:
    """The last dip or corner that is as narrow as any, within the points' standard deviation `doubt`. A
    cylinder chokes at its end, and a fit to one has dips that only the scatter made."""
    slack = np.where(np.diff(knots.y, prepend=np.inf) <= 1e-12 * knots.y, 2 * doubt, -1.0)
    slack[knots.corners(_SHARP)] = 4 * doubt
    slack[knots.corners(_VERY_SHARP)] += _TAPER * knots.y.min()
    return int(np.flatnonzero(knots.y <= knots.y.min() + slack)[-1])


def _monotonic(knots: Knots, y: Array) -> Knots:
    """Through `y` instead, with no slope that would make an interval overshoot its ends."""
    steepest = 3 * np.diff(y) / np.diff(knots.x)
    low, high = np.minimum(steepest, 0), np.maximum(steepest, 0)
    return Knots(knots.x, y, knots.left.clip(low, high), knots.right.clip(low, high))


class Wall:
    """From the distance `y` from the axis or the middle plane, at rising `x`. All is in m.

    Called with places, it gives the wall's y there. It never turns back on either side of the throat.
    `resolution` is the step of rounding for which it was smoothed, and `uncertainty` the relative standard
    deviation that the points leave in its area ratio.
    """

    def __init__(self, x: Array, y: Array, is_planar: bool, resolution: float | None) -> None:
        self._power, self._size = (1, "height") if is_planar else (2, "diameter")
        self.x, self._given = x, y
        self._require_throat(y, 0 * y)
        self._passed_over = few_digits(x, y) if resolution is None else []
        x, y = np.delete(x, self._passed_over), np.delete(y, self._passed_over)
        scatter = scatter_of(x, y, resolution)
        knots, deviation, _ = fitted(x, y, scatter)
        if not np.isfinite(np.concatenate(knots)).all():
            raise InputError("the steps of `x` are too short or too long for the contour's width", "x")
        self._require_one_throat(np.interp(self.x, knots.x, knots.y), np.interp(self.x, x, scatter.deviation))
        doubt = scatter.deviation[y.argmin()]
        throat = _throat_of(knots, doubt)
        # No knot may be wider than the next point away from the throat allows.
        after, before = np.searchsorted(x[:-1], knots.x), np.searchsorted(x[1:], knots.x, "right")
        widest = (y + _WELL_OUTSIDE * scatter.leeway)[np.where(knots.x > knots.x[throat], after, before)]
        wall = _never_back(np.minimum(knots.y, widest), throat)
        self._require_throat(np.interp(self.x, knots.x, wall), 0 * self.x)
        self.throat_x, self.throat_y = float(knots.x[throat]), float(wall[throat])
        self.exit_y, self.has_inlet = float(wall[-1]), bool(wall[0] > self.throat_y + 2 * doubt)
        if not self.has_inlet:
            wall[:throat] = self.throat_y
        self.knots = self._thinned(_monotonic(knots, wall), throat)
        self._curve = Cubics(*self.knots)
        if (misses := np.abs(self(x) - y) / (_ASTRAY * scatter.leeway + 2 * _DIP * y)).max() > 1:
            raise self._irregular(x[misses.argmax()])
        self.resolution = float(scatter.deviation.max() / PER_STEP)
        self.uncertainty = self._uncertainty(x, y, scatter, deviation[throat], deviation[-1])

    def _uncertainty(self, x: Array, y: Array, scatter: Scatter, at_throat: float, at_exit: float) -> float:
        """From the fit's standard deviations at those two places."""
        if not scatter.is_plain:
            return 0.0
        # Rounding hides whether a throat is a corner, a curve or a short cylinder, unless all is one cone.
        hidden = _HIDDEN_SHAPE * scatter.rounding.min() if len(self.knots.x) > 2 else 0.0
        is_near = y < y.min() + _NEAR_THROAT * scatter.deviation
        if (np.abs(self(x) - y) > _WELL_OUTSIDE * scatter.leeway)[is_near].any():
            hidden = np.inf
        throat, lip = np.minimum([max(at_throat, hidden), at_exit], scatter.deviation[[int(y.argmin()), -1]])
        if self.throat_x in self.knots.x[self.knots.corners(_SHARP)]:  # which may lie between sparse points
            throat = max(throat, (y - scatter.leeway).min() / 2 - self.throat_y / 2)
        return self._power * float(np.hypot(throat / self.throat_y, lip / self.exit_y))

    def __call__(self, x: Value) -> Value:
        return self._curve(x)

    def slope(self, x: Value) -> Value:
        """At a corner it is the slope downstream."""
        return self._curve.slope(x)

    @property
    def cautions(self) -> list[str]:
        """A sentence for each way in which the points do not fix the wall."""
        cautions = []
        if self.uncertainty > UNCERTAIN_AREA:
            cautions.append(
                f"the points of `nozzle` are so rounded or noisy that its area ratio is uncertain by "
                f"{100 * self.uncertainty:.1f} %, which could put the flow over 1 % off; give them to more "
                "digits, and closely at the throat"
            )
        if self._passed_over:
            numbers = ", ".join(str(index + 1) for index in self._passed_over)
            cautions.append(
                f"the wall follows the other points of `nozzle`, and passes over those that have far fewer "
                f"digits: {numbers}, from x = {self.x[self._passed_over[0]]:g} m"
            )
        return cautions

    def require_certain(self) -> None:
        if self.uncertainty > UNCERTAIN_AREA:
            raise InputError(self.cautions[0], "nozzle", self.uncertainty, UNCERTAIN_AREA)

    def _point(self, index: int) -> str:
        return f"point {index + 1} (x = {self.x[index]:g} m, {self._size} = {2 * self._given[index]:g} m)"

    def _require_throat(self, y: Array, deviation: Array) -> None:
        throat = int(y.argmin())
        if not (y[throat:] > y[throat] + deviation[throat]).any():
            raise InputError(
                f"the contour has no throat: it never widens after its narrowest, {self._point(throat)}",
                self._size,
            )

    def _require_one_throat(self, y: Array, deviation: Array) -> None:
        self._require_throat(y, deviation)
        throat = int(y.argmin())
        level = _never_back(y, throat)
        if (dips := level - y > np.maximum(_DIP * y, _DIP_IN_SCATTER * deviation)).any():
            in_dip = np.flatnonzero(dips & (level == level[dips.argmax()]))
            other = int(in_dip[y[in_dip].argmin()])
            raise InputError(
                f"the contour has two throats: {self._point(throat)} and {self._point(other)}", self._size
            )

    def _thinned(self, knots: Knots, throat: int) -> Knots:
        """The same wall on few knots: each round adds the point that each interval misses by most."""
        x, y, left, right = knots
        if len(x) <= _ALL_KNOTS:
            return knots
        kept = np.r_[np.linspace(0, len(x) - 1, _ALL_KNOTS // 20), y.argmin(), throat].astype(int)
        for _ in range(_MOST_ROUNDS):
            kept = np.unique(kept)
            fewer = _monotonic(Knots(x[kept], y[kept], left[kept[:-1]], right[kept[1:] - 1]), y[kept])
            misses = np.abs(Cubics(*fewer)(x) / y - 1) / _CLOSE
            worst = np.repeat(np.maximum.reduceat(misses, kept), np.diff(kept, append=len(x)))
            if worst.max() <= 1:
                return fewer
            kept = np.r_[kept, np.flatnonzero((misses > 1) & (misses == worst))]
            if len(kept) > _MOST_KNOTS:
                break
        raise self._irregular(x[misses.argmax()])

    def _irregular(self, place: float) -> InputError:
        point = self._point(int(np.searchsorted(self.x[:-1], place)))
        return InputError(
            f"the contour is too irregular to follow, as at {point}; smooth it, or give a `resolution` as "
            "coarse as its scatter",
            self._size,
        )

    @cached_property
    def area(self) -> Cubics:
        """A/A*. A missing inlet is the outlet's mirror image, and each end goes on far, at 45 degrees
        upstream and at its mean slope downstream."""
        x, y, left, right = self.knots
        if not self.has_inlet:
            x, y = np.r_[2 * x[0] - x[:0:-1], x], np.r_[y[:0:-1], y]
            left, right = np.r_[-right[::-1], left], np.r_[-left[::-1], right]
        far, onwards = _FAR * y.max(), (self.exit_y - self.throat_y) / (x[-1] - self.throat_x)
        x, y = np.r_[x[0] - far, x, x[-1] + far / onwards], np.r_[y[0] + far, y, y[-1] + far]
        area = (y / self.throat_y) ** self._power
        per_y = self._power * area / y
        knots = Knots(x, area, np.r_[-1, left, onwards] * per_y[:-1], np.r_[-1, right, onwards] * per_y[1:])
        return Cubics(*_monotonic(knots, area))
