"""From a reservoir to the free stream: in equilibrium, frozen at the throat, or at finite rates."""

from typing import Any, Literal

import numpy as np

from .. import flow
from .._base import codes
from .._base.arrays import Array, ArrayLike
from .._base.errors import ReasonLog
from .._models.kinetics import has_reactions
from .._state import State
from ._finite_rate import check_options, rates_of, relaxed
from ._models import SONIC, Models, add_models, add_probe, add_table_ratios, merged
from ._run import Run, if_known, seek

_FREEZING = 0.05  # the change in T that deserves a warning


class NozzleOptions(Models, total=False):
    frozen: bool  # at the throat
    throat_diameter: ArrayLike | None
    nozzle: flow.Nozzle | None  # the stream is at its exit, unless another target is given
    finite_rate: bool | None  # in the nozzle, where it is the default, or in a cone of the half_angle
    half_angle: ArrayLike | None
    vibration: Literal["separate", "shared", "equilibrium"] | None
    rate_factor: ArrayLike | None
    relaxation_time: ArrayLike | None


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


def nozzle_target(run: Run, *names: str) -> dict[str, Any]:
    check_options(run)
    run.positive("half_angle")
    if "nozzle" in run and not run.some(*names):
        return {"area_ratio": np.full(run.size, run["nozzle"].area_ratio)}
    return run.exactly(1, *names)


def free_stream(run: Run, reservoir: State, target: dict[str, Any], errors: ReasonLog) -> flow.Stream:
    rates = rates_of(run, reservoir.gas)
    freezes = "frozen" in run and reservoir.gas.reacts and "subsonic" not in run
    stream = flow.expand(
        reservoir, **target, supersonic="subsonic" not in run, errors="nan" if freezes or rates else errors
    )
    if rates:
        stream, throat, profiles = relaxed(run, rates, reservoir, target, stream, errors)
        if errors is run.reasons:  # and not a search's trial
            run.add(throat=throat, profile=profiles)
    return _frozen(reservoir, stream, target, errors) if freezes else stream


def _warn_of_freezing(run: Run, stream: flow.Stream, throat: flow.Stream) -> None:
    gas = stream.state.gas
    if "nozzle" in run and not run.some("finite_rate", "frozen") and "profile" not in run.values:
        run.caution(stream.mach > 0, lambda i: f"{gas.name} has no rates, so the nozzle is in equilibrium")
    # With no energy beyond a rigid molecule's, nothing can freeze.
    doubtful = (stream.mach > 1) & (throat.state.cv > 2.55 * gas.R)
    if run.some("finite_rate") or not (gas.reacts and has_reactions(gas._model) and doubtful.any()):
        return
    held = if_known(lambda: throat.state.frozen(vibration=True)) or throat.state.frozen()
    rest = flow.stagnation(flow.Stream(held, throat.velocity, errors="nan"), errors="nan")
    T = flow.expand(rest, area_ratio=throat.mass_flux / stream.mass_flux, errors="nan").state.T
    run.caution(
        doubtful & ~(np.abs(T / stream.state.T - 1) < _FREEZING),
        lambda i: (
            "a real nozzle freezes, and the free stream's T then lies "
            + (f"between {T[i]:.4g} K and" if T[i] > 0 else "below")
            + f" this {stream.state.T[i]:.4g} K; `finite_rate` finds where"
        ),
    )


def _saturation_mach(reservoir: State) -> Array:
    """NaN where the model does not hold at the dew point, which says nothing against this run."""
    mach = flow.saturation_mach(reservoir, errors="nan")
    dew = flow.expand(reservoir, mach=mach, errors="nan").state
    excused = codes.SUPERSATURATED | np.where(np.abs(dew.Z - 1) > 1e-9, codes.FAR_OFF, 0)
    return np.where(dew._row[codes.STATUS] & ~excused, np.nan, mach)


def add_nozzle(run: Run, reservoir: State, target: dict[str, Any]) -> None:
    run.positive("throat_diameter")
    stream = free_stream(run, reservoir, target, run.reasons)
    throat = run.values.get("throat") or flow.throat(reservoir, errors="nan")
    _warn_of_freezing(run, stream, throat)
    supersonic = stream.mach >= SONIC  # or it has neither a sonic throat nor a shock
    run.add(
        supersonic, throat=throat, area_ratio=throat.mass_flux / stream.mass_flux, mass_flux=throat.mass_flux
    )
    behind, pitot = add_probe(run, stream, reservoir.gas, reservoir)
    is_frozen = stream.state.gas is not reservoir.gas
    if "condensation_margin" in run.values:
        run.add(
            saturation_mach=lambda: _saturation_mach(
                flow.stagnation(stream, errors="nan") if is_frozen else reservoir
            )
        )
    add_models(run, stream, reservoir.gas)
    if (diameter := run["nozzle"].throat_diameter if "nozzle" in run else run["throat_diameter"]) is not None:
        run.add(supersonic, mass_flow=throat.mass_flux * np.pi / 4 * diameter**2)
    add_table_ratios(run, stream.state, behind, lambda: (reservoir.p, reservoir.T), pitot, supersonic)
