"""The flow across a plane, from a net of characteristics or from the planes of a march; and its core."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._engine.language import Ints
from ._curves import running_integral

UNIFORM = 0.01  # The core's Mach number is within this share of the middle of its range.
_SPIKE = 0.005  # the share of the mass flow, beside the axis, in which a spike does not count


class Cut(NamedTuple):
    """The flow across a plane, from the axis outwards."""

    y: Array
    theta: Array
    nu: Array


def cut(points: Array, starts: Ints, x: float) -> Cut:
    """`points` has the rows x, y, theta and nu, of C- lines that begin at `starts`."""
    xs = points[0]
    spans = (xs[:-1] <= x) & (x < xs[1:])
    spans[starts[1:-1] - 1] = False
    before, after = points[:, :-1][:, spans], points[:, 1:][:, spans]
    found = [before + (x - before[0]) / (after[0] - before[0]) * (after - before)]
    ends = points[:, starts[1:] - 1]
    for boundary in (ends[:, ends[1] == 0], points[:, starts[:-1]]):
        if x <= boundary[0, -1]:
            rising = np.maximum.accumulate(boundary[0])
            found.append(np.array([[np.interp(x, rising, row)] for row in boundary]))
    _, y, theta, nu = np.concatenate(found, axis=1)
    order = np.argsort(y)
    order = order[np.r_[True, np.diff(y[order]) > 1e-9 * y.max()]]  # Lines that have merged give one point.
    return Cut(y[order], theta[order], nu[order])


def plane_at(planes: Array, x: float) -> Array:
    """`planes` has x, y, theta, p, the speed and the Mach number, each with a row for every station."""
    stations = planes[0, :, 0]
    before = min(int(np.searchsorted(stations, x, "right")), len(stations) - 1) - 1
    share = (x - stations[before]) / (stations[before + 1] - stations[before])
    return (1 - share) * planes[:, before] + share * planes[:, before + 1]


def inside_lips_wave(planes: Array, lip_x: float) -> Array:
    """The same planes, cut back past the lip to the C- from it, as far as that is off the axis."""
    planes, lip = planes.copy(), int(np.searchsorted(planes[0, :, 0], lip_x))
    for i in range(lip + 1, planes.shape[1]):
        x, y, theta, _, _, mach = planes[:, i - 1, -1]
        edge = min(y + (planes[0, i, 0] - x) * np.tan(theta - np.arcsin(1 / mach)), planes[1, i, -1])
        if not edge > 0:
            return planes[:, :i]
        whole = planes[1, i]
        planes[:, i] = [np.interp(whole * edge / whole[-1], whole, row) for row in planes[:, i]]
    return planes


def uniform_between(y: Array, mach: Array, mass_flux: Array, sigma: int) -> tuple[float, float]:
    """The distances from the axis between which the Mach number is uniform. The axis focuses the least bump
    of a wall into a spike, so that which carries next to no mass is passed over."""
    mass = running_integral(mass_flux, y ** (1 + sigma))
    start = float(np.interp(_SPIKE * mass[-1], mass, y ** (1 + sigma)) ** (1 / (1 + sigma)))
    y, mach = np.r_[start, y[y > start]], np.r_[np.interp(start, y, mach), mach[y > start]]
    highest, lowest = np.maximum.accumulate(mach), np.minimum.accumulate(mach)
    spread = (highest - lowest) / (highest + lowest)
    if spread[-1] <= UNIFORM:
        return start, float(y[-1])
    first = int(np.argmax(spread > UNIFORM))
    return start, float(np.interp(UNIFORM, spread[first - 1 : first + 1], y[first - 1 : first + 1]))
