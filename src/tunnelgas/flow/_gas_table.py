"""A gas as a table in pressure and enthalpy, for the flows in two dimensions that are not isentropic.

Their total enthalpy is uniform, so a cell's pressure and speed fix its state. The table holds two ratios that
are constant in a perfect gas, against ln p and ln e, where e is the enthalpy above `zero`.
"""

from typing import NamedTuple, Self

import numpy as np

from .._base.arrays import Array
from .._engine.language import Ints
from .._gas import Gas
from .._solvers import trial
from .._state import State

_SAMPLED = (24, 160)  # states of the gas, in ln p and ln e; they hold the density to 0.15 %
_RUN = 10
_SHAPE = (64, 256)  # of the table that is made from them by cubics, and is linear between its nodes


class Axis(NamedTuple):
    """Even steps."""

    first: float
    step: float
    size: int

    @classmethod
    def between(cls, first: float, last: float, size: int) -> Self:
        return cls(first, (last - first) / (size - 1), size)

    def node(self, value: Array) -> tuple[Ints, Array]:
        """The node before each value, and the share of the way to the next. NaN is the first."""
        place = np.fmin(np.fmax((value - self.first) / self.step, 0), self.size - 1 - 1e-9)
        node = place.astype(np.int64)
        return node, place - node


class GasTable(NamedTuple):
    zero: float  # the enthalpy at which e = 0
    log_p: Axis
    log_e: Axis
    # One pressure after another:
    k: Array  # p / (rho e)
    g: Array  # rho a^2 / p

    def at(self, log_p: Array, log_e: Array) -> tuple[Array, Array]:
        """k and g. Outside the table they are those of its edge, as if the gas were perfect there."""
        (i, up), (j, along), row = self.log_p.node(log_p), self.log_e.node(log_e), self.log_e.size
        corner = i * row + j

        def bilinear(table: Array) -> Array:
            low, low_next, high, high_next = (table[offset:].take(corner) for offset in (0, 1, row, row + 1))
            low += along * (low_next - low)
            high += along * (high_next - high)
            return low + up * (high - low)

        return bilinear(self.k), bilinear(self.g)

    def in_units(self, p: float, e: float) -> Self:
        return self._replace(
            zero=self.zero / e,
            log_p=self.log_p._replace(first=self.log_p.first - np.log(p)),
            log_e=self.log_e._replace(first=self.log_e.first - np.log(e)),
        )


def resampled(values: Array, count: int) -> Array:
    """At so many even steps along the last axis, from end to end, by the cubic through the nearest four.

    SciPy's splines would add half a second to a program's start.
    """
    places = np.linspace(0, values.shape[-1] - 1, count)
    first = np.clip(places.astype(int) - 1, 0, values.shape[-1] - 4)
    weights = np.vander(places - first, 4) @ np.linalg.inv(np.vander(np.arange(4)))
    return np.sum(values[..., first[:, None] + np.arange(4)] * weights, axis=-1)


def _density_and_sound_speed(gas: Gas, p: Array, h: Array) -> Array:
    """A search for a state that is no gas is slow, so a run of enthalpies is left if its hottest fails."""
    hottest = trial(gas, p=p[:, _RUN - 1 :: _RUN].ravel(), h=h[:, _RUN - 1 :: _RUN].ravel())
    is_tried = np.repeat(np.isfinite(hottest.rho), _RUN).reshape(p.shape)
    states, found = trial(gas, p=p[is_tried], h=h[is_tried]), np.full((2, *p.shape), np.nan)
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
    zero = float(coldest.h - coldest.cp * coldest.T)
    lows, highs = np.log([p_low, coldest.h - zero]), np.log([p_high, total_enthalpy - zero])
    p, e = np.exp(np.meshgrid(*map(np.linspace, lows, highs, _SAMPLED), indexing="ij"))
    rho, a = _density_and_sound_speed(coldest.gas, p, zero + e)
    k, g = (
        resampled(resampled(_filled(ratio), _SHAPE[1]).T, _SHAPE[0]).T.ravel()
        for ratio in (p / (rho * e), rho * a * a / p)
    )
    log_p, log_e = map(Axis.between, lows, highs, _SHAPE)
    return GasTable(zero, log_p, log_e, k, g)
