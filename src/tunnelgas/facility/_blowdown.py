"""A tank that empties through a choked throat."""

from typing import Literal, NamedTuple

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.constants import ATMOSPHERE
from .._base.errors import Errors, Reason, ReasonLog
from .._base.machines import BLOWDOWN
from .._gas import Gas, cautions_by_element
from .._solvers import quiet_state, resting_state
from .._state import State
from ._results import BlowdownConditions
from ._run import Run, work

_POINTS = 65  # evenly spaced in ln p; an odd number, for Simpson's rule
_AT_ONCE = 2000  # conditions, since each has that many states while it is worked
_LEAST_CROSSINGS = 10  # of the tank by sound during a run, for its pressure to be the same throughout


def _require_falling(run: Run, p: Array, until: Array, p0: Array | None) -> None:
    run.fail(
        until >= p,
        lambda i: Reason(
            f"`until` = {until[i]:g} Pa must be below the tank's {p[i]:g} Pa", "until", until[i], p[i]
        ),
    )
    if p0 is not None:
        run.fail(
            p0 > until,
            lambda i: Reason(
                f"`p0` = {p0[i]:g} Pa must be at most `until`, {until[i]:g} Pa, as a regulator only "
                "lowers the pressure",
                "p0",
                p0[i],
                until[i],
            ),
        )


class _Emptying(NamedTuple):
    """For each condition, a row of the first four along the run, and one number of each other."""

    t: Array
    p: Array
    T: Array
    mass: Array
    mass_flow: Array
    least_throat_p: Array
    heater_power: Array


def _report(run: Run, first: int, log: ReasonLog, p: Array, places: dict[str, State]) -> None:
    """Of all the points of a run, the first failure, and the last warning about each place."""
    for point in sorted(log.failures):
        i, last = point // _POINTS, p[point - 1] if point % _POINTS else np.nan
        words = f"{places['in the tank'].gas.name} cannot stay a gas in the tank and through the throat"
        words += f" once the tank is below {last:g} Pa; raise `until`, or" if last > 0 else ";"
        run.log.fail(first + i, Reason(f"{words} heat the gas", "until", p[(i + 1) * _POINTS - 1], last))
    for place, state in places.items():
        last_cautions = {point // _POINTS: words for point, words in cautions_by_element(state).items()}
        for i, caution in last_cautions.items():
            run.log.note(first + i, f"{place}: {caution}")


def _empty(run: Run, start: State, heated: State | None, some: slice) -> _Emptying:
    """dt = -volume d(rho) / mass flow, where d(rho) = p d(ln p) / c^2 along the tank's process."""
    from scipy.integrate import cumulative_simpson

    given, log = run.given, ReasonLog()
    rows = np.repeat(np.arange(run.size)[some], _POINTS)
    first, volume = start[rows], given.volume[rows]
    area = np.pi / 4 * given.throat_diameter[rows] ** 2
    if given.discharge_coefficient is not None:
        area *= given.discharge_coefficient[rows]
    fall = np.log(first.p / given.until[rows])
    p = first.p * np.exp(-fall * np.resize(np.linspace(0, 1, _POINTS), len(rows)))
    if given.process == "isothermal":
        tank = resting_state(first.gas, log, p=p, T=first.T)
        c_squared = tank.dp_drho
    else:
        tank = resting_state(first.gas, log, p=p, s=first.s)
        c_squared = tank.a**2
    if heated is not None:
        supply = heated[rows]
    else:
        supply = tank if given.p0 is None else quiet_state(first.gas, log, p=given.p0[rows], h=tank.h)
    throat = flow.throat(supply, errors=log)
    _report(run, some.start, log, p, {"in the tank": tank, "at the throat": throat.state})

    def by_run(values: Array) -> Array:
        return values.reshape(-1, _POINTS)

    mass_flow = throat.mass_flux * area
    slowness = by_run(volume * p * fall / (c_squared * mass_flow))
    return _Emptying(
        t=cumulative_simpson(slowness, dx=1 / (_POINTS - 1), initial=0),
        p=by_run(p),
        T=by_run(tank.T),
        mass=by_run(volume * tank.rho),
        mass_flow=by_run(mass_flow)[:, 0],
        least_throat_p=by_run(throat.state.p)[:, -1],
        heater_power=by_run(mass_flow * (supply.h - tank.h)).max(axis=1),
    )


def _empty_in_pieces(run: Run, start: State, heated: State | None) -> _Emptying:
    whole = _Emptying(*np.empty((4, run.size, _POINTS)), *np.empty((3, run.size)))
    for first in range(0, run.size, _AT_ONCE):
        some = slice(first, first + _AT_ONCE)
        for array, piece in zip(whole, _empty(run, start, heated, some), strict=True):
            array[some] = piece
    return whole


def _solve(run: Run) -> None:
    given, heated = run.given, None
    start, volume = run.fill("state", given.state, given.T, given.p), given.volume
    _require_falling(run, start.p, given.until, given.p0)
    if given.T0 is not None:
        heated = resting_state(start.gas, run.log.renaming(T="T0", p="p0"), T=given.T0, p=given.p0)
    found = _empty_in_pieces(run, start, heated)
    t, mass, least = found.t, found.mass, found.least_throat_p
    end = quiet_state(start.gas, "nan", T=found.T[:, -1], rho=mass[:, -1] / volume)
    run.values |= {"tank": start, "end": end}  # whose warnings have been reported
    run.add(run_time=t[:, -1], mass_flow=found.mass_flow, mass_used=mass[:, 0] - mass[:, -1])
    if heated is not None:
        run.add(reservoir=heated, heater_power=found.heater_power)
    run.add(t=t, p=found.p, T=found.T, mass=mass)
    crossing = np.cbrt(volume) / start.a
    run.caution(
        t[:, -1] < _LEAST_CROSSINGS * crossing,
        lambda i: (
            f"the tank is taken to empty evenly, but the run lasts only {t[i, -1]:.2g} s, and sound needs "
            f"{crossing[i]:.2g} s to cross it; check `throat_diameter`"
        ),
    )
    run.caution(
        least < ATMOSPHERE,
        lambda i: f"the throat is taken as choked, which it stays only if it exhausts below {least[i]:g} Pa",
    )


def blowdown(
    state: str | Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    volume: ArrayLike | None = None,
    throat_diameter: ArrayLike | None = None,
    until: ArrayLike | None = None,
    p0: ArrayLike | None = None,
    T0: ArrayLike | None = None,
    discharge_coefficient: ArrayLike | None = None,
    process: Literal["adiabatic", "isothermal"] = "adiabatic",
    errors: Errors | None = None,
) -> BlowdownConditions:
    """Empty a tank through a choked throat, and find how long that takes.

    Give the tank's gas as a State, or as a gas with its `T` and `p`; and its `volume`, the `throat_diameter`
    and the pressure `until` which it runs. A real tank lies between the two processes, and nearer the
    adiabatic one in a short run. `p0` adds a regulator, and `T0` a heater behind that, as a heavy-gas tunnel
    has. Arrays broadcast.

    Parameters
    ----------
    state : str, Gas or State
        The gas at rest before the run.
    T : float or array_like, optional
        The gas's temperature before the run [K].
    p : float or array_like, optional
        The gas's pressure before the run [Pa].
    volume : float or array_like
        The tank's volume [m3].
    throat_diameter : float or array_like
        The diameter of the throat [m].
    until : float or array_like
        The tank's pressure at which the run ends [Pa].
    p0 : float or array_like, optional
        The pressure that a regulator holds ahead of the throat [Pa]; by default there is no regulator.
    T0 : float or array_like, optional
        The temperature that a heater holds behind the regulator [K]; by default there is no heater. It goes
        with `p0`.
    discharge_coefficient : float or array_like, optional
        The throat's mass flow over that of an ideal throat; 1 by default.
    process : {"adiabatic", "isothermal"}, default "adiabatic"
        Whether the tank's gas cools as it expands, or its walls keep it at its temperature.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    BlowdownConditions
        The stations and numbers of each condition.

    Raises
    ------
    InputError
        If the pressures are out of order, or if the gas of a single condition leaves its model on the way.

    Warns
    -----
    RangeWarning
        Once a call, if a result is in doubt or a condition of an array has failed; see `status`.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> tank = tg.gas("N2").state(T=300, p=20e6)
    >>> run = tg.facility.blowdown(tank, volume=10, throat_diameter=0.05, until=5e6)
    >>> round(run.run_time, 2), round(run.end.T, 1)
    (22.17, 199.1)
    """
    return work(BLOWDOWN, _solve, BlowdownConditions, **locals())
