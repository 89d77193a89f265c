"""Flow over a sharp cone at zero incidence: Taylor and Maccoll, Proc. R. Soc. A 139, 278 (1933)."""

from typing import NamedTuple

from ..._base.codes import ENTHALPY, ENTROPY
from ..._base.constants import SLACK
from ..._engine.language import Lanes, arcsin, cos, exp, log, maximum, routine, sin, sqrt, vector
from ..model import ModelRecord, evaluate
from ..numerics.integration import integrate
from ..numerics.roots import advance, begin
from .oblique_shocks import RIGHT_ANGLE, detachment, mach_of, wave_at
from .problem import (
    DETACHED,
    NEGATIVE,
    NO_JUMP,
    SOLVED,
    SUBSONIC,
    TOO_WEAK,
    Given,
    Outcome,
    Problem,
    beyond,
    ended,
    fail,
    no_shock,
    sound_speed,
    trial,
    turned,
    unmatched,
)

# The least excess over the Mach angle, in rad, that rounding leaves a shock at.
_WEAKEST = 1e-11


class _Layer(NamedTuple):
    """Just behind the shock."""

    model: ModelRecord
    T: float
    rho: float
    angle: float
    inflow: float
    speed: float


@routine
def _slopes(layer: _Layer, progress: float, y: Lanes) -> Lanes:
    """The velocity across the rays falls to zero on the cone, so it serves as the clock.

    y is the velocity along the ray over the layer's speed, and the changes in ln(ray), ln T and ln rho.
    """
    radial, across, ray = y[0] * layer.speed, layer.inflow * (1 - progress), layer.angle * exp(y[1])
    T, rho = layer.T * exp(y[2]), layer.rho * exp(y[3])
    point = evaluate(layer.model, T, rho)
    heating = point.dp_dT / (rho * point.cv)
    a2 = point.dp_drho + T * heating * point.dp_dT / rho
    subsonic = maximum(1 - across * across / a2, 1e-14)
    turning = -layer.inflow / (radial + maximum(radial - across * cos(ray) / sin(ray), 0.0) / subsonic)
    compression = across * (radial * turning + layer.inflow) / a2
    return vector(-across * turning / layer.speed, turning / ray, heating * compression, compression)


@routine
def _surface(problem: Problem, given: Given, angle: float) -> Outcome:
    """The flow on the cone under a shock."""
    wave = wave_at(problem, given, angle)
    behind, speed = wave.state, given.velocity
    if not behind.T > 0:
        return no_shock(NO_JUMP, speed)
    normal_mach = wave.across / sound_speed(behind)
    layer = _Layer(problem.model, behind.T, behind.rho, angle, wave.across, speed)
    y = integrate(
        _slopes, layer, vector(wave.along / speed, 0.0, 0.0, 0.0), maximum(1 - normal_mach, 1e-7), 1e-10
    )
    radial = y[0] * speed
    h = behind.h + (wave.across * wave.across + wave.along * wave.along - radial * radial) / 2
    state = trial(problem.model, ENTROPY, behind.s, ENTHALPY, h, behind.T * exp(y[2]), behind.rho * exp(y[3]))
    return turned(state, radial, angle, angle * exp(y[1])) if state.T > 0 else no_shock(NO_JUMP, speed)


@routine
def _widest(problem: Problem, given: Given, mach_angle: float, guess: float) -> Outcome:
    """With a fault, it is still the widest that the gas allows."""
    span = RIGHT_ANGLE - mach_angle
    step = 3e-4 * span
    search = begin(guess, 4 / (span * span), mach_angle, RIGHT_ANGLE - 2 * step, 1e-6)
    while search.going:
        below, above = _surface(problem, given, search.x - step), _surface(problem, given, search.x + step)
        search = advance(search, log(below.deflection / above.deflection) / (2 * step))
    cone = _surface(problem, given, search.x)
    return Outcome(
        cone.fault if search.found else NO_JUMP,
        cone.state,
        cone.velocity,
        given.velocity,
        cone.angle,
        cone.deflection,
        0.0,
        0,
    )


@routine
def cone_flow(problem: Problem, given: Given) -> Outcome:
    mach, half_angle = mach_of(given), given.target
    if not mach > 0:
        return no_shock(SUBSONIC, given.velocity)
    mach_angle = arcsin(1 / mach)
    if half_angle <= 0:
        return turned(given.state, given.velocity, mach_angle, 0.0) if half_angle == 0 else fail(NEGATIVE)
    if mach <= SLACK:
        return beyond(DETACHED, 0.0)
    # A wedge detaches at a lower wave angle than a cone, which spares most cones the dearer search.
    top = _surface(problem, given, detachment(problem, given, mach)[0])
    if not half_angle <= top.deflection:
        top = _widest(problem, given, mach_angle, top.angle)
        if not half_angle <= top.deflection * SLACK:
            return no_shock(NO_JUMP, given.velocity) if top.fault else beyond(DETACHED, top.deflection)
    if half_angle >= top.deflection:
        return turned(top.state, top.velocity, top.angle, half_angle)

    # A slender cone's shock leaves the Mach angle as the fourth power of the half-angle.
    highest, cone = sqrt(sqrt(top.angle - mach_angle)), top
    search = begin(
        highest * half_angle / top.deflection, top.deflection / highest, sqrt(sqrt(_WEAKEST)), highest, 1e-9
    )
    while search.going:
        cone = _surface(problem, given, mach_angle + search.x * search.x * search.x * search.x)
        search = advance(search, cone.deflection - half_angle)
    if not (search.found or abs(cone.deflection - half_angle) < 1e-9):
        return beyond(TOO_WEAK, cone.deflection)
    if not abs(cone.deflection - half_angle) < 1e-5:
        return unmatched(problem, given.state, given.velocity, not cone.fault)
    return turned(cone.state, cone.velocity, cone.angle, half_angle)


@routine
def max_cone_angle(problem: Problem, given: Given) -> Outcome:
    mach = mach_of(given)
    if not mach > SLACK:
        return ended(SOLVED, given.state, given.velocity) if mach > 0 else no_shock(SUBSONIC, given.velocity)
    return _widest(problem, given, arcsin(1 / mach), detachment(problem, given, mach)[0])
