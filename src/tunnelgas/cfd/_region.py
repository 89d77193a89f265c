"""The states that a table must cover, and what it holds at nodes beyond them. Every kind of table uses it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from .._base import codes
from .._base.arrays import Array, ArrayLike, Value, as_floats
from .._base.errors import InputError, Mask, warn
from .._gas import Gas
from .._solvers import model_of, quiet_state, status_of, transport_of, trial
from .._state import State

Range: TypeAlias = tuple[float, float]

_HALVINGS, _RUNGS = 22, 12
_CLEARANCE = 1e-4  # in T, from an edge that is known only at some densities
_DOUBTS = codes.OUTSIDE_TEMPERATURES, codes.ABOVE_PRESSURES, codes.OUTSIDE_DENSITIES, codes.FAR_OFF
_CRITICAL_Z = 0.5  # only a state near the critical point has less, just above its temperature
_SAMPLES = 48  # along an isochore, for first guesses
_COLD_STEP, _HOT_STEP = 1.004, 0.98  # ratios in T between the states from which an isochore is continued


def checked_range(name: str, given: ArrayLike, unit: str) -> Range:
    ends = as_floats(name, given)
    if ends.shape != (2,) or not 0 < ends[0] < ends[1] < np.inf:
        raise InputError(f"`{name}` must be a low and a high value in {unit}, both above 0", name)
    return float(ends[0]), float(ends[1])


def is_gas(states: State) -> Mask:
    return status_of(states) < codes.FAILED


def is_stable(states: State) -> Mask:
    return is_gas(states) & (status_of(states) & codes.SUPERSATURATED == 0)


def _last_passing(passes: Callable[[Array], Mask], good: Value, bad: Value) -> Value:
    """By bisection in the logarithm."""
    for _ in range(_HALVINGS):
        middle = np.sqrt(good * bad)
        passed = passes(middle)
        good, bad = np.where(passed, middle, good), np.where(passed, bad, middle)
    return good


def _densest(gas: Gas, T: float, low: float, high: float) -> float:
    """The highest density up to `high` at which the gas is stable."""

    def passes(rho: Array) -> Mask:  # with room for nodes just beyond
        return is_stable(trial(gas, T=T, rho=rho)) & (rho < 0.99 * model_of(gas).rho_ceiling)

    return high if passes(np.array([high]))[0] else float(_last_passing(passes, np.array([low]), high)[0])


def _densities(gas: Gas, T_range: Range, p_range: Range) -> Range:
    """Those of the stable gas in this box, with a margin."""
    model = model_of(gas)
    critical = np.clip(max(model.T_critical, model.T_liquid) * (1 + _CLEARANCE), *T_range)
    T = np.append(np.geomspace(*T_range, 40), critical)
    thin = 0.99 * quiet_state(gas, "raise", T=T_range[1], p=p_range[0]).rho
    dense = np.nanmax(
        trial(gas, T=T, p=np.minimum(p_range[1], model.saturation_pressure(T))).rho, initial=thin
    )
    quiet_state(gas, "raise", T=T_range[1], p=min(p_range[1], model.dew_pressure(T_range[1])))
    return thin, _densest(gas, T_range[1], thin, 1.05 * float(dense))


def warn_of_doubts(states: State, transport: bool, also: Sequence[str] = ()) -> None:
    """One warning, with one of these flat states for each cause."""
    model, sentences = model_of(states.gas), list(also)
    T, rho, p = states.T, states.rho, states.p
    for bit in _DOUBTS:
        for i in np.flatnonzero(status_of(states) & bit)[-1:]:
            sentences += model.explain(bit, T[i], rho[i], p[i])
    doubts = transport_of(states)[-1] if transport else np.zeros(0, int)
    for bits, i in zip(*np.unique(doubts, return_index=True), strict=True):
        sentences += model.explain_transport(int(bits), T[i], rho[i])
    if sentences:
        warn("somewhere in the table, " + "; ".join(dict.fromkeys(sentences)))


class Region(NamedTuple):
    """The stable gas in a box of temperature and density."""

    gas: Gas
    T_range: Range
    rho_range: Range

    @classmethod
    def of(cls, gas: Gas, T: ArrayLike, rho: ArrayLike | None = None, p: ArrayLike | None = None) -> "Region":
        if model_of(gas).shape:
            raise InputError(f"{gas.name} has a composition for each of many states; index the state first")
        if (rho is None) == (p is None):
            raise InputError("give the range of `rho` or that of `p`, and not both")
        T_range = cold, hot = checked_range("T", T, "K")
        if rho is None:
            thin, dense = _densities(gas, T_range, checked_range("p", p, "Pa"))  # type: ignore[arg-type]
        else:
            thin, dense = checked_range("rho", rho, "kg/m3")
        # For the gas's own error, if it cannot be computed at either end
        quiet_state(gas, "raise", T=cold if cold < model_of(gas).T_floor else hot, rho=thin)
        if not is_stable(trial(gas, T=hot, rho=thin))[0]:
            raise InputError(
                f"{gas.name} condenses everywhere at {cold:g}-{hot:g} K in this range; raise `T`", "T"
            )
        if (limit := _densest(gas, hot, thin, dense)) < dense:
            raise InputError(
                f"`rho` = {dense:g} kg/m3 has no stable gas up to {hot:g} K; raise `T`, or end `rho` at "
                f"{limit:g} kg/m3",
                "rho",
                dense,
                limit,
            )
        return cls(gas, T_range, (thin, dense))

    def holds(self, states: State) -> Mask:
        return is_stable(states) & (self.T_range[0] <= states.T) & (self.T_range[1] >= states.T)

    def solved(self, values: Array) -> Array:
        """These values of its states, if none is missing."""
        if not np.isfinite(values).all():
            raise InputError(
                f"{self.gas.name} has states in this range that cannot be solved; narrow the range"
            )
        return values

    def limit_size(self, densities: float, energies: float, most: int) -> None:
        if densities * energies > most:
            clear = 1.05 * model_of(self.gas).T_critical
            isotherm = trial(self.gas, T=clear, rho=np.linspace(*self.rho_range, 20))
            spans = self.T_range[0] < clear < self.T_range[1] and (isotherm.Z < _CRITICAL_Z).any()
            advice = f"start `T` at {clear:g} K, clear of the critical point, " if spans else ""
            raise InputError(
                f"the table would need about {densities:,.0f} densities by {energies:,.0f} energies, and "
                f"the limit is {most:,} nodes; {advice}narrow `T`, or `rho` or `p`, or raise `tolerance`"
            )

    def sample(self) -> State:
        """States all over it. The first is the thinnest and coldest."""
        T, rho = np.meshgrid(np.geomspace(*self.T_range, 40), np.geomspace(*self.rho_range, 20))
        states = trial(self.gas, T=T.ravel(), rho=rho.ravel())
        return states[is_stable(states)]

    def reach(self, below: float, above: float) -> Range:
        """Its temperatures, widened by these factors as far as the gas goes."""
        model = model_of(self.gas)
        return max(below * self.T_range[0], model.T_floor), min(above * self.T_range[1], model.T_ceiling)

    def coldest(self, rho: Array, within: Range, passes: Callable[[State], Mask] = is_gas) -> Array:
        """At each density, the lowest temperature whose state passes."""
        T = np.full(len(rho), within[0])
        if (failing := ~passes(trial(self.gas, T=T, rho=rho))).any():
            edge = _last_passing(
                lambda trying: passes(trial(self.gas, T=trying, rho=rho[failing])), within[1], T[failing]
            )
            # Inside the dome an equation can have islands of gas, so the edge lies above the last gap.
            ladder = np.minimum(np.outer(edge * (1 + _CLEARANCE), _COLD_STEP ** np.arange(_RUNGS)), within[1])
            rungs = trial(self.gas, T=ladder.ravel(), rho=np.repeat(rho[failing], _RUNGS))
            is_gap = ~passes(rungs).reshape(ladder.shape)
            first = np.minimum((is_gap * np.arange(1, _RUNGS + 1)).max(axis=1), _RUNGS - 1)
            T[failing] = ladder[np.arange(len(ladder)), first]
        return T


class Nodes:
    """A grid of densities by energies, with the gas's states at the nodes `within` two temperatures.

    Beyond its last state, an isochore is continued as a polynomial in u.
    """

    def __init__(self, region: Region, rho: Array, u: Array, within: Range) -> None:
        self._gas, self._rho, self._u = region.gas, rho, u
        self._ends = region.coldest(rho, within), np.full(len(rho), within[1])
        T = np.geomspace(*self._ends, _SAMPLES, axis=1)
        sampled = trial(self._gas, T=T.ravel(), rho=np.repeat(rho, _SAMPLES)).u.reshape(T.shape)
        self._beyond = u < sampled[:, :1], u > sampled[:, -1:]
        self.has_state = ~(self._beyond[0] | self._beyond[1])
        guesses = np.array([np.interp(u, *isochore) for isochore in zip(sampled, T, strict=True)])
        i, j = np.nonzero(self.has_state)
        self.states = trial(self._gas, T=self._temperatures(rho[i], u[j], guesses[i, j]), rho=rho[i])

    def _temperatures(self, rho: Array, u: Array, T: Array) -> Array:
        """By Newton's method, as a reacting gas's state at (T, rho) costs a tenth of one at (rho, u)."""
        left = np.arange(len(T))
        for _ in range(6):
            states = trial(self._gas, T=T[left], rho=rho[left])
            step = (u[left] - states.u) / states.cv
            T[left] += step
            left = left[~(np.abs(step) < 1e-6 * T[left])]
        T[left] = trial(self._gas, rho=rho[left], u=u[left]).T
        return T

    def values(self, read: Callable[[State], Array], degree: int) -> Array:
        """By density, energy and item, from a function that gives a row for each item."""
        items = read(self.states)
        values = np.full((*self.has_state.shape, len(items)), np.nan)
        values[self.has_state] = items.T
        for end, ratio, beyond in zip(self._ends, (_COLD_STEP, _HOT_STEP), self._beyond, strict=True):
            rows = np.flatnonzero(beyond.any(axis=1))
            i, j = np.nonzero(beyond[rows])
            anchors = [
                trial(self._gas, T=end[rows] * ratio**n, rho=self._rho[rows]) for n in range(degree + 1)
            ]
            total: Value = 0.0
            for anchor in anchors:  # Lagrange's formula
                weight = np.ones(len(i))
                for other in anchors:
                    if other is not anchor:
                        weight *= (self._u[j] - other.u[i]) / (anchor.u - other.u)[i]
                total = total + weight * read(anchor)[:, i]
            values[rows[i], j] = total.T
        return values


def split(nodes: Array, parts: Array) -> Array:
    """Cut each cell into so many equal parts."""
    places = np.append(0, np.cumsum(parts))
    return np.interp(np.arange(places[-1] + 1), places, nodes)
