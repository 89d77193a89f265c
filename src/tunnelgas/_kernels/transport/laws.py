"""The viscosity and conductivity laws of a pure gas: a dilute law in T, and an addition for the dense gas."""

import math

from ..._base.constants import NEUFELD
from ..._engine.language import (
    EMPTY,
    Floats,
    Record,
    blocks,
    clip,
    exp,
    kernel,
    log,
    maximum,
    routine,
    sqrt,
    total,
)

NONE, CONSTANT, POWER_SUM, LENNARD_JONES, LOG_POLYNOMIAL, A18, A20 = range(7)


class Law(Record):
    """The fields that its form needs: see `tunnelgas.forms`."""

    form: int
    factor: float = math.nan
    T_scale: float = math.nan
    rho_scale: float = math.nan
    low: float = math.nan
    high: float = math.nan
    low_slope: float = math.nan
    high_slope: float = math.nan
    count: int = 0
    c: Floats = EMPTY
    t: Floats = EMPTY
    d: Floats = EMPTY


class Laws(Record):
    viscosity: Law
    conductivity: Law
    is_eucken: int  # whether the conductivity's law is that of k / (cp mu)
    dense_viscosity: Law
    dense_conductivity: Law
    # Conductivity has a peak within this distance of the critical point, in ln T and in ln rho.
    peak_T: float
    peak_rho: float
    # The data end here.
    p_max: float
    rho_max: float


@kernel
def collision_integral(reduced_T: float) -> float:
    a, b, c, d, e, f = NEUFELD
    return a * exp(b * log(reduced_T)) + c * exp(d * reduced_T) + e * exp(f * reduced_T)


@kernel
def a18(x: float) -> float:
    """(mu - mu*) xi by eq. A18 of the C2F6 report, three branches in the reduced density."""
    if x <= 0.1:
        return 16.56e-8 * exp(1.111 * log(x))
    if x <= 0.9:
        return 0.607e-8 * exp(1.739 * log(9.045 * x + 0.63))
    excess, ln10 = maximum(x * x * x - 10.65, 0.0), log(10.0)
    return exp(-ln10 * (exp(ln10 * (0.6439 - 0.1005 * x - 4.75e-4 * excess * excess)) + 3))


@routine
def dilute_law(law: Law, T: float, log_T: float) -> float:
    if law.form == CONSTANT:
        return law.factor
    if law.form == POWER_SUM:
        terms = 0.0
        for block in blocks(law.count):
            terms += law.c[block] * exp(law.t[block] * log_T)
        return total(terms) / (law.factor * T + law.T_scale)
    if law.form == LENNARD_JONES:  # Chapman and Enskog, as eq. 28 of the CF4 report
        return law.factor * sqrt(T) / collision_integral(T / law.T_scale)
    x = clip(log_T, law.low, law.high)
    result, position = 0.0, (2 * x - law.low - law.high) / (law.high - law.low)
    for i in range(law.count - 1, -1, -1):
        result = result * position + law.c[i]
    return exp(result + (law.low_slope if log_T < x else law.high_slope) * (log_T - x))


@routine
def dense_law(law: Law, T: float, rho: float) -> float:
    delta = rho / law.rho_scale
    if law.form == A18:
        return law.factor * a18(delta)
    if law.form == A20:  # of the C2F6 report
        return law.factor * (exp(delta) - 1)
    terms, log_tau, log_delta = 0.0, log(law.T_scale / T), log(delta)
    for block in blocks(law.count):
        terms += law.c[block] * exp(law.t[block] * log_tau + law.d[block] * log_delta)
    return total(terms)
