"""Chemical equilibrium at fixed temperature, and fixed volume or pressure, for any species and elements.

Amounts are moles per mole of cold gas. Each element balance is rewritten in a basis of the most
abundant species, as ln(positive terms) = ln(negative terms). That form is nearly linear in the
unknowns, and it holds the trace species to full precision even when the major ones cancel exactly.
"""

import math

from ..._engine.language import blocks, exp, kernel, largest, log, maximum, minimum, routine, total, where
from .basis import NOTHING, Balances, improve_basis, shift_potential, solve_linear

# Newton's method squares this last step, so the result is good to rounding.
LAST_STEP = 1e-6
_NEWTON_ITERATIONS, _MOST_ROUNDS = 12, 300


@routine
def _add_scaled_side(system: Balances, k: int, sign: float) -> None:
    """Add one side of balance k to its Newton row, scaled so that nothing under- or overflows."""
    nu, row, constant = system.nu[k], system.matrix[k], -sign * system.totals[k]
    peak = log(constant) if constant > 0 else NOTHING
    for block in blocks(system.count):
        peak = maximum(peak, where(sign * nu[block] > 0, system.log_amount[block], NOTHING))
    shift = largest(peak)
    if shift == NOTHING:  # nothing can balance the other side, so its species must vanish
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
        if system.moles_wanted > 0:  # swelling raises every amount alike
            row[system.size + 1] = total(losses) * over_negative - total(gains) * over_positive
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


@kernel
def _renew_amounts(system: Balances) -> None:
    for block in blocks(system.count):
        system.amount[block] = exp(minimum(system.log_amount[block], 700.0))


@routine
def _swelling_step(system: Balances) -> float:
    """That which keeps the pressure. Its effect on the potentials joins the first right-hand side."""
    size = system.size
    moles = by_step = by_swelling = 0.0
    for block in blocks(system.count):
        step, response = 0.0, 1.0
        for k in range(size):
            step = step + system.nu[k][block] * system.matrix[k][size]
            response = response + system.nu[k][block] * system.matrix[k][size + 1]
        amount = system.amount[block]
        moles, by_step, by_swelling = moles + amount, by_step + amount * step, by_swelling + amount * response
    volume = exp(system.swelling)
    wanted, crowding = system.moles_wanted * volume, system.crowding / volume
    step = (total(moles) + crowding + total(by_step) - wanted) / (wanted + crowding - total(by_swelling))
    for k in range(size):
        system.matrix[k][size] += step * system.matrix[k][size + 1]
    system.swelling += step
    return step


@routine
def _newton(system: Balances, iterations: int, longest: float) -> bool:
    """Whether Newton's method on all the potentials converges, in steps shorter than `longest`."""
    size, length = system.size, math.inf
    for _ in range(iterations):
        if not length < 0.1:
            improve_basis(system)
        if not length < 1e-3:  # after a shorter step, the series below has kept the amounts exact
            _renew_amounts(system)
        for k in range(size):
            _fill_newton_row(system, k)
        solve_linear(system)
        length = 0.0
        for k in range(size):
            length += abs(system.matrix[k][size])
        if not length < longest:
            return False
        share, swelling = _allowed_share(system) if length > 10 else 1.0, 0.0
        if system.moles_wanted > 0 and length < 1:
            swelling = _swelling_step(system)
            length += 4 * abs(swelling)
        for block in blocks(system.count):
            change = swelling
            for k in range(size):
                change += system.nu[k][block] * system.matrix[k][size]
            change = share * change
            system.log_amount[block] += change
            square = change * change
            tail = 1 / 2 + change * (1 / 6) + square * (1 / 24 + change * (1 / 120))
            system.amount[block] *= 1 + change + square * tail
        if length < LAST_STEP:
            return True
    return False


@routine
def _one_balance_at_a_time(system: Balances) -> None:
    """Two steps in each potential alone. It is slow, but it cannot cycle as Newton's method can."""
    size = system.size
    for turn in range(2 * size):
        k = turn // 2
        improve_basis(system)
        _renew_amounts(system)
        _fill_newton_row(system, k)
        step = system.matrix[k][size] / system.matrix[k][k]
        for m in range(size):
            system.matrix[m][size] = step if m == k else 0.0
        shift_potential(system, k, step * _allowed_share(system))


@kernel
def solve_balances(system: Balances, patient: bool) -> bool:
    """Turn a guess in log_amount into the equilibrium, with `amount`."""
    converged, rounds = _newton(system, _NEWTON_ITERATIONS, math.inf), 0
    while patient and not converged and rounds < _MOST_ROUNDS:
        _one_balance_at_a_time(system)
        converged, rounds = _newton(system, 2, 3.0), rounds + 1
    return converged and _is_balanced(system)
