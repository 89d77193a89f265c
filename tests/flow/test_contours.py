"""Relaxing flows through contours as drawings and surveys give them."""

import csv
import pickle
import runpy
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._base.caching import cached_property
from tunnelgas._gases import building

pytestmark = out_of_range
HERE = Path(__file__).parent
NITROGEN, AIR = tg.gas("N2").state(T=2500, p=2e6), tg.gas("Air").state(T=4000, p=2e7)


def points(name):
    """In m, from a file in mm."""
    return np.loadtxt(HERE / "contours" / name, delimiter=",", skiprows=1).T / 1000


def plain_wall(count):
    x = np.linspace(-0.15, 0.5, count)
    return x, 0.02 * np.hypot(1, x / 0.1)


def outcome(nozzle, reservoir=NITROGEN):
    """The exit's Mach number and temperature, and the mass flow."""
    run = flow.relaxing_expansion(reservoir, nozzle)
    throat_flux = run.stream(nozzle.throat_x).mass_flux
    return np.array([run.mach[-1], run.T[-1], throat_flux * np.pi / 4 * nozzle.throat_diameter**2])


def test_a_cone_rounded_to_a_millimetre_is_that_cone():
    x, diameter = points("rounded.csv")
    twin = outcome(flow.Nozzle([0, 1], [0.02, 0.26]))
    for places in (x, np.nextafter(x, 2)):
        assert_close(outcome(flow.Nozzle(places, diameter)), twin, 2e-3)


def test_a_noisy_wall_is_the_plain_wall_and_keeps_its_points():
    x, radius = points("noisy.csv")
    nozzle = pickle.loads(pickle.dumps(flow.Nozzle(x, 2 * radius)))
    assert_close(outcome(nozzle), outcome(flow.Nozzle(*plain_wall(131))), 5e-3)
    assert np.array_equal([nozzle.x, nozzle.y, nozzle.diameter], [x, radius, 2 * radius])


@pytest.mark.parametrize("count", [10_000, 100_000])
def test_a_fine_wall_is_the_plain_wall(count):
    x, diameter = plain_wall(count)
    nozzle = flow.Nozzle(x.round(6), 2 * (diameter / 2).round(6))
    assert_close(outcome(nozzle), outcome(flow.Nozzle(*plain_wall(131))), 2e-4)


def test_too_many_points_are_refused():
    with pytest.raises(tg.InputError, match="at most 100,000") as caught:
        flow.Nozzle(*plain_wall(100_001))
    assert (caught.value.argument, caught.value.value, caught.value.limit) == ("x", 100_001, 100_000)


def test_a_short_cylinder_is_nearly_no_cylinder():
    with_cylinder = outcome(flow.Nozzle(*points("cylindrical-throat.csv")), AIR)
    assert_close(with_cylinder[:2], outcome(flow.Nozzle([-0.03, 0, 0.5], [0.06, 0.02, 0.12]), AIR)[:2], 5e-3)


def test_a_long_cylinder_against_an_independent_shooting():
    """The figures are from the equations of tools/write_relaxing_flows.py, by bisection on the mass flux."""
    data = building.reacting("ideal", {"N2": 1.0}, ())
    molecules = tuple(species for species in data.thermo.species if species.name == "N2")
    reservoir = tg.gas(replace(data, thermo=replace(data.thermo, species=molecules))).state(T=2500, p=2e6)
    run = flow.relaxing_expansion(reservoir, flow.Nozzle([-0.03, 0, 0.02, 0.52], [0.06, 0.02, 0.02, 0.12]))
    found = run.stream(0).mass_flux, run.mach[1], *run.Tv["N2"][1:], run.T[-1]
    assert_close(found, [1563.0, 0.8806, 2433.8, 2317.6, 2281.2, 367.27], 5e-4)


@pytest.mark.parametrize(("name", "T0", "p0"), [("Air", 4000, 2e7), ("C2F6", 520, 4e6)])
def test_a_cylinder_at_fast_and_zero_rates_meets_the_isentropes(name, T0, p0):
    reservoir = tg.gas(name).state(T=T0, p=p0)
    nozzle = flow.Nozzle([-0.03, 0, 0.05, 0.3], [0.06, 0.02, 0.02, 0.05])
    for factor, start in ((1e6, reservoir), (0, reservoir.frozen(True))):
        end = flow.relaxing_expansion(reservoir, nozzle, rate_factor=factor, vibration="shared").stream()
        limit = flow.expand(start, area_ratio=nozzle.area_ratio)
        assert_close((end.state.T, end.mass_flux), (limit.state.T, limit.mass_flux), 1e-3)


def test_a_short_step_in_a_long_pipe_is_not_passed_over():
    """With no rates the flow is isentropic, however the area gets to its last value."""
    nozzle = flow.Nozzle([-0.03, 0, 0.1, 2.0, 2.001, 9], [0.06, 0.02, 0.06, 0.06, 0.07, 0.07])
    end = flow.relaxing_expansion(NITROGEN, nozzle, rate_factor=0).stream()
    assert_close(end.state.T, flow.expand(NITROGEN.frozen(True), area_ratio=3.5**2).state.T, 1e-4)


def random_wall(random):
    """The diameter as a function of x, and the x of its ends and corners."""
    throat, slope = random.uniform(0.01, 0.05), random.uniform(0.1, 0.5)
    end, cylinder = throat * random.uniform(2, 10) / slope, throat * random.uniform(0.1, 2)
    shape = random.choice(["cone", "hyperbola", "corner", "cylinder"])
    if shape == "hyperbola":
        return lambda x: np.hypot(throat, slope * x), [-throat / slope, 0, end]
    corners = {"cone": [0, end], "corner": [-2 * throat, 0, end], "cylinder": [-2 * throat, 0, cylinder, end]}
    past = cylinder * (shape == "cylinder")
    return lambda x: throat + np.maximum(np.maximum(slope * (x - past), -x), 0), corners[shape]


def test_seeded_contours_meet_their_smooth_twins_or_are_refused_with_the_cause():
    random, refusals = np.random.default_rng(32), []
    kinds = ["to 1 mm", "to 0.1 mm", "noisy", "coarse", "fine"] * 12
    for kind in kinds:
        wall, corners = random_wall(random)
        count = {"coarse": 20, "fine": 5000}.get(kind, int(10 ** random.uniform(2, 3.3)))
        x, smooth = (np.union1d(np.linspace(corners[0], corners[-1], n), corners) for n in (count, 150))
        diameter = {
            "to 1 mm": wall(x).round(3),
            "to 0.1 mm": wall(x).round(4),
            "noisy": wall(x) + random.normal(0, 0.003 * wall(0), len(x)),
            "fine": wall(x).round(6),
        }.get(kind, wall(x))
        try:
            found = outcome(flow.Nozzle(x, diameter))
        except tg.InputError as error:
            assert "so rounded or noisy" in str(error)
            refusals.append(kind)
        else:
            assert_close(found[:2], outcome(flow.Nozzle(smooth, wall(smooth)))[:2], 0.01)
    assert set(refusals) == {"to 1 mm"}
    assert len(refusals) < kinds.count("to 1 mm")


@pytest.mark.parametrize("noise", [0, 4e-5])
def test_a_real_second_throat_is_refused(noise):
    x, diameter = plain_wall(326)
    diameter += np.random.default_rng(0).normal(0, noise, len(x)) - 0.004 * np.exp(-(((x - 0.3) / 0.01) ** 2))
    with pytest.raises(tg.InputError, match=r"two throats: .* and point 22\d \(x = 0.(29|3)"):
        flow.Nozzle(x, diameter)


@pytest.mark.parametrize("height", [[3, 1, 3, 2, 3], [3, 2, 1, 1, 1], [3, 1, -1, 2, 3], [1, 2]])
def test_a_planar_nozzles_errors_speak_of_its_height(height):
    with pytest.raises(tg.InputError, match="height") as caught:
        flow.Nozzle.planar([0, 1, 2, 3, 4], height)
    assert caught.value.argument == "height"
    assert "diameter" not in str(caught.value)


def test_a_planar_wedge_is_straight_in_its_height():
    run = flow.relaxing_expansion(NITROGEN, flow.Nozzle.planar([-0.05, 0, 0.5], [0.06, 0.02, 0.2]))
    assert_close(run.stream(0).mass_flux / run.stream(0.25).mass_flux, 0.11 / 0.02, 1e-4)


def test_a_cached_property_waits_for_no_other_thread():
    """Whatever it could wait for, a forked child could wait for without end."""
    both_inside = threading.Barrier(2, timeout=20)

    class Model:
        @cached_property
        def place(self):
            return both_inside.wait()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(lambda model: model.place, [Model(), Model()])) == [0, 1]


def test_the_independent_program_gives_its_table(tmp_path):
    """Three of its quicker rows."""
    lines = [line for line in (HERE / "relaxing-flows.csv").read_text().splitlines() if line[0] != "#"]
    wanted = (
        "shock,N2 N,shared,300,133.3,6400 m/s,0,",
        "shock,N2 N,shared,300,133.3,6400 m/s,0.001,",
        "nozzle,N2,separate,1000,",
    )
    lines[1:] = [line for line in lines if line.startswith(wanted)]
    (table := tmp_path / "flows.csv").write_text("\n".join(lines))
    runpy.run_path(str(ROOT / "tools" / "write_relaxing_flows.py"))["main"](table)
    before, after = (
        [[float(row[name]) for name in ("T_out", "Tv_out", "p_out", "u_out")] for row in csv.DictReader(text)]
        for text in (lines, table.read_text().splitlines())
    )
    assert len(after) == len(wanted)
    assert_close(after, before, 5e-5)


def test_a_hidden_throat_is_reported_by_every_way_to_the_flow():
    reservoir, cone = tg.gas("N2").state(T=1500, p=5e6), flow.Nozzle.conical(0.0128, 0.12, 100)
    rounded = flow.Nozzle(cone.x, cone.diameter.round(3))
    tunnel = {"gas": reservoir.gas, "T0": 1500, "p0": 5e6, "nozzle": rounded}
    with pytest.raises(tg.InputError, match="uncertain by"):
        tg.facility.tunnel(**tunnel, nozzle_wall_T=600)
    with pytest.warns(tg.RangeWarning, match="uncertain by"):
        tg.facility.tunnel(**tunnel, finite_rate=False)
    wall = flow.design_nozzle(reservoir, mach=4, exit_height=0.3).nozzle
    with pytest.warns(tg.RangeWarning, match="uncertain by"):
        flow.nozzle_flow(reservoir, flow.Nozzle.planar(wall.x, 2 * wall.y.round(3)))


@out_of_range
@pytest.mark.parametrize("curvature", [0, 6])
@pytest.mark.parametrize("digits", [4, 5])
def test_a_rounded_wall_keeps_the_mass_flow_that_its_digits_allow(curvature, digits):
    reservoir = tg.gas("N2").state(T=1500, p=5e6)
    design = flow.design_nozzle(reservoir, mach=3, exit_diameter=0.1, throat_curvature=curvature)
    x, y = design.nozzle.x, design.nozzle.y
    found = flow.nozzle_flow(reservoir, flow.Nozzle(x, 2 * y.round(digits)))
    assert_close(found.mass_flow, design.mass_flow, 10.0**-digits / y.min() + 5e-4)
