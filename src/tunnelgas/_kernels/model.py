"""What the solver asks of a model. Each family of compiled models implements these three."""

import math
from typing import NamedTuple

from .compiler import Record

# Where the solver may search. Every model's record starts with these.
DOMAIN_FIELDS = [
    (name, "f8")
    for name in (
        "R",
        "T_floor",
        "T_ceiling",
        "T_start",
        "T_liquid",  # the equation of state has a liquid branch below this
        "rho_ceiling",
    )
]


class Point(NamedTuple):
    """A model's value at one (T, rho). Maxwell's relations give the other first derivatives."""

    p: float
    u: float
    s: float
    dp_dT: float
    dp_drho: float
    cv: float


NOWHERE = Point(*[math.nan] * 6)  # where a model has no value


def evaluate(model: Record, T: float, rho: float) -> Point:
    return model.evaluate(T, rho)


def classify(model: Record, T: float, rho: float, point: Point) -> int:
    """The status bits of a mechanically stable point."""
    return model.classify(T, rho, point)


def guess_density(model: Record, T: float, p: float) -> float:
    return p / (model.R * T)
