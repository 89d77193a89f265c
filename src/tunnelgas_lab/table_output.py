"""Writing rows as CSV, JSON or a workbook, in which text stays text."""

import csv
import difflib
import fnmatch
import functools
import io
import json
import math
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from tunnelgas import InputError
from tunnelgas._backend import replacing

Cell = Any  # whatever a workbook's library gives: text, a number, a date, a truth or None
Chunk = dict[str, list[Cell]]  # rows of a table, by heading
Rows = Iterable[Sequence[Cell]]

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"\s*[-+](?:[\d.,' \u00a0\u202f]*\d\.?(?:[eE][-+]?\d+)?)?\s*")
_PLAIN_TEXT = re.compile(r"[\w. ]*")  # which needs no quotes, and is no formula
_NOT_WRITTEN = re.compile(
    r"\.(xls[bm]?|od[st]|numbers|pdf|png|svg|jpe?g|gif|tiff?|e?ps|docx?|pptx?|rtf|html?|xml|md|tex|ya?ml|toml|jsonl"
    r"|parquet|feather|arrow|h5|hdf5?|nc|mat|np[yz]|pkl|pickle|tdms|lvm|vt[ku]|plt|cgns|sqlite3?|db|zip|gz|bz2|xz)"
)
_DIGITS = 6  # that a workbook shows of a result; the cell has them all


class Table:
    """Rows that are made as they are read. The first `users_columns` columns are copied from a log."""

    def __init__(self, header: list[str], rows: Rows, users_columns: int = 0) -> None:
        self.header, self._rows, self.users_columns = header, rows, users_columns
        self.ascii_only, self.decimal = all(name.isascii() for name in header), "."
        self.tally: Counter[str] = Counter()  # of the kinds of status, in the rows that have been read

    @classmethod
    def of_chunks(cls, chunks: Iterator[Chunk]) -> "Table":
        first = next(chunks)
        return cls(
            list(first),
            (row for chunk in chain([first], chunks) for row in zip(*chunk.values(), strict=True)),
        )

    def __iter__(self) -> Iterator[Sequence[Cell]]:
        has_status = self.header[-1].endswith("status")
        for row in self._rows:
            if has_status:
                self.tally[row[-1].partition(":")[0]] += 1
            yield row

    def keys(self) -> list[str]:
        """The headings, made unique."""
        keys: list[str] = []
        for position, name in enumerate(self.header, 1):
            keys.append(name if name and name not in keys else f"{name} (column {position})".strip())
        return keys

    def to_dict(self) -> Chunk:
        return dict(zip(self.keys(), map(list, zip(*self, strict=True)), strict=True))


def chosen_columns(
    text: str | None, names: Sequence[str], rare: Sequence[str] = (), has_spreads: bool = False
) -> list[str]:
    """From a list such as "mach,free_stream_*"; by default, all but the rare ones."""
    if text is None:
        return [name for name in names if name not in rare]
    chosen = []
    for heading in (re.sub(r"\s+\[.*\]$", "", piece.strip()) for piece in text.split(",")):
        # An uncertainty, its dominant input and an angle in degrees all come with their column.
        pattern = re.sub(r"^(?:u|dominant)\((.*)\)$", r"\1", heading)
        if pattern != heading and not has_spreads:
            raise InputError(f"`columns`: {heading} needs an input's `uncertainty`", "columns")
        found = [name for name in names if fnmatch.fnmatchcase(name, pattern)]
        found = found or [name for name in names if pattern in (f"{name}_deg", f"reduced_{name}")]
        chosen += found
        if not found and pattern != "status":
            near = (
                [name for name in names if name.lower() == pattern.lower()]
                or difflib.get_close_matches(pattern, names, 4, 0.5)
                or names
            )
            raise InputError(f"`columns`: there is no {pattern!r}; there are {', '.join(near)}")
    return list(dict.fromkeys(chosen))


def check_folder(path: Path) -> None:
    if path.is_dir():
        raise InputError(f"{path} is a folder; give `output` a file's name")
    if not path.resolve().parent.is_dir():
        raise InputError(f"the folder {path.parent} does not exist")


def check_destination(path: Path | None, as_json: bool) -> None:
    """Fail before the work, and not after it."""
    if path is None:
        return
    check_folder(path)
    if _NOT_WRITTEN.fullmatch(path.suffix.lower()) or (as_json and path.suffix.lower() == ".xlsx"):
        raise InputError(f"cannot write {path.name}; use .csv, .tsv, .xlsx or .json")


def write_table(path: Path | None, table: Table, as_json: bool = False) -> None:
    """Write atomically to `path`, or else to standard output. None and NaN are empty cells."""
    suffix = path.suffix.lower() if path else ""

    def write_text(stream: TextIO) -> None:
        if as_json or suffix == ".json":
            _write_json(stream, table)
        else:
            write_csv(stream, table, "\t" if suffix == ".tsv" else ",")

    if path is None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        write_text(sys.stdout)
        return
    with replacing(path) as temporary:
        if suffix == ".xlsx":
            with temporary.open("wb") as binary:
                write_workbook(binary, table)
        else:
            # Without the byte-order mark, Excel would misread anything but ASCII.
            encoding = "utf-8" if table.ascii_only or as_json or suffix == ".json" else "utf-8-sig"
            with temporary.open("w", encoding=encoding, newline="") as stream:
                write_text(stream)


def _csv_cell(value: Cell) -> Cell:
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


def write_csv(stream: TextIO, table: Table, delimiter: str = ",") -> None:
    writer = csv.writer(stream, delimiter=delimiter)
    writer.writerow(map(_csv_cell, table.header))
    for row in table:
        # Most rows are numbers and plain words, which one format writes several times as fast.
        template, texts = _row_format(tuple(map(type, row)), delimiter)
        if template and _PLAIN_TEXT.fullmatch("".join([row[i] for i in texts])):
            line = template % tuple(row)
            if "nan" not in line:
                stream.write(line)
                continue
        writer.writerow(map(_csv_cell, row))


def _plain(value: Cell) -> Cell:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _write_json(stream: TextIO, table: Table) -> None:
    keys = table.keys()
    stream.write("[")
    for number, row in enumerate(table):
        record = json.dumps(dict(zip(keys, map(_plain, row), strict=True)), default=str)
        stream.write(("," if number else "") + "\n" + record)
    stream.write("\n]\n")


def _number_format(value: float) -> str:
    whole = math.floor(math.log10(abs(value) or 1)) + 1
    return (
        f"0.{'0' * (_DIGITS - 1)}E+00" if not -3 < whole < 9 else f"0.{'0' * (_DIGITS - whole)}".rstrip(".")
    )


def write_workbook(stream: BinaryIO, table: Table) -> None:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("tunnelgas")
    sheet.freeze_panes, decimal = "A2", table.decimal
    for position, name in enumerate(table.header, 1):
        sheet.column_dimensions[get_column_letter(position)].width = (
            60 if name == "status" else min(max(len(name) + 3, 13), 40)
        )
    number = re.compile(rf" *-?(0|[1-9][0-9]*)(?:[{decimal}]([0-9]+))?([eE][-+]?[0-9]{{1,2}})? *")

    def cell(value: Cell) -> Cell:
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

    def result(value: Cell) -> Cell:
        if not (isinstance(value, float) and math.isfinite(value)):
            return cell(value)
        written = WriteOnlyCell(sheet, value)
        written.number_format = _number_format(value)
        return written

    headings, bold = [cell(name) for name in table.header], Font(bold=True)
    for heading in headings:
        heading.font = bold
    sheet.append(headings)
    for row in table:
        sheet.append([*map(cell, row[: table.users_columns]), *map(result, row[table.users_columns :])])
    workbook.save(stream)
