"""Centred expansions, and the shock tube that one of them drives."""

import numpy as np

from .._base.arrays import ArrayLike, FloatOrArray
from .._base.errors import Errors
from .._kernels.flow import fans
from .._kernels.flow.problem import NEGATIVE, NOT_FINITE, OUT_OF_BOUNDS, OUT_OF_REACH, SUBSONIC
from .._state import State
from ._messages import Messages, ending, must, subsonic
from ._reaction import check_into
from ._solving import require_state, solve
from ._stream import ShockedStream, Stream, require_stream


def prandtl_meyer(stream: Stream, turn: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """The flow after it expands round a corner of `turn` rad."""
    messages = {
        SUBSONIC: subsonic("a Prandtl-Meyer turn"),
        NEGATIVE: must("must be 0 or more; oblique_shock turns into the flow"),
    }
    state = require_stream(stream)
    end = solve(
        fans.prandtl_meyer,
        state,
        errors,
        velocity=stream.velocity,
        name="turn",
        target=turn,
        messages=messages,
    )
    return Stream._of(end.warn())


def prandtl_meyer_angle(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """The turn, in rad, that expands a sonic flow to this one."""
    messages = {SUBSONIC: subsonic("a Prandtl-Meyer angle")}
    sonic = solve(
        fans.prandtl_meyer_angle, require_stream(stream), errors, velocity=stream.velocity, messages=messages
    )
    return sonic.warn().deflection


def unsteady_expansion(stream: Stream, p: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """The flow at the pressure p behind a centred wave that runs back into `stream` and speeds it up."""
    messages: Messages = {
        OUT_OF_BOUNDS: lambda c: (
            f"p = {c.given.target:g} Pa must be above 0 and at most the stream's {c.start.p:g} Pa"
        ),
        OUT_OF_REACH: lambda c: f"p = {c.given.target:g} Pa is out of reach: {ending(c, c.start.gas)}",
    }
    state = require_stream(stream)
    end = solve(
        fans.unsteady_expansion,
        state,
        errors,
        velocity=stream.velocity,
        name="p",
        target=p,
        messages=messages,
    )
    return Stream._of(end.warn())


def shock_tube(driver: State, driven: State, *, errors: Errors = "raise") -> ShockedStream:
    """The flow that follows the shock in the driven gas, once the diaphragm between two gases at rest bursts.

    The expanded driver is `unsteady_expansion(Stream(driver, 0), p=result.state.p)`.
    """
    gases = require_state(driver).gas, require_state(driven).gas
    messages: Messages = {
        NOT_FINITE: lambda case: "the driver's state is NaN",
        OUT_OF_BOUNDS: lambda c: (
            f"the driver's {c.outcome.limit:g} Pa must be at least the driven gas's {c.start.p:g} Pa"
        ),
        OUT_OF_REACH: lambda c: f"the driver cannot expand as far as the shock needs: {ending(c, gases[0])}",
    }
    behind = solve(
        fans.shock_tube,
        driven,
        errors,
        driver=driver,
        gases=gases,
        messages=messages,
    )
    with np.errstate(invalid="ignore"):
        expanded = gases[0]._unwarned("nan", p=behind.state.p, s=driver.s)
    return ShockedStream._of(
        behind.warn(expanded, also=check_into(driven, None)), shock_speed=behind.shock_speed
    )
