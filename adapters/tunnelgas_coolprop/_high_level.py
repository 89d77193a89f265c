"""PropsSI and its relatives."""

import functools
import math
import re
from typing import Any

import numpy as np

from tunnelgas import InputError, MissingPropertyError, State, _catalog
from tunnelgas._arrays import Value, flatten

from . import _derivatives, _inputs, _keys
from ._derivatives import Output
from ._fluid import IDENTITIES, Fluid, lookup, set_shifts
from ._fluid_json import fluid_json
from ._outputs import CONSTANTS, OUTPUTS, PHASES
from ._real import coolprop

_DERIVATIVE = re.compile(r"d\((.+)\)/d\((\w+)\)\|(\w+)")


def _ours(name: object) -> Fluid | None:
    return lookup(name) if isinstance(name, str) else None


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


def finite(name: str, value: Value) -> float:
    if not math.isfinite(value):
        raise MissingPropertyError(f"{name} does not exist at this state")
    return float(value)


def PropsSI(*arguments: Any) -> Any:
    """PropsSI(output, key1, value1, key2, value2, fluid), or PropsSI(output, fluid) for a constant.

    Values may be arrays of any shape, and `output` a list, which adds a last axis. In an array, an
    element that fails is inf; if all fail, that is an error.
    """
    if len(arguments) == 2:
        return Props1SI(*arguments) if any(map(_ours, arguments)) else coolprop().PropsSI(*arguments)
    if len(arguments) != 6:
        raise TypeError(f"PropsSI takes 6 arguments, or 2 for a constant; it was given {len(arguments)}")
    output, first_key, first, second_key, second, name = arguments
    fluid = _ours(name)
    if fluid is None:
        return coolprop().PropsSI(*arguments)
    if not (isinstance(first_key, str) and isinstance(second_key, str)):
        raise TypeError("PropsSI takes its keys as text, as in PropsSI('D', 'T', 300, 'P', 1e5, 'CF4')")
    if isinstance(output, str) and isinstance(first, float | int) and isinstance(second, float | int):
        if constant := _constant_key(output):
            return CONSTANTS[constant](fluid)
        read = _output(output)
        return finite(
            output, read(fluid, _inputs.plan(fluid, first_key, second_key).solve_one(first, second))
        )
    return _for_arrays(output, first_key, first, second_key, second, fluid)


def _for_arrays(output: Any, first_key: str, first: Any, second_key: str, second: Any, fluid: Fluid) -> Any:
    names = [output] if isinstance(output, str) else list(output)
    if not names or not all(isinstance(name, str) for name in names):
        raise TypeError(f"the output must be a key or a list of keys, not {output!r}")
    try:
        shape, (a, b) = flatten(value1=first, value2=second)
    except InputError as error:
        if "broadcast" in str(error):
            raise TypeError(str(error)) from None  # as CoolProp does
        raise
    constants = [_constant_key(name) for name in names]
    if all(constants):
        columns = [np.full(len(a), CONSTANTS[str(key)](fluid)) for key in constants]
    else:
        readers = [_output(name) for name in names]
        state = _inputs.plan(fluid, first_key, second_key).solve_many(a, b)
        columns = [_column(read, fluid, state) for read in readers]
        if len(a) and all(np.isinf(column).all() for column in columns):
            raise MissingPropertyError(f"{', '.join(names)} does not exist at any of these states")
    if isinstance(output, str):
        return float(columns[0][0]) if shape == () else columns[0].reshape(shape)
    # CoolProp drops the axis of a single output, or else that of a single state.
    table = np.stack(columns, axis=-1)
    if len(names) == 1:
        return table.reshape(shape or (1,))
    return table[0] if shape in ((), (1,)) else table.reshape(*shape, len(names))


def _column(read: Output, fluid: Fluid, state: State) -> Value:
    # A copy, so that the result is writable and does not keep the whole state alive.
    values = np.array(read(fluid, state))
    values[np.isnan(values)] = np.inf
    return values


def Props1SI(first: str, second: str) -> float:
    """A constant of a fluid, such as Props1SI("CF4", "Tcrit"), with the two in either order."""
    for name, output in ((first, second), (second, first)):
        if fluid := _ours(name):
            key = _keys.canonical(output)
            if key not in CONSTANTS:
                raise InputError(f"{output} depends on the state; give PropsSI two inputs for it")
            return CONSTANTS[key](fluid)
    return coolprop().Props1SI(first, second)


def PhaseSI(first_key: str, first: float, second_key: str, second: float, name: str) -> str:
    """The phase's name; as in CoolProp, a failure gives "unknown: " and the reason."""
    try:
        if _ours(name) is None:
            return coolprop().PhaseSI(first_key, first, second_key, second, name)
        index = PropsSI("Phase", first_key, float(first), second_key, float(second), name)
    except ValueError as error:
        return f"unknown: {error}"
    return next(phase for phase, number in PHASES.items() if number == index)


def set_reference_state(name: str, *reference: Any) -> None:
    """Set a fluid's zero by (T, rhomolar, hmolar, smolar), or restore the report's with "DEF" or "RESET"."""
    fluid = _ours(name)
    if fluid is None:
        coolprop().set_reference_state(name, *reference)
    elif len(reference) == 4:
        T, density, h, s = (float(value) for value in reference)
        if not (math.isfinite(h) and math.isfinite(s)):
            raise InputError(f"hmolar = {h:g} and smolar = {s:g} must be finite")
        state = _inputs.plan(fluid, "T", "Dmolar").solve_one(T, density)
        set_shifts(fluid, h / fluid.gas.molar_mass - state.h, s / fluid.gas.molar_mass - state.s)
    elif reference in (("DEF",), ("RESET",)):
        set_shifts(fluid, 0.0, 0.0)
    elif reference in (("IIR",), ("ASHRAE",), ("NBP",)):
        raise InputError(
            f"the {reference[0]} reference is a saturated liquid: {fluid.advice}, "
            "or give T, rhomolar, hmolar and smolar of a gas state"
        )
    else:
        raise InputError(f"the reference {reference!r} is unknown; use 'DEF', or T, rhomolar, hmolar, smolar")


def get_fluid_param_string(name: str, parameter: str) -> str:
    """A fluid's name, aliases, CAS, formula, pure, BibTeX-EOS or, for a :real model, JSON."""
    fluid = _ours(name)
    if fluid is None:
        return coolprop().get_fluid_param_string(name, parameter)
    substance = fluid.data.substance
    identity = IDENTITIES[substance]
    if parameter == "JSON":
        return fluid_json(fluid.name)
    texts = {
        "name": fluid.name,
        "aliases": ",".join(_catalog.ALIASES.get(substance, ())),
        "CAS": identity.cas,
        "CAS_number": identity.cas,
        "formula": identity.formula,
        "pure": "false" if substance == "Air" else "true",
        "BibTeX-EOS": fluid.gas.source,
    }
    if parameter not in texts:
        raise InputError(f"{fluid.name} has no {parameter!r}; it has {', '.join(texts)} and JSON")
    return texts[parameter]
