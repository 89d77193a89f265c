"""The US Standard Atmosphere 1976, to 86 km."""

import numpy as np

from .._base.arrays import Array, ArrayLike, flatten, restore
from .._base.constants import ATMOSPHERE
from .._base.errors import Errors, Faults
from .._state import State
from .catalog import gas

_RADIUS, _LOWEST, _HIGHEST = 6356766.0, -5e3, 86e3  # m
_HYDROSTATIC = 9.80665 * 0.0289644 / 8.31432  # g M / R, in K/m
# Each layer's geopotential height, in m, and its slope of T, in K/m
_LAYERS = ((0, -6.5e-3), (11e3, 0), (20e3, 1e-3), (32e3, 2.8e-3), (47e3, 0), (51e3, -2.8e-3), (71e3, -2e-3))


def _temperature_and_pressure(height: Array) -> tuple[Array, Array]:
    T, p = np.full(len(height), 288.15), np.full(len(height), ATMOSPHERE)
    for (base, slope), (top, _) in zip(_LAYERS, (*_LAYERS[1:], (np.inf, 0)), strict=True):
        rise = np.clip(height, base or -np.inf, top) - base
        p *= (1 + slope * rise / T) ** (-_HYDROSTATIC / slope) if slope else np.exp(-_HYDROSTATIC * rise / T)
        T += slope * rise
    return T, p


def atmosphere(altitude: ArrayLike, *, errors: Errors = "raise") -> State:
    """The air of the US Standard Atmosphere 1976 at a geometric altitude, in m, as a State of Air:real."""
    shape, (z,) = flatten(altitude=altitude)
    faults = Faults(shape, errors)
    faults.add(
        ~((z >= _LOWEST) & (z <= _HIGHEST)),
        lambda i: f"altitude = {z[i]:g} m must be from {_LOWEST:g} to {_HIGHEST:g} m",
    )
    faults.settle()
    z = np.where(faults.failed, np.nan, z)
    T, p = _temperature_and_pressure(_RADIUS * z / (_RADIUS + z))
    return gas("Air:real").state(T=restore(T, shape), p=restore(p, shape), errors=errors)
