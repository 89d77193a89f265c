"""Laminar boundary layers that are self-similar for any gas: on a plate, and at an axisymmetric stagnation
point.

(C f'')' + f f'' + beta (rho_e/rho - f'^2) = 0     f = f' = 0 at the wall, f' -> 1
(D g')' + f g' + E C f''^2 = 0

g is the enthalpy on some scale, E is u_e^2 on the same, C = rho mu / (rho mu)_e and D = rho k / (cp (rho
mu)_e). beta is 0 on a plate. With 1/2 and no E, these are the equilibrium equations of Fay and Riddell, J.
Aeronaut. Sci. 25, 73 (1958).
"""

import math
from typing import NamedTuple

from ..._engine.language import Columns, Floats, Record, clip, exp, loop, maximum, routine, sqrt

NODES = 65  # of the table of properties, from the wall to the edge
POINTS = 161  # across the layer


class Node(NamedTuple):
    """A row of the table of properties."""

    g: float
    C: float
    D: float
    lightness: float  # rho_e/rho


class Case(NamedTuple):
    beta: float
    E: float
    wall: float  # g there
    edge: float


class Layer(Record):
    """Room for the profiles."""

    eta: Floats
    f: Floats
    u: Floats  # f'
    g: Floats
    C: Floats
    D: Floats
    lightness: Floats
    conducted: Floats  # g's rise for a unit flux at the wall
    dissipated: Floats  # and its fall through friction
    upper: Floats
    right: Floats


@routine
def _look_up(layer: Layer, table: Columns[Node], first: int) -> None:
    """The properties at each point's g."""
    j = first
    for i in range(POINTS):
        while j > first and table[j].g > layer.g[i]:
            j -= 1
        while j < first + NODES - 2 and table[j + 1].g < layer.g[i]:
            j += 1
        below, above = table[j], table[j + 1]
        share = clip((layer.g[i] - below.g) / (above.g - below.g), -1.0, 2.0)
        layer.C[i] = below.C + share * (above.C - below.C)
        layer.D[i] = below.D + share * (above.D - below.D)
        layer.lightness[i] = below.lightness + share * (above.lightness - below.lightness)


@routine
def _solve_momentum(layer: Layer, beta: float) -> None:
    """One Newton step for f', a tridiagonal system, with f held."""
    eta, u, upper, right = layer.eta, layer.u, layer.upper, layer.right
    upper[0] = right[0] = 0.0
    for i in range(1, POINTS - 1):
        before, after, f = eta[i] - eta[i - 1], eta[i + 1] - eta[i], layer.f[i]
        # Far out, where the steps are long, a little more diffusion keeps the differences from oscillating.
        peclet = f * after / (2 * layer.C[i])
        boost = sqrt(sqrt(1 + peclet * peclet * peclet * peclet))
        below = (boost * (layer.C[i] + layer.C[i - 1]) - f * after) / (before * (before + after))
        above = (boost * (layer.C[i] + layer.C[i + 1]) + f * before) / (after * (before + after))
        pivot = below * (1 - upper[i - 1]) + above + 2 * beta * u[i]
        upper[i] = above / pivot
        right[i] = (beta * (layer.lightness[i] + u[i] * u[i]) + below * right[i - 1]) / pivot
    for i in range(POINTS - 2, 0, -1):
        u[i] = right[i] + upper[i] * u[i + 1]
    for i in range(1, POINTS):
        layer.f[i] = layer.f[i - 1] + (eta[i] - eta[i - 1]) * (u[i] + u[i - 1]) / 2


@routine
def _solve_energy(layer: Layer, case: Case) -> float:
    """D g' falls as exp(-integral of f/D), and by what friction adds. It gives D g' at the wall."""
    weight, heat, rise, fall = 1.0, 0.0, layer.conducted, layer.dissipated
    rise[0] = fall[0] = 0.0
    for i in range(1, POINTS):
        step, before, now = (layer.eta[i] - layer.eta[i - 1]) / 2, 1 / layer.D[i - 1], 1 / layer.D[i]
        decay, gain = exp(-step * (layer.f[i] * now + layer.f[i - 1] * before)), layer.u[i] - layer.u[i - 1]
        friction = case.E * (layer.C[i] + layer.C[i - 1]) * gain * gain / (4 * step)
        later = heat * decay + friction * sqrt(decay)
        rise[i] = rise[i - 1] + step * weight * (before + decay * now)
        fall[i] = fall[i - 1] + step * (heat * before + later * now)
        weight, heat = weight * decay, later
    flux = (case.edge - case.wall + fall[POINTS - 1]) / rise[POINTS - 1]
    for i in range(POINTS):
        layer.g[i] += 0.8 * (case.wall + flux * rise[i] - fall[i] - layer.g[i])
    return flux


@routine
def _wall_flux(layer: Layer, table: Columns[Node], first: int, case: Case) -> float:
    """D g'(0); NaN if it does not converge."""
    widest = 1.0
    for j in range(first, first + NODES):
        widest = maximum(maximum(table[j].C, widest), table[j].D)
    if not widest < math.inf:
        return math.nan
    for i in range(POINTS):
        layer.eta[i] = eta = 7 * sqrt(widest) * (exp(3.5 * i / (POINTS - 1)) - 1) / (math.exp(3.5) - 1)
        layer.u[i] = 1 - exp(-eta) if i < POINTS - 1 else 1.0
        layer.g[i] = case.wall + (case.edge - case.wall) * layer.u[i]
        layer.f[i] = eta - layer.u[i]
    flux = 0.0
    for _ in range(200):
        _look_up(layer, table, first)
        _solve_momentum(layer, case.beta)
        earlier, flux = flux, _solve_energy(layer, case)
        if abs(flux - earlier) < 1e-12 * (abs(flux) + case.E):
            return flux
    return math.nan


@loop
def wall_fluxes(
    layer: Layer, table: Columns[Node], cases: Columns[Case], flux: Floats, start: int, stop: int
) -> None:
    for i in range(start, stop):
        flux[i] = _wall_flux(layer, table, i * NODES, cases[i]) if table[i * NODES].g == 0 else math.nan
