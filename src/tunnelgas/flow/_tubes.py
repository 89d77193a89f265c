"""The shock that a driver sends down a tube, and detonations."""

import math

import numpy as np

from .._base.arrays import ArrayLike
from .._base.errors import Errors, InputError, Reason
from .._gas import Gas
from .._kernels.flow import tubes
from .._kernels.flow.problem import NOT_FINITE, OUT_OF_BOUNDS, OUT_OF_REACH
from .._solvers import quiet_state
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
        raise InputError(
            "a throat is for a wide driver at rest; a moving driver has the tube's own bore", "throat"
        )

    def out_of_bounds(case: Case) -> str:
        if math.isnan(case.outcome.limit):
            return (
                f"throat = {case.given.target:g} must be above 0 and at most 1: it is the throat's area over "
                "the driven tube's"
            )
        moving = ", or it must move faster" if case.given.velocity else ""
        driver_p, driven_p = case.outcome.limit, case.start.p
        words = f"the driver's {driver_p:g} Pa must be at least the driven gas's {driven_p:g} Pa{moving}"
        return Reason(words, "driver", driver_p, driven_p)

    messages: Messages = {
        NOT_FINITE: lambda case: (
            "the driver's state is NaN" if math.isfinite(case.given.target) else out_of_bounds(case)
        ),
        OUT_OF_BOUNDS: out_of_bounds,
        OUT_OF_REACH: lambda case: (
            f"the driver cannot expand as far as the shock needs: {ending(case, start.gas)}"
        ),
    }
    name, target = ("target", 0.0) if throat is None else ("throat", throat)
    gases = start.gas, gas or start.gas
    return solve(
        solver,
        state,
        errors,
        velocity=velocity,
        driver=start,
        gases=gases,
        messages=messages,
        name=name,
        target=target,
        option=int(throat is not None),
    )


def shock_tube(
    driver: State | Stream, driven: State, throat: ArrayLike | None = None, *, errors: Errors = "raise"
) -> ShockedStream:
    """Find the shock that a driver sends down a tube, with no losses.

    Parameters
    ----------
    driver : State or Stream
        The driver as the diaphragm bursts; a Stream if it moves.
    driven : State
        The fill of the driven tube.
    throat : float or array_like, optional
        For a driver that is wide and at rest, the area of its throat over the driven tube's: 1 for a plain
        contraction, and less for an orifice. By default the driver has the tube's bore.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    ShockedStream
        The flow that follows the shock in the driven gas.

    Raises
    ------
    InputError
        If the driver's pressure is below the fill's, or it cannot expand as far as the shock needs.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> driver = air.gas.state(T=300, p=1e6)
    >>> round(tg.flow.shock_tube(driver, air).shock_speed / air.a, 3)
    1.608
    """
    behind = _with_driver(tubes.shock_tube, driver, driven, require_state(driven).gas, throat, errors)
    start = driver.state if isinstance(driver, Stream) else driver
    with np.errstate(invalid="ignore"):
        expanded = quiet_state(start.gas, "nan", p=behind.state.p, s=start.s)
    return ShockedStream._of(
        behind.warn(expanded, also=check_into(driven, None)), shock_speed=behind.shock_speed
    )


def pushing_gas(driver: State | Stream, incident: Stream, throat: ArrayLike | None, errors: Errors) -> Stream:
    """The driver's gas at the pressure of the `incident` flow."""
    return Stream._of(_with_driver(tubes.pushing_gas, driver, incident.state, None, throat, errors))


def equilibrium_interface(pushing: Stream, reflected: State, errors: Errors) -> State:
    return _with_driver(tubes.equilibrium_interface, pushing, reflected, reflected.gas, None, errors).state


def detonation(state: State, *, into: Gas, errors: Errors = "raise") -> ShockedStream:
    """Find the Chapman-Jouguet detonation into a gas at rest.

    Parameters
    ----------
    state : State
        The unburnt gas.
    into : Gas
        The reacting gas that it burns into.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    ShockedStream
        The burnt gas as it leaves the wave, seen from the tube, with the wave's speed.

    Raises
    ------
    InputError
        If the gas sets no heat free, or the two gases have different elements.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> burnt = tg.mixture({"H2": 2 / 3, "O2": 1 / 3}, "mole", reacting=True)
    >>> round(tg.flow.detonation(burnt.unburnt.state(T=298.15, p=1e5), into=burnt).shock_speed, -1)
    2840.0
    """
    check_into(require_state(state), into)
    behind = solve(tubes.detonation, state, errors, into=into)
    return ShockedStream._of(behind.warn(), shock_speed=behind.shock_speed)
