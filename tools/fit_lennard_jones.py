"""Print the Cantera transport parameters that come closest to each report's laws.

Viscosity fixes the diameter and the well depth; conductivity then fixes the rotational relaxation.
"""

import cantera as ct
import numpy as np
from scipy.optimize import minimize

import tunnelgas as tg
from tunnelgas_cantera import mechanism_path
from tunnelgas_cantera._generate.recipes import RECIPES, Recipe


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
    mu, k = errors(*size, relaxation)
    return f"{size[0]:.4f} A, {size[1]:.2f} K, {relaxation:.3g}: viscosity {mu:.2%}, conductivity {k:.2%}"


if __name__ == "__main__":
    for recipe in RECIPES:
        print(recipe.species, fit(recipe))
