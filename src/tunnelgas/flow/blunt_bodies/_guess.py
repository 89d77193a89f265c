"""Where the iteration starts: from rules of thumb on the coarsest grid, and from the last one on the rest."""

import math

import numpy as np

from ..._base.arrays import Array
from .._gas_table import resampled
from ._body import Outline
from ._grid import Grid
from ._residual import Problem, cells_of, unknowns_of


def _shock_normals(problem: Problem, outline: Outline, eps: float) -> Array:
    """Their angles from the upstream axis. They follow the rays' until the shock nears a Mach wave."""
    (inflow, grid, j), most = problem, 0.93 * math.acos(1 / problem.inflow.mach)
    normals = most * np.tanh((1 - (1.5 - j / 2) * eps) * (grid.angle[1:] + grid.angle[:-1]) / (2 * most))
    if len(outline.lengths) > 1 and not outline.curvatures[1]:  # On a cone, it tends to a sharp cone's shock.
        nose_turn, nose_end = outline.lengths[0] * outline.curvatures[0], outline.ends[0]
        sine2 = (1 + (3 - 2 * j) * eps) * math.cos(nose_turn) ** 2 + 1.1 / inflow.mach**2
        run = np.clip((grid.s[1:] + grid.s[:-1]) / 2 - nose_end, 0, outline.lengths[1])
        lack = np.maximum(math.acos(math.sqrt(min(sine2, 1))) - normals, 0)
        normals -= lack * np.expm1(-run * outline.curvatures[0] / 2)
    return normals


def first_guess(problem: Problem, outline: Outline) -> Array:
    inflow, grid, j = problem
    eps = inflow.slowed[-1]  # the inverse of the density ratio
    steep = min(int(np.searchsorted(grid.phi, 0.7)), grid.columns)
    radius = grid.r[steep] / math.sin(max(grid.phi[steep], 0.1))
    d = [radius * (0.8 * eps if j else 2.2 * eps * (1 + 4 * eps**2))]
    normals = _shock_normals(problem, outline, eps)
    nx, nr = -np.cos(normals), np.sin(normals)
    wall_gains = nx * np.diff(grid.x) + nr * np.diff(grid.r)
    for i, normal in enumerate(normals):
        d.append(
            (d[i] * math.cos(grid.angle[i] - normal) - wall_gains[i]) / math.cos(grid.angle[i + 1] - normal)
        )

    behind, phi = inflow.behind(nx, nr), (grid.phi[1:] + grid.phi[:-1]) / 2
    at_wall = 0.7 * (behind.u * np.sin(phi) + behind.v * np.cos(phi))
    out = (grid.shares[1:, None] + grid.shares[:-1, None]) / 2
    u = (1 - out) * at_wall * np.sin(phi) + out * behind.u
    v = (1 - out) * at_wall * np.cos(phi) + out * behind.v
    return unknowns_of(np.array([np.broadcast_to(np.log(behind.p), u.shape), u, v]), np.log(d[1:]))


def refined(coarse: Grid, unknowns: Array) -> Array:
    """For twice the rows and the columns."""
    from scipy.ndimage import zoom

    cells = np.array([zoom(part, 2, order=1, mode="nearest", grid_mode=True) for part in cells_of(unknowns)])
    log_d = resampled(np.log(coarse.distances(unknowns[-1])), 2 * coarse.columns + 1)
    return unknowns_of(cells, log_d[1:])
