"""One of our gases, or a mixture of them, as the drop-in sees it."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

import tunnelgas as tg
from tunnelgas import forms
from tunnelgas._backend import Remixable, model_of

from ._fluid_json import liquid_model
from ._identities import IDENTITIES

BACKEND = "TUNNELGAS"


@dataclass(frozen=True, eq=False)
class Part:
    """A model, with what set_reference_state adds to its h and s (per kilogram)."""

    data: forms.GasData
    name: str  # with the model only if the user gave one
    h_shift: float = 0.0
    s_shift: float = 0.0

    @functools.cached_property
    def gas(self) -> tg.Gas:
        return tg.gas(self.data.name)


def is_full_mixture(parts: Sequence[Part], fractions: Sequence[float]) -> bool:
    """Whether the fractions are sound, and leave none of several gases out."""
    return len(fractions) == len(parts) > 1 and min(fractions) > 0 and abs(sum(fractions) - 1) < 1e-3


class Fluid:
    has_condensed = False  # whether a liquid or two-phase state has been asked of it

    def __init__(
        self,
        parts: Sequence[Part],
        mole_fractions: Sequence[float] = (1.0,),
        remixed: Remixable | None = None,
    ) -> None:
        """A `remixed` model is given these fractions and used, which is far quicker than making one."""
        self.parts, self.name = tuple(parts), "&".join(part.name for part in parts)
        if len(mole_fractions) != len(parts):
            raise tg.InputError(f"{self.name} needs {len(parts)} fractions, not {list(mole_fractions)!r}")
        if len({part.data.name for part in parts}) < len(parts):
            raise tg.InputError(f"{self.name} names one gas twice")
        self.mole_fractions = [float(x) for x in mole_fractions]
        pairs = list(zip(parts, self.mole_fractions, strict=True))
        if remixed:
            total = sum(self.mole_fractions)
            remixed.set_mole_fractions([x / total for x in self.mole_fractions])
        self.gas = tg.Gas(remixed) if remixed else tg.mixture({p.gas: x for p, x in pairs}, basis="mole")
        self.model = model_of(self.gas)
        masses = [x * part.data.molar_mass for part, x in pairs]
        self.mass_fractions = [mass / sum(masses) for mass in masses]
        shares = list(zip(parts, self.mass_fractions, strict=True))
        self.h_shift = sum(share * part.h_shift for part, share in shares)
        self.s_shift = sum(share * part.s_shift for part, share in shares)

    @property
    def data(self) -> forms.GasData:
        if len(self.parts) > 1:
            raise tg.InputError(f"{self.name} is a mixture, and only a single gas has that")
        return self.parts[0].data

    @property
    def critical(self) -> forms.Fluid:
        if self.data.fluid is None:
            raise tg.MissingPropertyError(f"{self.name} has no critical or triple point")
        return self.data.fluid

    @property
    def original(self) -> str:
        """CoolProp's name for the substance."""
        if self.data.substance not in IDENTITIES:
            raise tg.MissingPropertyError(f"CoolProp has no such fluid as {self.name}, so that is unknown")
        return IDENTITIES[self.data.substance].name

    @functools.cached_property
    def advice(self) -> str:
        """Where the liquid is to be had."""
        known = [IDENTITIES[p.data.substance].name for p in self.parts if p.data.substance in IDENTITIES]
        if len(known) < len(self.parts):
            return f"{self.name} models the gas alone"
        others = f"HEOS::{'&'.join(known)}"
        real = liquid_model(self.parts[0].data)
        if len(self.parts) == 1 and real and real is not self.data:
            others = f"{real.name}, or CoolProp's {others}"
        return f"{self.name} models the gas alone; for liquid and two-phase states use {others}"
