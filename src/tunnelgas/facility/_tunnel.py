"""A tunnel, from its reservoir or from the test that is wanted."""

from typing import Literal

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.constants import BAR
from .._base.errors import Errors, Reason, ReasonLog
from .._base.machines import TUNNEL
from .._gas import Gas
from .._models.kinetics import has_reactions
from .._solvers import model_of, quiet_state, resting_state
from .._state import State
from ..flow._relaxation import Vibration
from ._freezing import warn_of_freezing
from ._nozzle import NozzleInputs
from ._probe import add_enthalpy, air_at, cold_enthalpy, warn_of_viscosity
from ._results import TunnelConditions
from ._run import Run, work
from ._search import EXACT, INTEGRATED, is_reached, seek
from ._target import Target

_DRY = 1e-6  # the least share by which the coldest stream is above its dew point


def _flight(run: Run, gas: Gas, altitude: Array) -> tuple[State, Target]:
    """The reservoir that duplicates it, and its Mach number."""
    ambient = air_at(run, gas, altitude)
    speed = Target.first_of(mach=run.given.mach, velocity=run.given.velocity)
    assert speed
    mach_per_unit = 1.0 if speed.name == "mach" else 1 / ambient.a

    def at_rest(x: Array) -> State:
        return flow.stagnation(flow.Stream(ambient, mach=x * mach_per_unit, errors="nan"), errors="nan")

    reservoir = at_rest(speed.values)
    if np.isnan(reservoir.T).any():
        run.reach(speed.name, speed.values, lambda x: x + 0 * at_rest(x).T, speed.values)
    return reservoir, Target("mach", speed.values * mach_per_unit)


def _reservoir(run: Run, gas: Gas, duct: NozzleInputs, target: Target, near: State | None = None) -> State:
    """With whichever of its pressure and its temperature must be found.

    The nozzle is in equilibrium. Or else it is at finite rates, from reservoirs that are `near`, or NaN.
    """
    given, noise = run.given, EXACT if near is None else INTEGRATED
    h = None if given.h0 is None else given.h0 + cold_enthalpy(gas)
    T0, p0, relaxes = given.T0, given.p0, np.full(run.size, near is not None)
    # A property of the stream that fixes the reservoir's pressure, as it is nearly proportional to that
    scale = Target.first_of(unit_reynolds=given.unit_reynolds, dynamic_pressure=given.dynamic_pressure)
    p_guess = near.p if near else 10 * target.values if target.name in ("p", "pitot") else BAR

    def stream_from(p0: Array | None, T0: Array | None) -> flow.Stream:
        return duct.expansion(quiet_state(gas, "nan", p=p0, T=T0, h=h), target, ReasonLog(), relaxes).stream

    def scale_at(p0: Array, T0: Array | None) -> Array:
        stream = stream_from(p0, T0)
        return stream.dynamic_pressure if given.unit_reynolds is None else stream.unit_reynolds

    def dryness(T0: Array) -> Array:
        """The stream's T over its dew point. With no stream, 0 says that T0 is too cold, and NaN too hot."""
        p, is_too_hot = p0, gas.T_range[1] <= T0
        if scale:
            p, reached = seek(lambda p: scale_at(p, T0), scale.values, p_guess + 0 * T0, noise=noise)
            p = np.where(is_reached(reached, scale.values, noise), p, np.nan)
            is_too_hot |= np.isnan(p) & (reached < scale.values) & (2 * gas._T_critical < T0)
        state = stream_from(p, T0).state
        ratio = state.T / (state.T - flow.condensation_margin(state, errors="nan"))
        return np.where(np.isnan(ratio) & ~is_too_hot, 0, ratio)

    if isinstance(T0, str):
        guess = near.T if near else np.full(run.size, min(2 * gas._T_critical + 300, gas.T_range[1]))
        dry = 1 + max(_DRY, 3 * noise)
        T0, reached = seek(dryness, dry, guess, noise=noise)

        def reason(i: int) -> Reason:
            words = f"no reservoir of {gas.name} brings this flow just to saturation"
            if reached[i] > 0:
                words += f"; the nearest is `T0` = {T0[i]:g} K, for {reached[i]:.3g} times the dew point"
            return Reason(words, "T0")

        run.fail(~is_reached(reached, dry, noise) & (guess > 0), reason)
    if scale:
        p0 = run.reach(scale.name, scale.values, lambda p: scale_at(p, T0), p_guess, "p0", noise)
    return resting_state(gas, "nan" if near else run.log.renaming(T="T0", p="p0", h="h0"), p=p0, T=T0, h=h)


def _add_flight(run: Run, gas: Gas, duct: NozzleInputs) -> tuple[State, flow.Stream]:
    """A flight is duplicated exactly only in equilibrium, so it stays there unless more is asked."""
    reservoir, target = _flight(run, gas, run.given.altitude)
    run.add(reservoir=reservoir)
    if duct.finite_rate is not None or duct.nozzle or duct.frozen:
        return reservoir, duct.add_to(run, reservoir, target, run.log)
    run.refuse("without `finite_rate`, a flight is duplicated in equilibrium", **duct.rate_options)
    stream = duct.add_to(run, reservoir, target, run.log, np.zeros(run.size, bool))
    if has_reactions(model_of(gas)):
        advice = "`finite_rate` finds where, given the nozzle's `throat_diameter` and `half_angle`"
        warn_of_freezing(run, reservoir, stream, advice)
    return reservoir, stream


def _add_test(run: Run, gas: Gas, duct: NozzleInputs) -> tuple[State, flow.Stream]:
    """A reservoir is sought in equilibrium first, and from there at finite rates where those matter."""
    given, relaxes = run.given, None
    asked = Target.first_of(mach=given.mach, area_ratio=given.area_ratio, pitot=given.pitot, p=given.p)
    asked = asked or duct.exit(run)
    assert asked
    target = asked._replace(supersonic=not given.subsonic)
    reservoir = _reservoir(run, gas, duct, target)
    if given.p0 is None or isinstance(given.T0, str):
        relaxes = duct.relaxes(reservoir, target) & (reservoir.T > 0)
        if relaxes.any():
            near = quiet_state(gas, "nan", T=np.where(relaxes, reservoir.T, np.nan), p=reservoir.p)
            found = _reservoir(run, gas, duct, target, near)
            T, p = np.where(relaxes, [found.T, found.p], [reservoir.T, reservoir.p])
            reservoir = resting_state(gas, run.log.renaming(T="T0", p="p0"), T=T, p=p)
    run.add(reservoir=reservoir)
    return reservoir, duct.add_to(run, reservoir, target, run.log, relaxes)


def _solve(run: Run) -> None:
    given = run.given
    gas, add = run.gas_alone(given.gas), _add_test if given.altitude is None else _add_flight
    reservoir, stream = add(run, gas, run.group(NozzleInputs))
    add_enthalpy(run, reservoir.h, gas)
    if given.unit_reynolds is not None:
        warn_of_viscosity(run, stream)
    if given.equivalent_in_air:
        in_air = flow.equivalent_in_air(stream, errors=run.omissions)
        run.add(air_mach=in_air.mach, pressure_coefficient_factor=in_air.pressure_coefficient_factor)


def tunnel(
    gas: str | Gas,
    *,
    p0: ArrayLike | None = None,
    T0: ArrayLike | Literal["coldest"] | None = None,
    h0: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    pitot: ArrayLike | None = None,
    p: ArrayLike | None = None,
    unit_reynolds: ArrayLike | None = None,
    dynamic_pressure: ArrayLike | None = None,
    altitude: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    subsonic: bool = False,
    equivalent_in_air: bool = False,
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
) -> TunnelConditions:
    """Work a wind tunnel, from its reservoir through the nozzle to the pitot tube.

    Give the reservoir by `p0` and `T0`, and the free stream by one of `mach`, `area_ratio`, `pitot`, `p` or
    `nozzle`. `h0` may stand for `T0`, and `unit_reynolds` or `dynamic_pressure` for `p0`. `altitude`, with
    `mach` or `velocity`, finds the reservoir that has a flight's stagnation state. Arrays broadcast.

    Wherever freezing could move T by 2 %, the nozzle runs at finite rates, in the cone that you give or else
    in a typical one. The result's `throat_diameter`, `half_angle` and `nozzle_size` then say which.

    Parameters
    ----------
    gas : str or Gas
        The test gas.
    p0 : float or array_like, optional
        The reservoir pressure [Pa].
    T0 : float or array_like, optional
        The reservoir temperature [K]; or 'coldest', the lowest at which the stream does not condense.
    h0 : float or array_like, optional
        The total enthalpy, counted from the ideal gas at 298.15 K [J/kg].
    mach : float or array_like, optional
        The free stream's Mach number.
    area_ratio : float or array_like, optional
        The free stream's area over the throat's.
    pitot : float or array_like, optional
        The pitot pressure in the free stream [Pa].
    p : float or array_like, optional
        The free stream's static pressure [Pa].
    unit_reynolds : float or array_like, optional
        The free stream's Reynolds number per length, from which the reservoir's pressure is found [1/m].
    dynamic_pressure : float or array_like, optional
        The free stream's dynamic pressure, from which the reservoir's pressure is found [Pa].
    altitude : float or array_like, optional
        The altitude of a flight to duplicate, in the 1976 standard atmosphere [m]. It goes with `mach` or
        `velocity`.
    velocity : float or array_like, optional
        The speed of the flight to duplicate [m/s]. It goes with `altitude`.
    subsonic : bool, default False
        Take the area ratio's subsonic solution, ahead of the throat. It goes with `area_ratio`.
    equivalent_in_air : bool, default False
        Add the Mach number, and the factor on pressure coefficients, of the similar transonic flow in air.
    frozen : bool, default False
        Freeze the composition at the nozzle's throat.
    finite_rate : bool, optional
        Follow reactions and vibration through the nozzle at their finite rates; by default that is done in a
        contour, and wherever freezing could move T by 2 %. Turned off, it is in equilibrium.
    nozzle : flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float or array_like, default "auto"
        The temperature of the nozzle's wall, whose turbulent boundary layer narrows the contour [K]; or
        'adiabatic', or none for no layer. By default it is the contour's own, or else 300 K. It goes with
        `nozzle`.
    throat_diameter : float or array_like, optional
        The diameter of the nozzle's throat, for its mass flow [m]; without it, finite rates assume 25 mm.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium.
    rate_factor : float or array_like, optional
        A factor on every rate of reaction and relaxation.
    relaxation_time : float or array_like, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s].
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
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    TunnelConditions
        The stations and numbers of each condition.

    Raises
    ------
    InputError
        If the inputs do not go together, or if a single condition has no solution.

    Warns
    -----
    RangeWarning
        Once a call, if a result is in doubt or a condition of an array has failed; see `status`.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tunnel("CF4", p0=17.24e6, T0=811, mach=6)
    >>> round(run.free_stream.state.T, 2), round(run.density_ratio, 2)
    (251.76, 12.54)
    """
    return work(TUNNEL, _solve, TunnelConditions, **locals())
