"""Numbers in cells, with either decimal mark and with thousands separators."""

import math
import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import Array

from .. import units
from ..table_output import Cell
from . import fractions
from .cells import Percentage, WithUnit
from .columns import Column
from .spellings import OF_AIR

_CELL = re.compile(r"([-+]?)([\d.,]*\d(?:[ ']\d{3}[\d.,]*)*[.,]?)((?:[eEdD][-+]?\d+)?)\s*([^\d\s.,].*)?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_PLAIN = re.compile(r"[-+.0-9eE \n]*")
_OTHER = {".": ",", ",": "."}
_FORMS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}(?:[ '{other}]\d{{3}})+)(?:[{mark}]\d*)?")
    for mark, other in _OTHER.items()
}


def _split(cell: Cell) -> tuple[str, ...] | None:
    """A text cell's sign, digits, exponent and unit."""
    text = unicodedata.normalize("NFKC", cell).replace("\u2212", "-").replace("\u2019", "'").strip()
    match = _CELL.fullmatch(text.removeprefix("'")) if len(text) < 60 else None
    return match.groups("") if match else None


def unit_in(cell: Cell) -> str:
    if type(cell) is WithUnit:
        return cell.unit
    return parts[3] if isinstance(cell, str) and (parts := _split(cell)) else ""


def _decimal_mark(cells: Sequence[tuple[str, ...]], delimiter: str) -> str:
    """The mark to read "1,500" and "1.500" by. Every other number shows its own."""
    doubtful: dict[str, str] = {}
    evidence = set()
    for _, digits, exponent, _ in cells:
        if not exponent and (match := _EITHER_WAY.fullmatch(digits)):
            doubtful.setdefault(match[1], digits)
        elif len(marks := [mark for mark, form in _FORMS.items() if form.fullmatch(digits)]) == 1:
            evidence.add(marks[0])
    usual = "," if delimiter == ";" else "."
    if not doubtful or set(doubtful) | evidence == {usual}:
        return usual
    # Where commas part the cells, a stray decimal comma must not turn every 6.000 into 6000.
    if len(evidence) == 1 and not (delimiter == "," and evidence == {","} and "." in doubtful):
        return evidence.pop()
    example = doubtful.get(_OTHER[usual]) or doubtful[usual]
    raise InputError(
        f"{example!r} could be {example.replace(',', '.')} or {re.sub('[.,]', '', example)}; "
        "name the decimal mark with `decimal` . or `decimal` ,"
    )


def _number(parts: tuple[str, ...], marks: str) -> float:
    sign, digits, exponent, _ = parts
    if exponent and len(marks) == 2 and len(separators := re.findall("[.,]", digits)) == 1:
        marks = separators[0]
    for mark in marks:
        if _FORMS[mark].fullmatch(digits):
            plain = re.sub(f"[ '{_OTHER[mark]}]", "", digits).replace(mark, ".")
            return float(sign + plain + exponent.lower().replace("d", "e"))
    return math.nan


def _in_si(cell: Cell, parts: tuple[str, ...] | None, column: Column, marks: str) -> float:
    unit = column.scale()
    if column.role == "time" and not parts and not isinstance(cell, int | float):
        return math.nan  # a gauge that did not fire
    if cell is None or str(cell).strip() == "":
        advice = "; to take the gas as pure in every run, write `using` pure" if column.role in OF_AIR else ""
        raise InputError(f"{column.role} is empty{advice}")
    if isinstance(cell, str) and cell.startswith("="):
        raise InputError(
            f"{column.role} is a formula with no saved value; open the workbook in Excel or LibreOffice, "
            "and save it"
        )
    if type(cell) is Percentage and column.role in fractions.ROLES:
        return float(cell)
    is_number = type(cell) in (int, float, WithUnit, Percentage)
    number = float(cell) if is_number else _number(parts, marks) if parts else math.nan
    if not math.isfinite(number):
        raise InputError(f"{column.role} = {str(cell)[:40]!r} is not a number")
    if written := unit_in(cell):
        try:
            unit = column.scale(written)
        except InputError as error:
            # Beside a heading's unit, a format's own words may be a mere remark.
            if not (type(cell) is WithUnit and column.unit and isinstance(error, units.UnitError)):
                raise InputError(f"{column.role} = {str(cell)!r}: {error}") from None
    return unit.to_si(number)


def _plain_column(cells: list[Cell]) -> Array | None:
    """Most columns hold nothing but numbers with a decimal point, and need no cell looked at."""
    if not set(map(type, cells)) <= {str} or not _PLAIN.fullmatch("\n".join(cells)):
        return None
    try:
        numbers = np.array(cells, float)
    except ValueError:
        return None
    return numbers if np.isfinite(numbers).all() else None


def read_columns(
    rows: list[list[Cell]], columns: list[Column], delimiter: str, decimal: str | None
) -> tuple[Array, dict[int, str], str]:
    """Each column in SI, why any row is NaN, and the decimal mark."""
    cells = [[row[column.position] for row in rows] for column in columns]
    if decimal == "." or (not decimal and delimiter != ";"):
        plain = [_plain_column(column_cells) for column_cells in cells]
        if all(numbers is not None for numbers in plain):
            return (
                np.array([c.scale().to_si(x) for c, x in zip(columns, plain, strict=True)]),
                {},
                ".",
            )
    split = [
        [_split(cell) if isinstance(cell, str) else None for cell in column_cells] for column_cells in cells
    ]
    if not (marks := decimal):
        mark = _decimal_mark([parts for column in split for parts in column if parts], delimiter)
        marks = mark + _OTHER[mark]
    table, faults = np.full((len(columns), len(rows)), np.nan), {}
    for i in range(len(rows)):
        try:
            table[:, i] = [
                _in_si(column_cells[i], parts[i], c, marks)
                for c, column_cells, parts in zip(columns, cells, split, strict=True)
            ]
        except InputError as error:
            faults[i] = str(error)
    return table, faults, marks[0]


def rough_number(text: str) -> float:
    """For comparing cells before the decimal mark is known."""
    return _number(parts, ".,") if (parts := _split(text)) else math.nan
