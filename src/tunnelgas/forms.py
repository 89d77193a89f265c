"""The forms in which a gas is described. `tunnelgas.gas(GasData(...))` checks the data and makes the gas."""

from ._forms import (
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
    "LennardJones",
    "LogPolynomial",
    "Multiparameter",
    "NasaSpecies",
    "Polynomial",
    "PowerSum",
    "ReactingSystem",
    "RedlichKwong",
    "Reference",
    "SaturationCurve",
    "Species",
    "Transport",
    "VanDerWaals",
]
