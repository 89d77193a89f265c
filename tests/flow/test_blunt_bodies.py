"""The shock layer on a blunt body, against a separate program, published figures, exact limits and SU2."""

import csv
import math
import os
import shutil
import warnings
from pathlib import Path

import numpy as np
import pytest
import su2_capsule
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._base.errors import ReasonLog, quietly
from tunnelgas.flow import Body, blunt_body
from tunnelgas.flow.blunt_bodies import _case, _residual, _solving
from tunnelgas_lab.charts import shock_layer
from tunnelgas_lab.charts.style import Scale

IS_SLOW = bool(os.environ.get("TUNNELGAS_SLOW_TESTS"))
slow = pytest.mark.skipif(not IS_SLOW, reason="TUNNELGAS_SLOW_TESTS is not set")
CAPSULE, SPHERE = Body.sphere_cone(math.radians(70), 0.5, 1, 0.05), Body.sphere(1)
LINES = Path(__file__).with_name("blunt-bodies.csv").read_text(encoding="utf-8").splitlines()
COMPUTED = list(csv.DictReader(line for line in LINES if not line.startswith("#")))


def perfect(mach, gamma=1.4):
    return flow.Stream(tg.perfect_gas(gamma, 0.029).state(T=250, p=1e3), mach=mach)


def from_reservoir(gas, T, p, mach):
    return flow.expand(tg.gas(gas).state(T=T, p=p), mach=mach)


def stream_of(row):
    gas, T, p, pace = row["gas"], float(row["T_K"]), float(row["p_Pa"]), float(row["mach_or_speed"])
    if row["given"] == "mach":
        return perfect(pace, float(gas))
    if row["given"] == "speed":
        return flow.Stream(tg.gas(gas).state(T=T, p=p), pace)
    return from_reservoir(gas, T, p, pace)


@out_of_range
@pytest.mark.parametrize(
    "row", COMPUTED, ids=lambda row: f"{row['gas']}-{row['mach_or_speed']}-{row['body']}"
)
def test_it_meets_a_separate_program(row):
    size, stream, is_heated = 0.2, stream_of(row), row["given"] != "mach"
    body = Body(
        nose_radius=size * float(row["nose_radius"] or 1),
        base_radius=size,
        shoulder_radius=size * float(row["shoulder_radius"] or 0),
        half_angle=math.radians(float(row["half_angle_deg"])) if row["body"] == "cone" else None,
        planar=row["planar"] == "1",
    )
    layer = blunt_body(stream, body, 300 if is_heated else None)
    found = {
        "density_ratio": (layer.density_ratio, 0.001),
        "standoff": (layer.standoff / size, 0.003),
        "drag": (layer.drag_coefficient, 0.002),
        "gradient": (layer.velocity_gradient * size / stream.velocity, 0.007),
        "sonic_wall_s": (np.interp(layer.wall_sonic_point[1], layer.r, layer.s) / size, 0.005),
        "sonic_shock_r": (layer.shock_sonic_point[1] / size, 0.005),
        "shock_x_at_r1": (np.interp(size, layer.shock_r, layer.shock_x) / size, 0.005),
    }
    for r in (25, 50, 75, 90):
        found[f"p_r{r}"] = (np.interp(r / 100, layer.r / size, layer.p) / layer.pitot_pressure, 0.008)
    for r in (50, 90) if is_heated else ():
        found[f"q_r{r}"] = (np.interp(r / 100, layer.r / size, layer.heat_flux) / layer.nose_heat_flux, 0.006)
    for name, (value, tolerance) in found.items():
        assert value == pytest.approx(float(row[name]), rel=tolerance), name
    miss = abs(layer.velocity_gradient - float(row["gradient"]) * stream.velocity / size)
    assert miss < layer.velocity_gradient_error + 0.002 * layer.velocity_gradient


def test_a_sphere_and_a_cylinder_meet_published_figures():
    spheres = blunt_body(perfect([3, 6]), SPHERE)
    assert_close(spheres.standoff, [0.213, 0.148], 0.01)  # Van Dyke and Gordon, NASA TR R-1
    assert_close(spheres.drag_coefficient, 0.901 - 0.462 / np.array([3, 6]) ** 2, 0.02)  # Clark's fit
    fit = 0.386 * math.exp(4.67 / 6**2)  # Ambrosio and Wortman's
    assert_close(blunt_body(perfect(6), Body.cylinder(1)).standoff, fit, 0.02)


def test_it_meets_the_c2f6_reports_standoffs():
    streams = from_reservoir("C2F6", [505, 580, 589], [9.03e6, 12.5e6, 15e6], [5.4, 5.4, 5.35])
    misses = blunt_body(streams, SPHERE).standoff / [0.0543, 0.0543, 0.0507] - 1
    assert (abs(misses) < [0.04, 0.04, 0.07]).all()


@out_of_range
def test_matched_c2f6_has_the_drag_of_flight_on_mars_and_air_does_not():
    flight = blunt_body(flow.Stream(tg.gas("Mars").state(T=190, p=100), 3000), CAPSULE)
    heavy, air = (
        blunt_body(from_reservoir(*run, 6), CAPSULE) for run in (("C2F6", 487.7, 1e7), ("Air", 500, 3e6))
    )
    assert_close([layer.drag_coefficient for layer in (flight, heavy, air)], [1.717, 1.716, 1.511], 5e-4)
    assert_close(heavy.standoff, flight.standoff, 0.005)


@pytest.mark.parametrize("degrees", [20, 45])
def test_far_from_a_small_nose_the_pressure_is_a_sharp_cones(degrees):
    stream, angle = from_reservoir("CF4", 700, 1e7, 6), math.radians(degrees)
    layer = blunt_body(stream, Body.sphere_cone(angle, 0.02, 1))
    assert_close(layer.p[-3], flow.cone_flow(stream, angle).state.p, 5e-4)


def test_the_mach_field_joins_the_wall_the_shock_and_the_sonic_line():
    stream = perfect(4)
    layer = blunt_body(stream, Body.sphere(0.1))
    x, r, mach = layer.mach_field()
    assert_close(np.hypot(x[0] - 0.1, r[0]), 0.1, 1e-12)
    assert_close([x[-1], r[-1]], [layer.shock_x, layer.shock_r], 1e-12)
    angles = np.arctan2(np.gradient(r[-1]), np.gradient(x[-1]))[1:-1]
    assert_close(mach[-1, 1:-1], flow.oblique_shock(stream, angle=angles).mach, 0.005)
    pitot = flow.stagnation(flow.normal_shock(stream))
    along_wall = flow.expand(pitot, p=np.interp(r[0, 5:-1], layer.r, layer.p))
    assert_close(mach[0, 5:-1], along_wall.mach, 0.01)
    assert_close(layer.sonic_line.T[[0, -1]], [layer.wall_sonic_point, layer.shock_sonic_point], 1e-12)
    from_nearest = np.hypot(*(layer.sonic_line[:, :, None] - np.reshape([x, r], (2, 1, -1))))
    assert_close(mach.flat[from_nearest.argmin(axis=1)], 1, 0.03)


@pytest.mark.parametrize(("body", "factor"), [(Body.sphere(0.1), 0.763), (Body.cylinder(0.1), 0.570)])
def test_the_noses_heating_is_that_of_sibulkin_and_squire(body, factor):
    """Their formulas hold where the wall is nearly as hot as the gas."""
    stream = flow.Stream(tg.gas("Ar").state(T=200, p=1e4), mach=3)
    edge = flow.stagnation(flow.normal_shock(stream))
    layer = blunt_body(stream, body, edge.T - 10)
    expected = factor * edge.Pr**-0.6 * np.sqrt(edge.rho * edge.mu * layer.velocity_gradient) * edge.cp * 10
    assert_close(layer.nose_heat_flux, expected, 0.015)


@out_of_range
def test_a_frozen_stream_may_recombine_behind_its_shock():
    air = tg.gas("Air")
    stream = flow.expand(flow.throat(air.state(T=7000, p=2e7)).state.frozen(), mach=8)
    frozen, reacting = (blunt_body(stream, SPHERE, 300, into=into) for into in (None, air))
    assert_close(reacting.pitot_pressure, flow.pitot_pressure(stream, into=air), 1e-9)
    assert_close([layer.standoff * layer.density_ratio for layer in (frozen, reacting)], 0.8, 0.03)
    inert = blunt_body(stream, SPHERE, 300, into=air, catalytic=False)
    assert inert.nose_heat_flux < 0.8 * reacting.nose_heat_flux


def random_stream(random):
    def among(low, high):
        return math.exp(random.uniform(math.log(low), math.log(high)))

    name = random.choice(["perfect", "perfect", "Air", "CO2", "Mars", "N2", "He", "CF4", "C2F6", "R12"])
    if name == "perfect":
        return perfect(among(1.5, 30), 1 + among(0.08, 0.67))
    gas = tg.gas(name)
    stream = flow.Stream(
        gas.state(T=among(200, 300), p=among(10, 1e4)), mach=among(1.5, 30 if gas.reacts else 7)
    )
    return flow.Stream(stream.state.frozen(), stream.velocity) if stream.mach < 12 < among(1, 30) else stream


def random_body(random):
    size, shoulder = 10 ** random.uniform(-2, 0.5), 10 ** random.uniform(-2.3, -0.5)
    cone = Body.sphere_cone(
        math.radians(random.uniform(7, 80)), random.uniform(0.1, 1) * size, size, shoulder * size
    )
    segment = Body.segment(size / random.uniform(0, 1), size, shoulder * size)
    return random.choice([Body.sphere(size), Body.cylinder(size), segment, segment, cone, cone, cone, cone])


@out_of_range
@pytest.mark.parametrize("seed", range(200 if IS_SLOW else 12))
def test_any_gas_mach_number_and_body_converge(seed):
    random = np.random.default_rng(seed)
    stream, body = random_stream(random), random_body(random)
    layer = blunt_body(stream, body)
    assert abs(layer.mass_flow_error) < 0.004
    assert abs(layer.stagnation_pressure_error) < 0.001
    assert_close(layer.pitot_pressure, flow.pitot_pressure(stream), 1e-8)
    assert 0 < layer.drag_coefficient < (layer.pitot_pressure - stream.state.p) / stream.dynamic_pressure
    assert (np.diff(layer.shock_r) > 0).all()
    assert 0 < layer.wall_sonic_point[1] < body.base_radius


@slow
@pytest.mark.skipif(not shutil.which("SU2_CFD"), reason="SU2 is not installed")
def test_su2_finds_the_same_capsule():
    layer = blunt_body(perfect(6), CAPSULE)
    x, r, p = su2_capsule.solved(layer, *su2_capsule.FINE)
    assert_close(su2_capsule.drag_coefficient(layer, r, p), layer.drag_coefficient, 0.005)
    places = [0.25, 0.5, 0.75, 0.9]  # SU2's shock is disturbed beside the axis.
    assert_close(np.interp(places, r[0], p[0]), np.interp(places, layer.r, layer.p), 0.01)
    for column in (24, 36, 48):
        jump = np.argmin(np.diff(p[:, column]))
        ours = np.interp(r[jump : jump + 2, column].mean(), layer.shock_r, layer.shock_x)
        assert abs(x[jump : jump + 2, column].mean() - ours) < 1.5 * (x[0, column] - x[1, column])


def test_a_result_that_loses_mass_is_refused(monkeypatch):
    monkeypatch.setattr(_residual, "corner_mean", lambda r, true=_residual.corner_mean: 1.1 * true(r))
    with pytest.raises(tg.InputError, match="misses its own mass flow"):
        blunt_body(perfect(6), SPHERE)


def test_a_result_that_misses_the_pitot_pressure_is_refused_and_the_advice_works():
    with pytest.raises(tg.InputError, match=r"misses the pitot pressure .* try 0\.143239 m") as caught:
        blunt_body(perfect(6), Body.sphere_cone(math.radians(70), 0.001, 1, 0.05))
    assert caught.value.argument == "nose_radius"
    assert blunt_body(perfect(6), Body.sphere_cone(math.radians(70), 0.143239, 1, 0.05)).standoff > 0


def test_a_sharp_subsonic_rim_is_refused_and_the_advice_works():
    with pytest.raises(tg.InputError, match="`shoulder_radius` = 0 m is too sharp") as caught:
        blunt_body(perfect(6), Body.sphere_cone(math.radians(70), 0.05, 0.1))
    layer = blunt_body(perfect(6), Body.sphere_cone(math.radians(70), 0.05, 0.1, caught.value.limit))
    assert layer.wall_sonic_point[1] > 0.1 - caught.value.limit


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: Body.sphere(0), "radius"),
        (lambda: Body.cylinder(math.nan), "radius"),
        (lambda: Body.sphere([1, 2]), "radius"),
        (lambda: Body.sphere_cone(70, 0.5, 1), "half_angle"),
        (lambda: Body.sphere_cone(1.0, math.inf, 1), "nose_radius"),
        (lambda: Body.sphere_cone(1.0, 0.5, 1, -0.1), "shoulder_radius"),
        (lambda: Body.segment(0.5, 1, 0.1), "nose_radius"),
        (lambda: Body.segment(2, 1, 1.1), "shoulder_radius"),
        (lambda: Body.segment(2, math.inf), "base_radius"),
        (lambda: blunt_body(perfect(1.4), SPHERE), "stream"),
        (lambda: blunt_body(perfect(6), 0.05), "body"),
        (lambda: blunt_body(perfect(6), SPHERE, -300), "wall_temperature"),
        (lambda: blunt_body(perfect(6), SPHERE, catalytic=False), "catalytic"),
    ],
)
def test_bad_input_is_named(call, argument):
    with pytest.raises(tg.InputError) as caught:
        call()
    assert caught.value.argument == argument


def test_the_largest_nose_that_fits_a_cone_makes_a_segment():
    with pytest.raises(tg.InputError, match="no room for the cone") as caught:
        Body.sphere_cone(math.radians(60), 3, 1, 0.1)
    bodies = [Body.sphere_cone(math.radians(60), caught.value.limit, 1, 0.1), Body.segment(1.9, 1, 0.1)]
    assert_close(*blunt_body(perfect(6), bodies).standoff, 1e-4)


def test_heating_needs_a_wall_temperature():
    with pytest.raises(tg.MissingPropertyError, match="wall_temperature"):
        _ = blunt_body(perfect(6), SPHERE).heat_flux


def test_a_layer_that_does_not_relax_warns_with_its_standoff():
    """Nonaka measured 0.78 mm, where equilibrium gives 0.61."""
    with pytest.warns(tg.RangeWarning, match=r"at finite rates the standoff is about 0\.0007\d+ m"):
        blunt_body(flow.Stream(tg.gas("Air").state(T=293, p=4850), 3490), Body.sphere(0.007))


@pytest.mark.parametrize(
    ("p", "body", "wall_temperature", "words"),
    [
        (0.5, Body.sphere(0.01), None, "too low for a thin boundary layer"),
        (0.5, Body.sphere(0.01), 300, "too low for a thin boundary layer"),
        (1e3, Body.segment(math.inf, 1, 0.2), 300, "nearly flat face is unconfirmed"),
        (1e3, Body.sphere_cone(math.radians(70), 0.144, 1, 0.05), 300, "the nose's heating is uncertain"),
    ],
)
def test_each_doubt_is_one_warning(p, body, wall_temperature, words):
    with pytest.warns(tg.RangeWarning) as caught:
        blunt_body(flow.Stream(tg.gas("Ar").state(T=300, p=p), mach=1.5), body, wall_temperature)
    assert [str(warning.message).count(words) for warning in caught] == [1]


@pytest.mark.parametrize(
    ("T", "p", "mach", "words"),
    [(270, 2e6, 2.5, "at the wall's least pressure"), (300, 6e6, 1.5, "beyond its model")],
)
def test_a_vapour_that_the_shoulder_chills_warns(T, p, mach, words):
    with pytest.warns(tg.RangeWarning, match=words):
        layer = blunt_body(flow.Stream(tg.gas("CO2").state(T=T, p=p), mach=mach), CAPSULE, 350)
    assert np.isfinite(layer.heat_flux).all()


def test_a_quiet_callers_log_gets_the_doubts():
    with quietly():
        stream, log = flow.Stream(tg.gas("Ar").state(T=300, p=0.5), mach=3), ReasonLog()
        blunt_body(stream, Body.sphere(0.01), 300, errors=log)
    assert "too low for a thin boundary layer" in log.cautions[0][0]


def test_a_sweep_broadcasts_and_keeps_the_rest_where_one_fails():
    streams = flow.Stream(tg.gas("Ar").state(T=100, p=1e3), mach=[[1.2], [6]])
    bodies, log = [SPHERE, Body.segment(3, 1), Body.segment(3, 1, 0.1)], ReasonLog()
    with warnings.catch_warnings(record=True, action="always") as caught:
        layers = blunt_body(streams, bodies, [300, 350, 400], errors=log)
    assert [str(warning.message).endswith("at index (1, 2))") for warning in caught] == [True]
    assert [log.failures[i].argument for i in sorted(log.failures)] == ["stream"] * 3 + ["shoulder_radius"]
    assert list(log.cautions) == [5]
    assert np.isfinite(layers.nose_heat_flux).tolist() == [[False] * 3, [True, False, True]]
    assert layers[1, 1] is None
    assert [layer and layer.wall_temperature for layer in layers[1]] == [300, None, 400]
    alone = blunt_body(streams[1, 0], SPHERE, 300)
    for name, column in alone.to_dict().items():
        assert_close(layers[1, 0].to_dict()[name], column, 1e-12)
    with pytest.raises(tg.InputError, match=r"too sharp.*1 of 2 elements; the first is at index 1"):
        blunt_body(streams[1, 0], bodies[:2])


@slow
def test_other_processes_give_the_same_layers_and_reasons(monkeypatch):
    monkeypatch.setattr(_solving, "thread_count", lambda: 2)
    monkeypatch.setattr(_solving, "_WORTH_A_PROCESS", 2)
    with monkeypatch.context() as here:
        here.setattr(_case, "solutions", None)  # so that this process can solve none
        log = ReasonLog()
        layers = blunt_body(perfect([[3], [6]]), [SPHERE, Body.segment(3, 1)], errors=log)
    assert_close(layers.standoff[:, 0], blunt_body(perfect([3, 6]), SPHERE).standoff, 1e-9)
    assert [(i, reason.limit) for i, reason in log.failures.items()] == [(1, 0.002), (3, 0.002)]


def test_the_chart_overlays_two_layers_in_base_radii():
    heated = blunt_body(from_reservoir("CF4", 700, 1e7, 6), Body.sphere(0.1), 300)
    layers = {"tunnel": heated, "flight": blunt_body(perfect(6), SPHERE)}
    figure = shock_layer.draw(layers, Scale("si"))
    picture, pressure, heating = figure.axes[:3]
    noses = [line.get_xdata().min() for line in picture.lines[-2:]]
    assert_close(noses, [-heated.standoff / 0.1, -0.1487], 1e-3)
    assert (len(pressure.lines), len(heating.lines)) == (3, 1)
    assert "flight: drag coefficient 0.875" in figure.legends[0].texts[1].get_text()
