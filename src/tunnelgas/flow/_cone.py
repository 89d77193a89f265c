"""Taylor-Maccoll flow over a sharp cone at zero incidence."""

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, Value
from .._constants import SLACK
from .._errors import Errors
from .._state import State
from ._batch import blank, put, quiet, take
from ._oblique_shock import RIGHT_ANGLE, Polar, in_both_units
from ._roots import Index, Roots, find_roots
from ._stream import Stream, TurnedStream, batch_of

# The least excess over the Mach angle, in rad, that rounding leaves a shock at.
_WEAKEST = 1e-11


def _surface(polar: Polar, angle: Array, index: Index) -> tuple[Array, State, Array]:
    """The half-angle of the cone under each shock, with the state and the speed on it."""
    from scipy.integrate import solve_ivp

    wave = polar.at(angle, index)
    half_angle, speed, state = np.full_like(angle, np.nan), np.full_like(angle, np.nan), blank(wave.state)
    live = np.flatnonzero(~np.isnan(wave.state.T))
    if not len(live):
        return half_angle, state, speed
    behind, inflow, scale = take(wave.state, live), wave.across[live], polar.velocity[index][live]
    total_enthalpy = behind.h + (inflow**2 + wave.along[live] ** 2) / 2

    def local_state(radial: Array, across: Value) -> State:
        return behind.gas._trial(h=total_enthalpy - (radial**2 + across**2) / 2, s=behind.s)

    def slopes(progress: float, unknowns: Array) -> Array:
        """The velocity across the rays falls to zero on the cone, so it serves as the clock."""
        log_ray, radial = unknowns.reshape(2, -1)
        ray, radial = np.exp(log_ray), radial * scale
        across = inflow * (1 - progress)
        subsonic = np.maximum(1 - (across / local_state(radial, across).a) ** 2, 1e-14)
        turning = -inflow / (radial + np.maximum(radial - across / np.tan(ray), 0) / subsonic)
        return np.nan_to_num(np.concatenate([turning / ray, -across * turning / scale]))

    start = np.concatenate([np.log(angle[live]), wave.along[live] / scale])
    path = solve_ivp(slopes, (0, 1), start, "DOP853", t_eval=[1], rtol=1e-11, atol=1e-11, first_step=1e-6)
    if path.success:
        log_ray, radial = path.y.reshape(2, -1)
        put(state, live, local_state(radial * scale, 0.0))
        half_angle[live], speed[live] = np.exp(log_ray), radial * scale
    return np.where(np.isnan(state.T), np.nan, half_angle), state, speed


def _detachment(polar: Polar, guess: Array) -> Roots:
    """The wave angle over the widest cone."""
    span = RIGHT_ANGLE - polar.mach_angle

    def narrowing(angle: Array, index: Index) -> Array:
        step = 1e-4 * span[index]
        cones = _surface(polar, np.concatenate([angle - step, angle + step]), np.tile(index, 2))[0]
        return -np.diff(np.log(cones).reshape(2, -1), axis=0)[0] / (2 * step)

    return find_roots(narrowing, guess, 4 / span**2, polar.mach_angle, RIGHT_ANGLE - 2e-4 * span, 1e-6)


@quiet
def cone_flow(stream: Stream, half_angle: ArrayLike, *, errors: Errors = "raise") -> TurnedStream:
    """The flow on a cone's surface. Its `angle` is the shock's, and its `deflection` the cone's."""
    batch = batch_of(stream, errors, half_angle=half_angle)
    polar, cone = Polar(batch), batch.inputs[1]
    batch.require(cone >= 0, "half_angle", cone, "must be 0 or more")
    everything = np.arange(len(cone))
    # A wedge detaches at a lower wave angle than a cone, which spares most cones the dearer search.
    top = batch.live(np.where(polar.mach > SLACK, polar.detachment().x, np.nan))
    widest = _surface(polar, top, everything)[0]
    peak = _detachment(polar, np.where((cone > widest) & (polar.mach > SLACK), top, np.nan))
    top = np.where(np.isnan(peak.x), top, peak.x)
    widest = np.fmax(widest, _surface(polar, peak.x, everything)[0])
    widest = np.where(polar.mach > SLACK, widest, 0.0)
    batch.add(~(cone <= widest * SLACK) & ~peak.found & (widest != 0), polar.explain_no_wave)
    batch.add(
        cone > widest * SLACK,
        lambda i: (
            f"the shock detaches: half_angle = {cone[i]:g} rad is above the largest, "
            f"{in_both_units(widest[i])}, at Mach {polar.mach[i]:g}"
        ),
    )

    # A slender cone's shock leaves the Mach angle as the fourth power of the half-angle.
    def residual(root: Array, index: Index) -> Array:
        return _surface(polar, polar.mach_angle[index] + root**4, index)[0] - cone[index]

    highest = (top - polar.mach_angle) ** 0.25
    exact = (cone == 0) | (cone >= widest)
    guess = batch.live(np.where(exact, np.nan, highest * cone / widest))
    roots = find_roots(residual, guess, widest / highest, _WEAKEST**0.25, highest, 1e-9, noise=1e-9)
    angle = np.where(cone >= widest, top, polar.mach_angle + roots.x**4)
    found, state, speed = _surface(polar, batch.live(np.where(cone == 0, np.nan, angle)), everything)
    batch.add(
        ~(roots.found | exact),
        lambda i: (
            f"half_angle = {cone[i]:g} rad makes a shock too weak to resolve; the least is {found[i]:g} rad"
        ),
    )
    put(state, cone == 0, take(batch.state, cone == 0))
    angle, speed = np.where(cone == 0, (polar.mach_angle, polar.velocity), (angle, speed))
    return TurnedStream._result(batch, state, speed, angle=angle, deflection=cone)


@quiet
def max_cone_angle(stream: Stream, *, errors: Errors = "raise") -> Value:
    """The largest half-angle, in rad, that keeps a cone's shock attached."""
    batch = batch_of(stream, errors)
    polar = Polar(batch)
    sonic = polar.mach <= SLACK
    peak = _detachment(polar, np.where(sonic, np.nan, polar.detachment().x))
    batch.add(~(peak.found | sonic), polar.explain_no_wave)
    widest, state, _ = _surface(polar, peak.x, np.arange(len(sonic)))
    return batch.final_value(np.where(sonic, 0.0, widest), state)
