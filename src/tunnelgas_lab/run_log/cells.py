"""A workbook's numbers whose format holds their unit, and its merged cells."""

import functools
import re
from collections.abc import Iterable

from ..table_output import Cell
from .columns import Wanted, candidates_in

Merge = tuple[int, int, int, int]  # the first row and the one past the last, and the same of the columns

# Its digits, the commas that each divide by 1000, and its closing words
_SUFFIXED = re.compile(r'(?:\[.*?\])*[#0?][#0?,.]*?(?:[eE][-+]0+)?(,*)((?:"[^"]*"|\\.|_.|[ °])+)')
_LITERAL = re.compile(r'"[^"]*"|\\.')


class WithUnit(float):
    unit: str

    def __str__(self) -> str:
        return f"{float(self):.15g} {self.unit}"


class Percentage(float):
    """A fraction that its format shows in percent, whatever its heading says."""


def with_unit(value: Cell, unit: str) -> Cell:
    if type(value) not in (int, float) or not re.search(r"[^\W\d_]", unit):
        return value
    number = WithUnit(value)
    number.unit = unit.strip()
    return number


@functools.lru_cache(maxsize=256)
def _suffix(number_format: str) -> tuple[int, str]:
    match = _SUFFIXED.fullmatch(number_format.partition(";")[0].replace("General", "0"))
    return (
        (1000 ** len(match[1]), re.sub(r'_.(?=(?:[^"]*"[^"]*")*[^"]*$)|["\\]', "", match[2]))
        if match
        else (1, "")
    )


def formatted(value: Cell, number_format: str) -> Cell:
    if "%" in number_format and type(value) in (int, float) and "%" in _LITERAL.sub("", number_format):
        return Percentage(value)
    divisor, unit = _suffix(number_format) if type(value) in (int, float) else (1, "")
    return with_unit(value / divisor, unit) if unit.strip() else value


def fill_merged(rows: list[list[Cell]], merges: Iterable[Merge], wanted: Wanted) -> list[list[Cell]]:
    """A merged cell holds for all that it covers; but a title, a note or a heading stays one column."""
    width = max(map(len, rows), default=0)
    for top, bottom, left, right in merges:
        if top < len(rows) and left < len(rows[top]):
            value = rows[top][left]
            is_single = isinstance(value, str) and (not left or candidates_in([value], wanted))
            right = left + 1 if is_single else min(right, width)
            for row in rows[top:bottom]:
                row += [None] * (right - len(row))
                row[left:right] = [value] * (right - left)
    return rows
