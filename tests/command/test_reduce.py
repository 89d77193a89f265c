import csv
import datetime
import io
import os
from pathlib import Path

import openpyxl
import pytest
from support import assert_close, symlink_or_skip

from tunnelgas_lab.planning import Plan
from tunnelgas_lab.run_log import files

# Two of the C2F6 report's conditions; 589 K is 315.85 C.
LOG = "run,p0 [N/cm2],T0 (°C),Mach\nA,1500,315.85,5.35\nB,903,231.85,5.4\n"
RATIOS = [14.94, 14.39]
SEMICOLONS = LOG.replace(",", ";").replace(".", ",")


@pytest.fixture
def reduce(tunnelgas):
    def call(content, options=""):
        Path("log.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        outcome = tunnelgas(f"reduce log.csv --gas C2F6:report {options}")
        return outcome, list(csv.DictReader(io.StringIO(outcome.out, newline="")))

    return call


def workbook(**sheets):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


RUNS = [
    ["Test 12"],
    [],
    ["day", "p0, MPa", "T0, K", "M"],
    [datetime.date(2026, 3, 1), 15, 589, "5,35"],
    [None, 9.03, 505, 5.4],
]
FORMS = {
    "plain": LOG,
    **{name: LOG.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "old Mac": LOG.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "Excel's hint": "sep=;\r\n" + SEMICOLONS.replace("1500", "1.500"),
    "semicolons, with commas in the headings": SEMICOLONS.replace(" [N/cm2]", ", N/cm2").replace(
        " (°C)", ", °C"
    ),
    "tabs": LOG.replace(",", "\t"),
    "titles and blanks": "Tunnel log, p0 series\n\n" + LOG.replace("\nB", "\n,,,\n\nB"),
    "upper case": LOG.upper(),
    "thousands": LOG.replace("1500", '"1,500.0"'),
    "spellings": LOG.replace(
        "p0 [N/cm2],T0 (°C),Mach", "Reservoir Pressure in N/cm^2, T_stag_degC ,Mach No."
    ),
    "unit row": LOG.replace("p0 [N/cm2],T0 (°C),Mach", "p0,T0,Mach\n,N/cm2,[°C],-"),
    "unit in the cell": LOG.replace("1500", "15 MPa"),
    "time column": LOG.replace("run", "t0 [s]"),
    "workbook": workbook(notes=[["nothing here"]], runs=RUNS),
}


@pytest.mark.parametrize("form", FORMS)
def test_files_as_people_save_them(reduce, form):
    outcome, rows = reduce(FORMS[form])
    assert outcome.code == 0, outcome.err
    assert [round(float(row["density_ratio"]), 2) for row in rows] == RATIOS
    assert ("Windows-1252" in outcome.err) == (form == "cp1252")


def test_every_measurement_gives_the_same_flow(reduce):
    first = reduce(LOG)[1][0]
    for heading, value in (
        ("pitot", first["pitot [Pa]"]),
        ("p_static [kPa]", float(first["p1 [Pa]"]) / 1e3),
        ("A/A*", 3341.64),
    ):
        row = reduce(f"p0 [Pa],T0 [K],{heading}\n1.5e7,589,{value}\n", "--units us")[1][0]
        assert_close(
            (float(row["mach"]), float(row["T1 [degR]"])), (5.35, 1.8 * float(first["T1 [K]"])), 1e-6
        )


@pytest.mark.parametrize(
    ("content", "message", "remedy"),
    [
        ("p0,T0,mach,pitot\n1.5e7,589,5.35,1\n", "--using", "--using mach"),
        ('p0 [N/cm2],T0 [K],area_ratio\n"1,500",589,3342\n', "'1,500' could be", "--decimal ."),
        ("p0 [N/cm2];T0 [K];area_ratio\n1.500;589;3342\n", "'1.500' could be", "--decimal ,"),
        (workbook(one=RUNS, two=RUNS), "--sheet", "--sheet two"),
        (LOG.encode("gbk"), "--encoding", "--encoding gbk"),
        (LOG.replace("N/cm2", "psig"), "gauge", None),
        (LOG.replace("N/cm2", "furlongs"), "'furlongs' is not a unit", None),
        (LOG.replace("run", "P0"), "rename", None),
        (LOG.replace(",Mach", ",speed"), "no column for pitot", None),
        (LOG.replace("A,", '"A,'), "quotation mark", None),
        ("a,b\n1,2\n", "no header", None),
        ("p0,T0,mach\n", "no runs", None),
        ("", "empty", None),
        (b"PK\x03\x04 broken", "not a readable", None),
        (b"\xd0\xcf\x11\xe0", "save it as", None),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_an_ambiguous_or_wrong_file_names_the_cause(reduce, content, message, remedy):
    outcome, _ = reduce(content)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err
    if remedy:
        assert round(float(reduce(content, remedy)[1][0]["density_ratio"]), 2) == RATIOS[0]


def test_a_bad_row_keeps_its_place(reduce):
    lines = [
        "1.5e7,589,5.35",
        ",589,5",
        "1.5e7,hot,5",
        "-1,589,5",
        "1.5e7,589,99",
        "1.5e7,589,5,35",
        "# lunch",
        "1e6,900,3",
        "1e6,500,0.5",
    ]
    outcome, rows = reduce("p0,T0,M\n" + "\n".join(lines))
    expected = [
        "C2F6:real is a better model",
        "p0 is empty",
        "'hot' is not a number",
        "above 0",
        "out of reach",
        "4 cells",
        "comment",
        "warning: reservoir: T = 900 K",
        "ok",
    ]
    assert all(word in row["status"] for word, row in zip(expected, rows, strict=True))
    assert [bool(row["T1 [K]"]) for row in rows] == [True, *[False] * 6, True, True]
    assert (rows[2]["T0"], rows[5][""], rows[8]["T2 [K]"], rows[8]["pitot [Pa]"]) == (
        "hot",
        "35",
        "",
        "1000000",
    )
    assert outcome.code == 1
    assert "5 of 9 rows failed" in outcome.err


def test_the_users_cells_come_back_and_text_stays_text(reduce):
    log = 'id,status,=note,p0 [Pa],T0 [C],mach\n007,-,"=1+2, é",1e4,-4.0,1.10\n'
    row = reduce(log)[1][0]
    assert list(row.items())[:6] == [
        ("id", "007"),
        ("status", "-"),
        ("'=note", "'=1+2, é"),
        ("p0 [Pa]", "1e4"),
        ("T0 [C]", "-4.0"),
        ("mach", "1.10"),
    ]
    assert row["reduced_status"] == "ok"
    assert reduce(log, "--json")[0].json[0]["=note"] == "=1+2, é"
    assert reduce(log, "-o out.xlsx")[0].code == 0
    cells = openpyxl.load_workbook("out.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in (cells[0], cells[2], cells[6])] == [
        ("007", "s"),
        ("=1+2, é", "s"),
        (1.1, "n"),
    ]


def test_the_output_never_harms_a_file(reduce, monkeypatch):
    symlink_or_skip("log.csv", "link.csv")
    for target in ("log.csv", "./link.csv"):
        assert "is itself an input" in reduce(LOG, f"-o {target}")[0].err
    assert Path("log.csv").read_text() == LOG

    def interrupt(*arguments):
        raise KeyboardInterrupt

    Path("old.csv").write_text("earlier results")
    monkeypatch.setattr(Plan, "solve", interrupt)
    assert reduce(LOG, "-o old.csv")[0].code == 130
    assert Path("old.csv").read_text() == "earlier results"
    assert sorted(os.listdir()) == ["link.csv", "log.csv", "old.csv"]


def test_a_long_log_keeps_its_order_and_a_longer_one_is_refused(reduce, monkeypatch):
    log = "p0,T0,M\n" + "".join(f"1e6,{'x' if i == 8500 else 600},{2 + i / 1e4}\n" for i in range(9000))
    rows = reduce(log)[1]
    assert [
        i for i, row in enumerate(rows) if not row["mach"] or abs(float(row["mach"]) - float(row["M"])) > 1e-9
    ] == [8500]
    monkeypatch.setattr(files, "MAX_LOG_ROWS", 8999)
    assert "limit of 8,999 rows" in reduce(log)[0].err


def test_a_row_of_unknown_units_does_not_pass_quietly(reduce):
    outcome = reduce("p0,T0,M\nabs. lbs.,Fahr,\n1500,600,3\n")[0]
    assert outcome.code == 2 and "'abs. lbs.' under its header" in outcome.err
