"""The US Standard Atmosphere 1976, to 86 km."""

import numpy as np

from .._base.arrays import Array, ArrayLike, flatten, restore
from .._base.constants import ATMOSPHERE
from .._base.errors import Errors, Faults
from .._base.quantities import Range
from .._state import State
from .catalog import gas

_RADIUS = 6356766.0  # m
_ALTITUDES = Range("from -5000 to 86000 m", -5e3, 86e3, includes_low=True, includes_high=True)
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
    """Give the air of the US Standard Atmosphere 1976.

    Parameters
    ----------
    altitude : float or array_like
        The geometric altitude [m], from -5000 to 86,000.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    State
        A state of the gas "Air".

    Raises
    ------
    InputError
        If the altitude is out of range.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.atmosphere(30e3)
    >>> round(air.T, 2), round(air.p)
    (226.51, 1197)
    """
    shape, (z,) = flatten(altitude=altitude)
    faults = Faults(shape, errors)
    faults.require("altitude", z, _ALTITUDES, "m")
    faults.settle()
    z = np.where(faults.failed, np.nan, z)
    T, p = _temperature_and_pressure(_RADIUS * z / (_RADIUS + z))
    return gas("Air").state(T=restore(T, shape), p=restore(p, shape), errors=errors)
