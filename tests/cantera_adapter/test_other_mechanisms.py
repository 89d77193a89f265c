"""Our species and our adapter do no harm inside other people's mechanisms."""

import pickle

import cantera as ct
import numpy as np
import pytest
from cantera import ck2yaml
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas._backend import trial

FILES = {
    "cf4.yaml": "CF4:real",
    "c2f6.yaml": "C2F6:real",
    "r12.yaml": "R12:real",
    "dry-air.yaml": "Air:report",
}
each_file = pytest.mark.parametrize("file", FILES)
C2F6_K_AT_700 = 9.591e-5 * 700 - 0.01163  # eq. A19

# These tests are of the report's law, which is far from the real gas's.
pytestmark = pytest.mark.filterwarnings("ignore:.*conductivity is .* against C2F6:tunnelgas.RangeWarning")


def gri30_with(species, kind=ct.Solution):
    gri = ct.Solution("gri30.yaml")
    return kind(
        thermo="ideal-gas",
        kinetics="gas",
        transport_model="mixture-averaged",
        species=gri.species() + species,
        reactions=gri.reactions(),
    )


def burnt(gas):
    gas.TPX = 300, ct.one_atm, "CH4:1, O2:2, N2:7.52"
    gas.equilibrate("HP")
    return gas.T, gas.viscosity, gas.thermal_conductivity, gas.min_temp, gas.max_temp


@each_file
@pytest.mark.parametrize("kind", [ct.Solution, tct.Solution])
def test_an_absent_species_leaves_a_flame_as_it_was(file, kind):
    alone = burnt(ct.Solution("gri30.yaml"))
    assert round(alone[0], 1) == 2225.5
    assert_close(burnt(gri30_with(ct.Species.list_from_file(file), kind)), alone, 1e-6)


@each_file
@pytest.mark.parametrize("kind", [ct.Solution, tct.Solution])
@pytest.mark.filterwarnings("ignore:.*outside valid range")
def test_a_default_phases_species_leave_an_oxygen_flame_as_it_was(file, kind):
    gri, ours = ct.Solution("gri30.yaml"), ct.Solution(file).species()
    theirs = [species for species in gri.species() if species.name not in {one.name for one in ours}]
    joined = kind(thermo="ideal-gas", transport_model="mixture-averaged", species=theirs + ours)
    for phase in (gri, joined):
        phase.TPX = 300, ct.one_atm, "CH4:1, O2:2"
        phase.equilibrate("HP")
    assert_close(joined.T, gri.T, 1e-3 if file == "dry-air.yaml" else 1e-6)  # air's O2 replaces gri30's
    assert_close(
        (joined.viscosity, joined.thermal_conductivity), (gri.viscosity, gri.thermal_conductivity), 0.01
    )


@pytest.mark.parametrize("phase", ["report", "wide", "nasa7", "nasa7-wide"])
def test_air_neither_forms_nor_burns(phase):
    gas = gri30_with(ct.Solution("dry-air.yaml", phase).species())
    gas.TPX = 1200, ct.one_atm, "H2:1, O2:1, N2:2, Air:1"
    before = gas.Y[gas.species_index("Air")]
    gas.equilibrate("TP")
    assert_close(gas.Y[gas.species_index("Air")], before, 1e-8)


@each_file
def test_a_narrow_species_says_so_and_our_solution_warns(file):
    (species,) = ct.Solution(file, "report").species()
    assert "Do not add it to a mechanism" in species.input_data["thermo"]["note"]
    with pytest.warns(tg.RangeWarning, match=f"{species.name} ends this phase's range.*list_from_file"):
        gri30_with([species], tct.Solution)
    with pytest.warns(tg.RangeWarning, match="ends this phase's range"):
        tct.Solution("gri30.yaml").add_species(species)


@pytest.mark.filterwarnings("error")
def test_co2_has_the_standard_atomic_weights():
    gas = ct.Solution("co2-equilibrium.yaml")
    ct.Solution(thermo="ideal-gas", species=gas.species())
    assert_close(ct.Reactor(gas, clone=True).density, gas.density, 1e-12)
    gas.add_species(ct.Solution("gri30.yaml").species("CH4"))
    assert_close(gas.molecular_weights[-1], 16.043, 1e-12)


@each_file
@out_of_range
def test_nasa7_wide_has_the_usual_seam_and_stays_sound(file):
    (species,) = ct.Solution(file, "nasa7-wide").species()
    assert species.input_data["thermo"]["temperature-ranges"] == [200, 1000, 6000]
    T = np.geomspace(100, 6000, 200)
    cp = np.array([species.thermo.cp(t) for t in T]) / species.molecular_weight
    expected = tg.gas(FILES[file]).state(T=T, p=1e-9).cp
    assert_close(cp[T >= 200], expected[T >= 200], 0.01)
    assert_close(cp, expected, 0.1)


@each_file
def test_gri30_with_it_goes_through_chemkin_and_back(file, tmp_path):
    gas = gri30_with(ct.Solution(file, "nasa7-wide").species())
    paths = [str(tmp_path / name) for name in ("gas.ck", "thermo.dat", "transport.dat")]
    gas.write_chemkin(*paths, quiet=True)
    ck2yaml.convert(*paths, out_name=str(tmp_path / "back.yaml"), quiet=True)
    back = ct.Solution(tmp_path / "back.yaml")
    assert (back.species_names, back.n_reactions) == (gas.species_names, 325)
    for phase in (gas, back):
        phase.TPX = 2000, 1e5, {gas.species_names[-1]: 1}
    assert_close((back.cp, back.density, back.viscosity), (gas.cp, gas.density, gas.viscosity), 1e-4)


def test_air_keeps_a_constant_cp_below_100_kelvin():
    for phase in ("report", "wide"):
        gas = ct.Solution("dry-air.yaml", phase)
        gas.TP = 50, 1
        assert_close(gas.cp, tg.gas("Air:report").state(T=100, p=1).cp, 5e-4)


def still_layer(phase="report"):
    gas = tct.Solution("c2f6.yaml", phase)
    gas.TP = 700, 1e3
    layer = ct.ImpingingJet(gas, grid=np.linspace(0, 0.01, 101))
    layer.inlet.mdot, layer.inlet.T, layer.surface.T = 1e-8, 700, 200
    layer.set_initial_guess()
    layer.energy_enabled = True
    return gas, layer


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("auto", [False, True])
def test_a_flame_keeps_the_laws_when_its_transport_model_is_set(auto):
    gas, layer = still_layer()
    layer.transport_model = "unity-Lewis-number"
    layer.solve(loglevel=0, refine_grid=False, auto=auto)
    potential = 9.591e-5 * layer.T**2 / 2 - 0.01163 * layer.T
    assert_close(potential, np.interp(layer.grid, (0, 0.01), potential[[0, -1]]), 0, 1e-3 * potential[0])
    gas.TP = 700, 1e3
    assert_close(gas.thermal_conductivity, C2F6_K_AT_700, 0.003)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("way", ["restore", "set_initial_guess", "its domain"])
def test_a_flame_keeps_the_laws_when_it_takes_a_saved_transport_model(way, tmp_path):
    _, saved = still_layer()
    saved.transport_model = "unity-Lewis-number"
    saved.solve(loglevel=0, refine_grid=False)
    saved.save(path := str(tmp_path / "layer.yaml"), "solution")
    _, layer = still_layer()
    if way == "restore":
        layer.restore(path, "solution")
    elif way == "set_initial_guess":
        layer.set_initial_guess(data=path, group="solution")
    else:
        layer.flame.transport_model = "unity-Lewis-number"
    layer.solve(loglevel=0, refine_grid=False)
    potential = 9.591e-5 * layer.T**2 / 2 - 0.01163 * layer.T  # the integral of eq. A19, linear in the layer
    assert_close(potential, np.interp(layer.grid, (0, 0.01), potential[[0, -1]]), 0, 1e-3 * potential[0])


def test_a_flame_that_is_too_hot_for_the_laws_warns():
    _, layer = still_layer("gas")
    layer.inlet.T = 2400
    layer.set_initial_guess()
    with pytest.warns(tg.RangeWarning, match="the flame's T leaves 150-2... K.*C2F6"):
        layer.solve(loglevel=0, refine_grid=False)


def test_any_other_refit_is_noticed():
    gas, layer = still_layer()
    layer.flame.transport_model = "unity-Lewis-number"
    gas.TP = 700, 1e3
    with pytest.warns(UserWarning, match="refitted.*C2F6"):
        assert_close(gas.thermal_conductivity, C2F6_K_AT_700, 0.003)


@pytest.mark.parametrize("kind", [ct.Solution, tct.Solution])
def test_a_gas_keeps_the_polynomials_that_the_caller_set(kind):
    phase = kind("c2f6.yaml")
    phase.TP = 400, 1e4
    before = phase.viscosity, phase.thermal_conductivity
    phase.set_viscosity_polynomial(0, 2 * phase.get_viscosity_polynomial(0))
    phase.set_thermal_conductivity_polynomial(0, 3 * phase.get_thermal_conductivity_polynomial(0))
    state = pickle.loads(pickle.dumps(tct.gas(phase))).state(T=400, p=1e4)
    assert_close((state.mu, state.k), np.multiply(before, (4, 3)), 1e-12)


def test_a_gas_leaves_the_kinetics_alone():
    phase = ct.Solution("h2o2.yaml")
    equation = "H2 + O <=> H + OH"
    phase.add_reaction(ct.Reaction(equation=equation, rate=lambda T: 1.0))
    phase.add_reaction(ct.Reaction(equation=equation, rate=ct.ArrheniusRate(1, 0, 0)))
    flags = [reaction.duplicate for reaction in phase.reactions()]
    assert_close(tct.gas(phase).state(T=phase.T, p=phase.P).rho, phase.density, 1e-12)
    assert [reaction.duplicate for reaction in phase.reactions()] == flags


@pytest.mark.parametrize("file", ["cf4.yaml", "c2f6.yaml", "r12.yaml"])
def test_a_dense_real_phase_equilibrates(file):
    for T in (400, 500, 650, 800):
        for p in (1e5, 3e6, 1e7, 2e7):
            phase = ct.Solution(file, "real")
            phase.TP = T, p
            density = phase.density
            assert_close(tct.gas(phase, equilibrium=True).state(T=T, p=p).rho, density, 1e-9)
            phase.equilibrate("TP")
            assert_close((phase.T, phase.density), (T, density), 1e-8)


def test_airs_components_react_and_have_the_papers_cp():
    states = ct.SolutionArray(ct.Solution("dry-air.yaml", "components"), 50)
    states.TP = np.linspace(200, 1300, 50), 1e4
    paper = tg.gas("Air:report").state(T=states.T, p=1e4)
    assert states.species_names == ["N2", "O2", "Ar", "CO2"]
    assert_close(states.cp, paper.cp, 1e-3)
    assert_close(states.viscosity, paper.mu, 0.03)


def test_a_peers_error_never_passes_for_the_edge_of_the_gas(monkeypatch):
    def fail(*_):
        raise ct.CanteraError("no convergence")

    gas = tct.gas(ct.Solution("c2f6.yaml", "real"), equilibrium=True)
    assert_close(gas.state(T=500, p=1e7).rho, trial(tg.gas("C2F6:report"), T=500, p=1e7).rho, 1e-3)
    monkeypatch.setattr(type(gas._model), "_move_to", fail)
    with pytest.raises(tg.InputError, match=r"Cantera fails.*no convergence"):
        gas.state(T=500, p=1e7)
