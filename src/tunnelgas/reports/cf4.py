"""CF4: Sutton, "Relations for the Thermodynamic and Transport Properties in the Testing Environment
of the Langley Hypersonic CF4 Tunnel", NASA TM-83220, 1981. h is zero at 0 K.
"""

import numpy as np

from .._base.arrays import Value
from .._base.constants import CHAPMAN_ENSKOG
from .._kernels.transport import laws
from ..forms import Eucken, LennardJones, PowerSum
from ..forms._thermo import IdealPart, Polynomial, PowerLaw
from ._relation import relation

__all__ = [
    "MOLAR_MASS",
    "R",
    "collision_integral",
    "collision_integral_fit",
    "conductivity",
    "conductivity_eucken",
    "conductivity_inelastic",
    "conductivity_modified_eucken",
    "conductivity_older_fit",
    "enthalpy_from_pressure_and_density",
    "enthalpy_from_tunnel",
    "entropy_from_tunnel",
    "rotational_collision_number",
    "temperature_from_enthalpy",
    "temperature_from_enthalpy_power_law",
    "viscosity",
    "viscosity_lennard_jones",
    "viscosity_older_fit",
    "viscosity_older_sutherland",
]

R = 94.475  # J/kg/K, eq. 2
MOLAR_MASS = 0.088005  # kg/mol

_OSCILLATORS = ((1307.0, 1), (626.0, 2), (1846.0, 3), (909.0, 3))  # eq. 6
_A = (4.1224, -1.5035e-2, 2.0719e-4, -6.1972e-7, 9.0130e-10, -6.5865e-13, 1.9308e-16)  # eq. 8
_B = (-9.484043e1, 2.668556e1, -2.689611, 1.204362e-1, -1.949093e-3)  # eq. 18
_POWER_LAW = PowerLaw(exponent=0.4503, cp=0.5776, enthalpy=0.3983, entropy=1.283)  # eq. 20-22
_LENNARD_JONES = LennardJones(MOLAR_MASS, diameter=4.520e-10, well_depth=165.5)  # eq. 33, 34
_LENNARD_JONES_RANGE = (0.3 * _LENNARD_JONES.well_depth, 100 * _LENNARD_JONES.well_depth)
VISCOSITY = PowerSum(((1.6112e-6, 1.5),), sutherland=181.1)  # eq. 35
_EUCKEN_FACTOR = 1.32
CONDUCTIVITY = Eucken(_EUCKEN_FACTOR)  # eq. 47
_OLDER_VISCOSITY = (1.5474e-6, 159.38)  # eq. 26, 27
_MODIFIED_EUCKEN = 42.51  # J/kg/K, eq. 38

IDEAL_PART = IdealPart(Polynomial({0: 4.0}, entropy=18.60), _OSCILLATORS)  # eq. 3-6
POLYNOMIAL_PART = IdealPart(Polynomial(dict(enumerate(_A)), enthalpy=10.377, entropy=18.723))  # eq. 7, 10, 12
POWER_LAW_PART = IdealPart(Polynomial({}, entropy=26.42), power_law=_POWER_LAW)
T_RANGE, POLYNOMIAL_RANGE, POWER_LAW_RANGE = (100.0, 1000.0), (100.0, 900.0), (260.0, 860.0)


def _cp(T: Value) -> Value:
    """Eq. 7, which the report uses in all its conductivities."""
    return R * np.polyval(_A[::-1], T)


def _unreduced(reduced_T: Value) -> Value:
    return reduced_T * _LENNARD_JONES.well_depth


@relation((100, 900))
def temperature_from_enthalpy(h: Value) -> Value:
    """Eq. 17: ln T = sum B_n (ln h)^(n-1), h in J/kg; within 0.4 K over 100-900 K.

    >>> round(temperature_from_enthalpy(8.091 * R * 800))
    800
    """
    return np.exp(np.polyval(_B[::-1], np.log(h)))


@relation((220, 870))
def temperature_from_enthalpy_power_law(h: Value) -> Value:
    """Eq. 19: T = 0.08197 h^0.6895, h in J/kg; within 2.6 K over 220-870 K.

    >>> round(temperature_from_enthalpy_power_law(8.091 * R * 800))
    801
    """
    return 0.08197 * h**0.6895


@relation(POWER_LAW_RANGE, lambda p, rho: p / (rho * R))
def enthalpy_from_pressure_and_density(p: Value, rho: Value) -> Value:
    """Eq. 23: h/R = 0.3983 (p/(rho R))^1.4503, in J/kg; within 1 % over 260-860 K.

    The scan has lost its right side, which is eq. 20 with eq. 1.

    >>> round(enthalpy_from_pressure_and_density(R * 800, 1.0) / (R * 800), 3)
    8.081
    """
    return R * _POWER_LAW.enthalpy * (p / (rho * R)) ** (1 + _POWER_LAW.exponent)


@relation(signed=True)
def enthalpy_from_tunnel(h: Value) -> Value:
    """Eq. 24: h/R = (h/R)_t - 2076 K moves the CF4 Tunnel's enthalpy, in J/kg, to the report's zero.

    >>> round(enthalpy_from_tunnel(3000 * R) / R)
    924
    """
    return h - 2076 * R


@relation(signed=True)
def entropy_from_tunnel(s: Value) -> Value:
    """Eq. 25: s/R = (s/R)_t + 0.15 moves the CF4 Tunnel's entropy, in J/kg/K, to the report's zero.

    >>> round(entropy_from_tunnel(30 * R) / R, 2)
    30.15
    """
    return s + 0.15 * R


@relation((230, 460))
def viscosity_older_fit(T: Value) -> Value:
    """Eq. 26: mu = 1.5474e-6 T^2.5 / (T^2 + 159.38 T - 5.3031), in Pa s, over 230-460 K.

    >>> f"{viscosity_older_fit(300):.3g}"
    '1.75e-05'
    """
    factor, sutherland = _OLDER_VISCOSITY
    return factor * T**2.5 / (T**2 + sutherland * T - 5.3031)


@relation((230, 460))
def viscosity_older_sutherland(T: Value) -> Value:
    """Eq. 27: mu = 1.5474e-6 T^1.5 / (T + 159.38), in Pa s, over 230-460 K.

    >>> f"{viscosity_older_sutherland(300):.3g}"
    '1.75e-05'
    """
    factor, sutherland = _OLDER_VISCOSITY
    return factor * T**1.5 / (T + sutherland)


@relation(_LENNARD_JONES_RANGE)
def viscosity_lennard_jones(T: Value) -> Value:
    """Eq. 28: mu = 8.4411e-25 sqrt(M T) / (sigma^2 Omega), in Pa s, with eq. 29, 33 and 34.

    The report advises it outside 132-993 K, in place of eq. 35.

    >>> f"{viscosity_lennard_jones(300):.2g}"
    '1.7e-05'
    """
    area = _LENNARD_JONES.diameter**2 * laws.collision_integral(T / _LENNARD_JONES.well_depth)
    return CHAPMAN_ENSKOG * (MOLAR_MASS * T) ** 0.5 / area


@relation(_LENNARD_JONES_RANGE, _unreduced)
def collision_integral(reduced_T: Value) -> Value:
    """Eq. 29: Omega(2,2) = 1.16145 T*^-0.14874 + 0.52487 exp(-0.7732 T*) + 2.16178 exp(-2.43787 T*).

    T* = T / 165.5 K, from 0.3 to 100.

    >>> round(collision_integral(1.0), 2)
    1.59
    """
    return laws.collision_integral(reduced_T)


@relation((132, 993), _unreduced)
def collision_integral_fit(reduced_T: Value) -> Value:
    """Eq. 31: Omega(2,2) = 0.7607 (1 + 1.094/T*), for T* from 0.8 to 6.

    >>> round(collision_integral_fit(1.0), 2)
    1.59
    """
    return 0.7607 * (1 + 1.094 / reduced_T)


@relation(T_RANGE)
def viscosity(T: Value) -> Value:
    """Eq. 35: mu = 1.6112e-6 T^1.5 / (T + 181.1), in Pa s; within 1 % of most data over 150-870 K.

    >>> f"{viscosity(800):.4g}"
    '3.716e-05'
    """
    return VISCOSITY(T)


@relation((270, 410))
def conductivity_older_fit(T: Value) -> Value:
    """Eq. 36: k = 7.4051e-5 T - 6.2918e-3, in W/m/K, fitted over 270-410 K.

    >>> round(conductivity_older_fit(300), 4)
    0.0159
    """
    return 7.4051e-5 * T - 6.2918e-3


@relation(POLYNOMIAL_RANGE)
def conductivity_modified_eucken(T: Value) -> Value:
    """Eq. 38: k/mu = 1.32 cp + 42.51, in W/m/K, over 100-900 K; about 6 % above the data.

    >>> round(conductivity_modified_eucken(300), 4)
    0.0167
    """
    return VISCOSITY(T) * (_EUCKEN_FACTOR * _cp(T) + _MODIFIED_EUCKEN)


@relation(POLYNOMIAL_RANGE)
def conductivity_eucken(T: Value) -> Value:
    """Eq. 39: k/mu = cp + 118.1, in W/m/K, over 100-900 K; about 12 % below the data.

    >>> round(conductivity_eucken(300), 4)
    0.0142
    """
    return VISCOSITY(T) * (_cp(T) + 118.1)


@relation(POLYNOMIAL_RANGE)
def conductivity_inelastic(T: Value, collision_number: Value = 2.97) -> Value:
    """Eq. 45: k/mu = 1.32 cp + 42.51 - 125.7/Z, in W/m/K, over 100-900 K.

    The report's choice of Z = 2.97 reduces it to eq. 47.

    >>> round(conductivity_inelastic(300), 4)
    0.016
    """
    return VISCOSITY(T) * (_EUCKEN_FACTOR * _cp(T) + _MODIFIED_EUCKEN - 125.7 / collision_number)


@relation(POLYNOMIAL_RANGE)
def rotational_collision_number(T: Value) -> Value:
    """Eq. 46: Z = (4.224 T + 764.6) / (T exp(165.5/T)), over 100-900 K.

    >>> round(rotational_collision_number(900), 1)
    4.2
    """
    return (4.224 * T + 764.6) / (T * np.exp(_LENNARD_JONES.well_depth / T))


@relation(POLYNOMIAL_RANGE)
def conductivity(T: Value) -> Value:
    """Eq. 47: k = 1.32 cp mu, in W/m/K, with eq. 7 and 35; within about 5 % of the data.

    >>> round(conductivity(800), 5)
    0.05264
    """
    return _EUCKEN_FACTOR * _cp(T) * VISCOSITY(T)
