"""`tunnelgas state` and `tunnelgas table`."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas._door import Array

from .. import units
from ..display import report
from ..limits import MAX_TABLE_ROWS
from ..quantities import STATE, available, composition, read_chosen
from ..table_output import check_destination, write_table

_CHUNK = 10_000


def read_state(gas: str, options: Mapping[str, str | None]) -> tg.State:
    inputs = read_chosen(options, 2)
    return tg.gas(gas).state(**inputs)


def run_state(gas: str, options: Mapping[str, str | None], system: str, as_json: bool) -> None:
    state = read_state(gas, options)
    values = {**available(state, tuple(STATE)), "mole_fractions": composition(state)}
    report(state.gas.name, {}, values, system, as_json)


def _refuse_size(rows: float) -> None:
    if rows > MAX_TABLE_ROWS:
        raise tg.InputError(f"the table would have {rows:,.0f} rows; the limit is {MAX_TABLE_ROWS:,}")


def _series(text: str, si: str) -> Array:
    """A value, a list or start:stop:step. A piece with no unit takes the last one that is written."""
    is_range = ":" in text
    pieces = [units.split(piece) for piece in text.split(":" if is_range else ",")]
    last = next((written for _, written in reversed(pieces) if written), "")
    scales = [units.unit(written or last, si) for _, written in pieces]
    values = [scale.to_si(number) for (number, _), scale in zip(pieces, scales, strict=True)]
    if not is_range:
        return np.array(values)
    if len(pieces) != 3:
        raise tg.InputError(f"{text!r} must be start:stop:step, such as 100:900:20")
    start, stop, step = values[0], values[1], pieces[2][0] * scales[2].scale
    if step == 0 or (stop - start) / step < 0:
        raise tg.InputError(f"the step of {text!r} never leads from the start to the stop")
    _refuse_size((stop - start) / step + 1 - 1e-6)
    return start + step * np.arange(math.floor((stop - start) / step + 1e-9) + 1)


def _rows(columns: list[Array]) -> Iterator[list[float]]:
    for start in range(0, len(columns[0]), _CHUNK):
        yield from np.column_stack([column[start : start + _CHUNK] for column in columns]).tolist()


def run_table(
    gas: str, options: Mapping[str, str | None], output: Path | None, system: str, as_json: bool
) -> None:
    check_destination(output, as_json)
    axes = read_chosen(options, 2, _series)
    _refuse_size(math.prod(map(len, axes.values())))
    grid: dict[str, Any] = {
        name: x.ravel() for name, x in zip(axes, np.meshgrid(*axes.values()), strict=True)
    }
    states = tg.gas(gas).state(**grid)
    columns = {
        STATE[name].heading(name, system): STATE[name].shown(values, system)
        for name, values in available(states, tuple(STATE)).items()
    }
    columns |= {f"x_{species}": x for species, x in composition(states).items()}
    write_table(output, list(columns), _rows(list(columns.values())), as_json)
