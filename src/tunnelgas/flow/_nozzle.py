"""Isentropic expansion from a reservoir, and the way back to rest."""

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, Value
from .._constants import SLACK
from .._errors import Errors, InputError
from .._state import State
from ._batch import Batch, only_one, put, quiet, take
from ._isentrope import Isentrope
from ._jump import jump
from ._roots import Index, Roots
from ._stream import Stream, batch_of

_INDISTINCT = 1e-11  # from the throat, through rounding


@quiet
def expand(
    reservoir: State,
    *,
    mach: ArrayLike | None = None,
    area_ratio: ArrayLike | None = None,
    p: ArrayLike | None = None,
    pitot: ArrayLike | None = None,
    supersonic: bool = True,
    errors: Errors = "raise",
) -> Stream:
    """The flow from a reservoir at a Mach number, an area ratio, a static pressure or a pitot pressure.

    An area ratio, A/A*, has two solutions; `supersonic=False` takes the one ahead of the throat.
    """
    name, value = only_one(mach=mach, area_ratio=area_ratio, p=p, pitot=pitot)
    if not supersonic and name != "area_ratio":
        raise InputError(f"supersonic=False chooses between an area ratio's solutions; {name} has only one")
    batch = Batch(reservoir, errors, **{name: value})
    (target,) = batch.inputs
    line = Isentrope(batch.state)
    if name == "mach":
        batch.require(target >= 0, name, target, "must be 0 or more")
        roots = line.to_mach(batch.live(target))
    elif name == "area_ratio":
        roots = _to_area_ratio(batch, line, target, supersonic)
    elif name == "pitot":
        roots = _to_pitot(batch, line, target)
    else:
        return _to_pressure(batch, line, target)
    batch.add(
        ~roots.found, lambda i: f"{name} = {target[i]:g} is out of reach: {line.explain_end(roots.x, i)}"
    )
    state, velocity = line.at(roots.x)
    return Stream._result(batch, state, target * state.a if name == "mach" else velocity)


def _to_pressure(batch: Batch, line: Isentrope, p: Array) -> Stream:
    reservoir = batch.state
    batch.add(
        ~((p > 0) & (p <= reservoir.p * SLACK)),
        lambda i: f"p = {p[i]:g} Pa must be above 0 and at most the reservoir's {reservoir.p[i]:g} Pa",
    )
    state = reservoir.gas._trial(p=batch.live(p), s=reservoir.s)
    if (unreached := np.isnan(state.T) & ~batch.failed).any():
        guess = np.where(unreached, 0.1, np.nan)
        ends = line.search(lambda state, u, i: np.log(p[i] / state.p), guess, 1 / line.grueneisen)
        batch.add(unreached, lambda i: f"p = {p[i]:g} Pa is out of reach: {line.explain_end(ends.x, i)}")
    return Stream._result(batch, state, np.sqrt(2 * np.maximum(reservoir.h - state.h, 0)))


def _throat(batch: Batch, line: Isentrope) -> Array:
    roots = line.to_mach(batch.live(1.0))
    batch.add(~roots.found, lambda i: f"the flow has no throat: {line.explain_end(roots.x, i)}")
    return batch.live(roots.x)


def _to_area_ratio(batch: Batch, line: Isentrope, ratio: Array, supersonic: bool) -> Roots:
    """Each branch measures the mass flux on a scale that is nearly linear in x, even at the throat."""
    batch.require(
        ratio >= 1, "area_ratio", ratio, "must be 1 or more, as the throat is the narrowest section"
    )
    x_throat = _throat(batch, line)
    state, velocity = line.at(x_throat)
    choked = state.rho * velocity

    def scale(area: Array) -> Array:
        area = np.maximum(area, 1)
        if supersonic:
            return np.sqrt(np.log(area) * (1 + np.log(area)))
        return area**-2 / (1 + np.sqrt(1 - area**-2))

    goal, at_throat = scale(ratio), ratio < 1 + _INDISTINCT

    def residual(state: State, velocity: Array, index: Index) -> Array:
        return scale(choked[index] / (state.rho * velocity)) - goal[index]

    if supersonic:
        roots = line.search(residual, x_throat + line.grueneisen * goal, 1 / line.grueneisen, x_throat)
    else:
        guess = np.where(at_throat, np.nan, x_throat * goal)
        roots = line.search(residual, guess, 1 / x_throat, 0.0, x_throat)
    return Roots(np.where(at_throat, x_throat, roots.x), roots.found | at_throat)


def _to_pitot(batch: Batch, line: Isentrope, pitot: Array) -> Roots:
    p0 = batch.state.p
    batch.add(
        ~((pitot > 0) & (pitot < p0)),
        lambda i: f"pitot = {pitot[i]:g} Pa must be above 0 and below the reservoir's {p0[i]:g} Pa",
    )
    x_throat = _throat(batch, line)

    def scale(loss: Array) -> Array:
        return loss + 2 * np.cbrt(loss)  # a weak shock's loss is cubic in its strength

    goal = scale(np.log(p0 / pitot))

    def residual(state: State, velocity: Array, index: Index) -> Array:
        return scale(np.log(p0[index] / _at_pitot_tube(state, velocity).p)) - goal[index]

    roots = line.search(residual, x_throat + 0.7 * line.grueneisen * goal, 1 / line.grueneisen, x_throat)
    at_throat = pitot > p0 * (1 - _INDISTINCT)
    return Roots(np.where(at_throat, x_throat, roots.x), roots.found | at_throat)


def _at_rest(state: State, velocity: Array) -> State:
    return state.gas._trial(h=state.h + velocity**2 / 2, s=state.s)


def _at_pitot_tube(state: State, velocity: Array) -> State:
    supersonic = velocity > state.a
    behind = jump(state, np.where(supersonic, velocity, np.nan))
    put(behind, ~supersonic, take(state, ~supersonic))
    return _at_rest(behind, velocity * state.rho / behind.rho)


def _require_rest(batch: Batch, rest: State) -> None:
    (low, high), velocity = rest.gas.T_range, batch.inputs[0]
    batch.add(
        np.isnan(rest.T),
        lambda i: (
            f"{rest.gas.name} has no gas state for this flow at rest from {velocity[i]:g} m/s; "
            f"its range is {low:g}-{high:g} K"
        ),
    )


def throat(reservoir: State, *, errors: Errors = "raise") -> Stream:
    """The sonic flow. Its `mass_flux` times the throat's area is the nozzle's mass flow."""
    return expand(reservoir, mach=1.0, errors=errors)


@quiet
def stagnation(stream: Stream, *, errors: Errors = "raise") -> State:
    """The state of the flow brought to rest isentropically."""
    batch = batch_of(stream, errors)
    rest = _at_rest(batch.state, batch.inputs[0])
    _require_rest(batch, rest)
    return batch.final_state(rest)


@quiet
def pitot_pressure(stream: Stream, *, errors: Errors = "raise") -> Value:
    """The stagnation pressure, in Pa, behind a normal shock if the flow is supersonic."""
    batch = batch_of(stream, errors)
    rest = _at_pitot_tube(batch.state, batch.inputs[0])
    _require_rest(batch, rest)
    return batch.final_value(rest.p, rest)


@quiet
def area_ratio(stream: Stream, *, errors: Errors = "raise") -> Value:
    """A/A*: the flow's section over that of its sonic throat."""
    batch = batch_of(stream, errors)
    (velocity,) = batch.inputs
    batch.require(velocity > 0, "velocity", velocity, "must be above 0 for a finite area ratio")
    rest = _at_rest(batch.state, velocity)
    _require_rest(batch, rest)
    line = Isentrope(rest)
    sonic, sonic_velocity = line.at(_throat(batch, line))
    return batch.final_value(sonic.rho * sonic_velocity / (batch.state.rho * velocity), sonic)
