"""Nozzles at finite rates, in whole facilities."""

import pickle

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow

AIR, ANGLE = tg.gas("Air:real"), np.radians(7)
CONE = {"finite_rate": True, "throat_diameter": 0.03, "half_angle": ANGLE}


@out_of_range
def test_every_target_finds_the_same_place_as_the_nozzle_alone():
    nozzle = flow.Nozzle.conical(0.03, ANGLE, 100)
    end = flow.relaxing_expansion(AIR.state(T=6000, p=2e7), nozzle).stream()
    targets = {
        "area_ratio": 100,
        "mach": end.mach,
        "p": end.state.p,
        "pitot": flow.pitot_pressure(end, into=AIR),
    }
    for inputs in (
        {"nozzle": nozzle, "nozzle_wall_T": None},
        *({name: x, **CONE} for name, x in targets.items()),
    ):
        run = facility.tunnel(AIR, p0=2e7, T0=6000, **inputs)
        assert_close(
            (run.free_stream.state.T, run.area_ratio, run.profile.T[-1]),
            (end.state.T, 100, end.state.T),
            2e-4,
        )
        assert_close(run.mass_flow, end.mass_flux * np.pi / 4 * 0.3**2, 1e-4)
    with pytest.raises(tg.InputError, match=f"not met in this nozzle; the nearest is {end.mach:.2f}"[:-1]):
        facility.tunnel(AIR, p0=2e7, T0=6000, nozzle=nozzle, nozzle_wall_T=None, mach=12)


@out_of_range
def test_arrays_and_tubes():
    run = facility.tunnel(AIR, p0=2e7, T0=[6000, -1, 6000], area_ratio=100, rate_factor=[1, 1, 1e6], **CONE)
    free = flow.expand(AIR.state(T=6000, p=2e7), area_ratio=100).state.T
    assert run.free_stream.state.T[0] < 0.9 * free and run.status[1].startswith("error")
    assert_close(run.free_stream.state.T[2], free, 0.002)
    tube = facility.shock_tube(AIR, T=300, p=125e3, velocity=2414, area_ratio=27, **CONE)
    assert_close(tube.free_stream.total_enthalpy, tube.reflected.h, 1e-5)


@pytest.mark.parametrize(
    ("inputs", "in_equilibrium", "typical", "small"),
    [
        ({"p0": 35e6, "T0": 9000, "area_ratio": 1600}, 2399.6, 992.2, 855.2),
        ({"p0": 20e6, "T0": 3000, "mach": 6}, 453.7, 414.7, 409.5),
        ({"p0": 10e6, "T0": 1000, "mach": 10}, 49.88, 48.36, 48.25),
    ],
)
@out_of_range
def test_a_hot_nozzle_freezes_by_default(inputs, in_equilibrium, typical, small):
    """The figures are those of 0.4, whose integrator was SciPy's, when it was asked for each cone."""
    runs = [
        facility.tunnel("Air", **inputs, **more)
        for more in ({"finite_rate": False}, {}, {"throat_diameter": 0.01})
    ]
    assert_close([run.free_stream.state.T for run in runs], [in_equilibrium, typical, small], 2e-4)
    sizes = [(run.throat_diameter, run.half_angle, run.nozzle_size) for run in runs[1:]]
    assert sizes == [(0.025, ANGLE, "assumed"), (0.01, ANGLE, "angle assumed")]
    assert (
        "assumed" in repr(runs[1])
        and not hasattr(runs[1], "mass_flow")
        and not hasattr(runs[0], "half_angle")
    )


@out_of_range
def test_every_machine_with_a_throat_freezes_as_the_tunnel_does():
    tube = facility.shock_tube("Air", T=300, p=5e4, velocity=2500, nozzle_mach=6)
    ludwieg = facility.ludwieg("N2", T=1500, p=1e7, length=20, diameter=0.2, throat_diameter=0.05, mach=6)
    for run, rest in ((tube, tube.reflected), (ludwieg, ludwieg.reservoir)):
        cone = flow.Nozzle.conical(run.throat_diameter, ANGLE, run.area_ratio)
        assert_close(run.free_stream.state.T, flow.relaxing_expansion(rest, cone).T[-1], 2e-5)
        assert run.free_stream.state.T < 0.97 * flow.expand(rest, mach=6).state.T


@pytest.mark.parametrize(
    ("gas", "inputs"),
    [
        ("Air", {"p0": 3e6, "T0": 500, "mach": 6}),
        ("Air", {"p0": 1e7, "T0": 4000, "mach": 0.8}),
        ("Air", {"p0": 1e7, "T0": 4000, "mach": 3, "finite_rate": False}),
        ("Air", {"altitude": 3e4, "mach": 3}),
        ("C2F6", {"p0": 15e6, "T0": 589, "mach": 6}),
        ("CO2", {"p0": 2e7, "T0": 700, "mach": 2}),
        (tg.mixture({"CF4": 0.9, "Air": 0.1}, basis="mass"), {"p0": 17e6, "T0": 811, "mach": 6}),
    ],
)
def test_a_nozzle_that_does_not_freeze_stays_in_equilibrium_and_is_quiet(gas, inputs):
    run = facility.tunnel(gas, **inputs)
    assert run.status == "ok" and not hasattr(run, "Tv")
    assert_close(run.free_stream.state.s, run.reservoir.s, 1e-9)


@pytest.mark.parametrize(("gas", "coldest"), [("Air", 400), ("N2", 400), ("CO2", 450), ("C2F6", 450)])
@out_of_range
def test_what_stays_in_equilibrium_is_within_2_percent_of_its_finite_rates(gas, coldest):
    random = np.random.default_rng(40)
    p0, T0, ratio = np.exp(random.uniform(*np.log([[1e2, coldest, 1.1], [1e7, 1100, 15]]), (60, 3))).T
    chosen, asked = (
        facility.tunnel(gas, p0=p0, T0=T0, area_ratio=ratio, finite_rate=x) for x in (None, True)
    )
    assert 0 < np.isnan(chosen.half_angle).sum() < 60
    assert_close(chosen.free_stream.state.T, asked.free_stream.state.T, 0.02)


@out_of_range
def test_every_condition_that_equilibrium_solves_is_solved_at_finite_rates():
    grid = {"p0": [[[1e5]], [[1e7]]], "T0": [[1500], [3000], [6000], [10000]], "mach": [1.02, 3, 10]}
    for gas in ("Air", "N2", "CO2"):
        run = facility.tunnel(gas, **grid)
        assert np.isfinite([run.half_angle, run.pitot.p]).all()
        assert_close(run.free_stream.mach, np.broadcast_to(grid["mach"], run.shape), 1e-8)


@out_of_range
def test_an_array_is_its_conditions_one_by_one_whichever_freeze():
    T0, article = [500, 3000, -1, 600], {"cone": 0.2, "nose_radius": 0.05, "wall_T": 300}
    run = pickle.loads(pickle.dumps(facility.tunnel("Air", p0=3e6, T0=T0, mach=6, **article)))
    table = run.to_dict()
    for i in (0, 1, 3):
        for name, value in facility.tunnel("Air", p0=3e6, T0=T0[i], mach=6, **article).to_dict().items():
            if value.dtype == float and name in table:  # which lacks the species that have no rates
                np.testing.assert_allclose(table[name][i], value[0], 2e-5, 1e-9, err_msg=name)
    assert [profile is None for profile in run.profile] == [True, False, True, True]
    assert run.nozzle_size.tolist() == ["", "assumed", "", ""]
    assert run.Tv["N2"][0] == run.free_stream.state.T[0]


@out_of_range
def test_searches_meet_their_targets_at_finite_rates():
    run = facility.tunnel("Air", T0=[500, 3000], mach=6, unit_reynolds=3e6)
    assert_close(run.free_stream.unit_reynolds, 3e6, 1e-5)
    again = facility.tunnel("Air", T0=[500, 3000], mach=6, p0=run.reservoir.p)
    assert_close(again.free_stream.state.T, run.free_stream.state.T, 1e-6)
    dry, wet = (facility.tunnel("N2", p0=1e8, T0="coldest", mach=14, finite_rate=x) for x in (None, False))
    assert 0 < dry.condensation_margin < 0.01 and dry.reservoir.T > 1.05 * wet.reservoir.T


def test_uncertainties_at_finite_rates_are_those_of_a_wide_difference():
    run = facility.uncertainty(facility.tunnel, "Air", spreads={"T0": 1}, p0=2e7, T0=3000, mach=6)
    T = facility.tunnel("Air", p0=2e7, T0=[2980, 3020], mach=6).free_stream.state.T
    assert_close(run.uncertainty.free_stream.T, (T[1] - T[0]) / 40, 5e-3)


def test_a_nozzle_that_cannot_follow_its_rates_says_so():
    with pytest.warns(tg.RangeWarning, match="nozzle freezes.*has no rates"):
        facility.tunnel("Titan", p0=1e7, T0=5000, area_ratio=100)
    with pytest.warns(tg.RangeWarning, match="in equilibrium, which may be too warm.*no gas state"):
        facility.tunnel("CO2", p0=1e5, T0=400, area_ratio=30)  # which would condense


def test_bad_input():
    with pytest.raises(tg.InputError, match="`half_angle` does not go with `frozen`"):
        facility.tunnel(AIR, p0=2e7, T0=6000, mach=6, half_angle=0.1, frozen=True)
    with pytest.raises(tg.InputError, match="has no rates"):
        facility.tunnel(tg.gas("He"), p0=2e6, T0=600, mach=6, **CONE)
    with pytest.warns(tg.RangeWarning, match="no rates, so the nozzle is in equilibrium"):
        facility.tunnel(tg.gas("He"), p0=2e6, T0=600, nozzle=flow.Nozzle.conical(0.03, ANGLE, 10))


@out_of_range
def test_a_nozzle_against_a_back_pressure_freezes_too():
    nozzle = {"p0": 35e6, "T0": 9000, "area_ratio": 1600}
    back = [100, 600, 1500, 2e5]  # The exit has 415 Pa, and would have 884 Pa in equilibrium.
    run, free = (facility.back_pressure("Air", **nozzle, p=back, finite_rate=x) for x in (None, False))
    assert run.regime.tolist() == ["underexpanded", "overexpanded", "separated", "shock"]
    assert free.regime.tolist() == ["underexpanded", "underexpanded", "overexpanded", "shock"]
    np.testing.assert_allclose(run.exit.state.T, [992.2, 992.2, np.nan, free.exit.state.T[3]], 2e-4)
