"""All that the adapters may use beyond the public API. It may change in any release."""

from typing import Any

import numpy as np

from . import _codes as codes
from . import _constants as constants
from ._arrays import Array, Value, flatten, restore
from ._catalog import ALIASES, MODELS, find, spelling_key, substance_of
from ._errors import ReasonLog, ShapeError, locate, warn
from ._gas import Gas, cautions_by_element, warn_about
from ._models.base import Model
from ._state import State, assemble

__all__ = [
    "ALIASES",
    "MODELS",
    "Array",
    "Model",
    "ReasonLog",
    "ShapeError",
    "Value",
    "assemble",
    "cautions_by_element",
    "codes",
    "constants",
    "find",
    "flatten",
    "locate",
    "model_of",
    "restore",
    "row_of",
    "spelling_key",
    "substance_of",
    "trial",
    "warn",
    "warn_about",
]


def model_of(gas: Gas) -> Model:
    return gas._model


def row_of(state: State) -> tuple[Any, ...]:
    """What `State(gas, row)` takes, in the order of `codes`."""
    return state._row


def trial(gas: Gas, **inputs: Value) -> State:
    """A flat array of states: NaN where there is none, and no warning."""
    return gas._trial(**{name: np.ravel(values) for name, values in inputs.items()})
