"""R-134a."""

from . import building

MODELS = (building.pure("R134a", rigid_cv=3.0, aliases=("HFC-134a", "Freon-134a", "CH2FCF3")),)
