"""Units that stand near a header, and not in it."""

import re
from collections.abc import Sequence

from tunnelgas import InputError
from tunnelgas._backend import warn

from .. import units
from ..table_output import Cell
from .columns import Column, unit_fault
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


def warn_of_bare(columns: Sequence[Column], near: Sequence[Row], first: Row, advice: str) -> None:
    """A column with no unit is SI, which the user may not have meant."""
    beside = next((column.unit for column in columns if column.unit and column.si), None)
    mention = _MENTION.search(_as_prose(near))
    texts = [cell_text(first, column.position) for column in columns[:2]]
    if all(texts) and not has_numbers(first, columns) and not beside and not COMMENT.match(str(first[0])):
        found = f"{texts[0]!r} and {texts[1]!r} under the header"
        warn(f"{found} are no known units, so the log was read as SI", UserWarning)
    bare = [
        column
        for column in columns
        if column.si
        and not column.unit
        and not re.search(r"\d\s*[^\d\s.,eEdD+-]", cell_text(first, column.position))
    ]
    other = beside or (mention and mention[0])
    for column in bare if other else ():
        warn(
            f"column {column.heading!r} has no unit, so it was read as {column.si}, although the log "
            f"also has {other}; write it as in '{column.name} [{column.si}]'{advice}",
            UserWarning,
        )
    if bare and not other:
        read = ", ".join(f"{column.name} in {column.si}" for column in bare)
        warn(
            f"bare numbers were read as SI: {read}; write other units as in '{bare[0].name} "
            f"[{bare[0].si}]'{advice}",
            UserWarning,
        )
