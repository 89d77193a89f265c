"""What every facility function shares: arrays, statuses, tables, threads and uncertainty."""

import dataclasses
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pint
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow

CF4, AIR, PERFECT = tg.gas("CF4:real"), tg.gas("Air:real"), tg.perfect_gas(1.4, 0.029)


def test_each_condition_has_its_own_status():
    with pytest.warns(tg.RangeWarning, match="see status") as caught:
        run = facility.tunnel(CF4, p0=17e6, T0=[[811], [-1]], mach=[6, 10])
    assert [warning.filename for warning in caught] == [__file__]
    assert [status.partition(":")[0] for status in run.status.ravel()] == ["ok", "warning", "error", "error"]
    assert "`T0` = -1 K" in run.status[1, 0]
    assert np.isnan(run.pitot.p).tolist() == np.isnan(run.density_ratio).tolist() == [[False] * 2, [True] * 2]
    single = facility.tunnel(CF4, p0=17e6, T0=811, mach=6)
    assert_close(run.free_stream.unit_reynolds[0, 0], single.free_stream.unit_reynolds, 1e-10)
    assert (type(single.density_ratio), type(single.reservoir.T), single.status) == (float, float, "ok")
    with pytest.raises(tg.InputError, match="`T0` = -1 K"):
        facility.tunnel(CF4, p0=17e6, T0=-1, mach=6)
    with pytest.raises(tg.InputError, match="index 1"):
        facility.tunnel(CF4, p0=17e6, T0=[811, -1], mach=6, errors="raise")
    assert facility.tunnel(CF4, p0=17e6, T0=-1, mach=6, errors="nan").status.startswith("error: ")
    assert facility.tunnel(CF4, p0=17e6, T0=[], mach=6).free_stream.shape == (0,)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"mach": 6, "p": 100}, "exactly one of `mach`"),
        ({"mach": 6, "h0": 1e6}, "`T0` does not go with `h0`"),
        ({"mach": 6, "wall_T": 300}, "`wall_T` goes with `nose_radius` or `wall_x`"),
        ({"mach": 6, "cone": 1.4}, "detach"),
        ({"mach": 6, "throat_diameter": -1}, "`throat_diameter` = -1 m must be"),
    ],
)
def test_bad_input(inputs, message):
    with pytest.raises(tg.InputError, match=message):
        facility.tunnel(CF4, p0=17e6, T0=811, **inputs)
    with pytest.raises(TypeError, match="'noseradius'"):
        facility.tunnel(CF4, p0=17e6, T0=811, mach=6, noseradius=1)


def test_the_ratios_of_naca_1135():
    run = facility.shock(PERFECT, T=300, p=1e4, mach=3)
    found = (
        run.p_over_p0,
        run.T_over_T0,
        run.area_ratio,
        run.pressure_ratio,
        run.temperature_ratio,
        run.total_pressure_ratio,
    )
    assert_close(found, [0.02722, 0.3571, 4.235, 10.33, 2.679, 0.3283], 4e-4)
    turned = facility.tunnel(PERFECT, p0=1e6, T0=500, mach=3, deflection=np.radians([10, -10]))
    assert_close(turned.wedge.mach, [2.505, 3.578], 3e-4)
    assert_close(np.degrees(turned.wedge_shock_angle[0]), 27.38, 3e-4)


def test_the_heating_options_reach_the_flow_functions():
    model = {"nose_radius": 1, "wall_T": 500, "wall_x": 20, "cone": 0.2, "deflection": 0.1}
    with pytest.warns(tg.RangeWarning):
        run = facility.shock(
            AIR.state(T=250, rho=3e-4),
            velocity=11e3,
            **model,
            turbulent=True,
            noncatalytic=True,
            radiation=True,
        )
    with warnings.catch_warnings(action="ignore"):
        assert_close(run.heat_flux, flow.stagnation_heating(run.free_stream, 1, 500, catalytic=False), 1e-9)
        assert_close(run.cone_heat_flux, flow.wall_heating(run.cone, 20, 500, True, True), 1e-9)
        assert_close(run.plate_heat_flux, flow.wall_heating(run.post_shock, 20, 500, False, True), 1e-9)
    assert_close(run.radiative_flux, 285.8e4, 7e-4)
    assert run.frozen_standoff > 1.5 * run.standoff


@out_of_range
def test_a_frozen_sweep_is_its_conditions_one_by_one():
    T0, mach = [4000, 6000, 6000], [5, 4, 0.5]
    run = facility.tunnel(AIR, p0=1e7, T0=T0, mach=mach, frozen=True)
    for i in range(3):
        one = facility.tunnel(AIR, p0=1e7, T0=T0[i], mach=mach[i], frozen=i < 2)
        assert_close(
            (run.free_stream.state.T[i], run.free_stream.mach[i]), (one.free_stream.state.T, mach[i]), 1e-8
        )
        assert_close(run.pitot.p[i], one.pitot.p, 1e-8 if i < 2 else 2e-3)
    again = facility.tunnel(AIR, p0=1e7, T0=T0[:2], pitot=run.pitot.p[:2], frozen=True)
    assert_close(again.free_stream.mach, mach[:2], 1e-8)


def test_tables_and_pickles():
    run = facility.tunnel(CF4, p0=pint.Quantity([2000, 2500], "psi"), T0=811, mach=6)
    frame = pd.DataFrame(pickle.loads(pickle.dumps(run)).to_dict())
    assert_close(frame["reservoir_p"], [13789514.6, 17236893.2], 1e-8)
    assert frame["p_over_p0"].tolist() == run.p_over_p0.tolist()
    assert list(run.to_dict(["pitot_p"])) == ["pitot_p", "status"]
    assert "1.37895e+07 to 1.72369e+07" in repr(run)
    with pytest.raises(AttributeError, match="they have reservoir, throat"):
        _ = run.driver
    named = tg.gas(dataclasses.replace(tg.gas("CF4:report")._model.data, substance="<b>"))
    with warnings.catch_warnings(action="ignore"):
        failed = facility.shock(named, T=300, p=1e4, mach=90, errors="nan")
    assert "&lt;b&gt;" in failed._repr_html_() and "<b>" not in failed._repr_html_()


def test_threads_keep_their_own_warnings():
    """A thread outside `facility` still hears its own, which `catch_warnings` would swallow."""

    def work(i):
        if i % 2:
            return facility.tunnel(CF4, p0=17e6, T0=700 + i, mach=5).free_stream.velocity
        with pytest.raises(tg.RangeWarning):
            tg.gas("CF4:report").state(T=1500, p=1e4)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(100))) == list(map(work, range(100)))


def test_uncertainty_by_perfect_gas_theory():
    spreads = {"T0": pint.Quantity(3, "degC"), "mach": 0.01}
    run = facility.uncertainty(facility.tunnel, PERFECT, spreads=spreads, p0=1e6, T0=600, mach=[1, 6])
    T, mach = run.free_stream.state.T, np.array([1, 6])
    assert_close(run.uncertainty.free_stream.T, np.hypot(3 * T / 600, 0.01 * 0.4 * mach * T**2 / 600), 1e-6)
    assert run.dominant_input.free_stream.p.tolist() == ["mach", "mach"]
    assert run.to_dict()["u(reservoir_T)"] == pytest.approx([3, 3])
    tube = facility.uncertainty(facility.shock_tube, PERFECT.state(T=300, p=1e4), spreads={"p": 100}, mach=3)
    assert_close(tube.uncertainty.reflected.p, 0.01 * tube.reflected.p, 1e-6)
    with pytest.raises(tg.InputError, match="'T' is no input"):
        facility.uncertainty(facility.tunnel, PERFECT, spreads={"T": 1}, p0=1e6, T0=600, mach=2)
