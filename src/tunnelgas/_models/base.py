"""What Gas and State need from a model."""

import math
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import Array, Value
from .._codes import CV, DENSITY, DP_DRHO, DP_DT, OUTSIDE_TEMPERATURES, STATUS, TEMPERATURE
from .._constants import SLACK
from .._errors import MissingPropertyError

if TYPE_CHECKING:
    from .._kernels.model import Point

Table = tuple[Array, NDArray[np.uint8]]


class Model(ABC):
    """One function from (T, rho) to a Point, with its limits and its transport.

    The solver runs as plain Python on `evaluate` and `classify`, unless a subclass compiles it.
    """

    name: str
    substance: str
    source: str
    molar_mass: float
    T_range: tuple[float, float]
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
