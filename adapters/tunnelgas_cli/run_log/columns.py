"""Which column of a log is which, and in what unit."""

import re
import unicodedata
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

from tunnelgas import InputError

from .. import units
from ..quantities import QUANTITIES

MEASUREMENTS = ("pitot", "p", "mach", "area_ratio")
_TOTAL = ("reservoir", "res", "stagnation", "stag", "total", "tot", "supply", "chamber")
_FREE = ("static", "stat", "inf", "∞", "freestream", "1")


def _combined(nouns: tuple[str, ...], qualifiers: tuple[str, ...]) -> set[str]:
    return {text for noun in nouns for word in qualifiers for text in (noun + word, word + noun)}


_PRESSURE, _TEMPERATURE = ("p", "press", "pressure"), ("t", "temp", "temperature")
# Without case, spaces or punctuation.
_SPELLINGS = {
    "p0": {"p0", "po", "p01", "pt", "pt1", *_combined(_PRESSURE, _TOTAL)},
    "T0": {"t0", "to", "t01", "tt", "tt1", *_combined(_TEMPERATURE, _TOTAL)},
    "pitot": {"pitot", "p02", "po2", "pt2", *_combined(_PRESSURE, ("pitot", "impact"))},
    "p": {"p", "ps", "static", *_combined(_PRESSURE, _FREE)},
    "mach": {"m", "ma", "mach", "machno", "machnumber", *_combined(("m", "mach", "machnumber"), _FREE)},
    "area_ratio": {"arearatio", "ar", "aa*", "aastar", "aat", "aeat", "aea*", "expansionratio"},
}
_ROLES = {spelling: role for role, spellings in _SPELLINGS.items() for spelling in spellings}
_BRACKETED = re.compile(r"(.+?)[\[({]\s*(.*?)\s*[\])}]\W*")


class Column(NamedTuple):
    position: int
    heading: str
    role: str
    unit: str

    @property
    def si(self) -> str:
        return QUANTITIES[self.role].si


def _role(name: str) -> str | None:
    return _ROLES.get(re.sub(r"[^\w*∞]|_", "", name).casefold())


def _recognise(position: int, heading: str) -> Column | None:
    """Reads "p0", "p0 [psia]", "p0 (psia)", "p0, psia", "p0/psia", "p0 in psia" and "p0_psia"."""
    text = " ".join(unicodedata.normalize("NFKC", heading.replace("º", "°")).split())
    if len(text) > 80:
        return None
    if (match := _BRACKETED.fullmatch(text)) and (role := _role(match[1])):
        return Column(position, heading, role, match[2])
    if role := _role(text):
        return Column(position, heading, role, "")
    for gap in reversed(list(re.finditer(r"(?:[\s_,/-]+(?:in[\s_]+)?|(?=°))", text))):
        if role := _role(text[: gap.start()]):
            return Column(
                position, heading, role, re.sub(r"_(?:per_)?", "/", text[gap.end() :]).replace("deg/", "deg")
            )
    return None


def _candidates(header: Sequence[str]) -> list[Column]:
    return [column for position, heading in enumerate(header) if (column := _recognise(position, heading))]


def header_score(cells: Sequence[str]) -> int:
    """How many of the three needed columns this row seems to name."""
    return len({"measurement" if c.role in MEASUREMENTS else c.role for c in _candidates(cells)})


def _unit_fault(column: Column) -> InputError | None:
    try:
        units.unit(column.unit, column.si)
    except InputError as error:
        return type(error)(f"column {column.heading!r}: {error}")
    return None


def _the_column(candidates: list[Column], roles: Sequence[str]) -> Column:
    named = [column for column in candidates if column.role in roles]
    # A column such as "t0 [s]" or "p0_error" is the user's own, if a proper one is there too.
    usable = [column for column in named if not _unit_fault(column)]
    gauge = [c for c in named if isinstance(_unit_fault(c), units.GaugePressureError)]
    if not named:
        raise InputError(f"the header has no column for {' or '.join(roles)}")
    if not usable:
        raise _unit_fault((gauge or named)[0]) or AssertionError
    if len(usable) > 1:
        headings = " and ".join(repr(column.heading) for column in usable)
        same = len({column.role for column in usable}) == 1
        raise InputError(
            f"the columns {headings} all give {usable[0].role}; rename all but one"
            if same
            else f"the columns {headings} each fix the flow; choose one with --using"
        )
    return usable[0]


def choose_columns(
    header: Sequence[str], first_row: Sequence[Any], using: str | None
) -> tuple[list[Column], bool]:
    """The columns of p0, T0 and the measurement, and whether the first row holds their units."""
    candidates = _candidates(header)
    columns = [
        _the_column(candidates, roles) for roles in (["p0"], ["T0"], [using] if using else MEASUREMENTS)
    ]
    below = [first_row[c.position] if c.position < len(first_row) else None for c in columns]
    texts = ["" if cell is None else str(cell).strip().strip("[]()") for cell in below]
    if any(re.match(r"[-+.,\u2212]*\d", text) for text in texts[:2]):
        return columns, False
    with_units = [
        column._replace(unit=text or column.unit) for column, text in zip(columns, texts, strict=True)
    ]
    faults = [_unit_fault(column) for column in with_units]
    looks_like_units = any(
        text and (fault is None or isinstance(fault, units.GaugePressureError))
        for text, fault in zip(texts[:2], faults, strict=False)
    )
    if not looks_like_units:
        if all(texts[:2]) and not (columns[0].unit or columns[1].unit):
            found = f"{texts[0]!r} and {texts[1]!r} under the header"
            warnings.warn(f"{found} are no known units, so the log was read as SI", stacklevel=1)
        return columns, False
    for column, other, fault in zip(columns, with_units, faults, strict=True):
        if fault:
            raise fault
        if column.unit and units.unit(column.unit, column.si) != units.unit(other.unit, column.si):
            raise InputError(f"column {column.heading!r} has the unit {other.unit!r} in the row under it")
    return with_units, True
