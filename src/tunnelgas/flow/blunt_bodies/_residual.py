"""The steady Euler equations on the grid, by finite volumes, with the shock fitted as its outer edge.

The total enthalpy is uniform, so there is no equation of energy. A column's unknowns are ln p, u and v of
each cell from the wall out, and last ln d, of the shock's distance on its downstream ray. They are the last
two axes of an array, whose others are free, so that NumPy works on many trials at once.
"""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array
from ._grid import Faces, Grid, corner_mean
from ._inflow import Inflow

_LEAST_WAVE_SPEED = 0.05  # over the sound speed, which keeps Roe's flux smooth


class Problem(NamedTuple):
    inflow: Inflow
    grid: Grid
    j: int  # 1 if the body has an axis, and 0 if it is planar


def cells_of(unknowns: Array) -> Array:
    """ln p, u and v, along a new first axis."""
    return np.array([unknowns[..., i:-1:3, :] for i in range(3)])


def unknowns_of(cells: Array, log_d: Array) -> Array:
    """The reverse, with the shock's."""
    by_row = np.moveaxis(cells, 0, -2).reshape(*log_d.shape[:-1], -1, log_d.shape[-1])
    return np.concatenate([by_row, log_d[..., None, :]], axis=-2)


class Flow(NamedTuple):
    """The cells of a grid, and their values continued to its edges."""

    cells: Array  # ln p, u, v and ln rho, along the first axis
    g: Array  # rho a^2 / p
    a: Array

    @property
    def at_wall(self) -> Array:
        return 1.5 * self.cells[..., 0, :] - 0.5 * self.cells[..., 1, :]

    @property
    def at_shock(self) -> Array:
        return 1.5 * self.cells[..., -1, :] - 0.5 * self.cells[..., -2, :]

    @property
    def at_exit(self) -> Array:
        return 1.5 * self.cells[..., -1] - 0.5 * self.cells[..., -2]


def flow_of(inflow: Inflow, unknowns: Array) -> Flow:
    log_p, u, v = cells_of(unknowns)
    p_over_rho, g = inflow.gas(log_p, u, v)
    return Flow(np.array([log_p, u, v, log_p - np.log(p_over_rho)]), g, np.sqrt(g * p_over_rho))


def _flux(p: Array, rho: Array, u: Array, v: Array, faces: Faces) -> Array:
    """Of mass and of momentum in x and r."""
    mass = rho * (u * faces.nx + v * faces.nr)
    return faces.length * np.array([mass, mass * u + p * faces.nx, mass * v + p * faces.nr])


def _roe(first: Array, second: Array, third: Array, fourth: Array, g: Array, faces: Faces) -> Array:
    """Roe's flux between the second and the third of four cells in a line. The flow is smooth, so the values
    at the face are of third order, with no limiter."""
    log_p1, u1, v1, log_rho1 = (5 * second + 2 * third - first) / 6
    log_p2, u2, v2, log_rho2 = (5 * third + 2 * second - fourth) / 6
    p1, p2, rho1, rho2 = np.exp(log_p1), np.exp(log_p2), np.exp(log_rho1), np.exp(log_rho2)
    length, nx, nr = faces
    q1, q2 = u1 * nx + v1 * nr, u2 * nx + v2 * nr

    rho = np.sqrt(rho1 * rho2)
    share = rho / (rho + rho1)
    du, dv, dp, dq = u2 - u1, v2 - v1, p2 - p1, q2 - q1
    u, v, q = u1 + share * du, v1 + share * dv, q1 + share * dq
    a2 = g * ((1 - share) * p1 / rho1 + share * p2 / rho2)
    a, floor = np.sqrt(a2), _LEAST_WAVE_SPEED**2 * a2

    compression, push, carrying = dp / a2, rho * dq / a, np.sqrt(q * q + floor)
    backward = np.sqrt((q - a) ** 2 + floor) * (compression - push) / 2
    forward = np.sqrt((q + a) ** 2 + floor) * (compression + push) / 2
    waves, shear = backward + forward + carrying * (rho2 - rho1 - compression), carrying * rho
    mass1, mass2, normal = rho1 * q1, rho2 * q2, p1 + p2 - a * (forward - backward) + shear * dq
    return (length / 2) * np.array(
        [
            mass1 + mass2 - waves,
            mass1 * u1 + mass2 * u2 + normal * nx - waves * u - shear * du,
            mass1 * v1 + mass2 * v2 + normal * nr - waves * v - shear * dv,
        ]
    )


def wall_pressure(flow: Flow, wall: Faces) -> Array:
    """It is what a simple wave leaves once it has stopped the flow through the wall."""
    log_p, u, v, _ = flow.at_wall
    return np.exp(log_p - flow.g[..., 0, :] * (u * wall.nx + v * wall.nr) / flow.a[..., 0, :])


def exit_mach(flow: Flow, outlet: Faces) -> Array:
    _, u, v, _ = flow.at_exit
    return (u * outlet.nx + v * outlet.nr) / flow.a[..., -1]


def exit_flux(flow: Flow, outlet: Faces) -> Array:
    """A subsonic exit is choked first, or the iteration could settle on a false outflow."""
    log_p, u, v, log_rho = flow.at_exit
    lack = np.maximum(1 - exit_mach(flow, outlet), 0)
    p, rho, gain = np.exp(log_p - flow.g[..., -1] * lack), np.exp(log_rho - lack), lack * flow.a[..., -1]
    return _flux(p, rho, u + gain * outlet.nx, v + gain * outlet.nr, outlet)


def _shock(inflow: Inflow, flow: Flow, shock: Faces) -> tuple[Array, Array]:
    """The flux out through the shock, and its speed outward, as set by the wave that overtakes it."""
    log_p, u, v, _ = flow.at_shock
    behind = inflow.behind(shock.nx, shock.nr)
    impedance = np.sqrt(flow.g[..., -1, :] * behind.p * behind.rho)
    outward = (u - behind.u) * shock.nx + (v - behind.v) * shock.nr
    wave = behind.p * (log_p - np.log(behind.p)) + impedance * outward
    speed = wave / (impedance + 2 * behind.normal_speed) + behind.normal_speed + shock.nx
    swept = speed * np.array([behind.rho - 1, behind.rho * behind.u - 1, behind.rho * behind.v])
    free = np.array([shock.nx, (1 + inflow.p) * shock.nx, inflow.p * shock.nr])
    return shock.length * (free + swept), speed


def _net_flux_downstream(flow: Flow, faces: Faces) -> Array:
    mirrored = flow.cells[..., [1, 0]]
    mirrored[2] *= -1
    line = np.concatenate([mirrored, flow.cells, (2 * flow.at_exit - flow.cells[..., -1])[..., None]], -1)
    g = (np.concatenate([flow.g[..., :1], flow.g[..., :-1]], -1) + flow.g) / 2
    inner = _roe(
        line[..., :-3], line[..., 1:-2], line[..., 2:-1], line[..., 3:], g, faces.part(columns=slice(-1))
    )
    return np.diff(inner, append=exit_flux(flow, faces.part(columns=-1))[..., None])


def _net_flux_outward(flow: Flow, faces: Faces, through_shock: Array) -> Array:
    below, above = 2 * flow.at_wall - flow.cells[..., 0, :], 2 * flow.at_shock - flow.cells[..., -1, :]
    line = np.concatenate([below[..., None, :], flow.cells, above[..., None, :]], -2)
    g, wall = (flow.g[..., 1:, :] + flow.g[..., :-1, :]) / 2, faces.part(0)
    inner = _roe(
        line[..., :-3, :],
        line[..., 1:-2, :],
        line[..., 2:-1, :],
        line[..., 3:, :],
        g,
        faces.part(slice(1, -1)),
    )
    on_wall = wall_pressure(flow, wall) * wall.length * np.array([0 * wall.nx, wall.nx, wall.nr])
    return np.diff(inner, axis=-2, prepend=on_wall[..., None, :], append=through_shock[..., None, :])


def residual(problem: Problem, unknowns: Array) -> Array:
    """Each cell's net outflow of mass and momentum, and the shock's speed inward, in the unknowns' places."""
    flow, nodes = flow_of(problem.inflow, unknowns), problem.grid.nodes(unknowns[..., -1, :])
    across = nodes.across_rays
    through_shock, speed = _shock(problem.inflow, flow, across.part(-1))
    outflow = _net_flux_downstream(flow, nodes.on_rays) + _net_flux_outward(flow, across, through_shock)
    if problem.j:  # The fluxes are those of a planar flow, so the axis adds a source.
        _, u, v, log_rho = flow.cells
        spreading = nodes.areas * np.exp(log_rho) * v / corner_mean(nodes.r)
        outflow += np.array([spreading, spreading * u, spreading * v])
    return unknowns_of(outflow, -speed)
