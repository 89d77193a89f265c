"""Reading a run log as people and data systems really save it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array

from ..units import UnitError
from .columns import Column, Wanted, read_wanted
from .files import Sheet, read_sheet
from .layout import lay_out
from .numbers import read_columns
from .text import Misaligned
from .unit_rows import cell_text


@dataclass(frozen=True)
class RunLog:
    header: list[str]
    rows: list[list[Any]]  # the user's cells, each row as long as the header
    values: dict[str, Array]  # p0, T0 and one measurement, in SI; NaN in a row that is bad or no run
    faults: dict[int, str]  # by row
    marks: dict[int, str]  # by row: comment, header or footer
    sources: list[str]  # the columns and units of each block
    decimal: str


def _with_units(header: list[str], columns: list[Column], unit_row: list[Any]) -> list[str]:
    """A unit from another row joins its heading."""
    is_aligned = type(unit_row) is list
    texts = [cell_text(unit_row, i).strip("[]()#- ") if is_aligned else "" for i in range(len(header))]
    for column in columns:
        texts[column.position] = column.unit if column.name == column.heading.strip() else ""
    return [
        f"{name} [{unit}]" if unit and "unit" not in unit.lower() else name
        for name, unit in zip(header, texts, strict=True)
    ]


def _read(sheet: Sheet, wanted: Wanted, decimal: str | None) -> RunLog:
    (blocks, marks, unit_row), rows = lay_out(sheet, wanted), sheet.rows
    if not any(block.runs for block in blocks):
        raise InputError("there are no runs under the header")
    # In a text file, a stray delimiter moves every later cell into the wrong column.
    faults = {}
    for _, runs, named in blocks:
        for i in runs if sheet.delimiter else ():
            if len(rows[i]) > named or type(rows[i]) is Misaligned:
                faults[i] = f"the row has {len(rows[i])} cells, but the header has {named}"
    width = max(max(i for i, name in enumerate(sheet.header, 1) if name.strip()), *map(len, rows))
    for row in rows:
        row += [None] * (width - len(row))

    values, sources = {column.role: np.full(len(rows), np.nan) for column in blocks[0].columns}, []
    declared = [cell_text(row, 1) for row in sheet.above if row[0] == "Decimal_Separator"]  # by LabVIEW
    decimal = decimal or next((mark for mark in declared if mark in (".", ",")), None)
    mark = "."
    for columns, runs, _ in blocks:
        sound = [i for i in runs if i not in faults]
        table, own_faults, mark = read_columns([rows[i] for i in sound], columns, sheet.delimiter, decimal)
        faults |= {sound[i]: fault for i, fault in own_faults.items()}
        for column, numbers in zip(columns, table, strict=True):
            values[column.role][sound] = numbers
        described = (
            f"{c.role} from {c.heading!r}" + (f" in {c.unit or c.si}" if c.si else "") for c in columns
        )
        sources.append(", ".join(described))

    header = _with_units([*sheet.header, *[""] * width][:width], blocks[0].columns, unit_row)
    return RunLog(header, rows, values, faults, marks, list(dict.fromkeys(sources)), mark)


def read_run_log(
    path: Path,
    using: Sequence[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> RunLog:
    wanted = read_wanted(using)
    try:
        return _read(read_sheet(path, encoding, sheet, wanted), wanted, decimal)
    except InputError as error:
        garbled = isinstance(error, UnitError) and not str(error).isascii() and not encoding
        name = "standard input" if str(path) == "-" else path
        advice = "; if that looks garbled, name the --encoding" if garbled else ""
        raise InputError(f"{name}: {error}{advice}") from None
