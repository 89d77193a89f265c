"""Expansion tubes and tunnels."""

from typing import Literal

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.errors import Errors, Reason
from .._base.machines import EXPANSION_TUBE
from .._gas import Gas
from .._state import State
from ..flow._tubes import pushing_gas
from ._article import TestArticle
from ._drivers import Detonation, DriverInputs, measured_shock
from ._probe import add_enthalpy, add_probe
from ._results import ExpansionTubeConditions
from ._run import Run, gas_of, work
from ._search import is_reached, seek
from ._tube_nozzle import through_nozzle

_MOST_PRESSURE_GAP = 10  # a factor, wide enough for a real tube's boundary layer and attenuation


def _shocked(run: Run, fill: State, measured: flow.ShockedStream | None) -> flow.ShockedStream:
    """The flow behind the shock in the fill next to the driver."""
    if run.given.driver is None:
        assert measured
        return measured
    drive = run.group(DriverInputs).drive(run, fill, measured)
    run.add(driver=drive.driver, expanded_driver=drive.pushing)
    return drive.incident


def _secondary_for(run: Run, fill: State, incident: flow.ShockedStream) -> flow.ShockedStream:
    """The shocked secondary driver that pushes the test gas as fast as it was measured to move."""

    def shocked(strength: Array) -> flow.ShockedStream:
        return flow.moving_shock(fill, mach=1 + strength, errors="nan")

    def speed(strength: Array) -> Array:
        return pushing_gas(shocked(strength), incident, None, "nan").velocity

    strength, reached = seek(speed, incident.velocity, incident.velocity / fill.a)
    name = "velocity" if run.given.mach is None else "mach"
    words = f"no shock in this `secondary` driver gives the measured `{name}`; check `secondary_p`"
    run.fail(~is_reached(reached, incident.velocity), lambda i: Reason(words, "secondary"))
    return shocked(strength)


def _incident(run: Run, gas: Gas, driven: State) -> flow.ShockedStream:
    """The flow behind the shock in the test gas."""
    given = run.given
    measured = measured_shock(run, driven, gas, given.velocity, given.mach)
    if given.secondary is None:
        return _shocked(run, driven, measured)
    fill = run.fill("secondary", given.secondary, given.secondary_T, given.secondary_p, "secondary_")
    first = None
    if given.secondary_velocity is not None:
        log = run.log.renaming(velocity="secondary_velocity")
        first = flow.moving_shock(fill, given.secondary_velocity, errors=log)
    elif measured:
        first = _secondary_for(run, fill, measured)
    shocked = _shocked(run, fill, first)
    run.add(secondary=fill, shocked_secondary=shocked, secondary_shock_speed=shocked.shock_speed)
    return measured or flow.shock_tube(shocked, driven, errors=run.log)


def _warn_if_speeds_disagree(run: Run, start: flow.Stream, second: flow.ShockedStream) -> None:
    """The two gases have one pressure at their interface, which measured speeds meet only roughly."""
    pushing = flow.unsteady_expansion(start, velocity=second.velocity, errors="nan").state.p
    pushed = second.state.p
    run.caution(
        np.maximum(pushing / pushed, pushed / pushing) > _MOST_PRESSURE_GAP,
        lambda i: (
            f"`second_velocity` does not fit this shot: at the interface, the test gas would be at "
            f"{pushing[i]:.3g} Pa and the accelerator at {pushed[i]:.3g} Pa"
        ),
    )


def _accelerated(run: Run, start: flow.Stream, fill: State) -> flow.Stream:
    """The test gas, once it has expanded behind the second shock."""
    given, log = run.given, run.log.renaming(velocity="second_velocity", driver="accelerator_p")
    if given.second_velocity is None:
        second = flow.shock_tube(start, fill, errors=log)
    else:
        second = flow.moving_shock(fill, given.second_velocity, errors=log)
    if given.interface == "shock":
        test_gas = flow.unsteady_expansion(start, velocity=second.shock_speed, errors=run.log)
    elif given.second_velocity is not None:
        test_gas = flow.unsteady_expansion(start, velocity=second.velocity, errors=run.log)
    else:
        test_gas = pushing_gas(start, second, None, log)
    if given.second_velocity is not None:
        _warn_if_speeds_disagree(run, start, second)
    run.add(
        accelerator=fill, shocked_accelerator=second, second_shock_speed=second.shock_speed, test_gas=test_gas
    )
    return test_gas


def _add_test_time(run: Run, test_gas: flow.Stream, length: Array) -> None:
    """From the interface to the fan's tail: Paull and Stalker, J. Fluid Mech. 245, 493 (1992)."""
    u, a = test_gas.velocity, test_gas.state.a
    run.add(u > a, test_time=length * a / (u * (u - a)))
    run.caution(u <= a, lambda i: "the test gas is subsonic, so the fan's tail sets no test time")


def _solve(run: Run) -> None:
    given = run.given
    gas, driven = gas_of("driven", given.driven), run.fill("driven", given.driven, given.T, given.p)
    incident = _incident(run, gas, driven)
    fill = run.fill(
        "accelerator", given.accelerator, given.accelerator_T, given.accelerator_p, "accelerator_"
    )
    run.add(driven=driven, incident=incident)
    run.add(shock_speed=incident.shock_speed, shock_mach=incident.shock_speed / driven.a)
    if not gas.reacts:
        run.refuse(f"{gas.name} does not react", frozen=given.frozen)
    start = (
        flow.Stream(incident.state.frozen(), incident.velocity, errors=run.log) if given.frozen else incident
    )
    stream = _accelerated(run, start, fill)
    if given.length is not None:
        _add_test_time(run, stream, given.length)
    if given.area_ratio is not None:
        stream = through_nozzle(run, stream)
    add_probe(run, stream, gas)
    run.group(TestArticle).add_to(run, stream, gas)
    add_enthalpy(run, stream.total_enthalpy, gas)


def expansion_tube(
    driven: str | Gas | State,
    accelerator: str | Gas | State,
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
    driver: str | Gas | State | flow.Stream | None = None,
    driver_T: ArrayLike | None = None,
    driver_p: ArrayLike | None = None,
    throat: ArrayLike | None = None,
    compression_ratio: ArrayLike | None = None,
    burst_p: ArrayLike | None = None,
    detonation: Detonation | None = None,
    secondary: str | Gas | State | None = None,
    secondary_T: ArrayLike | None = None,
    secondary_p: ArrayLike | None = None,
    secondary_velocity: ArrayLike | None = None,
    cone: ArrayLike | None = None,
    deflection: ArrayLike | None = None,
    nose_radius: ArrayLike | None = None,
    wall_T: ArrayLike | None = None,
    wall_x: ArrayLike | None = None,
    turbulent: bool | None = None,
    noncatalytic: bool = False,
    radiation: bool = False,
    base_radius: ArrayLike | None = None,
    shoulder_radius: ArrayLike | None = None,
    finite_rate: bool | None = None,
    diameter: ArrayLike | None = None,
    half_angle: ArrayLike | None = None,
    errors: Errors | None = None,
) -> ExpansionTubeConditions:
    """Work an expansion tube, with any secondary driver ahead of it and any nozzle behind.

    Give the two fills, and a `driver` or the first shock's `velocity` or `mach`. A measured speed may be
    given at any stage, and then takes the place of the computed one. Arrays broadcast.

    Parameters
    ----------
    driven : str, Gas or State
        The gas that fills the driven tube.
    accelerator : str, Gas or State
        The gas in the acceleration tube.
    T : float or array_like, optional
        The fill's temperature [K].
    p : float or array_like, optional
        The fill's pressure [Pa].
    accelerator_T : float or array_like, optional
        The accelerator temperature [K].
    accelerator_p : float or array_like, optional
        The accelerator pressure [Pa].
    velocity : float or array_like, optional
        The incident shock's speed, to which any driver is then fitted [m/s].
    mach : float or array_like, optional
        The incident shock's Mach number.
    second_velocity : float or array_like, optional
        The measured speed of the shock in the acceleration tube [m/s].
    interface : {"gas", "shock"}, default "gas"
        Whether the test gas moves with the gas behind the second shock, or with that shock.
    area_ratio : float or array_like, optional
        The exit area of a nozzle behind the tube, over the tube's.
    length : float or array_like, optional
        The acceleration tube's length, which gives the test time [m].
    frozen : bool, default False
        Freeze the composition that the test gas has behind the first shock.
    driver : Stream, str, Gas or State, optional
        The driver gas.
    driver_T : float or array_like, optional
        The driver temperature [K]. It goes with `driver`.
    driver_p : float or array_like, optional
        The driver pressure [Pa]. It goes with `driver`.
    throat : float or array_like, optional
        For a driver that is wider than the driven tube, the area of its throat over the tube's. It goes with
        `driver`.
    compression_ratio : float or array_like, optional
        The ratio by which a free piston compresses the driver's fill. It goes with `driver`.
    burst_p : float or array_like, optional
        The pressure to which a free piston compresses the driver's fill [Pa]. It goes with `driver`.
    detonation : {"forward", "backward"}, optional
        The driver's fill detonates, towards the diaphragm (forward) or away from it (backward). It goes with
        `driver`.
    secondary : str, Gas or State, optional
        The gas of a secondary driver, between the driver and the test gas. It goes with `driver` or
        `secondary_velocity`.
    secondary_T : float or array_like, optional
        The secondary driver's temperature [K]. It goes with `secondary`.
    secondary_p : float or array_like, optional
        The secondary driver's pressure [Pa]. It goes with `secondary`.
    secondary_velocity : float or array_like, optional
        The measured speed of the shock in the secondary driver [m/s]. It goes with `secondary`.
    cone : float or array_like, optional
        The half-angle of a sharp cone in the stream, or of a capsule's [rad].
    deflection : float or array_like, optional
        The angle by which a wedge turns the flow [rad]; a negative one expands it.
    nose_radius : float or array_like, optional
        The radius of a spherical nose, for its shock standoff and heating [m].
    wall_T : float or array_like, optional
        The temperature of the test article's wall, for its heating [K]. It goes with `nose_radius` or
        `wall_x`.
    wall_x : float or array_like, optional
        The distance from the tip of the cone, or else of a plate, at which the heating is wanted [m]. It goes
        with `wall_T`.
    turbulent : bool, optional
        Take the boundary layer on the cone or the plate as turbulent, or as laminar; by default its Reynolds
        number decides. It goes with `wall_x`.
    noncatalytic : bool, default False
        The nose's wall recombines no atoms. It goes with `wall_T`. It goes with `nose_radius`.
    radiation : bool, default False
        Add the radiative heating of the nose. It goes with `nose_radius`.
    base_radius : float or array_like, optional
        The greatest radius of a capsule, which is a sphere-cone or, with no cone, a spherical segment [m]. It
        goes with `nose_radius`.
    shoulder_radius : float or array_like, optional
        The radius that rounds the capsule's rim [m]; by default it is sharp. It goes with `base_radius`.
    finite_rate : bool, optional
        Follow reactions and vibration through the nozzle at their finite rates; by default that is done
        wherever freezing could move T by 2 %. Turned off, it is in equilibrium. It goes with `area_ratio`.
    diameter : float or array_like, optional
        The acceleration tube's bore, for a nozzle at finite rates [m]; by default 85 mm. It goes with
        `area_ratio`.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees. It goes
        with `area_ratio`.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    ExpansionTubeConditions
        The stations and numbers of each condition.

    Raises
    ------
    InputError
        If the inputs do not go together, or if a single condition has no solution.

    Warns
    -----
    RangeWarning
        Once a call, if a result is in doubt or a condition of an array has failed; see `status`.
    UserWarning
        If the driver was fitted to the shock's speed.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> air = tg.gas("Air")
    >>> run = tg.facility.expansion_tube(air.state(T=298, p=3e3), air.state(T=298, p=10), velocity=4000)
    >>> round(run.free_stream.velocity), round(run.free_stream.mach, 1)
    (7648, 8.0)
    """
    return work(EXPANSION_TUBE, _solve, ExpansionTubeConditions, **locals())
