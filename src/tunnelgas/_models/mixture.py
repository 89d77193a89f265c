"""A mixture of gases that do not react with each other."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .._arrays import Array, Value
from .._kernels import mixture
from .._kernels.model import Point
from .base import Model
from .compiled import CompiledModel
from .pure import PureModel


class MixtureModel(Model):
    """Any models at their partial densities, with Wilke's rule for transport."""

    def __init__(self, parts: Sequence[Model], mass_fractions: Sequence[float]) -> None:
        self.parts, self.mass_fractions, self.part_count = tuple(parts), tuple(mass_fractions), len(parts)
        self._shares = tuple(zip(self.parts, self.mass_fractions, strict=True))
        self.molar_mass = 1 / sum(share / part.molar_mass for part, share in self._shares)
        self._mole_fractions = [share * self.molar_mass / part.molar_mass for part, share in self._shares]
        self.name = self.substance = " + ".join(f"{share:g} {part.name}" for part, share in self._shares)
        self.source = "; ".join(part.source for part in parts)
        self.R = sum(share * part.R for part, share in self._shares)
        self.T_range = max(part.T_range[0] for part in parts), min(part.T_range[1] for part in parts)
        self.T_floor, self.T_ceiling = max(p.T_floor for p in parts), min(p.T_ceiling for p in parts)
        self.T_start = min(max(part.T_start for part in parts), self.T_ceiling)
        self.T_liquid, self.T_critical = max(p.T_liquid for p in parts), max(p.T_critical for p in parts)
        self.rho_ceiling = min(part.rho_ceiling / share for part, share in self._shares)
        self.T_sound_curve = max(part.T_sound_curve for part in parts)
        self.reacts = any(part.reacts for part in parts)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parts, self.mass_fractions)

    def evaluate(self, T: float, rho: float) -> Point:
        return mixture.evaluate(self, T, rho)

    def classify(self, T: float, rho: float, point: Point) -> int:
        return mixture.classify(self, T, rho, point)

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        sentences = []
        for part, share in self._shares:
            point = part.evaluate(T, share * rho)
            sentences += part.explain(part.classify(T, share * rho, point), T, share * rho, point.p)
        return sentences

    def frozen_derivatives(self, T: Array, rho: Array) -> tuple[Array, Array, Array]:
        dp_dT, dp_drho, cv = np.zeros((3, len(T)))
        for part, share in self._shares:
            derivatives = part.frozen_derivatives(T, share * rho)
            dp_dT += derivatives[0]
            dp_drho += share * derivatives[1]
            cv += share * derivatives[2]
        return dp_dT, dp_drho, cv

    def residual(self, T: Array, rho: Array) -> Array:
        return np.sum(
            [share * p.R / self.R * p.residual(T, share * rho) for p, share in self._shares], axis=0
        )

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        total: dict[str, Array] = {}
        for part, share in self._shares:
            for name, moles in part.moles(T, share * rho).items():
                total[name] = total.get(name, 0.0) + share * moles
        return total

    def saturation_pressure(self, T: Array) -> Array:
        """The pressure at which the first part reaches its own saturation pressure."""
        pairs = zip(self.parts, self._mole_fractions, strict=True)
        return np.minimum.reduce([part.saturation_pressure(T) / x for part, x in pairs])

    def _wilke_weights(self, viscosities: list[Value]) -> Iterator[Value]:
        rows = list(zip(self._mole_fractions, (p.molar_mass for p in self.parts), viscosities, strict=True))
        for x_i, M_i, mu_i in rows:
            yield x_i / sum(
                x * (1 + np.sqrt(mu_i / mu) * (M / M_i) ** 0.25) ** 2 / math.sqrt(8 * (1 + M_i / M))
                for x, M, mu in rows
            )

    def _viscosities(self, T: Value, rho: Value) -> list[Value]:
        return [_positive(part.viscosity(T, share * rho)) for part, share in self._shares]

    def viscosity(self, T: Value, rho: Value) -> Value:
        viscosities = self._viscosities(T, rho)
        return sum(w * mu for w, mu in zip(self._wilke_weights(viscosities), viscosities, strict=True))

    def conductivity(self, T: Value, rho: Value, cp: Value) -> Value:
        """Wassiljewa's sum with Mason and Saxena's coefficients, which are Wilke's."""
        weights = self._wilke_weights(self._viscosities(T, rho))
        return sum(
            weight * _positive(part.conductivity(T, share * rho, _part_cp(part, T, share * rho)))
            for weight, (part, share) in zip(weights, self._shares, strict=True)
        )

    def transport_ranges(self) -> dict[str, tuple[float, float]]:
        return {name: limits for part in self.parts for name, limits in part.transport_ranges().items()}


def _positive(values: Value) -> Value:
    """NaN where a part's law has failed, so that the other parts cannot hide it."""
    return np.where(values > 0, values, np.nan)


def _part_cp(part: Model, T: Value, rho: Value) -> Value:
    dp_dT, dp_drho, cv = (x.reshape(np.shape(T)) for x in part.frozen_derivatives(np.ravel(T), np.ravel(rho)))
    return cv + T * (dp_dT / rho) ** 2 / dp_drho


class CompiledMixtureModel(CompiledModel, MixtureModel):
    """The same, at compiled speed, when every part is one of our pure gases."""

    def __init__(self, parts: Sequence[PureModel], mass_fractions: Sequence[float]) -> None:
        super().__init__(parts, mass_fractions)
        record = self.allocate(mixture.DTYPE, mixture.LAYOUT)
        record.part_count = len(parts)
        record.mass_fractions[: len(parts)] = mass_fractions
        record.addresses[: len(parts)] = [part.address for part in parts]


def mixture_model(parts: Sequence[Model], mass_fractions: Sequence[float]) -> MixtureModel:
    pure_parts = [part for part in parts if isinstance(part, PureModel)]
    if len(pure_parts) == len(parts) <= mixture.MAX_PARTS:
        return CompiledMixtureModel(pure_parts, mass_fractions)
    return MixtureModel(parts, mass_fractions)
