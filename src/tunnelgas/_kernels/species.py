"""Ideal-gas species from their partition functions."""

import math
from typing import Any

from .compiler import Record, inner_kernel


def species_fields(species: int, levels: int, modes: int) -> list[tuple[Any, ...]]:
    """Species j owns the excited levels from first_level[j] to first_level[j + 1]; modes likewise."""
    return [
        *((name, "f8", (species,)) for name in ("b", "n", "h0")),
        *((name, "i8", (species + 1,)) for name in ("first_level", "first_mode")),
        ("level_energy", "f8", (max(levels, 1),)),
        ("level_weight", "f8", (max(levels, 1),)),  # degeneracy over the ground level's
        ("mode_theta", "f8", (max(modes, 1),)),
    ]


@inner_kernel
def fill_species(model: Record, T: float, work: Record) -> None:
    """Set each species' -G/RT at the standard pressure, U/RT and cv/R."""
    inverse, log_T = 1 / T, math.log(T)
    for j in range(len(model.b)):
        partition, first, second = 1.0, 0.0, 0.0
        for level in range(model.first_level[j], model.first_level[j + 1]):
            x = model.level_energy[level] * inverse
            population = model.level_weight[level] * math.exp(-x)
            partition += population
            first += population * x
            second += population * x * x
        energy = first / partition
        cv = second / partition - energy * energy
        for mode in range(model.first_mode[j], model.first_mode[j + 1]):
            x = model.mode_theta[mode] * inverse
            boltzmann = math.exp(-x)
            states = 1 / (1 - boltzmann)
            partition *= states
            energy += x * boltzmann * states
            cv += x * x * boltzmann * states * states
        work.potential[j] = model.b[j] + model.n[j] * log_T + math.log(partition) - model.h0[j] * inverse
        work.energy[j] = model.n[j] - 1 + energy + model.h0[j] * inverse
        work.cv[j] = model.n[j] - 1 + cv
