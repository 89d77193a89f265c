"""A contour's points as smooth curves, for a drawing or a mesh."""

from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline, CubicSpline, make_interp_spline

from tunnelgas import flow

_CORNER = np.radians(2)  # as for a Nozzle: a wall that turns more at a point has a corner there
_KINK = 10  # and so has one whose curvature there is so many times that on either side


def smooth_pieces(nozzle: flow.Nozzle) -> list[BSpline]:
    """From corner to corner: the curve of (x, y) against x, with a knot at each point."""
    x, points = nozzle.x, np.column_stack([nozzle.x, nozzle.y])
    turns = np.abs(np.diff(np.arctan2(np.diff(nozzle.y), np.diff(x))))
    bends = np.pad(turns / (x[2:] - x[:-2]), 1, constant_values=np.inf)
    is_kinked = (bends[1:-1] > _KINK * np.maximum(bends[:-2], bends[2:])) & (turns > _CORNER / 100)
    ends = np.r_[0, np.flatnonzero((turns > _CORNER) | is_kinked) + 1, len(x) - 1]
    pieces = []
    for first, last in pairwise(ends):
        part = slice(first, last + 1)
        slopes = CubicSpline(x[part], points[part])(x[[first, last]], 1)
        pieces.append(make_interp_spline(x[part], points[part], bc_type=([(1, slopes[0])], [(1, slopes[1])])))
    return pieces
