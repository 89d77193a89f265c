"""Every property of a gas on a grid of two inputs, where a state that fails costs only its own row."""

from collections.abc import Iterator, Mapping

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, Value, checkpoint, codes, collected, row_of

from . import gases, results
from .limits import MAX_TABLE_ROWS
from .reading import Options
from .series import grid
from .table_output import Chunk, Table, chosen_columns
from .wording import each_once

_CHUNK = 10_000


class StateGrid:
    """The first input varies fastest. It raises only if no row has a state.

    `numbers` are the flat inputs and `values` the properties, in SI. `warnings` are about the whole grid.
    """

    def __init__(self, gas: tg.Gas, axes: Mapping[str, Array], most: int = MAX_TABLE_ROWS) -> None:
        self.gas, self.axes = gas, axes
        self.numbers: Options = grid(axes, most)
        with collected() as self.warnings:
            self.states = self._solved()
        with collected() as transport_warnings:
            self.values = results.properties(self.states)
        self.values |= {f"x_{species}": x for species, x in results.composition(self.states).items()}
        self.values |= self.numbers  # which a row that failed shows too
        self.warnings += transport_warnings
        self.failed = np.isnan(self.states.T)
        # The library does not say which rows a warning about transport is for, so then each one is asked.
        self._suspect = self.failed | (row_of(self.states)[codes.STATUS] > 0) | bool(transport_warnings)

    def _solved(self) -> tg.State:
        try:
            return self.gas.state(**self.numbers)
        except tg.InputError:
            states = self.gas.state(**self.numbers, errors="nan")
        if np.isnan(states.T).all():
            return gases.with_advice(self.gas, lambda gas: gas.state(**self.numbers))
        return states

    def _status(self, row: int) -> str:
        if not self._suspect[row]:
            return "ok"
        checkpoint()
        given: Options = {name: float(x[row]) for name, x in self.numbers.items()}
        try:
            with collected() as warnings:
                results.properties(gases.with_advice(self.gas, lambda gas: gas.state(**given)))
        except tg.InputError as error:
            return f"error: {error}"
        return "warning: " + "; ".join(each_once(warnings)) if warnings else "ok"

    def _chunks(self, columns: Mapping[str, Value], with_status: bool) -> Iterator[Chunk]:
        rows = range(len(self.failed))
        for start in rows[::_CHUNK]:
            part = slice(start, start + _CHUNK)
            chunk = {heading: x[part].tolist() for heading, x in columns.items()}
            yield chunk | {"status": [self._status(row) for row in rows[part]]} if with_status else chunk

    def table(self, system: str, chosen: str | None = None, with_status: bool = False) -> Table:
        """Programs read it as all numbers, so it has a status only if a row failed, or on request."""
        names = chosen_columns(chosen, list(self.values))
        swept = [name for name, axis in self.axes.items() if name not in names and len(axis) > 1]
        columns: dict[str, Value] = {}
        for name in (*swept, *names):
            columns |= results.headed(name, name, self.values[name], system)
        for key, name in gases.typed_names({"gas": self.gas}).items():
            columns[key] = np.broadcast_to(name, self.failed.shape)
        return Table.of_chunks(self._chunks(columns, with_status or bool(self.failed.any())))
