"""A run log: its cells, and the numbers that each run is reduced from."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array

from ..reading import Options, Typed, read_option
from ..series import series
from ..table_output import Cell
from ..units import UnitError
from .cells import WithUnit
from .columns import Column, Wanted, has_shock, read_wanted
from .files import Sheet, read_sheet
from .layout import lay_out
from .numbers import unit_in
from .readings import read_blocks
from .unit_rows import cell_text


@dataclass(frozen=True)
class RunLog:
    header: list[str]
    rows: list[list[Cell]]  # the user's cells, each row as long as the header
    values: dict[str, Array]  # by role, in SI; NaN in a row that is bad or no run
    faults: dict[int, str]  # by row
    marks: dict[int, str]  # by row: comment, header or footer
    sources: list[str]  # the columns and units of each block
    decimal: str
    has_shock: bool  # a column for its speed


def _with_units(header: list[str], columns: list[Column], unit_row: list[Cell]) -> list[str]:
    """A unit from another row joins its heading."""
    is_aligned = type(unit_row) is list
    texts = [cell_text(unit_row, i).strip("[]()#- ") if is_aligned else "" for i in range(len(header))]
    for column in columns:
        texts[column.position] = column.unit if column.name == column.heading.strip() else ""
    return [
        f"{name} [{unit}]" if unit and "unit" not in unit.lower() and unit != name else name
        for name, unit in zip(header, texts, strict=True)
    ]


def _source(column: Column, first: Cell) -> str:
    unit = f" in {unit_in(first) or column.unit or column.si}" if column.si else ""
    return f"{column.role} from {column.heading!r}{unit}" + (
        ", above the gas at 298.15 K" if column.role == "h0" else ""
    )


def _speed(times: Array, spacing: Typed | None) -> Array:
    """From a row of arrival times for each gauge, by least squares; a single row is the time between two."""
    if spacing is None:
        raise InputError("the shock's speed from arrival times needs the gauges' `spacing`")
    times = np.vstack([0 * times[:1], times]) if len(times) == 1 else times
    gaps = np.ravel(read_option("spacing", spacing, series))
    if len(gaps) not in (1, len(times) - 1) or not np.all(gaps > 0):
        raise InputError(f"`spacing` must be above 0, and one value or {len(times) - 1}")
    x = np.r_[0, np.cumsum(np.broadcast_to(gaps, len(times) - 1))]
    with np.errstate(all="ignore"):
        return np.var(x) * len(x) / ((x - x.mean()) @ times)


def _read(sheet: Sheet, wanted: Wanted, decimal: str | None, spacing: Typed | None) -> RunLog:
    (blocks, marks, unit_row), rows = lay_out(sheet, wanted), sheet.rows
    if not any(block.runs for block in blocks):
        raise InputError("there are no runs under the header")
    found, faults, mark = read_blocks(sheet, blocks, decimal)
    sources = [
        ", ".join(_source(column, rows[runs[0]][column.position] if runs else None) for column in columns)
        for columns, runs, _ in blocks
    ]
    width = len(rows[0])
    roles = np.array([column.role for column in blocks[0].columns])
    values = {role: x for role, x in zip(roles.tolist(), found, strict=True) if role != "time"}
    if "time" in roles:
        values["velocity"] = _speed(times := found[roles == "time"], spacing)
        for i in np.flatnonzero((np.diff(times, axis=0) <= 0).any(axis=0)).tolist():
            values["velocity"][i], faults[i] = (
                np.nan,
                "the arrival times must rise from each gauge to the next",
            )
    elif spacing is not None:
        raise InputError("`spacing` is for a log of arrival times, such as 't1 [us]' and 't2 [us]'")
    header = _with_units([*sheet.header, *[""] * width][:width], blocks[0].columns, unit_row)
    if not sheet.delimiter:  # a format does not reach the output, so its unit goes as text
        rows = [[str(cell) if type(cell) is WithUnit else cell for cell in row] for row in rows]
    return RunLog(
        header,
        rows,
        values,
        faults,
        marks,
        list(dict.fromkeys(sources)),
        mark,
        has_shock(sheet.header, wanted),
    )


def read_run_log(path: Path, options: Options | None = None, given: Collection[str] = ()) -> RunLog:
    """`given` names the inputs that hold for the whole log."""
    options = options or {}
    wanted, encoding = read_wanted(options, given), options.get("encoding")
    try:
        sheet = read_sheet(path, encoding, options.get("sheet"), wanted)
        return _read(sheet, wanted, options.get("decimal"), options.get("spacing"))
    except InputError as error:
        garbled = isinstance(error, UnitError) and not str(error).isascii() and not encoding
        name = "standard input" if str(path) == "-" else path
        advice = "; if that looks garbled, name the `encoding`" if garbled else ""
        raise InputError(f"{name}: {error}{advice}") from None
