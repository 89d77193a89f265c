"""The library's reacting species as Cantera's, and phases of them that have transport."""

import functools
import math
import warnings

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, catalog, constants, trial
from tunnelgas.forms import NasaSpecies, ReactingSystem, Species
from tunnelgas_cantera import _nasa as nasa
from tunnelgas_cantera._laws import Entry
from tunnelgas_cantera._nasa import percent

from .document import DILUTE_STATE, NO_REACTIONS, to_yaml
from .recipes import ENTRY_RANGE, LENNARD_JONES, NEUTRAL_RANGE, NEUTRAL_TAIL_TOP, STAND_INS
from .tails import with_tails

SOURCE = "McBride, Zehe and Gordon, NASA/TP-2002-211556"


def system_of(name: str) -> ReactingSystem:
    thermo = catalog.find(name).thermo
    assert isinstance(thermo, ReactingSystem)
    return thermo


def polynomials_of(species: Species | NasaSpecies, low: float, high: float) -> nasa.Polynomials:
    """Between two of its seams, at Cantera's standard pressure, so that it mixes with other people's."""
    assert isinstance(species, NasaSpecies)
    first, last = species.seams.index(low), species.seams.index(high)
    rows = np.array(species.polynomials[first + 1 : last + 1], float)
    rows[:, -1] -= math.log(constants.ATMOSPHERE / constants.BAR)
    return nasa.Polynomials("NASA9", species.seams[first : last + 1], rows)


def entry(species: Species | NasaSpecies, thermo: nasa.Polynomials) -> Entry:
    return {"name": species.name, "composition": species.atoms, "thermo": thermo.as_thermo(f"after {SOURCE}")}


def whole_entry(species: Species | NasaSpecies) -> Entry:
    """Over the library's whole range, beyond which its cp is constant."""
    return entry(species, with_tails(polynomials_of(species, *ENTRY_RANGE)))


def neutral_entry(species: Species | NasaSpecies, refitted: bool = True) -> Entry:
    """Over the range of the phases that have transport, beyond which it follows the library's species."""
    whole = polynomials_of(species, *ENTRY_RANGE)
    thermo = with_tails(polynomials_of(species, *NEUTRAL_RANGE), whole, whole, NEUTRAL_TAIL_TOP)
    return with_transport(entry(species, thermo), refitted)


@functools.cache
def _gri_transport() -> dict[str, Entry]:
    return {entry.name: dict(entry.transport.input_data) for entry in ct.Species.list_from_file("gri30.yaml")}


def with_transport(species: Entry, refitted: bool = True) -> Entry:
    name: str = species["name"]
    given = _gri_transport()[STAND_INS.get(name, name).upper()]
    transport = {key: round(x, 6) if isinstance(x, float) else x for key, x in given.items() if key != "note"}
    if refitted and name in LENNARD_JONES:
        transport["diameter"], transport["well-depth"] = LENNARD_JONES[name]
    return {**species, "transport": transport}


def phase(name: str, section: str, species: list[str], cold_gas: dict[str, float]) -> Entry:
    """With transport, unless its species are those of the main section."""
    return {
        "name": name,
        "thermo": "ideal-gas",
        "species": [{section: species}],
        **NO_REACTIONS,
        **({} if section == "species" else {"transport": "mixture-averaged"}),
        "state": {**DILUTE_STATE, "X": dict(cold_gas)},
    }


def neutral_errors(phase: ct.Solution, gas: str) -> Array:
    """The worst in viscosity and in frozen conductivity, in equilibrium at 1 kPa, 1 atm and 10 MPa."""
    T, p = (x.ravel() for x in np.meshgrid(np.geomspace(300, NEUTRAL_RANGE[1], 40), [1e3, 101325, 1e7]))
    dilute = p / T < 5e3  # Cantera's is for a dilute gas
    states = ct.SolutionArray(phase, int(dilute.sum()))
    states.TP = T[dilute], p[dilute]
    states.equilibrate("TP")
    ours = trial(tg.gas(gas), T=states.T, p=states.P)
    with warnings.catch_warnings(action="ignore", category=tg.RangeWarning):
        errors = np.abs([states.viscosity / ours.mu - 1, states.thermal_conductivity / ours.k_frozen - 1])
    return np.nanmax(errors, 1)  # cold steam is liquid


def neutral_summary(document: Entry, name: str, gas: str) -> str:
    mu, k = neutral_errors(ct.Solution(yaml=to_yaml(document), name=name), gas)
    return (
        f"viscosity within {percent(mu)} and frozen conductivity within {percent(k)} of {tg.gas(gas).name}'s"
    )
