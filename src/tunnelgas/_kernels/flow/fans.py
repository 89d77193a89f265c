"""Centred expansions: steady round a corner, and unsteady in a tube."""

import math
from typing import NamedTuple

from ..._base.codes import DENSITY, TEMPERATURE
from ..._base.constants import SLACK
from ..._engine.language import Lanes, exp, log, maximum, routine, sqrt, vector
from ..model import evaluate
from ..numerics.integration import integrate
from ..numerics.roots import TIGHT, advance, begin, is_root
from .isentrope import Line, line_through, outcome_at, state_at, x_of
from .jump import jump
from .nozzle import down_to_pressure
from .oblique_shocks import mach_of
from .paths import along_isentrope
from .problem import (
    LOST,
    NEGATIVE,
    OUT_OF_BOUNDS,
    SOLVED,
    SUBSONIC,
    TOO_FAR,
    Given,
    Outcome,
    Problem,
    beyond,
    ended,
    fail,
    no_shock,
    shocked,
    sound_speed,
    trial,
    turned,
    unmatched,
    with_caution,
)


class _Fan(NamedTuple):
    line: Line
    end: float  # of x
    steady: bool


@routine
def _slopes(fan: _Fan, t: float, y: Lanes) -> Lanes:
    """x = end t^2 smooths the square root at Mach 1. y is the result so far, and the change in ln rho."""
    line = fan.line
    T, rho = line.T * exp(-fan.end * t * t), line.rho * exp(y[1])
    point = evaluate(line.model, T, rho)
    heating = point.dp_dT / (rho * point.cv)
    a2, thinning = point.dp_drho + T * heating * point.dp_dT / rho, 2 * fan.end * t / heating
    if fan.steady:
        mach2 = 2 * (line.h + line.kinetic - point.u - point.p / rho) / a2
        return vector(thinning * sqrt(maximum(mach2 - 1, 0.0)) / mach2, -thinning, 0.0, 0.0)
    return vector(thinning * sqrt(a2 / (line.model.R * line.T)), -thinning, 0.0, 0.0)


@routine
def _swept(line: Line, x: float, steady: bool) -> float:
    """From the line's start to x, the integral of sqrt(M^2 - 1) d(ln u), or else of -a d(ln rho)."""
    if not state_at(line, x)[0].T > 0:
        return math.nan
    result = integrate(_slopes, _Fan(line, x, steady), vector(0.0, 0.0, 0.0, 0.0), 0.25, 1e-11)[0]
    return result if steady else result * sqrt(line.model.R * line.T)


@routine
def prandtl_meyer(problem: Problem, given: Given) -> Outcome:
    if not mach_of(given) > 0:
        return no_shock(SUBSONIC, given.velocity)
    if given.target < 0:
        return fail(NEGATIVE)
    line = line_through(problem.model, given.state, given.velocity)
    slope = 0.4 / line.grueneisen
    search = begin(given.target / slope, slope, 0.0, line.x_floor, TIGHT)
    while search.going:
        search = advance(search, _swept(line, search.x, True) - given.target)
    end = outcome_at(line, search.x, SOLVED if search.found else TOO_FAR)
    return Outcome(
        end.fault, end.state, end.velocity, 0.0, 0.0, given.target, given.target + search.last_residual, 0
    )


@routine
def prandtl_meyer_angle(problem: Problem, given: Given) -> Outcome:
    mach = mach_of(given)
    if not mach > 0:
        return no_shock(SUBSONIC, given.velocity)
    line = line_through(problem.model, given.state, given.velocity)
    half = line.grueneisen / 2
    search = begin(log((1 + half * mach * mach) / (1 + half)), 1.0, 0.0, math.inf, TIGHT)
    while search.going:
        state, velocity = state_at(line, -search.x)
        reached = velocity / sound_speed(state)
        search = advance(search, log((1 + half) / (1 + half * reached * reached)))
    sonic, velocity = state_at(line, -search.x)
    turn = _swept(line_through(problem.model, sonic, velocity), search.x, True)
    return turned(sonic, velocity, 0.0, turn) if search.found else fail(LOST)


@routine
def unsteady_expansion(problem: Problem, given: Given) -> Outcome:
    if not 0 < given.target <= given.state.p * SLACK:
        return fail(OUT_OF_BOUNDS)
    line = line_through(problem.model, given.state, 0.0)
    end = down_to_pressure(line, given.target)
    if end.fault:
        return end
    return ended(SOLVED, end.state, given.velocity + maximum(_swept(line, x_of(line, end.state), False), 0.0))


@routine
def shock_tube(problem: Problem, given: Given) -> Outcome:
    """The given state is the driven gas's."""
    driven, a = given.state, sound_speed(given.state)
    driver = trial(problem.model, TEMPERATURE, given.driver_T, DENSITY, given.driver_rho, math.nan, math.nan)
    if not driver.p >= driven.p:
        return beyond(OUT_OF_BOUNDS, driver.p)
    line = line_through(problem.model, driver, 0.0)
    search = begin(1 + 0.25 * log(driver.p / driven.p), 2.0, 1.0, math.inf, TIGHT)
    while search.going:
        behind = jump(problem, driven, search.x * a)
        residual = search.x * (1 - driven.rho / behind.rho)
        if behind.p < driver.p:  # a driver that cannot expand so far needs a stronger shock
            end = down_to_pressure(line, behind.p)
            residual = -search.x if end.fault else residual - _swept(line, x_of(line, end.state), False) / a
        search = advance(search, residual)
    speed = search.x * a
    behind = jump(problem, driven, speed)
    if not (search.found and behind.T > 0):
        return unmatched(problem, driven, speed, search.has_above)
    end = down_to_pressure(line, behind.p if is_root(search) else 0.99 * behind.p)
    if end.fault or not is_root(search):
        return end if end.fault else unmatched(problem, driven, speed, True)
    outcome = shocked(behind, speed * maximum(1 - driven.rho / behind.rho, 0.0), speed)
    return with_caution(outcome, along_isentrope(problem.model, driver, end.state))
