"""Running a flow kernel on a user's scalars or arrays, with its errors and its one warning."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._base.arrays import Value, flatten, restore
from .._base.codes import NOT_GAS, STATUS
from .._base.errors import Errors, Faults, InputError, peer_fault
from .._engine.driver import Job
from .._gas import Gas, warn_about
from .._kernels.flow import problem as kernels
from .._models.base import Model, contiguous
from .._state import State, assemble
from ._messages import COMMON, Case, Messages

Solver = Callable[..., Any]

_FAULT = STATUS + 1  # a kernel's result is a row, the fault, and three numbers


class Solved(NamedTuple):
    """A kernel's Outcome, in the caller's shape, with NaN where it failed."""

    state: State
    velocity: Value
    value: Value
    extra: Value

    def warn(self, *others: State, also: Sequence[str] = ()) -> "Solved":
        if others or also or self.state.shape or self.state._row[STATUS]:
            warn_about(self.state, *others, also=also)
        return self


def only_one(**choices: Any) -> tuple[str, Any]:
    given = [(name, value) for name, value in choices.items() if value is not None]
    if len(given) != 1:
        raise InputError(f"give exactly one of {', '.join(choices)}")
    return given[0]


def require_state(state: State) -> State:
    if not isinstance(state, State):
        raise InputError(f"expected a State, such as gas.state(T=300, p=1e5), not {state!r}")
    return state


def flow_job(entry: Solver, solver: Solver, model: Model, other: Model, differs: bool = False) -> Job:
    key = entry, solver, other, differs
    if key not in model.jobs:

        def new_problem() -> kernels.Problem:
            record = model.new_record()
            second = record if other is model else other.new_record()
            return kernels.Problem(solve=solver, model=record, other=second, differs=int(differs))

        shared, plain = model.is_stateless and other.is_stateless, model.is_foreign or other.is_foreign
        model.jobs[key] = Job(entry, new_problem, shared=shared, plain=plain, label=solver)
    return model.jobs[key]


def solve(
    solver: Solver,
    state: State,
    errors: Errors,
    *,
    velocity: ArrayLike = 0.0,
    name: str = "target",
    target: ArrayLike = 0.0,
    option: int = 0,
    into: Gas | None = None,
    gases: tuple[Gas, Gas] | None = None,
    messages: Messages | None = None,
) -> Solved:
    """The result is a state of the gas `into`, or of the second of the `gases` that the kernel works on."""
    first, second = gases or (require_state(state)._gas, into or state._gas)
    models = first._model, second._model, gases is None and second is not first

    def explain(inputs: Any, result: Any) -> str:
        inputs, result = np.array(inputs), np.array(result)
        start, end = (State(gas, tuple(row[:_FAULT])) for gas, row in ((state.gas, inputs), (second, result)))
        case = Case(name, inputs[-1], start, inputs[-2], end, *result[_FAULT + 1 :], second)  # type: ignore[call-arg]
        with np.errstate(all="ignore"):
            reason = (COMMON | (messages or {}))[int(result[_FAULT])](case)
        if first._model.is_foreign or second._model.is_foreign:
            again = (*inputs[:STATUS], int(inputs[STATUS]), *inputs[_FAULT:], option)
            if fault := peer_fault(lambda: flow_job(kernels.flow_one, solver, *models).call(*again)):
                return f"the flow could not be solved: {fault}"
        return reason

    row = state._row
    if (
        type(row[0]) is float
        and isinstance(velocity, (float, int))
        and isinstance(target, (float, int))
        and errors == "raise"
    ):
        result = flow_job(kernels.flow_one, solver, *models).call(
            *row, float(velocity), float(target), option
        )
        if result[_FAULT]:
            raise InputError(explain((*row, velocity, target), result))
        return Solved(
            State(second, result[:_FAULT]), result[_FAULT + 1], result[_FAULT + 2], result[_FAULT + 3]
        )

    shape, (_, speeds, targets) = flatten(**{"state": row[0], "stream": velocity, name: target})
    faults = Faults(shape, errors)
    inputs = contiguous(*(np.broadcast_to(column, shape).reshape(-1) for column in row), speeds, targets)
    outputs = np.empty((_FAULT + 4, len(speeds)))
    flow_job(kernels.flow_many, solver, *models).over(len(speeds), inputs, option, list(outputs))
    faults.add(outputs[_FAULT] > 0, lambda i: explain([column[i] for column in inputs], outputs[:, i]))
    faults.settle()
    outputs[:, faults.failed] = np.nan
    status = np.where(faults.failed, NOT_GAS, outputs[STATUS]).astype(np.uint8)
    end = assemble(second, outputs[:STATUS], status, shape, errors != "raise")
    return Solved(end, *(restore(column.copy(), shape) for column in outputs[_FAULT + 1 :]))
