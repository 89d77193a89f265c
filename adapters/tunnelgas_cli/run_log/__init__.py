"""Reading a run log as people really save it."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tunnelgas import InputError
from tunnelgas._door import Array

from .columns import choose_columns
from .files import read_sheet
from .numbers import read_columns


@dataclass(frozen=True)
class RunLog:
    header: list[str]
    rows: list[list[Any]]  # the user's cells, each row as long as the header
    values: dict[str, Array]  # p0, T0 and one measurement, in SI; NaN in a bad row
    faults: dict[int, str]  # by row
    comments: set[int]


def _is_filled(cell: Any) -> bool:
    return cell is not None and (not isinstance(cell, str) or bool(cell.strip()))


def _width(row: list[Any]) -> int:
    return next((n for n in range(len(row), 0, -1) if _is_filled(row[n - 1])), 0)


def read_run_log(
    path: Path,
    using: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> RunLog:
    try:
        header, rows, delimiter = read_sheet(path, encoding, sheet)
        rows = [row for row in rows if any(map(_is_filled, row))]
        columns, has_unit_row = choose_columns(header, rows[0] if rows else [], using)
        if has_unit_row:
            below = [*rows.pop(0), *[None] * len(header)]
            header = [
                f"{name} [{str(unit).strip('[]() ')}]" if _is_filled(unit) else name
                for name, unit in zip(header, below, strict=False)
            ]
        if not rows:
            raise InputError("there are no runs under the header")

        # In a text file, a stray delimiter moves every later cell into the wrong column.
        named, widths = len(header), [_width(row) for row in rows]
        faults = {
            i: f"the row has {width} cells, but the header has {named}"
            for i, width in enumerate(widths)
            if delimiter and width > named
        }
        width = max(_width(header), *widths)
        header = [*header, *[""] * width][:width]
        for row in rows:
            row[:] = [*row, *[None] * (width - len(row))][:width]
        values = read_columns(rows, columns, delimiter, decimal, faults)
    except InputError as error:
        garbled = "unit" in str(error) and not str(error).isascii() and not encoding
        raise InputError(
            f"{path}: {error}{'; if that looks garbled, name the --encoding' * garbled}"
        ) from None
    comments = {i for i in faults if re.match(r"\s*#(?!\d)", str(rows[i][0])) and widths[i] == 1}
    return RunLog(header, rows, values, faults, comments)
