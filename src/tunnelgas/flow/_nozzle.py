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
    OUT_OF_BOUNDS: lambda c: f"velocity = {c.given.velocity:g} must be above 0 for a finite area ratio"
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
    """The flow from a reservoir at a Mach number, an area ratio, a static pressure or a pitot pressure.

    An area ratio, A/A*, has two solutions; `supersonic=False` takes the one ahead of the throat.
    """
    name, value = only_one(mach=mach, area_ratio=area_ratio, p=p, pitot=pitot)
    if not supersonic and name != "area_ratio":
        raise InputError(f"supersonic=False chooses between an area ratio's solutions; {name} has only one")
    solver, messages = _EXPANSIONS[name]
    end = solve(
        solver, reservoir, errors, name=name, target=value, option=int(bool(supersonic)), messages=messages
    )
    return Stream._of(end.warn())


def throat(reservoir: State, *, errors: Errors = "raise") -> Stream:
    """The sonic flow. Its `mass_flux` times the throat's area is the nozzle's mass flow."""
    return expand(reservoir, mach=1.0, errors=errors)


def area_change(stream: Stream, ratio: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """The steady, isentropic flow where the section is `ratio` times this one's. It stays on its side of Mach
    1."""
    messages: Messages = {
        OUT_OF_BOUNDS: lambda c: (
            f"ratio = {c.given.target:g} and velocity = {c.given.velocity:g} must be above 0"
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
    """The state of the flow brought to rest isentropically."""
    return solve(nozzle.stagnation, require_stream(stream), errors, velocity=stream.velocity).warn().state


def pitot_pressure(stream: Stream, *, into: Gas | None = None, errors: Errors = "raise") -> FloatOrArray:
    """The stagnation pressure, in Pa, behind a normal shock if the flow is supersonic."""
    cautions = check_into(require_stream(stream), into)
    rest = solve(nozzle.stagnation, stream.state, errors, velocity=stream.velocity, option=1, into=into)
    return rest.warn(also=cautions).state.p


def area_ratio(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """A/A*: the flow's section over that of its sonic throat."""
    throat = solve(
        nozzle.throat_of_stream, require_stream(stream), errors, velocity=stream.velocity, messages=_AT_REST
    )
    return throat.warn().state.rho * throat.velocity / stream.mass_flux
