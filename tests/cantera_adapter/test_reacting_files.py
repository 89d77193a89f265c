"""The NASA-7 twins of the phases with rates, and the equilibrium of the fluorine gases."""

import cantera as ct
import numpy as np
import pytest
from cantera import ck2yaml, yaml2ck
from support import assert_close
from tools.mechanisms.fluorine_file import names_by_cea_name


@pytest.mark.parametrize("name", ["air", "nitrogen", "co2", "mars", "venus"])
def test_a_twin_keeps_its_rates_through_chemkin(name, tmp_path):
    neutral, twin = (ct.Solution("entry-kinetics.yaml", f"{name}-{kind}") for kind in ("neutral", "nasa7"))
    yaml2ck.convert(twin, mechanism_path=tmp_path / "gas.ck", sort_species=None)
    ck2yaml.convert(str(tmp_path / "gas.ck"), out_name=str(tmp_path / "back.yaml"), quiet=True)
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


@pytest.fixture(scope="module")
def cea():
    return pytest.importorskip("cea", reason="NASA cea is not installed")


def by_cea(cea, reactants, p, T=None):
    """Burnt from 300 K, or else in equilibrium at T."""
    names = cea.Mixture([name.replace("CCl2F2", "CF2CL2") for name in reactants])
    solver = cea.EqSolver(cea.Mixture(names.species_names, products_from_reactants=True), reactants=names)
    weights, solution = (
        names.moles_to_weights(np.array(list(reactants.values()), float)),
        cea.EqSolution(solver),
    )
    held = (cea.TP, T) if T else (cea.HP, names.calc_property(cea.ENTHALPY, weights, 300.0) / cea.R)
    solver.solve(solution, *held, p / 1e5, weights)
    assert solution.converged
    return solution


@pytest.mark.parametrize("p", [1e4, 2e6])
@pytest.mark.parametrize(
    "reactants",
    [
        {"H2": 2, "O2": 1, "N2": 3.76, "CF4": 0.751111},
        {"CH4": 1, "O2": 2.2, "N2": 7.52, "C2F6": 0.3},
        {"H2": 2, "O2": 1, "Ar": 2, "CCl2F2": 0.4},
    ],
)
def test_flames_meet_cea(cea, reactants, p):
    assert_close(burn(reactants, p).T, by_cea(cea, reactants, p).T, 0, 0.5)


def test_random_flames_without_soot_meet_cea(cea):
    random, checked = np.random.default_rng(1), 0
    for _ in range(40):
        fuels = random.choice(
            ["H2", "CH4", "C3H8", "CH2F2", "CHF3", "CF4", "C2F6", "CCl2F2"], 3, replace=False
        )
        reactants = {str(name): random.random() for name in fuels}
        reactants |= {"O2": random.uniform(0.5, 3), "N2": random.uniform(0.01, 4)}
        theirs = by_cea(cea, reactants, p := 10 ** random.uniform(3, 7))
        if not theirs.mole_fractions["C(gr)"]:
            assert_close(burn(reactants, p).T, theirs.T, 0, 1)
            checked += 1
    assert checked > 25


def test_cf4_in_hot_hydrogen_makes_acetylene(cea):
    gas = ct.Solution("fluorine.yaml")
    gas.TPX = 3500, ct.one_atm, "CF4:0.2, H2:0.8"
    gas.equilibrate("TP")
    assert_close(gas.h / 1e3, by_cea(cea, {"CF4": 0.2, "H2": 0.8}, ct.one_atm, 3500).enthalpy, 1e-3)


@pytest.mark.filterwarnings("ignore:.*CEA_NOT_CONVERGED")
def test_other_mixtures_find_no_other_species(cea):
    from tools.mechanisms.find_fluorine_species import found

    assert found(1000, seed=1) <= names_by_cea_name().keys()


@pytest.mark.parametrize(
    "reactants",
    [{"CF4": 1, "H2": 2.5, "O2": 0.1}, {"C2F6": 1, "CH4": 1.5, "O2": 0.5}, {"CH2F2": 1, "O2": 0.2, "N2": 1}],
)
def test_a_sooting_flame_meets_cea(cea, reactants):
    gas, graphite = ct.Solution("fluorine.yaml"), ct.Solution("fluorine.yaml", "graphite")
    gas.TPX = 300, ct.one_atm, reactants
    mixture = ct.Mixture([(gas, 1.0), (graphite, 0.0)])
    mixture.equilibrate("HP")
    theirs = by_cea(cea, reactants, ct.one_atm)
    assert_close(mixture.T, theirs.T, 0, 1)
    assert_close(mixture.phase_moles(1) / sum(mixture.phase_moles()), theirs.mole_fractions["C(gr)"], 0.005)
    assert abs(burn(reactants).T - theirs.T) > 50


def test_hot_graphite_turns_to_acetylene_as_in_cea(cea):
    gas = ct.Solution("fluorine.yaml")
    gas.TPX = 3200, ct.one_atm, "CF4:0.2, H2:0.8"
    mixture = ct.Mixture([(gas, 1.0), (ct.Solution("fluorine.yaml", "graphite"), 0.0)])
    mixture.equilibrate("TP")
    theirs = by_cea(cea, {"CF4": 0.2, "H2": 0.8}, ct.one_atm, 3200).mole_fractions["C(gr)"]
    assert theirs > 0.01
    assert_close(mixture.phase_moles(1) / sum(mixture.phase_moles()), theirs, 0.005)
