"""What users stored with an earlier release still opens. Add files to stored/; never regenerate one."""

import math
import pickle
from pathlib import Path

import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct

STORED = Path(__file__).parent / "stored"
C2F6_CP, C2F6_K = 1030.376, 9.591e-5 * 300 - 0.01163  # a check state, and eq. A19 at 300 K


@out_of_range
def test_transport_laws_of_format_1():
    assert_close(tct.Solution(STORED / "c2f6-format-1.yaml").thermal_conductivity, C2F6_K, 0.003)


def test_pickles_of_release_0_2():
    stored = pickle.loads((STORED / "objects-0.2.pickle").read_bytes())
    masses = {"own": 0.02018, "reacting": 0.036011, "cantera": 0.028965, "coolprop": 0.028013}
    for name, molar_mass in masses.items():
        assert_close(stored[name].state(T=300, p=100).rho, 100 * molar_mass / (8.31446 * 300), 3e-4)
    frozen = stored["frozen"]
    assert_close(frozen.gas.state(T=300, p=100).mole_fractions["CO"], 0.204497, 1e-5)  # a check state
    assert_close(
        (stored["mixture state"].T(), *stored["mixture state"].get_mole_fractions()), (300, 0.9, 0.1), 1e-12
    )


@out_of_range
def test_pickles_of_format_1():
    stored = pickle.loads((STORED / "objects-format-1.pickle").read_bytes())
    assert_close(
        (stored["state"].cp, stored["abstract state"].cpmass(), stored["stream"].state.cp), C2F6_CP, 1e-5
    )
    assert_close(stored["states"].mole_fractions["CO"], (1.712378e-30, 0.204497), 1e-5)
    assert_close((stored["stream"].velocity, stored["turned"].angle), (300, 0.68616), 1e-4)
    assert_close(stored["solution"].thermal_conductivity, C2F6_K, 0.003)
    masses = {
        "mixture": 1 / (0.95 / 0.120913 + 0.05 / 0.028965),
        "perfect": 0.029,
        "coolprop": 0.102032,
        "cantera": 0.028965,
    }
    for name, molar_mass in masses.items():
        assert_close(stored[name].state(T=300, p=100).rho, 100 * molar_mass / (8.31446 * 300), 2e-4)


def test_pickles_of_every_form():
    stored = pickle.loads((STORED / "forms-format-1.pickle").read_bytes())
    RT = 8.314462618 / 0.028 * 300
    pressures = {
        "van der Waals": RT / (0.1 - 1.4e-3) - 170 / 0.1**2,
        "Redlich-Kwong": RT / (0.1 - 1e-3) - 2000 / (300**0.5 * 0.1 * 0.101),
        "multiparameter": 10 * RT * (1 + 0.1 * 10 / 313),
        "power law": 10 * RT,
        "reacting": 10 * RT,
    }
    for name, p in pressures.items():
        for gas in (stored["gases"][name], tg.gas(stored["data"][name])):
            assert_close(gas.state(T=300, rho=10).p, p, 1e-12)
    gases = stored["gases"]
    assert_close(gases["van der Waals"].state(T=400, rho=10).mu, 1e-6 * (20 + 0.1), 1e-12)
    assert_close(gases["Redlich-Kwong"].state(T=400, rho=1e-9).k, math.exp(-10), 1e-9)
    assert_close(gases["power law"].state(T=400, rho=10).cp, 0.2 * 20 * RT / 300, 1e-12)
    assert_close(stored["mixture"].molar_mass, (0.028 + 0.004002602) / 2, 1e-9)
    assert_close(stored["mixture by its model"].state(T=300, rho=10).p, 10 * RT, 1e-12)
    assert_close(stored["shocked"].state.p, 4.5e4, 1e-9)
    cooled = stored["frozen stream"].state.gas.state(T=300, p=100)
    assert_close(
        cooled.mole_fractions["O"], tg.gas("Air:real").state(T=5000, p=1e5).mole_fractions["O"], 1e-9
    )


@out_of_range
def test_pickles_of_rates_and_facilities():
    stored = pickle.loads((STORED / "rates-and-facilities-format-1.pickle").read_bytes())
    run, held, conditions = stored["profile"], stored["held"], stored["conditions"]
    assert_close((stored["nozzle"].area_ratio, run.T[-1]), (100, stored["exit"].state.T), 1e-9)
    assert_close(run.stream().total_enthalpy, tg.gas("Air:real").state(T=6000, p=2e7).h, 1e-5)
    assert_close(held.gamma[0], 1.402, 1e-3)
    assert_close((conditions.free_stream.state.T[0], conditions.uncertainty.free_stream.T[0]), (500, 5), 1e-6)
    assert conditions.status[1].startswith("error")
    assert_close(stored["unburnt"].state(T=3000, p=1e3).mole_fractions["H2"], 2 / 3, 1e-12)
    stream = tg.flow.Stream(stored["own rates"].state(T=300, p=1e3), 6000)
    assert_close(tg.flow.relaxing_shock(stream, 10).T, tg.flow.normal_shock(stream).state.T, 2e-3)


@out_of_range
@pytest.mark.parametrize("stored_format", [1, 2])
def test_a_strong_shock_keeps_its_energy(stored_format):
    """In format 1 the electronic energy was at T. Read as format 2, its jump would lose a fifth of h0."""
    stored = pickle.loads((STORED / f"strong-shock-format-{stored_format}.pickle").read_bytes())
    run, jump = pickle.loads(pickle.dumps((stored["profile"], stored["jump"].state)))
    ahead = tg.flow.Stream(tg.gas("Air:real").state(T=300, p=100), 6400)
    assert_close(run.stream(run.x).total_enthalpy, ahead.total_enthalpy, 1e-9)
    again = jump.gas.state(T=jump.T, p=jump.p)
    assert_close((again.h, again.s), (jump.h, jump.s), 1e-9)


def test_pickles_of_every_machine():
    """The gas is perfect, so NACA 1135's tables at Mach 2 give the numbers."""
    stored = pickle.loads((STORED / "machines-format-1.pickle").read_bytes())
    tunnel = stored["tunnel"]
    assert isinstance(tunnel, tg.facility.TunnelConditions)
    assert tunnel.status[1].startswith("error")
    assert_close((tunnel.area_ratio[0], stored["ludwieg"].area_ratio), (1.6875, 1.6875), 1e-6)
    for name in ("shock", "shock_tube"):
        assert_close(stored[name].pressure_ratio, 4.5, 1e-6)
    assert_close(stored["expansion_tube"].incident.state.p, 4500, 1e-6)
    assert_close((stored["back_pressure"].exit.mach, stored["exit"].exit.mach), (2, 2), 1e-6)
    assert_close(stored["blowdown"].end.T, 300 * 0.5 ** (2 / 7), 1e-6)
    assert_close((stored["duct"].inlet.mach, stored["equivalent"].mach), (0.3, 0.8), 1e-6)
    assert_close(stored["detonation"].shock_speed, 2836, 3e-3)  # of 2 H2 + O2, by CEA
    assert_close(stored["match_entry"].free_stream.mach, 6, 1e-6)
    assert_close((stored["planar"].width, stored["planar"].area_ratio), (0.5, 2), 1e-12)


def test_a_fixture_holds_every_form_and_every_kind_of_conditions():
    text = b"".join(path.read_bytes() for path in STORED.glob("*.pickle"))
    names = [*tg.forms.__all__, *(name for name in tg.facility.__all__ if name.endswith("Conditions"))]
    assert [name for name in names if name.encode() not in text] == []


@pytest.mark.filterwarnings("ignore:Cantera 3.1 cannot be kept")
def test_a_pickled_real_solution():
    stored = pickle.loads((STORED / "real-solution-format-1.pickle").read_bytes())
    assert_close((stored.density_mass, stored.P), (201.478, 17e6), 3e-6)
    assert stored.basis == "molar"
