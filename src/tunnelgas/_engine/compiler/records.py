"""Records and arrays as plain pointers. Every field of a record takes eight bytes, in the order written."""

import operator
import typing
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils
from numba.core.base import BaseContext
from numba.core.imputils import RefType, iternext_impl
from numba.core.typeconv import Conversion
from numba.core.typing import Signature
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_builtin,
    lower_cast,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    type_callable,
    unbox,
)

from .. import language
from ..language import WIDTH, Columns, Hint, Record, RecordError, fields_of, leaf_kinds, leaves
from .lanes import LANES

_INDEX = ir.IntType(64)
_ARRAYS = {
    language.Floats: np.dtype(float),
    language.Ints: np.dtype(np.int64),
    language.Bytes: np.dtype(np.uint8),
}


class Pointer(types.Type):
    """To a Record of class `target`, or to an array whose items have the Numba type `target`."""

    def __init__(self, target: type | types.Type) -> None:
        self.target, self.is_record = target, isinstance(target, type)
        # Numba knows a type by its name, and two modules may each have a record of one name.
        super().__init__(f"{target.__module__}.{target.__name__}" if self.is_record else f"array_of_{target}")

    def can_convert_to(self, context: BaseContext, other: types.Type) -> Conversion | None:
        both = self.is_record and isinstance(other, Pointer) and other.is_record
        return Conversion.safe if both and issubclass(self.target, other.target) else None

    def field(self, name: str) -> types.Type | None:
        annotation = fields_of(self.target).get(name) if self.is_record else None
        return annotation and numba_type(annotation)


class ColumnsType(types.Type):
    """Points to the address of each column."""

    def __init__(self, item: types.Type) -> None:
        self.item = item
        super().__init__(f"columns_of_{item}")

    @property
    def key(self) -> types.Type:
        return self.item


class Block(types.Type):
    """The index of a block's first item."""


class Blocks(types.SimpleIteratorType):
    """Points to the next block's index, and the count."""


BLOCK = Block("tunnelgas_block")
BLOCKS = Blocks("tunnelgas_blocks", BLOCK)


def numba_type(annotation: Hint) -> types.Type:
    simple = {
        language.Lanes: LANES,
        float: types.float64,
        int: types.int64,
        bool: types.boolean,
        None: types.none,
    }
    if annotation in simple:
        return simple[annotation]
    if annotation in _ARRAYS:
        return Pointer(from_dtype(_ARRAYS[annotation]))
    if items := [numba_type(item) for item in typing.get_args(annotation)]:
        holders: dict[object, type] = {list: Pointer, Columns: ColumnsType}
        holder = holders.get(typing.get_origin(annotation))
        return holder(items[0]) if holder else types.Tuple.from_types(items)
    if issubclass(annotation, Record):
        return Pointer(annotation)
    return types.BaseTuple.from_types(
        [numba_type(item) for item in fields_of(annotation).values()], annotation
    )


def _model_as(kind: type, machine_type: ir.Type) -> None:
    register_model(kind)(lambda manager, instance: models.PrimitiveModel(manager, instance, machine_type))


_model_as(Pointer, cgutils.voidptr_t)
_model_as(ColumnsType, cgutils.voidptr_t)
_model_as(Block, _INDEX)
_model_as(Blocks, _INDEX.as_pointer())
lower_cast(Pointer, Pointer)(lambda context, builder, source, target, value: value)
for _kind in (Pointer, ColumnsType):
    unbox(_kind)(lambda kind, address, context: NativeValue(context.pyapi.long_as_voidptr(address)))


def item_at(
    builder: ir.IRBuilder, pointer: ir.Value, index: ir.Value, kind: types.Type, stride: ir.Type = _INDEX
) -> ir.Value:
    return builder.bitcast(
        builder.gep(builder.bitcast(pointer, stride.as_pointer()), [index]), kind.as_pointer()
    )


def _load(
    context: BaseContext, builder: ir.IRBuilder, pointer: ir.Value, index: ir.Value, kind: types.Type
) -> ir.Value:
    machine_type = context.get_value_type(kind)
    stride = machine_type if kind == types.uint8 else _INDEX
    value = builder.load(
        item_at(builder, pointer, index, machine_type, stride), align=1 if kind == types.uint8 else 8
    )
    if isinstance(kind, Pointer):  # no kernel moves an array, so this need not be read again after a store
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
    return value


def _store(
    context: BaseContext,
    builder: ir.IRBuilder,
    pointer: ir.Value,
    index: ir.Value,
    kind: types.Type,
    value: ir.Value,
) -> ir.Value:
    stride = value.type if kind == types.uint8 else _INDEX
    builder.store(
        value, item_at(builder, pointer, index, value.type, stride), align=1 if kind == types.uint8 else 8
    )
    return context.get_dummy_value()


def place_of(record: Pointer, name: str) -> ir.Value:
    return _INDEX(list(fields_of(record.target)).index(name))


@infer_getattr
class _Fields(AttributeTemplate):
    key = Pointer

    def generic_resolve(self, record: Pointer, name: str) -> types.Type | None:
        return record.field(name)


@lower_getattr_generic(Pointer)
def _get(
    context: BaseContext, builder: ir.IRBuilder, record: Pointer, pointer: ir.Value, name: str
) -> ir.Value:
    return _load(context, builder, pointer, place_of(record, name), record.field(name))


@lower_setattr_generic(Pointer)
def _set(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, values: Sequence[ir.Value], name: str
) -> ir.Value:
    record, kind = signature.args
    return _store(context, builder, values[0], place_of(record, name), kind, values[1])


def _indexed(array: types.Type, index: ir.Value) -> tuple[types.Type, types.Type] | None:
    """The types of an index and of its item."""
    if isinstance(array, ColumnsType):
        return types.int64, array.item
    if not isinstance(array, Pointer) or array.is_record:
        return None
    return (BLOCK, LANES) if index == BLOCK else (types.int64, array.target)


@type_callable(operator.getitem)
def _type_getitem(context: BaseContext) -> Callable[..., types.Type | None]:
    return lambda array, index: (kinds := _indexed(array, index)) and kinds[1](array, kinds[0])


@type_callable(operator.setitem)
def _type_setitem(context: BaseContext) -> Callable[..., types.Type | None]:
    return lambda array, index, value: (kinds := _indexed(array, index)) and types.none(array, *kinds)


@lower_builtin(operator.getitem, Pointer, types.Any)
def _getitem(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, values: Sequence[ir.Value]
) -> ir.Value:
    return _load(context, builder, values[0], values[1], signature.return_type)


@lower_builtin(operator.setitem, Pointer, types.Any, types.Any)
def _setitem(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, values: Sequence[ir.Value]
) -> ir.Value:
    return _store(context, builder, values[0], values[1], signature.args[2], values[2])


def _leaves_of(kind: types.Type, path: tuple[int, ...] = ()) -> Iterator[tuple[tuple[int, ...], types.Type]]:
    """Each number's place in a tuple of tuples, and the type of its column's items."""
    for i, member in enumerate(kind):
        if isinstance(member, types.BaseTuple):
            yield from _leaves_of(member, (*path, i))
        else:
            yield (*path, i), member if member == types.float64 else types.uint8


@lower_builtin(operator.getitem, ColumnsType, types.Any)
def _read_item(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, values: Sequence[ir.Value]
) -> ir.Value:
    item = context.get_constant_undef(signature.return_type)
    for i, (path, stored) in enumerate(_leaves_of(signature.return_type)):
        column = _load(context, builder, values[0], _INDEX(i), Pointer(stored))
        number = _load(context, builder, column, values[1], stored)
        item = builder.insert_value(
            item, builder.zext(number, _INDEX) if stored == types.uint8 else number, path
        )
    return item


@lower_builtin(operator.setitem, ColumnsType, types.Any, types.Any)
def _write_item(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, values: Sequence[ir.Value]
) -> ir.Value:
    for i, (path, stored) in enumerate(_leaves_of(signature.args[2])):
        column = _load(context, builder, values[0], _INDEX(i), Pointer(stored))
        number = builder.extract_value(values[2], path)
        number = builder.trunc(number, ir.IntType(8)) if stored == types.uint8 else number
        _store(context, builder, column, values[1], stored, number)
    return context.get_dummy_value()


type_callable(language.blocks)(lambda context: lambda count: BLOCKS(types.int64))

type_callable(language.block_at)(lambda context: lambda first: BLOCK(types.int64))
lower_builtin(language.block_at, types.Integer)(lambda context, builder, signature, values: values[0])


@lower_builtin(language.blocks, types.Integer)
def _blocks(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, values: Sequence[ir.Value]
) -> ir.Value:
    state = cgutils.alloca_once(builder, _INDEX, size=2)
    for i, value in enumerate((_INDEX(0), values[0])):
        builder.store(value, builder.gep(state, [_INDEX(i)]))
    return state


@lower_builtin("iternext", Blocks)
@iternext_impl(RefType.UNTRACKED)
def _next_block(
    context: BaseContext,
    builder: ir.IRBuilder,
    signature: Signature,
    values: Sequence[ir.Value],
    result: Any,
) -> None:
    index, count = (builder.load(builder.gep(values[0], [_INDEX(i)])) for i in range(2))
    builder.store(builder.add(index, _INDEX(WIDTH)), values[0])
    result.set_valid(builder.icmp_signed("<", index, count))
    result.yield_(index)


def words_of(record: Record) -> language.Ints:
    """The record as compiled code reads it. It lives as long as the record; routines are linked apart."""
    if "_words" not in vars(record):
        kind = type(record)
        words: list[int | np.int64] = []
        held_alive: list[object] = []
        for name, annotation in fields_of(kind).items():
            label = f"{kind.__name__}.{name}"
            if not hasattr(record, name):
                raise RecordError(f"{label} was left out")
            value = getattr(record, name)
            if (value is None and hasattr(kind, name)) or typing.get_origin(annotation) is Callable:
                words.append(0)
            else:
                word = address_of(value, annotation, held_alive, label)
                words.append(np.float64(word).view(np.int64) if annotation is float else word)
        vars(record).update(_held_alive=held_alive, _words=np.array(words, np.int64))
    return vars(record)["_words"]


def address_of(value: Any, annotation: Hint, held_alive: list[object], label: str) -> Any:
    """What compiled code takes in place of `value`. It is valid while `value` and `kept` live."""
    if isinstance(value, np.ndarray):
        if annotation in _ARRAYS and _ARRAYS[annotation] == value.dtype and value.flags.c_contiguous:
            return value.ctypes.data
    elif annotation in (float, int):
        if isinstance(value, float if annotation is float else int | np.integer):
            return value
    elif isinstance(value, Record):
        if isinstance(annotation, type) and isinstance(value, annotation):
            return words_of(value).ctypes.data
    elif type(value) is typing.get_origin(annotation):
        (item,) = typing.get_args(annotation)
        if isinstance(value, list):
            parts = [(element, item) for element in value]
        else:
            kinds = (language.Floats if leaf is float else language.Bytes for leaf in leaf_kinds(item))
            parts = list(zip(leaves(value.arrays), kinds, strict=True))
        held_alive.append(
            addresses := np.array([address_of(*part, held_alive, label) for part in parts], np.int64)
        )
        return addresses.ctypes.data
    raise RecordError(f"{label} must be {annotation}, with any array contiguous, and not {value!r}")
