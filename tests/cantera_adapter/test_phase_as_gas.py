"""tunnelgas_cantera.gas and the cross-check."""

from concurrent.futures import ThreadPoolExecutor

import cantera as ct
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct


@out_of_range
@pytest.mark.parametrize("pair", ["h p", "s p", "rho u"])
def test_equilibrium_states_from_a_cold_start(pair):
    gas = tct.gas(ct.Solution("co2-equilibrium.yaml"), equilibrium=True)
    states = gas.state(T=np.geomspace(250, 25000, 9)[:, None], rho=[2e-7, 2e-3, 2e3])
    again = gas.state(**{key: getattr(states, key) for key in pair.split()})
    assert_close((again.T, again.rho), (states.T, states.rho), 1e-8)


def test_air_in_equilibrium_and_frozen_leaves_the_solution_alone():
    solution = ct.Solution("air.yaml")
    before = solution.state.copy()
    frozen, reacting = tct.gas(solution), tct.gas(solution, equilibrium=True)
    hot, still = (gas.state(T=3400, p=1e4) for gas in (reacting, frozen))
    assert solution.state.tolist() == before.tolist()

    solution.TP = 3400, 1e4
    assert_close(
        (still.a, still.mu, still.k),
        (solution.sound_speed, solution.viscosity, solution.thermal_conductivity),
        1e-9,
    )
    solution.equilibrate("TP")
    assert_close(
        (hot.rho, hot.a_frozen, hot.mole_fractions["O"]),
        (solution.density, solution.sound_speed, solution.X[solution.species_index("O")]),
        1e-7,
    )
    rho, p = solution.density, solution.P
    solution.SP = solution.s, p * 1.0001
    solution.equilibrate("SP")
    assert_close(hot.a, np.sqrt((solution.P - p) / (solution.density - rho)), 1e-4)
    assert frozen.state(T=3400, p=1e4).rho == still.rho
    with pytest.warns(tg.RangeWarning, match="heat that the reactions"):
        assert hot.k > 0


def test_threads_do_not_disturb_each_other():
    gas = tct.gas(ct.Solution("air.yaml"), equilibrium=True)
    T = np.linspace(500, 3000, 24)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda t: gas.state(T=t, p=1e4).h, T)) == gas.state(T=T, p=1e4).h.tolist()


def test_a_pure_fluid_is_a_gas_until_it_condenses():
    water = ct.Water()
    steam = tct.gas(water, equilibrium=True)
    water.TP = 700, 5e6
    state = steam.state(h=water.h, p=water.P)
    assert_close((state.T, state.rho, state.mu), (700, water.density, water.viscosity), 1e-7)
    assert_close(state.a, PropsSI("A", "T", 700, "P", 5e6, "Water"), 1e-3)
    assert_close(steam.saturation_pressure(373.124), 101325, 2e-3)
    for inputs in ({"T": 300, "p": 1e5}, {"T": 400, "rho": 1.5}):
        with pytest.raises(tg.InputError, match="no gas state"):
            steam.state(**inputs)


def test_what_is_not_a_gas_is_refused():
    for thing in ("air.yaml", ct.Solution("graphite.yaml")):
        with pytest.raises(tg.InputError, match=r"Solution|not a gas"):
            tct.gas(thing)
    cubic = tct.gas(ct.Solution("r12.yaml", "real"))
    with pytest.raises(tg.InputError, match="no gas state"):
        cubic.state(T=250, p=3e6)
    with pytest.warns(tg.RangeWarning, match="saturation"):
        cubic.state(T=250, p=2e5)
    with pytest.raises(tg.MissingPropertyError, match="no viscosity"):
        _ = cubic.state(T=300, p=1e5).mu


def test_the_cross_check_trips_on_one_wrong_formation_energy():
    solution = ct.Solution("co2-equilibrium.yaml")
    entry = solution.species("CO").input_data
    for region in entry["thermo"]["data"]:
        region[7] += 12  # K, or 0.1 kJ/mol
    solution.modify_species(solution.species_index("CO"), ct.Species.from_dict(entry))
    differences = tct.cross_check(solution)
    assert not differences["mole_fractions"].passed
    assert not differences["p"].passed
    assert 1000 < differences["p"].T < 10000  # where CO comes or goes
