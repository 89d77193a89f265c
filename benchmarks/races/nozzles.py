"""Nozzle walls: the shortest planar one beside pygasflow, and the time of a design and of an analysis.

Run by itself, from the folder above, as `python -m races.nozzles`, it prints those times.
"""

import os
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from pygasflow.nozzles.moc import min_length_supersonic_nozzle_moc

import tunnelgas as tg
from tunnelgas import flow

from . import THREADS, Race

# With 40 lines pygasflow misses the exact area ratio by 2e-4, so it is still the less accurate.
_MACH, _LINES = 2.4, 40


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


def main() -> int:
    os.environ |= {THREADS: "1", "TUNNELGAS_COMPILE": "always"}
    print("| Mach 6, round | ms | target, ms | memory, MB |\n|---|--:|--:|--:|")
    misses = 0
    for name, T0, p0, wall in (("Air:real", 600, 3e6, 450), ("CF4:real", 811, 17.24e6, 400)):
        reservoir = tg.gas(name).state(T=T0, p=p0)
        for temperature, words, target in ((None, "", 20), (wall, " with the layer", 100)):
            design = partial(
                flow.design_nozzle, reservoir, mach=6, exit_diameter=0.5, wall_temperature=temperature
            )
            analysis = partial(flow.nozzle_flow, reservoir, design().nozzle, wall_temperature=temperature)
            for kind, work in (("design", design), ("analysis", analysis)):
                taken = 1e3 * _least_seconds(work)
                tracemalloc.start()
                work()
                memory = tracemalloc.get_traced_memory()[1] / 1e6
                tracemalloc.stop()
                misses += taken > target
                print(
                    f"| {name}, {kind}{words} | {taken:.0f} | {target}{' MISSED' * (taken > target)} | "
                    f"{memory:.0f} |"
                )
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
