"""Tunnels, from the test that is wanted."""

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow

N2, AIR = tg.gas("N2"), tg.gas("Air:real")


def test_the_reservoir_for_a_reynolds_number():
    """In a perfect gas, it is proportional to p0."""
    air = tg.gas("Air:report")
    known = flow.expand(air.state(p=2e6, T=900), mach=6)
    run = facility.tunnel(air, T0=900, mach=6, unit_reynolds=[known.unit_reynolds, known.unit_reynolds / 2])
    assert_close(run.reservoir.p, [2e6, 1e6], 1e-7)
    with pytest.raises(
        tg.InputError, match=r"`unit_reynolds` = 1e\+12 1/m is out of reach; the nearest is .* with `p0` ="
    ):
        facility.tunnel(N2, T0=500, mach=6, unit_reynolds=1e12)


@pytest.mark.parametrize("given", [{"p0": 5e6}, {"unit_reynolds": 1e7}])
@pytest.mark.parametrize(("name", "mach"), [("N2", 8), ("CF4:real", 6), ("CO2:real", 7)])
@out_of_range
def test_the_coldest_reservoir_just_saturates(name, mach, given):
    gas = tg.gas(name)
    run = facility.tunnel(gas, T0="coldest", mach=mach, finite_rate=False, **given)
    assert_close(gas.saturation_pressure(run.free_stream.state.T), run.free_stream.state.p, 1e-4)
    assert_close(flow.saturation_mach(run.reservoir), mach, 1e-5)
    assert "saturation pressure," not in run.status
    assert_close(run.reservoir.p if "p0" in given else run.free_stream.unit_reynolds, *given.values(), 1e-7)


@out_of_range
def test_a_flight_is_duplicated():
    run = facility.tunnel(AIR, altitude=30e3, mach=7, throat_diameter=0.02)
    assert_close((run.free_stream.state.T, run.free_stream.state.p), (226.509, 1197.03), 1e-5)
    again = facility.tunnel(AIR, altitude=30e3, velocity=run.free_stream.velocity)
    assert_close(again.reservoir.p, run.reservoir.p, 1e-8)
    assert_close(run.flight_speed**2 / 2, run.free_stream.velocity**2 / 2 - 1003.5 * (298.15 - 226.509), 1e-4)
    assert_close(run.mass_flow, run.free_stream.mass_flux * run.area_ratio * np.pi * 1e-4, 1e-9)
    with pytest.raises(tg.InputError, match=r"`velocity` = 20000 m/s is out of reach; the nearest is \d+"):
        facility.tunnel(AIR, altitude=10e3, velocity=2e4)
    with pytest.raises(tg.InputError, match="cannot duplicate"):
        facility.tunnel(tg.gas("CF4:report"), altitude=10e3, mach=3)


def test_total_enthalpy_counts_from_room_temperature():
    gas = tg.perfect_gas(1.4, 0.029)
    run = facility.tunnel(gas, p0=1e6, h0=1e6, mach=5)
    assert_close(
        (run.reservoir.T, run.h0, run.flight_speed),
        (298.15 + 1e6 / (3.5 * gas.R), 1e6, 2e6**0.5),
        1e-9,
    )
    assert_close(facility.tunnel(tg.gas("CO2:real"), p0=1e3, h0=0, mach=0.1).reservoir.T, 298.15, 1e-4)
