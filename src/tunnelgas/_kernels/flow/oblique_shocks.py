"""Oblique shocks."""

import math
from typing import NamedTuple

from ..._base.constants import SLACK
from ..._engine.language import arcsin, arctan2, cos, kernel, maximum, minimum, routine, sin, sqrt
from ..flash import Row
from ..numerics.roots import TIGHT, advance, begin
from .jump import jump
from .problem import (
    DETACHED,
    NEGATIVE,
    NO_JUMP,
    OUT_OF_BOUNDS,
    SUBSONIC,
    Given,
    Outcome,
    Problem,
    beyond,
    fail,
    grueneisen,
    no_shock,
    sound_speed,
    turned,
    unmatched,
)

RIGHT_ANGLE = math.pi / 2


class Wave(NamedTuple):
    """The flow just behind a shock, with its velocity across and along the shock."""

    state: Row
    across: float
    along: float
    deflection: float


@routine
def wave_at(problem: Problem, given: Given, angle: float) -> Wave:
    oncoming, along = given.velocity * sin(angle), given.velocity * cos(angle)
    behind = jump(problem, given.state, oncoming)
    across = oncoming * minimum(given.state.rho / behind.rho, 1.0)
    return Wave(
        behind, across, along, arctan2((oncoming - across) * along, along * along + oncoming * across)
    )


@routine
def mach_of(given: Given) -> float:
    """1 or more, or NaN if the flow is subsonic."""
    mach = given.velocity / sound_speed(given.state)
    return maximum(mach, 1.0) if mach * SLACK >= 1 else math.nan


@routine
def detachment(problem: Problem, given: Given, mach: float) -> tuple[float, bool]:
    """The wave angle of the largest deflection, and whether it was found or the gas ends before it."""
    if mach < SLACK:
        return RIGHT_ANGLE, True
    # The guess is the perfect gas's, as in NACA Report 1135.
    gamma, m2 = 1 + grueneisen(given.state), mach * mach
    root = sqrt((gamma + 1) * ((gamma + 1) * m2 * m2 + 8 * (gamma - 1) * m2 + 16))
    guess = arcsin(sqrt(minimum(((gamma + 1) * m2 - 4 + root) / (4 * gamma * m2), 1.0)))
    search = begin(guess, 2.0, arcsin(1 / mach), RIGHT_ANGLE, 1e-8)
    while search.going:
        wave = wave_at(problem, given, search.x)
        ratio, calm = given.state.rho / wave.state.rho, sound_speed(wave.state) / wave.across
        # d(rho1/rho2)/d(ln u) along the Hugoniot
        slope = (1 - ratio) * (grueneisen(wave.state) * (1 / ratio - 1) - 2) / (calm * calm - 1)
        cos2 = cos(search.x) * cos(search.x)
        search = advance(search, (ratio + slope * cos2) / (cos2 + ratio * ratio * (1 - cos2)) - 1)
    return search.x, search.found


@routine
def _behind(problem: Problem, given: Given, angle: float) -> Outcome:
    wave = wave_at(problem, given, angle)
    if not wave.state.T > 0:
        return no_shock(NO_JUMP, given.velocity)
    return turned(
        wave.state, sqrt(wave.across * wave.across + wave.along * wave.along), angle, wave.deflection
    )


@routine
def oblique_by_angle(problem: Problem, given: Given) -> Outcome:
    mach = mach_of(given)
    if not mach > 0:
        return no_shock(SUBSONIC, given.velocity)
    if not (arcsin(1 / mach) <= given.target * SLACK and given.target <= RIGHT_ANGLE * SLACK):
        return beyond(OUT_OF_BOUNDS, arcsin(1 / mach))
    return _behind(problem, given, minimum(given.target, RIGHT_ANGLE))


@kernel
def _share(deflection: float, largest: float) -> float:
    """From 0 to 1, and nearly linear in the wave angle on either side of the peak."""
    return 1 - sqrt(maximum(1 - deflection / largest, 0.0))


@routine
def oblique_by_deflection(problem: Problem, given: Given) -> Outcome:
    """The option chooses the strong solution."""
    mach, deflection, strong = mach_of(given), given.target, given.option
    if not mach > 0:
        return no_shock(SUBSONIC, given.velocity)
    if deflection < 0:
        return fail(NEGATIVE)
    peak, found = detachment(problem, given, mach)
    largest = wave_at(problem, given, peak).deflection
    if not (deflection <= largest * SLACK and (found or not strong)):
        return beyond(DETACHED, largest) if found else no_shock(NO_JUMP, given.velocity)

    goal = 0.0 if deflection == 0 else _share(deflection, largest)
    end, sign = (RIGHT_ANGLE, -1.0) if strong else (arcsin(1 / mach), 1.0)
    angle = end + (peak - end) * goal
    if 0 < goal < 1:
        search = begin(angle, 1 / abs(peak - end), minimum(end, peak), maximum(end, peak), TIGHT)
        while search.going:
            share = _share(wave_at(problem, given, search.x).deflection, largest)
            # A gas that burns has no weak shocks.
            search = advance(search, -1.0 if problem.differs and share != share else sign * (share - goal))
        angle = search.x
    result = _behind(problem, given, angle)
    if result.fault or not abs(result.deflection - deflection) < 1e-6:
        return unmatched(problem, given.state, given.velocity, not result.fault)
    return turned(result.state, result.velocity, angle, deflection)


@routine
def max_deflection(problem: Problem, given: Given) -> Outcome:
    mach = mach_of(given)
    if not mach > 0:
        return no_shock(SUBSONIC, given.velocity)
    peak, found = detachment(problem, given, mach)
    return _behind(problem, given, peak) if found else no_shock(NO_JUMP, given.velocity)
