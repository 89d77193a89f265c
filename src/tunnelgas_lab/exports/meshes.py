"""A table over energy and density, refined until a CFD code's interpolation meets a tolerance."""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.ndimage import distance_transform_edt

import tunnelgas as tg
from tunnelgas._backend import Array, Value, codes, row_of, trial

from ..limits import MAX_TABLE_NODES

Range = tuple[float, float]

_FIRST_COUNTS = (33, 9)
_AIM = 0.45  # of the tolerance, for the error along each axis
_MARGIN = 1.05  # on the top temperature
_MIDDLES = ((0.5, 0.0), (0.0, 0.5), (0.5, 0.5))
_QUARTERS = list(itertools.product((0.25, 0.75), repeat=2))
_THROUGHOUT = list(itertools.product(np.linspace(0, 1, 21), repeat=2))


class Reader(NamedTuple):
    """How a code reads its table."""

    is_triangulated: bool  # so linear in rho, on any energies; or else bilinear in ln rho, on even ones
    items: Callable[[Array, tg.State], Array]  # that it interpolates, from e and the state
    results: Callable[[Array, Array, Array], Value]  # T, p and sound speed, from e, rho and those items


class Mesh(NamedTuple):
    gas: tg.Gas
    T_range: Range
    shift: float  # e less the gas's u
    e: Array
    rho: Array

    def states(self, e: Array, rho: Array) -> tg.State:
        return trial(self.gas, u=e - self.shift, rho=rho)

    def nodes(self) -> tuple[Array, tg.State]:
        e, rho = np.meshgrid(self.e, self.rho, indexing="ij")
        return e.ravel(), self.states(e, rho)

    def matter(self, states: tg.State) -> Value:
        stable = row_of(states)[codes.STATUS] & codes.SUPERSATURATED == 0
        return stable & (self.T_range[0] <= states.T) & (self.T_range[1] >= states.T)

    def errors(self, reader: Reader, places: Sequence[Value], at_edges: bool = False) -> list[float]:
        """The worst at each of these places in the cells; or only in those that the range's edge cuts."""
        e, nodes = self.nodes()

        def corners(values: Array) -> Array:
            grid = values.reshape(-1, len(self.e), len(self.rho))
            return np.array([grid[:, :-1, :-1], grid[:, 1:, :-1], grid[:, :-1, 1:], grid[:, 1:, 1:]])

        inside, worst = corners(self.matter(nodes))[:, 0], []
        i, j = np.nonzero((inside.any(axis=0) & ~inside.all(axis=0)) | (not at_edges))
        items, low, high = corners(reader.items(e, nodes))[:, :, i, j], self.rho[j], self.rho[j + 1]
        for s, t in places:
            both = min(s, t) if reader.is_triangulated else s * t
            mixed = np.tensordot([1 - s - t + both, s - both, t - both, both], items, 1)
            e = self.e[i] + s * np.diff(self.e)[i]
            rho = low + t * (high - low) if reader.is_triangulated else low * (high / low) ** t
            true = self.states(e, rho)
            with np.errstate(all="ignore"):
                misses = np.abs(np.array(reader.results(e, rho, mixed)) / [true.T, true.p, true.a] - 1)
            worst.append(float(np.nanmax(misses[:, self.matter(true)], initial=0)))
        return worst

    def filled(self, values: Array) -> tuple[Array, str]:
        """As [e, density, item]. A node with no gas state takes the next one's of the same density, which
        keeps T rising with e."""
        values = np.transpose(values).reshape(len(self.e), len(self.rho), -1)
        missing = np.isnan(values.sum(axis=2))
        if not missing.any():
            return values, "Every node is a gas state."
        nearest = distance_transform_edt(
            missing, (1, len(self.e)), return_distances=False, return_indices=True
        )
        e, rho = self.e[missing.any(axis=1)], self.rho[missing.any(axis=0)]
        return values[tuple(nearest)], (
            f"{missing.sum():,} nodes have no gas state, within e = {e[0]:.4g} to {e[-1]:.4g} J/kg and rho = "
            f"{rho[0]:.4g} to {rho[-1]:.4g} kg/m3. They repeat the nearest node that has one, so the cells "
            "that touch them are not accurate, and are left out of the error."
        )

    def summary(self, error: float) -> str:
        return (
            f"{len(self.e)} x {len(self.rho)} nodes, for {self.T_range[0]:g}-{self.T_range[1]:g} K and "
            f"{self.rho[0]:g}-{self.rho[-1]:g} kg/m3. Between the nodes, the worst error measured in T, p or "
            f"sound speed is {100 * error:.3g} %."
        )

    def source(self) -> str:
        gas = self.gas
        return f"{gas.name}, from tunnelgas. Source: {gas.source}. e is its u plus {self.shift:.10g} J/kg."


def _energies(gas: tg.Gas, T_range: Range, rho_range: Range, has_transport: bool) -> tuple[float, Range]:
    """The shift, and the ends of e."""
    T, rho = np.meshgrid(np.geomspace(*T_range, 40), np.geomspace(*rho_range, 20))
    gas.state(T=T_range, rho=rho_range[0])  # the error, if even the thinnest gas has no state
    states = gas.state(T=T, rho=rho, errors="nan")
    _ = has_transport and (states.mu, states.k)  # for their warnings
    coldest, low = states[0, 0], np.nanmin(states.u)
    high = np.nanmax([*states.u[:, -1], *trial(gas, T=_MARGIN * T_range[1], rho=rho[:, 0]).u])
    # e is about cv T in the cold thin gas, and stays well above zero in the dense one.
    shift = max(coldest.cv * coldest.T - coldest.u, 0.5 * coldest.cv * coldest.T - low)
    return shift, (low + shift, high + shift)


def refined(
    gas: tg.Gas, T_range: Range, rho_range: Range, tolerance: float, reader: Reader
) -> tuple[Mesh, float]:
    shift, ends = _energies(gas, T_range, rho_range, not reader.is_triangulated)
    counts, spaced = np.array(_FIRST_COUNTS), np.geomspace if reader.is_triangulated else np.linspace
    while True:
        mesh = Mesh(gas, T_range, shift, spaced(*ends, counts[0]), np.geomspace(*rho_range, counts[1]))
        errors = mesh.errors(reader, _MIDDLES)
        if max(errors) <= tolerance:
            errors += mesh.errors(reader, _QUARTERS) + mesh.errors(reader, _THROUGHOUT, at_edges=True)
            if max(errors) <= tolerance:
                return mesh, max(errors)
        # The error falls as the square of the step, or more slowly.
        growth = np.sqrt(np.maximum(np.array(errors[:2]) / (_AIM * tolerance), 1))
        growth = growth if growth.max() > 1.1 else np.full(2, 1.15)
        needed = np.ceil(growth * (counts - 1)) + 1
        if needed.prod() > MAX_TABLE_NODES:
            raise tg.InputError(
                f"the table would need about {needed[0]:,.0f} x {needed[1]:,.0f} nodes, and the limit is "
                f"{MAX_TABLE_NODES:,}; narrow `T` or `rho`, or raise `tolerance`"
            )
        # One axis at a time finds a table that is too large sooner.
        counts = np.array([needed[0], counts[1] if growth[0] > 1.3 else needed[1]], int)
