"""Finding (T, rho) from any two of T, rho, p, s, h and u, for every kind of model.

A damped Newton iteration in (ln T, ln rho) solves almost every state. Where it strays, two nested
bracketed searches either find the state or find the edge of the gas region nearest to it.
"""

import math

from .._arrays import Array
from .._codes import (
    DENSITY,
    ENERGY,
    ENTROPY,
    FAILED,
    INVALID_INPUT,
    NOT_CONVERGED,
    NOT_GAS,
    PRESSURE,
    STATUS,
    TEMPERATURE,
)
from .compiler import Record, kernel, merged_kernel
from .model import Point, classify, evaluate, guess_density

Row = tuple[float, float, float, float, float, float, float, float, float, int]

RHO_FLOOR = 1e-100
TOLERANCE = 2e-13  # on a Newton step in the logarithms
NOISE = 1e-8  # a step below this that has stopped shrinking is rounding error
BRACKET_TOLERANCE = 1e-10  # on a scaled miss


@kernel
def _miss(kind: int, target: float, T: float, rho: float, point: Point) -> tuple[float, float, float]:
    """A variable's scaled distance from its target, and the derivatives in ln T and ln rho."""
    if kind == TEMPERATURE:
        return 0.0, 1.0, 0.0
    if kind == DENSITY:
        return 0.0, 0.0, 1.0
    inverse_p = 1 / point.p
    thermal, elastic = T * point.dp_dT * inverse_p, rho * point.dp_drho * inverse_p
    if kind == PRESSURE:
        return math.log(point.p / target), thermal, elastic
    scale = rho * inverse_p
    heat = T * point.cv * scale
    if kind == ENTROPY:
        return T * (point.s - target) * scale, heat, -thermal
    if kind == ENERGY:
        return (point.u - target) * scale, heat, 1 - thermal
    return (point.u - target) * scale + 1, heat + thermal, elastic - thermal


@kernel
def _is_stable(point: Point) -> bool:
    return point.p > 0 and point.dp_drho > 0 and point.cv > 0


@kernel
def _status(model: Record, T: float, rho: float, point: Point) -> int:
    return classify(model, T, rho, point) if _is_stable(point) else NOT_GAS


@kernel
def _clip(x: float, low: float, high: float) -> float:
    return min(max(x, low), high)


@kernel
def _newton(
    model: Record, held: int, a: float, sought: int, b: float, T: float, rho: float
) -> tuple[float, float, Point, int]:
    previous = math.inf
    point = evaluate(model, T, rho)
    for _ in range(24):
        if not _is_stable(point):
            break
        f, f_T, f_rho = _miss(held, a, T, rho, point)
        g, g_T, g_rho = _miss(sought, b, T, rho, point)
        determinant = f_T * g_rho - f_rho * g_T
        if determinant == 0:
            break
        step_T = (g * f_rho - f * g_rho) / determinant
        step_rho = (f * g_T - g * f_T) / determinant
        size = abs(step_T) + abs(step_rho)
        if size < TOLERANCE or 0.5 * previous < size < NOISE or abs(f) + abs(g) < 2e-15:
            return T, rho, point, classify(model, T, rho, point)
        if not size < math.inf:
            break
        previous = size

        if held != TEMPERATURE:
            new_T = _clip(T * math.exp(_clip(step_T, -0.7, 0.7)), model.T_floor, model.T_ceiling)
            if abs(step_T) > 0.7 or new_T == model.T_floor or new_T == model.T_ceiling:
                step_rho = -(f + f_T * math.log(new_T / T)) / f_rho  # still aim at the held variable
            T = new_T
        if held != DENSITY and sought != DENSITY:
            headroom = min(0.15 * model.rho_ceiling, 0.5 * (model.rho_ceiling - rho))
            rho = _clip(rho * math.exp(min(step_rho, 20.0)), RHO_FLOOR, rho + headroom)
        point = evaluate(model, T, rho)
    return T, rho, point, NOT_CONVERGED


@kernel
def _next_factor(x: float, step: float, earlier: float, low: float, high: float, reach: float) -> float:
    """ln(next/x): Newton's step if it stays in the bracket and is shrinking, else a bisection."""
    step = _clip(step, -reach, reach)
    if low < x * math.exp(step) < high and (abs(step) < 0.7 * abs(earlier) or abs(step) == reach):
        return step
    return _clip(0.5 * (math.log(low / x) + math.log(high / x)), -reach, reach)


@kernel
def _along_isotherm(model: Record, T: float, rho: float, kind: int, target: float) -> tuple[float, bool]:
    """The gas density at which p or s meets its target; failing that, the nearest gas density."""
    low, high = RHO_FLOOR, model.rho_ceiling
    nearest = math.nan
    step = earlier = math.inf
    was_gas_above = False
    for _ in range(200):
        point = evaluate(model, T, rho)
        newton = math.nan
        if _status(model, T, rho, point) >= FAILED:
            high, was_gas_above = rho, False
        else:
            miss, _, slope = _miss(kind, target, T, rho, point)
            nearest = rho
            if abs(miss) < 1e-2 * BRACKET_TOLERANCE:
                return rho, True
            newton = -miss / slope
            if newton < 0:
                high, was_gas_above = rho, True
            else:
                low = rho
        if high < low * (1 + 1e-14):
            return nearest, was_gas_above and low > RHO_FLOOR
        earlier, step = step, _next_factor(rho, newton, earlier, low, high, 4.0)
        rho *= math.exp(step)
    return nearest, False


@kernel
def _across_isotherms(
    model: Record, held: int, a: float, sought: int, b: float, T: float, rho: float
) -> tuple[float, float, bool]:
    """Search in T along a line of constant rho, p or s, on which `sought` rises with T."""
    low, high = model.T_floor * (1 - 1e-15), model.T_ceiling * (1 + 1e-15)
    nearest_T = nearest_rho = math.nan
    step = earlier = math.inf
    was_gas_below = was_gas_above = False
    for _ in range(200):
        trial, found = rho, True
        if held != DENSITY:
            trial, found = _along_isotherm(model, T, rho, held, a)
        newton = math.nan
        if found:
            point = evaluate(model, T, trial)
            found = _status(model, T, trial, point) < FAILED
            if found:
                nearest_T, nearest_rho, rho = T, trial, trial
                f, f_T, f_rho = _miss(held, a, T, rho, point)
                g, g_T, g_rho = _miss(sought, b, T, rho, point)
                g -= g_rho * f / f_rho
                if abs(g) < BRACKET_TOLERANCE:
                    return T, rho, True
                newton = -g / (g_T - g_rho * f_T / f_rho)
        # Only an isentrope leaves the gas region at its hot end, by growing too dense.
        too_dense = held == ENTROPY and model.T_liquid <= T and trial > 0.5 * model.rho_ceiling
        if newton < 0 or (too_dense and not found):
            high, was_gas_above = T, found
        else:
            low, was_gas_below = T, found
        if high < low * (1 + 1e-14):
            return nearest_T, nearest_rho, was_gas_below and was_gas_above
        earlier, step = step, _next_factor(T, newton, earlier, low, high, 0.7)
        T *= math.exp(step)
    return nearest_T, nearest_rho, False


@kernel
def _from_the_cold_side(model: Record, s: float, sought: int, b: float) -> tuple[float, float]:
    """A heavy gas's isentrope can leave the gas region and come back colder, beyond a search from above."""
    for tenths in range(2, 10):
        T = max(0.1 * tenths * model.T_liquid, model.T_floor)
        rho, found = _along_isotherm(model, T, 0.01, ENTROPY, s)
        if found:
            T, rho, _, status = _newton(model, ENTROPY, s, sought, b, T, rho)
            if status < FAILED:
                return T, rho
    return math.nan, math.nan


@kernel
def _row(T: float, rho: float, point: Point, status: int) -> Row:
    h = point.u + point.p / rho
    return T, rho, point.p, point.s, h, point.u, point.dp_dT, point.dp_drho, point.cv, status


@kernel
def _nothing(status: int) -> Row:
    nan = math.nan
    return nan, nan, nan, nan, nan, nan, nan, nan, nan, status


@kernel
def _is_valid(kind: int, value: float) -> bool:
    return (0.0 if kind <= PRESSURE else -math.inf) < value < math.inf


@kernel
def _search(model: Record, held: int, a: float, sought: int, b: float, T: float, rho: float) -> Row:
    solved_T, solved_rho, point, status = _newton(model, held, a, sought, b, T, rho)
    if status >= FAILED:
        if held == TEMPERATURE:
            rho, found = _along_isotherm(model, T, rho, sought, b)
        else:
            T, rho, found = _across_isotherms(model, held, a, sought, b, T, rho)
        if not found and held == ENTROPY and model.T_liquid > 0:
            cold_T, cold_rho = _from_the_cold_side(model, a, sought, b)
            if cold_T > 0:
                T, rho, found = cold_T, cold_rho, True
        if math.isnan(rho):
            return _nothing(NOT_GAS)
        if not found:
            return _row(T, rho, evaluate(model, T, rho), NOT_GAS)
        solved_T, solved_rho, point, status = _newton(model, held, a, sought, b, T, rho)
        if status >= FAILED:  # too close to a critical point or a seam for Newton to improve on
            solved_T, solved_rho, point = T, rho, evaluate(model, T, rho)
            miss = abs(_miss(held, a, T, rho, point)[0]) + abs(_miss(sought, b, T, rho, point)[0])
            if not miss < NOISE:
                return _nothing(NOT_CONVERGED)
            status = classify(model, T, rho, point)

    T, rho, p, s, h, u, dp_dT, dp_drho, cv, _ = _row(solved_T, solved_rho, point, status)
    # Inputs come back exactly as they were given.
    p = a if held == PRESSURE else b if sought == PRESSURE else p
    s = a if held == ENTROPY else b if sought == ENTROPY else s
    if sought == ENERGY:
        u = b
    elif sought > ENTROPY:
        h = b
    return T, rho, p, s, h, u, dp_dT, dp_drho, cv, status


@merged_kernel
def flash(model: Record, held: int, a: float, sought: int, b: float) -> Row:
    """The state where variable `held` is `a` and `sought` is `b`, in the order of _codes.

    With the status NOT_GAS, the row is the nearest gas state on the line held = a, if there is one.
    """
    if not (_is_valid(held, a) and _is_valid(sought, b)):
        return _nothing(INVALID_INPUT)
    T = a if held == TEMPERATURE else model.T_start
    if not model.T_floor <= T <= model.T_ceiling:
        return _nothing(NOT_GAS)
    if held == DENSITY or sought == DENSITY:
        rho = a if held == DENSITY else b
        if not RHO_FLOOR <= rho < model.rho_ceiling:
            return _nothing(NOT_GAS)
    elif held == PRESSURE or sought == PRESSURE:
        rho = guess_density(model, T, a if held == PRESSURE else b)
        rho = _clip(rho, RHO_FLOOR, 0.8 * model.rho_ceiling)
    else:
        rho = 0.01

    if held == TEMPERATURE and sought <= PRESSURE:  # the commonest pairs seldom need a search
        point = evaluate(model, T, rho)
        if sought == DENSITY or abs(point.p - b) < TOLERANCE * min(rho * point.dp_drho, b):
            status = _status(model, T, rho, point)
            if status < FAILED:
                _, _, p, s, h, u, dp_dT, dp_drho, cv, _ = _row(T, rho, point, status)
                return T, rho, p if sought == DENSITY else b, s, h, u, dp_dT, dp_drho, cv, status
        if sought == DENSITY:
            return _nothing(NOT_GAS)
    return _search(model, held, a, sought, b, T, rho)


def flash_many(
    model: Record,
    held: int,
    a: Array,
    sought: int,
    b: Array,
    table: Array,
    status: Array,
    start: int,
    stop: int,
) -> None:
    for i in range(start, stop):
        row = flash(model, held, a[i], sought, b[i])
        values = row[:STATUS]
        for column in range(STATUS):
            table[column, i] = values[column]
        status[i] = row[STATUS]
