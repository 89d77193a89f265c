"""Models whose data sit in a record that compiled kernels read."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types

from .._arrays import Array
from .._codes import CV, DENSITY, DP_DRHO, DP_DT, ENERGY, ENTROPY, PRESSURE, STATUS, TEMPERATURE
from .._kernels.cache import entry_point
from .._kernels.compiler import Layout
from .._kernels.flash import flash, flash_many
from .._kernels.model import DOMAIN_FIELDS, Point
from .._threads import run_in_chunks
from .base import Model, Table

INDEX = types.int64
INPUT = types.Array(types.float64, 1, "A", readonly=True)
TABLE = types.float64[:, ::1]


class CompiledModel(Model):
    """Entry points check no types: every array passed to one is a float64 array of one dimension."""

    def allocate(self, dtype: np.dtype[Any], layout: Layout) -> Any:
        """A zeroed record that holds this model's domain."""
        self._memory = np.zeros(1, dtype).view(np.recarray)
        self.address: int = self._memory.ctypes.data
        self.layout = layout
        record = self._memory[0]
        for name, _ in DOMAIN_FIELDS:
            record[name] = getattr(self, name)
        return record

    def bind(self, function: Callable[..., Any], *argument_types: Any) -> Callable[..., Any]:
        """`function` compiled, with this model as its first argument. It is valid while the model lives."""
        return functools.partial(entry_point(function, self.layout, *argument_types), self.address)

    @functools.cached_property
    def solve_one(self) -> Callable[[int, float, int, float], tuple[Any, ...]]:
        return self.bind(flash, INDEX, types.float64, INDEX, types.float64)

    @functools.cached_property
    def _flash_many(self) -> Callable[..., None]:
        return self.bind(flash_many, INDEX, INPUT, INDEX, INPUT, TABLE, types.uint8[::1], INDEX, INDEX)

    def solve_many(self, held: int, a: Array, sought: int, b: Array) -> Table:
        table, status = np.empty((STATUS, len(a))), np.empty(len(a), np.uint8)
        run_in_chunks(functools.partial(self._flash_many, held, a, sought, b, table, status), len(a))
        return table, status

    def evaluate(self, T: float, rho: float) -> Point:
        row = self.solve_one(TEMPERATURE, T, DENSITY, rho)
        return Point(row[PRESSURE], row[ENERGY], row[ENTROPY], row[DP_DT], row[DP_DRHO], row[CV])

    def classify(self, T: float, rho: float, point: Point) -> int:
        return self.solve_one(TEMPERATURE, T, DENSITY, rho)[STATUS]
