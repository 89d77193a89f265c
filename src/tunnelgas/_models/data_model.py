"""What the pure and the reacting models share: a GasData with its range and saturation curve."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types

from .._arrays import Array
from .._codes import ABOVE_PRESSURES, NOT_IDEAL, OUTSIDE_DENSITIES, OUTSIDE_TEMPERATURES, SUPERSATURATED
from .._forms import Fluid, GasData
from .._kernels import limits
from .compiled import INPUT, CompiledModel


class DataModel(CompiledModel):
    """A compiled model built from a GasData."""

    record: Any

    def __init__(self, data: GasData) -> None:
        self.data = data
        self.name, self.substance, self.source = data.name, data.substance, data.source
        self.molar_mass, self.R = data.molar_mass, data.R
        self.T_range, self.relaxation_time = data.T_range, data.relaxation_time
        self.T_floor, self.T_ceiling = data.T_computable
        self.T_critical = data.fluid.T_critical if data.fluid else 0.0
        if data.fluid and not (data.fluid.saturation.sublimation or data.fluid.saturation.sublimation_point):
            self.T_sound_curve = data.fluid.saturation.T_low

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.data,)

    def store_limits(self) -> None:
        record, data = self.record, self.data
        record.T_min, record.T_max = data.T_range
        record.rho_min, record.rho_max = data.rho_range
        record.p_max = data.p_max
        if data.fluid:
            record.assumes_ideal = data.residual is None
            self._store_fluid(data.fluid)

    def _store_fluid(self, fluid: Fluid) -> None:
        record, curve = self.record, fluid.saturation
        record.T_critical, record.p_critical = fluid.T_critical, fluid.p_critical
        record.acentric_factor = fluid.acentric_factor
        record.T_curve_low = T = curve.T_low
        near_critical = curve.near_critical or (0, 0, 0)
        record.curve[:] = (curve.constant, curve.inverse, curve.logarithm, curve.linear, *near_critical)
        record.curve_series[: len(curve.series)] = curve.series
        if curve.sublimation_point:
            other_T, other_log_p = curve.sublimation_point[0], math.log(curve.sublimation_point[1])
        else:
            other_T, other_log_p = T + 0.01, limits.log_saturation_pressure(record, T + 0.01)
        record.curve_slope = (other_log_p - limits.log_saturation_pressure(record, T)) / (1 / T - 1 / other_T)

    @functools.cached_property
    def _saturation_pressures(self) -> Callable[..., None]:
        return self.bind(limits.saturation_pressures, INPUT, types.float64[::1])

    def saturation_pressure(self, T: Array) -> Array:
        out = np.empty(len(T))
        self._saturation_pressures(T, out)
        return out

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        data = self.data
        state = f"T = {T:g} K, p = {p:g} Pa"
        sentences = []
        if status & OUTSIDE_TEMPERATURES:
            sentences.append(self.explain_temperature(T))
        if status & ABOVE_PRESSURES:
            sentences.append(self.explain_pressure(p, data.p_max))
        if status & OUTSIDE_DENSITIES:
            low, high = data.rho_range
            sentences.append(
                f"rho = {rho:g} kg/m3 is outside {low:g}-{high:g} kg/m3, the range of {self.name}"
            )
        if status & NOT_IDEAL:
            sentences.append(
                f"{self.name} is an ideal gas, but at {state} the real Z is estimated to be more than "
                f"{100 * limits.IDEAL_TOLERANCE:g} % from 1"
            )
        if status & SUPERSATURATED:
            saturation = math.exp(limits.log_saturation_pressure(self.record, T))
            sentences.append(self.explain_saturation(T, p, saturation))
        too_hot = status & OUTSIDE_TEMPERATURES and data.T_range[1] < T <= 1100
        if data.better_model and (too_hot or status & (ABOVE_PRESSURES | NOT_IDEAL)):
            sentences.append(f"{data.better_model} is a better model here")
        return sentences
