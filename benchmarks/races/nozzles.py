"""Nozzle walls: the shortest planar one beside pygasflow, and the time of a design and of an analysis.

Run by itself, from the folder above, as `python -m races.nozzles`, it prints those times.
"""

import os
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from pygasflow.nozzles.moc import min_length_supersonic_nozzle_moc

import tunnelgas as tg
from tunnelgas import flow

from . import THREADS, Race

# With 40 lines pygasflow misses the exact area ratio by 2e-4, so it is still the less accurate.
_MACH, _LINES = 2.4, 40
_BELL = Path(__file__).parents[2] / "tests" / "flow" / "contours" / "bell.csv"


def shortest_nozzle() -> Iterator[Race]:
    """Each gives the length over the throat's half-height, and the area ratio."""
    air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)

    def ours() -> np.ndarray:
        wall = flow.design_nozzle(air, mach=_MACH, exit_height=1, throat_curvature=0).nozzle
        return np.array([wall.x[-1], wall.y[-1]]) / wall.y.min()

    yield Race(
        "the shortest planar nozzle",
        "pygasflow",
        10,
        1,
        ours,
        lambda: min_length_supersonic_nozzle_moc(1.0, _LINES, _MACH)[0][-1],
        5e-4,
    )


def _least_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(12):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def _jobs() -> Iterator[tuple[str, Callable[[], object], int]]:
    """The name, the work, and its target in ms."""
    for name, T0, p0, wall in (("Air", 600, 3e6, 450), ("CF4", 811, 17.24e6, 400)):
        reservoir = tg.gas(name).state(T=T0, p=p0)
        for temperature, words, target in ((wall, "", 100), (None, ", inviscid", 20)):
            design = partial(
                flow.design_nozzle, reservoir, mach=6, exit_diameter=0.5, wall_temperature=temperature
            )
            yield f"a Mach 6 design for {name}{words}", design, target
            yield f"its analysis{words}", partial(flow.nozzle_flow, reservoir, design().nozzle), target
    x, radius = np.loadtxt(_BELL, delimiter=",", skiprows=1).T / 1000
    for name, gas in (("a perfect gas", tg.perfect_gas(1.2, 0.029)), ("CO2", tg.gas("CO2"))):
        reservoir = gas.state(T=3000, p=5e6)
        yield (
            f"a bell with its shock, in {name}",
            partial(flow.nozzle_flow, reservoir, flow.Nozzle(x, 2 * radius)),
            300,
        )


def main() -> int:
    os.environ |= {THREADS: "1", "TUNNELGAS_COMPILE": "always"}
    warnings.simplefilter("ignore", tg.RangeWarning)
    print("| a round nozzle | ms | target, ms | memory, MB |\n|---|--:|--:|--:|")
    misses = 0
    for name, work, target in _jobs():
        taken = 1e3 * _least_seconds(work)
        tracemalloc.start()
        work()
        memory = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        misses += taken > target
        print(f"| {name} | {taken:.0f} | {target}{' MISSED' * (taken > target)} | {memory:.0f} |")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
