"""Ideal-gas species, all at once: NASA's polynomials, plus electronic levels and vibrations.

The first are those of McBride, Zehe and Gordon, NASA/TP-2002-211556, and the rest eq. 1-7 of the CO2 report.
"""

from ..._engine.language import (
    Block,
    Floats,
    Lanes,
    Record,
    Table,
    blocks,
    exp,
    kernel,
    largest,
    log,
    routine,
    total,
    where,
)


class SpeciesThermo(Record):
    count: int
    edge_count: int
    edges: Floats  # K, every seam of every species
    polynomials: list[
        Table
    ]  # for each interval, nine rows: cp/R from T^-2 to T^4, then h/R's and s/R's constant
    # Row i holds each species' i-th excited level, or its i-th vibration, in K.
    level_count: int
    levels: Table
    degeneracies: Table  # over the ground level's
    mode_count: int
    modes: Table  # 0 where there is none
    # What `fill_species` leaves, at the temperature T
    T: float
    energy: Floats  # U/RT
    entropy: Floats  # S/R at the standard pressure
    cv: Floats  # over R


@kernel
def polynomial_part(a: Table, block: Block, T: float, log_T: float) -> tuple[Lanes, Lanes, Lanes]:
    """U/RT, S/R and cv/R, from the nine rows of coefficients that hold at T."""
    inverse = 1 / T
    first, second, constant = a[0][block] * (inverse * inverse), a[1][block] * inverse, a[2][block]
    linear, square = a[3][block] * T, a[4][block] * (T * T)
    cube, fourth = a[5][block] * (T * T * T), a[6][block] * (T * T * T * T)
    cv = first + second + (constant - 1) + (linear + square + cube + fourth)
    rising = linear * 0.5 + square * (1 / 3) + cube * 0.25 + fourth * 0.2
    energy = second * log_T - first + (constant - 1) + rising + a[7][block] * inverse
    rising = linear + square * 0.5 + cube * (1 / 3) + fourth * 0.25
    return energy, constant * log_T - first * 0.5 - second + rising + a[8][block], cv


@kernel
def quantum_part(species: SpeciesThermo, block: Block, inverse: float) -> tuple[Lanes, Lanes, Lanes]:
    """What the levels and the modes add to U/RT, S/R and cv/R, at the temperature 1 / `inverse`."""
    partition, energy, square = 1.0, 0.0, 0.0
    for i in range(species.level_count):
        x = species.levels[i][block] * inverse
        if largest(x) > 0:
            population = species.degeneracies[i][block] * exp(-x)
            partition += population
            energy += population * x
            square += population * x * x
    energy = energy / partition
    cv = square / partition - energy * energy
    for i in range(species.mode_count):
        x = species.modes[i][block] * inverse
        if largest(x) > 0:
            boltzmann = where(x > 0, exp(-x), 0.0)
            states = 1 / (1 - boltzmann)
            partition = partition * states
            energy = energy + x * boltzmann * states
            cv = cv + x * x * boltzmann * states * states
    return energy, energy + log(partition), cv


@routine
def fill_species(species: SpeciesThermo, T: float) -> None:
    species.T, log_T, passed = T, log(T), 0.0
    for block in blocks(species.edge_count):
        passed += where(species.edges[block] < T, 1.0, 0.0)
    a = species.polynomials[int(total(passed))]
    for block in blocks(species.count):
        species.energy[block], species.entropy[block], species.cv[block] = polynomial_part(a, block, T, log_T)
    if species.level_count + species.mode_count:
        for block in blocks(species.count):
            energy, entropy, cv = quantum_part(species, block, 1 / T)
            species.energy[block] += energy
            species.entropy[block] += entropy
            species.cv[block] += cv
