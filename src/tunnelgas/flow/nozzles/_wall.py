"""Wall: the curve that a flow follows through a contour's points."""

import numpy as np

from ..._base.arrays import Array, ArrayLike
from ..._base.errors import InputError
from ..._kernels.flow.relaxing import PIECES
from .._cubics import Cubics
from ._smoothing import smoothed

_CORNER = np.radians(2)  # a wall that turns more at a point is straight on each side of it
_DIP, _DIP_IN_SCATTER = 2e-3, 4.5  # a wall that turns back by less than either has no second throat
_ALL_KNOTS = 200  # of more points than this, only those that shape the wall are knots
_CLOSE, _CLOSE_IN_SCATTER = 2e-6, 8.0  # how near the other points the wall then passes
_MOST_KNOTS, _MOST_ROUNDS = PIECES // 2 - 3, 60
_FAR = 100  # how far the wall goes on past each end, in its greatest widths
UNCERTAIN_AREA = 0.008  # a standard deviation of the area ratio; three of them move the exit's T by 1 %


class Wall:
    """From the distance `y` from the axis or the middle plane, at rising `x`.

    `y` is then without the points' rounding or noise, and never turns back on either side of the throat.
    `area` is A/A*. `uncertainty` is the relative standard deviation that the points leave in the area ratio.
    `scatter` is that of the points about the wall, in m; zeros if they were taken as exact.
    """

    def __init__(self, x: Array, y: Array, is_planar: bool) -> None:
        self._power, self._size = (1, "height") if is_planar else (2, "diameter")
        self.x, self._given = x, y
        wall, scatter, uncertainty = smoothed(x, y)
        self.y = self._with_one_throat(wall, scatter)
        narrowest = np.flatnonzero(self.y == self.y.min())
        self.throat = int(narrowest[-1])  # a cylinder chokes at its end
        self.has_inlet = bool(narrowest[0])
        self.uncertainty = self._power * float(np.hypot(*(uncertainty / self.y)[[self.throat, -1]]))
        self.scatter = scatter * uncertainty.any()
        unsmoothed = scatter - self.scatter
        self.area = self._thinned(narrowest[[0, -1]], _CLOSE + _CLOSE_IN_SCATTER * unsmoothed / self.y)

    @property
    def cautions(self) -> list[str]:
        """A sentence, if the points do not fix the wall well enough."""
        if self.uncertainty <= UNCERTAIN_AREA:
            return []
        return [
            f"the points of `nozzle` are so rounded or noisy that its area ratio is uncertain by "
            f"{100 * self.uncertainty:.1f} %, which could put the flow over 1 % off; give them to more "
            "digits, or give fewer than 25 points, which are taken as exact"
        ]

    def require_certain(self) -> None:
        if self.cautions:
            raise InputError(self.cautions[0], "nozzle", self.uncertainty, UNCERTAIN_AREA)

    def _point(self, index: int) -> str:
        return f"point {index + 1} (x = {self.x[index]:g} m, {self._size} = {2 * self._given[index]:g} m)"

    def _with_one_throat(self, y: Array, scatter: Array) -> Array:
        throat, slack = int(y.argmin()), np.maximum(_DIP * y, _DIP_IN_SCATTER * scatter)
        if not (y[throat:] > y[throat] + scatter[throat]).any():
            raise InputError(
                f"the contour has no throat: it never widens after its narrowest, {self._point(throat)}",
                self._size,
            )
        level = np.r_[np.maximum.accumulate(y[throat::-1])[:0:-1], np.maximum.accumulate(y[throat:])]
        if (dips := level - y > slack).any():
            first = int(dips.argmax())
            in_dip = np.flatnonzero(dips & (level == level[first]))
            other = int(in_dip[y[in_dip].argmin()])
            raise InputError(
                f"the contour has two throats: {self._point(throat)} and {self._point(other)}", self._size
            )
        if level[0] - level[throat] < scatter[0]:  # an inlet that only the fit has
            level[:throat] = level[throat]
        return level

    def _thinned(self, throat: ArrayLike, tolerance: Array) -> Cubics:
        """The area on few knots: each round adds the point that each piece misses by most."""
        x, ratios = self.x, (self.y / self.y.min()) ** self._power
        if len(x) <= _ALL_KNOTS:
            return self._area(x, self.y)
        knots = np.union1d(np.linspace(0, len(x) - 1, _ALL_KNOTS // 4), throat).astype(int)
        for _ in range(_MOST_ROUNDS):
            knots = np.unique(knots)
            area = self._area(x[knots], self.y[knots])
            misses = np.abs(area(x) / ratios - 1) / (self._power * tolerance)
            worst = np.repeat(np.maximum.reduceat(misses, knots), np.diff(knots, append=len(x)))
            if worst.max() <= 1:
                return area
            knots = np.r_[knots, np.flatnonzero((misses > 1) & (misses == worst))]
            if len(knots) > _MOST_KNOTS:
                break
        raise InputError(
            f"the contour is too irregular to follow, as at {self._point(int(misses.argmax()))}; smooth it, "
            f"or give at most {_ALL_KNOTS} points",
            self._size,
        )

    def _area(self, x: Array, y: Array) -> Cubics:
        """A missing inlet is the outlet's mirror image, and each end goes on far, at 45 degrees upstream
        and at its mean slope downstream."""
        if not self.has_inlet:
            x, y = np.r_[2 * x[0] - x[:0:-1], x], np.r_[y[:0:-1], y]
        throat, far = y.argmin(), _FAR * y.max()
        x = np.r_[x[0] - far, x, x[-1] + far * (x[-1] - x[throat]) / (y[-1] - y[throat])]
        y = np.r_[y[0] + far, y, y[-1] + far]
        area, wall = (y / y.min()) ** self._power, np.diff(y) / np.diff(x)
        chord = np.diff(area) / np.diff(x)
        straight = self._power * wall * np.array([(area / y)[:-1], (area / y)[1:]])
        # The parabola's slope through three points, as long as the area stays monotonic
        most = 3 * np.minimum(np.abs(chord[1:]), np.abs(chord[:-1])) * (chord[1:] * chord[:-1] > 0)
        slope = np.r_[0, np.clip(np.gradient(area, x)[1:-1], -most, most), 0]
        ends = np.gradient(area[1:-1], x[1:-1], edge_order=2)[[0, -1]]
        slope[[1, -2]] = ends.clip([3 * chord[1], 0], [0, 3 * chord[-2]])
        smooth = np.r_[False, True, np.abs(np.diff(np.arctan(wall[1:-1]))) < _CORNER, True, False]
        smooth[[1, -2]] = smooth[[2, -3]]
        left, right = np.where([smooth[:-1], smooth[1:]], [slope[:-1], slope[1:]], straight)
        left[[0, -1]], right[[0, -1]] = straight[:, [0, -1]]
        return Cubics(x, area, left, right)
