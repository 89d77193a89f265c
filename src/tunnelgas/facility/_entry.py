"""A cold tunnel that stands for a planetary entry, by the density ratio across a normal shock.

A blunt body's pressures depend mainly on that ratio, as the C2F6 report shows.
"""

from dataclasses import replace

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.errors import Errors, InputError, Mask, Reason
from .._base.machines import MATCH_ENTRY
from .._gas import Gas
from .._gases.atmosphere import atmosphere as standard_atmosphere
from .._solvers import quiet_state
from .._state import State
from ._capsule import Capsule
from ._entry_tunnels import Tunnels, at_rows, other_tunnels
from ._nozzle import NozzleInputs
from ._probe import add_enthalpy, warn_of_viscosity
from ._results import EntryConditions
from ._run import Run, work
from ._target import Target

_AT_ONCE = 2000  # conditions, since each has a table of tunnels


def _flight(run: Run) -> flow.Stream:
    given = run.given
    if isinstance(given.flight, flow.Stream):
        for name, values in (
            ("velocity", given.velocity),
            ("flight_T", given.flight_T),
            ("flight_p", given.flight_p),
        ):
            if values is not None:
                raise InputError(f"`flight` is a Stream, so it does not go with `{name}`", name)
        return given.flight
    if given.velocity is None:
        raise InputError("give the flight's `velocity`", "velocity")
    if given.altitude is None:
        air = run.fill("flight", given.flight, given.flight_T, given.flight_p, "flight_", flows=True)
    else:
        air = standard_atmosphere(given.altitude, errors=run.log)
    return flow.Stream(air, given.velocity, errors=run.log)


def _out_of_reach(tunnels: Tunnels, target: Array, table: tuple[Array, Array], i: int, advice: str) -> Reason:
    grid, ratios = (rows[i] for rows in table)
    words = f"the flight's density ratio of {target[i]:g} is out of reach: "
    words += f"at Mach {tunnels.mach[i]:g}, {tunnels.gas.name}"
    if np.isnan(ratios).all():
        return Reason(f"{words} has no reservoir whose flow stays a gas; {advice}", "gas", target[i])
    ends = [int(np.nanargmin(ratios)), int(np.nanargmax(ratios))]
    least, most = (f"{ratios[j]:g} (T0 = {grid[j]:.4g} K)" for j in ends)
    return Reason(
        f"{words} gives {least} to {most}; {advice}", "gas", target[i], np.clip(target[i], *ratios[ends])
    )


def _match(
    tunnels: Tunnels, duct: NozzleInputs, target: Array
) -> tuple[Array, Array, Mask, dict[int, Reason]]:
    """T0 and p0, where the nozzle is at finite rates, and why any target is out of reach.

    The match in equilibrium says where freezing matters, and those tunnels are then matched again.
    """
    grid, ratios = tunnels.table()
    T0 = tunnels.T0_for(target, (grid, ratios))
    nearest = np.nan_to_num(np.abs(ratios - target[:, None]), nan=np.inf).argmin(axis=1)
    first_T0 = np.where(T0 > 0, T0, grid[np.arange(len(grid)), nearest])
    reservoir = tunnels.reservoir(first_T0)
    p0 = np.array(reservoir.p)
    relaxes = duct.relaxes(reservoir, Target("mach", tunnels.mach)) & (target > 0)
    if relaxes.any():
        relaxing = replace(tunnels, cone=replace(duct, finite_rate=True)).taking(np.flatnonzero(relaxes))
        grid[relaxes], ratios[relaxes] = table = relaxing.table()
        T0[relaxes] = relaxing.T0_for(target[relaxes], table)
        p0[relaxes] = relaxing.pressure(T0[relaxes])
    missed = np.isnan(T0) & (target > 0) & (tunnels.mach > 0)
    advice = other_tunnels(tunnels, target, missed)
    none = "no cold tunnel of our test gases reaches it near this Mach number"
    reasons = {
        i: _out_of_reach(tunnels, target, (grid, ratios), i, advice.get(i, none))
        for i in np.flatnonzero(missed).tolist()
    }
    return T0, p0, relaxes, reasons


def _matched_reservoir(run: Run, tunnels: Tunnels, duct: NozzleInputs, target: Array) -> tuple[State, Mask]:
    """With where its nozzle is at finite rates."""
    T0, p0, relaxes = np.empty(run.size), np.empty(run.size), np.empty(run.size, bool)
    for first in range(0, run.size, _AT_ONCE):
        some = slice(first, first + _AT_ONCE)
        T0[some], p0[some], relaxes[some], reasons = _match(
            tunnels.taking(some), at_rows(duct, some), target[some]
        )
        for i, reason in reasons.items():
            run.log.fail(first + i, reason)
    return quiet_state(tunnels.gas, run.log, T=T0, p=p0), relaxes


def _solve(run: Run) -> None:
    given = run.given
    gas, flight = run.gas_alone(given.gas), _flight(run)
    mach = given.mach
    run.fail(mach <= 1, lambda i: Reason(f"`mach` = {mach[i]:g} must be above 1", "mach", mach[i], 1))
    speed, sound_speed = flight.velocity, flight.state.a
    run.fail(
        speed < sound_speed,
        lambda i: Reason(
            f"the flight's `velocity` = {speed[i]:g} m/s must be above its sound speed, "
            f"{sound_speed[i]:g} m/s",
            "flight" if given.velocity is None else "velocity",
            speed[i],
            sound_speed[i],
        ),
    )
    shocked = flow.normal_shock(
        flight, errors=run.log.renaming(stream="flight" if given.velocity is None else "velocity")
    )
    run.add(flight=flight, flight_shock=shocked)
    tunnels = Tunnels(gas, np.where(mach > 1, mach, np.nan), given.p0, given.unit_reynolds)
    target = shocked.state.rho / flight.state.rho
    duct = run.group(NozzleInputs)
    reservoir, relaxes = _matched_reservoir(run, tunnels, duct, target)
    run.add(reservoir=reservoir)
    stream = duct.add_to(run, reservoir, Target("mach", mach), run.log, relaxes)
    run.add(flight_density_ratio=target)
    if given.base_radius is not None:
        run.group(Capsule).add_in_flight(run, flight)
    add_enthalpy(run, reservoir.h, gas)
    if given.unit_reynolds is not None:
        warn_of_viscosity(run, stream)


def match_entry(
    gas: str | Gas,
    flight: str | Gas | State | flow.Stream | None = None,
    *,
    mach: ArrayLike | None = None,
    p0: ArrayLike | None = None,
    unit_reynolds: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    altitude: ArrayLike | None = None,
    flight_T: ArrayLike | None = None,
    flight_p: ArrayLike | None = None,
    throat_diameter: ArrayLike | None = None,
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
    half_angle: ArrayLike | None = None,
    errors: Errors | None = None,
) -> EntryConditions:
    """Find the reservoir temperature at which a tunnel's shock has the density ratio of a flight.

    A blunt body's pressures and shock shape depend mainly on that ratio, which is 10 to 25 in an entry and at
    most 6 in cold air. Give the flight as a Stream; or its `velocity`, with an `altitude` or an atmosphere.
    Give the tunnel's `mach`, and its `p0` or `unit_reynolds`. The flight is taken to be in equilibrium, and
    its heating is not matched. If several temperatures match, the coldest that does not condense is taken.
    A nozzle in which freezing matters runs at finite rates, as in `tunnel`.
    With a `base_radius`, the result has the capsule in the tunnel and, at the model's size, in flight.

    Parameters
    ----------
    gas : str or Gas
        The test gas.
    flight : Stream, str, Gas or State, optional
        The atmosphere that is entered, or the flight through it; by default the Earth's at the altitude.
    mach : float or array_like
        The tunnel's Mach number.
    p0 : float or array_like, optional
        The reservoir pressure [Pa].
    unit_reynolds : float or array_like, optional
        The free stream's Reynolds number per length, from which the reservoir's pressure is found [1/m].
    velocity : float or array_like, optional
        The flight's speed [m/s].
    altitude : float or array_like, optional
        The flight's altitude, in the Earth's 1976 standard atmosphere [m].
    flight_T : float or array_like, optional
        The atmosphere's temperature [K]. It goes with `flight`.
    flight_p : float or array_like, optional
        The atmosphere's pressure [Pa]. It goes with `flight`.
    throat_diameter : float or array_like, optional
        The diameter of the nozzle's throat, for its mass flow [m]; without it, finite rates assume 25 mm.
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
        Follow reactions and vibration through the nozzle at their finite rates; by default that is done in a
        contour, and wherever freezing could move T by 2 %. Turned off, it is in equilibrium.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    EntryConditions
        The stations and numbers of each condition.

    Raises
    ------
    InputError
        If the ratio is out of this gas's reach. The message gives its range, and any gas or Mach number
        that reaches it.

    Warns
    -----
    RangeWarning
        Once a call, if a result is in doubt or a condition of an array has failed; see `status`.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> flight = tg.flow.Stream(tg.atmosphere(50e3), velocity=5000)
    >>> run = tg.facility.match_entry(tg.gas("CF4"), flight, mach=6, p0=1e7)
    >>> round(run.density_ratio, 2), round(run.reservoir.T, 1)
    (11.72, 667.2)
    """
    return work(MATCH_ENTRY, _solve, EntryConditions, **locals())
