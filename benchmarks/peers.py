"""Time tunnelgas beside its peers: `python benchmarks/peers.py [text in a group's name]`.

Each row first checks that the two sides agree, then alternates them and keeps each one's best time.
"""

import os
import platform
import re
import sys
import time
import warnings
from collections.abc import Iterator
from importlib.metadata import version
from pathlib import Path

import numpy as np

import tunnelgas as tg
from tunnelgas.reports import co2

sys.path.insert(0, str(Path(__file__).parent.parent / "tests"))
from races import (
    THREADS,
    Race,
    blunt_bodies,
    cantera,
    cfd,
    coolprop,
    facilities,
    logs,
    nasa,
    nozzles,
    page,
    pairs,
    perfect_gas,
)

RANDOM = np.random.default_rng(0)


def against_ourselves() -> Iterator[Race]:
    air, T0 = tg.gas("Air"), RANDOM.uniform(3000, 8000, 1000)
    sides = (
        lambda frozen=frozen: (
            tg.facility.tunnel(air, p0=2e7, T0=T0, area_ratio=100, frozen=frozen, finite_rate=False).pitot.p
        )
        for frozen in (True, False)
    )
    yield Race("1,000 frozen tunnels", "ours in equilibrium", 0.33, len(T0), *sides, 0.2)

    T, rho = RANDOM.uniform(250, 25000, 10**6), co2.RHO0 * 10 ** RANDOM.uniform(-7, 3, 10**6)

    def with_threads(count: int) -> np.ndarray:
        os.environ[THREADS] = str(count)
        return tg.gas("CO2:report").state(T=T, rho=rho).p

    yield Race(
        "a million `CO2:report` states on two threads",
        "our one thread",
        1.7,
        len(T),
        lambda: with_threads(2),
        lambda: with_threads(1),
        0,
    )


def best_times(race: Race) -> tuple[float, float]:
    began = time.perf_counter()
    np.testing.assert_allclose(race.ours(), race.theirs(), race.tolerance, equal_nan=False, err_msg=race.work)
    best, is_long = [np.inf, np.inf], time.perf_counter() - began > 20
    for _ in range(1 if is_long else 3):
        for side, work in enumerate((race.ours, race.theirs)):
            began = time.perf_counter()
            while (start := time.perf_counter()) < began + 0.2:
                work()
                best[side] = min(best[side], time.perf_counter() - start)
    return 1e6 * best[0] / race.count, 1e6 * best[1] / race.count


GROUPS = (
    coolprop.drop_in,
    coolprop.corners,
    coolprop.their_fluids,
    pairs.cold_air,
    cantera.our_files,
    cantera.real_solution,
    cantera.solution,
    cantera.ions,
    cantera.mechanism,
    cantera.dense_phase,
    cantera.freezing_nozzle,
    nasa.grid_and_shocks,
    nasa.at_pressures,
    nasa.at_one_bar,
    nasa.hydrogen,
    pairs.hot_gases,
    facilities.hot_machines,
    perfect_gas.single_flows,
    facilities.ducts,
    nozzles.shortest_nozzle,
    blunt_bodies.capsule,
    coolprop.tables,
    pairs.nitrogen_tables,
    cfd.beside_coolprop,
    cfd.euler_steps,
    cfd.building,
    logs.purity,
    page.single_conditions,
    page.workbooks,
    against_ourselves,
)


def main() -> int:
    os.environ |= {THREADS: "1", "TUNNELGAS_COMPILE": "always"}
    warnings.simplefilter("ignore", tg.RangeWarning)  # the checks still run
    packages = ", ".join(
        f"{name} {version(name)}" for name in ("numba", "CoolProp", "cantera", "cea", "pygasflow")
    )
    print(f"Python {platform.python_version()}, {packages}; {os.cpu_count()} cores\n")
    print("| work | peer | ours, us | peer, us | ratio | target |\n|---|---|--:|--:|--:|--:|")
    misses = 0
    for group in GROUPS:
        is_wanted = re.search("|".join(sys.argv[1:]), f"{group.__module__}.{group.__name__}")
        for race in group() if is_wanted else ():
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
