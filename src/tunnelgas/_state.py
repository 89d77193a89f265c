"""State: every property of a gas at one state, or at an array of them."""

import contextlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import TYPE_CHECKING

import numpy as np

from ._base.arrays import Array, FloatOrArray, Index, Value, read_only, restore
from ._base.codes import (
    CV,
    DENSITY,
    DOUBTFUL_CONDUCTIVITY,
    DOUBTFUL_VISCOSITY,
    DP_DRHO,
    DP_DT,
    ENERGY,
    ENTHALPY,
    ENTROPY,
    NO_REACTION_HEAT,
    NOT_GAS,
    PRESSURE,
    STATUS,
    TEMPERATURE,
)
from ._base.errors import Mask, MissingPropertyError, locate, quietly, warn
from ._base.quantities import HOT_PROPERTIES, STATE_PROPERTIES
from ._base.spellings import OUR_SPELLING
from ._kernels.states import transport_one

if TYPE_CHECKING:
    from ._gas import Gas

StateRow = tuple[Value, ...]  # in the order of `codes`

_TRANSPORT = ("viscosity", "conductivity", "conductivity")
_NOTHING: dict[str, Value] = {}


class State:
    """An immutable state of a gas, made by `Gas.state`.

    Its properties are in SI units, on a mass basis. They are floats for scalar input, and otherwise arrays of
    the input's shape. An array of states can be indexed.

    Parameters
    ----------
    gas : Gas
        Filled in by `Gas.state`.
    row : tuple
        Likewise.
    lenient : bool, default False
        Likewise.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> state = tg.gas("CF4").state(T=800, p=2e4)
    >>> round(state.cp), round(state.a, 1)
    (1074, 287.9)
    """

    __slots__ = ("_alone", "_gas", "_lenient", "_row", "_transport")

    def __init__(self, gas: "Gas", row: StateRow, lenient: bool = False) -> None:
        self._gas = gas
        self._row = row
        self._lenient = lenient  # made with errors="nan"
        self._transport: Value = None  # every transport property, once one is read
        self._alone: dict[str, Value] = _NOTHING  # or those that a peer has given one by one

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (self._gas, self._row, self._lenient)

    def __repr__(self) -> str:
        if self.shape:
            return f"<State of {self._gas.name}, shape {self.shape}>"
        return f"<State of {self._gas.name}: T = {self.T:g} K, p = {self.p:g} Pa, rho = {self.rho:g} kg/m3>"

    if not TYPE_CHECKING:  # or a type checker would accept any name

        def __getattr__(self, name: str) -> object:
            raise AttributeError(f"a State has no attribute {name!r}{_hint(name)}")

    def __getitem__(self, index: Index) -> "State":
        """The states at a NumPy index."""
        if not self.shape:
            raise TypeError("a single state cannot be indexed")
        return _unpickle(
            self._gas._taking(lambda rows: rows[index]),
            tuple(column[index] for column in self._row),
            self._lenient,
        )

    @property
    def gas(self) -> "Gas":
        """The gas that this is a state of."""
        return self._gas

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of each property; () for a single state."""
        return getattr(self._row[TEMPERATURE], "shape", ())

    @property
    def T(self) -> FloatOrArray:
        """Temperature, K."""
        return self._row[TEMPERATURE]

    @property
    def p(self) -> FloatOrArray:
        """Pressure, Pa."""
        return self._row[PRESSURE]

    @property
    def rho(self) -> FloatOrArray:
        """Density, kg/m3."""
        return self._row[DENSITY]

    @property
    def h(self) -> FloatOrArray:
        """h = u + p/rho, J/kg."""
        return self._row[ENTHALPY]

    @property
    def u(self) -> FloatOrArray:
        """Internal energy, J/kg."""
        return self._row[ENERGY]

    @property
    def s(self) -> FloatOrArray:
        """Entropy, J/kg/K."""
        return self._row[ENTROPY]

    @property
    def cv(self) -> FloatOrArray:
        """cv = (du/dT) at constant rho, J/kg/K."""
        return self._row[CV]

    @property
    def dp_dT(self) -> FloatOrArray:
        """(dp/dT) at constant rho, Pa/K."""
        return self._row[DP_DT]

    @property
    def dp_drho(self) -> FloatOrArray:
        """(dp/drho) at constant T, m2/s2."""
        return self._row[DP_DRHO]

    @property
    def dp_du(self) -> FloatOrArray:
        """(dp/du) at constant rho, kg/m3."""
        return self._row[DP_DT] / self._row[CV]

    @property
    def dp_drho_u(self) -> FloatOrArray:
        """(dp/drho) at constant u, m2/s2. So a^2 = dp_drho_u + dp_du p / rho^2."""
        du_drho = (self.p - self.T * self.dp_dT) / self.rho**2  # at constant T
        return self.dp_drho - self.dp_du * du_drho

    @property
    def fundamental_derivative(self) -> FloatOrArray:
        """1 + (d ln a / d ln rho) at constant s, which is (gamma + 1)/2 in a perfect gas."""
        model = self._gas._model
        if not self.shape:
            return model.fundamental_derivative(self.T, self.rho)
        return model.fundamental_derivative(*self._flat_T_rho()).reshape(self.shape)

    @property
    def cp(self) -> FloatOrArray:
        """cp = cv + T (dp/dT)^2 / (rho^2 dp/drho), J/kg/K."""
        row = self._row
        cp = row[DP_DT] / row[DENSITY]
        cp *= cp  # in place, as arrays can be large
        cp *= row[TEMPERATURE]
        cp /= row[DP_DRHO]
        cp += row[CV]
        return cp

    @property
    def gamma(self) -> FloatOrArray:
        """gamma = cp/cv."""
        return self.cp / self.cv

    @property
    def a(self) -> FloatOrArray:
        """Sound speed, a^2 = (dp/drho) at constant s, m/s; in equilibrium if the gas reacts."""
        row = self._row
        return sound_speed(row[TEMPERATURE], row[DENSITY], row[DP_DT], row[DP_DRHO], row[CV])

    @property
    def a_frozen(self) -> FloatOrArray:
        """Sound speed at fixed composition, m/s."""
        if not self._gas._model.reacts:
            return self.a
        T, rho = self._flat_T_rho()
        shifts = self._gas._model.reaction_derivatives(T, rho)
        return restore(
            sound_speed(T, rho, *np.reshape(self._row[DP_DT:STATUS], (3, -1)) - shifts), self.shape
        )

    @property
    def gamma_s(self) -> FloatOrArray:
        """Isentropic exponent, gamma_s = rho a^2 / p."""
        return self.rho * self.a**2 / self.p

    @property
    def Z(self) -> FloatOrArray:
        """Z = p / (rho R T), with the cold gas's R."""
        return self.p / (self.rho * self._gas.R * self.T)

    @property
    def mole_fractions(self) -> Mapping[str, FloatOrArray]:
        """Mole fraction by species name."""
        return self._fractions(self._gas._model.moles(*self._flat_T_rho()))

    @property
    def mass_fractions(self) -> Mapping[str, FloatOrArray]:
        """Mass fraction by species name."""
        masses, moles = self._gas._model.molar_masses(), self._gas._model.moles(*self._flat_T_rho())
        return self._fractions({name: amount * masses[name] for name, amount in moles.items()})

    def frozen(self, vibration: bool = False) -> "State":
        """Give the same state, of a Gas whose composition stays as it is here.

        Each element of an array has its own composition, so the Gas then has this shape, and broadcasts with
        its inputs.

        Parameters
        ----------
        vibration : bool, default False
            Hold the molecules' vibrational and electronic energy too.

        Returns
        -------
        State
            The state; its `gas` is the frozen one.

        Raises
        ------
        MissingPropertyError
            If the vibration is to be held, and the gas's modes are not known.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> hot = tg.gas("Air").state(T=6000, p=1e5)
        >>> round(hot.a), round(hot.frozen().a)
        (1609, 1759)
        """
        from ._gas import frozen_gas

        if not (self._gas.reacts or vibration):
            return self
        gas = frozen_gas(self._gas, self.T, self.rho, bool(vibration))
        T, rho = self._flat_T_rho()
        frozen_row = gas._model.solve_many(TEMPERATURE, T, DENSITY, rho)
        return assemble(
            gas, (*map(np.ravel, self._row[:DP_DT]), *frozen_row[DP_DT:]), self.shape, self._lenient
        )

    @property
    def mu(self) -> FloatOrArray:
        """Dynamic viscosity, Pa s."""
        return self._transport_value(0, DOUBTFUL_VISCOSITY)

    @property
    def k(self) -> FloatOrArray:
        """Thermal conductivity, W/m/K; in equilibrium, with the heat that reactions carry."""
        return self._transport_value(1, DOUBTFUL_CONDUCTIVITY | NO_REACTION_HEAT)

    @property
    def k_frozen(self) -> FloatOrArray:
        """Thermal conductivity without the heat that reactions carry, W/m/K."""
        return self._transport_value(2, DOUBTFUL_CONDUCTIVITY)

    @property
    def electrical_conductivity(self) -> FloatOrArray:
        """Electrical conductivity, S/m."""
        return restore(self._gas._model.electrical_conductivity(*self._flat_T_rho()), self.shape)

    @property
    def Pr(self) -> FloatOrArray:
        """Pr = mu cp / k."""
        Pr = self.cp
        Pr *= self._transport_value(0, 0)
        Pr /= self._transport_value(1, DOUBTFUL_VISCOSITY | DOUBTFUL_CONDUCTIVITY | NO_REACTION_HEAT)
        return Pr

    @property
    def nu(self) -> FloatOrArray:
        """Kinematic viscosity, nu = mu/rho, m2/s."""
        return self.mu / self.rho

    @property
    def alpha(self) -> FloatOrArray:
        """Thermal diffusivity, alpha = k / (rho cp), m2/s."""
        return self.k / (self.rho * self.cp)

    def to_dict(self) -> dict[str, Array]:
        """A flat column for each property that the model has, and `x_` for each species of several."""
        with quietly():  # as five of the properties would give the same warning
            columns = available(self, [*STATE_PROPERTIES, *(HOT_PROPERTIES if self._gas.reacts else ())])
        if self._transport is not None:
            self._warn_of_transport(np.ravel(self._transport[-1]))
        return {name: np.ravel(values) for name, values in (columns | self._fraction_columns()).items()}

    def _fraction_columns(self) -> dict[str, Value]:
        fractions = self.mole_fractions
        return {f"x_{name}": x for name, x in fractions.items()} if len(fractions) > 1 else {}

    def _flat_T_rho(self) -> tuple[Array, Array]:
        return np.ravel(self.T), np.ravel(self.rho)

    def _fractions(self, amounts: dict[str, Array]) -> Mapping[str, Value]:
        total = sum(amounts.values())
        return MappingProxyType({name: read_only(n / total, self.shape) for name, n in amounts.items()})

    def _transport_row(self) -> StateRow:
        """mu, k, the frozen k and their status bits; flat, unless single."""
        if self._transport is None:
            model, row = self._gas._model, self._row
            if type(row[TEMPERATURE]) is float and row[TEMPERATURE] > 0:
                self._transport = model.job(transport_one).call(row[TEMPERATURE], row[DENSITY], row[CV])
            else:
                self._transport = model.transport_many(*self._flat_T_rho(), np.ravel(row[CV]))
        return self._transport

    def _transport_value(self, column: int, warned: int) -> Value:
        """Far outside its range a fitted law can turn negative; that is never returned."""
        model, name = self._gas._model, _TRANSPORT[column]
        if reason := model.lacks(name):
            raise MissingPropertyError(reason)
        if self.shape and self._transport is None and name not in self._alone:
            self._alone = self._alone | {name: model.one_transport(name, *self._flat_T_rho())}
        if (values := self._alone.get(name)) is not None:
            status: Value = 0
        else:
            values, status = self._transport_row()[column], self._transport[-1]
        if type(values) is float and 0 < values < np.inf and not status & warned:
            return values

        T, values, status = np.ravel(self.T), np.array(values, ndmin=1), np.ravel(status)
        if len(T) and not 0 < values.min() <= values.max() < np.inf:
            bad = ~((values > 0) & (values < np.inf) | np.isnan(T))
            if bad.any() and not self._lenient:
                raise MissingPropertyError(
                    f"{self._gas.name} has no {name} at T = {T[bad][0]:g} K, "
                    f"p = {np.ravel(self.p)[bad][0]:g} Pa; "
                    f"its range is {model.T_range[0]:g}-{model.T_range[1]:g} K{locate(bad, self.shape)}"
                )
            values[bad] = np.nan
        self._warn_of_transport(status & warned)
        return restore(values, self.shape)

    def _warn_of_transport(self, status: Value) -> None:
        if status.any():
            (T, rho), explain = self._flat_T_rho(), self._gas._model.explain_transport
            causes = each_cause(status, self.shape, lambda bits, i: explain(bits, float(T[i]), float(rho[i])))
            warn("; ".join(causes))


def _hint(name: str) -> str:
    if name == "state":
        return "; this is the state itself, so write .T for .state.T"
    if name in ("mach", "velocity", "mass_flux"):
        return "; it is at rest, and only a Stream moves"
    return f"; write .{OUR_SPELLING[name]}" if name in OUR_SPELLING else ""


def each_cause(status: Value, shape: tuple[int, ...], explain: Callable[[int, int], list[str]]) -> list[str]:
    """The words for each flat status bit, once. `explain` takes some bits, and an index that has them."""
    messages: list[str] = []
    said: set[str] = set()
    while status.any():
        first = int(np.argmax(status > 0))
        bits = int(status[first])
        if sentences := [new for new in dict.fromkeys(explain(bits, first)) if new not in said]:
            messages.append("; ".join(sentences) + locate(status & bits > 0, shape))
        said.update(sentences)
        status = status - (status & bits)
    return messages


def available(source: object, names: Iterable[str]) -> dict[str, Value]:
    """These attributes, less any that the model lacks."""
    values = {}
    for name in names:
        with contextlib.suppress(MissingPropertyError):
            values[name] = getattr(source, name)
    return values


def sound_speed(T: Value, rho: Value, dp_dT: Value, dp_drho: Value, cv: Value) -> Value:
    return (dp_drho + T * (dp_dT / rho) ** 2 / cv) ** 0.5


def _unpickle(gas: "Gas", row: StateRow, lenient: bool) -> State:
    return assemble(gas, row, np.shape(row[TEMPERATURE]), lenient)


def blanked(rows: Sequence[Value], failed: Mask) -> Sequence[Value]:
    """These flat rows, changed in place to have no state where they failed."""
    if failed.any():
        for column in rows[:STATUS]:
            column[failed] = np.nan
        rows[STATUS][failed] = NOT_GAS
    return rows


def assemble(gas: "Gas", rows: Sequence[Value], shape: tuple[int, ...], lenient: bool) -> State:
    """A State that owns these columns, made read-only and given this shape."""
    if shape == ():
        return State(gas, tuple(np.asarray(column).item() for column in rows), lenient)
    return State(gas, tuple(read_only(column, shape) for column in rows), lenient)


def array_of_one(gas: "Gas", row: StateRow) -> State:
    """A single state with the shape (1,), made with errors="nan"."""
    numbers, status = np.array(row[:STATUS])[:, None], np.array(row[STATUS:], np.uint8)
    numbers.flags.writeable = status.flags.writeable = False
    return State(gas, (*numbers, status), True)
