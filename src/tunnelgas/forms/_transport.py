"""The forms of the viscosity and conductivity laws, in SI units."""

from dataclasses import dataclass

from .._base.arrays import Value


@dataclass(frozen=True)
class PowerSum:
    """sum c x^e, divided by (x + sutherland) if that is given. x is T, or rho in a dense-gas addition."""

    terms: tuple[tuple[float, float], ...]  # (c, e)
    sutherland: float | None = None

    def __call__(self, x: Value) -> Value:
        total = sum(c * x**e for c, e in self.terms)
        return total if self.sutherland is None else total / (x + self.sutherland)


@dataclass(frozen=True)
class LennardJones:
    """The Chapman-Enskog viscosity of a dilute Lennard-Jones gas."""

    molar_mass: float
    diameter: float
    well_depth: float  # K


@dataclass(frozen=True)
class LogPolynomial:
    """ln y = sum c_i x^i, where x is ln T scaled to run from -1 to 1 over `T_range`.

    Outside that range, y goes on as the power of T that `powers` gives for the cold and the hot side.
    """

    T_range: tuple[float, float]
    coefficients: tuple[float, ...]
    powers: tuple[float, float]


@dataclass(frozen=True)
class Eucken:
    """k = factor cp mu, with the dilute gas's cp and mu."""

    factor: float | LogPolynomial


@dataclass(frozen=True)
class DenseSum:
    """sum c (T_scale/T)^t (rho/rho_scale)^d."""

    T_scale: float
    rho_scale: float
    terms: tuple[tuple[float, float, float], ...]  # (c, t, d)


@dataclass(frozen=True)
class DenseViscosity:
    """mu - mu* by eq. A18 of the C2F6 report."""

    rho_critical: float
    xi: float


@dataclass(frozen=True)
class DenseConductivity:
    """k - k* = factor (exp(rho/rho_c) - 1), eq. A20 of the C2F6 report."""

    rho_critical: float
    factor: float = 7.18e-3


@dataclass(frozen=True)
class Transport:
    """Dilute-gas laws in T, and optional additions for the dense gas."""

    viscosity: PowerSum | LennardJones | LogPolynomial
    conductivity: PowerSum | LogPolynomial | Eucken
    dense_viscosity: DenseSum | DenseViscosity | None = None
    dense_conductivity: DenseSum | DenseConductivity | PowerSum | None = None
    # Conductivity has a peak, and so warns, within this distance of the critical point in ln T and in ln rho.
    peak: tuple[float, float] = (0.0, 0.0)
    # The data end at this pressure and this density, and it warns beyond either.
    limits: tuple[float, float] | None = None
