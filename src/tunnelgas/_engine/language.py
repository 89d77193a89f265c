"""What kernels are written in. This file is its meaning in plain Python, and `_compiler` its compiled one.

A loop over species or terms reads `for block in blocks(count)`. In Python the one block is the whole NumPy
array; compiled, each is a vector register of WIDTH numbers. So a kernel must not keep `x[block]` across a
store to `x`. Plain kernels compute with NumPy's floats, which give NaN and inf as compiled code does.
"""

import inspect
import math
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

WIDTH = 4

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bytes: TypeAlias = NDArray[np.uint8]
Table: TypeAlias = list[Floats]
Lanes: TypeAlias = Any  # a block's numbers, or one number for them all
Function = TypeVar("Function", bound=Callable[..., Any])


class Record:
    """Data for kernels: numbers, arrays, other records, lists of those, and routines. Annotations fix the
    layout. Compiled code gets a copy of the numbers and shares the arrays. A field left out is never read."""

    def __init__(self, **fields: Any) -> None:
        for name, value in fields.items():
            setattr(self, name, value)

    def __setattr__(self, name: str, value: Any) -> None:
        is_float = type(value) in (int, float) and fields_of(type(self)).get(name) is float
        self.__dict__[name] = np.float64(value) if is_float else value


_fields: dict[type, dict[str, Any]] = {}


def fields_of(kind: type) -> dict[str, Any]:
    if kind not in _fields:
        _fields[kind] = {
            k: v for base in kind.__mro__[::-1] for k, v in inspect.get_annotations(base).items()
        }
    return _fields[kind]


def _marked(role: str) -> Callable[[Function], Function]:
    def mark(function: Function) -> Function:
        vars(function)["role"] = role
        return function

    return mark


kernel = _marked("kernel")  # compiled into each of its callers
routine = _marked("routine")  # compiled once, for its annotated types, and called by its address
dispatched = _marked("dispatched")  # calls the routine in its first argument's field of the same name
entry = _marked("entry")  # a routine that Python calls
loop = _marked("loop")  # an entry that runs from `start` to `stop`, its last arguments, without the GIL


def padded(values: Iterable[float], filler: float = 0.0) -> Floats:
    """An array of whole blocks, aligned as vector registers like."""
    given = np.fromiter(values, float)
    size = WIDTH * math.ceil(len(given) / WIDTH)
    memory = np.full(size + WIDTH, filler, float)
    array = memory[-memory.ctypes.data // 8 % WIDTH :][:size]
    array[: len(given)] = given
    return array


def zeros(size: int) -> Floats:
    return padded(np.zeros(size))


def columns(rows: Iterable[Iterable[float]], width: int) -> list[Floats]:
    """Each column of these rows, padded with zeros."""
    return [padded(column) for column in np.array(list(rows), float).reshape(-1, width).T]


def blocks(count: int) -> Iterable[Any]:
    return (slice(0, -(-count // WIDTH) * WIDTH),) if count else ()


def block_at(first: int) -> Any:
    return slice(first, first + WIDTH)


def vector(first: float, second: float, third: float, fourth: float) -> Lanes:
    return np.array([first, second, third, fourth])


def total(x: Lanes) -> float:
    return np.add.reduce(x, None)


def largest(x: Lanes) -> float:
    return np.maximum.reduce(x, None)


def where(condition: Lanes, yes: Lanes, no: Lanes) -> Lanes:
    return np.where(condition, yes, no)


def minimum(a: Lanes, b: Lanes) -> Lanes:
    """Of two numbers, `a` if either is NaN."""
    return (
        np.minimum(a, b) if type(a) is np.ndarray or type(b) is np.ndarray else np.float64(b if b < a else a)
    )


def maximum(a: Lanes, b: Lanes) -> Lanes:
    """Of two numbers, `a` if either is NaN."""
    return (
        np.maximum(a, b) if type(a) is np.ndarray or type(b) is np.ndarray else np.float64(b if b > a else a)
    )


def _wrapped(function: Any) -> Callable[..., Lanes]:
    """A function of our own, so that its compiled meaning is no change to other people's Numba."""
    return lambda *arguments: function(*arguments)


# Of a block, exp needs x < 709 and gives zero below -708, and log needs a positive, finite x.
exp, log, sqrt = _wrapped(np.exp), _wrapped(np.log), _wrapped(np.sqrt)
sin, cos, arcsin, arctan2 = _wrapped(np.sin), _wrapped(np.cos), _wrapped(np.arcsin), _wrapped(np.arctan2)
log1p, cbrt = _wrapped(np.log1p), _wrapped(np.cbrt)


@kernel
def clip(x: float, low: float, high: float) -> float:
    return minimum(maximum(x, low), high)
