"""From a reservoir to the free stream: in equilibrium, frozen at the throat, or at finite rates."""

import contextlib
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .. import flow
from .._base import codes
from .._base.arrays import Array
from .._base.errors import InputError, MissingPropertyError, NoRatesError, Reason, ReasonLog
from .._gas import Gas
from .._models.kinetics import has_reactions
from .._solvers import can_condense, model_of, status_of
from .._state import State
from ..flow._relaxing import Relaxation, Vibration
from ..flow._stream import merged
from ._article import TestArticle
from ._conditions import Objects
from ._finite_rate import ROUNDED_EXIT, relaxed, vibrational_temperatures
from ._probe import SONIC, add_probe, add_table_ratios, cold_state
from ._run import Numbers, Run
from ._search import is_reached, seek
from ._target import Target
from ._wall_layer import Cores

_FREEZING = 0.05  # the change in T that deserves a warning
_RIGID_CV = 2.55  # over R; with no energy beyond a rigid molecule's, nothing can freeze
_SPARE_AREA = 1.6  # over the equilibrium flow's, for a cone that must reach a Mach number or a pressure


class Expansion(NamedTuple):
    stream: flow.Stream
    throat: flow.Stream | None = None  # with the profiles, at finite rates
    profiles: Objects | None = None
    contour: flow.Nozzle | Cores | None = None  # that the flow fills


@dataclass
class NozzleInputs:
    frozen: bool = False
    finite_rate: bool | None = None
    nozzle: flow.Nozzle | None = None
    nozzle_wall_T: Numbers = None
    throat_diameter: Numbers = None
    half_angle: Numbers = None
    vibration: Vibration | None = None
    rate_factor: Numbers = None
    relaxation_time: Numbers = None

    def __post_init__(self) -> None:
        if not isinstance(self.nozzle, flow.Nozzle | None):
            raise InputError(f"`nozzle` must be a flow.Nozzle, not {self.nozzle!r}", "nozzle")

    def exit(self, run: Run) -> Target | None:
        return (
            Target("area_ratio", np.full(run.size, self.nozzle.area_ratio), is_exit=True)
            if self.nozzle
            else None
        )

    def _rates(self, gas: Gas, i: int | None = None) -> Relaxation:
        """Of one condition; or of any, to see whether the gas has rates."""

        def of_condition(values: Numbers) -> float | None:
            if values is None:
                return None
            return 1.0 if i is None else values[i]

        factor, time = of_condition(self.rate_factor), of_condition(self.relaxation_time)
        return Relaxation(gas, self.vibration, "separate", 1.0 if factor is None else factor, time)

    def _asked_rates(self, gas: Gas) -> Relaxation | None:
        """None if the flow is not at finite rates. A contour implies them, where the gas has any."""
        if self.finite_rate:
            return self._rates(gas)
        if self.finite_rate is None and self.nozzle and not self.frozen:
            with contextlib.suppress(NoRatesError):
                return self._rates(gas)
        return None

    def expansion(self, reservoir: State, target: Target, log: ReasonLog) -> Expansion:
        gas, cores = reservoir.gas, None
        if self.nozzle and self.nozzle_wall_T is not None:
            cores = Cores.within(self.nozzle, reservoir, self.nozzle_wall_T, log)
            target = cores.target_for(target)
        contour = cores or self.nozzle
        if rates := self._asked_rates(gas):
            ratios = target.values
            if target.name != "area_ratio":
                ratios = _SPARE_AREA * flow.area_ratio(target.reached_from(reservoir, "nan"), errors=log)

            def case(i: int) -> tuple[Relaxation, flow.Nozzle]:
                if self.nozzle:
                    self.nozzle._wall.require_certain()  # as a core is smooth, and hides the doubt
                    return self._rates(gas, i), cores.contours[i] if cores else self.nozzle
                assert self.throat_diameter is not None and self.half_angle is not None
                cone = flow.Nozzle.conical(self.throat_diameter[i], self.half_angle[i], ratios[i])
                return self._rates(gas, i), cone

            return Expansion(*relaxed(rates, case, reservoir, target, log), contour)
        if self.frozen and gas.reacts and target.supersonic:
            return Expansion(_frozen_at_throat(reservoir, target, log), contour=contour)
        return Expansion(target.reached_from(reservoir, log), contour=contour)

    def add_to(self, run: Run, reservoir: State, target: Target, log: ReasonLog) -> flow.Stream:
        """Add all from the throat on, and give the free stream. `log` has the run's name for the target."""
        gas = reservoir.gas
        stream, throat, profiles, contour = self.expansion(reservoir, target, log)
        supersonic = stream.mach >= SONIC  # or it has neither a sonic throat nor a shock
        if throat is None or profiles is None:
            throat = flow.throat(reservoir, errors="nan")
            self._warn_of_limit(run, gas, stream, throat)
            if self.nozzle and (doubts := self.nozzle._wall.cautions):
                run.caution(stream.mach > 0, lambda i: doubts[0])
            if contour:
                _warn_if_beyond_exit(run, stream, throat, contour.area_ratio + np.zeros(run.size))
        else:
            run.add(throat=throat, profile=profiles)
            run.add(None, **vibrational_temperatures(profiles, gas))
        flux = throat.mass_flux
        run.add(supersonic, throat=throat, area_ratio=flux / stream.mass_flux, mass_flux=flux)
        behind, pitot = add_probe(run, stream, gas, reservoir)
        if can_condense(gas):
            run.add(saturation_mach=lambda: _saturation_mach(reservoir, stream))
        run.group(TestArticle).add_to(run, stream, gas)
        diameter = contour.throat_diameter if contour else self.throat_diameter
        if diameter is not None:
            run.add(supersonic, mass_flow=flux * np.pi / 4 * diameter**2)
        if self.throat_diameter is not None or self.frozen:
            unused = "`frozen` changes nothing" if self.frozen else "`throat_diameter` gives no mass flow"
            run.caution(stream.mach < SONIC, lambda i: f"a subsonic flow has no sonic throat, so {unused}")
        add_table_ratios(run, stream.state, behind, lambda: (reservoir.p, reservoir.T), pitot, supersonic)
        return stream

    def _warn_of_limit(self, run: Run, gas: Gas, stream: flow.Stream, throat: flow.Stream) -> None:
        """Of a flow that is in equilibrium or frozen."""
        run.refuse(
            "the nozzle is not at finite rates, which need `finite_rate` and a gas that has rates",
            vibration=self.vibration,
            rate_factor=self.rate_factor,
            relaxation_time=self.relaxation_time,
            half_angle=self.half_angle,
        )
        if not gas.reacts:
            run.refuse(f"{gas.name} does not react", frozen=self.frozen)
        if self.finite_rate is not None:
            return
        if self.nozzle and not self.frozen:
            run.caution(
                stream.mach > 0, lambda i: f"{gas.name} has no rates, so the nozzle is in equilibrium"
            )
        if gas.reacts and not self.frozen:
            _warn_of_freezing(run, stream, throat)


def _warn_if_beyond_exit(run: Run, stream: flow.Stream, throat: flow.Stream, exit_ratio: Array) -> None:
    ratio = throat.mass_flux / stream.mass_flux
    run.caution(
        (stream.mach > 1) & (ratio > exit_ratio * (1 + ROUNDED_EXIT)),
        lambda i: (
            f"this free stream is at an area ratio of {ratio[i]:.4g}, beyond the exit of the `nozzle`, at "
            f"{exit_ratio[i]:.4g}"
        ),
    )


def _frozen_at_throat(reservoir: State, target: Target, errors: ReasonLog) -> flow.Stream:
    """A subsonic flow has passed no throat, and stays in equilibrium."""
    free, log = target.reached_from(reservoir, "nan"), ReasonLog()
    subsonic = free.mach <= 1
    start = merged(subsonic, free, flow.throat(reservoir, errors=log))
    start = flow.Stream(start.state.frozen(), start.velocity, errors=log)
    rest = flow.stagnation(start, errors=log)
    if target.name == "area_ratio":  # the frozen gas's own throat would be a little narrower
        target = Target("area_ratio", target.values * flow.area_ratio(start, errors=log))
    if target.name == "pitot":
        target = Target("pitot", _frozen_pitot(rest, reservoir.gas, target.values, log))
    stream = target.reached_from(rest, log)
    errors.take(log, ~subsonic)
    return merged(subsonic, free, stream)


def _frozen_pitot(rest: State, gas: Gas, measured: Array, log: ReasonLog) -> Array:
    """The pitot pressure that the stream would have if it did not react again behind the tube's shock."""

    def with_reactions(pitot: Array) -> Array:
        return flow.pitot_pressure(flow.expand(rest, pitot=pitot, errors="nan"), into=gas, errors="nan")

    pitot, nearest = seek(with_reactions, measured, measured)
    missed = ~is_reached(nearest, measured)
    for i in np.flatnonzero(missed).tolist():
        words = f"`pitot` = {measured[i]:g} Pa is out of reach of the frozen flow"
        words += f"; the nearest is {nearest[i]:g} Pa" if nearest[i] > 0 else ""
        log.fail(i, Reason(words, "pitot", measured[i], nearest[i]))
    return np.where(missed, np.nan, pitot)


def _warn_of_freezing(run: Run, stream: flow.Stream, throat: flow.Stream) -> None:
    gas = throat.state.gas
    rigid_cv = min(_RIGID_CV * gas.R, 1.02 * cold_state(model_of(gas)).cv)
    doubtful = (stream.mach > 1) & (throat.state.cv > rigid_cv)
    if not doubtful.any():
        return
    try:
        held = throat.state.frozen(vibration=True)
    except MissingPropertyError:
        held = throat.state.frozen()
    rest = flow.stagnation(flow.Stream(held, throat.velocity, errors="nan"), errors="nan")
    T = flow.expand(rest, area_ratio=throat.mass_flux / stream.mass_flux, errors="nan").state.T

    if not has_reactions(model_of(gas)):
        advice = f"{gas.name} has no rates to find where"
        advice += ", and `frozen` holds its composition from the throat on" * ("frozen" in run.machine.inputs)
    elif "finite_rate" in run.machine.inputs:
        advice = "`finite_rate` finds where, given the `nozzle`, or its `throat_diameter` and `half_angle`"
    else:
        advice = "a tunnel from this reservoir, worked at finite rates, finds where"

    def words(i: int) -> str:
        place = f"between {T[i]:.4g} K and" if T[i] > 0 else "below"
        return (
            f"a real nozzle freezes, and the free stream's T then lies {place} this "
            f"{stream.state.T[i]:.4g} K; {advice}"
        )

    run.caution(doubtful & ~(np.abs(T / stream.state.T - 1) < _FREEZING), words)


def _saturation_mach(reservoir: State, stream: flow.Stream) -> Array:
    """NaN where the model does not hold at the dew point, which says nothing against this run."""
    rest = reservoir if stream.state.gas is reservoir.gas else flow.stagnation(stream, errors="nan")
    mach = flow.saturation_mach(rest, errors="nan")
    dew = flow.expand(rest, mach=mach, errors="nan").state
    excused = codes.SUPERSATURATED | np.where(np.abs(dew.Z - 1) > 1e-9, codes.FAR_OFF, 0)
    return np.where(status_of(dew) & ~excused, np.nan, mach)
