"""Spreading a large array over the machine's cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from ._errors import InputError

LIMIT_VARIABLE = "TUNNELGAS_NUM_THREADS"
# Large enough to hide a thread's start, and small enough for Ctrl-C to be heard.
_CHUNK = 16384


def thread_count() -> int:
    limit = os.environ.get(LIMIT_VARIABLE, "").strip()
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not limit:
        return cores
    if not limit.isdecimal() or int(limit) < 1:
        raise InputError(f"{LIMIT_VARIABLE} = {limit!r} must be a whole number, 1 or more")
    return min(int(limit), cores)


def run_in_chunks(work: Callable[[int, int], None], size: int) -> None:
    """Call work(start, stop) over range(size). No thread outlives the call, so forking stays safe."""
    if size <= _CHUNK:
        work(0, size)
        return
    starts = range(0, size, _CHUNK)

    def run(start: int) -> None:
        work(start, min(start + _CHUNK, size))

    threads = min(thread_count(), len(starts))
    if threads == 1:
        for start in starts:
            run(start)
    else:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(run, starts))
