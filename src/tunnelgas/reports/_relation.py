"""The input and range checks that every plain relation shares."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.arrays import Value, flatten, restore
from .._base.errors import Faults, locate, warn

Relation = Callable[..., Value]


def relation(
    T_range: tuple[float, float] | None = None, temperature: Relation | None = None, *, signed: bool = False
) -> Callable[[Relation], Relation]:
    """Make a formula take scalars or arrays, reject bad input and warn outside `T_range`.

    The range applies to `temperature` of the arguments, else to the argument `T`, else to the result.
    Arguments and results must be positive unless `signed`.
    """

    def decorate(formula: Relation) -> Relation:
        signature = inspect.signature(formula)

        @functools.wraps(formula)
        def checked(*args: Any, **kwargs: Any) -> Value:
            bound = signature.bind(*args, **kwargs)
            bound.apply_defaults()
            shape, arrays = flatten(**bound.arguments)
            inputs = dict(zip(bound.arguments, arrays, strict=True))
            with np.errstate(all="ignore"):
                result = formula(**inputs)

            def given(i: int) -> str:
                return ", ".join(f"{name} = {values[i]:g}" for name, values in inputs.items())

            def unusable(values: Value) -> Value:
                return ~np.isfinite(values) | ((values <= 0) & (not signed))

            faults = Faults(shape, "raise")
            requirement = "finite" if signed else "finite and above 0"
            for values in arrays:
                faults.add(unusable(values), lambda i: f"{given(i)}: inputs must be {requirement}")
            faults.add(unusable(result), lambda i: f"{formula.__name__} has no physical value at {given(i)}")
            faults.settle()

            if T_range:
                T: Value = temperature(**inputs) if temperature else inputs.get("T", result)
                # The slack lets a fitted T(h) return the ends of its own range.
                slack = 0.005 if T is result else 1e-9
                outside = (T_range[0] * (1 - slack) > T) | (T_range[1] * (1 + slack) < T)
                if outside.any():
                    warn(
                        f"T = {T[outside][0]:g} K is outside {T_range[0]:g}-{T_range[1]:g} K, "
                        f"the range of {formula.__name__}{locate(outside, shape)}"
                    )
            return restore(result, shape)

        return checked

    return decorate
