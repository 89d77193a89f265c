"""The march that captures a nozzle's shock, against exact flows and a separate program."""

from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._solvers import trial
from tunnelgas.flow._gas_table import gas_table
from tunnelgas.flow.nozzles._euler import Outline, Start, captured

RESERVOIRS = {
    "perfect": lambda: tg.perfect_gas(1.4, 0.029).state(T=600, p=2e6),
    "dense": lambda: tg.gas("CF4").state(T=600, p=17e6),
    "reacting": lambda: tg.gas("Air").state(T=6000, p=2e7),
}
each_gas = pytest.mark.parametrize("reservoir", RESERVOIRS, indirect=True)


@pytest.fixture
def reservoir(request):
    return RESERVOIRS[request.param]()


def past_a_corner(reservoir, mach, angle, length, sigma=0):
    """A uniform flow in a channel 1 m high, whose wall turns outwards by this angle."""
    ahead, x = flow.expand(reservoir, mach=mach), np.array([0, length])
    wall = Outline(x, 1 + x * np.tan(angle), np.full(2, np.tan(angle)))
    start = Start(np.array([0.0, 1.0]), np.zeros(2), np.full(2, ahead.state.p))
    return ahead, captured(reservoir, sigma, wall, start, x[1:])


def at_exit(field, name, y):
    return np.interp(y, field.y[-1], getattr(field, name)[-1])


@each_gas
def test_a_corner_makes_an_oblique_shock(reservoir):
    ahead, field = past_a_corner(reservoir, 3, -0.25, 1.2)
    behind = flow.oblique_shock(ahead, deflection=0.25)
    shock_y = 1 - 1.2 * np.tan(behind.angle)
    between = (shock_y + field.y[-1, -1]) / 2
    assert_close(at_exit(field, "p", [shock_y - 0.03, between]), [ahead.state.p, behind.state.p], 1e-3)
    assert_close(at_exit(field, "mach", between), behind.mach, 1e-3)
    assert_close(at_exit(field, "theta", between), -0.25, 2e-3)
    half_way = np.argmax(field.p[-1] > (ahead.state.p + behind.state.p) / 2)
    assert abs(field.y[-1, half_way] - shock_y) < 0.006


def test_the_middle_plane_reflects_a_shock():
    ahead, field = past_a_corner(RESERVOIRS["perfect"](), 3, -0.1, 2.9)
    twice = flow.oblique_shock(flow.oblique_shock(ahead, deflection=0.1), deflection=0.1)
    assert_close(at_exit(field, "p", [0, 0.1]), twice.state.p, 2e-3)


@each_gas
def test_a_corner_makes_a_fan(reservoir):
    ahead, field = past_a_corner(reservoir, 2, 0.3, 1.5)
    behind = flow.prandtl_meyer(ahead, 0.3)
    assert_close(at_exit(field, "p", 1.25), behind.state.p, 2e-3)
    assert_close(at_exit(field, "mach", 1.25), behind.mach, 1e-3)


@each_gas
def test_the_flow_from_a_point_stays_radial_in_a_cone(reservoir):
    def radial(x, y):
        """It is sonic 1 m from the point."""
        return flow.expand(reservoir, area_ratio=x * x + y * y)

    x, slope = np.array([1.3, 6.0]), 0.25
    y = np.linspace(0, slope * x[0], 200)
    start = Start(y, np.arctan(y / x[0]), radial(x[0], y).state.p)
    field = captured(reservoir, 1, Outline(x, slope * x, np.full(2, slope)), start, x[1:])
    exact = radial(x[1], field.y[0])
    assert_close(field.p[0], exact.state.p, 1e-3)
    assert_close(field.mach[0], exact.mach, 1e-3)
    assert_close(field.theta[0], np.arctan(field.y[0] / x[1]), 0, absolute=2e-4)


@out_of_range
@pytest.mark.parametrize(
    ("name", "expected"),
    [("bell", [4.34, 4.28, 4.16, 3.97, 3.78]), ("bell-steep", [3.65, 3.22, 3.10, 3.03, 2.99])],
)
def test_a_bell_meets_a_separate_program(name, expected):
    x, y = np.loadtxt(Path(__file__).parent / "contours" / f"{name}.csv", delimiter=",", skiprows=1).T / 1e3
    reservoir, is_near = tg.perfect_gas(1.2, 0.029).state(T=3000, p=5e6), y < 2 * y.min()
    throat = flow.Nozzle(x[is_near], 2 * y[is_near])
    near = flow.nozzle_flow(reservoir, throat, wall_temperature=None, resolution=0)
    along, wall = np.linspace(near.survey_range[0] + 1e-3, x[-1], 500), CubicSpline(x, y)
    across, stream = near.survey(along[0])
    start = Start(across, near.flow_angle(along[0]), stream.state.p)
    field = captured(reservoir, 1, Outline(along, wall(along), wall(along, 1)), start, along[-1:])
    assert_close(at_exit(field, "mach", y[-1] * np.array([0.2, 0.4, 0.6, 0.8, 0.99])), expected, 0.005)


def test_a_mach_disc_is_an_error():
    with pytest.raises(tg.InputError, match=r"turns subsonic at x = 0\.\d+ m"):
        past_a_corner(RESERVOIRS["perfect"](), 2, -0.25, 2, sigma=1)


def test_a_gas_that_leaves_its_model_is_an_error():
    with pytest.raises(tg.InputError, match="expands the gas beyond its model"):
        past_a_corner(tg.gas("CO2").state(T=400, p=2e7), 1.5, 0.6, 3)


@pytest.mark.parametrize(
    ("name", "T", "speed"), [("CO2", 170, 6000), ("Air", 250, 11000), ("C2F6", 250, 900)]
)
def test_the_table_holds_the_density_and_the_sound_speed(name, T, speed):
    cold, random = tg.gas(name).state(T=T, p=100), np.random.default_rng(0)
    table = gas_table(cold, cold.h + speed**2 / 2, 10, 1e5)
    p, h = 10 ** random.uniform(1, 5, 300), cold.h + random.uniform(0.02, 0.5, 300) * speed**2
    exact, e = trial(cold.gas, p=p, h=h), h - table.zero
    k, g = table.at(np.log(p), np.log(e))
    assert_close(p / (k * e), exact.rho, 2e-3)
    assert_close(np.sqrt(g * k * e), exact.a, 5e-3)
