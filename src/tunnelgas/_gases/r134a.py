"""R-134a."""

from .._data import fluids, transport
from . import building

MODELS = (
    building.pure(
        fluids.R134A, "R134a", transport.R134A, rigid_cv=3.0, aliases=("HFC-134a", "Freon-134a", "CH2FCF3")
    ),
)
