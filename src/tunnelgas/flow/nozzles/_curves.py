"""Splines, sums and roots. SciPy is imported only when it is needed, as that takes half a second."""

from collections.abc import Callable
from typing import Protocol

import numpy as np

from ..._base.arrays import Array, Value

_SCAN_POINTS, _SCANS = 100, 3


class Spline(Protocol):
    def __call__(self, x: Value, nu: int = 0) -> Array: ...

    def antiderivative(self) -> "Spline": ...


def cubic(x: Array, y: Array, is_level: tuple[bool, bool] = (False, False)) -> Spline:
    """The spline through these points, which may be level at each end; y may have several columns."""
    from scipy.interpolate import CubicSpline

    return CubicSpline(x, y, bc_type=[(1, 0.0) if level else "not-a-knot" for level in is_level])


def fitted_cubic(x: Array, y: Array, intervals: int) -> Spline:
    """The spline of so many even intervals that comes nearest to these points."""
    from scipy.interpolate import make_lsq_spline

    return make_lsq_spline(x, y, np.r_[[x[0]] * 3, np.linspace(x[0], x[-1], intervals + 1), [x[-1]] * 3])


def running_integral(values: Array, x: Array) -> Array:
    """From the first point to each, by trapezoids."""
    integral = np.zeros(len(x))
    np.cumsum((values[1:] + values[:-1]) * (x[1:] - x[:-1]) / 2, out=integral[1:])
    return integral


def first_root(function: Callable[[Array], Array], start: float, end: float) -> float:
    """The first change of sign on the way from `start` to `end`, or NaN if there is none."""
    for _ in range(_SCANS):
        x = np.linspace(start, end, _SCAN_POINTS)
        values = function(x)
        changes = np.flatnonzero(values[:-1] * values[1:] <= 0)
        if not len(changes):
            return np.nan
        i = changes[0]
        start, end = x[i], x[i + 1]
    return float(start + (end - start) * values[i] / (values[i] - values[i + 1]))


def stretched(x: Value) -> Array:
    """The measure of distance from the throat in which a wall is evenly smooth."""
    return np.arcsinh(x / 2)


def unstretched(s: Value) -> Array:
    return 2 * np.sinh(s)
