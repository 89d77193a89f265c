"""The forms of the viscosity and conductivity laws, in SI units."""

from dataclasses import dataclass

from .._base.arrays import Value


@dataclass(frozen=True)
class PowerSum:
    """A transport law: the sum of c x^e, where x is T [K], or rho [kg/m3] in an addition for the dense gas.

    Parameters
    ----------
    terms : tuple
        Each is (c, e), for a result in Pa s or W/m/K.
    sutherland : float, optional
        Sutherland's constant [K]. If it is given, the sum is divided by x plus this.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> air_viscosity = forms.PowerSum(((1.458e-6, 1.5),), sutherland=110.4)
    >>> round(1e6 * air_viscosity(300), 2)
    18.46
    """

    terms: tuple[tuple[float, float], ...]
    sutherland: float | None = None

    def __call__(self, x: Value) -> Value:
        total = sum(c * x**e for c, e in self.terms)
        return total if self.sutherland is None else total / (x + self.sutherland)


@dataclass(frozen=True)
class LennardJones:
    """The viscosity of a dilute Lennard-Jones gas, by Chapman and Enskog's theory.

    Parameters
    ----------
    molar_mass : float
        The molar mass [kg/mol].
    diameter : float
        The collision diameter [m].
    well_depth : float
        The depth of the potential over Boltzmann's constant [K].

    Examples
    --------
    >>> from tunnelgas import forms
    >>> argon = forms.LennardJones(molar_mass=0.039948, diameter=3.542e-10, well_depth=93.3)
    """

    molar_mass: float
    diameter: float
    well_depth: float


@dataclass(frozen=True)
class LogPolynomial:
    """A transport law: ln y = sum c_i x^i, where x is ln T, scaled to run from -1 to 1 over `T_range`.

    Parameters
    ----------
    T_range : tuple
        The temperatures between which it holds [K].
    coefficients : tuple
        The c_i, for y in SI units.
    powers : tuple
        The powers of T as which y goes on below and above that range.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> viscosity = forms.LogPolynomial((200, 2000), (-10.4, 0.8), powers=(0.85, 0.65))
    """

    T_range: tuple[float, float]
    coefficients: tuple[float, ...]
    powers: tuple[float, float]


@dataclass(frozen=True)
class Eucken:
    """A conductivity that follows from the viscosity: k = factor cp mu, with the dilute gas's cp and mu.

    Parameters
    ----------
    factor : float or LogPolynomial
        The inverse of the Prandtl number, as a constant or a function of T.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> monatomic = forms.Eucken(1.5)
    """

    factor: float | LogPolynomial


@dataclass(frozen=True)
class DenseSum:
    """What density adds to a transport property: the sum of c (T_scale/T)^t (rho/rho_scale)^d.

    Parameters
    ----------
    T_scale : float
        The reducing temperature [K].
    rho_scale : float
        The reducing density [kg/m3].
    terms : tuple
        Each is (c, t, d), with c in Pa s or W/m/K.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> addition = forms.DenseSum(T_scale=126.2, rho_scale=313.3, terms=((8e-6, 0.0, 2.0),))
    """

    T_scale: float
    rho_scale: float
    terms: tuple[tuple[float, float, float], ...]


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
    """A gas's laws of viscosity and conductivity.

    Parameters
    ----------
    viscosity : PowerSum or LennardJones or LogPolynomial
        The dilute gas's viscosity [Pa s].
    conductivity : PowerSum or LogPolynomial or Eucken
        The dilute gas's conductivity [W/m/K].
    dense_viscosity : DenseSum or DenseViscosity, optional
        What density adds to the viscosity.
    dense_conductivity : DenseSum or DenseConductivity or PowerSum, optional
        What density adds to the conductivity.
    peak : tuple, default (0.0, 0.0)
        The distances from the critical point, in ln T and ln rho, within which the conductivity warns of its
        peak.
    limits : tuple, optional
        The pressure [Pa] and the density [kg/m3] at which the data end. It warns beyond either.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> air = forms.Transport(forms.PowerSum(((1.458e-6, 1.5),), 110.4), forms.Eucken(1 / 0.71))
    """

    viscosity: PowerSum | LennardJones | LogPolynomial
    conductivity: PowerSum | LogPolynomial | Eucken
    dense_viscosity: DenseSum | DenseViscosity | None = None
    dense_conductivity: DenseSum | DenseConductivity | PowerSum | None = None
    peak: tuple[float, float] = (0.0, 0.0)
    limits: tuple[float, float] | None = None
