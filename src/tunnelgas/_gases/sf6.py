"""Sulfur hexafluoride."""

from .._data import sublimation
from . import building

# Its ideal part is made of oscillators, so it holds beyond the equation's 223.555-625 K.
MODELS = (
    building.pure(
        "SF6",
        sublimation.SF6,
        rigid_cv=3.0,
        aliases=("sulfur hexafluoride", "sulphur hexafluoride"),
        T_range=(150.0, 1000.0),
        decomposition=(901.0, 37500.0),  # where equilibrium on NASA's data takes 0.1 % of it
    ),
)
