"""Shock tubes, expansion tubes and detonation tubes."""

from typing import Any, Literal, Unpack

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.errors import Errors, InputError
from .._gas import Gas
from .._state import State
from ..flow._tubes import equilibrium_interface, pushing_gas
from ._conditions import Conditions
from ._drivers import (
    DriverOptions,
    at_rest,
    check_driver,
    fitted_driver,
    given_driver,
    tailored,
    tailoring_ratio,
)
from ._models import Models, add_models, add_probe, cold_enthalpy, flight_speed
from ._nozzle import NozzleOptions, add_nozzle, nozzle_target
from ._run import Run, seek, solve

_NOZZLE_TARGETS = ("area_ratio", "pitot", "nozzle_mach")


class TubeOptions(DriverOptions, NozzleOptions, total=False):
    tailored: bool
    interface: Literal["equilibrium"] | None
    supply_p: ArrayLike | None
    area_ratio: ArrayLike | None
    pitot: ArrayLike | None
    nozzle_mach: ArrayLike | None
    into: Gas | None


class ExpansionOptions(DriverOptions, Models, total=False):
    secondary: Gas | State | None
    secondary_T: ArrayLike | None
    secondary_p: ArrayLike | None
    secondary_velocity: ArrayLike | None


def _driven_by(run: Run, driven: State, incident: Any) -> tuple[Any, Any, Any]:
    """The driver, its gas behind the interface, and the incident flow, of which either end may be given."""
    if "driver" not in run:
        return None, None, incident
    driver = fitted_driver(run, driven, incident) if incident else given_driver(run)
    incident = incident or flow.shock_tube(driver, driven, run["throat"], errors=run.reasons)
    return driver, pushing_gas(driver, incident, run["throat"], run.reasons), incident


def _measured(run: Run, ahead: State, into: Gas) -> Any:
    """The flow behind the shock, if its speed is given."""
    run.refuse("velocity", "mach")
    if speed := run.some("velocity", "mach"):
        return flow.moving_shock(ahead, **speed, into=into, errors=run.reasons)
    if "driver" not in run and "secondary_velocity" not in run:
        raise InputError("give the shock's `velocity` or `mach`, or a `driver`")
    if into is not ahead.gas and into._model.reacted_when_cold:
        raise InputError(f"{into.name} burns in the shock; give the shock's `velocity`")
    if "into" in run:
        raise InputError("`into` goes with `velocity` or `mach`")
    return None


def _fill_for(run: Run, gas: Gas) -> None:
    """Set the fill's pressure and the shock's Mach number."""

    def reflected(p: Array, strength: Array) -> State:
        fill = gas.unburnt._unwarned("nan", T=run["T"], p=p)
        incident = flow.moving_shock(fill, mach=1 + strength, into=gas, errors="nan")
        return flow.reflected_shock(incident, errors="nan").state

    def pressure(p: Array) -> Array:
        found = seek(lambda x: reflected(p, x).T, run["reflected_T"], strength)[0]
        strength[:] = np.where(found > 0, found, strength)
        return reflected(p, found).p

    run.exactly(2, "reflected_T", "reflected_p")
    run.refuse("reflected_T", "p", "velocity", "mach")
    run.positive("T", "reflected_p")
    strength, thin = np.full(run.size, 2.0), np.minimum(run["reflected_p"] / 100, 1e4)
    strength[:] = run.reach("reflected_T", lambda x: reflected(thin, x).T, strength, "")
    run.inputs["p"] = p = run.reach("reflected_p", pressure, thin, "p")
    run.inputs["mach"] = 1 + run.reach("reflected_T", lambda x: reflected(p, x).T, strength, "")


def _shock_tube(run: Run) -> None:
    check_driver(run)
    run.require(" ".join(NozzleOptions.__annotations__), *_NOZZLE_TARGETS, "nozzle")
    run.require("tailored interface", "driver")
    gas, log = run["into"] or run.gas("driven"), run.reasons
    if run.some("reflected_T", "reflected_p"):
        _fill_for(run, gas)
    run.add(driven=(driven := run.fill("driven")))
    incident = _measured(run, driven, gas)
    if "tailored" in run:
        driver, incident = tailored(
            run, lambda mach: flow.moving_shock(driven, mach=mach, errors="nan"), incident
        )
        pushing = pushing_gas(driver, incident, run["throat"], log)
    else:
        driver, pushing, incident = _driven_by(run, driven, incident)
    reflected = flow.reflected_shock(incident, errors=log)
    run.add(**{"driver": driver} if driver else {}, incident=incident, reflected=(supply := reflected.state))
    run.add(
        shock_speed=incident.shock_speed,
        shock_mach=incident.shock_speed / driven.a,
        reflected_speed=reflected.shock_speed,
    )
    if driver:
        run.add(expanded_driver=pushing, tailoring_ratio=tailoring_ratio(pushing, reflected))
    if run.choice("interface", "equilibrium"):
        run.add(interface=(supply := equilibrium_interface(pushing, supply, log)))
    if "supply_p" in run:
        run.add(supply=(supply := gas._unwarned(log, p=run["supply_p"], s=supply.s)))
    run.add(total_enthalpy=supply.h - driven.h)
    if run.some(*_NOZZLE_TARGETS, "nozzle"):
        ((name, values),) = nozzle_target(run, *_NOZZLE_TARGETS).items()
        add_nozzle(run, supply, {name.removeprefix("nozzle_"): values})
    else:
        run.add(pressure_ratio=incident.state.p / driven.p, temperature_ratio=incident.state.T / driven.T)
    run.add(flight_speed=flight_speed(supply.h, gas))


def shock_tube(
    driven: Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    reflected_T: ArrayLike | None = None,
    reflected_p: ArrayLike | None = None,
    errors: Errors | None = None,
    **options: Unpack[TubeOptions],
) -> Conditions:
    """A shock tube, from its shock's `velocity` or `mach`, or from its `driver`; with both, the driver is
    fitted.

    `tailored` finds the driver that tailors it, and interface="equilibrium" lets an untailored one settle.
    The gas may then go isentropically to a `supply_p`, and through a nozzle to an `area_ratio`, a `pitot`
    pressure or a `nozzle_mach`.
    """
    return solve(_shock_tube, locals(), TubeOptions)


def shock_tube_for(
    gas: Gas,
    *,
    T: ArrayLike,
    reflected_T: ArrayLike,
    reflected_p: ArrayLike,
    errors: Errors | None = None,
    **options: Unpack[TubeOptions],
) -> Conditions:
    """The shock tube whose fill at T, and whose shock speed, give this state behind the reflected shock."""
    return shock_tube(gas, T=T, reflected_T=reflected_T, reflected_p=reflected_p, errors=errors, **options)


def _first_stages(run: Run, driven: State) -> Any:
    """The flow behind the shock in the test gas."""
    incident, log = _measured(run, driven, run.gas("driven")), run.reasons
    if "secondary" not in run:
        driver, pushing, incident = _driven_by(run, driven, incident)
        run.add(**{"driver": driver, "expanded_driver": pushing} if driver else {})
        return incident
    run.require("secondary", "driver", "secondary_velocity")
    fill, speed = run.fill("secondary", "secondary_"), run["secondary_velocity"]
    driver, pushing, shocked = _driven_by(
        run, fill, None if speed is None else flow.moving_shock(fill, speed, errors=log)
    )
    run.add(**{"driver": driver, "expanded_driver": pushing} if driver else {})
    run.add(secondary=fill, shocked_secondary=shocked, secondary_shock_speed=shocked.shock_speed)
    return incident or flow.shock_tube(shocked, driven, errors=log)


def _expansion_tube(run: Run) -> None:
    check_driver(run)
    run.require("secondary_T secondary_p secondary_velocity", "secondary")
    run.positive("length")
    gas, log, driven = run.gas("driven"), run.reasons, run.fill("driven")
    incident = _first_stages(run, driven)
    accelerator = run.fill("accelerator", "accelerator_")
    run.add(
        driven=driven,
        incident=incident,
        shock_speed=incident.shock_speed,
        shock_mach=incident.shock_speed / driven.a,
    )
    start = (
        flow.Stream(incident.state.frozen(), incident.velocity, errors=log) if "frozen" in run else incident
    )
    if "second_velocity" in run:
        second = flow.moving_shock(accelerator, run["second_velocity"], errors=log)
    else:
        second = flow.shock_tube(start, accelerator, errors=log)
    follows_shock = run.choice("interface", "gas", "shock") == "shock"
    if follows_shock or "second_velocity" in run:
        test = flow.unsteady_expansion(
            start, velocity=second.shock_speed if follows_shock else second.velocity, errors=log
        )
    else:
        test = pushing_gas(start, second, None, log)
    run.add(
        accelerator=accelerator,
        shocked_accelerator=second,
        second_shock_speed=second.shock_speed,
        test_gas=test,
    )
    if "length" in run:  # Paull and Stalker (1992): from the interface to the fan's tail
        u, a = test.velocity, test.state.a
        run.add(u > a, test_time=run["length"] * a / (u * (u - a)))
        run.caution(u <= a, lambda i: "the test gas is subsonic, so the fan's tail sets no test time")
    stream = flow.area_change(test, run["area_ratio"], errors=log) if "area_ratio" in run else test
    add_probe(run, stream, gas)
    add_models(run, stream, gas)
    run.add(
        total_enthalpy=stream.total_enthalpy - cold_enthalpy(gas),
        flight_speed=flight_speed(stream.total_enthalpy, gas),
    )


def expansion_tube(
    driven: Gas | State,
    accelerator: Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    accelerator_T: ArrayLike | None = None,
    accelerator_p: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    second_velocity: ArrayLike | None = None,
    interface: Literal["gas", "shock"] = "gas",
    area_ratio: ArrayLike | None = None,
    length: ArrayLike | None = None,
    frozen: bool = False,
    errors: Errors | None = None,
    **options: Unpack[ExpansionOptions],
) -> Conditions:
    """An expansion tube, with any `secondary` driver ahead of it and any nozzle of an `area_ratio` behind.

    `secondary_velocity`, `velocity` and `second_velocity` are measured shock speeds. The test gas moves with
    the gas behind the second shock or, with interface="shock", with that shock. `length` is the acceleration
    tube's.
    """
    return solve(_expansion_tube, locals(), ExpansionOptions)


def _detonation(run: Run) -> None:
    fill, log = run.fill("driven"), run.reasons
    wave = flow.detonation(fill, into=run["into"] or run.gas("driven"), errors=log)
    reflected, spike = (
        flow.reflected_shock(wave, errors=log),
        flow.moving_shock(fill.frozen(), wave.shock_speed, errors=log),
    )
    run.add(
        driven=fill, von_neumann=spike, incident=wave, reflected=reflected.state, at_rest=at_rest(wave, log)
    )
    run.add(
        shock_speed=wave.shock_speed,
        shock_mach=wave.shock_speed / fill.a,
        reflected_speed=reflected.shock_speed,
    )
    run.add(pressure_ratio=wave.state.p / fill.p, temperature_ratio=wave.state.T / fill.T)


def detonation(
    driven: Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    into: Gas | None = None,
    errors: Errors | None = None,
) -> Conditions:
    """A Chapman-Jouguet detonation of a Gas that burns, or of a State `into` one. `incident` is the gas that
    leaves it, and `at_rest` that gas behind Taylor's fan."""
    return solve(_detonation, {**locals(), "options": {}}, Models)
