"""Ducts with friction or heat, and a nozzle against a back pressure."""

from dataclasses import dataclass

import numpy as np

from .._base.arrays import ArrayLike, FloatOrArray, Value, flatten, read_only
from .._base.errors import Errors, Faults, Reason, ReasonLog, quietly
from .._gas import cautions_by_element, warn_about
from .._kernels.flow import ducts
from .._kernels.flow.problem import CHOKES, OUT_OF_BOUNDS, OUT_OF_REACH
from .._solvers import why_liquid, would_be_liquid
from .._state import State
from ._messages import Messages
from ._nozzle import expand, stagnation, throat
from ._shocks import normal_shock
from ._solving import Solver, require_state, solve
from ._stream import Stream, flat_station, merged, require_stream, shaped_station

# A wall's layer separates where its pressure falls below this share of the pressure behind the nozzle:
# Summerfield's rule (Jet Propulsion 24, 319, 1954), which we have at second hand.
SEPARATION = 0.4


def _through_duct(
    solver: Solver, stream: Stream, name: str, load: ArrayLike, unit: str, errors: Errors
) -> Stream:
    messages: Messages = {
        OUT_OF_BOUNDS: lambda case: Reason("the stream must be moving", "stream", case.given.velocity, 0),
        CHOKES: lambda case: (
            f"{name} = {case.given.target:g}{unit} is above {case.outcome.limit:g}{unit}, "
            "which chokes the flow"
        ),
        OUT_OF_REACH: lambda case: (
            f"{name} = {case.given.target:g}{unit} is beyond {case.outcome.limit:g}{unit}, "
            f"past which {case.start.gas.name} has no gas state"
        ),
    }
    inlet = require_stream(stream)
    outlet = solve(solver, inlet, errors, velocity=stream.velocity, name=name, target=load, messages=messages)
    return Stream._of(outlet.warn())


def fanno(stream: Stream, friction: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """Follow a flow along an insulated duct of constant area, with wall friction.

    Friction drives the flow towards Mach 1, from either side.

    Parameters
    ----------
    stream : Stream
        The flow at the inlet.
    friction : float or array_like
        Darcy's friction factor times the duct's length over its diameter, f L/D. Darcy's factor is four times
        Fanning's.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow at the outlet.

    Raises
    ------
    InputError
        If the friction is more than chokes the flow. The error's `limit` is the friction that does.

    Warns
    -----
    RangeWarning
        If the outlet is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> inlet = tg.flow.Stream(tg.gas("N2").state(T=300, p=20e6), mach=0.2)
    >>> round(tg.flow.fanno(inlet, 8).state.p / 1e6, 2)
    11.72
    """
    return _through_duct(ducts.fanno, stream, "friction", friction, "", errors)


def rayleigh(stream: Stream, heat: ArrayLike, *, errors: Errors = "raise") -> Stream:
    """Follow a flow along a duct of constant area and no friction, in which it is heated or cooled.

    Heat drives the flow towards Mach 1, from either side, and cooling drives it away.

    Parameters
    ----------
    stream : Stream
        The flow at the inlet.
    heat : float or array_like
        The heat added [J/kg]; negative for cooling.
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    Stream
        The flow at the outlet.

    Raises
    ------
    InputError
        If the heat is more than chokes the flow, or takes it out of the gas's model. The error's `limit` is
        the heat that does.

    Warns
    -----
    RangeWarning
        If the outlet is outside the model's range, or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> inlet = tg.flow.Stream(tg.gas("Air").state(T=2000, p=1e5), mach=0.2)
    >>> round(tg.flow.rayleigh(inlet, 5e6).state.T)
    3851
    """
    return _through_duct(ducts.rayleigh, stream, "heat", heat, " J/kg", errors)


@dataclass(frozen=True)
class NozzleExit:
    """What `back_pressure` finds.

    Parameters
    ----------
    regime : str or numpy.ndarray of str
        "subsonic" if the throat is not choked; "shock" if a normal shock stands in the nozzle; "overexpanded"
        or "underexpanded" if the exit is supersonic, below or above the back pressure; "separated" if it is
        so far overexpanded that the flow leaves the wall. It is "" where an element has failed.
    shock_area_ratio : float or numpy.ndarray
        The area over the throat's at which the shock stands; NaN in the other regimes.
    exit : Stream
        The flow in the exit's plane; NaN if it has separated.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> reservoir = tg.gas("N2").state(T=500, p=1e6)
    >>> tg.flow.back_pressure(reservoir, 3, 1e5).regime
    'overexpanded'
    """

    regime: Value
    shock_area_ratio: FloatOrArray
    exit: Stream


def _flat_exit(reservoir: State, ratio: Value, p: Value, log: ReasonLog) -> NozzleExit:
    """Three pressures at the exit part the regimes."""
    slow = expand(reservoir, area_ratio=ratio, supersonic=False, errors=log)
    is_subsonic, fast_log, shock_log = p >= slow.state.p, ReasonLog(), ReasonLog()
    fast = expand(reservoir, area_ratio=ratio, errors=fast_log)
    shocked = Stream._of(
        solve(ducts.behind_nozzle_shock, slow.state, shock_log, velocity=slow.velocity, target=p)
    )
    # The stagnation pressure that is left says how strong the shock was.
    ahead = expand(
        reservoir,
        pitot=np.minimum(stagnation(shocked, errors=shock_log).p, reservoir.p * (1 - 1e-12)),
        errors=shock_log,
    )
    throat_flux = throat(reservoir, errors="nan").mass_flux
    shock_ratio = throat_flux / ahead.mass_flux
    p_behind_exit = normal_shock(
        Stream(fast.state, np.maximum(fast.velocity, fast.state.a), errors="nan"), errors="nan"
    ).state.p
    has_shock = ~is_subsonic & np.where(
        p_behind_exit > 0, p >= p_behind_exit, (shocked.mach < 1) & (shock_ratio <= ratio)
    )
    for i, caution in cautions_by_element(ahead.state).items():
        shock_log.note(i, f"ahead of the shock: {caution}")
    # A flow that would leave its model before the exit may separate before it does.
    least_p = SEPARATION * p
    leaving = expand(reservoir, p=np.where(is_subsonic, np.nan, least_p), errors="nan")
    leaving_ratio = throat_flux / leaving.mass_flux
    is_separated = ~has_shock & (leaving.mach > 1) & (leaving_ratio < ratio)
    is_doubtful = has_shock & (ahead.state.p < least_p)
    for i in np.flatnonzero(is_separated | is_doubtful).tolist():
        words = f"the flow separates from the wall near an area ratio of {max(leaving_ratio[i], 1):.3g}, "
        words += f"where its pressure is {SEPARATION:g} of the back pressure, so "
        log.note(
            i, words + ("a real nozzle has no such shock" if has_shock[i] else "the exit has no one state")
        )
    log.take(shock_log, has_shock)
    log.take(fast_log, ~(is_subsonic | has_shock | is_separated))
    unchoked = expand(reservoir, p=np.where(is_subsonic, p, reservoir.p), errors=log)
    cases = [is_subsonic, has_shock, is_separated, p >= fast.state.p]
    regime = np.select(cases, ["subsonic", "shock", "separated", "overexpanded"], "underexpanded").astype(
        object
    )
    at_exit = merged(is_subsonic, unchoked, merged(has_shock, shocked, fast))
    return NozzleExit(regime, read_only(np.where(has_shock, shock_ratio, np.nan), p.shape), at_exit)


def back_pressure(
    reservoir: State, area_ratio: ArrayLike, p: ArrayLike, *, errors: Errors = "raise"
) -> NozzleExit:
    """Find how a converging and diverging nozzle runs against the pressure behind it.

    The flow is one-dimensional. By Summerfield's rule, it separates from the wall where its pressure falls
    below 0.4 of the back pressure. A normal shock in the nozzle is the textbook's, even past that place.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle.
    area_ratio : float or array_like
        The exit's area over the throat's.
    p : float or array_like
        The back pressure [Pa].
    errors : {"raise", "nan"}, default "raise"
        With "nan", an element that has no solution is NaN, and the rest are intact.

    Returns
    -------
    NozzleExit
        The `regime`, the `shock_area_ratio` and the flow at the `exit`.

    Raises
    ------
    InputError
        If the area ratio is below 1, or the back pressure is above the reservoir's.

    Warns
    -----
    RangeWarning
        If the flow separates, or the exit is outside the model's range or may condense.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> reservoir = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
    >>> nozzle = tg.flow.back_pressure(reservoir, 1.3, 8.2e5)
    >>> nozzle.regime, round(nozzle.shock_area_ratio, 3)
    ('shock', 1.034)
    """
    shape, (_, ratio, pressure) = flatten(reservoir=require_state(reservoir).T, area_ratio=area_ratio, p=p)
    faults, log = Faults(shape, errors), ReasonLog()
    faults.require("p", pressure, unit="Pa")
    at_rest = flat_station(reservoir, shape)
    faults.add(would_be_liquid(at_rest), lambda i: Reason(why_liquid(at_rest, i), "reservoir"))
    with quietly():
        found = _flat_exit(at_rest, ratio, pressure, log)
    faults.add(np.isin(np.arange(len(ratio)), list(log.failures)), log.failures.__getitem__)
    faults.settle()
    cautions = faults.caution(
        np.isin(np.arange(len(ratio)), list(log.cautions)), lambda i: "; ".join(log.cautions[i])
    )
    at_exit = shaped_station(found.exit, ~faults.failed & (found.regime != "separated"), shape)
    warn_about(at_exit.state, also=cautions)
    regime = np.where(faults.failed, "", found.regime).reshape(shape)[()]
    return NozzleExit(
        regime, read_only(np.where(faults.failed, np.nan, found.shock_area_ratio), shape), at_exit
    )
