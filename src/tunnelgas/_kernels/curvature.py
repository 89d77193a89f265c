"""Thompson's fundamental derivative of gas dynamics, Phys. Fluids 14, 1843 (1971), for any model."""

import math

from .._engine.language import Floats, entry, exp, kernel, log, loop, routine
from .model import Compositions, ModelRecord, Point, evaluate, forget, hold

_STEP = 1e-5  # in ln rho
_SMOOTH = 1e-4  # slopes on two sides of a state that differ by more may have a seam between them


@kernel
def _log_sound_speed(T: float, rho: float, point: Point) -> float:
    pushed = point.dp_dT / rho
    return 0.5 * log(point.dp_drho + T * pushed * pushed / point.cv)


@routine
def _along_isentrope(model: ModelRecord, T: float, rho: float, warming: float, step: float) -> float:
    """ln a, a step along the isentrope's tangent, on which d ln T / d ln rho is `warming`."""
    T, rho = T * exp(warming * step), rho * exp(step)
    return _log_sound_speed(T, rho, evaluate(model, T, rho))


@routine
def fundamental_derivative(model: ModelRecord, T: float, rho: float) -> float:
    """1 + d ln a / d ln rho at constant s. Where cp jumps between two fits, it keeps to the smooth side."""
    point = evaluate(model, T, rho)
    warming, here = point.dp_dT / (rho * point.cv), _log_sound_speed(T, rho, point)
    below = (here - _along_isentrope(model, T, rho, warming, -_STEP)) / _STEP
    above = (_along_isentrope(model, T, rho, warming, _STEP) - here) / _STEP
    if abs(above - below) < _SMOOTH:
        return 1 + 0.5 * (below + above)
    far_below = (here - _along_isentrope(model, T, rho, warming, -2 * _STEP)) / (2 * _STEP)
    far_above = (_along_isentrope(model, T, rho, warming, 2 * _STEP) - here) / (2 * _STEP)
    if abs(far_below - below) < abs(far_above - above):
        return 1 + 2 * below - far_below
    return 1 + 2 * above - far_above


@entry
def fundamental_one(model: ModelRecord, T: float, rho: float) -> tuple[float]:
    forget(model)
    return (fundamental_derivative(model, T, rho),)


@loop
def fundamental_many(
    model: ModelRecord, compositions: Compositions, T: Floats, rho: Floats, out: Floats, start: int, stop: int
) -> None:
    for i in range(start, stop):
        forget(model)
        hold(model, compositions, i)
        out[i] = fundamental_derivative(model, T[i], rho[i]) if T[i] > 0 else math.nan
