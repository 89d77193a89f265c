"""Methane, which does not react here: cracking it takes some twenty species, and makes soot."""

from dataclasses import replace

from . import building

COLD = building.pure("CH4", rigid_cv=3.0)
# By NASA's cea, cracking moves h by 0.1 % of cp T at 530 K and 1 Pa, and at 880 K and 10 MPa.
MODELS = (
    replace(
        COLD,
        aliases=("methane", "R50"),
        T_range=(COLD.T_range[0], 1000.0),
        T_computable=(20.0, 6000.0),
        decomposition=(530.0, 21500.0),
    ),
)
