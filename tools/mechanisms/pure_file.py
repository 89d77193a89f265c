"""The Cantera file of one pure gas, with its phases gas, narrow, wide, nasa7, nasa7-wide and real."""

import math
import warnings
from dataclasses import replace

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, catalog, constants, trial
from tunnelgas.forms import RedlichKwong
from tunnelgas_cantera import _laws
from tunnelgas_cantera import _nasa as nasa
from tunnelgas_cantera._laws import Entry
from tunnelgas_cantera._nasa import percent

from . import species as shared
from . import tails
from .document import DILUTE_STATE, GENERATOR, NO_REACTIONS, paragraphs, to_yaml
from .recipes import AIR_COMPONENTS, CHEMKIN_BOUNDS, NASA7_NOTE, NEUTRAL_RANGE, WIDE_BOUNDS, Recipe

_DILUTE = 1e-6  # Pa
_NARROW = "Do not add it to a mechanism, whose range it would narrow: take the species section's"


def _ideal_gas(name: str) -> nasa.Properties:
    gas = tg.gas(name)

    def properties(T: Array) -> Array:
        state = trial(gas, T=T, p=_DILUTE)
        return (
            np.array([state.cp, state.h / T, state.s + gas.R * math.log(_DILUTE / constants.ATMOSPHERE)])
            / gas.R
        )

    return properties


def _on_cantera_scale(name: str, species: str) -> nasa.Properties:
    """The ideal gas with JANAF's formation enthalpy and absolute entropy. Air's are already so."""
    library = _ideal_gas(name)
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


def _continued(
    polynomials: nasa.Polynomials, accurate: nasa.Properties, declared: float | None
) -> nasa.Polynomials:
    """With a last region that follows the `accurate` gas up to 6000 K, but is `declared` only so far.

    Cantera fits transport over all that is declared.
    """
    top = polynomials.bounds[-1]
    at_top = polynomials(np.array([top]))[:, 0]
    mismatch = at_top[0] / accurate(np.array([top]))[0, 0] - 1

    def tail(T: Array) -> Array:
        return np.array([accurate(T)[0] * (1 + mismatch * (top / T) ** 2), np.nan * T, np.nan * T])

    return polynomials.continued_by(
        nasa.fit("NASA9", tail, (top, WIDE_BOUNDS[-1]), (top, at_top)), declared or top + 1
    )


def _species(recipe: Recipe, thermo: nasa.Polynomials, note: str, phase: str) -> Entry:
    special = recipe.default_lennard_jones if phase == "gas" else None
    diameter, well_depth, relaxation = special or recipe.lennard_jones
    return {
        "name": recipe.species,
        "composition": (recipe.whole_atoms if thermo.model == "NASA7" else None) or recipe.composition,
        "thermo": thermo.as_thermo(note),
        "transport": {
            "model": "gas",
            "geometry": recipe.geometry,
            "diameter": float(diameter),
            "well-depth": float(well_depth),
            "rotational-relaxation": float(relaxation),
        },
        _laws.KEY: _laws.describe(
            catalog.find(recipe.gas), recipe.law_range or catalog.find(recipe.gas).T_range
        ),
    }


def _phase(name: str, section: str, recipe: Recipe, thermo: str = "ideal-gas") -> Entry:
    # Cantera's transport is that of a dilute gas, so a real-gas phase goes without.
    transport = {"transport": "mixture-averaged"} if thermo == "ideal-gas" else {}
    species = [{section: [recipe.species]}]
    return {
        "name": name,
        "thermo": thermo,
        "species": species,
        **NO_REACTIONS,
        **transport,
        "state": DILUTE_STATE,
    }


def _cubic(recipe: Recipe) -> tuple[str, Entry, str]:
    """The real phase's model, its species' entries, and where they come from."""
    residual, M = catalog.find(recipe.gas).residual, recipe.molar_mass
    if isinstance(residual, RedlichKwong):
        entry = {"model": "Redlich-Kwong", "a": residual.a * M**2, "b": residual.b * M}
        return "Redlich-Kwong", {"equation-of-state": entry}, "the report's constants"
    real = catalog.find(recipe.gas.replace("report", "real"))
    assert real.fluid is not None
    critical = {
        "critical-temperature": round(real.fluid.T_critical, 3),
        "critical-pressure": round(real.fluid.p_critical, 0),
        "acentric-factor": round(real.fluid.acentric_factor, 5),
    }
    return "Peng-Robinson", {"critical-parameters": critical}, f"the critical point of {real.source}"


def _transport_errors(document: Entry, phase: str, gas: tg.Gas, low: float, high: float) -> str:
    states = ct.SolutionArray(ct.Solution(yaml=to_yaml(document), name=phase), 200)
    states.TP = np.linspace(low, high, 200), _DILUTE
    library = trial(gas, T=states.T, p=_DILUTE)
    with warnings.catch_warnings(action="ignore", category=tg.RangeWarning):  # the source is the measure here
        mu, k = np.abs([states.viscosity / library.mu - 1, states.thermal_conductivity / library.k - 1])
    return (
        f"over {low:g}-{high:g} K, viscosity within {percent(mu.max())} and conductivity within "
        f"{percent(k.max())} ({percent(np.interp(300, states.T, k))} at 300 K)"
    )


def _hot_conductivity(document: Entry) -> str:
    T, k = np.linspace(1000, WIDE_BOUNDS[-1], 51), []
    for phase in ("gas", "wide"):
        states = ct.SolutionArray(ct.Solution(yaml=to_yaml(document), name=phase), len(T))
        states.TP = T, _DILUTE
        k.append(states.thermal_conductivity)
    errors = np.abs(k[0] / k[1] - 1)
    return (
        f"When hot, the default's conductivity is within {percent(errors[T <= 3000].max())} of wide's up to "
        f"3000 K, and within {percent(errors.max())} up to {T[-1]:g} K."
    )


def _chemkin_fit(accurate: nasa.Properties) -> nasa.Polynomials:
    """Its cold region is also shown the gas down to 100 K, faintly, which keeps it sound there."""
    low, seam, high = CHEMKIN_BOUNDS
    fit = nasa.fit_through_standard_state(
        "NASA7", accurate, (WIDE_BOUNDS[0], seam, high), lambda T: np.minimum(T / low, 1) ** 4
    )
    return replace(fit, bounds=CHEMKIN_BOUNDS)


def _add_components(body: Entry, air: tg.Gas) -> str:
    """Add air as its four gases, and describe that phase."""
    known = {member.name: member for member in shared.system_of("Mars").species}
    section, names = "components-species", list(AIR_COMPONENTS)
    body[section] = [shared.neutral_entry(known[name], refitted=False) for name in names]
    body["phases"].append(shared.phase("components", section, names, AIR_COMPONENTS))
    low, high = NEUTRAL_RANGE[0], air.T_range[1]
    states = ct.SolutionArray(ct.Solution(yaml=to_yaml(body), name="components"), 200)
    states.TP = np.linspace(low, high, 200), _DILUTE
    error = np.abs(states.cp / trial(air, T=states.T, p=_DILUTE).cp - 1).max()
    return (
        f"components: {', '.join(names)} for reacting work, after {shared.SOURCE}, with GRI-Mech 3.0's "
        f"transport parameters. Its cp is within {percent(error)} of the source's and, "
        f"{_transport_errors(body, 'components', air, low, high)}."
    )


def pure_document(recipe: Recipe) -> Entry:
    gas = tg.gas(recipe.gas)
    low, high = gas.T_range
    report = _on_cantera_scale(recipe.gas, recipe.species)
    accurate = _on_cantera_scale(recipe.accurate_gas, recipe.species)
    origin = f"the ideal gas of {tg.gas(recipe.accurate_gas).source}"
    fitted = nasa.fit_through_standard_state("NASA9", report, (low, *recipe.seams, high))
    default, narrow = (_continued(fitted, accurate, top) for top in (recipe.declared_top, None))
    wide = nasa.fit_through_standard_state("NASA9", accurate, WIDE_BOUNDS)
    nasa7 = nasa.fit_through_standard_state("NASA7", report, (low, recipe.nasa7_seam, high))
    chemkin = _chemkin_fit(accurate)

    def tailed(fit: nasa.Polynomials) -> nasa.Polynomials:
        """Above the declared range, its tail follows the last region, which is fitted beyond that."""
        above = fit if fit.bounds[-1] < WIDE_BOUNDS[-1] else None
        if recipe.constant_below:
            return tails.with_tails(fit.held_below(), None, above, WIDE_BOUNDS[-1])
        return tails.with_tails(fit, accurate, above, WIDE_BOUNDS[-1])

    def note(fit: nasa.Polynomials, source: nasa.Properties, name: str, low: float, high: float) -> str:
        return f"{low:g}-{high:g} K, cp within {percent(fit.cp_error(source, low, high))} of {name}"

    # By phase: its section, its use, its polynomials and their note.
    plans = {
        "gas": (
            "gas-species",
            f"the default. It is declared to {default.bounds[-1]:g} K, and its cp, h and s follow wide's "
            f"up to {WIDE_BOUNDS[-1]} K",
            tailed(default),
            note(default, report, "the source", low, high),
        ),
        "narrow": (
            "narrow-species",
            "the same, declared to 1 K above the source's range. Its transport is the closest there, but "
            "does not hold above it",
            tailed(narrow),
            note(narrow, report, "the source", low, high),
        ),
        "wide": (
            "species",
            "the one in the species section, for import into other mechanisms. It does not dissociate",
            tailed(wide),
            note(wide, accurate, origin, WIDE_BOUNDS[0], WIDE_BOUNDS[-1]),
        ),
        "nasa7": (
            "nasa7-species",
            f"the closest NASA-7 fit. {NASA7_NOTE}",
            nasa7,
            note(nasa7, report, "the source", low, high),
        ),
        "nasa7-wide": (
            "nasa7-wide-species",
            f"for Chemkin, with the mid-point temperature of 1000 K that it expects. {NASA7_NOTE}. At 100 K "
            "its cp is still within "
            f"{percent(chemkin.cp_error(accurate, WIDE_BOUNDS[0], CHEMKIN_BOUNDS[0]))}",
            chemkin,
            note(chemkin, accurate, "the wide phase's source", 200, 6000),
        ),
    }
    sections = {
        section: [_species(recipe, fit, text if "wide" in phase else f"{text}. {_NARROW}", phase)]
        for phase, (section, _, fit, text) in plans.items()
    }
    phases = [_phase(phase, section, recipe) for phase, (section, *_) in plans.items()]
    for phase in phases:
        if phase["name"].startswith("nasa7"):
            phase["description"] = f"{NASA7_NOTE}."
    closing = [recipe.remark] if recipe.remark else []
    if recipe.species in constants.STANDARD_ENTROPY:
        model, entries, constants_origin = _cubic(recipe)
        for section in ("gas-species", "narrow-species"):
            sections[section][0].update(entries)
        # With carbon first, Cantera's equilibrate fails on a dense Redlich-Kwong gas.
        phases.append(
            {**_phase("real", "narrow-species", recipe, model), "elements": [*recipe.composition][::-1]}
        )
        closing += [
            f"real: {model} with {constants_origin}, and the gas phase's cp. It has no transport. "
            "Set TP from a dilute state, or Cantera may take the liquid root. A cubic equation can be "
            "several percent off in dense gas, where "
            f"tunnelgas_cantera.RealSolution('{recipe.gas.replace('report', 'real')}') is right.",
            "The formation enthalpy and absolute entropy at 298.15 K are from the NIST-JANAF tables, 1998.",
        ]

    body = {"phases": phases, "species": sections.pop("species"), **sections}
    if recipe.species == "Air":
        closing.append(_add_components(body, gas))
    summaries = [
        f"{phase}: {use}. {text}; {_transport_errors(body, phase, gas, *recipe.transport_range)}."
        for phase, (_, use, _, text) in plans.items()
    ]
    description = paragraphs(
        f"{recipe.species}, from tunnelgas's model {gas.name}. Source: {gas.source}.",
        *summaries,
        _hot_conductivity(body),
        *closing,
        tails.NOTE,
        f"Cantera ignores the source's laws under {_laws.KEY}; tunnelgas_cantera.Solution applies them.",
    )
    return {"description": description, "generator": GENERATOR, **body}
