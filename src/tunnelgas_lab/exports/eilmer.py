"""GDTk's look-up table, for Eilmer, ESTCN and PITOT3."""

import math
import textwrap

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, constants, quietly, trial

from .files import Export, word_for
from .meshes import Mesh, Range, Reader, refined

_COLDEST = 10.0  # K, below which GDTk's reader raises
_CLAMPS = "Outside the table GDTk clamps, in silence, so it must span the whole flow."


def _results(e: Array, rho: Array, items: Array) -> tuple[Array, ...]:
    cv, R, gamma = items
    return e / cv, rho * R * e / cv, np.sqrt(gamma * R * e / cv)


_READER = Reader(False, lambda e, s: np.array([e / s.T, s.p / (s.rho * s.T), s.gamma_s]), _results)


def _node_values(mesh: Mesh) -> tuple[Array, dict[str, float]]:
    """With NaN where there is no gas; and the entropy's reference."""
    e, s = mesh.nodes()
    R, cold = s.p / (s.rho * s.T), trial(mesh.gas, T=mesh.T_range[0], rho=mesh.rho[0])[0]
    T1, p1 = min(10.0, float(np.nanmin(s.T)) / 10), constants.BAR  # Cp_hat is singular at T1
    s1 = cold.s - cold.cp * math.log(cold.T / T1) + cold.p / (cold.rho * cold.T) * math.log(cold.p / p1)
    cp_hat = (s.s - s1 + R * np.log(s.p / p1)) / np.log(s.T / T1)
    with quietly():  # the corners pass the range
        return np.array([e / s.T, s.cv, R, cp_hat, s.gamma_s, s.mu, s.k]), {"p1": p1, "T1": T1, "s1": s1}


def export(gas: tg.Gas, T_range: Range, rho_range: Range, tolerance: float) -> Export:
    if T_range[0] < _COLDEST:
        raise tg.InputError(f"GDTk's reader stops with an error below {_COLDEST:g} K; start `T` there")
    mesh, error = refined(gas, T_range, rho_range, tolerance, _READER)
    values, reference = _node_values(mesh)
    values, filled = mesh.filled(values)
    notes, log_rho = (mesh.summary(error), filled, _CLAMPS), np.log10(mesh.rho)
    entries = {
        **{"with_entropy": 1, **reference, "iesteps": len(mesh.e) - 1, "irsteps": len(log_rho) - 1},
        **{
            "emin": mesh.e[0],
            "de": mesh.e[1] - mesh.e[0],
            "lrmin": log_rho[0],
            "dlr": log_rho[1] - log_rho[0],
        },
    }
    node = "{" + ",".join(["%.8g"] * 7) + "}"
    lines = [
        *(f"-- {line}" for text in (mesh.source(), *notes) for line in textwrap.wrap(text, 76)),
        "model = 'look-up table'",
        *(f"{name} = {value:.16g}" for name, value in entries.items()),
        "data = {",
        *("{" + ",\n".join(node % tuple(items) for items in row) + "}," for row in values.tolist()),
        "}\n",
    ]
    return Export({f"{word_for(gas)}-lut.lua": "\n".join(lines).encode()}, notes)
