"""exp and log as plain arithmetic, good to about 2e-16.

A loop that calls the C library's cannot use vector instructions; a loop that calls these can.
"""

import math
from typing import Any

from numba import types
from numba.extending import intrinsic

from .compiler import inlined_as

_LN2_HIGH = 0.693147180369123816490  # its low bits are zero, so a whole multiple of it is exact
_LN2_LOW = 1.90821492927058770002e-10
_ROUNDER = 1.5 * 2**52  # adding it leaves the nearest whole number in a float's low bits
_LOWEST = -708.0
_MANTISSA_BITS = 52
_ROOT_HALF_BITS = 0x3FE6A09E667F3BCD
_EXP_SERIES = tuple(1 / math.factorial(n) for n in range(14))
_LOG_SERIES = tuple(2 / (2 * n + 1) for n in range(1, 11))


def padded(size: int) -> int:
    """A length that fills whole vector registers."""
    return 8 * math.ceil(size / 8)


def _reinterpreter(source: Any, target: Any) -> Any:
    @intrinsic
    def reinterpret(typing_context: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.bitcast(arguments[0], context.get_value_type(target))

        return target(source), generate

    return reinterpret


_bits, _float = _reinterpreter(types.float64, types.int64), _reinterpreter(types.int64, types.float64)


def exp(x: float) -> float:
    """For x up to 709; zero where the result would lose precision to underflow."""
    return math.exp(x) if x > _LOWEST else 0.0


def log(x: float) -> float:
    """For a positive, finite x."""
    return math.log(x)


@inlined_as(exp)
def _exp(x: float) -> float:
    shifted = x * (1 / math.log(2)) + _ROUNDER
    twos = float(_bits(shifted) - _bits(_ROUNDER))
    r = x - twos * _LN2_HIGH - twos * _LN2_LOW
    c, r2 = _EXP_SERIES, r * r
    even = c[2] + r2 * (c[4] + r2 * (c[6] + r2 * (c[8] + r2 * (c[10] + r2 * c[12]))))
    odd = c[3] + r2 * (c[5] + r2 * (c[7] + r2 * (c[9] + r2 * (c[11] + r2 * c[13]))))
    value = _float(_bits(1 + (r + r2 * (even + r * odd))) + (_bits(shifted) << _MANTISSA_BITS))
    return value if x > _LOWEST else 0.0


@inlined_as(log)
def _log(x: float) -> float:
    twos = (_bits(x) - _ROOT_HALF_BITS) >> _MANTISSA_BITS
    f = _float(_bits(x) - (twos << _MANTISSA_BITS)) - 1
    s = f / (2 + f)  # ln(1 + f) = 2 atanh(s)
    c, z = _LOG_SERIES, s * s
    z2 = z * z
    even = c[0] + z2 * (c[2] + z2 * (c[4] + z2 * (c[6] + z2 * c[8])))
    odd = c[1] + z2 * (c[3] + z2 * (c[5] + z2 * (c[7] + z2 * c[9])))
    return twos * _LN2_HIGH + (f - s * (f - z * (even + z * odd)) + twos * _LN2_LOW)
