"""A quick test for states that are surely liquid or two-phase, in which a search for a gas would fail slowly.

It only decides who is asked first. The edge of the gas is the dew line, and then the critical isotherm.
"""

import bisect
import functools
import math

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, Value, codes, model_of, row_of, trial

_POINTS = 100  # on each of the two lines


@functools.cache
def _states(gas: tg.Gas) -> Array:
    """Along the edge, from its cold end: a row for each input variable."""
    model = model_of(gas)
    hottest = max(model.T_critical, model.T_liquid) * (1 + 1e-6)
    T = hottest - (hottest - gas.T_range[0]) * np.linspace(1, 0.01, _POINTS) ** 2
    dew = trial(gas, T=T, p=model.saturation_pressure(T))
    dense = trial(gas, T=hottest, rho=np.linspace(np.nanmax(dew.rho), 0.999 * model.rho_ceiling, _POINTS))
    columns = np.hstack([row_of(states)[: codes.ENERGY + 1] for states in (dew, dense)])
    return columns[:, np.isfinite(columns).all(axis=0)]


class Edge:
    """For one pair of inputs: stairs of one against the other, below which the fluid is condensed."""

    def __init__(self, gas: tg.Gas, held: int, sought: int) -> None:
        self._swapped = held == codes.TEMPERATURE
        across, upward = (sought, held) if self._swapped else (held, sought)
        self._sign = -1.0 if across == codes.ENTROPY else 1.0  # so that it rises along the edge
        x, y = self._sign * _states(gas)[across], _states(gas)[upward]
        rising = x == np.maximum.accumulate(x)  # a heavy gas's dew line can turn back in entropy
        x, y = x[rising], y[rising]
        self._knots, self._limits = x.tolist(), [-math.inf, *np.minimum(y[:-1], y[1:]).tolist(), math.inf]

    def is_above(self, a: float, b: float) -> bool:
        """Whether the edge lies above the state with these values of the held and the sought variable."""
        x, y = (b, a) if self._swapped else (a, b)
        return y < self._limits[bisect.bisect(self._knots, self._sign * x)]

    def are_above(self, a: Array, b: Array) -> Value:
        """The indices of such states."""
        x, y = (b, a) if self._swapped else (a, b)
        low = np.flatnonzero(y < max(self._limits[:-1]))
        return low[y[low] < np.take(self._limits, np.searchsorted(self._knots, self._sign * x[low], "right"))]


edge_of = functools.cache(Edge)
