"""Normal shocks: standing, moving and reflected."""

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array
from .._errors import Errors
from .._state import State
from ._batch import Batch, grueneisen, only_one, quiet, take
from ._jump import explain_no_jump, jump
from ._roots import Index, find_roots
from ._stream import ShockedStream, Stream, batch_of, require_supersonic


def checked_jump(batch: Batch, velocity: Array) -> State:
    require_supersonic(batch, velocity, "a shock")
    behind = jump(batch.state, batch.live(velocity))
    batch.add(np.isnan(behind.T), lambda i: explain_no_jump(batch.state, velocity, i))
    return behind


@quiet
def normal_shock(stream: Stream, *, errors: Errors = "raise") -> Stream:
    """The flow behind a standing normal shock."""
    batch = batch_of(stream, errors)
    (velocity,) = batch.inputs
    behind = checked_jump(batch, velocity)
    return Stream._result(batch, behind, velocity * batch.state.rho / behind.rho)


@quiet
def moving_shock(
    state: State,
    velocity: ArrayLike | None = None,
    *,
    mach: ArrayLike | None = None,
    errors: Errors = "raise",
) -> ShockedStream:
    """The flow that follows a shock into gas at rest, given the shock's velocity or Mach number."""
    name, value = only_one(velocity=velocity, mach=mach)
    batch = Batch(state, errors, **{name: value})
    speed = batch.inputs[0] * (batch.state.a if name == "mach" else 1.0)
    behind = checked_jump(batch, speed)
    induced = speed * np.maximum(1 - batch.state.rho / behind.rho, 0)
    return ShockedStream._result(batch, behind, induced, shock_speed=speed)


@quiet
def reflected_shock(stream: Stream, *, errors: Errors = "raise") -> ShockedStream:
    """The gas at rest behind the shock that an end wall sends back into `stream`, as from `moving_shock`."""
    batch = batch_of(stream, errors)
    upstream, (velocity,) = batch.state, batch.inputs
    a = upstream.a

    def residual(mach: Array, index: Index) -> Array:
        behind = jump(take(upstream, index), mach * a[index])
        return mach * (1 - upstream.rho[index] / behind.rho) - velocity[index] / a[index]

    piston = (2 + grueneisen(upstream)) / 4 * velocity / a
    roots = find_roots(residual, batch.live(piston + np.hypot(piston, 1)), 1.0, 1.0, np.inf)
    batch.add(~roots.found, lambda i: explain_no_jump(upstream, np.fmax(roots.x * a, velocity), i))
    behind = jump(upstream, batch.live(roots.x * a))
    return ShockedStream._result(batch, behind, np.zeros_like(a), shock_speed=roots.x * a - velocity)
