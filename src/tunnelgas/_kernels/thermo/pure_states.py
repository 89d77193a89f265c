"""Arrays of an ideal or a cubic pure gas at (T, p).

T is known, so a vector register can take several ideal parts at once.
"""

import math

from ..._base.codes import FAILED, PRESSURE, TEMPERATURE
from ..._engine.language import (
    WIDTH,
    Columns,
    Floats,
    Lanes,
    block_at,
    largest,
    log,
    loop,
    minimum,
    routine,
    vector,
)
from ..flash import RHO_FLOOR, TOLERANCE, Row, flash
from ..model import Point, guess_density, is_stable, with_residual
from .ideal import ideal_parts, piece_at
from .pure import Pure, status_of_pure
from .residual import IDEAL, residual_part


@routine
def _ideal_gas(gas: Pure, piece: int, T: Lanes, p: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """u, s and cv."""
    cp, h, s = ideal_parts(gas.ideal, gas.ideal.pieces[piece], T)
    return gas.R * T * (h - 1), gas.R * (s - log(p)), gas.R * (cp - 1)


@loop
def solve_pure(gas: Pure, T: Floats, p: Floats, rows: Columns[Row], start: int, stop: int) -> None:
    R, is_ideal = gas.R, gas.residual.equation == IDEAL
    for first in range(start, stop, WIDTH):
        whole, piece, block = first + WIDTH <= stop, piece_at(gas.ideal, T[first]), block_at(first)
        energies = entropies = capacities = densities = vector(0.0, 0.0, 0.0, 0.0)
        if whole:
            energies, entropies, capacities = _ideal_gas(gas, piece, T[block], p[block])
            if not is_ideal:  # ahead of the rest, so that they overlap
                densities = vector(
                    guess_density(gas, T[first], p[first]),
                    guess_density(gas, T[first + 1], p[first + 1]),
                    guess_density(gas, T[first + 2], p[first + 2]),
                    guess_density(gas, T[first + 3], p[first + 3]),
                )
        for i in range(first, first + WIDTH if whole else stop):
            t, pressure, lane, status = T[i], p[i], i - first, FAILED
            rho, u, s, cv = pressure / (R * t), energies[lane], entropies[lane], capacities[lane]
            if not (whole and piece_at(gas.ideal, t) == piece):
                alone = _ideal_gas(gas, piece_at(gas.ideal, t), t, pressure)
                u, s, cv = largest(alone[0]), largest(alone[1]), largest(alone[2])
            point = Point(pressure, u, s, rho * R, R * t, cv)
            if not is_ideal:
                rho = densities[lane] if whole else guess_density(gas, t, pressure)
                point = Point(rho * R * t, u, s - R * log(rho * R * t / pressure), rho * R, R * t, cv)
                point = with_residual(point, residual_part(gas.residual, t, rho), R, t, rho)
            inside = gas.T_floor <= t <= gas.T_ceiling and RHO_FLOOR < rho < 0.8 * gas.rho_ceiling
            met = abs(point.p - pressure) < TOLERANCE * minimum(rho * point.dp_drho, pressure)
            if inside and met and is_stable(point):
                status, h = status_of_pure(gas, t, rho, point), point.u + point.p / rho
                rows[i] = Row(
                    t, rho, pressure, point.s, h, point.u, point.dp_dT, point.dp_drho, point.cv, status
                )
            if status >= FAILED:
                rows[i] = flash(gas, TEMPERATURE, t, PRESSURE, pressure, math.nan, math.nan)
