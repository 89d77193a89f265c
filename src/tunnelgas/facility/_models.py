"""A free stream's pitot tube, and the cone, the wedge or the nose that stands in it."""

from typing import Any, TypedDict

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.constants import STANDARD_TEMPERATURE
from .._base.errors import ReasonLog
from .._gas import Gas
from .._state import State
from ..reports import c2f6
from ._run import Run, if_known

SONIC = 1 - 1e-9


class Models(TypedDict, total=False):
    cone: ArrayLike | None  # a half-angle
    deflection: ArrayLike | None  # of a wedge; a negative one expands
    nose_radius: ArrayLike | None
    wall_T: ArrayLike | None  # for the heating of the nose, and at wall_x
    wall_x: ArrayLike | None  # from the tip of the cone, or else of a plate at the deflection
    turbulent: bool
    noncatalytic: bool
    radiation: bool


def cold_enthalpy(gas: Gas) -> float:
    """Total enthalpies count from here: the thin gas at 298.15 K."""
    return float(Gas(gas._model.thawed)._trial(T=STANDARD_TEMPERATURE, rho=1e-6).h[0])


def flight_speed(h0: Array, gas: Gas) -> Array:
    return np.sqrt(2 * (h0 - cold_enthalpy(gas)))


def merged(mask: Any, one: flow.Stream, other: flow.Stream) -> flow.Stream:
    """The one where the mask holds, and else the other, whose gas it has."""
    rows = (np.where(mask, *columns) for columns in zip(one.state._row, other.state._row, strict=True))
    return flow.Stream(
        State(other.state.gas, tuple(rows)), np.where(mask, one.velocity, other.velocity), errors="nan"
    )


def shock_ratios(ahead: flow.Stream, behind: flow.Stream) -> dict[str, Array]:
    ratio = behind.state.rho / ahead.state.rho
    gamma = np.where(np.minimum(ahead.mach, ratio) > 1 + 1e-9, c2f6.gamma_of(ahead.mach, ratio), np.nan)
    return {"density_ratio": ratio, "effective_gamma": gamma}


def add_table_ratios(
    run: Run, ahead: State, behind: State, rest: Any, shocked_rest: State, where: Any = True
) -> None:
    """Those that tables of compressible flow print. `rest` gives the stream's stagnation p and T."""
    run.add(p_over_p0=lambda: ahead.p / rest()[0], T_over_T0=lambda: ahead.T / rest()[1])
    run.add(where, pressure_ratio=behind.p / ahead.p, temperature_ratio=behind.T / ahead.T)
    run.add(where, total_pressure_ratio=lambda: shocked_rest.p / rest()[0])


def rest_of(stream: flow.Stream) -> Any:
    """The stagnation p and T, or NaN where the model does not hold there."""
    rest = flow.stagnation(stream, errors="nan")
    return np.where(rest._row[-1] > 0, np.nan, [rest.p, rest.T])


def add_probe(run: Run, stream: flow.Stream, gas: Gas, reservoir: State | None = None) -> tuple[State, State]:
    """The free stream, and its states behind a normal shock and at rest there, in this gas."""
    supersonic = stream.mach >= SONIC
    ahead = flow.Stream(stream.state, np.maximum(stream.velocity, stream.state.a), errors=run.reasons)
    behind = flow.normal_shock(ahead, into=gas, errors=run.reasons)
    run.add(free_stream=stream)
    run.add(supersonic, post_shock=behind, **shock_ratios(stream, behind))
    pitot = flow.stagnation(
        behind if supersonic.all() else merged(~supersonic, stream, behind), errors=run.reasons
    )
    if reservoir is not None and not supersonic.all():  # which a subsonic stream comes back to
        pitot = merged(~supersonic, *(flow.Stream(own, 0, errors="nan") for own in (reservoir, pitot))).state
    run.add(pitot=pitot)
    if (margin := if_known(lambda: flow.condensation_margin(stream.state, errors="nan"))) is not None:
        run.add(condensation_margin=margin)
    return behind.state, pitot


def _wedge(run: Run, stream: flow.Stream) -> flow.Stream:
    turn, logs = run["deflection"], (ReasonLog(), ReasonLog())
    shocked = flow.oblique_shock(stream, deflection=np.maximum(turn, 0), errors=logs[0])
    surface = merged(turn < 0, flow.prandtl_meyer(stream, np.maximum(-turn, 0), errors=logs[1]), shocked)
    for log, mask in zip(logs, (~(turn < 0), turn < 0), strict=True):
        run.omissions |= {i: reason for i, reason in log.items() if mask[i]}
        run.omissions.note({i: caution for i, caution in log.cautions.items() if mask[i]})
    run.add(wedge=surface)
    run.add(turn >= 0, wedge_shock_angle=shocked.angle)
    return surface


def add_models(run: Run, stream: flow.Stream, into: Gas, plate: flow.Stream | None = None) -> None:
    """`plate` is the flow on a plate, if that is known."""
    run.require("wall_T", "nose_radius", "wall_x")
    run.require("wall_x noncatalytic", "wall_T")
    run.require("turbulent", "wall_x")
    run.require("radiation noncatalytic", "nose_radius")
    run.positive("nose_radius", "wall_T", "wall_x")
    if "cone" in run:
        run.fail(run["cone"] < 0, lambda i: f"`cone` = {run['cone'][i]:g} rad must be 0 or more")
    log, radius, wall_T = run.omissions, run["nose_radius"], run["wall_T"]
    surfaces: dict[str, flow.Stream] = {}
    if "cone" in run:
        surfaces["cone"] = cone = flow.cone_flow(stream, run["cone"], errors=log)
        run.add(cone=cone, cone_shock_angle=cone.angle)
    if "deflection" in run or not surfaces:
        surfaces["plate"] = (plate or _wedge(run, stream)) if "deflection" in run else stream
    if "nose_radius" in run:
        if "wall_T" in run:
            catalytic = "noncatalytic" not in run
            run.add(
                heat_flux=flow.stagnation_heating(
                    stream, radius, wall_T, catalytic=catalytic, into=into, errors=log
                )
            )
        run.add(standoff=radius * flow.standoff(stream, radius, into=into, errors=log))
        if into.reacts:
            frozen = flow.Stream(stream.state.frozen(), stream.velocity, errors="nan")
            run.add(frozen_standoff=radius * flow.standoff(frozen, errors="nan"))
        if "radiation" in run:
            run.add(radiative_flux=flow.radiative_heating(stream, radius, errors=log))
    for name, edge in surfaces.items() if "wall_x" in run else ():
        flux = flow.wall_heating(edge, run["wall_x"], wall_T, name == "cone", "turbulent" in run, errors=log)
        run.add(**{f"{name}_heat_flux": flux})
