"""A shock from one gas `into` another."""

import functools

import numpy as np

from .._base.constants import GAS_CONSTANT, STANDARD_TEMPERATURE
from .._base.errors import InputError, locate
from .._gas import Gas
from .._models.base import Model
from .._solvers import model_of
from .._state import State

_COLD = 800.0  # K; below it, few mixtures that can burn do so before a shock comes
_SAME_ZERO = 0.1  # in h/RT and s/R at 298.15 K; two sets of data for one gas differ by less


def _cold_gas(model: Model) -> np.ndarray:
    R, h, s = model.standard_state()
    return np.array([100 * np.log(R), h / (R * STANDARD_TEMPERATURE), s / R])


@functools.lru_cache(maxsize=32)
def _mismatch(ahead: Model, behind: Model) -> str | None:
    if ahead is behind:
        return None
    before, after = ahead.elements(), behind.elements()
    if before and after:
        total = sum(before.values())
        if any(
            abs(before.get(e, 0) - after.get(e, 0)) > 1e-3 * max(before.get(e, 0), 1e-6 * total)
            for e in {*before, *after}
        ):
            return "their elements differ"
    elif ahead.substance != behind.substance:
        return "they are not known to have the same elements"
    if not ahead.reacted_when_cold and np.all(np.abs(_cold_gas(ahead) - _cold_gas(behind)) < _SAME_ZERO):
        return None
    theirs = {name.upper(): values for name, values in behind.standard_states().items()}
    moles = {name: n[0] for name, n in ahead.moles(np.array([STANDARD_TEMPERATURE]), np.ones(1)).items()}
    shared = [
        (moles[n], np.subtract(x, theirs[n.upper()]))
        for n, x in ahead.standard_states().items()
        if n.upper() in theirs
    ]
    amount = sum(n for n, _ in shared)
    gaps = sum(n * gap for n, gap in shared) / np.array([STANDARD_TEMPERATURE, 1]) / GAS_CONSTANT
    agree = amount > 0 and np.all(np.abs(gaps) < _SAME_ZERO * amount)
    return None if agree else "their zeros of h or s differ"


def check_into(state: State, into: Gas | None) -> list[str]:
    """Refuse a gas that cannot follow the state's, and give the warning for one that has burnt too soon."""
    model = model_of(state.gas)
    if into is not None and into is not state._gas:
        if not isinstance(into, Gas):
            raise InputError(f"into must be a Gas, such as tunnelgas.gas('Air:real'), not {into!r}", "into")
        if reason := _mismatch(model.thawed, model_of(into).thawed):
            raise InputError(f"{model.name} cannot turn into {into.name}: {reason}", "into")
    if model.reacts and model.reacted_when_cold and (cold := np.ravel(state.T < _COLD)).any():
        return [
            f"{model.name} has already reacted ahead of the shock, although it is cold there; to burn it in "
            f"the shock, give its .unburnt ahead and this one as into={locate(cold, state.shape)}"
        ]
    return []
