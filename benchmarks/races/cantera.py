"""Beside Cantera."""

from collections.abc import Iterator
from typing import Any

import cantera as ct
import numpy as np

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas.reports import co2

from . import Race, spread

RANDOM = np.random.default_rng(0)


def our_files() -> Iterator[Race]:
    T, p = RANDOM.uniform(200, 900, 100_000), RANDOM.uniform(1e2, 1e5, 100_000)
    gas, array = tg.gas("CF4"), ct.SolutionArray(ct.Solution("cf4.yaml"), len(T))

    def our_properties() -> Any:
        s = gas.state(T=T, p=p)
        return s.cp, s.h, s.s, s.mu, s.k

    ours, array.TP = gas.state(T=T[0], p=p[0]), (T, p)
    h_zero, s_zero = array.h[0] - ours.h, array.s[0] - ours.s

    def their_properties() -> Any:
        array.TP = T, p
        return array.cp, array.h - h_zero, array.s - s_zero, array.viscosity, array.thermal_conductivity

    yield Race(
        "cp, h, s, mu and k of CF4, 100,000 states",
        "Cantera `SolutionArray`",
        25,
        len(T),
        our_properties,
        their_properties,
        0.01,
    )

    grid_T, grid_rho = (axis.ravel() for axis in co2.grid())
    phase = ct.Solution("co2-equilibrium.yaml")
    cold = phase.Y

    def our_grid() -> Any:
        states = tg.gas("CO2").state(T=grid_T, rho=grid_rho)
        return states.p + 0 * states.a

    def their_grid() -> Any:
        pressures = []
        for t, rho in zip(grid_T.tolist(), grid_rho.tolist(), strict=True):
            phase.TDY = t, rho, cold
            phase.equilibrate("TV")
            pressures.append(phase.P)
        return pressures

    yield Race(
        "CO2 on the report's grid, with sound speed",
        'Cantera `equilibrate("TV")`',
        90,
        len(grid_T),
        our_grid,
        their_grid,
        3e-4,  # the report's gas constant is 0.017 % below Cantera's
    )


def mechanism() -> Iterator[Race]:
    T, p = RANDOM.uniform(1000, 3000, 1000), spread(1e4, 1e7, 1000, 2)
    phase = ct.Solution("gri30.yaml")
    phase.X = "CH4:1, O2:2, N2:7.52"
    gas, cold = tct.gas(phase, equilibrium=True), phase.Y

    def theirs() -> list[float]:
        densities = []
        for t, pressure in zip(T.tolist(), p.tolist(), strict=True):
            phase.TPY = t, pressure, cold
            phase.equilibrate("TP")
            densities.append(phase.density)
        return densities

    work = "`tct.gas` of gri30 in equilibrium, 1,000 (T, p)"
    yield Race(work, 'Cantera `equilibrate("TP")`', 10, len(T), lambda: gas.state(T=T, p=p).rho, theirs, 1e-6)
