"""The Cantera file of the CO2 report's ten species."""

import math
from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, constants, model_of
from tunnelgas.reports import co2
from tunnelgas_cantera import _nasa as nasa
from tunnelgas_cantera._laws import Entry
from tunnelgas_cantera._nasa import percent

from . import species as shared
from . import tails
from .document import DILUTE_STATE, GENERATOR, NO_REACTIONS, paragraphs
from .recipes import EQUILIBRIUM_BOUNDS, NEUTRAL_NOTE, NEUTRAL_RANGE, NEUTRAL_TAIL_TOP

_SPECIES = co2.SPECIES
_NAMES = [species.name for species in _SPECIES]


def _report_properties(model: Any, T: Array) -> Array:
    """cp/R, h/RT and s/R at 1 atm, as [quantity, species, temperature]."""
    table = np.transpose([list(model.species_properties(t).values()) for t in T.tolist()])
    table[2] -= math.log(constants.ATMOSPHERE / constants.BAR)
    return table


def _element_shifts(model: Any) -> dict[str, float]:
    """H/R to add for each atom, so that O2, the electron and CO2 have their formation enthalpies."""
    at_standard = _report_properties(model, np.array([constants.STANDARD_TEMPERATURE]))[1, :, 0]
    enthalpy = dict(zip(_NAMES, at_standard * constants.STANDARD_TEMPERATURE, strict=True))
    oxygen = -enthalpy["O2"] / 2
    carbon = constants.FORMATION_ENTHALPY["CO2"] / constants.GAS_CONSTANT - enthalpy["CO2"] - 2 * oxygen
    return {"C": carbon, "O": oxygen, "E": -enthalpy["e-"]}


def equilibrium_document() -> Entry:
    model = model_of(tg.gas("CO2:report"))
    shifts = _element_shifts(model)
    low, high = EQUILIBRIUM_BOUNDS[0], EQUILIBRIUM_BOUNDS[-1]
    entries, neutral, worst = [], [], 0.0
    for j, species in enumerate(_SPECIES):
        shift = sum(count * shifts[element] for element, count in species.atoms.items())

        def properties(T: Array, j: int = j, shift: float = shift) -> Array:
            return _report_properties(model, T)[:, j] + np.array([0 * T, shift / T, 0 * T])

        fit = nasa.fit_through_standard_state("NASA9", properties, EQUILIBRIUM_BOUNDS)
        error = fit.cp_error(properties, low, high)
        worst = max(worst, error)
        note = f"cp within {percent(error)} of the partition function"
        thermo = tails.with_tails(fit, properties).as_thermo(note)
        entries.append({"name": species.name, "composition": species.atoms, "thermo": thermo})
        if "E" not in species.atoms:
            count = EQUILIBRIUM_BOUNDS.index(NEUTRAL_RANGE[1])
            cut = nasa.Polynomials("NASA9", fit.bounds[: count + 1], fit.coefficients[:count])
            thermo = tails.with_tails(cut, properties, fit, NEUTRAL_TAIL_TOP).as_thermo(note)
            neutral.append(shared.with_transport({**entries[-1], "thermo": thermo}))

    phase = {
        "name": "gas",
        "thermo": "ideal-gas",
        "elements": ["C", "O", "E"],
        "species": _NAMES,
        **NO_REACTIONS,
        "state": {**DILUTE_STATE, "X": {"CO2": 1.0}},
    }
    without_ions = shared.phase(
        "neutral", "neutral-species", [entry["name"] for entry in neutral], {"CO2": 1.0}
    )
    body = {"phases": [phase, without_ions], "species": entries, "neutral-species": neutral}
    description = paragraphs(
        f"Dissociating and ionizing CO2, from tunnelgas's model {model.name}. Source: {model.source}.",
        f"Ten ideal-gas species, fitted to the report's partition functions over {low}-{high} K; cp is "
        f"within {percent(worst)}. The report covers 250-25000 K and 1.964e-7 to 1964 kg/m3. It warns of the "
        "ideal-gas assumption at the top densities, and of too few electronic levels above 15000 K. It has "
        "no transport.",
        "Enthalpies are shifted element by element, which leaves the equilibrium unchanged: at 298.15 K, CO2 "
        "has its NIST-JANAF formation enthalpy, and O2 and the electron have none.",
        f"With standard atomic weights the gas constant is 0.017 % above the report's {co2.R:.3f} J/kg/K, "
        "and so are values per kilogram.",
        f"The phase neutral has the same polynomials. {NEUTRAL_NOTE} It has "
        f"{shared.neutral_summary(body, 'neutral', 'CO2:real')}.",
        tails.NOTE,
    )
    return {"description": description, "generator": GENERATOR, **body}
