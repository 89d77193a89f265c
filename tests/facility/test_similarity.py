"""Entry simulation and heavy-gas testing. The check values are those of a separate SciPy program."""

import re

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow

CF4, C2F6 = tg.gas("CF4:real"), tg.gas("C2F6:real")
MARS = tg.gas("Mars").state(T=200, p=20)


@pytest.mark.parametrize(
    ("gas", "air", "speed", "given", "expected"),
    [
        (CF4, tg.atmosphere(50e3), 5000, {"p0": 1e7}, (11.7204, 667.18, 1e7)),
        (C2F6, tg.atmosphere(60e3), 7500, {"p0": 1.5e7}, (16.7922, 623.92, 1.5e7)),
        (C2F6, MARS, 3000, {"unit_reynolds": 3e5}, (16.0195, 538.16, 9.9693e6)),
    ],
)
@out_of_range
def test_the_reservoir_that_matches_a_flight(gas, air, speed, given, expected):
    run = facility.match_entry(gas, flow.Stream(air, speed), mach=6, **given)
    assert_close((run.density_ratio, run.reservoir.T, run.reservoir.p), expected, 1e-4)
    assert min(abs(np.array(facility.entry_speeds(run.free_stream, air)) / speed - 1)) < 1e-6


def test_a_ratio_out_of_reach_gets_the_range_and_a_gas_that_reaches_it():
    with pytest.raises(
        tg.InputError, match=r"9.8[12]\d+ \(T0 = 46[56].* 13.5[23]\d+ \(T0 = 1100 K\); C2F6:real reaches"
    ):
        facility.match_entry(CF4, altitude=60e3, velocity=7500, mach=6, p0=1e7)
    with pytest.raises(
        tg.InputError, match=r"R134a.* has no reservoir whose flow stays a gas; CF4:real reaches"
    ):
        facility.match_entry(tg.gas("R134a"), altitude=50e3, velocity=5000, mach=6, p0=1e7)
    run = facility.match_entry(CF4, altitude=50e3, velocity=[5000, 7500, 100], mach=6, p0=1e7, errors="nan")
    assert [status[:5] for status in run.status] == ["ok", "error", "error"]


@pytest.mark.parametrize(
    ("speed", "given", "advised"),
    [
        (3800, {"p0": 1.5e7}, "C2F6:real reaches it at Mach 6.5"),
        (3000, {"unit_reynolds": 3e5}, "C2F6:real reaches it at Mach 6"),
    ],
)
def test_advice_works_with_no_warning_when_it_is_followed(speed, given, advised):
    flight = flow.Stream(MARS, speed)
    with pytest.raises(tg.InputError, match=f"{advised}$") as caught:
        facility.match_entry(CF4, flight, mach=6, **given)
    gas, mach = re.search(r"(\S+) reaches it at Mach (\S+)", str(caught.value)).groups()
    run = facility.match_entry(tg.gas(gas), flight, mach=float(mach), **given)
    assert run.status == "ok" and run.reservoir.T <= 1100
    assert_close((run.density_ratio, run.flight_density_ratio), [flow.density_ratio(flight)] * 2, 1e-6)


def test_no_gas_is_advised_that_needs_a_pressure_beyond_its_model():
    with pytest.raises(tg.InputError, match="no cold tunnel of our test gases reaches it"):
        facility.match_entry(CF4, flow.Stream(MARS, 6000), mach=6, unit_reynolds=3e6)


@out_of_range
def test_a_run_stands_for_up_to_four_speeds():
    cool, hot = (
        facility.tunnel(C2F6, p0=p0, T0=T0, mach=6).free_stream for p0, T0 in ((15e6, 589), (17.24e6, 811))
    )
    assert_close(facility.entry_speeds(cool, tg.atmosphere(60e3)), (7263.7, 9305.2, 12867.3, 17484.5), 1e-4)
    assert_close(facility.entry_speeds(hot, MARS), (3374.4, 6063.1, 6971.2, 10638.4), 1e-4)
    assert facility.entry_speeds(hot, tg.atmosphere(60e3)) == ()


def test_two_speeds_beside_a_peak_are_both_found():
    """Air's ratio at 60 km peaks at 3863 m/s, and these two lie within one step of the table."""
    air, gas = tg.atmosphere(60e3), tg.perfect_gas(1.1, 0.1)
    ratio = flow.density_ratio(flow.Stream(air, 3850))
    stream = flow.Stream(gas.state(T=300, p=1e3), mach=(2 * ratio / (2.1 - 0.1 * ratio)) ** 0.5)
    assert_close(facility.entry_speeds(stream, air)[:2], (3850, 3876), 1e-3)


@pytest.mark.parametrize(
    ("gas", "p0", "mach", "expected"),
    [
        (tg.perfect_gas(1.125, 0.12), 1e5, 0.8, (0.786389, 0.971295)),
        (tg.gas("R134a"), 1e5, 0.8, (0.784309, 0.967164)),
        (tg.gas("R12:real"), 1e5, 1.2, (1.220480, 0.948021)),
        (tg.gas("SF6"), 1e6, 0.7, (0.670287, 0.962324)),
    ],
)
def test_the_equivalent_in_air(gas, p0, mach, expected):
    run = facility.tunnel(gas, p0=p0, T0=300, mach=mach, equivalent_in_air=True)
    assert_close((run.air_mach, run.pressure_coefficient_factor), expected, 1e-5)


def test_air_is_its_own_equivalent_and_the_rule_warns_above_mach_1_4():
    stream = flow.Stream(tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5), mach=[0, 1, 2])
    with pytest.warns(tg.RangeWarning, match="holds to Mach 1.4"):
        same = flow.equivalent_in_air(stream)
    assert_close((same.mach, same.pressure_coefficient_factor), ([0, 1, 2], [1, 1, 1]), 1e-8)


@pytest.mark.parametrize(("name", "p0"), [("R134a", 39996.2), ("R12:real", 39448.2), ("SF6", 40355.1)])
def test_a_dynamic_pressure_finds_the_reservoir(name, p0):
    assert_close(facility.tunnel(tg.gas(name), T0=300, mach=0.8, dynamic_pressure=1e4).reservoir.p, p0, 1e-5)


@pytest.mark.parametrize("given", [{"p0": 2e7}, {"unit_reynolds": 1e6}])
def test_a_hot_tunnel_is_matched_at_finite_rates(given):
    flight = flow.Stream(tg.atmosphere(40e3), [1900, 3000])
    run = facility.match_entry("Air", flight, mach=7, **given, errors="nan")
    again = facility.tunnel("Air", p0=run.reservoir.p, T0=run.reservoir.T, mach=7, errors="nan")
    assert_close((run.density_ratio, again.density_ratio), [flow.density_ratio(flight)] * 2, 1e-4)
    assert run.nozzle_size.tolist() == ["assumed"] * 2 and run.Tv["N2"][1] > 2 * run.free_stream.state.T[1]
    in_equilibrium = facility.match_entry("Air", flight, mach=7, **given, finite_rate=False, errors="nan")
    assert run.reservoir.T[1] > 1.05 * in_equilibrium.reservoir.T[1]  # what freezes gives the stream no speed
