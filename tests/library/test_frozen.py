"""Composition and vibration as things that a gas holds, for one state or for each of an array."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import cantera as ct
import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas import flow

T = np.array([[2500.0, 3000.0], [3300.0, 3450.0]])
GASES = {
    "air": lambda: tg.gas("Air:real"),
    "mixture": lambda: tg.mixture({"He": 0.2, "Air:real": 0.4, "CO2:real": 0.4}, basis="mole"),
    "Cantera": lambda: tct.gas(ct.Solution("air.yaml"), equilibrium=True),
}


def results(frozen, gas):
    stream = flow.expand(frozen, mach=3)
    behind = flow.normal_shock(stream, into=gas).state
    colder = frozen.gas.state(T=600, p=1e4)
    heat = flow.stagnation_heating(stream, 0.5, 400)
    return np.array(
        [
            frozen.a,
            frozen.Z,
            stream.state.T,
            stream.unit_reynolds,
            behind.T,
            colder.h,
            colder.k,
            colder.mass_fractions["O"],
            heat,
        ]
    )


@pytest.mark.parametrize("vibration", [False, True])
@pytest.mark.parametrize("name", GASES)
@out_of_range
def test_each_element_of_an_array_freezes_as_it_would_alone(name, vibration):
    gas = GASES[name]()
    states = gas.state(T=T, p=1e5)
    frozen = states.frozen(vibration)
    together = results(frozen, gas)
    assert_close((frozen.p, frozen.h, frozen.s), (states.p, states.h, states.s), 1e-14)
    again = frozen.gas.state(T=T, rho=states.rho)
    assert_close((again.p, again.h, again.s), (states.p, states.h, states.s), 1e-10)
    for index in ((0, 1), (1, 0)):
        for single in (
            states[index].frozen(vibration),
            frozen[index],
            pickle.loads(pickle.dumps(frozen[:, ::-1]))[index[0], 1 - index[1]],
        ):
            assert_close(results(single, gas), together[(slice(None), *index)], 1e-8)


def test_a_frozen_array_broadcasts_with_other_inputs():
    frozen = tg.gas("Air:real").state(T=[4000, 5000, np.nan], p=1e6, errors="nan").frozen()
    streams = flow.expand(frozen, mach=[[2], [3]], errors="nan")
    assert_close(streams.state.mass_fractions["O"][:, :2], [frozen.mass_fractions["O"][:2]] * 2, 1e-12)
    assert np.isnan(streams.velocity[:, 2]).all()
    with pytest.raises(tg.InputError, match=r"the frozen gas \(3,\)"):
        frozen.gas.state(T=[300, 400], p=1e4)
    with pytest.raises(tg.InputError, match="index the state"):
        tg.mixture({frozen.gas: 0.5, "He": 0.5}, basis="mass")


@pytest.mark.parametrize(
    ("name", "gamma"), [("N2", 1.4), ("CF4:report", 4 / 3), ("R12:ideal", 4 / 3), ("CO2:report", 1.4)]
)
def test_with_its_vibration_held_a_gas_is_a_rigid_rotor(name, gamma):
    start = tg.gas(name).state(T=600, p=1e3)
    stream = flow.expand(start.frozen(vibration=True), mach=1.5)
    assert_close((stream.state.gamma, stream.state.T), (gamma, 600 / (1 + (gamma - 1) / 2 * 1.5**2)), 1.5e-3)
    assert_close(stream.total_enthalpy, start.h, 1e-9)
    twice = pickle.loads(pickle.dumps(tg.gas(name).state(T=[600], p=1e3).frozen().frozen(vibration=True)))
    assert_close(flow.expand(twice, mach=1.5).state.T, stream.state.T, 1e-10)


def test_held_vibration_leaves_the_prandtl_number_near_euckens():
    assert_close(tg.gas("CF4:report").state(T=500, p=1e3).frozen(vibration=True).Pr, 0.758, 0.01)


def test_a_gas_whose_modes_are_unknown_says_so():
    for gas in (tct.gas(ct.Solution("dry-air.yaml", "report")), tct.gas(ct.Solution("c2f6.yaml", "real"))):
        with pytest.raises(tg.MissingPropertyError, match="modes"):
            gas.state(T=400, p=1e4).frozen(vibration=True)


def test_threads_hold_compositions_of_their_own():
    frozen = [tg.gas("Air:real").state(T=T, p=1e5).frozen() for T in np.linspace(3000, 7000, 40)]
    alone = [flow.expand(state, mach=4).state.T for state in frozen]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda state: flow.expand(state, mach=4).state.T, frozen * 10)) == alone * 10


def test_a_failed_element_does_not_spoil_the_vibration_of_the_others():
    gas = tg.gas("CO2:report")
    held = gas.state(T=[1500, np.nan], p=1e4, errors="nan").frozen(vibration=True)
    assert_close(held.gas.state(T=held.T, p=1e4, errors="nan").h[0], held.h[0], 1e-12)
