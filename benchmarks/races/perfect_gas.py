"""Beside pygasflow, one flow a call. Ours includes making the stream."""

from collections.abc import Iterator

import numpy as np
from pygasflow.solvers import conical_shockwave_solver, isentropic_solver, oblique_shockwave_solver

import tunnelgas as tg
from tunnelgas import flow

from . import Race


def single_flows() -> Iterator[Race]:
    state = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
    cases = np.random.default_rng(0).uniform((2, 5), (8, 20), (200, 2)).tolist()  # Mach number, and degrees
    degree, few = np.pi / 180, cases[:10]
    yield Race(
        "one oblique shock a call",
        "pygasflow",
        10,
        len(cases),
        lambda: [
            flow.oblique_shock(flow.Stream(state, mach=M), deflection=x * degree).mach for M, x in cases
        ],
        lambda: [oblique_shockwave_solver("mu", M, "theta", x)[2] for M, x in cases],
        1e-6,
    )
    yield Race(
        "one area ratio a call",
        "pygasflow",
        10,
        len(cases),
        lambda: [flow.expand(state, area_ratio=x).mach for _, x in cases],
        lambda: [isentropic_solver("crit_area_super", x)[0] for _, x in cases],
        1e-6,
    )
    yield Race(
        "one cone a call",
        "pygasflow",
        30,
        len(few),
        lambda: [flow.cone_flow(flow.Stream(state, mach=M), x * degree).mach for M, x in few],
        lambda: [conical_shockwave_solver(M, "theta_c", x)[1] for M, x in few],
        1e-3,
    )
