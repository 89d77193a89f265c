"""Integrating stiff equations with SciPy, safely among threads, forks and the user's own integrations."""

import os
import sys
import threading
import warnings
from collections.abc import Callable
from types import FrameType
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array

_MOST_STEPS = 5000  # between two places
_FINEST = 1e-10  # of BDF's relative tolerances
# First steps, as shares of a stretch. Where rates are vast, BDF may stall on a long one or on a short one.
_FIRST_SHARES = 1e-2, 1e-8, 1e-14, 1e-20
_lsoda = threading.Lock()  # LSODA keeps its state in globals before SciPy 1.17


def _free_lsoda() -> None:
    """The thread that held the lock does not exist in a forked child."""
    global _lsoda
    _lsoda = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_free_lsoda)


class Equations(NamedTuple):
    """`slopes` and `jacobian` take t and the unknowns. The tolerances are those of each unknown."""

    slopes: Callable[[float, Array], Array]
    jacobian: Callable[[float, Array], Array]
    relative: Array
    absolute: Array
    first_step: float


def is_scipys(error: ValueError) -> bool:
    """Whether it is of a kind that SciPy raises on numbers that have overflowed, and not one of ours."""
    return type(error) in (ValueError, np.linalg.LinAlgError)


def _is_inside_odeint() -> bool:
    """Whether a callback of odeint's has called us. A second odeint would overwrite the first's state."""
    frame: FrameType | None = sys._getframe()
    while frame and (frame.f_code.co_name, frame.f_globals.get("__package__")) != (
        "odeint",
        "scipy.integrate",
    ):
        frame = frame.f_back
    return frame is not None


def _by_lsoda(equations: Equations, start: Array, t: Array, stops: Array) -> Array | None:
    from scipy.integrate import ODEintWarning, odeint

    warnings.filterwarnings("ignore", category=ODEintWarning, module=__name__)
    with _lsoda:
        found, report = odeint(
            equations.slopes,
            start,
            t,
            Dfun=equations.jacobian,
            rtol=equations.relative,
            atol=equations.absolute,
            tcrit=stops,
            h0=equations.first_step,
            mxstep=_MOST_STEPS,
            tfirst=True,
            full_output=True,
        )
    has_arrived = "successful" in report["message"] and (report["tcur"] >= t[1:] * (1 - 1e-12)).all()
    return found if has_arrived and np.isfinite(found).all() else None


def _stretch(equations: Equations, start: Array, t: Array, first_share: float) -> list[Array]:
    """The unknowns at each t after the first that BDF reaches."""
    from scipy.integrate import solve_ivp
    from scipy.linalg import LinAlgWarning

    warnings.filterwarnings("ignore", category=LinAlgWarning, module=r"scipy\.integrate")
    try:
        solution = solve_ivp(
            lambda since, y: equations.slopes(t[0] + since, y).copy(),
            (0, t[-1] - t[0]),
            start,
            "BDF",
            t[1:] - t[0],
            jac=lambda since, y: equations.jacobian(t[0] + since, y),
            first_step=first_share * (t[-1] - t[0]),
            rtol=max(equations.relative.max(), _FINEST),
            atol=equations.absolute,
        )
    except ValueError as error:
        if not is_scipys(error):
            raise
        return []
    return list(np.transpose(solution.y))


def _by_bdf(equations: Equations, start: Array, t: Array, stops: Array) -> Array:
    found = [start]
    for end in np.searchsorted(t, stops) + 1:
        for share in _FIRST_SHARES:
            found += _stretch(equations, found[-1], t[len(found) - 1 : end], share)
            if len(found) == end:
                break
        else:
            break
    return np.array(found)


def integrate(equations: Equations, start: Array, t: Array, stops: Array) -> Array:
    """The unknowns at each t, which rises from 0, for as far as they can be followed.

    No step passes over one of `stops`, which are some of t and end with the last. LSODA is much the faster
    method, but may not notice that the equations are stiff.
    """
    found = None if _is_inside_odeint() else _by_lsoda(equations, start, t, stops)
    return _by_bdf(equations, start, t, stops) if found is None else found
