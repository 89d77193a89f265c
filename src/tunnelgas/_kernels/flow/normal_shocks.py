"""Normal shocks: standing, moving and reflected."""

import math

from ..._base.constants import SLACK
from ..._engine.language import maximum, routine, sqrt
from ..numerics.roots import TIGHT, advance, begin
from .jump import jump
from .problem import NO_JUMP, SOLVED, SUBSONIC, Given, Outcome, Problem, fail, grueneisen, sound_speed


@routine
def normal_shock(problem: Problem, given: Given) -> Outcome:
    """Its value is rho2/rho1."""
    ahead, velocity = given.state, given.velocity
    if not velocity * SLACK >= sound_speed(ahead):
        return fail(SUBSONIC, velocity)
    behind = jump(problem, ahead, velocity)
    if not behind.T > 0:
        return fail(NO_JUMP, velocity)
    return Outcome(SOLVED, behind, velocity * ahead.rho / behind.rho, behind.rho / ahead.rho, math.nan)


@routine
def moving_shock(problem: Problem, given: Given) -> Outcome:
    """The target is its speed or, with the option, its Mach number. Its value is its speed."""
    speed = given.target * sound_speed(given.state) if given.option else given.target
    standing = normal_shock(problem, Given(given.state, speed, 0.0, 0))
    if standing.fault:
        return standing
    return Outcome(SOLVED, standing.state, speed * maximum(1 - 1 / standing.value, 0.0), speed, math.nan)


@routine
def reflected_shock(problem: Problem, given: Given) -> Outcome:
    """Its value is its speed along the tube."""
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
        return fail(NO_JUMP, maximum(given.velocity, speed))
    return Outcome(SOLVED, behind, 0.0, speed - given.velocity, math.nan)
