"""Waves in heavy, dense vapours, whose isentropes are concave or cross the dome."""

import functools

import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
import tunnelgas_coolprop.extended as CP
from tunnelgas import flow

fluid = functools.cache(CP.gas)


def test_a_tube_with_no_single_shock_or_fan_says_so():
    d6 = fluid("D6")
    driver, driven = d6.state(rho=180, p=9.122e5), d6.state(rho=127.27, p=8.017e5)
    for wave in (
        lambda: flow.shock_tube(driver, driven),
        lambda: flow.unsteady_expansion(flow.Stream(driver, 0), 8.2e5),
        lambda: flow.prandtl_meyer(flow.Stream(driver, mach=1.5), 0.1),
        lambda: flow.reflected_shock(flow.Stream(d6.state(rho=160, s=driver.s), 0.5)),
    ):
        with pytest.raises(tg.InputError, match="no single shock"):
            wave()
    with pytest.warns(tg.RangeWarning, match="negative fundamental derivative"):
        flow.expand(driver, mach=1.5)


@pytest.mark.parametrize(
    ("T", "p", "mach", "ratio"), [(636.989, 808348.5, 1.002188, 1.054), (622.14, 617715, 1.36, 4.98)]
)
def test_the_first_jump_is_the_shock(T, p, mach, ratio):
    assert_close(flow.density_ratio(flow.Stream(fluid("D6").state(T=T, p=p), mach=mach)), ratio, 1e-3)


def test_an_expansion_through_the_dome_warns_though_it_ends_dry():
    reservoir = fluid("MM").state(T=524.658, p=5.3267e6)
    assert 0 < CP.PropsSI("Q", "P", 1.6e6, "S", reservoir.s, "MM") < 1
    with pytest.warns(tg.RangeWarning, match=r"crosses the two-phase dome.*1 of 2"):
        stream = flow.expand(reservoir, p=[5e6, 290e3])
    assert_close(stream.state.T[1], CP.PropsSI("T", "P", 290e3, "S", reservoir.s, "MM"), 1e-8)


def test_a_mach_number_that_is_met_three_times_gives_the_first():
    reservoir = fluid("MDM").state(T=575, p=2e6)
    p = np.geomspace(1.99e6, 1e5, 400)
    h, a = CP.PropsSI(["H", "A"], "P", p, "S", reservoir.s, "MDM").T
    mach = np.sqrt(2 * (reservoir.h - h)) / a
    peak = np.argmax(np.diff(mach) < 0)
    target = (mach[peak] + mach[peak:].min()) / 2
    assert mach[peak] > 1.05 * target
    assert_close(flow.expand(reservoir, mach=target).state.p, p[np.argmax(mach > target)], 0.01)
