"""Solving scattered states in the order of a sweep, in which each can start from its neighbour."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from .._base.arrays import Array
from .._kernels.chemistry.reacting import NEXT_P, NEXT_T

Rows = TypeVar("Rows", bound=tuple[object, ...])  # a NamedTuple of flat arrays

_FEWEST = 500  # states; among fewer, hardly any have a near neighbour
_SAMPLE = 64  # the states that tell whether an array is a sweep already
_BAND_WIDTH = 0.75 * NEXT_P  # in ln p
_BAND_GAP = 1e6  # K, more than any temperature


def _is_sweep(T: Array, p: Array) -> bool:
    places = np.linspace(0, len(T) - 2, _SAMPLE).astype(int)
    near = (np.abs(T[places + 1] / T[places] - 1) < NEXT_T) & (np.abs(p[places + 1] / p[places] - 1) < NEXT_P)
    return bool(near.mean() > 0.5)


def as_sweep(solve: Callable[..., Rows], T: Array, p: Array, *inputs: Array) -> Rows:
    """`solve(*inputs)`, by rising T within each band of pressure. `p` need only go as the pressure."""
    with np.errstate(all="ignore"):
        is_ordered = len(T) < _FEWEST or _is_sweep(T, p)
        order = None if is_ordered else np.argsort(np.floor(np.log(p) / _BAND_WIDTH) * _BAND_GAP + T)
    if order is None:
        return solve(*inputs)
    rows, places = solve(*(values.take(order) for values in inputs)), np.empty_like(order)
    places[order] = np.arange(len(order))
    for column in rows:
        assert isinstance(column, np.ndarray)
        column[:] = column.take(places)
    return rows
