"""Isentropic flow, followed in x = ln(T_start / T)."""

import math
from typing import NamedTuple

from ..._base.codes import ENTHALPY, ENTROPY, TEMPERATURE
from ..._engine.language import exp, kernel, log, log1p, maximum, minimum, routine, sqrt
from ..flash import Row
from ..model import ModelRecord
from ..numerics.roots import TIGHT, Search, advance, begin
from .problem import NEAR_DOME, Outcome, ended, grueneisen, may_be_nonclassical, sound_speed, trial

STEP = 0.03  # in ln rho, of a scan


class Line(NamedTuple):
    """The steady flow that passes through one state."""

    model: ModelRecord
    T: float
    rho: float
    s: float
    h: float
    kinetic: float
    grueneisen: float
    x_floor: float
    x_dense: float  # up to here, the Mach number may fall as well as rise


@routine
def line_through(model: ModelRecord, state: Row, velocity: float) -> Line:
    x_floor = log(state.T / model.T_floor) * (1 - 1e-12)
    x_dense = 0.0
    if may_be_nonclassical(model, state):
        x_dense = minimum(grueneisen(state) * log(state.rho / (NEAR_DOME * model.rho_ceiling)), x_floor)
    return Line(
        model,
        state.T,
        state.rho,
        state.s,
        state.h,
        velocity * velocity / 2,
        grueneisen(state),
        x_floor,
        x_dense,
    )


@routine
def state_at(line: Line, x: float) -> tuple[Row, float]:
    """The state and the velocity; NaN outside the gas region."""
    state = trial(
        line.model,
        TEMPERATURE,
        line.T * exp(-x),
        ENTROPY,
        line.s,
        math.nan,
        line.rho * exp(-x / line.grueneisen),
    )
    return state, sqrt(2 * maximum(line.h - state.h + line.kinetic, 0.0))


@routine
def outcome_at(line: Line, x: float, fault: int) -> Outcome:
    state, velocity = state_at(line, x)
    return ended(fault, state, velocity)


@kernel
def x_of(line: Line, state: Row) -> float:
    return log(line.T / state.T)


@routine
def to_mach(line: Line, mach: float) -> Search:
    """The first place, from rest. In a perfect gas the residual is x itself, less a constant."""
    half, low, high = line.grueneisen / 2, 0.0, line.x_floor
    while low < line.x_dense:
        state, velocity = state_at(line, low + STEP * line.grueneisen)
        if velocity > mach * sound_speed(state):
            high = low + STEP * line.grueneisen
            break
        low += STEP * line.grueneisen
    goal = log1p(half * mach * mach)
    search = begin(goal, 1.0, low if high < line.x_floor else 0.0, high, TIGHT)
    while search.going:
        state, velocity = state_at(line, search.x)
        reached = velocity / sound_speed(state)
        search = advance(search, log1p(half * reached * reached) - goal)
    return search


@routine
def at_rest(model: ModelRecord, state: Row, velocity: float) -> Row:
    gamma, mach = 1 + grueneisen(state), velocity / sound_speed(state)
    warming = log1p((gamma - 1) / 2 * mach * mach)
    near = warming < 0.7  # or the perfect gas is no guide
    T, rho = (
        (state.T * exp(warming), state.rho * exp(warming / (gamma - 1))) if near else (math.nan, math.nan)
    )
    return trial(model, ENTROPY, state.s, ENTHALPY, state.h + velocity * velocity / 2, T, rho)
