"""Logs of shots, of enthalpy and of fixed nozzles, in every kind of workbook."""

import csv
import io
import shutil
import zipfile
from pathlib import Path

import pandas as pd
import pint
import pytest
from support import assert_close

import tunnelgas as tg
import tunnelgas_lab as lab

LOGS = Path(__file__).parent / "logs"


def reduced(tunnelgas, name, flags=""):
    outcome = tunnelgas(f"reduce {name if Path(name).exists() else LOGS / name} --gas Air {flags}")
    return outcome, list(csv.DictReader(io.StringIO(outcome.out)))


@pytest.mark.parametrize(
    ("name", "flags", "machs", "said"),
    [
        ("shock-tunnel-p1.csv", "--area-ratio 27", [4.263], ""),
        ("shock-tunnel-log.csv", "--area-ratio 27", [4.2628], "supply_p from 'p5"),
        ("shock-tunnel-log.csv", "--mach 4", [4], ""),
        ("h0-log.csv", "", [4.263], "above the gas at 298.15 K"),
        ("run-named-max.csv", "", [5.9963, 5.9990, 5.9999], ""),
        ("nounits.csv", "--column-unit p0=psia --column-unit pitot=psia --column-unit T0=R", [6], "in psia"),
        *(
            (name, "", [5.9999], "in psia")
            for name in ("unit-in-format.xlsx", "merged-unit.xlsx", "cell-units.csv")
        ),
        ("merged-down.xlsx", "", [5.9999, 6.0151], ""),
        *(
            (name, "", [5.9999, 5.9990], "")
            for name in (
                "title-merged-units.xlsx",
                "two-level-header.xlsx",
                "transposed.xlsx",
                "plain.ods",
                "plain.xls",
                "run-hash.csv",
            )
        ),
        ("set-actual.csv", "--using 'p0 actual'", [5.9876], ""),
        ("ratio.csv", "", [6.0005], ""),
        ("psig.csv", "--barometer 14.696psia", [5.9999], ""),
        ("fixed-nozzle.csv", "--mach 6", [6], ""),
    ],
)
def test_the_right_results(tunnelgas, name, flags, machs, said):
    outcome, rows = reduced(tunnelgas, name, f"{flags} --no-finite-rate")
    assert_close([float(row["mach"]) for row in rows], machs, 0, 1e-4)
    assert outcome.code == 0 and said in outcome.err and "read as" not in outcome.err
    assert outcome.out.lower().startswith(("run", "shot", "case"))


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("shock-tunnel-p1.csv", "fix the nozzle by --mach or --area-ratio"),
        ("fixed-nozzle.csv", "fix the nozzle by --mach or --area-ratio"),
        ("nounits.csv", "bare numbers were read as SI"),
        ("formula-nocache.xlsx", "formula with no saved value; open"),
        ("set-actual.csv", "'p0 set [psia]' or 'p0 actual [psia]'; choose, as in --using"),
        ("psig.csv", "--barometer"),
        ("summary.csv", "of 5 rows, skipped 3 footer"),
    ],
)
def test_what_it_says(tunnelgas, name, said):
    outcome = reduced(tunnelgas, name)[0]
    assert said in outcome.err + outcome.out


def test_a_footer_named_max_holds_the_greatest(tunnelgas):
    Path("a.csv").write_text(
        "run,p0 [psia],T0 [F],M\n1,125,425,6\n2,250,450,6\nMax,250,450,6\nmin,100,400,6\n"
    )
    assert [row["status"] for row in reduced(tunnelgas, "a.csv")[1]] == ["ok", "ok", "footer", "ok"]


def test_turned_and_two_level_text(tunnelgas):
    for text in (
        "Run;1\np0 [psia];475\nT0 [F];475\npitot [psia];14,35\n",
        "Run,Reservoir,,Pitot\n,p (psia),T (F),p (psia)\n1,475,475,14.35\n",
    ):
        Path("a.csv").write_text(text)
        assert_close(float(reduced(tunnelgas, "a.csv")[1][0]["mach"]), 5.9999, 2e-5)


def test_shots_by_their_arrival_times(tunnelgas):
    times = ",".join(f"{100 + 1e6 * x / 2414:.4f}" for x in (0, 0.5, 1.5))
    Path("a.csv").write_text(
        f"shot,p1 [kPa],t1 [us],t2 [us],t3 [us],ps [MPa]\n1,125,{times},34.37\n2,125,3,2,1,34\n"
    )
    assert "--spacing" in reduced(tunnelgas, "a.csv", "--T 300")[0].err
    assert "or give --T" in reduced(tunnelgas, "a.csv", "--spacing 1")[0].err
    good, bad = reduced(tunnelgas, "a.csv", "--T 300 --spacing '0.5, 1'")[1]
    assert_close([float(good[key]) for key in ("shock_speed [m/s]", "supply_T [K]")], [2414, 4150.8], 2e-5)
    assert "must rise" in bad["status"]


def changed_ods(old, new):
    with zipfile.ZipFile(LOGS / "plain.ods") as source, zipfile.ZipFile("a.ods", "w") as copy:
        for name in source.namelist():
            content = source.read(name)
            for before, after in zip(old, new, strict=True):
                content = content.replace(before, after)
            copy.writestr(name, content)


def test_an_ods_has_units_in_its_formats_and_limits_on_its_size(tunnelgas):
    changed_ods([b" [degF]", b">475<", b">450<"], [b"", b">475 F<", b">450 F<"])
    assert_close(float(reduced(tunnelgas, "a.ods")[1][1]["mach"]), 5.9990, 2e-5)
    changed_ods([b"<table:table-row>"], [b'<table:table-row table:number-rows-repeated="900000">'])
    assert "limit of 500,000 rows" in reduced(tunnelgas, "a.ods")[0].err


def test_a_log_at_finite_rates_and_from_python(tunnelgas):
    Path("n.csv").write_text("x;radius\nmm;mm\n-50;50\n0;12,5\n1000;125\n")
    shutil.copy(LOGS / "h0-log.csv", "a.csv")
    (row,) = reduced(tunnelgas, "a.csv", "--finite-rate --nozzle n.csv")[1]
    assert_close(float(row["pitot [Pa]"]), 2145e3, 1e-6)
    assert 720 < float(row["T1 [K]"]) < 1250  # frozen, and well below equilibrium
    frame = pd.DataFrame(lab.reduce(LOGS / "fixed-nozzle.csv", tg.gas("Air"), mach=6))
    assert_close(frame["pitot [Pa]"], 14.35 * 6894.757, 1e-4)
    gauge = lab.reduce(LOGS / "psig.csv", "Air", barometer=pint.Quantity(1, "atm"))
    assert_close(gauge["mach"], 5.9999, 2e-5)
    with pytest.raises(TypeError, match="mache"):
        lab.reduce("a.csv", "Air", mache=6)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("x [mm],d [mm]\n0,20\n9,40\n5,60\n", "out of order at point 3"),
        ("x [m],d [m]\n0,2\n1,x\n", "row 2"),
        ("foo,bar\n0,1\n1,2\n", "for x and for the diameter"),
        ("x [m],d [psia]\n0,1\n", "not a unit"),
    ],
)
def test_a_bad_contour_names_the_place(tunnelgas, text, said):
    Path("n.csv").write_text(text)
    outcome = tunnelgas("tunnel Air --p0 1e7 --T0 4000 --nozzle n.csv")
    assert outcome.code == 2 and said in outcome.err and "n.csv" in outcome.err


def test_a_log_that_turns_hot_after_its_first_chunk_shows_the_size_that_was_assumed(tunnelgas, monkeypatch):
    monkeypatch.setattr("tunnelgas_lab.reduction._CHUNK", 1)
    Path("a.csv").write_text("p0 [MPa],T0 [K],M\n3,500,6\n20,3000,6\n3,500,6\n")
    rows = reduced(tunnelgas, "a.csv")[1]
    assert_close([float(row["T1 [K]"]) for row in rows], [61.05, 414.7, 61.05], 2e-3)
    assert [(row["throat_diameter [m]"], row["nozzle_size"]) for row in rows[:2]] == [
        ("", ""),
        ("0.025", "assumed"),
    ]
