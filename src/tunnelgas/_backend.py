"""All that the adapters may use beyond the public API. It may change in any release."""

from typing import Any

import numpy as np

from ._base import codes, constants
from ._base.arrays import Array, as_floats
from ._base.errors import collected, quietly, warn
from ._gas import Gas, warn_about
from ._gases import catalog
from ._models.base import Model
from ._models.foreign import ForeignModel
from ._state import State, assemble, blanked
from .flow._precompile import precompile

__all__ = [
    "Array",
    "ForeignModel",
    "as_floats",
    "catalog",
    "codes",
    "collected",
    "constants",
    "model_of",
    "precompile",
    "quietly",
    "row_of",
    "state_of",
    "trial",
    "warn",
]


def model_of(gas: Gas) -> Model:
    return gas._model


def row_of(state: State) -> tuple[Any, ...]:
    """What `State(gas, row)` takes, in the order of `codes`."""
    return state._row


def state_of(gas: Gas, row: Any, failed: Any = None) -> State:
    """The State of a model's row, with its warning; or of its flat rows, with NaN where they `failed`."""
    state = State(gas, row) if failed is None else assemble(gas, blanked(row, failed), failed.shape, True)
    warn_about(state)
    return state


def trial(gas: Gas, **inputs: Any) -> State:
    """A flat array of states: NaN where there is none, and no warning."""
    return gas._trial(**{name: np.ravel(values) for name, values in inputs.items()})
