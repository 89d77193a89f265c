"""GDTk's look-up table, for Eilmer, ESTCN and PITOT3."""

import math
import textwrap
import warnings
from typing import NamedTuple

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.ndimage import distance_transform_edt

import tunnelgas as tg
from tunnelgas._backend import Array, codes, constants, row_of, trial

from ..limits import MAX_TABLE_NODES
from . import Export, word_for

Range = tuple[float, float]

_FIRST_STEPS = (32, 8)
_AIM = 0.45  # of the tolerance, for the error along each axis


class _Table(NamedTuple):
    gas: tg.Gas
    T_range: Range
    shift: float  # e less the gas's u
    e: Array
    log_rho: Array

    def states(self, e: Array, log_rho: Array) -> tg.State:
        return trial(self.gas, u=e - self.shift, rho=10.0**log_rho)

    def nodes(self) -> tuple[Array, tg.State]:
        e, log_rho = np.meshgrid(self.e, self.log_rho, indexing="ij")
        return e.ravel(), self.states(e, log_rho)

    def errors(self, places: tuple[tuple[float, float], ...]) -> list[float]:
        """The worst in T, p or sound speed at each of these places in the cells, as GDTk interpolates."""
        e, nodes = self.nodes()
        hats = np.transpose([e / nodes.T, nodes.p / (nodes.rho * nodes.T), nodes.gamma_s])
        look_up = RegularGridInterpolator((self.e, self.log_rho), hats.reshape(len(self.e), -1, 3))
        worst = []
        for place in places:
            axes = [
                x[:-1] + share * np.diff(x) for x, share in zip((self.e, self.log_rho), place, strict=True)
            ]
            e, log_rho = (x.ravel() for x in np.meshgrid(*axes))
            true, (cv, R, gamma) = self.states(e, log_rho), look_up((e, log_rho)).T
            T = e / cv
            misses = np.abs(
                [T / true.T - 1, true.rho * R * T / true.p - 1, np.sqrt(gamma * R * T) / true.a - 1]
            )
            asked = (self.T_range[0] <= true.T) & (self.T_range[1] >= true.T)
            stable = row_of(true)[codes.STATUS] & codes.SUPERSATURATED == 0
            worst.append(float(np.nanmax(misses[:, asked & stable], initial=0)))
        return worst


def _first_table(gas: tg.Gas, T_range: Range, rho_range: Range) -> _Table:
    T, rho = np.meshgrid(np.geomspace(*T_range, 40), np.geomspace(*rho_range, 20))
    gas.state(T=T_range, rho=rho_range[0])  # the error, if even the thinnest gas has no state
    states = gas.state(T=T, rho=rho, errors="nan")
    _ = states.mu, states.k  # for their warnings
    coldest, (low, high) = states[0, 0], (np.nanmin(states.u), np.nanmax(states.u))
    # e is about cv T in the cold thin gas, and stays well above zero in the dense one.
    shift = max(coldest.cv * coldest.T - coldest.u, 0.5 * coldest.cv * coldest.T - low)
    e = np.linspace(low + shift, high + shift, _FIRST_STEPS[0] + 1)
    return _Table(
        gas,
        T_range,
        shift,
        e,
        np.linspace(math.log10(rho_range[0]), math.log10(rho_range[1]), _FIRST_STEPS[1] + 1),
    )


def _refined(table: _Table, tolerance: float) -> tuple[_Table, float]:
    while True:
        errors = table.errors(((0.5, 0), (0, 0.5), (0.5, 0.5)))
        if max(errors) <= tolerance:
            errors += table.errors(((0.25, 0.25), (0.75, 0.75), (0.25, 0.75), (0.75, 0.25)))
            if max(errors) <= tolerance:
                return table, max(errors)
        # The error falls as the square of the step, or more slowly.
        growth = np.sqrt(np.maximum(np.array(errors[:2]) / (_AIM * tolerance), 1))
        growth = growth if growth.max() > 1.1 else np.full(2, 1.15)
        counts = np.ceil(growth * [len(table.e) - 1, len(table.log_rho) - 1]) + 1
        if counts.prod() > MAX_TABLE_NODES:
            raise tg.InputError(
                f"the table would need about {counts[0]:,.0f} x {counts[1]:,.0f} nodes, and the limit is "
                f"{MAX_TABLE_NODES:,}; narrow --T or --rho, or raise --tolerance"
            )
        if growth[0] > 1.3:  # one axis at a time finds a table that is too large sooner
            counts[1] = len(table.log_rho)
        e, log_rho = (
            np.linspace(x[0], x[-1], int(n)) for x, n in zip((table.e, table.log_rho), counts, strict=True)
        )
        table = table._replace(e=e, log_rho=log_rho)


def _node_values(table: _Table) -> tuple[Array, dict[str, float]]:
    """As [e, density, item], with NaN where there is no gas; and the entropy's reference."""
    e, s = table.nodes()
    R, cold = s.p / (s.rho * s.T), trial(table.gas, T=table.T_range[0], rho=10.0 ** table.log_rho[0])[0]
    T1, p1 = min(10.0, float(np.nanmin(s.T)) / 10), constants.BAR  # Cp_hat is singular at T1
    s1 = cold.s - cold.cp * math.log(cold.T / T1) + cold.p / (cold.rho * cold.T) * math.log(cold.p / p1)
    cp_hat = (s.s - s1 + R * np.log(s.p / p1)) / np.log(s.T / T1)
    with warnings.catch_warnings(action="ignore", category=tg.RangeWarning):  # the corners pass the range
        values = np.transpose([e / s.T, s.cv, R, cp_hat, s.gamma_s, s.mu, s.k])
    return values.reshape(len(table.e), -1, 7), {"p1": p1, "T1": T1, "s1": s1}


def _fill(table: _Table, values: Array) -> tuple[Array, str]:
    """A node with no gas state takes the next one's of the same density, which keeps T rising with e."""
    missing = np.isnan(values.sum(axis=2))
    if not missing.any():
        return values, "Every node is a gas state."
    nearest = distance_transform_edt(missing, (1, len(table.e)), return_distances=False, return_indices=True)
    e, rho = table.e[missing.any(axis=1)], 10.0 ** table.log_rho[missing.any(axis=0)]
    return values[tuple(nearest)], (
        f"{missing.sum():,} nodes have no gas state, within e = {e[0]:.4g} to {e[-1]:.4g} J/kg and rho = "
        f"{rho[0]:.4g} to {rho[-1]:.4g} kg/m3. They repeat the nearest node that has one, so the cells that "
        "touch them are not accurate, and are left out of the error."
    )


def export(gas: tg.Gas, T_range: Range, rho_range: Range, tolerance: float) -> Export:
    table, error = _refined(_first_table(gas, T_range, rho_range), tolerance)
    values, reference = _node_values(table)
    values, filled = _fill(table, values)
    summary = (
        f"{len(table.e)} x {len(table.log_rho)} nodes, for {T_range[0]:g}-{T_range[1]:g} K and "
        f"{rho_range[0]:g}-{rho_range[1]:g} kg/m3. Between the nodes, the worst error measured in T, p or "
        f"sound speed is {100 * error:.3g} %."
    )
    source = f"{gas.name}, from tunnelgas. Source: {gas.source}. e is its u plus {table.shift:.10g} J/kg."
    entries = {
        **{"with_entropy": 1, **reference, "iesteps": len(table.e) - 1, "irsteps": len(table.log_rho) - 1},
        **{"emin": table.e[0], "de": table.e[1] - table.e[0]},
        **{"lrmin": table.log_rho[0], "dlr": table.log_rho[1] - table.log_rho[0]},
    }
    node = "{" + ",".join(["%.8g"] * 7) + "}"
    lines = [
        *(f"-- {line}" for text in (source, summary, filled) for line in textwrap.wrap(text, 76)),
        "model = 'look-up table'",
        *(f"{name} = {value:.16g}" for name, value in entries.items()),
        "data = {",
        *("{" + ",\n".join(node % tuple(items) for items in row) + "}," for row in values.tolist()),
        "}\n",
    ]
    return Export({f"{word_for(gas.name)}-lut.lua": "\n".join(lines).encode()}, (summary, filled))
