"""Gas: turns any input pair into a State, or into an error that says why not."""

from collections.abc import Callable, Sequence
from typing import Any, Never

import numpy as np

from ._base.arrays import Array, ArrayLike, FloatOrArray, Value, flatten, is_number, restore
from ._base.codes import (
    DOUBTFUL_VISCOSITY,
    FAILED,
    NAMES,
    NOT_GAS,
    PAIRS,
    PRESSURE,
    STATUS,
    SUPERSATURATED,
    TEMPERATURE,
)
from ._base.constants import SLACK
from ._base.errors import Errors, Faults, InputError, MissingPropertyError, Reason, is_lenient, locate, warn
from ._base.spellings import OUR_SPELLING
from ._models.base import Model
from ._models.frozen import FrozenModel
from ._models.messages import of_liquid
from ._state import State, array_of_one, assemble, blanked, each_cause


class Gas:
    """One model of one gas, made by `tunnelgas.gas` or `tunnelgas.mixture`.

    It holds no current state: `state` gives one. It pickles, and may be shared between threads.

    Parameters
    ----------
    model : object
        Filled in by the functions that make gases.
    recipe : tuple, optional
        Likewise.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> gas = tg.gas("CF4")
    >>> gas.name, gas.T_range
    ('CF4:real', (100.0, 1100.0))
    """

    __slots__ = ("_model", "_recipe", "_shape", "_unburnt")

    def __init__(self, model: Model, recipe: tuple[Any, ...] | None = None) -> None:
        if not hasattr(model, "new_record"):
            raise InputError(f"a Gas is made by tunnelgas.gas, in lower case: write gas({model!r})", "model")
        self._model = model
        self._recipe = recipe  # (function, arguments) that make it again
        self._shape = model.shape  # of a frozen gas that has a composition for each element
        self._unburnt: Callable[[], Gas] | None = None

    def __reduce__(self) -> tuple[object, ...]:
        if isinstance(model := self._model, FrozenModel) and self._recipe:  # whose arrays are by row
            function, arguments = self._recipe

            def taken(argument: object) -> object:
                if isinstance(argument, Gas):
                    return argument._taking(lambda rows: rows[model.rows])
                if isinstance(argument, dict):
                    return {name: taken(values) for name, values in argument.items()}
                return argument[model.rows] if isinstance(argument, np.ndarray) else argument

            return function, tuple(map(taken, arguments))
        return self._recipe or (Gas, (self._model,))

    def _taking(self, rearrange: Callable[[Value], Value]) -> "Gas":
        """The gas of its elements as `rearrange` takes them from an array of its shape."""
        return Gas(self._model.taking(rearrange), self._recipe) if self._shape else self  # type: ignore[attr-defined]

    def _broadcast(self, shape: tuple[int, ...]) -> "Gas":
        return self if self._shape == shape else self._taking(lambda rows: np.broadcast_to(rows, shape))

    def __repr__(self) -> str:
        return f"<Gas {self.name}>"

    @property
    def name(self) -> str:
        """The substance and the model, such as "CF4:real"."""
        return self._model.name

    @property
    def source(self) -> str:
        """Where the model's relations come from."""
        return self._model.source

    @property
    def molar_mass(self) -> float:
        """The cold gas's molar mass, kg/mol; of a frozen gas, that of its composition."""
        return self._model.molar_mass

    @property
    def R(self) -> float:
        """The cold gas's gas constant, J/kg/K."""
        return self._model.R

    @property
    def T_range(self) -> tuple[float, float]:
        """The temperatures, in K, outside which a state comes with a RangeWarning."""
        return self._model.T_range

    @property
    def runs_on(self) -> str:
        """Who solves its states: our own "kernels", or the "peer", Cantera or CoolProp, one at a time."""
        return "peer" if self._model.is_foreign else "kernels"

    @property
    def reacts(self) -> bool:
        """Whether its composition follows chemical equilibrium."""
        return self._model.reacts

    @property
    def unburnt(self) -> "Gas":
        """The mixture as it was given, if its equilibrium has burnt even when cold; otherwise this Gas."""
        return self._unburnt() if self._unburnt and self._model.reacted_when_cold else self

    @property
    def _T_critical(self) -> float:
        if not self._model.T_critical:
            raise MissingPropertyError(f"{self.name} has no saturation curve")
        return self._model.T_critical

    @property
    def _relaxation_time(self) -> float:
        if self._model.relaxation_time is None:
            raise MissingPropertyError(
                f"{self.name} has no relaxation time; the reports give C2F6's and R12's"
            )
        return self._model.relaxation_time

    def state(
        self,
        *,
        T: ArrayLike | None = None,
        p: ArrayLike | None = None,
        rho: ArrayLike | None = None,
        h: ArrayLike | None = None,
        s: ArrayLike | None = None,
        u: ArrayLike | None = None,
        errors: Errors = "raise",
        **others: Never,
    ) -> State:
        """Find the state that two inputs fix.

        Any two will do, except T with h or u, and h with u. Arrays broadcast, and Pint's quantities are
        converted.

        Parameters
        ----------
        T : float or array_like, optional
            The temperature [K].
        p : float or array_like, optional
            The pressure [Pa].
        rho : float or array_like, optional
            The density [kg/m3].
        h : float or array_like, optional
            The enthalpy [J/kg].
        s : float or array_like, optional
            The entropy [J/kg/K].
        u : float or array_like, optional
            The internal energy [J/kg].
        errors : {"raise", "nan"}, default "raise"
            With "nan", an element that has no solution is NaN, and the rest are intact.
        **others
            Any other name, such as P or e, is an error that gives our spelling.

        Returns
        -------
        State
            Every property at that state.

        Raises
        ------
        InputError
            If the inputs fix no state, or the substance is no gas there.

        Warns
        -----
        RangeWarning
            If the state is outside the model's range, is supersaturated, or is more than 5 % from the best
            model that we have.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> air = tg.gas("Air")
        >>> air.state(T=[300, 6000], p=1e5).Z.round(2)
        array([1.  , 1.32])
        >>> round(air.state(h=5e6, p=1e5).T)
        3374
        """
        if others:
            raise _misnamed(next(iter(others)))
        held, a, sought, b = pair_of((T, rho, p, s, h, u))
        if is_number(a) and is_number(b) and errors == "raise" and not self._shape:
            row = self._model.flash.call(held, float(a), sought, float(b))
            if not row[STATUS]:
                return State(self, row)
            if row[STATUS] >= FAILED:
                raise InputError(self._model.explain_failure(held, float(a), sought, float(b), row))
            state = State(self, row)
        else:
            state = solve_arrays(self, held, a, sought, b, errors)
        warn_about(state)
        return state

    def saturation_pressure(self, T: ArrayLike, *, errors: Errors = "raise") -> FloatOrArray:
        """Give the pressure above which the gas condenses.

        Parameters
        ----------
        T : float or array_like
            The temperature [K], at most the critical one.
        errors : {"raise", "nan"}, default "raise"
            With "nan", an element that has no solution is NaN, and the rest are intact.

        Returns
        -------
        float or numpy.ndarray
            The pressure [Pa].

        Raises
        ------
        InputError
            If T is above the critical temperature.
        MissingPropertyError
            If the gas has no saturation curve.

        Warns
        -----
        RangeWarning
            Below the triple point, if the liquid's curve stands in for the solid's.

        Examples
        --------
        >>> import tunnelgas as tg
        >>> round(tg.gas("R12").saturation_pressure(300), -3)
        684000.0
        """
        critical = f"{self._T_critical:g} K, the critical temperature of {self.name}"
        shape, (flat,) = flatten(T=T)
        faults = Faults(shape, errors)
        faults.add(~(flat > 0), lambda i: Reason(f"T = {flat[i]:g} K must be above 0 K", "T", flat[i], 0))
        pressure = self._dew_pressure(np.where(faults.failed, np.inf, flat))
        faults.add(
            np.isinf(pressure),
            lambda i: Reason(f"T = {flat[i]:g} K is above {critical}", "T", flat[i], self._T_critical),
        )
        faults.settle()
        if (cold := (flat < self._model.T_sound_curve / SLACK) & ~faults.failed).any():
            warn(
                f"T = {flat[cold][0]:g} K is below {self._model.T_sound_curve:g} K, so the saturation "
                f"pressure of {self.name} is the liquid's, continued; a solid's is lower{locate(cold, shape)}"
            )
        return restore(np.where(faults.failed, np.nan, pressure), shape)

    def _dew_pressure(self, T: Array) -> Array:
        """`saturation_pressure` for a solver: infinite above the critical temperature."""
        return self._model.saturation_pressure(T)


# Each pair of inputs, by which of the six are left out
_PAIRS = {tuple(variable not in pair for variable in range(len(NAMES))): pair for pair in PAIRS}


def pair_of(values: Sequence[Value]) -> tuple[int, Value, int, Value]:
    """The two that are given, each after its variable."""
    T, rho, p, s, h, u = values
    if not (given := _PAIRS.get((T is None, rho is None, p is None, s is None, h is None, u is None))):
        names = " and ".join(NAMES[i] for i, value in enumerate(values) if value is not None) or "nothing"
        raise InputError(
            f"no state is fixed by {names}: give T with p, rho or s; p with rho, h, s or u; "
            "rho with h, s or u; or s with h or u"
        )
    return given[0], values[given[0]], given[1], values[given[1]]


def solve_arrays(
    gas: Gas, held: int, a: Value, sought: int, b: Value, errors: Errors, at_rest: bool = False
) -> State:
    """With no warning. A state `at_rest` fails where it would be liquid."""
    shape, (a, b) = flatten(gas._shape, **{NAMES[held]: a, NAMES[sought]: b})
    refused = SUPERSATURATED if at_rest else FAILED  # the least status that may fail
    if shape == (1,) and not gas._shape and is_lenient(errors):  # a facility's single condition
        row = gas._model.flash.call(held, a.item(), sought, b.item())
        if row[STATUS] < refused:
            return array_of_one(gas, row)
    gas, faults = gas._broadcast(shape), Faults(shape, errors)
    rows = gas._model.solve_many(held, a, sought, b)

    def explain(i: int) -> str:
        model = gas._taking(lambda places: places.flat[i])._model
        return model.explain_failure(held, a[i], sought, b[i], [column[i] for column in rows])

    if at_rest:
        T, p = (a, b) if (held, sought) == (TEMPERATURE, PRESSURE) else (rows.T, rows.p)
        suspects = rows.status & (SUPERSATURATED | NOT_GAS if T is a else SUPERSATURATED) > 0
        suspects &= gas._model.T_floor <= T  # or else T is at fault
        faults.add(gas._model.condenses(T, p, suspects), lambda i: of_liquid(gas._model, T[i], p[i]))
    faults.add(rows.status >= FAILED, explain)
    faults.settle()
    return assemble(gas, blanked(rows, faults.failed), shape, lenient=errors != "raise")


def _misnamed(name: str) -> InputError:
    ours = OUR_SPELLING.get(name)
    advice = f"write {ours}=" if ours in NAMES else f"give two of {', '.join(NAMES)}"
    return InputError(f"state() has no input {name!r}; {advice}", name)


def cautions_by_element(state: State, viscosity: bool = False) -> dict[int, str]:
    """By flat index, why each of these states deserves a warning; or else why its viscosity does."""
    model, status = state.gas._model, np.ravel(state._row[STATUS])
    if viscosity:
        status = (
            0 * status
            if model.lacks("viscosity")
            else np.ravel(state._transport_row()[-1]) & DOUBTFUL_VISCOSITY
        )
    elif status.any():
        status = np.where(status < FAILED, status, 0)
    if not status.any():
        return {}
    T, rho, p = (np.ravel(column).tolist() for column in (state.T, state.rho, state.p))
    return {
        i: "; ".join(
            model.explain_transport(int(status[i]), T[i], rho[i])
            if viscosity
            else model.explain(int(status[i]), T[i], rho[i], p[i])
        )
        for i in np.flatnonzero(status).tolist()
    }


def warn_about(*states: State, also: Sequence[str] = ()) -> None:
    """One RangeWarning that names every cause among these states."""
    if messages := [*(message for state in states for message in cautions_of(state)), *also]:
        warn("; ".join(dict.fromkeys(messages)))


def cautions_of(state: State) -> list[str]:
    status: Value = state._row[STATUS]
    if not (status.any() if state.shape else status):
        return []
    T, rho, p, status = (np.ravel(column) for column in (state.T, state.rho, state.p, status))
    return each_cause(
        np.where(status < FAILED, status, 0),
        state.shape,
        lambda bits, i: state.gas._model.explain(bits, float(T[i]), float(rho[i]), float(p[i])),
    )


def frozen_gas(gas: Gas, T: Value, rho: Value, vibration: bool = False) -> Gas:
    """With the composition of these states, and perhaps their vibration. Pickles name this."""
    model, shape, (T, rho) = gas._model, *flatten(gas._shape, T=T, rho=rho)
    if isinstance(model, FrozenModel):
        return Gas(
            model.refrozen(T.reshape(shape)),
            (frozen_gas, (gas._broadcast(shape)._taking(np.ravel), T, rho, True)),
        )
    table = model.composition_rows(T, rho)
    if vibration:
        model.hold_vibration(table, T)
    name = f"{model.name}, frozen" if shape else f"{model.name}, frozen at {T[0]:g} K"
    return Gas(
        FrozenModel(model, np.ascontiguousarray(table), np.arange(len(T)).reshape(shape), name),
        (frozen_gas, (gas, T, rho, vibration)),
    )
