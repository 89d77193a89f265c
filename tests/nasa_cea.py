"""NASA's cea, for the tests and the benchmark. A test that calls it skips where it is missing."""

import warnings

import numpy as np

try:
    import cea
except ModuleNotFoundError:
    cea = None
else:
    cea.set_log_level(cea.LOG_NONE)

REPORTS_SPECIES = ["CO2", "O2", "CO", "O", "O+", "C", "C+", "e-"]
ELEVEN_SPECIES = ["N2", "O2", "NO", "N", "O", "N2+", "O2+", "NO+", "N+", "O+", "e-"]
_MOLAR_MASS = 44.0095
_WEIGHTS = np.array([_MOLAR_MASS])


def _skip_without_cea():
    if cea is None:
        import pytest  # here, since the benchmark needs no pytest

        pytest.skip("NASA's cea is not installed; it has no wheel for Linux on ARM")


def _solver(kind, species=None):
    """With every species that cea has, by default. Without ions=True throughout, it crashes the process."""
    products = cea.Mixture(species or ["CO2"], products_from_reactants=not species, ions=True)
    return kind(products, reactants=cea.Mixture(["CO2"], ions=True), ions=True)


def equilibrium(T, rho, species=None):
    """Z, h, s and the sound speed in SI, a row for each; NaN where cea does not converge."""
    _skip_without_cea()
    solver = _solver(cea.EqSolver, species)
    solution = cea.EqSolution(solver)
    rows = []
    with warnings.catch_warnings(action="ignore"):
        for t, density in zip(T.tolist(), rho.tolist(), strict=True):
            # Starting from the last solution is cea's fastest way; a fresh one is its surest.
            solver.solve(solution, cea.TV, t, 1 / density, _WEIGHTS)
            if not solution.converged:
                solution = cea.EqSolution(solver)
                solver.solve(solution, cea.TV, t, 1 / density, _WEIGHTS)
            if solution.converged:
                a = (solution.gamma_s * 1e5 * solution.P / density) ** 0.5
                rows.append((_MOLAR_MASS / solution.M, 1e3 * solution.enthalpy, 1e3 * solution.entropy, a))
            else:
                rows.append((np.nan,) * 4)
    return np.transpose(rows)


def shocks(T, p, velocities):
    """T2, p2 and rho2/rho1, a row for each."""
    _skip_without_cea()
    solver = _solver(cea.ShockSolver)
    solution = cea.ShockSolution(solver, reflected=False)
    rows = []
    for velocity in velocities.tolist():
        solver.solve(solution, _WEIGHTS, T, p / 1e5, u1=velocity, reflected=False)
        density = solution.density
        rows.append(
            (solution.T[1], 1e5 * solution.P[1], density[1] / density[0])
            if solution.converged
            else (np.nan,) * 3
        )
    return np.transpose(rows)


class Gas:
    """Of these mole fractions, with all of cea's species unless some are named. It keeps cea's units."""

    def __init__(self, fractions, species=None, transport=False):
        _skip_without_cea()
        reactants = cea.Mixture(list(fractions), ions=True)
        products = cea.Mixture(species or list(fractions), products_from_reactants=not species, ions=True)
        self._reactants = reactants
        self._solver = cea.EqSolver(products, reactants=reactants, ions=True, transport=transport)
        self._weights = reactants.moles_to_weights(np.array(list(fractions.values()), float))

    def cold_enthalpy(self):
        """At 298.15 K, J/kg."""
        return self._reactants.calc_property(cea.ENTHALPY, self._weights, 298.15)

    def solve(self, pair, first, second, *names):
        """A row for each of the solution's attributes.

        The first input is T, or cea's own enthalpy or energy. The second is p, or for "UV" the density.
        """
        solver, kind, weights, rows = self._solver, getattr(cea, pair), self._weights, []
        solution, inputs = cea.EqSolution(solver), first if pair == "TP" else 1e3 * first / cea.R
        bars_or_volumes = 1 / second if pair == "UV" else second / 1e5
        with warnings.catch_warnings(action="ignore"):
            for x, y in zip(inputs.tolist(), bars_or_volumes.tolist(), strict=True):
                solver.solve(solution, kind, x, y, weights)
                if not solution.converged:
                    solution = cea.EqSolution(solver)
                    solver.solve(solution, kind, x, y, weights)
                rows.append([getattr(solution, name) if solution.converged else np.nan for name in names])
        return np.transpose(rows)
