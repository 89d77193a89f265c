"""How long tubes and tanks run. The check values are closed forms, or those of a separate SciPy program."""

import pickle

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import facility

AIR, HELIUM, N2 = tg.gas("Air:real"), tg.gas("He"), tg.gas("N2")
PERFECT, PERFECT_DRIVER = tg.perfect_gas(1.4, 0.02896), tg.perfect_gas(5 / 3, 0.0040026).state(T=300, p=5e6)
TANK = {"T": 300, "p": 2e7, "volume": 10, "throat_diameter": 0.05, "until": 5e6}


def test_each_wave_that_can_end_the_test():
    fills = PERFECT.state(T=300, p=[1e4, 2e5, 65145.8, 65145.8])
    run = facility.shock_tube(fills, driver=PERFECT_DRIVER, length=10, driver_length=[3, 3, 3, 10])
    assert_close(1e3 * run.test_time, (1.492, 2.07904, 3.53508, 16.9186), 1e-5)
    assert pickle.loads(pickle.dumps(run)).to_dict()["test_time_limit"].tolist() == [
        "contact",
        "head",
        "head",
        "tail",
    ]


def slug_by_integration(run, length, diameter):
    """The turbulent layer's momentum balance, marched in time."""
    gas2, u, w = run.incident.state, run.incident.velocity, run.shock_speed - run.incident.velocity
    star = gas2.gas.state(p=gas2.p, h=(gas2.h + run.driven.h) / 2 + 0.098 * u**2)
    friction = 0.148 / diameter * star.rho / gas2.rho * u**2 * (star.rho * u**2 / (w * star.mu)) ** -0.2
    times = (0, length / run.shock_speed)
    return solve_ivp(lambda t, slug: w - friction * slug**0.8 / (w + 2 * u / 9), times, [0], rtol=1e-9).y[
        0, -1
    ]


def test_the_boundary_layer_and_drainage():
    tube = {"T": 295, "length": 10, "driver_length": 3}
    bore = {"diameter": 0.076, "throat_diameter": 0.025}
    dense = facility.shock_tube(AIR, p=128544, driver=HELIUM.state(T=295, p=1e7), **tube, **bore)
    mass = dense.incident.state.rho * slug_by_integration(dense, 10, 0.076)
    drainage = mass * (0.076 / 0.025) ** 2 / tg.flow.throat(dense.reflected).mass_flux
    assert_close((dense.test_time, dense.drainage_time), (3.27389e-3, drainage), 1e-4)
    thin = [
        facility.shock_tube(AIR, p=100, driver=HELIUM.state(T=295, p=1e6), **tube, **more)
        for more in (bore, {})
    ]
    assert_close([run.test_time for run in thin], (0.224791e-3, 0.775859e-3), 1e-4)
    measured = facility.shock_tube(AIR, T=295, p=128544, velocity=dense.shock_speed, length=10, **bore)
    assert (measured.test_time_limit, measured.test_time) == ("drainage", pytest.approx(drainage, rel=1e-4))


def test_three_shots_in_a_turbulent_tube():
    shots = {"T": [292.05, 291.75, 292.25], "p": [2026.5, 2026.5, 1999.84], "mach": [2.4, 2.518914, 2.409616]}
    run = facility.shock_tube(
        N2, **shots, driver=N2, driver_T=292, length=9.73, diameter=0.1143, errors="nan"
    )
    assert_close(1e3 * run.test_time, (3.44, 3.04, 3.40), 2e-3)


def test_the_test_time_passes_smoothly_from_a_laminar_layer_to_a_turbulent_one():
    tube = {"T": 295, "mach": 4, "length": 10, "diameter": 0.076, "throat_diameter": 0.025}
    times = facility.shock_tube(AIR, p=np.geomspace(10, 1e4, 300), **tube).drainage_time
    assert np.abs(np.diff(np.log(times))).max() < 0.03


def test_a_driver_whose_fan_overtakes_the_shock_is_refused_in_the_chart_too():
    shot = {"T": 300, "p": 5e4, "driver": HELIUM, "driver_T": 2000, "driver_p": 5e7, "length": 10}
    for work in (facility.shock_tube, lambda gas, **inputs: lab.chart("x-t", gas, **inputs)):
        with pytest.raises(tg.InputError, match=r"catches the shock at 8.925 m.* at least 1.121 m") as caught:
            work(AIR, **shot, driver_length=1)
    assert_close(caught.value.limit, 10 / 8.9246, 1e-4)
    assert facility.shock_tube(AIR, **shot, driver_length=1.121).test_time < 1e-6


def test_the_fill_that_tailors_a_driver():
    driver = HELIUM.state(T=295, p=1e7)
    runs = [facility.tailored(gas, driver, T=295) for gas in (AIR, tg.gas("CO2:real"))]
    assert_close([run.driven.p for run in runs], (128544, 37731.3), 1e-5)
    assert_close(facility.tailored(PERFECT, PERFECT_DRIVER, T=[300, 300]).driven.p, 65145.8, 1e-6)
    with pytest.raises(tg.InputError, match=r"no fill of N2.* heat the driver"):
        facility.tailored(N2, N2.state(T=295, p=1e7), T=295)
    assert_close(facility.tailored(N2, N2.state(T=900, p=1e7), T=295).tailoring_ratio, 1, 1e-6)
    with pytest.warns(tg.RangeWarning, match="no limit to the test time is known without `driver_length`"):
        assert np.isnan(facility.tailored(PERFECT, PERFECT_DRIVER, T=300, length=10).test_time)


@pytest.mark.parametrize(
    ("inputs", "by_coolprop", "perfect"),
    [
        ({}, 22.1749, 27.2958),
        ({"process": "isothermal"}, 31.6836, 34.5550),
        ({"p0": 4e6}, 56.2931, 72.2076),
        ({"p0": 4e6, "process": "isothermal"}, 83.4779, 93.4730),
    ],
)
def test_a_tank_of_nitrogen(inputs, by_coolprop, perfect):
    times = [
        facility.blowdown(gas, **TANK, **inputs).run_time for gas in (N2, tg.perfect_gas(1.4, 0.0280134))
    ]
    assert_close(times, (by_coolprop, perfect), 5e-5)


def test_a_heater_holds_the_reservoir_and_the_mass_flow():
    tank = {"T": 295, "p": 3e7, "volume": 1, "throat_diameter": 0.0105, "until": 17.24e6, "p0": 17.24e6}
    run = facility.blowdown("CF4", **tank, T0=811, discharge_coefficient=[1, 0.9])
    expected = [(3.3208, 3.3208 * 0.9), (36.155, 36.155 / 0.9), (1.8487e6, 1.8487e6 * 0.9)]
    assert_close((run.mass_flow, run.run_time, run.heater_power), expected, 1e-4)
    assert_close(run.mass_used, run.mass_flow * run.run_time, 1e-7)
    with pytest.raises(tg.InputError, match="`T0` goes with `p0`"):
        facility.blowdown("CF4", **tank | {"p0": None}, T0=811)


def test_many_tanks_are_worked_in_pieces_that_keep_their_places():
    until = np.linspace(5e6, 1.9e7, 4500)
    until[4400] = 3e7
    run = facility.blowdown(PERFECT, **TANK | {"until": until}, process="isothermal", errors="nan")
    assert np.flatnonzero(np.isnan(run.run_time)).tolist() == [4400]
    assert_close(run.run_time[:4400] / np.log(2e7 / until[:4400]), run.run_time[0] / np.log(4), 1e-9)


def test_a_tank_may_not_cool_until_it_is_liquid():
    tank = {"T": 300, "p": 5e6, "volume": 1, "throat_diameter": 0.01, "p0": 2e5, "T0": 400}
    with pytest.raises(tg.InputError, match="cannot stay a gas in the tank") as caught:
        facility.blowdown("CO2", **tank, until=2e6)
    end = facility.blowdown("CO2", **tank, until=caught.value.limit).end
    assert 0 < tg.flow.condensation_margin(end) < 1


def test_an_isothermal_perfect_tank_decays_exponentially():
    run = facility.blowdown(PERFECT, **TANK | {"until": [5e6, 3e7]}, process="isothermal", errors="nan")
    rate = np.pi / 4 * 0.05**2 / 10 * (1.4 * PERFECT.R * 300) ** 0.5 / 1.2**3
    assert_close((run.p[0], run.mass[0] * PERFECT.R * 30), [2e7 * np.exp(-rate * run.t[0])] * 2, 1e-8)
    assert np.isnan(run.t[1]).all() and "`until` = 3e+07 Pa must be below" in run.status[1]


@out_of_range
def test_a_tank_says_where_its_limits_bite():
    with pytest.warns(tg.RangeWarning, match="choked.*exhausts below"):
        facility.blowdown(N2, **TANK | {"p": 3e5, "until": 1.5e5})
    with pytest.warns(tg.RangeWarning, match="to empty evenly.* sound needs 0.005"):
        facility.blowdown(N2, **TANK | {"throat_diameter": 5})
    with pytest.warns(tg.RangeWarning, match="may condense"):
        facility.blowdown(tg.gas("CO2:real"), **TANK | {"p": 3e6, "until": 1.5e6})
    with pytest.raises(tg.InputError, match=r"cannot stay a gas.* raise `until`") as caught:
        facility.blowdown(tg.gas("CO2:real"), **TANK | {"p": 3e6, "until": 1e5})
    assert (
        facility.blowdown(
            tg.gas("CO2:real"), **TANK | {"p": 3e6, "until": caught.value.limit}, errors="nan"
        ).run_time
        > 0
    )
    with pytest.raises(tg.InputError, match=r"`p0` = 6e.06 Pa must be at most `until`"):
        facility.blowdown(N2, **TANK, p0=6e6)


def test_a_ludwieg_tube():
    sizes = {"length": 20, "diameter": 0.2, "throat_diameter": 0.08}
    run = facility.ludwieg(N2.state(T=500, p=1e7), **sizes, mach=5)
    assert_close((run.run_time, run.reservoir.p, run.reservoir.T), (80.398e-3, 8.78567e6, 481.859), 1e-5)
    assert_close((run.free_stream.mach, run.mass_flow), (5, run.tube.mass_flux * np.pi / 100), 1e-7)
    with pytest.raises(tg.InputError, match=r"`mach` = 0.5 must be 1 or more"):
        facility.ludwieg(N2.state(T=500, p=1e7), **sizes, mach=0.5)
    nose = {"nose_radius": 0.05, "wall_T": 300, "errors": "nan"}
    fluxes = facility.ludwieg(N2.state(T=500, p=1e7), **sizes, mach=[0.5, 5], **nose).heat_flux
    assert np.isnan(fluxes).tolist() == [True, False]
    with pytest.raises(tg.InputError, match=r"must be below the tube's 0.05 m"):
        facility.ludwieg(N2.state(T=500, p=1e7), **sizes | {"diameter": 0.05})
