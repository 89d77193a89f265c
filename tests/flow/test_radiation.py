"""Each branch of the radiation fits, against their formulas worked by hand."""

import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
from tunnelgas import flow


@pytest.mark.parametrize(
    ("velocity", "rho", "radii", "exponent"),
    [
        (10e3, 1e-4, (0.25, 0.5), 0.61),
        (10e3, 1e-5, (1, 2), 1.2282),  # 3.175e6 V^-1.8 rho^-0.1575, just under its cap
        (9.6e3, 1e-5, (1, 2), 1.23),
        (10e3, 1e-4, (3, 6), 0.49),
        (16e3, 1e-3, (3, 6), 0.25518),
    ],
)
def test_the_power_of_the_radius_in_air(velocity, rho, radii, exponent):
    small, large = flow.radiative_heating(
        flow.Stream(tg.gas("Air:real").state(T=250, rho=rho * 1.000001), velocity), radii
    )
    assert_close(large / small, 2**exponent, 1e-4)


def test_the_powers_of_density_and_radius_at_mars():
    stream = flow.Stream(tg.gas("Mars").state(T=200, rho=[2e-4, 4e-4, 2e-4]), 8000)
    flux = flow.radiative_heating(stream, [2, 2, 4])
    assert_close(
        (flux[0], *flux[1:] / flux[0]), (2.35e8 * 2**0.526 * 2e-4**1.19 * 19.2, 2**1.19, 2**0.526), 1e-9
    )


@pytest.mark.parametrize(
    ("gas", "speed", "rho", "radius", "limit"),
    [
        ("Air", 8000, 3e-4, 1, 9500),
        ("Air", 30e3, 3e-4, 1, 18700),
        ("Air", 11e3, 1.0, 1, 0.05),
        ("Air", 11e3, 3e-4, 0.001, 0.02),
        ("Mars", 5000, 3e-4, 2, 6000),
    ],
)
def test_far_outside_its_fit_there_is_no_flux(gas, speed, rho, radius, limit):
    stream = flow.Stream(tg.gas(gas).state(T=250, rho=rho), speed)
    with pytest.raises(tg.InputError, match="gives no radiative flux at") as caught:
        flow.radiative_heating(stream, radius)
    assert_close(caught.value.limit, limit, 1e-12)
    assert np.isnan(flow.radiative_heating(stream, radius, errors="nan"))


def test_a_sweep_keeps_its_other_results_where_radiation_has_no_fit():
    with pytest.warns(tg.RangeWarning, match="no radiative flux at velocity = 8000 m/s"):
        run = tg.facility.shock(
            tg.gas("Air"), T=250, rho=3e-4, velocity=[8e3, 11e3], nose_radius=1, wall_T=1000, radiation=True
        )
    assert np.isnan(run.radiative_flux).tolist() == [True, False] and (run.standoff > 0).all()
    assert run.status[1] == "ok"
