"""The real-gas property file of Ansys CFX and Fluent: nine tables over temperature and pressure."""

from collections.abc import Iterator

import numpy as np

import tunnelgas as tg
from tunnelgas._backend import Array, is_stable, model_of, quietly, split, trial, warn_of_doubts

from .files import Export, identifier_for

MAX_NODES = 250_000  # so about 40 MB
_FIRST_COUNT = 9
_AIM = 0.45  # of the tolerance, for the error along each axis
_UNTESTED = (
    "It has not been run in Ansys. Its pressures are absolute, and its range must hold the total states too."
)


def _states(gas: tg.Gas, T: Array, p: Array) -> tg.State:
    """Flat, with T varying fastest."""
    states = trial(gas, T=np.tile(T, len(p)), p=np.repeat(p, len(T)))
    if not (stable := is_stable(states)).all():
        j, i = np.unravel_index(np.argmin(stable), (len(p), len(T)))
        if p[j] > (dew := model_of(gas).dew_pressure(float(T[0]))):
            raise tg.InputError(
                f"`p` = {p[-1]:g} Pa is not a gas at {T[0]:g} K; raise `T`, or end `p` at {dew:g} Pa",
                "p",
                p[-1],
                dew,
            )
        gas.state(T=T[i], p=p[j])  # for its own error
        raise tg.InputError(
            f"{gas.name} may condense or freeze at {T[i]:g} K and {p[j]:g} Pa; narrow `T` or `p`"
        )
    return states


def _tables(states: tg.State) -> Array:
    """The first seven, in the file's order."""
    s = states
    return np.array([s.h, s.a, 1 / s.rho, s.cv, s.cp, -(s.rho**2) * s.dp_drho, s.s])


def _middles(values: Array, axis: int = 0) -> Array:
    return (np.delete(values, 0, axis) + np.delete(values, -1, axis)) / 2


def _errors(gas: tg.Gas, T: Array, p: Array, found: Array) -> Array:
    """By p and T, the worst relative error of the tables. Those of h and s count as errors in T."""
    states = _states(gas, T, p)
    true = _tables(states)
    scales = np.abs([states.cp * states.T, *true[1:-1], states.cp])
    return (np.abs(found.reshape(true.shape) - true) / scales).max(axis=0).reshape(len(p), len(T))


def _refined(
    gas: tg.Gas, T_range: tuple[float, float], p_range: tuple[float, float], tolerance: float
) -> tuple[Array, Array, float]:
    T, p = np.geomspace(*T_range, _FIRST_COUNT), np.geomspace(*p_range, _FIRST_COUNT)
    while True:
        tables = _tables(_states(gas, T, p)).reshape(-1, len(p), len(T))
        by_T = _errors(gas, _middles(T), p, _middles(tables, 2)).max(axis=0)
        by_p = _errors(gas, T, _middles(p), _middles(tables, 1)).max(axis=1)
        centres = _errors(gas, _middles(T), _middles(p), _middles(_middles(tables, 1), 2))
        along_axes = max(by_T.max(), by_p.max())
        if along_axes <= _AIM * tolerance:
            if centres.max() <= tolerance:
                return T, p, max(along_axes, centres.max())
            by_T, by_p = _AIM * centres.max(axis=0), _AIM * centres.max(axis=1)
        # The error falls as the square of the step.
        T_parts, p_parts = (
            np.ceil(np.sqrt(x / (_AIM * tolerance))).clip(1, 4).astype(int) for x in (by_T, by_p)
        )
        T, p = split(T, T_parts), np.exp(split(np.log(p), p_parts)).clip(*p_range)
        if len(T) * len(p) > MAX_NODES or np.diff(T).min() < 1e-6 * T[0]:
            raise tg.InputError(
                f"the file would need over {len(T):,} temperatures by {len(p):,} pressures, and the limit is "
                f"{MAX_NODES:,} nodes; narrow `T` or `p`, most of all near a critical point, or raise "
                "`tolerance`"
            )


def _fixed_points(gas: tg.Gas, T: float, p: float) -> dict[str, float]:
    """A mixture's are the means of its parts'. A gas that cannot condense gets the table's lowest corner."""
    model = model_of(gas)
    if not (points := model.critical_points()):
        return {"P_CRITICAL": p, "P_TRIPLE": p, "T_CRITICAL": T, "T_TRIPLE": T}
    each = [(fluid.p_critical, fluid.T_critical, fluid.T_triple) for _, fluid in points]
    p_critical, T_critical, T_triple = np.average(each, axis=0, weights=[x for x, _ in points]).tolist()
    p_triple = min(model.dew_pressure(T_triple), p_critical)
    return {"P_CRITICAL": p_critical, "P_TRIPLE": p_triple, "T_CRITICAL": T_critical, "T_TRIPLE": T_triple}


def _lines(values: Array) -> Iterator[str]:
    """Indented, as some readers join lines."""
    numbers = values.ravel().tolist()
    for start in range(0, len(numbers), 5):
        yield "".join([f" {x:15.8E}" for x in numbers[start : start + 5]])


def export(
    gas: tg.Gas, T_range: tuple[float, float], p_range: tuple[float, float], tolerance: float
) -> Export:
    with quietly():
        T, p, error = _refined(gas, T_range, p_range, tolerance)
        states = _states(gas, T, p)
        tables = np.vstack([_tables(states), states.mu, states.k]).reshape(-1, len(p), len(T))
    if not np.isfinite(tables).all():
        raise tg.InputError(f"{gas.name} has no transport in part of this range; narrow `T` or `p`")
    warn_of_doubts(states, transport=True)
    word, size = identifier_for(gas), f"{len(T)} {len(p)}"
    name = word[:8].upper()
    numbers = {
        **{"PMIN_SUPERHEAT": p[0], "PMAX_SUPERHEAT": p[-1], "TMIN_SUPERHEAT": T[0], "TMAX_SUPERHEAT": T[-1]},
        # CFX clips to the saturation temperature, so that is put at the table's edge.
        **{"TMIN_SATURATION": T[0], "TMAX_SATURATION": T[0], "SUPERCOOLING": 0.0},
        **_fixed_points(gas, T[0], p[0]),
        "GAS_CONSTANT": gas.R,
    }
    keys = {
        "DESCRIPTION": f"{word[:17]} from tunnelgas; not run in Ansys",
        **{"NAME": name, "INDEX": name, "DATABASE": "tunnelgas", "MODEL": " 3", "UNITS": " 1"},
        **{key: f" {value:.8E}" for key, value in numbers.items()},
        **{f"TABLE_{n}": f" {size}" for n in range(1, len(tables) + 1)},
    }
    block = [
        f"$$${name}",
        " 1",
        "$$PARAM",
        f" {len(keys)}",
        *(line for pair in keys.items() for line in pair),
    ]
    lines = ["$$$$HEADER", *block, "$$$$DATA", *block, "$$SUPER_TABLE", f" {len(tables)}"]
    for n, table in enumerate(tables, 1):
        lines += [f"$TABLE_{n}", f" {size}"]
        for values in (T, p, table, np.full(len(p), T[0]), table[:, 0]):
            lines += _lines(values)
    summary = (
        f"The component {name} has {len(T)} temperatures from {T[0]:g} to {T[-1]:g} K, by {len(p)} "
        f"pressures from {p[0]:g} to {p[-1]:g} Pa. Between them, the worst error measured in any table but "
        f"those of transport is {100 * error:.3g} %."
    )
    return Export({f"{word}.rgp": "\n".join([*lines, ""]).encode()}, (summary, _UNTESTED))
