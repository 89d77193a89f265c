"""How model data reach compiled code.

A model is one NumPy record, and kernels receive its address: a call from Python then costs
about 0.1 us, and one cached compilation serves every gas with the same record layout.
"""

import hashlib
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.datamodel.models import RecordModel
from numba.extending import NativeValue, intrinsic, overload, register_jitable, register_model, unbox

# A record in compiled code; in plain Python, any object with the same attributes.
Record: TypeAlias = Any
Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so reference counting would be pure cost.
OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
# Never "nnan" or "ninf": failures travel as NaN.
_FAST_MATH = {"contract", "arcp", "nsz", "reassoc"}


def kernel(function: Function) -> Function:
    """Let compiled code call `function`, which stays plain Python."""
    return register_jitable(no_cpython_wrapper=True, **OPTIONS)(function)


def merged_kernel(function: Function) -> Function:
    """A kernel that is merged into its caller."""
    return register_jitable(no_cpython_wrapper=True, forceinline=True, **OPTIONS)(function)


def inner_kernel(function: Function) -> Function:
    """A kernel that is merged into its caller and may reorder its arithmetic."""
    options = {**OPTIONS, "forceinline": True, "fastmath": _FAST_MATH}
    return register_jitable(no_cpython_wrapper=True, **options)(function)


def inlined_as(plain: Callable[..., Any]) -> Callable[[Function], Function]:
    """Make a kernel the compiled meaning of `plain`, with its arithmetic kept in order."""

    def register(function: Function) -> Function:
        options = {**OPTIONS, "no_cpython_wrapper": True, "forceinline": True, "fastmath": {"contract"}}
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
        options = {**OPTIONS, "no_cpython_wrapper": True}

        @overload(generic, jit_options=options, strict=False)
        def choose(model: Any, *arguments: Any) -> Any:
            return function if getattr(model, "family", None) == family else None

        return function

    return register


@intrinsic
def call_solver(typing_context: Any, address: Any, model: Any, T: Any, rho: Any, scratch: Any) -> Any:
    """Call the function at a `cache.solver_address`."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(ir.IntType(64), [argument.type for argument in arguments[1:]])
        return builder.call(builder.inttoptr(arguments[0], kind.as_pointer()), arguments[1:])

    return types.int64(address, model, types.float64, types.float64, scratch), generate
