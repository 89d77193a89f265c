"""Nozzles that freeze, and the gas that relaxes behind a shock."""

from collections.abc import Callable
from typing import Literal

import numpy as np

from .._base.arrays import Array, ArrayLike, as_float, as_floats
from .._base.errors import InputError, quietly, warn
from .._gas import Gas, cautions_by_element
from .._kernels.flow import relaxing
from .._models.frozen import FrozenModel
from .._models.kinetics import Borrowed, Lagging, count_of, mechanism_of, no_rates
from .._state import State
from ._balances import imbalances, require_balance
from ._cubics import Cubics
from ._march import Marcher
from ._nozzle import throat
from ._profile import FLOW, FORMAT, Profile, stream_of
from ._shocks import normal_shock
from ._solving import require_state
from ._stiff import is_scipys
from ._stream import Stream, require_stream
from ._throat import integrate_nozzle
from .nozzles._contour import Nozzle

Vibration = Literal["separate", "shared", "equilibrium"]

_IONIZED = 0.01  # the electrons' mole fraction that deserves a warning
_LACKING = 0.01  # and the error in T, from species that the rates leave out
_EVEN_DUCT = Cubics(np.array([0.0, 1.0]), np.ones(2), np.zeros(1), np.zeros(1))


def thawed(gas: Gas) -> Gas:
    while isinstance(gas._model, FrozenModel) and gas._recipe:
        gas = gas._recipe[1][0]
    return gas


class Relaxation:
    """One gas's rates, as a call has asked for them."""

    def __init__(
        self,
        gas: Gas,
        vibration: str | None,
        usual: str,
        rate_factor: ArrayLike,
        relaxation_time: ArrayLike | None,
    ) -> None:
        self.gas = thawed(gas)
        self.mechanism = mechanism = mechanism_of(self.gas._model)
        self.groups = mechanism.groups(
            vibration or ("equilibrium" if isinstance(mechanism, Borrowed) else usual)
        )
        self.factor = as_float("rate_factor", rate_factor)
        self.cautions: list[str] = []
        if not 0 <= self.factor < np.inf:
            words = f"`rate_factor` = {self.factor:g} must be finite, and 0 or more"
            raise InputError(words, "rate_factor", self.factor, 0)
        if isinstance(mechanism, Lagging):
            time = (
                mechanism.model.relaxation_time
                if relaxation_time is None
                else as_float("relaxation_time", relaxation_time)
            )
            if time is None:
                raise no_rates(mechanism.model, "; give its `relaxation_time` at 1 atm, if you know one")
            if not 0 < time < np.inf:
                words = f"`relaxation_time` = {time:g} s must be finite and above 0"
                raise InputError(words, "relaxation_time", time, 0)
            self.factor /= time
        elif relaxation_time is not None:
            raise InputError(
                f"`relaxation_time` is for a gas that does not react; use `rate_factor` for {gas.name}",
                "relaxation_time",
            )

    def start(self, state: State, velocity: float, argument: str) -> tuple[State, Array]:
        """The state on the mechanism's species, and its unknowns. `argument` is the one that gave it."""
        if state.shape or not state.T > 0:
            raise InputError(
                f"the `{argument}` of a relaxing flow must be a single state that is not NaN; index an "
                "array, or use tunnelgas.facility",
                argument,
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
            words = f"{lost:.2g} of the mass of {given.gas.name} is in species that have no rates"
            raise InputError(words, argument)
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
            # O2's lagging energy falls above 18,440 K, and is negative at the solver's ceiling.
            high = max(high, min(high, np.log(18440)), key=excess)
            if not excess(low) < 0 < excess(high):
                raise InputError(
                    f"{state.gas.name} holds its vibration, so `vibration` must be 'shared' or 'separate'",
                    "vibration",
                )
            excess(brentq(excess, low, high))

    def _solved(self, solve: Callable[[Marcher], tuple[Array, Array]]) -> tuple[Array, Array]:
        """Its places and rows, on a Marcher that no other thread has."""
        idle = self.mechanism.idle.setdefault(tuple(self.groups.items()), [])
        try:
            marcher = idle.pop()
        except IndexError:
            marcher = Marcher(self.mechanism, self.groups)
        try:
            with quietly():
                return solve(marcher)
        except ValueError as error:
            if not is_scipys(error):
                raise
            raise InputError(f"the flow of {self.gas.name} could not be integrated") from error
        finally:
            idle.append(marcher)

    def _checked(self, source: Array, places: Array, rows: Array, x: Array, area: Array | None) -> Profile:
        """The Profile at x, if the whole flow obeys its laws. `source` is the row that it came from."""
        every_row = np.vstack([source, rows])
        whole = stream_of(self.gas, self.groups, every_row)
        if (lost := np.isnan(whole.velocity[1:])).any():
            raise InputError(f"{self.gas.name} has no gas state in this flow at x = {places[lost][0]:g} m")
        errors = imbalances(self.mechanism, whole, every_row[:, FLOW + count_of(self.groups) :], area)
        require_balance(self.gas.name, places, errors, self.mechanism.model.seam_gap)
        stream = whole[1 + np.searchsorted(places, x.ravel())]
        self._note_cautions(stream, x.ravel())
        run = Profile(self.gas, self.groups, places, rows, x, FORMAT)
        if x.ndim == 1:
            run._stream = stream
        return run

    def _note_cautions(self, stream: Stream, x: Array) -> None:
        self.cautions += [
            f"at x = {x[i]:g} m, {text}" for i, text in list(cautions_by_element(stream.state).items())[-1:]
        ]
        fractions = stream.state.mole_fractions
        if (ionized := np.max(fractions.get("e-", fractions.get("E", 0)))) > _IONIZED:
            self.cautions.append(
                f"{100 * ionized:.2g} % of the gas is electrons, which have no temperature of their own "
                "here, so lengths are too short"
            )

    def expansion(self, reservoir: State, nozzle: Nozzle) -> Profile:
        if not isinstance(nozzle, Nozzle):
            raise InputError(
                f"`nozzle` must be a Nozzle, such as Nozzle.conical(0.02, 0.12, 100), not {nozzle!r}",
                "nozzle",
            )
        wall = nozzle._wall
        wall.require_certain()
        rest, y = self.start(reservoir, 0.0, "reservoir")
        if not wall.has_inlet:
            self.cautions.append(
                "the contour has no converging part, so it was taken as the diverging part's mirror image"
            )
        places, rows = self._solved(
            lambda marcher: integrate_nozzle(marcher, y, rest, throat(rest).state, wall, self.factor)
        )
        return self._checked(y, places, rows, nozzle.x, wall.area(places))

    def shock(self, stream: Stream, x: Array) -> Profile:
        if not (x.size and np.all((x >= 0) & (x < np.inf))):
            raise InputError("`x` must be one or more finite distances behind the shock, 0 or more", "x")
        source = self.start(stream.state, stream.velocity, "stream")[1]

        def solve(marcher: Marcher) -> tuple[Array, Array]:
            ahead, y = stream_of(self.gas, self.groups, source), source.copy()
            behind = normal_shock(Stream(ahead.state, stream.velocity))
            y[:FLOW] = *np.log([behind.state.rho, behind.state.T]), behind.velocity
            start, places = y.copy(), np.union1d(np.r_[0, x.max() * np.geomspace(1e-7, 1, 400)[:-1]], x)
            for group in self.groups.values():  # colder, Tv rises too fast to follow, and holds no energy
                start[FLOW + group] = max(
                    start[FLOW + group], np.log(min(self.mechanism.molecules.values()) / 20 + 1)
                )
            thrust = behind.velocity + behind.state.p / behind.mass_flux
            marcher.begin(
                start, behind.total_enthalpy, behind.mass_flux, thrust, relaxing.SUBSONIC, _EVEN_DUCT
            )
            rows = marcher.march(places, self.factor)[1:] if x.max() else y[:0]
            return places, np.vstack([y, *rows])

        return self._checked(source, *self._solved(solve), x, None)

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
    rates = Relaxation(require_stream(stream).gas, vibration, "shared", rate_factor, relaxation_time)
    return rates.warned(rates.shock(stream, as_floats("x", x)))
