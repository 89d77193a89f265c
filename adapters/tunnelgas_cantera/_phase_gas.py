"""Any Cantera phase as a Gas, frozen or in equilibrium."""

import math
import threading
import warnings
from collections.abc import Callable
from typing import Any

import cantera as ct
import numpy as np

from tunnelgas import Gas, InputError
from tunnelgas._arrays import Array, Value
from tunnelgas._codes import NOT_GAS, OUTSIDE_TEMPERATURES, SUPERSATURATED
from tunnelgas._constants import SLACK
from tunnelgas._errors import warn
from tunnelgas._kernels.model import NOWHERE, Point
from tunnelgas._models.base import Model

from ._snapshot import Snapshot

_MODELS = ("ideal-gas", "Redlich-Kwong", "Peng-Robinson", "pure-fluid")
_STEP = 2e-4  # in ln T and ln rho, for the derivatives of the composition
_TOLERANCE = 1e-12


class PhaseModel(Model):
    """It works on a private copy of the phase, one thread at a time."""

    def __init__(self, phase: ct.ThermoPhase, equilibrium: bool) -> None:
        self._phase, self._lock = phase, threading.RLock()
        self._start = phase.Y
        self._atoms = np.array(
            [[phase.n_atoms(k, m) for m in range(phase.n_elements)] for k in range(phase.n_species)]
        )
        self._ideal = phase.thermo_model == "ideal-gas"
        self.reacts = equilibrium
        self.substance = phase.name
        self.name = f"{phase.name}:cantera-{'equilibrium' if equilibrium else 'frozen'}"
        self.source = f"Cantera {ct.__version__}"
        self.molar_mass = phase.mean_molecular_weight / 1e3
        self.R = ct.gas_constant / phase.mean_molecular_weight
        self.T_range = phase.min_temp, phase.max_temp
        self.T_floor, self.T_ceiling = max(phase.min_temp / 10, 1.0), min(2 * phase.max_temp, 1e6)
        if phase.thermo_model == "pure-fluid":  # which refuses to extrapolate
            self.T_floor, self.T_ceiling = self.T_range
        if not self._ideal:
            self._rho_critical, self.T_liquid = phase.critical_density, phase.critical_temperature
            self.rho_ceiling = 3.8 * self._rho_critical  # just short of a cubic's covolume
            if np.count_nonzero(self._start) == 1 and not equilibrium:
                self.T_critical = self.T_liquid
        self.T_start = min(max(1000.0, 1.5 * self.T_liquid), phase.max_temp)

    def _move_to(self, T: float, rho: float) -> None:
        self._phase.TDY = T, rho, self._start
        if self.reacts and self.T_range[0] <= T <= self.T_range[1]:
            self._phase.equilibrate("TV", rtol=_TOLERANCE)
        elif self.reacts:
            with warnings.catch_warnings(action="ignore"):  # only results warn
                self._phase.equilibrate("TV", rtol=_TOLERANCE)

    def _frozen_point(self) -> Point:
        phase = self._phase
        T, rho, p = phase.T, phase.density, phase.P
        if self._ideal:
            dp_dT, dp_drho = p / T, p / rho
        else:
            compressibility = phase.isothermal_compressibility
            dp_dT, dp_drho = phase.thermal_expansion_coeff / compressibility, 1 / (rho * compressibility)
        return Point(p, phase.int_energy_mass, phase.entropy_mass, dp_dT, dp_drho, phase.cv_mass)

    def _reaction_slopes(self, T: float, rho: float, log_T: float, log_rho: float) -> Array:
        """The change in p and u that the shift in composition alone makes, for a unit step.

        Differencing the composition, and not the whole state, keeps the polynomials' seams out of it.
        """
        ends = []
        for step in (_STEP, -_STEP):
            self._move_to(T * math.exp(step * log_T), rho * math.exp(step * log_rho))
            self._phase.TD = T, rho
            ends.append([self._phase.P, self._phase.int_energy_mass])
        return np.subtract(ends[0], ends[1]) / (2 * _STEP)

    def _ideal_reaction_slopes(self) -> tuple[float, float, float]:
        """The slopes of p and u in ln T, and of p in ln rho, with no differencing.

        Each ln(amount) moves with its own energy or with the volume, less what the element balances forbid.
        """
        phase = self._phase
        weight = np.sqrt(phase.Y / phase.molecular_weights)
        free = weight[:, None] * np.column_stack([phase.standard_int_energies_RT, -np.ones_like(weight)])
        balances = weight[:, None] * self._atoms
        by_T, by_rho = (free - balances @ np.linalg.lstsq(balances, free)[0]).T
        RT = ct.gas_constant * phase.T
        return (
            float(phase.density * RT * weight @ by_T),
            float(RT * by_T @ by_T),
            float(phase.density * RT * weight @ by_rho),
        )

    def evaluate(self, T: float, rho: float) -> Point:
        with self._lock:
            try:
                self._move_to(T, rho)
                point = self._frozen_point()
                if not self.reacts:
                    return point
                if self._ideal:
                    p_T, u_T, p_rho = self._ideal_reaction_slopes()
                else:
                    p_T, u_T = self._reaction_slopes(T, rho, 1, 0).tolist()
                    p_rho, _ = self._reaction_slopes(T, rho, 0, 1).tolist()
            except (ct.CanteraError, ZeroDivisionError):
                return NOWHERE
        return point._replace(
            dp_dT=point.dp_dT + p_T / T, dp_drho=point.dp_drho + p_rho / rho, cv=point.cv + u_T / T
        )

    def classify(self, T: float, rho: float, point: Point) -> int:
        if self.T_liquid > T and rho >= self._rho_critical:
            return NOT_GAS
        condensing = self.T_critical > T and point.p > self._saturation_pressure(T) * SLACK
        return self.temperature_status(T) | (SUPERSATURATED if condensing else 0)

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        sentences = [self.explain_temperature(T)] if status & OUTSIDE_TEMPERATURES else []
        if status & SUPERSATURATED:
            sentences.append(f"{self.name} at T = {T:g} K, p = {p:g} Pa is above its saturation pressure")
        return sentences

    def _saturation_pressure(self, T: float) -> float:
        if not self.T_critical > T:
            return math.inf
        with self._lock:
            self._phase.TDY = T, 1e-6, self._start
            return self._phase.P_sat

    def saturation_pressure(self, T: Array) -> Array:
        return np.array([self._saturation_pressure(t) for t in T])

    def _read(self, read: Callable[[], Any], width: int, T: Value, rho: Value) -> Array:
        """`read` at each state, as [item, state]; NaN where there is no state."""
        table = np.full((np.size(T), width), np.nan)
        with self._lock:
            for row, t, density in zip(table, np.ravel(T), np.ravel(rho), strict=True):
                if t > 0:
                    self._move_to(t, density)
                    row[:] = read()
        return table.T

    def frozen_derivatives(self, T: Array, rho: Array) -> tuple[Array, Array, Array]:
        dp_dT, dp_drho, cv = self._read(lambda: self._frozen_point()[3:], 3, T, rho)
        return dp_dT, dp_drho, cv

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        phase = self._phase
        amounts = self._read(lambda: 1e3 * phase.Y / phase.molecular_weights, phase.n_species, T, rho)
        return dict(zip(phase.species_names, amounts, strict=True))

    def _has_transport(self) -> bool:
        return getattr(self._phase, "transport_model", "none") != "none"

    def viscosity(self, T: Value, rho: Value) -> Value:
        if not self._has_transport():
            return super().viscosity(T, rho)
        return self._read(lambda: self._phase.viscosity, 1, T, rho).reshape(np.shape(T))

    def conductivity(self, T: Value, rho: Value, cp: Value) -> Value:
        if not self._has_transport():
            return super().conductivity(T, rho, cp)
        k, frozen_cp = self._read(lambda: (self._phase.thermal_conductivity, self._phase.cp_mass), 2, T, rho)
        if np.any(np.ravel(cp) > 1.03 * frozen_cp):
            warn(f"Cantera's conductivity leaves out the heat that the reactions of {self.name} carry")
        return k.reshape(np.shape(T))


def gas(solution: ct.ThermoPhase, equilibrium: bool = False) -> Gas:
    """A gas phase of Cantera's as a Gas, with the composition that it has now. `solution` is left as it was.

    With `equilibrium`, every state is in chemical equilibrium, and so are cp, cv and the sound speed.
    """
    if not isinstance(solution, ct.ThermoPhase):
        raise InputError(f"expected a Cantera Solution, such as ct.Solution('air.yaml'), not {solution!r}")
    if solution.thermo_model not in _MODELS:
        raise InputError(f"a {solution.thermo_model} phase is not a gas model; use {', '.join(_MODELS)}")
    equilibrium = equilibrium and solution.n_species > 1  # one species has nothing to react with
    snapshot = Snapshot(solution)
    return Gas(PhaseModel(snapshot.restore(), bool(equilibrium)), (gas, (snapshot, bool(equilibrium))))
