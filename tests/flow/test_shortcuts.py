"""Newton's shortcuts for hot gases give what the searches give, which take over where they stray."""

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow

pytestmark = out_of_range


@pytest.mark.parametrize("name", ["Air", "CO2", "H2"])
def test_a_hot_nozzle_meets_its_target_on_its_isentrope(name):
    random, gas = np.random.default_rng(45), tg.gas(name)
    T0, p0, ratio = np.exp(random.uniform(*np.log([[2000, 1e4, 1.01], [20000, 1e8, 300]]), (40, 3))).T
    rest = gas.state(T=T0, p=p0)
    stream, throat = flow.expand(rest, area_ratio=ratio), flow.throat(rest)
    at_p = flow.expand(rest, p=stream.state.p)  # which is one flash, and takes no shortcut
    assert_close([stream.velocity, at_p.mass_flux * ratio], [at_p.velocity, throat.mass_flux], 1e-7)
    assert_close(flow.expand(rest, mach=at_p.mach).state.p, at_p.state.p, 1e-7)
    nearby = flow.expand(rest, p=throat.state.p * np.array([[0.999], [1.001]]))
    assert np.all(nearby.mass_flux < throat.mass_flux) and np.all(stream.mach > 1)


@pytest.mark.parametrize("hydrogen", [0.03, 0.1, 2 / 3, 0.95])
def test_a_detonation_is_the_slowest_shock_that_burns(hydrogen):
    gas = tg.mixture({"H2": hydrogen, "O2": 1 - hydrogen}, basis="mole", reacting=True)
    fill = gas.unburnt.state(T=300, p=[1e3, 1e5, 1e7])
    wave = flow.detonation(fill, into=gas)
    leaving = wave.shock_speed - wave.velocity
    assert_close(
        [leaving, wave.state.h + leaving**2 / 2], [wave.state.a, fill.h + wave.shock_speed**2 / 2], 1e-8
    )
    assert np.isnan(flow.moving_shock(fill, 0.999 * wave.shock_speed, into=gas, errors="nan").velocity).all()
