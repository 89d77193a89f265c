"""Nitrogen."""

from .._data import sublimation
from . import building

COLD = building.pure("N2", sublimation.N2)
MODELS = (building.reacting("N2", {"N2": 1.0}, ((COLD, 1.0),), aliases=("nitrogen", "R728")),)
