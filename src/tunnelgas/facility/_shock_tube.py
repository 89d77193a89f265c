"""Shock tubes and reflected-shock tunnels."""

from typing import Any, Literal

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.errors import Errors, InputError
from .._base.machines import SHOCK_TUBE
from .._gas import Gas
from .._solvers import quiet_state
from .._state import State
from ..flow._relaxation import Vibration
from ..flow._tubes import equilibrium_interface
from ._drivers import Detonation, Drive, DriverInputs, measured_shock, tailoring_ratio
from ._nozzle import NozzleInputs
from ._probe import add_enthalpy
from ._results import ShockTubeConditions
from ._run import Run, gas_of, work
from ._search import seek
from ._target import Target
from ._test_time import TubeLengths


def _fill_for(run: Run, gas: Gas, T: Array, reflected_T: Array, reflected_p: Array) -> tuple[Array, Array]:
    """The fill's pressure and the shock's Mach number. The shock's strength is that less 1."""

    def reflected(p: Array, strength: Array) -> State:
        incident = flow.moving_shock(
            quiet_state(gas.unburnt, "nan", T=T, p=p), mach=1 + strength, into=gas, errors="nan"
        )
        return flow.reflected_shock(incident, errors="nan").state

    def pressure(p: Array) -> Array:
        found = seek(lambda x: reflected(p, x).T, reflected_T, strength)[0]
        strength[:] = np.where(found > 0, found, strength)
        return reflected(p, found).p

    dilute = np.minimum(reflected_p / 100, 1e4)
    strength = run.reach("reflected_T", reflected_T, lambda x: reflected(dilute, x).T, 2.0)
    p = run.reach("reflected_p", reflected_p, pressure, dilute, "p")
    return p, 1 + run.reach("reflected_T", reflected_T, lambda x: reflected(p, x).T, strength)


def _incident(run: Run, gas: Gas) -> tuple[State, flow.ShockedStream, Drive | None]:
    """The fill, the flow behind its shock, and what drives that."""
    given, driver = run.given, run.group(DriverInputs)
    p, mach, is_tailored = given.p, given.mach, given.tailored
    if given.reflected_T is not None and given.reflected_p is not None:
        if given.T is None or not isinstance(given.driven, Gas):
            raise InputError("`reflected_T` finds the fill's pressure, so give a Gas and its `T`", "T")
        p, mach = _fill_for(run, gas, given.T, given.reflected_T, given.reflected_p)
    elif is_tailored and given.T is not None and all(x is None for x in (p, mach, given.velocity)):
        if gas.unburnt is not gas:
            raise InputError(f"{gas.name} burns in the shock, so its fill cannot be `tailored`", "tailored")
        p, is_tailored = driver.tailoring_fill(run, gas, given.T), False
    driven = run.fill("driven", given.driven, given.T, p)
    run.add(driven=driven)
    measured = measured_shock(run, driven, gas, given.velocity, mach)
    if driver.driver is None:
        assert measured
        return driven, measured, None
    drive = driver.tailored(run, driven, measured) if is_tailored else driver.drive(run, driven, measured)
    run.add(driver=drive.driver)
    return driven, drive.incident, drive


def _solve(run: Run) -> None:
    given, duct = run.given, run.group(NozzleInputs)
    gas = gas_of("driven", given.driven)
    # Ignition experiments name the state that the mixture has before it burns.
    gas = given.into or (gas if given.reflected_T is None else gas.unburnt)
    driven, incident, drive = _incident(run, gas)
    reflected = flow.reflected_shock(incident, errors=run.log)
    supply, speed = reflected.state, incident.shock_speed
    run.add(incident=incident, reflected=supply)
    run.add(shock_speed=speed, shock_mach=speed / driven.a, reflected_speed=reflected.shock_speed)
    if drive:
        run.add(expanded_driver=drive.pushing, tailoring_ratio=tailoring_ratio(drive.pushing, reflected))
    if drive and given.interface:
        supply = equilibrium_interface(drive.pushing, supply, run.log)
        run.add(interface=supply)
    if given.supply_p is not None:
        supply = quiet_state(gas, run.log.renaming(p="supply_p", s="supply_p"), p=given.supply_p, s=supply.s)
        run.add(supply=supply)
    target = Target.first_of(area_ratio=given.area_ratio, pitot=given.pitot, mach=given.nozzle_mach)
    if target := target or duct.exit(run):
        duct.add_to(run, supply, target, run.log.renaming(mach="nozzle_mach"))
    else:
        if duct.finite_rate is not None:
            run.refuse("there is no nozzle without `area_ratio`, `pitot` or `nozzle_mach`", finite_rate=True)
        run.add(pressure_ratio=incident.state.p / driven.p, temperature_ratio=incident.state.T / driven.T)
    add_enthalpy(run, supply.h, gas)
    throat_diameter = duct.nozzle.throat_diameter if duct.nozzle else duct.throat_diameter
    run.group(TubeLengths).add_to(run, driven, incident, reflected, drive, throat_diameter)


def shock_tube(
    driven: str | Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    reflected_T: ArrayLike | None = None,
    reflected_p: ArrayLike | None = None,
    driver: str | Gas | State | flow.Stream | None = None,
    driver_T: ArrayLike | None = None,
    driver_p: ArrayLike | None = None,
    throat: ArrayLike | None = None,
    compression_ratio: ArrayLike | None = None,
    burst_p: ArrayLike | None = None,
    detonation: Detonation | None = None,
    tailored: bool = False,
    interface: Literal["equilibrium"] | None = None,
    into: str | Gas | None = None,
    supply_p: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    pitot: ArrayLike | None = None,
    nozzle_mach: ArrayLike | None = None,
    length: ArrayLike | None = None,
    driver_length: ArrayLike | None = None,
    diameter: ArrayLike | None = None,
    frozen: bool = False,
    finite_rate: bool | None = None,
    nozzle: flow.Nozzle | None = None,
    nozzle_wall_T: ArrayLike | Literal["auto", "adiabatic"] | None = "auto",
    throat_diameter: ArrayLike | None = None,
    half_angle: ArrayLike | None = None,
    vibration: Vibration | None = None,
    rate_factor: ArrayLike | None = None,
    relaxation_time: ArrayLike | None = None,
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
    errors: Errors | None = None,
) -> ShockTubeConditions:
    """Work a shock tube, or a reflected-shock tunnel with its nozzle.

    Give the fill, and the shock's `velocity` or `mach`, or a `driver`. With both, the driver is fitted to the
    shock: its missing temperature or pressure is found or, if you give both, its pressure is adjusted at
    constant entropy. A loss-free driver runs 7-18 % fast, so prefer a measured speed. One of `area_ratio`,
    `pitot`, `nozzle_mach` or `nozzle` adds the tunnel behind the tube, and `length` the test time. Arrays
    broadcast.

    Parameters
    ----------
    driven : str, Gas or State
        The gas that fills the driven tube.
    T : float or array_like, optional
        The fill's temperature [K].
    p : float or array_like, optional
        The fill's pressure [Pa].
    velocity : float or array_like, optional
        The incident shock's speed, to which any driver is then fitted [m/s].
    mach : float or array_like, optional
        The incident shock's Mach number.
    reflected_T : float or array_like, optional
        The temperature wanted behind the reflected shock [K]. It goes with `reflected_p`.
    reflected_p : float or array_like, optional
        The pressure wanted behind the reflected shock [Pa]. It goes with `reflected_T`.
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
    tailored : bool, default False
        Tailor the interface, by finding what is left out: the fill's pressure, the driver's temperature or
        the shock's speed. It goes with `driver`.
    interface : {"equilibrium"}, optional
        Let the waves between an untailored interface and the end wall die out before the nozzle is fed. It
        goes with `driver`.
    into : str or Gas, optional
        The gas that the test gas becomes behind the shock, such as one that reacts. It goes with `velocity`
        or `mach`.
    supply_p : float or array_like, optional
        The measured pressure that feeds the nozzle, which the reflected gas reaches at constant entropy [Pa].
    area_ratio : float or array_like, optional
        The free stream's area over the throat's.
    pitot : float or array_like, optional
        The pitot pressure in the free stream [Pa].
    nozzle_mach : float or array_like, optional
        The Mach number at a nozzle's exit.
    length : float or array_like, optional
        The driven tube's length, which gives the test time [m]. It goes with `driver` or `diameter`.
    driver_length : float or array_like, optional
        The driver's length, which brings its expansion into the test time [m]. It goes with `length`. It goes
        with `driver`.
    diameter : float or array_like, optional
        The driven tube's bore, which brings its boundary layer and drainage into the test time [m]. It goes
        with `length`.
    frozen : bool, default False
        Freeze the composition at the nozzle's throat. It goes with `area_ratio` or `pitot` or `nozzle_mach`
        or `nozzle`.
    finite_rate : bool, optional
        Follow reactions and vibration through the nozzle at their finite rates; by default that is done in a
        contour, and wherever freezing could move T by 2 %. Turned off, it is in equilibrium. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`.
    nozzle : flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float or array_like, default "auto"
        The temperature of the nozzle's wall, whose turbulent boundary layer narrows the contour [K]; or
        'adiabatic', or none for no layer. By default it is the contour's own, or else 300 K. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nozzle`.
    throat_diameter : float or array_like, optional
        The diameter of the nozzle's throat, for its mass flow [m]; without it, finite rates assume 25 mm. It
        goes with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle` or `diameter`.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees. It goes
        with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium. It goes with `area_ratio` or `pitot` or `nozzle_mach` or
        `nozzle`.
    rate_factor : float or array_like, optional
        A factor on every rate of reaction and relaxation. It goes with `area_ratio` or `pitot` or
        `nozzle_mach` or `nozzle`.
    relaxation_time : float or array_like, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s]. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`.
    cone : float or array_like, optional
        The half-angle of a sharp cone in the stream, or of a capsule's [rad]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle`.
    deflection : float or array_like, optional
        The angle by which a wedge turns the flow [rad]; a negative one expands it. It goes with `area_ratio`
        or `pitot` or `nozzle_mach` or `nozzle`.
    nose_radius : float or array_like, optional
        The radius of a spherical nose, for its shock standoff and heating [m]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle`.
    wall_T : float or array_like, optional
        The temperature of the test article's wall, for its heating [K]. It goes with `area_ratio` or `pitot`
        or `nozzle_mach` or `nozzle`. It goes with `nose_radius` or `wall_x`.
    wall_x : float or array_like, optional
        The distance from the tip of the cone, or else of a plate, at which the heating is wanted [m]. It goes
        with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `wall_T`.
    turbulent : bool, optional
        Take the boundary layer on the cone or the plate as turbulent, or as laminar; by default its Reynolds
        number decides. It goes with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with
        `wall_x`.
    noncatalytic : bool, default False
        The nose's wall recombines no atoms. It goes with `area_ratio` or `pitot` or `nozzle_mach` or
        `nozzle`. It goes with `wall_T`. It goes with `nose_radius`.
    radiation : bool, default False
        Add the radiative heating of the nose. It goes with `area_ratio` or `pitot` or `nozzle_mach` or
        `nozzle`. It goes with `nose_radius`.
    base_radius : float or array_like, optional
        The greatest radius of a capsule, which is a sphere-cone or, with no cone, a spherical segment [m]. It
        goes with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nose_radius`.
    shoulder_radius : float or array_like, optional
        The radius that rounds the capsule's rim [m]; by default it is sharp. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle`. It goes with `base_radius`.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    ShockTubeConditions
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
    >>> helium = tg.gas("He").state(T=295, p=5e6)
    >>> run = tg.facility.shock_tube("N2", T=295, p=1e4, driver=helium)
    >>> round(run.shock_speed), round(run.reflected.T)
    (1658, 2700)
    """
    return work(SHOCK_TUBE, _solve, ShockTubeConditions, **locals())


def shock_tube_for(
    gas: str | Gas, *, T: ArrayLike, reflected_T: ArrayLike, reflected_p: ArrayLike, **others: Any
) -> ShockTubeConditions:
    """Find the fill pressure and the shock speed that give a state behind the reflected shock.

    For a gas that can burn, this is the state before it ignites. Any driver is fitted to the shock.

    Parameters
    ----------
    gas : str or Gas
        The test gas.
    T : float or array_like
        The fill's temperature [K].
    reflected_T : float or array_like
        The temperature wanted behind the reflected shock [K].
    reflected_p : float or array_like
        The pressure wanted behind the reflected shock [Pa].
    **others
        Any other inputs of `shock_tube`, which does the work.

    Returns
    -------
    ShockTubeConditions
        The stations and numbers of each condition.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.shock_tube_for("CO2", T=295, reflected_T=1100, reflected_p=2e7)
    >>> round(run.driven.p / 1e3), round(run.shock_speed)
    (219, 921)
    """
    return shock_tube(gas, T=T, reflected_T=reflected_T, reflected_p=reflected_p, **others)


def tailored(
    gas: str | Gas, driver: str | Gas | State | flow.Stream, *, T: ArrayLike, **others: Any
) -> ShockTubeConditions:
    """Find the fill pressure at which a given driver tailors the interface.

    In a tailored tube, the reflected shock stops the driver gas at the same pressure as the test gas, so no
    wave returns from the interface, and the test lasts longest.

    Parameters
    ----------
    gas : str or Gas
        The test gas.
    driver : str, Gas, State or Stream
        The driver gas.
    T : float or array_like
        The fill's temperature [K].
    **others
        Any other inputs of `shock_tube`, which does the work.

    Returns
    -------
    ShockTubeConditions
        The stations and numbers of each condition.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tailored("Air", "He", T=295, driver_T=295, driver_p=1e7)
    >>> round(run.driven.p, -2), round(run.shock_mach, 2)
    (128500.0, 3.4)
    """
    return shock_tube(gas, driver=driver, T=T, tailored=True, **others)
