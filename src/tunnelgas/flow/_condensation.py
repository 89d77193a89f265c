"""How near a flow is to its saturation curve."""

import numpy as np

from .._arrays import Array, Value
from .._errors import Errors
from .._state import State
from ._batch import Batch, quiet
from ._isentrope import Isentrope
from ._roots import Index, find_roots

_SCAN_STEP = 0.02  # in ln T


@quiet
def saturation_mach(reservoir: State, *, errors: Errors = "raise") -> Value:
    """The Mach number at which the flow from a reservoir first reaches saturation."""
    batch = Batch(reservoir, errors)
    gas, line = batch.state.gas, Isentrope(batch.state)

    def supersaturation(x: Array, index: Index) -> Array:
        state, _ = line.at(x, index)
        return np.log(state.p / gas._dew_pressure(np.fmin(state.T, gas._T_critical)))

    # A heavy gas's isentrope runs almost along the dew line, so scan for the first crossing.
    low = batch.live(np.maximum(np.log(batch.state.T / gas._T_critical) - 1e-12, 0))
    high = low.copy()
    dry = np.flatnonzero(~batch.failed)
    while len(dry := dry[(supersaturation(high[dry], dry) < 0) & (high[dry] < line.x_floor[dry])]):
        low[dry], high[dry] = high[dry], np.minimum(high[dry] + _SCAN_STEP, line.x_floor[dry])
    at_once = low == high
    roots = find_roots(supersaturation, np.where(at_once, np.nan, low), 1.0, low, high)
    batch.add(
        ~roots.found & (high >= line.x_floor),
        lambda i: f"the flow does not saturate: {line.explain_end(high, i)}",
    )
    x = np.where(at_once, low, roots.x)
    # A cubic equation's own critical point may lie a little above the fluid's.
    beyond_edge = np.isnan(line.at(x)[0].T)
    edge = line.search(lambda state, u, i: 0 * state.T - 1, np.where(beyond_edge, x, np.nan), 1.0, high=x)
    state, velocity = line.at(np.where(beyond_edge, edge.x, x))
    return batch.final_value(velocity / state.a, state)


@quiet
def condensation_margin(state: State, *, errors: Errors = "raise") -> Value:
    """T less the dew point at the same pressure, in K; above the critical pressure, T less Tc."""
    batch = Batch(state, errors)
    gas, p = batch.state.gas, batch.state.p
    T_critical = gas._T_critical
    subcritical = p < gas._dew_pressure(np.array([T_critical]))

    def residual(coldness: Array, index: Index) -> Array:
        return np.log(p[index] / gas._dew_pressure(T_critical / coldness))

    roots = find_roots(residual, batch.live(np.where(subcritical, 1.5, np.nan)), 7.0, 1.0, np.inf)
    coldness = np.where(subcritical, np.where(roots.found, roots.x, np.nan), 1.0)
    return batch.final_value(batch.state.T - T_critical / coldness)
