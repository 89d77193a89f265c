"""The energy of a molecule that lags: all that it has beyond translation and a rigid rotor's rotation.

So its electronic energy lags with its vibration, as in Park's model. Atoms, ions and electrons stay at T.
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
    log,
    routine,
    total,
    where,
)
from ..model import Point
from .species import SpeciesThermo


class Vibrations(Record):
    rigid_cv: Floats  # over R, of each molecule's translation and rotation; 0 for a species that does not lag
    mode_count: int
    modes: Table  # row i holds each species' i-th, in K, or else 0


@kernel
def oscillators(vibrations: Vibrations, block: Block, T: Lanes) -> tuple[Lanes, Lanes]:
    """The energy over R and the cv/R of each species' harmonic oscillators, which drive its relaxation."""
    energy, cv, inverse = 0.0, 0.0, 1 / T
    for i in range(vibrations.mode_count):
        theta = vibrations.modes[i][block]
        boltzmann = where(theta > 0, exp(-theta * inverse), 0.0)
        states = 1 / (1 - boltzmann)
        mode_energy = theta * boltzmann * states
        energy, cv = energy + mode_energy, cv + mode_energy * states * theta * inverse * inverse
    return energy, cv


@routine
def lagging_part(vibrations: Vibrations, species: SpeciesThermo, amount: Floats, R: float) -> Point:
    """The u, s and cv that can lag in these amounts, at the temperature for which `species` is filled."""
    log_T = log(species.T)
    u = s = cv = 0.0
    for block in blocks(species.count):
        rigid_cv = vibrations.rigid_cv[block]
        n = where(rigid_cv > 0, amount[block], 0.0)
        u += n * (species.energy[block] - rigid_cv)
        s += n * (species.entropy[block] - (rigid_cv + 1) * log_T)
        cv += n * (species.cv[block] - rigid_cv)
    return Point(0.0, R * species.T * total(u), R * total(s), 0.0, 0.0, R * total(cv))
