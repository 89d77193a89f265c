"""Steady flow in one dimension, at finite rates.

The flow has one unknown beside those of the Rates, and the state follows from what is conserved. That keeps
the fast rates out of every equation but their own, which is what lets a stiff solver take long steps.

Along a duct the unknown is the thrust w = u + p/(rho u), with dw = p/(rho u) d ln A. That is singular at the
frozen sound speed. So through a throat the density is given, and the unknown is the energy: de = p
d(rho)/rho^2.
"""

import math

from ..._engine.language import Floats, Record, Table, clip, entry, exp, kernel, maximum, routine, sqrt
from ..chemistry.rates import Rates, change, held_point

SUBSONIC, THROUGH_THROAT, SUPERSONIC = -1, 0, 1
SOUND, NO_STATE, CHOKED = range(3)
# In `Duct.flow`: the last state found; the total enthalpy; and the reservoir's density, or else rho u A
DENSITY, TEMPERATURE, VELOCITY, ENTHALPY, SCALE = range(5)
PIECES = 20000
_LAST_STEP = 1e-7  # which Newton's method squares


class Duct(Record):
    rates: Rates
    y: Floats  # the flow's unknown, and then those of the rates, whose own arrays are views of these
    slopes: Floats
    jacobian: Table  # a row for each unknown that is moved, and one of room
    least: Floats  # move of each unknown
    flow: Floats
    # A piecewise cubic: each piece's start, and its four coefficients from the highest power down
    knots: Floats
    cubics: Floats


@kernel
def _cubic(duct: Duct, count: int, t: float) -> tuple[float, float]:
    low, high = 0, count
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if duct.knots[middle] <= t else (low, middle)
    t, c = t - duct.knots[low], duct.cubics
    cube, square, linear = c[4 * low] * t, c[4 * low + 1], c[4 * low + 2]
    return ((cube + square) * t + linear) * t + c[4 * low + 3], (3 * cube + 2 * square) * t + linear


@routine
def _find_state(duct: Duct, regime: int, given: float) -> tuple[int, float]:
    """From the last one, at a given density or mass flux. It gives any fault, and the pressure."""
    T, u, h0, step, fault = (
        duct.flow[TEMPERATURE],
        duct.flow[VELOCITY],
        duct.flow[ENTHALPY],
        math.inf,
        NO_STATE,
    )
    if regime == SUBSONIC:  # where a change of area moves the velocity far more than the density
        u = given / duct.flow[DENSITY]
    for _ in range(60):
        rho = given / u if regime else given
        p, e, _, dp_dT, dp_drho, cv = held_point(duct.rates, T, rho)
        if not (p > 0 and dp_drho > 0 and cv > 0):
            return NO_STATE, p
        if step < _LAST_STEP:
            u = u if regime else sqrt(2 * maximum(h0 - e - p / rho, 1e-9 * p / rho))
            duct.flow[DENSITY], duct.flow[TEMPERATURE], duct.flow[VELOCITY] = rho, T, u
            return SOUND, p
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
    return fault, math.nan


@routine
def _fill_slopes(duct: Duct, t: float, regime: int, pieces: int, factor: float) -> int:
    value, slope = _cubic(duct, pieces, t)
    fault, p = _find_state(duct, regime, duct.flow[SCALE] * (1 / value if regime else exp(-exp(t))))
    if fault or factor < 0:  # which asks only for the state
        return fault
    rho, u = duct.flow[DENSITY], duct.flow[VELOCITY]
    change(duct.rates, duct.flow[TEMPERATURE], rho, p)
    duct.slopes[0] = p / rho * (slope / (value * u) if regime else -exp(t))
    pace, size = factor * (1 / u if regime else maximum(slope, 0.0)), 0.0
    for i in range(1, 1 + duct.rates.group_count + duct.rates.count):
        duct.slopes[i] *= pace
        size += abs(duct.slopes[i])
    return SOUND if size < math.inf else NO_STATE


@entry
def slopes(duct: Duct, t: float, regime: int, pieces: int, factor: float, differences: int) -> tuple[int]:
    """t is x, and the cubic is the area; through a throat t is ln ln(rho0/rho), and the cubic the time."""
    fault, size = _fill_slopes(duct, t, regime, pieces, factor), 1 + duct.rates.group_count + duct.rates.count
    if fault or not differences:
        return (fault,)
    for j in range(size):
        duct.jacobian[size][j] = duct.slopes[j]
    for i in range(size):
        unmoved, move = duct.y[i], maximum(1e-8 * abs(duct.y[i]), duct.least[i])
        duct.y[i] = unmoved + move
        fault = _fill_slopes(duct, t, regime, pieces, factor)
        for j in range(size):
            duct.jacobian[i][j] = 0.0 if fault else (duct.slopes[j] - duct.jacobian[size][j]) / move
        duct.y[i] = unmoved
    return (SOUND,)
