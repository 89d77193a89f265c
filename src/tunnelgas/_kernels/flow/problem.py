"""What every flow solver takes and gives, and the one driver that runs them."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..._base.codes import FAILED, NOT_GAS
from ..._engine.language import Record, Table, dispatched, entry, kernel, loop, routine, sqrt
from ..flash import Row, flash, nothing
from ..model import Model, forget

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
    model: Model
    other: Model  # the gas behind a shock, or the second gas of two; or else `model` again
    differs: int  # whether `other` is another gas


class Given(NamedTuple):
    state: Row
    velocity: float
    target: float
    option: int


class Outcome(NamedTuple):
    """With a fault, the state is the nearest that was reached, and the numbers are for its message."""

    fault: int
    state: Row
    velocity: float
    value: float
    extra: float


@dispatched
def solve(problem: Problem, given: Given) -> Outcome:
    return problem.solve(problem, given)


@routine
def fail(fault: int, value: float) -> Outcome:
    return Outcome(fault, nothing(NOT_GAS), math.nan, value, math.nan)


@routine
def trial(model: Model, held: int, a: float, sought: int, b: float, T: float, rho: float) -> Row:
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
        return fail(NAN_STATE, math.nan)
    if not abs(given.velocity) + abs(given.target) < math.inf:
        return fail(NOT_FINITE, math.nan)
    forget(problem.model)
    forget(problem.other)
    outcome = solve(problem, given)
    if (
        outcome.fault == SOLVED
        and not outcome.state.T + abs(outcome.velocity) + abs(outcome.value) < math.inf
    ):
        return fail(LOST, math.nan)
    return outcome


Result = tuple[float, float, float, float, float, float, float, float, float, int, int, float, float, float]


@entry
def flow_one(
    problem: Problem,
    T: float,
    rho: float,
    p: float,
    s: float,
    h: float,
    u: float,
    dp_dT: float,
    dp_drho: float,
    cv: float,
    status: int,
    velocity: float,
    target: float,
    option: int,
) -> Result:
    """From a row and the rest of a Given, to a row and the rest of an Outcome."""
    outcome = _checked(
        problem, Given(Row(T, rho, p, s, h, u, dp_dT, dp_drho, cv, status), velocity, target, option)
    )
    T, rho, p, s, h, u, dp_dT, dp_drho, cv, status = outcome.state
    return (
        T,
        rho,
        p,
        s,
        h,
        u,
        dp_dT,
        dp_drho,
        cv,
        status,
        outcome.fault,
        outcome.velocity,
        outcome.value,
        outcome.extra,
    )


@loop
def flow_many(problem: Problem, inputs: Table, option: int, outputs: Table, start: int, stop: int) -> None:
    """The same, with a row of each table for each number."""
    for i in range(start, stop):
        x, y = inputs, outputs
        state = Row(
            x[0][i], x[1][i], x[2][i], x[3][i], x[4][i], x[5][i], x[6][i], x[7][i], x[8][i], int(x[9][i])
        )
        y[10][i], state, y[11][i], y[12][i], y[13][i] = _checked(
            problem, Given(state, x[10][i], x[11][i], option)
        )
        y[0][i], y[1][i], y[2][i], y[3][i], y[4][i], y[5][i], y[6][i], y[7][i], y[8][i], y[9][i] = state
