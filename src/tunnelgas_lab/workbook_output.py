"""Writing a table as a workbook, in which text stays text."""

import contextlib
import datetime
import functools
import io
import math
import re
import tempfile
import traceback
from typing import BinaryIO

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from tunnelgas import InputError

from .table_output import Cell, Table

_DIGITS = 6  # that a workbook shows of a result; the cell has them all
_LONGEST_CELL, _MOST_COLUMNS = 32_767, 16_384  # Excel's limits
_CREATED = datetime.datetime(2000, 1, 1)  # fixed, so that the same table gives the same file
_TIME_FORMATS = {
    datetime.datetime: "yyyy-mm-dd h:mm:ss",
    datetime.date: "yyyy-mm-dd",
    datetime.time: "h:mm:ss",
    datetime.timedelta: "[hh]:mm:ss",
}


class _Worksheet(Worksheet):
    def _xml_number_element(self, number: float, attributes: list[tuple[str, object]]) -> None:
        """XlsxWriter's own escapes each cell's place and style, which is slow and needless."""
        text = "".join([f' {key}="{value}"' for key, value in attributes])
        self.fh.write(f"<c{text}><v>{number:.16G}</v></c>")


class _Sheet:
    def __init__(self, book: xlsxwriter.Workbook, table: Table) -> None:
        self._book, self._table, self._sheet = book, table, book.add_worksheet("tunnelgas", _Worksheet)
        self._format = functools.cache(lambda pattern: book.add_format({"num_format": pattern}))
        self._number = re.compile(
            rf" *-?(0|[1-9][0-9]*)(?:[{table.decimal}]([0-9]+))?([eE][-+]?[0-9]{{1,2}})? *"
        )

    def _text(self, row: int, column: int, text: str, style: object = None) -> None:
        if len(text) > _LONGEST_CELL:
            raise InputError(
                f"row {row + 1}, column {column + 1} has {len(text):,} characters, and a workbook's cell "
                f"holds {_LONGEST_CELL:,}; write a .csv file"
            )
        if text.startswith("<r>") and text.endswith("</r>"):  # which XlsxWriter would take for its own XML
            self._sheet.write_rich_string(row, column, text[0], text[1], text[2:])
        elif text:
            self._sheet.write_string(row, column, text, style)

    def _copy(self, row: int, column: int, value: Cell) -> None:
        if not isinstance(value, str):
            if not isinstance(value, float) or math.isfinite(value):
                pattern = _TIME_FORMATS.get(type(value))
                self._sheet.write(row, column, value, pattern and self._format(pattern))
        # 007 and a long serial number would lose digits as numbers. 1.10 keeps its zero by its format.
        elif (match := self._number.fullmatch(value)) and len(match[1] + (match[2] or "")) <= 15:
            style = self._format("0." + "0" * len(match[2])) if match[2] and not match[3] else None
            self._sheet.write_number(row, column, float(value.replace(self._table.decimal, ".")), style)
        else:
            self._text(row, column, value)

    def fill(self) -> None:
        sheet, bold = self._sheet, self._book.add_format({"bold": True})
        sheet.freeze_panes(1, 0)
        for column, name in enumerate(self._table.header):
            sheet.set_column(column, column, 60 if name == "status" else min(max(len(name) + 3, 13), 40))
            self._text(0, column, name, bold)
        first_result = self._table.users_columns
        style_at = functools.cache(lambda power: self._format(_number_format(power)))
        for row, cells in enumerate(self._table, 1):
            for column, value in enumerate(cells):
                if column >= first_result and isinstance(value, float) and math.isfinite(value):
                    sheet.write_number(row, column, value, style_at(math.floor(math.log10(abs(value) or 1))))
                else:
                    self._copy(row, column, value)


def _number_format(power: int) -> str:
    """For a number of this power of ten."""
    if -4 < power < 8:
        return f"0.{'0' * (_DIGITS - 1 - power)}".rstrip(".")
    return f"0.{'0' * (_DIGITS - 1)}E+00"


def write_workbook(stream: BinaryIO, table: Table) -> None:
    if len(table.header) > _MOST_COLUMNS:
        raise InputError(f"a workbook holds {_MOST_COLUMNS:,} columns; write a .csv file")
    zipped = io.BytesIO()  # On a full disk, an archive would complain a second time as Python ends.
    with tempfile.TemporaryDirectory() as scratch:
        settings = {"constant_memory": True, "tmpdir": scratch, "remove_timezone": True, "use_zip64": True}
        try:
            with xlsxwriter.Workbook(zipped, settings) as book:
                book.set_properties({"created": _CREATED})
                _Sheet(book, table).fill()
        except FileCreateError as error:
            cause: OSError = error.args[0]
            traceback.clear_frames(cause.__traceback__)  # which ends the archive while it can still be ended
            (sheet,) = book.worksheets()
            for file in (sheet.row_data_fh, sheet.fh):  # Left open, they would complain of the disk again.
                with contextlib.suppress(OSError):
                    file.close()
            raise cause from None
    stream.write(zipped.getbuffer())
