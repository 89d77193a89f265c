"""The residual Helmholtz energy of a pure gas."""

import math
from typing import NamedTuple

from .compiler import Record, inner_kernel, merged_kernel
from .elementary import exp

IDEAL, VAN_DER_WAALS, REDLICH_KWONG, MULTIPARAMETER = range(4)
MAX_TERMS = 24
RESIDUAL_FIELDS = [
    ("equation", "i8"),
    *((name, "f8") for name in ("a", "b", "rho_packed", "log_T_reducing", "rho_reducing", "g", "rho_liquid")),
    *((name, "f8", (MAX_TERMS,)) for name in ("n", "t", "d", "c")),
]


class Derivatives(NamedTuple):
    """alpha = a_residual/RT; each d applies delta d/d(delta), each t applies tau d/d(tau)."""

    alpha: float
    d: float
    dd: float
    t: float
    tt: float
    dt: float


@inner_kernel
def _cubic(model: Record, T: float, rho: float) -> Derivatives:
    packing = model.b * rho
    crowding = packing / (1 - packing)
    if model.equation == VAN_DER_WAALS:
        power = 1.0
        pull = pull_d = pull_dd = -model.a * rho / (model.R * T)
    else:
        power = 1.5
        strength = -model.a / (model.b * model.R * T * math.sqrt(T))
        pull = strength * math.log(1 + packing)
        pull_d = strength * packing / (1 + packing)
        pull_dd = pull_d / (1 + packing)
    return Derivatives(
        pull - math.log(1 - packing),
        pull_d + crowding,
        pull_dd + crowding / (1 - packing),
        power * pull,
        power * power * pull,
        power * pull_d,
    )


@inner_kernel
def _multiparameter(model: Record, log_T: float, rho: float) -> Derivatives:
    log_tau = model.log_T_reducing - log_T
    log_delta = math.log(rho / model.rho_reducing)
    alpha = d = dd = t = tt = dt = 0.0
    for i in range(MAX_TERMS):  # a fixed count compiles to vector instructions; unused terms are zero
        c = model.c[i]
        decay = model.g * exp(c * log_delta) * (c > 0)
        term = model.n[i] * exp(model.t[i] * log_tau + model.d[i] * log_delta - decay)
        slope = model.d[i] - c * decay
        alpha += term
        d += term * slope
        dd += term * (slope * slope - c * c * decay)
        t += term * model.t[i]
        tt += term * model.t[i] * model.t[i]
        dt += term * slope * model.t[i]
    return Derivatives(alpha, d, dd, t, tt, dt)


@merged_kernel
def residual_part(model: Record, T: float, log_T: float, rho: float) -> Derivatives:
    if model.equation == IDEAL:
        return Derivatives(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    if model.equation == MULTIPARAMETER:
        return _multiparameter(model, log_T, rho)
    return _cubic(model, T, rho)


@inner_kernel
def cubic_density(model: Record, T: float, ideal_density: float) -> float:
    """The gas root of a cubic equation by Halley's method, or `ideal_density` if that strays."""
    target = model.b * ideal_density
    pull = model.a / (model.b * model.R * T)
    # Both equations are a cubic in x = b rho: ((c3 x + c2) x + c1) x = target.
    if model.equation == VAN_DER_WAALS:
        c3, c2, c1 = pull, -pull, 1 + target
    else:
        pull /= math.sqrt(T)
        c3, c2, c1 = pull, 1 - pull + target, 1.0
    x = target / max(1 + target * (1 - pull), 0.5, 1.25 * target)  # by the second virial coefficient
    for _ in range(12):
        miss, slope = ((c3 * x + c2) * x + c1) * x - target, (3 * c3 * x + 2 * c2) * x + c1
        step = miss * slope / (slope * slope - miss * (3 * c3 * x + c2))
        x -= step
        if abs(step) < 1e-4 * x < 1e-4:
            return x * model.rho_packed
    return ideal_density
