"""A tunnel, from its reservoir or from the test that is wanted."""

from typing import Literal

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.constants import BAR
from .._base.errors import Errors, Reason, ReasonLog
from .._base.machines import TUNNEL
from .._gas import Gas
from .._solvers import quiet_state, resting_state
from .._state import State
from ..flow._relaxing import Vibration
from ._nozzle import NozzleInputs
from ._probe import add_enthalpy, air_at, cold_enthalpy, warn_of_viscosity
from ._results import TunnelConditions
from ._run import Run, work
from ._search import is_reached, seek
from ._target import Target

_DRY = 1 + 1e-6  # T over the dew point, in the coldest stream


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


def _reservoir(run: Run, gas: Gas, duct: NozzleInputs, target: Target) -> State:
    """With whichever of its pressure and its temperature must be found."""
    given = run.given
    h = None if given.h0 is None else given.h0 + cold_enthalpy(gas)
    T0, p0 = None if isinstance(given.T0, str) else given.T0, given.p0
    # A property of the stream that fixes the reservoir's pressure, as it is nearly proportional to that
    scale = Target.first_of(unit_reynolds=given.unit_reynolds, dynamic_pressure=given.dynamic_pressure)
    p_guess = 10 * target.values if target.name in ("p", "pitot") else BAR

    def stream_from(p0: Array | None, T0: Array | None) -> flow.Stream:
        return duct.expansion(quiet_state(gas, "nan", p=p0, T=T0, h=h), target, ReasonLog()).stream

    def scale_at(p0: Array, T0: Array | None) -> Array:
        stream = stream_from(p0, T0)
        return stream.dynamic_pressure if given.unit_reynolds is None else stream.unit_reynolds

    def dryness(T0: Array) -> Array:
        """The stream's T over its dew point. With no stream, 0 says that T0 is too cold, and NaN too hot."""
        p, is_too_hot = p0, gas.T_range[1] <= T0
        if scale:
            p, reached = seek(lambda p: scale_at(p, T0), scale.values, p_guess)
            p = np.where(is_reached(reached, scale.values), p, np.nan)
            is_too_hot |= np.isnan(p) & (reached < scale.values) & (2 * gas._T_critical < T0)
        state = stream_from(p, T0).state
        ratio = state.T / (state.T - flow.condensation_margin(state, errors="nan"))
        return np.where(np.isnan(ratio) & ~is_too_hot, 0, ratio)

    if T0 is None and h is None:
        T0, reached = seek(dryness, _DRY, np.full(run.size, min(2 * gas._T_critical + 300, gas.T_range[1])))

        def reason(i: int) -> Reason:
            words = f"no reservoir of {gas.name} brings this flow just to saturation"
            if reached[i] > 0:
                words += f"; the nearest is `T0` = {T0[i]:g} K, for {reached[i]:.3g} times the dew point"
            return Reason(words, "T0")

        run.fail(~is_reached(reached, _DRY), reason)
    if scale:
        p0 = run.reach(scale.name, scale.values, lambda p: scale_at(p, T0), p_guess, "p0")
    return resting_state(gas, run.log.renaming(T="T0", p="p0", h="h0"), p=p0, T=T0, h=h)


def _solve(run: Run) -> None:
    given, duct = run.given, run.group(NozzleInputs)
    gas = run.gas_alone(given.gas)
    if given.altitude is not None:
        reservoir, target = _flight(run, gas, given.altitude)
    else:
        asked = Target.first_of(mach=given.mach, area_ratio=given.area_ratio, pitot=given.pitot, p=given.p)
        asked = asked or duct.exit(run)
        assert asked
        target = asked._replace(supersonic=not given.subsonic)
        reservoir = _reservoir(run, gas, duct, target)
    run.add(reservoir=reservoir)
    stream = duct.add_to(run, reservoir, target, run.log)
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
    base_radius: ArrayLike | None = None,
    shoulder_radius: ArrayLike | None = None,
    errors: Errors | None = None,
) -> TunnelConditions:
    """Work a wind tunnel, from its reservoir through the nozzle to the pitot tube.

    Give the reservoir by `p0` and `T0`, and the free stream by one of `mach`, `area_ratio`, `pitot`, `p` or
    `nozzle`. `h0` may stand for `T0`, and `unit_reynolds` or `dynamic_pressure` for `p0`. `altitude`, with
    `mach` or `velocity`, finds the reservoir that has a flight's stagnation state. Arrays broadcast.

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
        Add air_mach and pressure_coefficient_factor, which give the similar transonic flow in air.
    frozen : bool, default False
        Freeze the composition at the nozzle's throat.
    finite_rate : bool, optional
        Follow reactions and vibration through the nozzle at their finite rates, as is the default with a
        contour; turned off, the flow is in equilibrium and does not warn of freezing. It goes with `nozzle`,
        or with `throat_diameter` and `half_angle`.
    nozzle : flow.Nozzle, optional
        The nozzle's contour; the free stream is at its exit, unless a target is given.
    nozzle_wall_T : float or array_like, optional
        The temperature of the nozzle's wall, whose turbulent boundary layer narrows the contour [K]; or
        'adiabatic', or none for no layer. By default it is the contour's own, or else 300 K. It goes with
        `nozzle`.
    throat_diameter : float or array_like, optional
        The diameter of the nozzle's throat, which gives the mass flow [m].
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]. It goes with `finite_rate`.
    vibration : {"separate", "shared", "equilibrium"}, optional
        At finite rates, whether each molecule has its own vibrational temperature (the default), they share
        one, or vibration stays in equilibrium. It goes with `finite_rate` or `nozzle`.
    rate_factor : float or array_like, optional
        A factor on every rate of reaction and relaxation. It goes with `finite_rate` or `nozzle`.
    relaxation_time : float or array_like, optional
        The vibrational relaxation time at 1 atm, for a gas that does not react, such as CF4 [s]. It goes with
        `finite_rate` or `nozzle`.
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
