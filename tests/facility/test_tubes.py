"""Shock tubes, expansion tubes and detonations, against PITOT and perfect-gas theory."""

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow

PERFECT, HELIUM, AIR = tg.perfect_gas(1.4, 0.02896), tg.perfect_gas(5 / 3, 0.0040026), tg.gas("Air:real")
ROOM = 298.15


def x2_driver(p=27.9e6, T=2700):
    parts = {HELIUM: 0.8, tg.perfect_gas(5 / 3, 0.039948): 0.2}
    return tg.mixture(parts, basis="mole").state(T=T, p=p)


def test_pitot3s_perfect_gases():
    driven, accelerator, driver = (
        PERFECT.state(T=ROOM, p=3e3),
        PERFECT.state(T=ROOM, p=10),
        HELIUM.state(T=ROOM, p=6e6),
    )
    run = facility.expansion_tube(driven, accelerator, driver=driver, throat=1, length=5.167)
    test = run.free_stream
    found = (
        run.shock_speed,
        run.second_shock_speed,
        test.state.p,
        test.state.T,
        test.velocity,
        run.pitot.p,
        run.test_time,
    )
    assert_close(found, [2464.44, 5467.18, 2908.2, 995.33, 4537.7, 194.1e3, 184.42e-6], 3e-4)
    assert run.status == "ok"


@out_of_range
def test_pitots_printed_case():
    run = facility.expansion_tube(
        AIR.state(T=ROOM, p=3e3),
        AIR.state(T=ROOM, p=10),
        driver=x2_driver(),
        throat=1,
        interface="shock",
        area_ratio=5.64,
        length=5.167,
        finite_rate=False,
    )
    assert_close(
        (run.shock_speed, run.second_shock_speed, run.free_stream.velocity), [4237.22, 8507.48, 8672.2], 2e-4
    )
    assert_close(
        (run.incident.state.p, run.incident.state.T, run.shocked_accelerator.state.p),
        [569620, 4820.6, 7999.4],
        1e-3,
    )
    assert_close(
        (run.test_gas.state.T, run.free_stream.state.T, run.test_time), [2674.1, 2013.0, 76.73e-6], 2e-3
    )
    assert_close((run.test_gas.state.p, run.free_stream.state.p, run.pitot.p), [4536.8, 577.07, 73e3], 0.015)


def test_a_measured_speed_at_any_stage_gives_the_same_tube():
    fills = {
        "T": ROOM,
        "p": 3e3,
        "accelerator_T": ROOM,
        "accelerator_p": 10,
        "secondary": HELIUM.state(T=ROOM, p=1e5),
    }
    driver = {"driver": x2_driver(), "throat": 1}
    run = facility.expansion_tube(PERFECT, PERFECT, **fills, **driver)
    assert_close(
        run.shock_speed,
        flow.shock_tube(flow.shock_tube(x2_driver(), fills["secondary"], 1), run.driven).shock_speed,
        1e-9,
    )
    for measured in (
        {"secondary_velocity": run.secondary_shock_speed},
        {"secondary_velocity": run.secondary_shock_speed, **driver},
        {"velocity": run.shock_speed, "second_velocity": run.second_shock_speed, **driver},
    ):
        again = facility.expansion_tube(PERFECT, PERFECT, **fills, **measured)
        assert_close(
            (again.test_gas.state.p, again.test_gas.velocity),
            (run.test_gas.state.p, run.test_gas.velocity),
            1e-6,
        )


@pytest.mark.filterwarnings("ignore:the `driver` was fitted")
def test_a_free_piston_from_its_burst_pressure_or_its_compression_and_fitted_to_a_shot():
    tube = {"driven": PERFECT.state(T=ROOM, p=3e3), "driver": HELIUM.state(T=300, p=1e5), "throat": 1}
    run = facility.shock_tube(**tube, compression_ratio=27)
    assert_close((run.driver.T, run.driver.p), (2700, 243e5), 1e-9)
    assert_close(facility.shock_tube(**tube, burst_p=243e5).shock_speed, run.shock_speed, 1e-9)
    assert_close(facility.shock_tube(**tube, velocity=run.shock_speed).compression_ratio, 27, 1e-7)
    slower = facility.shock_tube(**tube, burst_p=243e5, velocity=0.9 * run.shock_speed)
    assert_close((slower.driver.p, slower.driver.T), (243e5, 300 * slower.compression_ratio ** (2 / 3)), 1e-9)
    assert_close(flow.shock_tube(slower.driver, slower.driven, 1).shock_speed, 0.9 * run.shock_speed, 1e-7)


def test_a_shock_that_no_driver_reaches_names_the_nearest():
    """An endless pressure ratio gives u2 = 2 a4/(gamma4 - 1)."""
    driven, a4 = PERFECT.state(T=ROOM, p=3e3), PERFECT.state(T=300, p=1e5).a
    limit = 0.6 * 5 * a4 + np.hypot(0.6 * 5 * a4, driven.a)
    with pytest.raises(tg.InputError, match=r"the nearest is .* m/s; heat it") as error:
        facility.shock_tube(driven, velocity=3000, driver=PERFECT, driver_T=300)
    assert 0.9 < float(str(error.value).split("nearest is ")[1].split()[0]) / limit < 1


def test_the_equilibrium_interface_and_the_driver_that_tailors_it():
    tube = {"driven": PERFECT.state(T=ROOM, p=1e4), "driver": HELIUM, "interface": "equilibrium"}
    run = facility.shock_tube(**tube, driver_T=ROOM, mach=[5, 3.4])
    assert_close([run.reflected.p, run.interface.p], [[1.914e6, 727.8e3], [4.904e6, 724.9e3]], 3e-4)
    assert_close(run.interface.T[0], 4650, 3e-4)
    tailored = facility.shock_tube(**tube, driver_T=ROOM, tailored=True)
    assert_close(tailored.shock_mach, 3.41, 2e-3)  # the textbook figure for cold helium on air
    assert_close((tailored.interface.p, tailored.tailoring_ratio), (tailored.reflected.p, 1), 1e-6)
    assert_close(facility.shock_tube(**tube, mach=tailored.shock_mach, tailored=True).driver.T, ROOM, 1e-6)


def test_the_fill_for_a_reflected_state():
    co2 = tg.gas("CO2:real")
    run = facility.shock_tube_for(co2, T=295, reflected_T=1100, reflected_p=2e7)
    assert_close((run.driven.p * 760 / 101325, run.shock_speed), (1640, 920.9), 6e-4)
    assert_close((run.reflected.T, run.reflected.p), (1100, 2e7), 1e-7)
    with pytest.raises(tg.InputError, match=r"`reflected_T` = 250 K is out of reach; the nearest is 295"):
        facility.shock_tube_for(co2, T=295, reflected_T=250, reflected_p=2e7)
    with pytest.raises(
        tg.InputError, match=r"`reflected_p` = 1e\+09 Pa is out of reach; the nearest is .* Pa, with `p` = "
    ):
        facility.shock_tube_for(co2, T=295, reflected_T=400, reflected_p=1e9)


@out_of_range
def test_a_detonation_and_its_two_drivers():
    mixture = tg.mixture({"CO": 2 / 3, "O2": 1 / 3}, basis="mole", reacting=True)
    run = facility.detonation(mixture, T=ROOM, p=1e5)
    assert run.driven.gas is mixture.unburnt
    assert_close(run.driven.mole_fractions["CO"], 2 / 3, 1e-12)
    assert run.von_neumann.state.p > 1.7 * run.incident.state.p > 3.4 * run.at_rest.p
    assert_close(
        flow.unsteady_expansion(flow.Stream(run.incident.state, 0), run.at_rest.p).velocity,
        run.incident.velocity,
        1e-7,
    )
    driven = AIR.state(T=ROOM, p=1e4)
    for mode, driver in (("forward", run.incident), ("backward", run.at_rest)):
        tube = facility.shock_tube(driven, driver=mixture, driver_T=ROOM, driver_p=1e5, detonation=mode)
        assert_close(tube.shock_speed, flow.shock_tube(driver, driven).shock_speed, 1e-9)


def test_measured_speeds_that_no_one_shot_can_have_warn():
    air = tg.gas("Air:real")
    shot = {"T": 296, "p": 3e3, "accelerator_T": 296, "accelerator_p": 20, "velocity": 4e3}
    with pytest.warns(tg.RangeWarning, match="`second_velocity` does not fit"):
        status = facility.expansion_tube(air, air, **shot, second_velocity=[7.8e3, 12e3]).status
    assert ["does not fit" in words for words in status] == [False, True]


@out_of_range
def test_an_expansion_tunnels_nozzle_runs_between_the_frozen_flow_and_equilibrium():
    shot = {
        "T": 298,
        "p": 3e3,
        "accelerator_T": 298,
        "accelerator_p": 100,
        "velocity": 4e3,
        "area_ratio": 5.64,
    }
    run, settled = (facility.expansion_tube("Air", "Air", **shot, finite_rate=own) for own in (None, False))
    inlet = flow.Stream(run.test_gas.state.frozen(vibration=True), run.test_gas.velocity)
    frozen = flow.area_change(inlet, 5.64).state.T
    assert 1.01 * frozen < run.free_stream.state.T < 0.95 * settled.free_stream.state.T
    assert (run.diameter, run.nozzle_size) == (0.085, "assumed") and run.Tv["N2"] > run.free_stream.state.T
    assert_close(run.free_stream.mass_flux * 5.64, run.test_gas.mass_flux, 1e-5)
    limits = facility.expansion_tube("Air", "Air", **shot, diameter=[1e-9, 1e7])
    assert_close(limits.free_stream.state.T, (frozen, settled.free_stream.state.T), 2e-3)
    # Only the cone's length counts.
    steeper = facility.expansion_tube(
        "Air", "Air", **shot, diameter=0.17, half_angle=np.arctan(2 * np.tan(run.half_angle))
    )
    assert_close(steeper.free_stream.state.T, run.free_stream.state.T, 1e-6)


@pytest.mark.filterwarnings("ignore::tunnelgas.RangeWarning")
def test_an_expansion_tunnels_nozzle_is_the_end_of_a_cone_that_has_a_throat():
    """The test gas is dense, so a cone that starts at its reservoir is in equilibrium as far as the bore."""
    shot = {"T": 298, "p": 3e4, "accelerator_T": 298, "accelerator_p": 3e3, "velocity": 4e3}
    run = facility.expansion_tube("Air", "Air", **shot, area_ratio=500)
    rest = flow.stagnation(run.test_gas)
    at_bore = flow.throat(rest).mass_flux / run.test_gas.mass_flux
    cone = {"throat_diameter": run.diameter / np.sqrt(at_bore), "half_angle": run.half_angle}
    whole = facility.tunnel("Air", p0=rest.p, T0=rest.T, area_ratio=500 * at_bore, **cone)
    assert_close(run.free_stream.state.T, whole.free_stream.state.T, 2e-3)
