"""Shock tubes and reflected-shock tunnels."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.errors import Errors, InputError, quietly
from .._base.machines import SHOCK_TUBE
from .._gas import Gas
from .._state import State
from ..flow._relaxing import Vibration
from ..flow._tubes import equilibrium_interface
from ._article import TestArticle
from ._drivers import Detonation, Drive, DriverInputs, measured_shock, tailoring_ratio
from ._nozzle import NozzleInputs
from ._probe import add_enthalpy
from ._results import ShockTubeConditions
from ._run import Numbers, Run, gas_of
from ._search import seek
from ._target import Target
from ._test_time import TubeLengths


@dataclass
class _TubeInputs:
    driven: Gas | State
    T: Numbers
    p: Numbers
    velocity: Numbers
    mach: Numbers
    reflected_T: Numbers
    reflected_p: Numbers
    into: Gas | None
    tailored: bool


@dataclass
class _SupplyInputs:
    interface: str | None
    supply_p: Numbers
    area_ratio: Numbers
    pitot: Numbers
    nozzle_mach: Numbers


def _fill_for(run: Run, gas: Gas, T: Array, reflected_T: Array, reflected_p: Array) -> tuple[Array, Array]:
    """The fill's pressure and the shock's Mach number. The shock's strength is that less 1."""

    def reflected(p: Array, strength: Array) -> State:
        incident = flow.moving_shock(
            gas.unburnt._unwarned("nan", T=T, p=p), mach=1 + strength, into=gas, errors="nan"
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


def _incident(
    run: Run, gas: Gas, given: _TubeInputs, driver: DriverInputs
) -> tuple[State, flow.ShockedStream, Drive | None]:
    """The fill, the flow behind its shock, and what drives that."""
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


def _solve(
    run: Run,
    given: _TubeInputs,
    driver: DriverInputs,
    lengths: TubeLengths,
    feed: _SupplyInputs,
    duct: NozzleInputs,
    article: TestArticle,
) -> None:
    gas = gas_of("driven", given.driven)
    # Ignition experiments name the state that the mixture has before it burns.
    gas = given.into or (gas if given.reflected_T is None else gas.unburnt)
    driven, incident, drive = _incident(run, gas, given, driver)
    reflected = flow.reflected_shock(incident, errors=run.log)
    supply, speed = reflected.state, incident.shock_speed
    run.add(incident=incident, reflected=supply)
    run.add(shock_speed=speed, shock_mach=speed / driven.a, reflected_speed=reflected.shock_speed)
    if drive:
        run.add(expanded_driver=drive.pushing, tailoring_ratio=tailoring_ratio(drive.pushing, reflected))
    if drive and feed.interface:
        supply = equilibrium_interface(drive.pushing, supply, run.log)
        run.add(interface=supply)
    if feed.supply_p is not None:
        supply = gas._unwarned(run.log.renaming(p="supply_p", s="supply_p"), p=feed.supply_p, s=supply.s)
        run.add(supply=supply)
    run.add(total_enthalpy=supply.h - driven.h)
    target = Target.first_of(area_ratio=feed.area_ratio, pitot=feed.pitot, mach=feed.nozzle_mach)
    if target := target or duct.exit(run):
        duct.add_to(run, supply, target, article, run.log.renaming(mach="nozzle_mach"))
    else:
        if duct.finite_rate is not None:
            run.ignore("there is no nozzle without `area_ratio`, `pitot` or `nozzle_mach`", finite_rate=True)
        run.add(pressure_ratio=incident.state.p / driven.p, temperature_ratio=incident.state.T / driven.T)
    add_enthalpy(run, supply.h, gas)
    throat_diameter = duct.nozzle.throat_diameter if duct.nozzle else duct.throat_diameter
    lengths.add_to(run, driven, incident, reflected, drive, throat_diameter)


def _worked(
    errors: Errors | None,
    given: _TubeInputs,
    driver: DriverInputs,
    lengths: TubeLengths,
    feed: _SupplyInputs,
    duct: NozzleInputs,
    article: TestArticle,
) -> ShockTubeConditions:
    run = Run(SHOCK_TUBE, errors, given, driver, lengths, feed, duct, article)
    with quietly():
        _solve(run, given, driver, lengths, feed, duct, article)
    return run.conditions(ShockTubeConditions)


def shock_tube(
    driven: Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    reflected_T: ArrayLike | None = None,
    reflected_p: ArrayLike | None = None,
    driver: Gas | State | flow.Stream | None = None,
    driver_T: ArrayLike | None = None,
    driver_p: ArrayLike | None = None,
    throat: ArrayLike | None = None,
    compression_ratio: ArrayLike | None = None,
    burst_p: ArrayLike | None = None,
    detonation: Detonation | None = None,
    tailored: bool = False,
    interface: Literal["equilibrium"] | None = None,
    into: Gas | None = None,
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
    nozzle_wall_T: ArrayLike | None = None,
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
    errors: Errors | None = None,
) -> ShockTubeConditions:
    """Work a shock tube, or a reflected-shock tunnel with its nozzle.

    Give the fill, and the shock's `velocity` or `mach`, or a `driver`. With both, the driver is fitted to the
    shock: its missing temperature or pressure is found or, if you give both, its pressure is adjusted at
    constant entropy. A loss-free driver runs 7-18 % fast, so prefer a measured speed. One of `area_ratio`,
    `pitot`, `nozzle_mach` or `nozzle` adds the tunnel behind the tube, and `length` the test time. Arrays
    broadcast.

    The result's `total_enthalpy` counts from the fill. Its `h0` counts from 298.15 K, as in every machine,
    and is what `tunnel` takes.

    Parameters
    ----------
    driven : Gas or State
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
    driver : Stream, Gas or State, optional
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
    into : Gas, optional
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
        Follow reactions and vibration through the nozzle at their finite rates, as is the default with a
        contour; turned off, the flow is in equilibrium and does not warn of freezing. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nozzle`, or with `throat_diameter`
        and `half_angle`.
    nozzle : flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float or array_like, optional
        The temperature of the nozzle's wall, which narrows the contour by its turbulent boundary layer [K].
        It goes with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nozzle`.
    throat_diameter : float or array_like, optional
        The diameter of the nozzle's throat, which gives the mass flow [m]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle` or `diameter`.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle`. It goes with `finite_rate`.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium. It goes with `area_ratio` or `pitot` or `nozzle_mach` or
        `nozzle`. It goes with `finite_rate` or `nozzle`.
    rate_factor : float or array_like, optional
        A factor on every rate of reaction and relaxation. It goes with `area_ratio` or `pitot` or
        `nozzle_mach` or `nozzle`. It goes with `finite_rate` or `nozzle`.
    relaxation_time : float or array_like, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s]. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `finite_rate` or `nozzle`.
    cone : float or array_like, optional
        The half-angle of a sharp cone in the stream [rad]. It goes with `area_ratio` or `pitot` or
        `nozzle_mach` or `nozzle`.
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
        If an option has no effect.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> helium = tg.gas("He").state(T=295, p=5e6)
    >>> run = tg.facility.shock_tube(tg.gas("N2"), T=295, p=1e4, driver=helium)
    >>> round(run.shock_speed), round(run.reflected.T)
    (1658, 2700)
    """
    given = _TubeInputs(driven, T, p, velocity, mach, reflected_T, reflected_p, into, tailored)
    feed = _SupplyInputs(interface, supply_p, area_ratio, pitot, nozzle_mach)
    drive = DriverInputs(driver, driver_T, driver_p, throat, compression_ratio, burst_p, detonation)
    duct = NozzleInputs(
        frozen,
        finite_rate,
        nozzle,
        nozzle_wall_T,
        throat_diameter,
        half_angle,
        vibration,
        rate_factor,
        relaxation_time,
    )
    article = TestArticle(cone, deflection, nose_radius, wall_T, wall_x, turbulent, noncatalytic, radiation)
    return _worked(errors, given, drive, TubeLengths(length, driver_length, diameter), feed, duct, article)


def shock_tube_for(
    gas: Gas,
    *,
    T: ArrayLike,
    reflected_T: ArrayLike,
    reflected_p: ArrayLike,
    driver: Gas | State | flow.Stream | None = None,
    driver_T: ArrayLike | None = None,
    driver_p: ArrayLike | None = None,
    throat: ArrayLike | None = None,
    compression_ratio: ArrayLike | None = None,
    burst_p: ArrayLike | None = None,
    detonation: Detonation | None = None,
    tailored: bool = False,
    interface: Literal["equilibrium"] | None = None,
    into: Gas | None = None,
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
    nozzle_wall_T: ArrayLike | None = None,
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
    errors: Errors | None = None,
) -> ShockTubeConditions:
    """Find the fill pressure and the shock speed that give a state behind the reflected shock.

    For a gas that can burn, this is the state before it ignites. The other inputs are those of `shock_tube`,
    and any driver is fitted to the shock that is found.

    Parameters
    ----------
    gas : Gas
        The test gas.
    T : float or array_like
        The fill's temperature [K].
    reflected_T : float or array_like
        The temperature wanted behind the reflected shock [K]. It goes with `reflected_p`.
    reflected_p : float or array_like
        The pressure wanted behind the reflected shock [Pa]. It goes with `reflected_T`.
    driver : Stream, Gas or State, optional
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
    into : Gas, optional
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
        Follow reactions and vibration through the nozzle at their finite rates, as is the default with a
        contour; turned off, the flow is in equilibrium and does not warn of freezing. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nozzle`, or with `throat_diameter`
        and `half_angle`.
    nozzle : flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float or array_like, optional
        The temperature of the nozzle's wall, which narrows the contour by its turbulent boundary layer [K].
        It goes with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nozzle`.
    throat_diameter : float or array_like, optional
        The diameter of the nozzle's throat, which gives the mass flow [m]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle` or `diameter`.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle`. It goes with `finite_rate`.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium. It goes with `area_ratio` or `pitot` or `nozzle_mach` or
        `nozzle`. It goes with `finite_rate` or `nozzle`.
    rate_factor : float or array_like, optional
        A factor on every rate of reaction and relaxation. It goes with `area_ratio` or `pitot` or
        `nozzle_mach` or `nozzle`. It goes with `finite_rate` or `nozzle`.
    relaxation_time : float or array_like, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s]. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `finite_rate` or `nozzle`.
    cone : float or array_like, optional
        The half-angle of a sharp cone in the stream [rad]. It goes with `area_ratio` or `pitot` or
        `nozzle_mach` or `nozzle`.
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
        If an option has no effect.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.shock_tube_for(tg.gas("CO2:real"), T=295, reflected_T=1100, reflected_p=2e7)
    >>> round(run.driven.p / 1e3), round(run.shock_speed)
    (219, 921)
    """
    given = _TubeInputs(gas, T, None, None, None, reflected_T, reflected_p, into, tailored)
    feed = _SupplyInputs(interface, supply_p, area_ratio, pitot, nozzle_mach)
    drive = DriverInputs(driver, driver_T, driver_p, throat, compression_ratio, burst_p, detonation)
    duct = NozzleInputs(
        frozen,
        finite_rate,
        nozzle,
        nozzle_wall_T,
        throat_diameter,
        half_angle,
        vibration,
        rate_factor,
        relaxation_time,
    )
    article = TestArticle(cone, deflection, nose_radius, wall_T, wall_x, turbulent, noncatalytic, radiation)
    return _worked(errors, given, drive, TubeLengths(length, driver_length, diameter), feed, duct, article)


def tailored(
    gas: Gas,
    driver: Gas | State | flow.Stream,
    *,
    T: ArrayLike,
    driver_T: ArrayLike | None = None,
    driver_p: ArrayLike | None = None,
    throat: ArrayLike | None = None,
    compression_ratio: ArrayLike | None = None,
    burst_p: ArrayLike | None = None,
    detonation: Detonation | None = None,
    interface: Literal["equilibrium"] | None = None,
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
    nozzle_wall_T: ArrayLike | None = None,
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
    errors: Errors | None = None,
) -> ShockTubeConditions:
    """Find the fill pressure at which a given driver tailors the interface.

    In a tailored tube, the reflected shock stops the driver gas at the same pressure as the test gas, so no
    wave returns from the interface, and the test lasts longest. The other inputs are those of `shock_tube`.

    Parameters
    ----------
    gas : Gas
        The test gas.
    driver : Stream, Gas or State
        The driver gas.
    T : float or array_like
        The fill's temperature [K].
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
    interface : {"equilibrium"}, optional
        Let the waves between an untailored interface and the end wall die out before the nozzle is fed. It
        goes with `driver`.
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
        Follow reactions and vibration through the nozzle at their finite rates, as is the default with a
        contour; turned off, the flow is in equilibrium and does not warn of freezing. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nozzle`, or with `throat_diameter`
        and `half_angle`.
    nozzle : flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float or array_like, optional
        The temperature of the nozzle's wall, which narrows the contour by its turbulent boundary layer [K].
        It goes with `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `nozzle`.
    throat_diameter : float or array_like, optional
        The diameter of the nozzle's throat, which gives the mass flow [m]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle` or `diameter`.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]. It goes with `area_ratio` or
        `pitot` or `nozzle_mach` or `nozzle`. It goes with `finite_rate`.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium. It goes with `area_ratio` or `pitot` or `nozzle_mach` or
        `nozzle`. It goes with `finite_rate` or `nozzle`.
    rate_factor : float or array_like, optional
        A factor on every rate of reaction and relaxation. It goes with `area_ratio` or `pitot` or
        `nozzle_mach` or `nozzle`. It goes with `finite_rate` or `nozzle`.
    relaxation_time : float or array_like, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s]. It goes with
        `area_ratio` or `pitot` or `nozzle_mach` or `nozzle`. It goes with `finite_rate` or `nozzle`.
    cone : float or array_like, optional
        The half-angle of a sharp cone in the stream [rad]. It goes with `area_ratio` or `pitot` or
        `nozzle_mach` or `nozzle`.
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
        If an option has no effect.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tailored(tg.gas("Air:real"), tg.gas("He").state(T=295, p=1e7), T=295)
    >>> round(run.driven.p, -2), round(run.shock_mach, 2)
    (128500.0, 3.4)
    """
    given = _TubeInputs(gas, T, None, None, None, None, None, None, True)
    feed = _SupplyInputs(interface, supply_p, area_ratio, pitot, nozzle_mach)
    drive = DriverInputs(driver, driver_T, driver_p, throat, compression_ratio, burst_p, detonation)
    duct = NozzleInputs(
        frozen,
        finite_rate,
        nozzle,
        nozzle_wall_T,
        throat_diameter,
        half_angle,
        vibration,
        rate_factor,
        relaxation_time,
    )
    article = TestArticle(cone, deflection, nose_radius, wall_T, wall_x, turbulent, noncatalytic, radiation)
    return _worked(errors, given, drive, TubeLengths(length, driver_length, diameter), feed, duct, article)
