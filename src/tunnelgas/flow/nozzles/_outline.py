"""The edge of a supersonic flow, in throat radii from its throat: a wall, or the core inside its layer."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array, Value
from ._curves import Spline, cubic, first_root, stretched, unstretched
from ._pieces import THROAT_REACH
from ._wall import Wall

_LEVEL_SLOPE = 0.68  # halfway over all the way; an arc has 1/2, and a cone 1
_LEAST_SLOPE = 1e-4
_SAMPLES = 600  # of an outline that is made from another


class Outline(NamedTuple):
    throat_x: float  # m
    throat_y: float  # m
    length: float
    is_sharp: bool
    y_of: Callable[[Value], Value]  # in m, at places in m
    slope_of: Callable[[Value], Value]

    @classmethod
    def of(cls, wall: Wall) -> "Outline":
        length = (wall.x[-1] - wall.throat_x) / wall.throat_y
        reach = min(THROAT_REACH, length / 2) * wall.throat_y
        at_throat, halfway, reached = wall.slope(wall.throat_x + reach * np.array([0, 0.5, 1]))
        # A corner that lies between two close points is a corner all the same.
        start = wall.throat_x + (0 if at_throat > halfway / 2 else reach / 2)

        def behind_corner(x: Value) -> Value:
            return wall.slope(np.maximum(x, start))

        is_sharp = bool(halfway > _LEVEL_SLOPE * reached)
        return cls(
            wall.throat_x, wall.throat_y, length, is_sharp, wall, behind_corner if is_sharp else wall.slope
        )

    def place(self, x: Value) -> Value:
        """In m."""
        return self.throat_x + x * self.throat_y

    def y(self, x: Value) -> Array:
        return self.y_of(self.place(x)) / self.throat_y

    def slope(self, x: Value) -> Array:
        return self.slope_of(self.place(x))

    @property
    def curvature(self) -> float:
        """The throat's radius of curvature."""
        slope = max(float(self.slope(min(THROAT_REACH, self.length))), _LEAST_SLOPE)
        return 0.0 if self.is_sharp else THROAT_REACH / slope

    def stations(self, count: int) -> Array:
        return unstretched(np.linspace(0, stretched(self.length), count))

    def less(self, share: Spline) -> "Outline":
        """The outline inside this one by a share of its y, which is a function of `stretched` x. Its throat
        is the last place near ours at which it is level."""
        x = self.stations(_SAMPLES)
        y_of = cubic(self.place(x), self.throat_y * self.y(x) * (1 - share(stretched(x))))
        slope_of, reach = partial(y_of, nu=1), max(1.0, self.curvature / 10)
        near = self.place(min(reach, self.length / 2)), self.place(-reach / 4)
        level = np.nan if self.is_sharp else first_root(slope_of, *near)
        throat_x = self.throat_x if np.isnan(level) else level
        throat_y = float(y_of(throat_x))
        length = (self.place(self.length) - throat_x) / throat_y
        return Outline(throat_x, throat_y, length, self.is_sharp, y_of, slope_of)
