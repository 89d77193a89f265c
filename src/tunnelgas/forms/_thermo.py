"""The forms that a gas's thermodynamic data can take. A gas of these forms needs no new code."""

import contextlib
import math
from dataclasses import dataclass

from .._base.constants import GAS_CONSTANT
from ._rates import Kinetics
from ._transport import Transport


@dataclass(frozen=True)
class Polynomial:
    """cp/R = sum c_n T^n, with the constants that integrate it to h/R (in K) and s/R + ln(p/Pa)."""

    coefficients: dict[float, float]  # by power
    enthalpy: float = 0.0
    entropy: float = 0.0


@dataclass(frozen=True)
class PowerLaw:
    """cp/R = cp T^n, h/R = enthalpy T^(n+1), s/R = entropy T^n; kept apart as they were printed."""

    exponent: float
    cp: float
    enthalpy: float
    entropy: float


@dataclass(frozen=True)
class IdealPart:
    """An ideal gas: a polynomial, plus harmonic oscillators, plus a power law."""

    polynomial: Polynomial
    # (theta in K, weight), or with a third number f for weight ln(1 + f exp(-theta/T)) in a/RT
    oscillators: tuple[tuple[float, ...], ...] = ()
    power_law: PowerLaw | None = None
    upper: tuple[float, Polynomial] | None = None  # replaces the polynomial above this temperature
    constant_below: float = 0.0  # K; below it the polynomial's cp keeps the value that it has there


@dataclass(frozen=True)
class Reference:
    """A state at which the model is shifted to have this entropy and, if given, this enthalpy."""

    T: float
    rho: float
    s: float
    h: float | None = None
    residual: "Residual | None" = None  # the equation of state that s and h belong to; None is the ideal gas


@dataclass(frozen=True)
class VanDerWaals:
    """p = RT/(v - b) - a/v^2, per kilogram."""

    a: float
    b: float

    def critical_state(self, R: float) -> tuple[float, float]:
        """The equation's own critical temperature and density."""
        return 8 * self.a / (27 * R * self.b), 1 / (3 * self.b)


@dataclass(frozen=True)
class RedlichKwong:
    """p = RT/(v - b) - a/(sqrt(T) v (v + b)), per kilogram."""

    a: float
    b: float

    def critical_state(self, R: float) -> tuple[float, float]:
        """The equation's own critical temperature and density."""
        packing = math.cbrt(2) - 1
        return (3 * packing**2 * self.a / (R * self.b)) ** (2 / 3), packing / self.b


@dataclass(frozen=True)
class Multiparameter:
    """Residual a/RT = sum n tau^t delta^d exp(-g delta^c), with no exponential where c = 0.

    A Gaussian term is n tau^t delta^d exp(-eta (delta - epsilon)^2 - beta (tau - gamma)^2). The critical
    terms are Span and Wagner's non-analytic ones.
    """

    T_reducing: float
    rho_reducing: float
    terms: tuple[tuple[float, ...], ...]  # (n, t, d, c), or with a fifth number as its own g
    gas_constant: float  # J/mol/K, as published
    molar_mass: float
    source: str
    g: float = 1.0
    gaussians: tuple[tuple[float, ...], ...] = ()  # (n, t, d, eta, epsilon, beta, gamma)
    critical_terms: tuple[tuple[float, ...], ...] = ()  # (n, a, b, beta, A, B, C, D)
    densest: float = 3.0  # the largest delta at which a state is sought


Residual = VanDerWaals | RedlichKwong | Multiparameter


@dataclass(frozen=True)
class SaturationCurve:
    """ln(p/Pa) = constant + inverse/T + logarithm ln T + linear T + two optional terms.

    `near_critical` (E, F, G) adds E (F - T)/T (ln(F - T) + G).
    `series` adds (Tc/T) sum c_i (1 - T/Tc)^(1 + i/2).
    Below `T_low`, ln(p/p_low) = (T_low/T) sum c (1 - T/T_low)^e over the (c, e) of `sublimation`. Without
    those, ln p is linear in 1/T: through `sublimation_point` (T, p), or with the liquid's last slope.
    """

    T_low: float
    constant: float
    inverse: float = 0.0
    logarithm: float = 0.0
    linear: float = 0.0
    near_critical: tuple[float, float, float] | None = None
    series: tuple[float, ...] = ()
    sublimation_point: tuple[float, float] | None = None
    sublimation: tuple[tuple[float, float], ...] = ()
    chebyshev: bool = False  # the series in T_i(2 sqrt((Tc - T)/(Tc - T_low)) - 1) (1 - T/Tc) instead


@dataclass(frozen=True)
class Fluid:
    """Where a substance condenses, and how far from ideal it is."""

    T_critical: float
    p_critical: float
    rho_critical: float
    acentric_factor: float
    T_triple: float
    saturation: SaturationCurve
    melting: tuple[float, float] | None = None  # (p, e): above Tc, it freezes at p (T/Tc)^e
    cas: str = ""  # the CAS number, by which a mixture finds its pairs' data


@dataclass(frozen=True)
class Species:
    """An ideal-gas species: -G/RT = b + n ln T - sum ln(1 - exp(-theta/T)) + ln(q/g0) - h0/RT."""

    name: str
    atoms: dict[str, float]  # "E" counts electrons beyond the neutral's
    b: float
    n: float
    h0: float  # the energy at 0 K over R, in K
    vibrations: tuple[float, ...]  # K
    levels: tuple[tuple[float, float], ...]  # (energy in K, degeneracy), from the ground level up
    molar_mass: float | None = None


@dataclass(frozen=True)
class NasaSpecies:
    """An ideal-gas species in NASA-9 polynomials: cp/R from T^-2 to T^4, then constants for h/R and s/R."""

    name: str
    atoms: dict[str, float]  # "E" counts electrons beyond the neutral's
    seams: tuple[float, ...]  # K; at a seam itself, the colder polynomial holds
    polynomials: tuple[tuple[float, ...], ...]  # one more than the seams
    molar_mass: float | None = None
    vibrations: tuple[
        float, ...
    ] = ()  # K, for the energy that lags; by default those of our species of its name


@dataclass(frozen=True)
class ReactingSystem:
    """Species in chemical equilibrium or, if `frozen`, always as in the cold gas."""

    species: tuple[Species | NasaSpecies, ...]
    cold_gas: dict[str, float]  # mole fractions, which fix the amount of each element
    p_standard: float
    frozen: bool = False


@dataclass(frozen=True, kw_only=True)
class GasData:
    """Everything that defines one model of one gas."""

    substance: str
    model: str = "own"
    source: str
    molar_mass: float  # kg/mol
    R: float = 0.0  # J/kg/K; by default from the molar mass
    thermo: IdealPart | ReactingSystem
    T_range: tuple[float, float]
    T_computable: tuple[float, float] = (0.0, 0.0)  # by default from half of the range to twice it
    p_max: float = math.inf
    rho_range: tuple[float, float] = (0.0, math.inf)
    residual: Residual | None = None
    reference: Reference | None = None
    fluid: Fluid | None = None
    transport: Transport | None = None
    relaxation_time: float | None = None  # vibrational, in s at 1 atm
    rigid_cv: float | None = None  # cv/R of a pure gas's translation and rotation; the rest is vibration's
    aliases: tuple[str, ...] = ()
    # (T1, theta): a pure gas starts to decompose, and so warns, above 1 / (1/T1 - ln(p/Pa)/theta); or T1
    # alone.
    decomposition: tuple[float, ...] = ()
    # Of a reacting gas: (pure gas, its moles in a mole of `cold_gas`), which give its residual part,
    # saturation and cold transport.
    parts: tuple[tuple["GasData", float], ...] = ()
    kinetics: Kinetics | None = None  # a reacting gas's, for finite-rate flows
    zeros_of: "GasData | None" = None  # a gas whose dilute h and s at 298.15 K a reacting gas takes
    # The pure gas whose equation this model is held against, and the model that a warning then names.
    reference_equation: "GasData | None" = None
    better_model: str | None = None

    def __post_init__(self) -> None:
        with contextlib.suppress(TypeError, ValueError, ZeroDivisionError):  # tunnelgas.gas names the fault
            if self.R == 0:
                object.__setattr__(self, "R", GAS_CONSTANT / self.molar_mass)
            if self.T_computable == (0, 0):
                low, high = self.T_range
                object.__setattr__(self, "T_computable", (low / 2, 2 * high))

    @property
    def name(self) -> str:
        return f"{self.substance}:{self.model}"
