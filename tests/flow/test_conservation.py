"""Mass, momentum and energy across every kind of wave, in every gas."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from support import GASES, assert_close, make_gas, out_of_range

from tunnelgas import flow

pytestmark = [pytest.mark.parametrize("name", GASES), out_of_range]
fractions = st.floats(0, 1)


def oncoming(name, strength, compression):
    gas = make_gas(name)
    state = gas.state(T=400 if name == "H2O:real" else 300, p=10 ** (1 + 4 * compression))
    fastest = 15000 if name.startswith(("CO2:", "Cantera eq")) else 5 * state.a
    return flow.Stream(state, mach=1 + 0.001 * ((fastest / state.a - 1) / 0.001) ** strength)


def assert_conserved(name, ahead, inflow, behind, outflow):
    flux = ahead.rho * inflow
    assert_close(behind.rho * outflow, flux, 1e-9)
    assert_close(behind.p + flux * outflow, ahead.p + flux * inflow, 1e-9)
    assert_close(behind.h - ahead.h, (inflow**2 - outflow**2) / 2, 0, 1e-9 * inflow**2)
    assert behind.rho > ahead.rho * 1.0001
    # The power law's rounded constants err by more than a weak shock's entropy rise.
    if name != "CF4:power-law" or behind.p > 2 * ahead.p:
        assert behind.s > ahead.s


@settings(max_examples=12)
@given(fractions, fractions)
@example(0, 0.5)
@example(1, 0.25)
def test_normal_and_reflected_shocks(name, strength, compression):
    ahead = oncoming(name, strength, compression)
    behind = flow.normal_shock(ahead)
    assert behind.mach < 1
    assert_conserved(name, ahead.state, ahead.velocity, behind.state, behind.velocity)

    moving = flow.moving_shock(ahead.state, mach=min(ahead.mach, 4))
    assert_conserved(
        name, ahead.state, moving.shock_speed, moving.state, moving.shock_speed - moving.velocity
    )
    wall = flow.reflected_shock(moving)
    assert_conserved(name, moving.state, wall.shock_speed + moving.velocity, wall.state, wall.shock_speed)


@settings(max_examples=6)
@given(fractions, fractions, st.floats(0.3, 1), st.booleans())
@example(0, 0.5, 0.5, False)
@example(1, 0.25, 0.99, True)
def test_oblique_shocks(name, strength, compression, share, strong):
    ahead = oncoming(name, strength, compression)
    behind = flow.oblique_shock(ahead, deflection=share * flow.max_deflection(ahead), strong=strong)
    before, after = behind.angle, behind.angle - behind.deflection
    assert_close(behind.velocity * np.cos(after), ahead.velocity * np.cos(before), 0, 1e-9 * ahead.velocity)
    assert_conserved(
        name, ahead.state, ahead.velocity * np.sin(before), behind.state, behind.velocity * np.sin(after)
    )


def test_each_way_into_a_nozzle_gives_the_same_flow(name):
    reservoir = make_gas(name).state(T=4000 if name.startswith(("CO2:", "Cantera eq")) else 700, p=5e6)
    stream = flow.expand(reservoir, mach=3.5)
    assert_close((stream.total_enthalpy, stream.state.s), (reservoir.h, reservoir.s), 1e-9)
    tolerance = 2e-3 if name == "CF4:power-law" else 1e-7
    for target in (
        {"p": stream.state.p},
        {"area_ratio": flow.area_ratio(stream)},
        {"pitot": flow.pitot_pressure(stream)},
    ):
        assert_close(flow.expand(reservoir, **target).mach, 3.5, 1e-7)
    fluxes = flow.expand(reservoir, mach=[0.99, 1, 1.01]).mass_flux
    assert fluxes.argmax() == 1
    assert_close(fluxes[0], fluxes[2], tolerance + 1e-5)
