"""A reacting ideal gas in equilibrium, with analytic derivatives."""

import functools
import math
from typing import Any

import numpy as np

from .._arrays import Array
from . import model as generic
from .balances import balance_fields, balance_scratch, solve_balances, solve_linear
from .compiler import Layout, Record, call_solver, implements, inner_kernel, scratch_for
from .limits import LIMIT_FIELDS, range_status
from .model import DOMAIN_FIELDS, Point
from .species import fill_species, species_fields, species_scratch


@functools.cache
def layout(species: int, elements: int, levels: int, modes: int) -> tuple[np.dtype[Any], Layout]:
    """Sizes are part of the layout, so that the compiler can unroll every loop."""
    fields = [*species_fields(species, levels, modes), *balance_fields(species, elements)]
    dtype = np.dtype(
        [*DOMAIN_FIELDS, *LIMIT_FIELDS, ("p_standard", "f8"), ("solver", "u8"), *fields], align=True
    )
    scratch = [*species_scratch(species, levels, modes), *balance_scratch(species, elements)]
    scratch_dtype = np.dtype(scratch, align=True)
    return dtype, Layout("equilibrium", dtype, Layout("scratch", scratch_dtype))


def equilibrate(model: Record, T: float, rho: float, work: Record) -> bool:
    fill_species(model, T, work)
    dilution = math.log(model.p_standard / (rho * model.R * T))
    for j in range(len(work.change)):
        work.potential[j] += dilution
        work.log_amount[j] = work.potential[j]
    return solve_balances(model, work)


@inner_kernel
def _point(R: float, T: float, rho: float, work: Record) -> Point:
    species, elements = len(work.change), len(work.basis)
    moles = energy = entropy = cv = 0.0
    for j in range(species):
        amount, e = work.amount[j], work.energy[j]
        moles += amount
        energy += amount * e
        entropy += amount * (e + 1 + work.potential[j] - work.log_amount[j])

    # The balances must still hold after a change in ln T, or in ln rho: two right-hand sides.
    for k in range(elements):
        for m in range(elements + 2):
            work.matrix[k, m] = 0.0
        for j in range(species):
            term = work.nu[k, j] * work.amount[j]
            for m in range(elements):
                work.matrix[k, m] += term * work.nu[m, j]
            work.matrix[k, elements] -= term * work.energy[j]
            work.matrix[k, elements + 1] += term
        work.matrix[k, k] = max(work.matrix[k, k], 1e-300)  # a balance whose species all underflow
    solve_linear(work)

    moles_T = stiffness = 0.0
    for j in range(species):
        growth_T, growth_rho = work.energy[j], 0.0
        for k in range(elements):
            growth_T += work.nu[k, j] * work.matrix[k, elements]
            growth_rho += work.nu[k, j] * work.matrix[k, elements + 1]
        moles_T += work.amount[j] * growth_T
        stiffness += work.amount[j] * growth_rho
        cv += work.amount[j] * (work.cv[j] + growth_T * growth_T)
    return Point(
        rho * R * T * moles,
        R * T * energy,
        R * entropy,
        rho * R * (moles + moles_T),
        R * T * stiffness,
        R * cv,
    )


@implements(generic.evaluate, "equilibrium")
def evaluate(model: Record, T: float, rho: float) -> Point:
    work = scratch_for(model)
    if call_solver(model.solver, model, T, rho, work):
        return _point(model.R, T, rho, work)
    return Point(math.nan, math.nan, math.nan, math.nan, math.nan, math.nan)


@implements(generic.classify, "equilibrium")
def classify(model: Record, T: float, rho: float, point: Point) -> int:
    return range_status(model, T, rho, point.p)


@implements(generic.guess_density, "equilibrium")
def guess_density(model: Record, T: float, p: float) -> float:
    return p / (model.R * T)


def amounts(model: Record, T: Array, rho: Array, table: Array, start: int, stop: int) -> None:
    """Fill a row of `table` for each species' amount, and the last row with the frozen cv."""
    work = scratch_for(model)
    species = len(work.change)
    for i in range(start, stop):
        solved = T[i] > 0 and call_solver(model.solver, model, T[i], rho[i], work)
        cv = 0.0
        for j in range(species):
            table[j, i] = work.amount[j] if solved else math.nan
            cv += table[j, i] * work.cv[j]
        table[species, i] = model.R * cv
