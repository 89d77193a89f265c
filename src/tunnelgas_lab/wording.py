"""The library's messages, in the names and the units of the person who reads them.

The library names an argument in backticks, and gives amounts in SI. The command and the page show the first
as their own flag or field, and the second in the unit that was typed for it.
"""

import decimal
import functools
import math
import re
from collections.abc import Callable, Iterable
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
_NUMBER = r"(?:-?\d+(?:\.\d+)?(?:e[-+]?\d+)?|pi/2)"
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
    values: tuple[float, ...]  # in SI: those that were written out


@functools.lru_cache(maxsize=256)
def _typed(text: str, si: str) -> _Typed | None:
    try:
        pieces = [units.split(piece) for piece in re.split("[:,]", text)]
        unit = next((written for _, written in reversed(pieces) if written), si).replace("°", "deg")
        values = [units.unit(written or unit, si).to_si(number) for number, written in pieces]
    except InputError:
        return None
    return _Typed(si, unit, tuple(values[:2] if ":" in text else values))


def _typed_numbers(options: Options) -> dict[str, _Typed]:
    texts = {name: text for name, text in options.items() if name in QUANTITIES and isinstance(text, str)}
    return {name: typed for name, text in texts.items() if (typed := _typed(text, QUANTITIES[name].si))}


def _value_of(number: str) -> float:
    return math.pi / 2 if number == "pi/2" else float(number)


def _last_digit(value: float) -> float:
    """Its worth, as a message gives the value."""
    return 10.0 ** (math.floor(math.log10(abs(value))) + 1 - _DIGITS) if 0 < abs(value) < math.inf else 0.0


def _shortest(value: float, unit: units.Unit) -> str:
    """With the fewest digits that agree with the rounded value, so that 1.29154 rad is 74 deg again."""
    exact = unit.from_si(value)
    rounding = 0.5 * _last_digit(value) / unit.scale
    candidates = (float(f"{exact:.{digits}g}") for digits in range(1, _DIGITS))
    return f"{next((short for short in candidates if abs(short - exact) <= rounding), exact):g}"


def _limit(value: float, unit: units.Unit, is_upper: bool, refused: float = math.nan) -> str:
    """Rounded inwards, so that it is accepted when it is typed back. A round one, such as 30 deg, stays."""
    exact = unit.from_si(value)
    plain = float(f"{exact:.3g}")
    if abs(unit.to_si(plain) - value) < _last_digit(value) and not math.isclose(unit.to_si(plain), refused):
        return f"{plain:g}"
    context = decimal.Context(_DIGITS, decimal.ROUND_FLOOR if is_upper else decimal.ROUND_CEILING)
    return f"{float(context.create_decimal(f'{exact:.12g}')):g}"


class _Amounts:
    """Those of a message in one SI unit. The first that is quoted is at fault; any other may be a limit."""

    def __init__(self, si: str, inputs: list[_Typed], system: str) -> None:
        self._si, self._has_quoted = si, False
        self._typed = [(value, typed.unit) for typed in inputs for value in typed.values]
        self.written = "" if self._typed and system == "si" else _TYPICAL[si].unit(system)
        self.at_fault = self._typed[0][0] if self._typed else math.nan

    def _unit_for(self, value: float) -> units.Unit:
        """If none is chosen yet, that of the input nearest in size: a standoff takes a radius's."""
        self.written = self.written or min(self._typed, key=lambda pair: abs(pair[0] - value))[1]
        return units.unit(self.written, self._si)

    def _as_typed(self, value: float) -> tuple[float, str] | None:
        """The input that this rounded value stands for, and its unit."""
        found = [pair for pair in self._typed if math.isclose(pair[0], value, rel_tol=1e-5)]
        return min(found, key=lambda pair: pair[1] != self.written, default=None)

    def single(self, value: float, is_quoted: bool) -> str:
        is_at_fault = not self._has_quoted and (is_quoted or f"{value:g}" == f"{self.at_fault:g}")
        typed = self._as_typed(value)
        if typed and (is_at_fault or not math.isclose(typed[0], self.at_fault, rel_tol=2e-5)):
            value, self.written = typed
            number = self._unit_for(value).from_si(value)
            amount = f"{number:g}" if math.isclose(float(f"{number:g}"), number) else f"{number:.10g}"
        elif is_at_fault or math.isnan(self.at_fault):
            amount = _shortest(value, self._unit_for(value))
        else:
            amount = _limit(value, self._unit_for(value), value <= self.at_fault, self.at_fault)
        if is_at_fault:
            self.at_fault, self._has_quoted = value, True
        return f"{amount} {self.written}"

    def pair(self, low: float, joint: str, high: float) -> str:
        unit = self._unit_for(high)
        joint = " to " if joint == "-" and unit.offset else joint  # an end may be below 0
        return f"{_limit(low, unit, is_upper=False)}{joint}{_limit(high, unit, is_upper=True)} {self.written}"


def _unit_of(name: str, numbers: dict[str, _Typed], system: str) -> str:
    """An input that was left out takes the US unit, or that of one like it: a radius that of a radius."""
    if name in numbers:
        return numbers[name].unit
    quantity = QUANTITIES[name]
    alike = (typed.unit for other, typed in numbers.items() if QUANTITIES[other].units == quantity.units)
    return next(alike, quantity.si) if system == "si" else quantity.unit(system)


def worded(message: str, options: Options, spell: Callable[[str], str], blamed: str | None = None) -> str:
    """A message for the person who typed these options.

    `spell` gives an argument's flag or field. An amount takes the unit of the last input of its kind that
    the message named or quoted, or of the `blamed` one. Failing that it takes the US unit, if those were
    chosen, or that of any input of its kind.
    """
    system, numbers = options.get("units") or "si", _typed_numbers(options)

    @functools.cache
    def amounts_in(si: str) -> _Amounts:
        return _Amounts(si, [typed for typed in numbers.values() if typed.si == si], system)

    def take_unit_of(name: str | None) -> None:
        if name in QUANTITIES and (si := QUANTITIES[name].si):
            amounts_in(si).written = _unit_of(name, numbers, system)

    def reworded(piece: re.Match[str]) -> str:
        take_unit_of(piece["argument"] or piece["symbol"])
        if not piece["si"]:
            return spell(piece["argument"]) if piece["argument"] else piece[0]
        amounts, high = amounts_in(piece["si"]), _value_of(piece["high"])
        if piece["low"]:
            text = amounts.pair(_value_of(piece["low"]), piece["joint"], high)
        else:
            text = amounts.single(high, is_quoted=message.endswith(" = ", 0, piece.start()))
        return piece[0] if amounts.written == piece["si"] else text

    take_unit_of(blamed)
    if blamed in numbers and numbers[blamed].si:
        amounts_in(numbers[blamed].si).at_fault = numbers[blamed].values[0]
    return _PIECE.sub(reworded, message)


def each_once(messages: Iterable[str]) -> list[str]:
    """Without the clauses that an earlier one has said."""
    said: set[str] = set()
    kept = []
    for message in messages:
        clauses = [clause for clause in message.split("; ") if clause not in said]
        said.update(clauses)
        kept.append("; ".join(clauses))
    return [message for message in kept if message]


def with_worded_statuses(table: Table, word: Callable[[str], str]) -> Table:
    if not table.header[-1].endswith("status"):
        return table
    rows = (row if row[-1] == "ok" else (*row[:-1], word(row[-1])) for row in table)
    reworded = Table(table.header, rows, table.users_columns)
    reworded.ascii_only, reworded.decimal = table.ascii_only, table.decimal
    return reworded
