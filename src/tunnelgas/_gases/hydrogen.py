"""Normal hydrogen: three parts ortho to one part para, which take days to convert."""

from . import building

COLD = building.pure("H2")
RANGE = (14.0, building.HOT_RANGE[1])
MODELS = (building.reacting("H2", {"H2": 1.0}, ((COLD, 1.0),), aliases=("hydrogen", "R702"), T_range=RANGE),)
