"""Recompute the results in tests/flow/relaxing-flows.csv from the inputs in its rows.

    python tools/write_relaxing_flows.py [TABLE]

This is the independent program that the library's finite rates are tested against. It takes our species and
rate constants as data, and shares no code with the library: its unknowns are ln p, u, T, each Tv and each
species' kmol/kg, and SciPy integrates them. docs/finite-rates.md describes the model.
"""

import csv
import functools
import sys
from collections.abc import Callable
from pathlib import Path

import cantera as ct
import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.interpolate import CubicSpline, PchipInterpolator
from scipy.optimize import brentq

from tunnelgas._data import rates
from tunnelgas._data.vibrations import VIBRATIONS

Array = NDArray[np.float64]

ROOT = Path(__file__).parent.parent
R, ELECTRON = ct.gas_constant, "e-"
RIGID_CP = 3.5 * R  # of translation and rotation; all the molecules here are linear
# Millikan and White, J. Chem. Phys. 39, 3209 (1963): the constants of their formula, in atm, s and K
SLOPE, OFFSET, LOG_P_TAU = 1.16e-3, 0.015, -18.42
CROSS_SECTION, CROSS_SECTION_T = 3e-21, 5e4  # m2 and K; Park, J. Thermophys. Heat Transfer 7, 385 (1993)
TRACE = 1e-30  # kmol/kg, which gives an absent molecule a Tv


@functools.cache
def every_species() -> dict[str, ct.Species]:
    phases = (ct.Solution(ROOT / "mechanisms" / "entry-gases.yaml", name) for name in ("mars", "air"))
    return {species.name: species for phase in phases for species in phase.species()}


class Gas:
    """Ideal gases that react and relax. A state `y` is ln p, u, T, each group's Tv, and the amounts."""

    def __init__(self, names: list[str], vibration: str) -> None:
        self.names, self.species = names, [every_species()[name] for name in names]
        self.phase = ct.Solution(thermo="ideal-gas", species=self.species)
        self.phase.X = {"N2": 0.79, "O2": 0.21} if "NO" in names else {names[0]: 1}
        self.masses, self.cold_amounts = (
            self.phase.molecular_weights,
            self.phase.Y / self.phase.molecular_weights,
        )
        self.lagging = [
            i for i, name in enumerate(names) if name in VIBRATIONS and vibration != "equilibrium"
        ]
        count = len(self.lagging)
        # A row for each Tv, with a 1 for each molecule that has it
        self.groups = np.ones((1, count)) if vibration == "shared" else np.eye(count)
        self.modes = [np.array(VIBRATIONS[names[i]]) for i in self.lagging]
        kinetics = rates.MARS if "CO2" in names else rates.AIR
        self._read_reactions(kinetics.reactions)
        self._read_times(kinetics.relaxation, kinetics.cross_sections)

    def _read_reactions(self, reactions: tuple) -> None:
        names = self.names
        reactions = tuple(r for r in reactions if {*r.sides()[0], *r.sides()[1]} <= {*names, "M"})
        sides = [reaction.sides() for reaction in reactions]

        def table(rows: list) -> Array:
            return np.reshape(np.array(rows, float), (len(reactions), len(names)))

        self.reactants = table([[lost[name] for name in names] for lost, _ in sides])
        self.products = table([[made[name] for name in names] for _, made in sides])
        self.efficiencies = table([[r.efficiencies.get(name, 1) for name in names] for r in reactions])
        self.has_third_body = np.array(["M" in lost for lost, _ in sides], bool)
        self.log_A = np.log([r.A * 1e-3 ** (r.sides()[0].total() - 1) for r in reactions])  # to m3 and kmol
        self.power, self.Ta = np.array([r.n for r in reactions]), np.array([r.Ta for r in reactions])
        self.first_reactant = np.array([names.index(next(iter(lost))) for lost, _ in sides], int)
        self.dissociates = np.array(
            [made.total() > lost.total() and ELECTRON not in lost for lost, made in sides], bool
        )

    def _read_times(self, known: dict, cross_sections: dict[str, float]) -> None:
        """A row for each molecule, along its partners."""
        self.reduced_masses = 1 / (1 / self.masses[self.lagging, None] + 1 / self.masses)
        lowest = np.array([modes.min() for modes in self.modes])[:, None]
        self.a = SLOPE * self.reduced_masses**0.5 * lowest ** (4 / 3)
        self.b = OFFSET * self.reduced_masses**0.25
        for i, j in np.ndindex(self.a.shape):
            pairs = known.get(self.names[self.lagging[i]], {})
            formula = self.a[i, j], self.b[i, j]
            self.a[i, j], self.b[i, j] = pairs.get(self.names[j], pairs.get("*", formula))
        self.cross_sections = np.array(
            [cross_sections.get(self.names[i], CROSS_SECTION) for i in self.lagging]
        )

    def state(self, p: float, u: float, T: float, Tv: float, amounts: Array) -> Array:
        return np.r_[np.log(p), u, T, np.full(len(self.groups), Tv), amounts]

    def unpacked(self, y: Array) -> tuple[float, float, float, Array, Array]:
        """p, u, T, the temperature of each species' inner energy, and the amounts."""
        inner = np.full(len(self.names), y[2])
        inner[self.lagging] = y[3 : 3 + len(self.groups)] @ self.groups
        return np.exp(y[0]), y[1], y[2], inner, y[3 + len(self.groups) :]

    def mass_flux(self, y: Array) -> float:
        p, u, T, _, n = self.unpacked(y)
        return p * u / (R * T * n.sum())

    def enthalpies(self, T: float, inner: Array) -> Array:
        """All of a molecule's enthalpy beyond translation and rotation is at its Tv."""
        at_inner = [species.thermo.h(value) for species, value in zip(self.species, inner, strict=True)]
        return at_inner + RIGID_CP * (T - inner)

    def _production(self, T: float, inner: Array, concentrations: Array) -> Array:
        """In kmol/m3/s. Dissociation runs forward at sqrt(T Tv), and all else at T."""
        thermos = [species.thermo for species in self.species]
        potentials = [
            (thermo.s(T) - thermo.h(T) / T) / R + np.log(thermo.reference_pressure / (R * T))
            for thermo in thermos
        ]
        change = self.products - self.reactants
        forward_T = np.where(self.dissociates, np.sqrt(T * inner[self.first_reactant]), T)
        forward = np.exp(self.log_A + self.power * np.log(forward_T) - self.Ta / forward_T)
        backward = np.exp(self.log_A + self.power * np.log(T) - self.Ta / T - change @ potentials)
        progress = forward * (concentrations**self.reactants).prod(1)
        progress -= backward * (concentrations**self.products).prod(1)
        return progress * np.where(self.has_third_body, self.efficiencies @ concentrations, 1) @ change

    def _oscillators(self, temperatures: Array) -> Array:
        """Each molecule's harmonic energy and its slope."""
        ratios = [modes / T for modes, T in zip(self.modes, temperatures, strict=True)]
        energies = [R * T * np.sum(x / np.expm1(x)) for x, T in zip(ratios, temperatures, strict=True)]
        return np.array([energies, [R * np.sum((x / 2 / np.sinh(x / 2)) ** 2) for x in ratios]])

    def _relaxation(self, p: float, T: float, Tv: Array, n: Array, inner_cp: Array) -> Array:
        """Each group's dTv/dt, by Landau and Teller's law with Park's limit."""
        speeds = np.sqrt(8 * R * T / (np.pi * self.reduced_masses))
        areas = self.cross_sections[:, None] * (CROSS_SECTION_T / T) ** 2
        times = np.exp(self.a * (T ** (-1 / 3) - self.b) + LOG_P_TAU) * ct.one_atm / p
        times += ct.boltzmann * T / (p * areas * speeds)
        (held, harmonic_cp), (free, _) = self._oscillators(Tv), self._oscillators(np.full(len(Tv), T))
        weights = np.maximum(n[self.lagging], 0) + TRACE
        gains = weights * (free - held) * (n / n.sum() / times).sum(1)
        return self.groups @ gains / (self.groups @ (weights * np.maximum(inner_cp, harmonic_cp)))

    def slopes(
        self, y: Array, *, widening: float = 0, along_pressure: tuple[float, float] | None = None
    ) -> Array:
        """Along x, where `widening` is d ln A/dx; or along a variable that has these slopes of p and x."""
        p, u, T, inner, n = self.unpacked(y)
        rho = p / (R * T * n.sum())
        cps = np.array([species.thermo.cp(value) for species, value in zip(self.species, inner, strict=True)])
        inner_cp, cps[self.lagging] = cps[self.lagging] - RIGID_CP, RIGID_CP
        dn, dTv = (
            self._production(T, inner, rho * n) / rho,
            self._relaxation(p, T, inner[self.lagging], n, inner_cp),
        )
        cp, heat = (
            n @ cps,
            self.enthalpies(T, inner) @ dn + (n[self.lagging] * inner_cp) @ (dTv @ self.groups),
        )
        swelling, mach_squared = (
            dn.sum() / n.sum() - heat / (cp * T),
            u * u * rho / p * (1 - R * n.sum() / cp),
        )
        dp, dx = along_pressure or (rho * u * (swelling - u * widening) / (mach_squared - 1), 1)
        dt = dx / u
        return np.r_[dp / p, -dp / (rho * u), (dp / rho - heat * dt) / cp, dTv * dt, dn * dt]


def integrated(slopes: Callable[[float, Array], Array], start: Array, places: Array) -> Array:
    """A row at each place."""
    solution = solve_ivp(slopes, places[[0, -1]], start, "BDF", places, rtol=1e-9, atol=1e-18)
    if not solution.success:
        raise RuntimeError(solution.message)
    return solution.y.T


def behind_shock(gas: Gas, T: float, p: float, u: float, distance: float) -> Array:
    """Nothing relaxes in the jump."""
    n = gas.cold_amounts
    flux = p * u / (R * T * n.sum())

    def total_enthalpy(y: Array) -> float:
        _, velocity, temperature, inner, _ = gas.unpacked(y)
        return n @ gas.enthalpies(temperature, inner) + velocity**2 / 2

    def jumped(velocity: float) -> Array:
        pressure = p + flux * (u - velocity)
        return gas.state(pressure, velocity, pressure * velocity / (flux * R * n.sum()), T, n)

    ahead = total_enthalpy(jumped(u))
    start = jumped(
        brentq(lambda velocity: total_enthalpy(jumped(velocity)) - ahead, u / 30, u / 2, rtol=1e-13)
    )
    return integrated(lambda _, y: gas.slopes(y), start, np.array([0, distance]))[-1] if distance else start


def nozzle_exit(gas: Gas, T0: float, p0: float, length: float, area_ratio: float) -> tuple[Array, float]:
    """The state at the exit of A/A* = 1 + (x/length)^2, and the mass flux at its throat.

    Through the throat the variable is t = ln ln(p0/p), and the mass flux along t says where each t lies.
    """
    phase, t = gas.phase, np.linspace(np.log(5e-4), np.log(1.3), 120)
    phase.TPY = T0, p0, gas.cold_amounts * gas.masses
    phase.equilibrate("TP")
    h0, s0 = phase.h, phase.s

    def in_equilibrium(pressure: float) -> Array:
        phase.SP = s0, pressure
        phase.equilibrate("SP", rtol=1e-12)
        return gas.state(pressure, np.sqrt(2 * (h0 - phase.h)), phase.T, phase.T, phase.Y / gas.masses)

    def places(rows: Array) -> tuple[Array, float]:
        fluxes, fine = np.array([gas.mass_flux(y) for y in rows]), np.linspace(-1, 0, 10_001)
        curve = CubicSpline(t, fluxes)(fine)
        x = np.sign(t - fine[curve.argmax()]) * length * np.sqrt(np.maximum(curve.max() / fluxes - 1, 0))
        return x, curve.max()

    def through_throat(path: PchipInterpolator, at: float, y: Array) -> Array:
        return gas.slopes(y, along_pressure=(-np.exp(y[0] + at), path(at, 1)))

    rows = np.array([in_equilibrium(pressure) for pressure in p0 * np.exp(-np.exp(t))])
    for _ in range(3):
        rows = integrated(
            functools.partial(through_throat, PchipInterpolator(t, places(rows)[0])), rows[0], t
        )
    x, flux = places(rows)
    ends = np.array([x[-1], length * np.sqrt(area_ratio - 1)])
    return integrated(lambda x, y: gas.slopes(y, widening=2 * x / (length**2 + x * x)), rows[-1], ends)[
        -1
    ], flux


def results(case: dict[str, str]) -> dict[str, str]:
    """The columns that follow from a row's inputs. It reports the mass fractions that the row names."""
    gas, setting = Gas(case["species"].split(), case["vibration"]), case["setting"].split()
    T, p, where = (float(case[name]) for name in ("T", "p", "where"))
    if case["kind"] == "shock":  # its setting is "4270 m/s"
        y, flux = behind_shock(gas, T, p, float(setting[0]), where), 0.0
    else:  # and a nozzle's "d 0.03 m; 7 deg"
        y, flux = nozzle_exit(
            gas, T, p, float(setting[1]) / (2 * np.tan(np.radians(float(setting[3])))), where
        )
    p, u, T, _, n = gas.unpacked(y)
    fractions = dict(zip(gas.names, n * gas.masses, strict=True))
    named = [pair.split(":")[0] for pair in case["fractions"].split()]
    return {
        "T_out": f"{T:.6g}",
        "Tv_out": " ".join(f"{Tv:.6g}" for Tv in y[3 : 3 + len(gas.groups)]),
        "p_out": f"{p:.6g}",
        "u_out": f"{u:.6g}",
        "flux": f"{flux:.6g}" if flux else "",
        "fractions": " ".join(f"{name}:{fractions[name]:.5g}" for name in named),
    }


def main(table: Path) -> None:
    lines = table.read_text().splitlines()
    notes = [line for line in lines if line.startswith("#")]
    cases = list(csv.DictReader(line for line in lines if line not in notes))
    rows = [",".join((case | results(case)).values()) for case in cases]
    table.write_text("\n".join([*notes, ",".join(cases[0]), *rows, ""]))


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "tests" / "flow" / "relaxing-flows.csv")
