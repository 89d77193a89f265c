"""Transport in a dilute gas of many species, from their collision integrals.

Heavy particles have the first Chapman-Enskog approximation with its full matrix (Hirschfelder, Curtiss and
Bird, Molecular Theory of Gases and Liquids, 1954), and Eucken's term for their internal energy. Electrons
have Devoto's third approximation (Phys. Fluids 10, 2105, 1967), and reactions Butler and Brokaw's sum (J.
Chem. Phys. 26, 1636, 1957).
"""

import math

from ..._base.constants import BOLTZMANN
from ..._engine.language import (
    WIDTH,
    Block,
    Floats,
    Ints,
    Lanes,
    Record,
    Table,
    block_at,
    blocks,
    exp,
    kernel,
    largest,
    log,
    maximum,
    routine,
    sqrt,
    total,
    where,
)
from ..chemistry.basis import Balances

DEGREE = 7
T_RANGE, COULOMB_RANGE = (200.0, 30000.0), (0.1, 1e4)  # of the fits, in K and in Debye length over approach

CHARGE, PERMITTIVITY = 1.602176634e-19, 8.8541878128e-12
_AREA = math.pi * 1e-20  # a cross-section, in m2, for an integral of one square angstrom
_TRACE = 1e-40  # a smaller mole fraction counts as this, which keeps the matrices regular
_PRESENT = 1e-9  # and a smaller one has no row in them
_NEGLIGIBLE = 1e-22  # and a smaller one adds less than rounding to any other's row


class Collisions(Record):
    count: int  # of species; the last is the electron
    mass: Floats  # kg
    charge: Floats
    heavy: Floats  # 1 for each species but the electron
    neutrals: Floats  # how many there are in each one's block
    # Row i is for species i with each species: ln(Omega) by power, and B* where that is a constant
    omega11: list[Table]
    omega22: list[Table]
    b_star: Table
    mass_share: Table  # i's, of the two
    speed: Table  # 16/3 sqrt(reduced mass / 2 pi)
    with_electron: list[Table]  # ln(Omega1s) of each neutral, for s from 1 to 5
    attractive: Table  # by power: the five curves of _data/collisions.json
    repulsive: Table
    # Room to work in
    x: Floats
    most: Floats  # the largest x in each one's block
    present_count: int
    present: Ints  # the species that are more than a trace
    pulls: Table  # by the product of the charges
    pushes: Table
    drag: Table  # 1 / (n D), without its factor in T
    viscous: Table
    thermal: Table
    right: Floats
    of_basis: Floats
    five: Floats


@kernel
def position(x: float, low: float, high: float) -> float:
    """ln x, held smoothly within that of the range, and scaled to run from -1 to 1."""
    half = log(high / low) / 2
    y = log(x / low) / half - 1
    return (sqrt((y + 1) * (y + 1) + 1e-3) - sqrt((y - 1) * (y - 1) + 1e-3)) / 2


@kernel
def _fit_at(series: Table, y: float, block: Block) -> Lanes:
    """By Estrin's scheme, whose steps run side by side."""
    square = y * y
    low = series[0][block] + y * series[1][block] + square * (series[2][block] + y * series[3][block])
    high = series[4][block] + y * series[5][block] + square * (series[6][block] + y * series[7][block])
    return exp(low + square * square * high)


@routine
def _quadratic_form(gas: Collisions, matrix: Table, stop: int) -> float:
    """b A^-1 b of the species present below `stop`, by elimination, where b is `right`. It spoils both."""
    result, right, count = 0.0, gas.right, gas.present_count
    if gas.present[count - 1] >= stop:
        count -= 1
    stop = gas.present[count - 1] + 1
    for place in range(count):
        k = gas.present[place]
        pivot = matrix[k]
        inverse, b = 1 / pivot[k], right[k]
        result += b * b * inverse
        for later in range(place + 1, count):
            i = gas.present[later]
            row, factor = matrix[i], pivot[i] * inverse
            right[i] -= factor * b
            first = i & -WIDTH  # it is symmetric, so the blocks before i's own are not needed
            while first < stop:
                row[block_at(first)] -= factor * pivot[block_at(first)]
                first += WIDTH
    return result


@routine
def set_state(gas: Collisions, amount: Floats, T: float, moles: float) -> None:
    """The mole fractions and the Coulomb integrals. `moles` is the molecules a m3 for each amount."""
    count = charges = 0.0
    for block in blocks(gas.count):
        count += amount[block]
        charges += amount[block] * gas.charge[block] * gas.charge[block]
    for block in blocks(gas.count):
        gas.x[block] = maximum(amount[block] * (1 / total(count)), _TRACE)
        gas.most[block] = largest(gas.x[block])
    gas.present_count, highest, fitted = 0, 1.0, 1
    for i in range(gas.count):
        gas.present[gas.present_count] = i
        if gas.x[i] > _PRESENT:
            gas.present_count, highest = gas.present_count + 1, maximum(highest, gas.charge[i])
    approach = CHARGE * CHARGE / (4 * math.pi * PERMITTIVITY * BOLTZMANN * T)
    debye = 1 / sqrt(4 * math.pi * approach * moles * maximum(total(charges), _TRACE))
    for product in (1, 2, 3, 4, 6, 9):
        if product <= highest * highest:
            y = position(debye / (product * approach), COULOMB_RANGE[0], COULOMB_RANGE[1])
            area, fitted = 1e20 * product * product * approach * approach, product
            for block in blocks(5):
                gas.pulls[product][block] = area * _fit_at(gas.attractive, y, block)
                gas.pushes[product][block] = area * _fit_at(gas.repulsive, y, block)
        else:  # a trace of a higher ion needs only a rough integral
            growth = product * product / (fitted * fitted)
            for block in blocks(5):
                gas.pulls[product][block] = growth * gas.pulls[fitted][block]
                gas.pushes[product][block] = growth * gas.pushes[fitted][block]


@kernel
def _by_charge(integrals: Table, charge: int, z: Lanes, curve: int, otherwise: Lanes) -> Lanes:
    """With a particle of this charge, for each positive ion's charge z."""
    lower = where(z > 1.5, integrals[2 * charge][curve], where(z > 0.5, integrals[charge][curve], otherwise))
    return where(z > 2.5, integrals[3 * charge][curve], lower)


@kernel
def _has_neutrals(gas: Collisions, block: Block) -> bool:
    return gas.neutrals[block][0] > 0


@routine
def _fill_rows(gas: Collisions, i: int, y: float) -> None:
    """Row i of each matrix, without sqrt(kT) and the area; the thermal one also without k."""
    viscous, thermal, over_mass, x_i = gas.viscous[i], gas.thermal[i], 1 / gas.mass[i], gas.x[i]
    charge_i, viscous_sum, thermal_sum = int(abs(gas.charge[i])), 0.0, 0.0
    for block in blocks(gas.count):
        if not gas.most[block][0] > _NEGLIGIBLE:
            gas.drag[i][block] = viscous[block] = thermal[block] = 0.0
            continue
        Q11 = Q22 = 1.0  # two charges have Coulomb's integrals, and need no fit
        if not charge_i or _has_neutrals(gas, block):
            Q11, Q22 = _fit_at(gas.omega11[i], y, block), _fit_at(gas.omega22[i], y, block)
        BQ = gas.b_star[i][block] * Q11
        if charge_i:
            z = gas.charge[block]
            positive, negative = (gas.pushes, gas.pulls) if gas.charge[i] > 0 else (gas.pulls, gas.pushes)
            Q11 = _by_charge(positive, charge_i, z, 0, where(z < 0, negative[charge_i][0], Q11))
            Q22 = _by_charge(positive, charge_i, z, 1, Q22)
            BQ = _by_charge(positive, charge_i, z, 2, gas.b_star[i][block] * Q11)
        mine, speed = gas.mass_share[i][block], gas.speed[i][block]
        theirs = 1 - mine
        gas.drag[i][block] = speed * Q11
        weight = x_i * gas.x[block] * gas.heavy[block] * speed
        viscous[block] = weight * mine * over_mass * (1.2 * Q22 - 2 * Q11)
        thermal[block] = weight * mine * theirs * (0.64 * Q22 + 0.48 * BQ - 2.2 * Q11)
        viscous_sum += weight * (1.2 * theirs * Q22 + 2 * mine * Q11)
        thermal_sum += weight * (
            0.64 * mine * theirs * Q22 + 1.2 * mine * mine * Q11 + theirs * theirs * (Q11 - 0.48 * BQ)
        )
    viscous[i] += total(viscous_sum) * over_mass
    thermal[i] += total(thermal_sum)


@routine
def electron_transport(gas: Collisions, T: float) -> tuple[float, float]:
    """Their thermal conductivity, and the electrical one over their mole fraction. After `set_state`."""
    y, last, Q = position(T, T_RANGE[0], T_RANGE[1]), gas.count - 1, gas.five
    for s in range(5):
        mean = 0.0
        for block in blocks(gas.count):
            neutral = _fit_at(gas.with_electron[s], y, block) if _has_neutrals(gas, block) else 1.0
            mean += gas.x[block] * gas.heavy[block] * _by_charge(gas.pulls, 1, gas.charge[block], s, neutral)
        Q[s] = total(mean)
    weight, like = math.sqrt(2) * gas.x[last], gas.pushes[1]
    q00, q01, q02 = Q[0], 2.5 * Q[0] - 3 * Q[1], 35 / 8 * Q[0] - 10.5 * Q[1] + 6 * Q[2]
    q11 = weight * like[1] + 6.25 * Q[0] - 15 * Q[1] + 12 * Q[2]
    q12 = weight * (1.75 * like[1] - 2 * like[3]) + 175 / 16 * Q[0] - 315 / 8 * Q[1] + 57 * Q[2] - 30 * Q[3]
    q22 = weight * (77 / 16 * like[1] - 7 * like[3] + 5 * like[4])
    q22 += 1225 / 64 * Q[0] - 735 / 8 * Q[1] + 199.5 * Q[2] - 210 * Q[3] + 90 * Q[4]
    minor = q11 * q22 - q12 * q12
    determinant = q00 * minor - q01 * (q01 * q22 - q12 * q02) + q02 * (q01 * q12 - q11 * q02)
    speed = sqrt(2 * math.pi * BOLTZMANN * T / gas.mass[last]) / (8 * _AREA)
    sigma = 1.5 * CHARGE * CHARGE / (BOLTZMANN * T) * speed * minor / determinant
    return 75 / 8 * gas.x[last] * BOLTZMANN * speed * q22 / minor, sigma


@routine
def frozen_transport(gas: Collisions, cv: Floats, T: float) -> tuple[float, float]:
    """Viscosity and conductivity, from each species' cv/R. After `set_state`."""
    electrons, last = electron_transport(gas, T)[0], gas.count - 1
    y, internal = position(T, T_RANGE[0], T_RANGE[1]), 0.0
    for place in range(gas.present_count):
        i = gas.present[place]
        _fill_rows(gas, i, y)
        resistance = 0.0
        for block in blocks(gas.count):
            resistance += gas.x[block] * gas.heavy[block] * gas.drag[i][block]
        internal += gas.x[i] * gas.heavy[i] * (cv[i] - 1.5) / total(resistance)
    for block in blocks(gas.count):
        gas.right[block] = gas.x[block]
    mu = _quadratic_form(gas, gas.viscous, last)
    for block in blocks(gas.count):
        gas.right[block] = gas.x[block]
    k = _quadratic_form(gas, gas.thermal, last) + internal
    scale = sqrt(BOLTZMANN * T) / _AREA
    return scale * mu, scale * BOLTZMANN * k + electrons


@routine
def _from_basis(gas: Collisions, system: Balances, row: Floats) -> None:
    """Turn a value for each species into its change as each species forms from the basis species."""
    for k in range(system.size):
        gas.of_basis[k] = row[system.basis[k]]
    for block in blocks(system.count):
        change = row[block]
        for k in range(system.size):
            change = change - gas.of_basis[k] * system.nu[k][block]
        row[block] = change


@routine
def reaction_conductivity(gas: Collisions, system: Balances, energy: Floats, T: float) -> float:
    """From each species' U/RT. After `frozen_transport`."""
    pairs, reactions = gas.drag, gas.thermal
    for k in range(system.size):
        if not gas.x[system.basis[k]] > _PRESENT:  # then so are all that it forms, give or take
            for block in blocks(gas.count):
                pairs[system.basis[k]][block] = 0.0
    for place in range(gas.present_count):
        i = gas.present[place]
        resistance, row = 0.0, pairs[i]
        row[i] = 0.0
        for block in blocks(gas.count):
            resistance += gas.x[block] * row[block]
            row[block] = -row[block]
        row[i] = total(resistance) / gas.x[i]
        _from_basis(gas, system, row)
    for block in blocks(gas.count):
        gas.right[block] = energy[block] + 1
    _from_basis(gas, system, gas.right)
    for place in range(gas.present_count):
        i = gas.present[place]
        for first in range(i - i % WIDTH, gas.count, WIDTH):  # it is symmetric
            block = block_at(first)
            row_block = pairs[i][block]
            for k in range(system.size):
                row_block = row_block - system.nu[k][i] * pairs[system.basis[k]][block]
            reactions[i][block] = row_block
    for k in range(system.size):  # a basis species has no reaction
        reactions[system.basis[k]][system.basis[k]] = 1.0
    return BOLTZMANN * sqrt(BOLTZMANN * T) / _AREA * _quadratic_form(gas, reactions, gas.count)
