"""Gases that share a volume without reacting: the sum of the parts at their partial densities."""

import math

from ..._base.codes import NOT_GAS
from ..._engine.language import Floats, minimum, routine, sqrt
from ..model import (
    NOWHERE,
    Carried,
    Model,
    Point,
    classify,
    departure,
    dew_pressure,
    evaluate,
    forget,
    transport,
)
from .residual import Derivatives


class Mixture(Model):
    count: int
    parts: list[Model]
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


@routine
def transport_mixture(gas: Mixture, T: float, rho: float, cv: float) -> Carried:
    """Wilke's rule, and Wassiljewa's with Mason and Saxena's coefficients, which are Wilke's."""
    status = 0
    for i in range(gas.count):
        forget(gas.parts[i])
        own = transport(gas.parts[i], T, gas.mass_fractions[i] * rho, math.nan)
        gas.viscosities[i], gas.conductivities[i], gas.frozen_conductivities[i] = own.mu, own.k, own.k_frozen
        status |= own.status
    mu = k = k_frozen = 0.0
    for i in range(gas.count):
        crowd = 0.0
        for j in range(gas.count):
            ratio = gas.parts[i].molar_mass / gas.parts[j].molar_mass
            root = 1 + sqrt(gas.viscosities[i] / gas.viscosities[j] / sqrt(ratio)) if j != i else 2.0
            crowd += gas.mole_fractions[j] * root * root / sqrt(8 * (1 + ratio))
        weight = gas.mole_fractions[i] / crowd
        mu += weight * gas.viscosities[i]
        k += weight * gas.conductivities[i]
        k_frozen += weight * gas.frozen_conductivities[i]
    return Carried(mu, k, k_frozen, status)
