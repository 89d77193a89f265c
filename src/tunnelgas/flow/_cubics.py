"""Cubics: a piecewise cubic that may have corners, as the kernel of relaxing flows reads it."""

import numpy as np

from .._base.arrays import Array, Value


class Cubics:
    """Through `values` at `knots`, with a slope for the `left` and the `right` end of each piece."""

    def __init__(self, knots: Array, values: Array, left: Array, right: Array) -> None:
        step = np.diff(knots)
        chord = np.diff(values) / step
        self.knots, self.values = knots, values
        # A row for each piece, from the highest power down
        self.coefficients = np.array(
            [(left + right - 2 * chord) / step**2, (3 * chord - 2 * left - right) / step, left, values[:-1]]
        ).T

    def __call__(self, t: Value) -> Value:
        piece = np.searchsorted(self.knots[1:-1], t, "right")
        (cube, square, linear, constant), t = self.coefficients[piece].T, t - self.knots[piece]
        return ((cube * t + square) * t + linear) * t + constant
