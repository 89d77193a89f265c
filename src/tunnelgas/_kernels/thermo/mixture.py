"""Gases that share a volume without reacting: the sum of the parts at their partial densities."""

import math

from ..._base.codes import NOT_GAS
from ..._engine.language import Floats, minimum, routine
from ..model import (
    NOWHERE,
    Derivatives,
    ModelRecord,
    Point,
    classify,
    departure,
    dew_pressure,
    evaluate,
    forget,
)


class Mixture(ModelRecord):
    count: int
    parts: list[ModelRecord]
    mass_fractions: Floats
    mole_fractions: Floats
    # Room for each part's transport
    viscosities: Floats
    conductivities: Floats
    frozen_conductivities: Floats


@routine
def evaluate_mixture(gas: Mixture, T: float, rho: float) -> Point:
    p = u = s = dp_dT = dp_drho = cv = 0.0
    warm, gas.warm = gas.warm, 1
    for i in range(gas.count):
        part, share = gas.parts[i], gas.mass_fractions[i]
        if not warm:
            forget(part)
        point = evaluate(part, T, share * rho)
        if not (point.p > 0 and point.dp_drho > 0):
            return NOWHERE
        p += point.p
        u += share * point.u
        s += share * point.s
        dp_dT += point.dp_dT
        dp_drho += share * point.dp_drho
        cv += share * point.cv
    return Point(p, u, s, dp_dT, dp_drho, cv)


@routine
def classify_mixture(gas: Mixture, T: float, rho: float, point: Point) -> int:
    status = 0
    for i in range(gas.count):
        part, partial = gas.parts[i], gas.mass_fractions[i] * rho
        status |= classify(part, T, partial, evaluate(part, T, partial))
    return NOT_GAS if status >= NOT_GAS else status


@routine
def dew_pressure_mixture(gas: Mixture, T: float) -> float:
    """The pressure at which the first part reaches its own saturation pressure."""
    lowest = math.inf
    for i in range(gas.count):
        lowest = minimum(lowest, dew_pressure(gas.parts[i], T) / gas.mole_fractions[i])
    return lowest


@routine
def departure_mixture(gas: Mixture, T: float, rho: float) -> Derivatives:
    alpha = d = dd = t = tt = dt = 0.0
    for i in range(gas.count):
        part, share = gas.parts[i], gas.mass_fractions[i]
        r, x = departure(part, T, share * rho), share * part.R / gas.R
        alpha, d, dd = alpha + x * r.alpha, d + x * r.d, dd + x * r.dd
        t, tt, dt = t + x * r.t, tt + x * r.tt, dt + x * r.dt
    return Derivatives(alpha, d, dd, t, tt, dt)
