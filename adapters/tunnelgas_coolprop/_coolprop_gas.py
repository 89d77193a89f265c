"""Any pure fluid of the real CoolProp as a Gas."""

import math
import threading

import numpy as np

from tunnelgas import Gas, InputError, MissingPropertyError
from tunnelgas._arrays import Array, Value
from tunnelgas._codes import ABOVE_PRESSURES, NOT_GAS, OUTSIDE_TEMPERATURES, SUPERSATURATED
from tunnelgas._constants import SLACK
from tunnelgas._kernels.model import NOWHERE, Point
from tunnelgas._models.base import Model

from ._fluid_json import register
from ._real import coolprop


class CoolPropModel(Model):
    """It holds CoolProp to the gas phase, and so must find the edge of the gas region itself."""

    def __init__(self, backend: str, fluid: str) -> None:
        self._cp = coolprop()
        self._gas, self._saturated = (self._cp.AbstractState(backend, fluid) for _ in range(2))
        self._lock = threading.RLock()
        state = self._gas
        if len(state.fluid_names()) != 1:
            raise ValueError("it is a mixture; make a Gas of each part, and use tunnelgas.mixture")
        state.specify_phase(self._cp.iphase_gas)
        self.substance = state.fluid_names()[0]
        self.name = f"{backend}::{self.substance}"
        self.source = f"CoolProp {self._cp.get_global_param_string('version')}"
        self.molar_mass, self.R = state.molar_mass(), state.gas_constant() / state.molar_mass()
        self.T_range, self._p_max = (state.Tmin(), state.Tmax()), state.pmax()
        self.T_floor, self.T_ceiling = 0.3 * state.Tmin(), 3 * state.Tmax()
        self.T_liquid = self.T_critical = state.T_critical()
        self.T_start = min(1.5 * self.T_critical, state.Tmax())
        self._rho_critical = state.rhomass_critical()
        self.rho_ceiling = 3.5 * self._rho_critical

    def evaluate(self, T: float, rho: float) -> Point:
        cp, state = self._cp, self._gas
        with self._lock:
            try:
                state.update(cp.DmassT_INPUTS, rho, T)
                dp_dT = state.first_partial_deriv(cp.iP, cp.iT, cp.iDmass)
                dp_drho = state.first_partial_deriv(cp.iP, cp.iDmass, cp.iT)
                return Point(state.p(), state.umass(), state.smass(), dp_dT, dp_drho, state.cvmass())
            except ValueError:
                return NOWHERE

    def _dew_pressure(self, T: float) -> float:
        if not self.T_critical >= T:
            return math.inf
        lowest = self.T_range[0]
        if lowest > T:  # ln p goes on linearly in 1/T
            p, warmer = self._dew_pressure(lowest), self._dew_pressure(1.001 * lowest)
            return p * math.exp(math.log(warmer / p) * (1 - lowest / T) / (1 - 1 / 1.001))
        with self._lock:
            try:
                self._saturated.update(self._cp.QT_INPUTS, 1, T)
            except ValueError:  # within rounding of the critical point
                return self._saturated.p_critical()
            return self._saturated.p()

    def saturation_pressure(self, T: Array) -> Array:
        return np.array([self._dew_pressure(t) for t in T.tolist()])

    def _on_vapour_branch(self, T: float, rho: float, point: Point) -> bool:
        """Whether the isotherm is concave and rising all the way from zero density."""
        if rho >= self._rho_critical:
            return False
        if rho < 0.05 * self._rho_critical and 0.5 * self.R * T < point.dp_drho <= point.p / rho * SLACK:
            return True
        slopes = (self.evaluate(T, 0.1 * tenths * rho).dp_drho for tenths in range(1, 10))
        return all(point.dp_drho < slope < self.R * T for slope in slopes)

    def classify(self, T: float, rho: float, point: Point) -> int:
        if self.T_critical > T and not self._on_vapour_branch(T, rho, point):
            return NOT_GAS
        status = self.temperature_status(T)
        status |= ABOVE_PRESSURES if point.p > self._p_max * SLACK else 0
        return status | (SUPERSATURATED if point.p > self._dew_pressure(T) * SLACK else 0)

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        sentences = {
            OUTSIDE_TEMPERATURES: self.explain_temperature(T),
            ABOVE_PRESSURES: self.explain_pressure(p, self._p_max),
            SUPERSATURATED: self.explain_saturation(T, p, self._dew_pressure(T)),
        }
        return [sentence for bit, sentence in sentences.items() if status & bit]

    def _transport(self, name: str, T: Value, rho: Value) -> Value:
        values = np.full(np.shape(T), np.nan)
        with self._lock:
            for index, t in np.ndenumerate(T):
                try:
                    self._gas.update(self._cp.DmassT_INPUTS, np.asarray(rho)[index], t)
                    values[index] = getattr(self._gas, name)()
                except ValueError as error:
                    if "not available" in str(error):
                        raise MissingPropertyError(f"{self.name} has no {name} model") from None
        return values

    def viscosity(self, T: Value, rho: Value) -> Value:
        return self._transport("viscosity", T, rho)

    def conductivity(self, T: Value, rho: Value, cp: Value) -> Value:
        return self._transport("conductivity", T, rho)


def gas(name: str) -> Gas:
    """A pure fluid of the real CoolProp, such as "R134a" or "PR::Nitrogen", as a Gas."""
    if not isinstance(name, str):
        raise InputError(f"a fluid's name must be text, such as 'R134a', not {name!r}")
    backend, _, fluid = name.rpartition("::")
    if fluid.endswith("-tunnelgas"):  # as when a pickle opens in a new process
        register()
    try:
        model = CoolPropModel(backend or "HEOS", fluid)
    except ValueError as error:
        raise InputError(f"CoolProp's {name!r} cannot be a Gas: {error}") from None
    return Gas(model, (gas, (name,)))
