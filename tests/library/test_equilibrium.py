"""Our own equilibrium solver."""

import math
from dataclasses import replace

import cantera as ct
import nasa_cea
import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas._gases import catalog
from tunnelgas.forms import ReactingSystem, Species
from tunnelgas.reports import co2

pytestmark = out_of_range


@pytest.fixture(scope="module")
def everywhere():
    return tg.gas("CO2:report").state(
        T=np.geomspace(150, 30000, 90)[:, None], rho=co2.RHO0 * np.logspace(-9, 3, 37)
    )


@pytest.mark.parametrize(
    "pair", ["T p", "T s", "p rho", "p h", "p s", "p u", "rho h", "rho s", "rho u", "h s", "u s"]
)
def test_every_pair_converges_from_a_cold_start(everywhere, pair):
    again = everywhere.gas.state(**{key: getattr(everywhere, key) for key in pair.split()})
    assert_close((again.T, again.rho), (everywhere.T, everywhere.rho), 1e-8)


def test_trace_species_are_right_in_cold_gas():
    x = tg.gas("CO2:report").state(T=300, rho=co2.RHO0).mole_fractions
    assert 1e-31 < x["CO"] < 1e-29
    assert_close(x["CO"], 2 * x["O2"], 1e-10)


def test_charge_and_elements_balance(everywhere):
    x = everywhere.mole_fractions
    representable = x["e-"] > 1e-290
    charge = x["O+"] + x["C+"] + 2 * (x["O++"] + x["C++"])
    assert representable.mean() > 0.95
    assert_close(charge[representable], x["e-"][representable], 1e-10)
    assert_close(everywhere.Z * (x["CO2"] + x["CO"] + x["C"] + x["C+"] + x["C++"]), 1, 1e-12)
    assert_close(everywhere.Z * (2 * (x["CO2"] + x["O2"]) + x["CO"] + x["O"] + x["O+"] + x["O++"]), 2, 1e-12)


def test_the_frozen_sound_speed_is_canteras():
    peer = ct.Solution("co2-equilibrium.yaml")
    for T in (300, 3000, 7000, 20000):
        peer.TD = T, 0.02
        peer.equilibrate("TV")
        assert_close(tg.gas("CO2:report").state(T=T, rho=0.02).a_frozen, peer.sound_speed, 1e-4)


@pytest.mark.parametrize(
    ("species", "tolerance"),
    [(nasa_cea.REPORTS_SPECIES, 0.015), (None, 0.017)],
    ids=["the same species", "all of cea's"],
)
def test_nasa_cea_agrees(species, tolerance):
    T, rho = (x.ravel() for x in np.meshgrid(np.linspace(1500, 15000, 28), co2.RHO0 * np.logspace(-4, 1, 11)))
    Z, h, s, a = nasa_cea.equilibrium(T, rho, species)
    ours = tg.gas("CO2:report").state(T=T, rho=rho)
    zero = -393.51e3 / 0.0440095 - tg.gas("CO2:report").state(T=298.15, p=1e5).h
    assert_close((ours.Z, ours.h, ours.s, ours.a), (Z, h - zero, s, a), tolerance)


def test_the_solver_does_not_know_that_it_is_solving_co2():
    """A toy air of rigid molecules, whose constant heat capacities Cantera can state exactly."""
    made_up = {
        "N2": ({"N": 2}, 0.0, 3.5, 0),
        "O2": ({"O": 2}, 1.2, 3.5, 0),
        "NO": ({"N": 1, "O": 1}, 1.9, 3.5, 10900),
        "N": ({"N": 1}, 1.7, 2.5, 56600),
        "O": ({"O": 1}, 2.6, 2.5, 29700),
        "NO+": ({"N": 1, "O": 1, "E": -1}, 0.4, 3.5, 118400),
        "Ar": ({"Ar": 1}, 1.9, 2.5, 0),
        "e-": ({"E": 1}, -14.2, 2.5, 0),
    }
    cold = {"N2": 0.78, "O2": 0.21, "Ar": 0.01}
    entries = []
    for name, (atoms, b, n, h0) in made_up.items():
        entry = ct.Species(name, atoms)
        constants = 1000, ct.gas_constant * (h0 + n * 1000), ct.gas_constant * (b + n + n * math.log(1000))
        entry.thermo = ct.ConstantCp(100, 30000, ct.one_atm, (*constants, n * ct.gas_constant))
        entries.append(entry)
    peer = ct.Solution(thermo="ideal-gas", species=entries)
    peer.X = cold
    M = peer.mean_molecular_weight
    system = ReactingSystem(
        tuple(Species(k, *v, (), ((0, 1),)) for k, v in made_up.items()), cold, ct.one_atm
    )
    gas = catalog.build(
        replace(
            catalog.find("CO2:report"),
            reference_equation=None,
            thermo=system,
            molar_mass=M / 1e3,
            R=ct.gas_constant / M,
            fluid=None,
        )
    )
    for T in (300, 2000, 5000, 9000, 15000):
        for rho in (1e-5, 1e-2, 10):
            peer.TDX = T, rho, cold
            peer.equilibrate("TV")
            state = gas.state(T=T, rho=rho)
            assert_close((state.p, state.h, state.s), (peer.P, peer.h, peer.s), 1e-7)
            assert_close([state.mole_fractions[name] for name in made_up], peer.X, 1e-6, 1e-11)


@pytest.mark.parametrize("name", ["Air", "CO2", "N2", "H2O"])
def test_a_gas_counts_as_inert_only_while_its_reactions_do_not_matter(name):
    """The composition is always solved for, so a frozen state's enthalpy has every reaction's heat."""
    T = np.geomspace(400, 1500, 400)
    states = tg.gas(name).state(T=T, rho=1e-3)
    solved = states.frozen().gas.state(T=T, rho=1e-3)
    assert np.abs((states.u - solved.u) / (states.gas.R * T)).max() < 1e-6
    assert_close(states.p, solved.p, 1e-12)
