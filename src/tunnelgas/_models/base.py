"""What Gas and State need from a model."""

import functools
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .._base import codes
from .._base.arrays import Array
from .._base.codes import DENSITY, NAMES, PRESSURE, STATUS, TEMPERATURE, UNITS
from .._base.constants import BAR, STANDARD_TEMPERATURE
from .._base.errors import MissingPropertyError, peer_fault
from .._engine.driver import Job
from .._kernels import model as kernels
from .._kernels import states
from .._kernels.thermo.pure_states import solve_pure

Table = tuple[Array, NDArray[np.uint8]]
# Writes a variable's value for a message, as ("h", "5e+05 J/kg").
Formatter = Callable[[int, float], tuple[str, str]]

DILUTE_DENSITY = 1e-9  # kg/m3


def _in_si(variable: int, value: float) -> tuple[str, str]:
    return NAMES[variable], f"{value:g} {UNITS[variable]}"


def contiguous(*arrays: Any) -> list[Array]:
    return [np.ascontiguousarray(array, float) for array in arrays]


class Model(ABC):
    """One function from (T, rho) to a Point, with its limits and its transport."""

    name: str
    substance: str
    source: str
    molar_mass: float
    R: float
    T_range: tuple[float, float]
    p_max = math.inf
    rho_range = (0.0, math.inf)
    relaxation_time: float | None = None
    better_model: str | None = None
    reacts = False
    reacted_when_cold = False  # whether its equilibrium at room temperature is not the gas that was given
    T_sound_curve = 0.0  # below it, the saturation curve is the liquid's, continued

    # The solver's domain; see _kernels.model.
    T_floor: float
    T_ceiling: float
    T_start: float
    T_liquid = T_critical = seam_gap = 0.0
    rho_ceiling = 1e9

    is_foreign = False  # so that its kernels can only run as plain Python
    is_pure = False
    is_stateless = False  # so that one record serves every thread

    @abstractmethod
    def new_record(self) -> kernels.Model: ...

    def common_fields(self) -> dict[str, Any]:
        names = ("R", "molar_mass", "p_max", "T_floor", "T_ceiling", "T_start", "T_liquid", "T_critical")
        limits = zip(("T_min", "T_max", "rho_min", "rho_max"), (*self.T_range, *self.rho_range), strict=True)
        own = {name: getattr(self, name) for name in (*names, "rho_ceiling", "seam_gap")}
        guesses = {"guess_density": kernels.ideal_density, "guess_temperature": kernels.usual_temperature}
        return {**own, **dict(limits), **guesses, "warm": 0}

    @functools.cached_property
    def jobs(self) -> dict[Any, Job]:
        return {}

    def job(self, kernel: Callable[..., Any]) -> Job:
        if kernel not in self.jobs:
            self.jobs[kernel] = Job(kernel, self.new_record, shared=self.is_stateless, plain=self.is_foreign)
        return self.jobs[kernel]

    @functools.cached_property
    def flash(self) -> Job:
        """`flash.call(held, a, sought, b)` gives a row, in the order of _codes."""
        return self.job(states.solve_one)

    def entries(self) -> list[Callable[..., Any]]:
        """All that Python calls, flows apart."""
        entries: list[Any] = [states.solve_one, states.solve_many, states.departures]
        entries += [states.dew_pressure_one, states.dew_pressures, *[solve_pure] * self.is_pure]
        return entries + [states.transport_one, states.transport_many] * (not self.lacks("viscosity"))

    def solve_many(self, held: int, a: Array, sought: int, b: Array) -> Table:
        table, status = np.empty((STATUS, len(a))), np.empty(len(a), np.uint8)
        a, b = contiguous(a, b)
        if self.is_pure and (held, sought) == (TEMPERATURE, PRESSURE):
            self.job(solve_pure).over(len(a), a, b, list(table), status)
        else:
            self.job(states.solve_many).over(len(a), held, a, sought, b, list(table), status)
        return table, status

    def point(self, T: float, rho: float) -> kernels.Point:
        """The equation's value, whether or not that is a gas's. It runs as plain Python."""
        with np.errstate(all="ignore"):
            return kernels.Point(
                *map(float, kernels.evaluate(self.new_record(), np.float64(T), np.float64(rho)))
            )

    def renewed(self) -> Self:
        """A copy to alter, without what it has worked out from its fields."""
        duplicate = object.__new__(type(self))
        cached = ("jobs", "flash", "reacted_when_cold")
        vars(duplicate).update({name: value for name, value in vars(self).items() if name not in cached})
        return duplicate

    def transport_many(self, T: Array, rho: Array, cv: Array) -> Table:
        """Rows of mu, k and the frozen k."""
        table, status = np.empty((3, len(T))), np.empty(len(T), np.uint8)
        self.job(states.transport_many).over(len(T), *contiguous(T, rho, cv), list(table), status)
        return table, status

    def lacks(self, name: str) -> str | None:
        """Why the model has no viscosity, or no conductivity, at any state."""
        way_out = f"; {self.better_model} has one" if self.better_model else ""
        return f"{self.name} has no {name}: its source gives no transport relations{way_out}"

    def electrical_conductivity(self, T: Array, rho: Array) -> Array:
        raise MissingPropertyError(
            f"{self.name} has no electrical conductivity; the reacting gases have one, such as Air:real, "
            "CO2:real "
            "and a mixture with reacting=True"
        )

    def saturation_pressure(self, T: Array) -> Array:
        """Infinite where the gas cannot condense."""
        p = np.empty(len(T))
        self.job(states.dew_pressures).over(len(T), *contiguous(T), p)
        return p

    def residual(self, T: Array, rho: Array) -> Array:
        """Rows of a_residual/RT and its derivatives, in the order of `_kernels.residual.Derivatives`."""
        table = np.empty((6, len(T)))
        self.job(states.departures).over(len(T), *contiguous(T, rho), list(table))
        return table

    def frozen_derivatives(self, T: Array, rho: Array) -> Array:
        """Rows of dp/dT, dp/drho and cv at fixed composition."""
        return self.solve_many(TEMPERATURE, T, DENSITY, rho)[0][codes.DP_DT :]

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        """Each species' amount in mol/kg."""
        return {self.substance: np.where(np.isnan(T), np.nan, 1 / self.molar_mass)}

    def molar_masses(self) -> dict[str, float]:
        """By species."""
        return {self.substance: self.molar_mass}

    def elements(self) -> dict[str, float] | None:
        """Each element's amount in mol/kg, if the formula is known."""
        return None

    def standard_states(self) -> dict[str, tuple[float, float]]:
        """By species, the ideal gas's h in J/mol and s in J/mol/K at 298.15 K and 1 bar."""
        _, h, s = self.standard_state()
        return {self.substance: (h * self.molar_mass, s * self.molar_mass)}

    def standard_state(self) -> tuple[float, float, float]:
        """The whole gas's p/(rho T), h and s there, per kilogram."""
        T, thin = STANDARD_TEMPERATURE, self.point(STANDARD_TEMPERATURE, DILUTE_DENSITY)
        R = thin.p / (DILUTE_DENSITY * T)
        return R, thin.u + R * T, thin.s + R * math.log(thin.p / BAR)

    def species_properties(self, T: float) -> dict[str, Array]:
        """By species, if it has any: cp/R, h/RT and s/R at 1 bar, before any shift of their zeros."""
        return {}

    def frozen_at(self, T: float, rho: float) -> "Model":
        """The model whose composition is always that of this state."""
        return self

    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        """A sentence for each warning bit of one state."""
        sentences = []
        if status & codes.OUTSIDE_TEMPERATURES:
            low, high = self.T_range
            sentences.append(f"T = {T:g} K is outside {low:g}-{high:g} K, the range of {self.name}")
        if status & codes.ABOVE_PRESSURES:
            sentences.append(f"p = {p:g} Pa is above {self.p_max:g} Pa, the limit of {self.name}")
        if status & codes.OUTSIDE_DENSITIES:
            low, high = self.rho_range
            sentences.append(
                f"rho = {rho:g} kg/m3 is outside {low:g}-{high:g} kg/m3, the range of {self.name}"
            )
        if status & codes.SUPERSATURATED:
            saturation = self.dew_pressure(T)
            state = f"{self.substance} at T = {T:g} K, p = {p:g} Pa is above its"
            sentences.append(
                f"{state} saturation pressure, {saturation:g} Pa, and may condense"
                if p > saturation
                else f"{state} melting pressure, and may freeze"
            )
        return sentences

    def dew_pressure(self, T: float) -> float:
        return self.job(states.dew_pressure_one).call(T)[0]

    def explain_transport(self, status: int, T: float, rho: float) -> list[str]:
        """The same for the status bits of transport."""
        state, sentences = f"at T = {T:g} K, rho = {rho:g} kg/m3", []
        far = {codes.FAR_VISCOSITY: "viscosity", codes.FAR_CONDUCTIVITY: "conductivity"}
        if names := " and ".join(name for bit, name in far.items() if status & bit):
            sentences.append(f"{state}, {self.name} is more than 10 % from the reference in {names}")
            sentences += [f"{self.better_model} is a better model here"] * bool(self.better_model)
        if status & codes.NEAR_CRITICAL:
            sentences.append(
                f"{state}, {self.substance} is near its critical point, where conductivity has a peak that "
                f"{self.name} lacks"
            )
        if status & codes.NO_REACTION_HEAT:
            sentences.append(
                f"Cantera's conductivity leaves out the heat that the reactions of {self.name} carry"
            )
        return sentences

    def explain_failure(
        self, held: int, a: float, sought: int, b: float, row: Sequence[Any], show: Formatter = _in_si
    ) -> str:
        inputs = {held: a, sought: b}
        given = ", ".join(" = ".join(show(variable, value)) for variable, value in inputs.items())
        if row[STATUS] == codes.INVALID_INPUT:
            variable = held if not np.isfinite(a) or (held <= PRESSURE and a <= 0) else sought
            bound = " and above 0" if variable <= PRESSURE else ""
            return f"{' = '.join(show(variable, inputs[variable]))} must be finite{bound}"
        if self.is_foreign and (fault := peer_fault(lambda: self.flash.call(held, a, sought, b))):
            return f"{self.name} could not be solved at {given}: {fault}"
        if row[STATUS] == codes.NOT_CONVERGED:
            return f"the solver did not converge for {self.name} at {given}"

        start = f"{self.name} has no gas state at {given}"
        if not np.isnan(row[sought]):
            name, limit = show(sought, row[sought])
            side = "lowest" if b < row[sought] else "highest"
            where = "" if held == TEMPERATURE else f", at T = {row[TEMPERATURE]:g} K"
            return f"{start}: the {side} {name} at this {show(held, a)[0]} is {limit}{where}"
        if held == TEMPERATURE and not self.T_floor <= a <= self.T_ceiling:
            return (
                f"{start}: its range is {self.T_range[0]:g}-{self.T_range[1]:g} K, "
                f"and it extrapolates only to {self.T_floor:g}-{self.T_ceiling:g} K"
            )
        if held == TEMPERATURE and sought == DENSITY:
            densest = self.flash.call(TEMPERATURE, a, PRESSURE, 1e30)[DENSITY]
            if b > densest:
                return f"{start}: the highest {show(DENSITY, b)[0]} at this T is {show(DENSITY, densest)[1]}"
        return (
            f"{start}: none lies between {self.T_floor:g} and {self.T_ceiling:g} K "
            f"and below {show(DENSITY, self.rho_ceiling)[1]}"
        )
