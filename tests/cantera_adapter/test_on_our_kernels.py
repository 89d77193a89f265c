"""Other people's mechanisms, translated into our forms."""

import cantera as ct
import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas import flow

pytestmark = out_of_range


def nasa_gas(elements, X):
    species = ct.Species.list_from_file("nasa_gas.yaml")
    phase = ct.Solution(
        thermo="ideal-gas", species=[s for s in species if set(s.composition) <= set(elements.split())]
    )
    phase.TPX = 300, 1e5, X
    return phase


def from_file(file, X):
    phase = ct.Solution(file)
    phase.TPX = 300, 1e5, X
    return phase


MECHANISMS = {
    "air": lambda: from_file("airNASA9.yaml", "N2:0.79, O2:0.21"),
    "CF4": lambda: nasa_gas("C F", "CF4:1"),
    **{f"methane {x}": lambda x=x: from_file("gri30.yaml", f"CH4:{x}, O2:2, N2:7.52") for x in (0.5, 1, 2)},
    **{f"propane {x}": lambda x=x: nasa_gas("C H O N", f"C3H8:{x}, O2:5, N2:18.8") for x in (0.5, 1, 2)},
}


def random_states(phase, count):
    random = np.random.default_rng(0)
    return np.exp(random.uniform(np.log([300, 1e-6]), np.log([phase.max_temp, 100]), (count, 2))).T


@pytest.mark.parametrize("name", MECHANISMS)
def test_no_state_fails_and_every_element_balances(name):
    phase = MECHANISMS[name]()
    gas, (T, rho) = tct.gas(phase, equilibrium=True), random_states(phase, 100_000)
    assert gas.runs_on == "kernels"
    fractions = gas.state(T=T, rho=rho).mass_fractions
    for element in set(phase.element_names) - {"E"}:
        counts = {
            s: phase.n_atoms(s, element) / w
            for s, w in zip(phase.species_names, phase.molecular_weights, strict=True)
        }
        mass = sum(count * fractions[s] for s, count in counts.items()) * phase.atomic_weight(element)
        assert_close(mass, phase.elemental_mass_fraction(element), 1e-9)


def assert_as_cantera(phase, T, rho):
    states, cold = tct.gas(phase, equilibrium=True).state(T=T, rho=rho), phase.Y
    for i, X in enumerate(np.transpose(list(states.mole_fractions.values()))):
        phase.TDY = T[i], rho[i], cold
        phase.equilibrate("TV", rtol=1e-11)
        assert_close((states.p[i], states.s[i]), (phase.P, phase.s), 1e-6)
        assert_close(states.h[i], phase.h, 1e-6, 1e-6 * phase.P / rho[i])
        assert_close(X, phase.X, 0, 1e-6)


@pytest.mark.parametrize("name", MECHANISMS)
def test_equilibria_are_canteras(name):
    phase = MECHANISMS[name]()
    assert_as_cantera(phase, *random_states(phase, 8))


def test_five_hundred_species_of_ten_elements():
    traces = "HF HCL SO2 ALF3 BF3 SiF4 LiF NaCL KCL BeF2 PF3 MgF2 TiCL4 Br2 FeCL2 CaF2 BaF2 SrF2 CsF CuCL"
    phase = nasa_gas(
        "C H O N F Cl S Al B Si Li Na K Be P Mg Ti Br Fe Ca Ba Sr Cs Cu",
        "CH4:1, O2:2, N2:4, " + ", ".join(f"{name}:0.01" for name in traces.split()),
    )
    assert phase.n_species >= 500 and phase.n_elements >= 10
    assert_as_cantera(phase, np.array([1500.0, 3500.0]), np.array([1.0, 0.1]))
    T, rho = random_states(phase, 500)
    assert np.all(tct.gas(phase, equilibrium=True).state(T=T, rho=rho).p > 0)


@pytest.mark.parametrize("equilibrium", [False, True])
def test_an_enthalpy_in_the_gap_at_a_seam_has_a_state(equilibrium):
    gas = tct.gas(from_file("gri30.yaml", "CH4:1, O2:2, N2:7.52"), equilibrium)
    sides = gas.state(T=1000 * np.array([1 - 1e-13, 1 + 1e-13]), p=1e5)
    for name in ("h", "s"):
        assert_close(gas.state(p=1e5, **{name: np.linspace(*getattr(sides, name), 9)}).T, 1000, 1e-5)


def test_anything_else_calls_cantera():
    shomate = {"model": "Shomate", "temperature-ranges": [100, 2000], "data": [[29.1, 0, 0, 0, 0, -8.7, 227]]}
    species = ct.Species.from_dict({"name": "N2", "composition": {"N": 2}, "thermo": shomate})
    gas = tct.gas(ct.Solution(thermo="ideal-gas", species=[species]))
    assert gas.runs_on == "peer"
    assert_close(gas.state(T=500, p=1e5).cp, 29.1 / 0.028014, 1e-6)


def test_a_shock_burns_the_mixture_of_rp_1311_example_7():
    phase = nasa_gas("H O Ar", "H2:0.05, O2:0.05, Ar:0.9")
    unburnt, burnt = tct.gas(phase), tct.gas(phase, equilibrium=True)
    behind = flow.moving_shock(unburnt.state(T=300, p=1333.22), 1400, into=burnt).state
    assert_close((behind.T, behind.p), (2249.3, 25.91e3), 2e-3)
    with pytest.warns(tg.RangeWarning, match="into="):
        flow.moving_shock(burnt.state(T=300, p=1333.22), 1400)


def test_the_rocket_of_rp_1311_example_8():
    phase = nasa_gas("H O", "H2:1")
    phase.Y = "H2:1, O2:5.55157"
    chamber = tct.gas(phase, equilibrium=True).state(h=-1026.05e3, p=53.3172e5)
    assert_close((chamber.T, flow.expand(chamber, area_ratio=25).velocity), (3383.8, 4124.4), 3e-3)


@pytest.mark.parametrize(
    ("phase", "gas"),
    [
        ("air", "Air:real"),
        ("nitrogen", "N2"),
        ("argon", "Ar"),
        ("co2", "CO2:real"),
        ("mars", "Mars"),
        ("venus", "Venus"),
        (None, "CO2:real"),
    ],
)
def test_the_neutral_phases_viscosity(phase, gas):
    solution = (
        ct.Solution("entry-gases.yaml", f"{phase}-neutral")
        if phase
        else ct.Solution("co2-equilibrium.yaml", "neutral")
    )
    states = ct.SolutionArray(solution, 30)
    states.TP = np.linspace(300, 6000, 30), ct.one_atm
    states.equilibrate("TP")
    assert_close(states.viscosity, tg.gas(gas).state(T=states.T, p=ct.one_atm).mu, 0.1)


def test_the_entry_file_and_the_cross_check_of_a_mixture():
    mars = ct.Solution("entry-gases.yaml", "mars")
    mars.TP = 9000, 1e4
    mars.equilibrate("TP")
    assert_close(mars.density, tg.gas("Mars").state(T=9000, p=1e4).rho, 1e-4)
    mixture = tg.mixture({"N2": 0.9, "CO": 0.1}, basis="mass", reacting=True)
    assert all(difference.passed for difference in tct.cross_check(gas=mixture).values())
    with pytest.raises(tg.InputError, match="Air:real"):
        tct.cross_check(gas="Air:report")
