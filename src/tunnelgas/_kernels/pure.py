"""A pure gas: an ideal part plus a residual Helmholtz energy."""

import math

import numpy as np

from .._codes import NOT_GAS
from . import model as generic
from .compiler import Layout, Record, implements, kernel
from .ideal import IDEAL_FIELDS, ideal_part
from .limits import LIMIT_FIELDS, range_status
from .model import DOMAIN_FIELDS, Point
from .residual import REDLICH_KWONG, RESIDUAL_FIELDS, VAN_DER_WAALS, cubic_density, residual_part

DTYPE = np.dtype([*DOMAIN_FIELDS, *LIMIT_FIELDS, *IDEAL_FIELDS, *RESIDUAL_FIELDS], align=True)
LAYOUT = Layout("pure", DTYPE)


@implements(generic.evaluate, "pure")
def evaluate(model: Record, T: float, rho: float) -> Point:
    R = model.R
    log_T = math.log(T)
    cp, h, s = ideal_part(model, T, log_T)
    r = residual_part(model, T, log_T, rho)
    return Point(
        rho * R * T * (1 + r.d),
        R * T * (h - 1 + r.t),
        R * (s - math.log(rho * R * T) + r.t - r.alpha),
        rho * R * (1 + r.d - r.dt),
        R * T * (1 + r.d + r.dd),
        R * (cp - 1 + r.t - r.tt),
    )


@kernel
def _on_vapour_branch(model: Record, T: float, rho: float, point: Point) -> bool:
    """Whether the isotherm is concave and rising all the way from zero density.

    Multiparameter equations have spurious stable loops inside the two-phase region.
    """
    if rho >= model.rho_liquid:
        return False
    stiffness = point.dp_drho / (model.R * T)
    Z = point.p / (rho * model.R * T)
    if rho < 0.05 * model.rho_liquid and 0.5 < stiffness <= Z + 1e-12:
        return True
    log_T = math.log(T)
    for tenths in range(1, 10):
        r = residual_part(model, T, log_T, 0.1 * tenths * rho)
        if not stiffness < 1 + r.d + r.dd < 1:
            return False
    return True


@implements(generic.classify, "pure")
def classify(model: Record, T: float, rho: float, point: Point) -> int:
    if model.T_liquid > T and not _on_vapour_branch(model, T, rho, point):
        return NOT_GAS
    return range_status(model, T, rho, point.p)


@implements(generic.guess_density, "pure")
def guess_density(model: Record, T: float, p: float) -> float:
    ideal = p / (model.R * T)
    if model.equation == VAN_DER_WAALS or model.equation == REDLICH_KWONG:
        return cubic_density(model, T, ideal)
    return ideal
