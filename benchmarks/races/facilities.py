"""Beside pygasflow's ducts and cea's detonations and nozzles; and finite rates on two threads."""

import os
from collections.abc import Iterator

import cea
import numpy as np
from pygasflow.solvers import fanno_solver, rayleigh_solver

import tunnelgas as tg
from tunnelgas import facility, flow

from . import THREADS, Race, spread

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


def hot_machines() -> Iterator[Race]:
    cea.set_log_level(cea.LOG_NONE)
    T, p = spread(280, 400, 1000, 1), spread(2e4, 1e6, 1000, 2)
    gas = tg.mixture({"H2": 2 / 3, "O2": 1 / 3}, basis="mole", reacting=True)
    fuel, products = cea.Mixture(["H2", "O2"]), cea.Mixture(["H2", "O2"], products_from_reactants=True)
    detonator, weights = (
        cea.DetonationSolver(products, reactants=fuel),
        fuel.moles_to_weights(np.array([2.0, 1.0])),
    )
    wave = cea.DetonationSolution(detonator)

    def their_speed(T: float, p: float) -> float:
        detonator.solve(wave, weights, T, p / 1e5)
        return wave.velocity

    yield Race(
        "1,000 detonations of hydrogen and oxygen",
        "NASA cea",
        2,
        len(T),
        lambda: flow.detonation(gas.unburnt.state(T=T, p=p), into=gas).shock_speed,
        lambda: list(map(their_speed, T.tolist(), p.tolist())),
        0.01,  # Their fill is an ideal gas.
    )

    T0, p0, ratio = spread(3000, 8000, 1000, 3), spread(2e6, 2e7, 1000, 4), spread(20, 500, 1000, 5)
    air = cea.Mixture(["N2", "O2"])
    rocket = cea.RocketSolver(cea.Mixture(["N2", "O2", "NO", "N", "O"]), reactants=air)
    nozzle, shares = cea.RocketSolution(rocket), air.moles_to_weights(np.array([0.79, 0.21]))

    def their_exit(T0: float, p0: float, ratio: float) -> float:
        rocket.solve(nozzle, shares, p0 / 1e5, supar=[ratio], tc=T0, iac=True)
        return nozzle.T[-1]

    yield Race(
        "1,000 hot tunnels in equilibrium, ours to the pitot tube",
        "NASA cea, 5 species",
        2,
        len(T0),
        lambda: facility.tunnel("Air", p0=p0, T0=T0, area_ratio=ratio, finite_rate=False).free_stream.state.T,
        lambda: list(map(their_exit, T0.tolist(), p0.tolist(), ratio.tolist())),
        0.03,  # Their air has no argon.
    )

    def with_threads(count: int) -> np.ndarray:
        os.environ[THREADS] = str(count)
        return facility.tunnel("Air", p0=p0[:256], T0=T0[:256], mach=6).free_stream.state.T

    sides = lambda: with_threads(2), lambda: with_threads(1)
    yield Race("256 tunnels at finite rates on two threads", "our one thread", 1.6, 256, *sides, 0)
