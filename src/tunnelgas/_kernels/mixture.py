"""Gases that share a volume without reacting: the sum of the parts at their partial densities."""

import math

import numpy as np

from .._codes import NOT_GAS
from . import model as generic
from . import pure
from .compiler import Layout, Record, implements, record_reader
from .model import DOMAIN_FIELDS, Point

MAX_PARTS = 16
DTYPE = np.dtype(
    [
        *DOMAIN_FIELDS,
        ("part_count", "i8"),
        ("mass_fractions", "f8", (MAX_PARTS,)),
        ("addresses", "u8", (MAX_PARTS,)),
    ],
    align=True,
)
LAYOUT = Layout("mixture", DTYPE)
_pure_record_at = record_reader(pure.LAYOUT)


def _part(model: Record, i: int) -> Record:
    return model.parts[i]


@implements(_part, "mixture")
def _compiled_part(model: Record, i: int) -> Record:
    return _pure_record_at(model.addresses[i])


@implements(generic.evaluate, "mixture")
def evaluate(model: Record, T: float, rho: float) -> Point:
    p = u = s = dp_dT = dp_drho = cv = 0.0
    for i in range(model.part_count):
        share = model.mass_fractions[i]
        point = generic.evaluate(_part(model, i), T, share * rho)
        if not (point.p > 0 and point.dp_drho > 0):
            return Point(math.nan, math.nan, math.nan, math.nan, math.nan, math.nan)
        p += point.p
        u += share * point.u
        s += share * point.s
        dp_dT += point.dp_dT
        dp_drho += share * point.dp_drho
        cv += share * point.cv
    return Point(p, u, s, dp_dT, dp_drho, cv)


@implements(generic.classify, "mixture")
def classify(model: Record, T: float, rho: float, point: Point) -> int:
    status = 0
    for i in range(model.part_count):
        part, partial = _part(model, i), model.mass_fractions[i] * rho
        status |= generic.classify(part, T, partial, generic.evaluate(part, T, partial))
    return NOT_GAS if status >= NOT_GAS else status


@implements(generic.guess_density, "mixture")
def guess_density(model: Record, T: float, p: float) -> float:
    return p / (model.R * T)
