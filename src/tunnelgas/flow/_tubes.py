"""The shock that a driver sends down a tube, and detonations."""

import math
from typing import Any

import numpy as np

from .._base.arrays import ArrayLike
from .._base.errors import Errors, InputError
from .._gas import Gas
from .._kernels.flow import tubes
from .._kernels.flow.problem import NOT_FINITE, OUT_OF_BOUNDS, OUT_OF_REACH
from .._state import State
from ._messages import Case, Messages, ending
from ._reaction import check_into
from ._solving import Solved, Solver, require_state, solve
from ._stream import ShockedStream, Stream


def _with_driver(
    solver: Solver,
    driver: State | Stream,
    state: State,
    gas: Gas | None,
    throat: ArrayLike | None,
    errors: Errors,
) -> Solved:
    """The result is of `gas`, or else the driver's."""
    start, velocity = (
        (driver.state, driver.velocity) if isinstance(driver, Stream) else (require_state(driver), 0.0)
    )
    if throat is not None and np.any(velocity > 0):
        raise InputError("a throat is for a wide driver at rest; a moving driver has the tube's own bore")

    def out_of_bounds(case: Case) -> str:
        if math.isnan(case.outcome.limit):
            return (
                f"throat = {case.given.target:g} must be above 0 and at most 1: it is the throat's area over "
                "the driven tube's"
            )
        moving = ", or it must move faster" if case.given.velocity else ""
        return (
            f"the driver's {case.outcome.limit:g} Pa must be at least the driven gas's {case.start.p:g} "
            f"Pa{moving}"
        )

    messages: Messages = {
        NOT_FINITE: lambda case: (
            "the driver's state is NaN" if math.isfinite(case.given.target) else out_of_bounds(case)
        ),
        OUT_OF_BOUNDS: out_of_bounds,
        OUT_OF_REACH: lambda case: (
            f"the driver cannot expand as far as the shock needs: {ending(case, start.gas)}"
        ),
    }
    setting: dict[str, Any] = {} if throat is None else {"name": "throat", "target": throat, "option": 1}
    gases = start.gas, gas or start.gas
    return solve(
        solver, state, errors, velocity=velocity, driver=start, gases=gases, messages=messages, **setting
    )


def shock_tube(
    driver: State | Stream, driven: State, throat: ArrayLike | None = None, *, errors: Errors = "raise"
) -> ShockedStream:
    """The flow that follows the shock in the driven gas, once the diaphragm bursts.

    The driver has the tube's bore, and may be a moving Stream. With `throat`, it is wide and at rest, and
    flows in through a throat whose area over the driven tube's is that: 1 for a plain contraction, less for
    an orifice.
    """
    behind = _with_driver(tubes.shock_tube, driver, driven, require_state(driven).gas, throat, errors)
    start = driver.state if isinstance(driver, Stream) else driver
    with np.errstate(invalid="ignore"):
        expanded = start.gas._unwarned("nan", p=behind.state.p, s=start.s)
    return ShockedStream._of(
        behind.warn(expanded, also=check_into(driven, None)), shock_speed=behind.shock_speed
    )


def pushing_gas(driver: State | Stream, incident: Stream, throat: ArrayLike | None, errors: Errors) -> Stream:
    """The driver's gas at the pressure of the `incident` flow."""
    return Stream._of(_with_driver(tubes.pushing_gas, driver, incident.state, None, throat, errors))


def equilibrium_interface(pushing: Stream, reflected: State, errors: Errors) -> State:
    return _with_driver(tubes.equilibrium_interface, pushing, reflected, reflected.gas, None, errors).state


def detonation(state: State, *, into: Gas, errors: Errors = "raise") -> ShockedStream:
    """The flow that follows a Chapman-Jouguet detonation into gas at rest, which burns `into` that Gas."""
    check_into(require_state(state), into)
    behind = solve(tubes.detonation, state, errors, into=into)
    return ShockedStream._of(behind.warn(), shock_speed=behind.shock_speed)
