"""A mixture of gases that do not react with each other."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.caching import cached_property
from .._base.codes import (
    ABOVE_PRESSURES,
    BEYOND_DATA,
    DENSE_MIXTURE,
    FAR_OFF,
    NEAR_CRITICAL,
    OUTSIDE_TEMPERATURES,
    SUPERSATURATED,
)
from .._engine.language import padded, zeros
from .._kernels import states
from .._kernels.chemistry import guesses
from .._kernels.model import ModelRecord, classify, evaluate
from .._kernels.thermo import mixture
from .._kernels.transport import cold
from ..forms import Fluid
from .base import Model
from .blend import NO_BLEND, Blend, Component
from .foreign import ForeignModel, plain_transport
from .records import residual_record
from .simd import FixedGas


def _summed(shares: Iterable[tuple[float, dict[str, Array]]]) -> dict[str, Array]:
    total: dict[str, Array] = {}
    for share, moles in shares:
        for name, amount in moles.items():
            total[name] = total.get(name, 0.0) + share * amount
    return total


def name_of(fractions: Sequence[tuple[str, float]], basis: str) -> str:
    """Such as "0.9 He:real + 0.1 Ar:real by mole". A part that is a mixture stands in brackets."""
    terms = [f"{x:g} ({name})" if " + " in name else f"{x:g} {name}" for name, x in fractions]
    return " + ".join(terms) + (f" by {basis}" if len(terms) > 1 else "")


class MixedModel(Model):
    """What a mixture and a reacting gas share: they are made of parts, whose cold gases may blend."""

    parts: Sequence[Model]
    mass_fractions: list[float]
    _blend: Blend | None

    def _take_parts(self, parts: Sequence[Model], mass_fractions: Sequence[float], cold_moles: float) -> None:
        """`cold_moles` is in a kilogram."""
        self.parts, self._shares = tuple(parts), tuple(zip(parts, mass_fractions, strict=True))
        # For each component, its part's place and its moles in a kilogram of that part
        self._sources = [(i, gas.moles) for i, part in enumerate(parts) for gas in part.components()]
        self._blend = Blend(self.components()) if self._sources else None
        self._is_whole = bool(self._blend and self._blend.moles > 0.999 * cold_moles)
        self.is_reference = self._is_whole and all(part.is_reference for part in parts)
        if parts:
            first = max(parts, key=lambda part: part.T_critical)
            self.T_critical, self.T_sound_curve = first.T_critical, first.T_sound_curve
            self.T_splitting = self.T_critical * (1.1 if self._blend and self._blend.is_immiscible else 1)
        self._take_fractions(mass_fractions, cold_moles)

    def _take_fractions(self, mass_fractions: Sequence[float], cold_moles: float) -> None:
        """Set every number that depends on them."""
        self.mass_fractions = list(mass_fractions)
        self._shares = tuple(zip(self.parts, mass_fractions, strict=True))
        self._mole_fractions = [share / part.molar_mass / cold_moles for part, share in self._shares]
        if self._blend:
            self._blend.take([mass_fractions[i] * moles for i, moles in self._sources])
        if self._blend and self.is_reference:
            self.T_liquid, self.rho_ceiling = self._blend.T_liquid, self._blend.rho_ceiling
        elif self.parts:
            self.T_liquid = max(part.T_liquid for part in self.parts)
            self.rho_ceiling = min(part.rho_ceiling / share for part, share in self._shares)

    def components(self) -> list[Component]:
        return [
            component._replace(moles=share * component.moles)
            for part, share in self._shares
            for component in part.components()
        ]

    def critical_points(self) -> list[tuple[float, Fluid]]:
        parts = zip(self._mole_fractions, self.parts, strict=True)
        return [(x * fraction, fluid) for x, part in parts for fraction, fluid in part.critical_points()]

    @cached_property
    def _equation_fields(self) -> dict[str, object]:
        blend, residual, rivals = self._blend, residual_record(None, self.R, math.inf), []
        if blend and self.is_reference:
            residual, *rivals = blend.residuals()
        elif blend and len(self._sources) > 1:
            rivals = blend.residuals()
        return {
            "is_blended": int(self.is_reference),
            "residual": residual,
            "rival_count": len(rivals),
            "rivals": rivals,
        }

    def _mixture_fields(self, parts: list[ModelRecord]) -> dict[str, object]:
        blend = self._blend or NO_BLEND
        return {
            **self.common_fields(),
            **self._equation_fields,
            **blend.critical_fields(self._is_whole),
            **(blend if self.is_reference else NO_BLEND).dense_fields(),
            "T_splitting": self.T_splitting,
            "count": len(parts),
            "parts": parts,
            "mass_fractions": padded(self.mass_fractions),
            "mole_fractions": padded(self._mole_fractions),
            "dew_pressure": mixture.dew_pressure_mixture,
            "departure": mixture.departure_mixture,
            **{
                name: zeros(len(parts)) for name in ("viscosities", "conductivities", "frozen_conductivities")
            },
        }

    def dilute_record(self, held: Array | None = None) -> ModelRecord:
        record: Any = super().dilute_record(held)
        record.rival_count = record.dense_count = 0
        return record

    def _explain_doubt(self, T: float, rho: float, p: float) -> list[str]:
        with np.errstate(all="ignore"):
            if not mixture.has_rival(
                self.scratch_record(), np.float64(T), np.float64(rho), self.point(T, rho)
            ):
                return []
        cause, advice = "no data tell how its unlike molecules interact", ""
        if not self.is_reference:
            cause, advice = (
                "Dalton's rule leaves out the forces between unlike molecules",
                "; mix the :real models",
            )
        return [
            f"at T = {T:g} K, p = {p:g} Pa, {self.name} may be over 5 % off in density, cp or sound speed, "
            f"as {cause}{advice}"
        ]


class MixtureModel(MixedModel):
    """Any models, with Wilke's rule for transport. A `peer` gives the name and the transport in their
    place."""

    def __init__(
        self, parts: Sequence[Model], mass_fractions: Sequence[float], peer: ForeignModel | None = None
    ) -> None:
        self.molar_mass = 1 / sum(
            share / part.molar_mass for part, share in zip(parts, mass_fractions, strict=True)
        )
        self.T_range = max(part.T_range[0] for part in parts), min(part.T_range[1] for part in parts)
        self.T_floor, self.T_ceiling = max(p.T_floor for p in parts), min(p.T_ceiling for p in parts)
        self._take_parts(parts, mass_fractions, 1 / self.molar_mass)
        self.T_start = min(max(part.T_start for part in parts), self.T_ceiling)
        self.peer, self.held_size = peer, sum(part.held_size for part in parts)
        self.name = self.substance = name_of([(part.name, share) for part, share in self._shares], "mass")
        if peer:
            self.name = peer.name
        self.source = "; ".join(part.source for part in parts)
        self.is_atomic = all(part.is_atomic for part in parts)
        self.relaxes_quickly = any(p.relaxes_quickly or not (p.reacts or p.is_atomic) for p in parts)
        self.seam_gap = max(part.seam_gap for part in parts)
        self.reacts, self.is_foreign = any(p.reacts for p in parts), any(p.is_foreign for p in parts)

    def _take_fractions(self, mass_fractions: Sequence[float], cold_moles: float) -> None:
        super()._take_fractions(mass_fractions, cold_moles)
        self.R = sum([share * part.R for part, share in self._shares])
        inverse = sum([x / part.p_max for x, part in zip(self._mole_fractions, self.parts, strict=True)])
        self.p_max = 1 / inverse if self.is_reference and inverse else math.inf

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.parts, self.mass_fractions)

    @property
    def reacted_when_cold(self) -> bool:  # type: ignore[override]
        return any(part.reacted_when_cold for part in self.parts)

    def fixed_gas(self) -> FixedGas | None:
        if None in (each := [part.fixed_gas() for part in self.parts]):
            return None
        found = [
            (share, ideal_parts)
            for share, ideal_parts in zip(self.mass_fractions, each, strict=True)
            if ideal_parts
        ]
        return [(share * R, ideal) for share, ideal_parts in found for R, ideal in ideal_parts[0]], min(
            ideal_parts[1] for _, ideal_parts in found
        )

    def _split(self, rows: Array) -> Iterator[tuple[Model, float, Array]]:
        """Each part, with its share and its own columns of these rows."""
        edges = np.cumsum([0, *(part.held_size for part in self.parts)])
        for (part, share), first, last in zip(self._shares, edges, edges[1:], strict=False):
            yield part, share, rows[..., first:last]

    def composition_rows(self, T: Array, rho: Array) -> Array:
        return np.hstack([part.composition_rows(T, share * rho) for part, share in self._shares])

    def hold_vibration(self, rows: Array, T: Array) -> None:
        for part, _, part_rows in self._split(rows):
            part.hold_vibration(part_rows, T)

    def held_moles(self, rows: Array) -> dict[str, Array]:
        return _summed((share, part.held_moles(part_rows)) for part, share, part_rows in self._split(rows))

    def new_record(self, held: Array | None = None) -> mixture.Mixture:
        held, parts = zeros(self.held_size) if held is None else held, []
        for part, _, part_rows in self._split(held):
            model, row = (part.holding, part_rows) if self.is_holding else (part, None)
            parts.append(model.dilute_record(row) if self.is_reference else model.new_record(row))
        record = mixture.Mixture(
            held=held,
            **self._mixture_fields(parts),
            evaluate=mixture.evaluate_mixture,
            classify=mixture.classify_mixture,
            transport=plain_transport(self.peer.transport) if self.peer else cold.transport_mixture,
        )
        if self.is_reference:
            record.guess_density = guesses.real_density
        if self.reacts and not self.is_foreign:
            record.guess_state = guesses.guess_cool_or_hot
        return record

    def lacks(self, name: str) -> str | None:
        reasons = (part.lacks(needed) for part in self.parts for needed in (name, "viscosity"))
        return next(filter(None, reasons), None)

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        whole = status & (OUTSIDE_TEMPERATURES | (ABOVE_PRESSURES if p > self.p_max else 0))
        sentences = super().explain(whole, T, rho, p)
        dew_T = min(T, self.T_critical) if self.T_splitting > T else T
        condenses = status & SUPERSATURATED and p > (dew := self.dew_pressure(dew_T))
        if condenses:
            first = min(
                zip(self.parts, self._mole_fractions, strict=True),
                key=lambda pair: pair[0].dew_pressure(dew_T) / pair[1],
            )[0]
            sentences.append(
                f"{first.substance} may condense out of {self.name}, which at T = {T:g} K, p = {p:g} Pa is "
                f"above its saturation pressure, {dew:g} Pa"
            )
        records = self.scratch_record().parts
        for record, (part, share) in zip(records, self._shares, strict=True):
            with np.errstate(all="ignore"):
                point = evaluate(record, np.float64(T), np.float64(share * rho))
                part_status = classify(record, np.float64(T), np.float64(share * rho), point)
            part_status &= status & ~whole
            sentences += part.explain(
                part_status & ~SUPERSATURATED if condenses else part_status, T, share * rho, point.p
            )
        return sentences + (self._explain_doubt(T, rho, p) if status & FAR_OFF else [])

    def explain_transport(self, status: int, T: float, rho: float) -> list[str]:
        whole = status & (NEAR_CRITICAL | BEYOND_DATA | DENSE_MIXTURE) if self.is_reference else 0
        sentences = super().explain_transport(whole, T, rho)
        for part, share in self._shares if status & ~whole else ():
            part_status = part.job(states.transport_one).call(T, share * rho, math.nan)[-1]
            sentences += part.explain_transport(part_status & status & ~whole, T, share * rho)
        return sentences

    def reaction_derivatives(self, T: Array, rho: Array) -> Array:
        each = [
            part.reaction_derivatives(T, share * rho) * [[1], [share], [share]]
            for part, share in self._shares
        ]
        return np.sum(each, axis=0)

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        return _summed((share, part.moles(T, share * rho)) for part, share in self._shares)

    def molar_masses(self) -> dict[str, float]:
        return {name: mass for part in self.parts for name, mass in part.molar_masses().items()}

    def elements(self) -> dict[str, float] | None:
        total: Counter[str] = Counter()
        for part, share in self._shares:
            if (atoms := part.elements()) is None:
                return None
            total.update({element: share * amount for element, amount in atoms.items()})
        return dict(total)

    def standard_states(self) -> dict[str, tuple[float, float]]:
        # The main part's, where two have one species
        parts = [part for part, _ in sorted(self._shares, key=lambda pair: pair[1])]
        return {name: values for part in parts for name, values in part.standard_states().items()}


CompiledMixtureModel = MixtureModel  # pickles name it
