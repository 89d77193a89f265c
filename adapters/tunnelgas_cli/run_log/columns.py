"""Which column of a log is which."""

import re
import shlex
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from tunnelgas import InputError

from .. import units
from ..quantities import QUANTITIES

HEADER_SEARCH = 200  # rows
NO_HEADER = (
    "found no header; it needs the columns p0, T0 and one of pitot, p, mach or area_ratio, parted by commas, "
    "semicolons, tabs or spaces. For other names, write --using p0=NAME"
)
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
_NUMBERED = re.compile(r"(.*?[^\W\d_])[\s_#.-]*(\d+)")


class Column(NamedTuple):
    position: int
    heading: str
    role: str
    unit: str
    name: str  # the heading without its unit
    numbered: bool = False  # as one probe of a rake

    @property
    def si(self) -> str:
        return QUANTITIES[self.role].si


class Wanted(NamedTuple):
    """What --using asks for. Names are without case, spaces or punctuation."""

    measurement: str | None
    roles: dict[str, str | None]  # by name; None where the name itself tells


def _key(name: str) -> str:
    return re.sub(r"[^\w*∞]|_", "", unicodedata.normalize("NFKC", name)).casefold()


def read_wanted(texts: Sequence[str]) -> Wanted:
    measurement, roles = None, {}
    for text in texts:
        role, equals, name = text.partition("=")
        if equals and role not in _SPELLINGS:
            raise InputError(f"--using {text}: before the = goes one of {', '.join(_SPELLINGS)}")
        if role in MEASUREMENTS:
            measurement = role
        if equals or role not in MEASUREMENTS:
            roles[_key(name if equals else text)] = role if equals else None
    return Wanted(measurement, roles)


def _readings(heading: str) -> Iterable[tuple[str, str]]:
    """Name and unit in "p0", "p0 [psia]", "p0 (psia)", "p0, psia", "p0/psia", "p0 in psia", "p0_psia"."""
    text = " ".join(unicodedata.normalize("NFKC", heading.replace("º", "°")).split())
    if len(text) > 80:
        return
    if match := _BRACKETED.fullmatch(text):
        yield match[1].strip(), match[2]
    yield text, ""
    for gap in reversed(list(re.finditer(r"(?:[\s_,/-]+(?:in[\s_]+)?|(?=°))", text))):
        yield text[: gap.start()], re.sub(r"_(?:per_)?", "/", text[gap.end() :]).replace("deg/", "deg")


def _recognise(position: int, heading: str, wanted: Wanted) -> Column | None:
    for name, unit in _readings(heading):
        if role := wanted.roles.get(_key(name)) or wanted.roles.get(_key(heading)) or _ROLES.get(_key(name)):
            return Column(position, heading, role, unit, name)
        stem = re.fullmatch(r"(.*[^\W\d_]|.*\d(?=[\s_#-]))[\s_#.-]*\d{1,3}", name)
        if (
            stem
            and len(stem[1]) > 1
            and _key(stem[1]) not in ("pt", "tt")
            and (role := _ROLES.get(_key(stem[1])))
        ):
            return Column(position, heading, role, unit, name, numbered=True)
    return None


def _candidates(header: Iterable[Any], wanted: Wanted) -> list[Column]:
    texts = ((position, cell) for position, cell in enumerate(header) if isinstance(cell, str))
    return [column for position, heading in texts if (column := _recognise(position, heading, wanted))]


def find_header(rows: Iterable[Iterable[Any]], wanted: Wanted) -> tuple[int, int]:
    """How many of the three needed columns the best of the first rows seems to name, and its place."""
    scores = [
        len({"measurement" if c.role in MEASUREMENTS else c.role for c in _candidates(row, wanted)})
        for row in islice(rows, HEADER_SEARCH)
    ]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def unit_fault(column: Column) -> InputError | None:
    try:
        units.unit(column.unit, column.si)
    except InputError as error:
        return type(error)(f"column {column.heading!r}: {error}")
    return None


def _siblings(column: Column, header: Sequence[str]) -> list[str]:
    """P2 and P3 beside P1, which then may be a model's tap too."""
    if not (own := _NUMBERED.fullmatch(column.name)) or column.numbered or not int(own[2]):
        return []
    names = [next((name for name, _ in _readings(h) if _NUMBERED.fullmatch(name)), "") for h in header]
    stems = {name: _key(match[1]) for name in names if (match := _NUMBERED.fullmatch(name))}
    alike = [name for name, stem in stems.items() if stem == _key(own[1]) and _key(name) not in _ROLES]
    return [
        name for name in alike if ("0" in own[2][:1]) == _key(name).removeprefix(stems[name]).startswith("0")
    ]


def _the_column(
    header: Sequence[str], candidates: list[Column], roles: Sequence[str], wanted: Wanted
) -> Column:
    named = [column for column in candidates if column.role in roles]
    chosen = [column for column in named if wanted.roles.keys() & {_key(column.name), _key(column.heading)}]
    if not (named := chosen or named):
        raise InputError(
            f"the header has no column for {' or '.join(roles)}; name it, as in --using {roles[0]}=NAME"
        )
    # A column such as "t0 [s]" or "p0_error" is the user's own, if a proper one is there too.
    if not (usable := [column for column in named if not unit_fault(column)]):
        gauge = [c for c in named if isinstance(unit_fault(c), units.GaugePressureError)]
        raise unit_fault((gauge or named)[0]) or AssertionError
    if not chosen:
        sure = [c for c in usable if not c.numbered and not _siblings(c, header)]
        first, others = usable[0], _siblings(usable[0], header)
        if not sure and others and first.role != wanted.measurement:
            meaning = "free stream's pressure" if first.role == "p" else QUANTITIES[first.role].label
            raise InputError(
                f"{first.name} beside {' and '.join(others[:2])} may be one of a row of taps; if it is the "
                f"{meaning}, "
                f"write --using {shlex.quote(first.role if first.role in MEASUREMENTS else first.name)}"
            )
        usable = sure or usable
    if len(usable) > 1:
        headings = " and ".join(repr(column.heading) for column in usable)
        if len({column.role for column in usable}) > 1:
            raise InputError(f"the columns {headings} each fix the flow; choose one with --using")
        name = usable[0].name if len({_key(column.name) for column in usable}) > 1 else usable[0].heading
        raise InputError(
            f"the columns {headings} all give {usable[0].role}; choose one, as in "
            f"--using {shlex.quote(name)}, or rename the others"
        )
    return usable[0]


def choose_columns(header: Sequence[str], wanted: Wanted) -> list[Column]:
    """Those of p0, T0 and the measurement."""
    candidates = _candidates(header, wanted)
    if missing := wanted.roles.keys() - {_key(text) for c in candidates for text in (c.name, c.heading)}:
        raise InputError(
            f"--using {min(missing)} is neither {', '.join(MEASUREMENTS)} nor a column that is known to give "
            "one; write both, as in --using pitot=NAME"
        )
    measured = [wanted.measurement] if wanted.measurement else MEASUREMENTS
    return [_the_column(header, candidates, roles, wanted) for roles in (["p0"], ["T0"], measured)]
