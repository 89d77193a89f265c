"""The one wall that a Nozzle fits to its points, against the curves from which the points were made."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow

PERFECT = tg.perfect_gas(1.4, 0.029).state(T=600, p=2e6)
THROAT, ARC, INLET_ANGLE = 0.02, 0.03, np.radians(40)


def contour(name):
    x, radius = np.loadtxt(Path(__file__).parent / "contours" / name, delimiter=",", skiprows=1).T / 1000
    return flow.Nozzle(x, 2 * radius)


def arc_and_cone(x, angle):
    on_arc = np.clip(x, -ARC * np.sin(INLET_ANGLE), ARC * np.sin(angle))
    beyond = np.maximum((x - on_arc) * np.tan(angle), (on_arc - x) * np.tan(INLET_ANGLE))
    return THROAT + ARC - np.sqrt(ARC**2 - on_arc**2) + beyond


@pytest.mark.parametrize("digits", [15, 7, 5])
@pytest.mark.parametrize(("on_arc", "on_line"), [(10, 1), (10, 2), (100, 1), (10, 30), (2000, 3000)])
def test_a_line_stays_straight_and_an_arc_round_however_few_their_points(on_arc, on_line, digits):
    angle = np.radians(10)
    arcs = ARC * np.sin(np.r_[np.linspace(-INLET_ANGLE, 0, on_arc), np.linspace(0, angle, on_arc)[1:]])
    x = np.r_[-0.06, arcs, np.linspace(arcs[-1], 0.6, on_line + 1)[1:]]
    nozzle, between = flow.Nozzle(x, 2 * arc_and_cone(x, angle).round(digits)), np.linspace(-0.06, 0.6, 3000)
    assert_close(nozzle.y_at(between), arc_and_cone(between, angle), 0, 2e-6 + 2 * 10.0**-digits)
    for spline in nozzle.splines():
        along, across = spline(np.linspace(spline.t[0], spline.t[-1], 500)).T
        assert_close(across, nozzle.y_at(along), 0, 1e-8)


def test_corners_stay_sharp_between_curves_and_between_lines():
    def wall(x):
        return 0.01 + np.where(x < 0, x * x, 0.1 * x + x * x) - 0.15 * np.maximum(x - 0.1, 0)

    x, between = np.linspace(-0.1, 0.2, 61), np.linspace(-0.1, 0.2, 999)
    nozzle = flow.Nozzle(x, 2 * wall(x), resolution=0)
    assert_close(nozzle.y_at(between), wall(between), 1e-6)
    assert len(nozzle.splines()) == 3
    x, y = [-0.05, -0.03, 0, 0.02, 0.1, 0.3], [0.03, 0.03, 0.01, 0.01, 0.03, 0.05]
    assert_close(
        flow.Nozzle.planar(x, 2 * np.array(y)).y_at(between[200:]), np.interp(between[200:], x, y), 1e-12
    )


def test_a_throat_between_two_points_is_found():
    x = np.linspace(-0.1, 0.4, 41) + 0.005
    nozzle = flow.Nozzle(x, 0.02 * np.hypot(1, x / 0.1))
    assert_close((nozzle.throat_x, nozzle.throat_diameter), (0, 0.02), 0, 1e-4)
    assert_close(nozzle.area_ratio, 1 + 4.05**2, 2e-4)  # The narrowest point is 2.5e-3 wider in area.


@pytest.mark.parametrize("step", [2e-4, 2.5e-5, 0.0254e-3, 0.0254 / 256, 1e-6])
def test_every_flow_has_the_same_rounding_and_the_same_throat(step):
    x = np.linspace(-0.15, 0.5, 400)
    nozzle = flow.Nozzle(x, 2 * step * np.round(0.03 * np.hypot(1, x / 0.2) / step))
    result = flow.nozzle_flow(PERFECT, nozzle)
    assert_close((nozzle.resolution, result.resolution), step, 1e-6)
    assert_close(
        result.mass_flow, flow.throat(PERFECT).mass_flux * np.pi / 4 * nozzle.throat_diameter**2, 1e-3
    )
    assert abs(nozzle.area_ratio / (1 + 2.5**2) - 1) < 3 * nozzle.uncertainty < 3 * step / 0.03


def test_a_stated_resolution_refits_the_wall_and_is_stored_with_it():
    x = np.linspace(0, 0.5, 200)
    nozzle = flow.Nozzle(x, 0.06 * np.hypot(1, x / 0.2))
    refitted = pickle.loads(pickle.dumps(flow.nozzle_flow(PERFECT, nozzle, resolution=1e-5))).nozzle
    assert_close((nozzle.resolution, refitted.resolution), (0, 1e-5), 1e-12)
    for bad in (-1, np.nan, 1):
        with pytest.raises(tg.InputError, match="`resolution`"):
            flow.nozzle_flow(PERFECT, nozzle, resolution=bad)


@pytest.mark.parametrize("inlet", [0, 0.1])
def test_cones_with_a_throat_of_50_mm_rounded_to_1_mm_are_right_and_none_is_refused(inlet):
    random = np.random.default_rng(41)
    for slope, count in zip(random.uniform(0.1, 0.5, 20), random.integers(200, 1000, 20), strict=True):
        x = np.union1d(np.linspace(-inlet, 0.2 / slope, count), 0)
        nozzle = flow.Nozzle(x, (0.05 + np.maximum(slope * x, -x)).round(3))
        assert_close(nozzle.area_ratio, 25, 3e-3)
        assert nozzle.uncertainty < 0.008


def test_points_scanned_at_random_places_give_the_plain_wall():
    random = np.random.default_rng(41)
    x = np.sort(random.uniform(-0.15, 0.5, 800))
    nozzle = flow.Nozzle(x, 0.06 * np.hypot(1, x / 0.2) + random.normal(0, 2e-5, len(x)))
    assert_close(nozzle.y_at(x), 0.03 * np.hypot(1, x / 0.2), 0, 1e-5)
    assert len(nozzle.splines()) == 1


def test_two_copies_of_a_joint_are_one_point():
    x = np.array([-0.02, -0.01, 1.2e-15, 3.1e-16, 0.01, 0.02, 0.02 + 1e-9, 0.03])
    assert len(flow.Nozzle(x, 0.02 * np.hypot(1, x / 0.05).round(6)).x) == 6


def test_a_few_points_with_few_digits_are_passed_over_and_named():
    with pytest.warns(tg.RangeWarning, match="far fewer digits: 51, 52, 53, 54,"):
        result = flow.nozzle_flow(PERFECT, contour("patched.csv"))
    assert_close(result.survey()[1].mach, 5, 1e-3)


def test_ten_points_to_an_arc_give_the_same_bell():
    coarse, fine = contour("bell-coarse.csv"), contour("bell.csv")
    assert_close(coarse.y_at(fine.x), fine.y, 5e-5)


@out_of_range
def test_a_planar_nozzle_has_the_diameter_of_its_area():
    nozzle = flow.Nozzle.planar([-0.05, 0, 0.5], [0.06, 0.02, 0.08], 0.3)
    assert_close(np.pi / 4 * nozzle.diameter**2, [0.018, 0.006, 0.024], 1e-12)
    assert_close(flow.nozzle_flow(PERFECT, nozzle).mass_flow, 0.006 * flow.throat(PERFECT).mass_flux, 1e-9)
    with pytest.raises(tg.InputError, match="must be on the contour"):
        nozzle.y_at([0, 0.6])


@pytest.mark.parametrize("count", [100, 200, 400])
@pytest.mark.parametrize("curvature", [0.05, 0.075])
def test_rounding_does_not_turn_a_round_throat_into_a_corner(curvature, count):
    """Two lines fit such points too, and meet in a throat that is up to 5 % too narrow."""
    angle, x = np.radians(10), np.linspace(-curvature / 2, 0.73, count)
    on_arc = np.minimum(x, curvature * np.sin(angle))
    y = 0.025 + curvature - np.sqrt(curvature**2 - on_arc**2) + (x - on_arc) * np.tan(angle)
    nozzle = flow.Nozzle(x, (2 * y).round(3))
    assert_close(nozzle.throat_diameter, 0.05, 3e-3)
    assert nozzle.uncertainty < 0.008
