"""Cubics: a piecewise cubic that may have corners, as the kernel of relaxing flows reads it."""

from typing import Self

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

    @classmethod
    def monotonic(cls, knots: Array, values: Array) -> Self:
        """Fritsch and Butland's, through three values or more that never fall. It is SciPy's
        PchipInterpolator, whose checks would take a tenth of a nozzle's time."""
        step = np.diff(knots)
        chord = np.diff(values) / step
        before, after = 2 * step[1:] + step[:-1], step[1:] + 2 * step[:-1]
        inner = (before + after) / (before / chord[:-1] + after / chord[1:])
        end, next_in = [0, -1], [1, -2]
        ends = chord[end] + (chord[end] - chord[next_in]) * step[end] / (step[end] + step[next_in])
        slopes = np.maximum(np.concatenate([ends[:1], inner, ends[1:]]), 0)
        return cls(knots, values, slopes[:-1], slopes[1:])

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

    def turns(self, logarithmic: bool) -> Array:
        """The middle of each piece that is steeper than both its neighbours, or less steep than both.

        Between two of these the slope changes one way only, so a step's two ends show all of its change.
        """
        chords = np.diff(np.log(self.values) if logarithmic else self.values) / np.diff(self.knots)
        changes = np.diff(chords)
        changing = np.flatnonzero(changes)
        pieces = changing[1:][np.diff(np.sign(changes[changing])) != 0]
        return (self.knots[pieces] + self.knots[pieces + 1]) / 2
