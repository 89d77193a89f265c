"""The shock layer on a capsule beside SU2, and the time and the memory of many shock layers.

Run by itself, from the folder above, as `python -m races.blunt_bodies`, it prints the latter.
"""

import itertools
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

import tunnelgas as tg
from tunnelgas import flow

from . import THREADS, Race

_CAPSULE = flow.Body.sphere_cone(math.radians(70), 0.5, 1, 0.05)
_FIRST_CASE = """
import resource, sys, tunnelgas as tg
stream = tg.flow.Stream(tg.gas("Mars").state(T=190, p=100), 3000)
tg.flow.blunt_body(stream, tg.flow.Body.sphere_cone(1.22, 1, 2, 0.1), 1000)
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3))
"""


def capsule() -> Iterator[Race]:
    """Each gives the drag. SU2 is handed a mesh that fits the shock, and its making is not counted."""
    if not shutil.which("SU2_CFD"):
        return
    import su2_capsule

    stream = flow.Stream(tg.perfect_gas(1.4, 0.029).state(T=250, p=1e3), mach=6)
    layer = flow.blunt_body(stream, _CAPSULE)

    def theirs(mesh: tuple[int, ...]) -> float:
        return su2_capsule.drag_coefficient(layer, *su2_capsule.solved(layer, *mesh)[1:])

    for mesh, target in ((su2_capsule.FINE, 50), (su2_capsule.COARSE, 2)):
        yield Race(
            "a capsule's drag",
            f"SU2, on {mesh[0]} by {mesh[1]} cells",
            target,
            1,
            lambda: flow.blunt_body(stream, _CAPSULE).drag_coefficient,
            partial(theirs, mesh),
            0.005,
        )


def _seconds(work: Callable[[], object], clock: Callable[[], float] = time.process_time) -> float:
    start = clock()
    work()
    return clock() - start


def _cases() -> list[Callable[[], object]]:
    flights = (
        ("Air", 250, 1000, 700),
        ("Air", 247, 22, 9500),
        ("Mars", 190, 100, 3000),
        ("CO2", 170, 15, 6000),
    )
    tunnels = (("CF4", 700, 1e7, 6), ("C2F6", 589, 15e6, 5.35), ("N2", 1500, 5e7, 12), ("He", 300, 1e7, 20))
    streams = [flow.Stream(tg.gas(name).state(T=T, p=p), speed) for name, T, p, speed in flights]
    streams += [flow.expand(tg.gas(name).state(T=T, p=p), mach=mach) for name, T, p, mach in tunnels]
    bodies = [flow.Body.sphere(1), flow.Body.cylinder(1), _CAPSULE, flow.Body.segment(2.4, 1, 0.1)]
    bodies += [flow.Body.sphere_cone(math.radians(angle), 0.2, 1, 0.01) for angle in (10, 45, 80)]
    return [partial(flow.blunt_body, *case, 300) for case in itertools.product(streams, bodies)]


def _in_a_new_process(cache: str, mode: str) -> tuple[float, float]:
    """The seconds and the megabytes of one case."""
    environment, start = os.environ | {"NUMBA_CACHE_DIR": cache, "TUNNELGAS_COMPILE": mode}, time.time()
    printed = subprocess.check_output([sys.executable, "-Wignore", "-c", _FIRST_CASE], env=environment)
    return time.time() - start, float(printed)


def _gain_of_two_cores() -> float:
    streams = flow.Stream(tg.gas("CF4").state(T=250, p=1e3), mach=np.linspace(3, 7, 50))
    times = []
    for count in (2, 1, 2):  # The first starts the other processes.
        os.environ[THREADS] = str(count)
        times.append(_seconds(partial(flow.blunt_body, streams, _CAPSULE), time.perf_counter))
    return times[1] / times[2]


def main() -> int:
    with tempfile.TemporaryDirectory() as cache:
        first, _ = _in_a_new_process(cache, "auto")
        _in_a_new_process(cache, "always")  # which compiles what the first left as plain Python
        _, memory = _in_a_new_process(cache, "auto")
    os.environ |= {THREADS: "1", "TUNNELGAS_COMPILE": "always"}
    warnings.simplefilter("ignore", tg.RangeWarning)
    times = [min(_seconds(case) for _ in range(2)) for case in _cases()]
    rows = (
        (f"the median of {len(times)} cases with heating, s", np.median(times), 0.3),
        ("the slowest of those, s", max(times), 1),
        ("a first case, with no compiled kernels, s", first, 20),
        ("the memory of a whole process once they are compiled, MB", memory, 200),
        (
            "the time of a sweep of 50 on two started processes, over that on one",
            1 / _gain_of_two_cores(),
            0.75,
        ),
    )
    print("| shock layers | taken | target |\n|---|--:|--:|")
    for words, taken, target in rows:
        print(f"| {words} | {taken:.3g} | {target}{' MISSED' * int(taken > target)} |")
    return int(any(taken > target for _, taken, target in rows))


if __name__ == "__main__":
    sys.exit(main())
