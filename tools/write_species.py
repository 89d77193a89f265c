"""Write _data/species.json from the cea package: `python tools/write_species.py`.

NASA's polynomials run wild below 200 K and end at 20,000 K. Ours follow them in between, a rigid rotor with
oscillators below, and a cp that levels off above.
"""

import math
import re
from collections.abc import Callable
from importlib.metadata import version

import cea
import generated
import numpy as np
from CoolProp.CoolProp import PropsSI

from tunnelgas._base.constants import (
    BAR,
    GAS_CONSTANT,
    KELVIN_PER_VOLT,
    SECOND_RADIATION_CONSTANT,
    STANDARD_TEMPERATURE,
)
from tunnelgas._data.vibrations import VIBRATIONS
from tunnelgas.forms import NasaSpecies
from tunnelgas.reports import co2
from tunnelgas_cantera import _nasa as nasa

NASA = "N2 O2 NO N O Ar CO2 CO C C2 C3 CN N2+ O2+ NO+ CO+ CN+ N+ O+ C+ Ar+ e-"
WITH_HYDROGEN = "H2 H He H2O OH CH4 C2H2 C2H HCN HNC H+ He+"
SHORT = ("H2O", "CH4", "C2H2", "C2H", "HCN", "HNC")  # whose data end at 6000 K
CEA_NAMES = {"C2H2": "C2H2,acetylene"}
BOUNDS = (40, 200, 1000, 6000, 20000, 30000)
REPORTS = {species.name: species for species in co2.SPECIES}
ELECTRON_MASS = 5.48579903e-7  # kg/mol

# Degeneracies by level in 1/cm, and the energy in eV that forms it from the ion before: NIST Atomic Spectra
# Database. O++ and C++ are the CO2 report's.
HIGHER_IONS = {
    "N++": ({0: 2, 174.4: 4, 57187.1: 2, 57246.8: 4, 57327.9: 6, 101023.9: 6, 101030.6: 4}, 29.60125),
    "Ar++": ({0: 5, 1112.2: 3, 1570.2: 1, 14010.0: 5, 33265.7: 1, 113800.5: 5, 114797.4: 3}, 27.62967),
    "N+++": ({0: 1, 67209.2: 1, 67272.3: 3, 67416.3: 5, 130693.9: 3}, 47.4453),
    "O+++": ({0: 2, 385.9: 4, 71439.8: 2, 71570.1: 4, 71755.5: 6, 126936.3: 6, 126950.2: 4}, 54.93554),
    "C+++": ({0: 2, 64484.0: 2, 64591.7: 4}, 47.88778),
    "Ar+++": (
        {0: 4, 21090.6: 4, 21219.8: 6, 34854.6: 2, 35032.4: 4, 117563.4: 6, 118515.7: 4, 119043.1: 2},
        40.735,
    ),
}
NO_LEVELS = ((0.0, 2), (121.1 * SECOND_RADIATION_CONSTANT, 2))  # NIST-JANAF

Properties = Callable[[np.ndarray], np.ndarray]


def atoms(name: str) -> dict[str, int]:
    heavy = {element: int(count or 1) for element, count in re.findall(r"(Ar|He|[CHNO])(\d?)", name)}
    charge = name.count("+") - name.count("-")
    return heavy | ({"E": -charge} if charge else {})


def molar_mass(name: str) -> float:
    if name.endswith("++"):
        return molar_mass(name[:-1]) - ELECTRON_MASS
    return float(cea.Mixture([CEA_NAMES.get(name, name)], ions=True).moles_to_weights(np.ones(1))[0]) / 1e3


def from_nasa(name: str, T: np.ndarray) -> np.ndarray:
    """cp/R, h/RT and s/R at 1 bar."""
    species, one, R = (
        cea.Mixture([CEA_NAMES.get(name, name)], ions=True),
        np.ones(1),
        cea.R / 1e3 / molar_mass(name),
    )
    rows = [
        (
            species.calc_property(cea.FROZEN_CP, one, t, pressure=1.0),
            species.calc_property(cea.ENTHALPY, one, t) / t,
            species.calc_property(cea.ENTROPY, one, t, pressure=1.0),
        )
        for t in np.asarray(T, float).tolist()
    ]
    return np.transpose(rows) / R


def from_levels(levels: tuple[tuple[float, float], ...], T: np.ndarray) -> np.ndarray:
    """What these levels add to cp/R, h/RT and s/R."""
    energy, degeneracy = np.transpose(levels)[:, :, None]
    x = energy / T
    weights = degeneracy * np.exp(-x)
    mean, square = ((weights * x**n).sum(0) / weights.sum(0) for n in (1, 2))
    return np.array([square - mean**2, mean, mean + np.log(weights.sum(0))])


def cold_cp(name: str, T: np.ndarray) -> np.ndarray:
    if name == "H2":  # normal hydrogen, whose rotation freezes out; NASA's turns to para hydrogen
        return PropsSI("Cp0molar", "T|gas", T, "Dmolar", 1e-9, "Hydrogen") / GAS_CONSTANT
    count = sum(n for element, n in atoms(name).items() if element != "E")
    known = REPORTS.get(name)
    levels = NO_LEVELS if name == "NO" else known.levels if known else ((0.0, 1),)
    x = np.reshape(known.vibrations if known else VIBRATIONS[name] if name in SHORT else (), (-1, 1)) / T
    return (
        (4.0 if name in ("H2O", "CH4") else 3.5 if count > 1 else 2.5)
        + from_levels(levels, T)[0]
        + (x**2 * np.exp(-x) / np.expm1(-x) ** 2).sum(0)
    )


def extended(name: str) -> Properties:
    low, high = (
        np.array([STANDARD_TEMPERATURE if "+" in name or name == "H2" else 200.0]),
        6000.0 if name in SHORT else 20000.0,
    )
    gap = from_nasa(name, low)[0] - cold_cp(name, low)
    near_top, top = from_nasa(name, np.array([high - 100, high]))[0]

    def properties(T: np.ndarray) -> np.ndarray:
        values = from_nasa(name, np.clip(T, low, high))
        cold, hot = low * (1 - 1e-12) > T, high * (1 + 1e-12) < T
        values[1:, cold | hot] = np.nan
        values[0, cold] = (cold_cp(name, T) + gap * (T / low) ** 2)[cold]
        values[0, hot] = (top - (top - near_top) * 40 * np.expm1((high - T) / 4000))[hot]
        return values

    return properties


def levels_and_energy(name: str) -> tuple[tuple[tuple[float, float], ...], float]:
    """Of a higher ion, in K, with h/R at 0 K."""
    if name in HIGHER_IONS:
        by_wavenumber, volts = HIGHER_IONS[name]
        levels = tuple((SECOND_RADIATION_CONSTANT * energy, g) for energy, g in by_wavenumber.items())
        step = KELVIN_PER_VOLT * volts
    else:
        levels, step = REPORTS[name].levels, REPORTS[name].h0 - REPORTS[name[:-1]].h0
    # NASA's enthalpies are zero for the electron at 298.15 K, and so below zero at 0 K.
    if name.endswith("+++"):
        return levels, levels_and_energy(name[:-1])[1] + 2.5 * STANDARD_TEMPERATURE + step
    standard, single = np.array([STANDARD_TEMPERATURE]), REPORTS.get(name[:-1])
    excited = from_levels(single.levels, standard)[1, 0] if single else 0.0
    return levels, (from_nasa(name[:-1], standard)[1, 0] - excited) * STANDARD_TEMPERATURE + step


def higher_ion(name: str) -> Properties:
    levels, h0 = levels_and_energy(name)
    avogadro, planck = 6.02214076e23, 6.62607015e-34
    boltzmann, mass = GAS_CONSTANT / avogadro, molar_mass(name) / avogadro

    def properties(T: np.ndarray) -> np.ndarray:
        volume = (2 * math.pi * mass * boltzmann * T / planck**2) ** 1.5 * boltzmann * T / BAR
        return from_levels(levels, T) + np.array([2.5 + 0 * T, 2.5 + h0 / T, 2.5 + np.log(volume)])

    return properties


def fitted(name: str) -> tuple[NasaSpecies, float]:
    properties = higher_ion(name) if name.endswith("++") else extended(name)
    fit = nasa.fit_through_standard_state("NASA9", properties, BOUNDS).held_below().held_above()
    rows = tuple(generated.rounded(row, 16) for row in fit.coefficients)
    species = NasaSpecies(name, atoms(name), BOUNDS, rows, float(f"{molar_mass(name):.10g}"))
    return species, fit.cp_error(properties, 300, 20000)


if __name__ == "__main__":
    fits = {
        name: fitted(name)
        for name in (
            *NASA.split(),
            "N++",
            "O++",
            "C++",
            "Ar++",
            "N+++",
            "O+++",
            "C+++",
            "Ar+++",
            *WITH_HYDROGEN.split(),
        )
    }
    errors = ", ".join(f"{name} {100 * error:.2g}" for name, (_, error) in fits.items())
    about = f"""
Ideal-gas species at 1 bar, from 0 K up, with formation enthalpies.

Written by tools/write_species.py: fits to the data of McBride, Zehe and Gordon, NASA/TP-2002-211556, as
cea {version("cea")} evaluates them. The higher ions come from their lowest levels. Below 298.15 K,
H2 is Leachman's normal hydrogen, as CoolProp carries it.
"""
    comment = f"Over 300-20,000 K, cp is within these percentages of its source: {errors}."
    species = {name: one for name, (one, _) in fits.items()}
    generated.write("species", about, {"species": (comment, species)})
