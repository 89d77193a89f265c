"""The insides of gases and states that `_backend` offers to the packages above the library."""

import numpy as np

from . import _solvers
from ._base import codes, constants
from ._base.arrays import Array, ArrayLike, Index, Value, as_floats
from ._base.errors import Mask, collected, quietly, rounded_inwards, warn
from ._base.stopping import Stopped, checkpoint, stopping_when
from ._engine.driver import is_compiling
from ._gas import Gas, warn_about
from ._gases import catalog
from ._kernels.transport.hot import PASSAGE as TRANSPORT_PASSAGE
from ._models.equilibrium import EquilibriumModel
from ._models.foreign import ForeignModel
from ._models.frozen import FrozenModel
from ._models.kinetics import mechanism_of
from ._models.remixing import Remixable
from ._solvers import (
    can_condense,
    lacks,
    model_of,
    quiet_state,
    resting_state,
    status_of,
    transport_of,
    why_liquid,
    would_be_liquid,
)
from ._state import State, StateRow, assemble, available, blanked

__all__ = [
    "TRANSPORT_PASSAGE",
    "Array",
    "ArrayLike",
    "ForeignModel",
    "Index",
    "Remixable",
    "Stopped",
    "Value",
    "as_floats",
    "available",
    "can_condense",
    "catalog",
    "checkpoint",
    "codes",
    "collected",
    "constants",
    "is_compiling",
    "lacks",
    "mechanism_of",
    "model_of",
    "quiet_state",
    "quietly",
    "resting_state",
    "rounded_inwards",
    "row_of",
    "state_of",
    "status_of",
    "stopping_when",
    "transport_of",
    "trial",
    "warn",
    "why_liquid",
    "with_composition",
    "would_be_liquid",
]


def row_of(state: State) -> StateRow:
    """What `State(gas, row)` takes, in the order of `codes`."""
    return state._row


def state_of(gas: Gas, row: StateRow, failed: Mask | None = None) -> State:
    """The State of a model's row, with its warning; or of its flat rows, with NaN where they `failed`."""
    state = State(gas, row) if failed is None else assemble(gas, blanked(row, failed), failed.shape, True)
    warn_about(state)
    return state


def trial(gas: Gas, **inputs: ArrayLike) -> State:
    """A flat array of states: NaN where there is none, and no warning."""
    return _solvers.trial(gas, **{name: np.ravel(values) for name, values in inputs.items()})


def with_composition(gas: Gas, mole_fractions: dict[str, float]) -> Gas:
    """One of the library's reacting gases, frozen at these mole fractions of its species."""
    model = gas._model
    assert isinstance(model, EquilibriumModel)
    fractions = np.array([mole_fractions.get(species.name, 0.0) for species in model.species])
    molar_mass = fractions @ [species.molar_mass for species in model.species]
    per_cold_mole = np.maximum(fractions, 0) * model.molar_mass / molar_mass
    return Gas(FrozenModel(model, model.rows_of(per_cold_mole[None]), 0, f"{model.name}, frozen"))
