"""Writing rows as CSV, JSON or a workbook, in which text stays text."""

import csv
import functools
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
_PLAIN_TEXT = re.compile(r"[\w. ]*")  # which needs no quotes, and is no formula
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
    path: Path | None,
    header: Sequence[str],
    rows: Rows,
    as_json: bool,
    ascii_only: bool = True,
    decimal: str = ".",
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
            _write_workbook(temporary, header, rows, decimal)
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


@functools.lru_cache(maxsize=64)
def _row_format(kinds: tuple[type, ...], delimiter: str) -> tuple[str, list[int]]:
    """For a row of floats and text, with the places of the text; empty for any other."""
    formats = [{float: "%.15g", str: "%s"}.get(kind, "") for kind in kinds]
    template = delimiter.join(formats) + "\r\n" if all(formats) else ""
    return template, [i for i, kind in enumerate(kinds) if kind is str]


def _write_csv(stream: TextIO, header: Sequence[str], rows: Rows, delimiter: str) -> None:
    writer = csv.writer(stream, delimiter=delimiter)
    writer.writerow(map(_csv_cell, header))
    for row in rows:
        # Most rows are numbers and plain words, which one format writes several times as fast.
        template, texts = _row_format(tuple(map(type, row)), delimiter)
        if template and _PLAIN_TEXT.fullmatch("".join([row[i] for i in texts])):
            line = template % tuple(row)
            if "nan" not in line:
                stream.write(line)
                continue
        writer.writerow(map(_csv_cell, row))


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


def _write_workbook(path: Path, header: Sequence[str], rows: Rows, decimal: str) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("tunnelgas")
    number = re.compile(rf" *-?(0|[1-9][0-9]*)(?:[{decimal}]([0-9]+))?([eE][-+]?[0-9]{{1,2}})? *")

    def cell(value: Any) -> Any:
        if not isinstance(value, str):
            return _plain(value)
        # 007 and a long serial number would lose digits as numbers. 1.10 keeps its zero by its format.
        if (match := number.fullmatch(value)) and len(match[1] + (match[2] or "")) <= 15:
            written = WriteOnlyCell(sheet, float(value.replace(decimal, ".")))
            if match[2] and not match[3]:
                written.number_format = "0." + "0" * len(match[2])
            return written
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(lambda m: f"_x{ord(m[0]):04X}_", value))
        text.data_type = "s"
        return text

    with path.open("wb") as stream:
        sheet.append([cell(name) for name in header])
        for row in rows:
            sheet.append([cell(value) for value in row])
        workbook.save(stream)
