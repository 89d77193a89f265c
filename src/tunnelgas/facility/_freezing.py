"""Where a nozzle's flow could freeze, judged from its flow in equilibrium."""

import functools
import math

import numpy as np

from .. import flow
from .._base.arrays import Array, Value
from .._base.errors import Mask, MissingPropertyError
from .._gas import Gas
from .._models.base import Model
from .._models.kinetics import has_reactions, mechanism_of
from .._solvers import model_of, trial
from .._state import State
from ._run import Run
from ._target import Target

MATTERS = 0.02  # the change in T for which finite rates are followed
_DESERVES_WARNING = 0.05  # and for which a flow that cannot follow them warns
_UNREACTED = 1000.0  # K; from a colder reservoir, only vibration can lag
_GRID = np.geomspace(100, _UNREACTED, 60)


@functools.lru_cache(maxsize=32)
def _vibration(model: Model) -> tuple[float, Array, Array, Array]:
    """Over R: the cv of the dilute gas's rigid molecules; and on the grid, the cv, u and s beyond that."""
    cv = np.nan_to_num(trial(Gas(model), T=_GRID, rho=1e-3).cv / model.R, nan=2.5)
    rigid, step = min(cv[0], 2.5), math.log(_GRID[1] / _GRID[0])
    beyond = cv - rigid
    between = np.append(0, beyond[1:] + beyond[:-1]) * step / 2
    return rigid, beyond, np.cumsum(between * _GRID), np.cumsum(between)


def _is_lively(reservoir: State, free: flow.Stream, *, at_its_mach: bool) -> Mask:
    """Whether the gas reacts, or else would be 2 % colder with rigid molecules: at the Mach number of the
    `free` stream in equilibrium, or at its density."""
    rigid, cv, u, s = _vibration(model_of(reservoir.gas))
    T0, T = reservoir.T, free.state.T
    rigid_up_to = _GRID[np.count_nonzero(s < MATTERS * rigid) - 1]
    if not (rigid_up_to < T0).any():  # which spares a cold tunnel the rest
        return np.zeros(len(T0), bool)
    change: Value
    if at_its_mach:  # The kinetic energy is M^2 gamma R T / 2.
        cp, half = rigid + 1, free.mach**2 / 2
        released = (np.interp(T0, _GRID, u) - np.interp(T, _GRID, u)) / (cp * T0)
        gamma = 1 + 1 / (rigid + np.interp(T, _GRID, cv))
        change = 1 - (cp + half * gamma) / ((1 + released) * (cp + half * cp / rigid))
    else:
        change = (np.interp(T0, _GRID, s) - np.interp(T, _GRID, s)) / rigid
    return (free.mach > 1) & ((change > MATTERS) | (T0 > _UNREACTED))


def held(state: State) -> State:
    """With all frozen that may be slow. A gas that does not react, such as CF4, relaxes quickly."""
    try:
        return state.frozen(vibration=not model_of(state.gas).relaxes_quickly)
    except MissingPropertyError:
        return state.frozen()


def _is_slow(reservoir: State, free: flow.Stream, length: Array) -> Mask:
    """Whether T falls by 2 % in a relaxation time. The throat's flux is taken as a perfect gas's."""
    state, ratio = free.state, np.maximum(0.6 * reservoir.rho * reservoir.a / free.mass_flux, 1)
    cooling = (state.gamma - 1) * 2 * free.velocity / (length * np.sqrt(ratio))
    return mechanism_of(model_of(reservoir.gas)).lag_time(state.T, state.p) * cooling > MATTERS


def could_freeze(reservoir: State, target: Target, free: flow.Stream, length: Array) -> Mask:
    """Where a gas that has rates could lag enough to move the T of its `free` stream in equilibrium.

    `length` is that of a cone whose A/A* is 1 + (x/length)^2.
    """
    model, at_its_mach = model_of(reservoir.gas), target.name == "mach"
    if model.reacts and has_reactions(model):
        could = _is_lively(reservoir, free, at_its_mach=at_its_mach)
        return (
            could & ((reservoir.T > _UNREACTED) | _is_slow(reservoir, free, length)) if could.any() else could
        )
    could = (free.mach > 1) & bool(model.relaxation_time)
    if could.any():
        could &= _is_slow(reservoir, free, length)
    return could & _is_lively(reservoir, free, at_its_mach=at_its_mach) if could.any() else could


def warn_of_freezing(run: Run, reservoir: State, stream: flow.Stream, advice: str) -> None:
    """Where this stream in equilibrium would be much colder if it froze at the throat."""
    lively = _is_lively(reservoir, stream, at_its_mach=False)
    if not lively.any():
        return
    throat, T = flow.throat(reservoir, errors="nan"), stream.state.T
    rest = flow.stagnation(flow.Stream(held(throat.state), throat.velocity, errors="nan"), errors="nan")
    frozen = flow.expand(rest, area_ratio=throat.mass_flux / stream.mass_flux, errors="nan").state.T

    def words(i: int) -> str:
        place = f"between {frozen[i]:g} K and" if frozen[i] > 0 else "below"
        return f"a real nozzle freezes, and the free stream's T then lies {place} this {T[i]:g} K; {advice}"

    run.caution(lively & ~(np.abs(frozen / T - 1) < _DESERVES_WARNING), words)
