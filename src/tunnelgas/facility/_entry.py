"""A cold tunnel that stands for a planetary entry, by the density ratio across a normal shock.

A blunt body's pressures depend mainly on that ratio, as the C2F6 report shows.
"""

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike, Index
from .._base.constants import BAR
from .._base.errors import Errors, InputError, Mask, Reason, quietly, warn
from .._base.machines import MATCH_ENTRY
from .._gas import Gas, cautions_by_element, cautions_of
from .._gases import catalog
from .._gases.atmosphere import atmosphere as standard_atmosphere
from .._solvers import can_condense, quiet_state, trial
from .._state import State
from ..flow._solving import require_state
from ..flow._stream import require_stream
from ._capsule import Capsule
from ._nozzle import NozzleInputs
from ._probe import add_enthalpy, warn_of_viscosity
from ._results import EntryConditions
from ._run import Run, work
from ._search import first_crossing, is_reached, last_good, seek
from ._target import Target

_TEMPERATURES = 33
_TEST_GASES = ("CF4", "C2F6", "SF6", "R12", "N2", "He", "CO2")  # in the order of advice
_MACH_CHANGES = np.array([0.5, -0.5, 1, -1, 1.5, 2, -2, 3, -3, 4, 6])  # likewise
_BY_PRESSURE = 0.08  # the most by which the pressure moves a cold tunnel's density ratio
_HOTTEST_ADVISED = 1100.0  # K; a heater reaches this, and no nozzle freezes much of such a gas
_SPEED_STEP, _FASTEST = 1.02, 1e5  # from one tabulated speed to the next; and m/s


class Tunnels:
    """Tunnels of one gas, each at its Mach number and its p0 or Reynolds number, whose T0 is still open."""

    def __init__(self, gas: Gas, mach: Array, p0: Array | None, unit_reynolds: Array | None = None) -> None:
        self.gas, self.mach, self._p0, self._unit_reynolds = gas, mach, p0, unit_reynolds
        self._last_p0 = np.full(len(mach), BAR)  # from which the next search starts

    def taking(self, rows: Index, gas: Gas | None = None, mach: Array | None = None) -> "Tunnels":
        """These rows, with any other gas or Mach numbers."""
        p0, reynolds = (
            None if values is None else values[rows] for values in (self._p0, self._unit_reynolds)
        )
        return Tunnels(gas or self.gas, self.mach[rows] if mach is None else mach, p0, reynolds)

    def _expanded(self, T0: Array, p0: Array) -> flow.Stream:
        return flow.expand(quiet_state(self.gas, "nan", T=T0, p=p0), mach=self.mach, errors="nan")

    def pressure(self, T0: Array) -> Array:
        if self._unit_reynolds is None:
            assert self._p0 is not None
            return self._p0
        guess = self._last_p0 + 0 * T0
        p0, reached = seek(lambda p0: self._expanded(T0, p0).unit_reynolds, self._unit_reynolds, guess)
        found = is_reached(reached, self._unit_reynolds)
        self._last_p0 = np.where(found, p0, self._last_p0)
        return np.where(found, p0, np.nan)

    def density_ratio(self, T0: Array) -> Array:
        """NaN where there is no such flow, or it may condense."""
        stream = self._expanded(T0, self.pressure(T0))
        ratio = flow.density_ratio(stream, errors="nan")
        if not can_condense(self.gas):
            return ratio
        return np.where(flow.condensation_margin(stream.state, errors="nan") < 0, np.nan, ratio)

    def can_match(self, target: Array) -> Mask:
        """Whether each reaches its target as a cold tunnel, with every state inside the gas's model."""
        # The pressure moves the ratio little, so a table at one pressure rules most of them out quickly.
        rough = Tunnels(self.gas, self.mach, np.full(len(target), BAR)).table(_HOTTEST_ADVISED)[1]
        gaps = rough / target[:, None] - 1
        is_near = (gaps < _BY_PRESSURE).any(axis=1) & (gaps > -_BY_PRESSURE).any(axis=1)
        matches = np.zeros(len(target), bool)
        if is_near.any():
            matches[is_near] = self.taking(np.flatnonzero(is_near))._is_sound_at(target[is_near])
        return matches

    def _is_sound_at(self, target: Array) -> Mask:
        T0 = first_crossing(self.density_ratio, target, *self.table(_HOTTEST_ADVISED))
        reservoir = quiet_state(self.gas, "nan", T=T0, p=self.pressure(T0))
        stream = flow.expand(reservoir, mach=self.mach, errors="nan")
        is_sound = np.isfinite(T0)
        for state in (reservoir, stream.state, flow.normal_shock(stream, errors="nan").state):
            is_sound[list(cautions_by_element(state))] = False
        return is_sound

    def table(self, hottest_T0: float = np.inf) -> tuple[Array, Array]:
        """For each tunnel, a row of T0 and one of ratios. Only the hottest unbroken stretch is kept."""
        rows = np.arange(len(self.mach))
        coldest, top = self.gas.T_range
        T0 = np.tile(np.geomspace(coldest, min(top, hottest_T0), _TEMPERATURES), (len(rows), 1))
        ratios = self.taking(np.repeat(rows, _TEMPERATURES)).density_ratio(T0.ravel()).reshape(T0.shape)
        is_sound, columns = np.isfinite(ratios), np.arange(_TEMPERATURES)
        hottest = np.where(is_sound, columns, -1).max(axis=1)
        gap = np.where(~is_sound & (columns < hottest[:, None]), columns, -1).max(axis=1)
        ratios[columns <= gap[:, None]] = np.nan
        edge = last_good(
            lambda T: np.isfinite(self.density_ratio(T)), T0[rows, gap + 1], T0[rows, np.maximum(gap, 0)]
        )
        T0[rows, np.maximum(gap, 0)], ratios[rows, np.maximum(gap, 0)] = edge, self.density_ratio(edge)
        return T0, ratios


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


def _first_to_match(tunnels: Tunnels, target: Array, rows: Index, changes: Array) -> dict[int, str]:
    """By row, the advice of the first of these changes of Mach number with which some test gas matches."""
    gases = list(dict.fromkeys([tunnels.gas, *map(catalog.gas, _TEST_GASES)]))
    mach, tried = tunnels.mach[rows, None] + changes, np.repeat(rows, len(changes))
    supersonic = np.where(mach > 1, mach, np.nan).ravel()
    matches = np.column_stack(
        [tunnels.taking(tried, gas, supersonic).can_match(target[tried]) for gas in gases]
    )
    advice = {}
    for row, machs, of_row in zip(rows, mach, matches.reshape(*mach.shape, -1), strict=True):
        for change, gas in np.argwhere(of_row)[:1]:
            advice[int(row)] = f"{gases[gas].name} reaches it at Mach {machs[change]:g}"
    return advice


def _other_tunnels(tunnels: Tunnels, target: Array, wanted: Mask) -> dict[int, str]:
    """By index, a tunnel that does match: at the same Mach number if there is one, or else the nearest."""
    advice: dict[int, str] = {}
    for changes in (np.zeros(1), _MACH_CHANGES):
        if rows := [i for i in np.flatnonzero(wanted).tolist() if i not in advice]:
            advice |= _first_to_match(tunnels, target, rows, changes)
    return advice


def _matching_T0(run: Run, tunnels: Tunnels, target: Array) -> Array:
    grid, ratios = tunnels.table()
    T0 = first_crossing(tunnels.density_ratio, target, grid, ratios)
    missed = np.isnan(T0) & (target > 0) & (tunnels.mach > 0)
    others, name = _other_tunnels(tunnels, target, missed), tunnels.gas.name

    def reason(i: int) -> Reason:
        advice = others.get(i, "no cold tunnel of our test gases reaches it near this Mach number")
        words = f"the flight's density ratio of {target[i]:.4g} is out of reach: "
        words += f"at Mach {tunnels.mach[i]:g}, {name}"
        if np.isnan(ratios[i]).all():
            return Reason(f"{words} has no reservoir whose flow stays a gas; {advice}", "gas", target[i])
        ends = [int(np.nanargmin(ratios[i])), int(np.nanargmax(ratios[i]))]
        least, most = (f"{ratios[i, j]:.4g} (T0 = {grid[i, j]:.4g} K)" for j in ends)
        return Reason(
            f"{words} gives {least} to {most}; {advice}",
            "gas",
            target[i],
            np.clip(target[i], *ratios[i, ends]),
        )

    run.fail(missed, reason)
    return T0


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
    T0 = _matching_T0(run, tunnels, target)
    reservoir = quiet_state(gas, run.log, T=T0, p=tunnels.pressure(T0))
    run.add(reservoir=reservoir)
    stream = run.group(NozzleInputs).add_to(run, reservoir, Target("mach", mach), run.log)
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
    errors: Errors | None = None,
) -> EntryConditions:
    """Find the reservoir temperature at which a tunnel's shock has the density ratio of a flight.

    A blunt body's pressures and shock shape depend mainly on that ratio, which is 10 to 25 in an entry and at
    most 6 in cold air. Give the flight as a Stream; or its `velocity`, with an `altitude` or an atmosphere.
    Give the tunnel's `mach`, and its `p0` or `unit_reynolds`. The flight is taken to be in equilibrium, and
    its heating is not matched. If several temperatures match, the coldest that does not condense is taken.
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


def flight_ratios(atmosphere: State, speeds: Array) -> Array:
    """The density ratios; NaN where the shocked gas is beyond its model's range."""
    behind = flow.normal_shock(flow.Stream(atmosphere, speeds, errors="nan"), errors="nan").state
    return np.where(behind.gas.T_range[1] >= behind.T, behind.rho / atmosphere.rho, np.nan)


def _fastest(atmosphere: State) -> float:
    """The speed at which the shocked gas reaches the top of its range, from the shock's conservation laws."""
    gas, speed, volume_ratio = atmosphere.gas, 10 * atmosphere.a, 0.1
    for _ in range(8):
        behind = trial(
            gas, T=gas.T_range[1], p=atmosphere.p + atmosphere.rho * speed**2 * (1 - volume_ratio)
        )[0]
        volume_ratio = min(atmosphere.rho / behind.rho, 0.5)
        speed = np.sqrt(2 * (behind.h - atmosphere.h) / (1 - volume_ratio**2))
    return speed if speed < _FASTEST else _FASTEST


def _tabulated(atmosphere: State) -> tuple[Array, Array]:
    """Speeds and their ratios, with each peak and dip among them, so that no two close answers are lost."""
    slowest, fastest = 1.001 * atmosphere.a, _fastest(atmosphere) * (1 - 1e-5)
    speeds = np.geomspace(slowest, fastest, max(round(np.log(fastest / slowest) / np.log(_SPEED_STEP)), 2))
    ratios = flight_ratios(atmosphere, speeds)
    slopes = np.diff(ratios)
    turns = speeds[1:][np.flatnonzero(slopes[:-1] * slopes[1:] < 0)]
    for step in np.log(_SPEED_STEP) * np.array([1, 0.2, 0.02]):  # to the top of the parabola through three
        below, middle, above = flight_ratios(atmosphere, np.outer(np.exp([-step, 0, step]), turns))
        turns = turns * np.exp(
            step * np.nan_to_num(np.clip((below - above) / (2 * (below + above - 2 * middle)), -1, 1))
        )
    speeds = np.r_[speeds, turns]
    ratios, order = np.r_[ratios, flight_ratios(atmosphere, turns)], np.argsort(speeds)
    return speeds[order], ratios[order]


def entry_speeds(stream: flow.Stream, atmosphere: State) -> tuple[float, ...]:
    """Give every flight speed that a tunnel's run stands for, by the density ratio across a normal shock.

    In flight the ratio rises while a reaction absorbs heat, and falls once that is complete, so several
    speeds can have the same ratio. The flight is taken to be in equilibrium.

    Parameters
    ----------
    stream : Stream
        The tunnel's free stream; a single one.
    atmosphere : State
        The gas that is flown through, such as `tunnelgas.atmosphere(60e3)`; a single state.

    Returns
    -------
    tuple of float
        The speeds [m/s], rising. There are none if the ratio is not met within the shocked gas's range.

    Raises
    ------
    InputError
        If either is an array, or the stream is subsonic.

    Warns
    -----
    RangeWarning
        If the tunnel's shock or a flight's is outside the gas's model.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> run = tg.facility.tunnel(tg.gas("C2F6"), p0=15e6, T0=589, mach=6)
    >>> [round(speed) for speed in tg.facility.entry_speeds(run.free_stream, tg.atmosphere(60e3))]
    [7264, 9305, 12867, 17485]
    """
    for name, state in (("stream", require_stream(stream)), ("atmosphere", require_state(atmosphere))):
        if state.shape or not state.T > 0:
            raise InputError(f"`{name}` must be a single one that is not NaN; index an array", name)
    with quietly():
        behind = flow.normal_shock(stream).state
        target, (speeds, ratios) = behind.rho / stream.state.rho, _tabulated(atmosphere)
        cells = np.flatnonzero((ratios[:-1] - target) * (ratios[1:] - target) < 0)[:, None] + np.arange(2)
        found = first_crossing(
            lambda x: flight_ratios(atmosphere, x), np.full(len(cells), target), speeds[cells], ratios[cells]
        )
        found = found[np.isfinite(found)]
        in_flight = flow.normal_shock(flow.Stream(atmosphere, found)).state
    if cautions := [*cautions_of(behind), *cautions_of(in_flight)]:
        warn("; ".join(cautions))
    return tuple(found.tolist())
