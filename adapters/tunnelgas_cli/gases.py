"""Any gas from the command line: ours, a mixture, a CoolProp fluid or a Cantera file."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import tunnelgas as tg
from tunnelgas._backend import catalog, model_of

from . import units

# The flags that go with each kind of gas.
_FLAGS = {
    "a Cantera file": ("basis", "phase", "composition", "equilibrium"),
    "a mixture": ("basis", "reacting"),
}
OPTIONS = ("basis", "reacting", "phase", "composition", "equilibrium")


class Choice(NamedTuple):
    gas: tg.Gas
    unburnt: tg.Gas | None = None  # the gas as it was given, if its equilibrium has burnt even when cold


def is_file(text: str) -> bool:
    return text.lower().endswith((".yaml", ".yml"))


def is_ours(text: str) -> bool:
    return not (is_file(text) or "=" in text or "::" in text)


def _fractions(text: str, signs: str) -> dict[str, float]:
    fractions: dict[str, float] = {}
    for piece in re.split(r"[,;]\s*", text.strip()):
        match = re.fullmatch(rf"\s*(.*\S)\s*[{signs}]\s*({units.NUMBER})\s*(%?)\s*", piece)
        if not match:
            raise tg.InputError(f"{piece!r} in {text!r} must be a name and its fraction, such as N2=0.79")
        if match[1] in fractions:
            raise tg.InputError(f"{text!r} names {match[1]} twice")
        fractions[match[1]] = float(match[2]) / (100 if match[3] else 1)
    return fractions


def _single(name: str) -> tg.Gas:
    name = name.strip().removeprefix("TUNNELGAS::")
    if "::" in name:
        import tunnelgas_coolprop

        return tunnelgas_coolprop.gas(name)
    try:
        return tg.gas(name)
    except tg.InputError as error:
        if catalog.substance_of(name):
            raise
        raise tg.InputError(f"{error} (for one of CoolProp's, write HEOS::NAME)") from None


def _from_cantera(path: str, options: Mapping[str, Any]) -> Choice:
    import cantera as ct

    import tunnelgas_cantera as tct

    try:
        phase = tct.Solution(path, options.get("phase") or "")
        if text := options.get("composition"):
            fractions = _fractions(text, "=:")
            if min(fractions.values()) < 0 or not 0 < sum(fractions.values()) < 1e300:
                raise tg.InputError(
                    f"--composition {text}: no amount may be negative, and one must be above 0"
                )
            setattr(phase, "Y" if options.get("basis") == "mass" else "X", fractions)
        elif options.get("basis"):
            raise tg.InputError("with a Cantera file, --basis goes with --composition")
    except ct.CanteraError as error:
        lines = [line for line in str(error).splitlines() if line.strip("* ") and line[0] not in "|>"]
        reason = " ".join(lines[1:3] or lines).partition(" in directories")[0]
        raise tg.InputError(f"{path}: {reason}") from None
    gas = tct.gas(phase, bool(options.get("equilibrium")))
    burnt = gas.reacts and model_of(gas).reacted_when_cold
    return Choice(gas, tct.gas(phase) if burnt else None)


def choose(text: str, options: Mapping[str, Any]) -> Choice:
    """`options` holds the values of the flags in OPTIONS, among others."""
    kind = (
        "a Cantera file" if is_file(text) else "a mixture" if "=" in text or options.get("reacting") else ""
    )
    for name in OPTIONS:
        if options.get(name) and name not in _FLAGS.get(kind, ()):
            kinds = " or ".join(other for other, flags in _FLAGS.items() if name in flags)
            raise tg.InputError(f"--{name} goes with {kinds}, which {text} is not")
    if is_file(text):
        return _from_cantera(text, options)
    if not kind:
        return Choice(_single(text))
    fractions = _fractions(text, "=") if "=" in text else {text: 1.0}
    basis: Any = options.get("basis") or "mass"
    if options.get("reacting"):
        return Choice(tg.mixture(fractions, basis, reacting=True))
    parts: dict[tg.Gas, float] = {}
    for name, fraction in fractions.items():
        if (part := _single(name)) in parts:
            raise tg.InputError(f"{text!r} names {part.name} twice")
        parts[part] = fraction
    return Choice(tg.mixture(parts, basis))


def read_gas(text: str, options: Mapping[str, Any]) -> tg.Gas:
    return choose(text, options).gas
