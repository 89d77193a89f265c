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
    NEGATIVE: must("must be 0 or more; `prandtl_meyer` turns away"),
    OUT_OF_BOUNDS: lambda c: (
        f"angle = {c.given.target:g} rad must be between the Mach angle, {in_both_units(c.outcome.limit)}, "
        "and pi/2"
    ),
}


def shocked(solver: Solver, stream: Stream, errors: Errors, into: Gas | None = None, **more: Any) -> Solved:
    cautions = check_into(require_stream(stream), into)
    return solve(solver, stream.state, errors, velocity=stream.velocity, into=into, **more).warn(
        also=cautions
    )


def normal_shock(stream: Stream, *, into: Gas | None = None, errors: Errors = "raise") -> Stream:
    """The flow behind a standing normal shock."""
    return Stream._of(shocked(normal_shocks.normal_shock, stream, errors, into))


def moving_shock(
    state: State,
    velocity: ArrayLike | None = None,
    *,
    mach: ArrayLike | None = None,
    into: Gas | None = None,
    errors: Errors = "raise",
) -> ShockedStream:
    """The flow that follows a shock into gas at rest, given the shock's velocity or Mach number."""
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
    """The gas at rest behind the shock that an end wall sends back into `stream`, as from `moving_shock`."""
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
    """The flow behind an oblique shock, given the flow's deflection or the wave's angle.

    A deflection has two solutions; `strong=True` takes the steeper.
    """
    name, value = only_one(deflection=deflection, angle=angle)
    if strong and name == "angle":
        raise InputError("strong=True chooses between a deflection's solutions; an angle has only one")
    solver = oblique_shocks.oblique_by_angle if name == "angle" else oblique_shocks.oblique_by_deflection
    behind = shocked(
        solver, stream, errors, into, name=name, target=value, option=int(bool(strong)), messages=_OBLIQUE
    )
    return TurnedStream._of(behind, angle=behind.angle, deflection=behind.deflection)


def max_deflection(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """The largest wedge angle, in rad, that keeps the shock attached."""
    return shocked(oblique_shocks.max_deflection, stream, errors).deflection


def cone_flow(stream: Stream, half_angle: ArrayLike, *, errors: Errors = "raise") -> TurnedStream:
    """The flow on a cone's surface. Its `angle` is the shock's, and its `deflection` the cone's."""
    surface = shocked(cone.cone_flow, stream, errors, name="half_angle", target=half_angle)
    return TurnedStream._of(surface, angle=surface.angle, deflection=surface.deflection)


def max_cone_angle(stream: Stream, *, errors: Errors = "raise") -> FloatOrArray:
    """The largest half-angle, in rad, that keeps a cone's shock attached."""
    return shocked(cone.max_cone_angle, stream, errors).deflection
