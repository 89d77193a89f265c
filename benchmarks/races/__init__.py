"""The races, a module for each peer."""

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
