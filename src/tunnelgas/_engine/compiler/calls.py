"""How compiled code calls: a kernel is inlined, and a routine is linked by its address.

Numba would optimise a function again inside each of its callers, which for ours takes minutes.
"""

import functools
import hashlib
import inspect
import marshal
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from types import FunctionType
from typing import TYPE_CHECKING, Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.base import BaseContext
from numba.core.typing import Signature
from numba.extending import lower_builtin, type_callable

from ..language import kernel
from .records import item_at, numba_type, place_of

if TYPE_CHECKING:  # Numba's compiler is slow to import
    from numba.core.compiler import CompileResult

Function = Callable[..., Any]

_SOURCES = ("_base/codes.py", "_base/constants.py", "_engine/**/*.py", "_kernels/**/*.py")


@kernel
def _lesser(a: float, b: float) -> float:
    return b if b < a else a


@kernel
def _greater(a: float, b: float) -> float:
    return b if b > a else a


def _truncated(x: float) -> int:
    return int(x)


type_callable(_truncated)(lambda context: lambda x: types.int64(x))
lower_builtin(_truncated, types.Any)(
    lambda context, builder, signature, values: context.cast(
        builder, values[0], signature.args[0], types.int64
    )
)
_BUILTINS = {"min": _lesser, "max": _greater, "int": _truncated}  # Numba's own would load its whole compiler


def compilable(function: Function, name: str) -> Function:
    """A copy of this name, which finds our own built-in functions."""
    copy = FunctionType(function.__code__, _BUILTINS | function.__globals__, name)
    copy.__qualname__ = name
    return copy


def role_of(function: object) -> str | None:
    return vars(function).get("role") if isinstance(function, FunctionType) else None


@functools.cache
def reach(function: Function) -> tuple[Function, ...]:
    """The functions that this one's own machine code refers to, the kernels' callees included."""
    names = function.__code__.co_names
    named: list[Any] = [
        found for name in names if role_of(found := function.__globals__.get(name)) and found is not function
    ]
    inner = [callee for found in named if role_of(found) == "kernel" for callee in reach(found)]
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
    return digest.hexdigest()


@functools.cache
def symbol_of(function: Function) -> str:
    """Different for each function and each version, and short, as Windows limits a cache file's path."""
    identity = f"{function.__module__}.{function.__name__} {_digest()}"
    return f"tg{hashlib.sha256(identity.encode()).hexdigest()[:14]}"


@functools.cache
def signature_of(function: Function) -> Signature:
    *arguments, result = (numba_type(hint) for hint in function.__annotations__.values())
    return result(*arguments)


@functools.cache
def _inlined(function: Function, arguments: tuple[types.Type, ...]) -> "CompileResult":
    from .pipeline import compiled

    return compiled(compilable(function, function.__name__), "kernel", arguments, None)


def _declare_kernel(function: Function) -> None:
    """It is compiled for the types that each caller gives it."""

    def typer(*arguments: types.Type) -> Signature:
        return _inlined(function, tuple(map(types.unliteral, arguments))).signature

    def call(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, values: Sequence[ir.Value]
    ) -> ir.Value:
        result = _inlined(function, signature.args)
        context.add_linking_libs([result.library])
        return context.call_internal_no_propagate(builder, result.fndesc, signature, values)[1]

    _register(function, typer, call)


def _declare_routine(function: Function) -> None:
    """It is called by its address, which a dispatched one finds in its first argument."""
    signature = signature_of(function)

    def typer(*arguments: types.Type) -> Signature:
        return signature

    def call(
        context: BaseContext, builder: ir.IRBuilder, _: Signature, values: Sequence[ir.Value]
    ) -> ir.Value:
        kind = context.call_conv.get_function_type(signature.return_type, signature.args)
        if role_of(function) == "dispatched":
            place = place_of(signature.args[0], function.__name__)
            callee = builder.load(item_at(builder, values[0], place, kind.as_pointer()))
        else:
            callee = cgutils.get_or_insert_function(builder.module, kind, symbol_of(function))
        return context.call_conv.call_function(
            builder, callee, signature.return_type, signature.args, values
        )[1]

    _register(function, typer, call)


def _register(function: Function, typer: Function, call: Function) -> None:
    vars(typer)["__signature__"] = inspect.signature(function)
    type_callable(function)(lambda context: typer)
    lower_builtin(function, types.VarArg(types.Any))(call)


@functools.cache
def _declare(function: Function) -> None:
    """Let compiled code call it."""
    (_declare_kernel if role_of(function) == "kernel" else _declare_routine)(function)


def compile_routine(function: Function) -> "CompileResult":
    """The routines that it calls must have their symbols by now."""
    from .pipeline import compiled

    for callee in (_lesser, _greater, *reach(function)):
        _declare(callee)
    signature = signature_of(function)
    copy = compilable(function, symbol_of(function))
    return compiled(copy, vars(function)["role"], signature.args, signature.return_type)
