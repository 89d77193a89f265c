"""Run logs as data systems save them, and readers that answer any text."""

import contextlib
import datetime
import io
import shutil
import sys
import warnings
import zipfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import assert_close

import tunnelgas as tg
from tunnelgas_lab import gases, series, units
from tunnelgas_lab.run_log import formats, read_run_log

LOGS = Path(__file__).parent / "logs"
MACHS = [6.04273, 6.11222]  # of runs 101 and 102
NAMES, RUNS = "Run,p0,T0,pitot\n", "101,2500,1000,2.60\n102,2000,900,2.15\n"
HEADER = "Run,p0 [psia],T0 [degF],pitot [psia]\n"


@pytest.fixture
def reduce(tunnelgas):
    def call(log, options=""):
        if "\n" in log:
            Path("log").write_text(log)
        else:
            shutil.copy(LOGS / log, "log")
        return tunnelgas(f"reduce log --gas CF4 {options or '--json'}")

    return call


def machs(outcome):
    return [row["mach"] and round(row["mach"], 5) for row in outcome.json if row["status"] == "ok"]


FORMS = {
    **{name: name for name in ("labview.lvm", "units_above.csv", "space.dat", "tecplot.dat", "summary.csv")},
    "units and a rule below": NAMES + "---,---,---,---\n,psia,degF,psia\n" + RUNS,
    "units in a comment": NAMES + "# -,psia,degF,psia\n" + RUNS,
    "units in prose": "# pressures in psia, temperatures in deg F\n" + NAMES + RUNS,
    "units by name": "p0: psia\nT0: degF\npitot: psia\n" + NAMES + RUNS,
    "dashes for units": HEADER + "-,-,-,-\n" + RUNS,
    "a header on each page": NAMES + ",psia,degF,psia\n" + RUNS.replace("\n1", f"\n{NAMES}1"),
    "a block in another order": HEADER
    + "101,2500,1000,2.60\n,degF,psia,psia\nRun,T0,pitot,p0\n102,900,2.15,2000\n",
    "spaces and brackets": (HEADER + RUNS).replace(",", " "),
    "spaces under a comment": "# " + (NAMES + "# psia,degF,psia\n" + RUNS).replace(",", "   "),
    "spaces and long names": "Total pressure (psia)  Total temp (F)  Pitot (psia)  Note\n"
    "2500  1000  2.60  first run\n2000 900 2.15 -\n",
    "spaces and an empty cell": "Run  tag  p0_psia  T0_degF  pitot_psia\n"
    "101       2500     1000     2.60\n102  b    2000     900      2.15\n",
    "Tecplot on many lines": 'VARIABLES = "p0 [psia]"\n"T0 [F]"\n"pitot [psia]"\n'
    "ZONE\n2500 1000 2.6\nZONE\n2000, 900, 2.15\n",
    "taps beside a pitot tube": HEADER.replace("\n", ",P1,P2,P3\n") + RUNS.replace("\n", ",1,1,1\n"),
    "a closing line": HEADER + RUNS + "Average:,2250,950,2.4\nEnd of data\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_two_runs(reduce, form):
    outcome = reduce(FORMS[form])
    assert (outcome.code, machs(outcome)) == (0, MACHS), outcome
    assert all(line.startswith("using: p0 from") and "in psia" in line for line in outcome.err.splitlines())


def test_rows_that_are_no_runs_are_kept_and_marked(reduce):
    for log, marks in (
        ("commented.csv", "comment comment"),
        ("summary.csv", "ok footer footer footer"),
        ("two_blocks.csv", "header ok"),
    ):
        rows = reduce(log).json
        assert [row["status"] for row in rows] == ["ok", *marks.split()]
        assert [bool(row["mach"]) for row in rows] == [row["status"] == "ok" for row in rows]
    assert_close(rows[2]["mach"], MACHS[0], 3e-4)  # the same run in bar and K


def test_labview_segments(reduce):
    text = (LOGS / "labview.lvm").read_text()
    second = (
        text[text.index("Channels") :]
        .replace("degF", "degR")
        .replace("\t1000.0", "\t1459.67")
        .replace("\t900.0", "\t1359.67")
    )
    assert machs(reduce(text + second)) == MACHS * 2


@pytest.mark.parametrize(
    ("log", "message", "remedy"),
    [
        ("taps.csv", "P1 beside P2 and P3", "--using p"),
        ("rake.csv", "'Pitot 1 [psia]' and 'Pitot 2 [psia]'", "--using 'Pitot 1'"),
        (HEADER.replace("pitot", "CH7") + RUNS, "no column for pitot", "--using pitot=CH7"),
        (HEADER + RUNS + ",bar,K,bar\n103,170,800,0.18\n", "units with no header", None),
        (",bar,K,bar\n" + HEADER + RUNS, "has the unit 'bar'", None),
        ("VARIABLES = p0, T0, M\nZONE I=3, F=BLOCK\n1 2 3\n", "DATAPACKING=POINT", None),
    ],
)
def test_an_ambiguity_names_the_flag(reduce, log, message, remedy):
    outcome = reduce(log)
    assert outcome.code == 2 and message in outcome.err
    if remedy:
        assert remedy.partition("=")[0] in outcome.err
        assert reduce(log, f"{remedy} --json").json[0]["mach"] > 1


def test_doubts_do_not_pass_in_silence(reduce):
    assert "column 'T0' has no unit, and the log also has psia" in reduce("t0_nounit.csv").err
    assert "also has psia" in reduce("Transducers read psia\n" + NAMES + RUNS).err
    shifted = reduce("Run p0_psia T0_degF pitot_psia tag\nRun 101 2500 1000 2.60 7\n2500 1000 2.6\n")
    assert all("cells" in row["status"] for row in shifted.json)


def test_standard_input(tunnelgas, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO((HEADER + RUNS).encode("utf-16"))))
    assert machs(tunnelgas("reduce - --gas CF4 --json")) == MACHS


def test_workbook_cells(reduce, tunnelgas):
    reduce("trailing_zeros.csv", "-o out.xlsx")
    cells = openpyxl.load_workbook("out.xlsx").active[2]
    assert [(cell.value, cell.number_format) for cell in (cells[1], cells[3])] == [
        (2500, "0.0"),
        (2.6, "0.00"),
    ]
    book = openpyxl.Workbook()
    for row in (
        ["day", "start", "p0", "T0", "M"],
        [datetime.date(2026, 3, 1), datetime.datetime(2026, 3, 1), 1e6, 700, 3],
    ):
        book.active.append(row)
    book.save("in.xlsx")
    assert "2026-03-01,2026-03-01 00:00:00," in tunnelgas("reduce in.xlsx --gas CF4").out


def test_a_huge_workbook_is_refused_without_being_parsed(tunnelgas, monkeypatch):
    book = openpyxl.Workbook()
    book.active.append(["p0", "T0", "M"])
    book.save("small.xlsx")
    with (
        zipfile.ZipFile("small.xlsx") as small,
        zipfile.ZipFile("huge.xlsx", "w", zipfile.ZIP_DEFLATED) as huge,
    ):
        for name in small.namelist():
            rows = b"<row><c><v>1</v></c></row>" * 600_000
            huge.writestr(name, small.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))
    monkeypatch.delattr(formats, "_value")
    assert "limit of 500,000 rows" in tunnelgas("reduce huge.xlsx --gas CF4").err


@contextlib.contextmanager
def a_result_or_an_input_error():
    with warnings.catch_warnings(action="ignore"), contextlib.suppress(tg.InputError):
        yield


def texts_of(*pieces):
    return st.lists(st.sampled_from(pieces) | st.text(max_size=2), max_size=25).map("".join)


@settings(max_examples=400)
@given(
    st.sampled_from(["", NAMES, HEADER, "p0 T0 M\n", "VARIABLES = p0 T0 M\n"]),
    texts_of(NAMES, HEADER, RUNS, *',;\t \n\r"#-[]', "psia", "K", "2.5", "1,500", "Mean", "P2", "e9"),
)
def test_any_log(tmp_path_factory, start, text):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_bytes((start + text).encode("utf-8", "replace"))
    with a_result_or_an_input_error():
        log = read_run_log(path)
        assert {len(row) for row in log.rows} == {len(log.header)}
        unread = {i for i, x in enumerate(log.values["p0"]) if x != x}
        assert unread == {*log.faults, *log.marks}


@settings(max_examples=400)
@given(
    texts_of(*"/*^()-.,: 129e%", "psi", "kg", "K", "deg", "J", "micron", "°"),
    st.sampled_from(["", "K", "Pa", "J/kg/K", "rad"]),
)
def test_any_value(text, si):
    with a_result_or_an_input_error():
        assert len(series.series(f"1{text}", si)) >= 1
    with a_result_or_an_input_error():
        assert units.unit(text, si).scale > 0


@settings(max_examples=300)
@given(
    texts_of("CF4", "air", "N2", ":", "real", "=", "0.5", "1", ",", "%", "PR::", ".yaml", " ", "-"),
    st.booleans(),
)
def test_any_gas_name(text, reacting):
    with a_result_or_an_input_error():
        assert gases.read_gas(text, {"reacting": reacting}).molar_mass > 0
