"""From what people type to numbers in SI."""

import re
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import numpy as np

from tunnelgas import InputError
from tunnelgas._backend import QUANTITIES, STATE, ArrayLike, Value, as_floats, in_backticks, warn

from . import units

Options: TypeAlias = Mapping[str, Any]  # by name, as Click, the page or a caller gives them
Typed: TypeAlias = ArrayLike | str  # numbers in SI, or text with a unit
Reader: TypeAlias = Callable[[str, str], Value]  # from a text and its SI unit

_DECIMAL_COMMA = re.compile(r"\s*[-+]?\d+,\d+(?:[eE][-+]?\d+)?\s*(?:[^\d\s.,].*)?")


class RadiansWarning(UserWarning):
    """An angle has no unit. If the command then fails, this is the likely cause."""


def given_only(**options: object) -> Options:
    return {name: value for name, value in options.items() if value is not None}


def _is_bare(text: str) -> bool:
    return not re.search(r"[^\d\s.,:eE+-]", text)


def read_option(name: str, text: Typed | None, read: Reader = units.value) -> Value:
    """In SI, from text, numbers or Pint's quantities."""
    if not isinstance(text, str):
        return None if text is None else as_floats(name, text)[()]
    try:
        values = read(text, QUANTITIES[name].si)
    except InputError as error:
        raise InputError(f"`{name}`: {error}", name) from None
    if QUANTITIES[name].si == "rad" and np.any(values) and _is_bare(text):
        degrees = f"{np.degrees(np.max(values)):.3g} degrees"
        warn(
            f"`{name}` {text} has no unit, so it is in radians ({degrees}); for degrees, write {text}deg",
            RadiansWarning,
        )
    if np.size(values) == 2 and _DECIMAL_COMMA.fullmatch(text):
        first, second = text.split(",")
        warn(
            f"`{name}` {text!r} was read as two values, {first} and {second}; for one, write "
            f"{first}.{second}",
            UserWarning,
        )
    return values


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


def warn_of_bare_numbers(options: Options) -> None:
    """US units are for the output alone."""
    for name, text in options.items() if options.get("units") == "us" else ():
        si, us = QUANTITIES[name].units if name in QUANTITIES else ("", "")
        if si not in (us, "rad") and isinstance(text, str) and _is_bare(text):
            warn(
                f"`{name}` {text} has no unit, so it is in {si}, since `units` is for the output; for {us}, "
                f"write '{text} {us}'",
                UserWarning,
            )
