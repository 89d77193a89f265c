"""The laminar heating along the wall, over that at the nose, by Lees's local similarity (1956)."""

import numpy as np

from ..._base.arrays import Array
from ..._solvers import trial
from ..._state import State
from .._stream import Stream
from ._solution import Solution

_NEAR_NOSE = 0.01  # Within this share of the pitot pressure, the speed that follows from a pressure is noisy.


def relative_heating(solution: Solution, stream: Stream, pitot: State) -> Array:
    """P u r^j / sqrt((2 + 2j) G integral(P u r^2j ds)), at the middle of each column. P is the pressure over
    the pitot pressure, u the speed at the boundary layer's edge, and G its gradient at the nose."""
    s, j, gradient = solution.s, solution.problem.j, solution.velocity_gradient
    r, share = (
        solution.outline.at(s)[1],
        np.minimum(solution.wall_p * 2 * stream.dynamic_pressure / pitot.p, 1),
    )
    drop = np.maximum(pitot.h - trial(pitot.gas, p=share * pitot.p, s=pitot.s).h, 0)
    # Beyond the gas's model, only the cells have a speed.
    isentropic = np.where(np.isnan(drop), solution.wall_speed, np.sqrt(2 * drop) / stream.velocity)
    speed = isentropic + np.exp((share - 1) / _NEAR_NOSE) * (solution.wall_speed - isentropic)
    # The integrand is level at the nose against s^(2 + 2j), but would spoil trapezoids in s.
    integrand = np.r_[gradient, share * speed * r ** (2 * j) / s ** (1 + 2 * j)]
    integral = np.cumsum((integrand[1:] + integrand[:-1]) / 2 * np.diff(s ** (2 + 2 * j), prepend=0))
    return share * speed * r**j / np.sqrt(gradient * integral)
