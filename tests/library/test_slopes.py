"""The slopes that CFD schemes need, and the fundamental derivative."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from support import GASES, assert_close, make_gas, out_of_range

import tunnelgas as tg
from tunnelgas._solvers import model_of


def test_a_perfect_gas_has_the_textbooks_values():
    state = tg.perfect_gas(1.3, 0.03).state(T=350, p=2e5)
    assert_close(state.dp_du, 0.3 * state.rho, 1e-12)
    assert_close(state.dp_drho_u, state.p / state.rho, 1e-12)
    assert_close(state.fundamental_derivative, 2.3 / 2, 1e-9)


@pytest.mark.parametrize(("name", "theirs"), [("C2F6", "R116"), ("SF6", "SF6"), ("He", "Helium")])
def test_dense_gases_meet_coolprop(name, theirs):
    T, rho = np.array([[330, 400]]), np.array([[1], [150]]) * (1 if name == "He" else 4)
    states = tg.gas(name).state(T=T, rho=rho)
    keys = ["d(P)/d(Umass)|Dmass", "d(P)/d(Dmass)|Umass", "fundamental_derivative_of_gas_dynamics"]
    for ours, key in zip((states.dp_du, states.dp_drho_u, states.fundamental_derivative), keys, strict=True):
        assert ours.shape == (2, 2)
        assert_close(ours.ravel(), PropsSI(key, "T", states.T.ravel(), "D", states.rho.ravel(), theirs), 1e-6)


@out_of_range
@pytest.mark.parametrize("name", GASES)
def test_they_are_their_definitions(name):
    gas = make_gas(name)
    state, either_side = gas.state(T=4321 if gas.T_range[1] > 9000 else 432, p=3e5), np.exp([-1e-3, 1e-3])
    isentrope = gas.state(rho=state.rho * either_side, s=state.s)
    slope = np.diff(np.log(isentrope.a))[0] / 2e-3
    assert_close(state.fundamental_derivative, 1 + slope, 1e-4)
    assert_close(isentrope.fundamental_derivative.mean(), state.fundamental_derivative, 1e-4)
    assert_close(state.dp_drho_u + state.dp_du * state.p / state.rho**2, state.a**2, 1e-12)


def test_a_jump_in_cp_does_not_show():
    """Air's has one of three parts in a million, where its reactions start to count."""
    air = tg.gas("Air")
    T = model_of(air)._T_inert * np.array([0.9999, 1 - 1e-6, 1, 1 + 1e-6, np.nan])
    values = air.state(T=T, p=1e5, errors="nan").fundamental_derivative
    assert_close(values[1:4], values[0], 2e-5)
    assert np.isnan(values[4])
