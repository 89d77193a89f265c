"""The forms of the viscosity and conductivity laws. Each takes floats or arrays, in SI units."""

from dataclasses import dataclass

import numpy as np

from ._arrays import Value


@dataclass(frozen=True)
class PowerSum:
    """sum c x^e, divided by (x + sutherland) if that is given."""

    terms: tuple[tuple[float, float], ...]  # (c, e)
    sutherland: float | None = None

    def __call__(self, x: Value) -> Value:
        total = sum(c * x**e for c, e in self.terms)
        return total if self.sutherland is None else total / (x + self.sutherland)


# Neufeld's fit to the Lennard-Jones collision integral, as in eq. 29 of the CF4 report.
NEUFELD_POWER = (1.16145, -0.14874)
NEUFELD_EXPONENTIALS = ((0.52487, -0.77320), (2.16178, -2.43787))
CHAPMAN_ENSKOG = 8.4411e-25  # eq. 28 of the CF4 report


def collision_integral(reduced_T: Value) -> Value:
    factor, exponent = NEUFELD_POWER
    return factor * reduced_T**exponent + sum(c * np.exp(e * reduced_T) for c, e in NEUFELD_EXPONENTIALS)


@dataclass(frozen=True)
class LennardJones:
    """The Chapman-Enskog viscosity of a dilute Lennard-Jones gas."""

    molar_mass: float
    diameter: float
    well_depth: float  # K

    def __call__(self, T: Value) -> Value:
        area = self.diameter**2 * collision_integral(T / self.well_depth)
        return CHAPMAN_ENSKOG * (self.molar_mass * T) ** 0.5 / area


@dataclass(frozen=True)
class Eucken:
    """k = factor cp mu, with the dilute gas's cp and mu."""

    factor: float


@dataclass(frozen=True)
class DenseViscosity:
    """mu - mu* by eq. A18 of the C2F6 report, three branches in the reduced density.

    The branches meet with steps of up to 0.4 %; `blended` joins them smoothly instead.
    """

    rho_critical: float
    xi: float
    blended: bool = False

    LOW = (16.56e-8, 1.111)
    MIDDLE = (0.607e-8, 9.045, 0.63, 1.739)
    HIGH = (0.6439, 0.1005, 4.75e-4, 10.65)
    JOINS = (0.1, 0.9)
    BLEND_POWER = 16

    def __call__(self, rho: Value) -> Value:
        x = rho / self.rho_critical
        low = self.LOW[0] * x ** self.LOW[1]
        middle = self.MIDDLE[0] * (self.MIDDLE[1] * x + self.MIDDLE[2]) ** self.MIDDLE[3]
        omega = self.HIGH[2] * np.maximum(x**3 - self.HIGH[3], 0) ** 2
        high = 10 ** -(10 ** (self.HIGH[0] - self.HIGH[1] * x - omega) + 3)
        if self.blended:
            past_low, past_middle = (1 - 1 / (1 + (x / join) ** self.BLEND_POWER) for join in self.JOINS)
        else:
            past_low, past_middle = (x > join for join in self.JOINS)
        return (low + past_low * (middle - low) + past_middle * (high - middle)) / self.xi


@dataclass(frozen=True)
class DenseConductivity:
    """k - k* = factor (exp(rho/rho_c) - 1), eq. A20 of the C2F6 report."""

    rho_critical: float
    factor: float = 7.18e-3

    def __call__(self, rho: Value) -> Value:
        return self.factor * np.expm1(rho / self.rho_critical)


@dataclass(frozen=True)
class Transport:
    """Dilute-gas laws in T, and optional additions in rho."""

    viscosity: PowerSum | LennardJones
    conductivity: PowerSum | Eucken
    dense_viscosity: DenseViscosity | None = None
    dense_conductivity: DenseConductivity | PowerSum | None = None
    T_range: tuple[float, float] | None = None  # where it is narrower than the model's
