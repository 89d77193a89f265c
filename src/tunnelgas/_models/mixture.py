"""A mixture of gases that do not react with each other."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.codes import DENSITY, FAILED, PRESSURE, STATUS, TEMPERATURE
from .._engine.language import padded, zeros
from .._kernels import states
from .._kernels.thermo import mixture
from .._kernels.transport import cold
from ..forms import Fluid
from .base import Model


def part_fields(parts: Sequence[Model], mass_fractions: Sequence[float], molar_mass: float) -> dict[str, Any]:
    shares = zip(parts, mass_fractions, strict=True)
    return {
        "count": len(parts),
        "parts": [part.new_record() for part in parts],
        "mass_fractions": padded(mass_fractions),
        "mole_fractions": padded(share * molar_mass / part.molar_mass for part, share in shares),
        "dew_pressure": mixture.dew_pressure_mixture,
        "departure": mixture.departure_mixture,
        **{name: zeros(len(parts)) for name in ("viscosities", "conductivities", "frozen_conductivities")},
    }


def take_condensation(model: Model, parts: Sequence[Model]) -> None:
    """It condenses where any of its parts does."""
    for name in ("T_critical", "T_liquid"):
        setattr(model, name, max((getattr(part, name) for part in parts), default=0.0))
    first = max(parts, key=lambda part: part.T_critical, default=None)
    model.T_sound_curve = first.T_sound_curve if first else 0.0


class MixtureModel(Model):
    """Any models at their partial densities, with Wilke's rule for transport."""

    def __init__(self, parts: Sequence[Model], mass_fractions: Sequence[float]) -> None:
        self.parts, self.mass_fractions = tuple(parts), tuple(mass_fractions)
        self._shares = tuple(zip(self.parts, self.mass_fractions, strict=True))
        self.molar_mass = 1 / sum(share / part.molar_mass for part, share in self._shares)
        self.name = self.substance = " + ".join(f"{share:g} {part.name}" for part, share in self._shares)
        self.source = "; ".join(part.source for part in parts)
        self.R = sum(share * part.R for part, share in self._shares)
        self.T_range = max(part.T_range[0] for part in parts), min(part.T_range[1] for part in parts)
        self.T_floor, self.T_ceiling = max(p.T_floor for p in parts), min(p.T_ceiling for p in parts)
        self.T_start = min(max(part.T_start for part in parts), self.T_ceiling)
        self.rho_ceiling = min(part.rho_ceiling / share for part, share in self._shares)
        self.seam_gap = max(part.seam_gap for part in parts)
        self.reacts, self.is_foreign = any(p.reacts for p in parts), any(p.is_foreign for p in parts)
        take_condensation(self, parts)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parts, self.mass_fractions)

    @property
    def reacted_when_cold(self) -> bool:  # type: ignore[override]
        return any(part.reacted_when_cold for part in self.parts)

    def new_record(self) -> mixture.Mixture:
        return mixture.Mixture(
            **self.common_fields(),
            **part_fields(self.parts, self.mass_fractions, self.molar_mass),
            evaluate=mixture.evaluate_mixture,
            classify=mixture.classify_mixture,
            transport=cold.transport_mixture,
        )

    def lacks(self, name: str) -> str | None:
        reasons = (part.lacks(needed) for part in self.parts for needed in (name, "viscosity"))
        return next(filter(None, reasons), None)

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        sentences = []
        for part, share in self._shares:
            row = part.flash.call(TEMPERATURE, T, DENSITY, share * rho)
            sentences += part.explain(row[STATUS] % FAILED, T, share * rho, row[PRESSURE])
        return sentences

    def explain_transport(self, status: int, T: float, rho: float) -> list[str]:
        sentences = []
        for part, share in self._shares:
            own = part.job(states.transport_one).call(T, share * rho, math.nan)[-1]
            sentences += part.explain_transport(own & status, T, share * rho)
        return sentences

    def frozen_derivatives(self, T: Array, rho: Array) -> Array:
        each = [
            part.frozen_derivatives(T, share * rho) * [[1], [share], [share]] for part, share in self._shares
        ]
        return np.sum(each, axis=0)

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        total: dict[str, Array] = {}
        for part, share in self._shares:
            for name, moles in part.moles(T, share * rho).items():
                total[name] = total.get(name, 0.0) + share * moles
        return total

    def molar_masses(self) -> dict[str, float]:
        return {name: mass for part in self.parts for name, mass in part.molar_masses().items()}

    def elements(self) -> dict[str, float] | None:
        total: Counter[str] = Counter()
        for part, share in self._shares:
            if (own := part.elements()) is None:
                return None
            total.update({element: share * amount for element, amount in own.items()})
        return dict(total)

    def standard_states(self) -> dict[str, tuple[float, float]]:
        # The main part's, where two have one species
        parts = [part for part, _ in sorted(self._shares, key=lambda pair: pair[1])]
        return {name: values for part in parts for name, values in part.standard_states().items()}

    def critical_points(self) -> list[tuple[float, Fluid]]:
        moles = [(part, share * self.molar_mass / part.molar_mass) for part, share in self._shares]
        return [(x * own, fluid) for part, x in moles for own, fluid in part.critical_points()]

    def frozen_at(self, T: float, rho: float) -> Model:
        return MixtureModel(
            [part.frozen_at(T, share * rho) for part, share in self._shares], self.mass_fractions
        )


CompiledMixtureModel = MixtureModel  # pickles name it
