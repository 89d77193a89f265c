"""The residual Helmholtz energy of a pure gas.

Redlich and Kwong's equation is eq. A1 of the C2F6 report. The multiparameter terms are those of Span and
Wagner, J. Phys. Chem. Ref. Data 25, 1509 (1996).
"""

import math

from ..._engine.language import (
    ABSENT,
    EMPTY,
    Floats,
    Lanes,
    Record,
    Table,
    blocks,
    exp,
    kernel,
    log,
    maximum,
    routine,
    sqrt,
    total,
    where,
)
from ..model import Derivatives

IDEAL, VAN_DER_WAALS, REDLICH_KWONG, MULTIPARAMETER = range(4)


class Terms(Record):
    """n tau^t delta^d, times exp(-g delta^c), or else times exp(-g (delta - c)^2 - beta (tau - gamma)^2)."""

    count: int
    n: Floats
    t: Floats
    d: Floats
    c: Floats
    g: Floats
    beta: Floats = EMPTY
    gamma: Floats = EMPTY


class Residual(Record):
    equation: int
    R: float
    rho_liquid: float  # below the critical temperature, no vapour is as dense
    # Of a cubic equation
    a: float = math.nan
    b: float = math.nan
    # Of a multiparameter one
    T_reducing: float = math.nan
    rho_reducing: float = math.nan
    powers: Terms = ABSENT
    gaussians: Terms = ABSENT
    critical_count: int = 0
    critical: Table = ABSENT  # a row a term: n, a, b, beta, A, B, C, D


@kernel
def _cubic(residual: Residual, T: float, rho: float) -> Derivatives:
    packing = residual.b * rho
    crowding = packing / (1 - packing)
    if residual.equation == VAN_DER_WAALS:
        power = 1.0
        pull = pull_d = pull_dd = -residual.a * rho / (residual.R * T)
    else:
        power = 1.5
        strength = -residual.a / (residual.b * residual.R * T * sqrt(T))
        pull = strength * log(1 + packing)
        pull_d = strength * packing / (1 + packing)
        pull_dd = pull_d / (1 + packing)
    return Derivatives(
        pull - log(1 - packing),
        pull_d + crowding,
        pull_dd + crowding / (1 - packing),
        power * pull,
        power * power * pull,
        power * pull_d,
    )


# A factor of a term, as its logarithm and that one's first two derivatives in the logarithm of its variable
Shape = tuple[Lanes, Lanes, Lanes]


@kernel
def decay(g: Lanes, c: Lanes, x_to_the_c: Lanes) -> Shape:
    """exp(-g x^c)"""
    exponent = -g * x_to_the_c
    return exponent, c * exponent, c * c * exponent


@kernel
def bell(g: Lanes, middle: Lanes, x: Lanes) -> Shape:
    """exp(-g (x - middle)^2)"""
    gap, pull = x - middle, -2 * g * x
    return -g * gap * gap, pull * gap, pull * (gap + x)


@kernel
def _powers(terms: Terms, delta: float, log_tau: float, log_delta: float) -> Derivatives:
    alpha = d = dd = t = tt = dt = 0.0
    square = delta * delta
    for block in blocks(terms.count):
        # delta^c from the binary digits of c, which spares a second exponential
        c = terms.c[block]
        rest = where(c > 3.5, c - 4, c)
        power = where(c > 3.5, square * square, 1.0) * where(rest > 1.5, square, 1.0)
        exponent, slope, bend = decay(terms.g[block], c, power * where(abs(rest - 2) == 1, delta, 1.0))
        by_t, by_d = terms.t[block], terms.d[block] + slope
        term = terms.n[block] * exp(by_t * log_tau + terms.d[block] * log_delta + exponent)
        alpha += term
        d += term * by_d
        dd += term * (by_d * by_d + bend)
        t += term * by_t
        tt += term * by_t * by_t
        dt += term * by_d * by_t
    return Derivatives(total(alpha), total(d), total(dd), total(t), total(tt), total(dt))


@kernel
def _gaussians(terms: Terms, tau: float, delta: float, log_tau: float, log_delta: float) -> Derivatives:
    alpha = d = dd = t = tt = dt = 0.0
    for block in blocks(terms.count):
        dense, cold = (
            bell(terms.g[block], terms.c[block], delta),
            bell(terms.beta[block], terms.gamma[block], tau),
        )
        term = terms.n[block] * exp(
            terms.t[block] * log_tau + terms.d[block] * log_delta + dense[0] + cold[0]
        )
        by_d, by_t = terms.d[block] + dense[1], terms.t[block] + cold[1]
        alpha += term
        d += term * by_d
        dd += term * (by_d * by_d + dense[2])
        t += term * by_t
        tt += term * (by_t * by_t + cold[2])
        dt += term * by_d * by_t
    return Derivatives(total(alpha), total(d), total(dd), total(t), total(tt), total(dt))


@kernel
def is_near_critical(row: Floats, tau: float, delta: float) -> bool:
    """Elsewhere this critical term is below rounding."""
    return row[6] * (delta - 1) * (delta - 1) + row[7] * (tau - 1) * (tau - 1) < 50


@routine
def critical_term(row: Floats, tau: float, delta: float) -> Derivatives:
    """n W^b delta exp(-C x^2 - D y^2); x = delta - 1, y = tau - 1, W = (A |x|^(1/beta) - y)^2 + B |x|^2a."""
    n, a, b, beta, A, B, C, D = row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7]
    x, y = delta - 1 if delta != 1 else 1e-15, tau - 1
    bend, wall = A * exp(log(abs(x)) / beta), B * exp(2 * a * log(abs(x)))
    theta, theta_x = bend - y, bend / (beta * x)
    W = maximum(theta * theta + wall, 1e-200)
    # The derivatives of ln W
    W_x, W_y = 2 * (theta * theta_x + a * wall / x) / W, -2 * theta / W
    curvature = theta_x * theta_x + theta * theta_x * (1 / beta - 1) / x + a * (2 * a - 1) * wall / (x * x)
    W_xx, W_yy, W_xy = 2 * curvature / W - W_x * W_x, 2 / W - W_y * W_y, -2 * theta_x / W - W_x * W_y
    term = n * delta * exp(b * log(W) - C * x * x - D * y * y)
    by_d, by_t = 1 + delta * (b * W_x - 2 * C * x), tau * (b * W_y - 2 * D * y)
    return Derivatives(
        term,
        term * by_d,
        term * (by_d * by_d + by_d - 1 + delta * delta * (b * W_xx - 2 * C)),
        term * by_t,
        term * (by_t * by_t + by_t + tau * tau * (b * W_yy - 2 * D)),
        term * (by_d * by_t + delta * tau * b * W_xy),
    )


NO_RESIDUAL = Derivatives(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@kernel
def plus(a: Derivatives, b: Derivatives, weight: float) -> Derivatives:
    return Derivatives(
        a.alpha + weight * b.alpha,
        a.d + weight * b.d,
        a.dd + weight * b.dd,
        a.t + weight * b.t,
        a.tt + weight * b.tt,
        a.dt + weight * b.dt,
    )


@routine
def residual_part(residual: Residual, T: float, rho: float) -> Derivatives:
    if residual.equation == IDEAL:
        return NO_RESIDUAL
    if residual.equation != MULTIPARAMETER:
        return _cubic(residual, T, rho)
    tau, delta = residual.T_reducing / T, rho / residual.rho_reducing
    log_tau, log_delta = log(tau), log(delta)
    result = _powers(residual.powers, delta, log_tau, log_delta)
    if residual.gaussians.count:
        result = plus(result, _gaussians(residual.gaussians, tau, delta, log_tau, log_delta), 1.0)
    for i in range(residual.critical_count):
        if is_near_critical(residual.critical[i], tau, delta):
            result = plus(result, critical_term(residual.critical[i], tau, delta), 1.0)
    return result


@kernel
def cubic_density(residual: Residual, T: float, ideal_density: float) -> float:
    """The gas root of a cubic equation by Halley's method, or `ideal_density` if that strays."""
    target = residual.b * ideal_density
    pull = residual.a / (residual.b * residual.R * T)
    # Both equations are a cubic in x = b rho: ((c3 x + c2) x + c1) x = target.
    if residual.equation == VAN_DER_WAALS:
        c3, c2, c1 = pull, -pull, 1 + target
    else:
        pull /= sqrt(T)
        c3, c2, c1 = pull, 1 - pull + target, 1.0
    x = target / maximum(maximum(1 + target * (1 - pull), 0.5), 1.25 * target)  # by the second virial term
    for _ in range(12):
        miss, slope = ((c3 * x + c2) * x + c1) * x - target, (3 * c3 * x + 2 * c2) * x + c1
        step = miss * slope / (slope * slope - miss * (3 * c3 * x + c2))
        x -= step
        if abs(step) < 1e-4 * x < 1e-4:
            return x / residual.b
    return ideal_density
