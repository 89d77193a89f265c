"""The library's most accurate gas for whatever a Cantera phase holds at the moment."""

import functools
from collections import Counter
from typing import Any, NamedTuple

import cantera as ct
import numpy as np

import tunnelgas as tg
from tunnelgas import State
from tunnelgas._backend import TRANSPORT_PASSAGE, Array, catalog, model_of, with_composition
from tunnelgas.forms import ReactingSystem

from ._files import ENTRY_PHASES

_SAME_ELEMENTS = 1e-3  # the largest difference in any element's share of the atoms
_TRACE = 1e-9  # an element with a smaller share of the atoms is ignored
_UNKNOWN_SHARE = 1e-3  # of the moles, which may be species that are not gases of the library's
_DISSOCIATING = 1500.0  # K; colder than this, none of the reacting gases is half dissociated in equilibrium
_pressure = ct.Solution.P.__get__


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
    gas = tg.mixture(dict(mole_fractions), basis="mole")
    return RealGas(gas.state(T=400, p=1).frozen().gas if gas.reacts else gas, gas.name)


def every_mole_fraction(phase: ct.Solution) -> Array:
    """Of all its species, where `X` has only those of a slice."""
    if phase.n_selected_species != phase.n_species:
        phase = ct.Solution(origin=phase)
        phase.selected_species = []
    return phase.X


class _Held:
    """One of the library's reacting gases, frozen at a composition that is overwritten at each call."""

    def __init__(self, name: str, species: list[str]) -> None:
        cold_gas = _reacting_systems()[name].cold_gas
        self._gas = with_composition(tg.gas(name), cold_gas)
        model: Any = model_of(tg.gas(name))
        frozen: Any = model_of(self._gas)
        self.is_cold = np.array([float(member in cold_gas) for member in species])
        self._places = np.array(
            [[theirs == ours.name for ours in model.species] for theirs in species], float
        )
        self._masses = np.array([member.molar_mass for member in model.species]) / model.molar_mass
        self._rows_of, self._table = model.rows_of, frozen.table

    def at(self, mole_fractions: Array) -> tg.Gas:
        fractions = mole_fractions.dot(self._places)
        self._table[:] = self._rows_of(np.maximum(fractions / fractions.dot(self._masses), 0)[None])
        return self._gas


class Counterpart:
    """Finds the RealGas of a phase, for as long as that phase keeps its species."""

    def __init__(self, species: list[ct.Species]) -> None:
        self._names = [entry.name for entry in species]
        self.n_species = len(species)
        self._substances = [catalog.substance_of(name) for name in self._names]
        known = {entry.name for system in _reacting_systems().values() for entry in system.species}
        self.has_reacting_species = bool(species) and known.issuperset(self._names)
        self._elements = sorted({element for entry in species for element in entry.composition} - {"E"})
        self._atoms = np.array([[entry.composition.get(e, 0) for e in self._elements] for entry in species])
        self._held: dict[str, _Held] = {}
        self._last_nearest: tuple[tuple[float, ...], tuple[str, bool] | None] = (), None
        self._last: tuple[bytes, tuple[RealGas | None, State | None]] = b"", (None, None)

    def real_state(self, phase: ct.Solution) -> tuple[RealGas | None, State | None]:
        """Its RealGas, and the State of that. Viscosity and conductivity are read in turn, and share one."""
        if (key := phase.state.tobytes()) != self._last[0]:
            real = self.real_gas(phase)
            self._last = key, (real, real.gas.state(T=phase.T, p=_pressure(phase)) if real else None)
        return self._last[1]

    def real_gas(self, phase: ct.Solution) -> RealGas | None:
        """None, if the library lacks some of what the phase holds."""
        T, mole_fractions = phase.T, every_mole_fraction(phase)
        nearest = self._nearest_reacting_gas(mole_fractions) if self.has_reacting_species else None
        if nearest is None:
            return self._cold_mixture(mole_fractions)
        name, has_its_elements = nearest
        if name not in self._held:
            self._held[name] = _Held(name, self._names)
        held = self._held[name]
        if TRANSPORT_PASSAGE[1] > T and not (has_its_elements and mole_fractions @ held.is_cold > 0.5):
            if mixture := self._cold_mixture(mole_fractions):
                return mixture
            is_estimate = not has_its_elements or T < _DISSOCIATING
        else:
            is_estimate = False
        return RealGas(held.at(mole_fractions), name, is_estimate)

    def _cold_mixture(self, mole_fractions: Array) -> RealGas | None:
        """The mixture of the phase's stable gases, if it holds little else."""
        amounts: Counter[str] = Counter()
        for substance, x in zip(self._substances, mole_fractions.tolist(), strict=True):
            if substance and x > _TRACE:
                amounts[substance] += x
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
        atoms = mole_fractions.dot(self._atoms).tolist()
        total = max(sum(atoms), _TRACE)
        shares = tuple([round(n / total / _TRACE) * _TRACE for n in atoms])
        if shares != self._last_nearest[0]:  # reactions leave them as they are
            self._last_nearest = shares, self._nearest_by(np.array(shares))
        return self._last_nearest[1]

    def _nearest_by(self, shares: Array) -> tuple[str, bool] | None:
        distances = {
            name: max(np.abs(theirs - shares).max(), others)
            for name, (theirs, others) in self._element_shares.items()
            if theirs[shares > _TRACE].all()
        }
        if not distances:
            return None
        nearest = min(distances, key=distances.__getitem__)
        return nearest, distances[nearest] < _SAME_ELEMENTS
