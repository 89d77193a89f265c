"""What a NASA-9 species gives outside its declared range.

Cantera extrapolates a species' first and last polynomials without a warning, and shock solvers and flames
step far outside. So each species gets a first and a last region of its own, a microkelvin wide, in powers of
T that stay bounded. They lie inside the declared range because Cantera fits transport over that range.
"""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import linprog

from tunnelgas._backend import Array
from tunnelgas_cantera._nasa import POWERS, Polynomials, Properties

WIDTH = 1e-6  # K
COLDEST = 40.0  # K, down to which a lower tail is fitted
NOTE = (
    "Outside its range, each NASA-9 species has a tail that keeps cp bounded and h and s continuous, so that "
    "a solver may step there. A tail keeps a solver on course, but it is no source of data."
)

_MONATOMIC = 2.5  # cp/R, the least that any ideal gas has
_MARGIN = 1e-3  # keeps cp above that between the samples too
_FAINT = 0.1  # the weight of a lower tail's error below COLDEST
_SAMPLES = 100


def _row(polynomials: Polynomials, seam: float, by_power: dict[int, float]) -> Array:
    """The coefficients of a region that has this cp/R, and meets `polynomials` in h and s at the seam."""
    row = np.array([*(by_power.get(power, 0.0) for power in POWERS["NASA9"]), 0.0, 0.0])
    at_seam = np.array([seam])
    _, h_gap, s_gap = (polynomials(at_seam) - Polynomials("NASA9", (seam, seam), row[None])(at_seam))[:, 0]
    row[-2:] = h_gap * seam, s_gap
    return row


def _least_worst_cp(
    powers: Sequence[int], seam: float, seam_cp: float, T: Array, cp: Array, weight: Array
) -> dict[int, float]:
    """By power of T, the cp/R that passes through the seam's, and has the least worst error against `cp`."""
    terms = (T[:, None] / seam) ** np.array(powers)
    relative = terms * (weight / cp)[:, None]
    # From the seam to 0 K for positive powers, and to infinity for negative ones.
    whole_tail = np.linspace(0, 1, 3 * _SAMPLES)[:, None] ** np.abs(powers)
    errors = np.insert(np.vstack([relative, -relative]), len(powers), -1, axis=1)
    solution = linprog(
        np.eye(len(powers) + 1)[-1],
        np.vstack([errors, np.insert(-whole_tail, len(powers), 0, axis=1)]),
        np.concatenate([weight, -weight, np.full(len(whole_tail), -_MONATOMIC - _MARGIN)]),
        [[*np.ones(len(powers)), 0]],
        [seam_cp],
        bounds=(None, None),
    )
    return {power: c / seam**power for power, c in zip(powers, solution.x, strict=False)}


def with_tails(
    polynomials: Polynomials,
    below: Properties | None = None,
    above: Properties | None = None,
    hottest: float = 0.0,
) -> Polynomials:
    """The same polynomials, with a tail at each end.

    A tail's cp follows `below` down to COLDEST, or `above` up to `hottest`. Without one, it is constant.
    """
    low, high = polynomials.bounds[0] + WIDTH, polynomials.bounds[-1] - WIDTH
    low_cp, high_cp = polynomials(np.array([low, high]))[0]
    lower, upper = {0: low_cp}, {0: high_cp}
    if below and low_cp > _MONATOMIC + _MARGIN:
        T = np.linspace(0, low, _SAMPLES)
        cp = below(np.maximum(T, COLDEST))[0]
        lower = _least_worst_cp(range(5), low, low_cp, T, cp, np.where(T < COLDEST, _FAINT, 1))
    if above and high_cp > _MONATOMIC + _MARGIN:
        T = np.geomspace(high, hottest, _SAMPLES)
        upper = _least_worst_cp((0, -1, -2), high, high_cp, T, above(T)[0], np.ones_like(T))
    return Polynomials(
        "NASA9",
        (polynomials.bounds[0], low, *polynomials.bounds[1:-1], high, polynomials.bounds[-1]),
        np.vstack([_row(polynomials, low, lower), polynomials.coefficients, _row(polynomials, high, upper)]),
    )
