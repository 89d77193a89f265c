"""A warning where CoolProp silently runs past its Tmax and we have a model that goes further."""

import functools
import math
from typing import Any, NamedTuple

import numpy as np

from tunnelgas._backend import Value, catalog, constants, warn

from ._identities import IDENTITIES
from ._names import ANY_BACKEND, advising, split
from ._real import PeerState, coolprop


class Limit(NamedTuple):
    theirs: str
    T_max: float
    ours: str

    def check(self, T: Value) -> None:
        values = np.ravel(T)
        if (hot := (values > self.T_max * constants.SLACK) & (values < np.inf)).any():
            warn(
                f"CoolProp extrapolates {self.theirs} above {self.T_max:g} K, and T = {values[hot][0]:g} K; "
                f"{self.ours} holds to {catalog.find(self.ours).T_range[1]:g} K",
                where=hot.reshape(np.shape(T)),
            )


@functools.lru_cache(maxsize=256)
def limit_of(text: str) -> Limit | None:
    backend, names, _ = split(text)
    if backend not in (*ANY_BACKEND, "HEOS") or len(names) > 1:
        return None
    try:
        cas = coolprop().get_fluid_param_string(names[0], "CAS")
    except ValueError:
        return None
    for substance, identity in IDENTITIES.items():
        if identity.cas == cas and substance not in ("H2", "O2", "H2O", "CH4"):  # these are only passed on
            limit = Limit(identity.name, coolprop().Props1SI(identity.name, "Tmax"), f"{substance}:real")
            return limit if catalog.find(limit.ours).T_range[1] > limit.T_max else None
    return None


def _needs_state(output: Value) -> bool:
    cp = coolprop()
    keys = [output] if isinstance(output, str) else output
    return any("(" in key or not cp.is_trivial_parameter(cp.get_parameter_index(key)) for key in keys)


def check(output: object, first_key: str, first: Value, second_key: str, second: Value, name: str) -> None:
    """After CoolProp has answered these arguments of PropsSI."""
    if (limit := limit_of(name)) is None:
        return
    given = {first_key.partition("|")[0]: first, second_key.partition("|")[0]: second}
    try:
        if "Q" in given or not _needs_state(output):
            return
        T = (
            given["T"]
            if "T" in given
            else coolprop().PropsSI("T", first_key, first, second_key, second, name)
        )
    except ValueError:  # it answered without solving for a state
        return
    limit.check(np.asarray(T, float))


@functools.lru_cache(maxsize=256)
def _limit_on_the_flash(output: str, first_key: str, second_key: str, name: str) -> Limit | None:
    """If only the flash can tell T, and can be asked for it beside this output."""
    if "&" in output or "[" in name or not (limit := limit_of(name)) or not _needs_state(output):
        return None
    index = coolprop().get_parameter_index
    given = {index(key.partition("|")[0]) for key in (first_key, second_key)}
    # An output that is also an input comes back with no flash.
    return None if given & {index("T"), index("Q"), None if "(" in output else index(output)} else limit


def their_props(output: Any, *inputs: Any) -> Any:
    """CoolProp's PropsSI, with the warning."""
    first_key, first, second_key, second, name = inputs
    try:
        if type(output) is str and (limit := _limit_on_the_flash(output, first_key, second_key, name)):
            if isinstance(first, float | int) and isinstance(second, float | int):
                backend, _, fluid = name.rpartition("::")
                ((value, T),) = coolprop().PropsSImulti(
                    [output, "T"], first_key, [first], second_key, [second], backend or "?", [fluid], [1.0]
                )
                if limit.T_max < T:
                    limit.check(T)
                if math.isfinite(value):
                    return value
            elif max(np.ndim(first), np.ndim(second)) == 1 < max(np.size(first), np.size(second)):
                values, T = coolprop().PropsSI([output, "T"], *inputs).T.copy()
                if np.isfinite(values).any():
                    limit.check(T)
                    return values
    except (ValueError, TypeError, AttributeError):  # the plain call gives CoolProp's own error
        pass
    try:
        result = coolprop().PropsSI(output, *inputs)
    except ValueError:
        with advising(*split(str(name))[:2]):
            raise
    check(output, *inputs)
    return result


@functools.cache
def _watching_class() -> type:
    base: Any = coolprop().AbstractState

    class AbstractState(base):
        """CoolProp's own, with the warning."""

        limit: Limit

        def update(self, *arguments: Value) -> None:
            super().update(*arguments)
            if self.T() > self.limit.T_max:
                self.limit.check(self.T())

        def update_with_guesses(self, *arguments: Value) -> None:
            super().update_with_guesses(*arguments)
            self.limit.check(self.T())

    return AbstractState


def their_state(backend: str, fluid: str) -> PeerState:
    """CoolProp's AbstractState, with the warning."""
    limit = limit_of(f"{backend}::{fluid}")
    if limit is None:
        with advising(backend, split(fluid)[1]):
            return coolprop().AbstractState(backend, fluid)
    state = _watching_class()(backend, fluid)
    state.limit = limit
    return state
