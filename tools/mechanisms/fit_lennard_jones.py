"""Print the Cantera transport parameters that come closest to each phase's source.

Run `python -m tools.mechanisms.fit_lennard_jones`. Viscosity fixes the diameter and the well depth;
conductivity then fixes the rotational relaxation.
The neutral phases' atoms are fitted together, to the viscosities of the reacting gases.
"""

import warnings

import cantera as ct
import numpy as np
from scipy.optimize import least_squares, minimize

import tunnelgas as tg
from tunnelgas._backend import trial
from tunnelgas_cantera import mechanism_path
from tunnelgas_cantera._files import ENTRY_FILE, ENTRY_PHASES
from tunnelgas_cantera._nasa import DILUTE

from .pure_file import Plan, inert_gas, plans_of, species_entry
from .recipes import RECIPES, Recipe


def fit(recipe: Recipe, plan: Plan) -> str:
    T = np.geomspace(*np.clip(plan.transport.judged, *plan.fitted), 60)
    source, species = trial(inert_gas(plan.gas), T=T, p=DILUTE), species_entry(recipe, plan)

    def errors(parameters: np.ndarray) -> np.ndarray:
        names = "diameter", "well-depth", "rotational-relaxation"
        species["transport"].update(zip(names, np.abs(parameters).tolist(), strict=True))
        phase = ct.Solution(
            thermo="ideal-gas", species=[ct.Species.from_dict(species)], transport_model="mixture-averaged"
        )
        states = ct.SolutionArray(phase, len(T))
        states.TP = T, DILUTE
        return np.abs([states.viscosity / source.mu - 1, states.thermal_conductivity / source.k - 1]).max(1)

    start = plan.transport.diameter, plan.transport.well_depth, plan.transport.relaxation
    size = minimize(lambda x: errors([*x, 1])[0], start[:2], method="Nelder-Mead").x
    best = min(([*size, z] for z in (0, *np.geomspace(0.01, 30, 200))), key=lambda x: errors(x)[1])
    if plan.transport is recipe.default_transport:  # together, as the hot range costs each something
        best = minimize(lambda x: max(errors(x) * [3, 1]), start, method="Nelder-Mead").x
    mu, k = errors(best)
    return f"{best[0]:.4f} A, {best[1]:.2f} K, {best[2]:.3g}: viscosity {mu:.2%}, conductivity {k:.2%}"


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
    warnings.simplefilter("ignore", tg.RangeWarning)  # the source is the measure here
    print(fit_neutrals())
    for recipe in RECIPES:
        for plan in plans_of(recipe):
            print(recipe.species, plan.name, fit(recipe, plan))
