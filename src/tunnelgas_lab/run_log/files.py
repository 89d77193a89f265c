"""From a file, or standard input, to rows of cells."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

import chardet

from tunnelgas import InputError
from tunnelgas._backend import declare_input, warn

from ..limits import MAX_LOG_BYTES, MAX_LOG_CELLS, MAX_LOG_ROWS
from ..table_output import Cell
from . import text, workbook
from .columns import HEADER_SEARCH, Wanted

_UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
_WESTERN = "cp1252"  # A log has too few words to tell one code page from another.


class Sheet(NamedTuple):
    above: list[list[Cell]]
    header: list[str]
    rows: list[list[Cell]]
    delimiter: str  # empty for a workbook


def read_bytes(path: Path, most: int = MAX_LOG_BYTES) -> bytes:
    """One more than `most`, if the file is longer. A path of - is standard input."""
    if str(path) == "-":
        declare_input(content := sys.stdin.buffer.read(most + 1))
        return content
    declare_input(path)
    with path.open("rb") as stream:
        return stream.read(most + 1)


def read_sheet(content: bytes, encoding: str | None, sheet: str | None, wanted: Wanted) -> Sheet:
    if len(content) > MAX_LOG_BYTES:
        raise InputError(f"the file is over the limit of {MAX_LOG_BYTES // 10**6} MB; split it")
    if content.startswith((workbook.ZIPPED, workbook.OLD)):
        table, position = workbook.read(content, sheet, wanted, _refuse_size)
        return _sheet(iter(table), position, "")
    if sheet:
        raise InputError("`sheet` is for workbooks, and this is a text file")
    written = decoded(content, encoding, is_shown=not wanted.is_contour)
    _refuse_size((max(written.count("\n"), written.count("\r")) - HEADER_SEARCH) // 2, 0)
    return _sheet(*text.read(written, wanted))


def _sheet(rows: text.Rows, position: int, delimiter: str) -> Sheet:
    *above, header = (next(rows) for _ in range(position + 1))
    return Sheet(
        _collect(above), ["" if cell is None else str(cell) for cell in header], _collect(rows), delimiter
    )


def decoded(content: bytes, encoding: str | None = None, is_shown: bool = False) -> str:
    """If the text `is_shown` again, a guess at its code page earns a warning."""
    known = [*_UNICODE, _WESTERN]
    name = encoding or chardet.detect(content, max_bytes=MAX_LOG_BYTES, include_encodings=known)["encoding"]
    try:
        written = content.decode(name or "utf-8").lstrip("\ufeff").rstrip("\x1a\x00")
    except LookupError:
        raise InputError(f"the encoding {encoding!r} is unknown") from None
    except ValueError:
        raise InputError(
            f"the file is not {encoding or 'Unicode or Windows-1252'} text; name its `encoding`"
        ) from None
    if "\x00" in written:
        raise InputError("this is neither a text file nor a workbook: it holds a NUL character")
    if is_shown and not encoding and str(name).lower() not in _UNICODE:
        warn("the log is not Unicode, so it was read as Windows-1252; see `encoding`", UserWarning)
    return written


def _refuse_size(rows: int, cells: int) -> None:
    if rows > MAX_LOG_ROWS or cells > MAX_LOG_CELLS:
        raise InputError(
            f"the file is over the limit of {MAX_LOG_ROWS:,} rows or {MAX_LOG_CELLS:,} cells; split it"
        )


def _collect(rows: Iterable[list[Cell]]) -> list[list[Cell]]:
    """Without empty rows, or empty cells at their ends."""
    collected, width = [], 0
    for cells in rows:
        while cells and (cells[-1] is None or not str(cells[-1]).strip()):
            cells.pop()
        if cells:
            collected.append(cells)
            width = max(width, len(cells))
            _refuse_size(len(collected), len(collected) * width)
    return collected
