"""Cubics: a piecewise cubic that may have corners, as the kernel of relaxing flows reads it."""

import numpy as np

from .._base.arrays import Array, Value


class Cubics:
    """Through `values` at `knots`, with a slope for the `left` and the `right` end of each piece.

    For the kernel alone, these may have a row for each of several curves.
    """

    def __init__(self, knots: Array, values: Array, left: Array, right: Array) -> None:
        step = np.diff(knots)
        chord = np.diff(values) / step
        self.knots, self.values = knots, values
        # A row for each piece, from the highest power down
        cube, square = (left + right - 2 * chord) / step**2, (3 * chord - 2 * left - right) / step
        self.coefficients = np.stack([cube, square, left, values[..., :-1]], axis=-1)

    def _pieces(self, t: Value) -> tuple[Array, Value]:
        """The coefficients that hold at t, and its distance from their knot."""
        piece = np.searchsorted(self.knots[1:-1], t, "right")
        return self.coefficients.T.take(piece, axis=1), t - self.knots[piece]

    def __call__(self, t: Value) -> Value:
        (cube, square, linear, constant), t = self._pieces(t)
        return ((cube * t + square) * t + linear) * t + constant

    def slope(self, t: Value) -> Value:
        (cube, square, linear, _), t = self._pieces(t)
        return (3 * cube * t + 2 * square) * t + linear

    def turns(self) -> Array:
        """The middle of each piece that is steeper in ln y than both its neighbours, or less steep than both.

        Between two of these the slope changes one way only, so a step's two ends show all of its change.
        """
        chords = np.diff(np.log(self.values)) / np.diff(self.knots)
        changes = np.diff(chords)
        changing = np.flatnonzero(changes)
        pieces = changing[1:][np.diff(np.sign(changes[changing])) != 0]
        return (self.knots[pieces] + self.knots[pieces + 1]) / 2
