"""A reacting gas in chemical equilibrium."""

import functools
import math
from collections.abc import Callable

import numpy as np

from .._arrays import Array
from .._errors import InputError
from .._forms import GasData, ReactingSystem, Species
from .._kernels import equilibrium
from .._kernels.cache import solver_address
from .._threads import run_in_chunks
from .compiled import INDEX, INPUT, TABLE
from .data_model import DataModel

ELECTRON = "E"


def _element_totals(system: ReactingSystem) -> dict[str, float]:
    """Moles of each element per mole of cold gas, in the order that the first guess takes them."""
    totals = {element: 0.0 for species in system.species for element in species.atoms}
    for species in system.species:
        for element, count in species.atoms.items():
            totals[element] += count * system.cold_gas.get(species.name, 0.0)
    if absent := [element for element, total in totals.items() if total <= 0 and element != ELECTRON]:
        raise InputError(f"the cold gas has none of the element {absent[0]}")

    ordered: dict[str, float] = {}
    while remaining := [element for element in totals if element not in ordered]:
        # An element is ready once a species holds it along with none but earlier elements.
        ready = [
            element
            for element in remaining
            if any(
                s.atoms.get(element, 0) > 0 and set(s.atoms) <= {*ordered, element} for s in system.species
            )
        ]
        if not ready:
            raise InputError(f"the species need one that is made of {remaining[0]} alone")
        element = max(ready, key=lambda element: (element == ELECTRON, totals[element]))
        ordered[element] = totals[element]
    return ordered


def _largest_amount(species: Species, totals: dict[str, float]) -> float:
    heavy = [totals[element] / count for element, count in species.atoms.items() if element != ELECTRON]
    return min(heavy, default=sum(totals.values()))


class EquilibriumModel(DataModel):
    reacts = True

    def __init__(self, data: GasData) -> None:
        super().__init__(data)
        system = data.thermo
        assert isinstance(system, ReactingSystem)
        self.T_start = math.sqrt(data.T_range[0] * data.T_range[1])
        self._names = [species.name for species in system.species]
        totals = _element_totals(system)
        numbered = list(enumerate(system.species))
        levels = [(j, energy, g / s.levels[0][1]) for j, s in numbered for energy, g in s.levels[1:]]
        modes = [(j, theta) for j, species in numbered for theta in species.vibrations]

        sizes = len(system.species), len(totals), len(levels), len(modes)
        self.record = record = self.allocate(*equilibrium.layout(*sizes))
        self.store_limits()
        record.solver = solver_address(equilibrium.equilibrate, self.layout)
        record.p_standard = system.p_standard
        record.species_count = len(numbered)
        for i, level in enumerate(levels):
            record.level_owner[i], record.quantum[i], record.level_weight[i] = level
        for i, mode in enumerate(modes):
            record.mode_owner[i], record.quantum[len(levels) + i] = mode
        record.atoms[:, -1] = list(totals.values())
        for j, species in numbered:
            record.b[j], record.n[j], record.h0[j] = species.b, species.n, species.h0
            record.atoms[:, j] = [species.atoms.get(element, 0) for element in totals]
            record.log_cap[j] = math.log(_largest_amount(species, totals))
            record.last_element[j] = np.flatnonzero(record.atoms[:, j])[-1]

    @functools.cached_property
    def _amounts(self) -> Callable[..., None]:
        return self.bind(equilibrium.amounts, INPUT, INPUT, TABLE, INDEX, INDEX)

    def _amounts_and_frozen_cv(self, T: Array, rho: Array) -> tuple[Array, Array]:
        table = np.empty((len(self._names) + 1, len(T)))
        run_in_chunks(functools.partial(self._amounts, T, rho, table), len(T))
        return table[:-1], table[-1]

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        amounts, _ = self._amounts_and_frozen_cv(T, rho)
        return dict(zip(self._names, amounts / self.molar_mass, strict=True))

    def frozen_derivatives(self, T: Array, rho: Array) -> tuple[Array, Array, Array]:
        amounts, cv = self._amounts_and_frozen_cv(T, rho)
        R = self.R * amounts.sum(axis=0)
        return rho * R, R * T, cv
