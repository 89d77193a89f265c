"""Impossible flows, arrays with failures, and warnings."""

import pickle

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._kernels.flash import Row
from tunnelgas._kernels.flow import jump

AIR = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e5)
MACH_2 = flow.Stream(AIR, mach=2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: flow.normal_shock(flow.Stream(AIR, mach=0.8)), "Mach number of 1 or more.* 0.8"),
        (lambda: flow.moving_shock(AIR, 100), "1 or more"),
        (lambda: flow.oblique_shock(MACH_2, deflection=0.5), r"detaches.*22\.97"),
        (lambda: flow.oblique_shock(MACH_2, angle=0.1), r"Mach angle.*\(30 degrees"),
        (lambda: flow.oblique_shock(MACH_2, deflection=-0.1), "0 or more"),
        (lambda: flow.cone_flow(MACH_2, 0.8), r"detaches.*40\.68"),
        (lambda: flow.cone_flow(flow.Stream(AIR, mach=1), 0.1), "detaches"),
        (lambda: flow.cone_flow(MACH_2, 1e-6), "too weak to resolve"),
        (lambda: flow.prandtl_meyer(MACH_2, 2), r"largest.*103\.899"),
        (lambda: flow.expand(AIR, area_ratio=0.9), "area_ratio = 0.9 must be 1 or more"),
        (lambda: flow.expand(AIR, pitot=2e5), "below the reservoir's 100000 Pa"),
        (lambda: flow.expand(AIR, p=2e5), "at most the reservoir's 100000 Pa"),
        (lambda: flow.expand(AIR, mach=float("nan")), "mach = nan"),
        (lambda: flow.expand(AIR, mach=[2, -1, -3]), "2 of 3 elements; the first is at index 1"),
        (lambda: flow.expand(AIR, mach=2, p=1e4), "exactly one"),
        (lambda: flow.expand(MACH_2, mach=2), "expected a State"),
        (lambda: flow.normal_shock(AIR), "expected a Stream"),
        (lambda: flow.Stream(AIR, velocity=-1), "0 or more"),
        (lambda: flow.expand(tg.gas("CF4:real").state(T=240, p=6e6), mach=3), "ends at Mach 0.7"),
        (
            lambda: flow.normal_shock(flow.Stream(tg.gas("C2F6:report").state(T=300, p=10), mach=30)),
            "150-811 K",
        ),
        (lambda: flow.air_fraction("R12", T=295, p=1e4, a=400), r"above 344\.\d+ m/s"),
        (lambda: flow.air_fraction("R12", T=295, p=1e4, a=100), r"below 151\.\d+ m/s"),
        (lambda: flow.air_fraction("Air", T=295, p=1e4, a=340), "heavier than air"),
        (lambda: flow.critical_mach(AIR, 0.2), "below 0"),
    ],
)
def test_an_impossible_flow_gives_its_limit(call, message):
    with pytest.raises(tg.InputError, match=message):
        call()


FUNCTIONS = {
    "normal": lambda s, **k: flow.normal_shock(s, **k).state.p,
    "oblique": lambda s, **k: flow.oblique_shock(s, deflection=0.2, **k).angle,
    "cone": lambda s, **k: flow.cone_flow(s, 0.2, **k).velocity,
    "corner": lambda s, **k: flow.prandtl_meyer(s, 0.2, **k).mach,
    "ratio": flow.density_ratio,
    "wedge limit": flow.max_deflection,
    "cone limit": flow.max_cone_angle,
    "nu": flow.prandtl_meyer_angle,
}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_arrays_keep_their_shape_and_failures_stay_apart(name):
    function = FUNCTIONS[name]
    values = function(flow.Stream(AIR, mach=[[2, 0.5], [np.nan, 3]], errors="nan"), errors="nan")
    assert np.isnan(values).tolist() == [[False, True], [True, False]]
    assert type(function(MACH_2)) is float
    assert_close(values[0, 0], function(MACH_2), 1e-8)
    assert function(flow.Stream(AIR, mach=np.empty((0, 2)))).shape == (0, 2)


def test_only_results_warn_and_only_once():
    reservoir = tg.gas("R12:report").state(T=305, p=1e5)
    assert flow.expand(reservoir, pitot=5e4).mach < 3  # its trial states do not warn
    with pytest.warns(tg.RangeWarning, match="saturation") as caught:
        flow.expand(reservoir, mach=[3.3, 3.4])
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(tg.RangeWarning, match="hypersonic"):
        flow.standoff(MACH_2)


def test_streams_are_immutable_and_pickle():
    turned = pickle.loads(pickle.dumps(flow.oblique_shock(MACH_2, deflection=[0.1, 0.2])))
    assert turned[1].deflection == 0.2
    with pytest.raises(ValueError, match="read-only"):
        turned.velocity[0] = 0
    with pytest.raises(AttributeError):
        turned.velocity = 0


@out_of_range
@pytest.mark.parametrize(
    ("name", "T", "p", "mach"),
    [("CO2", 250, 100, 40), ("CF4:real", 235, 4.5e6, 1.5), ("R12:real", 390, 4e6, 3)],
)
def test_the_two_shock_solvers_agree(name, T, p, mach):
    ahead = tg.gas(name).state(T=[T] * 20, p=p)
    velocity = np.linspace(1.01, mach, 20) * ahead.a
    record, row = ahead.gas._model.new_record(), Row(*(column[0] for column in ahead._row))
    with np.errstate(all="ignore"):
        bracketed = [jump.bracketed_jump(record, row, speed, 0.0).rho for speed in velocity]
    assert_close(bracketed, flow.normal_shock(flow.Stream(ahead, velocity)).state.rho, 1e-9)


@pytest.mark.parametrize("name", ["CF4:real", "C2F6", "CO2"])
def test_inputs_within_rounding_of_a_limit_still_solve(name):
    reservoir, gap = tg.gas(name).state(T=700, p=1e6), np.geomspace(2e-16, 1e-6, 40)
    for supersonic in (True, False):
        assert_close(flow.expand(reservoir, area_ratio=1 + gap, supersonic=supersonic).mach, 1, 2e-3)
    assert_close(flow.expand(reservoir, area_ratio=1 - gap[:-1]).mach, 1, 1e-9)
    assert_close(flow.expand(reservoir, pitot=1e6 * (1 - gap)).mach, 1, 0.02)
    assert_close(flow.expand(reservoir, mach=gap).state.T, 700, 1e-9)
    stream = flow.expand(reservoir, mach=2)
    for turns in (gap, flow.max_deflection(stream) * (1 - gap)):
        for strong in (True, False):
            assert np.ptp(flow.oblique_shock(stream, deflection=turns, strong=strong).angle) < 2e-3
    assert np.ptp(flow.cone_flow(stream, flow.max_cone_angle(stream) * (1 - gap[::8])).angle) < 2e-3
    assert_close(flow.prandtl_meyer(stream, gap).mach, 2, 1e-5)
