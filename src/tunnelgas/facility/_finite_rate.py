"""A nozzle at finite rates, one condition at a time."""

from collections.abc import Callable

import numpy as np

from .. import flow
from .._base.arrays import Array
from .._base.errors import InputError, ReasonLog
from .._base.stopping import checkpoint
from .._gas import Gas
from .._models.kinetics import count_of, mechanism_of
from .._state import State
from ..flow._profile import FLOW, stream_of
from ..flow._relaxing import Relaxation, thawed
from ._conditions import Objects
from ._target import Target

ROUNDED_EXIT = 5e-3  # a target this little past the exit is the exit's nominal figure, to three digits


def _place(profile: flow.Profile, nozzle: flow.Nozzle, name: str, target: float, gas: Gas) -> float:
    """The x past the throat at which the flow meets its target."""
    from scipy.optimize import brentq

    ends = nozzle._throat_x, nozzle.x[-1]
    flux = profile.stream(ends[0]).mass_flux

    def value(x: float) -> float:
        stream = profile.stream(x)
        if name == "pitot":
            return flow.pitot_pressure(stream, into=gas if stream.mach > 1 else None)
        return {"area_ratio": flux / stream.mass_flux, "mach": stream.mach, "p": stream.state.p}[name]

    reached = np.array([value(x) for x in ends])
    is_outside = np.prod(reached - target) > 0
    if abs(reached[1] / target - 1) < (ROUNDED_EXIT if is_outside else 1e-5):
        return ends[1]
    if is_outside:
        nearest = reached[np.abs(np.log(reached / target)).argmin()]
        words = f"`{name}` = {target:g} is not met in this nozzle; the nearest is {nearest:g}"
        raise InputError(words, name, target, nearest)
    return brentq(lambda x: np.log(value(x) / target), *ends, rtol=1e-10)


def relaxed(
    common: Relaxation,
    case: Callable[[int], tuple[Relaxation, flow.Nozzle]],
    reservoir: State,
    target: Target,
    log: ReasonLog,
) -> tuple[flow.Stream, flow.Stream, Objects]:
    """The free stream, the throat and the Profiles. `case` gives a condition's rates and contour."""
    size, width = reservoir.shape[0], FLOW + count_of(common.groups) + len(common.mechanism.species)
    rows, profiles = np.full((2, size, width), np.nan), np.full(size, None, object)
    for i in np.flatnonzero((reservoir.T > 0) & (target.values >= 0)).tolist():
        checkpoint()
        try:
            rates, nozzle = case(i)
            whole = rates.expansion(reservoir[i], nozzle)
            end = (
                nozzle.x[-1]
                if target.is_exit
                else _place(whole, nozzle, target.name, target.values[i], reservoir.gas)
            )
        except InputError as error:
            log.fail(i, error)
            continue
        rows[:, i] = whole.at([end, nozzle._throat_x])._rows_at_x
        profiles[i] = whole.at(np.r_[nozzle.x[nozzle.x < end], end])
        for caution in rates.cautions:
            log.note(i, caution)
    return (
        stream_of(common.gas, common.groups, rows[0]),
        stream_of(common.gas, common.groups, rows[1]),
        profiles,
    )


def vibrational_temperatures(profiles: Objects, gas: Gas) -> dict[str, Array]:
    """The free stream's, as columns."""
    return {
        f"Tv_{name}": np.array([profile.Tv[name][-1] if profile else np.nan for profile in profiles])
        for name in mechanism_of(thawed(gas)._model).molecules
    }
