"""Steady flow in a duct of constant area, with friction (Fanno) or heat (Rayleigh).

The mass flux G = rho u is fixed, so each state follows from u alone:

    Fanno:     h = h0 - u^2/2         f L/D = (2/G) (p1/u1 - p/u - integral of p/u^2 du) - 2 ln(u/u1)
    Rayleigh:  p = p1 + G (u1 - u)    heat = h + u^2/2 - h0

Both are followed in x = |ln(u/u1)|, which counts towards Mach 1, where the friction and the heat peak.
"""

import math
from typing import NamedTuple

from ..._base.codes import DENSITY, ENTHALPY, PRESSURE
from ..._base.constants import SLACK
from ..._engine.language import exp, kernel, log, maximum, routine, sqrt
from ..flash import Row
from ..model import ModelRecord
from ..numerics.roots import TIGHT, advance, begin, is_root
from .problem import (
    CHOKES,
    LOST,
    NEGATIVE,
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

# Gauss's rule of six points on [0, 1], for each panel of the integral
_NODES = (0.0337652428984240, 0.1693953067668677, 0.3806904069584015)
_WEIGHTS = (0.0856622461895852, 0.1803807865240693, 0.2339569672863455)
_PANEL = 0.3  # in ln u


class Duct(NamedTuple):
    model: ModelRecord
    inlet: Row
    velocity: float
    sign: float  # of the change in u towards Mach 1
    is_heated: int


@routine
def _along(duct: Duct, x: float) -> tuple[Row, float]:
    """The state and the velocity; NaN outside the gas region."""
    inlet, u1 = duct.inlet, duct.velocity
    u = u1 * exp(duct.sign * x)
    rho = inlet.rho * u1 / u
    if duct.is_heated:
        p = inlet.p + inlet.rho * u1 * (u1 - u)
        return trial(duct.model, DENSITY, rho, PRESSURE, p, math.nan, math.nan), u
    return trial(duct.model, DENSITY, rho, ENTHALPY, inlet.h + (u1 * u1 - u * u) / 2, inlet.T, math.nan), u


@routine
def _load(duct: Duct, x: float) -> float:
    """The friction, or the heat, that takes the flow to x."""
    inlet, u1 = duct.inlet, duct.velocity
    state, u = _along(duct, x)
    if duct.is_heated:
        return state.h - inlet.h + (u * u - u1 * u1) / 2
    panels, integral = int(x / _PANEL) + 1, 0.0
    for panel in range(panels):
        for i in range(3):
            before, u_before = _along(duct, x * (panel + _NODES[i]) / panels)
            after, u_after = _along(duct, x * (panel + 1 - _NODES[i]) / panels)
            integral += _WEIGHTS[i] * (before.p / u_before + after.p / u_after)
    thrust = inlet.p / u1 - state.p / u - duct.sign * x / panels * integral
    return 2 * thrust / (inlet.rho * u1) - 2 * duct.sign * x


@kernel
def _duct(problem: Problem, given: Given, is_heated: int) -> Duct:
    """A sonic flow counts as supersonic."""
    sign = -1.0 if given.velocity * SLACK >= sound_speed(given.state) else 1.0
    return Duct(problem.model, given.state, given.velocity, sign, is_heated)


@routine
def _towards_choking(duct: Duct, load: float, scale: float) -> Outcome:
    if load == 0:
        return ended(SOLVED, duct.inlet, duct.velocity)
    sonic = begin(abs(log(duct.velocity / sound_speed(duct.inlet))) / 2, 1.0, 0.0, 40.0, TIGHT)
    while sonic.going:
        state, u = _along(duct, sonic.x)
        sonic = advance(sonic, duct.sign * log(u / sound_speed(state)))
    limit = _load(duct, sonic.x)
    if not load <= limit * SLACK:
        return beyond(CHOKES if is_root(sonic) else OUT_OF_REACH, limit)
    # The load peaks at Mach 1, so the root of what is left of it is nearly linear in x.
    goal = sqrt(maximum(limit - load, 0.0) / scale)
    whole = sqrt(limit / scale)
    search = begin(sonic.x * (1 - goal / whole), whole / sonic.x, 0.0, sonic.x, TIGHT)
    while search.going:
        search = advance(search, goal - sqrt(maximum(limit - _load(duct, search.x), 0.0) / scale))
    state, u = _along(duct, search.x)
    return ended(SOLVED if is_root(search) else LOST, state, u)


@routine
def fanno(problem: Problem, given: Given) -> Outcome:
    if not given.velocity > 0:
        return fail(OUT_OF_BOUNDS)
    if given.target < 0:
        return fail(NEGATIVE)
    return _towards_choking(_duct(problem, given, 0), given.target, 1.0)


@routine
def rayleigh(problem: Problem, given: Given) -> Outcome:
    if not given.velocity > 0:
        return fail(OUT_OF_BOUNDS)
    duct, scale = _duct(problem, given, 1), given.state.p / given.state.rho
    if given.target >= 0:
        return _towards_choking(duct, given.target, scale)
    search = begin(0.01, 1.0, 0.0, 40.0, TIGHT)
    while search.going:
        search = advance(search, (given.target - _load(duct, -search.x)) / scale)
    if not is_root(search):
        return beyond(OUT_OF_REACH, _load(duct, -search.x))
    state, u = _along(duct, -search.x)
    return ended(SOLVED, state, u)


@routine
def behind_nozzle_shock(problem: Problem, given: Given) -> Outcome:
    """The subsonic flow at the target's pressure that has the given one's mass flux and total enthalpy."""
    start, u1 = given.state, given.velocity
    search = begin(start.p / given.target, 1.0, 0.0, math.inf, TIGHT)
    state = start
    while search.going:
        h = start.h + u1 * u1 * (1 - search.x * search.x) / 2
        state = trial(problem.model, PRESSURE, given.target, ENTHALPY, h, start.T, math.nan)
        search = advance(search, log(state.rho * search.x / start.rho))
    return ended(SOLVED if is_root(search) else LOST, state, u1 * search.x)
