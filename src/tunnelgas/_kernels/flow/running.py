"""The one driver that runs every flow solver, and checks what it gives."""

import math

from ..._engine.language import Columns, arcsin, arctan2, cos, entry, loop, routine
from ..flash import Flat, Row, flat
from ..model import Compositions, forget, hold
from .paths import NONCLASSICAL, along_isentrope
from .problem import (
    LOST,
    NAN_STATE,
    NO_FAN,
    NO_JUMP,
    NOT_FINITE,
    UNBALANCED,
    UNDERDRIVEN,
    Given,
    Outcome,
    Problem,
    fail,
    solve,
    with_caution,
)
from .tubes import detonation


@routine
def _if_underdriven(problem: Problem, given: Given, failure: Outcome) -> Outcome:
    """A gas that burns has no slower shock than its detonation, whose speed, angle and deflection are the
    least."""
    slowest = detonation(problem, given)
    if slowest.fault:
        return failure
    angle = arcsin(slowest.shock_speed / given.velocity)
    deflection = angle - arctan2(slowest.shock_speed - slowest.velocity, given.velocity * cos(angle))
    return Outcome(
        UNDERDRIVEN,
        failure.state,
        failure.velocity,
        failure.shock_speed,
        angle,
        deflection,
        slowest.shock_speed,
        0,
    )


@routine
def _checked(problem: Problem, given: Given) -> Outcome:
    if not given.state.T > 0:
        return fail(NAN_STATE)
    if not abs(given.velocity) + abs(given.target) + given.driver_T < math.inf:
        return fail(NOT_FINITE)
    forget(problem.model)
    forget(problem.other)
    outcome = solve(problem, given)
    if outcome.fault == NO_JUMP and problem.differs:
        return _if_underdriven(problem, given, outcome)
    size = outcome.state.T + abs(outcome.velocity) + abs(outcome.shock_speed) + abs(outcome.deflection)
    if outcome.fault or not size < math.inf:
        return outcome if outcome.fault else fail(LOST)
    start, end = given.state, outcome.state
    if problem.is_steady:
        u1, u2 = given.velocity * given.velocity, outcome.velocity * outcome.velocity
        tolerance = (1e-4 + problem.other.seam_gap) * (u1 + u2 + start.p / start.rho)
        if not abs(end.h - start.h + (u2 - u1) / 2) < tolerance:
            return fail(UNBALANCED)
    if end.s == start.s and not problem.differs:
        outcome = with_caution(outcome, along_isentrope(problem.model, start, end))
    return fail(NO_FAN) if problem.has_fan and outcome.caution & NONCLASSICAL else outcome


@entry
def flow_one(
    problem: Problem,
    state: Flat,
    velocity: float,
    target: float,
    option: int,
    driver_T: float,
    driver_rho: float,
) -> tuple[int, Flat, float, float, float, float, float, int]:
    """From the fields of a Given to those of an Outcome."""
    outcome = _checked(problem, Given(Row(*state), velocity, target, option, driver_T, driver_rho))
    fault, end, velocity, shock_speed, angle, deflection, limit, caution = outcome
    return fault, flat(end), velocity, shock_speed, angle, deflection, limit, caution


@loop
def flow_many(
    problem: Problem,
    compositions: Compositions,
    others: Compositions,
    given: Columns[Given],
    outcomes: Columns[Outcome],
    start: int,
    stop: int,
) -> None:
    for i in range(start, stop):
        hold(problem.model, compositions, i)
        hold(problem.other, others, i)
        outcomes[i] = _checked(problem, given[i])
