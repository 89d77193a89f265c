"""Our transport laws in the expression language of CoolProp's fluid files."""

import math

from tunnelgas import forms
from tunnelgas._backend import constants

from ._real import Json


def _log_polynomial(law: forms.LogPolynomial) -> str:
    low, high = (math.log(T) for T in law.T_range)
    # The language has no min or max.
    below, above = (
        f"((ln(T) - {end!r} {sign} abs(ln(T) - {end!r}))/2)" for end, sign in ((low, "-"), (high, "+"))
    )
    x = f"((2*(ln(T) - {below} - {above}) - {low + high!r})/{high - low!r})"
    series = "0"
    for c in law.coefficients[::-1]:
        series = f"({c!r}) + {x}*({series})"
    return f"exp({series} + ({law.powers[0]!r})*{below} + ({law.powers[1]!r})*{above})"


def _dilute(law: object) -> str:
    if isinstance(law, forms.PowerSum):
        total = " + ".join(f"({c!r})*pow(T, {e!r})" for c, e in law.terms)
        return f"({total})" if law.sutherland is None else f"({total})/(T + {law.sutherland!r})"
    if isinstance(law, forms.LennardJones):
        a, b, c, d, e, f = constants.NEUFELD
        x = f"T/{law.well_depth!r}"
        integral = f"{a!r}*pow({x}, {b!r}) + {c!r}*exp({d!r}*{x}) + {e!r}*exp({f!r}*{x})"
        return f"{constants.CHAPMAN_ENSKOG / law.diameter**2!r}*sqrt({law.molar_mass!r}*T)/({integral})"
    return _log_polynomial(law) if isinstance(law, forms.LogPolynomial) else repr(law)


def _dense(law: object) -> Json:
    assert isinstance(law, forms.DenseSum)
    terms = (
        f"({c!r})*pow({law.T_scale!r}/T, {t!r})*pow(Dmass/{law.rho_scale!r}, {d!r})" for c, t, d in law.terms
    )
    return _expression(" + ".join(terms), "T", "Dmass")


def _ideal_cp(part: forms.IdealPart, R: float) -> str:
    terms = [f"({c!r})*pow(T, {power})" for power, c in part.polynomial.coefficients.items()]
    for theta, weight in part.oscillators:
        x = f"{theta!r}/T"
        terms.append(f"{weight!r}*exp(-{x})*pow({x}/(1 - exp(-{x})), 2)")
    return f"{R!r}*({' + '.join(terms)})"


def _expression(formula: str, *variables: str) -> Json:
    return {"type": "expression", "state_variables": list(variables), "formula": formula}


def transport_entry(data: forms.GasData) -> Json:
    """The TRANSPORT entry of a :real model."""
    laws, ideal = data.transport, data.thermo
    assert laws and isinstance(ideal, forms.IdealPart) and isinstance(laws.conductivity, forms.Eucken)
    viscosity = _dilute(laws.viscosity)
    return {
        "viscosity": {
            "BibTeX": "tunnelgas",
            "dilute": _expression(viscosity, "T"),
            "higher_order": _dense(laws.dense_viscosity),
        },
        "conductivity": {
            "BibTeX": "tunnelgas",
            "dilute": _expression(
                f"{_dilute(laws.conductivity.factor)}*{_ideal_cp(ideal, data.R)}*{viscosity}", "T"
            ),
            "residual": _dense(laws.dense_conductivity),
            "critical": {"hardcoded": "None"},
        },
    }
