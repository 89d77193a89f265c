"""Following relaxing gases through a nozzle's throat, where their mass flows are not yet known.

The march there is along s = ln ln(rho0/rho), which has no singularity at the speed of sound. A guess at the
mass flux along s says where on the wall each s lies, and so gives the times. A march with those times gives
a better flux. Past the throat, the march goes on along x.
"""

import functools
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._base.arrays import Array, Index
from .._base.errors import Mask, Reason, ReasonLog
from .._kernels.flow import relaxing
from .._solvers import trial
from .._state import State
from ._cubics import Cubics
from ._march import TOLERANCE, Marched, Marcher
from ._passage import Passage, offsets_of

# s, from that of the throat in equilibrium: from the settling chamber to well past the frozen sound speed
NODES = np.log(np.r_[np.geomspace(1e-3, 0.25, 20, endpoint=False), np.linspace(0.5, 1.55, 18) ** 2])
SETTLED = 1e-3  # the change in the flux, over the throat's, that spares another pass
_SUBSTEPS = 16  # between nodes, over which the time is summed
_FINE = np.interp(np.arange(_SUBSTEPS * (len(NODES) - 1) + 1) / _SUBSTEPS, np.arange(len(NODES)), NODES)
_LEAD = 6.0  # in s: from where the gas is all but at rest, to the first node
_ROUGH = 2e-5  # the tolerance of a march that only improves the guess
_PASSES = 5


class Reservoirs(NamedTuple):
    """Flat arrays, with a condition on the first axis."""

    rest: State
    rows: Array
    thinning: Array  # ln(rho0/rho) at the throat, in equilibrium
    factor: Array  # on the rates, with the length in it
    length: Array  # the Passage's unit of x, in m
    goal: Array

    def taking(self, index: Index) -> "Reservoirs":
        return Reservoirs(self.rest[index], *(field[index] for field in self[1:]))

    def density(self, s: Array) -> Array:
        return self.rest.rho[:, None] * np.exp(-np.outer(self.thinning, np.exp(s)))

    def equilibrium_flux(self, s: Array) -> Array:
        rho, rest = self.density(s), self.rest
        along = trial(rest.gas, rho=rho.ravel(), s=np.repeat(rest.s, len(s)))
        return rho * np.sqrt(2 * (rest.h[:, None] - along.h.reshape(rho.shape)))


def flux_of(rows: Array) -> Array:
    return np.exp(rows[..., 0]) * rows[..., 2]


@functools.cache
def _spline() -> tuple[Callable[[Array], Array], Array, Array]:
    """Each node's weight in a cubic spline: at any s, at the fine ones, and in the slope at the nodes."""
    from scipy.interpolate import make_interp_spline

    weights = make_interp_spline(NODES, np.eye(len(NODES)))
    return weights, weights(_FINE), weights(NODES, 1)


class _Fit(NamedTuple):
    """The mass flux at the fine s, its peak, and its offsets."""

    flux: Array
    greatest: Array
    offsets: Array

    @classmethod
    def through(cls, flux: Array) -> "_Fit":
        curve = np.einsum("fn,cn->cf", _spline()[1], np.log(flux))
        top = curve.argmax(axis=1).clip(1, len(_FINE) - 2)[:, None] + np.arange(-1, 2)
        (a, b, c), (at_a, at_b, at_c) = _FINE[top].T, np.take_along_axis(curve, top, 1).T
        slope = (at_b - at_a) / (b - a)  # of the parabola through the three highest
        bend = ((at_c - at_b) / (c - b) - slope) / (c - a)
        peak = (a + b - slope / bend) / 2
        greatest, flux = np.exp(at_a + (peak - a) * (slope + bend * (peak - b))), np.exp(curve)
        return cls(flux, greatest, offsets_of(_FINE - peak[:, None], flux / greatest[:, None]))

    def taking(self, index: Index) -> "_Fit":
        return _Fit(*(field[index] for field in self))

    @property
    def has_one_peak(self) -> Mask:
        return (np.diff(self.offsets) > 0).all(axis=1) & (self.offsets[:, -1] > 0)


def _clock(passage: Passage, reservoirs: Reservoirs, fit: _Fit) -> Cubics:
    """The time along s, which never runs backwards."""
    slowness = reservoirs.density(_FINE) / fit.flux
    steps = np.diff(passage.place_of(fit.offsets)) * (slowness[:, 1:] + slowness[:, :-1]) / 2
    time = np.cumsum(np.c_[0 * fit.greatest, steps], axis=1)[:, ::_SUBSTEPS]
    steepest = 3 * np.diff(time) / np.diff(NODES)
    limit = np.minimum(np.c_[steepest[:, :1], steepest], np.c_[steepest, steepest[:, -1:]])
    pace = np.einsum("mn,cn->cm", _spline()[2], time).clip(0, limit)
    first = pace[:, :1]
    return Cubics(
        np.r_[NODES[0] - _LEAD, NODES], np.c_[-_LEAD * first, time], np.c_[first, pace[:, :-1]], pace
    )


def _march(marcher: Marcher, reservoirs: Reservoirs, clock: Cubics, tolerance: float) -> Marched:
    rest, origin = reservoirs.rest, clock.knots[0]
    return marcher.march(
        relaxing.THROUGH_THROAT,
        clock,
        NODES,
        reservoirs.rows,
        tolerance=tolerance,
        origin=origin,
        unknown=rest.u - rest.p / rest.rho * reservoirs.thinning * np.exp(origin),
        enthalpy=rest.h,
        scale=rest.rho,
        factor=reservoirs.factor,
        thinning=reservoirs.thinning,
    )


def _settled(
    marcher: Marcher, passage: Passage, reservoirs: Reservoirs, log: ReasonLog
) -> tuple[Array, Array]:
    """The rows at the nodes, and the energy at the last. Two passes are enough for most walls; where a few
    are not, these are NaN."""
    flux = reservoirs.equilibrium_flux(NODES)
    rows, energy = np.full((*flux.shape, reservoirs.rows.shape[1]), np.nan), np.full(len(flux), np.nan)
    for i in np.flatnonzero(np.isnan(flux).any(axis=1)).tolist():
        log.fail(i, Reason(f"{marcher.name} has no gas state a little past the throat"))
    unsettled = np.arange(len(flux))
    for turn in range(0 if passage.has_cylinder else _PASSES):
        fit = _Fit.through(flux[unsettled])
        if not len(unsettled := unsettled[sound := fit.has_one_peak]):
            break
        these = reservoirs.taking(unsettled)
        clock = _clock(passage, these, fit.taking(sound))
        found = _march(marcher, these, clock, TOLERANCE if turn else _ROUGH)
        for i, fault in zip(unsettled[found.faults > 0], found.faults[found.faults > 0], strict=True):
            log.fail(int(i), marcher.failure(relaxing.THROUGH_THROAT, fault, np.nan))
        earlier, flux[unsettled] = flux[unsettled], flux_of(found.rows)
        done = (np.abs(flux[unsettled] - earlier).max(axis=1) < SETTLED * earlier.max(axis=1)) & (turn > 0)
        rows[unsettled[done]], energy[unsettled[done]] = found.rows[done], found.unknowns[done, -1]
        if not len(unsettled := unsettled[~done]):
            break
    return rows, energy


def onwards(
    marcher: Marcher,
    passage: Passage,
    reservoirs: Reservoirs,
    last: Array,
    energy: Array,
    greatest: Array,
    measure: int = relaxing.AREA,
) -> tuple[Array, Marched]:
    """From the `last` rows of marches along s, with their energies: their x, and the marches from there."""
    u, h0 = last[:, 2], reservoirs.rest.h
    joints = passage.place_of(offsets_of(1, flux_of(last) / greatest))
    return joints, marcher.march(
        relaxing.SUPERSONIC,
        passage.area,
        passage.places,
        last,
        stops=passage.stops,
        measure=measure,
        origin=joints,
        unknown=u / 2 + (h0 - energy) / u,  # as p/rho is h0 less e and u^2/2
        enthalpy=h0,
        scale=flux_of(last) * passage.area(joints),
        factor=reservoirs.factor,
        goal=reservoirs.goal,
    )


def _near_throat(passage: Passage, x: Array, starts: Array, at_nodes: Array, fit: _Fit) -> Array:
    """The rows at x, by interpolation. Ahead of the first node, the gas leaves its start as flux squared."""
    offsets, area = passage.offset_at(x), passage.area(x)
    rows = _spline()[0](np.array([np.interp(offsets, own, _FINE) for own in fit.offsets])) @ at_nodes
    share = np.minimum(np.outer(fit.greatest / fit.flux[:, 0], 1 / area), 1)[..., None] ** 2
    rows = starts[:, None] + share * (rows - starts[:, None])
    rows[..., 2] = fit.greatest[:, None] / (np.exp(rows[..., 0]) * area)
    return rows


def through_throat(
    marcher: Marcher, passage: Passage, reservoirs: Reservoirs, measure: int, log: ReasonLog
) -> Array:
    """For each reservoir, its rows at the passage's places, as far as its goal or a fault, which is logged.

    A flow that has no rows and no fault has not settled, as where the area hardly changes.
    """
    at_nodes, energy = _settled(marcher, passage, reservoirs, log)
    rows = np.full((len(energy), len(passage.places), at_nodes.shape[2]), np.nan)
    fit = _Fit.through(flux_of(at_nodes))
    if not len(sound := np.flatnonzero(fit.has_one_peak)):
        return rows
    these, at_nodes, fit = reservoirs.taking(sound), at_nodes[sound], fit.taking(sound)
    joints, found = onwards(marcher, passage, these, at_nodes[:, -1], energy[sound], fit.greatest, measure)
    for j in np.flatnonzero(found.faults):
        place = found.ends[j] * these.length[j]
        log.fail(int(sound[j]), marcher.failure(relaxing.SUPERSONIC, found.faults[j], place))
    x = passage.places[passage.places <= joints.max()]
    near = _near_throat(passage, x, these.rows, at_nodes, fit)
    np.copyto(found.rows[:, : len(x)], near, where=(x <= joints[:, None])[..., None])
    rows[sound] = found.rows
    return rows
