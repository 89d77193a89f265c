"""GDTk's look-up table, for Eilmer, ESTCN and PITOT3."""

import math

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, Region, constants, model_of, quietly, warn_of_doubts

from .files import Export, comment, word_for
from .meshes import Reader, refined

_COLDEST = 10.0  # K, below which GDTk's reader raises
_CLAMPS = "Outside the table GDTk clamps, in silence, so it must span the whole flow."


def _results(e: Array, rho: Array, items: Array) -> tuple[Array, ...]:
    cv, R, gamma = items
    return e / cv, rho * R * e / cv, np.sqrt(gamma * R * e / cv)


_READER = Reader(False, lambda e, s: np.array([e / s.T, s.p / (s.rho * s.T), s.gamma_s]), _results)


def _reference(region: Region) -> dict[str, float]:
    """That of the entropy. Cp_hat is singular at T1, which is therefore below every state."""
    cold, T1, p1 = region.sample()[0], min(10.0, model_of(region.gas).T_floor / 2), constants.BAR
    s1 = cold.s - cold.cp * math.log(cold.T / T1) + cold.p / (cold.rho * cold.T) * math.log(cold.p / p1)
    return {"p1": p1, "T1": T1, "s1": s1}


def _node_values(e: Array, s: tg.State, *, p1: float, T1: float, s1: float) -> Array:
    R = s.p / (s.rho * s.T)
    cp_hat = (s.s - s1 + R * np.log(s.p / p1)) / np.log(s.T / T1)
    return np.array([e / s.T, s.cv, R, cp_hat, s.gamma_s, s.mu, s.k])


def export(region: Region, tolerance: float) -> Export:
    if region.T_range[0] < _COLDEST:
        raise tg.InputError(f"GDTk's reader stops with an error below {_COLDEST:g} K; start `T` there")
    with quietly():  # the corners pass the range
        mesh, error = refined(region, tolerance, _READER)
        reference = _reference(region)
        values = mesh.values(lambda e, states: _node_values(e, states, **reference))
    warn_of_doubts(region.sample(), transport=True)
    notes, log_rho = (*mesh.notes(error), _CLAMPS), np.log10(mesh.rho)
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
    row = "{" + ",\n".join([node] * len(log_rho)) + "},"
    lines = [
        *comment("--", (mesh.source(), *notes)),
        "model = 'look-up table'",
        *(f"{name} = {value:.16g}" for name, value in entries.items()),
        "data = {",
        *(row % tuple(items) for items in values.reshape(len(mesh.e), -1).tolist()),
        "}\n",
    ]
    return Export({f"{word_for(region.gas)}-lut.lua": "\n".join(lines).encode()}, notes)
