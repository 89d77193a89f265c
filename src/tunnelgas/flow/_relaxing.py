"""Nozzles that freeze, and the gas that relaxes behind a shock."""

import numpy as np

from .._base.arrays import Array, ArrayLike, as_float, as_floats
from .._base.errors import InputError, ReasonLog, is_within, out_of_range, quietly, warn
from .._base.quantities import QUANTITIES
from .._gas import cautions_by_element
from .._state import State
from ._passage import cautions_of, passage_of
from ._profile import FORMAT, Profile
from ._relaxation import Flows, Relaxation, Vibration
from ._solving import require_state
from ._stream import Stream, flat_station, require_stream
from .nozzles._contour import Nozzle

_BEHIND_SHOCK = np.r_[0, np.geomspace(1e-7, 1, 400)[:-1]]  # shares of the greatest x, at which rows are kept


def _number(name: str, value: ArrayLike) -> float:
    number, valid = as_float(name, value), QUANTITIES[name].valid
    if not is_within(np.array(number), valid):
        raise InputError(out_of_range(f"`{name}`", number, valid))
    return number


def _factor(rates: Relaxation, rate_factor: ArrayLike, time: ArrayLike | None) -> float:
    return rates.factor(
        _number("rate_factor", rate_factor), None if time is None else _number("relaxation_time", time)
    )


def _require_single(state: State, argument: str) -> None:
    if state.shape or not state.T > 0:
        words = f"the `{argument}` of a relaxing flow must be a single state that is not NaN"
        raise InputError(f"{words}; index an array, or use tunnelgas.facility", argument)


def _profile(rates: Relaxation, flows: Flows, places: Array, x: Array, log: ReasonLog) -> Profile:
    """Of the one flow, with its error or its warning."""
    if log.failures:
        raise InputError(log.failures[0])
    stream = flows.stream[0, np.searchsorted(places, x.ravel())]
    for i, words in list(cautions_by_element(stream.state).items())[-1:]:
        log.note(0, f"at x = {x.flat[i]:g} m, {words}")
    rates.note_ionization(flows.rows, log)
    if log.cautions:
        warn("; ".join(log.cautions[0]))
    profile = Profile(rates.gas, rates.groups, places, flows.rows[0], x, FORMAT)
    if x.ndim == 1:
        profile._stream = stream
    return profile


def relaxing_expansion(
    reservoir: State,
    nozzle: Nozzle,
    *,
    vibration: Vibration | None = None,
    rate_factor: float = 1.0,
    relaxation_time: float | None = None,
) -> Profile:
    """Follow a gas through a nozzle, with its reactions and its vibration at finite rates.

    By default each molecule has its own vibrational temperature, but a Cantera gas has one temperature.

    Parameters
    ----------
    reservoir : State
        The gas at rest ahead of the nozzle; a single state.
    nozzle : Nozzle
        The contour.
    vibration : {"separate", "shared", "equilibrium"}, optional
        Whether each molecule has its own vibrational temperature, they share one, or vibration stays in
        equilibrium.
    rate_factor : float, default 1.0
        A factor on every rate of reaction and relaxation. The rates are uncertain threefold.
    relaxation_time : float, optional
        The vibrational relaxation time at 1 atm [s], for a gas that does not react, such as CF4. C2F6 and R12
        have their own.

    Returns
    -------
    Profile
        The flow at the nozzle's own x.

    Raises
    ------
    InputError
        If the gas has no rates, or the flow cannot be integrated, or fails to keep its mass, energy,
        elements or momentum, or loses entropy.
        Also if the contour's points are too rounded or noisy to fix the flow to 1 %.

    Warns
    -----
    RangeWarning
        If over 1 % of the gas is electrons, the rates lack species that matter, a state is outside the
        model's range, or the contour has no converging part.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> nozzle = tg.flow.Nozzle.conical(0.02, 0.12, 100)
    >>> run = tg.flow.relaxing_expansion(tg.gas("N2").state(T=2500, p=2e6), nozzle)
    >>> round(run.stream().state.T), round(run.Tv['N2'][-1].item(), -1)
    (245, 2180.0)
    """
    rates, log = Relaxation(require_state(reservoir).gas, vibration, "separate"), ReasonLog()
    factor = _factor(rates, rate_factor, relaxation_time)
    if not isinstance(nozzle, Nozzle):
        words = f"`nozzle` must be a Nozzle, such as Nozzle.conical(0.02, 0.12, 100), not {nozzle!r}"
        raise InputError(words, "nozzle")
    _require_single(reservoir, "reservoir")
    for caution in cautions_of(nozzle._wall):
        log.note(0, caution)
    with quietly():
        passage = passage_of(nozzle._wall, at_its_points=True)
        flows = rates.expansions(flat_station(reservoir, ()), passage, factor, log)
    return _profile(rates, flows, passage.places, nozzle.x, log)


def relaxing_shock(
    stream: Stream,
    x: ArrayLike,
    *,
    vibration: Vibration | None = None,
    rate_factor: float = 1.0,
    relaxation_time: float | None = None,
) -> Profile:
    """Follow a gas behind a standing normal shock, in whose jump nothing relaxes.

    By default the molecules share one vibrational temperature.

    Parameters
    ----------
    stream : Stream
        The oncoming flow; a single one.
    x : float or array_like
        The distances behind the shock [m].
    vibration : {"separate", "shared", "equilibrium"}, optional
        Whether each molecule has its own vibrational temperature, they share one, or vibration stays in
        equilibrium.
    rate_factor : float, default 1.0
        A factor on every rate of reaction and relaxation. The rates are uncertain threefold.
    relaxation_time : float, optional
        The vibrational relaxation time at 1 atm [s], for a gas that does not react, such as CF4. C2F6 and R12
        have their own.

    Returns
    -------
    Profile
        The flow at those distances.

    Raises
    ------
    InputError
        If the gas has no rates, or the flow cannot be integrated, or fails to keep its mass, energy,
        elements or momentum, or loses entropy.

    Warns
    -----
    RangeWarning
        If over 1 % of the gas is electrons, the rates lack species that matter, or a state is outside the
        model's range.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> stream = tg.flow.Stream(tg.gas("N2").state(T=300, p=100), velocity=4000)
    >>> tg.flow.relaxing_shock(stream, [0, 0.1]).T.round(-2)
    array([7800., 6200.])
    """
    rates, log = Relaxation(require_stream(stream).gas, vibration, "shared"), ReasonLog()
    factor, x = _factor(rates, rate_factor, relaxation_time), as_floats("x", x)
    if not (x.size and np.all((x >= 0) & (x < np.inf))):
        raise InputError("`x` must be one or more finite distances behind the shock, 0 or more", "x")
    _require_single(stream.state, "stream")
    places = np.union1d(x.max() * _BEHIND_SHOCK, x)
    with quietly():
        flows = rates.shocks(flat_station(stream, ()), places, factor, log)
    return _profile(rates, flows, places, x, log)
