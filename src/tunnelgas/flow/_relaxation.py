"""Relaxation: one gas's rates, and the checked flows that follow them, for many conditions at once."""

from typing import Literal, NamedTuple

import numpy as np

from .._base.arrays import Array, Value
from .._base.errors import InputError, Mask, Reason, ReasonLog
from .._base.stopping import checkpoint
from .._gas import Gas
from .._kernels.flow import relaxing
from .._kernels.flow.relaxing import FLOW
from .._models.frozen import FrozenModel
from .._models.kinetics import Borrowed, Lagging, count_of, mechanism_of, no_rates
from .._solvers import model_of, quiet_state
from .._state import State
from ._balances import imbalances, unbalanced
from ._cubics import Cubics
from ._march import Marcher
from ._nozzle import throat
from ._passage import Passage
from ._profile import stream_of
from ._shocks import normal_shock
from ._shooting import Shooter
from ._stream import Stream, merged
from ._throat import Reservoirs, through_throat

Vibration = Literal["separate", "shared", "equilibrium"]

_IONIZED = 0.01  # the electrons' mole fraction that deserves a warning
_LACKING = 0.01  # and the error in T, from species that the rates leave out
_ALONG_CONE = np.linspace(0, 1, 101) ** 2  # the places at which its flow is checked
_EVEN_DUCT = Cubics(np.array([0.0, 1.0]), np.ones(2), np.zeros(1), np.zeros(1))


class Flows(NamedTuple):
    """Each has a condition on its first axis, and a place on its second. Rows are NaN past a flow's end."""

    rows: Array
    stream: Stream


def thawed(gas: Gas) -> Gas:
    while isinstance(model_of(gas), FrozenModel) and gas._recipe:
        gas = gas._recipe[1][0]
    return gas


class Relaxation:
    """`vibration` is as it was asked for, and `usual` stands for None. Its methods take flat arrays, and
    log why a flow fails or ends early. They need NumPy's warnings turned off."""

    def __init__(self, gas: Gas, vibration: str | None, usual: str) -> None:
        self.gas = thawed(gas)
        self.mechanism = mechanism = mechanism_of(model_of(self.gas))
        self.groups = mechanism.groups(
            vibration or ("equilibrium" if isinstance(mechanism, Borrowed) else usual)
        )
        self._amounts = FLOW + count_of(self.groups)  # where they start in a row
        self.width = self._amounts + len(mechanism.species)

    def factor(self, rate_factor: Value, relaxation_time: Value | None) -> Value:
        """On the kernel's rates."""
        if not isinstance(self.mechanism, Lagging):
            if relaxation_time is not None:
                words = "`relaxation_time` is for a gas that does not react"
                raise InputError(f"{words}; use `rate_factor` for {self.gas.name}", "relaxation_time")
            return rate_factor
        time = self.mechanism.model.relaxation_time if relaxation_time is None else relaxation_time
        if time is None:
            raise no_rates(self.mechanism.model, "; give its `relaxation_time` at 1 atm, if you know one")
        return rate_factor / time

    def starts(self, state: State, velocity: Value, argument: str, log: ReasonLog) -> tuple[State, Array]:
        """The states on the mechanism's species, and their rows. `argument` is the one that gave them."""
        mechanism, given = self.mechanism, state
        if state.gas.reacts and not isinstance(mechanism, Borrowed):
            state = quiet_state(Gas(mechanism.model), log, p=state.p, h=state.h)
        rows = np.zeros((len(state.T), self.width))
        rows[:, : self._amounts] = np.log(state.T)[:, None]
        rows[:, 0], rows[:, 2] = np.log(state.rho), velocity
        if mechanism.species:
            moles, masses = model_of(state.gas).moles(state.T, state.rho), model_of(state.gas).molar_masses()
            for j, name in enumerate(mechanism.species, self._amounts):
                rows[:, j] = moles.pop(name, 0) * mechanism.model.molar_mass
            lost = sum((amount * masses[name] for name, amount in moles.items()), 0 * state.T)
            for i in np.flatnonzero(lost > 1e-6).tolist():
                words = f"{lost[i]:.2g} of the mass of {given.gas.name} is in species that have no rates"
                log.fail(i, Reason(words, argument))
        for i in np.flatnonzero(np.abs(state.T / given.T - 1) > _LACKING).tolist():
            words = f"the rates lack species that {given.gas.name} has at {given.T[i]:g} K"
            log.note(i, f"{words}, so the flow starts from {state.T[i]:g} K")
        if isinstance(model_of(state.gas), FrozenModel):
            self._find_held_vibration(state, rows, log)
        rows[list(log.failures)] = np.nan
        return state, rows

    def _find_held_vibration(self, state: State, rows: Array, log: ReasonLog) -> None:
        """The one Tv that holds each state's energy, by regula falsi with the Illinois rule."""

        def excess(log_Tv: Value) -> Array:
            rows[:, FLOW : self._amounts] = np.reshape(log_Tv, (-1, 1))
            return (stream_of(self.gas, self.groups, rows).state.h - state.h) * state.rho / state.p

        model, at_T = model_of(self.gas), excess(rows[:, 1])
        if not (is_held := np.abs(at_T) > 1e-4).any():
            return
        # O2's lagging energy falls above 18,440 K, and is negative at the solver's ceiling.
        high, peak = np.log([model.T_ceiling - 1, min(model.T_ceiling - 1, 18440)])
        hottest = np.where(excess(high) > excess(peak), high, peak)
        old, at_old, new = rows[:, 1], at_T, np.where(at_T < 0, hottest, np.log(model.T_floor + 1))
        at_new = excess(new)
        for i in np.flatnonzero(is_held & ~(at_old * at_new < 0)).tolist():
            words = f"{state.gas.name} holds its vibration, so `vibration` must be 'shared' or 'separate'"
            log.fail(i, Reason(words, "vibration"))
        going = is_held & (at_old * at_new < 0)
        while (going := going & (np.abs(at_new) > 1e-10) & (np.abs(new - old) > 1e-12)).any():
            between = np.where(going, new - at_new * (new - old) / (at_new - at_old), new)
            at_between = excess(between)
            has_crossed = at_between * at_new < 0
            old, at_old = np.where(has_crossed, [new, at_new], [old, at_old / 2])
            new, at_new = between, at_between
        rows[:, FLOW : self._amounts] = np.where(is_held, new, rows[:, 1])[:, None]

    def _checked(self, sources: Array, x: Array, rows: Array, area: Array | None, log: ReasonLog) -> Flows:
        """Each flow ends where it first breaks a law. `sources` are the rows that they came from."""
        reached = np.isfinite(rows[..., 0])
        count = max(reached.sum(axis=1).max(), 1)
        every_row, x = np.concatenate([sources[:, None], rows[:, :count]], axis=1), x[:, :count]
        whole = stream_of(self.gas, self.groups, every_row)
        lost = np.isnan(whole.velocity[:, 1:]) & reached[:, :count]
        for i in np.flatnonzero(lost.any(axis=1)).tolist():
            log.fail(
                i, Reason(f"{self.gas.name} has no gas state in this flow at x = {x[i][lost[i]][0]:g} m")
            )
        amounts, area = every_row[..., self._amounts :], None if area is None else area[..., :count]
        broken = unbalanced(self.mechanism, x, imbalances(self.mechanism, whole, amounts, area), log)
        rows = every_row[:, 1:]
        rows[np.maximum.accumulate(lost | broken, axis=1)] = np.nan
        return Flows(rows, whole[:, 1:])

    def note_ionization(self, rows: Array, log: ReasonLog) -> None:
        for j, name in enumerate(self.mechanism.species, self._amounts):
            if name in ("e-", "E"):
                shares = np.fmax.reduce(rows[..., j] / rows[..., self._amounts :].sum(axis=-1), axis=1)
                for i in np.flatnonzero(shares > _IONIZED).tolist():
                    words = f"{100 * shares[i]:.2g} % of the gas is electrons, which have no temperature"
                    log.note(i, f"{words} of their own here, so lengths are too short")

    def expansions(
        self,
        reservoir: State,
        passage: Passage,
        factor: Value,
        log: ReasonLog,
        *,
        length: Value = 1.0,
        measure: int = relaxing.AREA,
        goal: Value = np.inf,
    ) -> Flows:
        """At the passage's places, whose unit is `length`. A flow may end a little past its `goal`."""
        marcher = Marcher(self.mechanism, self.groups)
        rest, starts = self.starts(reservoir, 0, "reservoir", log)
        thinning = np.log(rest.rho / throat(rest, errors=log).state.rho)
        reservoirs = Reservoirs(rest, starts, *np.broadcast_arrays(thinning, factor * length, length, goal))
        rows = through_throat(marcher, passage, reservoirs, measure, log)
        for i in sorted(set(np.flatnonzero(np.isnan(rows[:, 0, 0])).tolist()) - log.failures.keys()):
            checkpoint()
            try:
                rows[i] = Shooter(marcher, passage, reservoirs.taking([i])).rows()
            except InputError as error:
                log.fail(i, error)
        x = np.outer(reservoirs.length, passage.places)
        return self._checked(starts, x, rows, passage.area(passage.places), log)

    def _marched(
        self,
        regime: int,
        area: Cubics,
        places: Array,
        starts: Array,
        inlet: Stream,
        factor: Value,
        length: Array,
        log: ReasonLog,
    ) -> Array:
        """The rows along ducts that have no throat, from the `inlet` streams, whose rows are `starts`."""
        marcher = Marcher(self.mechanism, self.groups)
        found = marcher.march(
            regime,
            area,
            places,
            starts,
            origin=0,
            unknown=inlet.velocity + inlet.state.p / inlet.mass_flux,
            enthalpy=inlet.total_enthalpy,
            scale=inlet.mass_flux,
            factor=factor * length,
        )
        for i in np.flatnonzero(found.faults).tolist():
            log.fail(i, marcher.failure(regime, found.faults[i], found.ends[i] * length[i]))
        return found.rows

    def shocks(
        self, stream: Stream, places: Array, factor: Value, log: ReasonLog, length: Value = 1.0
    ) -> Flows:
        """At `places` behind each standing shock, which rise from 0, and whose unit is `length`."""
        sources = self.starts(stream.state, stream.velocity, "stream", log)[1]
        behind = normal_shock(stream_of(self.gas, self.groups, sources), errors=log)
        jumps, length = sources.copy(), length + np.zeros(len(sources))
        jumps[:, :FLOW] = np.transpose([np.log(behind.state.rho), np.log(behind.state.T), behind.velocity])
        starts = jumps.copy()
        if self.groups:  # Colder, Tv rises too fast to follow, and holds no energy.
            coldest = np.log(min(self.mechanism.molecules.values()) / 20 + 1)
            starts[:, FLOW : self._amounts] = np.maximum(starts[:, FLOW : self._amounts], coldest)
        rows = self._marched(relaxing.SUBSONIC, _EVEN_DUCT, places, starts, behind, factor, length, log)
        rows[:, 0] = jumps
        return self._checked(sources, np.outer(length, places), rows, None, log)

    def cone_exits(
        self, inlet: Stream, area_ratio: Array, length: Array, factor: Value, log: ReasonLog
    ) -> Array:
        """The rows at the exits of cones, each this long, that widen supersonic streams by these ratios."""
        starts = self.starts(inlet.state, inlet.velocity, "stream", log)[1]
        first, growth = stream_of(self.gas, self.groups, starts), np.sqrt(area_ratio)[:, None] - 1
        # The area is (1 + growth x)^2, where x runs from 0 to 1.
        ends = np.array([0.0, 1.0])
        area = Cubics(ends, (1 + growth * ends) ** 2, 2 * growth, 2 * growth * (1 + growth))
        rows = self._marched(relaxing.SUPERSONIC, area, _ALONG_CONE, starts, first, factor, length, log)
        rows[:, 0] = starts
        areas = (1 + growth * _ALONG_CONE) ** 2
        rows = self._checked(starts, np.outer(length, _ALONG_CONE), rows, areas, log).rows
        self.note_ionization(rows, log)
        exits = rows[:, -1]
        exits[list(log.failures)] = np.nan
        return exits

    def stream(self, rows: Array, free: Stream, in_equilibrium: Mask) -> Stream:
        """Of these rows, but the `free` one where that holds. Its gas there has the vibration free."""
        if not in_equilibrium.any():
            return stream_of(self.gas, self.groups, rows)
        settled = self.starts(free.state, free.velocity, "gas", ReasonLog())[1]
        settled[:, [FLOW + group for group in self.groups.values()]] = np.nan
        rows = np.where(in_equilibrium[:, None], settled, rows)
        return merged(in_equilibrium, free, stream_of(self.gas, self.groups, rows))

    def vibrational_temperatures(self, rows: Array, T: Array) -> dict[str, Array]:
        """As columns. They are the stream's own T where they are in equilibrium."""
        groups = self.groups
        Tv = {name: np.exp(rows[:, FLOW + group]) for name, group in groups.items()}
        return {
            f"Tv_{name}": np.where(np.isnan(Tv[name]), T, Tv[name]) if groups else T
            for name in self.mechanism.molecules
        }
