"""A reference equation for a block of states at once, at (T, p) or at any pair of inputs without T.

Its terms are sorted into groups that share delta^d and an exponential in delta. At one T each group has one
coefficient, so a step in density takes products, and an exponential for each family of groups. A state that
does not converge, or that needs more than these terms, is left to the scalar flash.
"""

import math

from ..._base.codes import DENSITY, ENERGY, ENTHALPY, ENTROPY, FAILED, PRESSURE, TEMPERATURE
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
from ..chemistry.reacting import INERT_DENSITY
from ..flash import TOLERANCE, Row, flash, row_at, with_inputs
from ..model import ModelRecord, Point, classify, forget, is_stable
from ..states import GRAIN
from .ideal import Ideal, ideal_parts
from .residual import Residual, bell, decay, is_near_critical

_MOST_STEPS = 14
_DENSE = 0.1  # of the critical density, above which an ideal gas may be colder than any vapour
Sums = tuple[Lanes, Lanes, Lanes, Lanes, Lanes, Lanes]  # as in Derivatives
Values = Sums  # Z R, u, s, (dp/dT) / rho, (dp/drho) / T and cv


class SimdGas(Record):
    model: ModelRecord
    residual: Residual
    # The ideal gas: its parts, each with its share of R; and what is added to u, and to s at 1 kg/m3
    ideal_count: int
    ideals: list[Ideal]
    shares: Floats
    u_zero: float
    s_zero: float
    T_fixed: float  # above this, its composition changes
    # For first guesses, the ideal gas at one temperature
    T_usual: float
    u_usual: float
    s_usual: float
    cv_usual: float
    # Each different factor tau^t exp(-beta (tau - gamma)^2)
    factor_count: int
    left: Ints  # the places of two earlier factors whose product it is, which spares an exponential; or -1
    right: Ints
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
        if gas.left[i] < 0:
            value = exp(gas.t[i] * log_tau + exponent)
        else:
            value = factors[block_at(gas.left[i])] * factors[block_at(gas.right[i])]
        by_t = gas.t[i] + slope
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


@kernel
def _ideal_density(gas: SimdGas, held: int, a: Lanes, b: Lanes, T: Lanes) -> Lanes:
    if held == DENSITY:
        return a
    if held == ENTROPY:
        rho = exp((gas.s_usual - a + gas.cv_usual * log(T / gas.T_usual)) / gas.model.R)
        return minimum(rho, 0.3 * gas.residual.rho_liquid)
    return minimum((a if held == PRESSURE else b) / (gas.model.R * T), 0.4 * gas.model.rho_ceiling)


@routine
def _perfect_temperature(gas: SimdGas, held: int, a: Lanes, sought: int, b: Lanes) -> Lanes:
    """That of a gas with constant heat capacities."""
    R, T, cv = gas.model.R, gas.T_usual, gas.cv_usual
    if held == TEMPERATURE:
        return a
    if sought == PRESSURE:
        return b / (a * R)
    if sought == ENERGY:
        return T + (b - gas.u_usual) / cv
    if sought == ENTHALPY:
        return T + (b - gas.u_usual - R * T) / (cv + R)
    rho, capacity = a / (1.0 if held == DENSITY else R * T), cv if held == DENSITY else cv + R
    return T * exp(minimum((b - gas.s_usual + R * log(rho)) / capacity, 20.0))


@kernel
def _miss(kind: int, target: Lanes, T: Lanes, rho: Lanes, at: Values) -> tuple[Lanes, Lanes, Lanes]:
    """A variable's distance from its target in J/kg/K, and the derivatives in ln T and ln rho."""
    ZR, u, s, thermal, elastic, cv = at
    if kind == DENSITY:
        return 0 * T, 0 * T, 1 + 0 * T
    if kind == PRESSURE:
        return ZR - target / (rho * T), thermal, elastic
    if kind == ENTROPY:
        return s - target, cv, 0 - thermal
    if kind == ENERGY:
        return (u - target) / T, cv, ZR - thermal
    return (u - target) / T + ZR, cv + thermal, elastic - thermal


@routine
def _solve_block(
    gas: SimdGas, held: int, a: Lanes, sought: int, b: Lanes, T: Lanes, rows: Columns[Row], first: int
) -> None:
    """Newton's method in the logarithms of T and rho, from a guess of T."""
    model, R, residual_R = gas.model, gas.model.R, gas.residual.R
    if held != TEMPERATURE:
        T = minimum(maximum(T, model.T_floor), model.T_ceiling)
        is_dense = _ideal_density(gas, held, a, b, T) > _DENSE * gas.residual.rho_liquid
        T = where(is_dense, maximum(T, 1.2 * model.T_liquid), T)
    rho, over_reducing = _ideal_density(gas, held, a, b, T), 1 / gas.residual.rho_reducing
    ideal_u, ideal_s, ideal_cv = set_temperatures(gas, T)
    ZR = u = s = thermal = elastic = cv = size = 0 * T
    for turn in range(_MOST_STEPS):
        alpha, d, dd, t, tt, dt = _sums(gas, rho * over_reducing)
        ZR, thermal, elastic = R + residual_R * d, R + residual_R * (d - dt), R + residual_R * (d + dd)
        u, cv = ideal_u + residual_R * T * t, ideal_cv + residual_R * (t - tt)
        s = ideal_s + residual_R * (t - alpha)  # at 1 kg/m3, as the logarithm is seldom needed
        if held == TEMPERATURE:
            step, step_T = (b / (rho * T) - ZR) / elastic, 0 * T
        else:
            at = ZR, u, s - R * log(rho) if held == ENTROPY or sought == ENTROPY else s, thermal, elastic, cv
            f, f_T, f_rho = _miss(held, a, T, rho, at)
            g, g_T, g_rho = _miss(sought, b, T, rho, at)
            step_T = minimum(maximum((g * f_rho - f * g_rho) / (f_T * g_rho - f_rho * g_T), -0.4), 1.0)
            step = (0 - f - f_T * step_T) / f_rho
        size = abs(step) + abs(step_T)
        if turn == _MOST_STEPS - 1 or not largest(size) >= TOLERANCE:
            break
        moves = size >= TOLERANCE
        if held == TEMPERATURE:  # Halley's correction, with the curvature that two virial terms would have
            step = step / (1 + minimum(maximum(step * residual_R * (2 * dd - d) / elastic, -0.5), 0.5))
        else:
            warming = step_T * (1 + 0.5 * step_T) if sought == ENTROPY else step_T  # s goes as ln T
            if held == PRESSURE:  # so that a thin gas keeps its pressure
                step = (step + step_T - warming) / (1 + warming)
            elif held == ENTROPY:
                step = exp(step + (step_T - log(1 + step_T)) * cv / (0 - thermal)) - 1
            T = where(moves, minimum(maximum(T * (1 + warming), model.T_floor), model.T_ceiling), T)
            ideal_u, ideal_s, ideal_cv = set_temperatures(gas, T)
        rho = where(moves, rho * (1 + minimum(maximum(step, -0.5), 0.7)), rho)
    p, s, dp_dT, dp_drho = rho * ZR * T, s - R * log(rho), rho * thermal, T * elastic
    for i in range(WIDTH):
        point, status = Point(p[i], u[i], s[i], dp_dT[i], dp_drho[i], cv[i]), FAILED
        inside = model.T_floor <= T[i] <= model.T_ceiling and INERT_DENSITY < rho[i] < 0.8 * model.rho_ceiling
        near = inside and size[i] < TOLERANCE and is_stable(point) and T[i] < gas.T_fixed
        if near and not _needs_critical_terms(gas.residual, T[i], rho[i]):
            status, near = classify(model, T[i], rho[i], point), False
            rows[first + i] = with_inputs(row_at(T[i], rho[i], point, status), held, a[i], sought, b[i])
        if status >= FAILED:
            guess_T, guess_rho = (T[i], rho[i]) if near else (math.nan, math.nan)
            rows[first + i] = _alone(model, held, a[i], sought, b[i], guess_T, guess_rho)


@routine
def _alone(model: ModelRecord, held: int, a: float, sought: int, b: float, T: float, rho: float) -> Row:
    if held != TEMPERATURE:
        forget(model)
    return flash(model, held, a, sought, b, T, rho)


@loop
def solve_blocks(
    gas: SimdGas, held: int, a: Floats, sought: int, b: Floats, rows: Columns[Row], start: int, stop: int
) -> None:
    hottest = gas.T_fixed * (1.0 if held == TEMPERATURE else 1.2)  # a perfect gas's guess is too hot
    for first in range(start, stop, WIDTH):
        if first == start or first % GRAIN == 0:
            forget(gas.model)
        if first + WIDTH <= stop:
            block = block_at(first)
            T = _perfect_temperature(gas, held, a[block], sought, b[block])
            if largest(where(hottest > T, 1.0, 0.0)) > 0:
                _solve_block(gas, held, a[block], sought, b[block], T, rows, first)
                continue
        for i in range(first, min(first + WIDTH, stop)):
            rows[i] = _alone(gas.model, held, a[i], sought, b[i], math.nan, math.nan)
