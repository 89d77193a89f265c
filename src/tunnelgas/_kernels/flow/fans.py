"""Centred expansions: steady round a corner, and unsteady along a tube."""

import math
from typing import NamedTuple

from ..._base.constants import SLACK
from ..._engine.language import Lanes, exp, log, maximum, routine, sqrt, vector
from ..flash import Row
from ..model import ModelRecord, evaluate
from ..numerics.integration import integrate
from ..numerics.roots import TIGHT, advance, begin, is_root
from .isentrope import Line, line_through, outcome_at, state_at, x_of
from .nozzle import down_to_pressure
from .oblique_shocks import mach_of
from .problem import (
    LOST,
    NEGATIVE,
    OUT_OF_BOUNDS,
    OUT_OF_REACH,
    SOLVED,
    SUBSONIC,
    TOO_FAR,
    Given,
    Outcome,
    Problem,
    ended,
    fail,
    no_shock,
    sound_speed,
    turned,
)


class _Fan(NamedTuple):
    line: Line
    end: float  # of x
    steady: bool


@routine
def _slopes(fan: _Fan, t: float, y: Lanes) -> Lanes:
    """x = end t^2 smooths the square root at Mach 1. y is the result so far, and the change in ln rho."""
    line = fan.line
    x, rate = (fan.end * t * t, 2 * fan.end * t) if fan.steady else (fan.end * t, fan.end)
    T, rho = line.T * exp(-x), line.rho * exp(y[1])
    point = evaluate(line.model, T, rho)
    heating = point.dp_dT / (rho * point.cv)
    a2, thinning = point.dp_drho + T * heating * point.dp_dT / rho, rate / heating
    if fan.steady:
        mach2 = 2 * (line.h + line.kinetic - point.u - point.p / rho) / a2
        return vector(thinning * sqrt(maximum(mach2 - 1, 0.0)) / mach2, -thinning, 0.0, 0.0)
    return vector(thinning * sqrt(a2 / (line.model.R * line.T)), -thinning, 0.0, 0.0)


@routine
def _swept(line: Line, x: float, steady: bool) -> float:
    """From the line's start to x, the integral of sqrt(M^2 - 1) d(ln u), or else of -a d(ln rho)."""
    if not state_at(line, x)[0].T > 0:
        return math.nan
    # The tolerance is on an estimate two orders lower; tubes need many fans, and keep nine digits with
    # theirs.
    step, tolerance = 0.25 if abs(x) > (0.02 if steady else 0.2) else 1.0, 1e-11 if steady else 1e-8
    result = integrate(_slopes, _Fan(line, x, steady), vector(0.0, 0.0, 0.0, 0.0), step, tolerance)[0]
    return result if steady else result * sqrt(line.model.R * line.T)


@routine
def gain_between(model: ModelRecord, start: Row, end: Row) -> float:
    """The velocity that an unsteady wave adds between two states of one isentrope."""
    if abs(end.p - start.p) < 3e-3 * start.p:  # as in a search's last steps: du = -dh/a, by the trapezoid
        return (start.h - end.h) * (0.5 / sound_speed(start) + 0.5 / sound_speed(end))
    line = line_through(model, start, 0.0)
    return _swept(line, x_of(line, end), False) if end.T > 0 else math.nan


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
def expansion_to_velocity(problem: Problem, given: Given) -> Outcome:
    if given.target * SLACK < given.velocity:
        return fail(OUT_OF_BOUNDS)
    line, a = line_through(problem.model, given.state, 0.0), sound_speed(given.state)
    search = begin(
        line.grueneisen * (given.target - given.velocity) / a, 1 / line.grueneisen, 0.0, line.x_floor, TIGHT
    )
    last, velocity = given.state, given.velocity
    while search.going:
        state = state_at(line, search.x)[0]
        reached = velocity + gain_between(problem.model, last, state)
        if reached == reached:
            last, velocity = state, reached
        search = advance(search, (reached - given.target) / a)
    if not is_root(search):
        return Outcome(OUT_OF_REACH, last, velocity, 0.0, 0.0, 0.0, velocity, 0)
    return ended(SOLVED, state_at(line, search.x)[0], given.target)
