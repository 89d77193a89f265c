"""Limits that a user meets in a facility say so, and their advice can be followed."""

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow

AIR, N2 = tg.gas("Air:real"), tg.gas("N2")
NOZZLE = flow.Nozzle.conical(0.02, 0.12, 100)
CONE = {"finite_rate": True, "throat_diameter": 0.02, "half_angle": 0.12}


@pytest.mark.parametrize(("name", "T0"), [("O2", 6000), ("H2", 5000), ("H2O", 4000), ("Ar", 14000)])
def test_a_gas_without_rates_warns_of_freezing_and_its_advice_works(name, T0):
    inputs = {"gas": tg.gas(name), "p0": 2e7 if name != "Ar" else 1e5, "T0": T0, "area_ratio": 100}
    with pytest.warns(tg.RangeWarning, match="nozzle freezes.*no rates.*`frozen`"):
        free = facility.tunnel(**inputs)
    frozen = facility.tunnel(**inputs, frozen=True, errors="nan")
    assert frozen.free_stream.state.T < 0.9 * free.free_stream.state.T


def test_a_flight_is_duplicated_at_finite_rates():
    with pytest.warns(
        tg.RangeWarning, match="`finite_rate` finds where, given .* `throat_diameter` and `half_angle`"
    ):
        free = facility.tunnel(AIR, altitude=40e3, mach=12)
    run = facility.tunnel(AIR, altitude=40e3, mach=12, **CONE)
    assert_close((run.free_stream.mach, run.h0, run.reservoir.p), (12, free.h0, free.reservoir.p), 1e-4)
    assert run.Tv["N2"] > 5 * run.free_stream.state.T


@pytest.mark.parametrize("limit", [{"frozen": True}, {"finite_rate": False}])
def test_a_target_beyond_the_contours_exit_warns(limit):
    with pytest.warns(tg.RangeWarning, match="area ratio of 400, beyond the exit of the `nozzle`, at 100"):
        facility.tunnel(AIR, p0=1e7, T0=4000, nozzle=NOZZLE, nozzle_wall_T=None, area_ratio=400, **limit)
    assert (
        facility.tunnel(
            AIR, p0=1e7, T0=4000, nozzle=NOZZLE, nozzle_wall_T=None, area_ratio=90, **limit
        ).status
        == "ok"
    )


def test_a_finite_rate_result_has_each_molecules_tv():
    run = facility.tunnel(
        N2, p0=2e6, T0=[2500, 3000], nozzle=NOZZLE, nozzle_wall_T=None, area_ratio=100.2
    )  # its nominal ratio
    alone = flow.relaxing_expansion(N2.state(T=3000, p=2e6), NOZZLE).Tv["N2"][-1]
    assert_close((run.Tv["N2"][1], run.to_dict()["Tv_N2"][1]), alone, 1e-6)
    assert "Tv_N2" in repr(run) and not hasattr(facility.tunnel(N2, p0=2e6, T0=600, mach=2), "Tv")


def test_the_target_of_an_ignition_experiment_is_the_unburnt_state():
    mixture = tg.mixture({"H2": 0.02, "O2": 0.01, "Ar": 0.97}, basis="mole", reacting=True)
    run = facility.shock_tube_for(mixture, T=295, reflected_T=1800, reflected_p=2e5)
    assert_close(
        (run.driven.p, run.shock_speed, run.reflected.mole_fractions["H2"]), (5167, 892.5, 0.02), 1e-3
    )


@out_of_range
def test_the_coldest_reservoir_at_low_reynolds_numbers():
    mach, reynolds = np.array([6, 5, 6, 3]), np.array([1e5, 2e5, 1e4, 1e7])
    run = facility.tunnel(tg.gas("CF4:real"), T0="coldest", mach=mach, unit_reynolds=reynolds)
    assert_close(run.reservoir.T[:2], (371.11, 311.16), 3e-5)
    assert_close((flow.saturation_mach(run.reservoir), run.free_stream.unit_reynolds), (mach, reynolds), 1e-5)


def test_spreads_broadcast_like_any_input():
    gas = tg.perfect_gas(1.4, 0.029)
    run = facility.uncertainty(facility.tunnel, gas, spreads={"T0": [[1], [2]]}, p0=1e6, T0=600, mach=[2, 3])
    assert_close(run.uncertainty.free_stream.T, [[1 / 1.8, 1 / 2.8], [2 / 1.8, 2 / 2.8]], 1e-6)


def test_a_fitted_driver_says_from_what_to_what():
    with pytest.warns(UserWarning, match=r"`driver` was fitted .* from 1e\+07 Pa and 295 K to") as caught:
        run = facility.shock_tube(N2, T=295, p=1e4, velocity=2500, driver=tg.gas("He").state(T=295, p=1e7))
    assert f"to {run.driver.p:.4g} Pa" in str(caught[0].message) and "fitted" in run.status
