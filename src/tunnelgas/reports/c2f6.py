"""C2F6: Hunt, Jones and Smith, "Use of Hexafluoroethane to Simulate the Inviscid Real-Gas Effects on
Blunt Entry Vehicles", NASA Langley, 1974.
"""

import math

import numpy as np

from .._base.arrays import Value
from .._base.constants import ATMOSPHERE
from .._kernels.transport import laws
from ..forms import IdealPart, Polynomial, RedlichKwong, Reference, SaturationCurve
from ..forms._transport import DenseConductivity, DenseViscosity, PowerSum
from ._relation import relation

__all__ = [
    "MOLAR_MASS",
    "R",
    "conductivity",
    "density_ratio",
    "density_ratio_from_standoff",
    "effective_gamma",
    "residual_conductivity",
    "residual_viscosity",
    "viscosity",
]

R = 60.24225  # J/kg/K, eq. A1
MOLAR_MASS = 0.138017  # kg/mol, which R implies; the report rounds it to 138 g/mol

EQUATION_OF_STATE = RedlichKwong(a=7.657512e2, b=5.133877e-4)  # eq. A1
_CV = {0: 99.52795, 1: 2.608545, 2: -1.926454e-3, 3: 1.857347e-7, -2: -3.473992e5}  # eq. A3, by power of T
RHO_CRITICAL = 611.0
_XI = 0.023735  # as printed; its definition gives 0.02303
STANDOFF = 0.76  # eq. 2
_LN10 = math.log(10)
SATURATION = SaturationCurve(  # eq. A15, taken from base 10 to base e
    T_low=172.222,
    constant=(37.62282521 + 0.52553) * _LN10,
    inverse=-1031.833 * _LN10,
    logarithm=-12.97816132,
    linear=0.01321347 * _LN10,
    near_critical=(-0.597560386, 297.317, 0.25527 * _LN10),
)
VISCOSITY = PowerSum(((12.778e-7, 0.5), (-78.8e-7, 0)))  # eq. A16
CONDUCTIVITY = PowerSum(((9.591e-5, 1), (-0.01163, 0)))  # eq. A19
DENSE_VISCOSITY = DenseViscosity(RHO_CRITICAL, _XI)
DENSE_CONDUCTIVITY = DenseConductivity(RHO_CRITICAL)

IDEAL_PART = IdealPart(Polynomial({power: c / R + (power == 0) for power, c in _CV.items()}))
REFERENCE = Reference(T=172.222, rho=1 / 0.41489, s=443.504, h=68152.7, residual=EQUATION_OF_STATE)
T_CRITICAL, P_CRITICAL, T_TRIPLE = 292.7, 29.4 * ATMOSPHERE, 172.4
T_RANGE = (150.0, 811.0)
RELAXATION_TIME = 2.7e-8  # s at 1 atm


@relation()
def density_ratio(mach: Value, gamma: Value) -> Value:
    """Eq. 1: rho2/rho1 = (gamma + 1) M^2 / ((gamma - 1) M^2 + 2), for M >= 1 and gamma >= 1.

    >>> round(density_ratio(6, 1.059), 1)
    18.0
    """
    return np.where((mach >= 1) & (gamma >= 1), (gamma + 1) * mach**2 / ((gamma - 1) * mach**2 + 2), np.nan)


def gamma_of(mach: Value, density_ratio: Value) -> Value:
    """`effective_gamma`, unchecked."""
    return (density_ratio + 1 - 2 * density_ratio / mach**2) / (density_ratio - 1)


@relation()
def effective_gamma(mach: Value, density_ratio: Value) -> Value:
    """Eq. 1 solved for the gamma that gives this density ratio; both inputs must exceed 1.

    >>> round(effective_gamma(6, 12), 2)
    1.12
    """
    return np.where((mach > 1) & (density_ratio > 1), gamma_of(mach, density_ratio), np.nan)


@relation()
def density_ratio_from_standoff(standoff: Value) -> Value:
    """Eq. 2: rho2/rho1 = 0.76 / standoff, for a hemisphere's shock standoff in radii (below 0.76).

    >>> round(density_ratio_from_standoff(0.05), 1)
    15.2
    """
    return np.where(standoff < STANDOFF, STANDOFF / standoff, np.nan)


@relation(T_RANGE)
def viscosity(T: Value) -> Value:
    """Eq. A16: mu* = (12.778 sqrt(T) - 78.8)e-7, in Pa s; fitted over 230-420 K, used over 150-811 K.

    >>> f"{viscosity(298):.2g}"
    '1.4e-05'
    """
    return VISCOSITY(T)


@relation()
def residual_viscosity(rho: Value) -> Value:
    """Eq. A18: mu - mu*, in Pa s, for rho/rho_c below 2.6, with rho_c = 611 kg/m3.

    >>> f"{residual_viscosity(611):.2g}"
    '1.3e-05'
    """
    return np.where(
        rho < 2.6 * RHO_CRITICAL, np.vectorize(laws.a18, [float])(rho / RHO_CRITICAL) / _XI, np.nan
    )


@relation(T_RANGE)
def conductivity(T: Value) -> Value:
    """Eq. A19: k* = 9.591e-5 T - 0.01163, in W/m/K; estimated over 230-420 K, used over 150-811 K.

    >>> round(conductivity(298), 3)
    0.017
    """
    return CONDUCTIVITY(T)


@relation()
def residual_conductivity(rho: Value) -> Value:
    """Eq. A20: k - k* = 7.18e-3 (exp(rho/rho_c) - 1), in W/m/K, from measurements on CF4.

    >>> round(residual_conductivity(611), 4)
    0.0123
    """
    return DENSE_CONDUCTIVITY.factor * np.expm1(rho / RHO_CRITICAL)
