"""Running a kernel: once, or over arrays and threads; as plain Python, or compiled once that pays."""

import functools
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from .._base.errors import InputError
from .language import Record

THREADS_VARIABLE, COMPILE_VARIABLE = "TUNNELGAS_NUM_THREADS", "TUNNELGAS_COMPILE"
# Large enough to hide a thread's start, and small enough for Ctrl-C to be heard.
_CHUNK = 16384
# Compiling a kernel takes about as long, so no job waits much more than twice the least that it could.
_PATIENCE = 3.0  # s

_plain_seconds: dict[object, float] = {}


def thread_count() -> int:
    limit = os.environ.get(THREADS_VARIABLE, "").strip()
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if not limit:
        return cores
    if not limit.isdecimal() or int(limit) < 1:
        raise InputError(f"{THREADS_VARIABLE} = {limit!r} must be a whole number, 1 or more")
    return min(int(limit), cores)


def compile_mode() -> str:
    mode = os.environ.get(COMPILE_VARIABLE, "").strip() or "auto"
    if mode not in ("auto", "always", "never"):
        raise InputError(f"{COMPILE_VARIABLE} = {mode!r} must be auto, always or never")
    if mode == "never":
        return mode
    from numba import config

    return "never" if config.DISABLE_JIT else mode


@functools.cache
def _announce() -> None:
    if sys.stderr is not None and sys.stderr.isatty():
        print("tunnelgas: compiling its kernels, which takes some seconds, once", file=sys.stderr, flush=True)


class Job:
    """A kernel that Python calls, with its first argument. `call(...)` runs it for one state.

    `new_record` makes that argument. If kernels write to it, each caller borrows a record of its own.
    """

    def __init__(
        self,
        kernel: Callable[..., Any],
        new_record: Callable[[], Record],
        *,
        shared: bool,
        plain: bool,
        label: object = None,
    ) -> None:
        self._kernel, self._new_record, self._shared, self._plain = kernel, new_record, shared, plain
        self._label = label or kernel  # under which its time as plain Python is counted
        self._idle: list[
            tuple[Record, Any]
        ] = []  # each with the compiled kernel bound to it, if there is one
        self._looked = False
        self.call: Callable[..., Any] = self._call

    def _borrow(self, urgent: bool = False) -> tuple[Record, Any]:
        try:
            record, compiled = self._idle.pop()
        except IndexError:
            record, compiled, self._looked = self._new_record(), None, False
        if compiled or self._plain or (mode := compile_mode()) == "never":
            return record, compiled
        urgent = urgent or mode == "always" or _plain_seconds.get(self._label, 0.0) > _PATIENCE
        if urgent or not self._looked:
            from .compiler import records, routines

            self._looked = True
            if code := routines.machine_code(self._kernel, record, _announce if urgent else None):
                compiled = functools.partial(code, records.address_of(record, []))
                if self._shared:
                    self._owned, self.call = record, compiled
        return record, compiled

    def compile(self) -> None:
        self._idle.append(self._borrow(urgent=True))

    def _run_plainly(self, record: Record, arguments: tuple[Any, ...]) -> tuple[Any, float]:
        start = time.perf_counter()
        with np.errstate(all="ignore"):
            result = self._kernel(record, *(np.float64(x) if isinstance(x, float) else x for x in arguments))
        seconds = time.perf_counter() - start
        if not self._plain:
            _plain_seconds[self._label] = _plain_seconds.get(self._label, 0.0) + seconds
        return result, seconds

    def _call(self, *arguments: Any) -> Any:
        record, compiled = borrowed = self._borrow()
        try:
            if compiled:
                return compiled(*arguments)
            return tuple(np.asarray(x).item() for x in self._run_plainly(record, arguments)[0])
        finally:
            self._idle.append(borrowed)

    def over(self, size: int, *arguments: Any) -> None:
        """Run a loop over range(size). Its arrays must be contiguous, and a table a list of them.

        No thread outlives the call, so forking stays safe.
        """
        record, compiled = borrowed = self._borrow()
        done, seconds = 0, 0.0
        while not compiled and done < size:
            if not self._plain and seconds * (size - done) > _PATIENCE * done and compile_mode() != "never":
                self._idle.append(borrowed)
                record, compiled = borrowed = self._borrow(urgent=True)
            if not compiled:
                stop = min(4 * done + 3, size)
                seconds += self._run_plainly(record, (*arguments, done, stop))[1]
                done = stop
        self._idle.append(borrowed)
        if compiled:
            self._over_threads(size, arguments)

    def _over_threads(self, size: int, arguments: tuple[Any, ...]) -> None:
        from .compiler.records import address_of

        kept: list[Any] = []
        addresses = [address_of(argument, kept) for argument in arguments]

        def run(start: int) -> None:
            borrowed = self._borrow(urgent=True)
            try:
                borrowed[1](*addresses, start, min(start + _CHUNK, size))
            finally:
                self._idle.append(borrowed)

        starts = range(0, size, _CHUNK)
        if len(starts) <= 1 or (threads := min(thread_count(), len(starts))) == 1:
            for start in starts:
                run(start)
        else:
            with ThreadPoolExecutor(threads) as pool:
                list(pool.map(run, starts))
