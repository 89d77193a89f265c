"""Steady isentropic flow, followed in x = ln(T_start / T)."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._arrays import Array, Value
from .._state import State
from ._batch import grueneisen
from ._roots import Index, Roots, find_roots


class Isentrope:
    """The flow that passes through flat `start` states at `velocity`."""

    def __init__(self, start: State, velocity: Value = 0.0) -> None:
        self.start = start
        self.kinetic = np.broadcast_to(velocity**2 / 2, start.shape)
        self.grueneisen = grueneisen(start)
        self.x_floor = np.log(start.T / start.gas._T_floor) * (1 - 1e-12)

    def at(self, x: Array, index: Any = slice(None)) -> tuple[State, Array]:
        """The state and the velocity; NaN outside the gas region."""
        start = self.start
        state = start.gas._trial(T=start.T[index] * np.exp(-x), s=start.s[index])
        return state, np.sqrt(2 * np.maximum(start.h[index] - state.h + self.kinetic[index], 0))

    def search(
        self,
        residual: Callable[[State, Array, Index], Array],
        guess: Array,
        slope: Value,
        low: Value = 0.0,
        high: Array | None = None,
    ) -> Roots:
        """Where `residual(state, velocity, index)`, which rises as the gas expands, is zero."""
        top = self.x_floor if high is None else high
        return find_roots(lambda x, index: residual(*self.at(x, index), index), guess, slope, low, top)

    def to_mach(self, mach: Array) -> Roots:
        """From rest. In a perfect gas the residual is x itself, less a constant."""
        half = self.grueneisen / 2
        goal = np.log1p(half * mach**2)
        return self.search(lambda state, u, i: np.log1p(half[i] * (u / state.a) ** 2) - goal[i], goal, 1.0)

    def explain_end(self, x: Array, i: int) -> str:
        """Why a search from element i stopped at x."""
        state, u = self.at(x[i : i + 1], slice(i, i + 1))
        gas = state.gas
        if x[i] > 0.999 * self.x_floor[i]:
            cause = f"{gas.name} gives nothing colder"
        else:
            cause = f"{gas.name} cannot stay a gas beyond that"
        end = f"Mach {u[0] / state.a[0]:g}, T = {state.T[0]:g} K, p = {state.p[0]:g} Pa"
        return f"the expansion ends at {end}: {cause}"
