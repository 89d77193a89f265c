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
from tunnelgas._backend import Content, write_files

Cell = Any  # whatever a workbook's library gives: text, a number, a date, a truth or None
Chunk = dict[str, list[Cell]]  # rows of a table, by heading
Rows = Iterable[Sequence[Cell]]

_FORMULA_START = re.compile(r"\s*[=+\-@]|[\t\r]")
_SIGNED_NUMBER = re.compile(r"\s*[-+](?:[\d.,' \u00a0\u202f]*\d\.?(?:[eE][-+]?\d+)?)?\s*")
_NOT_WRITTEN = re.compile(
    r"\.(xls[bm]?|od[st]|numbers|pdf|png|svg|jpe?g|gif|tiff?|e?ps|docx?|pptx?|rtf|html?|xml|md|tex|ya?ml|toml|jsonl"
    r"|parquet|feather|arrow|h5|hdf5?|nc|mat|np[yz]|pkl|pickle|tdms|lvm|vt[ku]|plt|cgns|sqlite3?|db|zip|gz|bz2|xz)"
)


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


def _write_text(binary: BinaryIO, table: Table, suffix: str) -> None:
    # Without the byte-order mark, Excel would misread anything but ASCII.
    encoding = "utf-8" if table.ascii_only or suffix == ".json" else "utf-8-sig"
    with io.TextIOWrapper(binary, encoding, newline="") as stream:
        if suffix == ".json":
            _write_json(stream, table)
        else:
            write_csv(stream, table, "\t" if suffix == ".tsv" else ",")


def table_file(path: Path, table: Table, as_json: bool = False) -> Content:
    """In the format that the name's ending asks for. None and NaN are empty cells."""
    suffix = ".json" if as_json else path.suffix.lower()
    if suffix == ".xlsx":
        from .workbook_output import write_workbook

        return functools.partial(write_workbook, table=table)
    return functools.partial(_write_text, table=table, suffix=suffix)


def write_table(path: Path | None, table: Table, as_json: bool = False) -> None:
    """To `path`, or else to standard output."""
    if path:
        write_files({path: table_file(path, table, as_json)})
        return
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    (_write_json if as_json else write_csv)(sys.stdout, table)


def _csv_cell(value: Cell) -> Cell:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.15g}"
    if isinstance(value, str) and _FORMULA_START.match(value) and not _SIGNED_NUMBER.fullmatch(value):
        return "'" + value  # or a spreadsheet would run it
    return value


def write_csv(stream: TextIO, table: Table, delimiter: str = ",") -> None:
    rows = chain([table.header], table)
    csv.writer(stream, delimiter=delimiter).writerows(map(_csv_cell, row) for row in rows)


def _plain(value: Cell) -> Cell:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _write_json(stream: TextIO, table: Table) -> None:
    keys = table.keys()
    stream.write("[")
    for number, row in enumerate(table):
        record = json.dumps(dict(zip(keys, map(_plain, row), strict=True)), default=str)
        stream.write(("," if number else "") + "\n" + record)
    stream.write("\n]\n")
