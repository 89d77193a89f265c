"""Oxygen."""

from . import building

COLD = building.pure("O2")
# Park's rates are for air, and have no path to ions without nitrogen.
MODELS = (building.reacting("O2", {"O2": 1.0}, ((COLD, 1.0),), aliases=("oxygen", "R732"), kinetics=None),)
