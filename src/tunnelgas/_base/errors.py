"""The errors and the warning that users can catch, and the bookkeeping of failures in arrays."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray


class InputError(ValueError):
    """An input is invalid, or no gas state or flow satisfies it."""


class MissingPropertyError(ValueError):
    """The model has no relation for the property, or none that holds at this state."""


class NoRatesError(InputError, MissingPropertyError):
    """A finite-rate flow was asked of a gas that has no rates."""


class RangeWarning(UserWarning):
    """The value was computed where the model is not known to be right."""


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


def warn(message: str, category: type[Warning] = RangeWarning, where: Any = None) -> None:
    """Issue a warning that points at the user's own line, about the elements of the mask `where`."""
    if category is RangeWarning and _is_quiet.get():
        return
    if where is not None:
        message += locate(where, np.shape(where))
    if (messages := _collected.get()) is not None:
        messages.append(message)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("tunnelgas"):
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


def locate(mask: NDArray[np.bool_], shape: tuple[int, ...]) -> str:
    """The ending of a message that says which elements of an array it is about."""
    if shape == ():
        return ""
    index = tuple(int(i) for i in np.unravel_index(int(np.argmax(mask)), shape))
    first = index[0] if len(index) == 1 else index
    return f" ({np.count_nonzero(mask)} of {mask.size} elements; the first is at index {first})"


class ReasonLog(dict[int, str]):
    """Passed as `errors`, it acts as "nan" and keeps the first reason for each failed flat index.

    `cautions` has the first warning of each element that its states' status does not show.
    """

    def __init__(self) -> None:
        self.cautions: dict[int, str] = {}

    def note(self, cautions: dict[int, str]) -> None:
        self.cautions = cautions | self.cautions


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
        self._causes: list[tuple[NDArray[np.bool_], Callable[[int], str]]] = []

    def add(self, mask: NDArray[np.bool_], describe: Callable[[int], str]) -> None:
        """Fail the flat `mask`; an element that has already failed keeps its first reason."""
        fresh = mask & ~self.failed
        if fresh.any():
            self._causes.append((fresh, describe))
            self.failed = self.failed | fresh

    def require_positive(self, name: str, values: Any, unit: str = "") -> None:
        amount = f"{name} = {{:g}} {unit}".rstrip()
        self.add(
            ~((values > 0) & (values < np.inf)),
            lambda i: f"{amount.format(values[i])} must be finite and above 0",
        )

    def caution(self, mask: NDArray[np.bool_], describe: Callable[[int], str]) -> list[str]:
        """The sentence, if any, that warns of these elements."""
        if not (mask := mask & ~self.failed).any():
            return []
        if isinstance(self._errors, ReasonLog):
            self._errors.note({i: describe(i) for i in np.flatnonzero(mask).tolist()})
        return [describe(int(np.argmax(mask))) + locate(mask, self.shape)]

    def settle(self) -> None:
        """Raise, log or ignore the failures, as the caller asked."""
        if isinstance(self._errors, ReasonLog):
            for mask, describe in self._causes:
                for index in np.flatnonzero(mask).tolist():
                    if index not in self._errors:
                        self._errors[index] = describe(index)
        elif self._causes and self._errors == "raise":
            first = int(np.argmax(self.failed))
            reason = next(describe(first) for mask, describe in self._causes if mask[first])
            raise InputError(reason + locate(self.failed, self.shape))
