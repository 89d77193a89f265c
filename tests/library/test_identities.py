"""Thermodynamic identities and flash round trips, over every model."""

import pickle

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import GASES, assert_close, make_gas, out_of_range

pytestmark = [pytest.mark.parametrize("name", GASES), out_of_range]

PAIRS = ["T p", "T rho", "T s", "p rho", "p h", "p s", "p u", "rho h", "rho s", "rho u", "h s", "u s"]
CANTERA_SEAMS = (150, 200, 450, 500, 811, 812, 1000, 2500, 3000, 6000, 12000)  # K, in our files
fractions = st.floats(0, 1)


def pick_state(name, warmth, compression):
    """A stable gas state, from the model's whole range of T and from 1 Pa to 20 MPa."""
    gas = make_gas(name)
    low, high = max(gas.T_range[0], 100), min(gas.T_range[1], 25000)
    T = low * (high / low) ** warmth
    highest = min(2e7, 0.98 * gas._dew_pressure(np.array([T]))[0])
    lowest = min(1.0, highest / 10)
    state = gas.state(T=T, p=lowest * (highest / lowest) ** compression, errors="nan")
    assume(state.T > 0)
    return state


def slopes(state, step=2e-6):
    """Central differences of p, u and s in T and in rho."""
    around = state.gas.state(
        T=state.T * np.array([1 + step, 1 - step, 1, 1]), rho=state.rho * np.array([1, 1, 1 + step, 1 - step])
    )
    return {
        name: ((x[0] - x[1]) / (2 * step * state.T), (x[2] - x[3]) / (2 * step * state.rho))
        for name in ("p", "u", "s")
        for x in [getattr(around, name)]
    }


@given(fractions, fractions)
def test_derivatives_and_maxwell_relations(name, warmth, compression):
    state = pick_state(name, warmth, compression)
    # Cantera's equilibrium is converged to about 1e-11, so it needs a longer step.
    step, tolerance = (1e-4, 5e-5) if name == "Cantera equilibrium" else (2e-6, 1e-6)
    if name == "CF4:power-law":
        tolerance = 3.2e-4  # its printed constants agree with each other no better
    if "Cantera" in name:
        assume(min(abs(state.T / seam - 1) for seam in CANTERA_SEAMS) > 2 * step)
    d = slopes(state, step)
    T, rho, p = state.T, state.rho, state.p
    assert_close(d["p"], (state.dp_dT, state.dp_drho), tolerance)
    assert_close(d["u"][0], state.cv, tolerance)
    assert_close(T * d["s"][0], state.cv, tolerance)
    assert_close(-(rho**2) * d["s"][1], state.dp_dT, tolerance)
    assert_close(rho**2 * d["u"][1], p - T * state.dp_dT, tolerance, tolerance * p)
    assert_close(state.h, state.u + p / rho, 1e-12, 1e-9 * p / rho)


@given(fractions, fractions)
def test_heat_capacity_and_sound_speed_are_their_definitions(name, warmth, compression):
    state = pick_state(name, warmth, compression)
    step, tolerance = (1e-4, 5e-5) if name == "Cantera equilibrium" else (2e-6, 2e-6)
    tolerance = 3.2e-4 if name == "CF4:power-law" else tolerance
    either_side = np.array([1 + step, 1 - step])
    isobar = state.gas.state(T=state.T * either_side, p=state.p)
    isentrope = state.gas.state(rho=state.rho * either_side, s=state.s)
    assert_close(np.diff(isobar.h) / np.diff(isobar.T), state.cp, tolerance)
    assert_close(np.diff(isentrope.p) / np.diff(isentrope.rho), state.a**2, tolerance)
    assert_close(np.diff(np.log(isentrope.p)) / np.diff(np.log(isentrope.rho)), state.gamma_s, tolerance)
    assert state.cp > state.cv > 0
    assert state.a_frozen >= state.a * (1 - 1e-6)
    assert_close(sum(state.mole_fractions.values()), 1, 1e-12)


@given(fractions, fractions)
def test_every_input_pair_finds_the_state_again(name, warmth, compression):
    state = pick_state(name, warmth, compression)
    for pair in PAIRS:
        again = state.gas.state(**{key: getattr(state, key) for key in pair.split()})
        assert_close(
            (again.T, again.rho), (state.T, state.rho), 1e-8 if name == "Cantera equilibrium" else 1e-9
        )


def test_arrays_equal_scalars_and_states_pickle(name):
    gas = make_gas(name)
    T, p = np.array([[300.0], [420.0]]), np.array([1e3, 1e4, 2e4 if name == "H2O:real" else 1e5])
    states = pickle.loads(pickle.dumps(gas.state(T=T, p=p)))
    one = gas.state(T=420, p=1e4)
    for attribute in ("T", "p", "rho", "h", "u", "s", "cp", "cv", "gamma", "gamma_s", "a", "a_frozen", "Z"):
        assert type(getattr(one, attribute)) is float
        assert getattr(states, attribute).shape == (2, 3)
        assert_close(getattr(states, attribute)[1, 1], getattr(one, attribute), 1e-11)
    assert_close(states.gas.state(T=420, p=1e4).s, one.s, 1e-12)
