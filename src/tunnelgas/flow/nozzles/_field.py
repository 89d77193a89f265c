"""The flow at the points of a net, and its profile across any plane."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ..._engine.language import Ints

UNIFORM = 0.01  # The core's Mach number is within this share of the middle of its range.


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


def uniform_to(y: Array, mach: Array) -> float:
    """How far from the axis the Mach number is uniform."""
    highest, lowest = np.maximum.accumulate(mach), np.minimum.accumulate(mach)
    spread = (highest - lowest) / (highest + lowest)
    if spread[-1] <= UNIFORM:
        return float(y[-1])
    first = int(np.argmax(spread > UNIFORM))
    return float(np.interp(UNIFORM, spread[first - 1 : first + 1], y[first - 1 : first + 1]))
