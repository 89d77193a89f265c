"""The supersonic part of a reservoir's isentrope, as splines, so that the gas is called only once."""

from typing import NamedTuple

import numpy as np

from ..._base.arrays import Array, Value
from ..._base.caching import cached_property
from ..._base.codes import SUPERSATURATED
from ..._base.errors import InputError
from ..._kernels.flow import nozzle
from ..._kernels.flow.characteristics import NODES
from ..._solvers import quiet_state, status_of, trial, why_liquid, would_be_liquid
from ..._state import State
from .._solving import require_state, solve
from .._stream import Stream
from ._curves import Spline, cubic

_STATES = 161
_ADVICE = "raise the temperature of the `reservoir`, or lower its pressure"


class Flow(NamedTuple):
    """The flow at some values of nu. A star marks the sonic state."""

    cot_mu: Array  # sqrt(M^2 - 1)
    speed: Array  # W = V / a*
    log_flux: Array  # ln G, with G = rho V / (rho* a*)
    log_p: Array
    fundamental: Array  # the fundamental derivative, 1 + (d ln a / d ln rho) at constant s

    @property
    def mach(self) -> Array:
        return np.hypot(1, self.cot_mu)


def require_reservoir(reservoir: State) -> None:
    if require_state(reservoir).shape:
        raise InputError(
            f"`reservoir` must be one state, not an array of shape {reservoir.shape}; loop over them",
            "reservoir",
        )
    if would_be_liquid(reservoir)[0]:
        raise InputError(why_liquid(reservoir, 0), "reservoir")


def expanded(reservoir: State, name: str, target: float) -> Stream:
    """The flow at a `mach` or an `area_ratio`, if its way there is that of a classical gas."""
    solver = nozzle.expand_to_mach if name == "mach" else nozzle.expand_to_area_ratio
    end = solve(solver, reservoir, "raise", name=name, target=target, option=1)
    if end.cautions:
        raise InputError(
            f"characteristics cannot follow this flow: {end.cautions[0]}; {_ADVICE}", "reservoir"
        )
    return Stream._of(end)


class Isentrope:
    """From the throat to the pressure `needed`, and on to the pressure `wanted` if the gas allows."""

    def __init__(self, reservoir: State, needed: float, wanted: float) -> None:
        self.reservoir, self.sonic = reservoir, expanded(reservoir, "mach", 1.0)
        t, states = self._states_down_to(wanted)
        count = self._count_sound(states, needed)
        self.is_cut_short = count < _STATES
        if self.is_cut_short:  # Spend all the states on what is left.
            t, states = self._states_down_to(min(np.ravel(states.p)[count - 1], needed))
            count = self._count_sound(states, needed)
            t, states = t[:count], states[:count]
        self.states = states
        p, rho, h, a = (np.ravel(values) for values in (states.p, states.rho, states.h, states.a))
        self.velocity = np.sqrt(2 * (reservoir.h - h))
        cot_mu = np.sqrt(np.maximum((self.velocity / a) ** 2 - 1, 0))
        cot_mu[0] = 0.0
        nu = cubic(t, 2 * t * cot_mu * p / (rho * self.velocity**2)).antiderivative()(t)
        self.nu_end, self.roots = float(nu[-1]), np.cbrt(nu)  # All is smooth in the cube root of nu.
        self.nodes = Flow(
            cot_mu,
            self.velocity / self.velocity[0],
            np.log(rho * self.velocity / (rho[0] * self.velocity[0])),
            np.log(p),
            np.ravel(states.fundamental_derivative),
        )
        self._spline = cubic(self.roots, np.transpose(self.nodes))
        self.gamma = float(2 * self.nodes.fundamental[0] - 1)  # of the perfect gas with the same throat

    def _states_down_to(self, p_end: float) -> tuple[Array, State]:
        """They are evenly spaced in t = sqrt(ln(p* / p))."""
        p_sonic = self.sonic.state.p
        t = np.linspace(0, np.sqrt(np.log(p_sonic / p_end)), _STATES)
        return t, trial(self.reservoir.gas, p=p_sonic * np.exp(-t * t), s=self.reservoir.s)

    def _count_sound(self, states: State, needed: float) -> int:
        """How many of these states come before the first that is no classical gas."""
        p, impedance = np.ravel(states.p), np.ravel(states.rho * states.a)
        is_wet = status_of(states) & SUPERSATURATED > 0
        faults = {
            "enters the two-phase dome, or leaves the gas's model": np.isnan(impedance[1:]),
            "passes through the two-phase dome": is_wet[:-1] & ~is_wet[1:],
            "has a negative fundamental derivative": impedance[1:] >= impedance[:-1],
        }
        is_faulty = np.any(list(faults.values()), axis=0)
        if not is_faulty.any():
            return _STATES
        last = int(is_faulty.argmax())
        # The next state's pressure is NaN if it has failed, so it comes from the spacing.
        p_next = p[0] * (p[last] / p[0]) ** ((1 + 1 / last) ** 2) if last else np.inf
        if not p_next < needed * (1 - 1e-9):
            fault = next(words for words, where in faults.items() if where[last])
            raise InputError(
                f"the isentrope of {states.gas.name} {fault} near p = {p[last]:.4g} Pa, before the nozzle's "
                f"exit; {_ADVICE}",
                "reservoir",
            )
        return last + 1

    def at(self, nu: Value) -> Flow:
        return Flow(*self._spline(np.cbrt(nu)).T)

    def fundamental_slope(self, nu: Value) -> Array:
        """The rate of change of the fundamental derivative with W."""
        rates = Flow(*self._spline(np.cbrt(nu), 1).T)
        return rates.fundamental / rates.speed

    @cached_property
    def _root_by_speed(self) -> Spline:
        return cubic(np.sqrt(self.nodes.speed - 1), self.roots)

    @cached_property
    def _root_by_area(self) -> Spline:
        return cubic(np.sqrt(-self.nodes.log_flux), self.roots)

    def nu_at_speed(self, speed: Value) -> Array:
        return self._root_by_speed(np.sqrt(np.maximum(speed - 1, 0))) ** 3

    def nu_at_area(self, area_ratio: Value) -> Array:
        """Beyond the table, it is the last."""
        return self._root_by_area(np.sqrt(np.clip(np.log(area_ratio), 0, -self.nodes.log_flux[-1]))) ** 3

    def rises_to(self, nu: float) -> bool:
        """Whether the Mach number rises all the way to this state."""
        return bool((np.diff(self.nodes.cot_mu[: self._count_to(nu)]) > 0).all())

    def nu_at_mach(self, mach: Value, nu_end: float) -> Array:
        """The Mach number must rise all the way to `nu_end`."""
        count = self._count_to(nu_end)
        return cubic(self.nodes.cot_mu[:count], self.roots[:count])(np.sqrt(mach * mach - 1)) ** 3

    def _count_to(self, nu: float) -> int:
        return int(np.searchsorted(self.roots, np.cbrt(nu))) + 1

    @cached_property
    def table(self) -> Flow:
        """At the kernels' even steps of nu^(1/3)."""
        return Flow(*self._spline(np.linspace(0, self.roots[-1], NODES)).T)


def stream_at(reservoir: State, p: Value, speed: Value | None = None) -> Stream:
    """The flow from this reservoir at these pressures, with no warning. It is isentropic unless its `speed`
    is given."""
    if speed is not None:
        return Stream(quiet_state(reservoir.gas, "raise", p=p, h=reservoir.h - speed**2 / 2), speed)
    state = quiet_state(reservoir.gas, "raise", p=p, s=reservoir.s)
    return Stream(state, np.sqrt(2 * (reservoir.h - state.h)))
