"""A shock's speed from its gauges, and logs that lack a column or a unit."""

from pathlib import Path

import numpy as np
import pytest
from support import assert_close

INPUTS = Path(__file__).parent / "inputs"
SPEED, LOSS = "shock_speed [m/s]", "attenuation [1/m]"


@pytest.fixture
def reduce(tunnelgas):
    def call(log, flags=""):
        path = Path("log.csv") if "\n" in log else INPUTS / log
        if "\n" in log:
            path.write_text(log, encoding="utf-8")
        return tunnelgas(f"reduce {path} --gas N2 --json {flags}")

    return call


def shots(headings, *rows):
    header = ",".join(f"{name} [us]" for name in headings.split())
    return f"p1 [kPa],T1 [K],{header}\n" + "".join(f"10,295,{row}\n" for row in rows)


def test_a_slowing_shock_an_early_gauge_and_a_blank_one(reduce):
    """The gaps take 250, 255 and 260 us, so half a gap later one would take 262.5 us."""
    slowing, early, blank = reduce("arrivals.csv", "--spacing 0.5m").json
    for row in (slowing, blank):
        assert_close([row[SPEED], row[LOSS]], [0.5 / 262.5e-6, 5 / 262.5 / 0.5], 1e-9)
    assert slowing["status"] == "ok" and blank["status"].startswith("warning: there is no time in t3")
    assert early[SPEED] is None and early["status"].startswith("error: t3 is out of line")
    assert "2000 m/s, 2941 m/s, 1449 m/s" in early["status"]


@pytest.mark.parametrize("count", [4, 6])
@pytest.mark.parametrize("error", [-300, -80, 80])
def test_the_gauge_that_is_out_of_line_is_named(reduce, count, error):
    place = np.arange(count)
    arrivals = 1000 + 250 * place + 2.5 * place**2 + error * np.eye(count)
    names = [f"t{i + 1}" for i in place]
    log = shots(" ".join(names), *(",".join(map(str, row)) for row in arrivals))
    assert [row["status"].split()[1] for row in reduce(log, "--spacing 0.5").json] == names
    log = shots(" d".join(["", *names[:-1]]), *(",".join(map(str, row)) for row in np.diff(arrivals)))
    assert [int(row["status"].split()[2]) for row in reduce(log, "--spacing 0.5").json] == list(place + 1)


def test_times_between_gauges(reduce):
    assert_close(reduce("intervals.csv", "--spacing 0.3").json[0][SPEED], 0.3 / 274.5e-6, 1e-9)
    assert_close(reduce(shots("t1-2 t2-3", "273,274"), "--spacing 0.3").json[0][SPEED], 0.3 / 274.5e-6, 1e-9)
    rows = reduce(shots("Δt3 Δt2 Δt1", "274,,272", "274,n/a,-", ",,"), "--spacing 0.3").json
    assert_close([row[SPEED] for row in rows[:2]], [0.3 / 274.5e-6, 0.3 / 274e-6], 1e-9)
    assert rows[1][LOSS] is None and rows[2]["status"].startswith("error: there is no time")


def test_uneven_gaps_meet_numpys_parabola(reduce):
    x, t = np.array([0, 0.3, 1.1, 1.5, 2.6]), np.array([12.0, 162.9, 568.0, 773.9, 1346.2])
    (row,) = reduce(shots("t1 t2 t3 t4 t5", ",".join(map(str, t))), "--spacing '0.3, 0.8, 0.4, 1.1'").json
    assert_close(row[SPEED], 1e6 / np.polynomial.Polynomial.fit(x, t, 2).deriv()(x[-1]), 1e-9)


def test_three_gauges_show_a_fault_but_not_whose_it_is(reduce):
    assert (
        "a gauge is out of line" in reduce(shots("t1 t2 t3", "0,250,420"), "--spacing 0.5").json[0]["status"]
    )


def test_the_uncertainty_of_the_times(reduce):
    """At the end of three even gauges, dt/dx = (t1 - 4 t2 + 3 t3) / (2 gap)."""
    log = shots("t1 t2 t3", "0,250,500", "0,250,")
    rows = reduce(log, "--spacing 0.5 --uncertainty t=1us").json
    spreads = [2000**2 * 1e-6 * weight for weight in (np.sqrt(1 + 16 + 9) / 1.0, np.sqrt(2) / 0.5)]
    assert_close([row["u(shock_speed) [m/s]"] for row in rows], spreads, 1e-4)
    assert rows[0]["u(reflected_T) [K]"] > 10
    assert "'%' is not a unit" in reduce(log, "--spacing 0.5 --uncertainty t=1%").err


def test_a_speed_named_uis(reduce):
    (row,) = reduce("uis.csv").json
    assert_close([row["incident_T [K]"], row["reflected_T [K]"]], [825.4, 1399.2], 1e-4)


@pytest.mark.parametrize(
    ("log", "missing", "remedy"),
    [
        ("P1 (torr),T1 (degC),W9 (m/s)\n12.5,22,1100\n", "for the shock's speed", "velocity=W9"),
        ("Q (torr),T1 (degC),Us (m/s)\n12.5,22,1100\n", "for the fill's pressure (p1);", "fill_p=Q"),
        ("p0 [bar],B [K],C [bar]\n10,600,1\n", "temperature (T0) and for one of", "T0=B --using pitot=C"),
    ],
)
def test_a_missing_quantity_is_named_and_the_advice_works(reduce, log, missing, remedy):
    said = reduce(log).err
    assert missing in said and f"--using {remedy.partition('=')[0]}=NAME" in said
    assert reduce(log, f"--using {remedy}").code == 0


@pytest.mark.parametrize(
    "log",
    [
        "p0 [psia],T0,M\n145,600,3\n",
        "p0 [MPa],T0,M\n1,600,3\n",
        "p0,T0,M\n1 MPa,600,3\n",
        "p0 [Pa],T0,M,wall [degF]\n1e6,600,3,70\n",
        "# our thermocouples read Celsius\np0 [Pa],T0,M\n1e6,600,3\n",
    ],
)
def test_a_bare_column_beside_other_units_is_refused(reduce, log):
    outcome = reduce(log)
    assert outcome.code == 2 and "'T0' has no unit" in outcome.err and "--column-unit T0=K" in outcome.err
    assert reduce(log, "--column-unit T0=K").code == 0


@pytest.mark.parametrize("header", ["p0,T0,M", "p0 [Pa],T0,M"])
def test_bare_columns_among_si_are_si(reduce, header):
    assert_close(reduce(f"{header}\n1e6,500,3\n").json[0]["T1 [K]"], 500 / 2.8, 5e-3)
