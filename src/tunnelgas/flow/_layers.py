"""A laminar boundary layer on the gas's own properties."""

from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, Value
from .._engine.driver import Job
from .._engine.language import Columns, fields_of
from .._gas import Gas
from .._kernels.flow.boundary_layer import NODES, POINTS, Case, Layer, Node, wall_fluxes
from .._models.base import contiguous
from .._solvers import model_of, transport_of, trial

_AT_ONCE = 2000  # layers, which keeps their tables small

LAYERS = Job(
    wall_fluxes,
    lambda: Layer(**{name: np.zeros(POINTS) for name in fields_of(Layer)}),
    shared=False,
    plain=False,
)


class Side(NamedTuple):
    """The wall, or the layer's edge: flat arrays."""

    T: Array
    h: Array
    rho: Array


def _flux_of_batch(
    gas: Gas,
    p: Array,
    wall: Side,
    edge: Side,
    edge_mu: Array,
    ends: tuple[Array, Array],
    u: Array,
    beta: float,
) -> tuple[Array, dict[int, str]]:
    share = np.linspace(0, 1, NODES)
    T = (np.sqrt(ends[0])[:, None] * (1 - share) + np.sqrt(ends[1])[:, None] * share) ** 2
    states = trial(gas._taking(lambda rows: np.repeat(rows, NODES)), T=T.ravel(), p=np.repeat(p, NODES))
    mu, k, _, status = (column.reshape(-1, NODES) for column in transport_of(states))
    rho, h, cp = (column.reshape(-1, NODES) for column in (states.rho, states.h, states.cp))
    first, scale, at_edge = h[:, 0], h[:, -1] - h[:, 0], (edge.rho * edge_mu)[:, None]
    table = np.array(
        [
            (h - first[:, None]) / scale[:, None],
            rho * mu / at_edge,
            rho * k / (cp * at_edge),
            edge.rho[:, None] / rho,
        ]
    )
    table[0, np.isnan(table).any(axis=(0, 2))] = np.nan
    cases = Case(*contiguous(beta + 0 * p, u * u / scale, (wall.h - first) / scale, (edge.h - first) / scale))  # type: ignore[arg-type]
    flux = np.empty(len(p))
    LAYERS.over(len(p), Columns(Node(*table.reshape(4, -1))), Columns(cases), flux)
    doubts = {}
    for i in np.flatnonzero(status.any(axis=1)).tolist():
        j = int(np.argmax(status[i] > 0))
        doubts[i] = "in the boundary layer " + "; ".join(
            model_of(gas).explain_transport(int(status[i, j]), T[i, j], rho[i, j])
        )
    return flux * np.sqrt(at_edge[:, 0]) * scale, doubts


def laminar_flux(
    gas: Gas, p: Array, wall: Side, edge: Side, edge_mu: Array, u: Array, beta: float
) -> tuple[Array, dict[int, str]]:
    """D dh/d(eta) sqrt(rho mu) at the wall, and by element any doubt about the transport. `gas` is flat
    too."""
    hottest = np.maximum(wall.T, edge.T)
    if np.any(u > 0):  # Crocco's parabola in the velocity has its peak here
        place = np.clip(0.5 + (edge.h - wall.h) / (u * u), 0, 1)
        peak = wall.h + (edge.h - wall.h) * place + u * u / 2 * place * (1 - place)
        hottest = np.where(u > 0, trial(gas, p=p, h=peak).T, hottest)
    coldest = np.minimum(np.minimum(wall.T, edge.T), hottest * (1 - 1e-4))
    flux = np.empty(len(p))
    doubts: dict[int, str] = {}
    for start in range(0, len(p), _AT_ONCE):

        def part(values: Value, start: int = start) -> Value:
            return values[start : start + _AT_ONCE]

        sides = Side(*map(part, wall)), Side(*map(part, edge))
        part(flux)[:], batch_doubts = _flux_of_batch(
            gas._taking(part), part(p), *sides, part(edge_mu), (part(coldest), part(hottest)), part(u), beta
        )
        doubts |= {start + i: doubt for i, doubt in batch_doubts.items()}
    return flux, doubts
