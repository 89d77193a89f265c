"""Which fluid names are ours."""

import contextlib
import functools
import re
from collections.abc import Iterator, Sequence

import tunnelgas as tg
from tunnelgas._backend import catalog

from ._fluid import BACKEND, Fluid, Part
from ._identities import IDENTITIES
from ._real import coolprop

ANY_BACKEND = ("", "?")
# No spelling of these is CoolProp's, so they need not wait for its import.
NEVER_THEIRS = ("cf4", "c2f6", "freon12", "mars", "venus", "titan", "jupiter", "saturn", "uranus")
_FRACTION = re.compile(r"(.*)\[(.*)\]")

_shifts: dict[str, tuple[float, float]] = {}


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
    return [_part(name) for name in names]


def _part(name: str) -> Part:
    data = catalog.find(name)
    return Part(data, data.name if ":" in name else data.substance, *_shifts.get(data.name, ()))


@contextlib.contextmanager
def advising(backend: str, names: Sequence[str]) -> Iterator[None]:
    """Where one of CoolProp's backends fails on a name that only we have, say how to get our gas."""
    try:
        yield
    except ValueError:
        if not (ours := next(filter(_only_ours, names), None)):
            raise
        identity = IDENTITIES.get(catalog.substance_of(ours) or "")
        theirs = f". CoolProp's own model of it is {identity.name!r}" if identity else ""
        raise tg.InputError(
            f"CoolProp's backend {backend} has no {ours!r}. For tunnelgas's gas, give the backend {BACKEND} "
            f"or none, as in AbstractState({BACKEND!r}, {ours!r}){theirs}"
        ) from None


def split(text: str) -> tuple[str, list[str], list[str]]:
    """The backend, the names and the fractions in "BACKEND::A[0.9]&B[0.1]"."""
    backend, _, rest = text.partition("::") if "::" in text else ("", "", text)
    pieces = [(piece, _FRACTION.fullmatch(piece)) for piece in rest.split("&")]
    return backend, [m[1] if m else piece for piece, m in pieces], [m[2] for _, m in pieces if m]


@functools.lru_cache(maxsize=256)
def lookup(text: str) -> Fluid | None:
    """Our fluid of this name; None if the name is for CoolProp."""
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


def set_shifts(fluid: Fluid, h_shift: float, s_shift: float) -> None:
    """As in CoolProp, an AbstractState that already exists keeps its reference."""
    _shifts[fluid.data.name] = h_shift, s_shift
    lookup.cache_clear()
