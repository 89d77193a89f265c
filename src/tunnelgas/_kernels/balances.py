"""Chemical equilibrium at fixed temperature and volume, for any species and elements.

Amounts are moles per mole of cold gas. Each element balance is rewritten in a basis of the most
abundant species, as ln(positive terms) = ln(negative terms). That form is nearly linear in the
unknowns, and it holds the trace species to full precision even when the major ones cancel exactly.
"""

import math
from typing import Any

from .compiler import Record, inner_kernel, kernel
from .elementary import exp, padded

MAX_ITERATIONS = 80
# Newton's method squares this last step, so the result is good to rounding.
LAST_STEP = 1e-7


def balance_fields(species: int, elements: int) -> list[tuple[Any, ...]]:
    return [
        # One row an element; the last column is its total amount.
        ("atoms", "f8", (elements, species + 1)),
        ("log_cap", "f8", (species,)),  # the largest amount that the elements allow
        ("last_element", "i8", (species,)),
        ("species_count", "i8"),  # for rarely used loops, which are not worth the compiler's unrolling
    ]


def balance_scratch(species: int, elements: int) -> list[tuple[Any, ...]]:
    return [
        *((name, "f8", (padded(species),)) for name in ("log_amount", "amount")),
        ("change", "f8", (species,)),
        ("nu", "f8", (elements, species + 1)),  # `atoms`, in terms of the basis species
        ("basis", "i8", (elements,)),
        ("matrix", "f8", (elements, elements + 2)),  # with two right-hand sides
    ]


@inner_kernel
def solve_linear(work: Record) -> None:
    """Gauss-Jordan elimination in place. The basis makes the diagonal dominant, so it needs no pivoting."""
    matrix = work.matrix
    size = len(work.basis)
    for k in range(size):
        inverse = 1 / matrix[k, k]
        for column in range(size + 2):
            matrix[k, column] *= inverse
        for row in range(size):
            if row != k:
                factor = matrix[row, k]
                for column in range(size + 2):
                    matrix[row, column] -= factor * matrix[k, column]


@kernel
def _pivot(work: Record, slot: int, entering: int) -> None:
    """Make species `entering` the basis species of balance `slot`."""
    nu = work.nu
    columns = len(work.change) + 1
    pivot = nu[slot, entering]
    for j in range(columns):
        nu[slot, j] /= pivot
    for k in range(len(work.basis)):
        factor = nu[k, entering]
        if k != slot and factor != 0:
            for j in range(columns):
                value = nu[k, j] - factor * nu[slot, j]
                # What should cancel must be exactly zero, or rounding would swamp the trace species.
                nu[k, j] = value if abs(value) > 1e-13 * abs(nu[k, j]) else 0.0
    work.basis[slot] = entering


@inner_kernel
def _first_guess(model: Record, work: Record) -> None:
    """Raise each element's potential in turn until one of its species reaches its cap."""
    species, elements = len(work.change), len(work.basis)
    for k in range(elements):
        for j in range(species + 1):
            work.nu[k, j] = model.atoms[k, j]
    for k in range(elements):
        potential, limiting = math.inf, 0
        for j in range(species):
            if model.last_element[j] == k:
                allowed = (model.log_cap[j] - work.log_amount[j]) / model.atoms[k, j]
                if allowed < potential:
                    potential, limiting = allowed, j
        for j in range(species):
            work.log_amount[j] += potential * model.atoms[k, j]
        _pivot(work, k, limiting)


@inner_kernel
def _improve_basis(work: Record) -> None:
    """Swap in any species that is more abundant than a basis species it could replace."""
    for k in range(len(work.basis)):
        best = work.basis[k]
        largest = work.log_amount[best] + 0.1
        for j in range(len(work.change)):
            if work.log_amount[j] > largest and work.nu[k, j] != 0:
                best, largest = j, work.log_amount[j]
        if best != work.basis[k]:
            _pivot(work, k, best)


@kernel
def _add_scaled_side(work: Record, species: int, k: int, sign: float) -> None:
    """Add one side of balance k to its Newton row, scaled so that nothing under- or overflows."""
    elements = len(work.basis)
    constant = -sign * work.nu[k, species]
    shift = math.log(constant) if constant > 0 else -math.inf
    for j in range(species):
        if sign * work.nu[k, j] > 0:
            shift = max(shift, work.log_amount[j])
    total = math.exp(math.log(constant) - shift) if constant > 0 else 0.0
    for j in range(species):
        weight = sign * work.nu[k, j]
        work.change[j] = weight * math.exp(work.log_amount[j] - shift) if weight > 0 else 0.0
        total += work.change[j]
    for m in range(elements):
        for j in range(species):
            work.matrix[k, m] += sign * work.change[j] * work.nu[m, j] / total
    work.matrix[k, elements] -= sign * (math.log(total) + shift)


@inner_kernel
def _fill_newton_row(model: Record, work: Record, k: int) -> None:
    species, elements = len(work.change), len(work.basis)
    nu = work.nu
    positive, negative = max(-nu[k, species], 0.0), max(nu[k, species], 0.0)
    for j in range(species):
        term = nu[k, j] * work.amount[j]
        positive += max(term, 0.0)
        negative += max(-term, 0.0)
    for m in range(elements + 2):
        work.matrix[k, m] = 0.0
    if 1e-150 < positive < 1e150 and 1e-150 < negative < 1e150:
        over_positive, over_negative = 1 / positive, 1 / negative
        for j in range(species):
            share = nu[k, j] * work.amount[j] * (over_positive if nu[k, j] > 0 else over_negative)
            for m in range(elements):
                work.matrix[k, m] += share * nu[m, j]
        work.matrix[k, elements] = math.log(negative * over_positive)
    else:
        for side in range(2):
            _add_scaled_side(work, model.species_count, k, 1.0 - 2 * side)


@inner_kernel
def solve_balances(model: Record, work: Record) -> bool:
    """Turn work.log_amount at zero element potentials into the equilibrium, with work.amount."""
    species, elements = len(work.change), len(work.basis)
    for j in range(species, len(work.amount)):
        work.log_amount[j] = 0.0
    _first_guess(model, work)
    for iteration in range(MAX_ITERATIONS):
        _improve_basis(work)
        for j in range(len(work.amount)):
            work.amount[j] = exp(min(work.log_amount[j], 700.0))
        for k in range(elements):
            _fill_newton_row(model, work, k)
        solve_linear(work)

        size = 0.0
        for k in range(elements):
            size += abs(work.matrix[k, elements])
        damping = 1.0 if iteration < 20 or size < 0.1 else 0.5  # breaks any cycle
        for j in range(species):
            change = 0.0
            for k in range(elements):
                change += work.nu[k, j] * work.matrix[k, elements]
            work.log_amount[j] += damping * change
            work.amount[j] *= 1 + change * (1 + 0.5 * change)
        if size < LAST_STEP:
            return True
    return False
