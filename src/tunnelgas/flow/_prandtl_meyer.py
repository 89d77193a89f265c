"""Prandtl-Meyer expansions."""

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, Value
from .._errors import Errors
from ._batch import grueneisen, quiet
from ._isentrope import Isentrope
from ._oblique_shock import in_both_units
from ._roots import Index, find_roots
from ._stream import Stream, batch_of, require_supersonic


def _turn(line: Isentrope, x: Array, index: Index) -> Array:
    """The integral of sqrt(M^2 - 1) d(ln u) from the start of the line to x."""
    from scipy.integrate import tanhsinh

    def rate(x: Array, element: Array) -> Array:
        elements = np.broadcast_to(element, x.shape).astype(np.intp).ravel()
        state, velocity = line.at(x.ravel(), elements)
        mach2 = (velocity / state.a) ** 2
        return (np.sqrt(np.maximum(mach2 - 1, 0)) / (mach2 * grueneisen(state))).reshape(x.shape)

    turn = np.full_like(x, np.nan)
    live = ~np.isnan(line.at(x, index)[0].T)
    if live.any():
        integral = tanhsinh(
            rate,
            0.0,
            x[live],
            args=(index[live].astype(float),),
            atol=1e-13,
            rtol=1e-12,
            minlevel=3,
            maxlevel=7,
        )
        turn[live] = np.where(integral.error < 1e-7, integral.integral, np.nan)
    return np.where(x == 0, 0.0, turn)


@quiet
def prandtl_meyer(stream: Stream, turn: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """The flow after it expands round a corner of `turn` rad."""
    batch = batch_of(stream, errors, turn=turn)
    velocity, angle = batch.inputs
    require_supersonic(batch, velocity, "a Prandtl-Meyer turn")
    batch.require(angle >= 0, "turn", angle, "must be 0 or more; oblique_shock turns into the flow")
    line = Isentrope(batch.state, velocity)
    slope = 0.4 / line.grueneisen
    roots = find_roots(
        lambda x, index: _turn(line, x, index) - angle[index],
        batch.live(angle / slope),
        slope,
        0.0,
        line.x_floor,
    )

    def explain(i: int) -> str:
        largest = _turn(line, roots.x[i : i + 1], np.array([i]))[0]
        end = line.explain_end(roots.x, i)
        return f"turn = {angle[i]:g} rad is above the largest, {in_both_units(largest)}: {end}"

    batch.add(~roots.found, explain)
    return Stream._result(batch, *line.at(roots.x))


@quiet
def prandtl_meyer_angle(stream: Stream, *, errors: Errors = "raise") -> Value:
    """The turn, in rad, that expands a sonic flow to this one."""
    batch = batch_of(stream, errors)
    (velocity,) = batch.inputs
    mach = require_supersonic(batch, velocity, "a Prandtl-Meyer angle")
    line = Isentrope(batch.state, velocity)
    half = line.grueneisen / 2

    def residual(warming: Array, index: Index) -> Array:
        state, speed = line.at(-warming, index)
        return np.log((1 + half[index]) / (1 + half[index] * (speed / state.a) ** 2))

    roots = find_roots(residual, np.log((1 + half * mach**2) / (1 + half)), 1.0, 0.0, np.inf)
    x = np.where(roots.found, -roots.x, np.nan)
    return batch.final_value(0.0 - _turn(line, x, np.arange(len(x))), line.at(x)[0])
