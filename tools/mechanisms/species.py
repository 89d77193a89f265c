"""The library's reacting species as Cantera's, and phases of them that have transport."""

import bisect
import functools
import math

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, catalog, constants, quietly, trial
from tunnelgas.forms import NasaSpecies, ReactingSystem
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


def polynomials_of(species: NasaSpecies, low: float, high: float) -> nasa.Polynomials:
    """Declared from `low` to `high`, at Cantera's standard pressure, so that it mixes with other people's."""
    inner = [seam for seam in species.seams if low < seam < high]
    first = bisect.bisect_right(species.seams, low)
    rows = np.array(species.polynomials[first : first + len(inner) + 1], float)
    rows[:, -1] -= math.log(constants.ATMOSPHERE / constants.BAR)
    return nasa.Polynomials("NASA9", (low, *inner, high), rows)


def entry(name: str, atoms: dict[str, int], thermo: nasa.Polynomials) -> Entry:
    return {"name": name, "composition": atoms, "thermo": thermo.as_thermo(f"after {SOURCE}")}


def whole_entry(species: NasaSpecies) -> Entry:
    """Over the library's whole range, beyond which its cp is constant."""
    return entry(species.name, species.atoms, with_tails(polynomials_of(species, *ENTRY_RANGE)))


def neutral_entry(
    species: NasaSpecies, T_range: tuple[float, float] = NEUTRAL_RANGE, refitted: bool = True
) -> Entry:
    """For a phase that has transport. Beyond its range it follows the library's species."""
    whole = polynomials_of(species, *ENTRY_RANGE)
    thermo = with_tails(
        polynomials_of(species, *T_range), whole, whole, min(2 * T_range[1], NEUTRAL_TAIL_TOP)
    )
    return with_transport(entry(species.name, species.atoms, thermo), refitted)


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
    with quietly():
        errors = np.abs([states.viscosity / ours.mu - 1, states.thermal_conductivity / ours.k_frozen - 1])
    return np.nanmax(errors, 1)  # cold steam is liquid


def neutral_summary(document: Entry, name: str, gas: str) -> str:
    mu, k = neutral_errors(ct.Solution(yaml=to_yaml(document), name=name), gas)
    return (
        f"viscosity within {percent(mu)} and frozen conductivity within {percent(k)} of {tg.gas(gas).name}'s"
    )
