"""Compiling each routine once, keeping it on disk, and linking it by address.

Numba would optimise a function again inside each of its callers, which for ours takes minutes.
"""

import contextlib
import functools
import hashlib
import inspect
import marshal
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from types import FunctionType
from typing import TYPE_CHECKING, Any

import numba
from llvmlite import binding, ir
from numba import types
from numba.core import cgutils
from numba.core.base import BaseContext
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.typing import Signature
from numba.extending import lower_builtin, register_jitable, type_callable

from ..language import Record, fields_of
from .records import item_at, numba_type, place_of, words_of

if TYPE_CHECKING:  # Numba's compiler is slow to import
    from numba.core.compiler import CompileResult

Function = Callable[..., Any]

# Kernels allocate nothing, so reference counting would be pure cost.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True, "fastmath": {"contract"}}

_SOURCES = ("_base/codes.py", "_base/constants.py", "_engine/**/*.py", "_kernels/**/*.py")

_results: dict[Function, "CompileResult"] = {}  # which own the machine code
_not_cached: set[Function] = set()


def _role(function: object) -> str | None:
    return vars(function).get("role") if isinstance(function, FunctionType) else None


@functools.cache
def _reach(function: Function) -> tuple[Function, ...]:
    """The functions that this one's own machine code refers to, the kernels' callees included."""
    names = function.__code__.co_names
    named: list[Any] = [
        found for name in names if _role(found := function.__globals__.get(name)) and found is not function
    ]
    inner = [callee for found in named if _role(found) == "kernel" for callee in _reach(found)]
    return tuple(dict.fromkeys([*inner, *named]))


@functools.cache
def _digest() -> str:
    """Of all that compiled code is made from. Numba alone notices changes only in a function's own file."""
    folder, digest = Path(__file__).parents[2], hashlib.sha256()
    sources = sorted(path for pattern in _SOURCES for path in folder.glob(pattern))
    for path in sources:
        digest.update(path.read_bytes())
    if not sources:  # a zip file or a frozen program, which is replaced as a whole
        archive = Path(getattr(__spec__.loader, "archive", sys.executable)).stat()
        digest.update(marshal.dumps((archive.st_size, archive.st_mtime_ns)))
    return digest.hexdigest()[:12]


def _name(function: Function) -> str:
    return f"{function.__module__.replace('.', '_')}_{function.__name__}_{_digest()}"


@functools.cache
def _signature(function: Function) -> Signature:
    *arguments, result = (numba_type(hint) for hint in function.__annotations__.values())
    return result(*arguments)


@functools.cache
def _declare(function: Function) -> None:
    """Let compiled code call it."""
    if _role(function) == "kernel":
        register_jitable(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function)
        return
    signature = _signature(function)

    def typer(*arguments: types.Type) -> Signature:
        return signature

    def call(
        context: BaseContext, builder: ir.IRBuilder, _: Signature, values: Sequence[ir.Value]
    ) -> ir.Value:
        kind = context.call_conv.get_function_type(signature.return_type, signature.args)
        if _role(function) == "dispatched":
            place = place_of(signature.args[0], function.__name__)
            callee = builder.load(item_at(builder, values[0], place, kind.as_pointer()))
        else:
            callee = cgutils.get_or_insert_function(builder.module, kind, _name(function))
        return context.call_conv.call_function(
            builder, callee, signature.return_type, signature.args, values
        )[1]

    vars(typer)["__signature__"] = inspect.signature(function)
    type_callable(function)(lambda context: typer)
    lower_builtin(function, types.VarArg(types.Any))(call)


def _cached(renamed: Function, signature: Signature) -> "CompileResult | None":
    """Numba's public way first imports its whole compiler, which is a third of our start-up."""
    try:
        cache = FunctionCache(renamed)
        try:
            return cache._load_overload(signature.args, cpu_target.target_context)
        except Exception:  # a file is damaged, so the next compile must start the index anew
            cache.flush()
    except (RuntimeError, OSError):  # nowhere to keep a cache
        pass
    return None


def _compile(renamed: Function, function: Function) -> "CompileResult":
    for callee in _reach(function):
        _declare(callee)
    role, signature = _role(function), _signature(function)
    dispatcher = numba.njit(renamed, no_cpython_wrapper=role == "routine", nogil=role == "loop", **_OPTIONS)
    dispatcher.compile(signature)
    result = dispatcher.overloads[signature.args]
    with contextlib.suppress(Exception):  # the cache never stops the program
        FunctionCache(renamed).save_overload(signature.args, result)
    return result


def _obtain(function: Function, announce: Callable[[], None] | None) -> bool:
    """Load it, after what it calls. If it is not cached, compile it, but only with a way to announce that."""
    if function in _results:
        return True
    if not all(_obtain(callee, announce) for callee in _reach(function) if _role(callee) == "routine"):
        return False
    # A name of its own for each version: Numba's cache index is not safe against two processes adding to it.
    renamed = FunctionType(function.__code__, function.__globals__, _name(function))
    renamed.__qualname__ = _name(function)
    result = None if function in _not_cached else _cached(renamed, _signature(function))
    if result is None:
        _not_cached.add(function)
        if announce is None:
            return False
        announce()
        result = _compile(renamed, function)
    _results[function] = result
    binding.add_symbol(_name(function), _address(function))
    return True


@functools.cache
def _address(function: Function) -> int:
    result = _results[function]
    return result.library.get_pointer_to_function(result.fndesc.llvm_func_name)


def cache_folder(function: Function) -> str | None:
    try:
        return FunctionCache(function).cache_path
    except (RuntimeError, OSError):
        return None


def _records_in(value: object) -> Iterator[Record]:
    if isinstance(value, Record):
        yield value
        value = [vars(value).get(name) for name in fields_of(type(value))]
    for item in value if isinstance(value, list) else ():
        if isinstance(item, Record | list):
            yield from _records_in(item)


def machine_code(entry: Function, record: Record, announce: Callable[[], None] | None) -> Function | None:
    """`entry` compiled, with the routines that it needs linked into `record`; None if one is not at hand."""
    records, needed, slots = list(_records_in(record)), [entry], []
    seen = set()
    for function in needed:
        for callee in _reach(function):
            if _role(callee) == "dispatched" and callee not in seen:
                seen.add(callee)
                slots += [(r, callee.__name__) for r in records if callee.__name__ in vars(r)]
                needed += dict.fromkeys(vars(r)[name] for r, name in slots if vars(r)[name] not in needed)
            elif _role(callee) == "routine" and callee not in needed:
                needed.append(callee)
            if not all(map(_role, needed)):
                return None
    with global_compiler_lock:
        if not all(_obtain(function, announce) for function in needed):
            return None
        for holder, name in slots:
            words_of(holder)[list(fields_of(type(holder))).index(name)] = _address(vars(holder)[name])
    return _results[entry].entry_point
