"""`cfd` tables, against the gases that they are made of, at states that the builder has not seen."""

import functools
import runpy
import tracemalloc

import cantera as ct
import numpy as np
import pytest
from numba import njit
from support import ROOT, assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
import tunnelgas_coolprop as CP
from tunnelgas import cfd, facility
from tunnelgas._backend import trial
from tunnelgas.cfd._region import is_stable

pytestmark = out_of_range

CASES = {
    "CF4": (lambda: tg.gas("CF4"), (120, 1000), (1e-3, 600)),
    "CO2": (lambda: tg.gas("CO2"), (300, 600), (1, 500)),
    "Air": (lambda: tg.gas("Air"), (200, 15_000), (1e-5, 100)),
    "Mars": (lambda: tg.gas("Mars"), (200, 15_000), (1e-5, 1)),
    "MDM": (lambda: CP.gas("MDM"), (450, 600), (0.1, 400)),
    "Cantera": (lambda: tct.gas(ct.Solution("air.yaml")), (300, 3000), (0.01, 10)),
    "CoolProp": (lambda: CP.gas("PR::Nitrogen"), (150, 600), (1, 300)),
}


@functools.cache
def case(name):
    """A table, and random states in its range: NaN where there is no gas."""
    make, T, rho = CASES[name]
    gas, random = make(), np.random.default_rng(7)
    count = 500 if gas.runs_on == "peer" else 10_000
    densities = np.append(np.exp(random.uniform(*np.log(rho), count)), random.uniform(*rho, count))
    states = trial(gas, T=np.exp(random.uniform(*np.log(T), 2 * count)), rho=densities)
    return cfd.table(gas, T=T, rho=rho), states


def good_states(name):
    table, states = case(name)
    return table, states[cfd.thermo(table, states.rho, states.u).status == 0]


@pytest.mark.parametrize("name", CASES)
def test_a_table_meets_its_gas(name):
    table, states = good_states(name)
    assert states.shape[0] > 0.995 * is_stable(case(name)[1]).sum() and is_stable(states).all()
    assert table.nbytes < 5e6
    found = cfd.thermo(table, states.rho, states.u)
    for key in ("p", "T", "a"):
        worst = np.abs(getattr(found, key) / getattr(states, key) - 1).max()
        assert worst < min(1e-4, 2 * getattr(table.errors, key) + 1e-9), key
    assert_close(found.dp_du, states.dp_du, 2e-3)
    assert_close(found.dp_drho_u / states.a**2, states.dp_drho_u / states.a**2, 0, 2e-4)
    assert_close((cfd.entropy(table, states.rho, states.u) - states.s) / states.cp, 0, 0, 1e-4)
    assert table.has_transport == (name not in ("MDM", "CoolProp"))
    if table.has_transport:
        few = states[::10]
        assert_close(cfd.transport(table, few.rho, few.u), (few.mu, few.k), 2e-3)


@pytest.mark.parametrize("name", ["CF4", "CO2", "Air", "Mars"])
def test_the_inverses_undo_a_look_up(name):
    table, states = good_states(name)
    found, scale = cfd.thermo(table, states.rho, states.u), states.cv * states.T
    assert_close((cfd.energy(table, states.rho, found.p) - states.u) / scale, 0, 0, 1e-11)
    rho, u = cfd.density_and_energy(table, found.p, found.T)
    assert_close((rho / states.rho - 1, (u - states.u) / scale), 0, 0, 1e-6)


def test_the_slopes_are_those_of_the_tables_own_pressure():
    table, states = good_states("Air")
    rho, u = states.rho[:200], states.u[:200]
    found, du = cfd.thermo(table, rho, u), 0.1
    by_rho = (cfd.thermo(table, rho * (1 + 1e-6), u).p - cfd.thermo(table, rho * (1 - 1e-6), u).p) / (
        2e-6 * rho
    )
    by_u = (cfd.thermo(table, rho, u + du).p - cfd.thermo(table, rho, u - du).p) / (2 * du)
    assert_close((by_rho, by_u), (found.dp_drho_u, found.dp_du), 1e-6)


@pytest.mark.parametrize("name", ["CF4", "CO2", "MDM"])
def test_no_state_without_a_gas_has_a_value(name):
    """The probes lie on both sides of the table's cold edge, and of the edge of its good states."""
    table, states = case(name)
    random = np.random.default_rng(3)
    rho = random.uniform(*table.rho_range, 3000)
    rows = (rho.view(np.uint64) >> np.uint64(44)) - table.rho_axis.first_bin
    edges = table.limits[rows, np.arange(len(rho)) % 2]
    u = edges + random.choice([-1, 1, 1], len(rho)) * 10 ** random.uniform(-3, 2, len(rho))
    found = cfd.thermo(table, rho, u)
    assert min(np.bincount(found.status)) > 100
    assert np.array_equal(np.isnan(found[:5]).any(axis=0), found.status == 2)
    answered = found.status < 2
    true = trial(states.gas, rho=rho[answered], u=u[answered])
    assert np.isfinite(true.T).all() and is_stable(true)[found.status[answered] == 0].all()


def test_a_vapour_far_below_its_triple_point_is_doubtful_or_left_out():
    table, random = cfd.table("CO2", T=(60, 600), rho=(0.02, 80), tolerance=1e-3), np.random.default_rng(0)
    states = trial(tg.gas("CO2"), T=random.uniform(60, 250, 20_000), rho=0.02 * 4000 ** random.random(20_000))
    found = cfd.thermo(table, states.rho, states.u)
    doubtful = found.status == 1
    assert doubtful.sum() > 3000
    assert_close(found.a[doubtful], states.a[doubtful], 0.15)


def test_outside_there_is_nan_and_no_clamping():
    table, gas = case("Air")[0], tg.gas("Air")
    beyond = gas.state(T=[196, 15_300, 1000, 1000], rho=[1, 1, 0.98e-5, 102])
    odd = [0.0, -0.0, -1, np.nan, -np.nan, np.inf, -np.inf, 5e-324, 1e308]
    rho, u = (
        np.r_[beyond.rho, odd, np.ones(5)],
        np.r_[beyond.u, np.full(9, 1e6), -1e9, np.nan, odd[5:7], 1e308],
    )
    found = cfd.thermo(table, rho, u)
    assert (found.status == 2).all()
    assert np.isnan([*found[:5], cfd.entropy(table, rho, u), *cfd.transport(table, rho, u)]).all()
    assert np.isnan(
        [cfd.energy(table, beyond.rho, beyond.p), *cfd.density_and_energy(table, beyond.p, beyond.T)]
    ).all()
    assert np.isnan([cfd.energy(table, 1, odd), *cfd.density_and_energy(table, odd, 300)]).all()
    corners = gas.state(T=[[200], [15_000]], rho=[1e-5, 100])
    assert cfd.thermo(table, corners.rho, corners.u).status.tolist() == [[0, 0], [0, 0]]


def test_a_users_own_compiled_function_gets_the_same_numbers():
    def everything(table, p, T):
        rho, u = cfd.density_and_energy(table, p, T)
        state = cfd.thermo(table, rho, cfd.energy(table, rho, p))
        mu, k = cfd.transport(table, rho, u)
        return state.p, state.T, state.a, state.status, mu, k, cfd.entropy(table, rho, u)

    table, compiled = case("CF4")[0], njit(fastmath=True)(everything)
    assert_close(compiled(table, 17_000_000, 800.0), everything(table, 17e6, 800), 1e-12)
    assert compiled(table, 17_000_000, 1500.0)[3] == 2
    assert [type(x) for x in cfd.thermo(table, 1, 3e5)] == [float] * 5 + [int]


def test_a_range_of_pressure_is_covered_to_its_corners():
    table = cfd.table("Freon-12", T=(280, 360), p=(1e3, 5e6))  # which ends at the dew line
    T, p = np.array([280, 360, 280, 360]), np.array([1e3, 1e3, 3e5, 2.5e6])
    assert_close(cfd.density_and_energy(table, p, T)[0], tg.gas("R12").state(T=T, p=p).rho, 1e-4)


def test_a_perfect_gas_is_exact_and_has_no_transport():
    table = cfd.table(tg.perfect_gas(1.4, 0.029), T=(299, 300), rho=(1, 1.001))
    rho, u = cfd.density_and_energy(table, 85_900, 299.5)
    assert_close(cfd.thermo(table, rho, u)[:3], (0.4 * rho * u, 299.5, (0.56 * u) ** 0.5), 1e-10)
    with pytest.raises(tg.MissingPropertyError, match="no transport"):
        cfd.transport(table, rho, u)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"T": (300, 900)}, "`rho` or that of `p`"),
        ({"T": (900, 300), "rho": (1, 2)}, "a low and a high"),
        ({"T": 300, "rho": (1, 2)}, "a low and a high"),
        ({"T": (300, 900), "rho": (0, 2)}, "above 0"),
        ({"T": (300, 9e4), "rho": (1, 2)}, "extrapolates only to"),
        ({"T": (300, 900), "rho": (1, 2), "tolerance": np.nan}, "at most 0.05"),
        ({"T": (150, 160), "rho": (100, 200)}, "raise `T`"),
    ],
)
def test_bad_ranges(inputs, message):
    with pytest.raises(tg.InputError, match=message):
        cfd.table("CF4", **inputs)


def test_a_density_with_no_gas_is_refused_with_a_limit_that_works():
    with pytest.raises(tg.InputError, match="no stable gas") as caught:
        cfd.table("R12", T=(250, 300), rho=(1, 300))
    limit = float(str(caught.value).split()[-2])
    assert_close(limit, CP.PropsSI("D", "T", 300, "Q", 1, "R12"), 1e-4)
    assert cfd.table("R12", T=(250, 300), rho=(1, limit)).errors.a < 1e-4


def test_a_table_that_is_too_large_is_refused_early():
    case("CF4")
    tracemalloc.start()
    try:
        with pytest.raises(tg.InputError, match=r"125,000 nodes; start `T` at 238\.7.* or raise `tolerance`"):
            cfd.table("CF4", T=(120, 1000), rho=(1e-6, 900), tolerance=1e-9)
        assert tracemalloc.get_traced_memory()[1] < 150e6
    finally:
        tracemalloc.stop()


@pytest.mark.filterwarnings("error::tunnelgas.RangeWarning")
def test_one_warning_names_what_is_beyond_the_model():
    cfd.table("R12", T=(250, 300), rho=(0.1, 30))  # part of which is supersaturated, as its status tells
    with pytest.warns(tg.RangeWarning, match="the limit of CF4:real") as caught:
        cfd.table("CF4", T=(400, 1000), rho=(1, 600))
    assert [warning.filename for warning in caught] == [__file__]


def test_transport_that_fails_somewhere_is_left_out_with_a_warning():
    with pytest.warns(tg.RangeWarning, match="the table has none"):  # CoolProp's fails from 530 K
        assert not cfd.table(CP.gas("R14"), T=(400, 600), rho=(1, 100)).has_transport


def test_the_examples_shock_tube_meets_the_facilitys():
    example = runpy.run_path(str(ROOT / "examples" / "numba_shock_tube.py"))
    for name, T_range, rho_range, p1, T1, p4, T4 in example["CASES"]:
        found = example["fire"](cfd.table(name, T=T_range, rho=rho_range), p1, T1, p4, T4)
        tube = facility.shock_tube(name, T=T1, p=p1, driver=name, driver_T=T4, driver_p=p4)
        assert_close(found, (tube.shock_speed, tube.reflected.p, tube.reflected.T), 0.005)


@pytest.mark.filterwarnings("ignore::tunnelgas.RangeWarning")
def test_an_island_of_gas_inside_the_dome_does_not_spoil_a_range():
    table = cfd.table("N2", T=(100, 900), p=(1e3, 1e7), tolerance=1e-3)
    state = tg.gas("N2").state(T=150, p=9e6)
    assert cfd.thermo(table, state.rho, state.u).p == pytest.approx(9e6, rel=1e-3)
