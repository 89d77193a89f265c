"""Centred expansions."""

from .._base.arrays import ArrayLike, FloatOrArray
from .._base.errors import Errors
from .._kernels.flow import fans
from .._kernels.flow.problem import NEGATIVE, OUT_OF_BOUNDS, OUT_OF_REACH, SUBSONIC
from ._messages import Case, Messages, ending, must, subsonic
from ._solving import only_one, solve
from ._stream import Stream, require_stream


def prandtl_meyer(stream: Stream, turn: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """Expand a supersonic flow round a corner.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    turn : float or array_like
        The angle by which the wall turns away [rad].
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow past the corner.

    Raises
    ------
    InputError
        If the flow is subsonic, or the gas leaves its model before it has turned so far.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.prandtl_meyer(stream, 0.174533).mach, 3)
    2.385
    """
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
    """Give the turn that expands a sonic flow to this one.

    Parameters
    ----------
    stream : Stream
        The flow.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The Prandtl-Meyer angle [rad].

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
    >>> round(tg.flow.prandtl_meyer_angle(stream), 4)
    0.4604
    """
    messages = {SUBSONIC: subsonic("a Prandtl-Meyer angle")}
    sonic = solve(
        fans.prandtl_meyer_angle, require_stream(stream), errors, velocity=stream.velocity, messages=messages
    )
    return sonic.warn().deflection


def unsteady_expansion(
    stream: Stream, p: ArrayLike | None = None, *, velocity: ArrayLike | None = None, errors: Errors = "raise"
) -> Stream:
    """Cross a centred wave that runs back into a flow and speeds it up, as in a shock tube's driver.

    Give exactly one of `p` and `velocity`.

    Parameters
    ----------
    stream : Stream
        The flow ahead of the wave, which may be at rest.
    p : float or array_like, optional
        The pressure behind the wave [Pa].
    velocity : float or array_like, optional
        The velocity behind the wave [m/s].
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow behind the wave.

    Raises
    ------
    InputError
        If the wave would compress the gas, or the gas leaves its model.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=0)
    >>> round(tg.flow.unsteady_expansion(stream, velocity=air.a / 1.2).mach, 3)
    1.0
    """
    name, value = only_one(p=p, velocity=velocity)
    solver, unit = (fans.unsteady_expansion, "Pa") if name == "p" else (fans.expansion_to_velocity, "m/s")

    def out_of_bounds(case: Case) -> str:
        demand = (
            f"above 0 and at most the stream's {case.start.p:g}"
            if name == "p"
            else f"at least the stream's {case.given.velocity:g}"
        )
        return f"{name} = {case.given.target:g} {unit} must be {demand} {unit}"

    def out_of_reach(case: Case) -> str:
        fastest = "" if name == "p" else f" above {case.outcome.limit:g} m/s"
        return (
            f"{name} = {case.given.target:g} {unit} is out of reach{fastest}: {ending(case, case.start.gas)}"
        )

    messages: Messages = {OUT_OF_BOUNDS: out_of_bounds, OUT_OF_REACH: out_of_reach}
    end = solve(
        solver,
        require_stream(stream),
        errors,
        velocity=stream.velocity,
        name=name,
        target=value,
        messages=messages,
    )
    return Stream._of(end.warn())
