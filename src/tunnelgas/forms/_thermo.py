"""The forms that a gas's thermodynamic data can take. A gas of these forms needs no new code."""

import contextlib
import math
from dataclasses import dataclass

from .._base.constants import GAS_CONSTANT
from ._rates import Kinetics
from ._transport import Transport


@dataclass(frozen=True)
class Polynomial:
    """An ideal gas's heat capacity: cp/R = sum c_n T^n.

    Parameters
    ----------
    coefficients : dict
        Each c_n, by its power n, for T in K.
    enthalpy : float, default 0.0
        The constant that integrates it to h/R [K].
    entropy : float, default 0.0
        The constant that integrates it to s/R + ln(p/Pa).

    Examples
    --------
    >>> from tunnelgas import forms
    >>> monatomic = forms.Polynomial({0: 2.5})
    """

    coefficients: dict[float, float]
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
    """An ideal gas: a polynomial, plus harmonic oscillators, plus a power law.

    Parameters
    ----------
    polynomial : Polynomial
        The heat capacity, less the other two parts.
    oscillators : tuple, optional
        Each is (theta [K], weight). With a third number f, it adds weight ln(1 + f exp(-theta/T)) to a/RT.
    power_law : PowerLaw, optional
        A term in one power of T, as the Freon-12 report prints it.
    upper : tuple, optional
        A temperature [K], and the Polynomial that replaces the first above it.
    constant_below : float, default 0.0
        The temperature [K] below which the polynomial's cp keeps the value that it has there.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> nitrogen = forms.IdealPart(forms.Polynomial({0: 3.5}), oscillators=((3353.0, 1.0),))
    """

    polynomial: Polynomial
    oscillators: tuple[tuple[float, ...], ...] = ()
    power_law: PowerLaw | None = None
    upper: tuple[float, Polynomial] | None = None
    constant_below: float = 0.0


@dataclass(frozen=True)
class Reference:
    """A state at which a model is shifted to have this entropy and, if it is given, this enthalpy.

    Parameters
    ----------
    T : float
        The temperature [K].
    rho : float
        The density [kg/m3].
    s : float
        The entropy there [J/kg/K].
    h : float, optional
        The enthalpy there [J/kg].
    residual : VanDerWaals or RedlichKwong or Multiparameter, optional
        The equation of state that s and h belong to; by default the ideal gas.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> zero = forms.Reference(T=298.15, rho=1.0, s=0.0, h=0.0)
    """

    T: float
    rho: float
    s: float
    h: float | None = None
    residual: "Residual | None" = None


@dataclass(frozen=True)
class VanDerWaals:
    """The equation p = RT/(v - b) - a/v^2, with v in m3/kg.

    Parameters
    ----------
    a : float
        The attraction [Pa m6/kg2].
    b : float
        The covolume [m3/kg].

    Examples
    --------
    >>> from tunnelgas import forms
    >>> nitrogen = forms.VanDerWaals(a=174.6, b=1.38e-3)
    """

    a: float
    b: float

    def critical_state(self, R: float) -> tuple[float, float]:
        """The equation's own critical temperature and density."""
        return 8 * self.a / (27 * R * self.b), 1 / (3 * self.b)


@dataclass(frozen=True)
class RedlichKwong:
    """The equation p = RT/(v - b) - a/(sqrt(T) v (v + b)), with v in m3/kg.

    Parameters
    ----------
    a : float
        The attraction [Pa m6 K^0.5/kg2].
    b : float
        The covolume [m3/kg].

    Examples
    --------
    >>> from tunnelgas import forms
    >>> nitrogen = forms.RedlichKwong(a=1983.0, b=9.56e-4)
    """

    a: float
    b: float

    def critical_state(self, R: float) -> tuple[float, float]:
        """The equation's own critical temperature and density."""
        packing = math.cbrt(2) - 1
        return (3 * packing**2 * self.a / (R * self.b)) ** (2 / 3), packing / self.b


@dataclass(frozen=True)
class Multiparameter:
    """A reference equation of state: the residual a/RT = sum n tau^t delta^d exp(-g delta^c).

    Here tau = T_reducing/T and delta = rho/rho_reducing. A term whose c is 0 has no exponential.

    Parameters
    ----------
    T_reducing : float
        The reducing temperature [K].
    rho_reducing : float
        The reducing density [kg/m3].
    terms : tuple
        Each is (n, t, d, c), or has a fifth number as its own g.
    gas_constant : float
        The molar gas constant [J/mol/K], as published.
    molar_mass : float
        The molar mass [kg/mol], as published.
    source : str
        Where the equation comes from.
    g : float, default 1.0
        The factor in the exponentials.
    gaussians : tuple, optional
        Each is (n, t, d, eta, epsilon, beta, gamma), for n tau^t delta^d exp(-eta (delta - epsilon)^2 - beta
        (tau - gamma)^2).
    critical_terms : tuple, optional
        Each is (n, a, b, beta, A, B, C, D), for the non-analytic terms of Span and Wagner (1996).
    densest : float, default 3.0
        The largest delta at which a state is sought.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> terms = ((0.4, 0, 1, 0), (-1.0, 1, 1, 0))
    >>> virial = forms.Multiparameter(126.2, 313.3, terms, 8.314, 0.028, "two terms of a second virial")
    """

    T_reducing: float
    rho_reducing: float
    terms: tuple[tuple[float, ...], ...]
    gas_constant: float
    molar_mass: float
    source: str
    g: float = 1.0
    gaussians: tuple[tuple[float, ...], ...] = ()
    critical_terms: tuple[tuple[float, ...], ...] = ()
    densest: float = 3.0


Residual = VanDerWaals | RedlichKwong | Multiparameter


@dataclass(frozen=True)
class SaturationCurve:
    """The vapour pressure: ln(p/Pa) = constant + inverse/T + logarithm ln T + linear T, and so on.

    Parameters
    ----------
    T_low : float
        The temperature [K] below which the solid's curve takes over, usually the triple point's.
    constant : float
        The constant term.
    inverse : float, default 0.0
        The coefficient of 1/T [K].
    logarithm : float, default 0.0
        The coefficient of ln T.
    linear : float, default 0.0
        The coefficient of T [1/K].
    near_critical : tuple, optional
        The numbers (E, F, G), which add E (F - T)/T (ln(F - T) + G).
    series : tuple, optional
        The c_i, which add (Tc/T) sum c_i (1 - T/Tc)^(1 + i/2).
    sublimation_point : tuple, optional
        A point (T [K], p [Pa]) through which ln p is linear in 1/T below `T_low`. By default it keeps the
        liquid's last slope.
    sublimation : tuple, optional
        Each is (c, e), for ln(p/p_low) = (T_low/T) sum c (1 - T/T_low)^e in place of that line.
    chebyshev : bool, default False
        Whether `series` is in T_i(2 sqrt((Tc - T)/(Tc - T_low)) - 1) (1 - T/Tc) instead, where T_i are
        Chebyshev's polynomials.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> nitrogen = forms.SaturationCurve(T_low=63.15, constant=20.8, inverse=-717.0)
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
    chebyshev: bool = False


@dataclass(frozen=True)
class Fluid:
    """Where a substance condenses, and how far from ideal it is.

    Parameters
    ----------
    T_critical : float
        The critical temperature [K].
    p_critical : float
        The critical pressure [Pa].
    rho_critical : float
        The critical density [kg/m3].
    acentric_factor : float
        Pitzer's acentric factor.
    T_triple : float
        The triple point's temperature [K].
    saturation : SaturationCurve
        The vapour pressure.
    melting : tuple, optional
        The numbers (p [Pa], e): above Tc, the substance freezes at p (T/Tc)^e.
    cas : str, default ""
        The CAS number, by which a mixture finds the data of its pairs.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> curve = forms.SaturationCurve(T_low=63.15, constant=20.8, inverse=-717.0)
    >>> nitrogen = forms.Fluid(126.2, 3.396e6, 313.3, 0.037, 63.15, curve)
    """

    T_critical: float
    p_critical: float
    rho_critical: float
    acentric_factor: float
    T_triple: float
    saturation: SaturationCurve
    melting: tuple[float, float] | None = None
    cas: str = ""


@dataclass(frozen=True)
class Species:
    """An ideal-gas species, in the form of the CO2 report.

    -G/RT = b + n ln T - sum ln(1 - exp(-theta/T)) + ln(q/g0) - h0/RT, where q is the electronic partition
    function, and g0 the ground level's degeneracy.

    Parameters
    ----------
    name : str
        The species' name.
    atoms : dict
        The count of each element; "E" counts the electrons beyond those of the neutral species.
    b : float
        The constant of translation and rotation.
    n : float
        Their cp/R.
    h0 : float
        The energy at 0 K over R [K].
    vibrations : tuple
        The temperature theta of each mode [K].
    levels : tuple
        Each electronic level's (energy [K], degeneracy), from the ground level up.
    molar_mass : float, optional
        The molar mass [kg/mol].

    Examples
    --------
    >>> from tunnelgas import forms
    >>> argon = forms.Species("Ar", {"Ar": 1}, b=1.866, n=2.5, h0=0.0, vibrations=(), levels=((0.0, 1.0),))
    """

    name: str
    atoms: dict[str, float]
    b: float
    n: float
    h0: float
    vibrations: tuple[float, ...]
    levels: tuple[tuple[float, float], ...]
    molar_mass: float | None = None


@dataclass(frozen=True)
class NasaSpecies:
    """An ideal-gas species in NASA's nine-coefficient polynomials.

    Parameters
    ----------
    name : str
        The species' name.
    atoms : dict
        The count of each element; "E" counts the electrons beyond those of the neutral species.
    seams : tuple
        The temperatures [K] between the polynomials. At a seam itself, the colder one holds.
    polynomials : tuple
        One more than the seams. Each has cp/R from T^-2 to T^4, and then the constants of h/R and s/R.
    molar_mass : float, optional
        The molar mass [kg/mol].
    vibrations : tuple, optional
        The temperature of each mode [K], for flows at finite rates; by default those of our species of this
        name.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> polynomial = (0, 0, 2.5, 0, 0, 0, 0, -745.375, 4.37967)
    >>> argon = forms.NasaSpecies("Ar", {"Ar": 1}, (), (polynomial,), 0.039948)
    """

    name: str
    atoms: dict[str, float]
    seams: tuple[float, ...]
    polynomials: tuple[tuple[float, ...], ...]
    molar_mass: float | None = None
    vibrations: tuple[float, ...] = ()


@dataclass(frozen=True)
class ReactingSystem:
    """Species in chemical equilibrium.

    Parameters
    ----------
    species : tuple
        Each is a Species or a NasaSpecies.
    cold_gas : dict
        The cold gas's mole fractions, which fix the amount of each element.
    p_standard : float
        The pressure at which the species' entropies hold [Pa].
    frozen : bool, default False
        Keep the composition of the cold gas at every state.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> polynomial = (0, 0, 2.5, 0, 0, 0, 0, -745.375, 4.37967)
    >>> argon = forms.NasaSpecies("Ar", {"Ar": 1}, (), (polynomial,), 0.039948)
    >>> system = forms.ReactingSystem((argon,), cold_gas={"Ar": 1.0}, p_standard=1e5)
    """

    species: tuple[Species | NasaSpecies, ...]
    cold_gas: dict[str, float]
    p_standard: float
    frozen: bool = False


@dataclass(frozen=True, kw_only=True)
class GasData:
    """Everything that defines one model of one gas. `tunnelgas.gas` checks it, and makes the Gas.

    Parameters
    ----------
    substance : str
        The substance's name.
    model : str, default "own"
        The model's name, which follows the colon in the gas's.
    source : str
        Where the data come from.
    molar_mass : float
        The molar mass [kg/mol].
    R : float, default 0.0
        The gas constant [J/kg/K]; if 0, it follows from the molar mass.
    thermo : IdealPart or ReactingSystem
        The ideal gas.
    T_range : tuple
        The temperatures [K] outside which a state warns.
    T_computable : tuple, default (0.0, 0.0)
        The temperatures [K] outside which a state is refused; if both are 0, from half the range's lower end
        to twice its upper.
    p_max : float, default inf
        The pressure [Pa] above which a state warns.
    rho_range : tuple, default (0.0, inf)
        The densities [kg/m3] outside which a state warns.
    residual : VanDerWaals or RedlichKwong or Multiparameter, optional
        The equation of state; by default the ideal gas's.
    reference : Reference, optional
        The state that fixes the zeros of h and s.
    fluid : Fluid, optional
        The critical point and the saturation curve.
    transport : Transport, optional
        The laws of viscosity and conductivity.
    relaxation_time : float, optional
        The vibrational relaxation time at 1 atm [s].
    rigid_cv : float, optional
        The cv/R of a pure gas's translation and rotation; the rest is its vibration's.
    aliases : tuple, optional
        Other spellings of the substance.
    decomposition : tuple, optional
        The numbers (T1, theta) [K]: a pure gas starts to decompose, and so warns, above 1 / (1/T1 -
        ln(p/Pa)/theta). T1 may stand alone.
    parts : tuple, optional
        For a reacting gas, each (pure GasData, its moles in a mole of cold gas). They give its residual part,
        its saturation and its cold transport.
    kinetics : Kinetics, optional
        A reacting gas's rates.
    zeros_of : GasData, optional
        A gas whose ideal h and s at 298.15 K a reacting gas takes.
    reference_equation : GasData, optional
        The pure gas against whose equation this model is held, to warn where it is far off.
    better_model : str, optional
        The name of the model that such a warning recommends.

    Examples
    --------
    >>> from tunnelgas import forms
    >>> import tunnelgas as tg
    >>> thermo = forms.IdealPart(forms.Polynomial({0: 2.5}))
    >>> neon = forms.GasData(
    ...     substance="Ne", source="theory", molar_mass=0.02018, thermo=thermo, T_range=(50, 5000)
    ... )
    >>> round(tg.gas(neon).state(T=300, p=1e5).a, 1)
    453.9
    """

    substance: str
    model: str = "own"
    source: str
    molar_mass: float
    R: float = 0.0
    thermo: IdealPart | ReactingSystem
    T_range: tuple[float, float]
    T_computable: tuple[float, float] = (0.0, 0.0)
    p_max: float = math.inf
    rho_range: tuple[float, float] = (0.0, math.inf)
    residual: Residual | None = None
    reference: Reference | None = None
    fluid: Fluid | None = None
    transport: Transport | None = None
    relaxation_time: float | None = None
    rigid_cv: float | None = None
    aliases: tuple[str, ...] = ()
    decomposition: tuple[float, ...] = ()
    parts: tuple[tuple["GasData", float], ...] = ()
    kinetics: Kinetics | None = None
    zeros_of: "GasData | None" = None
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
