"""Isentropic expansion from a reservoir, and the way back to rest."""

import math

from ..._base.codes import ENTHALPY, ENTROPY, NOT_GAS, PRESSURE
from ..._base.constants import SLACK
from ..._engine.language import cbrt, exp, kernel, log, log1p, maximum, minimum, routine, sqrt
from ..flash import Row, nothing
from ..numerics.roots import TIGHT, advance, begin, is_root
from .isentrope import Line, at_rest, line_through, outcome_at, state_at, to_mach, x_of
from .jump import jump
from .problem import (
    CHOKES,
    LOST,
    NEGATIVE,
    NO_REST,
    NO_THROAT,
    OUT_OF_BOUNDS,
    OUT_OF_REACH,
    SOLVED,
    Given,
    Outcome,
    Problem,
    beyond,
    ended,
    fail,
    sound_speed,
    trial,
)
from .shortcuts import HOT, TO_MACH, TO_MASS_FLUX, shortcut

_INDISTINCT = 1e-11  # from the throat, through rounding
_AT_REST = 1e-10
_ROUNDED_GEOMETRY = 1e-6  # an area ratio this far below 1 is the throat's


@routine
def _by_shortcut(line: Line, kind: int, goal: float, x: float, rho: float) -> Row:
    """From the guesses x and rho. It is NaN unless the line is hot and at rest."""
    if not (HOT < line.T and line.x_dense == 0 and line.kinetic == 0):
        return nothing(NOT_GAS)
    rest = Row(line.T, line.rho, math.nan, line.s, line.h, math.nan, math.nan, math.nan, math.nan, 0)
    return shortcut(line.model, kind, rest, goal, line.T * exp(-x), rho)


@routine
def _at_mach(line: Line, mach: float, fault: int) -> Outcome:
    """With that fault, if it is out of reach."""
    x = log1p(line.grueneisen / 2 * mach * mach)
    state = _by_shortcut(line, TO_MACH, mach, x, line.rho * exp(-x / line.grueneisen))
    if x < _AT_REST:  # where this x is exact, and a search would be lost in the rounding of h
        state = state_at(line, x)[0]
    if not state.T > 0:
        search = to_mach(line, mach)
        if not search.found:
            return outcome_at(line, search.x, fault)
        state = state_at(line, search.x)[0]
    return ended(SOLVED, state, mach * sound_speed(state))


@routine
def expand_to_mach(problem: Problem, given: Given) -> Outcome:
    if given.target < 0:
        return fail(NEGATIVE)
    return _at_mach(line_through(problem.model, given.state, 0.0), given.target, OUT_OF_REACH)


@routine
def down_to_pressure(line: Line, p: float) -> Outcome:
    state = trial(line.model, PRESSURE, p, ENTROPY, line.s, math.nan, math.nan)
    if state.T > 0:
        return ended(SOLVED, state, sqrt(2 * maximum(line.h - state.h, 0.0)))
    search = begin(0.1, 1 / line.grueneisen, 0.0, line.x_floor, TIGHT)
    while search.going:
        search = advance(search, log(p / state_at(line, search.x)[0].p))
    return outcome_at(line, search.x, OUT_OF_REACH)


@routine
def expand_to_pressure(problem: Problem, given: Given) -> Outcome:
    if not 0 < given.target <= given.state.p * SLACK:
        return fail(OUT_OF_BOUNDS)
    return down_to_pressure(line_through(problem.model, given.state, 0.0), given.target)


@routine
def throat_of(line: Line) -> Outcome:
    return _at_mach(line, 1.0, NO_THROAT)


@routine
def _area_scale(ratio: float, supersonic: int) -> float:
    """On each branch, a measure of the area ratio that is nearly linear in x, even at the throat."""
    ratio = maximum(ratio, 1.0)
    if supersonic:
        return sqrt(log(ratio) * (1 + log(ratio)))
    return 1 / (ratio * ratio) / (1 + sqrt(1 - 1 / (ratio * ratio)))


@routine
def expand_to_area_ratio(problem: Problem, given: Given) -> Outcome:
    """The option chooses the supersonic branch."""
    if given.target < 1 - _ROUNDED_GEOMETRY:
        return fail(OUT_OF_BOUNDS)
    line = line_through(problem.model, given.state, 0.0)
    return through_area(line, throat_of(line), given.target, given.option)


@routine
def through_area(line: Line, throat: Outcome, ratio: float, supersonic: int) -> Outcome:
    if throat.fault or ratio < 1 + _INDISTINCT:
        return throat
    goal, x = _area_scale(ratio, supersonic), x_of(line, throat.state)
    choked = throat.state.rho * throat.velocity
    if supersonic and ratio > 1.2:
        rho = throat.state.rho / (ratio * (1 + sqrt(log(ratio))))
        state = _by_shortcut(line, TO_MASS_FLUX, choked / ratio, line.grueneisen * log(line.rho / rho), rho)
        if state.rho < throat.state.rho:
            return ended(SOLVED, state, sqrt(2 * (line.h - state.h)))
    if supersonic:
        search = begin(x + line.grueneisen * goal, 1 / line.grueneisen, x, line.x_floor, TIGHT)
    else:
        search = begin(x * goal, 1 / x, 0.0, x, TIGHT)
    while search.going:
        state, velocity = state_at(line, search.x)
        search = advance(search, _area_scale(choked / (state.rho * velocity), supersonic) - goal)
    return outcome_at(line, search.x, SOLVED if is_root(search) else OUT_OF_REACH)


@routine
def area_change(problem: Problem, given: Given) -> Outcome:
    """From the stream itself, whose state at rest may be beyond the gas. A sonic stream goes on
    supersonic."""
    start, ratio, mach = given.state, given.target, given.velocity / sound_speed(given.state)
    if not (ratio > 0 and mach > 0):
        return fail(OUT_OF_BOUNDS)
    line, flux = line_through(problem.model, start, given.velocity), start.rho * given.velocity
    sign = 1.0 if mach * SLACK >= 1 else -1.0  # of the change in x as the area grows
    low, high = 0.0, line.x_floor if sign > 0 else math.inf
    if ratio < 1:  # it runs towards Mach 1, and no further
        search = begin(
            0.1 * line.grueneisen, 1 / line.grueneisen, 0.0, math.inf if sign > 0 else line.x_floor, TIGHT
        )
        while search.going:
            state, velocity = state_at(line, -sign * search.x)
            search = advance(search, sign * (1 - velocity / sound_speed(state)))
        state, velocity = state_at(line, -sign * search.x)
        if ratio * (1 + _ROUNDED_GEOMETRY) < flux / (state.rho * velocity):
            return beyond(CHOKES if search.found else LOST, flux / (state.rho * velocity))
        if ratio < flux / (state.rho * velocity) * (1 + _INDISTINCT):
            return ended(SOLVED, state, velocity)
        low, high = -search.x, 0.0
    search = begin(
        line.grueneisen * log(ratio) * minimum(mach * mach, 1.0), 1 / line.grueneisen, low, high, TIGHT
    )
    while search.going:
        state, velocity = state_at(line, sign * search.x)
        search = advance(search, log(flux / (ratio * state.rho * velocity)))
    return outcome_at(line, sign * search.x, SOLVED if is_root(search) else OUT_OF_REACH)


@routine
def at_pitot_tube(problem: Problem, state: Row, velocity: float) -> Row:
    supersonic = velocity > sound_speed(state)
    if not supersonic and problem.differs:  # it is taken to react as it meets the tube, at its own pressure
        state = trial(problem.other, PRESSURE, state.p, ENTHALPY, state.h, state.T, math.nan)
    behind = jump(problem, state, velocity) if supersonic else state
    return at_rest(problem.other, behind, velocity * state.rho / behind.rho)


@kernel
def _loss_scale(loss: float) -> float:
    return loss + 2 * cbrt(loss)  # a weak shock's loss is cubic in its strength


@routine
def expand_to_pitot(problem: Problem, given: Given) -> Outcome:
    p0 = given.state.p
    if not 0 < given.target < p0:
        return fail(OUT_OF_BOUNDS)
    line = line_through(problem.model, given.state, 0.0)
    throat = throat_of(line)
    if throat.fault or given.target > p0 * (1 - _INDISTINCT):
        return throat
    goal, x = _loss_scale(log(p0 / given.target)), x_of(line, throat.state)
    search = begin(x + 0.7 * line.grueneisen * goal, 1 / line.grueneisen, x, line.x_floor, TIGHT)
    while search.going:
        state, velocity = state_at(line, search.x)
        search = advance(search, _loss_scale(log(p0 / at_pitot_tube(problem, state, velocity).p)) - goal)
    return outcome_at(line, search.x, SOLVED if is_root(search) else OUT_OF_REACH)


@routine
def stagnation(problem: Problem, given: Given) -> Outcome:
    """With the option, behind a shock if there is one."""
    if given.option:
        rest = at_pitot_tube(problem, given.state, given.velocity)
    else:
        rest = at_rest(problem.model, given.state, given.velocity)
    return ended(SOLVED if rest.T > 0 else NO_REST, rest, 0.0)


@routine
def throat_of_stream(problem: Problem, given: Given) -> Outcome:
    if not given.velocity > 0:
        return fail(OUT_OF_BOUNDS)
    rest = at_rest(problem.model, given.state, given.velocity)
    if not rest.T > 0:
        return fail(NO_REST)
    return throat_of(line_through(problem.model, rest, 0.0))
