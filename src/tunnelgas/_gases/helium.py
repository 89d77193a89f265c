"""Helium."""

from . import building

# A monatomic ideal part is exact until the gas ionizes, so it holds beyond the equation's 2000 K.
MODELS = (
    building.pure(
        "He",
        rigid_cv=1.5,
        aliases=("helium", "R704"),
        T_range=(2.2, 6000.0),
        T_computable=(1.0, 30000.0),
    ),
)
