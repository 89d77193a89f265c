"""Turning users' numbers into flat arrays, and results back into the shape they came in."""

import reprlib
from typing import TYPE_CHECKING, Any, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import NDArray

from .errors import InputError
from .labels import PLAIN, in_si, require_aligned

Array: TypeAlias = NDArray[np.float64]
Value: TypeAlias = Any  # a float or an array, inside the library
Index: TypeAlias = Any  # whatever NumPy takes

if TYPE_CHECKING:
    from numpy.typing import ArrayLike as ArrayLike

    class FloatOrArray(float, Array):  # type: ignore[misc]
        """A float for scalar input and an array otherwise. It passes for either, which spares callers a
        cast."""

        def _combined(self, other: ArrayLike, /) -> "FloatOrArray": ...

        __add__ = __sub__ = __mul__ = __truediv__ = __pow__ = _combined  # type: ignore[assignment]
        __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rpow__ = _combined  # type: ignore[assignment]

        def _compared(self, other: ArrayLike, /) -> Value: ...

        __lt__ = __le__ = __gt__ = __ge__ = _compared

        def __neg__(self) -> "FloatOrArray": ...
        def __abs__(self) -> "FloatOrArray": ...
        def __getitem__(self, index: object, /) -> "FloatOrArray": ...

else:  # as help() shows them; NumPy's ArrayLike takes 300 characters
    ArrayLike = FloatOrArray = float | np.ndarray


def is_number(value: object) -> TypeGuard[float]:
    """Whether it is a plain one, which needs no more checks to be a float."""
    return isinstance(value, float) or (type(value) is int and abs(value) < 1e300)


def _unmasked(value: object) -> object:
    """NaN for masked elements, also inside lists. A bool, which is no quantity, raises a TypeError."""
    if isinstance(value, list | tuple):
        return value if PLAIN.issuperset(map(type, value)) else [_unmasked(item) for item in value]
    if isinstance(value, bool | np.bool_):
        raise TypeError
    if (
        isinstance(value, np.ndarray)
        and (mask := getattr(value, "_mask", None)) is not None
        and value.dtype.kind != "b"
    ):
        return np.where(mask, np.nan, np.asarray(value))
    return value


def as_floats(name: str, value: ArrayLike) -> Array:
    """`value` as a float array. Masked elements become NaN."""
    try:
        array = np.asarray(_unmasked(in_si(name, value)))
        if array.dtype.kind in "fiuO" and value is not None:
            return array.astype(np.float64, copy=False)
    except InputError:
        raise
    except OverflowError:
        raise InputError(f"{name} is too large for a float", name) from None
    except (TypeError, ValueError):
        pass
    raise InputError(f"{name} = {reprlib.repr(value)} is not a real number or an array of them", name)


def as_float(name: str, value: ArrayLike) -> float:
    if (array := as_floats(name, value)).shape:
        raise InputError(f"{name} must be a single number", name)
    return float(array)


def flatten(least: tuple[int, ...] = (), /, **named: ArrayLike) -> tuple[tuple[int, ...], list[Array]]:
    """The common shape of the inputs and of `least`, and each input broadcast to it and made
    one-dimensional."""
    require_aligned(named)
    arrays = [as_floats(name, value) for name, value in named.items()]
    try:
        shape = np.broadcast_shapes(least, *(array.shape for array in arrays))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in zip(named, arrays, strict=True))
        frozen = f", the frozen gas {least}" if least else ""
        raise InputError(f"the shapes do not broadcast: {shapes}{frozen}") from None
    return shape, [spread(array, shape) for array in arrays]


def spread(values: ArrayLike, shape: tuple[int, ...]) -> Value:
    """Broadcast and flat; perhaps a view, so not to be written to."""
    values = np.asarray(values)
    return (
        values
        if values.shape == shape or (shape == (1,) and not values.ndim)
        else np.broadcast_to(values, shape)
    ).reshape(-1)


def restore(flat: Array, shape: tuple[int, ...]) -> Value:
    """A float for the shape (), otherwise an array of that shape."""
    return float(flat[0]) if shape == () else flat.reshape(shape)


def read_only(flat: Array, shape: tuple[int, ...]) -> Value:
    """Like `restore`, but an array is read-only."""
    value = restore(flat, shape)
    if shape != ():
        value.flags.writeable = False
    return value
