"""A pure gas of fixed composition."""

import copy
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.arrays import Array
from .._base.caching import cached_property
from .._base.codes import DENSITY, FAR_OFF, TEMPERATURE
from .._base.errors import MissingPropertyError
from .._engine.language import WIDTH
from .._kernels.chemistry import guesses
from .._kernels.model import VIBRATION_HELD, ModelRecord, TransportRow
from .._kernels.thermo import frozen_vibration, pure
from .._kernels.thermo.ideal import ideal_part
from .._kernels.transport import cold
from ..forms import Fluid, GasData, IdealPart, Multiparameter, Reference, Transport
from . import blend, records
from .base import DILUTE_DENSITY
from .blend import Component
from .foreign import ForeignModel, plain_transport
from .from_data import DataModel
from .simd import FixedGas

# Nearer its covolume, a cubic equation's pressure swamps every other variable.
_TIGHTEST_PACKING = 0.95
_THINNEST = 1e-60  # kg/m3, where even a very cold gas is ideal


class PureModel(DataModel):
    is_pure = is_stateless = True
    held_size = WIDTH

    def __init__(self, data: GasData, peer: ForeignModel | None = None) -> None:
        super().__init__(data, peer)
        self._rho_liquid, self.is_reference = math.inf, isinstance(data.residual, Multiparameter)
        self.is_atomic = data.rigid_cv == 1.5
        if fluid := data.fluid:
            curve, self.T_critical = fluid.saturation, fluid.T_critical
            self.T_sound_curve = 0.0 if curve.sublimation or curve.sublimation_point else curve.T_low
        if isinstance(data.residual, Multiparameter):
            assert fluid is not None
            self.T_liquid, self._rho_liquid = fluid.T_critical, fluid.rho_critical
            self.rho_ceiling = data.residual.densest * data.residual.rho_reducing
        elif data.residual:
            self.T_liquid, self._rho_liquid = data.residual.critical_state(data.R)
            self.rho_ceiling = _TIGHTEST_PACKING / data.residual.b
        self.T_start = max(min(max(500.0, 1.5 * self.T_liquid), self.T_ceiling), self.T_floor)

    def lacks(self, name: str) -> str | None:
        if self.peer:
            return self.peer.lacks(name)
        return None if self.data.transport else super().lacks(name)

    def fixed_gas(self) -> FixedGas:
        return [(self.R, self._record.ideal)], math.inf

    def one_transport(self, name: str, T: Array, rho: Array) -> Array | None:
        return self.peer.one_transport(name, T, rho) if self.peer else None

    def critical_points(self) -> list[tuple[float, Fluid]]:
        return [(1.0, self.data.fluid)] if self.data.fluid else []

    def components(self) -> list[Component]:
        data, best = self.data, self.data.reference_equation
        if self.is_reference:
            return [blend.of_reference(data, 1 / self.molar_mass, self)]
        if best and isinstance(best.residual, Multiparameter):
            return [blend.of_reference(best, 1 / self.molar_mass)]
        T, rho = (
            (data.fluid.T_critical, data.fluid.rho_critical)
            if data.fluid
            else (self.T_liquid, self._rho_liquid)
        )
        return [blend.like_nitrogen(self.molar_mass, T, rho)] if T else []

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        if not (status & FAR_OFF and pure.decomposes(self._record, T, p)):
            return super().explain(status, T, rho, p)
        verb = "decompose by cracking" if self.substance == "CH4" else "decompose"
        cause = (
            f"at T = {T:g} K, p = {p:g} Pa, {self.substance} starts to {verb}, which {self.name} leaves out"
        )
        return [*super().explain(status & ~FAR_OFF, T, rho, p), cause]

    def _dense_from_peer(self, record: pure.Pure, T: float, rho: float) -> TransportRow:
        dense, thin = (record.transport(record, T, density, math.nan) for density in (rho, DILUTE_DENSITY))
        return TransportRow(dense.mu - thin.mu, dense.k - thin.k, dense.k - thin.k, dense.status)

    def dilute_record(self, held: Array | None = None) -> ModelRecord:
        record: Any = super().dilute_record(held)
        record.has_reference = 0
        if peer := self.peer:
            record.transport = plain_transport(lambda T, rho: peer.transport(T, DILUTE_DENSITY))
        elif laws := self.data.transport:
            record.laws = records.laws_record(Transport(laws.viscosity, laws.conductivity))
        return record

    def new_record(self, held: Array | None = None) -> pure.Pure:
        if not self.is_holding:
            return self._record
        record = copy.copy(self._record)
        record.held = np.zeros(self.held_size) if held is None else held
        record.evaluate, record.classify = frozen_vibration.evaluate_frozen, frozen_vibration.classify_frozen
        if not self.peer:
            record.transport = frozen_vibration.transport_frozen
        return record

    def hold_vibration(self, rows: Array, T: Array) -> None:
        if self.data.rigid_cv is None:
            raise MissingPropertyError(f"{self.name} cannot hold its vibration: its data have no rigid_cv")
        fresh, rigid = rows[:, VIBRATION_HELD] == 0, self.R * self.data.rigid_cv
        thin = self.solve_many(TEMPERATURE, T, DENSITY, np.full(len(T), _THINNEST))
        s = thin.s + self.R * np.log(_THINNEST * self.R) - rigid * np.log(T)
        rows[fresh, :3] = np.transpose([1 + 0 * T, thin.u - rigid * T, s])[fresh]

    @cached_property
    def _record(self) -> pure.Pure:
        data = self.data
        assert isinstance(data.thermo, IdealPart)
        record = pure.Pure(
            **self.common_fields(),
            evaluate=pure.evaluate_pure,
            classify=pure.classify_pure,
            dew_pressure=pure.dew_pressure_pure,
            departure=pure.departure_pure,
            transport=plain_transport(self.peer.transport) if self.peer else cold.transport_pure,
            ideal=records.ideal_record(data.thermo),
            dense_transport=self._dense_from_peer if self.peer else cold.dense_addition,
            T_decomposing=(*data.decomposition, math.inf)[0],
            theta_decomposing=(*data.decomposition[1:], math.inf)[0],
            rigid_cv=data.rigid_cv or math.nan,
            assumes_ideal=int(data.residual is None),
            has_reference=0,
        )
        if data.fluid:
            record.saturation = records.saturation_record(data.fluid)
        if data.transport:
            record.laws = records.laws_record(data.transport)
        with np.errstate(all="ignore"):
            if data.reference:
                self._shift_to(record, data.reference)
            record.residual = records.residual_record(data.residual, self.R, self._rho_liquid)
            if data.reference_equation:
                self._hold_against(record, PureModel(data.reference_equation).new_record())
        if data.residual:
            is_cubic = not isinstance(data.residual, Multiparameter)
            record.guess_density = pure.guess_cubic if is_cubic else guesses.real_density
        return record

    def _shift_to(self, record: pure.Pure, reference: Reference) -> None:
        record.residual = records.residual_record(reference.residual, self.R, math.inf)
        point = pure.evaluate_pure(record, reference.T, reference.rho)
        for piece in record.ideal.pieces:
            piece.entropy += (reference.s - point.s) / self.R
            if reference.h is not None:
                piece.enthalpy += (reference.h - point.u - point.p / reference.rho) / self.R

    def _hold_against(self, record: pure.Pure, reference: pure.Pure) -> None:
        """Find where the dilute gas needs no comparison, which keeps that cheap."""
        record.has_reference, record.reference = 1, reference
        record.T_true_low, record.T_true_high = self._agreement(
            record, lambda gas, T: ideal_part(gas.ideal, T, math.log(T))[0], 0.5 * pure.CALORIC_TOLERANCE
        )
        if self.data.transport and "laws" in vars(reference):
            record.T_transport_low, record.T_transport_high = self._agreement(
                record, lambda gas, T: cold.dilute_transport(gas, T, math.nan), 0.5 * cold.TRANSPORT_TOLERANCE
            )
        else:
            record.T_transport_low, record.T_transport_high = -1.0, -1.0

    def _agreement(
        self, record: pure.Pure, value: Callable[[pure.Pure, float], object], tolerance: float
    ) -> tuple[float, float]:
        """The longest run of temperatures over which a value is near the reference's."""
        best = run = (0.0, 0.0)
        for T in np.geomspace(*self.T_range, 12):
            near = np.all(np.abs(np.divide(value(record, T), value(record.reference, T)) - 1) < tolerance)  # type: ignore[call-overload]
            run = (run[0] or T, T) if near else (0.0, 0.0)
            best = max(best, run, key=lambda ends: ends[1] - ends[0])
        return best
