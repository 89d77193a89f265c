"""The forms in which a gas is described."""

from ._forms import Fluid, GasData, IdealPart, Multiparameter

__all__ = ["Fluid", "GasData", "IdealPart", "Multiparameter"]
