"""Nozzles at finite rates: the free stream of each condition, where its flow meets its target."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .. import flow
from .._base.arrays import Array, Index
from .._base.errors import Mask, Reason, ReasonLog, quietly
from .._base.quantities import QUANTITIES
from .._kernels.flow import relaxing
from .._state import State
from ..flow._passage import Passage, cautions_of, passage_of, unit_cone
from ..flow._profile import FORMAT, stream_of
from ..flow._relaxation import Flows, Relaxation
from ..flow._sweeps import in_pieces, swept
from ._conditions import Objects
from ._target import Target

ROUNDED_EXIT = 5e-3  # a target this little past the exit is the exit's nominal figure, to three digits
_PIECE = 32  # conditions that are solved together
_MET, _CLOSEST, _CORRECTIONS = 1e-5, 1e-10, 20
# For each target, the kernel's measure of a flow, and the power of the target that rises as that does
_MEASURES = {
    "area_ratio": (relaxing.AREA, 1),
    "mach": (relaxing.MACH, 1),
    "p": (relaxing.PRESSURE, -1),
    "pitot": (relaxing.MOMENTUM, -1),
}


class Relaxed(NamedTuple):
    """For each condition, the rows of its free stream and its throat, and its Profile if that was wanted."""

    ends: Array
    throats: Array
    profiles: Objects


def _interpolated(grid: Array, rows: Array, counts: Array, x: Array) -> Array:
    """For each flow, the cubic through its four rows round x. Only so `counts` many of them are numbers."""
    near = np.maximum(np.minimum(np.searchsorted(grid, x) - 2, counts - 4), 0)[:, None] + np.arange(4)
    at, is_own = grid[near], np.eye(4, dtype=bool)
    weights = np.where(is_own, 1, (x[:, None] - at)[:, None] / (at[..., None] - at[:, None])).prod(axis=2)
    return np.einsum("ck,ckw->cw", weights, np.take_along_axis(rows, near[..., None], 1))


def _value(stream: flow.Stream, name: str, throat_flux: Array) -> Array:
    """Of a target. That of the pitot tube is only a bound, which is quick to find."""
    if name == "pitot":
        return stream.state.p + 2 * stream.dynamic_pressure
    return {"area_ratio": throat_flux / stream.mass_flux, "mach": stream.mach, "p": stream.state.p}[name]


def _placed(rates: Relaxation, passage: Passage, flows: Flows, target: Target) -> tuple[Array, Array, Array]:
    """The x past the throat at which each flow comes nearest its target, its row, and its value there."""
    columns = np.searchsorted(passage.places, passage.outlet)
    columns = columns[columns < flows.rows.shape[1]]
    if len(columns) < 4:
        return np.nan * target.values, np.nan * flows.rows[:, 0], np.nan * target.values
    grid, rows, along = passage.places[columns], flows.rows[:, columns], flows.stream[:, columns]
    counts, flux, power = (
        np.isfinite(rows[..., 0]).sum(axis=1),
        along.mass_flux[:, :1],
        _MEASURES[target.name][1],
    )
    levels = np.maximum.accumulate(power * np.log(_value(along, target.name, flux)), axis=1)
    level = np.full(len(rows), np.inf) if target.is_exit else power * np.log(target.values)
    x, going = np.full(len(rows), np.nan), counts >= 4
    for _ in range(_CORRECTIONS):
        earlier = x.copy()
        for i in np.flatnonzero(going):
            x[i] = np.interp(level[i], levels[i, : counts[i]], grid[: counts[i]])
        ends = _interpolated(grid, rows, counts, x)
        stream = stream_of(rates.gas, rates.groups, ends)
        value = _value(stream, target.name, flux[:, 0])
        if target.name == "pitot":
            value = flow.pitot_pressure(stream, into=rates.gas, errors="nan")
        miss = power * np.log(target.values / value)
        level += miss
        if not (going := going & (np.abs(miss) > _CLOSEST) & (x != earlier)).any():
            break
    return x, ends, value


def _unmet(target: Target, i: int, nearest: float) -> Reason:
    name, unit = target.name, f" {QUANTITIES[target.name].si}".rstrip()
    words = (
        f"`{name}` = {target.values[i]:g}{unit} is not met in this nozzle; the nearest is {nearest:g}{unit}"
    )
    return Reason(words, name, target.values[i], nearest)


class FiniteRates(NamedTuple):
    """Flat conditions, each in its own contour; or else in a cone, whose A/A* is 1 + (x / its length)^2."""

    rates: Relaxation
    reservoir: State
    target: Target
    factor: Array
    length: Array
    contour_of: Callable[[int], flow.Nozzle] | None
    shares_wall: bool

    def _piece(self, index: Index, with_profiles: bool) -> tuple[Relaxed, ReasonLog]:
        rates, target, length = (
            self.rates,
            self.target._replace(values=self.target.values[index]),
            self.length[index],
        )
        nozzle, log, faults = self.contour_of and self.contour_of(index[0]), ReasonLog(), ReasonLog()
        passage = passage_of(nozzle._wall, at_its_points=with_profiles) if nozzle else unit_cone()
        measure, power = _MEASURES[target.name]
        goal = np.inf if target.is_exit else target.values**power
        flows = rates.expansions(
            self.reservoir[index],
            passage,
            self.factor[index],
            faults,
            length=length,
            measure=measure,
            goal=goal,
        )
        x, ends, value = _placed(rates, passage, flows, target)
        is_exit = x == passage.outlet[-1]
        met = np.abs(value / target.values - 1) < np.where(is_exit, ROUNDED_EXIT, _MET)
        for i in np.flatnonzero(~met).tolist():
            is_cut_short = i in faults.failures and x[i] != passage.neck
            log.fail(i, faults.failures[i] if is_cut_short else _unmet(target, i, value[i]))
        places = passage.places[: flows.rows.shape[1]]
        rows = np.where((places <= x[:, None])[..., None], flows.rows, np.nan)
        log.cautions = faults.cautions
        rates.note_ionization(rows, log)
        profiles = np.full(len(x), None, object)
        for i in np.flatnonzero(met).tolist():
            for caution in cautions_of(nozzle._wall) if nozzle else ():
                log.note(i, caution)
            if with_profiles:
                own = np.append(places[places < x[i]], x[i]) * length[i]
                shown = np.append(nozzle.x[nozzle.x < x[i]], x[i]) if nozzle else own
                solution = np.vstack([rows[i, : len(own) - 1], ends[i]])
                profiles[i] = flow.Profile(rates.gas, rates.groups, own, solution, shown, FORMAT)
        throats = rows[:, min(np.searchsorted(places, passage.neck), len(places) - 1)]
        ends[~met] = throats[~met] = np.nan
        return Relaxed(ends, throats, profiles), log

    def solved(self, where: Mask, log: ReasonLog, *, with_profiles: bool = False) -> Relaxed:
        """NaN elsewhere. Profiles take some 30 kB each, so they are found only when they are wanted."""
        pieces = in_pieces(where, _PIECE if self.shares_wall else 1)
        ends, throats = np.full((2, len(where), self.rates.width), np.nan)
        whole = Relaxed(ends, throats, np.full(len(where), None, object))
        with quietly():
            found = swept(
                lambda piece: self._piece(piece, with_profiles),
                pieces,
                "nozzles",
                threads=not self.rates.mechanism.is_plain,
            )
            for (part, own_log), piece in zip(found, pieces, strict=True):
                whole.ends[piece], whole.throats[piece], whole.profiles[piece] = part
                log.take_piece(own_log, piece)
        return whole
