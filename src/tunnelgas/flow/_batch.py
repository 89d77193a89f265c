"""The flat arrays that the solvers work on, and the way back to the caller's shape."""

import functools
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, Value, flatten, restore
from .._codes import NOT_GAS, STATUS
from .._errors import Errors, Faults, InputError
from .._gas import warn_about
from .._state import State, assemble

Function = TypeVar("Function", bound=Callable[..., Any])


def quiet(function: Function) -> Function:
    """Trial values may overflow or be NaN; every result is checked."""

    @functools.wraps(function)
    def run(*args: Any, **kwargs: Any) -> Any:
        with np.errstate(all="ignore"):
            return function(*args, **kwargs)

    return cast(Function, run)


def take(state: State, index: Any) -> State:
    return State(state.gas, tuple(column[index] for column in state._row), lenient=True)


def put(state: State, index: Any, values: State) -> None:
    """Overwrite part of a solver's own trial states."""
    for column, new in zip(state._row, values._row, strict=True):
        column[index] = new


def blank(like: State) -> State:
    size = len(like.T)
    return State(like.gas, (*np.full((STATUS, size), np.nan), np.full(size, NOT_GAS, np.uint8)), lenient=True)


def grueneisen(state: State) -> Array:
    """(d ln T / d ln rho) at constant s, which is gamma - 1 in a perfect gas."""
    return state.dp_dT / (state.rho * state.cv)


def only_one(**choices: Any) -> tuple[str, Any]:
    given = [(name, value) for name, value in choices.items() if value is not None]
    if len(given) != 1:
        raise InputError(f"give exactly one of {', '.join(choices)}")
    return given[0]


class Batch(Faults):
    """One call's inputs, broadcast together and flattened, with its failures."""

    def __init__(self, state: State, errors: Errors, **inputs: ArrayLike) -> None:
        if not isinstance(state, State):
            raise InputError(f"expected a State, such as gas.state(T=300, p=1e5), not {state!r}")
        shape, (_, *self.inputs) = flatten(state=state.T, **inputs)
        super().__init__(shape, errors)
        self._lenient = errors != "raise"
        row = tuple(np.broadcast_to(column, shape).reshape(-1) for column in state._row)
        self.state = State(state.gas, row, lenient=True)
        self.add(np.isnan(self.state.T), lambda i: "the state is NaN")
        for name, values in zip(inputs, self.inputs, strict=True):
            self.require(np.isfinite(values), name, values, "must be finite")

    def require(self, holds: Any, name: str, values: Array, demand: str) -> None:
        self.add(~holds, lambda i: f"{name} = {values[i]:g} {demand}")

    def live(self, values: Value) -> Array:
        """`values`, with NaN at the elements that have failed."""
        return np.where(self.failed, np.nan, values)

    def shaped(self, state: State) -> State:
        table = np.where(self.failed, np.nan, state._row[:STATUS])
        status = np.where(self.failed, NOT_GAS, state._row[STATUS]).astype(np.uint8)
        return assemble(state.gas, table, status, self.shape, self._lenient)

    def _settle_on(self, result: Array) -> None:
        name = self.state.gas.name
        self.add(np.isnan(result), lambda i: f"the flow leaves the states that {name} can give")
        self.settle()

    def final_state(self, state: State) -> State:
        self._settle_on(state.T)
        result = self.shaped(state)
        warn_about(result)
        return result

    def final_value(self, values: Array, *rests_on: State, cautions: Sequence[str] = ()) -> Value:
        self._settle_on(values)
        warn_about(*map(self.shaped, rests_on), also=cautions)
        return restore(self.live(values), self.shape)
