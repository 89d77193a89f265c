"""From what people type to numbers in SI."""

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import QUANTITIES, STATE, ArrayLike, Machine, Value, as_floats, in_backticks, warn

from . import units

Options: TypeAlias = Mapping[str, Any]  # by name, as Click, the page or a caller gives them
Typed: TypeAlias = ArrayLike | str  # numbers in SI, or text with a unit
Reader: TypeAlias = Callable[[str, str], Value]  # from a text and its SI unit

_BARE = re.compile(r"[\d\s.,:eE+\u2212-]+")
_DECIMAL_COMMA = re.compile(r"\s*([-+]?\d+),(\d+(?:[eE][-+]?\d+)?)\s*([^\d\s.,].*)?")


def given_only(**options: object) -> Options:
    return {name: value for name, value in options.items() if value is not None}


def refuse_bare(name: str, text: str, system: str | None = None) -> None:
    """A number with no unit is in SI, unless it may as well be in degrees or in the output's units."""
    si, us = QUANTITIES[name].units
    is_in_doubt = si == "rad" or (system == "us" and si != us)
    if is_in_doubt and _BARE.fullmatch(text) and re.search("[1-9]", text):
        text = text.strip()
        raise InputError(f"`{name}` {text} has no unit; write '{text} {us}' or '{text} {si}'", name)


def refuse_bare_numbers(options: Options) -> None:
    for name, text in options.items():
        if name in QUANTITIES and isinstance(text, str):
            refuse_bare(name, text, options.get("units"))


def _refuse_decimal_comma(name: str, text: str) -> None:
    """Two bare numbers that rise, as in 4,6, are a list in SI."""
    if not (match := _DECIMAL_COMMA.fullmatch(text)):
        return
    first, second, unit = match[1], match[2], f" {match[3]}" if match[3] else ""
    one, two = f"'{first}.{second}{unit}'", f"'{first}, {second}{unit}'"
    if unit or float(second) <= float(first):
        raise InputError(f"`{name}` {text!r} could be one value or two; write {one} or {two}", name)
    warn(f"`{name}` {text!r} was read as two values; for one, write {one}", UserWarning)


def read_option(name: str, text: Typed | None, read: Reader = units.value) -> Value:
    """In SI, from text, numbers or Pint's quantities."""
    if not isinstance(text, str):
        return None if text is None else as_floats(name, text)[()]
    try:
        values = read(text, QUANTITIES[name].si)
    except InputError as error:
        raise InputError(f"`{name}`: {error}", name) from None
    refuse_bare(name, text)
    if np.size(values) == 2:
        _refuse_decimal_comma(name, text)
    return values


def read_words(machine: Machine, options: Options) -> dict[str, str | None]:
    """The inputs that were given a word in place of a number, as the library takes them."""
    texts = {name: text.strip().lower() for name, text in options.items() if isinstance(text, str)}
    words = {name: text for name, text in texts.items() if text in machine.words_of(name)}
    return {name: None if word == "none" else word for name, word in words.items()}


def read_state(options: Options, read: Reader = units.value) -> dict[str, Value]:
    """The two inputs of a state, in SI and in the order of the options."""
    given = {name: text for name, text in options.items() if name in STATE and text is not None}
    if len(given) != 2:
        raise InputError(
            f"give exactly two of {in_backticks(STATE)}", [*given][-1] if len(given) > 2 else None
        )
    return {name: read_option(name, text, read) for name, text in given.items()}


def read_system(system: object) -> str:
    if system not in (None, "si", "us"):
        raise InputError(f"`units` = {system!r} is unknown; use 'si' or 'us'", "units")
    return str(system or "si")
