"""The flow on ever finer grids, and what is measured on it, in the stream's units and base radii."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ._body import Outline
from ._grid import Faces, Nodes, corner_mean, grids
from ._guess import first_guess, refined
from ._inflow import Inflow
from ._newton import converged
from ._residual import Flow, Problem, exit_flux, exit_mach, flow_of, wall_pressure

# On each grid, the first steps to try, and the tolerance. The coarsest gives only a guess. Short steps follow
# the flow in time, which is the surer way, but on a very blunt cone that can be unstable.
_SCHEDULE = (((1.0, 30.0), 1e-2), ((1e3,), 1e-3), ((1e3,), 1e-4))
_FEWEST_FITTED = 3


def _crossing(values: Array, level: float, *along: Array) -> tuple[float, ...] | None:
    """These coordinates where the values first rise to a level."""
    if not (i := int(np.argmax(values >= level))):
        return None
    return tuple(float(np.interp(level, values[i - 1 : i + 1], line[i - 1 : i + 1])) for line in along)


def _middles(values: Array) -> Array:
    return (values[1:] + values[:-1]) / 2


class Solution(NamedTuple):
    problem: Problem
    outline: Outline
    flow: Flow
    nodes: Nodes

    @property
    def s(self) -> Array:
        """The middle of each column, along the wall."""
        return _middles(self.problem.grid.s)

    @property
    def _wall(self) -> Faces:
        return self.nodes.across_rays.part(0)

    @property
    def _outlet(self) -> Faces:
        return self.nodes.on_rays.part(columns=-1)

    @property
    def wall_p(self) -> Array:
        return wall_pressure(self.flow, self._wall)

    @property
    def wall_speed(self) -> Array:
        (_, u, v, _), wall = self.flow.at_wall, self._wall
        return u * wall.nr - v * wall.nx

    @property
    def drag_coefficient(self) -> float:
        inflow, grid, j = self.problem
        return float(2 * (self.wall_p - inflow.p) @ np.diff(grid.r ** (1 + j)))

    @property
    def velocity_gradient(self) -> float:
        """From the speed, as a fit to the pressure would converge much more slowly."""
        s, length = self.s, self.outline.lengths[0]
        reach = length * 0.35 / max(length * self.outline.curvatures[0], 0.7)  # 0.35 rad, or half the nose
        near = slice(max(int(np.searchsorted(s, reach)), _FEWEST_FITTED))
        return float(np.polyfit(s[near] ** 2, self.wall_speed[near] / s[near], 1)[1])

    @property
    def stagnation_pressure(self) -> float:
        return float(np.polyfit(self.s[:_FEWEST_FITTED] ** 2, self.wall_p[:_FEWEST_FITTED], 1)[1])

    @property
    def mass_flow_error(self) -> float:
        """The flow through the exit, over what the shock takes in, less 1."""
        r, j = self.nodes.r[:, -1], self.problem.j
        return float(
            (1 + j) * exit_flux(self.flow, self._outlet)[0] @ _middles(r) ** j / r[-1] ** (1 + j) - 1
        )

    @property
    def least_exit_mach(self) -> float:
        return float(exit_mach(self.flow, self._outlet).min())

    @property
    def _shock_mach(self) -> Array:
        inflow, (_, nx, nr) = self.problem.inflow, self.nodes.across_rays.part(-1)
        behind = inflow.behind(nx, nr)
        return inflow.mach_at(np.log(behind.p), behind.u, behind.v)

    @property
    def mach_at_nodes(self) -> Array:
        cells = np.pad(self.flow.cells[:3], ((0, 0), (1, 1), (1, 1)), "reflect", reflect_type="odd")
        cells[..., 0] = cells[..., 1] * [[1], [1], [-1]]  # The axis is a mirror.
        return self.problem.inflow.mach_at(*corner_mean(cells))

    def sonic_point_of_wall(self, sonic_p: float) -> tuple[float, ...] | None:
        """By the pressure, which is surer there than the speed."""
        return _crossing(-self.wall_p, -sonic_p, *self.outline.at(self.s)[:2])

    @property
    def sonic_point_of_shock(self) -> tuple[float, ...] | None:
        return _crossing(self._shock_mach, 1, _middles(self.nodes.x[-1]), _middles(self.nodes.r[-1]))

    @property
    def sonic_points_of_rows(self) -> list[tuple[float, ...] | None]:
        rows = zip(np.hypot(*self.flow.cells[1:3]) / self.flow.a, *map(corner_mean, self.nodes), strict=True)
        return [_crossing(mach, 1, x, r) for mach, x, r in rows]


def solutions(inflow: Inflow, outline: Outline, j: int) -> list[Solution]:
    """On the two finest grids; or none, if the iteration fails."""
    found: list[Solution] = []
    for grid, (steps, tolerance) in zip(grids(outline), _SCHEDULE, strict=False):
        problem = Problem(inflow, grid, j)
        if not found:
            guess = first_guess(problem, outline)
        for step in steps:
            if (unknowns := converged(problem, guess, step, tolerance)) is not None:
                break
        else:
            return []
        found.append(Solution(problem, outline, flow_of(inflow, unknowns), grid.nodes(unknowns[-1])))
        guess = refined(grid, unknowns)
    return found[-2:]
