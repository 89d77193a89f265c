"""Arrays of a pure gas at (T, p). T is known, so a vector register can take several ideal parts at once."""

import math

from ..._base.codes import FAILED, PRESSURE, TEMPERATURE
from ..._engine.language import (
    WIDTH,
    Bytes,
    Floats,
    Lanes,
    Table,
    block_at,
    largest,
    log,
    loop,
    minimum,
    routine,
)
from ..flash import RHO_FLOOR, TOLERANCE, flash
from ..model import Point, guess_density, is_stable, with_residual
from .ideal import ideal_parts, piece_at
from .pure import Pure, classify_pure
from .residual import IDEAL, residual_part


@routine
def _ideal_gas(gas: Pure, piece: int, T: Lanes, p: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """u, s and cv."""
    cp, h, s = ideal_parts(gas.ideal, gas.ideal.pieces[piece], T)
    return gas.R * T * (h - 1), gas.R * (s - log(p)), gas.R * (cp - 1)


@loop
def solve_pure(gas: Pure, T: Floats, p: Floats, table: Table, status: Bytes, start: int, stop: int) -> None:
    R, x = gas.R, table
    for first in range(start, stop, WIDTH):
        whole, piece, block = first + WIDTH <= stop, piece_at(gas.ideal, T[first]), block_at(first)
        if whole:
            x[5][block], x[3][block], x[8][block] = _ideal_gas(gas, piece, T[block], p[block])
        last = first + WIDTH if whole else stop
        for i in range(
            first, first if gas.residual.equation == IDEAL else last
        ):  # apart, so that they overlap
            x[1][i] = guess_density(gas, T[i], p[i])
        for i in range(first, last):
            t, pressure, u, s, cv = T[i], p[i], x[5][i], x[3][i], x[8][i]
            if not (whole and piece_at(gas.ideal, t) == piece):
                alone = _ideal_gas(gas, piece_at(gas.ideal, t), t, pressure)
                u, s, cv = largest(alone[0]), largest(alone[1]), largest(alone[2])
            rho = pressure / (R * t)
            point, own = Point(pressure, u, s, rho * R, R * t, cv), FAILED
            if gas.residual.equation != IDEAL:
                rho = x[1][i]
                point = Point(rho * R * t, u, s - R * log(rho * R * t / pressure), rho * R, R * t, cv)
                point = with_residual(point, residual_part(gas.residual, t, rho), R, t, rho)
            inside = gas.T_floor <= t <= gas.T_ceiling and RHO_FLOOR < rho < 0.8 * gas.rho_ceiling
            met = abs(point.p - pressure) < TOLERANCE * minimum(rho * point.dp_drho, pressure)
            if inside and met and is_stable(point):
                own = classify_pure(gas, t, rho, point)
            x[0][i], x[1][i], x[2][i], x[3][i], x[4][i] = t, rho, pressure, point.s, point.u + point.p / rho
            x[5][i], x[6][i], x[7][i], x[8][i], status[i] = point.u, point.dp_dT, point.dp_drho, point.cv, own
            if own >= FAILED:
                row = flash(gas, TEMPERATURE, t, PRESSURE, pressure, math.nan, math.nan)
                x[0][i], x[1][i], x[2][i], x[3][i], x[4][i], x[5][i], x[6][i], x[7][i], x[8][i], status[i] = (
                    row
                )
