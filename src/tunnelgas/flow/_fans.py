"""Centred expansions, and the shock tube that one of them drives."""

import numpy as np
from numpy.typing import ArrayLike

from .._base.arrays import Value
from .._base.errors import Errors
from .._kernels.flow import fans
from .._kernels.flow.problem import NEGATIVE, NOT_FINITE, OUT_OF_BOUNDS, OUT_OF_REACH, SUBSONIC
from .._state import State
from ._messages import Case, Messages, must, subsonic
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


def prandtl_meyer_angle(stream: Stream, *, errors: Errors = "raise") -> Value:
    """The turn, in rad, that expands a sonic flow to this one."""
    messages = {SUBSONIC: subsonic("a Prandtl-Meyer angle")}
    sonic = solve(
        fans.prandtl_meyer_angle, require_stream(stream), errors, velocity=stream.velocity, messages=messages
    )
    return sonic.warn().value


def _ending(case: Case, name: str) -> str:
    cause = "gives nothing colder" if case.extra > 0.999 else "cannot stay a gas beyond that"
    return f"the expansion ends at T = {case.end.T:g} K, p = {case.end.p:g} Pa: {name} {cause}"


def unsteady_expansion(stream: Stream, p: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """The flow at the pressure p behind a centred wave that runs back into `stream` and speeds it up."""
    messages: Messages = {
        OUT_OF_BOUNDS: lambda c: (
            f"p = {c.target:g} Pa must be above 0 and at most the stream's {c.start.p:g} Pa"
        ),
        OUT_OF_REACH: lambda c: f"p = {c.target:g} Pa is out of reach: {_ending(c, c.start.gas.name)}",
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
            f"the driver's {c.value:g} Pa must be at least the driven gas's {c.start.p:g} Pa"
        ),
        OUT_OF_REACH: lambda c: (
            f"the driver cannot expand as far as the shock needs: {_ending(c, gases[0].name)}"
        ),
    }
    behind = solve(
        fans.shock_tube,
        driven,
        errors,
        velocity=driver.T,
        name="driver",
        target=driver.rho,
        gases=gases,
        messages=messages,
    )
    with np.errstate(invalid="ignore"):
        expanded = gases[0]._unwarned("nan", p=behind.state.p, s=driver.s)
    return ShockedStream._of(behind.warn(expanded, also=check_into(driven, None)), shock_speed=behind.value)
