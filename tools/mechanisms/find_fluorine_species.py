"""Choose the species of fluorine.yaml: `python -m tools.mechanisms.find_fluorine_species`.

They are the fuels, and every gas that cea finds above a mole fraction of 1e-4 in seeded random mixtures of
the elements, at 1 kPa to 10 MPa. It writes their names, as cea spells them, to fluorine-species.txt.
"""

import functools
import itertools
from pathlib import Path

import cea
import numpy as np

from .nasa_data import GRAPHITE

ELEMENTS = ("C", "H", "O", "N", "F", "CL", "Ar")
FUELS = ("CF4", "C2F6", "CF2CL2", "C2F4", "CH2F2", "CHF3", "CH4", "C3H8", "C6H6")
THRESHOLD = 1e-4
# The lowest temperature, by whether graphite may form. Below 1000 K, gas that cannot form it turns to tar.
_COLDEST = {True: 300.0, False: 1000.0}
_HOTTEST = 6000.0


@functools.cache
def _solver(elements: tuple[str, ...], with_graphite: bool) -> tuple[cea.Mixture, cea.EqSolver]:
    atoms = cea.Mixture(list(elements))
    products = cea.Mixture(
        list(elements), products_from_reactants=True, omit=[] if with_graphite else [GRAPHITE]
    )
    return atoms, cea.EqSolver(products, reactants=atoms)


def found(count: int, seed: int) -> set[str]:
    """The gases that pass the threshold in any of `count` mixtures."""
    random, names = np.random.default_rng(seed), set()
    for with_graphite in itertools.islice(itertools.cycle(_COLDEST), count):
        elements = tuple(element for element in ELEMENTS if random.random() < 0.65) or ELEMENTS
        atoms, solver = _solver(elements, with_graphite)
        T = np.exp(random.uniform(*np.log([_COLDEST[with_graphite], _HOTTEST])))
        bars, moles = 10 ** random.uniform(-2, 2), random.dirichlet(np.full(len(elements), 0.7))
        solution = cea.EqSolution(solver)
        solver.solve(solution, cea.TP, T, bars, atoms.moles_to_weights(moles))
        if solution.converged:
            gases = itertools.islice(solution.mole_fractions.items(), solver.num_gas)
            names |= {name for name, x in gases if x > THRESHOLD}
    return names


if __name__ == "__main__":
    cea.set_log_level(cea.LOG_NONE)
    names = sorted({*FUELS, *found(60_000, seed=0)})
    Path(__file__).with_name("fluorine-species.txt").write_text("\n".join(names) + "\n", encoding="ascii")
    print(len(names), "species")
