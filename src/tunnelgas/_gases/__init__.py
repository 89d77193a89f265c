"""One module a substance, with every model of it. Where it has a report, that model is its first."""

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
