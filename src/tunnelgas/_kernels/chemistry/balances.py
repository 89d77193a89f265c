"""Chemical equilibrium at fixed temperature and volume, for any species and elements.

Amounts are moles per mole of cold gas. Each element balance is rewritten in a basis of the most
abundant species, as ln(positive terms) = ln(negative terms). That form is nearly linear in the
unknowns, and it holds the trace species to full precision even when the major ones cancel exactly.
"""

import math

from ..._engine.language import (
    Floats,
    Ints,
    Record,
    Table,
    blocks,
    exp,
    kernel,
    largest,
    log,
    maximum,
    minimum,
    routine,
    total,
    where,
)

# Newton's method squares this last step, so the result is good to rounding.
LAST_STEP = 1e-6
_NEWTON_ITERATIONS, _MOST_ROUNDS = 12, 300
_NOTHING = -1e300  # stands for -inf, which would make NaN


class Balances(Record):
    count: int  # of species
    size: int  # of balances
    index: Floats  # 0, 1, 2, ...
    atoms: Table  # a row a balance; the first row is positive for every species
    cold: Floats  # the amounts that fix the totals
    log_cap: Floats  # the largest amounts that the elements allow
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
def _shift(system: Balances, k: int, step: float) -> None:
    for block in blocks(system.count):
        system.log_amount[block] += step * system.nu[k][block]


@routine
def _raise_to_cap(system: Balances, k: int, sign: float) -> bool:
    """Move the potential of balance k until a species reaches its cap, and make that its basis species."""
    best, chosen = _NOTHING, -1.0
    for block in blocks(system.count):
        rate = sign * system.nu[k][block]
        room = where(rate > 0, (system.log_amount[block] - system.log_cap[block]) / rate, _NOTHING)
        chosen, best = where(room > best, system.index[block], chosen), maximum(best, room)
    top = largest(best)
    if top > _NOTHING:
        _shift(system, k, -sign * top)
        _pivot(system, k, int(largest(where(best == top, chosen, -1.0))))
    return top > _NOTHING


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
def _improve_basis(system: Balances) -> None:
    """Swap in any species that is more abundant than a basis species it could replace."""
    k, swaps = 0, 0
    while k < system.size and swaps < 10 * system.size:  # a NaN must not keep it going
        best, chosen = system.log_amount[system.basis[k]] + 0.1, -1.0
        for block in blocks(system.count):
            rival = where(system.nu[k][block] != 0, system.log_amount[block], _NOTHING)
            chosen, best = where(rival > best, system.index[block], chosen), maximum(best, rival)
        if largest(chosen) >= 0:
            _pivot(system, k, int(largest(where(best == largest(best), chosen, -1.0))))
            k, swaps = 0, swaps + 1
        else:
            k += 1


@routine
def _add_scaled_side(system: Balances, k: int, sign: float) -> None:
    """Add one side of balance k to its Newton row, scaled so that nothing under- or overflows."""
    nu, row, constant = system.nu[k], system.matrix[k], -sign * system.totals[k]
    peak = log(constant) if constant > 0 else _NOTHING
    for block in blocks(system.count):
        peak = maximum(peak, where(sign * nu[block] > 0, system.log_amount[block], _NOTHING))
    shift = largest(peak)
    if shift == _NOTHING:  # nothing can balance the other side, so its species must vanish
        row[system.size] += sign * 700
        return
    side = exp(log(constant) - shift) if constant > 0 else 0.0
    for m in range(-1, system.size):
        terms = 0.0
        for block in blocks(system.count):
            term = maximum(sign * nu[block], 0.0) * exp(minimum(system.log_amount[block] - shift, 0.0))
            terms += term * system.nu[m][block] if m >= 0 else term
        if m < 0:
            side += total(terms)
        else:
            row[m] += sign * total(terms) / side
    row[system.size] -= sign * (log(side) + shift)


@kernel
def _fill_newton_row(system: Balances, k: int) -> None:
    nu, row = system.nu[k], system.matrix[k]
    gains = losses = 0.0
    for block in blocks(system.count):
        term = nu[block] * system.amount[block]
        gains += maximum(term, 0.0)
        losses -= minimum(term, 0.0)
    positive = total(gains) + maximum(-system.totals[k], 0.0)
    negative = total(losses) + maximum(system.totals[k], 0.0)
    if 1e-150 < positive < 1e150 and 1e-150 < negative < 1e150:
        over_positive, over_negative = 1 / positive, 1 / negative
        for m in range(system.size):
            slope = 0.0
            for block in blocks(system.count):
                share = nu[block] * system.amount[block] * where(nu[block] > 0, over_positive, over_negative)
                slope += share * system.nu[m][block]
            row[m] = total(slope)
        gap = (negative - positive) / (negative + positive)  # near the root, a series spares the logarithm
        row[system.size] = gap * (2 + 2 / 3 * gap * gap) if abs(gap) < 0.05 else log(negative * over_positive)
    else:
        for block in blocks(system.size + 2):
            row[block] = 0.0
        _add_scaled_side(system, k, 1.0)
        _add_scaled_side(system, k, -1.0)


@routine
def _allowed_share(system: Balances) -> float:
    """Of the step in the matrix's first right-hand side, before a species is far above what can exist."""
    excess = 1.0
    for block in blocks(system.count):
        change = 0.0
        for k in range(system.size):
            change += system.nu[k][block] * system.matrix[k][system.size]
        excess = maximum(
            excess, change / (maximum(system.log_cap[block] - system.log_amount[block], 0.0) + 1)
        )
    return 1 / largest(excess)


@kernel
def _is_balanced(system: Balances) -> bool:
    """In the elements themselves, which no fault in the basis can reach."""
    for k in range(system.size):
        net = gross = 0.0
        for block in blocks(system.count):
            net += system.atoms[k][block] * (system.amount[block] - system.cold[block])
            gross += abs(system.atoms[k][block]) * system.amount[block]
        if not abs(total(net)) <= 1e-10 * total(gross) + 1e-200:
            return False
    return True


@routine
def solve_balances(system: Balances, patient: bool) -> bool:
    """Turn a guess in log_amount into the equilibrium, with `amount`."""
    size, length = system.size, math.inf
    for iteration in range(_NEWTON_ITERATIONS + (_MOST_ROUNDS * (2 * size + 2) if patient else 0)):
        if not length < 0.1:
            _improve_basis(system)
        if not length < 1e-3:  # after a shorter step, the series below has kept the amounts exact
            for block in blocks(system.count):
                system.amount[block] = exp(minimum(system.log_amount[block], 700.0))
        # Newton's method can cycle. Meeting one balance at a time cannot, so the two then take turns.
        if iteration >= _NEWTON_ITERATIONS and iteration % (2 * size + 2) < 2 * size:
            k, length = iteration % (2 * size + 2) // 2, math.inf
            _fill_newton_row(system, k)
            step = system.matrix[k][size] / system.matrix[k][k]
            for m in range(size):
                system.matrix[m][size] = step if m == k else 0.0
            _shift(system, k, step * _allowed_share(system))
            continue
        for k in range(size):
            _fill_newton_row(system, k)
        solve_linear(system)
        length = 0.0
        for k in range(size):
            length += abs(system.matrix[k][size])
        if not length < (math.inf if iteration < _NEWTON_ITERATIONS else 3.0):
            continue
        share = _allowed_share(system) if length > 10 else 1.0
        for block in blocks(system.count):
            change = 0.0
            for k in range(size):
                change += system.nu[k][block] * system.matrix[k][size]
            change = share * change
            system.log_amount[block] += change
            square = change * change
            tail = 1 / 2 + change * (1 / 6) + square * (1 / 24 + change * (1 / 120))
            system.amount[block] *= 1 + change + square * tail
        if length < LAST_STEP:
            return _is_balanced(system)
    return False
