"""The results for a batch of conditions, with each one's error and cautions."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._backend import Array, ReasonLog, cautions_by_element

from ..quantities import available, composition

Inputs = Mapping[str, Array]
Key = tuple[str, str]  # a station, or "" for none, and a quantity
FRACTION = "x_"  # starts the quantity that is a species' mole fraction

_OF_STATE = ("T", "p", "rho", "h", "s", "gamma", "a", "Z", "mu")
_OF_STREAM = ("velocity", "mach", "dynamic_pressure", "unit_reynolds")
_PLACES = {"post_shock": "behind the shock", "pitot": "at the pitot tube", "cone": "on the cone"}


@dataclass(frozen=True)
class Setup:
    """What is the same for every condition."""

    gas: tg.Gas
    unburnt: tg.Gas | None = None
    driver: tg.Gas | None = None
    frozen: bool = False
    subsonic: bool = False
    strong: bool = False
    brief: bool = False  # only what `reduce` gives
    with_fractions: bool = False


class Results:
    def __init__(self, setup: Setup) -> None:
        self.setup = setup
        self.values: dict[Key, Array] = {}  # in SI
        self.reasons = ReasonLog()
        self.omissions = ReasonLog()  # why a condition that is otherwise solved has no cone or no heating
        self.cautions: dict[int, list[str]] = {}

    def add(self, station: str, values: Mapping[str, Array], where: Any = True) -> None:
        self.values |= {(station, name): np.where(where, x, np.nan) for name, x in values.items()}

    def add_station(self, name: str, source: flow.Stream | tg.State, where: Any = True) -> None:
        state = source.state if isinstance(source, flow.Stream) else source
        moves, brief = state is not source, self.setup.brief
        values = available(state, _OF_STATE[:3] if brief else _OF_STATE)
        values |= available(source, _OF_STREAM) if moves else dict.fromkeys(_OF_STREAM[:2], 0 * state.T)
        if self.setup.with_fractions:
            values |= {FRACTION + species: x for species, x in composition(state).items()}
        self.add(name, values, where)
        shown = np.broadcast_to(where, state.shape)
        for i, caution in [
            *cautions_by_element(state).items(),
            *(cautions_by_element(state, True).items() if moves or not brief else ()),
        ]:
            if shown[i]:
                self.cautions.setdefault(i, []).append(
                    f"{_PLACES.get(name, name.replace('_', ' '))}: {caution}"
                )

    def fail(self, where: Any, reason: Callable[[int], str]) -> None:
        for i in np.flatnonzero(where).tolist():
            self.reasons.setdefault(i, reason(i))

    def status(self, i: int) -> tuple[str, str]:
        """Its kind, and the whole text."""
        if i in self.reasons:
            return "error", f"error: {self.reasons[i]}"
        if i in self.omissions or i in self.cautions:
            omitted = [self.omissions[i]] if i in self.omissions else []
            return "warning", "warning: " + "; ".join([*omitted, *self.cautions.get(i, ())])
        return "ok", "ok"


Solver = Callable[[Results, Inputs], None]


def _one_by_one(solver: Solver, setup: Setup, inputs: Inputs, count: int) -> Results:
    whole = Results(setup)
    for i in range(count):
        one = evaluate(solver, setup, {name: x[i : i + 1] for name, x in inputs.items()})
        for key, value in one.values.items():
            whole.values.setdefault(key, np.full(count, np.nan))[i] = value[0]
        for name in ("reasons", "omissions", "cautions"):
            if own := getattr(one, name):
                getattr(whole, name)[i] = own[0]
    return whole


def evaluate(solver: Solver, setup: Setup, inputs: Inputs) -> Results:
    count = len(next(iter(inputs.values())))
    if setup.frozen and count > 1:  # each freezes as a gas of its own
        return _one_by_one(solver, setup, inputs, count)
    results = Results(setup)
    # Each condition gets its own cautions instead.
    with warnings.catch_warnings(action="ignore", category=tg.RangeWarning), np.errstate(all="ignore"):
        solver(results, inputs)
    for log in (results.reasons, results.omissions):
        for i, caution in log.cautions.items():
            results.cautions.setdefault(i, []).append(caution)
    for values in results.values.values():
        values[list(results.reasons)] = np.nan
    return results
