"""Freon-12: Huber, "Use of Freon-12 as a Fluid for Aerodynamic Testing", NACA TN 1024, 1946.

h is zero for the ideal gas at 0 K, and s is absolute.
"""

import math

import numpy as np

from .._base.arrays import Value
from .._base.constants import (
    ATMOSPHERE,
    BTU,
    FOOT,
    MILLIMETRE_OF_MERCURY,
    RANKINE,
    SECOND_RADIATION_CONSTANT,
    SLUG,
)
from ..forms import IdealPart, Polynomial, PowerSum, SaturationCurve, VanDerWaals
from ._relation import relation

__all__ = ["MOLAR_MASS", "R", "conductivity", "heat_capacity_difference", "pressure", "viscosity"]

MOLAR_MASS = 0.120913  # kg/mol
R = 82.064e-6 * ATMOSPHERE / MOLAR_MASS  # J/kg/K, from the report's 82.064 cm3 atm/mol/K

T_CRITICAL, P_CRITICAL = 384.6, 39.56 * ATMOSPHERE
EQUATION_OF_STATE = VanDerWaals(
    a=27 / 64 * (R * T_CRITICAL) ** 2 / P_CRITICAL, b=R * T_CRITICAL / (8 * P_CRITICAL)
)
# The report's cv is a lost figure. These are Gurvich's (1991), as Burcat's database lists them.
_WAVENUMBERS = (1098, 667, 454.2, 261.5, 322, 922, 437, 1169, 442)
_LN10 = math.log(10)
SATURATION = SaturationCurve(  # eq. 7, taken from base 10 and mmHg to base e and Pa
    T_low=116.099,  # the triple point, which the report does not give
    constant=34.5123 * _LN10 + math.log(MILLIMETRE_OF_MERCURY),
    inverse=-1816.5 * _LN10,
    logarithm=-10.859,
    linear=0.007175 * _LN10,
)

# The report's table, by temperature in degrees Rankine.
_VISCOSITY_TABLE = {402: 2.13e-7, 492: 2.44e-7, 582: 2.74e-7, 672: 3.03e-7}  # slug/ft/s
_CONDUCTIVITY_TABLE = {492: 0.133e-5, 582: 0.178e-5, 672: 0.222e-5, 762: 0.269e-5}  # Btu/s/ft/F
_TRANSPORT_RANGE = (220.0, 425.0)


def _fit_viscosity() -> PowerSum:
    T, mu = np.array(list(_VISCOSITY_TABLE.items())).T
    exponent, log_factor = np.polyfit(np.log(T * RANKINE), np.log(mu * SLUG / FOOT), 1)
    return PowerSum(((math.exp(log_factor), float(exponent)),))


def _fit_conductivity() -> PowerSum:
    T, k = np.array(list(_CONDUCTIVITY_TABLE.items())).T
    slope, intercept = np.polyfit(T * RANKINE, k * BTU / (FOOT * RANKINE), 1, w=1 / k)
    return PowerSum(((float(slope), 1), (float(intercept), 0)))


VISCOSITY, CONDUCTIVITY = _fit_viscosity(), _fit_conductivity()

IDEAL_PART = IdealPart(
    Polynomial({0: 4.0}), tuple((SECOND_RADIATION_CONSTANT * nu, 1) for nu in _WAVENUMBERS)
)
P_MAX = 10 * ATMOSPHERE  # the top of the report's figures
RELAXATION_TIME = 2e-8  # s at 1 atm


@relation()
def pressure(T: Value, rho: Value) -> Value:
    """Eq. 1: p = RT/(v - b) - a/v^2, in Pa; the report trusts it away from condensation.

    >>> round(pressure(294.26, 5.074) / ATMOSPHERE, 2)
    1.0
    """
    return rho * R * T / (1 - EQUATION_OF_STATE.b * rho) - EQUATION_OF_STATE.a * rho**2


@relation()
def heat_capacity_difference(p: Value, rho: Value) -> Value:
    """Eq. 3: cp - cv = R (a v + p v^3) / (2 a b - a v + p v^3), in J/kg/K.

    >>> round(heat_capacity_difference(1.0, 5e-5) / R, 4)
    1.0
    """
    a, b, v = EQUATION_OF_STATE.a, EQUATION_OF_STATE.b, 1 / rho
    return R * (a * v + p * v**3) / (2 * a * b - a * v + p * v**3)


@relation(_TRANSPORT_RANGE)
def viscosity(T: Value) -> Value:
    """A power of T through the report's table (223-373 K, within 0.2 %), in Pa s.

    >>> f"{viscosity(492 / 1.8) * FOOT / SLUG:.3g}"
    '2.44e-07'
    """
    return VISCOSITY(T)


@relation(_TRANSPORT_RANGE)
def conductivity(T: Value) -> Value:
    """A straight line through the report's table (273-423 K, within 0.5 %), in W/m/K.

    >>> f"{conductivity(492 / 1.8) * FOOT * RANKINE / BTU:.3g}"
    '1.33e-06'
    """
    return CONDUCTIVITY(T)
