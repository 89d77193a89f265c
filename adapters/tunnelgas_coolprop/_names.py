"""Which fluid names are ours."""

import functools
import re
from collections.abc import Callable, Sequence

import tunnelgas as tg
from tunnelgas._backend import catalog, warn

from ._fluid import BACKEND, Fluid, Part
from ._real import coolprop

# From a fluid's name to our fluid; None if the name is for the real CoolProp.
Lookup = Callable[[str], Fluid | None]

ANY_BACKEND = ("", "?")
# The top-level module has always taken these from CoolProp.
_SHARED = {"air": "Air", "co2": "CO2", "r12": "R12", "r14": "R14", "r116": "R116"}
# No spelling of these is CoolProp's, so they need not wait for its import.
NEVER_THEIRS = ("cf4", "c2f6", "freon12", "mars", "venus", "titan", "jupiter", "saturn", "uranus")
_FRACTION = re.compile(r"(.*)\[(.*)\]")

_shifts: dict[str, tuple[float, float]] = {}
_warned: set[str] = set()


class SharedNameWarning(UserWarning):
    """A name that CoolProp also knows was answered by tunnelgas."""


def _only_ours(name: str) -> bool:
    if catalog.substance_of(name) is None:
        return False
    if ":" in name or catalog.spelling_key(name) in NEVER_THEIRS:
        return True
    try:
        coolprop().get_fluid_param_string(name, "name")
    except ValueError:
        return True
    return False


def parts_of(backend: str, names: Sequence[str]) -> list[Part] | None:
    """Our models of these names, unless CoolProp is the one to answer for them."""
    if backend != BACKEND and not (backend in ANY_BACKEND and any(map(_only_ours, names))):
        return None
    if liquid := [name for name in names if name.casefold() == "water"]:
        raise tg.InputError(
            f"unknown gas {liquid[0]!r}: our H2O has no liquid, and CoolProp's is HEOS::Water"
        )
    return [Part(data, *_shifts.get(data.name, ())) for data in map(catalog.find, names)]


def split(text: str) -> tuple[str, list[str], list[str]]:
    """The backend, the names and the fractions in "BACKEND::A[0.9]&B[0.1]"."""
    backend, _, rest = text.partition("::") if "::" in text else ("", "", text)
    pieces = [(piece, _FRACTION.fullmatch(piece)) for piece in rest.split("&")]
    return backend, [m[1] if m else piece for piece, m in pieces], [m[2] for _, m in pieces if m]


@functools.lru_cache(maxsize=256)
def extended(text: str) -> Fluid | None:
    """The rule that takes no name from CoolProp."""
    backend, names, fractions = split(text)
    if (parts := parts_of(backend, names)) is None:
        return None
    try:
        numbers = [float(fraction) for fraction in fractions]
    except ValueError:
        numbers = []
    if len(numbers) != len(parts) and (fractions or len(parts) > 1):
        raise tg.InputError(f"{text!r} needs a mole fraction for each gas, as in 'CF4[0.9]&C2F6[0.1]'")
    return Fluid(parts, numbers or [1.0])


@functools.lru_cache(maxsize=256)
def top_level(text: str) -> Fluid | None:
    """The same, except that the five shared names are ours."""
    name = text.removeprefix("?::")
    if not (shared := _SHARED.get(catalog.spelling_key(name))):
        return extended(text)
    if shared not in _warned:
        warn(
            f"{name!r} is tunnelgas's {catalog.find(name).name} here, whose values and zeros are not "
            f"CoolProp's. Write 'TUNNELGAS::{shared}' for ours or 'HEOS::{shared}' for CoolProp's, or "
            "import tunnelgas_coolprop.extended, where such names are CoolProp's",
            SharedNameWarning,
        )
        _warned.add(shared)
    return extended(f"{BACKEND}::{name}")


def set_shifts(fluid: Fluid, h_shift: float, s_shift: float) -> None:
    """As in CoolProp, an AbstractState that already exists keeps its reference."""
    _shifts[fluid.data.name] = h_shift, s_shift
    extended.cache_clear()
    top_level.cache_clear()
