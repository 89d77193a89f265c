"""A gas as a table in pressure and enthalpy, for the flows in two dimensions that are not isentropic.

Their total enthalpy is uniform, so a cell's pressure and speed fix its state. The table holds two ratios that
are constant in a perfect gas, against ln p and ln e, where e is the enthalpy above `zero`.
"""

from typing import NamedTuple, Self

import numpy as np

from .._base.arrays import Array
from .._gas import Gas
from .._state import State

_SAMPLED = (24, 160)  # states of the gas, in ln p and ln e; they hold the density to 0.15 %
_RUN = 10
SHAPE = (64, 256)  # of the table that is splined through them, and is linear between its nodes


class Axis(NamedTuple):
    """Even steps."""

    first: float
    step: float

    def place(self, value: Array) -> Array:
        return (value - self.first) / self.step


class GasTable(NamedTuple):
    zero: float  # the enthalpy at which e = 0
    log_p: Axis
    log_e: Axis
    k: Array  # p / (rho e)
    g: Array  # rho a^2 / p

    def at(self, log_p: Array, log_e: Array) -> tuple[Array, Array]:
        """k and g. Outside the table they are those of its edge, as if the gas were perfect there."""
        from scipy.ndimage import map_coordinates

        places = np.array([self.log_p.place(log_p), self.log_e.place(log_e)])
        k, g = (map_coordinates(ratio, places, order=1, mode="nearest") for ratio in (self.k, self.g))
        return k, g

    def in_units(self, p: float, e: float) -> Self:
        return self._replace(
            zero=self.zero / e,
            log_p=Axis(self.log_p.first - np.log(p), self.log_p.step),
            log_e=Axis(self.log_e.first - np.log(e), self.log_e.step),
        )


def _density_and_sound_speed(gas: Gas, p: Array, h: Array) -> Array:
    """A search for a state that is no gas is slow, so a run of enthalpies is left if its hottest fails."""
    hottest = gas._trial(p=p[:, _RUN - 1 :: _RUN].ravel(), h=h[:, _RUN - 1 :: _RUN].ravel())
    is_tried = np.repeat(np.isfinite(hottest.rho), _RUN).reshape(p.shape)
    states, found = gas._trial(p=p[is_tried], h=h[is_tried]), np.full((2, *p.shape), np.nan)
    found[:, is_tried] = states.rho, states.a
    return found


def _filled(values: Array) -> Array:
    """The cold, dense corner may hold no gas, so each NaN takes the nearest value at its pressure."""
    places = np.arange(values.shape[1])
    return np.array(
        [
            np.interp(places, places[known], row[known]) if known.any() else row
            for row, known in zip(values, np.isfinite(values), strict=True)
        ]
    )


def gas_table(coldest: State, total_enthalpy: float, p_low: float, p_high: float) -> GasTable:
    """The gas of the `coldest` state, from its enthalpy up to the total one."""
    from scipy.interpolate import RectBivariateSpline

    zero = float(coldest.h - coldest.cp * coldest.T)
    ends = np.log([(p_low, p_high), (coldest.h - zero, total_enthalpy - zero)])
    sampled, fine = (
        [np.linspace(low, high, count) for (low, high), count in zip(ends, counts, strict=True)]
        for counts in (_SAMPLED, SHAPE)
    )
    p, e = np.exp(np.meshgrid(*sampled, indexing="ij"))
    rho, a = _density_and_sound_speed(coldest.gas, p, zero + e)
    k, g = (
        RectBivariateSpline(*sampled, _filled(ratio))(*fine) for ratio in (p / (rho * e), rho * a * a / p)
    )
    log_p, log_e = (Axis(logs[0], logs[1] - logs[0]) for logs in fine)
    return GasTable(zero, log_p, log_e, k, g)
