"""A shock tube, and the nozzle that its reflected shock feeds."""

from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._backend import Array

from .results import Inputs, Results
from .tunnel import add_nozzle


def _expanded(driver: tg.State, p: Array) -> flow.Stream:
    return flow.unsteady_expansion(flow.Stream(driver, 0, errors="nan"), p, errors="nan")


def _driver_pressure(gas: tg.Gas, T: Array, incident: flow.Stream) -> Array:
    """The speed that an expansion gives is concave in ln p, so secants from below close in on it."""
    p: Any = incident.state.p
    gained = np.zeros(incident.shape)
    start = gas.state(T=T, p=p, errors="nan")
    slope = p / (start.rho * start.a)
    for _ in range(40):
        step = np.minimum((incident.velocity - gained) / slope, 3.0)
        if not (going := np.abs(step) > 1e-9).any():
            break
        p = p * np.exp(step)
        earlier, gained = gained, _expanded(gas.state(T=T, p=p, errors="nan"), incident.state.p).velocity
        slope = np.where(going, (gained - earlier) / step, slope)
    return np.where(np.abs(gained / incident.velocity - 1) < 1e-7, p, np.nan)


def shock_tube(results: Results, inputs: Inputs) -> None:
    setup, reasons, gas, pusher = results.setup, results.reasons, results.setup.gas, results.setup.driver
    driven = (setup.unburnt or gas).state(T=inputs["T"], p=inputs["p"], errors=reasons)
    results.add_station("driven", driven)
    if "velocity" in inputs:
        incident = flow.moving_shock(driven, inputs["velocity"], into=gas, errors=reasons)
    if pusher:
        T, p = inputs["driver_T"], inputs.get("driver_p")
        if p is None:
            p = _driver_pressure(pusher, T, incident)
            results.fail(
                np.isnan(p),
                lambda i: (
                    f"{pusher.name} at {T[i]:g} K drives no shock as fast as this while it "
                    "stays a gas; heat it, or take a lighter gas"
                ),
            )
        driver = pusher.state(T=T, p=p, errors=reasons)
        results.add_station("driver", driver)
        if "velocity" not in inputs:
            incident = flow.shock_tube(driver, driven, errors=reasons)
    reflected = flow.reflected_shock(incident, errors=reasons)
    results.add_station("incident", incident)
    results.add_station("reflected", reflected.state)
    speeds = {"shock_speed": incident.shock_speed, "shock_mach": incident.shock_speed / driven.a}
    results.add("", {**speeds, "reflected_speed": reflected.shock_speed})
    if pusher:
        # Tailored, the reflected shock stops the expanded driver at the same pressure as the driven gas.
        expanded = _expanded(driver, incident.state.p)
        results.add_station("expanded_driver", expanded)
        stopped = flow.reflected_shock(expanded, errors="nan").state
        results.add("", {"tailoring_ratio": stopped.p / reflected.state.p})

    supply = reflected.state
    if "supply_p" in inputs:
        supply = gas.state(p=inputs["supply_p"], s=supply.s, errors=reasons)
        results.add_station("supply", supply)
    results.add("", {"total_enthalpy": supply.h - driven.h})
    if "area_ratio" in inputs:
        add_nozzle(results, supply, {"area_ratio": inputs["area_ratio"]}, inputs)
