"""Stagnation heating, unsteady expansions and shock tubes."""

import numpy as np
import pytest
from scipy.optimize import brentq
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow, forms


def edge_of(stream, radius):
    """The stagnation state, and the Newtonian velocity gradient there."""
    edge = flow.stagnation(flow.normal_shock(stream))
    return edge, np.sqrt(2 * (edge.p - stream.state.p) / edge.rho) / radius


@pytest.mark.parametrize("prandtl", [0.6, 0.72, 1.0])
def test_the_constant_property_limit(prandtl):
    laws = forms.Transport(forms.PowerSum(((2e-5, 0),)), forms.Eucken(1 / prandtl))
    data = forms.GasData(
        substance="X",
        source="a test",
        molar_mass=0.029,
        thermo=forms.IdealPart(forms.Polynomial({0: 3.5})),
        T_range=(50, 3000),
        transport=laws,
    )
    stream = flow.Stream(tg.gas(data).state(T=200, p=1e4), mach=4)
    edge, gradient = edge_of(stream, 0.05)
    nusselt = flow.stagnation_heating(stream, 0.05, edge.T - 0.01) / (0.01 * edge.k)
    assert_close(
        nusselt, 0.763 * prandtl**0.4 * np.sqrt(edge.rho * gradient / edge.mu), 0.01
    )  # the power is a fit


@pytest.mark.parametrize(
    ("name", "p0", "T0", "mach"),
    [
        ("CF4:real", 17e6, 800, 6),
        ("C2F6:real", 15e6, 589, 5.35),
        ("Air:real", 3e6, 520, 6),
        ("N2", 1e8, 1500, 10),
        ("He", 7e6, 600, 18),
    ],
)
def test_fay_and_riddell(name, p0, T0, mach):
    stream = flow.expand(tg.gas(name).state(p=p0, T=T0), mach=mach)
    edge, gradient = edge_of(stream, 0.05)
    wall = edge.gas.state(T=300, p=edge.p)
    layer = (edge.rho * edge.mu) ** 0.4 * (wall.rho * wall.mu) ** 0.1 * np.sqrt(gradient)
    assert_close(
        flow.stagnation_heating(stream, 0.05, 300), 0.763 * wall.Pr**-0.6 * layer * (edge.h - wall.h), 0.03
    )


def test_heating_on_arrays_and_its_warnings():
    gas = tg.gas("CF4:real")
    stream = flow.expand(gas.state(p=17e6, T=800), mach=6)
    flux = flow.stagnation_heating(stream, [[0.01], [0.04]], [300, 1000])
    assert_close(flux[0], 2 * flux[1], 1e-9)
    assert flux[0, 0] > 0 > flux[0, 1]
    with pytest.warns(tg.RangeWarning, match="thin boundary layer"):
        flow.stagnation_heating(stream, 1e-4, 300)
    with pytest.warns(tg.RangeWarning, match="at the wall.*may condense"):
        flow.stagnation_heating(stream, 0.05, 121)
    with pytest.raises(tg.InputError, match=r"nose_radius = -1 m.*index 1"):
        flow.stagnation_heating(stream, [1, -1], 300)
    with pytest.raises(tg.MissingPropertyError, match="CO2:real"):
        flow.stagnation_heating(flow.Stream(tg.gas("CO2:report").state(T=250, p=100), 3000), 1, 300)


def test_the_perfect_gas_shock_tube():
    g1, g4 = 1.4, 5 / 3
    driven, driver = (
        tg.perfect_gas(g1, 0.028).state(T=295, p=1e4),
        tg.perfect_gas(g4, 0.004).state(T=400, p=[2e4, 5e6, 1e8]),
    )

    def driver_pressure(M):
        expansion = 1 - (g4 - 1) / (g1 + 1) * driven.a / driver.a[0] * (M - 1 / M)
        return 1e4 * (2 * g1 * M * M - g1 + 1) / (g1 + 1) * expansion ** (-2 * g4 / (g4 - 1))

    behind = flow.shock_tube(driver, driven)
    assert_close(
        behind.shock_speed / driven.a,
        [brentq(lambda M, p=p: driver_pressure(M) - p, 1, 11) for p in driver.p],
        1e-8,
    )
    expanded = flow.unsteady_expansion(flow.Stream(driver, 0), p=behind.state.p)
    assert_close(expanded.velocity, 2 * (driver.a - expanded.state.a) / (g4 - 1), 1e-9)
    assert_close(expanded.velocity, behind.velocity, 1e-8)
    with pytest.raises(tg.InputError, match="must be at least"):
        flow.shock_tube(driven, driver[0])


@out_of_range
def test_a_real_expansion_is_the_integral_of_dp_over_rho_a():
    start = tg.gas("Air:real").state(T=7000, p=1e8)
    line = start.gas.state(p=np.geomspace(1e8, 1e4, 4001), s=start.s)
    gain = -np.trapezoid(line.p / (line.rho * line.a), np.log(line.p))
    assert_close(flow.unsteady_expansion(flow.Stream(start, 500), p=1e4).velocity, 500 + gain, 1e-6)


@pytest.mark.parametrize(
    ("name", "rho", "speed", "radius", "expected"),
    [
        ("Air", 3e-4, 11000, 1, 285.8),
        ("Air:real", 3e-4, 14000, 1, 1951),
        ("Air:real", 8.57e-5, 11310, 0.9347, 73.0),
        ("Mars", 3e-4, 7000, 2, 17.61),
    ],
)
def test_radiative_heating_is_the_published_fits(name, rho, speed, radius, expected):
    stream = flow.Stream(tg.gas(name).state(T=250, rho=rho), speed)
    assert_close(flow.radiative_heating(stream, radius), 1e4 * expected, 1e-3)
    with pytest.warns(tg.RangeWarning, match="nose_radius = 30 m is outside"):
        flow.radiative_heating(stream, 30)


def test_a_nose_smaller_than_those_of_the_air_fit_warns():
    stream = flow.Stream(tg.gas("Air:real").state(T=250, rho=3e-4), 11000)
    flow.radiative_heating(stream, 0.2)
    with pytest.warns(tg.RangeWarning, match=r"nose_radius = 0\.1 m is outside 0\.2-10 m"):
        flow.radiative_heating(stream, 0.1)


def test_radiative_heating_is_for_air_and_mars_alone():
    with pytest.raises(tg.InputError, match="only for air"):
        flow.radiative_heating(flow.Stream(tg.gas("N2").state(T=250, rho=3e-4), 12000), 1)


@pytest.mark.parametrize(
    ("name", "slow", "fast", "message"),
    [
        ("Air:real", 9000, 14000, r"adds about 2e\+07.*radiative_heating"),
        ("N2", 9000, 12000, "adds about"),
        ("Mars", 5000, 8500, "Mars"),
        ("Ar", 2500, 7000, "may radiate"),
    ],
)
def test_stagnation_heating_warns_once_radiation_adds_a_tenth(name, slow, fast, message):
    state = tg.gas(name).state(T=250, rho=3e-4)
    assert flow.stagnation_heating(flow.Stream(state, slow), 1, 1000) > 0
    with pytest.warns(tg.RangeWarning, match=message):
        flow.stagnation_heating(flow.Stream(state, fast), 1, 1000)
