"""Transport in a dilute gas of many species, from their collision integrals.

Heavy particles have the first Chapman-Enskog approximation with its full matrix (Hirschfelder, Curtiss and
Bird, Molecular Theory of Gases and Liquids, 1954), and Eucken's term for their internal energy. Electrons
have Devoto's third approximation (Phys. Fluids 10, 2105, 1967), and reactions Butler and Brokaw's sum (J.
Chem. Phys. 26, 1636, 1957).
"""

import math

from ..._engine.language import (
    Floats,
    Lanes,
    Record,
    Table,
    blocks,
    exp,
    kernel,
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

BOLTZMANN, CHARGE, PERMITTIVITY = 1.380649e-23, 1.602176634e-19, 8.8541878128e-12
_AREA = math.pi * 1e-20  # a cross-section, in m2, for an integral of one square angstrom
_TRACE = 1e-40  # a smaller mole fraction counts as this, which keeps the matrices regular


class Collisions(Record):
    count: int  # of species; the last is the electron
    mass: Floats  # kg
    charge: Floats
    heavy: Floats  # 1 for each species but the electron
    # Row i is for species i with each species: ln(Omega) by power, and B* where that is a constant
    omega11: list[Table]
    omega22: list[Table]
    b_star: Table
    with_electron: list[Table]  # ln(Omega1s) of each neutral, for s from 1 to 5
    attractive: Table  # by power: the five curves of _data.collisions
    repulsive: Table
    # Room to work in
    x: Floats
    pulls: Table  # by the product of the charges
    pushes: Table
    drag: Table  # 1 / (n D), without its factor in T
    viscous: Table
    thermal: Table
    right: Floats
    five: Floats


@routine
def position(x: float, low: float, high: float) -> float:
    """ln x, held smoothly within that of the range, and scaled to run from -1 to 1."""
    half = log(high / low) / 2
    y = log(x / low) / half - 1
    return (sqrt((y + 1) * (y + 1) + 1e-3) - sqrt((y - 1) * (y - 1) + 1e-3)) / 2


@routine
def _fitted(series: Table, y: float, count: int, out: Floats) -> None:
    for block in blocks(count):
        value = series[DEGREE][block]
        for power in range(DEGREE - 1, -1, -1):
            value = value * y + series[power][block]
        out[block] = exp(value)


@routine
def _quadratic_form(matrix: Table, right: Floats, stop: int) -> float:
    """b A^-1 b of the first rows and columns, which are positive definite, by elimination. It spoils both."""
    result = 0.0
    for k in range(stop):
        pivot = matrix[k]
        inverse = 1 / pivot[k]
        result += right[k] * right[k] * inverse
        for i in range(k + 1, stop):
            row, factor = matrix[i], pivot[i] * inverse
            right[i] -= factor * right[k]
            for block in blocks(stop):
                row[block] -= factor * pivot[block]
    return result


@routine
def set_state(gas: Collisions, amount: Floats, T: float, moles: float) -> None:
    """The mole fractions and the Coulomb integrals. `moles` is the molecules a m3 for each amount."""
    count = charges = 0.0
    for block in blocks(gas.count):
        count += amount[block]
        charges += amount[block] * gas.charge[block] * gas.charge[block]
    for block in blocks(gas.count):
        gas.x[block] = maximum(amount[block] / total(count), _TRACE)
    approach = CHARGE * CHARGE / (4 * math.pi * PERMITTIVITY * BOLTZMANN * T)
    debye = 1 / sqrt(4 * math.pi * approach * moles * maximum(total(charges), _TRACE))
    for product in (1, 2, 3, 4, 6, 9):
        y = position(debye / (product * approach), COULOMB_RANGE[0], COULOMB_RANGE[1])
        _fitted(gas.attractive, y, 5, gas.pulls[product])
        _fitted(gas.repulsive, y, 5, gas.pushes[product])
        for block in blocks(5):
            gas.pulls[product][block] *= 1e20 * product * product * approach * approach
            gas.pushes[product][block] *= 1e20 * product * product * approach * approach


@kernel
def _by_charge(integrals: Table, own: int, z: Lanes, curve: int, otherwise: Lanes) -> Lanes:
    """With a particle of the charge `own`, for each positive ion's charge z."""
    lower = where(z > 1.5, integrals[2 * own][curve], where(z > 0.5, integrals[own][curve], otherwise))
    return where(z > 2.5, integrals[3 * own][curve], lower)


@routine
def _fill_rows(gas: Collisions, i: int, y: float) -> None:
    """Row i of each matrix, without sqrt(kT) and the area; the thermal one also without k."""
    viscous, thermal, m, own = gas.viscous[i], gas.thermal[i], gas.mass[i], gas.x[i]
    _fitted(gas.omega11[i], y, gas.count, viscous)
    _fitted(gas.omega22[i], y, gas.count, thermal)
    own_charge, viscous_sum, thermal_sum = int(abs(gas.charge[i])), 0.0, 0.0
    for block in blocks(gas.count):
        other, Q11, Q22, B = gas.mass[block], 1 * viscous[block], 1 * thermal[block], gas.b_star[i][block]
        if own_charge:
            z = gas.charge[block]
            positive, negative = (gas.pushes, gas.pulls) if gas.charge[i] > 0 else (gas.pulls, gas.pushes)
            Q11 = _by_charge(positive, own_charge, z, 0, where(z < 0, negative[own_charge][0], Q11))
            Q22 = _by_charge(positive, own_charge, z, 1, Q22)
            B = _by_charge(positive, own_charge, z, 2, B * Q11) / Q11
        inverse = 1 / (m + other)
        mine, theirs, speed = m * inverse, other * inverse, 16 / 3 * sqrt(m * other * inverse / (2 * math.pi))
        gas.drag[i][block] = speed * Q11
        weight = own * gas.x[block] * gas.heavy[block] * speed
        viscous[block] = weight * inverse * (1.2 * Q22 - 2 * Q11)
        thermal[block] = weight * mine * theirs * (16 * Q22 + (12 * B - 55) * Q11) / 25
        viscous_sum += weight * (1.2 * theirs * Q22 + 2 * mine * Q11) / m
        thermal_sum += weight * (
            16 * mine * theirs * Q22 + (30 * mine * mine + theirs * theirs * (25 - 12 * B)) * Q11
        )
    viscous[i] += total(viscous_sum)
    thermal[i] += total(thermal_sum) / 25


@routine
def electron_transport(gas: Collisions, T: float) -> tuple[float, float]:
    """Their thermal conductivity, and the electrical one over their mole fraction. After `set_state`."""
    y, last, Q = position(T, T_RANGE[0], T_RANGE[1]), gas.count - 1, gas.five
    for s in range(5):
        _fitted(gas.with_electron[s], y, gas.count, gas.right)
        mean = 0.0
        for block in blocks(gas.count):
            cross = _by_charge(gas.pulls, 1, gas.charge[block], s, gas.right[block])
            mean += gas.x[block] * gas.heavy[block] * cross
        Q[s] = total(mean)
    own, like = math.sqrt(2) * gas.x[last], gas.pushes[1]
    q00, q01, q02 = Q[0], 2.5 * Q[0] - 3 * Q[1], 35 / 8 * Q[0] - 10.5 * Q[1] + 6 * Q[2]
    q11 = own * like[1] + 6.25 * Q[0] - 15 * Q[1] + 12 * Q[2]
    q12 = own * (1.75 * like[1] - 2 * like[3]) + 175 / 16 * Q[0] - 315 / 8 * Q[1] + 57 * Q[2] - 30 * Q[3]
    q22 = own * (77 / 16 * like[1] - 7 * like[3] + 5 * like[4])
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
    for i in range(gas.count):
        _fill_rows(gas, i, y)
        resistance = 0.0
        for block in blocks(gas.count):
            resistance += gas.x[block] * gas.heavy[block] * gas.drag[i][block]
        internal += gas.x[i] * gas.heavy[i] * (cv[i] - 1.5) / total(resistance)
    for block in blocks(gas.count):
        gas.right[block] = gas.x[block]
    mu = _quadratic_form(gas.viscous, gas.right, last)
    for block in blocks(gas.count):
        gas.right[block] = gas.x[block]
    k = _quadratic_form(gas.thermal, gas.right, last) + internal
    scale = sqrt(BOLTZMANN * T) / _AREA
    return scale * mu, scale * BOLTZMANN * k + electrons


@routine
def _from_basis(system: Balances, row: Floats) -> None:
    """Turn a value for each species into its change as each species forms from the basis species."""
    for k in range(system.size):
        factor = row[system.basis[k]]
        for block in blocks(system.count):
            row[block] -= factor * system.nu[k][block]


@routine
def reaction_conductivity(gas: Collisions, system: Balances, energy: Floats, T: float) -> float:
    """From each species' U/RT. After `frozen_transport`."""
    pairs, reactions = gas.drag, gas.thermal
    for i in range(gas.count):
        resistance, row = 0.0, pairs[i]
        row[i] = 0.0
        for block in blocks(gas.count):
            resistance += gas.x[block] * row[block]
            row[block] = -row[block]
        row[i] = total(resistance) / gas.x[i]
        _from_basis(system, row)
    for block in blocks(gas.count):
        gas.right[block] = energy[block] + 1
    _from_basis(system, gas.right)
    for i in range(gas.count):
        for block in blocks(gas.count):
            row_block = pairs[i][block]
            for k in range(system.size):
                row_block = row_block - system.nu[k][i] * pairs[system.basis[k]][block]
            reactions[i][block] = row_block
    for k in range(system.size):  # a basis species has no reaction
        reactions[system.basis[k]][system.basis[k]] = 1.0
    return BOLTZMANN * sqrt(BOLTZMANN * T) / _AREA * _quadratic_form(reactions, gas.right, gas.count)
