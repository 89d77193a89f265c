"""Air: Singhal, Savooi and Sandeep, "Visualization of the Key Air Properties Influencing Derived Functions".

h and s have the zeros of NASA CEA's "Air", whose polynomials the paper uses; s refers to 1 bar.
"""

import math

from .._base.arrays import Value
from .._base.constants import BAR, GAS_CONSTANT
from ..forms import Polynomial, PowerSum
from ._relation import relation

__all__ = [
    "MOLAR_MASS",
    "R",
    "conductivity",
    "density_at_one_atmosphere",
    "viscosity",
    "viscosity_sutherland",
]

MOLAR_MASS = 0.0289651159  # kg/mol
R = GAS_CONSTANT / MOLAR_MASS  # J/kg/K


def _nasa_polynomial(a: tuple[float, ...], b1: float, b2: float) -> Polynomial:
    return Polynomial(dict(enumerate(a, start=-2)), enthalpy=b1, entropy=b2 + math.log(BAR))


# fmt: off
BELOW_1000_K = _nasa_polynomial(
    (1.009950160e4, -1.968275610e2, 5.009155110, -5.761013730e-3, 1.066859930e-5, -7.940297970e-9,
     2.185231910e-12), -176.7967310, -3.921504225,
)
ABOVE_1000_K = _nasa_polynomial(
    (2.415214430e5, -1.257874600e3, 5.144558670, -2.138541790e-4, 7.065227840e-8, -1.071483490e-11,
     6.577800150e-16), 6.462263190e3, -8.147411905,
)
# fmt: on

_A, _C, _GOTTLIEB_RITZEL = 1.47e-6, 113.0, 1.53e-4
_SUTHERLAND = PowerSum(((_A, 1.5),), _C)
VISCOSITY = PowerSum(  # a T^1.5 (1 + g (T/C - 1)^2) / (T + C), multiplied out
    (
        (_A * (1 + _GOTTLIEB_RITZEL), 1.5),
        (-2 * _A * _GOTTLIEB_RITZEL / _C, 2.5),
        (_A * _GOTTLIEB_RITZEL / _C**2, 3.5),
    ),
    _C,
)

_LAMBDA, _T_STAR, _RHO_STAR = 25.9778e-3, 132.5, 314.3
_C_BY_POWER = {1: 0.239503, 0.5: 0.00649768, 0: 1, -1: -1.92615, -2: 2.00383, -3: -1.07553, -4: 0.229414}
_D_BY_POWER = {1: 0.402287, 2: 0.356603, 3: -0.163159, 4: 0.138059, 5: -0.0201725}
CONDUCTIVITY = PowerSum(tuple((_LAMBDA * c / _T_STAR**e, e) for e, c in _C_BY_POWER.items()))
DENSE_CONDUCTIVITY = PowerSum(tuple((_LAMBDA * d / _RHO_STAR**e, e) for e, d in _D_BY_POWER.items()))

T_RANGE = (100.0, 1300.0)


@relation((273, 1300))
def density_at_one_atmosphere(T: Value) -> Value:
    """rho = 351.99/T + 344.84/T^2, in kg/m3, over 273-1300 K.

    >>> round(density_at_one_atmosphere(300), 3)
    1.177
    """
    return 351.99 / T + 344.84 / T**2


@relation((273, 1200))
def viscosity_sutherland(T: Value) -> Value:
    """mu = 1.47e-6 T^1.5 / (T + 113), in Pa s, over 273-1200 K.

    >>> f"{viscosity_sutherland(300):.3g}"
    '1.85e-05'
    """
    return _SUTHERLAND(T)


@relation((78, 2500))
def viscosity(T: Value) -> Value:
    """Sutherland's law times Gottlieb and Ritzel's 1 + 1.53e-4 (T/113 - 1)^2, in Pa s, over 78-2500 K.

    >>> f"{viscosity(300):.3g}"
    '1.85e-05'
    """
    return VISCOSITY(T)


@relation(T_RANGE)
def conductivity(T: Value, rho: Value) -> Value:
    """Kadoya's k = Lambda (sum C_i (T/T*)^i + sum D_i (rho/rho*)^i), in W/m/K, over 100-1300 K.

    >>> round(conductivity(300, 1.177), 3)
    0.026
    """
    return CONDUCTIVITY(T) + DENSE_CONDUCTIVITY(rho)
