"""Beside pygasflow's ducts."""

from collections.abc import Iterator

import numpy as np
from pygasflow.solvers import fanno_solver, rayleigh_solver

import tunnelgas as tg
from tunnelgas import flow

from . import Race

COUNT = 10_000


def ducts() -> Iterator[Race]:
    """From the same inlets, each takes half the friction or heat that would choke it."""
    mach = np.random.default_rng(0).uniform(0.1, 0.9, COUNT)
    inlets = flow.Stream(tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5), mach=mach)
    friction = fanno_solver("m", mach, to_dict=True)["fps"] / 2
    sides = lambda: flow.fanno(inlets, friction).mach, lambda: fanno_solver("friction_sub", friction)[0]
    yield Race("`fanno`, 10,000 conditions", "pygasflow", 1, COUNT, *sides, 1e-8)

    share = rayleigh_solver("m", mach, to_dict=True)["ttrs"]
    heat = inlets.total_enthalpy * (1 / share - 1) / 2
    sides = (
        lambda: flow.rayleigh(inlets, heat).mach,
        lambda: rayleigh_solver("total_temperature_sub", (1 + share) / 2)[0],
    )
    yield Race("`rayleigh`, 10,000 conditions", "pygasflow, a formula in T0", None, COUNT, *sides, 1e-8)

    # From the exit's total pressure it must iterate, as we always do.
    exit_p0 = rayleigh_solver("m", sides[1](), to_dict=True)["tprs"]
    sides = sides[0], lambda: rayleigh_solver("total_pressure_sub", exit_p0)[0]
    yield Race("`rayleigh`, 10,000 conditions", "pygasflow, iterating on p0", 1, COUNT, *sides, 1e-8)
