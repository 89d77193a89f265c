"""From a reservoir to the free stream: in equilibrium, frozen at the throat, or at finite rates."""

import contextlib
import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from .. import flow
from .._base import codes
from .._base.arrays import Array
from .._base.errors import InputError, Mask, NoRatesError, Reason, ReasonLog
from .._gas import Gas
from .._models.kinetics import has_reactions
from .._solvers import can_condense, model_of, status_of
from .._state import State
from ..flow._relaxation import Relaxation, Vibration
from ..flow._stream import merged
from ._article import TestArticle
from ._finite_rate import ROUNDED_EXIT, FiniteRates, Relaxed
from ._freezing import could_freeze, warn_of_freezing
from ._probe import SONIC, add_probe, add_table_ratios
from ._run import Numbers, Run
from ._search import is_reached, seek
from ._target import Target
from ._wall_layer import Cores

_TYPICAL_THROAT, TYPICAL_ANGLE = 0.025, math.radians(7)
_SIZES = {
    (False, False): "given",
    (True, False): "throat assumed",
    (False, True): "angle assumed",
    (True, True): "assumed",
}


class Expansion(NamedTuple):
    stream: flow.Stream
    relaxes: Mask  # where it is at finite rates
    cores: Cores | None = None
    flows: FiniteRates | None = None  # with their rows, if any condition relaxes
    relaxed: Relaxed | None = None


@dataclass
class NozzleInputs:
    frozen: bool = False
    finite_rate: bool | None = None
    nozzle: flow.Nozzle | None = None
    nozzle_wall_T: Numbers | Literal["auto", "adiabatic"] = None
    throat_diameter: Numbers = None
    half_angle: Numbers = None
    vibration: Vibration | None = None
    rate_factor: Numbers = None
    relaxation_time: Numbers = None

    def __post_init__(self) -> None:
        if not isinstance(self.nozzle, flow.Nozzle | None):
            raise InputError(f"`nozzle` must be a flow.Nozzle, not {self.nozzle!r}", "nozzle")

    @property
    def rate_options(self) -> dict[str, object]:
        """Those that were given, and that only finite rates use."""
        names = "half_angle", "vibration", "rate_factor", "relaxation_time"
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}

    @property
    def _asks_for_rates(self) -> bool:
        return bool(self.rate_options if self.finite_rate is None else self.finite_rate)

    def exit(self, run: Run) -> Target | None:
        if self.nozzle is None:
            return None
        return Target("area_ratio", np.full(run.size, self.nozzle.area_ratio), is_exit=True)

    def _cone(self, size: int) -> tuple[Array, Array, Array]:
        """Its throat's diameter and its half-angle, given or typical; and the L of A/A* = 1 + (x/L)^2."""
        diameter = np.full(size, _TYPICAL_THROAT) if self.throat_diameter is None else self.throat_diameter
        angle = np.full(size, TYPICAL_ANGLE) if self.half_angle is None else self.half_angle
        return diameter, angle, diameter / (2 * np.tan(angle))

    def _rates(self, gas: Gas, size: int) -> tuple[Relaxation, Array]:
        rates = Relaxation(gas, self.vibration, "separate")
        factor = np.ones(size) if self.rate_factor is None else self.rate_factor
        return rates, rates.factor(factor, self.relaxation_time)

    def _relaxes(self, reservoir: State, target: Target, free: flow.Stream) -> Mask:
        """Where the flow is at finite rates. A contour implies them, if its gas has any."""
        size = len(target.values)
        if self._asks_for_rates:
            return np.ones(size, bool)
        if self.finite_rate is not None or self.frozen:
            return np.zeros(size, bool)
        if not self.nozzle:
            return could_freeze(reservoir, target, free, self._cone(size)[2])
        with contextlib.suppress(NoRatesError):
            self._rates(reservoir.gas, size)
            return ~(free.mach <= 1)
        return np.zeros(size, bool)

    def _within(self, reservoir: State, target: Target, log: ReasonLog) -> tuple[Cores | None, Target]:
        """The contours less their boundary layers, and the target in those."""
        cores = Cores.within(self.nozzle, reservoir, self.nozzle_wall_T, log) if self.nozzle else None
        return cores, cores.target_for(target) if cores else target

    def relaxes(self, reservoir: State, target: Target) -> Mask:
        """Where a search from these reservoirs is to be at finite rates, so that it meets no jump."""
        return self._relaxes(reservoir, target, target.reached_from(reservoir, "nan"))

    def expansion(
        self, reservoir: State, target: Target, log: ReasonLog, relaxes: Mask | None = None
    ) -> Expansion:
        """Finite rates are followed where the flow `relaxes`, which is by default wherever they matter."""
        gas, (cores, target), size = reservoir.gas, self._within(reservoir, target, log), len(target.values)
        if self.frozen and gas.reacts and target.supersonic:
            return Expansion(_frozen_at_throat(reservoir, target, log), np.zeros(size, bool), cores)
        free_log, rates_log = ReasonLog(), ReasonLog()
        free = target.reached_from(reservoir, free_log)
        relaxes = self._relaxes(reservoir, target, free) if relaxes is None else relaxes
        if not relaxes.any():
            log.take(free_log, ~relaxes)
            return Expansion(free, relaxes, cores)
        rates, factor = self._rates(gas, size)
        if self.nozzle:
            wall = self.nozzle
            wall._wall.require_certain()  # as a core is smooth, and hides the doubt
            contour_of = cores.contours.__getitem__ if cores else lambda i: wall
            flows = FiniteRates(rates, reservoir, target, factor, np.ones(size), contour_of, not cores)
        else:
            flows = FiniteRates(rates, reservoir, target, factor, self._cone(size)[2], None, True)
        relaxed = flows.solved(
            relaxes & (reservoir.T * target.values * factor * flows.length >= 0), rates_log
        )
        if not self._asks_for_rates:
            relaxes = relaxes & ~fallen_back(free, rates_log, log, has_contour=bool(self.nozzle))
        log.take(rates_log, relaxes)
        log.take(free_log, ~relaxes)
        return Expansion(flows.rates.stream(relaxed.ends, free, ~relaxes), relaxes, cores, flows, relaxed)

    def add_to(
        self, run: Run, reservoir: State, target: Target, log: ReasonLog, relaxes: Mask | None = None
    ) -> flow.Stream:
        """Add all from the throat on, and give the free stream. `log` has the run's name for the target."""
        gas = reservoir.gas
        if self.finite_rate is not None and not self.finite_rate:
            run.refuse("`finite_rate` is turned off", **self.rate_options)
        if not gas.reacts:
            run.refuse(f"{gas.name} does not react", frozen=self.frozen)
        stream, relaxes, cores, flows, relaxed = self.expansion(reservoir, target, log, relaxes)
        supersonic = stream.mach >= SONIC  # or it has no shock
        choked = supersonic | relaxes  # which passes its frozen sound speed only after its throat
        throat, contour = flow.throat(reservoir, errors="nan"), cores or self.nozzle
        if not relaxes.all():
            self._warn_of_limits(run, reservoir, stream, ~relaxes)
            if contour:
                _warn_if_beyond_exit(run, stream, throat, np.where(relaxes, np.inf, contour.area_ratio))
        if flows and relaxed:
            throat = flows.rates.stream(relaxed.throats, throat, ~relaxes)
            self.add_rates(run, flows, relaxed, stream.state.T)
        flux = throat.mass_flux
        run.add(choked, throat=throat, area_ratio=flux / stream.mass_flux, mass_flux=flux)
        behind, pitot = add_probe(run, stream, gas, reservoir)
        if can_condense(gas):
            run.add(saturation_mach=lambda: _saturation_mach(reservoir, stream))
        run.group(TestArticle).add_to(run, stream, gas)
        diameter = contour.throat_diameter if contour else self.throat_diameter
        if diameter is not None:
            run.add(choked, mass_flow=flux * np.pi / 4 * diameter**2)
        if cores:
            run.add(nozzle_wall_T=cores.wall_T)
        if self.throat_diameter is not None or self.frozen:
            unused = "`frozen` changes nothing" if self.frozen else "`throat_diameter` gives no mass flow"
            run.caution(~choked, lambda i: f"a subsonic flow has no sonic throat, so {unused}")
        add_table_ratios(run, stream.state, behind, lambda: (reservoir.p, reservoir.T), pitot, supersonic)
        return stream

    def add_rates(self, run: Run, flows: FiniteRates, relaxed: Relaxed, T: Array) -> None:
        solved = np.isfinite(relaxed.ends[:, 0])
        run.add(profile=lambda: flows.solved(solved, ReasonLog(), with_profiles=True).profiles)
        run.add(None, **flows.rates.vibrational_temperatures(relaxed.ends, T))
        if not self.nozzle:
            diameter, angle, _ = self._cone(run.size)
            words = np.full(run.size, _SIZES[self.throat_diameter is None, self.half_angle is None], object)
            run.add(solved, throat_diameter=diameter, half_angle=angle, nozzle_size=words)

    def _warn_of_limits(self, run: Run, reservoir: State, stream: flow.Stream, where: Mask) -> None:
        """Of the flows that are in equilibrium or frozen."""
        gas = reservoir.gas
        if self.nozzle and (doubts := "; ".join(self.nozzle._wall.cautions)):
            run.caution(where & (stream.mach > 0), lambda i: doubts)
        if self.finite_rate is not None or self.frozen or has_reactions(model_of(gas)):
            return
        if self.nozzle:
            words = f"{gas.name} has no rates, so the nozzle is in equilibrium"
            run.caution(where & (stream.mach > 1), lambda i: words)
        if gas.reacts:
            advice = ", and `frozen` holds its composition from the throat on" * (
                "frozen" in run.machine.inputs
            )
            warn_of_freezing(run, reservoir, stream, f"{gas.name} has no rates to find where{advice}")


def fallen_back(free: flow.Stream, rates_log: ReasonLog, log: ReasonLog, *, has_contour: bool) -> Mask:
    """Where finite rates that nobody asked for cannot be followed, but equilibrium can. That warns."""
    fallen = np.zeros(len(free.velocity), bool)
    for i, reason in rates_log.failures.items():
        is_past_exit = has_contour and reason.limit is not None
        if free.velocity[i] > 0 and not is_past_exit:
            fallen[i] = True
            log.note(i, f"the nozzle is in equilibrium, which may be too warm: at finite rates, {reason}")
    return fallen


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


def _saturation_mach(reservoir: State, stream: flow.Stream) -> Array:
    """NaN where the model does not hold at the dew point, which says nothing against this run."""
    rest = reservoir if stream.state.gas is reservoir.gas else flow.stagnation(stream, errors="nan")
    mach = flow.saturation_mach(rest, errors="nan")
    dew = flow.expand(rest, mach=mach, errors="nan").state
    excused = codes.SUPERSATURATED | np.where(np.abs(dew.Z - 1) > 1e-9, codes.FAR_OFF, 0)
    return np.where(status_of(dew) & ~excused, np.nan, mach)
