"""The Cantera file of CF4, C2F6, Freon-12 or air that does not react."""

import math
from dataclasses import dataclass, replace

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, catalog, constants, quietly, trial
from tunnelgas.forms import Eucken, PowerSum, RedlichKwong
from tunnelgas_cantera import _laws
from tunnelgas_cantera import _nasa as nasa
from tunnelgas_cantera._files import dilute_source
from tunnelgas_cantera._laws import Entry
from tunnelgas_cantera._nasa import DILUTE, percent

from . import species as shared
from . import tails
from .document import DILUTE_STATE, GENERATOR, NO_REACTIONS, paragraphs, to_yaml
from .recipes import (
    AIR_COMPONENTS,
    AIR_RANGE,
    CHEMKIN_BOUNDS,
    DEFAULT_SEAMS,
    NASA7_NOTE,
    NEUTRAL_RANGE,
    WIDE_BOUNDS,
    Recipe,
    Transport,
)

_HOTTEST = WIDE_BOUNDS[-1]
_LAW_EXPONENTS = (0.0, 0.5, 1.0, 1.5, 2.0, 2.5)
_NARROW = "Do not add it to a mechanism, whose range it would narrow: take the species section's"


@dataclass(frozen=True)
class Plan:
    """One ideal-gas phase of one species."""

    name: str
    use: str
    gas: str
    thermo: nasa.Polynomials
    fitted: tuple[float, float]  # the range over which its cp is judged, K
    transport: Transport

    @property
    def section(self) -> str:
        return "species" if self.name == "wide" else f"{self.name}-species"


def inert_gas(name: str) -> tg.Gas:
    gas = tg.gas(name)
    return gas.state(T=300, p=1e3).frozen().gas if gas.reacts else gas


def _on_cantera_scale(name: str, species: str) -> nasa.Properties:
    """The ideal gas with JANAF's formation enthalpy and absolute entropy. Air's are already so."""
    library = nasa.ideal_gas(inert_gas(name), constants.ATMOSPHERE)
    if species not in constants.STANDARD_ENTROPY:
        return library
    _, h, s = library(np.array([constants.STANDARD_TEMPERATURE]))[:, 0]
    enthalpy = (
        constants.FORMATION_ENTHALPY[species] / constants.GAS_CONSTANT - h * constants.STANDARD_TEMPERATURE
    )
    entropy = (
        constants.STANDARD_ENTROPY[species] / constants.GAS_CONSTANT
        - math.log(constants.ATMOSPHERE / constants.BAR)
        - s
    )
    return lambda T: library(T) + np.array([0 * T, enthalpy / T, 0 * T + entropy])


def _continued(polynomials: nasa.Polynomials, best: nasa.Properties) -> nasa.Polynomials:
    """With a last region that follows the `best` gas up to 6000 K, but is declared for only 1 K.

    Cantera fits transport over all that is declared.
    """
    top = polynomials.bounds[-1]
    at_top = polynomials(np.array([top]))[:, 0]
    mismatch = at_top[0] / best(np.array([top]))[0, 0] - 1

    def beyond(T: Array) -> Array:
        return np.array([best(T)[0] * (1 + mismatch * (top / T) ** 2), np.nan * T, np.nan * T])

    last = nasa.fit("NASA9", beyond, (top, _HOTTEST), (top, at_top))
    rows = np.vstack([polynomials.coefficients, last.coefficients])
    return nasa.Polynomials("NASA9", (*polynomials.bounds, top + 1), rows)


def _chemkin_fit(best: nasa.Properties) -> nasa.Polynomials:
    """Its cold region is also shown the gas down to 100 K, faintly, which keeps it sound there."""
    low, seam, high = CHEMKIN_BOUNDS
    fit = nasa.fit_through_standard_state(
        "NASA7", best, (WIDE_BOUNDS[0], seam, high), lambda T: np.minimum(T / low, 1) ** 4
    )
    return replace(fit, bounds=CHEMKIN_BOUNDS)


def plans_of(recipe: Recipe) -> list[Plan]:
    report, best = (_on_cantera_scale(name, recipe.species) for name in (recipe.report, recipe.best))
    low, high = report_range = tg.gas(recipe.report).T_range
    nasa7_bounds, transport = (low, recipe.nasa7_seam, high), recipe.transport or recipe.report_transport

    def with_tails(fit: nasa.Polynomials) -> nasa.Polynomials:
        """Above the declared range, its tail follows the last region, which is fitted beyond that."""
        above = fit if fit.bounds[-1] < _HOTTEST else None
        if recipe.constant_below:
            return tails.with_tails(fit.held_below(), None, above, _HOTTEST)
        return tails.with_tails(fit, best, above, _HOTTEST)

    plans = []
    if recipe.default_range:
        bounds = (recipe.default_range[0], *DEFAULT_SEAMS)
        fit = nasa.fit_through_standard_state("NASA9", best, (*bounds, _HOTTEST))
        plans.append(
            Plan(
                name="gas",
                use=f"the default. Its cp, h and s stay sound up to {_HOTTEST} K",
                gas=recipe.best,
                thermo=with_tails(replace(fit, bounds=(*bounds, recipe.default_range[1]))),
                fitted=recipe.default_range,
                transport=recipe.default_transport or transport,
            )
        )
    reports_fit = nasa.fit_through_standard_state("NASA9", report, (low, *recipe.report_seams, high))
    plans += [
        Plan(
            name="report",
            use="the report's own relations and laws. Its transport does not hold above their range",
            gas=recipe.report,
            thermo=with_tails(_continued(reports_fit, best)),
            fitted=report_range,
            transport=recipe.report_transport,
        ),
        Plan(
            name="wide",
            use="the one in the species section, which narrows no other mechanism. It does not dissociate",
            gas=recipe.best,
            thermo=with_tails(nasa.fit_through_standard_state("NASA9", best, WIDE_BOUNDS)),
            fitted=(WIDE_BOUNDS[0], _HOTTEST),
            transport=transport,
        ),
        Plan(
            name="nasa7",
            use=f"the closest NASA-7 fit. {NASA7_NOTE}",
            gas=recipe.best,
            thermo=nasa.fit_through_standard_state("NASA7", best, nasa7_bounds),
            fitted=report_range,
            transport=transport,
        ),
        Plan(
            name="nasa7-wide",
            use=f"for Chemkin, with the mid-point temperature of 1000 K that it expects. {NASA7_NOTE}",
            gas=recipe.substance,
            thermo=_chemkin_fit(_on_cantera_scale(recipe.substance, recipe.species)),
            fitted=(CHEMKIN_BOUNDS[0], CHEMKIN_BOUNDS[-1]),
            transport=recipe.chemkin_transport or transport,
        ),
    ]
    if recipe.transport:
        plans.append(
            Plan(
                name="report-nasa7",
                use=f"the report's own relations, for Chemkin. {NASA7_NOTE}",
                gas=recipe.report,
                thermo=nasa.fit_through_standard_state("NASA7", report, nasa7_bounds),
                fitted=report_range,
                transport=recipe.report_transport,
            )
        )
    return plans


def _power_sum(T: Array, values: Array) -> PowerSum:
    terms = (T[:, None] / T[-1]) ** np.array(_LAW_EXPONENTS)
    scaled = np.linalg.lstsq(terms / values[:, None], np.ones_like(T))[0]
    return PowerSum(
        tuple((float(f"{c / T[-1] ** e:.7g}"), e) for c, e in zip(scaled, _LAW_EXPONENTS, strict=True))
    )


def _law_entry(law: PowerSum | Eucken) -> Entry:
    if isinstance(law, Eucken):
        return {"eucken-factor": law.factor}
    terms = [[float(f"{c:.12g}"), float(f"{e:.12g}")] for c, e in law.terms]
    return {"terms": terms} | ({"sutherland": law.sutherland} if law.sutherland else {})


def _laws_entry(plan: Plan) -> Entry:
    """The gas's dilute laws as they are, if the format can hold them; or else a fit to them."""
    data = catalog.find(plan.gas)
    T_range = plan.transport.law_range or data.T_range
    if data.transport and isinstance(data.transport.viscosity, PowerSum):
        viscosity, conductivity = data.transport.viscosity, data.transport.conductivity
    else:
        states = trial(inert_gas(plan.gas), T=np.geomspace(*T_range, 100), p=DILUTE)
        viscosity, conductivity = _power_sum(states.T, states.mu), _power_sum(states.T, states.k)
    return {
        "format": _laws.FORMAT,
        "temperature-range": [float(T) for T in T_range],
        "viscosity": _law_entry(viscosity),
        "conductivity": _law_entry(conductivity),
    }


def _cp_note(recipe: Recipe, plan: Plan) -> str:
    low, high = plan.fitted
    error = plan.thermo.cp_error(_on_cantera_scale(plan.gas, recipe.species), low, high)
    source = dilute_source(tg.gas(plan.gas))
    return f"An ideal gas, after {source}. Over {low:g}-{high:g} K, cp is within {percent(error)}"


def species_entry(recipe: Recipe, plan: Plan) -> Entry:
    is_narrow = plan.name not in ("gas", "wide", "nasa7-wide")
    return {
        "name": recipe.species,
        "composition": (recipe.whole_atoms if plan.thermo.model == "NASA7" else None) or recipe.composition,
        "thermo": plan.thermo.as_thermo(_cp_note(recipe, plan) + (f". {_NARROW}" if is_narrow else "")),
        "transport": {
            "model": "gas",
            "geometry": recipe.geometry,
            "diameter": float(plan.transport.diameter),
            "well-depth": float(plan.transport.well_depth),
            "rotational-relaxation": float(plan.transport.relaxation),
        },
        _laws.KEY: _laws_entry(plan),
    }


def _phase(name: str, section: str, recipe: Recipe, thermo: str = "ideal-gas") -> Entry:
    return {
        "name": name,
        "thermo": thermo,
        "species": [{section: [recipe.species]}],
        **NO_REACTIONS,
        # Cantera's transport is that of a dilute gas, so a real-gas phase goes without.
        **({"transport": "mixture-averaged"} if thermo == "ideal-gas" else {}),
        "state": DILUTE_STATE,
        **({"description": f"{NASA7_NOTE}."} if "nasa7" in name else {}),
    }


def _cubic(recipe: Recipe) -> tuple[str, Entry, str]:
    """The real phase's model, its species' entries, and where they come from."""
    residual, M = catalog.find(recipe.report).residual, recipe.molar_mass
    if isinstance(residual, RedlichKwong):
        entry = {"model": "Redlich-Kwong", "a": residual.a * M**2, "b": residual.b * M}
        return "Redlich-Kwong", {"equation-of-state": entry}, "the report's constants"
    real = catalog.find(recipe.best)
    critical = {
        "critical-temperature": round(real.fluid.T_critical, 3),
        "critical-pressure": round(real.fluid.p_critical, 0),
        "acentric-factor": round(real.fluid.acentric_factor, 5),
    }
    return (
        "Peng-Robinson",
        {"critical-parameters": critical},
        f"the critical point of {real.source.partition(';')[0]}",
    )


def _add_real_phase(body: Entry, recipe: Recipe) -> list[str]:
    """Add it, and describe it."""
    model, entries, origin = _cubic(recipe)
    for section in ("gas-species", "report-species"):
        body[section][0].update(entries)
    # With carbon first, Cantera's equilibrate fails on a dense Redlich-Kwong gas.
    elements = [*reversed(recipe.composition)]
    body["phases"].append({**_phase("real", "gas-species", recipe, model), "elements": elements})
    return [
        f"real: {model} with {origin}, and the default phase's cp. It has no transport. In plain Cantera, "
        "set TP from a dilute state, or it may take the liquid root. A cubic equation can be several percent "
        f"off in dense gas, where tunnelgas_cantera.RealSolution('{recipe.substance}') is right.",
        "The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.",
    ]


def _errors(body: Entry, phase: str, gas: tg.Gas, low: float, high: float) -> Array:
    """The worst in cp, viscosity and conductivity."""
    states = ct.SolutionArray(ct.Solution(yaml=to_yaml(body), name=phase), 200)
    states.TP = np.geomspace(low, high, 200), DILUTE
    library = trial(gas, T=states.T, p=DILUTE)
    with quietly():
        ratios = [
            states.cp / library.cp,
            states.viscosity / library.mu,
            states.thermal_conductivity / library.k,
        ]
    return np.abs(np.subtract(ratios, 1)).max(axis=1)


def _summary(body: Entry, recipe: Recipe, plan: Plan) -> str:
    low, high = np.clip(plan.transport.judged, *plan.fitted)
    _, mu, k = _errors(body, plan.name, inert_gas(plan.gas), low, high)
    return (
        f"{plan.name}: {plan.use}. {_cp_note(recipe, plan)}. Over {low:g}-{high:g} K, viscosity is within "
        f"{percent(mu)} and conductivity within {percent(k)}."
    )


def _add_air_components(body: Entry) -> list[str]:
    """Add air as its four gases, in the default phase and in a hotter one, and describe the two."""
    known = {member.name: member for member in shared.system_of("Mars").species}
    phases, summaries = [], []
    for name, use, (low, high) in (
        ("gas", "the default", AIR_RANGE),
        ("components", "for hot air", NEUTRAL_RANGE),
    ):
        section = f"{name}-species"
        body[section] = [
            shared.neutral_entry(known[part], (low, high), refitted=False) for part in AIR_COMPONENTS
        ]
        phases.append(shared.phase(name, section, list(AIR_COMPONENTS), AIR_COMPONENTS))
        cp, mu, k = _errors({**body, "phases": phases}, name, inert_gas("Air"), low, 2000)
        summaries.append(
            f"{name}: {use}. An ideal gas of {', '.join(AIR_COMPONENTS)}, declared for {low}-{high} K, after "
            f"{shared.SOURCE}, with GRI-Mech 3.0's transport parameters. Over {low}-2000 K, its cp is within "
            f"{percent(cp)} of undissociated Air:real's, its viscosity within {percent(mu)} and its "
            f"conductivity within {percent(k)}."
        )
    body["phases"] = phases + body["phases"]
    return summaries


def pure_document(recipe: Recipe) -> Entry:
    plans = plans_of(recipe)
    body = {
        "phases": [_phase(plan.name, plan.section, recipe) for plan in plans],
        **{plan.section: [species_entry(recipe, plan)] for plan in plans},
    }
    summaries = [_summary(body, recipe, plan) for plan in plans]
    if recipe.substance == "Air":
        summaries = _add_air_components(body) + summaries
    else:
        summaries += _add_real_phase(body, recipe)
    description = paragraphs(
        f"{recipe.species}, from tunnelgas. Each phase gives its source, and the errors of its fit to that.",
        *summaries,
        *([recipe.remark] if recipe.remark else []),
        tails.NOTE,
        f"Cantera ignores the source's laws under {_laws.KEY}; tunnelgas_cantera.Solution applies them.",
    )
    return {"description": description, "generator": GENERATOR, **body}
