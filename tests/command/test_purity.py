"""Logs in which each run has its own share of air."""

from pathlib import Path

import numpy as np
import openpyxl
import pytest
from support import assert_close

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import facility

INPUTS = Path(__file__).parent / "inputs"
R12, AIR = tg.gas("R12"), tg.gas("Air:report")
AIR_MASS = 0.05 * 28.96 / (0.05 * 28.96 + 0.95 * 120.91)  # at a purity of 95 %
RUN = "p0 [kPa],T0 [K],mach"


def twin(x, gas=R12, **inputs):
    return facility.tunnel(tg.mixture({gas: 1 - x, AIR: x}, basis="mass"), **inputs)


@pytest.fixture
def reduce(tunnelgas):
    def call(text, flags="", gas="R12"):
        Path("log.csv").write_text(text)
        return tunnelgas(f"reduce log.csv --gas {gas} --json {flags}")

    return call


def test_each_run_has_its_own_purity(tunnelgas):
    rows = tunnelgas(f"reduce {INPUTS / 'purity.csv'} --gas R12 --json").json
    speeds = [row["velocity1 [m/s]"] for row in rows]
    assert_close(
        speeds, [177.27, 180.31, 184.31], 5e-4
    )  # by the multi-fluid model, and ours is Dalton's rule
    plain = tunnelgas(
        "tunnel R12=0.95,Air:report=0.05 --basis mole --p0 120kPa --T0 310 --mach 1.2 --json"
    ).json
    assert_close(speeds[1], plain["free_stream"]["velocity"], 1e-9)
    assert_close([rows[1]["purity"], rows[1]["air_fraction"]], [0.95, AIR_MASS], 3e-4)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Purity", "0.95"),
        ("Purity", "95"),
        ("purity", "95 %"),
        ("R12 purity %", "95"),
        ("purity (wt%)", 100 * (1 - AIR_MASS)),
        ("air [mol %]", "5"),
        ("Air mole fraction", "0.05"),
        ("air content [ppmv]", "50000"),
        ("air fraction [mass %]", 100 * AIR_MASS),
        ("air_mass_fraction", AIR_MASS),
        ("purity\nkPa,K,-,vol %", "95"),
    ],
)
def test_every_way_to_write_it(reduce, heading, cell):
    outcome = reduce(f"{RUN},{heading}\n120,310,1.2,{cell}\n")
    assert_close(outcome.json[0].get("reduced_purity") or outcome.json[0]["purity"], 0.95, 2e-5)
    assert "warning" not in outcome.err


@pytest.mark.parametrize("heading", ["air [%]", "air fraction", "air content [ppm]"])
def test_a_share_of_air_needs_its_basis(reduce, heading):
    outcome = reduce(f"{RUN},{heading}\n120,310,1.2,0.5\n")
    assert outcome.code == 2 and "'air [mass %]' or 'air [mol %]'" in outcome.err


def test_a_workbook_shows_a_fraction_in_percent(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([*RUN.split(","), "purity [%]"])
    book.active.append([120, 310, 1.2, 0.95])
    book.active["D2"].number_format = "0.0%"
    book.save(tmp_path / "log.xlsx")
    assert_close(lab.reduce(tmp_path / "log.xlsx", R12)["purity"], 0.95, 1e-12)


@pytest.mark.parametrize(
    ("gas", "p0", "a", "x", "mach"),
    [("R134a", 1e5, 166, 0.016272, 0.809505), ("SF6", 5e5, 140, 0.028462, 0.816581)],
)
def test_a_measured_sound_speed(reduce, gas, p0, a, x, mach):
    """Dalton's rule on CoolProp's fluids gives the same x within 4e-6."""
    outcome = reduce(f"p0 [Pa],T0 [K],p [Pa],sound speed [m/s]\n{p0},300,{0.7 * p0},{a}\n", gas=gas)
    assert_close([outcome.json[0][key] for key in ("air_fraction", "mach")], [x, mach], 0, 1e-5)
    assert "sound speed at the reservoir's temperature and pressure" in outcome.err


def test_a_sound_speed_with_its_own_state(reduce):
    a = tg.mixture({R12: 0.97, AIR: 0.03}, basis="mass").state(T=293.15, p=5e4).a
    outcome = reduce(f"{RUN},a [m/s],sample T [degC],sample p [kPa]\n120,310,1.2,{a},20,50\n")
    assert_close(outcome.json[0]["air_fraction"], 0.03, 1e-7)


def test_bad_readings_fail_their_own_runs(reduce):
    pure = R12.state(T=310, p=120e3).a
    log = f"{RUN},a [m/s]\n" + "".join(f"120,310,1.2,{a}\n" for a in (0.997 * pure, 0.99 * pure, 400, ""))
    noisy, slow, fast, empty = reduce(log).json
    assert noisy["air_fraction"] == 0 and "just below the pure gas's" in noisy["status"]
    assert_close(noisy["velocity1 [m/s]"], 176.52, 3e-5)
    assert all("--using pure" in row["status"] and row["T1 [K]"] is None for row in (slow, fast, empty))
    assert empty["status"].startswith("error: a is empty")
    assert {row["status"] for row in reduce(log, "--using pure").json} == {"ok"}
    over, slip = reduce(f"{RUN},purity [%]\n120,310,1.2,101\n120,310,1.2,0.95\n").json
    assert "must be from 0 to 1" in over["status"] and "nearly all air" in slip["status"]
    assert reduce(f"{RUN},purity [%]\n120,310,1.2,101\n").code == 1


def test_a_purity_that_is_not_used_warns_and_its_advice_works(reduce):
    log, gas = f"{RUN},Purity [%]\n120,310,1.2,95\n", "R12=0.5,SF6=0.5 --basis mass"
    assert "not used, since the gas is a mixture" in (said := reduce(log, gas=gas).err)
    assert reduce(log, "--using " + said.split("--using ")[1], gas).json[0]["air_fraction"] > 0.01


def test_an_error_in_the_temperature_also_moves_the_air_fraction(reduce):
    log = "p0 [Pa],T0 [K],p [Pa],a [m/s]\n1e5,300,7e4,166\n"
    (row,) = reduce(log, "--uncertainty T0=1K --columns 'u(air_fraction),u(velocity1)'", "R134a").json
    assert_close(row["u(air_fraction)"], 0.0012, 0.05)
    assert row["u(velocity1) [m/s]"] < 0.22 / 4  # at a known purity, it is 130 m/s x 1 K / (2 T0)
    (row,) = reduce(log, "--uncertainty a=0.1% --columns 'dominant(air_fraction)'", "R134a").json
    assert_close(row["u(air_fraction)"], 0.0007, 0.05)
    assert row["dominant(air_fraction)"] == "a"


def test_a_long_log_meets_each_runs_own_mixture(reduce):
    x = np.r_[0.0, np.random.default_rng(0).uniform(0, 0.024, 33)]
    log = f"{RUN},air mass fraction\n" + "".join(f"120,310,1.6,{share}\n" for share in x)
    rows = reduce(log, "--deflection 5deg --columns 'T1,rho1,unit_reynolds2,wedge_mach,reservoir_s'").json
    for i in (x.argsort()[1], 7, x.argmax()):
        run = twin(float(x[i]), p0=120e3, T0=310, mach=1.6, deflection=np.radians(5))
        exact = (
            run.free_stream.state.T,
            run.free_stream.state.rho,
            run.post_shock.unit_reynolds,
            run.wedge.mach,
        )
        assert_close(list(rows[i].values())[4:-1], [*exact, run.reservoir.s], 1e-6)


def test_a_run_fails_only_if_it_does_in_its_own_mixture(reduce):
    """A shock at 160 m/s is subsonic once the gas holds enough air."""
    x = np.r_[np.linspace(0, 0.012, 31), 0.032, 0.035]
    speeds = [
        tg.mixture({R12: 1 - share, AIR: share}, basis="mass").state(T=295, p=1e4).a
        for share in x[-2:].tolist()
    ]
    assert speeds[0] < 160 < speeds[1]
    log = "p1 [kPa],T1 [K],Us [m/s],air mass fraction\n" + "".join(f"10,295,160,{share}\n" for share in x)
    assert [row["status"][:5] for row in reduce(log).json] == ["ok"] * 32 + ["error"]


def test_finite_rates_need_the_pure_gas(reduce):
    outcome = reduce(
        f"{RUN},purity\n120,310,1.2,0.95\n", "--finite-rate --throat-diameter 0.1 --half-angle 5deg"
    )
    assert outcome.code == 2 and "--using pure" in outcome.err


def test_shots_in_a_gas_with_air(reduce):
    (row,) = reduce("p1 [kPa],T1 [K],Us [m/s],air mass fraction\n10,295,300,0.03\n").json
    mixture = tg.mixture({R12: 0.97, AIR: 0.03}, basis="mass")
    assert_close(
        row["reflected_T [K]"], facility.shock_tube(mixture, T=295, p=1e4, velocity=300).reflected.T, 1e-9
    )


def test_the_state_of_a_layer_is_not_interpolated(reduce):
    log = f"{RUN},purity\n120,310,1.2,0.95\n"
    (row,) = reduce(log, "--wall-T 300 --wall-x 1").json
    assert row["turbulent"] is True
