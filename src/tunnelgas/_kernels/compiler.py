"""How model data reach compiled code, and how that code is cached.

A model is one NumPy record, and kernels receive its address: a call from Python then costs
about 0.1 us, and one cached compilation serves every gas with the same record layout.
"""

import functools
import hashlib
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any, TypeAlias, TypeVar

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.compiler_lock import global_compiler_lock
from numba.core.datamodel.models import RecordModel
from numba.extending import NativeValue, intrinsic, overload, register_jitable, register_model, unbox

# A record in compiled code; in plain Python, any object with the same attributes.
Record: TypeAlias = Any
Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so reference counting would be pure cost.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
# Never "nnan" or "ninf": failures travel as NaN.
_FAST_MATH = {"contract", "arcp", "nsz", "reassoc"}


def kernel(function: Function) -> Function:
    """Let compiled code call `function`, which stays plain Python."""
    return register_jitable(no_cpython_wrapper=True, **_OPTIONS)(function)


def merged_kernel(function: Function) -> Function:
    """A kernel that is merged into its caller."""
    return register_jitable(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function)


def inner_kernel(function: Function) -> Function:
    """A kernel that is merged into its caller and may reorder its arithmetic."""
    options = {**_OPTIONS, "forceinline": True, "fastmath": _FAST_MATH}
    return register_jitable(no_cpython_wrapper=True, **options)(function)


def inlined_as(plain: Callable[..., Any]) -> Callable[[Function], Function]:
    """Make a kernel the compiled meaning of `plain`, with its arithmetic kept in order."""

    def register(function: Function) -> Function:
        options = {**_OPTIONS, "no_cpython_wrapper": True, "forceinline": True, "fastmath": {"contract"}}
        overload(plain, jit_options=options, strict=False)(lambda *arguments: function)
        return function

    return register


class Layout(types.Record):
    """The compiled type of a model's record."""

    def __init__(self, family: str, dtype: np.dtype[Any], scratch: "Layout | None" = None) -> None:
        plain = numba.from_dtype(dtype)
        super().__init__(
            [(name, {"type": field.type, "offset": field.offset}) for name, field in plain.fields.items()],
            plain.size,
            plain.aligned,
        )
        self.family = family
        self.scratch = scratch
        self.label = f"{family}_{hashlib.sha256(str(dtype).encode()).hexdigest()[:8]}"

    @property
    def mangling_args(self) -> tuple[str, tuple[()]]:
        # Numba numbers record types per process, so symbols from two cache files could collide.
        return self.label, ()


register_model(Layout)(RecordModel)


@unbox(Layout)
def _unbox_address(layout: Layout, address: Any, context: Any) -> Any:
    pointer = context.pyapi.long_as_voidptr(address)
    return NativeValue(context.builder.bitcast(pointer, context.context.get_value_type(layout)))


@intrinsic
def scratch_for(typing_context: Any, model: Layout) -> Any:
    """An uninitialised record of the model's scratch layout, on the caller's stack."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        memory = cgutils.alloca_once(builder, context.get_data_type(model.scratch), zfill=False)
        memory.align = 64
        return memory

    assert model.scratch is not None
    return model.scratch(model), generate


def record_reader(layout: Layout) -> Any:
    """A compiled function from an address to the record there."""

    @intrinsic
    def record_at(typing_context: Any, address: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.inttoptr(arguments[0], context.get_value_type(layout))

        return layout(address), generate

    return record_at


def implements(generic: Callable[..., Any], family: str) -> Callable[[Function], Function]:
    """Make a kernel the compiled meaning of `generic(model, ...)` for one family of models."""

    def register(function: Function) -> Function:
        options = {**_OPTIONS, "no_cpython_wrapper": True}

        @overload(generic, jit_options=options, strict=False)
        def choose(model: Any, *arguments: Any) -> Any:
            return function if getattr(model, "family", None) == family else None

        return function

    return register


@functools.cache
def _source_digest() -> str:
    folder = Path(__file__).parent
    sources = [*sorted(folder.glob("*.py")), folder.parent / "_codes.py", folder.parent / "_constants.py"]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]


_compiled: dict[str, Any] = {}  # each value owns its machine code


def _compile(function: Any, layout: Layout, build: Callable[[Any, bool], Any]) -> Any:
    """`build(function, cache)`, once for each layout.

    Numba notices changes only in the function's own file, and its cache index is not safe against
    two processes adding different signatures. A name of its own for each layout and each version
    of the kernels' sources avoids both.
    """
    name = f"{function.__name__}_{layout.label}_{_source_digest()}"
    with global_compiler_lock:
        if name not in _compiled:
            renamed = FunctionType(function.__code__, function.__globals__, name)
            renamed.__qualname__ = name
            try:
                _compiled[name] = build(renamed, True)
            except (RuntimeError, OSError):  # nowhere to keep a cache
                _compiled[name] = build(renamed, False)
    return _compiled[name]


def entry_point(function: Any, layout: Layout, *argument_types: Any) -> Callable[..., Any]:
    """`function` compiled for one layout. It takes the record's address and checks no types."""
    signature = (layout, *argument_types)
    dispatcher = _compile(
        function, layout, lambda f, cache: numba.njit(signature, cache=cache, nogil=True, **_OPTIONS)(f)
    )
    return dispatcher.get_overload(signature)


def solver_address(function: Any, layout: Layout) -> int:
    """The address of `function(model, T, rho, scratch) -> solved`, compiled apart from its callers.

    Numba optimises a function again inside each caller, which for a large one takes many seconds.
    """
    signature = types.int64(layout, types.float64, types.float64, layout.scratch)
    options = {"_nrt": False, "error_model": "numpy"}
    return _compile(
        function, layout, lambda f, cache: numba.cfunc(signature, cache=cache, **options)(f)
    ).address


@intrinsic
def call_solver(typing_context: Any, address: Any, model: Any, T: Any, rho: Any, scratch: Any) -> Any:
    """Call the function at a `solver_address`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.IntType(64), [argument.type for argument in arguments[1:]])
        return builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), arguments[1:])

    return types.int64(address, model, types.float64, types.float64, scratch), generate
