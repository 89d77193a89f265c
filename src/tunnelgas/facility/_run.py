"""One call of a machine: its checked inputs as flat arrays, and what it has found so far."""

import math
from collections.abc import Callable
from types import SimpleNamespace
from typing import TypeAlias, TypeVar

import numpy as np

from .._base.arrays import Array, Value, flatten
from .._base.errors import (
    Errors,
    Faults,
    InputError,
    Mask,
    Reason,
    ReasonLog,
    is_within,
    locate,
    out_of_range,
    quietly,
    warn,
)
from .._base.machines import Machine
from .._base.quantities import OPTIONS, QUANTITIES
from .._gas import Gas, cautions_by_element
from .._gases import catalog
from .._solvers import quiet_state, resting_state, why_liquid, would_be_liquid
from .._state import State
from ..flow import Stream
from ..flow._stream import Station, flat_station, state_of
from ._conditions import Conditions, Result, place
from ._search import EXACT, is_reached, seek

Outcome = TypeVar("Outcome", bound=Conditions)
Group = TypeVar("Group")

# A numerical input, once a Run has made it a flat array in SI
Numbers: TypeAlias = Value | None


def gas_of(name: str, given: object) -> Gas:
    if not isinstance(given, Gas | Station):
        raise InputError(
            f"`{name}` must be a gas's name, such as 'N2', or a Gas or a State, not {given!r}", name
        )
    return given if isinstance(given, Gas) else state_of(given).gas


def _named(name: str, value: str) -> object:
    """A gas's name stands for that gas."""
    if not (name in OPTIONS and OPTIONS[name].kind in ("gas", "python")):
        return value
    try:
        return catalog.gas(value)
    except InputError as error:
        raise InputError(str(error), name) from None


def work(
    machine: Machine, solve: "Callable[[Run], None]", kind: type[Outcome], /, **inputs: Value
) -> Outcome:
    """All that a machine's public function does. `inputs` are its own arguments."""
    run = Run(machine, **inputs)
    with quietly():
        solve(run)
    return run.conditions(kind)


class Run:
    """`given` has the inputs, checked against the machine's declaration, with each number as a flat array."""

    def __init__(self, machine: Machine, /, errors: Errors | None, **inputs: object) -> None:
        self.machine, self._errors = machine, errors
        self.values: dict[str, Result] = {}
        self.shown: dict[str, Mask] = {}
        self.log = ReasonLog()
        self.omissions = ReasonLog()  # why a condition that is otherwise solved has no cone or no heating
        self._remarks = ReasonLog()  # about inputs that were not used as they were given
        given = {name: value for name, value in inputs.items() if value is not None}
        given |= {name: _named(name, value) for name, value in given.items() if isinstance(value, str)}
        self._check_options(given)
        self.given = SimpleNamespace(**inputs | given | self._flattened(given))

    def group(self, kind: type[Group]) -> Group:
        """The inputs that a part of several machines has as its fields."""
        given = vars(self.given)
        return kind(**{name: given[name] for name in kind.__annotations__ if name in given})

    def _check_options(self, given: dict[str, object]) -> None:
        options = {}
        for name, value in given.items():
            is_off = name not in QUANTITIES and isinstance(value, int | np.bool_) and not value
            if (is_off and not OPTIONS[name].chosen) or (isinstance(value, str) and value == "auto"):
                continue
            options[name] = False if is_off else value
            if isinstance(value, Gas) and value._shape:
                raise InputError(
                    "a frozen gas has a composition for each of many states; give one, or the State", name
                )
            if (choices := self.machine.choices_of(name)) and value not in choices:
                raise InputError(
                    f"`{name}` = {value!r} is unknown; use {' or '.join(map(repr, choices))}", name
                )
        for rule in self.machine.rules:
            if breach := rule.breach(options):
                raise InputError(*breach)

    def _flattened(self, given: dict[str, Value]) -> dict[str, Array | Station]:
        """A number outside its range fails its condition, and is NaN from here on."""
        numbers = {
            name: value
            for name, value in given.items()
            if name in QUANTITIES and not (isinstance(value, str) and value in self.machine.words_of(name))
        }
        stations = {
            name: value for name, value in given.items() if isinstance(value, Station) and name not in numbers
        }
        self.shape, arrays = flatten(
            **numbers, **{name: state_of(value).T for name, value in stations.items()}
        )
        self.size = math.prod(self.shape)
        flat: dict[str, Array | Station] = {}
        for name, values in zip(numbers, arrays, strict=False):
            quantity = QUANTITIES[name]
            flat[name], valid = values.copy(), is_within(values, quantity.valid)
            if not valid.all():
                flat[name] = np.where(valid, values, np.nan)
                for i in np.flatnonzero(~valid).tolist():
                    self.log.fail(i, out_of_range(f"`{name}`", values[i], quantity.valid, quantity.si))
        return flat | {name: flat_station(station, self.shape) for name, station in stations.items()}

    def gas_alone(self, given: Gas) -> Gas:
        """The argument `gas` of a machine whose reservoir has inputs of its own."""
        if gas_of("gas", given) is not given:
            raise InputError("`gas` is a State, whose T and p would have no effect; give its .gas", "gas")
        return given

    def fill(
        self,
        name: str,
        given: object,
        T: Array | None,
        p: Array | None,
        prefix: str = "",
        flows: bool = False,
    ) -> State:
        """The State of this argument: as it was given, or of its Gas, unburnt, at the T and p beside it.

        It may be supersaturated only if it `flows`.
        """
        gas, T_name, p_name = gas_of(name, given), prefix + "T", prefix + "p"
        if isinstance(given, Station):
            if T is not None or p is not None:
                at_fault = p_name if T is None else T_name
                raise InputError(f"`{name}` is a State, which has its own T and p", at_fault)
            self.fail(np.isnan(state_of(given).T), lambda i: Reason(f"the state of `{name}` is NaN", name))
            if isinstance(given, Stream):
                raise InputError(f"`{name}` must be at rest; give a State, not a Stream", name)
            if not flows:
                self.refuse_liquid(name, given)
            return given
        if T is None or p is None:
            missing = T_name if T is None else p_name
            raise InputError(
                f"`{name}` goes with `{missing}`" if prefix else "give the fill's `T` and `p`", missing
            )
        state = quiet_state if flows else resting_state
        return state(gas.unburnt, self.log.renaming(T=T_name, p=p_name), T=T, p=p)

    def refuse_liquid(self, name: str, state: State) -> None:
        self.fail(would_be_liquid(state), lambda i: Reason(f"`{name}`: {why_liquid(state, i)}", name))

    def add(self, where: Mask | None = None, /, **values: Result) -> None:
        """Stations and numbers, which have a meaning only `where`."""
        self.values |= values
        for name, value in values.items():
            if where is not None:
                self.shown[name] = where
            cautions = cautions_by_element(state_of(value)) if isinstance(value, Station) else {}
            for i, caution in cautions.items():
                if where is None or where[i]:
                    self.log.note(i, f"{place(name)}: {caution}")

    def fail(self, where: Mask, reason: Callable[[int], str]) -> None:
        for i in np.flatnonzero(where).tolist():
            if i not in self.log.failures:
                self.log.fail(i, reason(i))

    def caution(self, where: Mask, words: Callable[[int], str]) -> None:
        for i in np.flatnonzero(where).tolist():
            self.log.note(i, words(i))

    def refuse(self, why: str, **options: object) -> None:
        """Raise if any of these options was given."""
        for name, value in options.items():
            if value is not None and value is not False:
                raise InputError(f"{why}, so `{name}` would have no effect; leave out `{name}`", name)

    def remark(self, where: Mask, words: Callable[[int], str]) -> None:
        """Say, in the status and in a UserWarning, that an input was not used as it was given."""
        for i in np.flatnonzero(where).tolist():
            self._remarks.note(i, words(i))

    def reach(
        self,
        name: str,
        target: Array,
        forward: Callable[[Array], Array],
        guess: Array | float,
        sought: str = "",
        noise: float = EXACT,
    ) -> Array:
        """`seek` the `sought` input that gives the target, and fail with the nearest where none does."""
        x, nearest = seek(forward, target, guess, noise=noise)
        unit = QUANTITIES[name].si

        def reason(i: int) -> Reason:
            words = f"`{name}` = {target[i]:g} {unit}".rstrip() + " is out of reach"
            if nearest[i] > 0:
                words += f"; the nearest is {nearest[i]:g} {unit}".rstrip()
                words += f", with `{sought}` = {x[i]:g} {QUANTITIES[sought].si}" if sought else ""
            return Reason(words, name, target[i], nearest[i])

        missed = ~is_reached(nearest, target, noise) & (np.asarray(guess) > 0)
        self.fail(missed, reason)
        return np.where(missed, np.nan, x)

    def conditions(self, kind: type[Outcome]) -> Outcome:
        """The result, once it has raised or warned as the caller asked."""
        faults = Faults(self.shape, self._errors or ("nan" if self.shape else "raise"))
        failures, cautions = self.log.failures, self.log.cautions
        for i, omission in self.omissions.failures.items():
            if not self.shape and self._errors != "nan":
                self.log.fail(i, omission)
            cautions[i] = [str(omission), *cautions.get(i, ())]
        for i, notes in self.omissions.cautions.items():
            cautions[i] = list(dict.fromkeys([*cautions.get(i, ()), *notes]))
        sentences = self._settled(faults) if failures or cautions else []
        if remarks := {i: notes for i, notes in self._remarks.cautions.items() if i not in failures}:
            warn("; ".join(remarks[min(remarks)]), UserWarning)
            cautions = cautions | {i: [*notes, *cautions.get(i, ())] for i, notes in remarks.items()}
        if sentences:
            warn("; ".join(sentences))
        return kind(
            self.shape, self.values, self.shown, ({i: str(why) for i, why in failures.items()}, cautions)
        )

    def _settled(self, faults: Faults) -> list[str]:
        """Raise if that is asked for, and else give the sentences of the one RangeWarning."""
        failures, cautions, indexes = self.log.failures, self.log.cautions, np.arange(self.size)

        def reason(i: int) -> Reason:
            is_ours = failures[i].argument in (self.machine.first, *self.machine.inputs)
            return failures[i] if is_ours else Reason(failures[i])

        failed = np.isin(indexes, list(failures))
        faults.add(failed, reason)
        faults.settle()
        sentences = faults.caution(np.isin(indexes, list(cautions)), lambda i: "; ".join(cautions[i]))
        if failures and not self._errors:
            sentences.append(f"NaN where {failures[min(failures)]}{locate(failed, self.shape)}; see status")
        return sentences
