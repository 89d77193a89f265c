"""Up to four ordinary differential equations, by Gragg's midpoint rule, extrapolated to order 8.

Bulirsch and Stoer, Numer. Math. 8, 1 (1966).
"""

import math
from collections.abc import Callable
from typing import Any

from ..._engine.language import Lanes, clip, exp, kernel, log, minimum, total

# The weights of the midpoint rule's results with 2, 4, 6 and 8 steps: for the value, and for its error.
_VALUE = (-1 / 360, 16 / 45, -729 / 280, 1024 / 315)
_ERROR = tuple(a - b for a, b in zip(_VALUE, (0.0, 4 / 15, -81 / 35, 64 / 21), strict=True))
_SHORTEST = 1e-13  # a step across a kink ends up no longer


@kernel
def integrate(slopes: Callable[..., Lanes], context: Any, y: Lanes, step: float, tolerance: float) -> Lanes:
    """y at t = 1, from y at t = 0 and its `slopes(context, t, y)`; NaN if those fail. `step` is the first."""
    t = 0.0
    for _ in range(2000):
        step = minimum(step, 1 - t)
        first = slopes(context, t, y)
        value = error = 0 * y
        for i in range(4):
            count = 2 * i + 2
            before, now = 0 * y, step / count * first  # as changes from y, which spares their digits
            for j in range(1, count):
                before, now = now, before + 2 * step / count * slopes(context, t + j * step / count, y + now)
            value, error = value + _VALUE[i] * now, error + _ERROR[i] * now
        excess = total(abs(error)) / tolerance
        if excess <= 1 or step < _SHORTEST:
            t, y = t + step, y + value
            if not (t < 1 - 1e-15 and excess == excess):
                return y
        step *= clip(0.8 * exp(-log(excess + 1e-30) / 7), 0.1, 4.0) if excess == excess else 0.1
    return y * math.nan
