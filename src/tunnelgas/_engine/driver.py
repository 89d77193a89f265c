"""Running a kernel: once, or over arrays and threads; as plain Python, or compiled once that pays."""

import functools
import math
import os
import sys
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np

from .._base.errors import InputError, warn
from .._base.stopping import checkpoint
from .language import Record, RecordError, Routine, fields_of

THREADS_VARIABLE, COMPILE_VARIABLE = "TUNNELGAS_NUM_THREADS", "TUNNELGAS_COMPILE"
# A kernel is compiled once it has taken, or an array would take, this share of the time that compiling it
# would. The share is below 1, as compiled code is kept for every later run.
_PATIENCE = 0.4
_QUICK = 0.1  # s as plain Python, below which it is not worth asking what compiling would take
# Ctrl-C is heard between chunks. Their length is bounded too, as quick elements may come before slow ones.
_CHUNK_SECONDS, _MOST_GRAINS = 0.05, 64
_THREAD_SECONDS, _THREAD_ELEMENTS = 0.05, 16384  # either is worth another thread
_NOTEBOOKS = ("ipykernel", "marimo")  # the packages whose standard error is a cell's output

_HAS_GIL = "free-threading" not in sys.version

_plain_seconds: dict[object, float] = {}
_compiling_threads: set[int] = set()
_importing, _held_over_fork = threading.RLock(), ExitStack()
_cache_warnings: list[str] = []
compiler_faults: list[str] = []  # once there is one, nothing more is compiled


def _before_fork() -> None:
    """Wait for any thread that is importing or compiling, or its locks would stay shut in the child."""
    _held_over_fork.enter_context(_importing)
    if module := sys.modules.get("numba.core.compiler_lock"):
        _held_over_fork.enter_context(module.global_compiler_lock)


def _in_child() -> None:
    _compiling_threads.clear()
    _held_over_fork.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_before_fork, after_in_parent=_held_over_fork.close, after_in_child=_in_child)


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
    if mode != "never" and not compiler_faults:
        with _or_plain_python(), _importing:
            from numba import config

            return "never" if config.DISABLE_JIT else mode
    return "never"


@contextmanager
def _or_plain_python() -> Iterator[None]:
    """The compiler leans on private names of Numba's, which any release of that may change."""
    try:
        yield
    except RecordError:
        raise
    except Exception as error:
        compiler_faults.append(fault := f"{type(error).__name__}: {' '.join(str(error).split())[:200]}")
        if compiler_faults[0] is fault:
            warn(
                f"tunnelgas cannot compile its kernels ({fault}), so they run as plain Python, which is slow "
                "on arrays. Run pip install on tunnelgas again, which brings a Numba that it works with",
                RuntimeWarning,
            )


def is_compiling() -> bool:
    """Whether any thread of this process is compiling kernels just now."""
    return bool(_compiling_threads)


@functools.cache
def _give_notice() -> None:
    """Once, and only where a person is waiting: a log or a pipe gets nothing."""
    in_notebook = type(sys.stderr).__module__.partition(".")[0] in _NOTEBOOKS
    if in_notebook or (sys.stderr is not None and sys.stderr.isatty()):
        print("tunnelgas: compiling its kernels, which takes some seconds, once", file=sys.stderr, flush=True)


def _announce() -> None:
    _compiling_threads.add(threading.get_ident())
    _give_notice()


def _warn_of_the_cache(fault: str) -> None:
    """Once, and even from a solver's trial, which keeps other warnings back."""
    if not _cache_warnings:
        _cache_warnings.append(fault)
        warnings.warn(
            f"tunnelgas cannot keep its compiled kernels ({fault}), so every run compiles them again. Set "
            "NUMBA_CACHE_DIR to a folder that you can write to, and that has a short path",
            RuntimeWarning,
            stacklevel=2,
        )


def _bound(kernel: Routine, record: Record, may_compile: bool) -> Routine | None:
    """The kernel's machine code, with the record as its first argument."""
    bound, faults = None, []
    with _or_plain_python():
        with _importing:
            from .compiler import records, routines

        try:
            code = routines.machine_code(kernel, record, _announce if may_compile else None)
        finally:
            _compiling_threads.discard(threading.get_ident())
        bound = functools.partial(code, records.words_of(record).ctypes.data) if code else None
        faults = routines.cache_faults
    if faults:
        _warn_of_the_cache(faults[0])
    return bound


def _converted(value: object, convert: Routine) -> Any:
    return tuple(_converted(item, convert) for item in value) if isinstance(value, tuple) else convert(value)


def rewrite(record: Record, **fields: float | list[float]) -> None:
    """Change floats, or the leading items of arrays, in a record that compiled code may already read."""
    known = vars(record)
    words = known["_words"].view(float) if "_words" in known else None
    kind: type = type(record)
    places = _places(kind)
    for name, value in fields.items():
        if isinstance(value, list):
            known[name][: len(value)] = value
        else:
            known[name] = np.float64(value)
            if words is not None:
                words[places[name]] = value


@functools.cache
def _places(kind: type) -> dict[str, int]:
    return {name: place for place, name in enumerate(fields_of(kind))}


class _Chunks:
    """The ranges of a loop, in whole grains, sized by the time that the last one took. Threads share it."""

    def __init__(self, size: int, grain: int) -> None:
        self.left, self.seconds_each = size, 0.0
        self._size, self._grain, self._grains, self._lock = size, grain, 1, threading.Lock()

    def __iter__(self) -> Iterator[tuple[int, int]]:
        while True:
            checkpoint()
            with self._lock:
                start, count = self._size - self.left, min(self._grains * self._grain, self.left)
                self.left -= count
            if not count:
                return
            began = time.perf_counter()
            yield start, start + count
            self.seconds_each = (time.perf_counter() - began + 1e-9) / count
            fitting = int(_CHUNK_SECONDS / (self.seconds_each * self._grain))
            self._grains = max(min(fitting, 16 * self._grains, _MOST_GRAINS), 1)

    def cancel(self) -> None:
        with self._lock:
            self.left = 0


class Job:
    """A kernel that Python calls, with its first argument. `call(...)` runs it for one state.

    `new_record` makes that argument. If kernels write to it, each caller borrows a record of its own.
    """

    def __init__(
        self,
        kernel: Routine,
        new_record: Callable[[], Record],
        *,
        shared: bool,
        plain: bool,
        label: object = None,
    ) -> None:
        self._kernel, self._new_record, self._shared, self._plain = kernel, new_record, shared, plain
        self._label = label or kernel  # under which its time as plain Python is counted
        # Each record comes with the compiled kernel bound to it, if there is one.
        self._idle: list[tuple[Record, Routine | None]] = []
        self._looked = False
        self._compile_seconds: float | None = None
        self.call: Routine = self._call

    def _is_worth_compiling(self, record: Record, plain_seconds: float) -> bool:
        if self._plain or plain_seconds < _QUICK or compile_mode() == "never":
            return False
        if self._compile_seconds is None:
            self._compile_seconds = math.inf
            with _or_plain_python():
                from .compiler import routines

                self._compile_seconds = routines.compile_seconds(self._kernel, record)
        return plain_seconds > _PATIENCE * self._compile_seconds

    def _borrow(self, urgent: bool = False) -> tuple[Record, Routine | None]:
        try:
            record, compiled = self._idle.pop()
        except IndexError:
            record, compiled, self._looked = self._new_record(), None, False
        if compiled or self._plain or (mode := compile_mode()) == "never":
            return record, compiled
        spent = _plain_seconds.get(self._label, 0.0)
        urgent = urgent or mode == "always" or self._is_worth_compiling(record, spent)
        if urgent or not self._looked:
            self._looked, compiled = True, _bound(self._kernel, record, urgent)
            if compiled and (self._shared or _HAS_GIL):  # a compiled single call holds it throughout
                self._owned, self.call = record, compiled
        return record, compiled

    def compile(self) -> None:
        self._idle.append(self._borrow(urgent=True))

    def _run_plainly(self, record: Record, arguments: tuple[object, ...]) -> tuple[Any, float]:
        start = time.perf_counter()
        with np.errstate(all="ignore"):
            result = self._kernel(
                record, *_converted(arguments, lambda x: np.float64(x) if isinstance(x, float) else x)
            )
        seconds = time.perf_counter() - start
        if not self._plain:
            _plain_seconds[self._label] = _plain_seconds.get(self._label, 0.0) + seconds
        return result, seconds

    def _call(self, *arguments: object) -> Any:
        return self.call_after(None, *arguments)

    def call_after(self, prepare: Routine | None, *arguments: object) -> Any:
        """`call`, once `prepare` has filled arrays of the record, which must not be shared."""
        record, compiled = borrowed = self._borrow()
        try:
            if prepare:
                prepare(record)
            if compiled:
                return compiled(*arguments)
            return _converted(self._run_plainly(record, arguments)[0], lambda x: np.asarray(x).item())
        finally:
            self._idle.append(borrowed)

    def over(self, size: int, *arguments: object, grain: int = 16) -> None:
        """Run a loop over range(size). Compiled, it starts each chunk at a multiple of `grain`.

        No thread outlives the call, so forking stays safe.
        """
        record, compiled = borrowed = self._borrow()
        done, seconds = 0, 0.0
        while not compiled and done < size:
            checkpoint()
            if done and self._is_worth_compiling(record, seconds * (size - done) / done):
                self._idle.append(borrowed)
                record, compiled = borrowed = self._borrow(urgent=True)
            if not compiled:
                stop = min(4 * done + 3, size)
                seconds += self._run_plainly(record, (*arguments, done, stop))[1]
                done = stop
        try:
            if compiled:
                self._over_threads(compiled, arguments, _Chunks(size, grain))
        finally:
            self._idle.append(borrowed)

    def _over_threads(
        self, compiled: Callable[..., None], arguments: tuple[object, ...], chunks: _Chunks
    ) -> None:
        with _importing:
            from concurrent.futures import Future, ThreadPoolExecutor

            from .compiler.records import address_of

        held_alive: list[object] = []
        hints = list(self._kernel.__annotations__.items())[1:]
        addresses = [
            address_of(argument, hint, held_alive, name)
            for argument, (name, hint) in zip(arguments, hints, strict=False)
        ]

        def assist() -> None:
            _, bound = borrowed = self._borrow(urgent=True)
            if bound:
                for chunk in chunks:
                    bound(*addresses, *chunk)
            self._idle.append(borrowed)

        with ExitStack() as ending:
            helpers: list[Future[None]] = []
            for chunk in chunks:
                worth = int(chunks.left * max(1 / _THREAD_ELEMENTS, chunks.seconds_each / _THREAD_SECONDS))
                if worth and not helpers and (count := min(thread_count() - 1, worth)):
                    pool = ending.enter_context(ThreadPoolExecutor(count))
                    ending.callback(chunks.cancel)
                    helpers = [pool.submit(assist) for _ in range(count)]
                compiled(*addresses, *chunk)
            for helper in helpers:
                helper.result()
