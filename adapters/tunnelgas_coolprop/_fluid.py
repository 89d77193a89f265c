"""Which fluid names are ours, and what the shim knows about each."""

import functools
from dataclasses import dataclass
from typing import NamedTuple

import tunnelgas as tg
from tunnelgas import _catalog
from tunnelgas._forms import Fluid as CriticalData
from tunnelgas._forms import GasData

BACKEND = "TUNNELGAS"


class Identity(NamedTuple):
    coolprop_name: str
    cas: str
    formula: str


IDENTITIES = {
    "CF4": Identity("R14", "75-73-0", "C_{1}F_{4}"),
    "C2F6": Identity("R116", "76-16-4", "C_{2}F_{6}"),
    "R12": Identity("R12", "75-71-8", "C_{1}Cl_{2}F_{2}"),
    "Air": Identity("Air", "AIR.PPF", "N/A"),
    "CO2": Identity("CO2", "124-38-9", "C_{1}O_{2}"),
}


@dataclass(frozen=True, eq=False)
class Fluid:
    """One of our gases, with what set_reference_state adds to its h and s (per kilogram)."""

    gas: tg.Gas
    data: GasData
    h_shift: float = 0.0
    s_shift: float = 0.0

    @property
    def critical(self) -> CriticalData:
        assert self.data.fluid is not None
        return self.data.fluid

    @property
    def name(self) -> str:
        """The shortest name that gives this model."""
        substance = self.data.substance
        return substance if _catalog.find(substance) is self.data else self.data.name

    @property
    def advice(self) -> str:
        other = IDENTITIES[self.data.substance].coolprop_name
        return f"{self.name} models the gas alone; for liquid and two-phase states use HEOS::{other}"


_shifts: dict[str, tuple[float, float]] = {}


@functools.lru_cache(maxsize=256)
def lookup(name: str) -> Fluid | None:
    """Our fluid of this name; None if the name is for the real CoolProp."""
    backend, prefixed, rest = name.partition("::")
    if prefixed and backend not in (BACKEND, "?"):
        return None
    bare = rest if prefixed else name
    if backend != BACKEND and _catalog.substance_of(bare) is None:
        return None
    if "&" in bare:
        raise tg.InputError(f"the {BACKEND} backend has no mixtures such as {bare!r}; use tunnelgas.mixture")
    data = _catalog.find(bare)
    return Fluid(tg.gas(data.name), data, *_shifts.get(data.name, ()))


def set_shifts(fluid: Fluid, h_shift: float, s_shift: float) -> None:
    """As in CoolProp, an AbstractState that already exists keeps its reference."""
    _shifts[fluid.data.name] = h_shift, s_shift
    lookup.cache_clear()
