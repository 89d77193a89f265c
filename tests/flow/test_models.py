"""What a model feels: heating on plates and cones, a non-catalytic nose, radiation, and the standoff."""

import numpy as np
import pytest
from scipy.integrate import solve_bvp
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow, forms

AIR = tg.gas("Air:real")


def chapmans_gas(prandtl):
    """With mu proportional to T, which leaves Blasius's velocity profile at any Mach number."""
    laws = forms.Transport(forms.PowerSum(((6e-8, 1),)), forms.Eucken(1 / prandtl))
    thermo = forms.IdealPart(forms.Polynomial({0: 3.5}))
    return tg.gas(
        forms.GasData(
            substance="X",
            source="a test",
            molar_mass=0.029,
            thermo=thermo,
            T_range=(50, 5000),
            transport=laws,
        )
    )


@pytest.mark.parametrize(("mach", "wall_T"), [(0.01, 250), (3, 300), (6, 1000), (3, 800)])
def test_blasius_and_crocco(mach, wall_T):
    """At a Prandtl number of 1, the total enthalpy is linear in the velocity, and f''(0) is 0.332057."""
    edge = flow.Stream(chapmans_gas(1).state(T=220, p=1e6), mach=mach)
    stanton = 0.332057 / np.sqrt(edge.unit_reynolds * 0.5)
    expected = stanton * edge.mass_flux * (edge.total_enthalpy - edge.state.gas.state(T=wall_T, p=1e6).h)
    assert_close(flow.wall_heating(edge, 0.5, wall_T), expected, 1.5e-3)
    assert_close(flow.wall_heating(edge, 0.5, wall_T, cone=True), np.sqrt(3) * expected, 1.5e-3)


def test_pohlhausens_recovery_factor():
    """0.8477 at a Prandtl number of 0.72."""
    edge = flow.Stream(chapmans_gas(0.72).state(T=220, p=1e6), mach=6)
    walls = np.array([1500.0, 1600.0])
    low, high = flow.wall_heating(edge, 0.5, walls)
    assert_close(walls[0] + 100 * low / (low - high), 220 * (1 + 0.8477 * 0.2 * 36), 1e-3)


@out_of_range
def test_a_real_gass_plate_against_a_boundary_value_solver():
    gas = tg.gas("N2")
    edge = flow.Stream(gas.state(T=120.4, p=31.88), 2304)
    wall, at_edge, u = gas.state(T=295.2, p=31.88), edge.state, edge.velocity

    def slopes(eta, y):
        f, df, shear, h, flux = y
        own = gas.state(p=31.88, h=at_edge.h + np.clip(h, -0.01, 0.5) * u * u)
        C = own.rho * own.mu / (at_edge.rho * at_edge.mu)
        return [df, shear / C, -f * shear / C, flux * own.Pr / C, -f * flux * own.Pr / C - shear**2 / C]

    eta = np.linspace(0, 7, 60)
    start = [eta - 1 + np.exp(-eta), 1 - np.exp(-eta), np.exp(-eta) / 2, 0 * eta + 0.03, 0 * eta]
    ends = lambda a, b: [a[0], a[1], a[3] - (wall.h - at_edge.h) / u**2, b[1] - 1, b[3]]  # noqa: E731
    flux = solve_bvp(slopes, ends, eta, np.array(start), tol=1e-5).y[4, 0]
    assert_close(
        flow.wall_heating(edge, 0.04, 295.2),
        flux * u * u * np.sqrt(at_edge.rho * at_edge.mu * u / 0.08),
        1e-3,
    )


def test_cubrcs_run_14_is_under_predicted_and_says_why():
    edge = flow.Stream(tg.gas("N2").state(T=120.4, p=31.88), 2304)
    with pytest.warns(tg.RangeWarning, match="viscous interaction"):
        flux = flow.wall_heating(edge, [0.017797, 0.038137, 0.048002], 295.2)
    assert np.all(flux < [31039, 19443, 16979])
    assert_close(flux, [22.0e3, 15.0e3, 13.4e3], 0.04)  # Eckert's laminar correlation


def test_a_turbulent_plate_by_hand():
    edge = flow.Stream(chapmans_gas(0.72).state(T=220, p=1e4), mach=6)
    recovery = 220 * (1 + 0.72 ** (1 / 3) * 7.2)
    T = 0.28 * 220 + 0.5 * 300 + 0.22 * recovery
    rho, u = edge.state.rho * 220 / T, edge.velocity
    stanton = 0.0296 * (rho * u * 2 / (6e-8 * T)) ** -0.2 * 0.72 ** (-2 / 3)
    flux = stanton * rho * u * edge.state.cp * (recovery - 300)
    assert_close(flow.wall_heating(edge, 2, 300, turbulent=True), flux, 1e-8)
    assert_close(flow.wall_heating(edge, 2, 300, True, True), 1.15 * flux, 1e-8)
    with pytest.warns(tg.RangeWarning, match="not turbulent"):
        flow.wall_heating(edge, 1e-3, 300, turbulent=True)
    with pytest.raises(tg.InputError, match="x = 0 m must be"):
        flow.wall_heating(edge, 0, 300)


def test_a_wall_that_recombines_nothing_is_spared_the_heat_of_the_atoms():
    """Fay and Riddell's frozen layer, with the atoms' enthalpy taken out of the driving difference."""
    stream = flow.Stream(AIR.state(T=250, p=50), [1000, 4000, 6500])
    flux, catalytic = (flow.stagnation_heating(stream, 0.5, 300, catalytic=own) for own in (False, True))
    edge = flow.stagnation(flow.normal_shock(stream)).frozen()
    wall, gradient = edge.gas.state(T=300, p=edge.p), np.sqrt(2 * (edge.p - 50) / edge.rho) / 0.5
    layer = (edge.rho * edge.mu) ** 0.4 * (wall.rho * wall.mu) ** 0.1 * np.sqrt(gradient)
    assert_close(flux, 0.763 * wall.Pr**-0.6 * layer * (edge.h - wall.h), 0.07)
    assert_close(flux[0], catalytic[0], 1e-4)
    assert flux[2] < 0.5 * catalytic[2]


def flight(gas, rho, velocity):
    return flow.Stream(gas.state(T=250, rho=rho), velocity)


def test_radiation_by_the_published_fits():
    stream = flight(AIR, [3e-4, 3e-4, 8.57e-5], [11000, 14000, 11310])
    assert_close(flow.radiative_heating(stream, [1, 1, 0.9347]), [285.8e4, 1951e4, 73.0e4], 7e-4)
    assert_close(flow.radiative_heating(flight(tg.gas("Mars"), 3e-4, 7000), 2), 17.61e4, 3e-4)
    with pytest.warns(tg.RangeWarning, match="velocity = 8000 m/s is outside 9500-17000"):
        assert flow.radiative_heating(flight(AIR, 3e-4, 8000), 1) == 0
    with pytest.raises(tg.InputError, match="only for air and for the CO2 of Mars"):
        flow.radiative_heating(flight(tg.gas("N2"), 3e-4, 11000), 1)


def test_a_small_sphere_warns_and_gives_the_frozen_standoff():
    nonaka = flow.Stream(AIR.state(T=293, p=4850), 3490)
    with pytest.warns(
        tg.RangeWarning, match=r"rho R is 0.0004 .* 0.084 radii, and 0.105 with the composition frozen"
    ):
        flow.standoff(nonaka, 0.007)
    assert_close(flow.standoff(flow.Stream(AIR.state(T=296, p=2e4), 4680), 0.0318), 0.0814, 0.05)  # measured
