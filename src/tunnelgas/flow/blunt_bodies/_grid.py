"""The grid between the wall and the shock. Columns of cells lie between straight rays that leave the wall.

Lengths are in base radii. The last two axes of an array are the row, from the wall out, and the column.
"""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ._body import Outline

_FEWEST_COLUMNS, _FEWEST_ROWS = 24, 4
_STRETCH = 1.5  # The outermost row is about exp(this) times as thick as the wall's.
_SAMPLES = 1001
_SMOOTHING = 0.04  # of the rays' angles, as a share of the columns


class Faces(NamedTuple):
    """With their unit normals."""

    length: Array
    nx: Array
    nr: Array

    def part(self, rows: int | slice = slice(None), columns: int | slice = slice(None)) -> "Faces":
        return Faces(*(values[..., rows, columns] for values in self))


def _faces(x: Array, r: Array) -> Faces:
    """From normals that are as long as their faces."""
    length = np.sqrt(x * x + r * r)
    return Faces(length, x / length, r / length)


def corner_mean(values: Array) -> Array:
    sides = values[..., 1:] + values[..., :-1]
    return (sides[..., 1:, :] + sides[..., :-1, :]) / 4


class Nodes(NamedTuple):
    x: Array
    r: Array

    @property
    def on_rays(self) -> Faces:
        """Their normals point downstream."""
        return _faces(np.diff(self.r, axis=-2), -np.diff(self.x, axis=-2))

    @property
    def across_rays(self) -> Faces:
        """Their normals point away from the wall."""
        return _faces(-np.diff(self.r), np.diff(self.x))

    @property
    def areas(self) -> Array:
        x1, r1 = (values[..., 1:, 1:] - values[..., :-1, :-1] for values in self)
        x2, r2 = (values[..., 1:, :-1] - values[..., :-1, 1:] for values in self)
        return (x1 * r2 - x2 * r1) / 2


class Grid(NamedTuple):
    # Each ray's foot on the wall, the angle of the wall's normal there, and the ray's own
    s: Array
    x: Array
    r: Array
    phi: Array
    angle: Array
    shares: Array  # of the way to the shock, of each node on a ray

    @property
    def rows(self) -> int:
        return len(self.shares) - 1

    @property
    def columns(self) -> int:
        return len(self.s) - 1

    def distances(self, log_d: Array) -> Array:
        """The shock's on every ray. On the axis it is no unknown, but on a parabola through the next two."""
        d = np.exp(log_d)
        x = self.x[1:3] - d[..., :2] * np.cos(self.angle[1:3])
        r2 = (self.r[1:3] + d[..., :2] * np.sin(self.angle[1:3])) ** 2
        standoff = (x[..., 1:] * r2[..., :1] - x[..., :1] * r2[..., 1:]) / np.diff(r2)
        return np.concatenate([standoff, d], axis=-1)

    def nodes(self, log_d: Array) -> Nodes:
        out = self.distances(log_d)[..., None, :] * self.shares[:, None]
        return Nodes(self.x - out * np.cos(self.angle), self.r + out * np.sin(self.angle))


def _columns_up_to(outline: Outline) -> tuple[Array, Array]:
    """Distances along the wall, and how many of the coarsest columns come before each."""
    near_start = np.geomspace(1e-8, 0.5, _SAMPLES)
    starts = outline.ends - outline.lengths
    s = np.unique(starts + np.outer(np.r_[0, near_start, 1 - near_start, 1], outline.lengths))
    spacing = np.full_like(s, 0.06 * s[-1])
    for start, length, curvature in zip(starts, *outline, strict=True):
        if curvature:
            distance = np.maximum(abs(s - start - length / 2) - length / 2, 0)
            spacing = np.minimum(spacing, min(0.1 / curvature, length / 4) + 0.25 * distance)
    return s, np.r_[0, np.cumsum(2 * np.diff(s) / (spacing[1:] + spacing[:-1]))]


def grids(outline: Outline) -> Iterator[Grid]:
    """Each has twice the rows and the columns of the last."""
    from scipy.ndimage import gaussian_filter1d

    along, before = _columns_up_to(outline)
    even = np.linspace(0, before[-1], _SAMPLES)
    # Odd reflection keeps the first ray on the axis, and the last one normal to the wall.
    normals = np.pad(outline.at(np.interp(even, before, along))[2], _SAMPLES, "reflect", reflect_type="odd")
    angles = gaussian_filter1d(normals, _SMOOTHING * _SAMPLES)[_SAMPLES:-_SAMPLES]
    columns = max(_FEWEST_COLUMNS, round(before[-1]))
    for level in itertools.count():
        places = np.linspace(0, before[-1], (columns << level) + 1)
        s, out = np.interp(places, before, along), np.linspace(0, _STRETCH, (_FEWEST_ROWS << level) + 1)
        yield Grid(s, *outline.at(s), np.interp(places, even, angles), np.expm1(out) / np.expm1(_STRETCH))
