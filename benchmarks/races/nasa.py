"""Beside NASA's cea."""

from collections.abc import Iterator

import nasa_cea
import numpy as np

import tunnelgas as tg
from tunnelgas.reports import co2

from . import Race, spread

RANDOM = np.random.default_rng(0)


def grid_and_shocks() -> Iterator[Race]:
    gas = tg.gas("CO2:report")
    T, rho = (axis.ravel() for axis in co2.grid())
    converged = ~np.isnan(nasa_cea.equilibrium(T, rho, nasa_cea.REPORTS_SPECIES)[3]) & (T <= 20000)
    T, rho = T[converged], rho[converged]
    # Elsewhere the two sets of species and levels part ways.
    comparable = (T >= 1500) & (T <= 15000) & (rho > 1e-4 * co2.RHO0) & (rho < 10 * co2.RHO0)
    yield Race(
        f"`CO2:report` on the {len(T):,} states of that grid where cea converges",
        "NASA cea",
        15,
        len(T),
        lambda: gas.state(T=T, rho=rho).a[comparable],
        lambda: nasa_cea.equilibrium(T, rho, nasa_cea.REPORTS_SPECIES)[3][comparable],
        0.015,
    )
    velocities = RANDOM.uniform(3000, 9000, 10_000)
    yield Race(
        "10,000 normal shocks in `CO2:report`",
        "NASA cea",
        8,
        len(velocities),
        lambda: tg.flow.normal_shock(tg.flow.Stream(gas.state(T=250, p=100), velocities)).state.T,
        lambda: nasa_cea.shocks(250, 100, velocities)[0],
        0.006,
    )
    few, ahead = velocities[:1000], gas.state(T=250, p=100)
    yield Race(
        "one shock a call in `CO2:report`",
        "NASA cea",
        3,
        len(few),
        lambda: [tg.flow.normal_shock(tg.flow.Stream(ahead, velocity)).state.T for velocity in few.tolist()],
        lambda: nasa_cea.shocks(250, 100, few)[0],
        0.006,
    )


def at_pressures() -> Iterator[Race]:
    gas, theirs = tg.gas("CO2:report"), nasa_cea.Gas({"CO2": 1}, nasa_cea.REPORTS_SPECIES)
    T, p = RANDOM.uniform(1500, 15000, 5000), spread(1e3, 1e6, 5000, 3)
    h, their_h = gas.state(T=T, p=p).h, theirs.solve("TP", T, p, "enthalpy")[0]
    yield Race(
        "`CO2:report` on 5,000 (T, p)",
        "NASA cea",
        18,
        len(T),
        lambda: gas.state(T=T, p=p).rho,
        lambda: theirs.solve("TP", T, p, "density")[0],
        0.015,
    )
    yield Race(
        "`CO2:report` on 5,000 (h, p)",
        "NASA cea",
        10,
        len(T),
        lambda: gas.state(h=h, p=p).rho,
        lambda: theirs.solve("HP", their_h, p, "density")[0],
        0.015,
    )

    hot = RANDOM.uniform(3000, 15000, 5000)
    yield _air_with_transport("`Air` with mu and k, 5,000 (T, p)", 6, hot, p)


def _air_with_transport(work: str, target: float | None, T: np.ndarray, p: np.ndarray) -> Race:
    air = tg.gas("Air")
    their_air = nasa_cea.Gas({"N2": 0.79, "O2": 0.21}, nasa_cea.ELEVEN_SPECIES, transport=True)

    def ours() -> np.ndarray:
        states = air.state(T=T, p=p)
        return states.rho + 0 * states.mu * states.k

    def theirs() -> np.ndarray:
        return their_air.solve("TP", T, p, "density", "viscosity", "conductivity_eq")[0]

    # Their air has no argon, and their transport is no check above 6000 K, so density alone is compared.
    return Race(work, "NASA cea, 11 species", target, len(T), ours, theirs, 0.02)


def at_one_bar() -> Iterator[Race]:
    """In a sweep's rising order, cea's last solution is a far better start."""
    rising, p = np.linspace(3000, 15000, 5000), np.full(5000, 1e5)
    shuffled = np.random.default_rng(1).permutation(rising)
    yield _co2("`CO2:report`, 3000-15,000 K at 1 bar", 20, shuffled, p)
    yield _air_with_transport("`Air` with mu and k, 3000-15,000 K at 1 bar", 7, shuffled, p)
    yield _co2("the same CO2 as a sweep", None, rising, p)
    yield _air_with_transport("the same `Air` as a sweep", None, rising, p)


def _co2(work: str, target: float | None, T: np.ndarray, p: np.ndarray) -> Race:
    gas, theirs = tg.gas("CO2:report"), nasa_cea.Gas({"CO2": 1}, nasa_cea.REPORTS_SPECIES)
    sides = lambda: gas.state(T=T, p=p).rho, lambda: theirs.solve("TP", T, p, "density")[0]
    return Race(work, "NASA cea, 8 species", target, len(T), *sides, 0.015)


def hydrogen() -> Iterator[Race]:
    """cea has the short lists that keep it within 0.3 % of its own whole ones."""
    T, p = RANDOM.uniform(3000, 15000, 3000), spread(1e3, 1e6, 3000, 4)
    for name, fractions, species in (
        ("H2", {"H2": 1}, "H2 H H+"),
        ("O2", {"O2": 1}, "O2 O O+ O2+"),
        ("H2O", {"H2O": 1}, "H2O OH H2 O2 H O H+ O+"),
        ("Uranus", {"H2": 0.85, "He": 0.15}, "H2 H H+ He He+"),
        ("Titan", {"N2": 0.98, "CH4": 0.02}, "N2 N N+ H2 H H+ C C+ CN C3 HCN HNC CH4"),
    ):
        gas, theirs = tg.gas(name), nasa_cea.Gas(fractions, [*species.split(), "e-"])
        sides = (
            lambda gas=gas: gas.state(T=T, p=p).rho,
            lambda own=theirs: own.solve("TP", T, p, "density")[0],
        )
        yield Race(f"`{name}` on 3,000 (T, p)", "NASA cea", 5, len(T), *sides, 0.004)
