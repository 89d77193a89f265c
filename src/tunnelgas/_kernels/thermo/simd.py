"""A reference equation for a block of states at once, at (T, p) or (p, h).

Its terms are sorted into groups that share delta^d and an exponential in delta. At one T each group has one
coefficient, so a step in density takes products, and an exponential for each family of groups. A state that
does not converge, or that needs more than these terms, is left to the scalar flash.
"""

import math

from ..._base.codes import ENTHALPY, FAILED, PRESSURE, TEMPERATURE
from ..._engine.language import (
    WIDTH,
    Columns,
    Floats,
    Ints,
    Lanes,
    Record,
    block_at,
    exp,
    kernel,
    largest,
    log,
    loop,
    maximum,
    minimum,
    routine,
    where,
)
from ..flash import TOLERANCE, Row, flash
from ..model import ModelRecord, Point, classify, forget, is_stable
from ..states import GRAIN
from .ideal import Ideal, ideal_parts
from .residual import Residual, bell, decay, is_near_critical

_MOST_STEPS, _THINNEST = 14, 1e-10
Sums = tuple[Lanes, Lanes, Lanes, Lanes, Lanes, Lanes]  # as in Derivatives


class SimdGas(Record):
    model: ModelRecord
    residual: Residual
    # The ideal gas: its parts, each with its share of R; and what is added to u, and to s at 1 kg/m3
    ideal_count: int
    ideals: list[Ideal]
    shares: Floats
    u_zero: float
    s_zero: float
    T_fixed: float  # above these, its composition changes
    h_fixed: float
    # Each different factor tau^t exp(-beta (tau - gamma)^2)
    factor_count: int
    t: Floats
    beta: Floats
    gamma: Floats
    # Each term, in the order of the groups; `factor` is a place in the room below
    n: Floats
    factor: Ints
    # Each group, in the order of the families, with the end of its terms
    group_count: int
    term_ends: Ints
    d: Floats
    power: Ints  # the place of delta^d
    # Each family: exp(-g delta^c), or exp(-g (delta - middle)^2) if c is below 0
    family_count: int
    group_ends: Ints
    g: Floats
    c: Ints
    middle: Floats
    highest: int  # power of delta
    # Room: three blocks for each factor and for each group, and one for each power
    factors: Floats
    coefficients: Floats
    powers: Floats


@routine
def set_temperatures(gas: SimdGas, T: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """Fill the coefficients. It gives the ideal gas's u, s at 1 kg/m3, and cv."""
    tau, factors = gas.residual.T_reducing / T, gas.factors
    log_tau = log(tau)
    for i in range(gas.factor_count):
        exponent = slope = bend = 0 * T
        if gas.beta[i]:
            exponent, slope, bend = bell(gas.beta[i], gas.gamma[i], tau)
        value, by_t = exp(gas.t[i] * log_tau + exponent), gas.t[i] + slope
        factors[block_at(3 * WIDTH * i)] = value
        factors[block_at(3 * WIDTH * i + WIDTH)] = value * by_t
        factors[block_at(3 * WIDTH * i + 2 * WIDTH)] = value * (by_t * by_t + bend)
    term = 0
    for group in range(gas.group_count):
        summed = t = tt = 0 * T
        while term < gas.term_ends[group]:
            n, place = gas.n[term], gas.factor[term]
            summed, t = summed + n * factors[block_at(place)], t + n * factors[block_at(place + WIDTH)]
            tt, term = tt + n * factors[block_at(place + 2 * WIDTH)], term + 1
        gas.coefficients[block_at(3 * WIDTH * group)] = summed
        gas.coefficients[block_at(3 * WIDTH * group + WIDTH)] = t
        gas.coefficients[block_at(3 * WIDTH * group + 2 * WIDTH)] = tt
    R = gas.model.R
    cp = h = s = 0 * T
    for i in range(gas.ideal_count):
        low = 0.0
        for j in range(100):
            piece = gas.ideals[i].pieces[j]
            share = where((low < T) & (piece.T_top >= T), gas.shares[i], 0.0)
            if largest(share) > 0:
                parts = ideal_parts(gas.ideals[i], piece, T)
                cp, h, s = cp + share * parts[0], h + share * parts[1], s + share * parts[2]
            if not largest(T) > piece.T_top:
                break
            low = piece.T_top
    return T * (h - R) + gas.u_zero, s + R * log_tau + gas.s_zero, cp - R


@kernel
def _sums(gas: SimdGas, delta: Lanes) -> Sums:
    power = 1 + 0 * delta
    for i in range(gas.highest + 1):
        gas.powers[block_at(WIDTH * i)], power = power, power * delta
    alpha = d = dd = t = tt = dt = 0 * delta
    group = 0
    for family in range(gas.family_count):
        part = part_d = part_dd = part_t = part_tt = part_dt = 0 * delta
        while group < gas.group_ends[family]:
            power, by_d = gas.powers[block_at(gas.power[group])], gas.d[group]
            term = power * gas.coefficients[block_at(3 * WIDTH * group)]
            term_t = power * gas.coefficients[block_at(3 * WIDTH * group + WIDTH)]
            part, part_d, part_dd = part + term, part_d + by_d * term, part_dd + by_d * by_d * term
            part_t, part_dt = part_t + term_t, part_dt + by_d * term_t
            part_tt, group = (
                part_tt + power * gas.coefficients[block_at(3 * WIDTH * group + 2 * WIDTH)],
                group + 1,
            )
        c, g = gas.c[family], gas.g[family]
        exponent, slope, bend = (
            bell(g, gas.middle[family], delta) if c < 0 else decay(g, c, gas.powers[block_at(WIDTH * c)])
        )
        shared = exp(exponent) if c else 1 + exponent
        alpha, t, tt = alpha + shared * part, t + shared * part_t, tt + shared * part_tt
        d, dt = d + shared * (part_d + slope * part), dt + shared * (part_dt + slope * part_t)
        dd += shared * (part_dd + 2 * slope * part_d + (slope * slope + bend) * part)
    return alpha, d, dd, t, tt, dt


@kernel
def _needs_critical_terms(residual: Residual, T: float, rho: float) -> bool:
    for i in range(residual.critical_count):
        if is_near_critical(residual.critical[i], residual.T_reducing / T, rho / residual.rho_reducing):
            return True
    return False


@routine
def _solve_block(gas: SimdGas, by_h: int, given: Lanes, p: Lanes, rows: Columns[Row], first: int) -> None:
    """`given` is T, or else h. Newton's method runs on Z, in the logarithms of T and rho."""
    model, R, residual_R = gas.model, gas.model.R, gas.residual.R
    T = minimum(model.T_start, gas.T_fixed) + 0 * p if by_h else given
    rho, over_reducing = p / (R * T), 1 / gas.residual.rho_reducing
    rho = minimum(rho, 0.4 * model.rho_ceiling)
    u, s, cv = set_temperatures(gas, T)
    alpha = d = dd = t = tt = dt = size = 0 * p
    for turn in range(_MOST_STEPS):
        alpha, d, dd, t, tt, dt = _sums(gas, rho * over_reducing)
        elastic, thermal, wanted = R + residual_R * (d + dd), R + residual_R * (d - dt), p / (rho * T)
        miss, step_T = wanted - R - residual_R * d, 0 * p
        if by_h:
            heat = (given - u) / T - R - residual_R * (t + d)
            swelling = 1 - thermal / elastic
            step_T = (heat - swelling * miss) / (cv + residual_R * (t - tt) + thermal - swelling * thermal)
            step_T = minimum(maximum(step_T, -0.4), 1.0)
        step = (miss - thermal * step_T) / elastic
        size = abs(step) + abs(step_T)
        if turn == _MOST_STEPS - 1 or not largest(size) >= TOLERANCE:
            break
        moves = size >= TOLERANCE
        if by_h:  # so that a thin gas keeps its pressure
            step = (1 + step + step_T) / (1 + step_T) - 1
            T = where(moves, minimum(maximum(T * (1 + step_T), model.T_floor), model.T_ceiling), T)
            u, s, cv = set_temperatures(gas, T)
        else:  # Halley's correction, with the curvature that two virial terms would have
            step = step / (1 + minimum(maximum(step * residual_R * (2 * dd - d) / elastic, -0.5), 0.5))
        rho = where(moves, rho * (1 + minimum(maximum(step, -0.5), 0.7)), rho)
    points = (
        u + residual_R * T * t,
        s - R * log(rho) + residual_R * (t - alpha),
        rho * (R + residual_R * (d - dt)),
        T * (R + residual_R * (d + dd)),
        cv + residual_R * (t - tt),
    )
    for i in range(WIDTH):
        point, status = (
            Point(p[i], points[0][i], points[1][i], points[2][i], points[3][i], points[4][i]),
            FAILED,
        )
        inside = model.T_floor <= T[i] <= model.T_ceiling and _THINNEST < rho[i] < 0.8 * model.rho_ceiling
        near = inside and size[i] < TOLERANCE and is_stable(point) and T[i] < gas.T_fixed
        if near and not _needs_critical_terms(gas.residual, T[i], rho[i]):
            status, h = classify(model, T[i], rho[i], point), given[i] if by_h else point.u + p[i] / rho[i]
            rows[first + i] = Row(
                T[i], rho[i], p[i], point.s, h, point.u, point.dp_dT, point.dp_drho, point.cv, status
            )
            near = False
        if status >= FAILED:
            rows[first + i] = _alone(
                model, by_h, given[i], p[i], T[i] if near else math.nan, rho[i] if near else math.nan
            )


@routine
def _alone(model: ModelRecord, by_h: int, given: float, p: float, T: float, rho: float) -> Row:
    if by_h:
        forget(model)
        return flash(model, PRESSURE, p, ENTHALPY, given, T, rho)
    return flash(model, TEMPERATURE, given, PRESSURE, p, T, rho)


@loop
def solve_blocks(
    gas: SimdGas, by_h: int, given: Floats, p: Floats, rows: Columns[Row], start: int, stop: int
) -> None:
    top = gas.h_fixed if by_h else gas.T_fixed
    for first in range(start, stop, WIDTH):
        if first == start or first % GRAIN == 0:
            forget(gas.model)
        if first + WIDTH <= stop and largest(where(given[block_at(first)] < top, 1.0, 0.0)) > 0:
            _solve_block(gas, by_h, given[block_at(first)], p[block_at(first)], rows, first)
        else:
            for i in range(first, min(first + WIDTH, stop)):
                rows[i] = _alone(gas.model, by_h, given[i], p[i], math.nan, math.nan)
