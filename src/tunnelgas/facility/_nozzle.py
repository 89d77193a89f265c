"""From a reservoir to the free stream: in equilibrium, or frozen at the throat."""

from typing import Any

import numpy as np

from .. import flow
from .._base import codes
from .._base.arrays import Array, ArrayLike
from .._base.errors import ReasonLog
from .._state import State
from ._models import SONIC, Models, add_models, add_probe, add_table_ratios, merged
from ._run import Run, seek


class NozzleOptions(Models, total=False):
    frozen: bool  # at the throat
    throat_diameter: ArrayLike | None


def _frozen(reservoir: State, free: flow.Stream, target: dict[str, Any], errors: ReasonLog) -> flow.Stream:
    """A subsonic flow has passed no throat, and is the `free` one, in equilibrium."""
    subsonic, log = free.mach <= 1, ReasonLog()
    start = merged(subsonic, free, flow.throat(reservoir, errors=log))
    start = flow.Stream(start.state.frozen(), start.velocity, errors=log)
    rest = flow.stagnation(start, errors=log)
    if "area_ratio" in target:  # the frozen gas's own throat would be a little narrower
        target = {"area_ratio": target["area_ratio"] * flow.area_ratio(start, errors=log)}
    if "pitot" in target:  # the gas reacts again behind the pitot tube's shock

        def measured(pitot: Array) -> Array:
            return flow.pitot_pressure(
                flow.expand(rest, pitot=pitot, errors="nan"), into=reservoir.gas, errors="nan"
            )

        found = seek(measured, target["pitot"], target["pitot"])
        target = {
            "pitot": np.where(
                np.abs(found[1] / target["pitot"] - 1) < 1e-7, found[0], target["pitot"] * 1e-99
            )
        }
    stream = flow.expand(rest, **target, errors=log)
    errors |= {i: reason for i, reason in log.items() if not (subsonic[i] or i in errors)}
    return merged(subsonic, free, stream)


def free_stream(run: Run, reservoir: State, target: dict[str, Any], errors: ReasonLog) -> flow.Stream:
    freezes = "frozen" in run and reservoir.gas.reacts and "subsonic" not in run
    stream = flow.expand(
        reservoir, **target, supersonic="subsonic" not in run, errors="nan" if freezes else errors
    )
    return _frozen(reservoir, stream, target, errors) if freezes else stream


def _saturation_mach(reservoir: State) -> Array:
    """NaN where the model does not hold at the dew point, which says nothing against this run."""
    mach = flow.saturation_mach(reservoir, errors="nan")
    dew = flow.expand(reservoir, mach=mach, errors="nan").state
    excused = codes.SUPERSATURATED | np.where(np.abs(dew.Z - 1) > 1e-9, codes.FAR_OFF, 0)
    return np.where(dew._row[codes.STATUS] & ~excused, np.nan, mach)


def add_nozzle(run: Run, reservoir: State, target: dict[str, Any]) -> None:
    run.positive("throat_diameter")
    stream, throat = free_stream(run, reservoir, target, run.reasons), flow.throat(reservoir, errors="nan")
    supersonic = stream.mach >= SONIC  # or it has neither a sonic throat nor a shock
    run.add(
        supersonic, throat=throat, area_ratio=throat.mass_flux / stream.mass_flux, mass_flux=throat.mass_flux
    )
    behind, pitot = add_probe(run, stream, reservoir.gas)
    is_frozen = stream.state.gas is not reservoir.gas
    if "condensation_margin" in run.values:
        run.add(
            saturation_mach=lambda: _saturation_mach(
                flow.stagnation(stream, errors="nan") if is_frozen else reservoir
            )
        )
    add_models(run, stream, reservoir.gas)
    if "throat_diameter" in run:
        run.add(supersonic, mass_flow=throat.mass_flux * np.pi / 4 * run["throat_diameter"] ** 2)
    add_table_ratios(run, stream.state, behind, lambda: (reservoir.p, reservoir.T), pitot, supersonic)
