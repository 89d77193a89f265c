"""What kernels are written in. This file is its meaning in plain Python, and `compiler` its compiled one.

A loop over species or terms reads `for block in blocks(count)`. In Python the one block is the whole NumPy
array; compiled, each is a vector register of WIDTH numbers. So a kernel must not keep `x[block]` across a
store to `x`. Plain kernels compute with NumPy's floats, which give NaN and inf as compiled code does.
"""

import functools
import inspect
import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, Self, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

WIDTH = 4

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Bytes: TypeAlias = NDArray[np.uint8]
Table: TypeAlias = list[Floats]
Lanes: TypeAlias = Any  # a block's numbers, or one number for them all
Block: TypeAlias = Lanes  # the index of a block: a slice in Python
Hint: TypeAlias = Any  # an annotation
Routine: TypeAlias = Callable[..., Any]
Function = TypeVar("Function", bound=Routine)
Item = TypeVar("Item", bound=tuple[object, ...])

ABSENT: Any = None  # the default of a field that kernels read only where another field says so
EMPTY: Floats = np.empty(0)


class RecordError(TypeError):
    """A record does not match its annotations, so compiled code would read nonsense."""


class Record:
    """Data for kernels: numbers, arrays, other records, lists of those, and routines. Annotations fix the
    layout. Compiled code gets a copy of the numbers and shares the arrays. Only a field that has a default
    may be left out."""

    def __init__(self, **fields: object) -> None:
        for name, value in fields.items():
            setattr(self, name, value)

    def __setattr__(self, name: str, value: Lanes) -> None:
        if (kind := fields_of(type(self)).get(name)) is None:
            raise RecordError(f"{type(self).__name__} has no field {name!r}")
        self.__dict__[name] = np.float64(value) if kind is float and type(value) in (int, float) else value


_fields: dict[type, dict[str, Hint]] = {}


def fields_of(kind: type) -> dict[str, Hint]:
    if kind not in _fields:
        annotations = (inspect.get_annotations(base, eval_str=True) for base in kind.__mro__[::-1])
        _fields[kind] = {name: hint for hints in annotations for name, hint in hints.items()}
    return _fields[kind]


def leaves(item: Iterable[object]) -> Iterator[Lanes]:
    """The numbers, or the arrays, in a tuple of tuples."""
    for part in item:
        yield from leaves(part) if isinstance(part, tuple) else (part,)


def _assembled(kind: Hint, leaf: Callable[[type], object]) -> Hint:
    return kind(
        *(leaf(hint) if hint in (float, int) else _assembled(hint, leaf) for hint in fields_of(kind).values())
    )


@functools.cache
def leaf_kinds(kind: type) -> tuple[type, ...]:
    return tuple(leaves(_assembled(kind, lambda hint: hint)))


class Columns(Generic[Item]):
    """An array of NamedTuples, kept as a contiguous array for each field; an int field's holds bytes.

    Kernels read and write whole items. Python reads `arrays`, which is the NamedTuple of those arrays.
    """

    def __init__(self, arrays: Item) -> None:
        self.arrays: Any = arrays

    @classmethod
    def empty(cls, kind: type[Item], size: int) -> Self:
        floats = iter(np.empty((leaf_kinds(kind).count(float), size)))
        return cls(_assembled(kind, lambda hint: next(floats) if hint is float else np.empty(size, np.uint8)))

    def __getitem__(self, i: int) -> Item:
        arrays = leaves(self.arrays)
        return _assembled(
            type(self.arrays), lambda hint: next(arrays)[i] if hint is float else int(next(arrays)[i])
        )

    def __setitem__(self, i: int, item: Item) -> None:
        for array, value in zip(leaves(self.arrays), leaves(item), strict=True):
            array[i] = value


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
    """`a` if either is NaN."""
    is_block = type(a) is np.ndarray or type(b) is np.ndarray
    return np.where(b < a, b, a) if is_block else np.float64(b if b < a else a)


def maximum(a: Lanes, b: Lanes) -> Lanes:
    """`a` if either is NaN."""
    is_block = type(a) is np.ndarray or type(b) is np.ndarray
    return np.where(b > a, b, a) if is_block else np.float64(b if b > a else a)


def _wrapped(function: Routine) -> Callable[..., Lanes]:
    """A function of our own, so that its compiled meaning is no change to other people's Numba."""
    return lambda *arguments: function(*arguments)


# Compiled, exp of a block gives zero below -708, where NumPy's is under 4e-308.
exp, log, sqrt = _wrapped(np.exp), _wrapped(np.log), _wrapped(np.sqrt)
sin, cos, arcsin, arctan2 = _wrapped(np.sin), _wrapped(np.cos), _wrapped(np.arcsin), _wrapped(np.arctan2)
log1p, cbrt = _wrapped(np.log1p), _wrapped(np.cbrt)


@kernel
def clip(x: float, low: float, high: float) -> float:
    return minimum(maximum(x, low), high)
