"""The library's messages, in the names and the units of the person who reads them.

The library names an argument in backticks, and gives amounts in SI. The command and the page show the first
as their own flag or field, and the second in the unit that was typed for it.
"""

import functools
import math
import re
from collections.abc import Callable
from typing import NamedTuple

from tunnelgas import InputError
from tunnelgas._backend import QUANTITIES

from . import units
from .reading import Options
from .table_output import Table

_DIGITS = 6  # that a message gives of an amount
# By SI unit, the first quantity that has it: it chooses the US unit of an amount that is no field's.
_TYPICAL = {quantity.si: quantity for quantity in reversed(QUANTITIES.values()) if quantity.si}
_SI_UNIT = "|".join(map(re.escape, sorted(_TYPICAL, key=len, reverse=True)))
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_PIECE = re.compile(
    rf"""
    (?<!\w)'[^']*'                                   # the user's own text, which stays as it is
    | `(?P<argument>\w+)`
    | \b(?P<symbol>\w+)(?=\ =\ )
    | (?<![\w.=:+-])(?:(?P<low>{_NUMBER})(?P<joint>-|\ and\ |\ to\ ))?(?P<high>{_NUMBER})
      \ (?P<si>{_SI_UNIT})(?![\w/])(?:\ \({_NUMBER}\ degrees\))?
    """,
    re.VERBOSE,
)


class _Typed(NamedTuple):
    si: str
    unit: str  # a bare number is in SI
    first: str  # its first value in SI, as a message would give it


@functools.lru_cache(maxsize=256)
def _typed(text: str, si: str) -> _Typed | None:
    try:
        pieces = [units.split(piece) for piece in re.split("[:,]", text)]
        unit = next((written for _, written in reversed(pieces) if written), si).replace("°", "deg")
        units.unit(unit, si)
        return _Typed(si, unit, f"{units.unit(pieces[0][1] or unit, si).to_si(pieces[0][0]):g}")
    except InputError:
        return None


def _typed_numbers(options: Options) -> dict[str, _Typed]:
    texts = {name: text for name, text in options.items() if name in QUANTITIES and isinstance(text, str)}
    return {name: typed for name, text in texts.items() if (typed := _typed(text, QUANTITIES[name].si))}


def _converted(number: str, unit: units.Unit) -> str:
    """With the fewest digits that agree with the rounded number, so that 1.29154 rad is 74 deg again."""
    in_si = float(number)
    exact = unit.from_si(in_si)
    if not (in_si and math.isfinite(in_si)):
        return f"{exact:g}"
    rounding = 0.5 * 10.0 ** (math.floor(math.log10(abs(in_si))) + 1 - _DIGITS) / unit.scale
    candidates = (float(f"{exact:.{digits}g}") for digits in range(1, _DIGITS))
    return f"{next((short for short in candidates if abs(short - exact) <= rounding), exact):g}"


def worded(message: str, options: Options, spell: Callable[[str], str], blamed: str | None = None) -> str:
    """A message for the person who typed these options.

    `spell` gives an argument's flag or field. An amount takes the unit of the last input of its kind that
    the message named or quoted, or of the `blamed` one; and otherwise that of the chosen system.
    """
    system, numbers = options.get("units") or "si", _typed_numbers(options)
    chosen: dict[str, str] = {}  # by SI unit

    def take_unit_of(name: str | None) -> None:
        if name in numbers:
            chosen[numbers[name].si] = numbers[name].unit

    def reworded(piece: re.Match[str]) -> str:
        take_unit_of(piece["argument"] or piece["symbol"])
        if piece["argument"]:
            return spell(piece["argument"])
        si = piece["si"]
        quoted = [typed.unit for typed in numbers.values() if (typed.first, typed.si) == (piece["high"], si)]
        if quoted and not piece["low"] and chosen.get(si) not in quoted:
            chosen[si] = quoted[0]
        if not si or (written := chosen.get(si) or _TYPICAL[si].unit(system)) == si:
            return piece[0]
        unit = units.unit(written, si)
        amount = _converted(piece["high"], unit)
        if piece["low"]:
            joint = " to " if piece["joint"] == "-" and unit.offset else piece["joint"]  # it may be below 0
            amount = _converted(piece["low"], unit) + joint + amount
        return f"{amount} {written}"

    take_unit_of(blamed)
    return _PIECE.sub(reworded, message)


def with_worded_statuses(table: Table, word: Callable[[str], str]) -> Table:
    if not table.header[-1].endswith("status"):
        return table
    rows = (row if row[-1] == "ok" else (*row[:-1], word(row[-1])) for row in table)
    reworded = Table(table.header, rows, table.users_columns)
    reworded.ascii_only, reworded.decimal = table.ascii_only, table.decimal
    return reworded
