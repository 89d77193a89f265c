"""What every machine says of its free stream: its pitot tube, its ratios and its total enthalpy."""

import functools
from collections.abc import Callable

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.constants import STANDARD_TEMPERATURE
from .._base.errors import InputError, Mask, ReasonLog
from .._gas import Gas, cautions_by_element
from .._gases.atmosphere import atmosphere
from .._models.base import Model
from .._solvers import can_condense, model_of, quiet_state, status_of, trial
from .._state import State
from ..flow._stream import merged
from ..reports import c2f6
from ._conditions import Result
from ._run import Run

SONIC = 1 - 1e-9
_CHOKES_BELOW = 3.0  # a Mach number


@functools.lru_cache(maxsize=32)
def cold_state(model: Model) -> State:
    return trial(Gas(model), T=STANDARD_TEMPERATURE, rho=1e-6)[0]


def cold_enthalpy(gas: Gas) -> float:
    """h0 counts from here: the ideal gas at 298.15 K."""
    return cold_state(model_of(gas).thawed).h


def add_enthalpy(run: Run, total_enthalpy: Array, gas: Gas) -> None:
    h0 = total_enthalpy - cold_enthalpy(gas)
    run.add(flight_speed=np.sqrt(2 * h0), h0=h0)


def air_at(run: Run, gas: Gas, altitude: Array) -> State:
    """The standard atmosphere's state, in this model of air."""
    air = atmosphere(altitude, errors=run.log)
    if abs(gas.molar_mass / air.gas.molar_mass - 1) > 0.01:
        raise InputError(f"`altitude` is in the Earth's air, which {gas.name} cannot duplicate", "altitude")
    return quiet_state(gas, run.log, T=air.T, p=air.p)


def warn_of_viscosity(run: Run, stream: flow.Stream) -> None:
    for i, doubt in cautions_by_element(stream.state, viscosity=True).items():
        run.log.note(i, f"free stream: {doubt}")


def shock_ratios(ahead: flow.Stream, behind: flow.Stream) -> dict[str, Result]:
    ratio = behind.state.rho / ahead.state.rho

    def gamma() -> Array:
        return np.where(np.minimum(ahead.mach, ratio) > 1 + 1e-9, c2f6.gamma_of(ahead.mach, ratio), np.nan)

    return {"density_ratio": ratio, "effective_gamma": gamma}


def add_table_ratios(
    run: Run,
    ahead: State,
    behind: State,
    rest: Callable[[], tuple[Array, Array]],
    shocked_rest: State,
    where: Mask | None = None,
) -> None:
    """Those that tables of compressible flow print. `rest` gives the stream's stagnation p and T."""
    run.add(p_over_p0=lambda: ahead.p / rest()[0], T_over_T0=lambda: ahead.T / rest()[1])
    run.add(where, pressure_ratio=behind.p / ahead.p, temperature_ratio=behind.T / ahead.T)
    run.add(where, total_pressure_ratio=lambda: shocked_rest.p / rest()[0])


def rest_of(stream: flow.Stream) -> tuple[Array, Array]:
    """The stagnation p and T, or NaN where the model does not hold there."""
    rest = flow.stagnation(stream, errors="nan")
    p, T = np.where(status_of(rest) > 0, np.nan, [rest.p, rest.T])
    return p, T


def _merged_at_rest(mask: Mask, chosen: State, other: State) -> State:
    return merged(mask, *(flow.Stream(state, 0, errors="nan") for state in (chosen, other))).state


def _shocked(
    stream: flow.Stream, supersonic: Mask, into: Gas | None, log: ReasonLog
) -> tuple[flow.Stream, State]:
    """Behind the pitot tube's shock, and at rest there. A subsonic stream comes to rest with no shock."""
    if supersonic.all():
        behind = flow.normal_shock(stream, into=into, errors=log)
        return behind, flow.stagnation(behind, errors=log)
    sonic = flow.Stream(stream.state, np.maximum(stream.velocity, stream.state.a), errors=log)
    behind = flow.normal_shock(sonic, into=into, errors=log)
    return behind, flow.stagnation(merged(~supersonic, stream, behind), errors=log)


def add_probe(run: Run, stream: flow.Stream, gas: Gas, reservoir: State | None = None) -> tuple[State, State]:
    """The free stream, and its states behind a normal shock and at rest there, in this gas."""
    supersonic = stream.mach >= SONIC
    behind, pitot = _shocked(stream, supersonic, gas, log := ReasonLog())
    # Near Mach 1, a gas that is out of equilibrium would give off more heat than a steady shock can pass.
    choked = np.zeros(run.size, bool)
    if log.failures and stream.state.gas is not gas:
        choked = np.isnan(behind.velocity + pitot.T) & (stream.mach < _CHOKES_BELOW)
    run.log.take(log, ~choked)
    if choked.any():
        frozen = _shocked(stream, supersonic, None, log := ReasonLog())
        run.log.take(log, choked)
        behind, pitot = merged(choked, frozen[0], behind), _merged_at_rest(choked, frozen[1], pitot)
    run.add(free_stream=stream)
    run.add(supersonic, post_shock=behind, **shock_ratios(stream, behind))
    if reservoir is not None and not supersonic.all():  # which a subsonic stream comes back to
        pitot = _merged_at_rest(~supersonic, reservoir, pitot)
    run.add(pitot=pitot)
    if can_condense(stream.state.gas):
        run.add(condensation_margin=lambda: flow.condensation_margin(stream.state, errors="nan"))
    return behind.state, pitot
