"""The races, a module for each peer."""

import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

THREADS = "TUNNELGAS_NUM_THREADS"


class Race(NamedTuple):
    work: str
    peer: str
    target: float | None
    count: int
    ours: Callable[[], Any]
    theirs: Callable[[], Any]
    tolerance: float


def spread(low: float, high: float, count: int, seed: int) -> np.ndarray:
    """Random, and even in the logarithm."""
    return np.exp(np.random.default_rng(seed).uniform(np.log(low), np.log(high), count))


def ordinary(solve: Callable[..., Any], *inputs: np.ndarray) -> np.ndarray:
    """Which states take a peer less than five times its median."""
    times = []
    for state in zip(*(values.tolist() for values in inputs), strict=True):
        start = time.perf_counter()
        solve(*state)
        times.append(time.perf_counter() - start)
    return np.array(times) < 5 * np.median(times)
