"""Finding (T, rho) from any two of T, rho, p, s, h and u, for every kind of model.

A damped Newton iteration in (ln T, ln rho) solves almost every state. Where it strays, two nested
bracketed searches either find the state or find the edge of the gas region nearest to it.
"""

import math
from typing import NamedTuple

from .._base.codes import (
    DENSITY,
    ENERGY,
    ENTHALPY,
    ENTROPY,
    FAILED,
    INVALID_INPUT,
    NOT_CONVERGED,
    NOT_GAS,
    PRESSURE,
    TEMPERATURE,
)
from .._engine.language import clip, exp, kernel, log, maximum, minimum, routine
from .model import ModelRecord, Point, classify, evaluate, guess_density, guess_state, is_stable


class Row(NamedTuple):
    """A solved state, in the order of _codes."""

    T: float
    rho: float
    p: float
    s: float
    h: float
    u: float
    dp_dT: float
    dp_drho: float
    cv: float
    status: int


Flat = tuple[float, float, float, float, float, float, float, float, float, int]  # Python takes a Row slowly

RHO_FLOOR = 1e-100
TOLERANCE = 2e-13  # on a Newton step in the logarithms
# In a gas above this T, a step below this is taken along the tangent, which spares an equilibrium.
_HOT, _LAST_STEP = 1500.0, 2e-11
NOISE = 1e-8  # a step below this that has stopped shrinking is rounding error
BRACKET_TOLERANCE = 1e-10  # on a scaled miss


@kernel
def _growth(step: float) -> float:
    """exp(step), as nearly as Newton's method needs: its last steps are small, and this spares them time."""
    return 1 + step * (1 + 0.5 * step) if abs(step) < 1e-2 else exp(step)


@kernel
def _log_ratio(value: float, target: float) -> float:
    """ln(value/target), in the same way."""
    gap = value - target
    return 2 * gap / (value + target) if abs(gap) < 1e-2 * target else log(value / target)


@kernel
def miss_of(kind: int, target: float, T: float, rho: float, point: Point) -> tuple[float, float, float]:
    """A variable's scaled distance from its target, and the derivatives in ln T and ln rho."""
    if kind == TEMPERATURE:
        return 0.0, 1.0, 0.0
    if kind == DENSITY:
        return 0.0, 0.0, 1.0
    inverse_p = 1 / point.p
    thermal, elastic = T * point.dp_dT * inverse_p, rho * point.dp_drho * inverse_p
    if kind == PRESSURE:
        return _log_ratio(point.p, target), thermal, elastic
    scale = rho * inverse_p
    heat = T * point.cv * scale
    if kind == ENTROPY:
        return T * (point.s - target) * scale, heat, -thermal
    if kind == ENERGY:
        return (point.u - target) * scale, heat, 1 - thermal
    return (point.u - target) * scale + 1, heat + thermal, elastic - thermal


@kernel
def _status(model: ModelRecord, T: float, rho: float, point: Point) -> int:
    return classify(model, T, rho, point) if is_stable(point) else NOT_GAS


@kernel
def _moved(point: Point, T: float, rho: float, step_T: float, step_rho: float) -> Point:
    """To first order in these steps of the logarithms."""
    p = point.p + T * point.dp_dT * step_T + rho * point.dp_drho * step_rho
    gain = point.cv * step_T - point.dp_dT / rho * step_rho  # of entropy
    u = point.u + T * gain + point.p / rho * step_rho
    return Point(p, u, point.s + gain, point.dp_dT, point.dp_drho, point.cv)


@routine
def _newton(
    model: ModelRecord, held: int, a: float, sought: int, b: float, T: float, rho: float, point: Point
) -> tuple[float, float, Point, int]:
    previous = math.inf
    for _ in range(24):
        if not is_stable(point):
            break
        f, f_T, f_rho = miss_of(held, a, T, rho, point)
        g, g_T, g_rho = miss_of(sought, b, T, rho, point)
        determinant = f_T * g_rho - f_rho * g_T
        if determinant == 0:
            break
        step_T = (g * f_rho - f * g_rho) / determinant
        step_rho = (f * g_T - g * f_T) / determinant
        size = abs(step_T) + abs(step_rho)
        if size < TOLERANCE or 0.5 * previous < size < NOISE or abs(f) + abs(g) < 2e-15:
            return T, rho, point, classify(model, T, rho, point)
        if size < _LAST_STEP and _HOT < T * (1 + step_T) <= model.T_ceiling:
            status = classify(model, T, rho, point)
            return T * (1 + step_T), rho * (1 + step_rho), _moved(point, T, rho, step_T, step_rho), status
        if not size < math.inf:
            break
        previous = size

        if held != TEMPERATURE:
            new_T = clip(T * _growth(clip(step_T, -0.7, 0.7)), model.T_floor, model.T_ceiling)
            if abs(step_T) > 0.7 or new_T == model.T_floor or new_T == model.T_ceiling:
                step_rho = -(f + f_T * log(new_T / T)) / f_rho  # still aim at the held variable
            T = new_T
        if held != DENSITY and sought != DENSITY:
            headroom = minimum(0.15 * model.rho_ceiling, 0.5 * (model.rho_ceiling - rho))
            rho = clip(rho * _growth(minimum(step_rho, 20.0)), RHO_FLOOR, rho + headroom)
        point = evaluate(model, T, rho)
    return T, rho, point, NOT_CONVERGED


@kernel
def _next_factor(x: float, step: float, earlier: float, low: float, high: float, reach: float) -> float:
    """ln(next/x): Newton's step if it stays in the bracket and is shrinking, else a bisection."""
    step = clip(step, -reach, reach)
    if low < x * exp(step) < high and (abs(step) < 0.7 * abs(earlier) or abs(step) == reach):
        return step
    return clip(0.5 * (log(low / x) + log(high / x)), -reach, reach)


@routine
def _along_isotherm(model: ModelRecord, T: float, rho: float, kind: int, target: float) -> tuple[float, bool]:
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
            miss, _, slope = miss_of(kind, target, T, rho, point)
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
        rho *= exp(step)
    return nearest, False


@routine
def _across_isotherms(
    model: ModelRecord, held: int, a: float, sought: int, b: float, T: float, rho: float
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
                f, f_T, f_rho = miss_of(held, a, T, rho, point)
                g, g_T, g_rho = miss_of(sought, b, T, rho, point)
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
        T *= exp(step)
    return nearest_T, nearest_rho, False


@kernel
def _from_the_cold_side(model: ModelRecord, s: float, sought: int, b: float) -> tuple[float, float]:
    """A heavy gas's isentrope can leave the gas region and come back colder, beyond a search from above."""
    for tenths in range(2, 10):
        T = maximum(0.1 * tenths * model.T_liquid, model.T_floor)
        rho, found = _along_isotherm(model, T, 0.01, ENTROPY, s)
        if found:
            T, rho, _, status = _newton(model, ENTROPY, s, sought, b, T, rho, evaluate(model, T, rho))
            if status < FAILED:
                return T, rho
    return math.nan, math.nan


@kernel
def row_at(T: float, rho: float, point: Point, status: int) -> Row:
    h = point.u + point.p / rho
    return Row(T, rho, point.p, point.s, h, point.u, point.dp_dT, point.dp_drho, point.cv, status)


@kernel
def with_inputs(row: Row, held: int, a: float, sought: int, b: float) -> Row:
    """Inputs come back exactly as they were given."""
    p = a if held == PRESSURE else b if sought == PRESSURE else row.p
    s = a if held == ENTROPY else b if sought == ENTROPY else row.s
    h, u = b if sought == ENTHALPY else row.h, b if sought == ENERGY else row.u
    return Row(row.T, row.rho, p, s, h, u, row.dp_dT, row.dp_drho, row.cv, row.status)


@kernel
def flat(row: Row) -> Flat:
    return row.T, row.rho, row.p, row.s, row.h, row.u, row.dp_dT, row.dp_drho, row.cv, row.status


@kernel
def nothing(status: int) -> Row:
    nan = math.nan
    return Row(nan, nan, nan, nan, nan, nan, nan, nan, nan, status)


@kernel
def _is_valid(kind: int, value: float) -> bool:
    return (0.0 if kind <= PRESSURE else -math.inf) < value < math.inf


@routine
def _search(
    model: ModelRecord, held: int, a: float, sought: int, b: float, T: float, rho: float, point: Point
) -> Row:
    solved_T, solved_rho, point, status = _newton(model, held, a, sought, b, T, rho, point)
    if status >= FAILED:
        if held == TEMPERATURE:
            rho, found = _along_isotherm(model, T, rho, sought, b)
        else:
            T, rho, found = _across_isotherms(model, held, a, sought, b, T, rho)
        if not found and held == ENTROPY and model.T_liquid > 0:
            cold_T, cold_rho = _from_the_cold_side(model, a, sought, b)
            if cold_T > 0:
                T, rho, found = cold_T, cold_rho, True
        if not rho > 0:
            return nothing(NOT_GAS)
        bracketed = evaluate(model, T, rho)
        if not found:
            return row_at(T, rho, bracketed, NOT_GAS)
        solved_T, solved_rho, point, status = _newton(model, held, a, sought, b, T, rho, bracketed)
        if status >= FAILED:  # too close to a critical point or a seam for Newton to improve on
            solved_T, solved_rho, point = T, rho, bracketed
            miss = abs(miss_of(held, a, T, rho, point)[0]) + abs(miss_of(sought, b, T, rho, point)[0])
            if not miss < NOISE + model.seam_gap:
                # At the limit of the supersaturated vapour, rounding can pass for a bracket.
                return row_at(T, rho, point, NOT_GAS) if model.T_liquid > T else nothing(NOT_CONVERGED)
            status = classify(model, T, rho, point)

    return with_inputs(row_at(solved_T, solved_rho, point, status), held, a, sought, b)


@routine
def flash(model: ModelRecord, held: int, a: float, sought: int, b: float, T: float, rho: float) -> Row:
    """The state where variable `held` is `a` and `sought` is `b`. T and rho are guesses, or else NaN.

    With the status NOT_GAS, the row is the nearest gas state on the line held = a, if there is one.
    """
    if not (_is_valid(held, a) and _is_valid(sought, b)):
        return nothing(INVALID_INPUT)
    if held != TEMPERATURE and not T > 0:
        T, guessed_rho = guess_state(model, held, a, sought, b)
        rho = rho if rho > 0 else guessed_rho
    T = a if held == TEMPERATURE else clip(T, model.T_floor, model.T_ceiling) if T > 0 else model.T_start
    if not model.T_floor <= T <= model.T_ceiling:
        return nothing(NOT_GAS)
    if held == DENSITY or sought == DENSITY:
        rho = a if held == DENSITY else b
        if not RHO_FLOOR <= rho < model.rho_ceiling:
            return nothing(NOT_GAS)
    else:
        if not rho > 0:
            has_p = held == PRESSURE or sought == PRESSURE
            rho = guess_density(model, T, a if held == PRESSURE else b) if has_p else 0.01
        rho = clip(rho, RHO_FLOOR, 0.8 * model.rho_ceiling)

    point = evaluate(model, T, rho)
    if held == TEMPERATURE and sought <= PRESSURE:  # the commonest pairs seldom need a search
        if sought == DENSITY or abs(point.p - b) < TOLERANCE * minimum(rho * point.dp_drho, b):
            status = _status(model, T, rho, point)
            if status < FAILED:
                return with_inputs(row_at(T, rho, point, status), held, a, sought, b)
        if sought == DENSITY:
            return nothing(NOT_GAS)
    return _search(model, held, a, sought, b, T, rho, point)
