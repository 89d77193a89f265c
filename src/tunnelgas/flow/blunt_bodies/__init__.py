"""The inviscid shock layer on a blunt body at no incidence, and its laminar heating."""

from ._body import Body
from ._layer import ShockLayer, ShockLayers
from ._solving import blunt_body

__all__ = ["Body", "ShockLayer", "ShockLayers", "blunt_body"]
