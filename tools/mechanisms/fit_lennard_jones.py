"""Print the Cantera transport parameters that come closest to each report's laws.

Viscosity fixes the diameter and the well depth; conductivity then fixes the rotational relaxation.
The neutral phases' atoms are fitted together, to the viscosities of the reacting gases.
"""

import warnings

import cantera as ct
import numpy as np
from scipy.optimize import least_squares, minimize

import tunnelgas as tg
from tunnelgas_cantera import mechanism_path
from tunnelgas_cantera._files import ENTRY_FILE, ENTRY_PHASES

from .recipes import RECIPES, Recipe


def fit(recipe: Recipe) -> str:
    gas = tg.gas(recipe.gas)
    report = gas.state(T=np.linspace(*recipe.transport_range, 60), p=1e-6)
    species = ct.Solution(mechanism_path(recipe.file)).species(0).input_data

    def errors(diameter: float, well_depth: float, relaxation: float) -> np.ndarray:
        species["transport"].update(
            {"diameter": diameter, "well-depth": well_depth, "rotational-relaxation": abs(relaxation)}
        )
        phase = ct.Solution(
            thermo="ideal-gas", species=[ct.Species.from_dict(species)], transport_model="mixture-averaged"
        )
        states = ct.SolutionArray(phase, report.shape)
        states.TP = report.T, report.p
        return np.abs([states.viscosity / report.mu - 1, states.thermal_conductivity / report.k - 1]).max(1)

    size = minimize(lambda x: errors(*x, 1)[0], recipe.lennard_jones[:2], method="Nelder-Mead").x
    relaxation = min(np.append(0, np.geomspace(0.01, 300, 300)), key=lambda z: errors(*size, z)[1])
    if recipe.default_lennard_jones:  # all three together, as the hot range costs each property something
        *size, relaxation = minimize(
            lambda x: max(errors(*x) * [3, 1]), recipe.lennard_jones, method="Nelder-Mead"
        ).x
    mu, k = errors(*size, relaxation)
    return f"{size[0]:.4f} A, {size[1]:.2f} K, {relaxation:.3g}: viscosity {mu:.2%}, conductivity {k:.2%}"


def fit_neutrals(names: tuple[str, ...] = ("N", "O", "C")) -> dict[str, tuple[float, ...]]:
    T, p = (x.ravel() for x in np.meshgrid(np.geomspace(300, 6000, 25), [1e3, 1e5, 1e6]))
    targets = [tg.gas(gas).state(T=T, p=p) for gas in list(ENTRY_PHASES.values())[:6]]  # without hydrogen
    entries = {
        s.name: s.input_data
        for s in ct.Species.list_from_file(str(mechanism_path(ENTRY_FILE)), "neutral-species")
    }
    fractions = [
        np.transpose([states.mole_fractions.get(name, 0 * T) for name in entries]) for states in targets
    ]

    def errors(logs: np.ndarray) -> np.ndarray:
        for name, (diameter, well_depth) in zip(names, np.exp(logs).reshape(-1, 2), strict=True):
            entries[name]["transport"].update({"diameter": diameter, "well-depth": well_depth})
        species = [ct.Species.from_dict(entry) for entry in entries.values()]
        phase = ct.Solution(thermo="ideal-gas", species=species, transport_model="mixture-averaged")
        states, misses = ct.SolutionArray(phase, len(T)), []
        for X, target in zip(fractions, targets, strict=True):
            states.TPX = T, p, X
            misses.append(states.viscosity / target.mu - 1)
        return np.ravel(misses) * np.abs(np.ravel(misses)) * 100  # which leans towards the least worst

    start, bounds = (np.log(np.tile(pair, len(names))) for pair in ((3.2, 100), ((2, 80), (5, 400))))
    best = least_squares(errors, start, bounds=bounds, max_nfev=60).x
    return {
        name: (round(d, 3), round(e))
        for name, (d, e) in zip(names, np.exp(best).reshape(-1, 2).tolist(), strict=True)
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore", tg.RangeWarning)  # the report is the measure here
    print(fit_neutrals())
    for recipe in RECIPES:
        print(recipe.species, fit(recipe))
