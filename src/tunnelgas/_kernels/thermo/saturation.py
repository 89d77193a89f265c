"""Where a substance condenses or freezes, and how far from ideal it is."""

from ..._base.constants import SLACK
from ..._engine.language import Floats, Record, exp, kernel, log, maximum, minimum, routine, sqrt


class Saturation(Record):
    """A `forms.Fluid`."""

    T_critical: float
    p_critical: float
    acentric_factor: float
    p_melting: float
    melting_power: float
    T_low: float
    terms: Floats  # constant, inverse, logarithm, linear, and the three near the critical point
    series_count: int
    series: Floats  # of Chebyshev's polynomials, in sqrt(1 - T/T_critical) from T_critical to T_low
    solid_count: int
    solid_factor: Floats
    solid_power: Floats


@kernel
def solid_term(factor: float, power: float, distance: float) -> float:
    """factor distance^power. Sublimation is seldom measured beyond 0.3, so there the latent heat is held."""
    measured = minimum(distance, 0.3)
    return factor * exp(power * log(measured)) * (1 + power * (distance / measured - 1))


@routine
def log_saturation_pressure(curve: Saturation, T: float) -> float:
    """ln(p/Pa), at or below the critical temperature."""
    on_curve, c = maximum(T, curve.T_low), curve.terms
    result = c[0] + c[1] / on_curve + c[3] * on_curve
    if c[2] != 0:
        result += c[2] * log(on_curve)
    if c[4] != 0:
        result += c[4] * (c[5] - on_curve) / on_curve * (log(c[5] - on_curve) + c[6])
    if curve.series_count:
        gap = curve.T_critical - on_curve
        x = 2 * sqrt(gap / (curve.T_critical - curve.T_low)) - 1
        later = latest = 0.0
        for i in range(curve.series_count - 1, 0, -1):
            latest, later = 2 * x * latest + (curve.series[i] - later), latest
        result += (curve.series[0] + x * latest - later) * gap / on_curve
    if on_curve > T:
        for i in range(curve.solid_count):
            result += solid_term(curve.solid_factor[i], curve.solid_power[i], 1 - T / on_curve) * on_curve / T
    return result


@kernel
def melting_pressure(curve: Saturation, T: float) -> float:
    """Above the critical temperature."""
    return curve.p_melting * exp(curve.melting_power * log(T / curve.T_critical))


@kernel
def condenses(curve: Saturation, T: float, p: float) -> bool:
    if curve.T_critical > T:
        return log(p / SLACK) > log_saturation_pressure(curve, T)
    return p > curve.p_melting and p > melting_pressure(curve, T)


@kernel
def distance_from_ideal(
    T: float, p: float, T_critical: float, p_critical: float, acentric_factor: float
) -> float:
    """An estimate of |Z - 1| from the critical point.

    The second virial coefficient is Tsonopoulos's (1974). The third, a rounding of Orbey and Vera's
    (1983), keeps the estimate from vanishing at the Boyle temperature.
    """
    x = T_critical / T
    x2 = x * x
    x3 = x2 * x
    x8 = x3 * x3 * x2
    second = 0.1445 - 0.330 * x - 0.1385 * x2 - 0.0121 * x3 - 0.000607 * x8
    second += acentric_factor * (0.0637 + 0.331 * x2 - 0.423 * x3 - 0.008 * x8)
    density = x * p / p_critical
    third = (0.014 + 0.024 * x3) * density * density
    return maximum(abs(second * density + third), third)
