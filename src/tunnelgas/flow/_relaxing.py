"""Nozzles that freeze, and the gas that relaxes behind a shock."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np

from .._base.arrays import Array, ArrayLike, as_float, as_floats
from .._base.errors import InputError, quietly, warn
from .._gas import Gas, cautions_by_element
from .._kernels.flow import relaxing
from .._models.frozen import FrozenModel
from .._models.kinetics import Borrowed, Lagging, count_of, mechanism_of, no_rates
from .._state import State
from ._contour import Nozzle
from ._march import Marcher, integrate_nozzle
from ._nozzle import throat
from ._profile import FLOW, Profile, stream_of
from ._shocks import normal_shock
from ._solving import require_state
from ._stream import Stream, require_stream

Vibration = Literal["separate", "shared", "equilibrium"]

_IONIZED, _LACKING = (
    0.01,
    0.01,
)  # electrons' mole fraction; and the error in T, or the mass, of species left out


def thawed(gas: Gas) -> Gas:
    while isinstance(gas._model, FrozenModel) and gas._recipe:
        gas = gas._recipe[1][0]
    return gas


class Relaxation:
    """One gas's rates, as a call has asked for them."""

    def __init__(
        self, gas: Gas, vibration: str | None, usual: str, rate_factor: Any, relaxation_time: Any
    ) -> None:
        self.gas = thawed(gas)
        self.mechanism = mechanism = mechanism_of(self.gas._model)
        self.groups = mechanism.groups(
            vibration or ("equilibrium" if isinstance(mechanism, Borrowed) else usual)
        )
        self.factor = as_float("rate_factor", rate_factor)
        self.cautions: list[str] = []
        if not 0 <= self.factor < np.inf:
            raise InputError(f"`rate_factor` = {self.factor:g} must be finite, and 0 or more")
        if isinstance(mechanism, Lagging):
            time = (
                mechanism.model.relaxation_time
                if relaxation_time is None
                else as_float("relaxation_time", relaxation_time)
            )
            if time is None:
                raise no_rates(mechanism.model, "; give its `relaxation_time` at 1 atm, if you know one")
            if not 0 < time < np.inf:
                raise InputError(f"`relaxation_time` = {time:g} s must be finite and above 0")
            self.factor /= time
        elif relaxation_time is not None:
            raise InputError(
                f"`relaxation_time` is for a gas that does not react; use `rate_factor` for {gas.name}"
            )

    def start(self, state: State, velocity: float) -> tuple[State, Array]:
        """The state on the mechanism's species, and its unknowns."""
        if state.shape or not state.T > 0:
            raise InputError(
                "a relaxing flow takes a single state that is not NaN; index an array, or use "
                "tunnelgas.facility"
            )
        mechanism, given = self.mechanism, state
        if state.gas.reacts and not isinstance(mechanism, Borrowed):
            state = Gas(mechanism.model)._unwarned("raise", p=state.p, h=state.h)
        moles = state.gas._model.moles(*state._flat_T_rho())
        amounts = (
            np.array([moles.get(name, [0])[0] for name in mechanism.species]) * mechanism.model.molar_mass
        )
        lost = (
            sum(x for name, x in state.mass_fractions.items() if name not in mechanism.species)
            if mechanism.species
            else 0
        )
        if lost > 1e-6:
            raise InputError(f"{lost:.2g} of the mass of {given.gas.name} is in species that have no rates")
        if abs(state.T / given.T - 1) > _LACKING:
            self.cautions.append(
                f"the rates lack species that {given.gas.name} has at {given.T:g} K, so the flow starts from "
                f"{state.T:g} K"
            )
        y = np.r_[
            np.log([state.rho, state.T]),
            velocity,
            np.full(count_of(self.groups), np.log(state.T)),
            amounts,
        ]
        if isinstance(state.gas._model, FrozenModel):
            self._find_held_vibration(state, y)
        return state, y

    def _find_held_vibration(self, state: State, y: Array) -> None:
        """The one Tv that holds the state's energy."""
        from scipy.optimize import brentq

        def excess(log_Tv: float) -> float:
            y[FLOW : FLOW + count_of(self.groups)] = log_Tv
            return (stream_of(self.gas, self.groups, y).state.h - state.h) * state.rho / state.p

        if abs(excess(y[1])) > 1e-4:
            low, high = np.log(self.gas._model.T_floor + 1), np.log(self.gas._model.T_ceiling - 1)
            if not excess(low) < 0 < excess(high):
                raise InputError(
                    f"{state.gas.name} holds its vibration, so `vibration` must be 'shared' or 'separate'"
                )
            excess(brentq(excess, low, high))

    def profile(self, solve: Callable[[Marcher], tuple[Array, Array]], x: Array, area: Any) -> Profile:
        """With its checks, and its cautions added."""
        idle = self.mechanism.idle.setdefault(tuple(self.groups.items()), [])
        try:
            marcher = idle.pop()
        except IndexError:
            marcher = Marcher(self.mechanism, self.groups)
        with quietly():
            places, rows = solve(marcher)
        idle.append(marcher)
        run = Profile(self.gas, self.groups, places, rows, x)
        stream, x = run.at(np.ravel(x))._stream if np.ndim(x) != 1 else run._stream, np.ravel(x)
        if (lost := np.isnan(stream.velocity)).any():
            raise InputError(f"{self.gas.name} has no gas state in this flow at x = {x[lost][0]:g} m")
        whole = stream_of(self.gas, self.groups, rows[:1])
        drift = np.abs(stream.total_enthalpy - whole.total_enthalpy) / (
            stream.velocity**2 + stream.state.p / stream.state.rho
        )
        leak = np.ptp(np.log(np.r_[stream.mass_flux * area, whole.mass_flux * np.ravel(area)[0]]))
        if not max(drift.max(), leak) < 1e-3 + self.mechanism.model.seam_gap:
            raise InputError(f"the relaxing flow of {self.gas.name} did not keep its mass and energy")
        self.cautions += [
            f"at x = {x[i]:g} m, {text}" for i, text in list(cautions_by_element(stream.state).items())[-1:]
        ]
        fractions = stream.state.mole_fractions
        if (ionized := np.max(fractions.get("e-", fractions.get("E", 0)))) > _IONIZED:
            self.cautions.append(
                f"{100 * ionized:.2g} % of the gas is electrons, which have no temperature of their own "
                "here, so lengths are too short"
            )
        return run

    def expansion(self, reservoir: State, nozzle: Nozzle) -> Profile:
        if not isinstance(nozzle, Nozzle):
            raise InputError(
                f"`nozzle` must be a Nozzle, such as Nozzle.conical(0.02, 0.12, 100), not {nozzle!r}"
            )
        rest, y = self.start(reservoir, 0.0)
        if not nozzle._wall.has_inlet:
            self.cautions.append(
                "the contour has no converging part, so it was taken as the diverging part's mirror image"
            )
        return self.profile(
            lambda marcher: integrate_nozzle(marcher, y, rest, throat(rest).state, nozzle, self.factor),
            nozzle.x,
            nozzle._wall.area(nozzle.x),
        )

    def shock(self, stream: Stream, x: Array) -> Profile:
        if not (x.size and np.all((x >= 0) & (x < np.inf))):
            raise InputError("x must be one or more finite distances behind the shock, 0 or more")
        y = self.start(stream.state, stream.velocity)[1]

        def solve(marcher: Marcher) -> tuple[Array, Array]:
            ahead = stream_of(self.gas, self.groups, y)
            behind = normal_shock(Stream(ahead.state, stream.velocity))
            y[:FLOW] = *np.log([behind.state.rho, behind.state.T]), behind.velocity
            start, places = y.copy(), np.union1d(np.r_[0, x.max() * np.geomspace(1e-7, 1, 400)[:-1]], x)
            for group in self.groups.values():  # colder, Tv rises too fast to follow, and holds no energy
                start[FLOW + group] = max(
                    start[FLOW + group], np.log(min(self.mechanism.molecules.values()) / 20 + 1)
                )
            even = np.zeros(1), np.array([[0.0], [0], [0], [1]])
            thrust = behind.velocity + behind.state.p / behind.mass_flux
            marcher.begin(start, behind.total_enthalpy, behind.mass_flux, thrust, relaxing.SUBSONIC, even)
            rows = marcher.march(places, self.factor)[1:] if x.max() else y[:0]
            return places, np.vstack([y, *rows])

        return self.profile(solve, x, 1.0)

    def warned(self, run: Profile) -> Profile:
        if self.cautions:
            warn("; ".join(self.cautions))
        return run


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
        If the gas has no rates, or the flow cannot be integrated or fails its checks of conservation.

    Warns
    -----
    RangeWarning
        If over 1 % of the gas is electrons, the rates lack species that matter, or a state is outside the
        model's range.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> nozzle = tg.flow.Nozzle.conical(0.02, 0.12, 100)
    >>> run = tg.flow.relaxing_expansion(tg.gas("N2").state(T=2500, p=2e6), nozzle)
    >>> round(run.stream().state.T), round(run.Tv['N2'][-1].item(), -1)
    (248, 2170.0)
    """
    rates = Relaxation(require_state(reservoir).gas, vibration, "separate", rate_factor, relaxation_time)
    return rates.warned(rates.expansion(reservoir, nozzle))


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
        If the gas has no rates, or the flow cannot be integrated or fails its checks of conservation.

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
    array([7600., 6300.])
    """
    rates = Relaxation(require_stream(stream).gas, vibration, "shared", rate_factor, relaxation_time)
    return rates.warned(rates.shock(stream, as_floats("x", x)))
