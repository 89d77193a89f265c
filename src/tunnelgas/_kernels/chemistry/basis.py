"""The element balances of a reacting gas, rewritten in a basis of its most abundant species.

Such a basis is that of the VCS method: Smith and Missen, Chemical Reaction Equilibrium Analysis (1982).
"""

from ..._engine.language import (
    Floats,
    Ints,
    Record,
    Table,
    blocks,
    kernel,
    largest,
    maximum,
    routine,
    total,
    where,
)

NOTHING = -1e300  # stands for -inf, which would make NaN


class Balances(Record):
    count: int  # of species
    size: int  # of balances
    index: Floats  # 0, 1, 2, ...
    atoms: Table  # a row a balance; the first row is positive for every species
    cold: Floats  # the amounts that fix the totals
    log_cap: Floats  # the largest amounts that the elements allow
    # If `moles_wanted` is above 0, the volume is free: it swells by exp(`swelling`) until the amounts, plus
    # `crowding` over that factor, add up to `moles_wanted` times it.
    moles_wanted: float = 0.0
    crowding: float = 0.0
    swelling: float = 0.0
    # The solver's own
    log_amount: Floats
    amount: Floats
    basis: Ints
    nu: Table  # `atoms`, in terms of the basis species
    totals: Floats  # the same of the cold gas
    matrix: Table  # with two right-hand sides


@kernel
def _solve_three(a: Floats, b: Floats, c: Floats) -> None:
    """The commonest size, in registers, where it takes half as long."""
    over_a = 1 / a[0]
    b0, c0 = b[0] * over_a, c[0] * over_a
    over_b, b2 = 1 / (b[1] - b0 * a[1]), b[2] - b0 * a[2]
    c1 = (c[1] - c0 * a[1]) * over_b
    over_c = 1 / (c[2] - c0 * a[2] - c1 * b2)
    for side in (3, 4):
        second = b[side] - b0 * a[side]
        z = (c[side] - c0 * a[side] - c1 * second) * over_c
        y = (second - b2 * z) * over_b
        a[side], b[side], c[side] = (a[side] - a[1] * y - a[2] * z) * over_a, y, z


@kernel
def solve_linear(system: Balances) -> None:
    """Both right-hand sides become solutions. The basis makes the diagonal dominant, so no rows swap."""
    size = system.size
    if size == 3:
        _solve_three(system.matrix[0], system.matrix[1], system.matrix[2])
        return
    for k in range(size):
        pivot = system.matrix[k]
        inverse = 1 / pivot[k]
        for i in range(size):
            row = system.matrix[i]
            factor = row[k] * inverse if i != k else 0.0
            for block in blocks(size + 2):
                row[block] -= factor * pivot[block]
        for block in blocks(size + 2):
            pivot[block] *= inverse


@routine
def _pivot(system: Balances, slot: int, entering: int) -> None:
    """Make species `entering` the basis species of balance `slot`."""
    pivot = system.nu[slot]
    inverse = 1 / pivot[entering]
    for k in range(system.size):
        row = system.nu[k]
        factor = row[entering] * inverse
        if factor != 0 and k != slot:
            net = gross = 0.0
            for block in blocks(system.count):
                # What should cancel must be exactly zero, or rounding would swamp the trace species.
                value = row[block] - factor * pivot[block]
                value = where(abs(value) < 1e-9, 0.0, value)
                row[block] = value
                net += value * system.cold[block]
                gross += abs(value) * system.cold[block]
            system.totals[k] = total(net) if abs(total(net)) > 1e-14 * total(gross) else 0.0
    for block in blocks(system.count):
        pivot[block] *= inverse
    system.totals[slot] *= inverse
    system.basis[slot] = entering


@kernel
def shift_potential(system: Balances, k: int, step: float) -> None:
    for block in blocks(system.count):
        system.log_amount[block] += step * system.nu[k][block]


@routine
def _raise_to_cap(system: Balances, k: int, sign: float) -> bool:
    """Move the potential of balance k until a species reaches its cap, and make that its basis species."""
    best, chosen = NOTHING, -1.0
    for block in blocks(system.count):
        rate = sign * system.nu[k][block]
        room = where(rate > 0, (system.log_amount[block] - system.log_cap[block]) / rate, NOTHING)
        chosen, best = where(room > best, system.index[block], chosen), maximum(best, room)
    top = largest(best)
    if top > NOTHING:
        shift_potential(system, k, -sign * top)
        _pivot(system, k, int(largest(where(best == top, chosen, -1.0))))
    return top > NOTHING


@routine
def first_guess(system: Balances) -> None:
    """From the amounts at zero potentials to those in which the most stable species hold all the atoms."""
    for k in range(system.size):
        net = 0.0
        for block in blocks(system.count):
            system.nu[k][block] = system.atoms[k][block]
            net += system.atoms[k][block] * system.cold[block]
        system.totals[k] = total(net)
    for k in range(system.size):
        sign = 1.0 if system.totals[k] >= 0 else -1.0
        if not _raise_to_cap(system, k, sign):
            _raise_to_cap(system, k, -sign)
    for turn in range(3 * system.size):  # the dual simplex method
        if system.totals[turn % system.size] < 0:
            _raise_to_cap(system, turn % system.size, -1.0)


@kernel
def improve_basis(system: Balances) -> None:
    """Swap in any species that is more abundant than a basis species it could replace."""
    k, swaps = 0, 0
    while k < system.size and swaps < 10 * system.size:  # a NaN must not keep it going
        best, chosen = system.log_amount[system.basis[k]] + 0.1, -1.0
        for block in blocks(system.count):
            rival = where(system.nu[k][block] != 0, system.log_amount[block], NOTHING)
            chosen, best = where(rival > best, system.index[block], chosen), maximum(best, rival)
        if largest(chosen) >= 0:
            _pivot(system, k, int(largest(where(best == largest(best), chosen, -1.0))))
            k, swaps = 0, swaps + 1
        else:
            k += 1
