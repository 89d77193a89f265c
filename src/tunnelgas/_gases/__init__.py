"""One module a substance, with every model of it. Its first is the one that its plain name gives."""

from . import (
    air,
    argon,
    c2f6,
    cf4,
    co2,
    helium,
    hydrogen,
    methane,
    nitrogen,
    oxygen,
    planets,
    r12,
    r134a,
    sf6,
    water,
)

_MODULES = (
    cf4,
    c2f6,
    r12,
    air,
    co2,
    nitrogen,
    argon,
    hydrogen,
    oxygen,
    water,
    methane,
    planets,
    helium,
    r134a,
    sf6,
)
MODELS = {data.name: data for module in _MODULES for data in module.MODELS}
