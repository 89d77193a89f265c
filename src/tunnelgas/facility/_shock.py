"""A shock alone, as in flight."""

import functools

from .. import flow
from .._base.arrays import ArrayLike
from .._base.errors import Errors, InputError, Reason, ReasonLog
from .._base.machines import SHOCK, STATE, in_backticks
from .._gas import Gas
from .._solvers import quiet_state
from .._state import State
from ._article import TestArticle
from ._probe import SONIC, add_table_ratios, air_at, cold_enthalpy, rest_of, shock_ratios
from ._results import ShockConditions
from ._run import Run, gas_of, work


def _state_ahead(run: Run) -> State:
    given = run.given
    inputs = {name: getattr(given, name) for name in STATE}
    names = [name for name, values in inputs.items() if values is not None]
    if isinstance(given.gas, Gas) and given.altitude is not None:
        return air_at(run, given.gas, given.altitude)
    if not isinstance(given.gas, Gas):
        if names := [*names, *(() if given.altitude is None else ("altitude",))]:
            raise InputError(f"`gas` is a State, so it does not go with `{names[0]}`", names[0])
        return run.fill("gas", given.gas, None, None, flows=True)
    if len(names) != 2:
        raise InputError(f"give exactly two of {in_backticks(STATE)}", names[-1] if len(names) > 2 else None)
    return quiet_state(given.gas.unburnt, run.log, **inputs)


def _solve(run: Run) -> None:
    given, article = run.given, run.group(TestArticle)
    into, state = given.into or gas_of("gas", given.gas), _state_ahead(run)
    log = run.log.renaming(stream="velocity") if given.mach is None else run.log
    if given.frozen:
        run.refuse("`frozen` holds the composition through the shock", into=given.into)
        if not into.reacts:
            run.refuse(f"{into.name} does not react", frozen=True)
        state = state.frozen()
        into = state.gas
    ahead = flow.Stream(state, given.velocity, mach=given.mach, errors=log)
    run.add(free_stream=ahead)
    if given.mach is not None:
        run.fail(given.mach < SONIC, lambda i: _subsonic(ahead.mach[i], state.a[i]))
    turned = None
    if article.deflection is not None or given.angle is not None:
        turned = flow.oblique_shock(
            ahead,
            deflection=article.deflection,
            angle=given.angle,
            strong=given.strong,
            into=into,
            errors=log,
        )
        run.add(density_ratio=turned.state.rho / state.rho, angle=turned.angle, deflection=turned.deflection)
    behind = turned or flow.normal_shock(ahead, into=into, errors=log)
    if not turned:
        run.add(**shock_ratios(ahead, behind))
    too_hot = ReasonLog()  # as behind a weak shock at entry speeds, which is no fault of that shock
    stagnation = flow.stagnation(behind, errors=too_hot if turned else run.log)
    run.add(post_shock=behind, stagnation=stagnation)
    for i, reason in too_hot.failures.items():
        run.log.note(i, str(reason))
    article.add_to(run, ahead, into, turned)
    rest = functools.cache(lambda: rest_of(ahead))
    add_table_ratios(run, state, behind.state, rest, stagnation)
    run.add(area_ratio=lambda: flow.area_ratio(ahead, errors="nan") + 0 * rest()[0])
    run.add(h0=ahead.total_enthalpy - cold_enthalpy(into))


def _subsonic(mach: float, sound_speed: float) -> Reason:
    return Reason(
        f"a shock needs a Mach number of 1 or more ({sound_speed:g} m/s); this one is {mach:g}",
        "mach",
        mach,
        1,
    )


def shock(
    gas: str | Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    h: ArrayLike | None = None,
    s: ArrayLike | None = None,
    u: ArrayLike | None = None,
    altitude: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    angle: ArrayLike | None = None,
    strong: bool = False,
    frozen: bool = False,
    into: str | Gas | None = None,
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
) -> ShockConditions:
    """Work a normal shock, or an oblique one, with any cone or nose in the same stream.

    Give the gas ahead as a State, or as a Gas with two of `T`, `p`, `rho`, `h`, `s` and `u`, or as air at an
    `altitude`; and give its `velocity` or `mach`. A `deflection` or an `angle` makes the shock oblique. A Gas
    that can burn meets the shock unburnt, and burns in it. Arrays broadcast.

    Parameters
    ----------
    gas : str, Gas or State
        The gas ahead of the shock.
    T : float or array_like, optional
        The temperature [K].
    p : float or array_like, optional
        The static pressure [Pa].
    rho : float or array_like, optional
        The density [kg/m3].
    h : float or array_like, optional
        The enthalpy [J/kg].
    s : float or array_like, optional
        The entropy [J/kg/K].
    u : float or array_like, optional
        The internal energy [J/kg].
    altitude : float or array_like, optional
        An altitude in the 1976 standard atmosphere, which fixes the gas's state [m].
    velocity : float or array_like, optional
        The free stream's velocity [m/s].
    mach : float or array_like, optional
        The free stream's Mach number.
    angle : float or array_like, optional
        An oblique shock's angle to the oncoming flow [rad].
    strong : bool, default False
        Take the steeper of the two shocks that give the deflection. It goes with `deflection`.
    frozen : bool, default False
        Keep the composition that the gas has ahead of the shock.
    into : str or Gas, optional
        The gas that the test gas becomes behind the shock, such as one that reacts.
    cone : float or array_like, optional
        The half-angle of a sharp cone in the stream, or of a capsule's [rad].
    deflection : float or array_like, optional
        The angle by which an oblique shock turns the flow [rad].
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
    ShockConditions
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
    >>> run = tg.facility.shock("CO2", T=250, p=100, velocity=4000)
    >>> round(run.post_shock.state.T), round(run.density_ratio, 1)
    (3022, 19.6)
    """
    return work(SHOCK, _solve, ShockConditions, **locals())
