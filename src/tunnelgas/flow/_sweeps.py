"""A long calculation in pieces: on every core, in little memory, and with its progress in a terminal."""

import contextvars
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from typing import TypeVar

import numpy as np

from .._base.errors import Mask
from .._base.stopping import checkpoint
from .._engine.driver import thread_count

Piece = TypeVar("Piece", bound=Sequence[int])
Found = TypeVar("Found")

_PATIENCE = 2.0  # s before any progress is shown


def in_pieces(where: Mask, size: int) -> list[list[int]]:
    """The indexes at which `where` holds, in lists of at most this size."""
    indexes = np.flatnonzero(where).tolist()
    return [indexes[first : first + size] for first in range(0, len(indexes), size)]


def swept(
    work: Callable[[Piece], Found], pieces: Sequence[Piece], what: str, *, threads: bool = True
) -> Iterator[Found]:
    """`work` on each piece of the conditions' indexes, in order. `what` names the conditions, in the plural.

    Each piece runs in the caller's context, so it is as quiet, and can be stopped as that can.
    """
    context, began, done, shown = contextvars.copy_context(), time.monotonic(), 0, ""
    count, workers = sum(map(len, pieces)), min(thread_count(), len(pieces)) if threads else 1

    def in_context(piece: Piece) -> Found:
        context.copy().run(checkpoint)
        return context.copy().run(work, piece)

    with ExitStack() as ending:
        results = map(in_context, pieces)
        if workers > 1:
            pool = ThreadPoolExecutor(workers)
            ending.callback(pool.shutdown, cancel_futures=True)
            results = pool.map(in_context, pieces)  # type: ignore[assignment]
        ending.callback(
            lambda: shown and print("\r" + " " * len(shown), end="\r", file=sys.stderr, flush=True)
        )
        for piece, found in zip(pieces, results, strict=True):
            yield found
            done += len(piece)
            if time.monotonic() - began > _PATIENCE and sys.stderr is not None and sys.stderr.isatty():
                shown = f"tunnelgas: {done:,} of {count:,} {what}"
                print("\r" + shown, end="", file=sys.stderr, flush=True)
