"""From a file, or standard input, to rows of cells."""

import codecs
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from tunnelgas import InputError
from tunnelgas._backend import warn

from ..limits import MAX_LOG_BYTES, MAX_LOG_CELLS, MAX_LOG_ROWS
from ..table_output import Cell
from . import text, workbook
from .columns import HEADER_SEARCH, Wanted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Sheet(NamedTuple):
    above: list[list[Cell]]
    header: list[str]
    rows: list[list[Cell]]
    delimiter: str  # empty for a workbook


def read_sheet(path: Path, encoding: str | None, sheet: str | None, wanted: Wanted) -> Sheet:
    if str(path) == "-":
        content = sys.stdin.buffer.read(MAX_LOG_BYTES + 1)
    else:
        with path.open("rb") as stream:
            content = stream.read(MAX_LOG_BYTES + 1)
    if len(content) > MAX_LOG_BYTES:
        raise InputError(f"the file is over the limit of {MAX_LOG_BYTES // 10**6} MB; split it")
    if content.startswith((workbook.ZIPPED, workbook.OLD)):
        table, position = workbook.read(content, sheet, wanted, _refuse_size)
        return _sheet(iter(table), position, "")
    if sheet:
        raise InputError("`sheet` is for workbooks, and this is a text file")
    return sheet_of_text(_decode(content, encoding, wanted), wanted)


def sheet_of_text(content: str, wanted: Wanted) -> Sheet:
    _refuse_size((max(content.count("\n"), content.count("\r")) - HEADER_SEARCH) // 2, 0)
    return _sheet(*text.read(content.lstrip("\ufeff"), wanted))


def _sheet(rows: text.Rows, position: int, delimiter: str) -> Sheet:
    *above, header = (next(rows) for _ in range(position + 1))
    return Sheet(
        _collect(above), ["" if cell is None else str(cell) for cell in header], _collect(rows), delimiter
    )


def _decode(content: bytes, encoding: str | None, wanted: Wanted) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), encoding)
    sample = content[:2000]
    if encoding is None and sample.count(0) > len(sample) / 4:
        encoding = "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    for candidate in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            text = content.decode(candidate)
        except LookupError:
            raise InputError(f"the encoding {candidate!r} is unknown") from None
        except ValueError:
            continue
        if candidate == "cp1252" and not encoding and not wanted.is_contour:  # none of whose text is shown
            warn("the log is not Unicode, so it was read as Windows-1252; see `encoding`", UserWarning)
        text = text.rstrip("\x1a\x00")
        if "\x00" in text:
            raise InputError("this is neither a text file nor an .xlsx workbook")
        return text
    raise InputError(f"the file is not {encoding or 'Unicode or Windows-1252'} text; name its `encoding`")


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
