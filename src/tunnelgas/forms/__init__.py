"""The forms in which a gas is described. `tunnelgas.gas(GasData(...))` checks the data and makes the gas."""

import typing

from ._rates import Kinetics, Reaction
from ._thermo import (
    Fluid,
    GasData,
    IdealPart,
    Multiparameter,
    NasaSpecies,
    Polynomial,
    ReactingSystem,
    RedlichKwong,
    Reference,
    SaturationCurve,
    Species,
    VanDerWaals,
)
from ._transport import DenseSum, Eucken, LennardJones, LogPolynomial, PowerSum, Transport

__all__ = [
    "DenseSum",
    "Eucken",
    "Fluid",
    "GasData",
    "IdealPart",
    "Kinetics",
    "LennardJones",
    "LogPolynomial",
    "Multiparameter",
    "NasaSpecies",
    "Polynomial",
    "PowerSum",
    "ReactingSystem",
    "Reaction",
    "RedlichKwong",
    "Reference",
    "SaturationCurve",
    "Species",
    "Transport",
    "VanDerWaals",
]

# Pickles name these by their public place, so that their files can move. Their annotations are resolved
# first, while each still knows the module that they were written in.
for _name in __all__:
    _form = globals()[_name]
    _form.__annotations__, _form.__module__ = typing.get_type_hints(_form), __name__
