"""Our transport laws in the expression language of CoolProp's fluid files."""

from typing import Any

from tunnelgas._forms import GasData, IdealPart
from tunnelgas._transport import (
    CHAPMAN_ENSKOG,
    NEUFELD_EXPONENTIALS,
    NEUFELD_POWER,
    DenseConductivity,
    DenseViscosity,
    Eucken,
    LennardJones,
    PowerSum,
)


def _dilute_viscosity(law: PowerSum | LennardJones) -> str:
    if isinstance(law, PowerSum):
        total = " + ".join(f"({c!r})*pow(T, {e!r})" for c, e in law.terms)
        return f"({total})" if law.sutherland is None else f"({total})/(T + {law.sutherland!r})"
    reduced = f"T/{law.well_depth!r}"
    terms = [f"{NEUFELD_POWER[0]!r}*pow({reduced}, {NEUFELD_POWER[1]!r})"]
    terms += [f"{c!r}*exp({e!r}*{reduced})" for c, e in NEUFELD_EXPONENTIALS]
    return f"{CHAPMAN_ENSKOG / law.diameter**2!r}*sqrt({law.molar_mass!r}*T)/({' + '.join(terms)})"


def _dense_viscosity(law: DenseViscosity) -> str:
    x = f"(Dmass/{law.rho_critical!r})"
    low = f"{law.LOW[0]!r}*pow({x}, {law.LOW[1]!r})"
    middle = f"{law.MIDDLE[0]!r}*pow({law.MIDDLE[1]!r}*{x} + {law.MIDDLE[2]!r}, {law.MIDDLE[3]!r})"
    excess = f"(pow({x}, 3) - {law.HIGH[3]!r})"
    omega = f"{law.HIGH[2]!r}*{excess}*({excess} + abs({excess}))/2"  # the language has no max
    high = f"pow(10, -3 - pow(10, {law.HIGH[0]!r} - {law.HIGH[1]!r}*{x} - {omega}))"
    past = [f"(1 - 1/(1 + pow({x}/{join!r}, {law.BLEND_POWER})))" for join in law.JOINS]
    return f"({low} + {past[0]}*({middle} - {low}) + {past[1]}*({high} - {middle}))/{law.xi!r}"


def _ideal_cp(part: IdealPart, R: float) -> str:
    terms = [f"({c!r})*pow(T, {power})" for power, c in part.polynomial.coefficients.items()]
    for theta, weight in part.oscillators:
        x = f"{theta!r}/T"
        terms.append(f"{weight!r}*exp(-{x})*pow({x}/(1 - exp(-{x})), 2)")
    return f"{R!r}*({' + '.join(terms)})"


def _expression(variable: str, formula: str) -> dict[str, Any]:
    return {"type": "expression", "state_variables": [variable], "formula": formula}


def transport_entry(data: GasData) -> dict[str, Any]:
    """The TRANSPORT entry of a :real model."""
    laws, ideal = data.transport, data.thermo
    assert laws and laws.dense_viscosity and isinstance(ideal, IdealPart)
    eucken, dense = laws.conductivity, laws.dense_conductivity
    assert isinstance(eucken, Eucken) and isinstance(dense, DenseConductivity)
    viscosity = _dilute_viscosity(laws.viscosity)
    return {
        "viscosity": {
            "BibTeX": "tunnelgas",
            "dilute": _expression("T", viscosity),
            "higher_order": _expression("Dmass", _dense_viscosity(laws.dense_viscosity)),
        },
        "conductivity": {
            "BibTeX": "tunnelgas",
            "dilute": _expression("T", f"{eucken.factor!r}*{_ideal_cp(ideal, data.R)}*{viscosity}"),
            "residual": _expression("Dmass", f"{dense.factor!r}*(exp(Dmass/{dense.rho_critical!r}) - 1)"),
            "critical": {"hardcoded": "None"},
        },
    }
