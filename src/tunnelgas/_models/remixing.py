"""A mixture whose fractions are an argument, for a caller that changes them at every state."""

from collections.abc import Sequence
from typing import Any

from .._base.arrays import Array
from .._engine.driver import rewrite
from .base import Model
from .mixture import MixtureModel


class Remixable(MixtureModel):
    """Its one record is changed in place, so it serves single states, for one owner on one thread."""

    is_stateless = True

    def __init__(self, parts: Sequence[Model]) -> None:
        super().__init__(parts, [1 / len(parts)] * len(parts))
        self.name = self.substance = " + ".join(part.name for part in parts)
        self._record: Any = super().new_record()

    def new_record(self, held: Array | None = None) -> Any:
        return self._record

    def set_mole_fractions(self, fractions: Sequence[float]) -> None:
        """They must all be above 0, and add up to 1."""
        masses = [x * part.molar_mass for x, part in zip(fractions, self.parts, strict=True)]
        self.molar_mass = sum(masses)
        self._take_fractions([mass / self.molar_mass for mass in masses], 1 / self.molar_mass)
        rewrite(
            self._record,
            R=self.R,
            molar_mass=self.molar_mass,
            p_max=self.p_max,
            T_liquid=self.T_liquid,
            rho_ceiling=self.rho_ceiling,
            mass_fractions=self.mass_fractions,
            mole_fractions=self._mole_fractions,
        )
        if self._blend:
            self._blend.refill(self._record)
