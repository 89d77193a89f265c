"""Argon."""

from .._data import sublimation
from . import building

COLD = building.pure("Ar", sublimation.AR)
MODELS = (building.reacting("Ar", {"Ar": 1.0}, ((COLD, 1.0),), aliases=("argon", "R740")),)
