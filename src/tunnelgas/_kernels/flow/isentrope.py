"""Isentropic flow, followed in x = ln(T_start / T)."""

import math
from typing import NamedTuple

from ..._base.codes import ENTHALPY, ENTROPY, TEMPERATURE
from ..._engine.language import exp, kernel, log, log1p, maximum, routine, sqrt
from ..flash import Row
from ..model import ModelRecord
from ..numerics.roots import TIGHT, Search, advance, begin
from .problem import Outcome, ended, grueneisen, sound_speed, trial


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


@routine
def line_through(model: ModelRecord, state: Row, velocity: float) -> Line:
    x_floor = log(state.T / model.T_floor) * (1 - 1e-12)
    return Line(
        model, state.T, state.rho, state.s, state.h, velocity * velocity / 2, grueneisen(state), x_floor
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
    """From rest. In a perfect gas the residual is x itself, less a constant."""
    half = line.grueneisen / 2
    goal = log1p(half * mach * mach)
    search = begin(goal, 1.0, 0.0, line.x_floor, TIGHT)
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
