"""The library's most accurate gas for whatever a Cantera phase holds at the moment."""

import functools
from collections import Counter
from typing import NamedTuple

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas._backend import TRANSPORT_PASSAGE, Array, catalog, with_composition
from tunnelgas.forms import ReactingSystem

from ._files import ENTRY_PHASES

_SAME_ELEMENTS = 1e-3  # the largest difference in any element's share of the atoms
_TRACE = 1e-9  # an element with a smaller share of the atoms is ignored
_UNKNOWN_SHARE = 1e-3  # of the moles, which may be species that are not gases of the library's
_DISSOCIATING = 1500.0  # K; colder than this, none of the reacting gases is half dissociated in equilibrium


class RealGas(NamedTuple):
    gas: tg.Gas  # of fixed composition
    name: str
    is_estimate: bool = False  # whether it takes the laws of the cold gas from a different mixture


@functools.cache
def _reacting_systems() -> dict[str, ReactingSystem]:
    systems = {name: catalog.find(name).thermo for name in ENTRY_PHASES.values()}
    return {name: system for name, system in systems.items() if isinstance(system, ReactingSystem)}


@functools.lru_cache(maxsize=64)
def _mixture(mole_fractions: tuple[tuple[str, float], ...]) -> RealGas:
    gas = tg.mixture(dict(mole_fractions), "mole")
    return RealGas(gas.state(T=400, p=1).frozen().gas if gas.reacts else gas, gas.name)


def every_mole_fraction(phase: ct.Solution) -> Array:
    """Of all its species, where `X` has only those of a slice."""
    if phase.n_selected_species != phase.n_species:
        phase = ct.Solution(origin=phase)
        phase.selected_species = []
    return phase.X


class Counterpart:
    """Finds the RealGas of a phase, for as long as that phase keeps its species."""

    def __init__(self, species: list[ct.Species]) -> None:
        self._names = [entry.name for entry in species]
        self._substances = [catalog.substance_of(name) for name in self._names]
        known = {entry.name for system in _reacting_systems().values() for entry in system.species}
        self.has_reacting_species = bool(species) and known.issuperset(self._names)
        self._elements = sorted({element for entry in species for element in entry.composition} - {"E"})
        self._atoms = np.array([[entry.composition.get(e, 0) for e in self._elements] for entry in species])

    def real_gas(self, phase: ct.Solution) -> RealGas | None:
        """None, if the library lacks some of what the phase holds."""
        T, mole_fractions = phase.T, every_mole_fraction(phase)
        nearest = self._nearest_reacting_gas(mole_fractions) if self.has_reacting_species else None
        if nearest is None:
            return self._cold_mixture(mole_fractions)
        name, has_its_elements = nearest
        by_name = dict(zip(self._names, mole_fractions.tolist(), strict=True))
        is_unreacted = sum(by_name.get(cold, 0) for cold in _reacting_systems()[name].cold_gas) > 0.5
        if TRANSPORT_PASSAGE[1] > T and not (has_its_elements and is_unreacted):
            if mixture := self._cold_mixture(mole_fractions):
                return mixture
            is_estimate = not has_its_elements or T < _DISSOCIATING
        else:
            is_estimate = False
        return RealGas(with_composition(tg.gas(name), by_name), name, is_estimate)

    def _cold_mixture(self, mole_fractions: Array) -> RealGas | None:
        """The mixture of the phase's stable gases, if it holds little else."""
        amounts: Counter[str] = Counter()
        for substance, x in zip(self._substances, mole_fractions.tolist(), strict=True):
            if substance and x > _TRACE:
                amounts[f"{substance}:real"] += x
        if (total := sum(amounts.values())) < 1 - _UNKNOWN_SHARE:
            return None
        return _mixture(tuple((name, round(x / total, 6)) for name, x in amounts.items()))

    @functools.cached_property
    def _element_shares(self) -> dict[str, tuple[Array, float]]:
        """By reacting gas: the shares of its atoms that are of the phase's elements, and of any others."""
        shares = {}
        for name, system in _reacting_systems().items():
            atoms: Counter[str] = Counter()
            for entry in system.species:
                atoms.update({e: n * system.cold_gas.get(entry.name, 0) for e, n in entry.atoms.items()})
            in_phase = np.array([atoms[element] for element in self._elements]) / atoms.total()
            shares[name] = in_phase, 1 - in_phase.sum()
        return shares

    def _nearest_reacting_gas(self, mole_fractions: Array) -> tuple[str, bool] | None:
        """Of those that have all the phase's elements, and whether it has them in the same shares."""
        atoms = mole_fractions @ self._atoms
        shares = atoms / max(atoms.sum(), _TRACE)
        distances = {
            name: max(np.abs(theirs - shares).max(), others)
            for name, (theirs, others) in self._element_shares.items()
            if theirs[shares > _TRACE].all()
        }
        if not distances:
            return None
        nearest = min(distances, key=distances.__getitem__)
        return nearest, distances[nearest] < _SAME_ELEMENTS
