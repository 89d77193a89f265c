"""What a solver may ask of a gas or a state, beyond their public names.

`Gas.state` warns, and only results may. So a solver makes its states here, and passes those that it returns
to `warn_about`.

    quiet_state, resting_state    the states of a user's inputs, of any shape, with a reason for each failure
    trial                         the states of a search: flat, NaN where there is none, and quick
    would_be_liquid, why_liquid   whether a state can stand at rest
    status_of, transport_of       a state's numbers, with the status bits of `codes` in place of warnings
    can_condense, lacks           what a gas has
    model_of                      its `Model`, for those who hand its record to a kernel
"""

import numpy as np

from ._base.arrays import Value
from ._base.codes import FAILED, NAMES, STATUS, SUPERSATURATED
from ._base.errors import Errors, Mask, Reason
from ._gas import Gas, pair_of, solve_arrays, warn_about
from ._models import messages
from ._models.base import Model
from ._state import State, StateRow, blanked

__all__ = [
    "can_condense",
    "lacks",
    "model_of",
    "quiet_state",
    "resting_state",
    "status_of",
    "transport_of",
    "trial",
    "warn_about",
    "why_liquid",
    "would_be_liquid",
]


def quiet_state(gas: Gas, errors: Errors, **inputs: Value) -> State:
    """`gas.state` without its warning."""
    return solve_arrays(gas, *pair_of([inputs.get(name) for name in NAMES]), errors)


def resting_state(gas: Gas, errors: Errors, **inputs: Value) -> State:
    """`quiet_state` of a reservoir, a fill or a tank. It fails where that would be liquid, and blames p."""
    return solve_arrays(gas, *pair_of([inputs.get(name) for name in NAMES]), errors, at_rest=True)


def trial(gas: Gas, **inputs: Value) -> State:
    """A flat array of states, from numbers or flat arrays: NaN where there is none, and no warning."""
    held, a, sought, b = pair_of([inputs.get(name) for name in NAMES])
    a, b = np.atleast_1d(np.asarray(a, float), np.asarray(b, float))
    if a.shape != b.shape:
        a, b = np.broadcast_arrays(a, b)
    rows = gas._model.solve_many(held, a, sought, b)
    return State(gas._taking(np.ravel), tuple(blanked(rows, rows.status >= FAILED)), lenient=True)


def would_be_liquid(state: State) -> Mask:
    """A flat mask of the states that would condense if they stood at rest. Only a flow supersaturates."""
    suspects = np.ravel(status_of(state)) & SUPERSATURATED > 0
    return state.gas._model.condenses(np.ravel(state.T), np.ravel(state.p), suspects)


def why_liquid(state: State, i: int) -> Reason:
    """For that flat index. Its argument is p, and its limit the saturation pressure."""
    return messages.of_liquid(state.gas._model, np.ravel(state.T)[i], np.ravel(state.p)[i])


def status_of(state: State) -> Value:
    """The status bits, in the state's shape."""
    return state._row[STATUS]


def transport_of(state: State) -> StateRow:
    """mu, k, the frozen k and their status bits; flat, unless the state is single. The gas must have them."""
    return state._transport_row()


def can_condense(gas: Gas) -> bool:
    """Whether it has a saturation curve."""
    return bool(gas._model.T_critical)


def lacks(gas: Gas, *names: str) -> str | None:
    """Why it has no "viscosity", or no "conductivity"; None if it has all that are named."""
    return next(filter(None, map(gas._model.lacks, names)), None)


def model_of(gas: Gas) -> Model:
    """`Model` documents what it offers."""
    return gas._model
