"""Turning users' numbers into flat arrays, and results back into the shape they came in."""

import reprlib
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Array: TypeAlias = NDArray[np.float64]
# A float for scalar input and an array otherwise; a union would force a cast on every caller.
Value: TypeAlias = Any


def as_floats(name: str, value: ArrayLike) -> Array:
    """`value` as a float array. Masked elements become NaN."""
    if hasattr(value, "units") or hasattr(value, "unit"):
        raise InputError(f"{name} carries a unit; pass plain numbers in SI units")
    try:
        array = np.asarray(value)
        if array.dtype.kind in "fiuO" and value is not None:
            array = array.astype(np.float64, copy=False)
            mask = getattr(value, "_mask", None) if type(value).__name__ == "MaskedArray" else None
            return array if mask is None else np.where(mask, np.nan, array)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} = {reprlib.repr(value)} is not a real number or an array of them")


def flatten(**named: ArrayLike) -> tuple[tuple[int, ...], list[Array]]:
    """The common shape of the inputs, and each input broadcast to it and made one-dimensional."""
    arrays = [as_floats(name, value) for name, value in named.items()]
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in zip(named, arrays, strict=True))
        raise InputError(f"the shapes do not broadcast: {shapes}") from None
    return shape, [np.broadcast_to(array, shape).reshape(-1) for array in arrays]


def restore(flat: Array, shape: tuple[int, ...]) -> Value:
    """A float for the shape (), otherwise an array of that shape."""
    return float(flat[0]) if shape == () else flat.reshape(shape)


def frozen(flat: Array, shape: tuple[int, ...]) -> Value:
    """Like `restore`, but an array is read-only."""
    value = restore(flat, shape)
    if shape != ():
        value.flags.writeable = False
    return value
