"""`tunnelgas tunnel` and `tunnelgas shock`."""

import warnings
from collections.abc import Mapping
from typing import Any

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas.reports import c2f6

from ..display import report
from ..quantities import available, composition, read_chosen, read_option
from .properties import read_state

_OF_STATE = ("T", "p", "rho", "h", "s", "gamma", "a", "Z", "mu")
_OF_STREAM = ("velocity", "mach", "dynamic_pressure", "unit_reynolds")


def _station(stream: flow.Stream) -> dict[str, Any]:
    state = stream.state
    return {
        **available(state, _OF_STATE),
        **available(stream, _OF_STREAM),
        "mole_fractions": composition(state),
    }


def _at_rest(state: tg.State) -> dict[str, Any]:
    return {**available(state, _OF_STATE), "velocity": 0.0, "mach": 0.0, "mole_fractions": composition(state)}


def _shock_ratios(ahead: flow.Stream, behind: flow.Stream) -> dict[str, float]:
    ratio = behind.state.rho / ahead.state.rho
    gamma = (
        {"effective_gamma": c2f6.effective_gamma(ahead.mach, ratio)}
        if min(ahead.mach, ratio) > 1 + 1e-9
        else {}
    )
    return {"density_ratio": ratio, **gamma}


def run_tunnel(
    gas: str, p0: str, T0: str, targets: Mapping[str, str | None], subsonic: bool, system: str, as_json: bool
) -> None:
    target = read_chosen(targets, 1)
    if subsonic and "area_ratio" not in target:
        raise tg.InputError("--subsonic goes with --area-ratio")
    reservoir = tg.gas(gas).state(p=read_option("p0", p0), T=read_option("T0", T0))
    stream = flow.expand(reservoir, **target, supersonic=not subsonic)
    stations, overall = {"reservoir": _at_rest(reservoir)}, {}
    if stream.mach < 1 - 1e-9:  # neither a sonic throat nor a shock
        stations |= {"free_stream": _station(stream), "pitot": _at_rest(reservoir)}
    else:
        throat, behind = flow.throat(reservoir), flow.normal_shock(stream)
        stations |= {
            "throat": _station(throat),
            "free_stream": _station(stream),
            "post_shock": _station(behind),
        }
        stations["pitot"] = _at_rest(flow.stagnation(behind))
        overall = {"area_ratio": throat.mass_flux / stream.mass_flux, "mass_flux": throat.mass_flux}
        overall |= _shock_ratios(stream, behind)
    overall["condensation_margin"] = flow.condensation_margin(stream.state)
    with warnings.catch_warnings(record=True, action="always") as caught:
        overall["saturation_mach"] = flow.saturation_mach(reservoir, errors="nan")
    if caught:  # the dew point lies outside the model's range, which says nothing against this run
        del overall["saturation_mach"]
    report(reservoir.gas.name, stations, overall, system, as_json)


def run_shock(
    gas: str,
    inputs: Mapping[str, str | None],
    speeds: Mapping[str, str | None],
    deflection: str | None,
    strong: bool,
    system: str,
    as_json: bool,
) -> None:
    if strong and deflection is None:
        raise tg.InputError("--strong goes with --deflection")
    speed = read_chosen(speeds, 1)
    ahead = flow.Stream(read_state(gas, inputs), **speed)
    if deflection is None:
        behind = flow.normal_shock(ahead)
        overall = _shock_ratios(ahead, behind)
    else:
        behind = turned = flow.oblique_shock(
            ahead, deflection=read_option("deflection", deflection), strong=strong
        )
        overall = {
            "density_ratio": behind.state.rho / ahead.state.rho,
            **available(turned, ("angle", "deflection")),
        }
    stations = {
        "free_stream": _station(ahead),
        "post_shock": _station(behind),
        "stagnation": _at_rest(flow.stagnation(behind)),
    }
    report(ahead.state.gas.name, stations, overall, system, as_json)
