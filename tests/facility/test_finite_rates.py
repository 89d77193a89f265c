"""Nozzles at finite rates, in whole facilities."""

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
    for inputs in ({"nozzle": nozzle}, *({name: x, **CONE} for name, x in targets.items())):
        run = facility.tunnel(AIR, p0=2e7, T0=6000, **inputs)
        assert_close(
            (run.free_stream.state.T, run.area_ratio, run.profile.T[-1]),
            (end.state.T, 100, end.state.T),
            2e-4,
        )
        assert_close(run.mass_flow, end.mass_flux * np.pi / 4 * 0.3**2, 1e-4)
    with pytest.raises(tg.InputError, match=f"not met in this nozzle; the nearest is {end.mach:.2f}"[:-1]):
        facility.tunnel(AIR, p0=2e7, T0=6000, nozzle=nozzle, mach=12)


@out_of_range
def test_arrays_and_tubes():
    run = facility.tunnel(AIR, p0=2e7, T0=[6000, -1, 6000], area_ratio=100, rate_factor=[1, 1, 1e6], **CONE)
    free = flow.expand(AIR.state(T=6000, p=2e7), area_ratio=100).state.T
    assert run.free_stream.state.T[0] < 0.9 * free and run.status[1].startswith("error")
    assert_close(run.free_stream.state.T[2], free, 0.002)
    tube = facility.shock_tube(AIR, T=300, p=125e3, velocity=2414, area_ratio=27, **CONE)
    assert_close(tube.free_stream.total_enthalpy, tube.reflected.h, 1e-5)


def test_an_equilibrium_nozzle_warns_where_freezing_matters():
    for gas, p0, T0, ratio in ((AIR, 35e6, 9000, 1600), (tg.gas("N2"), 138e6, 1800, 1500)):
        with pytest.warns(tg.RangeWarning, match="nozzle freezes.*`finite_rate`"):
            facility.tunnel(gas, p0=p0, T0=T0, area_ratio=ratio)
    assert facility.tunnel(AIR, p0=3e6, T0=520, mach=6).status == "ok"
    assert facility.tunnel(AIR, p0=1e7, T0=4000, mach=3, finite_rate=False).status == "ok"


def test_bad_input():
    with pytest.raises(tg.InputError, match="goes with `nozzle`, or"):
        facility.tunnel(AIR, p0=2e7, T0=6000, mach=6, finite_rate=True)
    with pytest.raises(tg.InputError, match="has no rates"):
        facility.tunnel(tg.gas("He"), p0=2e6, T0=600, mach=6, **CONE)
    with pytest.warns(tg.RangeWarning, match="no rates, so the nozzle is in equilibrium"):
        facility.tunnel(tg.gas("He"), p0=2e6, T0=600, nozzle=flow.Nozzle.conical(0.03, ANGLE, 10))
