"""Steam."""

from .._data import sublimation
from . import building

COLD = building.pure("H2O", sublimation.WATER)
_RANGE = (200.0, building.HOT_RANGE[1])
MODELS = (
    building.reacting(
        "H2O", {"H2O": 1.0}, ((COLD, 1.0),), aliases=("water", "steam", "R718"), T_range=_RANGE
    ),
)
