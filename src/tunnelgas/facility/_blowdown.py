"""A tank that empties through a choked throat."""

from typing import Literal

import numpy as np

from .. import flow
from .._base.arrays import Array, ArrayLike
from .._base.constants import ATMOSPHERE
from .._base.errors import Errors, Reason, ReasonLog
from .._base.machines import BLOWDOWN
from .._gas import Gas, cautions_by_element
from .._solvers import quiet_state
from .._state import State
from ._results import BlowdownConditions
from ._run import Run, work

_POINTS = 65  # evenly spaced in ln p; an odd number, for Simpson's rule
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


def _report(run: Run, log: ReasonLog, p: Array, places: dict[str, State]) -> None:
    """Of all the points of a run, the first failure, and the last warning about each place."""
    for point in sorted(log.failures):
        i, last = point // _POINTS, p[point - 1] if point % _POINTS else np.nan
        words = f"{places['in the tank'].gas.name} cannot stay a gas through the throat"
        words += f" once the tank is below {last:.4g} Pa; raise `until`, or" if last > 0 else ";"
        run.log.fail(i, Reason(f"{words} heat the tank", "until", p[(i + 1) * _POINTS - 1], last))
    for place, state in places.items():
        for i, caution in {
            point // _POINTS: words for point, words in cautions_by_element(state).items()
        }.items():
            run.log.note(i, f"{place}: {caution}")


def _solve(run: Run) -> None:
    """dt = -volume d(rho) / mass flow, where d(rho) = p d(ln p) / c^2 along the tank's process."""
    from scipy.integrate import cumulative_simpson

    given = run.given
    start, log = run.fill("state", given.state, given.T, given.p), ReasonLog()
    until, volume, area = given.until, given.volume, np.pi / 4 * given.throat_diameter**2
    _require_falling(run, start.p, until, given.p0)
    fall, rows = np.log(start.p / until), np.repeat(np.arange(run.size), _POINTS)
    first, p = start[rows], (start.p[:, None] * np.exp(-np.outer(fall, np.linspace(0, 1, _POINTS)))).ravel()
    is_isothermal = given.process == "isothermal"
    tank = (
        quiet_state(first.gas, log, p=p, T=first.T)
        if is_isothermal
        else quiet_state(first.gas, log, p=p, s=first.s)
    )
    supply = tank if given.p0 is None else quiet_state(first.gas, log, p=given.p0[rows], h=tank.h)
    throat = flow.throat(supply, errors=log)
    _report(run, log, p, {"in the tank": tank, "at the throat": throat.state})
    slowness = (p / (tank.dp_drho if is_isothermal else tank.a**2) / throat.mass_flux).reshape(-1, _POINTS)
    t = (volume * fall / area)[:, None] * cumulative_simpson(slowness, dx=1 / (_POINTS - 1), initial=0)
    mass = volume[:, None] * tank.rho.reshape(t.shape)
    run.values |= {"tank": start, "end": tank[_POINTS - 1 :: _POINTS]}  # whose warnings are reported above
    run.add(
        run_time=t[:, -1], mass_flow=throat.mass_flux[::_POINTS] * area, mass_used=mass[:, 0] - mass[:, -1]
    )
    run.add(t=t, p=p.reshape(t.shape), T=tank.T.reshape(t.shape), mass=mass)
    crossing = np.cbrt(volume) / start.a
    run.caution(
        t[:, -1] < _LEAST_CROSSINGS * crossing,
        lambda i: (
            f"the tank is taken to empty evenly, but the run lasts only {t[i, -1]:.2g} s, and sound needs "
            f"{crossing[i]:.2g} s to cross it; check `throat_diameter`"
        ),
    )
    least = throat.state.p[_POINTS - 1 :: _POINTS]
    run.caution(
        least < ATMOSPHERE,
        lambda i: (
            f"the throat is taken as choked, which it stays only if it exhausts below {least[i]:.4g} Pa"
        ),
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
    process: Literal["adiabatic", "isothermal"] = "adiabatic",
    errors: Errors | None = None,
) -> BlowdownConditions:
    """Empty a tank through a choked throat, and find how long that takes.

    Give the tank's gas as a State, or as a Gas with its `T` and `p`; and its `volume`, the `throat_diameter`
    and the pressure `until` which it runs. A real tank lies between the two processes, and nearer the
    adiabatic one in a short run. Arrays broadcast.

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
