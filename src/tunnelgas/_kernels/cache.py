"""Compiling kernels once, and keeping them on disk."""

import functools
import hashlib
from collections.abc import Callable
from pathlib import Path
from types import FunctionType
from typing import Any

import numba
from numba import types
from numba.core.caching import FunctionCache
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target

from .compiler import OPTIONS, Layout

_compiled: dict[str, tuple[Any, Any]] = {}  # each result, with the object that owns its machine code


@functools.cache
def _source_digest() -> str:
    folder = Path(__file__).parent
    sources = [*sorted(folder.glob("*.py")), folder.parent / "_codes.py", folder.parent / "_constants.py"]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:12]


def _load_quickly(function: Any, signature: Any, read: Callable[[Any], Any]) -> tuple[Any, Any] | None:
    """Numba's public way first imports its whole compiler, which is a third of our start-up."""
    try:
        loaded = FunctionCache(function)._load_overload(signature, cpu_target.target_context)
        return loaded and (read(loaded), loaded)
    except Exception:  # the public way is always there to fall back on
        return None


def _obtain(
    function: Any,
    layout: Layout,
    signature: Any,
    read: Callable[[Any], Any],
    build: Callable[[Any, bool], tuple[Any, Any]],
) -> Any:
    """`read` of the cached function, or else `build(function, cache)`.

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
                _compiled[name] = _load_quickly(renamed, signature, read) or build(renamed, True)
            except (RuntimeError, OSError):  # nowhere to keep a cache
                _compiled[name] = build(renamed, False)
    return _compiled[name][0]


def entry_point(function: Any, layout: Layout, *argument_types: Any) -> Callable[..., Any]:
    """`function` compiled for one layout. It takes the record's address and checks no types."""
    signature = (layout, *argument_types)

    def build(renamed: Any, cache: bool) -> tuple[Any, Any]:
        dispatcher = numba.njit(renamed, cache=cache, nogil=True, **OPTIONS)
        return dispatcher.compile(signature), dispatcher

    return _obtain(function, layout, signature, lambda loaded: loaded.entry_point, build)


def solver_address(function: Any, layout: Layout) -> int:
    """The address of `function(model, T, rho, scratch) -> solved`, compiled apart from its callers.

    Numba optimises a function again inside each caller, which for a large one takes many seconds.
    """
    signature = types.int64(layout, types.float64, types.float64, layout.scratch)

    def read(loaded: Any) -> int:
        return loaded.library.get_pointer_to_function(loaded.fndesc.llvm_cfunc_wrapper_name)

    def build(renamed: Any, cache: bool) -> tuple[Any, Any]:
        compiled = numba.cfunc(signature, cache=cache, _nrt=False, error_model="numpy")(renamed)
        return compiled.address, compiled

    return _obtain(function, layout, signature, read, build)
