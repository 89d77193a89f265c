"""Stopping a long calculation that nobody waits for any more, in a thread that Ctrl-C cannot reach."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_is_abandoned: ContextVar[Callable[[], bool] | None] = ContextVar("is_abandoned", default=None)


class Stopped(BaseException):
    """Like KeyboardInterrupt it is no Exception, so that no solver takes it for a state that failed."""


@contextmanager
def stopping_when(is_abandoned: Callable[[], bool]) -> Iterator[None]:
    """This thread's calculation raises Stopped at its first checkpoint after `is_abandoned` turns true."""
    token = _is_abandoned.set(is_abandoned)
    try:
        yield
    finally:
        _is_abandoned.reset(token)


def checkpoint() -> None:
    """A place at which a calculation may safely be given up."""
    is_abandoned = _is_abandoned.get()
    if is_abandoned and is_abandoned():
        raise Stopped
