"""Time tunnelgas beside CoolProp, Cantera and NASA cea: `python benchmarks/peers.py`.

Each row first checks that the two sides agree, then alternates them and keeps each one's best time.
"""

import os
import platform
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import cantera as ct
import CoolProp.CoolProp as coolprop
import numpy as np

import tunnelgas as tg
import tunnelgas_coolprop as shim
from tunnelgas.reports import co2

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
import nasa_cea

RANDOM = np.random.default_rng(0)
THREADS = "TUNNELGAS_NUM_THREADS"
NAMES = {"CF4": "R14", "C2F6": "R116"}


class Race(NamedTuple):
    work: str
    peer: str
    target: float | None
    count: int
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    tolerance: float


def tunnel_states(count: int, top: float = 2e5) -> tuple[np.ndarray, np.ndarray]:
    """Where both sides are in range."""
    return RANDOM.uniform(300, 420, count), np.exp(RANDOM.uniform(np.log(1e3), np.log(top), count))


def updates(
    state: Any, pair: str, T: np.ndarray, p: np.ndarray, inputs_from: Any = None
) -> Callable[[], Any]:
    """Each side gets the h and s of its own zero."""
    source, inputs = inputs_from or state, []
    for t, pressure in zip(T.tolist(), p.tolist(), strict=True):
        source.update(coolprop.PT_INPUTS, pressure, t)
        h, s = source.hmass(), source.smass()
        inputs.append(
            {"PT": (pressure, t), "HmassP": (h, pressure), "PSmass": (pressure, s), "HmassSmass": (h, s)}[
                pair
            ]
        )
    code = getattr(coolprop, f"{pair}_INPUTS")

    def run() -> list[float]:
        densities = []
        for first, second in inputs:
            state.update(code, first, second)
            densities.append(state.rhomass())
        return densities

    return run


def coolprop_races() -> Iterator[Race]:
    T, p = tunnel_states(2000)
    for pair in ("PT", "HmassP", "PSmass", "HmassSmass"):
        for ours, theirs in NAMES.items():
            sides = shim.AbstractState("TUNNELGAS", ours), coolprop.AbstractState("HEOS", theirs)
            work = f"`update` and a getter, {pair}, {ours}"
            yield Race(
                work,
                f"CoolProp {theirs}",
                1 if pair == "PT" else 8,
                len(T),
                *(updates(s, pair, T, p) for s in sides),
                0.01,
            )

    def one_by_one(module: Any, fluid: str) -> Callable[[], Any]:
        states = list(zip(T.tolist(), p.tolist(), strict=True))
        return lambda: [module.PropsSI("C", "T", t, "P", pressure, fluid) for t, pressure in states]

    def at_once(module: Any, *arguments: Any) -> Callable[[], Any]:
        return lambda: module.PropsSI(*arguments)

    many_T, many_p = tunnel_states(100_000)
    for ours, theirs in NAMES.items():
        peer = f"CoolProp {theirs}"
        yield Race(
            f"scalar `PropsSI`, {ours}",
            peer,
            10,
            len(T),
            one_by_one(shim, ours),
            one_by_one(coolprop, theirs),
            0.02,
        )
        sides = (
            at_once(module, "C", "T", many_T, "P", many_p, name)
            for module, name in ((shim, ours), (coolprop, theirs))
        )
        yield Race(f"`PropsSI` on 100,000 (T, p), {ours}", peer, 25, len(many_T), *sides, 0.02)

    dense_T, dense_p = tunnel_states(100_000, top=2e7)
    sides = (
        at_once(module, "D", "P", dense_p, "H", module.PropsSI("H", "T", dense_T, "P", dense_p, name), name)
        for module, name in ((shim, "CF4:real"), (coolprop, "R14"))
    )
    yield Race("`CF4:real` on 100,000 (p, h)", "CoolProp R14", 20, len(dense_T), *sides, 1e-4)


def table_races() -> Iterator[Race]:
    T, p = tunnel_states(20_000, top=2e7)
    p = np.maximum(p, 2e4)  # the tables start at the triple point
    with tempfile.TemporaryDirectory() as folder:
        coolprop.set_config_string(coolprop.ALTERNATIVE_TABLES_DIRECTORY, folder + os.sep)
        start = time.perf_counter()
        tables = coolprop.AbstractState("BICUBIC&HEOS", "R14")
        peer = f"CoolProp BICUBIC, built in {time.perf_counter() - start:.0f} s"
    ours, exact = shim.AbstractState("TUNNELGAS", "CF4:real"), coolprop.AbstractState("HEOS", "R14")
    for pair in ("PT", "HmassP"):
        sides = updates(ours, pair, T, p), updates(tables, pair, T, p, exact)
        yield Race(f"`update` and a getter, {pair}, `CF4:real`", peer, None, len(T), *sides, 0.01)

    def fast_evaluate() -> np.ndarray:
        out, status = np.empty((len(T), 1)), np.empty(len(T), np.int32)
        tables.fast_evaluate(coolprop.PT_INPUTS, p, T, np.array([coolprop.iDmolar], np.int32), out, status)
        return out[:, 0] * tables.molar_mass()

    gas = tg.gas("CF4:real")
    yield Race(
        "`CF4:real` on 20,000 (T, p)",
        "the same, `fast_evaluate`",
        None,
        len(T),
        lambda: gas.state(T=T, p=p).rho,
        fast_evaluate,
        0.01,
    )


def cantera_races() -> Iterator[Race]:
    T, p = RANDOM.uniform(200, 900, 100_000), RANDOM.uniform(1e2, 1e5, 100_000)
    gas, array = tg.gas("CF4"), ct.SolutionArray(ct.Solution("cf4.yaml"), len(T))

    def our_properties() -> Any:
        s = gas.state(T=T, p=p)
        return s.cp, s.h, s.s, s.mu, s.k

    ours, array.TP = gas.state(T=T[0], p=p[0]), (T, p)
    h_zero, s_zero = array.h[0] - ours.h, array.s[0] - ours.s

    def their_properties() -> Any:
        array.TP = T, p
        return array.cp, array.h - h_zero, array.s - s_zero, array.viscosity, array.thermal_conductivity

    yield Race(
        "cp, h, s, mu and k of CF4, 100,000 states",
        "Cantera `SolutionArray`",
        25,
        len(T),
        our_properties,
        their_properties,
        0.01,
    )

    grid_T, grid_rho = (axis.ravel() for axis in co2.grid())
    phase = ct.Solution("co2-equilibrium.yaml")
    cold = phase.Y

    def our_grid() -> Any:
        states = tg.gas("CO2").state(T=grid_T, rho=grid_rho)
        return states.p + 0 * states.a

    def their_grid() -> Any:
        pressures = []
        for t, rho in zip(grid_T.tolist(), grid_rho.tolist(), strict=True):
            phase.TDY = t, rho, cold
            phase.equilibrate("TV")
            pressures.append(phase.P)
        return pressures

    yield Race(
        "CO2 on the report's grid, with sound speed",
        'Cantera `equilibrate("TV")`',
        40,
        len(grid_T),
        our_grid,
        their_grid,
        1e-4,
    )


def cea_races() -> Iterator[Race]:
    gas = tg.gas("CO2")
    T, rho = (axis.ravel() for axis in co2.grid())
    converged = ~np.isnan(nasa_cea.equilibrium(T, rho, nasa_cea.REPORTS_SPECIES)[3]) & (T <= 20000)
    T, rho = T[converged], rho[converged]
    # Elsewhere the two sets of species and levels part ways.
    comparable = (T >= 1500) & (T <= 15000) & (rho > 1e-4 * co2.RHO0) & (rho < 10 * co2.RHO0)
    yield Race(
        f"the same, on the {len(T):,} states where cea converges",
        "NASA cea",
        15,
        len(T),
        lambda: gas.state(T=T, rho=rho).a[comparable],
        lambda: nasa_cea.equilibrium(T, rho, nasa_cea.REPORTS_SPECIES)[3][comparable],
        0.015,
    )
    velocities = RANDOM.uniform(3000, 9000, 10_000)
    yield Race(
        "10,000 CO2 normal shocks",
        "NASA cea",
        8,
        len(velocities),
        lambda: tg.flow.normal_shock(tg.flow.Stream(gas.state(T=250, p=100), velocities)).state.T,
        lambda: nasa_cea.shocks(250, 100, velocities)[0],
        0.006,
    )


def thread_races() -> Iterator[Race]:
    T, rho = RANDOM.uniform(250, 25000, 10**6), co2.RHO0 * 10 ** RANDOM.uniform(-7, 3, 10**6)

    def with_threads(count: int) -> np.ndarray:
        os.environ[THREADS] = str(count)
        return tg.gas("CO2").state(T=T, rho=rho).p

    yield Race(
        "a million CO2 states on two threads",
        "our one thread",
        1.7,
        len(T),
        lambda: with_threads(2),
        lambda: with_threads(1),
        0,
    )


def best_times(race: Race) -> tuple[float, float]:
    np.testing.assert_allclose(race.ours(), race.theirs(), race.tolerance, equal_nan=False, err_msg=race.work)
    best = [np.inf, np.inf]
    for _ in range(3):
        for side, work in enumerate((race.ours, race.theirs)):
            began = time.perf_counter()
            while (start := time.perf_counter()) < began + 0.2:
                work()
                best[side] = min(best[side], time.perf_counter() - start)
    return 1e6 * best[0] / race.count, 1e6 * best[1] / race.count


def main() -> int:
    os.environ[THREADS] = "1"
    warnings.simplefilter("ignore", tg.RangeWarning)  # the checks still run
    packages = ", ".join(f"{name} {version(name)}" for name in ("numba", "CoolProp", "cantera", "cea"))
    print(f"Python {platform.python_version()}, {packages}; {os.cpu_count()} cores\n")
    print("| work | peer | ours, us | peer, us | ratio | target |\n|---|---|--:|--:|--:|--:|")
    misses = 0
    for group in (coolprop_races, cantera_races, cea_races, table_races, thread_races):
        for race in group():
            ours, theirs = best_times(race)
            missed = race.target is not None and theirs / ours < race.target
            misses += missed
            target = f"{race.target or ''}{' MISSED' * missed}"
            print(
                f"| {race.work} | {race.peer} | {ours:.3g} | {theirs:.3g} | {theirs / ours:.3g} | {target} |",
                flush=True,
            )
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
