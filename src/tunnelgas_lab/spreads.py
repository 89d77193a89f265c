"""Inputs' standard uncertainties, as people type them."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from tunnelgas import InputError
from tunnelgas._backend import QUANTITIES

from . import units
from .reading import refuse_bare

_SHORT = {"t": "time"}


class Spread(NamedTuple):
    absolute: float = 0.0
    relative: float = 0.0


def read_spreads(
    texts: Sequence[str] | Mapping[str, object] | None, inputs: Collection[str], system: str | None = None
) -> dict[str, Spread]:
    """From such as ["p0=0.5%"], or {"T0": 3}."""
    spreads, inputs = {}, [name for name in inputs if name in QUANTITIES]
    for text in (
        [f"{name}={size}" for name, size in texts.items()] if isinstance(texts, Mapping) else texts or ()
    ):
        typed, equals, amount = text.partition("=")
        name = _SHORT.get(typed.strip(), typed.strip().replace("-", "_"))
        if not equals or name not in inputs:
            raise InputError(
                f"`uncertainty` {text}: write NAME=0.5% or NAME=3K, for one of {', '.join(inputs)}",
                "uncertainty",
            )
        if name in spreads:
            raise InputError(f"`uncertainty` names {typed} twice", "uncertainty")
        try:
            number, unit = units.split(amount)
            refuse_bare(name, amount, system)
            is_relative = unit == "%" and name != "time"  # whose zero is arbitrary
            scale = 0.0 if is_relative else units.unit(unit, QUANTITIES[name].si).scale
        except InputError as error:
            raise InputError(f"`uncertainty` {text}: {error}", "uncertainty") from None
        if number < 0:
            raise InputError(f"`uncertainty` {text}: it must be 0 or more", "uncertainty")
        spreads[name] = Spread(number * scale, number / 100 if is_relative else 0.0)
    return spreads
