"""Arithmetic on a vector register. Being explicit, it needs no vectoriser, and so compiles quickly."""

import math
import operator
import sys
from collections.abc import Callable

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.base import BaseContext
from numba.core.typeconv import Conversion
from numba.extending import lower_builtin, lower_cast, models, register_model, type_callable

from .. import language
from ..language import WIDTH

Emitter = Callable[..., ir.Value]  # writes instructions with a builder, and gives their result

_FLOATS, _INTEGERS = ir.VectorType(ir.DoubleType(), WIDTH), ir.VectorType(ir.IntType(64), WIDTH)
_FUSED = ("contract",)

_LN2_HIGH = 0.693147180369123816490  # its low bits are zero, so a whole multiple of it is exact
_LN2_LOW = 1.90821492927058770002e-10
# Adding it leaves the nearest whole number in the low bits.
_ROUNDER, _ROUNDER_BITS = 1.5 * 2**52, 0x4338 << 48
_MANTISSA_BITS = 52
_ROOT_HALF_BITS, _LEAST_NORMAL_BITS, _INFINITY_BITS = 0x3FE6A09E667F3BCD, 1 << 52, 0x7FF << 52
_LOG_OF_LARGEST = math.log(sys.float_info.max)


class LanesType(types.Type):
    def can_convert_from(self, context: BaseContext, other: types.Type) -> Conversion | None:
        return Conversion.safe if self == LANES and isinstance(other, types.Number) else None

    def unify(self, context: BaseContext, other: types.Type) -> types.Type | None:
        return self if self.can_convert_from(context, other) else None


LANES, MASK = LanesType("tunnelgas_lanes"), LanesType("tunnelgas_mask")


@register_model(LanesType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: object, kind: LanesType) -> None:
        super().__init__(manager, kind, _FLOATS if kind == LANES else ir.VectorType(ir.IntType(1), WIDTH))


def _shuffled(builder: ir.IRBuilder, x: ir.Value, order: list[int]) -> ir.Value:
    return builder.shuffle_vector(x, x, ir.Constant(ir.VectorType(ir.IntType(32), len(order)), order))


@lower_cast(types.Number, LanesType)
def _spread(
    context: BaseContext, builder: ir.IRBuilder, source: types.Type, target: types.Type, value: ir.Value
) -> ir.Value:
    number = context.cast(builder, value, source, types.float64)
    return _shuffled(
        builder, builder.insert_element(_FLOATS(ir.Undefined), number, ir.IntType(32)(0)), [0] * WIDTH
    )


def _define(function: object, kinds: tuple[types.Type, ...], result: types.Type, emit: Emitter) -> None:
    """`function` is `emit(builder, *values)` for arguments that convert to `kinds`, one of them exactly."""

    def typer(*given: types.Type) -> types.Type | None:
        fits = len(given) == len(kinds) and all(
            g == k or (k != MASK and isinstance(g, types.Number)) for g, k in zip(given, kinds, strict=True)
        )
        vectors = any(isinstance(k, LanesType) for k in kinds)
        return result(*kinds) if fits and vectors == any(isinstance(g, LanesType) for g in given) else None

    typers = (lambda a: typer(a), lambda a, b: typer(a, b), lambda a, b, c: typer(a, b, c))
    type_callable(function)(lambda context: (*typers, lambda a, b, c, d: typer(a, b, c, d))[len(kinds) - 1])
    classes = [LanesType if isinstance(kind, LanesType) else types.Number for kind in kinds]
    lower_builtin(function, *classes)(lambda context, builder, signature, values: emit(builder, *values))


def _call(name: str) -> Emitter:
    def emit(builder: ir.IRBuilder, *values: ir.Value) -> ir.Value:
        kind = ir.FunctionType(values[0].type, [value.type for value in values])
        return builder.call(cgutils.get_or_insert_function(builder.module, kind, name), values)

    return emit


def _arithmetic(name: str) -> Emitter:
    return lambda builder, a, b: getattr(builder, name)(a, b, flags=_FUSED)


def _comparison(sign: str) -> Emitter:
    """Only != holds for NaN."""
    return lambda builder, a, b: (builder.fcmp_unordered if sign == "!=" else builder.fcmp_ordered)(
        sign, a, b
    )


def _choice(sign: str) -> Emitter:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(sign, b, a), b, a)


def _larger_or_nan(builder: ir.IRBuilder, a: ir.Value, b: ir.Value) -> ir.Value:
    return builder.select(builder.fcmp_unordered("uno", b, b), b, _choice(">")(builder, a, b))


def _reduction(combine: Emitter) -> Emitter:
    def emit(builder: ir.IRBuilder, x: ir.Value) -> ir.Value:
        while (half := x.type.count // 2) > 0:
            x = combine(builder, *(_shuffled(builder, x, list(range(i, i + half))) for i in (0, half)))
        return builder.extract_element(x, ir.IntType(32)(0))

    return emit


def _vector(builder: ir.IRBuilder, *numbers: ir.Value) -> ir.Value:
    result = _FLOATS(None)
    for i, number in enumerate(numbers):
        result = builder.insert_element(result, number, ir.IntType(32)(i))
    return result


_add, _subtract, _multiply, _divide = map(_arithmetic, ("fadd", "fsub", "fmul", "fdiv"))


def _series(builder: ir.IRBuilder, x: ir.Value, coefficients: list[float]) -> ir.Value:
    """A polynomial by Estrin's scheme, whose steps can run side by side."""
    terms = [_FLOATS(c) for c in coefficients]
    while len(terms) > 1:
        pairs = zip(terms[::2], terms[1::2], strict=False)
        terms = [_add(builder, a, _multiply(builder, b, x)) for a, b in pairs] + terms[len(terms) // 2 * 2 :]
        x = _multiply(builder, x, x)
    return terms[0]


def _exp(b: ir.IRBuilder, x: ir.Value) -> ir.Value:
    """Good to about 2e-16. The C library's takes one number at a time."""
    shifted = _add(b, _multiply(b, x, _FLOATS(1 / math.log(2))), _FLOATS(_ROUNDER))
    twos = b.fsub(shifted, _FLOATS(_ROUNDER))
    r = _subtract(
        b, _subtract(b, x, _multiply(b, twos, _FLOATS(_LN2_HIGH))), _multiply(b, twos, _FLOATS(_LN2_LOW))
    )
    tail = _multiply(b, _multiply(b, r, r), _series(b, r, [1 / math.factorial(n) for n in range(2, 14)]))
    bits = b.bitcast(_add(b, _FLOATS(1.0), _add(b, r, tail)), _INTEGERS)
    scaled = b.bitcast(b.add(bits, b.shl(b.bitcast(shifted, _INTEGERS), _INTEGERS(_MANTISSA_BITS))), _FLOATS)
    value = b.select(b.fcmp_ordered(">", x, _FLOATS(-708.0)), scaled, _FLOATS(0.0))
    return b.select(b.fcmp_unordered(">", x, _FLOATS(_LOG_OF_LARGEST)), b.fadd(x, _FLOATS(math.inf)), value)


def _log(b: ir.IRBuilder, x: ir.Value) -> ir.Value:
    """The C library takes the rare block that has anything but ordinary positive numbers."""
    above_least = b.sub(b.bitcast(x, _INTEGERS), _INTEGERS(_LEAST_NORMAL_BITS))
    odd = b.icmp_unsigned(">=", above_least, _INTEGERS(_INFINITY_BITS - _LEAST_NORMAL_BITS))
    result = cgutils.alloca_once_value(b, _ordinary_log(b, x))
    with b.if_then(cgutils.is_not_null(b, b.bitcast(odd, ir.IntType(WIDTH))), likely=False):
        b.store(_call(f"llvm.log.v{WIDTH}f64")(b, x), result)
    return b.load(result)


def _ordinary_log(b: ir.IRBuilder, x: ir.Value) -> ir.Value:
    bits = b.bitcast(x, _INTEGERS)
    power = b.ashr(b.sub(bits, _INTEGERS(_ROOT_HALF_BITS)), _INTEGERS(_MANTISSA_BITS))
    f = b.fsub(b.bitcast(b.sub(bits, b.shl(power, _INTEGERS(_MANTISSA_BITS))), _FLOATS), _FLOATS(1.0))
    twos = b.fsub(b.bitcast(b.add(power, _INTEGERS(_ROUNDER_BITS)), _FLOATS), _FLOATS(_ROUNDER))
    s = b.fdiv(f, b.fadd(f, _FLOATS(2.0)))  # ln(1 + f) = 2 atanh(s)
    z = b.fmul(s, s)
    tail = _subtract(b, f, _multiply(b, z, _series(b, z, [2 / (2 * n + 1) for n in range(1, 11)])))
    small = _add(b, _subtract(b, f, _multiply(b, s, tail)), _multiply(b, twos, _FLOATS(_LN2_LOW)))
    return _add(b, _multiply(b, twos, _FLOATS(_LN2_HIGH)), small)


_NUMBER = types.float64
for _name, _emit in {"add": _add, "sub": _subtract, "mul": _multiply, "truediv": _divide}.items():
    for _operator in (getattr(operator, _name), getattr(operator, f"i{_name}")):
        _define(_operator, (LANES, LANES), LANES, _emit)
for _name, _sign in {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!="}.items():
    _define(getattr(operator, _name), (LANES, LANES), MASK, _comparison(_sign))
for _kind in (LANES, _NUMBER):
    _define(language.minimum, (_kind, _kind), _kind, _choice("<"))
    _define(language.maximum, (_kind, _kind), _kind, _choice(">"))
for _name in ("exp", "log", "sqrt", "sin", "cos"):
    _define(getattr(language, _name), (_NUMBER,), _NUMBER, _call(f"llvm.{_name}.f64"))
for _name, _symbol in {"arcsin": "asin", "log1p": "log1p", "cbrt": "cbrt"}.items():
    _define(getattr(language, _name), (_NUMBER,), _NUMBER, _call(_symbol))
_define(language.arctan2, (_NUMBER, _NUMBER), _NUMBER, _call("atan2"))
_define(language.exp, (LANES,), LANES, _exp)
_define(language.log, (LANES,), LANES, _log)
_define(language.sqrt, (LANES,), LANES, _call(f"llvm.sqrt.v{WIDTH}f64"))
_define(abs, (LANES,), LANES, _call(f"llvm.fabs.v{WIDTH}f64"))
_define(operator.neg, (LANES,), LANES, lambda builder, x: builder.fneg(x))
_define(operator.and_, (MASK, MASK), MASK, lambda builder, a, b: builder.and_(a, b))
_define(language.where, (MASK, LANES, LANES), LANES, lambda builder, *values: builder.select(*values))
_define(language.total, (LANES,), _NUMBER, _reduction(_add))
_define(language.largest, (LANES,), _NUMBER, _reduction(_larger_or_nan))
_define(language.vector, (_NUMBER,) * 4, LANES, _vector)
_define(operator.getitem, (LANES, types.int64), _NUMBER, lambda builder, x, i: builder.extract_element(x, i))
