"""How near a flow is to saturation, and what the Freon-12 report derives from sound speeds."""

import math

from ..._base.codes import PRESSURE, TEMPERATURE
from ..._base.constants import SLACK
from ..._engine.language import arctan2, kernel, log, maximum, minimum, routine, sqrt
from ..flash import Row
from ..model import dew_pressure
from ..numerics.roots import TIGHT, advance, begin
from .isentrope import Line, line_through, outcome_at, state_at
from .problem import (
    LOST,
    NEVER_SATURATES,
    OUT_OF_BOUNDS,
    SOLVED,
    TOO_FAST,
    TOO_SLOW,
    Given,
    Outcome,
    Problem,
    beyond,
    ended,
    fail,
    sound_speed,
    trial,
)

_SCAN_STEP = 0.02  # in ln T


@routine
def _supersaturation(line: Line, x: float) -> float:
    state = state_at(line, x)[0]
    return log(state.p / dew_pressure(line.model, minimum(line.model.T_critical, state.T)))


@routine
def saturation_mach(problem: Problem, given: Given) -> Outcome:
    line = line_through(problem.model, given.state, 0.0)
    # A heavy gas's isentrope runs almost along the dew line, so scan for the first crossing.
    low = high = maximum(log(line.T / line.model.T_critical) - 1e-12, 0.0)
    while _supersaturation(line, high) < 0:
        if high >= line.x_floor:
            return outcome_at(line, high, NEVER_SATURATES)
        low, high = high, minimum(high + _SCAN_STEP, line.x_floor)
    # A cubic equation's own critical point may lie a little above the fluid's: then the gas ends first.
    search = begin(low, 1.0, low if state_at(line, low)[0].T > 0 else 0.0, high, TIGHT)
    while search.going:
        search = advance(
            search, _supersaturation(line, search.x) if low < high else 0 * state_at(line, search.x)[0].T - 1
        )
    return outcome_at(line, search.x, SOLVED)


@routine
def dew_point(problem: Problem, given: Given) -> Outcome:
    """At the given pressure, or else the critical point. The outcome's state has only T and p."""
    model, state, coldness = problem.model, given.state, 1.0
    if state.p < dew_pressure(model, model.T_critical):
        search = begin(1.5, 7.0, 1.0, math.inf, TIGHT)
        while search.going:
            search = advance(search, log(state.p / dew_pressure(model, model.T_critical / search.x)))
        coldness = search.x if search.found else math.nan
    nan = math.nan
    return ended(SOLVED, Row(model.T_critical / coldness, nan, state.p, nan, nan, nan, nan, nan, nan, 0), 0.0)


@kernel
def _mach_squared(free: Row, sonic: Row, gain: float) -> float:
    local, far = sound_speed(sonic), sound_speed(free)
    return (local * local - gain * gain) / (far * far)


@routine
def critical_mach(problem: Problem, given: Given) -> Outcome:
    """The target is the lowest pressure coefficient or, with the option, the highest velocity ratio.

    The outcome has the sonic state, and the free stream's velocity. The rule is von Karman and Tsien's, as in
    figure 10 of the Freon-12 report.
    """
    free, lowest = given.state, 1 - given.target * given.target if given.option else given.target
    if not (given.target > 1 if given.option else given.target < 0):
        return fail(OUT_OF_BOUNDS)
    line, a = line_through(problem.model, free, 0.0), sound_speed(free)
    search = begin(0.2 * line.grueneisen, 1 / line.grueneisen, 0.0, line.x_floor, TIGHT)
    while search.going:
        sonic, gain = state_at(line, search.x)
        mach2 = _mach_squared(free, sonic, gain)
        critical, root = 2 * (sonic.p - free.p) / (free.rho * a * a * mach2), sqrt(maximum(1 - mach2, 0.0))
        at_low_speed = critical * root / (1 - critical * mach2 / (2 * (1 + root)))
        search = advance(search, arctan2(lowest, 1.0) - arctan2(at_low_speed, 1.0) if mach2 > 0 else math.nan)
    sonic, gain = state_at(line, search.x)
    return ended(SOLVED if search.found else LOST, sonic, a * sqrt(_mach_squared(free, sonic, gain)))


@routine
def _mixed(problem: Problem, T: float, p: float, share: float) -> Outcome:
    """The heavy gas at its share of the pressure, as in `mixture`, with the mixture's sound speed."""
    heavy = trial(problem.other, TEMPERATURE, T, PRESSURE, maximum(share, 1e-30) * p, math.nan, math.nan)
    air = trial(problem.model, TEMPERATURE, T, PRESSURE, maximum(1 - share, 1e-30) * p, math.nan, math.nan)
    rho, dp_dT = heavy.rho + air.rho, heavy.dp_dT + air.dp_dT
    stiffness, capacity = (
        heavy.rho * heavy.dp_drho + air.rho * air.dp_drho,
        heavy.rho * heavy.cv + air.rho * air.cv,
    )
    return ended(SOLVED, heavy, sqrt((stiffness + T * dp_dT * dp_dT / capacity) / rho))


@routine
def air_fraction(problem: Problem, given: Given) -> Outcome:
    """The given state is pure air's, the target the measured sound speed, and `other` the heavy gas."""
    T, p, speed, fastest = given.state.T, given.state.p, given.target, sound_speed(given.state)
    if speed > fastest * SLACK:
        return beyond(TOO_FAST, fastest)
    # 1/a^2 is nearly linear in the share.
    slope = problem.other.molar_mass / problem.model.molar_mass * speed * speed / (fastest * fastest)
    search = begin(0.9, slope, 0.0, 1.0, TIGHT)
    while search.going and speed > 0:
        slowness = speed / _mixed(problem, T, p, search.x).velocity
        search = advance(search, slowness * slowness - 1)
    mixed = _mixed(problem, T, p, search.x if speed > 0 else 1.0)
    return mixed if abs(mixed.velocity / speed - 1) < SLACK - 1 else beyond(TOO_SLOW, mixed.velocity)
