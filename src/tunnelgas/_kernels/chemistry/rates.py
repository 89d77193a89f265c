"""How fast composition and vibration change: Park's two-temperature model, with a Tv for each group.

Molecules are made and lost at their present Tv. Dissociation runs at sqrt(T Tv), and all else at T.
"""

from ..._base.constants import ATMOSPHERE, GAS_CONSTANT
from ..._engine.language import (
    Floats,
    Ints,
    Lanes,
    Record,
    Routine,
    Table,
    blocks,
    cbrt,
    dispatched,
    exp,
    kernel,
    log,
    maximum,
    minimum,
    routine,
    sqrt,
    total,
    where,
)
from ..model import Point
from ..thermo.frozen_vibration import pure_vibration
from ..thermo.pure import Pure, evaluate_pure
from .reacting import Reacting, with_cold_gas
from .species import SpeciesThermo, fill_species
from .vibration import oscillators

# ln of a backward rate in mol, m and s. A fit whose Ta is below its heat of reaction passes this when cold,
# as CN's does, far beyond any rate of collisions; and then it makes a runaway of rounding errors.
_FASTEST = 42.0


class Rates(Record):
    """`y` has each group's ln Tv, and then each species' amount. `held_point` is the gas at those, and then
    `change` leaves their rates in `slopes`."""

    held_point: Routine
    change: Routine
    group_count: int
    count: int  # of species
    y: Floats
    slopes: Floats


class Lag(Rates):
    """A pure gas, whose time is 1 s at 1 atm until the flow's factor scales it."""

    gas: Pure


class Network(Rates):
    gas: Reacting
    reaction_count: int
    log_A: Floats
    power: Floats
    Ta: Floats
    reversible: Floats
    alone: Floats  # 1 where there is no third body
    # A row a species, along the reactions
    reactants: Table
    products: Table
    efficiencies: Table
    breaks: Table
    # A row a partner, along the molecules: ln(p tau / Pa s) = a T^(-1/3) + b; and Park's limit
    a: Table
    b: Table
    limit: Table
    groups: Ints  # by species; -1 where the vibration is at T
    # The last ln Tv of each group, and there each molecule's lagging energy and its slope, over R
    log_Tv: Floats
    held_energy: Floats
    held_cv: Floats
    # Room: for the species at a Tv, and then by species and by reaction
    at_Tv: SpeciesThermo
    amount: Floats
    lag: Floats  # ln(Tv/T)
    potential: Floats
    gain: Floats
    capacity: Floats
    progress: Floats


@dispatched
def held_point(rates: Rates, T: float, rho: float) -> Point:
    return rates.held_point(rates, T, rho)


@dispatched
def change(rates: Rates, T: float, rho: float, p: float) -> None:
    rates.change(rates, T, rho, p)


@routine
def lag_point(rates: Lag, T: float, rho: float) -> Point:
    point = evaluate_pure(rates.gas, T, rho)
    if not rates.group_count:
        return point
    free, held = pure_vibration(rates.gas, T), pure_vibration(rates.gas, exp(rates.y[0]))
    return Point(point.p, point.u - free.u + held.u, 0.0, point.dp_dT, point.dp_drho, point.cv - free.cv)


@routine
def lag_change(rates: Lag, T: float, rho: float, p: float) -> None:
    if rates.group_count:
        Tv = exp(rates.y[0])
        free, held = pure_vibration(rates.gas, T), pure_vibration(rates.gas, Tv)
        rates.slopes[0] = (free.u - held.u) * p / (ATMOSPHERE * held.cv * Tv)


@kernel
def _to_the(concentration: float, order: Lanes) -> Lanes:
    return (
        where(order > 0, concentration, 1.0)
        * where(order > 1, concentration, 1.0)
        * where(order > 2, concentration, 1.0)
    )


@routine
def _react(rates: Network, T: float, molar_density: float) -> None:
    """Each reaction's progress, per mole of cold gas. Logarithms keep the backward rates when it is cold."""
    log_T = log(T)
    for block in blocks(rates.reaction_count):
        forward, backward, third, log_K, lag = 1.0, rates.reversible[block], rates.alone[block], 0.0, 0.0
        forward_sign = backward_sign = 1.0  # a trace that has gone negative must come back, even if squared
        for j in range(rates.count):
            concentration, sign = molar_density * abs(rates.amount[j]), -1.0 if rates.amount[j] < 0 else 1.0
            lost, made = rates.reactants[j][block], rates.products[j][block]
            forward, backward = (
                forward * _to_the(concentration, lost),
                backward * _to_the(concentration, made),
            )
            forward_sign = minimum(forward_sign, where(lost > 0, sign, 1.0))
            backward_sign = minimum(backward_sign, where(made > 0, sign, 1.0))
            third = third + rates.efficiencies[j][block] * concentration
            log_K, lag = (
                log_K + (made - lost) * rates.potential[j],
                lag + rates.breaks[j][block] * rates.lag[j],
            )
        log_k, power, barrier = (
            rates.log_A[block] + rates.power[block] * log_T,
            rates.power[block],
            rates.Ta[block] / T,
        )
        forward = forward * exp(log_k + power * lag / 2 - barrier * exp(-lag / 2))
        backward = backward * exp(minimum(log_k - barrier - log_K, _FASTEST))
        rates.progress[block] = third * (forward_sign * forward - backward_sign * backward) / molar_density


@routine
def _follow_Tv(rates: Network, group: int) -> None:
    """Bring the lagging energies of a group's molecules to its Tv."""
    species, rigid_cv, Tv = rates.at_Tv, rates.gas.vibrations.rigid_cv, exp(rates.y[group])
    fill_species(species, Tv)
    rates.log_Tv[group] = rates.y[group]
    for j in range(rates.count):
        if rates.groups[j] == group:
            rates.held_energy[j] = Tv * (species.energy[j] - rigid_cv[j])
            rates.held_cv[j] = species.cv[j] - rigid_cv[j]


@routine
def network_point(rates: Network, T: float, rho: float) -> Point:
    gas = rates.gas
    species, R = gas.species, gas.R
    fill_species(species, T)
    for group in range(rates.group_count):
        if rates.log_Tv[group] != rates.y[group]:
            _follow_Tv(rates, group)
    for j in range(rates.count):
        rates.amount[j] = rates.y[rates.group_count + j]
    moles = energy = cv = 0.0
    for block in blocks(rates.count):
        n, species_energy, species_cv = rates.amount[block], T * species.energy[block], species.cv[block]
        if rates.group_count:
            rigid_cv = gas.vibrations.rigid_cv[block]
            species_energy = where(rigid_cv > 0, rigid_cv * T + rates.held_energy[block], species_energy)
            species_cv = where(rigid_cv > 0, rigid_cv, species_cv)
        moles, energy, cv = moles + n, energy + n * species_energy, cv + n * species_cv
    mixture_R = R * total(moles)
    ideal = Point(
        rho * mixture_R * T,
        R * total(energy) + gas.h_shift,
        0.0,
        rho * mixture_R,
        mixture_R * T,
        R * total(cv),
    )
    return with_cold_gas(gas, ideal, T, rho)


@routine
def _relax(rates: Network, T: float, molar_density: float) -> None:
    """By Landau and Teller's law, with the rates of the partners added."""
    root, coldness, log_T = sqrt(T), 1 / cbrt(T), log(T)
    for j in range(rates.count):
        rates.lag[j] = rates.y[rates.groups[j]] - log_T if rates.groups[j] >= 0 else 0.0
    for block in blocks(rates.count):
        frequency = 0.0
        for j in range(rates.count):
            slowness = (
                exp(rates.a[j][block] * coldness + rates.b[j][block]) + rates.limit[j][block] * T * T * root
            )
            frequency = frequency + maximum(rates.amount[j], 0.0) / slowness
        Tv = T * exp(rates.lag[block])
        free = oscillators(rates.gas.vibrations, block, T)[0]
        held, harmonic_cv = oscillators(rates.gas.vibrations, block, Tv)
        weight = maximum(rates.amount[block], 0.0) + 1e-30  # or an absent molecule's Tv would be 0/0
        rates.gain[block] = weight * (free - held) * frequency * (molar_density * GAS_CONSTANT * T)
        # The lagging energy's own slope is negative for O2 above 18,440 K, and for CO2 at 41-50 K.
        rates.capacity[block] = weight * maximum(harmonic_cv, rates.held_cv[block]) * Tv
    for group in range(rates.group_count):
        gain = capacity = 0.0
        for j in range(rates.count):
            if rates.groups[j] == group:
                gain, capacity = gain + rates.gain[j], capacity + rates.capacity[j]
        rates.slopes[group] = gain / capacity


@routine
def network_change(rates: Network, T: float, rho: float, p: float) -> None:
    gas, molar_density = rates.gas, rho * rates.gas.R / GAS_CONSTANT
    standard = log(gas.p_standard / (GAS_CONSTANT * T)) - 1
    for block in blocks(rates.count):
        rates.potential[block] = gas.species.entropy[block] - gas.species.energy[block] + standard
    if rates.group_count:
        _relax(rates, T, molar_density)
    _react(rates, T, molar_density)
    for j in range(rates.count):
        made = 0.0
        for block in blocks(rates.reaction_count):
            made = made + (rates.products[j][block] - rates.reactants[j][block]) * rates.progress[block]
        rates.slopes[rates.group_count + j] = total(made)
