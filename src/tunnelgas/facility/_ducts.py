"""A duct, and a nozzle against a back pressure, with a status for each condition."""

import numpy as np

from .. import flow
from .._base.arrays import ArrayLike
from .._base.errors import Errors, ReasonLog
from .._base.machines import BACK_PRESSURE, DUCT
from .._gas import Gas
from .._solvers import resting_state
from .._state import State
from ..flow._ducts import SEPARATION
from ._nozzle import NozzleInputs
from ._probe import cold_enthalpy
from ._results import BackPressureConditions, DuctConditions
from ._run import Run, work
from ._target import Target


def _solve_duct(run: Run) -> None:
    given = run.given
    log = run.log.renaming(stream="mach" if given.velocity is None else "velocity")
    inlet = flow.Stream(
        run.fill("gas", given.gas, given.T, given.p, flows=True), given.velocity, mach=given.mach, errors=log
    )
    if given.friction is None:
        outlet = flow.rayleigh(inlet, given.heat, errors=log)
    else:
        outlet = flow.fanno(inlet, given.friction, errors=log)
    run.add(inlet=inlet, exit=outlet, h0=outlet.total_enthalpy - cold_enthalpy(inlet.state.gas))


def duct(
    gas: str | Gas | State,
    *,
    T: ArrayLike | None = None,
    p: ArrayLike | None = None,
    velocity: ArrayLike | None = None,
    mach: ArrayLike | None = None,
    friction: ArrayLike | None = None,
    heat: ArrayLike | None = None,
    errors: Errors | None = None,
) -> DuctConditions:
    """Work a duct of constant area, with wall friction or with heat.

    This is `flow.fanno` or `flow.rayleigh`, with a status for each condition. Arrays broadcast.

    Parameters
    ----------
    gas : str, Gas or State
        The gas at the inlet.
    T : float or array_like, optional
        The inlet's temperature [K].
    p : float or array_like, optional
        The inlet's pressure [Pa].
    velocity : float or array_like, optional
        The inlet's velocity [m/s].
    mach : float or array_like, optional
        The inlet's Mach number.
    friction : float or array_like, optional
        Darcy's friction factor times the duct's length over its diameter.
    heat : float or array_like, optional
        The heat added to the flow [J/kg]; a negative one cools it.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    DuctConditions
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
    >>> run = tg.facility.duct("N2", T=300, p=20e6, mach=0.2, friction=8)
    >>> round(run.exit.state.T, 1)
    287.6
    """
    return work(DUCT, _solve_duct, DuctConditions, **locals())


def _freeze_exit(run: Run, reservoir: State, found: flow.NozzleExit) -> None:
    """A nozzle that flows full is a tunnel's. At finite rates its pressure is lower, so it may separate."""
    duct, back, log = run.group(NozzleInputs), run.given.p, ReasonLog()
    if duct.finite_rate is not None and not duct.finite_rate:
        run.refuse("`finite_rate` is turned off", throat_diameter=duct.throat_diameter, **duct.rate_options)
    is_full = np.isin(found.regime, ("overexpanded", "underexpanded"))
    target = Target("area_ratio", np.where(is_full, run.given.area_ratio, np.nan))
    _, relaxes, _, flows, relaxed = duct.expansion(reservoir, target, log)
    run.log.take(log, is_full)
    stays = ~(relaxes & is_full)
    if duct.finite_rate or duct.throat_diameter is not None or duct.half_angle is not None:
        words = "the flow is in equilibrium, as only a hot nozzle that flows full is taken at finite rates"
        run.caution(stays, lambda i: words)
    if not (flows and relaxed):
        return
    stream = flows.rates.stream(relaxed.ends, found.exit, stays)
    separates = ~stays & (stream.state.p < SEPARATION * back)
    cases = [stays, separates, stream.state.p <= back]
    regime = np.select(cases, [found.regime, "separated", "overexpanded"], "underexpanded")
    run.add(~separates, exit=stream)
    run.add(regime=regime.astype(object))
    run.caution(
        separates, lambda i: "the flow freezes and separates from the wall, so the exit has no one state"
    )
    duct.add_rates(run, flows, relaxed, stream.state.T)


def _solve_back_pressure(run: Run) -> None:
    given = run.given
    reservoir = resting_state(
        run.gas_alone(given.gas), run.log.renaming(T="T0", p="p0"), T=given.T0, p=given.p0
    )
    found = flow.back_pressure(reservoir, given.area_ratio, given.p, errors=run.log)
    run.add(
        reservoir=reservoir, exit=found.exit, regime=found.regime, shock_area_ratio=found.shock_area_ratio
    )
    _freeze_exit(run, reservoir, found)
    run.add(h0=reservoir.h - cold_enthalpy(reservoir.gas))


def back_pressure(
    gas: str | Gas,
    *,
    p0: ArrayLike | None = None,
    T0: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    p: ArrayLike | None = None,
    finite_rate: bool | None = None,
    throat_diameter: ArrayLike | None = None,
    half_angle: ArrayLike | None = None,
    errors: Errors | None = None,
) -> BackPressureConditions:
    """Work a nozzle against the pressure behind it.

    This is `flow.back_pressure`, with a status for each condition. It needs `p0`, `T0`, `area_ratio` and `p`.
    A hot nozzle that flows full runs at finite rates, as in `tunnel`. Arrays broadcast.

    Parameters
    ----------
    gas : str or Gas
        The test gas.
    p0 : float or array_like
        The reservoir pressure [Pa].
    T0 : float or array_like
        The reservoir temperature [K].
    area_ratio : float or array_like
        The exit's area over the throat's.
    p : float or array_like
        The back pressure [Pa].
    finite_rate : bool, optional
        Follow reactions and vibration through the nozzle at their finite rates; by default that is done in a
        contour, and wherever freezing could move T by 2 %. Turned off, it is in equilibrium.
    throat_diameter : float or array_like, optional
        The diameter of the throat, for a flow at finite rates [m]; by default 25 mm.
    half_angle : float or array_like, optional
        The half-angle of a conical nozzle, for a flow at finite rates [rad]; by default 7 degrees.
    errors : {"raise", "nan"}, optional
        What a condition with no solution does. By default a single one raises, and in an array it is NaN,
        with a warning and its reason in `status`.

    Returns
    -------
    BackPressureConditions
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
    >>> run = tg.facility.back_pressure("N2", p0=1e6, T0=500, area_ratio=3, p=[9.9e5, 1e5, 1e4])
    >>> run.regime.tolist()
    ['subsonic', 'overexpanded', 'underexpanded']
    """
    return work(BACK_PRESSURE, _solve_back_pressure, BackPressureConditions, **locals())
