"""A HEOS fluid of the real CoolProp, in tunnelgas's forms."""

import json
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from tunnelgas import forms

from ._real import Json, PeerState, coolprop

_THIN = 1e-9  # kg/m3
_CONSTANTS = ("Lead", "EnthalpyEntropyOffset")  # which only fix the zeros of h and s


class UnknownTermError(Exception):
    """The fluid's equation has a term that tunnelgas lacks."""


def _rows(term: Json, *keys: str) -> Iterator[tuple[float, ...]]:
    return zip(*(term[key] for key in keys), strict=True)


def _residual(equation: Json) -> forms.Multiparameter:
    terms, gaussians, critical = [], [], []  # type: ignore[var-annotated]
    for term in equation["alphar"]:
        match term["type"].removeprefix("ResidualHelmholtz"):
            case "Power":
                terms += _rows(term, "n", "t", "d", "l")
            case "Exponential":
                terms += _rows(term, "n", "t", "d", "l", "g")
            case "Gaussian":
                gaussians += _rows(term, "n", "t", "d", "eta", "epsilon", "beta", "gamma")
            case "NonAnalytic":
                critical += _rows(term, "n", "a", "b", "beta", "A", "B", "C", "D")
            case other:
                raise UnknownTermError(other)
    reducing, M = equation["STATES"]["reducing"], equation["molar_mass"]
    return forms.Multiparameter(
        T_reducing=reducing["T"],
        rho_reducing=reducing["rhomolar"] * M,
        terms=tuple(terms),
        gas_constant=equation["gas_constant"],
        molar_mass=M,
        source=equation["BibTeX_EOS"],
        gaussians=tuple(gaussians),
        critical_terms=tuple(critical),
    )


def _ideal(equation: Json) -> forms.IdealPart:
    """Its cp alone."""
    T = equation["STATES"]["reducing"]["T"]
    powers: dict[float, float] = defaultdict(float, {0: 1.0})
    oscillators: list[tuple[float, ...]] = []
    for term in equation["alpha0"]:
        scale = T / term.get(
            "Tc", term.get("Tcrit", T)
        )  # some terms have a reducing temperature of their own
        match term["type"].removeprefix("IdealGasHelmholtz"):
            case "LogTau":
                powers[0] += term["a"]
            case "CP0Constant":
                powers[0] += term["cp_over_R"]
            case "Power":
                for n, t in _rows(term, "n", "t"):
                    powers[-t] -= n * t * (t - 1) * T**t
            case "CP0PolyT":
                for c, t in _rows(term, "c", "t"):
                    powers[t] += c / scale**t
            case "PlanckEinstein":
                oscillators += [(t * T, n) for n, t in _rows(term, "n", "t")]
            case "PlanckEinsteinFunctionT":
                oscillators += [(theta * scale, n) for n, theta in _rows(term, "n", "v")]
            case "PlanckEinsteinGeneralized":
                rows = _rows(term, "n", "t", "c", "d")
                oscillators += [(abs(t) * T, n, c / d if t > 0 else d / c) for n, t, c, d in rows]
            case "CP0AlyLee":
                constant, sinh, sinh_T, cosh, cosh_T = term["c"]
                powers[0] += constant
                oscillators += [(2 * sinh_T * scale, sinh), (2 * cosh_T * scale, -cosh, 1.0)]
            case other if other not in _CONSTANTS:
                raise UnknownTermError(other)
    polynomial = forms.Polynomial({power: c for power, c in powers.items() if c})
    return forms.IdealPart(polynomial, tuple(row for row in oscillators if row[1]))


def dew_curve(name: str, count: int) -> tuple[forms.SaturationCurve, float]:
    """A series of so many terms through CoolProp's dew pressures, and its worst relative error."""
    cp = coolprop()
    state = cp.AbstractState("HEOS", name)
    T_critical, T_low = state.T_critical(), state.Tmin()
    x = np.cos(np.linspace(0, np.pi, 4 * count))[:-1]
    T = np.maximum(T_critical - (T_critical - T_low) * ((x + 1) / 2) ** 2, T_low)
    log_p = np.log(cp.PropsSI("P", "T", T, "Q", 1, f"HEOS::{name}") / state.p_critical())
    x, T, log_p = (values[np.isfinite(log_p)] for values in (x, T, log_p))
    basis = np.polynomial.chebyshev.chebvander(x, count - 1) * (T_critical / T - 1)[:, None]
    series = np.linalg.lstsq(basis, log_p, rcond=1e-9)[0]
    curve = forms.SaturationCurve(
        T_low, math.log(state.p_critical()), series=tuple(series.tolist()), chebyshev=True
    )
    return curve, float(np.abs(basis @ series - log_p).max())


def _melting(state: PeerState) -> tuple[float, float] | None:
    """A power of T that meets CoolProp's melting line at the critical temperature and a little above."""
    cp, T = coolprop(), state.T_critical()
    try:
        near, far = (state.melting_line(cp.iP, cp.iT, T * factor) for factor in (1, 1.05))
        far, ratio = (
            (state.melting_line(cp.iP, cp.iT, 4 * T), 4)
            if state.melting_line(cp.iT_max, -1, -1) > 4 * T
            else (far, 1.05)
        )
    except ValueError:
        return None
    return near, math.log(far / near) / math.log(ratio)


def densest(state: PeerState) -> float:
    """Beyond every supercritical state up to the highest pressure, in kg/m3."""
    rho, p = 3.5 * state.rhomass_critical(), 0.0
    while True:
        state.update(coolprop().DmassT_INPUTS, rho, state.T_critical())
        if not p < state.p() < state.pmax():
            return rho
        rho, p = 1.05 * rho, state.p()


def translate(name: str, curve_terms: int = 40) -> forms.GasData:
    """With the zeros of h and s that the fluid has now, and no transport."""
    cp = coolprop()
    state = cp.AbstractState("HEOS", name)
    equation = json.loads(cp.get_fluid_param_string(name, "JSON"))[0]["EOS"][0]
    residual, T = _residual(equation), state.T_critical()
    critical = T, state.p_critical(), state.rhomass_critical()
    curve, _ = dew_curve(name, curve_terms)
    fluid = forms.Fluid(
        *critical,
        equation["acentric"],
        state.Ttriple(),
        curve,
        _melting(state),
        state.fluid_param_string("CAS"),
    )
    state.specify_phase(cp.iphase_gas)
    delta = densest(state) / residual.rho_reducing
    state.update(cp.DmassT_INPUTS, _THIN, 1.5 * T)
    return forms.GasData(
        substance=state.name(),
        model="real",
        source=residual.source,
        molar_mass=state.molar_mass(),
        R=state.gas_constant() / state.molar_mass(),
        thermo=_ideal(equation),
        T_range=(state.Tmin(), state.Tmax()),
        T_computable=(0.3 * state.Tmin(), 3 * state.Tmax()),
        p_max=state.pmax(),
        residual=replace(residual, densest=delta),
        reference=forms.Reference(1.5 * T, _THIN, state.smass(), state.hmass(), residual),
        fluid=fluid,
    )


def in_a_mixture(data: forms.GasData, mixture: str, index: int) -> forms.GasData:
    """As CoolProp has this component: with the mixture's gas constant, but its own ideal cv.

    CoolProp's entropy still falls with density by the gas's own constant, which no consistent model can
    follow, so the two are the same only at 1 kg/m3.
    """
    cp, T = coolprop(), data.T_range[1]
    state = cp.AbstractState("HEOS", mixture)
    state.set_mole_fractions([float(i == index) for i in range(len(state.fluid_names()))])
    state.specify_phase(cp.iphase_gas)
    state.update(cp.DmassT_INPUTS, 1.0, T)
    R, reference = (
        state.gas_constant() / data.molar_mass,
        forms.Reference(T, 1.0, state.smass(), state.hmass(), data.residual),
    )
    assert isinstance(data.thermo, forms.IdealPart)
    ratio, powers = data.R / R, data.thermo.polynomial.coefficients
    polynomial = forms.Polynomial({n: ratio * c + (1 - ratio if n == 0 else 0) for n, c in powers.items()})
    oscillators = tuple((theta, ratio * weight, *rest) for theta, weight, *rest in data.thermo.oscillators)
    return replace(data, R=R, thermo=forms.IdealPart(polynomial, oscillators), reference=reference)
