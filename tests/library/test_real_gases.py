"""The :real models, beside CoolProp."""

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from support import assert_close, out_of_range

import tunnelgas as tg

both_names = pytest.mark.parametrize(("name", "theirs"), [("CF4", "R14"), ("C2F6", "R116"), ("R12", "R12")])


def whole_range(gas, count=4000):
    random = np.random.default_rng(0)
    T, p = random.uniform(*gas.T_range, count), 10 ** random.uniform(2, np.log10(5e7), count)
    stable = p < gas._dew_pressure(T)
    return gas.state(T=T[stable], p=p[stable])


@both_names
@out_of_range
def test_z_is_coolprops(name, theirs):
    states = whole_range(tg.gas(f"{name}:real"))
    assert_close(states.Z, PropsSI("Z", "T|gas", states.T, "Dmass", states.rho, theirs), 1e-5)


def test_cf4_tends_to_the_reports_gas():
    T = np.linspace(120, 1000, 30)
    real, ideal = (tg.gas(name).state(T=T, p=1e-3) for name in ("CF4:real", "CF4:report"))
    for name in ("rho", "h", "u", "s", "cp", "cv", "a", "Z", "mu", "k", "Pr"):
        assert_close(getattr(real, name), getattr(ideal, name), 1e-7)


@both_names
@out_of_range
def test_transport_is_positive_and_smooth(name, theirs):
    gas = tg.gas(f"{name}:real")
    states = whole_range(gas)
    assert min(states.mu.min(), states.k.min()) > 0
    T_critical = PropsSI("Tcrit", theirs)
    isotherm = gas.state(
        T=1.05 * T_critical, rho=np.linspace(1, gas.state(T=1.05 * T_critical, p=4.9e7).rho, 4000)
    )
    isochore = gas.state(T=np.linspace(1.01 * T_critical, 1100, 4000), rho=100)
    for line in (isotherm, isochore):
        for values in (line.mu, line.k):
            assert np.abs(np.diff(np.log(values), 2)).max() < 1e-5  # a step of 0.001 % would show


@pytest.mark.parametrize(
    ("name", "theirs", "T_range"),
    [("CF4", "R14", (150, 520)), ("C2F6", "R116", (200, 425)), ("R12", "R12", (250, 525))],
)
def test_dilute_transport_is_within_10_percent_of_coolprop(name, theirs, T_range):
    T = np.linspace(*T_range, 40)
    states = tg.gas(f"{name}:real").state(T=T, p=2e4)
    peer = PropsSI(["V", "L"], "T", T, "P", 2e4, theirs)
    sound = np.isfinite(peer).all(axis=1)  # its corresponding-states solver fails here and there
    assert sound.mean() > 0.7
    assert_close(np.transpose([states.mu, states.k])[sound], peer[sound], 0.1)


@both_names
@out_of_range
def test_flashes_converge_near_the_critical_point_and_the_dew_line(name, theirs):
    gas = tg.gas(f"{name}:real")
    T_critical, rho_critical = PropsSI("Tcrit", theirs), PropsSI("rhocrit", theirs)
    near = gas.state(
        T=T_critical * (1 + np.geomspace(1e-5, 0.05, 15))[:, None],
        rho=rho_critical * np.linspace(0.5, 1.5, 21),
    )
    T = T_critical - np.geomspace(0.02, T_critical - PropsSI("Tmin", theirs), 80)
    dew = gas.state(T=T, p=(1 - 1e-5) * gas.saturation_pressure(T))
    saturation = dew.rho / PropsSI("D", "T", T, "Q", 1, theirs)
    assert np.all((saturation > 0.98) & (saturation < 1.00001))
    for states in (near, dew):
        for pair in ("T p", "T s", "p rho", "p h", "p s", "p u", "rho h", "rho s", "rho u", "h s", "u s"):
            again = gas.state(**{key: getattr(states, key) for key in pair.split()})
            assert_close(
                (again.T, again.rho), (states.T, states.rho), 1e-9 if states is dew or pair != "T p" else 1e-8
            )


@pytest.mark.parametrize("name", ["C2F6:report", "R12:report", "C2F6:real", "R12:real"])
@out_of_range
def test_a_deeply_supersaturated_vapour_is_found_from_h_and_s(name):
    gas = tg.gas(name)
    states = gas.state(T=np.linspace(120, 290, 60)[:, None], rho=np.geomspace(1e-3, 150, 60), errors="nan")
    states = states[
        states.p < 1000 * gas._dew_pressure(np.nan_to_num(states.T.ravel(), nan=1)).reshape(states.shape)
    ]
    assert_close(gas.state(h=states.h, s=states.s).T, states.T, 1e-9)


@out_of_range
@pytest.mark.parametrize(("name", "T", "p"), [("SF6", 330, [8e6, 13e6]), ("R134a", 390, [1e7, 3e7])])
def test_conductivity_stays_sound_beside_its_critical_peak(name, T, p):
    from CoolProp.CoolProp import PropsSI

    assert_close(tg.gas(name).state(T=T, p=p).k, PropsSI("L", "T", T, "P", p, name), 0.25)
