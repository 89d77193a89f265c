"""A model that another library evaluates, state by state. The kernels then run as plain Python."""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from .._base.arrays import Array, Value
from .._base.codes import NOT_GAS, SUPERSATURATED
from .._base.constants import SLACK
from .._base.errors import note_peer_fault
from .._kernels import model as kernels
from .._kernels.model import NOWHERE, Point, TransportRow
from .._kernels.thermo.residual import NO_RESIDUAL
from .._kernels.thermo.saturation import solid_term
from .base import DILUTE_DENSITY, Model
from .blend import Component, like_nitrogen


def plain_transport(transport: Callable[[float, float], tuple[Any, ...]]) -> Callable[..., TransportRow]:
    """For a record's field, from a function of T and rho to mu, k and the status bits."""

    def transport_of(record: kernels.ModelRecord, T: float, rho: float, cv: float) -> TransportRow:
        mu, k, status = transport(float(T), float(rho))
        return TransportRow(np.float64(mu), np.float64(k), np.float64(k), status)

    return transport_of


class ForeignModel(Model):
    is_foreign = is_stateless = True
    transport_fits: dict[str, Value] | None = None  # by species, if its transport is that of `Fits`
    rho_liquid = math.inf  # below T_liquid, no vapour is as dense

    @abstractmethod
    def values(self, T: float, rho: float, moles: Array | None = None) -> Sequence[float] | None:
        """The fields of a Point, if there are any; at these amounts of its species, if they are given. A
        fault of the peer's goes to `note_fault` too."""

    @abstractmethod
    def dew_pressure(self, T: float) -> float: ...

    @abstractmethod
    def transport(self, T: float, rho: float, moles: Array | None = None) -> tuple[float, float, int]:
        """mu, k and their status bits."""

    note_fault = staticmethod(note_peer_fault)

    def evaluate(self, T: float, rho: float, moles: Array | None = None) -> Point:
        return Point(*np.array(self.values(float(T), float(rho), moles) or NOWHERE, float))

    @staticmethod
    def over_solid(T: float, T_triple: float, terms: Iterable[tuple[float, float]]) -> float:
        """The vapour pressure over that of the triple point, by a SaturationCurve's `sublimation`."""
        return math.exp(T_triple / T * sum(solid_term(c, e, 1 - T / T_triple) for c, e in terms))

    def components(self) -> list[Component]:
        return [like_nitrogen(self.molar_mass, self.T_liquid, self.rho_liquid)] if self.T_liquid else []

    def _departure(self, record: kernels.ModelRecord, T: float, rho: float) -> kernels.Derivatives:
        """From its distance to the thin gas."""
        if not self.T_liquid:
            return NO_RESIDUAL
        real, thin, R = self.evaluate(T, rho), self.evaluate(T, DILUTE_DENSITY), self.R
        d, t = real.p / (rho * R * T) - 1, (real.u - thin.u) / (R * T)
        alpha = t - (real.s - thin.s) / R - math.log(rho / DILUTE_DENSITY)
        dd, tt = real.dp_drho / (R * T) - 1 - d, t - (real.cv - thin.cv) / R
        return kernels.Derivatives(alpha, d, dd, t, tt, 1 + d - real.dp_dT / (rho * R))

    def is_vapour(self, T: float, rho: float, point: Point) -> bool:
        return rho < self.rho_liquid

    def _classify(self, record: kernels.ModelRecord, T: float, rho: float, point: Point) -> int:
        if self.T_liquid > T and not self.is_vapour(T, rho, point):
            return NOT_GAS
        condensing = self.T_critical > T and point.p > self.dew_pressure(T) * SLACK
        return kernels.range_status(record, T, rho, point.p) | (SUPERSATURATED if condensing else 0)

    def composition_rows(self, T: Array, rho: Array) -> Array:
        return np.transpose(list(self.moles(T, rho).values())) if self.held_size else np.zeros((len(T), 0))

    def held_moles(self, rows: Array) -> dict[str, Array]:
        return (
            dict(zip(self.molar_masses(), rows.T, strict=True))
            if self.held_size
            else super().held_moles(rows)
        )

    def new_record(self, held: Array | None = None) -> kernels.ModelRecord:
        if self.is_holding and held is None:
            held = np.zeros(self.held_size)
        moles = held if self.is_holding else None
        return kernels.ModelRecord(
            held=held,
            **self.common_fields(),
            evaluate=lambda _, T, rho: self.evaluate(T, rho, moles),
            classify=self._classify,
            departure=self._departure,
            dew_pressure=lambda _, T: np.float64(self.dew_pressure(float(T))),
            transport=plain_transport(lambda T, rho: self.transport(T, rho, moles)),
        )
