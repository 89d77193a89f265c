"""The reports' tunnel results, and peers."""

import CoolProp.CoolProp as coolprop
import nasa_cea
import numpy as np
import pytest
from scipy.optimize import brentq
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_coolprop as CP
from tunnelgas import flow


def c2f6_stream(newtons_per_cm2, T0, mach):
    return flow.expand(tg.gas("C2F6:report").state(p=1e4 * np.array(newtons_per_cm2), T=T0), mach=mach)


@out_of_range
def test_c2f6_density_ratios():
    stream = c2f6_stream([903, 1250, 1500, 1724], [505, 580, 589, 811], [5.4, 5.4, 5.35, 6])
    assert flow.density_ratio(stream).round(2).tolist() == [14.39, 15.01, 14.94, 17.72]
    hottest = stream[3]
    assert (round(hottest.state.T, 2), round(hottest.state.p, 2)) == (378.69, 49.17)
    assert round(flow.normal_shock(hottest).state.gamma / hottest.state.gamma, 3) == 0.985


@out_of_range
def test_c2f6_falls_to_its_critical_temperature():
    assert c2f6_stream(1378, [478, 588, 700], [3.8, 5.2, 6.4]).state.T.round(1).tolist() == [
        290.0,
        292.0,
        289.5,
    ]


def test_the_cf4_tunnel():
    stream = flow.expand(tg.gas("CF4:real").state(p=1724e4, T=811), mach=6)
    assert (round(stream.state.T, 2), round(stream.state.p, 1), round(stream.velocity, 1)) == (
        251.76,
        457.0,
        1004.6,
    )
    assert round(flow.density_ratio(stream), 2) == 12.54
    assert_close(flow.standoff(stream), 0.76 / 12.54, 5e-4)
    assert_close(flow.density_ratio_from_standoff(0.76 / 12.54), 12.54, 1e-12)
    assert_close(
        stream.unit_reynolds,
        457 / (94.475 * 251.76) * 1004.6 * (251.76 + 181.1) / (1.6112e-6 * 251.76**1.5),
        5e-4,
    )
    with pytest.warns(tg.RangeWarning, match="CF4:real"):
        ideal = flow.expand(tg.gas("CF4:report").state(p=1724e4, T=811), mach=6)
    assert round(1 - ideal.state.p / stream.state.p, 2) == 0.13


def test_freon_12_stays_a_gas_beyond_mach_3():
    h0, s0 = coolprop.PropsSI(["H", "S"], "T", 550 / 1.8, "P", 101325, "R12")
    dew = brentq(lambda T: coolprop.PropsSI("S", "T", T, "Q", 1, "R12") - s0, 150, 240)
    h, a = coolprop.PropsSI(["H", "A"], "T", dew, "Q", 1, "R12")
    expected = np.sqrt(2 * (h0 - h)) / a
    assert expected > 3
    for gas, tolerance in ((tg.gas("R12:report"), 0.01), (CP.gas("R12"), 1e-8)):
        assert_close(flow.saturation_mach(gas.state(T=550 / 1.8, p=101325)), expected, tolerance)


def test_the_margin_to_condensation():
    states = tg.gas("R12:real").state(T=400, p=[1e2, 1e6, 5e6])
    dew = [*coolprop.PropsSI("T", "P", [1e2, 1e6], "Q", 1, "R12"), coolprop.PropsSI("Tcrit", "R12")]
    assert_close(flow.condensation_margin(states), 400 - np.array(dew), 1e-5)
    with pytest.raises(tg.MissingPropertyError, match="no saturation curve"):
        flow.saturation_mach(tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5))


@pytest.mark.parametrize(
    ("name", "T0", "critical"), [("CF4:real", 240, 227.396), ("C2F6:report", 305, 293.11)]
)
@out_of_range
def test_a_dense_reservoir_turns_liquid_at_the_critical_temperature(name, T0, critical):
    reservoir = tg.gas(name).state(T=T0, p=12e6)
    assert_close(
        flow.expand(reservoir, mach=flow.saturation_mach(reservoir) * 0.999999).state.T, critical, 2e-5
    )


@pytest.mark.parametrize(
    ("velocities", "tolerance"),
    [
        ([*range(3000, 6001, 100), *range(6300, 9001, 100)], 0.005),
        ([6100, 6150, 6200], 0.006),  # where CO starts to dissociate, the two sets of data differ most
    ],
)
def test_co2_shocks_match_nasa_cea(velocities, tolerance):
    velocities = np.array(velocities, float)
    ahead = tg.gas("CO2:report").state(T=250, p=100)
    behind = flow.normal_shock(flow.Stream(ahead, velocity=velocities)).state
    assert_close(
        (behind.T, behind.p, behind.rho / ahead.rho), nasa_cea.shocks(250, 100, velocities), tolerance
    )


def test_relaxation_against_the_flow_time():
    stream = flow.Stream(tg.gas("R12:report").state(T=294, p=101325), mach=2)
    assert_close(flow.relaxation_ratio(stream, 0.00254), 2e-8 * stream.velocity / 0.00254, 1e-12)
    assert_close(flow.relaxation_time(tg.gas("C2F6:report").state(T=300, p=1013.25)), 2.7e-6, 1e-12)
    with pytest.raises(tg.MissingPropertyError, match="no relaxation time"):
        flow.relaxation_time(tg.gas("CF4:report").state(T=300, p=1e3))


def test_air_fraction_by_the_freon_reports_rules():
    x = np.array([0, 0.01, 0.3, 1])
    freon, air = (tg.gas(name).state(T=295, p=1e4) for name in ("R12:ideal", "Air:report"))
    R, cp = (x * light + (1 - x) * heavy for light, heavy in ((air.gas.R, freon.gas.R), (air.cp, freon.cp)))
    assert_close(
        flow.air_fraction(freon.gas, T=295, p=1e4, a=np.sqrt(cp / (cp - R) * R * 295)), x, 1e-9, 1e-10
    )


@pytest.mark.parametrize("make", [lambda: tg.gas("R12:report"), lambda: CP.gas("R134a")])
def test_air_fraction_inverts_a_real_mixture(make):
    a = tg.mixture({make(): 0.95, "Air:report": 0.05}, basis="mass").state(T=295, p=1e5).a
    assert_close(flow.air_fraction(make(), T=295, p=1e5, a=a), 0.05, 1e-9)


@out_of_range
def test_cone_and_corner_flows_keep_their_invariants_in_ionizing_co2():
    stream = flow.Stream(tg.gas("CO2:report").state(T=250, p=100), velocity=15000)
    cone = flow.cone_flow(stream, 0.9)
    behind = flow.oblique_shock(stream, angle=cone.angle)
    assert behind.deflection < 0.9 < cone.angle
    assert behind.state.mole_fractions["e-"] > 0.05
    assert_close((cone.total_enthalpy, cone.state.s), (stream.total_enthalpy, behind.state.s), 1e-9)

    turned = flow.prandtl_meyer(behind, 1.5)
    speeds = np.geomspace(behind.velocity, turned.velocity, 4001)
    along = behind.state.gas.state(h=behind.total_enthalpy - speeds**2 / 2, s=behind.state.s)
    assert_close(np.trapezoid(np.sqrt((speeds / along.a) ** 2 - 1), np.log(speeds)), 1.5, 1e-6)
