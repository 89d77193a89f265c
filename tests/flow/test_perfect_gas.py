"""With a constant gamma, every result is a closed form of NACA Report 1135."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from support import assert_close

import tunnelgas as tg
from tunnelgas import flow

pytestmark = pytest.mark.parametrize("g", [1.1, 1.4, 5 / 3])
M = np.array([1.001, 1.05, 1.5, 3, 8, 20])


def at_rest(g):
    return tg.perfect_gas(g, 0.029).state(T=300, p=1e5)


def heating(g, mach):
    return 1 + (g - 1) / 2 * mach**2


def area(g, mach):
    return (heating(g, mach) / heating(g, 1)) ** ((g + 1) / (2 * (g - 1))) / mach


def shock(g, mach):
    """p2/p1, rho2/rho1 and M2."""
    m2 = mach**2
    return (
        (2 * g * m2 - g + 1) / (g + 1),
        (g + 1) * m2 / ((g - 1) * m2 + 2),
        np.sqrt(((g - 1) * m2 + 2) / (2 * g * m2 - g + 1)),
    )


def rayleigh_pitot(g, mach):
    pressure, _, behind = shock(g, mach)
    return pressure * heating(g, behind) ** (g / (g - 1))


def deflection(g, mach, angle):
    return np.arctan(
        2 / np.tan(angle) * ((mach * np.sin(angle)) ** 2 - 1) / (mach**2 * (g + np.cos(2 * angle)) + 2)
    )


def nu(g, mach):
    k = np.sqrt((g + 1) / (g - 1))
    return k * np.arctan(np.sqrt(mach**2 - 1) / k) - np.arctan(np.sqrt(mach**2 - 1))


def test_nozzle(g):
    reservoir = at_rest(g)
    p = 1e5 * heating(g, M) ** (-g / (g - 1))
    stream = flow.expand(reservoir, mach=M)
    assert_close(
        (stream.state.T, stream.state.p, stream.dynamic_pressure),
        (300 / heating(g, M), p, g / 2 * p * M**2),
        1e-10,
    )
    assert_close(flow.area_ratio(stream), area(g, M), 1e-10)
    assert_close(flow.pitot_pressure(stream), p * rayleigh_pitot(g, M), 1e-10)
    assert_close(flow.stagnation(stream).p, 1e5, 1e-10)
    assert_close(flow.expand(reservoir, p=p).mach, M, 1e-10)
    assert_close(flow.expand(reservoir, area_ratio=area(g, M)).mach, M, 1e-10)
    assert_close(flow.expand(reservoir, pitot=(p * rayleigh_pitot(g, M))[1:]).mach, M[1:], 1e-9)
    assert_close(
        flow.throat(reservoir).mass_flux,
        reservoir.rho * reservoir.a * heating(g, 1) ** (-(g + 1) / (2 * (g - 1))),
        1e-10,
    )


def test_subsonic_flow(g):
    reservoir, slow = at_rest(g), np.array([0.01, 0.3, 0.99, 1])
    assert_close(flow.expand(reservoir, area_ratio=area(g, slow), supersonic=False).mach, slow, 1e-9)
    assert_close(flow.pitot_pressure(flow.expand(reservoir, mach=[0, 0.5])), 1e5, 1e-12)


def test_normal_shocks_standing_moving_and_reflected(g):
    ahead = at_rest(g)
    pressure, density, behind = shock(g, M)
    standing = flow.normal_shock(flow.Stream(ahead, mach=M))
    assert_close(
        (standing.state.p / 1e5, standing.state.rho / ahead.rho, standing.mach),
        (pressure, density, behind),
        1e-10,
    )
    assert_close(flow.effective_gamma(flow.Stream(ahead, mach=M)), g, 1e-7)

    moving = flow.moving_shock(ahead, mach=M)
    assert_close((moving.shock_speed, moving.velocity), (M * ahead.a, M * ahead.a * (1 - 1 / density)), 1e-7)
    reflected = flow.reflected_shock(moving)
    assert_close(
        reflected.state.p / moving.state.p,
        ((3 * g - 1) * pressure - (g - 1)) / ((g - 1) * pressure + g + 1),
        1e-9,
    )
    assert_close(reflected.shock_speed, ahead.a * (2 * (g - 1) * M**2 + 3 - g) / ((g + 1) * M), 1e-8)


@pytest.mark.parametrize("excess", [0, 1e-9, 1e-6, 1.4e-5, 1.6e-5, 1e-4])
def test_the_weakest_shocks(g, excess):
    behind = flow.normal_shock(flow.Stream(at_rest(g), mach=1 + excess))
    assert_close(behind.state.p / 1e5 - 1, shock(g, 1 + excess)[0] - 1, 1e-4, 1e-12)


def test_oblique_shocks(g):
    stream = flow.Stream(at_rest(g), mach=M)
    root = np.sqrt((g + 1) * ((g + 1) * M**4 + 8 * (g - 1) * M**2 + 16))
    steepest = np.arcsin(np.sqrt(((g + 1) * M**2 - 4 + root) / (4 * g * M**2)))
    assert_close(flow.max_deflection(stream), deflection(g, M, steepest), 1e-7)
    for strong, end in ((False, np.arcsin(1 / M)), (True, np.pi / 2)):
        assert_close(flow.oblique_shock(stream, deflection=0, strong=strong).angle, end, 1e-12)
        for share in (0.1, 0.9):
            angle = end + share * (steepest - end)
            turn = deflection(g, M, angle)
            by_angle, by_turn = (
                flow.oblique_shock(stream, angle=angle),
                flow.oblique_shock(stream, deflection=turn, strong=strong),
            )
            pressure, _, normal_mach = shock(g, M * np.sin(angle))
            assert_close((by_turn.angle, by_angle.deflection), (angle, turn), 1e-6)
            for result in (by_angle, by_turn):
                assert_close(
                    (result.state.p / 1e5, result.mach), (pressure, normal_mach / np.sin(angle - turn)), 1e-8
                )


def test_prandtl_meyer(g):
    start = np.array([1, 1.001, 2, 6])
    stream = flow.Stream(at_rest(g), mach=start)
    assert_close(flow.prandtl_meyer_angle(stream), nu(g, start), 1e-8, 1e-12)
    assert_close(flow.prandtl_meyer(stream, nu(g, 1.5 * start) - nu(g, start)).mach, 1.5 * start, 1e-9)


def taylor_maccoll(g, mach, angle):
    """The half-angle and surface Mach number under a shock, in the textbook's variables."""
    turn = deflection(g, mach, angle)
    behind = shock(g, mach * np.sin(angle))[2] / np.sin(angle - turn)
    speed = (2 / ((g - 1) * behind**2) + 1) ** -0.5

    def slopes(ray, v):
        sound2 = (g - 1) / 2 * (1 - v[0] ** 2 - v[1] ** 2)
        return v[1], (v[1] ** 2 * v[0] - sound2 * (2 * v[0] + v[1] / np.tan(ray))) / (sound2 - v[1] ** 2)

    def wall(ray, v):
        return v[1]

    wall.terminal = True
    start = speed * np.cos(angle - turn), -speed * np.sin(angle - turn)
    path = solve_ivp(slopes, (angle, 1e-4), start, events=wall, rtol=1e-12, atol=1e-14)
    return path.t[-1], np.sqrt(2 / (g - 1) / (path.y[0, -1] ** -2 - 1))


def test_cones(g):
    mach = np.array([1.001, 1.2, 2, 2, 2, 10])
    angle = np.arcsin(1 / mach) + np.array([0.005, 0.1, 1e-3, 0.2, 0.65, 0.4])
    half_angle, surface_mach = np.transpose(
        [taylor_maccoll(g, *case) for case in zip(mach, angle, strict=True)]
    )
    cone = flow.cone_flow(flow.Stream(at_rest(g), mach=mach), half_angle)
    assert_close((cone.angle, cone.mach), (angle, surface_mach), 1e-7)
    widest = max(taylor_maccoll(g, 2, angle)[0] for angle in np.linspace(1.17, 1.3, 27))
    assert_close(flow.max_cone_angle(flow.Stream(at_rest(g), mach=2)), widest, 3e-5)


@pytest.mark.parametrize("lowest", [-0.05, -0.43, -3])
def test_karman_tsien(g, lowest):
    def gap(mach):
        sonic = 2 / (g * mach**2) * ((heating(g, mach) / heating(g, 1)) ** (g / (g - 1)) - 1)
        root = np.sqrt(1 - mach**2)
        return lowest - sonic * (root + mach**2 / (1 + root) * lowest / 2)

    expected = brentq(gap, 0.05, 0.999, xtol=1e-14)
    assert_close(flow.critical_mach(at_rest(g), lowest), expected, 1e-9)
    assert_close(flow.critical_mach(at_rest(g), velocity_ratio=np.sqrt(1 - lowest)), expected, 1e-9)
