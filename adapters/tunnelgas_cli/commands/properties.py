"""`tunnelgas state` and `tunnelgas table`."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, codes

from ..display import report
from ..gases import read_gas
from ..quantities import HOT_TRANSPORT, QUANTITIES, STATE, available, composition, read_chosen
from ..series import grid, series
from ..table_output import check_destination, write_table

_CHUNK = 10_000


def _properties(state: tg.State) -> dict[str, Any]:
    return available(state, (*STATE, *(HOT_TRANSPORT if state.gas.reacts else ())))


def run_state(gas: str, options: Mapping[str, Any]) -> None:
    inputs = read_chosen({name: options[name] for name in codes.NAMES}, 2)
    state = read_gas(gas, options).state(**inputs)
    values = {**_properties(state), "mole_fractions": composition(state)}
    report(state.gas.name, {"": values}, options["units"], options["as_json"])


def _rows(columns: list[Array]) -> Iterator[list[float]]:
    for start in range(0, len(columns[0]), _CHUNK):
        yield from np.column_stack([column[start : start + _CHUNK] for column in columns]).tolist()


def run_table(gas: str, options: Mapping[str, Any]) -> None:
    check_destination(options["output"], options["as_json"])
    # In the order of the flags as typed, of which the first varies fastest.
    axes = read_chosen({name: text for name, text in options.items() if name in codes.NAMES}, 2, series)
    inputs: dict[str, Any] = grid(axes)
    states, system = read_gas(gas, options).state(**inputs), options["units"]
    columns = {
        QUANTITIES[name].heading(name, system): QUANTITIES[name].shown(values, system)
        for name, values in _properties(states).items()
    }
    columns |= {f"x_{species}": x for species, x in composition(states).items()}
    write_table(options["output"], list(columns), _rows(list(columns.values())), options["as_json"])
