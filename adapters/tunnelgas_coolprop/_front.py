"""The part of a public module that depends on which names it takes for ours."""

import functools
import inspect
from collections.abc import Callable
from typing import Any

from . import _metadata, _props
from ._names import Lookup


def functions(lookup: Lookup, module: str) -> list[Callable[..., Any]]:
    """PropsSI, Props1SI, PhaseSI, set_reference_state and get_fluid_param_string."""

    def bound(function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def public(*arguments: Any, **named: object) -> Any:
            return function(lookup, *arguments, **named)

        signature = inspect.signature(function)
        vars(public)["__signature__"] = signature.replace(parameters=list(signature.parameters.values())[1:])
        public.__module__ = module  # where pickles find it
        return public

    shared = _metadata.set_reference_state, _metadata.get_fluid_param_string
    return [bound(function) for function in (_props.PropsSI, _props.Props1SI, _props.PhaseSI, *shared)]
