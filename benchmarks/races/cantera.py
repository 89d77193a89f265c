"""Beside Cantera."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import cantera as ct
import numpy as np

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas._backend import catalog, with_composition
from tunnelgas.reports import co2

from . import Race, ordinary, plain_nozzle, spread

RANDOM = np.random.default_rng(0)


def our_files() -> Iterator[Race]:
    T, p = RANDOM.uniform(200, 900, 100_000), RANDOM.uniform(1e2, 1e5, 100_000)
    gas, array = tg.gas("CF4:ideal"), ct.SolutionArray(ct.Solution("cf4.yaml"), len(T))

    def our_properties() -> Any:
        s = gas.state(T=T, p=p)
        return s.cp, s.h, s.s, s.mu, s.k

    ours, array.TP = gas.state(T=T[0], p=p[0]), (T, p)
    h_zero, s_zero = array.h[0] - ours.h, array.s[0] - ours.s

    def their_properties() -> Any:
        array.TP = T, p
        return array.cp, array.h - h_zero, array.s - s_zero, array.viscosity, array.thermal_conductivity

    yield Race(
        "cp, h, s, mu and k of ideal CF4, 100,000 states",
        "Cantera `SolutionArray`",
        25,
        len(T),
        our_properties,
        their_properties,
        0.012,  # the default phase's conductivity
    )

    grid_T, grid_rho = (axis.ravel() for axis in co2.grid())
    phase = ct.Solution("co2-equilibrium.yaml")
    cold = phase.Y

    def our_grid() -> Any:
        states = tg.gas("CO2:report").state(T=grid_T, rho=grid_rho)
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


def real_solution() -> Iterator[Race]:
    states = list(
        zip(RANDOM.uniform(400, 900, 2000).tolist(), spread(1e3, 1e5, 2000, 3).tolist(), strict=True)
    )

    def densities(phase: ct.Solution) -> list[float]:
        results = []
        for phase.TP in states:
            results.append(phase.density)
        return results

    ours, cubic = tct.RealSolution("CF4"), ct.Solution("cf4.yaml", "real")
    work = "`TP` and a getter of `RealSolution`, CF4"
    sides = lambda: densities(ours), lambda: densities(cubic)
    yield Race(work, "Cantera's Peng-Robinson phase", None, len(states), *sides, 1e-3)


def solution() -> Iterator[Race]:
    states = list(
        zip(RANDOM.uniform(200, 900, 5000).tolist(), spread(1e2, 5e4, 5000, 4).tolist(), strict=True)
    )

    def transport(phase: ct.Solution) -> list[tuple[float, float]]:
        results = []
        for phase.TP in states:
            results.append((phase.viscosity, phase.thermal_conductivity))
        return results

    ours, theirs = tct.Solution("cf4.yaml"), ct.Solution("cf4.yaml")
    sides = lambda: transport(ours), lambda: transport(theirs)
    yield Race("`TP`, mu and k of `tct.Solution`, CF4", "`ct.Solution`", 0.35, len(states), *sides, 0.015)

    sides = lambda: tct.Solution("cf4.yaml").cp, lambda: ct.Solution("cf4.yaml").cp
    yield Race("making a `tct.Solution` of CF4", "`ct.Solution`", 0.2, 1, *sides, 1e-12)


def ions() -> Iterator[Race]:
    """Cantera has no transport here. The peer makes a frozen gas of ours for each property."""
    phase, air = tct.Solution("entry-gases.yaml", "air"), tg.gas("Air")
    states = []
    for T in RANDOM.uniform(3000, 19000, 300):
        phase.TP = T, 1e4
        phase.equilibrate("TP")
        states.append(phase.state)

    def ours() -> list[tuple[float, float]]:
        results = []
        for phase.state in states:
            results.append((phase.viscosity, phase.thermal_conductivity))
        return results

    def afresh() -> tg.State:
        return with_composition(air, phase.mole_fraction_dict()).state(T=phase.T, p=phase.P)

    def theirs() -> list[tuple[float, float]]:
        results = []
        for phase.state in states:
            results.append((afresh().mu, afresh().k_frozen))
        return results

    work = "mu and k of `tct.Solution`, air with ions"
    yield Race(work, "a frozen `Gas` for each", None, len(states), ours, theirs, 1e-9)


def mechanism() -> Iterator[Race]:
    T, p = RANDOM.uniform(1000, 3000, 1000), spread(1e4, 1e7, 1000, 2)
    phase = ct.Solution("gri30.yaml")
    phase.X = "CH4:1, O2:2, N2:7.52"
    gas, cold = tct.gas(phase, equilibrium=True), phase.Y

    def equilibrate(t: float, pressure: float) -> float:
        phase.TPY = t, pressure, cold
        phase.equilibrate("TP")
        return phase.density

    # On a few states Cantera takes hundreds of times its usual time, which would swamp the mean.
    usual = ordinary(equilibrate, T, p)
    T, p = T[usual], p[usual]
    sides = lambda: gas.state(T=T, p=p).rho, lambda: list(map(equilibrate, T.tolist(), p.tolist()))
    work = f"`tct.gas` of gri30 in equilibrium, {len(T):,} (T, p)"
    yield Race(work, 'Cantera `equilibrate("TP")`', 10, len(T), *sides, 1e-6)

    equilibrate(2500, 1e5)  # so that most species are present
    frozen, array = tct.gas(phase), ct.SolutionArray(phase, len(T))

    def our_transport() -> Any:
        states = frozen.state(T=T, p=p)
        return states.mu, states.k

    def their_transport() -> Any:
        array.TP = T, p
        return array.viscosity, array.thermal_conductivity

    yield Race(
        "mu and k of burnt gri30 as a `Gas`",
        "Cantera `SolutionArray`",
        5,
        len(T),
        our_transport,
        their_transport,
        1e-9,
    )


def dense_phase() -> Iterator[Race]:
    phase = ct.Solution("nDodecane_Reitz.yaml", "nDodecane_RK")
    phase.set_equivalence_ratio(1, "c12h26", "o2:1, n2:3.76")
    gas, cold = tct.gas(phase, equilibrium=True), phase.Y

    def theirs() -> float:
        phase.TPY = 1500, 4e6, cold
        phase.equilibrate("TP")
        return phase.density

    work = "one equilibrium of dodecane and air, Redlich-Kwong"
    yield Race(
        work, 'Cantera `equilibrate("TP")`', 0.2, 1, lambda: gas.state(T=1500, p=4e6).rho, theirs, 1e-6
    )


def freezing_nozzle() -> Iterator[Race]:
    reservoir, (throat, angle, ratio) = tg.gas(neutral_air()).state(T=6000, p=2e7), (0.03, np.radians(7), 100)
    nozzle = tg.flow.Nozzle.conical(throat, angle, ratio)
    sides = (
        lambda: tg.flow.relaxing_expansion(reservoir, nozzle).T[-1],
        lambda: plain_nozzle.exit_temperature(6000, 2e7, throat / (2 * np.tan(angle)), ratio),
    )
    yield Race(
        "a nozzle of five-species air, with three Tv", "a SciPy and Cantera script", 25, 1, *sides, 1e-4
    )


def neutral_air() -> tg.forms.GasData:
    data, names = catalog.find("Air:real"), ("N2", "O2", "NO", "N", "O")
    species = tuple(one for one in data.thermo.species if one.name in names)
    thermo = replace(data.thermo, species=species, cold_gas={"N2": 0.79, "O2": 0.21})
    return replace(data, thermo=thermo, molar_mass=0.02885033, R=0, parts=(), fluid=None, zeros_of=None)
