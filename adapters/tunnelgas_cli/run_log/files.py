"""From a text file or a workbook to a header and the rows of cells under it."""

import codecs
import csv
import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from tunnelgas import InputError

from ..limits import MAX_LOG_BYTES, MAX_LOG_CELLS, MAX_LOG_ROWS, MAX_UNPACKED_BYTES
from .columns import header_score

_HEADER_SEARCH = 200  # rows
_DELIMITERS = ",;\t|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NO_HEADER = (
    "found no header; it needs the columns p0, T0 and one of pitot, p, mach or area_ratio, "
    "parted by commas, semicolons or tabs"
)


class Sheet(NamedTuple):
    header: list[str]
    rows: list[list[Any]]
    delimiter: str  # empty for a workbook


def read_sheet(path: Path, encoding: str | None, sheet: str | None) -> Sheet:
    with path.open("rb") as stream:
        content = stream.read(MAX_LOG_BYTES + 1)
    if len(content) > MAX_LOG_BYTES:
        raise InputError(f"the file is over the limit of {MAX_LOG_BYTES // 10**6} MB; split it")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or a password-protected workbook; save it as plain .xlsx or CSV")
    if content.startswith(b"PK\x03\x04"):
        return _read_workbook(content, sheet)
    if sheet:
        raise InputError("--sheet is for workbooks, and this is a text file")
    return _read_text(_decode(content, encoding))


def _decode(content: bytes, encoding: str | None) -> str:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), encoding)
    sample = content[:2000]
    if encoding is None and sample.count(0) > len(sample) / 4:
        encoding = "utf-16-le" if sample[1::2].count(0) > sample[::2].count(0) else "utf-16-be"
    for candidate in [encoding] if encoding else ["utf-8", "cp1252"]:
        try:
            text = content.decode(candidate)
        except LookupError:
            raise InputError(f"the encoding {candidate!r} is unknown") from None
        except UnicodeError:
            continue
        if candidate == "cp1252" and not encoding:
            warnings.warn(
                "the log is not Unicode, so it was read as Windows-1252; see --encoding", stacklevel=1
            )
        text = text.lstrip("\ufeff").rstrip("\x1a\x00")
        if "\x00" in text:
            raise InputError("this is neither a text file nor an .xlsx workbook")
        return text
    raise InputError(f"the file is not {encoding or 'Unicode or Windows-1252'} text; name its --encoding")


def _too_many_rows() -> InputError:
    return InputError(
        f"the file is over the limit of {MAX_LOG_ROWS:,} rows or {MAX_LOG_CELLS:,} cells; split it"
    )


def _collect(rows: Iterable[Iterable[Any]]) -> list[list[Any]]:
    collected: list[list[Any]] = []
    width = 0
    for row in rows:
        cells = list(row)
        while cells and cells[-1] in (None, ""):
            cells.pop()
        if cells:
            collected.append(cells)
            width = max(width, len(cells))
        if len(collected) > MAX_LOG_ROWS or len(collected) * width > MAX_LOG_CELLS:
            raise _too_many_rows()
    return collected


def _texts(row: Iterable[Any]) -> list[str]:
    return ["" if cell is None else str(cell) for cell in row]


def _find_header(rows: Iterable[Iterable[Any]]) -> tuple[int, int]:
    """The best score among the first rows, and the first row that has it."""
    scores = [header_score(_texts(row)) for row in islice(rows, _HEADER_SEARCH)]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def _reader(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=delimiter != "\t")


def _parse(text: str, delimiter: str) -> Iterator[list[str]]:
    reader = _reader(text, delimiter)
    while True:
        start = reader.line_num
        try:
            row = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            raise InputError(f"line {start + 1}: {error}; is a quotation mark left open?") from None
        if reader.line_num > start + 1:
            _refuse_swallowed_rows(row, delimiter, start + 1)
        yield row


def _refuse_swallowed_rows(row: list[str], delimiter: str, line: int) -> None:
    """An open quotation mark would hide the runs after it inside one cell."""
    for cell in row:
        for later in cell.splitlines()[1:]:
            parts = [part.strip() for part in later.split(delimiter)]
            if sum(part[-1:].isdigit() and " " not in part for part in parts) >= 3:
                raise InputError(f"line {line}: a quotation mark is left open, and hides the rows after it")


def _read_text(text: str) -> Sheet:
    if not text.strip():
        raise InputError("the file is empty")
    if max(text.count("\n"), text.count("\r")) > 2 * MAX_LOG_ROWS + _HEADER_SEARCH:
        raise _too_many_rows()
    opening = text[:100_000]
    found = {delimiter: _find_header(_reader(opening, delimiter)) for delimiter in _DELIMITERS}
    delimiter = max(found, key=lambda delimiter: found[delimiter][0])
    score, position = found[delimiter]
    if score < 2:
        raise InputError(_NO_HEADER)
    rows = islice(_parse(text, delimiter), position, None)
    return Sheet(next(rows), _collect(rows), delimiter)


def _read_workbook(content: bytes, name: str | None) -> Sheet:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise InputError(f"the workbook unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB; split it")
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
            return _read_worksheet(load_workbook(io.BytesIO(content), read_only=True, data_only=True), name)
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in many ways
        raise InputError(f"this is not a readable .xlsx workbook ({error})") from None


def _read_worksheet(workbook: Any, name: str | None) -> Sheet:
    sheets = {sheet.title: sheet for sheet in workbook.worksheets}
    if name is not None and name not in sheets:
        raise InputError(f"there is no sheet {name!r}; the sheets are {', '.join(sheets)}")
    found = {}
    for title in [name] if name else sheets:
        sheets[title].reset_dimensions()  # some programs record them wrongly
        found[title] = _find_header(sheets[title].iter_rows(values_only=True))
    best = max((score for score, _ in found.values()), default=0)
    if best < 2:
        raise InputError(_NO_HEADER)
    titles = [title for title, (score, _) in found.items() if score == best]
    if len(titles) > 1:
        raise InputError(f"the sheets {' and '.join(map(repr, titles))} each hold a log; choose with --sheet")
    rows = islice(sheets[titles[0]].iter_rows(values_only=True), found[titles[0]][1], None)
    return Sheet(_texts(next(rows)), _collect(rows), "")
