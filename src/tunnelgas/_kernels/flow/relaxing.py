"""Steady flow in one dimension, at finite rates.

The flow has one unknown beside those of the Rates, and the state follows from what is conserved. That keeps
the fast rates out of every equation but their own, which is what lets a stiff solver take long steps.

Along a duct the unknown is the thrust w = u + p/(rho u), with dw = p/(rho u) d ln A. That is singular at the
frozen sound speed. So through a throat the density is given, and the unknown is the energy: de = p
d(rho)/rho^2.
"""

import math
from typing import NamedTuple

from ..._engine.language import (
    Columns,
    Floats,
    Ints,
    Record,
    clip,
    exp,
    kernel,
    log,
    loop,
    maximum,
    routine,
    sqrt,
)
from ..chemistry.rates import Rates, change, held_point
from ..numerics.stiff import SOUND, STALLED, Stiff, advance, begin, interpolate

SUBSONIC, THROUGH_THROAT, SUPERSONIC = -1, 0, 1
NO_STATE, CHOKED = STALLED + 1, STALLED + 2
AREA, MACH, PRESSURE, MOMENTUM = range(4)  # by which a march has a goal: A, u/a, 1/p or 1/(p + rho u^2)
FLOW = 3  # a row has ln rho, ln T and u, ahead of each group's ln Tv and each species' amount
PIECES = 20000
_LAST_STEP = 1e-7  # which Newton's method squares
_TRACE = 1e-6  # an amount below this is held as closely as this one
_PAST_GOAL = 3  # places, for interpolating


class Start(NamedTuple):
    """What one march has of its own, beside its first row."""

    origin: float
    unknown: float  # the flow's
    enthalpy: float  # the total
    scale: float  # rho u A; or through a throat, the reservoir's density
    factor: float  # on the rates
    thinning: float = math.nan  # through a throat, ln(rho0/rho) where x is 0
    goal: float = math.inf


class Course(Record):
    """What marches share. x is the place, and the curve is the area. Through a throat, x is the logarithm
    of ln(rho0/rho) over the thinning, and the curve is the time."""

    regime: int
    measure: int  # of the goals
    tolerance: float
    place_count: int
    places: Floats  # at which rows are wanted
    stops: Floats  # which no step passes; the last is the last place
    # A piecewise cubic: each piece's start, and its four coefficients from the highest power down
    piece_count: int
    knots: Floats
    cubics: Floats
    stride: int  # from one march's coefficients to the next's


class Duct(Stiff):
    """`y` has the flow's unknown, and then those of the rates, whose own arrays are views of ours."""

    rates: Rates
    # From the Course and the Start
    regime: int
    piece_count: int
    knots: Floats
    cubics: Floats
    origin: float
    enthalpy: float
    scale: float
    factor: float
    thinning: float
    # The last state found, with its frozen sound speed; and that of the last step, as a guess to fall back on
    rho: float
    T: float
    u: float
    p: float
    a: float
    good_rho: float
    good_T: float
    good_u: float


@kernel
def _cubic(duct: Duct, x: float) -> tuple[float, float]:
    low, high = 0, duct.piece_count
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if duct.knots[middle] <= x else (low, middle)
    x, c = x - duct.knots[low], duct.cubics
    cube, square, linear = c[4 * low] * x, c[4 * low + 1], c[4 * low + 2]
    return ((cube + square) * x + linear) * x + c[4 * low + 3], (3 * cube + 2 * square) * x + linear


@routine
def _find_state(duct: Duct, given: float) -> int:
    """From the last one, at a given density or mass flux. It gives any fault."""
    regime = duct.regime
    T, u, h0, step, fault = duct.T, duct.u, duct.enthalpy, math.inf, NO_STATE
    if regime == SUBSONIC:  # where a change of area moves the velocity far more than the density
        u = given / duct.rho
    for _ in range(60):
        rho = given / u if regime else given
        p, e, _, dp_dT, dp_drho, cv = held_point(duct.rates, T, rho)
        if not (p > 0 and dp_drho > 0 and cv > 0):
            return NO_STATE
        if step < _LAST_STEP:
            u = u if regime else sqrt(2 * maximum(h0 - e - p / rho, 1e-9 * p / rho))
            duct.rho, duct.T, duct.u, duct.p = rho, T, u, p
            duct.a = sqrt(dp_drho + T * (dp_dT / rho) * (dp_dT / rho) / cv)
            return SOUND
        step_T, step_u = (duct.y[0] - e) / (cv * T), 0.0
        if regime:
            thermal, heat, push = T * dp_dT / rho, h0 - e - p / rho - u * u / 2, (duct.y[0] - u) * u - p / rho
            stiffness = u * u - dp_drho - thermal * thermal / (cv * T)  # u^2 less the frozen a^2
            if regime * stiffness <= 0:
                u, step, fault = u * (1 + 0.05 * regime), math.inf, CHOKED
                continue
            step_u = (push - thermal * (heat - push) / (cv * T)) / stiffness
            step_T = (heat - push - thermal * step_u) / (cv * T)
        step = abs(step_T) + abs(step_u)
        T, u = T * (1 + clip(step_T, -0.5, 1.0)), u * (1 + clip(step_u, -0.3, 0.3))
    return fault


@routine
def _move_to(duct: Duct, x: float) -> tuple[int, float, float]:
    """Find the state there. It gives any fault, and the curve's value and slope."""
    value, slope = _cubic(duct, x)
    given = duct.scale * (1 / value if duct.regime else exp(-duct.thinning * exp(x)))
    if not _find_state(duct, given):
        return SOUND, value, slope
    duct.rho, duct.T, duct.u = (
        duct.good_rho,
        duct.good_T,
        duct.good_u,
    )  # A wild trial may have left a bad guess.
    return _find_state(duct, given), value, slope


@routine
def duct_slopes(duct: Duct, t: float) -> int:
    x = duct.origin + t
    fault, value, slope = _move_to(duct, x)
    if fault:
        return fault
    change(duct.rates, duct.T, duct.rho, duct.p)
    duct.slopes[0] = (
        duct.p / duct.rho * (slope / (value * duct.u) if duct.regime else -duct.thinning * exp(x))
    )
    pace, size = duct.factor * (1 / duct.u if duct.regime else maximum(slope, 0.0)), 0.0
    for i in range(1, duct.size):
        duct.slopes[i] *= pace
        size += abs(duct.slopes[i])
    return SOUND if size < math.inf else NO_STATE


@kernel
def _load(duct: Duct, course: Course, start: Start, firsts: Floats, march: int) -> None:
    duct.regime, duct.piece_count = course.regime, course.piece_count
    duct.origin, duct.y[0], duct.enthalpy = start.origin, start.unknown, start.enthalpy
    duct.scale, duct.factor, duct.thinning = start.scale, start.factor, start.thinning
    for j in range(course.piece_count):
        duct.knots[j] = course.knots[j]
    for j in range(4 * course.piece_count):
        duct.cubics[j] = course.cubics[march * course.stride + j]
    first = march * (FLOW + duct.size - 1)
    duct.rho, duct.T, duct.u = exp(firsts[first]), exp(firsts[first + 1]), firsts[first + 2]
    duct.good_rho, duct.good_T, duct.good_u = duct.rho, duct.T, duct.u
    for j in range(1, duct.size):
        duct.y[j] = firsts[first + FLOW + j - 1]


@kernel
def _set_tolerances(duct: Duct, tolerance: float) -> None:
    for j in range(1, duct.size):
        is_amount = j > duct.rates.group_count
        size = _TRACE if is_amount else 1.0
        duct.relative[j], duct.absolute[j], duct.least[j] = (
            tolerance * is_amount,
            tolerance * size,
            1e-8 * size,
        )
    # T is a small difference of the flow's unknown, in a cold and fast stream.
    size = duct.y[0] if duct.regime else duct.p / duct.rho
    duct.relative[0], duct.absolute[0], duct.least[0] = 1e-14, 1e-2 * tolerance * size, 1e-8 * size


@kernel
def _measured(duct: Duct, measure: int) -> float:
    if measure == AREA:
        return duct.scale / (duct.rho * duct.u)
    if measure == MACH:
        return duct.u / duct.a
    return 1 / (duct.p + (measure == MOMENTUM) * duct.rho * duct.u * duct.u)


@routine
def _march(duct: Duct, course: Course, goal: float, rows: Floats, first: int) -> int:
    """Write a row, and then the flow's unknown, at each place from the origin to a little past the goal."""
    duct.times[0] = 0.0
    fault = _move_to(duct, duct.origin)[0]
    if fault:
        return fault
    _set_tolerances(duct, course.tolerance)
    fault, stop, past_goal = begin(duct), 0, 0
    for k in range(course.place_count):
        t = course.places[k] - duct.origin
        if t < 0:
            continue
        while not fault and duct.times[0] < t:
            while course.stops[stop] - duct.origin <= duct.times[0]:
                stop += 1
            fault = advance(duct, course.stops[stop] - duct.origin)
            duct.good_rho, duct.good_T, duct.good_u = duct.rho, duct.T, duct.u
        if not fault:
            interpolate(duct, t)
            fault = _move_to(duct, course.places[k])[0]
        if fault:
            return fault
        row = first + k * (FLOW + duct.size)
        rows[row], rows[row + 1], rows[row + 2] = log(duct.rho), log(duct.T), duct.u
        for j in range(1, duct.size):
            rows[row + FLOW + j - 1] = duct.y[j]
        rows[row + FLOW + duct.size - 1] = duct.y[0]
        past_goal += _measured(duct, course.measure) > goal
        if past_goal == _PAST_GOAL:
            break
    return SOUND


@loop
def march_many(
    duct: Duct,
    course: Course,
    starts: Columns[Start],
    firsts: Floats,
    rows: Floats,
    faults: Ints,
    ends: Floats,
    start: int,
    stop: int,
) -> None:
    """`firsts` and `rows` are flat. `ends` has the x at which each march ended."""
    for i in range(start, stop):
        own = starts[i]
        _load(duct, course, own, firsts, i)
        faults[i] = _march(duct, course, own.goal, rows, i * course.place_count * (FLOW + duct.size))
        ends[i] = duct.origin + duct.times[0]
