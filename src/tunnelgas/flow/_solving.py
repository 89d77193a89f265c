"""Running a flow kernel on a user's scalars or arrays, with its errors and its one warning."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import ArrayLike, Value, flatten, is_number, restore, spread
from .._base.codes import STATUS
from .._base.errors import Errors, Faults, InputError, is_lenient, peer_fault
from .._base.stopping import checkpoint
from .._engine.driver import Job
from .._engine.language import Columns, Routine, leaf_kinds
from .._gas import Gas, warn_about
from .._kernels.flash import Row
from .._kernels.flow import ducts, fans, measurements, normal_shocks, running, tubes
from .._kernels.flow import problem as kernels
from .._models.base import Model
from .._models.frozen import FrozenModel, HeldJob
from .._state import State, array_of_one, assemble, blanked
from ._messages import Case, Messages, of_path, reason_for

Solver = Routine

_FANS = (fans.prandtl_meyer, fans.unsteady_expansion, fans.expansion_to_velocity, tubes.shock_tube)
_UNSTEADY = (
    *(
        normal_shocks.moving_shock,
        normal_shocks.reflected_shock,
        fans.unsteady_expansion,
        fans.expansion_to_velocity,
    ),
    ducts.rayleigh,
    *(tubes.shock_tube, tubes.pushing_gas, tubes.equilibrium_interface, tubes.detonation),
    *(measurements.dew_point, measurements.critical_mach, measurements.air_fraction),  # which give no flow
)


class Solved(NamedTuple):
    """A kernel's Outcome, in the caller's shape, with NaN where it failed."""

    state: State
    velocity: Value
    shock_speed: Value
    angle: Value
    deflection: Value
    cautions: Sequence[str] = ()  # about the way there

    def warn(self, *others: State, also: Sequence[str] = ()) -> "Solved":
        if others or also or self.cautions or self.state.shape or self.state._row[STATUS]:
            warn_about(self.state, *others, also=[*self.cautions, *also])
        return self


def only_one(**choices: ArrayLike | None) -> tuple[str, ArrayLike]:
    given = [(name, value) for name, value in choices.items() if value is not None]
    if len(given) != 1:
        raise InputError(f"give exactly one of {', '.join(choices)}", given[-1][0] if given else None)
    return given[0]


def require_state(state: State) -> State:
    if not isinstance(state, State):
        shown = f"a {type(state).__name__}" if "\n" in repr(state) else repr(state)
        raise InputError(f"expected a State, such as gas.state(T=300, p=1e5), not {shown}")
    return state


def flow_job(
    entry: Solver, solver: Solver, first: Model, second: Model, differs: bool = False
) -> Job | HeldJob:
    is_one = first is second
    if isinstance(first, FrozenModel) or isinstance(second, FrozenModel):

        def load(problem: kernels.Problem) -> None:
            for model, record in ((first, problem.model), (second, problem.other)):
                if isinstance(model, FrozenModel):
                    model.load(record)

        twins = [model.twin if isinstance(model, FrozenModel) else model for model in (first, second)]
        return HeldJob(_job(entry, solver, twins[0], twins[1], is_one, differs), load)
    return _job(entry, solver, first, second, is_one, differs)


def _job(entry: Solver, solver: Solver, model: Model, other: Model, is_one: bool, differs: bool) -> Job:
    key = entry, solver, other, is_one, differs
    if key not in model.jobs:

        def new_problem() -> kernels.Problem:
            record = model.new_record()
            second = record if is_one else other.new_record()
            return kernels.Problem(
                solve=solver,
                model=record,
                other=second,
                differs=int(differs),
                is_steady=int(solver not in _UNSTEADY),
                has_fan=int(solver in _FANS),
            )

        shared, plain = model.is_stateless and other.is_stateless, model.is_foreign or other.is_foreign
        model.jobs[key] = Job(entry, new_problem, shared=shared, plain=plain, label=solver)
    return model.jobs[key]


def _only_number(value: object) -> float | None:
    if type(value) is np.ndarray:
        return value.item() if value.shape == (1,) and value.dtype == float else None
    return float(value) if is_number(value) else None


def solve(
    solver: Solver,
    state: State,
    errors: Errors,
    *,
    velocity: ArrayLike = 0.0,
    name: str = "target",
    target: ArrayLike = 0.0,
    option: int = 0,
    driver: State | None = None,
    into: Gas | None = None,
    gases: tuple[Gas, Gas] | None = None,
    messages: Messages | None = None,
) -> Solved:
    """The result is a state of the gas `into`, or of the second of the `gases` that the kernel works on."""
    first, second = gases or (require_state(state)._gas, into or state._gas)
    models = first._model, second._model, gases is None and second is not first

    driver_T, driver_rho = (0.0, 0.0) if driver is None else (driver.T, driver.rho)

    def explain(given: kernels.Given, outcome: kernels.Outcome) -> str:
        start, end = (
            State(gas, tuple(np.array(row)))
            for gas, row in ((state.gas, given.state), (second, outcome.state))
        )
        with np.errstate(all="ignore"):
            reason = reason_for(Case(name, given, outcome, start, end), messages or {})
        foreign = first._model.is_foreign or second._model.is_foreign
        if foreign and (
            fault := peer_fault(lambda: flow_job(running.flow_one, solver, *models).call(*given))
        ):
            return f"the flow could not be solved: {fault}"
        return reason

    row = state._row
    if (
        type(row[0]) is type(driver_T) is float
        and not second._shape
        and is_number(velocity)
        and is_number(target)
        and errors == "raise"
    ):
        inputs: Any = row, float(velocity), float(target), option, driver_T, driver_rho
        fault, end, speed, shock_speed, angle, deflection, _, caution = result = flow_job(
            running.flow_one, solver, *models
        ).call(*inputs)
        if fault:
            raise InputError(explain(kernels.Given(*inputs), kernels.Outcome(*result)))
        cautions = [of_path(caution, first)] if caution else ()
        return Solved(State(second, end), speed, shock_speed, angle, deflection, cautions)

    if state.shape == (1,) and not (first._shape or second._shape) and is_lenient(errors):
        numbers = [_only_number(value) for value in (velocity, target, driver_T, driver_rho)]
        if None not in numbers:  # a facility's single condition, for which a loop takes long to set up
            fault, end, *results, _, caution = flow_job(running.flow_one, solver, *models).call(
                tuple([column.item() for column in row]), *numbers[:2], option, *numbers[2:]
            )
            if not (fault or caution):
                speed, shock_speed, angle, deflection = np.array(results)[:, None]
                return Solved(array_of_one(second, end), speed, shock_speed, angle, deflection)

    checkpoint()
    shape, (_, speeds, targets, _) = flatten(
        second._shape, **{"state": row[0], "stream": velocity, name: target}, driver=driver_T
    )
    faults = Faults(shape, errors)

    fields = (*row, speeds.reshape(shape), targets.reshape(shape), option, driver_T, driver_rho)
    kinds = (float if kind is float else np.uint8 for kind in leaf_kinds(kernels.Given))
    columns = [
        np.ascontiguousarray(spread(field, shape), kind) for field, kind in zip(fields, kinds, strict=True)
    ]
    given = Columns(kernels.Given(Row(*columns[: len(row)]), *columns[len(row) :]))  # type: ignore[arg-type]
    outcomes = Columns.empty(kernels.Outcome, len(speeds))
    first, second = first._broadcast(shape), second._broadcast(shape)
    if len(speeds) == 1:
        items = [column.item() for column in columns]
        outcomes[0] = flow_job(running.flow_one, solver, *models).call(
            tuple(items[: len(row)]), *items[len(row) :]
        )
    else:
        compositions = first._model.compositions(), second._model.compositions()
        flow_job(running.flow_many, solver, *models).over(len(speeds), *compositions, given, outcomes)
    fault, end, *results, _, caution = outcomes.arrays
    faults.add(fault > 0, lambda i: explain(given[i], outcomes[i]))
    faults.settle()
    end = assemble(second, blanked(end, faults.failed), shape, errors != "raise")
    speed, shock_speed, angle, deflection = (
        restore(np.where(faults.failed, np.nan, values), shape) for values in results
    )
    return Solved(
        end,
        speed,
        shock_speed,
        angle,
        deflection,
        faults.caution(caution > 0, lambda i: of_path(caution[i], first)),
    )
