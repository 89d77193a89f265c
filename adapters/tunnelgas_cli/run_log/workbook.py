"""An .xlsx workbook."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from tunnelgas import InputError

from ..limits import MAX_UNPACKED_BYTES
from .columns import HEADER_SEARCH, NO_HEADER, Wanted, find_header

SizeCheck = Callable[[int, int], None]  # of rows and cells; it raises

_END_OF_ROW = re.compile(rb"</(\w+:|)row>")


def _shortened(content: bytes, check_size: SizeCheck) -> tuple[io.BytesIO, dict[str, InputError]]:
    """The workbook with each sheet that is too large cut after its header, since parsing one takes long."""
    copy, too_large = io.BytesIO(), {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(copy, "w") as shortened:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"the workbook unpacks to over {MAX_UNPACKED_BYTES // 10**6} MB; split it")
        for name in archive.namelist():
            data = archive.read(name)
            if end := _END_OF_ROW.search(data):
                filled = b"</%sc>" % end[1]
                try:
                    rows = sum(filled in row for row in data.split(end[0]))
                    check_size(rows - HEADER_SEARCH, data.count(filled))
                except InputError as error:
                    *_, last = islice(_END_OF_ROW.finditer(data), HEADER_SEARCH)
                    data = data[: last.end()] + b"</%ssheetData></%sworksheet>" % (end[1], end[1])
                    too_large[name] = error
            shortened.writestr(name, data)
    return copy, too_large


def _chosen_sheet(book: Any, name: str | None, wanted: Wanted) -> tuple[Any, int]:
    sheets = {sheet.title: sheet for sheet in book.worksheets}
    if name is not None and name not in sheets:
        raise InputError(f"there is no sheet {name!r}; the sheets are {', '.join(sheets)}")
    found = {}
    for title in [name] if name else sheets:
        sheets[title].reset_dimensions()  # some programs record them wrongly
        found[title] = find_header(sheets[title].iter_rows(values_only=True), wanted)
    best = max((score for score, _ in found.values()), default=0)
    if best < 2:
        raise InputError(NO_HEADER)
    titles = [title for title, (score, _) in found.items() if score == best]
    if len(titles) > 1:
        raise InputError(f"the sheets {' and '.join(map(repr, titles))} each hold a log; choose with --sheet")
    return sheets[titles[0]], found[titles[0]][1]


def _value(cell: Any) -> Any:
    """A date comes as midnight on that day."""
    value = cell.value
    is_midnight = type(value) is datetime.datetime and value.time() == datetime.time()
    return value.date() if is_midnight and "h" not in cell.number_format.lower() else value


def read(
    content: bytes, name: str | None, wanted: Wanted, check_size: SizeCheck
) -> tuple[Iterator[list[Any]], int]:
    """The rows, and the header's place among them."""
    from openpyxl import load_workbook

    try:
        stream, too_large = _shortened(content, check_size)
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that we do not read
            sheet, position = _chosen_sheet(
                load_workbook(stream, read_only=True, data_only=True), name, wanted
            )
            if error := too_large.get(sheet._worksheet_path):
                raise error
            rows, cells = [], 0
            for row in sheet.iter_rows():
                rows.append([_value(cell) for cell in row])
                check_size(0, (cells := cells + len(row)) // 4)  # empty cells count for less
        return iter(rows), position
    except InputError:
        raise
    except Exception as error:  # a damaged archive fails in many ways
        raise InputError(f"this is not a readable .xlsx workbook ({error})") from None
