"""From a reservoir, through a nozzle, to a pitot tube or a model; and a shock alone."""

import contextlib
from collections.abc import Mapping
from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._backend import Array, ReasonLog, codes, row_of
from tunnelgas.reports import c2f6

from .results import Inputs, Results

TARGETS = ("mach", "area_ratio", "pitot", "p")
STATE_INPUTS = codes.NAMES
_SONIC = 1 - 1e-9


def _frozen(state: tg.State) -> tg.State:
    """Of an array of one."""
    return state[0].frozen().gas.state(T=state.T, rho=state.rho, errors="nan")


def _frozen_expansion(reservoir: tg.State, target: Mapping[str, Any], reasons: ReasonLog) -> flow.Stream:
    throat = flow.throat(reservoir, errors=reasons)
    if reasons:
        return throat
    stream = flow.Stream(_frozen(throat.state), throat.velocity, errors=reasons)
    rest, target = flow.stagnation(stream, errors=reasons), dict(target)
    if "area_ratio" in target:  # the frozen gas's own throat would be a little narrower
        target["area_ratio"] = target["area_ratio"] * flow.area_ratio(stream, errors=reasons)
    measured: Any = target.get("pitot")
    for _ in range(0 if measured is None else 30):  # the gas reacts again behind the pitot tube's shock
        stream = flow.expand(rest, **target, errors=reasons)
        correction = measured / flow.pitot_pressure(stream, into=reservoir.gas, errors=reasons)
        target["pitot"] = target["pitot"] * correction
        if not abs(correction[0] - 1) > 1e-11:
            break
    return flow.expand(rest, **target, errors=reasons)


def _shock_ratios(ahead: flow.Stream, behind: flow.Stream) -> dict[str, Array]:
    ratio = behind.state.rho / ahead.state.rho
    gamma = np.where(np.minimum(ahead.mach, ratio) > 1 + 1e-9, c2f6.gamma_of(ahead.mach, ratio), np.nan)
    return {"density_ratio": ratio, "effective_gamma": gamma}


def _saturation_mach(reservoir: tg.State) -> Array:
    """NaN where the model does not hold at the dew point, which says nothing against this run."""
    mach = flow.saturation_mach(reservoir, errors="nan")
    dew = flow.expand(reservoir, mach=mach, errors="nan").state
    excused = codes.SUPERSATURATED | np.where(np.abs(dew.Z - 1) > 1e-9, codes.FAR_OFF, 0)
    return np.where(row_of(dew)[codes.STATUS] & ~excused, np.nan, mach)


def _add_models(results: Results, stream: flow.Stream, inputs: Inputs, into: tg.Gas) -> None:
    log = results.omissions
    if "cone" in inputs:
        surface = flow.cone_flow(stream, inputs["cone"], errors=log)
        results.add_station("cone", surface)
        results.add("", {"cone_shock_angle": surface.angle})
    if "nose_radius" in inputs:
        radius = inputs["nose_radius"]
        if "wall_T" in inputs:
            flux = flow.stagnation_heating(stream, radius, inputs["wall_T"], into=into, errors=log)
            results.add("", {"heat_flux": flux})
        results.add("", {"standoff": radius * flow.standoff(stream, into=into, errors=log)})


def add_nozzle(results: Results, reservoir: tg.State, target: Mapping[str, Any], inputs: Inputs) -> None:
    setup, reasons, gas = results.setup, results.reasons, reservoir.gas
    if (
        setup.frozen
        and not setup.subsonic
        and not flow.expand(reservoir, **target, errors="nan").mach[0] <= 1
    ):
        stream = _frozen_expansion(reservoir, target, reasons)
    else:
        stream = flow.expand(reservoir, **target, supersonic=not setup.subsonic, errors=reasons)
    supersonic = stream.mach >= _SONIC  # or it has neither a sonic throat nor a shock
    if not setup.brief:
        throat = flow.throat(reservoir, errors="nan")
        results.add_station("throat", throat, supersonic)
        results.add(
            "", {"area_ratio": throat.mass_flux / stream.mass_flux, "mass_flux": throat.mass_flux}, supersonic
        )
    results.add_station("free_stream", stream)

    ahead = flow.Stream(stream.state, np.maximum(stream.velocity, stream.state.a), errors=reasons)
    behind = flow.normal_shock(ahead, into=gas, errors=reasons)
    results.add_station("post_shock", behind, supersonic)
    results.add("", _shock_ratios(stream, behind), supersonic)
    shocked: Array = flow.stagnation(behind, errors=reasons).p
    pitot = np.where(supersonic, shocked, reservoir.p)
    if setup.brief:
        results.add("pitot", {"p": pitot})
    else:
        results.add_station("pitot", gas.state(p=pitot, h=reservoir.h, errors=reasons))
    with contextlib.suppress(tg.MissingPropertyError):  # it has no saturation curve
        results.add("", {"condensation_margin": flow.condensation_margin(stream.state, errors="nan")})
        if not setup.brief:
            rest = flow.stagnation(stream, errors="nan") if setup.frozen else reservoir
            results.add("", {"saturation_mach": _saturation_mach(rest)})
    _add_models(results, stream, inputs, gas)


def tunnel(results: Results, inputs: Inputs) -> None:
    reservoir = results.setup.gas.state(p=inputs["p0"], T=inputs["T0"], errors=results.reasons)
    results.add_station("reservoir", reservoir)
    add_nozzle(results, reservoir, {name: inputs[name] for name in TARGETS if name in inputs}, inputs)


def shock(results: Results, inputs: Inputs) -> None:
    setup, reasons = results.setup, results.reasons
    given: dict[str, Any] = {name: inputs[name] for name in STATE_INPUTS if name in inputs}
    state, into = (setup.unburnt or setup.gas).state(**given, errors=reasons), setup.gas
    if setup.frozen and not reasons:
        state = _frozen(state)
        into = state.gas
    ahead = flow.Stream(state, inputs.get("velocity"), mach=inputs.get("mach"), errors=reasons)
    results.add_station("free_stream", ahead)
    if "deflection" in inputs:
        turned = flow.oblique_shock(
            ahead, deflection=inputs["deflection"], strong=setup.strong, into=into, errors=reasons
        )
        behind: flow.Stream = turned
        ratio = turned.state.rho / state.rho
        results.add("", {"density_ratio": ratio, "angle": turned.angle, "deflection": turned.deflection})
    else:
        behind = flow.normal_shock(ahead, into=into, errors=reasons)
        results.add("", _shock_ratios(ahead, behind))
    results.add_station("post_shock", behind)
    results.add_station("stagnation", flow.stagnation(behind, errors=reasons))
    _add_models(results, ahead, inputs, into)
