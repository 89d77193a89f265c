"""The gases that hold hydrogen, beyond the suites that every gas joins."""

import cantera as ct
import nasa_cea
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas import facility, flow
from tunnelgas._solvers import trial

COLD = {"H2": "Hydrogen", "O2": "Oxygen", "H2O": "Water", "CH4": "Methane"}
HOT = {
    "H2": {"H2": 1},
    "O2": {"O2": 1},
    "H2O": {"H2O": 1},
    "Titan": {"N2": 0.98, "CH4": 0.02},
    "Jupiter": {"H2": 0.865, "He": 0.135},
    "Saturn": {"H2": 0.89, "He": 0.11},
    "Uranus": {"H2": 0.85, "He": 0.15},
    "methane in air": {"CH4": 0.095, "O2": 0.19, "N2": 0.715},
}


def gas_of(name):
    return tg.mixture(HOT[name], "mole", reacting=True) if " " in name else tg.gas(name)


@out_of_range
@pytest.mark.parametrize("name", COLD)
def test_the_cold_gas_is_coolprops(name):
    theirs = COLD[name]
    T_c, p_c, low, high = (PropsSI(key, theirs) for key in ("Tcrit", "pcrit", "Tmin", "Tmax"))
    T, p = np.meshgrid(np.geomspace(low + 1, min(high, 1000), 40), np.geomspace(1e3, 8e7, 40))
    states = trial(tg.gas(name), T=T.ravel(), p=p.ravel())
    states = states[(states._row[-1] == 0) & ((np.abs(states.T / T_c - 1) > 0.1) | (states.p < p_c / 2))]
    truth = PropsSI(["D", "C", "A", "V", "L"], "T", states.T, "P", states.p, theirs).T
    solved = np.isfinite(truth).all(0)
    assert solved.sum() > 600
    assert_close(np.array([states.rho, states.cp, states.a])[:, solved], truth[:3, solved], 2e-3)
    solved &= states._transport_row()[-1] == 0
    assert_close(np.array([states.mu, states.k])[:, solved], truth[3:, solved], 0.05)
    assert_close(
        tg.gas(name).saturation_pressure(0.8 * T_c), PropsSI("P", "T", 0.8 * T_c, "Q", 1, theirs), 1e-4
    )


def test_hydrogen_is_normal_hydrogen():
    """By its rotational levels, with the odd and the even ones summed apart."""
    J, T = np.arange(12)[:, None], np.array([50, 100, 150, 200, 300])
    x, cp = 1.438777 * (59.322 * J * (J + 1) - 0.0471 * (J * (J + 1)) ** 2) / T, 2.5
    for parity, share in ((0, 0.25), (1, 0.75)):
        weights = (2 * J + 1) * np.exp(-x) * (parity == J % 2)
        mean, square = ((weights * x**n).sum(0) / weights.sum(0) for n in (1, 2))
        cp += share * (square - mean**2)
    assert_close(tg.gas("H2").state(T=T, p=1).cp / tg.gas("H2").R, cp, 1e-3)


@out_of_range
@pytest.mark.parametrize("name", HOT)
def test_the_hot_gas_is_ceas(name):
    T, p = (x.ravel() for x in np.meshgrid(np.geomspace(1750, 15000, 14), np.geomspace(1e3, 1e6, 4)))
    gas, theirs = gas_of(name), nasa_cea.Gas(HOT[name])
    states, cold = gas.state(T=T, p=p), gas.unburnt.state(T=298.15, p=1.0)
    rho, h = theirs.solve("TP", T, p, "density", "enthalpy")
    solved = ~np.isnan(rho) & (states._row[-1] == 0)  # cea has graphite
    assert solved.mean() > 0.7
    assert_close(states.rho[solved], rho[solved], 3e-3)
    assert_close((states.h - cold.h)[solved], (1e3 * h - theirs.cold_enthalpy())[solved], 3e-3, 5e3)


@pytest.mark.parametrize(
    ("name", "p", "velocity", "expected"),
    [
        ("Uranus", 20, 20e3, (3747.7, 6973.6, 2.9446e-4)),
        ("Uranus", 20, 30e3, (10653.8, 15133.9, 1.9556e-4)),
        ("Titan", 13.3, 5500, (5409.9, 4163.6, 2.0125e-3)),
    ],
)
def test_ceas_shocks(name, p, velocity, expected):
    state = flow.normal_shock(flow.Stream(tg.gas(name).state(T=300, p=p), velocity)).state
    assert_close((state.T, state.p, state.rho), expected, 1e-3)


# Mutation++ at 1 atm: mu, the frozen k and the reactions' k.
@out_of_range
@pytest.mark.parametrize(
    ("name", "T", "expected", "tolerance"),
    [
        ("Uranus", 3000, (5.4029e-05, 1.2437, 5.9856), 0.02),
        ("Uranus", 6000, (7.3305e-05, 1.7718, 0.26735), 0.02),
        ("Uranus", 14000, (7.9207e-05, 2.3241, 5.0104), 0.02),
        ("Titan", 3000, (8.343e-05, 0.17641, 0.24976), 0.05),
        ("Titan", 6000, (0.00013981, 0.33251, 1.9458), 0.05),
        ("Titan", 14000, (9.1453e-05, 1.5484, 1.7125), 0.05),
    ],
)
def test_hot_transport_is_mutations(name, T, expected, tolerance):
    state, (mu, frozen, carried) = tg.gas(name).state(T=T, p=101325), expected
    assert_close((state.mu, state.k_frozen, state.k), (mu, frozen, frozen + carried), tolerance)


def test_solid_carbon_is_warned_of_where_canteras_graphite_is_stable():
    T, phase, graphite = (
        np.linspace(1000, 3600, 53),
        ct.Solution("entry-gases.yaml", "titan"),
        ct.Solution("graphite.yaml"),
    )
    stable = []
    for t in T:
        phase.TP = graphite.TP = t, 1e5
        phase.equilibrate("TP")
        stable.append(phase.chemical_potentials[phase.species_index("C")] > graphite.gibbs_mole)
    assert 10 < sum(stable) < 50
    assert np.count_nonzero((trial(tg.gas("Titan"), T=T, p=1e5)._row[-1] > 0) != stable) <= 1
    with pytest.warns(tg.RangeWarning, match="solid carbon"):
        tg.mixture({"CH4": 0.7, "O2": 0.3}, basis="mole", reacting=True).state(T=1500, p=1e5)
    with pytest.warns(tg.RangeWarning, match="crack"):
        tg.gas("CH4").state(T=800, p=1e5)
    assert tg.gas("CH4").state(T=700, p=1e5).rho > 0 < gas_of("methane in air").state(T=900, p=1e5).rho
    assert_close(tg.gas("Titan").state(T=300, p=1e5).mole_fractions["CH4"], 0.02, 1e-6)


def test_a_mixture_has_only_its_own_species_and_detonates():
    gas = tg.mixture({"H2": 2 / 3, "O2": 1 / 3}, basis="mole", reacting=True)
    assert not any(set(name) & set("CNA") for name in gas.state(T=3000, p=1e5).mole_fractions)
    run = facility.detonation(gas, T=298.15, p=1e5)
    assert_close((run.shock_speed, run.incident.state.T), (2835.5, 3674.3), 2e-3)  # NASA RP-1311, example 6


@pytest.mark.parametrize("name", HOT)
def test_cantera_agrees_and_there_are_no_rates(name):
    assert all(one.passed for one in tct.cross_check(gas=gas_of(name)).values())
    with pytest.raises(tg.InputError, match="has no rates"):
        flow.relaxing_shock(flow.Stream(gas_of(name).unburnt.state(T=400, p=100), mach=5), 0.1)
