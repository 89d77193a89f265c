"""Isentropic expansion from a reservoir, and the way back to rest."""

from .._base.arrays import ArrayLike, FloatOrArray
from .._base.errors import Errors, InputError
from .._gas import Gas
from .._kernels.flow import nozzle
from .._kernels.flow.problem import OUT_OF_BOUNDS
from .._state import State
from ._messages import Messages, must
from ._reaction import check_into
from ._solving import Solver, only_one, solve
from ._stream import Stream, require_stream

_EXPANSIONS: dict[str, tuple[Solver, Messages]] = {
    "mach": (nozzle.expand_to_mach, {}),
    "area_ratio": (
        nozzle.expand_to_area_ratio,
        {OUT_OF_BOUNDS: must("must be 1 or more, as the throat is the narrowest section")},
    ),
    "p": (
        nozzle.expand_to_pressure,
        {
            OUT_OF_BOUNDS: lambda c: (
                f"p = {c.given.target:g} Pa must be above 0 and at most the reservoir's {c.start.p:g} Pa"
            )
        },
    ),
    "pitot": (
        nozzle.expand_to_pitot,
        {
            OUT_OF_BOUNDS: lambda c: (
                f"pitot = {c.given.target:g} Pa must be above 0 and below the reservoir's {c.start.p:g} Pa"
            )
        },
    ),
}
_AT_REST: Messages = {
    OUT_OF_BOUNDS: lambda c: f"velocity = {c.given.velocity:g} m/s must be above 0 for a finite area ratio"
}


def expand(
    reservoir: State,
    *,
    mach: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    p: ArrayLike | None = None,
    pitot: ArrayLike | None = None,
    supersonic: bool = True,
    errors: Errors = "raise",
) -> Stream:
    """Expand a gas from rest, at constant entropy.

    Give exactly one of `mach`, `area_ratio`, `p` and `pitot`. A reacting gas stays in equilibrium.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle.
    mach : float or array_like, optional
        The Mach number to reach.
    area_ratio : float or array_like, optional
        The section's area over the throat's, A/A*.
    p : float or array_like, optional
        The static pressure to reach [Pa].
    pitot : float or array_like, optional
        The pitot pressure to reach [Pa].
    supersonic : bool, default True
        Which of an area ratio's two solutions to take; False is the one ahead of the throat.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow there.

    Raises
    ------
    InputError
        If the gas leaves its model before it gets there.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> round(tg.flow.expand(air, area_ratio=25).mach, 3)
    5.0
    """
    name, value = only_one(mach=mach, area_ratio=area_ratio, p=p, pitot=pitot)
    if not supersonic and name != "area_ratio":
        raise InputError(
            f"supersonic=False chooses between an area ratio's solutions; {name} has only one", "supersonic"
        )
    return expand_to(reservoir, name, value, errors, bool(supersonic))


def expand_to(
    reservoir: State, name: str, value: ArrayLike, errors: Errors, supersonic: bool = True
) -> Stream:
    solver, messages = _EXPANSIONS[name]
    end = solve(solver, reservoir, errors, name=name, target=value, option=int(supersonic), messages=messages)
    return Stream._of(end.warn())


def throat(reservoir: State, *, errors: Errors = "raise") -> Stream:
    """Find the sonic flow from a reservoir.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow at Mach 1. Its `mass_flux` times the throat's area is the nozzle's mass flow.

    Raises
    ------
    InputError
        If the gas leaves its model before Mach 1.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> round(tg.flow.throat(air).state.p / air.p, 4)
    0.5283
    """
    return expand(reservoir, mach=1.0, errors=errors)


def area_change(stream: Stream, ratio: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """Follow a steady flow into another section, at constant entropy.

    The flow stays on its side of Mach 1.

    Parameters
    ----------
    stream : Stream
        The oncoming flow.
    ratio : float or array_like
        The new section's area over the present one's.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow in the new section.

    Raises
    ------
    InputError
        If the section is so narrow that the flow chokes.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.area_change(stream, 25 / 1.6875).mach, 3)
    5.0
    """
    messages: Messages = {
        OUT_OF_BOUNDS: lambda c: (
            f"ratio = {c.given.target:g} and velocity = {c.given.velocity:g} m/s must be above 0"
        )
    }
    end = solve(
        nozzle.area_change,
        require_stream(stream),
        errors,
        velocity=stream.velocity,
        name="ratio",
        target=ratio,
        messages=messages,
    )
    return Stream._of(end.warn())


def stagnation(stream: Stream, *, errors: Errors = "raise") -> State:
    """Bring a flow to rest, at constant entropy.

    Parameters
    ----------
    stream : Stream
        The flow.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    State
        The stagnation state.

    Raises
    ------
    InputError
        If that state is beyond the gas's model.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.stagnation(stream).T, 1)
    540.0
    """
    return solve(nozzle.stagnation, require_stream(stream), errors, velocity=stream.velocity).warn().state


def pitot_pressure(stream: Stream, *, into: Gas | None = None, errors: Errors = "raise") -> FloatOrArray:
    """Give what a pitot tube reads: the stagnation pressure, behind a normal shock if the flow is supersonic.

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
    float or numpy.ndarray
        The pressure [Pa].

    Raises
    ------
    InputError
        If the gas at rest is beyond its model.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.pitot_pressure(stream) / air.p, 3)
    5.64
    """
    cautions = check_into(require_stream(stream), into)
    rest = solve(nozzle.stagnation, stream.state, errors, velocity=stream.velocity, option=1, into=into)
    return rest.warn(also=cautions).state.p


def area_ratio(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """Give a flow's section over that of its sonic throat, A/A*.

    Parameters
    ----------
    stream : Stream
        The flow.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    float or numpy.ndarray
        The area ratio.

    Raises
    ------
    InputError
        If the flow is at rest, or its throat is beyond the gas's model.

    Warns
    -----
    RangeWarning
        If a state is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    >>> stream = tg.flow.Stream(air, mach=2)
    >>> round(tg.flow.area_ratio(stream), 4)
    1.6875
    """
    throat = solve(
        nozzle.throat_of_stream, require_stream(stream), errors, velocity=stream.velocity, messages=_AT_REST
    )
    return throat.warn().state.rho * throat.velocity / stream.mass_flux
