"""Numbers in cells, with either decimal mark and with thousands separators."""

import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np

from tunnelgas import InputError
from tunnelgas._door import Array

from .. import units
from .columns import Column

_CELL = re.compile(r"([-+]?)([\d.,]*\d(?:[ ']\d{3}[\d.,]*)*[.,]?)((?:[eEdD][-+]?\d+)?)\s*([^\d\s.,].*)?")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_OTHER = {".": ",", ",": "."}
_FORMS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}(?:[ '{other}]\d{{3}})+)(?:[{mark}]\d*)?")
    for mark, other in _OTHER.items()
}


def _split(cell: Any) -> tuple[str, ...] | None:
    """A text cell's sign, digits, exponent and unit."""
    text = unicodedata.normalize("NFKC", cell).replace("\u2212", "-").replace("\u2019", "'").strip()
    match = _CELL.fullmatch(text.removeprefix("'")) if len(text) < 60 else None
    return match.groups("") if match else None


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
        "name the decimal mark with --decimal . or --decimal ,"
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


def _in_si(cell: Any, parts: tuple[str, ...] | None, column: Column, marks: str) -> float:
    unit = units.unit(column.unit, column.si)
    if cell is None or str(cell).strip() == "":
        raise InputError(f"{column.role} is empty")
    number = float(cell) if type(cell) in (int, float) else _number(parts, marks) if parts else math.nan
    if not math.isfinite(number):
        raise InputError(f"{column.role} = {str(cell)[:40]!r} is not a number")
    if parts and parts[3]:
        try:
            unit = units.unit(parts[3], column.si)
        except InputError as error:
            raise InputError(f"{column.role} = {cell!r}: {error}") from None
    return unit.to_si(number)


def read_columns(
    rows: list[list[Any]], columns: list[Column], delimiter: str, decimal: str | None, faults: dict[int, str]
) -> dict[str, Array]:
    """Each column in SI. A row that cannot be read is NaN, and its reason joins `faults`."""
    split = [
        [
            _split(row[c.position]) if isinstance(row[c.position], str) and i not in faults else None
            for i, row in enumerate(rows)
        ]
        for c in columns
    ]
    if not (marks := decimal):
        mark = _decimal_mark([parts for column in split for parts in column if parts], delimiter)
        marks = mark + _OTHER[mark]
    table = np.full((len(columns), len(rows)), np.nan)
    for i, row in enumerate(rows):
        if i not in faults:
            try:
                table[:, i] = [
                    _in_si(row[c.position], parts[i], c, marks)
                    for c, parts in zip(columns, split, strict=True)
                ]
            except InputError as error:
                faults[i] = str(error)
    return {column.role: values for column, values in zip(columns, table, strict=True)}
