"""Normal, oblique and conical shocks. With `into`, the gas behind a shock is that one."""

from typing import Any

from .._base.arrays import ArrayLike, FloatOrArray
from .._base.errors import Errors, InputError
from .._gas import Gas
from .._kernels.flow import cone, normal_shocks, oblique_shocks
from .._kernels.flow.problem import NEGATIVE, OUT_OF_BOUNDS
from .._state import State
from ._messages import Messages, in_both_units, must
from ._reaction import check_into
from ._solving import Solved, Solver, only_one, require_state, solve
from ._stream import ShockedStream, Stream, TurnedStream, require_stream

_OBLIQUE: Messages = {
    NEGATIVE: must("must be 0 or more; for a wall that turns away, use `prandtl_meyer`"),
    OUT_OF_BOUNDS: lambda c: (
        f"angle = {c.given.target:g} rad must be between the Mach angle, "
        f"{in_both_units(c.outcome.limit, c.given.target)}, and pi/2 rad"
    ),
}


def shocked(solver: Solver, stream: Stream, errors: Errors, into: Gas | None = None, **more: Any) -> Solved:
    cautions = check_into(require_stream(stream), into)
    return solve(solver, stream.state, errors, velocity=stream.velocity, into=into, **more).warn(
        also=cautions
    )


def normal_shock(stream: Stream, *, into: Gas | None = None, errors: Errors = "raise") -> Stream:
    """Cross a standing normal shock.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    into : Gas, optional
        The gas behind the shock, if it is another: for example the reacting gas behind a frozen flow. It must
        have the same elements, and the same zeros of h and s.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow behind it.

    Raises
    ------
    InputError
        If the flow is subsonic, or has no gas state behind the shock.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> behind = tg.flow.normal_shock(stream)
    >>> round(behind.state.p / air.p, 3), round(behind.mach, 4)
    (4.5, 0.5774)
    """
    return Stream._of(shocked(normal_shocks.normal_shock, stream, errors, into))


def moving_shock(
    state: State,
    velocity: ArrayLike | None = None,
    *,
    mach: ArrayLike | None = None,
    into: Gas | None = None,
    errors: Errors = "raise",
) -> ShockedStream:
    """Send a shock into gas at rest.

    Give exactly one of `velocity` and `mach`.

    Parameters
    ----------
    state : State
        The gas ahead of the shock.
    velocity : float or array_like, optional
        The shock's speed [m/s].
    mach : float or array_like, optional
        The shock's Mach number.
    into : Gas, optional
        The gas behind the shock, if it is another: for example the reacting gas behind a frozen flow. It must
        have the same elements, and the same zeros of h and s.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    ShockedStream
        The flow that follows the shock, seen from the tube.

    Raises
    ------
    InputError
        If the shock is slower than sound, or has no gas state behind it.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> round(tg.flow.moving_shock(air, mach=2).state.T, 2)
    506.25
    """
    name, value = only_one(velocity=velocity, mach=mach)
    cautions = check_into(require_state(state), into)
    behind = solve(
        normal_shocks.moving_shock,
        state,
        errors,
        name=name,
        target=value,
        option=int(name == "mach"),
        into=into,
    )
    return ShockedStream._of(behind.warn(also=cautions), shock_speed=behind.shock_speed)


def reflected_shock(stream: Stream, *, into: Gas | None = None, errors: Errors = "raise") -> ShockedStream:
    """Stop a flow at an end wall, by the shock that the wall sends back.

    Parameters
    ----------
    stream : Stream
        The flow towards the wall, such as that of `moving_shock`.
    into : Gas, optional
        The gas behind the shock, if it is another: for example the reacting gas behind a frozen flow. It must
        have the same elements, and the same zeros of h and s.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    ShockedStream
        The gas at rest behind the reflected shock, with that shock's speed along the tube.

    Raises
    ------
    InputError
        If there is no gas state behind the shock.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> round(tg.flow.reflected_shock(tg.flow.moving_shock(air, mach=2)).state.p / air.p, 3)
    15.0
    """
    behind = shocked(normal_shocks.reflected_shock, stream, errors, into)
    return ShockedStream._of(behind, shock_speed=behind.shock_speed)


def oblique_shock(
    stream: Stream,
    *,
    deflection: ArrayLike | None = None,
    angle: ArrayLike | None = None,
    strong: bool = False,
    into: Gas | None = None,
    errors: Errors = "raise",
) -> TurnedStream:
    """Cross an oblique shock, as on a wedge.

    Give exactly one of `deflection` and `angle`.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    deflection : float or array_like, optional
        The angle by which the flow turns [rad].
    angle : float or array_like, optional
        The shock's angle to the oncoming flow [rad].
    strong : bool, default False
        Take the steeper of a deflection's two shocks.
    into : Gas, optional
        The gas behind the shock, if it is another: for example the reacting gas behind a frozen flow. It must
        have the same elements, and the same zeros of h and s.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    TurnedStream
        The flow behind the shock, with both angles.

    Raises
    ------
    InputError
        If the flow is subsonic, or the shock detaches.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.oblique_shock(stream, deflection=0.174533).mach, 3)
    1.641
    """
    name, value = only_one(deflection=deflection, angle=angle)
    if strong and name == "angle":
        raise InputError(
            "strong=True chooses between a deflection's solutions; an angle has only one", "strong"
        )
    solver = oblique_shocks.oblique_by_angle if name == "angle" else oblique_shocks.oblique_by_deflection
    behind = shocked(
        solver, stream, errors, into, name=name, target=value, option=int(bool(strong)), messages=_OBLIQUE
    )
    return TurnedStream._of(behind, angle=behind.angle, deflection=behind.deflection)


def max_deflection(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the largest wedge angle that keeps the shock attached.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The angle [rad].

    Raises
    ------
    InputError
        If the flow is subsonic.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.max_deflection(stream), 3)
    0.401
    """
    return shocked(oblique_shocks.max_deflection, stream, errors).deflection


def cone_flow(stream: Stream, half_angle: ArrayLike, *, errors: Errors = "raise") -> TurnedStream:
    """Find the flow on a sharp cone at no incidence, by Taylor and Maccoll's equation.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    half_angle : float or array_like
        The cone's half-angle [rad].
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    TurnedStream
        The flow on the surface. Its `angle` is the shock's, and its `deflection` the cone's.

    Raises
    ------
    InputError
        If the flow is subsonic, or the shock detaches.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.cone_flow(stream, 0.349066).angle, 3)
    0.66
    """
    surface = shocked(cone.cone_flow, stream, errors, name="half_angle", target=half_angle)
    return TurnedStream._of(surface, angle=surface.angle, deflection=surface.deflection)


def max_cone_angle(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """Give the largest half-angle that keeps a cone's shock attached.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The half-angle [rad].

    Raises
    ------
    InputError
        If the flow is subsonic.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.max_cone_angle(stream), 2)
    0.71
    """
    return shocked(cone.max_cone_angle, stream, errors).deflection
