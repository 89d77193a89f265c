"""All that the adapters may use beyond the public API. It may change in any release."""

from typing import Any

import numpy as np

from ._base import codes, constants
from ._base.arrays import Array, Value, flatten, restore
from ._base.errors import ReasonLog, ShapeError, locate, note_peer_fault, warn
from ._data import janaf, sublimation
from ._engine.driver import compile_mode
from ._gas import Gas, cautions_by_element, warn_about
from ._gases import MODELS
from ._gases.catalog import find, spelling_key, substance_of
from ._kernels.model import NOWHERE, Point
from ._kernels.thermo.saturation import solid_term
from ._kernels.transport.laws import CHAPMAN_ENSKOG, NEUFELD
from ._models.base import Model
from ._models.equilibrium import model_of as _model_of_data
from ._models.foreign import ForeignModel
from ._models.mixture import MixtureModel
from ._state import State, assemble
from .flow._precompile import cache_folder, compile_all
from .forms import Fluid, GasData
from .forms._validation import checked

__all__ = [
    "CHAPMAN_ENSKOG",
    "MODELS",
    "NEUFELD",
    "NOWHERE",
    "Array",
    "ForeignModel",
    "Model",
    "Point",
    "ReasonLog",
    "ShapeError",
    "Value",
    "assemble",
    "cache_folder",
    "cautions_by_element",
    "codes",
    "compile_all",
    "compile_mode",
    "constants",
    "critical_points",
    "find",
    "flatten",
    "janaf",
    "locate",
    "model_of",
    "note_peer_fault",
    "restore",
    "row_of",
    "solid_term",
    "spelling_key",
    "sublimation",
    "substance_of",
    "translated",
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


def critical_points(model: Model) -> list[tuple[float, Fluid]] | None:
    """Each cold part's mole fraction and critical point; None unless all are known."""
    if isinstance(model, MixtureModel):
        shares = zip(model.parts, model.mass_fractions, strict=True)
        parts = [(y * model.molar_mass / part.molar_mass, critical_points(part)) for part, y in shares]
        found = [(x * own, fluid) for x, points in parts for own, fluid in points or ()]
    else:
        data = getattr(model, "data", None)
        found = [(x, part.fluid) for part, x in (data.parts or [(data, 1.0)] if data else []) if part.fluid]
    return found if sum(x for x, _ in found) > 0.999 else None


def translated(data: GasData, peer: ForeignModel) -> Model:
    """A peer's gas on our kernels. The peer still gives its name and its transport."""
    return _model_of_data(checked(data), peer)
