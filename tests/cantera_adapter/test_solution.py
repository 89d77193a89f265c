"""tunnelgas_cantera.Solution and the transport laws."""

import pickle

import cantera as ct
import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas.reports import c2f6, cf4

LAWS = [
    *(("cf4.yaml", phase, "CF4", 100, 900, 0.003) for phase in ("gas", "report", "nasa7", "wide")),
    *(("dry-air.yaml", phase, "Air:report", 100, 1300, 0.003) for phase in ("report", "nasa7", "wide")),
    *(("c2f6.yaml", phase, "C2F6:report", 150, 811, 0.003) for phase in ("report", "report-nasa7")),
    *(("r12.yaml", phase, "R12:report", 150, 1000, 0.003) for phase in ("report", "report-nasa7")),
    *(("c2f6.yaml", phase, "C2F6", 150, 1100, 0.007) for phase in ("gas", "nasa7", "wide")),
    *(("r12.yaml", phase, "R12", 150, 1100, 0.007) for phase in ("gas", "nasa7", "wide")),
]


def assert_has_c2f6_laws(gas):
    gas.TPX = 200, 1e3, "C2F6:1"
    assert_close(
        (gas.viscosity, gas.thermal_conductivity), (c2f6.viscosity(200), c2f6.conductivity(200)), 0.003
    )


@pytest.mark.parametrize(("file", "phase", "name", "low", "high", "tolerance"), LAWS)
@out_of_range
def test_the_laws_hold_and_survive_arrays_and_pickling(file, phase, name, low, high, tolerance):
    states = ct.SolutionArray(tct.Solution(file, phase), 300)
    states.TP = np.geomspace(low, high, 300), 1e-3
    ours = tg.gas(name).state(T=states.T, p=1e-3)
    for copy in (states, pickle.loads(pickle.dumps(states))):
        assert_close((copy.viscosity, copy.thermal_conductivity), (ours.mu, ours.k), tolerance)


@out_of_range
def test_the_laws_survive_changes_to_the_phase():
    gas = tct.Solution("c2f6.yaml", "report")
    assert isinstance(gas, ct.Solution)
    gas.transport_model = "unity-Lewis-number"
    assert_has_c2f6_laws(gas)
    gas.add_species(ct.Solution("dry-air.yaml", "report").species(0))
    assert_has_c2f6_laws(gas)
    assert_has_c2f6_laws(tct.Solution(yaml=gas.write_yaml()))
    with pytest.warns(UserWarning, match="multicomponent transport cannot take the laws"):
        gas.transport_model = "multicomponent"


def test_canteras_flow_solver_conducts_heat_by_the_law():
    """Across a still layer, the integral of k dT is linear in position."""
    gas = tct.Solution("c2f6.yaml", "report")
    gas.TP = 700, 1e3
    layer = ct.ImpingingJet(gas, grid=np.linspace(0, 0.01, 101))
    layer.inlet.mdot, layer.inlet.T, layer.surface.T = 1e-8, 700, 200
    layer.set_initial_guess()
    layer.energy_enabled = True
    layer.solve(loglevel=0, refine_grid=False)
    potential = 9.591e-5 * layer.T**2 / 2 - 0.01163 * layer.T
    assert_close(potential, np.linspace(potential[0], potential[-1], 101), 0, 1e-3 * potential[0])


def test_the_laws_follow_a_species_into_another_mechanism():
    species = ct.Species.list_from_file("gri30.yaml") + ct.Species.list_from_file("cf4.yaml")
    gas = tct.Solution(thermo="ideal-gas", species=species, transport_model="mixture-averaged")
    gas.TPX = 800, 1e4, "CF4:1"
    assert_close(gas.thermal_conductivity, cf4.conductivity(800), 0.003)
    gas.TP = 2500, 1e4
    assert_close(gas.thermal_conductivity, 1.32 * gas.cp * cf4.viscosity_lennard_jones(2500), 0.1)


@out_of_range
@pytest.mark.parametrize("setter", ["TP", "TPX", "HP", "SP"])
def test_a_cubic_phase_keeps_the_gas_root(setter):
    gas = tct.Solution("r12.yaml", "real")
    gas.TP = 300, 5e5
    values, vapour = getattr(gas, setter), tg.gas("R12").state(T=300, p=5e5).rho
    gas.TD = 300, 1400
    setattr(gas, setter, values)
    assert_close(gas.density, vapour, 0.02)
    gas.TP = 310, None
    with pytest.raises(ct.CanteraError):
        gas.TP = -1, 1e5
    assert_close(gas.TP, (310, 5e5), 1e-6)


def test_a_polynomial_that_has_strayed_is_not_passed_off():
    gas = tct.Solution("cf4.yaml", "wide")
    gas.TP = 2500, 1e4
    with pytest.warns(tg.RangeWarning, match="transport laws for CF4"):
        assert gas.thermal_conductivity > 0
    gas.TP = 6000, 1e4
    with pytest.raises(tg.MissingPropertyError, match="no conductivity"):
        _ = gas.thermal_conductivity


@out_of_range
def test_a_bare_name_is_ours_and_a_path_is_the_users(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cf4.yaml").write_text(tct.mechanism_path("c2f6.yaml").read_text())
    assert tct.Solution("cf4.yaml").species_names == ["CF4"]
    assert tct.Solution(infile="cf4.yaml", name="real").thermo_model == "Peng-Robinson"
    for path in ("./cf4.yaml", tmp_path / "cf4.yaml"):
        assert_has_c2f6_laws(tct.Solution(path, "report"))
    assert tct.Solution("gri30.yaml").viscosity == ct.Solution("gri30.yaml").viscosity


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 1", "format: 2", "newer tunnelgas"),
        ("terms:", "turns:", "'terms' is missing"),
        ("9.591e-05", "-1", "positive"),
    ],
)
def test_damaged_laws_are_an_error(old, new, message):
    with pytest.raises(tg.InputError, match=message):
        tct.Solution(yaml=tct.mechanism_path("c2f6.yaml").read_text().replace(old, new), name="report")
