"""`tct.Solution` warns where it is far from the real gas, and takes hot transport from the library."""

import pickle
import shutil
import sys

import cantera as ct
import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
import tunnelgas_cantera as tct


def test_a_dense_ideal_gas_warns_once():
    gas = tct.Solution("cf4.yaml")
    gas.TP = 800, 17e6
    with pytest.warns(tg.RangeWarning, match=r"density is 11.6 % high.*RealSolution\('CF4'\)"):
        density = gas.density
    gas.TP = 700, 17e6
    assert gas.density > density  # a second warning would be an error here


@pytest.mark.parametrize(
    ("file", "phase", "T", "p"), [("cf4.yaml", "real", 800, 17e6), ("r12.yaml", "gas", 300, 1e5)]
)
def test_a_density_within_five_percent_is_silent(file, phase, T, p):
    gas = tct.Solution(file, phase)
    gas.TP = T, p
    assert_close(gas.density, tg.gas(f"{file[:-5]}:real").state(T=T, p=p).rho, 0.05)


@pytest.mark.parametrize(
    ("file", "phase", "T", "p", "name", "words"),
    [
        ("c2f6.yaml", "report", 600, 1e4, "thermal_conductivity", r"conductivity is 2[12].\d % high"),
        ("c2f6.yaml", "real", 800, 17e6, "density", r"density is 8.\d+ % high"),
        ("r12.yaml", "gas", 320, 1e6, "density", "% low against R12:real"),
        ("r12.yaml", "real", 295, 9e5, "density", "condenses above 59"),
        ("r12.yaml", "gas", 295, 3e6, "density", "condenses above 59"),
        ("entry-gases.yaml", "nitrogen", 300, 5e7, "density", "high against N2"),
    ],
)
def test_other_phases_warn(file, phase, T, p, name, words):
    states = ct.SolutionArray(tct.Solution(file, phase), 3)
    states.TP = T, p
    with pytest.warns(tg.RangeWarning, match=words) as caught:
        getattr(states, name)
    assert len(caught) == 1


def test_a_conductivity_that_was_right_when_dilute_warns_when_dense():
    gas = tct.Solution("cf4.yaml")
    gas.TP = 400, 1e4
    dilute = [gas.thermal_conductivity for _ in range(2)]
    gas.TP = 400, 2e7
    with pytest.warns(tg.RangeWarning, match="conductivity is .* low"):
        assert gas.thermal_conductivity == dilute[1]


def test_transport_of_equilibrium_air():
    air = tct.Solution("entry-gases.yaml", "air")
    air.TP = 10000, ct.one_atm
    air.equilibrate("TP")
    # On Python 3.14, Cantera 3.2 cannot select species from any Solution, as NumPy refuses its resize.
    selected = [air["N"]] if sys.version_info < (3, 14) else []
    for phase in (air, *selected, pickle.loads(pickle.dumps(air))):
        assert_close((phase.viscosity, phase.thermal_conductivity), (2.4521e-4, 1.0336), 1e-4)


@pytest.mark.parametrize(
    ("phase", "gas"), [("air", "Air:real"), ("argon", "Ar"), ("mars", "Mars"), ("jupiter", "Jupiter")]
)
def test_hot_transport_follows_the_library_through_an_array(phase, gas):
    T = np.linspace(1000, 19000, 10)
    states = ct.SolutionArray(tct.Solution("entry-gases.yaml", phase), len(T))
    states.TP = T, 1e4
    states.equilibrate("TP")
    ours = tg.gas(gas).state(T=T, p=1e4)
    assert_close((states.viscosity, states.thermal_conductivity), (ours.mu, ours.k_frozen), 1e-4)


@pytest.mark.parametrize("file", ["entry-gases.yaml", "entry-kinetics.yaml"])
def test_hot_transport_is_at_the_phases_own_composition(file):
    air = tct.Solution(file, "air")
    air.TP = 10000, ct.one_atm
    unreacted = tg.gas("Air:real").state(T=300, p=1e5).frozen().gas.state(T=10000, p=ct.one_atm)
    assert_close((air.viscosity, air.thermal_conductivity), (unreacted.mu, unreacted.k), 1e-4)
    assert air.thermal_conductivity < 0.6 * 1.0336


def test_hot_transport_follows_a_change_of_composition_alone():
    air, values = tct.Solution("entry-gases.yaml", "air"), []
    for composition in ("N2:0.79, O2:0.21", "N:0.79, O:0.21", "N2:1"):
        fresh = tct.Solution("entry-gases.yaml", "air")
        air.TDX = fresh.TDX = 8000, 0.01, composition
        values.append(air.viscosity)
        assert (air.viscosity, air.thermal_conductivity) == (fresh.viscosity, fresh.thermal_conductivity)
    assert len(set(values)) == 3


def test_a_folder_whose_name_is_not_ascii(tmp_path):
    folder = tmp_path / "Kühlturm 風洞"
    folder.mkdir()
    gas = tct.Solution(shutil.copy(tct.mechanism_path("cf4.yaml"), folder), "report")
    gas.TP = 800, 2e4
    assert_close(gas.viscosity, 3.716e-5, 0.003)
