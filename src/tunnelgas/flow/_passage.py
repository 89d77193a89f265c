"""Passage: a nozzle's area, as a relaxing flow follows it."""

import functools

import numpy as np

from .._base.arrays import Array, Value
from ._cubics import Cubics
from .nozzles._wall import Wall

_FROM_NECK = np.geomspace(1e-7, 1, 1500)  # shares of the wall, at which its offsets are tabulated
_OUTLET = np.sinh(np.linspace(0, 5, 201)) / np.sinh(5)  # and those of the outlet at which rows are kept
_CYLINDER_OFFSETS = np.arange(-0.795, 0.6, 0.03, dtype=float)  # between which a cylinder is sought


def offsets_of(side: Value, flux_ratio: Value) -> Array:
    """+-sqrt(1 - A*/A), in which the flow is smooth through the throat."""
    return np.sign(side) * np.sqrt(np.maximum(1 - flux_ratio, 0))


class Passage:
    """`area` is A/A*. Rows are kept at `places`, which are the `others` and the smoothly spaced `outlet`."""

    def __init__(self, area: Cubics, outlet: Array, others: Array) -> None:
        self.area, self.neck, self.outlet, self.places = area, outlet[0], outlet, np.union1d(outlet, others)
        self.stops = area.turns()  # so that no step passes over a change of slope unseen
        self._x = np.union1d(area.knots, self.neck + np.outer(area.knots[[0, -1]] - self.neck, _FROM_NECK))
        self._offsets = np.maximum.accumulate(self.offset_at(self._x))
        lengths = np.diff(self.place_of(_CYLINDER_OFFSETS))
        # Whether the wall keeps nearly one area for a stretch, at the throat or near it
        self.has_cylinder = bool((lengths[1:-1] > 2 * (lengths[:-2] + lengths[2:])).any())

    def offset_at(self, x: Value) -> Array:
        return offsets_of(x - self.neck, 1 / self.area(x))

    def place_of(self, offsets: Value) -> Value:
        return np.interp(offsets, self._offsets, self._x)


def passage_of(wall: Wall, *, at_its_points: bool) -> Passage:
    """Its knots are enough places to check a flow at, and may be far fewer than its points."""
    wall.require_certain()
    first, last = wall.x[[0, -1]]
    outlet = np.append(wall.throat_x + (last - wall.throat_x) * _OUTLET[:-1], last)
    own = wall.x if at_its_points else wall.area.knots.clip(first, last)
    return Passage(wall.area, outlet, np.r_[own, np.linspace(first, wall.throat_x, 50)])


def cautions_of(wall: Wall) -> list[str]:
    mirrored = "the contour has no converging part, so it was taken as the diverging part's mirror image"
    return wall.cautions if wall.has_inlet else [*wall.cautions, mirrored]


@functools.cache
def unit_cone() -> Passage:
    """A/A* = 1 + x^2, as in `Nozzle.conical`, out to 1e8. It serves for any cone, as a nozzle that is twice
    as long acts as twice the rates."""
    x = np.array([-100, -1, 0, 2e4])
    area = Cubics(x, 1 + x * x, 2 * x[:-1], 2 * x[1:])
    return Passage(area, np.sinh(np.arange(0, 10, 0.03)), np.sinh(np.linspace(-2, 0, 20, endpoint=False)))
