"""State: every property of a gas at one state, or at an array of them."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import Array, Value, frozen, restore
from ._codes import CV, DENSITY, DP_DRHO, DP_DT, ENERGY, ENTHALPY, ENTROPY, PRESSURE, STATUS, TEMPERATURE
from ._errors import MissingPropertyError, locate, warn

if TYPE_CHECKING:
    from ._gas import Gas


class State:
    """An immutable state of a gas, made by `Gas.state`. SI units, on a mass basis.

    Properties are floats for scalar input, and arrays of the input's shape otherwise.
    """

    __slots__ = ("_gas", "_lenient", "_row")

    def __init__(self, gas: "Gas", row: tuple[Any, ...], lenient: bool = False) -> None:
        self._gas = gas
        self._row = row
        self._lenient = lenient  # made with errors="nan"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._gas, self._row, self._lenient)

    def __repr__(self) -> str:
        if self.shape:
            return f"<State of {self._gas.name}, shape {self.shape}>"
        return f"<State of {self._gas.name}: T = {self.T:g} K, p = {self.p:g} Pa, rho = {self.rho:g} kg/m3>"

    def __getitem__(self, index: Any) -> "State":
        """The states at a NumPy index."""
        if not self.shape:
            raise TypeError("a single state cannot be indexed")
        return _unpickle(self._gas, tuple(column[index] for column in self._row), self._lenient)

    @property
    def gas(self) -> "Gas":
        """The gas that this is a state of."""
        return self._gas

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of each property; () for a single state."""
        return getattr(self._row[TEMPERATURE], "shape", ())

    @property
    def T(self) -> Value:
        """Temperature, K."""
        return self._row[TEMPERATURE]

    @property
    def p(self) -> Value:
        """Pressure, Pa."""
        return self._row[PRESSURE]

    @property
    def rho(self) -> Value:
        """Density, kg/m3."""
        return self._row[DENSITY]

    @property
    def h(self) -> Value:
        """h = u + p/rho, J/kg."""
        return self._row[ENTHALPY]

    @property
    def u(self) -> Value:
        """Internal energy, J/kg."""
        return self._row[ENERGY]

    @property
    def s(self) -> Value:
        """Entropy, J/kg/K."""
        return self._row[ENTROPY]

    @property
    def cv(self) -> Value:
        """cv = (du/dT) at constant rho, J/kg/K."""
        return self._row[CV]

    @property
    def dp_dT(self) -> Value:
        """(dp/dT) at constant rho, Pa/K."""
        return self._row[DP_DT]

    @property
    def dp_drho(self) -> Value:
        """(dp/drho) at constant T, m2/s2."""
        return self._row[DP_DRHO]

    @property
    def cp(self) -> Value:
        """cp = cv + T (dp/dT)^2 / (rho^2 dp/drho), J/kg/K."""
        row = self._row
        return row[CV] + row[TEMPERATURE] * (row[DP_DT] / row[DENSITY]) ** 2 / row[DP_DRHO]

    @property
    def gamma(self) -> Value:
        """gamma = cp/cv."""
        return self.cp / self.cv

    @property
    def a(self) -> Value:
        """Sound speed, a^2 = (dp/drho) at constant s, m/s; in equilibrium if the gas reacts."""
        row = self._row
        return sound_speed(row[TEMPERATURE], row[DENSITY], row[DP_DT], row[DP_DRHO], row[CV])

    @property
    def a_frozen(self) -> Value:
        """Sound speed at fixed composition, m/s."""
        if not self._gas._model.reacts:
            return self.a
        T, rho = self._flat_T_rho()
        return restore(sound_speed(T, rho, *self._gas._model.frozen_derivatives(T, rho)), self.shape)

    @property
    def gamma_s(self) -> Value:
        """Isentropic exponent, gamma_s = rho a^2 / p."""
        return self.rho * self.a**2 / self.p

    @property
    def Z(self) -> Value:
        """Z = p / (rho R T), with the cold gas's R."""
        return self.p / (self.rho * self._gas.R * self.T)

    @property
    def mole_fractions(self) -> Mapping[str, Value]:
        """Mole fraction by species name."""
        moles = self._gas._model.moles(*self._flat_T_rho())
        total = sum(moles.values())
        return MappingProxyType({name: frozen(n / total, self.shape) for name, n in moles.items()})

    @property
    def mu(self) -> Value:
        """Dynamic viscosity, Pa s."""
        return self._warned(self._viscosity())

    @property
    def k(self) -> Value:
        """Thermal conductivity, W/m/K."""
        return self._warned(self._conductivity())

    @property
    def Pr(self) -> Value:
        """Pr = mu cp / k."""
        return self._warned(self._viscosity() * self.cp / self._conductivity())

    @property
    def nu(self) -> Value:
        """Kinematic viscosity, nu = mu/rho, m2/s."""
        return self.mu / self.rho

    @property
    def alpha(self) -> Value:
        """Thermal diffusivity, alpha = k / (rho cp), m2/s."""
        return self.k / (self.rho * self.cp)

    def _flat_T_rho(self) -> tuple[Array, Array]:
        return np.ravel(self.T), np.ravel(self.rho)

    def _viscosity(self) -> Value:
        return self._physical("viscosity", self._gas._model.viscosity(self.T, self.rho))

    def _conductivity(self) -> Value:
        return self._physical("conductivity", self._gas._model.conductivity(self.T, self.rho, self.cp))

    def _physical(self, name: str, values: Value) -> Value:
        """Far outside its range a fitted law can turn negative; that is never returned."""
        if not self.shape and 0 < values < np.inf:
            return float(values)
        T, flat = np.ravel(self.T), np.ravel(values)
        bad = ~((flat > 0) & (flat < np.inf)) & ~np.isnan(T)
        if bad.any():
            if not self._lenient:
                low, high = self._gas.T_range
                raise MissingPropertyError(
                    f"{self._gas.name} has no {name} at T = {T[bad][0]:g} K, "
                    f"p = {np.ravel(self.p)[bad][0]:g} Pa; its range is {low:g}-{high:g} K"
                    + locate(bad, self.shape)
                )
            flat = np.where(bad, np.nan, flat)
        return restore(flat, self.shape)

    def _warned(self, transport: Value) -> Value:
        for name, (low, high) in self._gas._model.transport_ranges().items():
            T = np.ravel(self.T)
            outside = (low > T) | (high < T)
            if outside.any():
                warn(self._gas._model.explain_transport(name, T[outside][0]) + locate(outside, self.shape))
                break
        return transport


def sound_speed(T: Value, rho: Value, dp_dT: Value, dp_drho: Value, cv: Value) -> Value:
    return (dp_drho + T * (dp_dT / rho) ** 2 / cv) ** 0.5


def _unpickle(gas: "Gas", row: tuple[Any, ...], lenient: bool) -> State:
    return assemble(gas, row[:STATUS], row[STATUS], np.shape(row[TEMPERATURE]), lenient)


def assemble(gas: "Gas", table: Any, status: Any, shape: tuple[int, ...], lenient: bool) -> State:
    """A State that owns these columns, made read-only and given this shape."""
    if shape == ():
        return State(gas, (*np.ravel(table).tolist(), int(np.ravel(status)[0])), lenient)
    return State(gas, tuple(frozen(column, shape) for column in (*table, status)), lenient)
