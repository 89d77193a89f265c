"""One call's inputs, as flat arrays, and what it has found so far."""

import math
import typing
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from .._base.arrays import Array, flatten
from .._base.errors import Faults, InputError, MissingPropertyError, ReasonLog, locate, quietly, warn
from .._base.labels import SI_UNITS
from .._gas import Gas, cautions_by_element
from .._kernels.numerics.roots import advance, begin
from .._state import State
from ..flow import Stream
from ._conditions import Conditions, Station, place, state_of

_MIDDLE = 40.0  # added to a search's logarithm, whose tolerance and steps are relative
_REACHED = 1e-7


def _named(names: typing.Iterable[str], joint: str = ", ") -> str:
    """The command and the page know an argument by its backticks."""
    return joint.join(f"`{name}`" for name in names)


def _is_off(name: str, value: Any) -> bool:
    is_flag = name not in SI_UNITS and name != "finite_rate"  # whose False differs from its default
    return value is None or (is_flag and isinstance(value, int | np.bool_) and not value)


class Run:
    def __init__(self, given: Mapping[str, Any]) -> None:
        self.inputs = {name: value for name, value in given.items() if not _is_off(name, value)}
        numbers = {name: value for name, value in self.inputs.items() if name in SI_UNITS}
        stations = {name: own for name, own in self.inputs.items() if isinstance(own, Station)}
        if any(isinstance(own, Gas) and own._shape for own in self.inputs.values()):
            raise InputError("a frozen gas has a composition for each of many states; give one, or the State")
        self.shape, arrays = flatten(**numbers, **{name: state_of(own).T for name, own in stations.items()})
        self.size = math.prod(self.shape)
        self.inputs |= dict(zip(numbers, arrays, strict=False))
        for name, own in stations.items():
            places = np.arange(math.prod(own.shape)).reshape(own.shape)
            flat = own if own.shape else _as_array(own)
            self.inputs[name] = flat[
                np.unravel_index(np.broadcast_to(places, self.shape).ravel(), flat.shape)
            ]
        self.values: dict[str, Any] = {}
        self.shown: dict[str, Any] = {}
        self.reasons = ReasonLog()
        self.omissions = ReasonLog()  # why a condition that is otherwise solved has no cone or no heating
        self.cautions: dict[int, list[str]] = {}

    def __getitem__(self, name: str) -> Any:
        return self.inputs.get(name)

    def __contains__(self, name: str) -> bool:
        return name in self.inputs

    def some(self, *names: str) -> dict[str, Any]:
        return {name: self[name] for name in names if name in self}

    def exactly(self, count: int, *names: str) -> dict[str, Any]:
        if len(given := self.some(*names)) != count:
            raise InputError(f"give exactly {('one', 'two')[count - 1]} of {_named(names)}")
        return given

    def require(self, names: str, *others: str) -> None:
        """Each of the names goes with any of the others."""
        for name in self.some(*names.split()) if not self.some(*others) else ():
            raise InputError(f"`{name}` goes with {_named(others, ' or ')}")

    def refuse(self, names: str, *others: str) -> None:
        for name in self.some(*names.split()):
            for other in self.some(*others):
                raise InputError(f"`{name}` does not go with `{other}`")

    def choice(self, name: str, *choices: str) -> str | None:
        if self[name] not in (None, *choices):
            raise InputError(f"`{name}` = {self[name]!r} is unknown; use {' or '.join(map(repr, choices))}")
        return self[name]

    def gas(self, name: str) -> Gas:
        if not isinstance(given := self[name], Gas | Station):
            raise InputError(f"`{name}` must be a Gas or a State, such as tunnelgas.gas('N2'), not {given!r}")
        return given if isinstance(given, Gas) else state_of(given).gas

    def fill(self, name: str, prefix: str = "") -> Any:
        """The State of this argument: as it was given, or of its Gas, unburnt, at the T and p beside it."""
        gas, T, p = self.gas(name), prefix + "T", prefix + "p"
        if not isinstance(self[name], Gas):
            if self.some(T, p):
                raise InputError(f"`{name}` is a State, which has its own T and p")
            self.fail(np.isnan(state_of(self[name]).T), lambda i: f"the state of `{name}` is NaN")
            return self[name]
        if not prefix and not (T in self and p in self):
            raise InputError("give the fill's `T` and `p`")
        self.require(name, T)
        self.require(name, p)
        return gas.unburnt._unwarned(self.reasons, T=self[T], p=self[p])

    def add(self, where: Any = True, /, **values: Any) -> None:
        """Stations and numbers, which have a meaning only `where`."""
        self.values |= values
        self.shown |= dict.fromkeys(values, where) if where is not True else {}
        for name, value in values.items():
            cautions = cautions_by_element(state_of(value)) if isinstance(value, Station) else {}
            for i, caution in cautions.items():
                if where is True or where[i]:
                    self.cautions.setdefault(i, []).append(f"{place(name)}: {caution}")

    def fail(self, where: Any, reason: Callable[[int], str]) -> None:
        for i in np.flatnonzero(where).tolist():
            if i not in self.reasons:
                self.reasons[i] = reason(i)

    def caution(self, where: Any, words: Callable[[int], str]) -> None:
        for i in np.flatnonzero(where).tolist():
            self.cautions.setdefault(i, []).append(words(i))

    def positive(self, *names: str) -> None:
        faults = Faults((self.size,), self.reasons)
        for name, values in self.some(*names).items():
            faults.require_positive(f"`{name}`", values, SI_UNITS[name].replace("**", ""))
        faults.settle()

    def reach(
        self, name: str, forward: Callable[[Array], Array], guess: Any, sought: str, slope: float = 1.0
    ) -> Array:
        """`seek` the input of this name, and fail with the nearest where it is out of reach."""
        self.positive(name)
        x, nearest = seek(forward, target := self[name], guess, slope)
        unit, own = (SI_UNITS.get(key, "") for key in (name, sought))

        def reason(i: int) -> str:
            words = f"`{name}` = {target[i]:g} {unit} is out of reach"
            words += f"; the nearest is {nearest[i]:g} {unit}" if nearest[i] > 0 else ""
            words += f", with `{sought}` = {x[i]:g} {own}" if nearest[i] > 0 and sought else ""
            return " ".join(words.split()).replace(" ,", ",")

        self.fail(missed := ~is_reached(nearest, target), reason)
        return np.where(missed, np.nan, x)


def _as_array(station: Any) -> Any:
    state = state_of(station)
    state = State(state.gas, tuple(np.array([value]) for value in state._row))
    return Stream(state, station.velocity, errors="nan") if isinstance(station, Stream) else state


def is_reached(value: Array, target: Any) -> Any:
    return np.abs(value / target - 1) < _REACHED


def seek(
    forward: Callable[[Array], Array], target: Any, guess: Any, slope: float = 1.0
) -> tuple[Array, Array]:
    """The x above 0 at which a rising `forward` comes nearest its target, and its value there.

    `slope` is roughly d ln(forward)/d ln(x). NaN means that x is too high, and 0 that it is too low.
    """
    target, guess = np.broadcast_arrays(target, guess)
    best, nearest, gap = np.full((3, len(guess)), [[np.nan], [np.nan], [np.inf]])
    start = begin(np.float64(_MIDDLE), slope, _MIDDLE - 25, _MIDDLE + 25, 1e-11)
    searches = dict.fromkeys(np.flatnonzero((guess > 0) & (target > 0)).tolist(), start)
    while searches:
        x = np.full(len(guess), np.nan)  # which the finished ones cost no time for
        x[list(searches)] = [search.x for search in searches.values()]
        value = forward(x := guess * np.exp(x - _MIDDLE))
        residual = np.log(np.maximum(value, 0) / target)
        better = np.abs(residual) < gap
        best[better], nearest[better], gap[better] = x[better], value[better], np.abs(residual[better])
        searches = {
            i: own
            for i, old in searches.items()
            if gap[i] > 1e-9 and (own := advance(old, residual[i])).going
        }
    return best, nearest


def solve(machine: Callable[[Run], None], given: dict[str, Any], known: type) -> Conditions:
    """`given` are a public function's arguments, and `known` is the TypedDict of its `options`."""
    options, errors = given.pop("options"), given.pop("errors")
    if unknown := options.keys() - known.__annotations__.keys():
        raise TypeError(
            f"{machine.__name__.strip('_')}() got an unexpected keyword argument {min(unknown)!r}"
        )
    run = Run(given | options)
    faults = Faults(run.shape, errors or ("nan" if run.shape else "raise"))
    with quietly():
        machine(run)
    if "frozen" in run and not (gas := run["into"] or run.gas(next(iter(given)))).reacts:
        warn(f"{gas.name} does not react, so `frozen` changes nothing", UserWarning)
    if not run.shape and errors != "nan" and run.omissions:
        run.reasons.setdefault(0, run.omissions[0])
    for i, omission in run.omissions.items():
        run.cautions.setdefault(i, []).insert(0, omission)
    for log in (run.reasons, run.omissions):
        for i, caution in log.cautions.items():
            run.cautions.setdefault(i, []).append(caution)
    conditions = Conditions(run.shape, run.values, run.shown, (dict(run.reasons), run.cautions))
    faults.add(failed := ~conditions._solved, run.reasons.__getitem__)
    faults.settle()
    doubtful = np.isin(np.arange(run.size), list(run.cautions)) if run.cautions else np.zeros(run.size, bool)
    sentences = faults.caution(doubtful, lambda i: "; ".join(run.cautions[i]))
    if run.reasons and not errors:
        sentences.append(f"NaN where {run.reasons[min(run.reasons)]}{locate(failed, run.shape)}; see status")
    if sentences:
        warn("; ".join(sentences))
    return conditions


def if_known(value: Callable[[], Any]) -> Any:
    try:
        return value()
    except MissingPropertyError:
        return None
