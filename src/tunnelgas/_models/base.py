"""What Gas and State need from a model."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import Array, Value
from .._codes import (
    CV,
    DENSITY,
    DP_DRHO,
    DP_DT,
    INVALID_INPUT,
    NAMES,
    NOT_CONVERGED,
    OUTSIDE_TEMPERATURES,
    PRESSURE,
    STATUS,
    TEMPERATURE,
    UNITS,
)
from .._constants import SLACK
from .._errors import MissingPropertyError

if TYPE_CHECKING:
    from .._kernels.model import Point

Table = tuple[Array, NDArray[np.uint8]]


# Writes a variable's value for a message, as ("h", "5e+05 J/kg").
Formatter = Callable[[int, float], tuple[str, str]]


def _in_si(variable: int, value: float) -> tuple[str, str]:
    return NAMES[variable], f"{value:g} {UNITS[variable]}"


class Model(ABC):
    """One function from (T, rho) to a Point, with its limits and its transport.

    The solver runs as plain Python on `evaluate` and `classify`, unless a subclass compiles it.
    """

    name: str
    substance: str
    source: str
    molar_mass: float
    T_range: tuple[float, float]
    T_sound_curve = 0.0  # below it, the saturation curve is the liquid's, continued
    relaxation_time: float | None = None
    reacts = False
    T_critical = 0.0  # 0 if no saturation curve is known

    # The solver's domain; see _kernels.model.
    R: float
    T_floor: float
    T_ceiling: float
    T_start: float
    T_liquid = 0.0
    rho_ceiling = 1e9

    @abstractmethod
    def evaluate(self, T: float, rho: float) -> "Point": ...

    @abstractmethod
    def classify(self, T: float, rho: float, point: "Point") -> int: ...

    @abstractmethod
    def explain(self, status: int, T: float, rho: float, p: float) -> list[str]:
        """A sentence for each warning bit of one state."""

    def solve_one(self, held: int, a: float, sought: int, b: float) -> tuple[Any, ...]:
        from .._kernels.flash import flash

        return flash(self, held, a, sought, b)

    def solve_many(self, held: int, a: Array, sought: int, b: Array) -> Table:
        rows = [self.solve_one(held, x, sought, y) for x, y in zip(a.tolist(), b.tolist(), strict=True)]
        table = np.array(rows, dtype=float).reshape(-1, STATUS + 1).T.copy()
        return table[:STATUS], table[STATUS].astype(np.uint8)

    def frozen_derivatives(self, T: Array, rho: Array) -> tuple[Array, Array, Array]:
        """dp/dT, dp/drho and cv at fixed composition."""
        table, _ = self.solve_many(TEMPERATURE, T, DENSITY, rho)
        return table[DP_DT], table[DP_DRHO], table[CV]

    def moles(self, T: Array, rho: Array) -> dict[str, Array]:
        """Each species' amount in mol/kg."""
        return {self.substance: np.where(np.isnan(T), np.nan, 1 / self.molar_mass)}

    def residual(self, T: Array, rho: Array) -> Array:
        """Rows of a_residual/RT and its derivatives, in the order of `_kernels.residual.Derivatives`."""
        return np.zeros((6, 1)) * T

    def saturation_pressure(self, T: Array) -> Array:
        """Infinite where the gas cannot condense."""
        return np.full_like(T, math.inf)

    def viscosity(self, T: Value, rho: Value) -> Value:
        raise MissingPropertyError(f"{self.name} has no viscosity: its source gives no transport relations")

    def conductivity(self, T: Value, rho: Value, cp: Value) -> Value:
        raise MissingPropertyError(
            f"{self.name} has no conductivity: its source gives no transport relations"
        )

    def transport_ranges(self) -> dict[str, tuple[float, float]]:
        """By model name, the temperatures where transport holds, if they are fewer than T_range."""
        return {}

    def temperature_status(self, T: float) -> int:
        return 0 if self.T_range[0] / SLACK <= T <= self.T_range[1] * SLACK else OUTSIDE_TEMPERATURES

    def explain_temperature(self, T: float) -> str:
        return f"T = {T:g} K is outside {self.T_range[0]:g}-{self.T_range[1]:g} K, the range of {self.name}"

    def explain_pressure(self, p: float, limit: float) -> str:
        return f"p = {p:g} Pa is above {limit:g} Pa, the limit of {self.name}"

    def explain_saturation(self, T: float, p: float, saturation: float) -> str:
        return (
            f"{self.substance} at T = {T:g} K, p = {p:g} Pa is above its saturation pressure, "
            f"{saturation:g} Pa, and may condense"
        )

    def explain_transport(self, name: str, T: float) -> str:
        low, high = self.transport_ranges()[name]
        return (
            f"T = {T:g} K is outside {low:g}-{high:g} K, the range of {name}'s viscosity and conductivity; "
            "the :real model's are wider"
        )

    def explain_failure(
        self, held: int, a: float, sought: int, b: float, row: Sequence[Any], show: Formatter = _in_si
    ) -> str:
        inputs = {held: a, sought: b}
        given = ", ".join(" = ".join(show(variable, value)) for variable, value in inputs.items())
        if row[STATUS] == INVALID_INPUT:
            variable = held if not np.isfinite(a) or (held <= PRESSURE and a <= 0) else sought
            bound = " and above 0" if variable <= PRESSURE else ""
            return f"{' = '.join(show(variable, inputs[variable]))} must be finite{bound}"
        if row[STATUS] == NOT_CONVERGED:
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
            densest = self.solve_one(TEMPERATURE, a, PRESSURE, 1e30)[DENSITY]
            if b > densest:
                return f"{start}: the highest {show(DENSITY, b)[0]} at this T is {show(DENSITY, densest)[1]}"
        return (
            f"{start}: none lies between {self.T_floor:g} and {self.T_ceiling:g} K "
            f"and below {show(DENSITY, self.rho_ceiling)[1]}"
        )
