"""The sheets of .xlsx, .xls and .ods workbooks, each through its library."""

import datetime
import decimal
import functools
import html
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from tunnelgas import InputError

from ..table_output import Cell
from .cells import Merge, Percentage, formatted, with_unit
from .columns import HEADER_SEARCH

SizeCheck = Callable[[int, int], None]  # of rows and cells; it raises
# It gives the rows, and adds to the list of merged cells. Unless it is for the `whole`, it may stop early.
Page = Callable[[list[Merge], bool], Iterator[list[Cell]]]

_ODS_REMARKS = "descendant::office:annotation|draw:*"  # comments and text boxes, which are no part of a cell
# The built-in formats of Chinese, Japanese and Korean Excel that show a date or a time (ECMA-376, 18.8.30),
# and those of Thai. A workbook does not spell them out, and neither library knows them.
_LOCAL_DATES = (*range(27, 37), *range(50, 59), *range(71, 82))
_END_OF_ROW = re.compile(rb"</(\w+:|)row>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_UNSAVED = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*><f[^>]*>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>')


def _shortened(content: bytes, check_size: SizeCheck) -> tuple[io.BytesIO, dict[str, InputError]]:
    """The workbook with each sheet that is too large cut after its header, since parsing one takes long."""
    copy, too_large = io.BytesIO(), {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(copy, "w") as shortened:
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


def _value(value: Cell, number_format: str) -> Cell:
    """A date comes as midnight on that day."""
    is_midnight = type(value) is datetime.datetime and value.time() == datetime.time()
    return (
        value.date() if is_midnight and "h" not in number_format.lower() else formatted(value, number_format)
    )


def xlsx(content: bytes, check_size: SizeCheck) -> dict[str, Page]:
    from openpyxl import load_workbook
    from openpyxl.utils import column_index_from_string, range_boundaries
    from openpyxl.utils.datetime import from_excel

    stream, too_large = _shortened(content, check_size)

    def value(cell: Any) -> Cell:
        if cell.data_type == "n" and cell.style_array.numFmtId in _LOCAL_DATES:
            return _value(from_excel(cell.value, book.epoch), "")
        return _value(cell.value, cell.number_format)

    def page(sheet: Any, merges: list[Merge], whole: bool) -> Iterator[list[Cell]]:
        if whole and (error := too_large.get(sheet._worksheet_path)):
            raise error
        # The library's quick reader gives neither merged cells nor a formula that has no value.
        with zipfile.ZipFile(io.BytesIO(stream.getvalue())) as archive:
            text = archive.read(sheet._worksheet_path)
        for left, top, right, bottom in (
            range_boundaries(reference.decode()) for reference in _MERGED.findall(text)
        ):
            merges.append((top - 1, bottom, left - 1, right))
        unsaved = {
            (int(match[2]), column_index_from_string(match[1].decode())): "="
            + html.unescape(match[3].decode())
            for match in _UNSAVED.finditer(text)
            if b't="str"' not in match[0]
        }
        sheet.reset_dimensions()  # some programs record them wrongly
        for i, row in enumerate(sheet.iter_rows(), 1):
            yield [
                unsaved.get((i, j)) if cell.value is None else value(cell) if whole else cell.value
                for j, cell in enumerate(row, 1)
            ]

    book = load_workbook(stream, read_only=True, data_only=True)
    return {sheet.title: functools.partial(page, sheet) for sheet in book.worksheets}


def xls(content: bytes, check_size: SizeCheck) -> dict[str, Page]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def value(cell: Any) -> Cell:
        key = book.xf_list[cell.xf_index].format_key
        number_format = getattr(book.format_map.get(key), "format_str", None) or ""
        is_local_date = cell.ctype == xlrd.XL_CELL_NUMBER and key in _LOCAL_DATES and not number_format
        if cell.ctype == xlrd.XL_CELL_DATE or is_local_date:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return _value(moment, number_format) if cell.value >= 1 else moment.time()
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            return formatted(int(cell.value) if cell.value.is_integer() else cell.value, number_format)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value or None

    def page(sheet: Any, merges: list[Merge], whole: bool) -> Iterator[list[Cell]]:
        merges += sheet.merged_cells
        return ([value(cell) for cell in row] for row in sheet.get_rows())

    return {sheet.name: functools.partial(page, sheet) for sheet in book.sheets()}


def ods(content: bytes, check_size: SizeCheck) -> dict[str, Page]:
    from odfdo import Document

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        text = archive.read("content.xml")
    check_size(text.count(b"</table:table-row>") - HEADER_SEARCH, text.count(b"</table:table-cell>"))
    has_remarks = b":annotation" in text or b"<draw:" in text
    is_scaled = b"display-factor" in text  # so that what a cell shows is not its number

    def value(cell: Any) -> Cell:
        if has_remarks:
            for remark in cell.get_elements(_ODS_REMARKS):
                remark.delete()
        stored, shown = cell.value, cell.text_recursive.strip()
        if stored is None or isinstance(stored, str):
            return stored or shown or (cell.formula or "").removeprefix("of:") or None
        if type(stored) is datetime.datetime:
            return _value(stored, "h" if ":" in shown else "")
        stored = float(stored) if isinstance(stored, decimal.Decimal) else stored
        if cell.type == "percentage":
            return Percentage(stored)
        match = re.fullmatch(r"[-+\u2212\d.,\s]+(?:[eE][-+]\d+)?(.*)", shown)
        return with_unit(stored, match[1]) if match and not is_scaled else stored

    def page(table: Any, merges: list[Merge], whole: bool) -> Iterator[list[Cell]]:
        count = 0
        for row in table.get_elements("descendant::table:table-row"):
            cells: list[Cell] = []
            place = 0
            for cell in row.children:
                down, across = (
                    int(cell.get_attribute(f"table:number-{direction}-spanned") or 1)
                    for direction in ("rows", "columns")
                )
                merges += [(count, count + down, place, place + across)] if down * across > 1 else []
                place += (repeats := cell.repeated or 1)
                if (found := value(cell)) is not None:
                    check_size(0, place)
                    cells += [None] * (place - repeats - len(cells)) + [found] * repeats
            # Empty rows are repeated to the sheet's end.
            repeats = (row.repeated or 1) if cells else min(row.repeated or 1, HEADER_SEARCH // 2)
            check_size(count + repeats - HEADER_SEARCH, repeats * len(cells))
            count += repeats
            yield from (cells.copy() for _ in range(repeats))

    return {table.name: functools.partial(page, table) for table in Document(io.BytesIO(content)).body.tables}
