"""Writing rows as CSV, JSON or a workbook, in which text stays text."""

import csv
import io
import json
import math
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, TextIO

from _tunnelgas_files import replacing
from tunnelgas import InputError

Rows = Iterable[Sequence[Any]]

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"\s*[-+](?:[\d.,' \u00a0\u202f]*\d\.?(?:[eE][-+]?\d+)?)?\s*")
_NOT_WRITTEN = (".xls", ".xlsm", ".ods")


def check_destination(path: Path | None, as_json: bool) -> None:
    """Fail before the work, and not after it."""
    if path is None:
        return
    if path.is_dir():
        raise InputError(f"{path} is a folder; give -o a file's name")
    if not path.resolve().parent.is_dir():
        raise InputError(f"the folder {path.parent} does not exist")
    if path.suffix.lower() in _NOT_WRITTEN or (as_json and path.suffix.lower() == ".xlsx"):
        raise InputError(f"cannot write {path.name}; use .csv or .xlsx, or --json with .json")


def write_table(
    path: Path | None, header: Sequence[str], rows: Rows, as_json: bool, ascii_only: bool = True
) -> None:
    """Write atomically to `path`, or else to standard output. None and NaN are empty cells."""
    suffix = path.suffix.lower() if path else ""

    def write_text(stream: TextIO) -> None:
        if as_json or suffix == ".json":
            _write_json(stream, header, rows)
        else:
            _write_csv(stream, header, rows, "\t" if suffix == ".tsv" else ",")

    if path is None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        write_text(sys.stdout)
        return
    with replacing(path) as temporary:
        if suffix == ".xlsx":
            _write_workbook(temporary, header, rows)
        else:
            # Without the byte-order mark, Excel would misread anything but ASCII.
            encoding = "utf-8" if ascii_only or as_json or suffix == ".json" else "utf-8-sig"
            with temporary.open("w", encoding=encoding, newline="") as stream:
                write_text(stream)


def _csv_cell(value: Any) -> Any:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.15g}"
    if isinstance(value, str) and _FORMULA_START.match(value) and not _SIGNED_NUMBER.fullmatch(value):
        return "'" + value  # or a spreadsheet would run it
    return value


def _write_csv(stream: TextIO, header: Sequence[str], rows: Rows, delimiter: str) -> None:
    writer = csv.writer(stream, delimiter=delimiter)
    writer.writerow(map(_csv_cell, header))
    writer.writerows(map(_csv_cell, row) for row in rows)


def _plain(value: Any) -> Any:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _write_json(stream: TextIO, header: Sequence[str], rows: Rows) -> None:
    keys: list[str] = []
    for position, name in enumerate(header, 1):
        keys.append(name if name and name not in keys else f"{name} (column {position})".strip())
    stream.write("[")
    for number, row in enumerate(rows):
        record = json.dumps(dict(zip(keys, map(_plain, row), strict=True)), default=str)
        stream.write(("," if number else "") + "\n" + record)
    stream.write("\n]\n")


def _write_workbook(path: Path, header: Sequence[str], rows: Rows) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("tunnelgas")

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return _plain(value)
        # Only what a number would give back unchanged becomes one, so 007 and 1.10 stay as they are.
        if re.fullmatch(r"-?\d+(\.\d+)?", value) and f"{float(value):.15g}" == value:
            return float(value)
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(lambda m: f"_x{ord(m[0]):04X}_", value))
        text.data_type = "s"
        return text

    with path.open("wb") as stream:
        sheet.append([cell(name) for name in header])
        for row in rows:
            sheet.append([cell(value) for value in row])
        workbook.save(stream)
