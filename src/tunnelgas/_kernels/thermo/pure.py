"""A pure gas: an ideal part plus a residual Helmholtz energy."""

import math

from ..._base.codes import FAR_OFF, NOT_GAS, SUPERSATURATED
from ..._engine.language import ABSENT, Routine, clip, exp, kernel, log, maximum, routine, sqrt
from ..model import Derivatives, ModelRecord, Point, is_stable, range_status, with_residual
from ..transport.laws import Laws
from .ideal import Ideal, ideal_part
from .residual import IDEAL, Residual, cubic_density, residual_part
from .saturation import Saturation, condenses, distance_from_ideal, log_saturation_pressure

# A report's model warns beyond these distances from its reference equation.
DENSITY_TOLERANCE, CALORIC_TOLERANCE = 0.03, 0.04
# Nearer to ideal than this, and more dilute, no density effect comes to those.
NEARLY_IDEAL, DILUTE = 0.02, 0.05


class Pure(ModelRecord):
    ideal: Ideal
    residual: Residual
    saturation: Saturation = ABSENT  # if T_critical is 0
    laws: Laws = ABSENT
    dense_transport: Routine
    T_decomposing: float  # as in GasData.decomposition
    theta_decomposing: float
    rigid_cv: float  # over R
    assumes_ideal: int
    has_reference: int
    reference: "Pure" = ABSENT
    # Between these, the dilute gas is known to be near its reference: in cp, and in transport. A negative
    # pair says that the reference has no transport.
    T_true_low: float = 0.0
    T_true_high: float = 0.0
    T_transport_low: float = 0.0
    T_transport_high: float = 0.0


@routine
def evaluate_pure(gas: Pure, T: float, rho: float) -> Point:
    R = gas.R
    cp, h, s = ideal_part(gas.ideal, T, log(T))
    point = Point(rho * R * T, R * T * (h - 1), R * (s - log(rho * R * T)), rho * R, R * T, R * (cp - 1))
    if gas.residual.equation == IDEAL:
        return point
    return with_residual(point, residual_part(gas.residual, T, rho), R, T, rho)


@routine
def on_vapour_branch(residual: Residual, T: float, rho: float, stiffness: float, Z: float) -> bool:
    """Whether the isotherm is concave and rising all the way from zero density. `stiffness` is dp/drho/RT.

    Multiparameter equations have spurious stable loops inside the two-phase region.
    """
    if rho >= residual.rho_liquid:
        return False
    if rho < 0.05 * residual.rho_liquid and 0.5 < stiffness <= Z + 1e-12:
        return True
    for tenths in range(1, 10):
        r = residual_part(residual, T, 0.1 * tenths * rho)
        if not stiffness < 1 + r.d + r.dd < 1:
            return False
    return True


@kernel
def _distance_from_ideal(curve: Saturation, T: float, p: float) -> float:
    return distance_from_ideal(T, p, curve.T_critical, curve.p_critical, curve.acentric_factor)


@kernel
def decomposes(gas: Pure, T: float, p: float) -> bool:
    """Below 1 Pa, a gas that is colder still would take longer than any test."""
    return (
        gas.T_decomposing < T and 1 / gas.T_decomposing - log(maximum(p, 1.0)) / gas.theta_decomposing > 1 / T
    )


@routine
def differs(T: float, rho: float, point: Point, true_rho: float, true: Point) -> bool:
    """Whether density, cp or sound speed is far from the truth, which holds at nearly the same pressure."""
    pushed, true_pushed = point.dp_dT / rho, true.dp_dT / true_rho
    work, true_work = T * pushed * pushed, T * true_pushed * true_pushed
    cp = (point.cv + work / point.dp_drho) / (true.cv + true_work / true.dp_drho)
    a = sqrt((point.dp_drho + work / point.cv) / (true.dp_drho + true_work / true.cv))
    density = rho / (true_rho + (point.p - true.p) / true.dp_drho)
    near = abs(density - 1) < DENSITY_TOLERANCE and abs(cp - 1) < CALORIC_TOLERANCE
    return not (near and abs(a - 1) < CALORIC_TOLERANCE and is_stable(true))


@routine
def true_state(reference: Pure, T: float, rho: float, p: float) -> tuple[float, Point]:
    """The reference's state at nearly the pressure p, sought from `rho`."""
    true = evaluate_pure(reference, T, rho)
    for _ in range(20):
        step = (p - true.p) / (rho * true.dp_drho)
        if not abs(step) > 1e-3:
            break
        rho *= 1 + clip(step, -0.25, 0.25)
        true = evaluate_pure(reference, T, rho)
    return rho, true


@kernel
def status_of_pure(gas: Pure, T: float, rho: float, point: Point) -> int:
    RT = gas.R * T
    if gas.T_liquid > T and not on_vapour_branch(
        gas.residual, T, rho, point.dp_drho / RT, point.p / (rho * RT)
    ):
        return NOT_GAS
    status = range_status(gas, T, rho, point.p)
    if decomposes(gas, T, point.p):
        status |= FAR_OFF
    if gas.T_critical == 0:
        return status
    if condenses(gas.saturation, T, point.p):
        status |= SUPERSATURATED
    if gas.has_reference and gas.T_min <= T <= gas.T_max:
        agrees = gas.T_true_low <= T <= gas.T_true_high
        dilute = rho < DILUTE * gas.reference.residual.rho_liquid
        if not (agrees and dilute and _distance_from_ideal(gas.saturation, T, point.p) < NEARLY_IDEAL):
            true_rho, true = true_state(gas.reference, T, rho, point.p)
            status |= FAR_OFF if differs(T, rho, point, true_rho, true) else 0
    elif gas.assumes_ideal and _distance_from_ideal(gas.saturation, T, point.p) > DENSITY_TOLERANCE:
        status |= FAR_OFF
    return status


@routine
def classify_pure(gas: Pure, T: float, rho: float, point: Point) -> int:
    return status_of_pure(gas, T, rho, point)


@routine
def guess_cubic(gas: Pure, T: float, p: float) -> float:
    return cubic_density(gas.residual, T, p / (gas.R * T))


@routine
def dew_pressure_pure(gas: Pure, T: float) -> float:
    return math.inf if gas.T_critical < T else exp(log_saturation_pressure(gas.saturation, T))


@routine
def departure_pure(gas: Pure, T: float, rho: float) -> Derivatives:
    return residual_part(gas.residual, T, rho)
