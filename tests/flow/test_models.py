"""What a model feels: heating on plates and cones, a non-catalytic nose, radiation, and the standoff."""

import numpy as np
import pytest
from scipy.integrate import solve_bvp
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow, forms

AIR = tg.gas("Air")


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
    assert_close(flow.wall_heating(edge, 0.5, wall_T, turbulent=False), expected, 1.5e-3)
    assert_close(
        flow.wall_heating(edge, 0.5, wall_T, cone=True, turbulent=False), np.sqrt(3) * expected, 1.5e-3
    )


def test_pohlhausens_recovery_factor():
    """0.8477 at a Prandtl number of 0.72."""
    edge = flow.Stream(chapmans_gas(0.72).state(T=220, p=1e6), mach=6)
    walls = np.array([1500.0, 1600.0])
    low, high = flow.wall_heating(edge, 0.5, walls, turbulent=False)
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


def test_the_reynolds_number_chooses_the_layer_and_near_transition_both_fluxes_are_given():
    """Bowcutt's transition is at 3.2e6 here, and the Reynolds number is 7.8e6 a metre."""
    edge, x = flow.Stream(AIR.state(T=220, p=4e3), mach=6), np.array([0.1, 0.39, 0.43, 1, 2])
    laminar, turbulent = (flow.wall_heating(edge, x, 300, turbulent=own) for own in (False, True))
    assert_close((laminar[3], turbulent[3]), (19188, 128165), 1e-4)
    with pytest.warns(tg.RangeWarning, match="near that of transition"):
        run = facility.shock(AIR, T=220, p=4e3, mach=6, wall_T=300, wall_x=x)
    assert run.turbulent.tolist() == [False, False, True, True, True]
    assert_close(run.plate_heat_flux, [*laminar[:2], *turbulent[2:]], 1e-12)
    assert_close((run.laminar_heat_flux, run.turbulent_heat_flux), (laminar, turbulent), 1e-12)
    assert [status == "ok" for status in run.status] == [True, False, False, False, True]
    assert "19188" in run.status[3] and "128165 W/m2 if turbulent" in run.status[3]
    assert_close(flow.wall_heating(edge, x[[0, 4]], 300), (laminar[0], turbulent[4]), 1e-12)


def test_a_cone_and_a_wedge_each_have_their_own_layer():
    tunnel = {"p0": 3e6, "T0": 600, "mach": 6, "wall_T": 300, "wall_x": 0.3, "finite_rate": False}
    with pytest.warns(tg.RangeWarning):
        run = facility.tunnel(AIR, **tunnel, cone=0.1, deflection=-0.2)
    assert (run.turbulent, run.plate_turbulent) == (True, False)
    assert run.cone_heat_flux == run.turbulent_heat_flux
    assert facility.tunnel(AIR, **tunnel, turbulent=False).turbulent is False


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
    with pytest.warns(tg.RangeWarning, match="nose_radius = 0.1 m is outside 0.2-10"):
        flow.radiative_heating(flight(AIR, 3e-4, 11000), 0.1)
    with pytest.raises(tg.InputError, match="only for air and for the CO2 of Mars"):
        flow.radiative_heating(flight(tg.gas("N2"), 3e-4, 11000), 1)


@pytest.mark.parametrize(
    ("gas", "T", "p", "speed", "radius", "in_equilibrium", "relaxing"),
    [
        ("Air", 296, 2e4, 4680, 0.0318, 0.0780, 0.0780),
        ("Air", 293, 4850, 3490, 0.007, 0.0840, 0.0992),
        ("CO2", 293.2, 7430, 2845, 0.005, 0.0563, 0.0651),
    ],
)
def test_a_small_spheres_standoff_follows_the_relaxing_density(
    gas, T, p, speed, radius, in_equilibrium, relaxing
):
    """The values are those of a separate program, which iterates on the layer's mean density."""
    stream = flow.Stream(tg.gas(gas).state(T=T, p=p), speed)
    assert_close((flow.standoff(stream), flow.standoff(stream, radius)), (in_equilibrium, relaxing), 1e-3)
    run = facility.shock(stream.state, velocity=speed, nose_radius=[radius, 2 * radius])
    assert_close(run.standoff[0], relaxing * radius, 1e-3)


@pytest.mark.parametrize(("gas", "speed"), [("Air", 3490), ("R12", 600)])
def test_the_standoff_runs_from_the_frozen_gass_to_equilibriums(gas, speed):
    ahead = tg.gas(gas).state(T=293, p=500)
    standoffs = flow.standoff(flow.Stream(ahead, speed), [1e-9, 1e3])
    frozen = flow.normal_shock(flow.Stream(ahead.frozen(vibration=True), speed)).state
    assert_close(standoffs, (0.76 * ahead.rho / frozen.rho, flow.standoff(flow.Stream(ahead, speed))), 5e-3)


def test_a_small_sphere_in_a_gas_without_rates_warns_and_gives_the_frozen_standoff():
    with pytest.warns(tg.RangeWarning, match=r"no rates for it.* 0.0519 radii, and 0.0842 with the comp"):
        flow.standoff(flow.Stream(tg.gas("Titan").state(T=150, p=10), 6000), 0.1)


@out_of_range
def test_an_expansion_that_turns_too_far_keeps_its_sign():
    tunnel = {"p0": 1e6, "T0": 600, "mach": 4}
    with pytest.raises(tg.InputError, match=r"`deflection` = -1.4 rad is below the least, -0.84") as caught:
        facility.tunnel("N2", **tunnel, deflection=-1.4)
    assert facility.tunnel("N2", **tunnel, deflection=caught.value.limit * (1 - 1e-6)).wedge.mach > 17
