"""Gases that share a volume without reacting.

Their ideal parts add, at their partial densities. The residual part is either one equation for the whole
blend, or the sum of the parts' own, which is Dalton's rule.
"""

import math

from ..._base.codes import FAR_OFF, NOT_GAS, SUPERSATURATED
from ..._base.constants import SLACK
from ..._engine.language import Floats, kernel, minimum, routine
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
    range_status,
    with_residual,
)
from .pure import DILUTE, NEARLY_IDEAL, Pure, differs, on_vapour_branch
from .residual import IDEAL, NO_RESIDUAL, Residual, plus, residual_part
from .saturation import distance_from_ideal
from .splitting import Components, splits

# The test for two phases is made at this share of T, which allows for its cubic equation. It is repeated at
# this share of p, as the colder state may be a liquid.
_COLDER, _LOWER = 0.95, 0.8
# A narrow envelope's critical point and highest pressure are below this multiple of the pseudocritical
# pressure, and the test for two phases would step over that envelope.
_NEAR_CRITICAL = 1.15
# A gas dissolves in the dew up to this share above its critical temperature. The share gives 1/p_sat the
# slope that a simple fluid's has at its critical point, where d ln p / d ln T is 5 to 6.
_DISSOLVING = 0.4


class Mixture(ModelRecord):
    count: int
    parts: list[ModelRecord]
    mass_fractions: Floats
    mole_fractions: Floats
    is_blended: int  # whether `residual` stands in place of the parts' own
    residual: Residual
    # Residual parts that may be truer. The state warns where it differs from one of them.
    rival_count: int
    rivals: list[Residual]
    components: Components
    T_splitting: float  # below this it may have two phases
    # The cold gas's mean critical point
    T_pseudocritical: float
    p_pseudocritical: float
    acentric_factor: float
    # For dense transport: pure gases, each with its mole fraction and its corresponding density over the
    # whole's
    dense_count: int
    dense_gases: list[Pure]
    dense_fractions: Floats
    dense_ratios: Floats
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
    point = Point(p, u, s, dp_dT, dp_drho, cv)
    return with_blend(gas, point, T, rho) if gas.is_blended else point


@kernel
def with_blend(gas: Mixture, ideal: Point, T: float, rho: float) -> Point:
    if gas.residual.equation == IDEAL:
        return ideal
    return with_residual(ideal, residual_part(gas.residual, T, rho), gas.residual.R, T, rho)


@routine
def departure_mixture(gas: Mixture, T: float, rho: float) -> Derivatives:
    if gas.is_blended:
        return plus(NO_RESIDUAL, residual_part(gas.residual, T, rho), gas.residual.R / gas.R)
    result = NO_RESIDUAL
    for i in range(gas.count):
        part, share = gas.parts[i], gas.mass_fractions[i]
        result = plus(result, departure(part, T, share * rho), share * part.R / gas.R)
    return result


@routine
def dew_pressure_mixture(gas: Mixture, T: float) -> float:
    """Raoult's law: 1 / sum(x / p_sat). A part's term fades out above its critical temperature."""
    inverse = 0.0
    for i in range(gas.count):
        part, x = gas.parts[i], gas.mole_fractions[i]
        if part.T_critical < T <= gas.T_critical and (1 + _DISSOLVING) * part.T_critical > T:
            fading = 1 - (T / part.T_critical - 1) / _DISSOLVING
            inverse += x * fading * fading / dew_pressure(part, part.T_critical)
        else:
            inverse += x / dew_pressure(part, T)
    return 1 / inverse if inverse != 0 else math.inf


@routine
def has_rival(gas: Mixture, T: float, rho: float, point: Point) -> bool:
    """Whether any of the rivals gives a state that is far from this one."""
    ours = departure_mixture(gas, T, rho)
    for i in range(gas.rival_count):
        rival = gas.rivals[i]
        gap = plus(residual_part(rival, T, rho), ours, -gas.R / rival.R)
        if differs(T, rho, point, rho, with_residual(point, gap, rival.R, T, rho)):
            return True
    return False


@routine
def _splits(gas: Mixture, T: float, p: float) -> bool:
    """Whether a state above Raoult's dew pressure may have two phases."""
    if not (gas.components.count and p > _NEAR_CRITICAL * gas.p_pseudocritical):
        return True
    return splits(gas.components, _COLDER * T, p) or splits(gas.components, _COLDER * T, _LOWER * p)


@kernel
def is_liquid(residual: Residual, T: float, rho: float) -> bool:
    """Below the critical temperature."""
    r = residual_part(residual, T, rho)
    return not (r.d + r.dd > -1 and on_vapour_branch(residual, T, rho, 1 + r.d + r.dd, 1 + r.d))


@kernel
def whole_status(gas: Mixture, T: float, rho: float, point: Point, status: int) -> int:
    """These bits, with those that belong to no one part."""
    if gas.is_blended and gas.T_liquid > T and is_liquid(gas.residual, T, rho):
        return NOT_GAS
    status |= range_status(gas, T, rho, point.p)
    above_dew = gas.T_splitting > T and point.p > SLACK * dew_pressure_mixture(
        gas, minimum(T, gas.T_critical)
    )
    if above_dew and _splits(gas, T, point.p):
        status |= SUPERSATURATED
    if gas.rival_count and not status & FAR_OFF:
        rival = gas.rivals[0]
        distance = distance_from_ideal(
            T, rho * rival.R * T, gas.T_pseudocritical, gas.p_pseudocritical, gas.acentric_factor
        )
        if not (rho < DILUTE * rival.rho_liquid and distance < NEARLY_IDEAL) and has_rival(
            gas, T, rho, point
        ):
            status |= FAR_OFF
    return status


@routine
def classify_mixture(gas: Mixture, T: float, rho: float, point: Point) -> int:
    status = whole_status(gas, T, rho, point, 0)
    for i in range(gas.count):
        part, partial = gas.parts[i], gas.mass_fractions[i] * rho
        part_status = classify(part, T, partial, evaluate(part, T, partial))
        status |= (
            part_status & ~SUPERSATURATED if part.T_critical > T else part_status
        )  # a part may still freeze
    return NOT_GAS if status >= NOT_GAS else status
