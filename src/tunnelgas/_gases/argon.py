"""Argon."""

from .._data import fluids, sublimation, transport
from . import building

COLD = building.pure(fluids.AR, "Ar", transport.AR, sublimation.AR)
MODELS = (building.reacting("Ar", {"Ar": 1.0}, ((COLD, 1.0),), aliases=("argon", "R740")),)
