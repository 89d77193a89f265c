"""Normal shocks: standing, moving and reflected."""

import math

from ..._base.constants import SLACK
from ..._engine.language import maximum, routine, sqrt
from ..flash import Row
from ..numerics.roots import TIGHT, advance, begin
from .jump import jump
from .problem import (
    NO_JUMP,
    SUBSONIC,
    Given,
    Outcome,
    Problem,
    grueneisen,
    no_shock,
    shocked,
    sound_speed,
    unmatched,
)


@routine
def standing_shock(problem: Problem, ahead: Row, velocity: float) -> Outcome:
    if not velocity * SLACK >= sound_speed(ahead):
        return no_shock(SUBSONIC, velocity)
    behind = jump(problem, ahead, velocity)
    if not behind.T > 0:
        return no_shock(NO_JUMP, velocity)
    return shocked(behind, velocity * ahead.rho / behind.rho, 0.0)


@routine
def normal_shock(problem: Problem, given: Given) -> Outcome:
    return standing_shock(problem, given.state, given.velocity)


@routine
def moving_shock(problem: Problem, given: Given) -> Outcome:
    """The target is its speed or, with the option, its Mach number."""
    speed = given.target * sound_speed(given.state) if given.option else given.target
    standing = standing_shock(problem, given.state, speed)
    if standing.fault:
        return standing
    return shocked(standing.state, maximum(speed - standing.velocity, 0.0), speed)


@routine
def reflected_shock(problem: Problem, given: Given) -> Outcome:
    ahead, a = given.state, sound_speed(given.state)
    piston = (2 + grueneisen(ahead)) / 4 * given.velocity / a
    search = begin(piston + sqrt(piston * piston + 1), 1.0, 1.0, math.inf, TIGHT)
    while search.going:
        behind = jump(problem, ahead, search.x * a)
        residual = search.x * (1 - ahead.rho / behind.rho) - given.velocity / a
        # A gas that burns has no slow shocks.
        too_slow = problem.differs and not behind.T > 0 and not search.has_below
        search = advance(search, -search.x if too_slow and search.x < 30 else residual)
    speed = search.x * a
    behind = jump(problem, ahead, speed)
    if not (search.found and abs(speed * (1 - ahead.rho / behind.rho) - given.velocity) < 1e-4 * speed):
        return unmatched(problem, ahead, maximum(given.velocity, speed), search.has_above)
    return shocked(behind, 0.0, speed - given.velocity)
