"""Compiling each routine once, keeping it on disk, and linking it into the records that name it."""

import contextlib
import functools
import gc
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from llvmlite import binding
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target

from ..language import Record, fields_of
from .calls import Function, compilable, compile_routine, reach, role_of, signature_of, symbol_of
from .records import words_of

if TYPE_CHECKING:  # Numba's compiler is slow to import
    from numba.core.compiler import CompileResult

# Compiling takes about this long to start, and for each byte of Python's own code; measured on Python 3.11.
_START_SECONDS, _BYTE_SECONDS = 0.3, 9e-5

_results: dict[Function, "CompileResult"] = {}  # which own the machine code
_not_cached: set[Function] = set()
cache_faults: list[str] = []  # why a routine could not be kept


def _cache(function: Function) -> FunctionCache:
    """Of its own for each version, as Numba's index is not safe against two processes adding to it."""
    return FunctionCache(compilable(function, symbol_of(function)))


def _cached(function: Function) -> "CompileResult | None":
    """Numba's public way first imports its whole compiler, which is a third of our start-up."""
    try:
        cache = _cache(function)
        try:
            return cache._load_overload(signature_of(function).args, cpu_target.target_context)
        except Exception:  # a file is damaged, so the next compile must start the index anew
            cache.flush()
    except (RuntimeError, OSError):  # nowhere to keep a cache
        pass
    return None


def _compile(function: Function) -> "CompileResult":
    result = compile_routine(function)
    try:
        _cache(function).save_overload(signature_of(function).args, result)
    except Exception as error:  # the cache never stops the program
        cache_faults.append(str(error) if isinstance(error, OSError) else "no folder can be written")
    return result


def _obtain(function: Function, announce: Callable[[], None] | None) -> bool:
    """Load it, after what it calls. If it is not cached, compile it, but only with a way to announce that."""
    if function in _results:
        return True
    if not all(_obtain(callee, announce) for callee in reach(function) if role_of(callee) == "routine"):
        return False
    result = None if function in _not_cached else _cached(function)
    if result is None:
        _not_cached.add(function)
        if announce is None:
            return False
        announce()
        result = _compile(function)
    _results[function] = result
    binding.add_symbol(symbol_of(function), _address(function))
    return True


@functools.cache
def _address(function: Function) -> int:
    result = _results[function]
    return result.library.get_pointer_to_function(result.fndesc.llvm_func_name)


def cache_folder(function: Function) -> str | None:
    try:
        return _cache(function).cache_path
    except (RuntimeError, OSError):
        return None


def _records_in(value: object) -> Iterator[Record]:
    if isinstance(value, Record):
        yield value
        value = [vars(value).get(name) for name in fields_of(type(value))]
    for item in value if isinstance(value, list) else ():
        if isinstance(item, Record | list):
            yield from _records_in(item)


def _needs(entry: Function, record: Record) -> tuple[list[Function], list[tuple[Record, str]]]:
    """The routines that `entry` can reach, and the fields naming them; nothing if one is plain Python."""
    records, needed, slots = list(_records_in(record)), [entry], []
    seen = set()
    for function in needed:
        for callee in reach(function):
            if role_of(callee) == "dispatched" and callee not in seen:
                seen.add(callee)
                slots += [(r, callee.__name__) for r in records if callee.__name__ in vars(r)]
                needed += dict.fromkeys(vars(r)[name] for r, name in slots if vars(r)[name] not in needed)
                if not all(map(role_of, needed)):
                    return [], []
            elif role_of(callee) == "routine" and callee not in needed:
                needed.append(callee)
    return needed, slots


@contextlib.contextmanager
def _without_collecting() -> Iterator[None]:
    """Python's collector of cycles would spend a tenth of a compile on Numba's many small objects."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def machine_code(entry: Function, record: Record, announce: Callable[[], None] | None) -> Function | None:
    """`entry` compiled, with the routines that it needs linked into `record`; None if one is not at hand."""
    needed, slots = _needs(entry, record)
    with global_compiler_lock, _without_collecting():
        if not (needed and all(_obtain(function, announce) for function in needed)):
            return None
        for holder, name in slots:
            words_of(holder)[list(fields_of(type(holder))).index(name)] = _address(vars(holder)[name])
    return _results[entry].entry_point


def compile_seconds(entry: Function, record: Record) -> float:
    """An estimate of the time that `machine_code` would take over the routines that are not at hand."""
    with global_compiler_lock:
        missing = [function for function in _needs(entry, record)[0] if not _obtain(function, None)]
    kernels = {callee for function in missing for callee in reach(function) if role_of(callee) == "kernel"}
    return _START_SECONDS + _BYTE_SECONDS * sum(len(code.__code__.co_code) for code in (*missing, *kernels))
