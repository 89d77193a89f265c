"""PropsSI and its relatives."""

import functools
import math
import re
import threading
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from tunnelgas import InputError, MissingPropertyError
from tunnelgas._backend import Array, Value, as_floats

from . import _derivatives, _extrapolation, _inputs, _keys, _liquid, _names
from ._derivatives import Output
from ._fluid import Fluid
from ._names import lookup
from ._outputs import CONSTANTS, OUTPUTS, PHASES
from ._real import coolprop

_MANY = 100  # states, from which it pays to test for liquids before any search
_DERIVATIVE = re.compile(r"d\((.+)\)/d\((\w+)\)\|(\w+)")

_QUANTITIES = {  # by input key, the library's name for what it measures
    **{"T": "T", "P": "p", "Dmass": "rho", "Hmass": "h", "Umass": "u", "Smass": "s"},
    **{
        "Dmolar": "molar density",
        "Hmolar": "molar energy",
        "Umolar": "molar energy",
        "Smolar": "molar entropy",
    },
}


@functools.lru_cache(maxsize=1024)
def _output(text: str) -> Output:
    if match := _DERIVATIVE.fullmatch(text):
        return _derivatives.first(*(_output(part) for part in match.groups()))
    key = _keys.canonical(text)
    return OUTPUTS[key] if key in OUTPUTS else lambda fluid, state: CONSTANTS[key](fluid) + 0.0 * state.T


@functools.lru_cache(maxsize=1024)
def _constant_key(text: str) -> str | None:
    key = _keys.canonical(text) if _keys.is_known(text) else None
    return key if key in CONSTANTS else None


@functools.lru_cache(maxsize=1024)
def _route(fluid: Fluid, output: str, first_key: str, second_key: str) -> tuple[Any, _inputs.Plan | None]:
    """How to read the output, and how to solve the state, unless the output is a constant."""
    if constant := _constant_key(output):
        return CONSTANTS[constant], None
    return _output(output), _inputs.plan(fluid, first_key, second_key)


def _is_whole(value: object) -> bool:
    return type(value) is int and abs(value) < 1e300


def finite(name: str, value: Any) -> float:
    if not math.isfinite(value):
        raise MissingPropertyError(f"{name} does not exist at this state")
    return float(value)


def PropsSI(*arguments: Any) -> Any:
    """PropsSI(output, key1, value1, key2, value2, fluid), or PropsSI(output, fluid) for a constant.

    Values may be arrays of any shape, and `output` a list, which adds a last axis. In an array, an
    element that fails is inf; if all fail, that is an error.
    """
    if len(arguments) != 6:
        if len(arguments) == 2 and any(isinstance(text, str) and lookup(text) for text in arguments):
            return Props1SI(*arguments)
        return coolprop().PropsSI(*arguments)
    output, first_key, first, second_key, second, name = arguments
    fluid = lookup(name) if isinstance(name, str) else None
    if fluid is None:
        return _extrapolation.their_props(*arguments)
    if not (isinstance(first_key, str) and isinstance(second_key, str)):
        raise TypeError("PropsSI takes its keys as text, as in PropsSI('D', 'T', 300, 'P', 1e5, 'CF4')")
    if (
        isinstance(output, str)
        and (isinstance(first, float) or _is_whole(first))
        and (isinstance(second, float) or _is_whole(second))
    ):
        try:
            read, plan = _route(fluid, output, first_key, second_key)
            if plan is None:
                return read(fluid)
            if not (fluid.has_condensed and plan.condensed_test()(first, second)):
                return finite(output, read(fluid, plan.solve_one(first, second)))
        except _liquid.CondensedError:
            pass  # the path of arrays asks the liquid

    names = [output] if isinstance(output, str) else list(output)
    shape, columns = _columns(fluid, names, first_key, first, second_key, second)
    if isinstance(output, str):
        return float(columns[0][0]) if shape == () else columns[0].reshape(shape)
    # CoolProp drops the axis of a single output, or else that of a single state.
    table = np.stack(columns, axis=-1)
    if len(names) == 1:
        return table.reshape(shape or (1,))
    return table[0] if shape in ((), (1,)) else table.reshape(*shape, len(names))


class _LiquidColumns:
    """Fills elements of the outputs' columns with liquid or two-phase states."""

    def __init__(self, fluid: Fluid, names: Sequence[str], first_key: str, second_key: str) -> None:
        cp = coolprop()
        first, second = (cp.get_parameter_index(key.partition("|")[0]) for key in (first_key, second_key))
        self._pair, leading, _ = cp.generate_update_pair(first, 1.0, second, 2.0)
        self._swapped = leading == 2
        self._liquid = _liquid.Liquid(fluid, _inputs.imposed_phase(first_key, second_key))
        self._readers = [self._reader(fluid, name) for name in names]

    def _reader(self, fluid: Fluid, output: str) -> Callable[[], float]:
        if constant := _constant_key(output):
            return functools.partial(CONSTANTS[constant], fluid)
        peer = self._liquid.peer
        indices = [coolprop().get_parameter_index(key) for key in re.findall(r"\b(?!d\()\w+", output)]
        read = {1: peer.keyed_output, 3: peer.first_partial_deriv}.get(
            len(indices), peer.second_partial_deriv
        )
        return functools.partial(read, *indices)

    def fill(self, columns: list[Array], indices: list[int], a: Array, b: Array) -> list[int]:
        """Return the indices that have such a state."""
        a, b = (b, a) if self._swapped else (a, b)
        outputs, solved = list(zip(columns, self._readers, strict=True)), []
        for i, first, second in zip(indices, a[indices].tolist(), b[indices].tolist(), strict=True):
            if not self._liquid.failure(self._pair, first, second):
                solved.append(i)
                for column, read in outputs:
                    try:
                        column[i] = read()
                    except ValueError:
                        column[i] = np.inf
        return solved

    def error(self, a: float, b: float, refusal: InputError) -> ValueError | None:
        """Why one state has no value."""
        try:
            self._liquid.solve(self._pair, *((b, a) if self._swapped else (a, b)), refusal)
            self._readers[0]()
        except ValueError as error:
            return error
        return None


@functools.lru_cache(maxsize=64)
def _liquid_columns(thread: int, *arguments: Any) -> _LiquidColumns:
    """Each thread keeps its own, as making one of CoolProp's states takes as long as twenty updates."""
    return _LiquidColumns(*arguments)


def _numbers(place: str, key: str, value: Value) -> Array:
    """An array that is labelled with a unit, as xarray's may be, must be in that of its key."""
    if isinstance(getattr(value, "attrs", {}).get("units"), str) and _keys.is_known(
        key := key.partition("|")[0]
    ):
        return as_floats(_QUANTITIES.get(_keys.canonical(key), place), value)
    return as_floats(place, value)


def _columns(
    fluid: Fluid, names: list[str], first_key: str, first: Value, second_key: str, second: Value
) -> tuple[tuple[int, ...], list[Array]]:
    """The inputs' common shape, and a flat column for each output, with inf where it failed."""
    if not names or not all(isinstance(name, str) for name in names):
        raise TypeError(f"the output must be a key or a list of keys, not {names!r}")
    a, b = _numbers("value1", first_key, first), _numbers("value2", second_key, second)
    try:
        shape = np.broadcast_shapes(a.shape, b.shape)
    except ValueError:  # CoolProp's is a TypeError
        raise TypeError(f"the shapes do not broadcast: value1 {a.shape}, value2 {b.shape}") from None
    a, b = (np.broadcast_to(values, shape).reshape(-1) for values in (a, b))
    constants = [_constant_key(name) for name in names]
    if all(constants):
        return shape, [np.full(len(a), CONSTANTS[str(key)](fluid)) for key in constants]

    return shape, _solved(fluid, names, first_key, a, second_key, b)


def _solved(
    fluid: Fluid, names: list[str], first_key: str, a: Array, second_key: str, b: Array
) -> list[Array]:
    """The liquid answers what is surely its own, then the gas, and the liquid again what the gas refuses."""
    readers, has_liquid = [_output(name) for name in names], _liquid.exists(fluid)
    liquid = functools.partial(
        _liquid_columns, threading.get_ident(), fluid, tuple(names), first_key, second_key
    )
    columns, wet = [np.full(len(a), np.inf) for _ in names], []
    failure: Any = None
    try:
        plan = _inputs.plan(fluid, first_key, second_key)
    except _liquid.CondensedError as error:
        condensed, failure = list(range(len(a))), error
    else:
        if has_liquid and (fluid.has_condensed or len(a) >= _MANY) and (sure := plan.surely_condensed(a, b)):
            wet = liquid().fill(columns, sure, a, b)
        condensed = []
        if not wet or len(wet) < len(a):
            rest = np.where(np.isin(np.arange(len(a)), wet), np.nan, a) if wet else a
            state, condensed, failure = plan.solve_many(rest, b)
            if not failure:
                for column, read in zip(columns, readers, strict=True):  # fmin passes over NaN
                    np.fmin(_or_nan(read, fluid, state, bool(condensed or wet)), column, out=column)
    if condensed and has_liquid:
        wet += liquid().fill(columns, condensed, a, b)
    if wet:
        columns = [np.where(np.isfinite(column), column, np.inf) for column in columns]
    if len(a) and all(np.isinf(column[0]) and np.isinf(column).all() for column in columns):
        if has_liquid and 0 in (*wet, *condensed):
            failure = liquid().error(a[0], b[0], failure or InputError("no gas"))
        if failure is None:
            raise MissingPropertyError(f"{', '.join(names)} does not exist at any of these states")
        raise InputError(str(failure) if len(a) == 1 else f"all {len(a)} states failed; the first: {failure}")
    return columns


def _or_nan(read: Output, fluid: Fluid, state: Any, some_liquid: bool) -> Any:
    try:
        return read(fluid, state)
    except _liquid.CondensedError:  # an output that only the liquid elements have
        if not some_liquid:
            raise
        return np.nan * state.T


def PropsSImulti(
    outputs: Sequence[str],
    first_key: str,
    first: Sequence[float],
    second_key: str,
    second: Sequence[float],
    backend: str,
    fluids: Sequence[str],
    fractions: Sequence[float],
) -> list[list[float]]:
    """A row of outputs for each state. Where CoolProp would give [] for a failure, this raises its reason."""
    inputs = first_key, first, second_key, second
    if (parts := _names.parts_of(backend, fluids)) is None:
        result = coolprop().PropsSImulti(outputs, *inputs, backend, fluids, fractions)
        if len(first) and not result:
            with _names.advising(backend, fluids):
                raise ValueError(coolprop().get_global_param_string("errstring") or "every state failed")
        _extrapolation.check(outputs, *inputs, f"{backend or '?'}::{'&'.join(fluids)}")
        return result
    fluid = Fluid(parts, fractions if len(fractions) else [1.0])
    return np.transpose(_columns(fluid, list(outputs), *inputs)[1]).tolist()


def Props1SI(first: str, second: str) -> float:
    """A constant of a fluid, such as Props1SI("CF4", "Tcrit"), with the two in either order."""
    for name, output in ((first, second), (second, first)):
        if isinstance(name, str) and (fluid := lookup(name)):
            key = _keys.canonical(output)
            if key not in CONSTANTS:
                raise InputError(f"{output} depends on the state; give PropsSI two inputs for it")
            return CONSTANTS[key](fluid)
    return coolprop().Props1SI(first, second)


def PhaseSI(first_key: str, first: float, second_key: str, second: float, name: str) -> str:
    """The phase's name; as in CoolProp, a failure gives "unknown: " and the reason."""
    try:
        if not isinstance(name, str) or lookup(name) is None:
            return coolprop().PhaseSI(first_key, first, second_key, second, name)
        index = PropsSI("Phase", first_key, first, second_key, second, name)
    except ValueError as error:
        return f"unknown: {error}"
    return next(phase for phase, number in PHASES.items() if number == index)
