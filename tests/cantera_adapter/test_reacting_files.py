"""The NASA-7 twins of the phases with rates, and the equilibrium of the fluorine gases."""

import cantera as ct
import numpy as np
import pytest
from cantera import ck2yaml, yaml2ck
from support import assert_close


@pytest.mark.parametrize("name", ["air", "nitrogen", "co2", "mars", "venus"])
def test_a_twin_keeps_its_rates_through_chemkin(name, tmp_path):
    neutral, twin = (ct.Solution("entry-kinetics.yaml", f"{name}-{kind}") for kind in ("neutral", "nasa7"))
    yaml2ck.convert(twin, mechanism_path=tmp_path / "gas.ck", sort_species=None)
    convert = getattr(ck2yaml, "convert", None) or ck2yaml.convert_mech
    convert(str(tmp_path / "gas.ck"), out_name=str(tmp_path / "back.yaml"), quiet=True)
    back = ct.Solution(tmp_path / "back.yaml")
    assert back.species_names == neutral.species_names
    for T in (2000, 5800):
        for phase in (neutral, back):
            phase.TPX = T, 1e5, np.ones(neutral.n_species)
        assert_close(back.forward_rates_of_progress, neutral.forward_rates_of_progress, 2e-4)
        assert_close(back.equilibrium_constants, neutral.equilibrium_constants, 0.02)
        assert_close(back.cp, neutral.cp, 0.006)


def burn(reactants, p=ct.one_atm):
    gas = ct.Solution("fluorine.yaml")
    gas.TPX = 300, p, reactants
    gas.equilibrate("HP")
    return gas


def test_cf4_takes_part_in_a_hydrogen_flame():
    gas = burn("H2:2, O2:1, N2:3.76, CF4:0.751111")
    assert_close((gas.T, gas.X[gas.species_index("HF")]), (2138.8, 0.3733), 1e-4)
    assert all(words in gas.input_header["description"] for words in ("soot", "rates", "transport"))


@pytest.mark.parametrize("p", [1e4, 2e6])
@pytest.mark.parametrize(
    "reactants",
    [
        {"H2": 2, "O2": 1, "N2": 3.76, "CF4": 0.751111},
        {"CH4": 1, "O2": 2.2, "N2": 7.52, "C2F6": 0.3},
        {"H2": 2, "O2": 1, "Ar": 2, "CCl2F2": 0.4},
    ],
)
def test_flames_meet_cea(reactants, p):
    cea = pytest.importorskip("cea", reason="NASA cea is not installed")
    names = cea.Mixture([name.replace("CCl2F2", "CF2CL2") for name in reactants])
    solver = cea.EqSolver(cea.Mixture(names.species_names, products_from_reactants=True), reactants=names)
    weights, solution = (
        names.moles_to_weights(np.array(list(reactants.values()), float)),
        cea.EqSolution(solver),
    )
    solver.solve(
        solution, cea.HP, names.calc_property(cea.ENTHALPY, weights, 300.0) / cea.R, p / 1e5, weights
    )
    assert solution.converged
    assert_close(burn(reactants, p).T, solution.T, 0, 0.5)
