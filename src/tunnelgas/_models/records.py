"""From the forms of a pure gas to the kernels' records."""

import math
from typing import Any

import numpy as np

from .._base.constants import CHAPMAN_ENSKOG
from .._engine.language import columns, padded
from .._kernels.thermo import residual
from .._kernels.thermo.ideal import Ideal, Piece, ideal_part
from .._kernels.thermo.saturation import Saturation, log_saturation_pressure
from .._kernels.transport import laws
from ..forms import _thermo as forms
from ..forms import _transport as transport


def piece_record(polynomial: forms.Polynomial, law: forms.PowerLaw | None, T_top: float = math.inf) -> Piece:
    by_power = polynomial.coefficients
    rows = [(n, c, c / (n + 1), c / n) for n, c in by_power.items() if n not in (0, -1)]
    rows += [(law.exponent, law.cp, law.enthalpy, law.entropy)] if law else []
    return Piece(
        T_top=T_top,
        constant=by_power.get(0, 0.0),
        inverse=by_power.get(-1, 0.0),
        enthalpy=polynomial.enthalpy,
        entropy=polynomial.entropy,
        count=len(rows),
        **dict(zip(("power", "cp", "h", "s"), columns(rows, 4), strict=True)),
    )


def _without_oscillators(piece: Piece, T: float) -> tuple[float, float, float]:
    alone = Piece(**{**vars(piece), "T_top": math.inf})
    return ideal_part(Ideal(pieces=[alone], count=0), T, math.log(T))


def ideal_record(part: forms.IdealPart) -> Ideal:
    pieces = [
        main := piece_record(part.polynomial, part.power_law, part.upper[0] if part.upper else math.inf)
    ]
    if T := part.constant_below:
        cp, h, s = _without_oscillators(main, T)
        pieces.insert(0, piece_record(forms.Polynomial({0: cp}, (h - cp) * T, s - cp * math.log(T)), None, T))
    if part.upper:
        T, upper = part.upper[0], piece_record(part.upper[1], part.power_law)
        # Close the gap that rounded constants leave, or some h and s would have no T.
        _, h_gap, s_gap = np.subtract(_without_oscillators(main, T), _without_oscillators(upper, T))
        upper.enthalpy += h_gap * T
        upper.entropy += s_gap
        pieces.append(upper)
    # A degenerate mode stands once, with its weight, which spares vector lanes.
    weights: dict[tuple[float, float], float] = {}
    for theta, weight, *factor in part.oscillators:
        key = theta, (factor or [-1.0])[0]
        weights[key] = weights.get(key, 0.0) + weight
    thetas, factors, totals = columns([(*key, weight) for key, weight in weights.items()], 3)
    return Ideal(pieces=pieces, count=len(weights), theta=thetas, weight=totals, factor=factors)


def _terms(rows: list[tuple[float, ...]], names: tuple[str, ...]) -> residual.Terms:
    return residual.Terms(count=len(rows), **dict(zip(names, columns(rows, len(names)), strict=True)))


def residual_record(equation: forms.Residual | None, R: float, rho_liquid: float) -> residual.Residual:
    fields: dict[str, object] = {"equation": residual.IDEAL}
    if isinstance(equation, forms.Multiparameter):
        powers = [(n, t, d, c, (g or [equation.g])[0] * (c > 0)) for n, t, d, c, *g in equation.terms]
        fields = {
            "equation": residual.MULTIPARAMETER,
            "T_reducing": equation.T_reducing,
            "rho_reducing": equation.rho_reducing,
            "powers": _terms(list(powers), ("n", "t", "d", "c", "g")),
            "gaussians": _terms(list(equation.gaussians), ("n", "t", "d", "g", "c", "beta", "gamma")),
            "critical_count": len(equation.critical_terms),
            "critical": [padded(row) for row in equation.critical_terms],
        }
    elif equation:
        kind = residual.VAN_DER_WAALS if isinstance(equation, forms.VanDerWaals) else residual.REDLICH_KWONG
        fields = {"equation": kind, "a": equation.a, "b": equation.b}
    return residual.Residual(R=R, rho_liquid=rho_liquid, **fields)


def saturation_record(fluid: forms.Fluid) -> Saturation:
    curve, T = fluid.saturation, fluid.saturation.T_low
    series = np.array(curve.series)
    if len(series) and not curve.chebyshev:
        domain = [0, math.sqrt(1 - T / fluid.T_critical)]
        series = np.polynomial.Polynomial(series).convert(domain, np.polynomial.Chebyshev).coef
    p_melting, melting_power = fluid.melting or (math.inf, 0.0)
    record = Saturation(
        T_critical=fluid.T_critical,
        p_critical=fluid.p_critical,
        acentric_factor=fluid.acentric_factor,
        p_melting=p_melting,
        melting_power=melting_power,
        T_low=T,
        terms=padded(
            (
                curve.constant,
                curve.inverse,
                curve.logarithm,
                curve.linear,
                *(curve.near_critical or (0, 0, 0)),
            )
        ),
        series_count=len(series),
        series=padded(series),
    )
    if not (solid := curve.sublimation):
        other_T, other_log_p = T + 0.01, log_saturation_pressure(record, T + 0.01)
        if curve.sublimation_point:
            other_T, other_log_p = curve.sublimation_point[0], math.log(curve.sublimation_point[1])
        solid = (((other_log_p - log_saturation_pressure(record, T)) / (T / other_T - 1), 1.0),)
    record.solid_count = len(solid)
    record.solid_factor, record.solid_power = columns(solid, 2)
    return record


def _sum(rows: Any, **fields: object) -> laws.Law:
    c, t, d = columns(rows, 3)
    return laws.Law(form=laws.POWER_SUM, count=len(rows), c=c, t=t, d=d, **fields)


def _dilute(law: object) -> laws.Law:
    if isinstance(law, transport.PowerSum):
        divided = law.sutherland is not None
        return _sum(
            [(c, e, 0) for c, e in law.terms], factor=float(divided), T_scale=law.sutherland if divided else 1
        )
    if isinstance(law, transport.LennardJones):
        factor = CHAPMAN_ENSKOG * math.sqrt(law.molar_mass) / law.diameter**2
        return laws.Law(form=laws.LENNARD_JONES, factor=factor, T_scale=law.well_depth)
    if isinstance(law, transport.LogPolynomial):
        (low, high), (low_slope, high_slope) = np.log(law.T_range), law.powers
        ends = {"low": low, "high": high, "low_slope": low_slope, "high_slope": high_slope}
        return laws.Law(
            form=laws.LOG_POLYNOMIAL, count=len(law.coefficients), c=padded(law.coefficients), **ends
        )
    return laws.Law(form=laws.CONSTANT, factor=law)


def _dense(law: object) -> laws.Law:
    if isinstance(law, transport.DenseSum):
        return _sum(law.terms, T_scale=law.T_scale, rho_scale=law.rho_scale)
    if isinstance(law, transport.PowerSum):
        return _sum([(c, 0, e) for c, e in law.terms], T_scale=1, rho_scale=1)
    if isinstance(law, transport.DenseViscosity):
        return laws.Law(form=laws.A18, factor=1 / law.xi, rho_scale=law.rho_critical)
    if isinstance(law, transport.DenseConductivity):
        return laws.Law(form=laws.A20, factor=law.factor, rho_scale=law.rho_critical)
    return laws.Law(form=laws.NONE)


def laws_record(given: transport.Transport) -> laws.Laws:
    k = given.conductivity
    return laws.Laws(
        viscosity=_dilute(given.viscosity),
        conductivity=_dilute(k.factor if isinstance(k, transport.Eucken) else k),
        is_eucken=int(isinstance(k, transport.Eucken)),
        dense_viscosity=_dense(given.dense_viscosity),
        dense_conductivity=_dense(given.dense_conductivity),
        peak_T=given.peak[0],
        peak_rho=given.peak[1],
        **dict(zip(("p_max", "rho_max"), given.limits or (math.inf, math.inf), strict=True)),
    )
