"""The two kinds of `:real` model."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .._base.constants import BAR
from .._data import load, rates
from .._data.sublimation import Terms
from ..forms import GasData, ReactingSystem

HOT_RANGE = (40.0, 25000.0)
HOT_LIMITS: dict[str, Any] = {"T_range": HOT_RANGE, "T_computable": (10.0, 100000.0)}


def pure(substance: str, sublimation: Terms = (), **changes: Any) -> GasData:
    """The substance's reference equation, with its transport."""
    equation, laws = load("fluids")[substance], load("transport").get(substance)
    fluid = replace(equation.fluid, saturation=replace(equation.fluid.saturation, sublimation=sublimation))
    return replace(equation, **{"substance": substance, "transport": laws, "fluid": fluid, **changes})


def heavy(report: GasData, **changes: Any) -> GasData:
    """A published residual part, with an ideal part that holds to 1100 K and the zeros of its report.

    It goes as cold as the report. Below the equation's own range the vapour is too dilute to need that.
    """
    coldest = min(load("fluids")[report.substance].T_range[0], report.T_range[0])
    limits = {"T_range": (coldest, 1100.0), "T_computable": (20.0, 6000.0), "p_max": 50e6}
    residual_source = load("fluids")[report.substance].source
    shared = {
        "source": residual_source
        if "thermo" in changes
        else f"{residual_source}; ideal gas from {report.source}",
        "thermo": report.thermo,
        "reference": report.reference,
        "relaxation_time": report.relaxation_time,
        "rigid_cv": report.rigid_cv,
    }
    return pure(report.substance, **{**limits, **shared, **changes})


def reacting(
    substance: str, cold_gas: Mapping[str, float], parts: tuple[tuple[GasData, float], ...], **changes: Any
) -> GasData:
    """Reference residual parts, plus the equilibrium of every species that the gas's elements can form."""
    known = load("species")["species"]
    elements = {"E", *(element for name in cold_gas for element in known[name].atoms)}
    formed = (member for member in known.values() if elements >= set(member.atoms))
    species = tuple(sorted(formed, key=lambda member: member.name == "e-"))  # the kernels want it last
    sources = dict.fromkeys(part.source for part, _ in parts)
    kinetics = rates.MARS if "C" in elements else rates.AIR
    fields = {
        "substance": substance,
        "model": "real",
        "source": "; ".join([*sources, "species from McBride, Zehe and Gordon, NASA/TP-2002-211556"]),
        "molar_mass": sum(x * (known[name].molar_mass or 0) for name, x in cold_gas.items()),
        "thermo": ReactingSystem(species, dict(cold_gas), BAR),
        **HOT_LIMITS,
        "p_max": 1e9,
        "fluid": parts[0][0].fluid if len(parts) == 1 else None,
        "parts": parts,
        "kinetics": kinetics if elements & {"N", "O"} and "H" not in elements else None,
    }
    return GasData(**{**fields, **changes})
