"""A table over energy and density, refined until a CFD code's linear interpolation meets a tolerance."""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, Nodes, Region, Value, model_of, trial

from ..limits import MAX_TABLE_NODES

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


class Mesh:
    def __init__(self, region: Region, reader: Reader, shift: float, e: Array, rho: Array) -> None:
        self.region, self.e, self.rho, self._reader = region, e, rho, reader
        self.shift = shift  # e less the gas's u
        model = model_of(region.gas)
        self._nodes = Nodes(region, rho, e - shift, (model.T_floor, model.T_ceiling))
        self._items = self.values(reader.items)

    def values(self, read: Callable[[Array, tg.State], Array]) -> Array:
        """By energy, density and item. A node with no gas state repeats the nearest state of its density."""
        values = self._nodes.values(lambda states: read(states.u + self.shift, states), degree=0)
        return self.region.solved(values).transpose(1, 0, 2)

    def errors(self, places: Sequence[Value], at_edges: bool = False) -> list[float]:
        """The worst at each of these places in the cells; or only in those that the range's edge cuts."""

        def corners(grid: Value) -> Value:
            return np.array([grid[:-1, :-1], grid[1:, :-1], grid[:-1, 1:], grid[1:, 1:]])

        in_region = np.zeros_like(self._nodes.has_state)
        in_region[self._nodes.has_state] = self.region.holds(self._nodes.states)
        inside, whole = corners(in_region.T), corners(self._nodes.has_state.T).all(axis=0)
        i, j = np.nonzero(whole & ((inside.any(axis=0) & ~inside.all(axis=0)) | (not at_edges)))
        items, low, high = (
            corners(self._items)[:, i, j].transpose(0, 2, 1).copy(),
            self.rho[j],
            self.rho[j + 1],
        )
        start, step, reader, worst = self.e[i], np.diff(self.e)[i], self._reader, []

        def read(s: Value, t: float, rho: Array) -> Value:
            both = np.minimum(s, t) if reader.is_triangulated else s * t
            mixed = (
                (1 - s - t + both) * items[0]
                + (s - both) * items[1]
                + (t - both) * items[2]
                + both * items[3]
            )
            return np.array(reader.results(start + s * step, rho, mixed))

        for s, t in places:
            rho = low + t * (high - low) if reader.is_triangulated else low * (high / low) ** t
            # The true state at the table's T is very near the place, and needs no search.
            true = trial(self.region.gas, T=read(s, t, rho)[0], rho=rho)
            found = read((true.u + self.shift - start) / step, t, rho)
            misses = np.abs(found / [true.T, true.p, true.a] - 1)
            worst.append(float(np.nanmax(misses[:, self.region.holds(true)], initial=0)))
        return worst

    def notes(self, error: float) -> tuple[str, str]:
        (cold, hot), missing = self.region.T_range, ~self._nodes.has_state
        summary = (
            f"{len(self.e)} x {len(self.rho)} nodes, for {cold:g}-{hot:g} K and "
            f"{self.rho[0]:g}-{self.rho[-1]:g} kg/m3. Between the nodes, the worst error measured in T, p or "
            f"sound speed is {100 * error:.3g} %."
        )
        if not missing.any():
            return summary, "Every node is a gas state."
        e, rho = self.e[missing.any(axis=0)], self.rho[missing.any(axis=1)]
        return summary, (
            f"{missing.sum():,} nodes have no gas state, within e = {e[0]:.4g} to {e[-1]:.4g} J/kg and rho = "
            f"{rho[0]:.4g} to {rho[-1]:.4g} kg/m3. They repeat the nearest gas state of their density, so "
            "the cells that touch them are not accurate, and are left out of the error."
        )

    def source(self) -> str:
        gas = self.region.gas
        return f"{gas.name}, from tunnelgas. Source: {gas.source}. e is its u plus {self.shift:.10g} J/kg."


def _energies(region: Region) -> tuple[float, tuple[float, float]]:
    """The shift, and the ends of e."""
    rho, within = np.geomspace(*region.rho_range, 200), region.reach(1, _MARGIN)
    low, high = (trial(region.gas, T=T, rho=rho).u for T in (region.coldest(rho, within), within[1]))
    cold = region.sample()[0]
    # e is about cv T in the cold thin gas, and stays well above zero in the dense one.
    shift = max(cold.cv * cold.T - cold.u, 0.5 * cold.cv * cold.T - low.min())
    return shift, (region.solved(low).min() + shift, region.solved(high).max() + shift)


def refined(region: Region, tolerance: float, reader: Reader) -> tuple[Mesh, float]:
    shift, ends = _energies(region)
    counts, spaced = np.array(_FIRST_COUNTS), np.geomspace if reader.is_triangulated else np.linspace
    while True:
        mesh = Mesh(
            region, reader, shift, spaced(*ends, counts[0]), np.geomspace(*region.rho_range, counts[1])
        )
        errors = mesh.errors(_MIDDLES)
        if max(errors) <= tolerance:
            errors += mesh.errors(_QUARTERS) + mesh.errors(_THROUGHOUT, at_edges=True)
            if max(errors) <= tolerance:
                return mesh, max(errors)
        # The error falls as the square of the step, or more slowly.
        growth = np.sqrt(np.maximum(np.array(errors[:2]) / (_AIM * tolerance), 1))
        growth = growth if growth.max() > 1.1 else np.full(2, 1.15)
        needed = np.ceil(growth * (counts - 1)) + 1
        region.limit_size(needed[1], needed[0], MAX_TABLE_NODES)
        # One axis at a time finds a table that is too large sooner.
        counts = np.array([needed[0], counts[1] if growth[0] > 1.3 else needed[1]], int)
