"""What every flow solver takes and gives, and the one driver that runs them."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..._base.codes import FAILED, NOT_GAS
from ..._engine.language import Columns, Record, dispatched, entry, kernel, loop, routine, sqrt
from ..flash import Flat, Row, flash, flat, nothing
from ..model import ModelRecord, forget

# Why a solver has no result. `flow._messages` has a sentence for each.
(
    SOLVED,
    NAN_STATE,
    NOT_FINITE,
    LOST,
    NEGATIVE,
    SUBSONIC,
    NO_JUMP,
    NO_REST,
    NO_THROAT,
    OUT_OF_REACH,
    OUT_OF_BOUNDS,
    DETACHED,
    TOO_WEAK,
    TOO_FAR,
    NEVER_SATURATES,
    TOO_FAST,
    TOO_SLOW,
) = range(17)


class Problem(Record):
    solve: Callable[..., Any]
    model: ModelRecord
    other: ModelRecord  # the gas behind a shock, or the second gas of two; or else `model` again
    differs: int  # whether `other` is another gas


class Given(NamedTuple):
    state: Row
    velocity: float
    target: float  # what the caller asks for, such as a Mach number; its solver says which
    option: int  # 0 or 1, which chooses between two solutions or two kinds of target
    # Of a tube's driver, which is the problem's `model`
    driver_T: float
    driver_rho: float


class Outcome(NamedTuple):
    """With a fault, the state is the nearest that was reached. A number that does not apply is 0."""

    fault: int
    state: Row
    velocity: float
    shock_speed: float  # along the tube; with a fault, that of the gas into the shock
    angle: float  # of the wave
    deflection: float  # of the flow
    limit: float  # with a fault, the nearest input that has a solution


@dispatched
def solve(problem: Problem, given: Given) -> Outcome:
    return problem.solve(problem, given)


@kernel
def ended(fault: int, state: Row, velocity: float) -> Outcome:
    return Outcome(fault, state, velocity, 0.0, 0.0, 0.0, 0.0)


@kernel
def turned(state: Row, velocity: float, angle: float, deflection: float) -> Outcome:
    return Outcome(SOLVED, state, velocity, 0.0, angle, deflection, 0.0)


@kernel
def shocked(state: Row, velocity: float, shock_speed: float) -> Outcome:
    return Outcome(SOLVED, state, velocity, shock_speed, 0.0, 0.0, 0.0)


@routine
def beyond(fault: int, limit: float) -> Outcome:
    return Outcome(fault, nothing(NOT_GAS), math.nan, math.nan, math.nan, math.nan, limit)


@routine
def fail(fault: int) -> Outcome:
    return beyond(fault, math.nan)


@routine
def no_shock(fault: int, speed: float) -> Outcome:
    return Outcome(fault, nothing(NOT_GAS), math.nan, speed, math.nan, math.nan, math.nan)


@routine
def trial(model: ModelRecord, held: int, a: float, sought: int, b: float, T: float, rho: float) -> Row:
    """`flash`, with NaN where there is no gas state."""
    row = flash(model, held, a, sought, b, T, rho)
    return row if row.status < FAILED else nothing(NOT_GAS)


@kernel
def sound_speed(state: Row) -> float:
    pushed = state.dp_dT / state.rho
    return sqrt(state.dp_drho + state.T * pushed * pushed / state.cv)


@kernel
def grueneisen(state: Row) -> float:
    """(d ln T / d ln rho) at constant s, which is gamma - 1 in a perfect gas."""
    return state.dp_dT / (state.rho * state.cv)


@routine
def _checked(problem: Problem, given: Given) -> Outcome:
    if not given.state.T > 0:
        return fail(NAN_STATE)
    if not abs(given.velocity) + abs(given.target) + given.driver_T < math.inf:
        return fail(NOT_FINITE)
    forget(problem.model)
    forget(problem.other)
    outcome = solve(problem, given)
    size = outcome.state.T + abs(outcome.velocity) + abs(outcome.shock_speed) + abs(outcome.deflection)
    return outcome if outcome.fault or size < math.inf else fail(LOST)


@entry
def flow_one(
    problem: Problem,
    state: Flat,
    velocity: float,
    target: float,
    option: int,
    driver_T: float,
    driver_rho: float,
) -> tuple[int, Flat, float, float, float, float, float]:
    """From the fields of a Given to those of an Outcome."""
    outcome = _checked(problem, Given(Row(*state), velocity, target, option, driver_T, driver_rho))
    fault, end, velocity, shock_speed, angle, deflection, limit = outcome
    return fault, flat(end), velocity, shock_speed, angle, deflection, limit


@loop
def flow_many(
    problem: Problem, given: Columns[Given], outcomes: Columns[Outcome], start: int, stop: int
) -> None:
    for i in range(start, stop):
        outcomes[i] = _checked(problem, given[i])
