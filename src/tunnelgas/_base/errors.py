"""The errors and the warning that users can catch, and the bookkeeping of failures in arrays."""

import copy
import decimal
import math
import re
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .quantities import POSITIVE, QUANTITIES, Range

Mask: TypeAlias = NDArray[np.bool_]

_NUMBER = re.compile(r"(?<![\w.])-?\d+(?:\.\d+)?(?:e[-+]\d+)?")


def rounded_inwards(limit: float, value: float) -> float:
    """To a message's six digits, away from the value that passed it, so that it can be typed back."""
    rounding = decimal.ROUND_FLOOR if limit < value else decimal.ROUND_CEILING
    return float(decimal.Context(6, rounding).create_decimal(f"{limit:.12g}"))


def _with_limit_inwards(words: str, limit: float, value: float) -> str:
    """The limit is the last number that reads as it, since the value may read the same."""
    nearest, inward = f"{limit:g}", f"{rounded_inwards(limit, value):g}"
    places = {number[0]: number for number in _NUMBER.finditer(words)}
    if inward in places or nearest not in places:
        return words
    return words[: places[nearest].start()] + inward + words[places[nearest].end() :]


class Reason(str):
    """Why something failed, in words, with the argument at fault as an InputError has it.

    A limit that the words give as f"{limit:g}" is rounded inwards.
    """

    argument: str | None
    value: float | None
    limit: float | None

    def __new__(
        cls, words: str, argument: str | None = None, value: float | None = None, limit: float | None = None
    ) -> "Reason":
        if value is not None and limit is not None and math.isfinite(value - limit):
            words = _with_limit_inwards(words, limit, value)
        reason = super().__new__(cls, words)
        reason.argument = argument
        reason.value = None if value is None else float(value)
        reason.limit = float(limit) if limit is not None and np.isfinite(limit) else None
        return reason

    @classmethod
    def of(cls, cause: "str | InputError") -> "Reason":
        if isinstance(cause, Reason | InputError):
            return cls(str(cause), cause.argument, cause.value, cause.limit)
        return cls(cause)

    def renamed(self, names: Mapping[str, str]) -> "Reason":
        """For a caller that knows the argument by another name."""
        if self.argument is None or self.argument not in names:
            return self
        name = names[self.argument]
        words = re.sub(rf"`?\b{self.argument}`? = ", f"`{name}` = ", self, count=1)
        return Reason(words.replace(f"`{self.argument}`", f"`{name}`"), name, self.value, self.limit)


class InputError(ValueError):
    """An input is invalid, or no gas state or flow satisfies it.

    Parameters
    ----------
    message : str
        What is wrong, and what to change.
    argument : str, optional
        The name of the argument at fault.
    value, limit : float, optional
        Its value, and the nearest that would do, in SI units.

    Attributes
    ----------
    argument : str or None
        The name of the argument at fault, or None if no single one is.
    value : float or None
        Its value in SI units, if it is a number. Of an array, this is the first element that failed.
    limit : float or None
        The limit that the value passed, in SI units, if that is known.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> try:
    ...     tg.facility.tunnel(tg.gas("N2"), p0=1e6, T0=500, pitot=2e6)
    ... except tg.InputError as error:
    ...     print(error.argument, error.value, round(error.limit))
    pitot 2000000.0 1000000
    """

    def __init__(
        self,
        message: str = "",
        argument: str | None = None,
        value: float | None = None,
        limit: float | None = None,
    ) -> None:
        reason = Reason(message, argument, value, limit) if argument else Reason.of(message)
        super().__init__(str(reason))
        self.argument, self.value, self.limit = reason.argument, reason.value, reason.limit


class MissingPropertyError(ValueError):
    """The model has no relation for the property, or none that holds at this state.

    Examples
    --------
    >>> import tunnelgas as tg
    >>> tg.gas("CO2:report").state(T=300, p=1e4).mu
    Traceback (most recent call last):
    tunnelgas.MissingPropertyError: CO2:equilibrium has no viscosity: ...
    """


class NoRatesError(InputError, MissingPropertyError):
    """A finite-rate flow was asked of a gas that has no rates."""


class RangeWarning(UserWarning):
    """The value was computed where the model is not known to be right.

    Examples
    --------
    To make it an error:

    >>> import warnings
    >>> import tunnelgas as tg
    >>> with warnings.catch_warnings(action="error", category=tg.RangeWarning):
    ...     tg.gas("CF4").state(T=1500, p=1e4)
    Traceback (most recent call last):
    tunnelgas.RangeWarning: T = 1500 K is outside 100-1100 K, ...
    """


_NOT_THE_USERS = ("tunnelgas", "numpy._core._ufunc_config", "contextlib")  # ours, and their decorators
_is_quiet = ContextVar("is_quiet", default=False)
_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


@contextmanager
def quietly() -> Iterator[None]:
    """No RangeWarning comes from this thread, and no warning of NumPy's. `catch_warnings` acts on all
    threads."""
    token = _is_quiet.set(True)
    try:
        with np.errstate(all="ignore"):
            yield
    finally:
        _is_quiet.reset(token)


@contextmanager
def collected() -> Iterator[list[str]]:
    """The messages of this thread's warnings, in place of the warnings."""
    messages: list[str] = []
    token = _collected.set(messages)
    try:
        yield messages
    finally:
        _collected.reset(token)


def warn(message: str, category: type[Warning] = RangeWarning, where: Mask | None = None) -> None:
    """Issue a warning that points at the user's own line, about the elements of the mask `where`."""
    if category is RangeWarning and _is_quiet.get():
        return
    if where is not None:
        message += locate(where, np.shape(where))
    if (messages := _collected.get()) is not None:
        messages.append(message)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith(_NOT_THE_USERS):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


_peer_faults: ContextVar[list[str] | None] = ContextVar("peer_faults", default=None)


def note_peer_fault(message: str) -> None:
    """A solver steps round a state at which a peer fails, but must not take it for the edge of the gas."""
    if (faults := _peer_faults.get()) is not None:
        faults.append(" ".join(message.replace("*", "").split()))


def peer_fault(solve: Callable[[], object]) -> str | None:
    """The last fault that a peer has during `solve`."""
    faults: list[str] = []
    token = _peer_faults.set(faults)
    try:
        solve()
    finally:
        _peer_faults.reset(token)
    return faults[-1] if faults else None


def locate(mask: Mask, shape: tuple[int, ...]) -> str:
    """The ending of a message that says which elements of an array it is about."""
    if shape == ():
        return ""
    index = tuple(int(i) for i in np.unravel_index(int(np.argmax(mask)), shape))
    first = index[0] if len(index) == 1 else index
    return f" ({np.count_nonzero(mask)} of {mask.size} elements; the first is at index {first})"


class ReasonLog:
    """Passed as `errors`, it acts as "nan", and keeps by flat index what an element's NaN or status hides.

    `failures` has the first reason for each failed element, and `cautions` every warning of the others.
    """

    def __init__(self) -> None:
        self.failures: dict[int, Reason] = {}
        self.cautions: dict[int, list[str]] = {}
        self._names: dict[str, str] = {}

    def fail(self, index: int, cause: str | InputError) -> None:
        if index not in self.failures:
            self.failures[index] = Reason.of(cause).renamed(self._names)

    def note(self, index: int, caution: str) -> None:
        if caution not in (known := self.cautions.setdefault(index, [])):
            known.append(caution)

    def take(self, other: "ReasonLog", where: Mask) -> None:
        """Add what the other has of these elements."""
        for index, reason in other.failures.items():
            if where[index]:
                self.fail(index, reason)
        for index, cautions in other.cautions.items():
            for caution in cautions if where[index] else ():
                self.note(index, caution)

    def take_piece(self, other: "ReasonLog", indexes: list[int]) -> None:
        """Add the log of a call on only the elements at these indexes."""
        for i, reason in other.failures.items():
            self.fail(indexes[i], reason)
        for i, cautions in other.cautions.items():
            for caution in cautions:
                self.note(indexes[i], caution)

    def renaming(self, **names: str) -> "ReasonLog":
        """The same log, for a call whose arguments the user knows by other names."""
        view = copy.copy(self)
        view._names = self._names | names
        return view


if TYPE_CHECKING:
    Errors: TypeAlias = Literal["raise", "nan"] | ReasonLog
else:  # as help() shows it
    Errors = Literal["raise", "nan"]


class Faults:
    """The failed elements of one call, each with its reason."""

    def __init__(self, shape: tuple[int, ...], errors: Errors) -> None:
        if not isinstance(errors, ReasonLog) and errors not in ("raise", "nan"):
            raise InputError(f"errors = {errors!r} is unknown; use 'raise' or 'nan'")
        self.shape = shape
        self.failed = np.zeros(shape, dtype=bool).reshape(-1)
        self._errors = errors
        self._causes: list[tuple[Mask, Callable[[int], str]]] = []

    def add(self, mask: Mask, describe: Callable[[int], str]) -> None:
        """Fail the flat `mask`; an element that has already failed keeps its first reason."""
        fresh = mask & ~self.failed
        if fresh.any():
            self._causes.append((fresh, describe))
            self.failed = self.failed | fresh

    def require(
        self, name: str, values: NDArray[np.float64], valid: Range = POSITIVE, unit: str = ""
    ) -> None:
        """Fail the values of this argument that lie outside its range."""
        self.add(~is_within(values, valid), lambda i: out_of_range(name, values[i], valid, unit))

    def caution(self, mask: Mask, describe: Callable[[int], str]) -> list[str]:
        """The sentence, if any, that warns of these elements."""
        if not (mask := mask & ~self.failed).any():
            return []
        if isinstance(self._errors, ReasonLog):
            for index in np.flatnonzero(mask).tolist():
                self._errors.note(index, describe(index))
        return [describe(int(np.argmax(mask))) + locate(mask, self.shape)]

    def settle(self) -> None:
        """Raise, log or ignore the failures, as the caller asked."""
        if isinstance(self._errors, ReasonLog):
            for mask, describe in self._causes:
                for index in np.flatnonzero(mask).tolist():
                    if index not in self._errors.failures:
                        self._errors.fail(index, describe(index))
        elif self._causes and self._errors == "raise":
            first = int(np.argmax(self.failed))
            reason = Reason.of(next(describe(first) for mask, describe in self._causes if mask[first]))
            raise InputError(
                reason + locate(self.failed, self.shape), reason.argument, reason.value, reason.limit
            )


def is_within(values: NDArray[np.float64], valid: Range) -> Mask:
    above = values >= valid.low if valid.includes_low else values > valid.low
    return above & (values <= valid.high if valid.includes_high else values < valid.high)


def out_of_range(name: str, value: float, valid: Range, unit: str = "") -> Reason:
    """`name` may be in backticks. A declared quantity brings its own unit."""
    if not unit and (quantity := QUANTITIES.get(name.strip("`"))):
        unit = quantity.si
    amount, limit = f"{value:g} {unit}".rstrip(), valid.high if value > valid.low else valid.low
    return Reason(f"{name} = {amount} must be {valid.words}", name.strip("`"), value, limit)


def is_lenient(errors: Errors) -> bool:
    return isinstance(errors, ReasonLog) or errors == "nan"
