"""A model's range, its saturation curve, and how ideal the real gas is."""

import math

from .._arrays import Array
from .._codes import ABOVE_PRESSURES, NOT_IDEAL, OUTSIDE_DENSITIES, OUTSIDE_TEMPERATURES, SUPERSATURATED
from .._constants import SLACK
from .compiler import Record, kernel

SERIES_TERMS = 12
LIMIT_FIELDS = [
    *((name, "f8") for name in ("T_min", "T_max", "p_max", "rho_min", "rho_max")),
    *((name, "f8") for name in ("T_critical", "p_critical", "acentric_factor", "assumes_ideal")),
    ("T_curve_low", "f8"),
    ("curve", "f8", (7,)),
    ("curve_series", "f8", (SERIES_TERMS,)),
    ("curve_slope", "f8"),  # -d(ln p)/d(1/T) below T_curve_low
]
IDEAL_TOLERANCE = 0.03


@kernel
def log_saturation_pressure(model: Record, T: float) -> float:
    """ln(p/Pa) at or below the critical temperature; see SaturationCurve."""
    on_curve = max(T, model.T_curve_low)
    c = model.curve
    total = c[0] + c[1] / on_curve + c[3] * on_curve
    if c[2] != 0:
        total += c[2] * math.log(on_curve)
    if c[4] != 0:
        total += c[4] * (c[5] - on_curve) / on_curve * (math.log(c[5] - on_curve) + c[6])
    if model.curve_series[0] != 0:
        distance = 1 - on_curve / model.T_critical
        root = math.sqrt(distance)
        series = 0.0
        for i in range(SERIES_TERMS):
            series = series * root + model.curve_series[SERIES_TERMS - 1 - i]
        total += series * distance * model.T_critical / on_curve
    return total - model.curve_slope * (1 / T - 1 / on_curve)


def saturation_pressures(model: Record, T: Array, out: Array) -> None:
    """Infinite where the gas cannot condense."""
    for i in range(len(T)):
        out[i] = math.inf if T[i] > model.T_critical else math.exp(log_saturation_pressure(model, T[i]))


@kernel
def departure_from_ideal(model: Record, T: float, p: float) -> float:
    """An estimate of |Z - 1| from the critical point.

    The second virial coefficient is Tsonopoulos's (1974). The third, a rounding of Orbey and Vera's
    (1983), keeps the estimate from vanishing at the Boyle temperature.
    """
    x = model.T_critical / T
    x2 = x * x
    x3 = x2 * x
    x8 = x3 * x3 * x2
    second = 0.1445 - 0.330 * x - 0.1385 * x2 - 0.0121 * x3 - 0.000607 * x8
    second += model.acentric_factor * (0.0637 + 0.331 * x2 - 0.423 * x3 - 0.008 * x8)
    density = x * p / model.p_critical
    third = (0.014 + 0.024 * x3) * density * density
    return max(abs(second * density + third), third)


@kernel
def range_status(model: Record, T: float, rho: float, p: float) -> int:
    status = 0
    if model.T_min > T * SLACK or model.T_max * SLACK < T:
        status |= OUTSIDE_TEMPERATURES
    if p > model.p_max * SLACK:
        status |= ABOVE_PRESSURES
    if rho * SLACK < model.rho_min or rho > model.rho_max * SLACK:
        status |= OUTSIDE_DENSITIES
    if model.assumes_ideal and departure_from_ideal(model, T, p) > IDEAL_TOLERANCE:
        status |= NOT_IDEAL
    if model.T_critical > T and math.log(p / SLACK) > log_saturation_pressure(model, T):
        status |= SUPERSATURATED
    return status
