"""Ideal-gas species from their partition functions."""

import math
from typing import Any

from .compiler import Record, inner_kernel
from .elementary import exp, log, padded


def species_fields(species: int, levels: int, modes: int) -> list[tuple[Any, ...]]:
    """The excited levels of all species come first among the quanta, and then their vibrations."""
    return [
        *((name, "f8", (padded(species),)) for name in ("b", "n", "h0")),
        ("quantum", "f8", (padded(levels + modes),)),  # K
        ("level_weight", "f8", (levels,)),  # degeneracy over the ground level's
        ("level_owner", "u8", (levels,)),
        ("mode_owner", "u8", (modes,)),
    ]


def species_scratch(species: int, levels: int, modes: int) -> list[tuple[Any, ...]]:
    return [
        *((name, "f8", (padded(species),)) for name in ("potential", "energy", "cv")),
        ("boltzmann", "f8", (padded(levels + modes),)),
    ]


@inner_kernel
def fill_species(model: Record, T: float, work: Record) -> None:
    """Set each species' -G/RT at the standard pressure, U/RT and cv/R."""
    inverse, log_T = 1 / T, math.log(T)
    partition, levels = work.potential, len(model.level_owner)
    for i in range(len(model.quantum)):
        work.boltzmann[i] = exp(-model.quantum[i] * inverse)
    for j in range(len(model.b)):
        partition[j], work.energy[j], work.cv[j] = 1.0, 0.0, 0.0
    for i in range(levels):
        j, x = model.level_owner[i], model.quantum[i] * inverse
        population = model.level_weight[i] * work.boltzmann[i]
        partition[j] += population
        work.energy[j] += population * x
        work.cv[j] += population * x * x
    for j in range(len(model.b)):
        work.energy[j] /= partition[j]
        work.cv[j] = work.cv[j] / partition[j] - work.energy[j] ** 2
    for i in range(len(model.mode_owner)):
        j, x, boltzmann = model.mode_owner[i], model.quantum[levels + i] * inverse, work.boltzmann[levels + i]
        states = 1 / (1 - boltzmann)
        partition[j] *= states
        work.energy[j] += x * boltzmann * states
        work.cv[j] += x * x * boltzmann * states * states
    for j in range(len(model.b)):
        work.potential[j] = model.b[j] + model.n[j] * log_T + log(partition[j]) - model.h0[j] * inverse
        work.energy[j] += model.n[j] - 1 + model.h0[j] * inverse
        work.cv[j] += model.n[j] - 1
