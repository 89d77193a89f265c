"""Running a flow kernel on a user's scalars or arrays, with its errors and its one warning."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base.arrays import ArrayLike, Value, flatten, is_number, restore, spread
from .._base.codes import STATUS
from .._base.errors import Errors, Faults, InputError, peer_fault
from .._engine.driver import Job
from .._engine.language import Columns, leaf_kinds
from .._gas import Gas, warn_about
from .._kernels.flash import Row
from .._kernels.flow import fans, measurements, normal_shocks, running, tubes
from .._kernels.flow import problem as kernels
from .._models.base import Model
from .._models.frozen import FrozenModel, HeldJob
from .._state import State, assemble, blanked
from ._messages import COMMON, Case, Messages, of_path

Solver = Callable[..., Any]

_FANS = (fans.prandtl_meyer, fans.unsteady_expansion, fans.expansion_to_velocity, tubes.shock_tube)
_UNSTEADY = (
    *(
        normal_shocks.moving_shock,
        normal_shocks.reflected_shock,
        fans.unsteady_expansion,
        fans.expansion_to_velocity,
    ),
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


def only_one(**choices: Any) -> tuple[str, Any]:
    given = [(name, value) for name, value in choices.items() if value is not None]
    if len(given) != 1:
        raise InputError(f"give exactly one of {', '.join(choices)}")
    return given[0]


def require_state(state: State) -> State:
    if not isinstance(state, State):
        raise InputError(f"expected a State, such as gas.state(T=300, p=1e5), not {state!r}")
    return state


def flow_job(entry: Solver, solver: Solver, first: Model, second: Model, differs: bool = False) -> Any:
    is_one = first is second
    if isinstance(first, FrozenModel) or isinstance(second, FrozenModel):

        def load(problem: kernels.Problem) -> None:
            for model, record in ((first, problem.model), (second, problem.other)):
                if isinstance(model, FrozenModel):
                    model.load(record)

        one, other = (model.twin if isinstance(model, FrozenModel) else model for model in (first, second))
        return HeldJob(_job(entry, solver, one, other, is_one, differs), load)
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
            reason = (COMMON | (messages or {}))[outcome.fault](Case(name, given, outcome, start, end))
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

    shape, (_, speeds, targets, _) = flatten(
        second._shape, **{"state": row[0], "stream": velocity, name: target}, driver=driver_T
    )
    faults = Faults(shape, errors)

    numbers = (*row, speeds.reshape(shape), targets.reshape(shape), option, driver_T, driver_rho)
    kinds = (float if kind is float else np.uint8 for kind in leaf_kinds(kernels.Given))
    columns = [
        np.ascontiguousarray(spread(own, shape), kind) for own, kind in zip(numbers, kinds, strict=True)
    ]
    given = Columns(kernels.Given(Row(*columns[: len(row)]), *columns[len(row) :]))  # type: ignore[arg-type]
    outcomes = Columns.empty(kernels.Outcome, len(speeds))
    first, second = first._broadcast(shape), second._broadcast(shape)
    if len(speeds) == 1:  # as a facility's single condition is, and a loop takes long to set up
        one = [own.item() for own in columns]
        outcomes[0] = flow_job(running.flow_one, solver, *models).call(
            tuple(one[: len(row)]), *one[len(row) :]
        )
    else:
        compositions = first._model.compositions(), second._model.compositions()
        flow_job(running.flow_many, solver, *models).over(len(speeds), *compositions, given, outcomes)
    fault, end, *results, _, caution = outcomes.arrays
    faults.add(fault > 0, lambda i: explain(given[i], outcomes[i]))
    faults.settle()
    end = assemble(second, blanked(end, faults.failed), shape, errors != "raise")
    speed, shock_speed, angle, deflection = (
        restore(np.where(faults.failed, np.nan, own), shape) for own in results
    )
    return Solved(
        end,
        speed,
        shock_speed,
        angle,
        deflection,
        faults.caution(caution > 0, lambda i: of_path(caution[i], first)),
    )
