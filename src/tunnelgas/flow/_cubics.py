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

    def turns(self, logarithmic: bool) -> Array:
        """The middle of each piece that is steeper than both its neighbours, or less steep than both.

        Between two of these the slope changes one way only, so a step's two ends show all of its change.
        """
        chords = np.diff(np.log(self.values) if logarithmic else self.values) / np.diff(self.knots)
        changes = np.diff(chords)
        changing = np.flatnonzero(changes)
        pieces = changing[1:][np.diff(np.sign(changes[changing])) != 0]
        return (self.knots[pieces] + self.knots[pieces + 1]) / 2
