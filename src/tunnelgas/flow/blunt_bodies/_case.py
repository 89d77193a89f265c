"""One stream on one body: its shock layer in SI, checked, with any doubts about it."""

import numpy as np

from ..._base.errors import InputError, collected, quietly
from ..._gas import Gas, cautions_of
from ..._state import State
from .._heating import nose_heating
from .._nozzle import stagnation, throat
from .._shocks import normal_shock
from .._stream import Stream
from ._body import Body, is_round, outline_of
from ._doubts import coarseness, expansion, flatness, newtonian_radius, relaxation, thinness
from ._heating import relative_heating
from ._inflow import inflow_of
from ._layer import ShockLayer
from ._solution import Solution, solutions

LEAST_MACH = 1.5
_SHARPEST_SHOULDER = 0.002  # in base radii
_SMALLEST_CAP = 0.05  # in base radii; a blunt cone's nose may fail if its arc is shorter
_CHOKED = 0.95  # the least Mach number across the exit, behind a shoulder
_MOST_MASS_ERROR, _MOST_PRESSURE_ERROR = 0.01, 0.003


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
    (x, r, _), rate = fine.outline.at(s), stream.velocity / size
    on_wall, on_shock = fine.sonic_point_of_wall(throat(pitot).state.p / pressure), fine.sonic_point_of_shock
    sonic_points = [point for point in (on_wall, *fine.sonic_points_of_rows, on_shock) if point]
    return ShockLayer(
        stream=stream,
        body=body,
        wall_temperature=wall_temperature,
        standoff=float(-fine.nodes.x[-1, 0] * size),
        drag_coefficient=fine.drag_coefficient,
        velocity_gradient=fine.velocity_gradient * rate,
        velocity_gradient_error=abs(fine.velocity_gradient - coarse.velocity_gradient) * rate,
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


def solved(
    stream: Stream, body: Body, wall_temperature: float | None, catalytic: bool, into: Gas | None
) -> tuple[ShockLayer, dict[str, str]]:
    """With a sentence for each cause of doubt."""
    with quietly():
        pitot = stagnation(normal_shock(stream, into=into))
        coarse, fine = _checked_solutions(stream, body, pitot, into)
        layer = _in_si(stream, body, pitot, coarse, fine, wall_temperature)
        mach_field = np.array([*np.multiply(fine.nodes, body.base_radius), fine.mach_at_nodes])
    doubts, heat_flux = {"relaxation": relaxation(layer, into), "expansion": expansion(layer, pitot)}, None
    if wall_temperature is None:
        doubts["thinness"] = thinness(layer, pitot)
        doubts["range"] = "; ".join(f"at the stagnation point, {why}" for why in cautions_of(pitot))
    else:  # The nose's heating warns of those two itself.
        with collected() as at_nose:
            nose_flux = nose_heating(
                stream,
                newtonian_radius(layer, pitot),
                wall_temperature,
                catalytic=catalytic,
                into=into,
                errors="raise",
                planar=body.planar,
            )
        heat_flux = nose_flux * np.r_[1, relative_heating(fine, stream, pitot)]
        doubts |= {"nose": "; ".join(at_nose), "flatness": flatness(body), "grid": coarseness(layer)}
    vars(layer).update(_heat_flux=heat_flux, _field=mach_field)
    layer.__post_init__()
    return layer, {cause: sentence for cause, sentence in doubts.items() if sentence}
