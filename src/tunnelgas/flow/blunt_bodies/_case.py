"""One stream on one body: its shock layer in SI, checked, with any doubts about it."""

import numpy as np

from ..._base.errors import InputError, collected, quietly
from ..._gas import Gas, cautions_of
from ..._solvers import lacks, transport_of, trial
from ..._state import State
from .._heating import _LEAST_REYNOLDS, nose_heating
from .._nozzle import stagnation, throat
from .._shocks import normal_shock
from .._standoff import standoff
from .._stream import Stream
from ._body import Body, is_round, outline_of
from ._heating import relative_heating
from ._inflow import inflow_of
from ._layer import ShockLayer
from ._solution import Solution, solutions

LEAST_MACH = 1.5
_SHARPEST_SHOULDER = 0.002  # in base radii
_SMALLEST_CAP = 0.05  # the length of a blunt cone's spherical nose that is always solved, in base radii
_CHOKED = 0.95  # the least Mach number across the exit, behind a shoulder
_MOST_MASS_ERROR, _MOST_PRESSURE_ERROR = 0.01, 0.003
_FLATTEST_NOSE = 2.0  # in base radii; past it, measured velocity gradients are higher than ours
_DOUBTFUL_GRADIENT = 0.05
_RELAXED = 0.05  # the most by which finite rates may move the standoff unannounced


def _unsolved(stream: Stream, body: Body, fault: str) -> InputError:
    """With the input that is the likeliest cause."""
    least, shoulder = _SHARPEST_SHOULDER * body.base_radius, body.shoulder_radius
    if shoulder < least and not is_round(body):
        advice = f"round the rim by at least {least:g} m"
        words = f"`shoulder_radius` = {shoulder:g} m is too sharp, as {fault}; {advice}"
        return InputError(words, "shoulder_radius", shoulder, least)
    if body.half_angle and (cap := outline_of(body).lengths[0]) < _SMALLEST_CAP:
        advice = f"try {body.nose_radius * _SMALLEST_CAP / cap:g} m"
        words = f"`nose_radius` = {body.nose_radius:g} m is too small for this cone, as {fault}; {advice}"
        return InputError(words, "nose_radius", body.nose_radius)
    advice = "try a `stream` that is nearer Mach 6, or further from condensing"
    return InputError(f"at Mach {stream.mach:g}, {fault}; {advice}", "stream")


def _checked_solutions(stream: Stream, body: Body, pitot: State, into: Gas | None) -> list[Solution]:
    found = solutions(inflow_of(stream, pitot, into), outline_of(body), int(not body.planar))
    if not found:
        raise _unsolved(stream, body, "no steady shock layer was found")
    fine = found[-1]
    if not fine.least_exit_mach >= (_CHOKED if body.shoulder_radius or is_round(body) else 1):
        raise _unsolved(stream, body, "the flow is still subsonic where the body ends")
    if not abs(fine.mass_flow_error) < _MOST_MASS_ERROR:
        raise _unsolved(stream, body, f"the layer misses its own mass flow by {fine.mass_flow_error:+.1%}")
    if not abs(miss := _pressure_error(fine, stream, pitot)) < _MOST_PRESSURE_ERROR:
        raise _unsolved(stream, body, f"the layer misses the pitot pressure by {miss:+.1%}")
    return found


def _pressure_error(solution: Solution, stream: Stream, pitot: State) -> float:
    return solution.stagnation_pressure * 2 * stream.dynamic_pressure / pitot.p - 1


def _in_si(
    stream: Stream, body: Body, pitot: State, coarse: Solution, fine: Solution, wall_temperature: float | None
) -> ShockLayer:
    size, pressure, s = body.base_radius, 2 * stream.dynamic_pressure, np.r_[0, fine.s]
    x, r, _ = fine.outline.at(s)
    on_wall, on_shock = fine.sonic_point_of_wall(throat(pitot).state.p / pressure), fine.sonic_point_of_shock
    sonic_points = [point for point in (on_wall, *fine.sonic_points_of_rows, on_shock) if point]
    return ShockLayer(
        stream=stream,
        body=body,
        wall_temperature=wall_temperature,
        standoff=float(-fine.nodes.x[-1, 0] * size),
        drag_coefficient=fine.drag_coefficient,
        velocity_gradient=fine.velocity_gradient * stream.velocity / size,
        velocity_gradient_error=abs(fine.velocity_gradient - coarse.velocity_gradient)
        * stream.velocity
        / size,
        pitot_pressure=pitot.p,
        density_ratio=float(1 / fine.problem.inflow.slowed[-1]),
        s=s * size,
        x=x * size,
        r=r * size,
        p=np.r_[pitot.p, fine.wall_p * pressure],
        shock_x=fine.nodes.x[-1] * size,
        shock_r=fine.nodes.r[-1] * size,
        sonic_line=np.reshape(sonic_points, (-1, 2)).T * size,
        wall_sonic_point=on_wall and tuple(size * place for place in on_wall),
        shock_sonic_point=on_shock and tuple(size * place for place in on_shock),
        mass_flow_error=fine.mass_flow_error,
        stagnation_pressure_error=_pressure_error(fine, stream, pitot),
    )


def _newtonian_radius(layer: ShockLayer, pitot: State) -> float:
    """Of the sphere whose velocity gradient, by Newton's law of pressure, is this layer's."""
    return float(np.sqrt(2 * (pitot.p - layer.stream.state.p) / pitot.rho) / layer.velocity_gradient)


def _thinness(layer: ShockLayer, pitot: State) -> str:
    if lacks(pitot.gas, "viscosity"):
        return ""
    reynolds = layer.stream.mass_flux * _newtonian_radius(layer, pitot) / transport_of(pitot)[0]
    if not reynolds < _LEAST_REYNOLDS:
        return ""
    return (
        f"the Reynolds number behind the shock, {reynolds:.3g}, is below {_LEAST_REYNOLDS:g}, too low for "
        "a thin boundary layer, and the shock layer is taken as inviscid"
    )


def _relaxation(layer: ShockLayer, into: Gas | None) -> str:
    """By the sphere whose layer is as thick as this one."""
    with collected() as anyway:
        settled = standoff(layer.stream, into=into)
    with collected() as doubts:
        gain = standoff(layer.stream, layer.standoff / settled, into=into, errors="nan") / settled
    if gain == 1 and doubts != anyway:  # No flow at finite rates was found, but the gas may lag.
        return f"on a sphere with this standoff, {'; '.join(doubts)}"
    if not abs(gain - 1) > _RELAXED:
        return ""
    return (
        f"the gas has too little time to relax in the shock layer: at finite rates the standoff is about "
        f"{gain * layer.standoff:g} m, and not this {layer.standoff:g} m"
    )


def _expansion(layer: ShockLayer, pitot: State) -> str:
    """At a low Mach number, the gas that passes the shoulder is colder than the stream."""
    if (least := layer.p.min()) > layer.stream.state.p:
        return ""
    coldest = trial(pitot.gas, p=least, s=pitot.s)[0]
    if np.isnan(coldest.T):
        return f"the gas expands beyond its model on the wall, to {least:g} Pa, where it is extrapolated"
    return "; ".join(f"at the wall's least pressure, {why}" for why in cautions_of(coldest))


def _flatness(body: Body) -> str:
    if body.nose_radius <= _FLATTEST_NOSE * body.base_radius:
        return ""
    return (
        f"the heating of a nearly flat face is unconfirmed: with a `nose_radius` above {_FLATTEST_NOSE:g} "
        "base radii, published velocity gradients would raise it by up to 17%"
    )


def _coarseness(layer: ShockLayer) -> str:
    if (error := layer.velocity_gradient_error / layer.velocity_gradient) < _DOUBTFUL_GRADIENT:
        return ""
    return f"the nose's heating is uncertain by {error / 2:.0%}, as its velocity gradient is by {error:.0%}"


def solved(
    stream: Stream, body: Body, wall_temperature: float | None, catalytic: bool, into: Gas | None
) -> tuple[ShockLayer, dict[str, str]]:
    """With a sentence for each cause of doubt."""
    with quietly():
        pitot = stagnation(normal_shock(stream, into=into))
        coarse, fine = _checked_solutions(stream, body, pitot, into)
        layer = _in_si(stream, body, pitot, coarse, fine, wall_temperature)
        mach_field = np.array([*np.multiply(fine.nodes, body.base_radius), fine.mach_at_nodes])
    doubts, heat_flux = {"relaxation": _relaxation(layer, into), "expansion": _expansion(layer, pitot)}, None
    if wall_temperature is None:
        doubts["thinness"] = _thinness(layer, pitot)
        doubts["range"] = "; ".join(f"at the stagnation point, {why}" for why in cautions_of(pitot))
    else:  # The nose's heating warns of those two itself.
        with collected() as at_nose:
            nose_flux = nose_heating(
                stream,
                _newtonian_radius(layer, pitot),
                wall_temperature,
                catalytic=catalytic,
                into=into,
                errors="raise",
                planar=body.planar,
            )
        heat_flux = nose_flux * np.r_[1, relative_heating(fine, stream, pitot)]
        doubts |= {"nose": "; ".join(at_nose), "flatness": _flatness(body), "grid": _coarseness(layer)}
    vars(layer).update(_heat_flux=heat_flux, _field=mach_field)
    layer.__post_init__()
    return layer, {cause: sentence for cause, sentence in doubts.items() if sentence}
