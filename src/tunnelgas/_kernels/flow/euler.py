"""The steady Euler equations, marched along a duct whose flow is supersonic in x. Shocks are captured.

The cells are even in y over the wall's R(x). Each carries the fluxes of mass and momentum through its area,
and the total enthalpy is uniform. Faces take the HLL flux of states that are limited by van Leer's mean, and
the steps are Heun's, so the method is second order where the flow is smooth.
"""

import math
from typing import NamedTuple

from ..._engine.language import (
    Columns,
    Floats,
    Record,
    arctan2,
    clip,
    entry,
    exp,
    kernel,
    log,
    maximum,
    minimum,
    routine,
    sqrt,
)

_COURANT = 0.45
_TOLERANCE, _MOST_TRIES = 1e-3, 30  # of Newton's last step in ln p, which leaves about its square


class Cell(NamedTuple):
    u: float
    v: float
    p: float
    rho: float


class Flux(NamedTuple):
    mass: float
    x_momentum: float
    y_momentum: float


class Waves(NamedTuple):
    """The slopes of a cell's two Mach lines, and its sound speed."""

    least: float
    greatest: float
    a: float


class Duct(Record):
    sigma: int  # 1 if round, and 0 if planar
    # The gas: k = p/(rho e) and g = rho a^2/p, at even steps of ln p and, within each, of ln e
    total_e: float
    first_log_p: float
    log_p_step: float
    pressures: int
    first_log_e: float
    log_e_step: float
    energies: int
    k: Floats
    g: Floats
    # The wall, as a cubic in x less each knot, with the highest power first
    pieces: int
    knots: Floats
    cubics: Floats
    count: int
    cells: Columns[Cell]
    waves: Columns[Waves]
    carried: Columns[Flux]  # through each cell's area
    before: Columns[Flux]  # the same, at the start of the step
    station_count: int
    stations: Floats
    radii: Floats  # the wall's, at each station
    found: Columns[Cell]  # one station after another


@kernel
def _node(place: float, count: int) -> tuple[int, float]:
    """The node before a place in the table, and the share of the way to the next. NaN is the first."""
    inside = minimum(count - 1.0, maximum(0.0, place))
    node = min(int(inside), count - 2)
    return node, inside - node


@kernel
def _bilinear(table: Floats, at: int, row: int, up: float, along: float) -> float:
    low = table[at] + along * (table[at + 1] - table[at])
    high = table[at + row] + along * (table[at + row + 1] - table[at + row])
    return low + up * (high - low)


@kernel
def _gas(duct: Duct, p: float, e: float) -> tuple[float, float]:
    """The density, and the square of the sound speed."""
    i, up = _node((log(p) - duct.first_log_p) / duct.log_p_step, duct.pressures)
    j, along = _node((log(e) - duct.first_log_e) / duct.log_e_step, duct.energies)
    at = i * duct.energies + j
    p_over_rho = e * _bilinear(duct.k, at, duct.energies, up, along)
    return p / p_over_rho, p_over_rho * _bilinear(duct.g, at, duct.energies, up, along)


@kernel
def _radius(duct: Duct, x: float, piece: int) -> tuple[float, int]:
    """The wall at x, and its piece there, which is this one or a later."""
    while piece < duct.pieces - 1 and x > duct.knots[piece + 1]:
        piece += 1
    t, c, at = x - duct.knots[piece], duct.cubics, 4 * piece
    return ((c[at] * t + c[at + 1]) * t + c[at + 2]) * t + c[at + 3], piece


@kernel
def _area(duct: Duct, i: int, radius: float) -> float:
    height = radius / duct.count
    return height * height * (i + 0.5) if duct.sigma else height


@routine
def _decode(duct: Duct, radius: float) -> float:
    """Find each cell's flow from what it carries. It gives NaN if one is not supersonic in x, and else 0."""
    for i in range(duct.count):
        carried, per_area = duct.carried[i], 1 / _area(duct, i, radius)
        mass, momentum = carried.mass * per_area, carried.x_momentum * per_area
        v, p = carried.y_momentum / carried.mass, duct.cells[i].p
        u = a2 = change = 1.0
        for _ in range(_MOST_TRIES):
            u = (momentum - p) / mass
            e = duct.total_e - (u * u + v * v) / 2
            if e > 0:
                rho, a2 = _gas(duct, p, e)
                change = clip((mass - rho * u) * mass * a2 / (rho * (u * u - a2) * p), -0.5, 1.0)
            else:  # So low a pressure would leave the gas no enthalpy.
                change = 1.0
            p *= 1 + change
            if abs(change) < _TOLERANCE:
                break
        u = (momentum - p) / mass
        if not (abs(change) < _TOLERANCE and u * u > a2):
            return math.nan
        opening, per_excess = sqrt(a2 * (u * u + v * v - a2)), 1 / (u * u - a2)
        duct.cells[i] = Cell(u, v, p, mass / u)
        duct.waves[i] = Waves((u * v - opening) * per_excess, (u * v + opening) * per_excess, sqrt(a2))
    return 0.0


@kernel
def _half_slope(below: float, own: float, above: float) -> float:
    product = (own - below) * (above - own)
    return product / (above - below) if product > 0 else 0.0


@kernel
def _to_edge(duct: Duct, i: int) -> Cell:
    """The change from a cell's middle to its outer face. The axis is a mirror, and the wall's cell has the
    slopes of its neighbour."""
    middle = min(i, duct.count - 2)
    own, above = duct.cells[middle], duct.cells[middle + 1]
    below = duct.cells[middle - 1] if middle else Cell(own.u, -own.v, own.p, own.rho)
    # In an expansion, the neighbour's slopes would take the pressure and the density below zero.
    scale = minimum(1.0, duct.cells[i].p / own.p)
    return Cell(
        _half_slope(below.u, own.u, above.u),
        _half_slope(below.v, own.v, above.v),
        _half_slope(below.p, own.p, above.p) * scale,
        _half_slope(below.rho, own.rho, above.rho) * scale,
    )


@kernel
def _moved(cell: Cell, change: Cell, sign: float) -> Cell:
    return Cell(
        cell.u + sign * change.u,
        cell.v + sign * change.v,
        cell.p + sign * change.p,
        cell.rho + sign * change.rho,
    )


@kernel
def _sum(a: Flux, weight_a: float, b: Flux, weight_b: float) -> Flux:
    return Flux(
        weight_a * a.mass + weight_b * b.mass,
        weight_a * a.x_momentum + weight_b * b.x_momentum,
        weight_a * a.y_momentum + weight_b * b.y_momentum,
    )


@kernel
def _across(cell: Cell, slope: float) -> Flux:
    """The flux across a line of this slope, for each unit of x."""
    mass = cell.rho * (cell.v - slope * cell.u)
    return Flux(mass, mass * cell.u - slope * cell.p, mass * cell.v + cell.p)


@kernel
def _hll(below: Cell, above: Cell, slope: float, lower: Waves, upper: Waves) -> Flux:
    least = minimum(minimum(lower.least, upper.least), slope)
    greatest = maximum(maximum(lower.greatest, upper.greatest), slope)
    share = (greatest - slope) / (greatest - least)
    # HLL's flux is a mean of those across the two waves.
    return _sum(_across(below, least), share, _across(above, greatest), 1 - share)


@kernel
def _on_wall(edge: Cell, a: float, slope: float) -> Flux:
    """Only a pressure, which a simple wave changes as it turns the flow along the wall."""
    speed2 = edge.u * edge.u + edge.v * edge.v
    turn = arctan2(edge.v - slope * edge.u, edge.u + slope * edge.v)
    p = edge.p * exp(edge.rho * speed2 * a * turn / (edge.p * sqrt(speed2 - a * a)))
    return Flux(0.0, -slope * p, p)


@routine
def _advance(duct: Duct, radius: float, slope: float, step: float) -> None:
    """Euler's step of what the cells carry."""
    height, change = radius / duct.count, _to_edge(duct, 0)
    cell = duct.cells[0]
    # The middle plane is a level wall, seen from below.
    lowest = _moved(cell, change, -1.0)
    inner = _on_wall(Cell(lowest.u, -lowest.v, lowest.p, lowest.rho), duct.waves[0].a, 0.0)
    for i in range(duct.count):
        edge, source = _moved(cell, change, 1.0), Flux(0.0, 0.0, duct.sigma * cell.p * height)
        if i < duct.count - 1:
            cell, change = duct.cells[i + 1], _to_edge(duct, i + 1)
            face_slope = slope * (i + 1) / duct.count
            outer = _hll(edge, _moved(cell, change, -1.0), face_slope, duct.waves[i], duct.waves[i + 1])
        else:
            outer = _on_wall(edge, duct.waves[i].a, slope)
        if duct.sigma:
            gain = _sum(inner, i * height, outer, -(i + 1) * height)
        else:
            gain = _sum(inner, 1.0, outer, -1.0)
        duct.carried[i] = _sum(duct.carried[i], 1.0, _sum(gain, 1.0, source, 1.0), step)
        inner = outer


@kernel
def _longest_step(duct: Duct, radius: float, slope: float) -> float:
    fastest = 0.0
    for i in range(duct.count):
        waves, own = duct.waves[i], slope * (i + 0.5) / duct.count
        fastest = maximum(fastest, maximum(waves.greatest - own, own - waves.least))
    return _COURANT * radius / (duct.count * fastest)


@entry
def march(duct: Duct) -> float:
    """From the flow in `cells` at the wall's first knot, fill `found`. It gives the x that it has reached,
    which is short of the last station if the flow turns subsonic."""
    x, slope = duct.knots[0], duct.cubics[2]
    radius, piece = _radius(duct, x, 0)
    for i in range(duct.count):
        cell = duct.cells[i]
        mass, area = cell.rho * cell.u, _area(duct, i, radius)
        duct.carried[i] = Flux(mass * area, (mass * cell.u + cell.p) * area, mass * cell.v * area)
    if _decode(duct, radius) != 0:
        return x
    for station in range(duct.station_count):
        while x < duct.stations[station]:
            end = minimum(x + _longest_step(duct, radius, slope), duct.stations[station])
            wider, piece = _radius(duct, end, piece)
            # The chord's slope lets the faces sweep just the area that the cells gain.
            slope = (wider - radius) / (end - x)
            for i in range(duct.count):
                duct.before[i] = duct.carried[i]
            _advance(duct, radius, slope, end - x)
            if _decode(duct, wider) != 0:
                return x
            _advance(duct, wider, slope, end - x)
            for i in range(duct.count):
                duct.carried[i] = _sum(duct.before[i], 0.5, duct.carried[i], 0.5)
            if _decode(duct, wider) != 0:
                return x
            x, radius = end, wider
        duct.radii[station] = radius
        for i in range(duct.count):
            duct.found[station * duct.count + i] = duct.cells[i]
    return x
