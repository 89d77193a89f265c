"""The energy of a molecule that lags: that of harmonic oscillators."""

from ..._engine.language import (
    Block,
    Floats,
    Lanes,
    Record,
    Table,
    blocks,
    exp,
    kernel,
    log,
    routine,
    total,
    where,
)
from ..model import Point


class Vibrations(Record):
    count: int  # of species
    mode_count: int
    modes: Table  # row i holds each species' i-th, in K, or else 0


@kernel
def oscillators(vibrations: Vibrations, block: Block, T: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """Each species' energy over R, its cv/R, and its partition function."""
    energy, cv, partition, inverse = 0.0, 0.0, 1.0, 1 / T
    for i in range(vibrations.mode_count):
        theta = vibrations.modes[i][block]
        boltzmann = where(theta > 0, exp(-theta * inverse), 0.0)
        states = 1 / (1 - boltzmann)
        mode_energy = theta * boltzmann * states
        energy, cv, partition = (
            energy + mode_energy,
            cv + mode_energy * states * theta * inverse * inverse,
            partition * states,
        )
    return energy, cv, partition


@routine
def vibration_of(vibrations: Vibrations, amount: Floats, R: float, T: float) -> Point:
    """The u, s and cv of these amounts."""
    u = s = cv = 0.0
    for block in blocks(vibrations.count):
        energy, species_cv, partition = oscillators(vibrations, block, T)
        u, s, cv = (
            u + amount[block] * energy,
            s + amount[block] * log(partition),
            cv + amount[block] * species_cv,
        )
    return Point(0.0, R * total(u), R * (total(s) + total(u) / T), 0.0, 0.0, R * total(cv))
