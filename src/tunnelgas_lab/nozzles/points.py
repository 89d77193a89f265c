"""A wall as its file gives it, and the order of its points."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tunnelgas import InputError
from tunnelgas._backend import Array

Indexes: TypeAlias = NDArray[np.intp]
Temperature: TypeAlias = float | Literal["auto", "adiabatic"] | None  # as a Nozzle takes it
_WORDS: dict[str, Temperature] = {"auto": "auto", "adiabatic": "adiabatic", "none": None}

_STEEPER_INLET = 1.6
_EXACT = 1e-9  # of the wall's length
# The two copies of a point at which curves join may differ by this share of the radius, if they are this many
# times closer than the points on either side.
_ROUNDING, _CLOSER = 0.01, 10
_NOISE = 0.01  # of the radius, by which a wall that has been sorted may turn back


class Wall(NamedTuple):
    """Its points are in the file's own unit."""

    x: Array
    y: Array  # from the axis or the middle plane
    unit: float | None  # in m; None if the file does not say
    is_round: bool | None = None  # likewise
    width: Array | float | None = None  # in m; at each point, if it varies
    temperature: Temperature = "auto"
    is_foreign: bool = False  # a drawing or a mesh of another program, whose unit may be only its default


def temperature_in(text: str) -> Temperature:
    """From a number in K, or a word."""
    word = text.strip().lower()
    try:
        return _WORDS[word] if word in _WORDS else float(word)
    except ValueError:
        raise InputError(f"the wall's temperature, {text!r}, must be a number, adiabatic or none") from None


def _one_side(x: Array, y: Array) -> Indexes:
    """The upper wall's points, if the file also has their mirror image."""
    upper, lower = (side[np.argsort(x[side])] for side in (np.flatnonzero(y > 0), np.flatnonzero(y < 0)))
    if len(upper) and len(lower) and len(upper) + len(lower) == len(x):
        mirrored = -np.interp(x[upper], x[lower], y[lower])
        if np.allclose(mirrored, y[upper], _ROUNDING, 0) and np.isclose(np.ptp(x[upper]), np.ptp(x[lower])):
            return upper
    return np.arange(len(x))


def _has_one_throat(y: Array) -> bool:
    throat = y.argmin()
    sides = y[throat:], y[throat::-1]
    return all(np.all(side >= (1 - _NOISE) * np.maximum.accumulate(side)) for side in sides)


def in_order(x: Array, y: Array) -> Indexes:
    """One wall's points from the inlet to the exit, each once. `y` is positive on it.

    If sorting them makes no nozzle, an x is likely wrong. They then stay as they are, and Nozzle names it.
    """
    listed = _one_side(x, y)
    points = listed[np.argsort(x[listed], kind="stable")]
    if not _has_one_throat(y[points]):
        points = listed if x[listed[0]] <= x[listed[-1]] else listed[::-1]
    steps, tolerance = np.abs(np.diff(x[points])), _ROUNDING * y[points[1:]]
    around = np.minimum(np.r_[0, steps[:-1]], np.r_[steps[1:], 0])
    is_close = (steps <= _EXACT * np.ptp(x)) | (steps < np.minimum(tolerance, around / _CLOSER))
    return points[np.r_[True, ~(is_close & (np.abs(np.diff(y[points])) <= tolerance))]]


def seems_reversed(x: Array, y: Array) -> bool:
    """A nozzle narrows much faster than it widens, or at least over a shorter length. x rises."""
    runs, rises = np.diff(x), np.diff(y)
    slopes = rises[runs > 0] / runs[runs > 0]
    is_gentle = -slopes.min(initial=0) < _STEEPER_INLET * slopes.max(initial=0) or y[-1] == y.min()
    return bool(runs[rises < 0].sum() > x[-1] - x[y.argmin()] and is_gentle)
