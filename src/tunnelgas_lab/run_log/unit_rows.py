"""Units that stand near a header, and not in it."""

import re
import shlex
from collections.abc import Sequence

from tunnelgas import InputError
from tunnelgas._backend import warn

from .. import units
from ..table_output import Cell
from .columns import Column, unit_fault
from .numbers import unit_in
from .text import COMMENT, Misaligned

Row = Sequence[Cell]

_DASHES = re.compile(r"[-=_`\s\u2010-\u2015\u2212]*")
_NUMBER = re.compile(r"[-+.,'\u2212\s]*\d")
_KINDS = {"m": "(?:lengths?|dimensions?|units?)", "Pa": "pressures?", "K": "temp(?:erature)?s?"}
_IN_UNIT = r"(?: +(?:is +|are +)?in +| *[:=,\[(] *)((?:deg\w* )?[^\s\d,;.\])][^\s,;.\])]*)"
_MENTION = re.compile(
    r"\b(psi[ag]?|psf|bar|[kM]Pa|atm|torr|deg ?[CFR]|Fahrenheit|Celsius|Rankine)\b|°[CFR]", re.IGNORECASE
)


def cell_text(row: Row, position: int) -> str:
    cell = row[position] if position < len(row) else None
    return "" if cell is None else str(cell).strip()


def _unit_text(row: Row, position: int) -> str:
    text = re.sub(r"(?i)^units?\s*[:=]", "", cell_text(row, position).lstrip("#%! ")).strip("[]() ")
    return "" if _DASHES.fullmatch(text) else text


def has_numbers(row: Row, columns: Sequence[Column]) -> bool:
    return any(_NUMBER.match(cell_text(row, column.position)) for column in columns[:2])


def is_rule(row: Row) -> bool:
    return all(_DASHES.fullmatch(_unit_text(row, i)) for i in range(len(row)))


def units_in(row: Row, columns: Sequence[Column]) -> list[str] | None:
    """Each column's text, if this is a row of units."""
    # Between spaces, the columns that have no unit leave no trace.
    for shift in range(columns[0].position + 1 if type(row) is Misaligned else 1):
        texts = [_unit_text(row, c.position - shift) if c.position >= shift else "" for c in columns]
        texts = [
            "" if cell_text(row, c.position) == c.heading.strip() else text
            for c, text in zip(columns, texts, strict=True)
        ]
        faults = [
            unit_fault(c._replace(unit=text)) for c, text in zip(columns[:2], texts, strict=False) if text
        ]
        known = [fault is None or isinstance(fault, units.GaugePressureError) for fault in faults]
        if any(known) and (all(known) or type(row) is not Misaligned) and not has_numbers(row, columns):
            return texts
    return None


def with_units(columns: Sequence[Column], texts: Sequence[str]) -> list[Column]:
    result = [column._replace(unit=text or column.unit) for column, text in zip(columns, texts, strict=True)]
    for column, other in zip(columns, result, strict=True):
        if fault := unit_fault(other):
            raise fault
        if column.unit and column.scale() != other.scale():
            raise InputError(f"column {column.heading!r} has the unit {other.unit!r} in a row near it")
    return result


def _as_prose(rows: Sequence[Row]) -> str:
    return "\n".join(", ".join(cell_text(row, i) for i in range(len(row)))[:500] for row in rows)


def from_prose(columns: Sequence[Column], rows: Sequence[Row]) -> list[Column]:
    """As in "# pressures in psia" or "T0: degF"."""
    prose, texts = _as_prose(rows), []
    for column in columns:
        subject = f"(?:{re.escape(column.name)}|{_KINDS.get(column.si)})"
        pattern = rf"(?i)(?:^\W*|[,;:.] *|\b(?:all|and) +){subject}{_IN_UNIT}"
        said = re.findall(pattern, prose, re.MULTILINE) if column.si and not column.unit else []
        known = {text for text in said if type(unit_fault(column._replace(unit=text))) is not units.UnitError}
        texts.append(known.pop() if len(known) == 1 else "")
    return with_units(columns, texts)


def unit_of(column: Column, first: Row) -> str:
    """Its own, or that in the cell of its first run."""
    return (unit_in(first[column.position]) if column.position < len(first) else "") or column.unit


def check_bare(columns: Sequence[Column], near: Sequence[Row], first: Row) -> None:
    """A column with no unit is SI, unless the log shows that its author works in other units."""
    written = {column: unit_of(column, first) for column in columns if column.si}
    if not (bare := [column for column, unit in written.items() if not unit]):
        return
    others = [unit for column, unit in written.items() if unit and unit != column.si]
    others += [mention[0] for mention in _MENTION.finditer(_as_prose(near))]
    texts = [cell_text(first, column.position) for column in columns[:2]]
    if all(texts) and not has_numbers(first, columns) and not COMMENT.match(str(first[0])):
        others.append(f"{texts[0]!r} under its header")
    name, si = bare[0].name, bare[0].si
    if others:
        raise InputError(
            f"column {bare[0].heading!r} has no unit, and the log also has {others[0]}; write its unit, as "
            f"in '{name} [{si}]', or give `column_unit` {shlex.quote(f'{name}={si}')}"
        )
    read = ", ".join(f"{column.name} in {column.si}" for column in bare)
    warn(
        f"bare numbers were read as SI: {read}; write other units as in '{name} [{si}]', or give "
        "`column_unit`",
        UserWarning,
    )
