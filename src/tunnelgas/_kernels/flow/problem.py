"""What every flow solver takes and gives."""

import math
from typing import NamedTuple

from ..._base.codes import FAILED, NOT_GAS
from ..._engine.language import Record, Routine, dispatched, kernel, routine, sqrt
from ..flash import Row, flash, nothing
from ..model import ModelRecord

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
    NO_SINGLE_WAVE,
    NO_FAN,
    UNBALANCED,
    CHOKES,
    DOES_NOT_BURN,
    UNDERDRIVEN,
) = range(23)
NEAR_DOME = 0.02  # of the highest density; a thinner gas is classical, and clear of where a dome leans over


class Problem(Record):
    solve: Routine
    model: ModelRecord
    other: ModelRecord  # the gas behind a shock, or the second gas of two; or else `model` again
    differs: int  # whether `other` is another gas
    has_fan: int  # whether its expansion must spread
    is_steady: int  # whether the outcome has the given total enthalpy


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
    caution: int  # the bits of `paths`


@dispatched
def solve(problem: Problem, given: Given) -> Outcome:
    return problem.solve(problem, given)


@kernel
def ended(fault: int, state: Row, velocity: float) -> Outcome:
    return Outcome(fault, state, velocity, 0.0, 0.0, 0.0, 0.0, 0)


@kernel
def turned(state: Row, velocity: float, angle: float, deflection: float) -> Outcome:
    return Outcome(SOLVED, state, velocity, 0.0, angle, deflection, 0.0, 0)


@kernel
def shocked(state: Row, velocity: float, shock_speed: float) -> Outcome:
    return Outcome(SOLVED, state, velocity, shock_speed, 0.0, 0.0, 0.0, 0)


@kernel
def with_caution(outcome: Outcome, caution: int) -> Outcome:
    fault, state, velocity, shock_speed, angle, deflection, limit, _ = outcome
    return Outcome(fault, state, velocity, shock_speed, angle, deflection, limit, caution)


@routine
def beyond(fault: int, limit: float) -> Outcome:
    return Outcome(fault, nothing(NOT_GAS), math.nan, math.nan, math.nan, math.nan, limit, 0)


@routine
def fail(fault: int) -> Outcome:
    return beyond(fault, math.nan)


@routine
def no_shock(fault: int, speed: float) -> Outcome:
    return Outcome(fault, nothing(NOT_GAS), math.nan, speed, math.nan, math.nan, math.nan, 0)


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
def may_be_nonclassical(model: ModelRecord, state: Row) -> bool:
    """Isentropes can be concave only if cv/R is above 17: Thompson and Lambrakis, J. Fluid Mech. 60, 187
    (1973)."""
    return 1.1 * model.T_liquid > state.T and state.cv > 15 * model.R


@kernel
def grueneisen(state: Row) -> float:
    """(d ln T / d ln rho) at constant s, which is gamma - 1 in a perfect gas."""
    return state.dp_dT / (state.rho * state.cv)


@kernel
def unmatched(problem: Problem, ahead: Row, speed: float, is_bracketed: bool) -> Outcome:
    """No shock gives what is asked. If some give less and some more, the wave is of another kind."""
    is_other_kind = is_bracketed and may_be_nonclassical(problem.other, ahead)
    return no_shock(NO_SINGLE_WAVE if is_other_kind else NO_JUMP, speed)
