"""Centred expansions."""

from .._base.arrays import ArrayLike, FloatOrArray
from .._base.errors import Errors
from .._kernels.flow import fans
from .._kernels.flow.problem import NEGATIVE, OUT_OF_BOUNDS, OUT_OF_REACH, SUBSONIC
from ._messages import Case, Messages, ending, must, subsonic
from ._solving import only_one, solve
from ._stream import Stream, require_stream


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


def unsteady_expansion(
    stream: Stream, p: ArrayLike | None = None, *, velocity: ArrayLike | None = None, errors: Errors = "raise"
) -> Stream:
    """The flow behind a centred wave that runs back into `stream` and speeds it up, to a pressure or a
    velocity."""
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
