"""Drivers with throats, moving drivers, area changes and detonations."""

import cantera as ct
import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas import flow
from tunnelgas.flow._tubes import pushing_gas

AIR, HELIUM = tg.perfect_gas(1.4, 0.02896), tg.perfect_gas(5 / 3, 0.0040026)
DRIVER, DRIVEN = HELIUM.state(T=298.15, p=6e6), AIR.state(T=298.15, p=3e3)


@pytest.mark.parametrize(("throat", "speed"), [(None, 2040.58), (1, 2464.44), ((65 / 85) ** 2, 2244.83)])
def test_gdtks_drivers(throat, speed):
    assert_close(flow.shock_tube(DRIVER, DRIVEN, throat).shock_speed, speed, 5e-6)


def test_the_shock_grows_smoothly_with_the_driver_through_every_regime_of_the_throat():
    """Unchoked, with a shock that stands behind the throat, with one that is swept away, and with a fan."""
    driver = HELIUM.state(T=298.15, p=3e3 * np.geomspace(1.001, 1e5, 3000))
    incident = flow.shock_tube(driver, DRIVEN, 0.2)
    steps = np.diff(np.log(incident.shock_speed))
    assert 0 < steps.min() <= steps.max() < 2e-3
    pushing = pushing_gas(driver, incident, 0.2, "raise")
    assert_close(pushing.velocity, incident.velocity, 1e-6)
    loss = (pushing.state.s - driver.s) / HELIUM.R
    assert_close(loss[[0, -1]], 0, 0, 1e-9)
    standing = (loss > 1e-3) & (np.abs(pushing.total_enthalpy - driver.h) < 1e-3)
    assert standing.sum() > 100
    assert_close(pushing.mass_flux[standing], 0.2 * flow.throat(driver).mass_flux[standing], 1e-8)


def test_a_moving_driver():
    sonic = flow.throat(DRIVER)
    assert_close(flow.shock_tube(sonic, DRIVEN).shock_speed, 2464.44, 5e-6)
    # Gas that runs into its like at rest leaves both at half its speed.
    assert_close(flow.shock_tube(flow.Stream(DRIVEN, 1000), DRIVEN).velocity, 500, 1e-9)
    with pytest.raises(tg.InputError, match="wide driver at rest"):
        flow.shock_tube(sonic, DRIVEN, 1)
    with pytest.raises(tg.InputError, match="throat = 2 must be above 0 and at most 1"):
        flow.shock_tube(DRIVER, DRIVEN, 2)


@pytest.mark.parametrize("mach", [0.4, 3])
def test_an_area_change_keeps_its_side_of_mach_1(mach):
    def area(M):
        return ((1 + 0.2 * M**2) / 1.2) ** 3 / M

    ratio = np.array([0.8, 1, 5])
    changed = flow.area_change(flow.Stream(DRIVEN, mach=mach), ratio)
    assert_close(area(changed.mach), ratio * area(mach), 1e-9)
    assert np.all((changed.mach > 1) == (mach > 1))
    with pytest.raises(tg.InputError, match=f"{1 / area(mach):.4f}"[:-1]):
        flow.area_change(flow.Stream(DRIVEN, mach=mach), 0.1)


def test_an_unsteady_expansion_to_a_velocity():
    end = flow.unsteady_expansion(flow.Stream(DRIVEN, 100), velocity=900)
    assert_close(end.state.a, DRIVEN.a - 0.2 * 800, 1e-8)
    with pytest.raises(tg.InputError, match="out of reach above 18"):
        flow.unsteady_expansion(flow.Stream(DRIVEN, 100), velocity=1900)


def fresh_and_burnt(mechanism, moles):
    phase = ct.Solution(mechanism)
    phase.X = moles
    return tct.gas(phase).state(T=298.15, p=1e5), tct.gas(phase, equilibrium=True)


@pytest.mark.parametrize(
    ("mechanism", "moles", "speed", "reflected"),
    [
        ("h2o2.yaml", "H2:2,O2:1", 2836.26, 4618788),
        ("gri30.yaml", "H2:2,O2:1,N2:3.76", 1968.98, None),
        ("h2o2.yaml", "H2:0.3,O2:0.15,AR:0.55", 1865.86, 4427868),
    ],
)
@out_of_range
def test_the_shock_and_detonation_toolbox(mechanism, moles, speed, reflected):
    fresh, burnt = fresh_and_burnt(mechanism, moles)
    wave = flow.detonation(fresh, into=burnt)
    assert_close(wave.shock_speed, speed, 1e-5)
    assert_close(wave.shock_speed - wave.velocity, wave.state.a, 1e-8)
    if reflected:  # from a search of the Hugoniot in Cantera; the toolbox's are 0.26 % lower
        assert_close(flow.reflected_shock(wave).state.p, reflected, 1e-6)
    with pytest.raises(tg.InputError, match="detonation speed of") as caught:
        flow.moving_shock(fresh, 0.9 * speed, into=burnt)
    assert_close(float(str(caught.value).split()[-2]), speed, 1e-5)  # which is rounded up


def test_a_gas_that_does_not_burn_has_no_detonation():
    air = tg.gas("Air:real")
    with pytest.raises(tg.InputError, match="burn"):
        flow.detonation(air.state(T=300, p=1e5), into=air)


@out_of_range
def test_too_thin_a_wedge_names_the_least_deflection():
    fresh, burnt = fresh_and_burnt("h2o2.yaml", "H2:42,O2:21,N2:79")
    stream = flow.Stream(fresh, 3000)
    with pytest.raises(tg.InputError, match=r"deflection.* \(15\.29\d* deg"):
        flow.oblique_shock(stream, deflection=np.radians(10), into=burnt)
    normal = 3000 * np.sin(flow.oblique_shock(stream, deflection=np.radians(15.4), into=burnt).angle)
    assert 1 < normal / flow.detonation(fresh, into=burnt).shock_speed < 1.001
