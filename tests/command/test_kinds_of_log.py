"""Which facility a log is of, what is said about it, and cells that hold more than a number."""

import datetime
import tracemalloc
import zipfile
from pathlib import Path

import openpyxl
import pytest
from support import assert_close

import tunnelgas_lab as lab

INPUTS = Path(__file__).parent / "inputs"
TUBE = "expansion-tube Air --T 296 --p 3kPa --velocity 4000 --accelerator-p 20 --json"
SHOT = "p1 [kPa],T1 [K],p5 [Pa],Vs [m/s],Vs2 [m/s]\n3,296,20,4000,7800\n"


@pytest.fixture
def reduce(tunnelgas):
    def call(log, flags=""):
        path = Path("log.csv") if "\n" in log else INPUTS / log
        if "\n" in log:
            path.write_text(log)
        return tunnelgas(f"reduce {path} --gas Air --json {flags}")

    return call


def test_an_expansion_tubes_log(reduce):
    outcome = reduce("expansion-tube.csv")
    found = [
        [row[key] for row in outcome.json] for key in ("mach", "free_stream_T [K]", "free_stream_p [Pa]")
    ]
    assert_close(found, [[7.518, 6.824], [2791.3, 2690.7], [10436, 22026]], 1e-4)
    assert_close(lab.reduce(INPUTS / "expansion-tube.csv", "Air")["mach"], found[0], 1e-12)
    assert outcome.err.endswith(
        "expansion tube, whose accelerator is the test gas at the fill's temperature; not used: 'shot'\n"
    )


@pytest.mark.parametrize(
    ("log", "flags"),
    [
        (SHOT.replace("Vs ", "Vs1 "), ""),
        (SHOT.replace("Vs ", "Vs1 "), "--using Vs1"),
        (SHOT.replace("Vs2", "Secondary shock speed").replace("p5", "Acceleration tube pressure"), ""),
        (
            SHOT.replace("Vs2", "CH2").replace("p5", "CH1"),
            "--using second_velocity=CH2 --using accelerator_p=CH1",
        ),
        (SHOT.replace("\n3", ",pitot [kPa],T5 [K]\n3").replace("7800", "7800,600,296"), ""),
    ],
)
def test_its_other_spellings(reduce, log, flags):
    assert_close(reduce(log, flags).json[0]["mach"], 7.518, 1e-4)


@pytest.mark.parametrize(
    ("log", "flags", "plain"),
    [
        (
            SHOT,
            "--accelerator He --accelerator-T 280 --interface shock --area-ratio 4",
            "--second-velocity 7800",
        ),
        (SHOT.replace("Vs2", "other"), "--accelerator He --accelerator-T 296", ""),
    ],
)
def test_its_options(reduce, tunnelgas, log, flags, plain):
    expected = tunnelgas(f"{TUBE} {flags} {plain}").json["free_stream"]["T"]
    assert_close(reduce(log, flags).json[0]["free_stream_T [K]"], expected, 1e-9)


def test_a_shock_tunnel_with_two_speeds_is_no_expansion_tube(reduce):
    outcome = reduce("p1 [kPa],T1 [K],p5 [MPa],Vs [m/s],Vs2 [m/s]\n125,300,34.37,2414,\n", "--area-ratio 27")
    assert_close(outcome.json[0]["supply_T [K]"], 4150.8, 2e-5)
    assert "as a reflected-shock tunnel; not used: 'Vs2 [m/s]'" in outcome.err


def test_a_supply_below_the_fill_fails_and_the_advice_works(reduce):
    log = SHOT.replace("Vs2", "other")
    outcome = reduce(log)
    assert outcome.code == 1 and "name its column 'accelerator pressure'" in outcome.json[0]["status"]
    assert "as an expansion tube" in reduce(log.replace("p5", "accelerator pressure")).err


@pytest.mark.parametrize(
    ("log", "flags", "said"),
    [
        (SHOT, "--mach 6", "--mach does not go with an expansion tube's log"),
        (SHOT, "--using pitot", "reduced by its shocks"),
        (SHOT, "--planar", "--planar goes with the file of a --nozzle"),
        ("cjk-date.xls", "--accelerator He", "--accelerator is for an expansion tube's log"),
        ("cjk-date.xls", "--columns 'u(mach)'", "u(mach) needs an input's --uncertainty"),
    ],
)
def test_an_option_that_does_not_fit_is_refused(reduce, log, flags, said):
    outcome = reduce(log, flags)
    assert outcome.code == 2 and said in outcome.err


def test_a_measurement_that_a_flag_overrides_is_named(reduce):
    said = reduce("run,p0 [bar],T0 [K],pitot [bar],note\n1,10,700,0.3,x\n", "--mach 6").err
    assert said.endswith("reduced as a wind tunnel; not used: 'run', 'pitot [bar]', 'note'\n")


@pytest.mark.parametrize("name", ["cell-comment.ods", "cjk-date.xls"])
def test_comments_and_local_dates(reduce, name):
    rows = reduce(name).json
    assert_close([row["p1 [Pa]"] for row in rows], [630.2, 756.1], 1e-4)
    assert name.endswith("ods") or [row["Date"] for row in rows] == ["2024-03-11", "2024-03-12"]


@pytest.mark.parametrize("number", [27, 31, 36, 50, 58])
def test_local_dates_in_xlsx(tmp_path, number):
    book = openpyxl.Workbook()
    book.active.append(["Date", "p0 [kPa]", "T0 [K]", "M"])
    book.active.append([45362, 1000, 700, 6])
    book.active["A2"].number_format = "mm-dd-yy"  # the built-in format 14
    book.save(tmp_path / "plain.xlsx")
    with (
        zipfile.ZipFile(tmp_path / "plain.xlsx") as plain,
        zipfile.ZipFile(tmp_path / "log.xlsx", "w") as local,
    ):
        for name in plain.namelist():
            local.writestr(name, plain.read(name).replace(b'numFmtId="14"', b'numFmtId="%d"' % number))
    assert lab.reduce(tmp_path / "log.xlsx", "Air")["Date"] == [datetime.date(2024, 3, 11)]


def test_a_facility_file_whose_aliases_repeat_a_long_text(tunnelgas):
    tunnelgas("tunnel N2 --p0 1e6 --T0 600 --mach 3")  # so that no import is counted
    tracemalloc.start()
    outcome = tunnelgas(f"tunnel --facility {INPUTS / 'aliases.yaml'}")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (outcome.code, outcome.err.count("\n")) == (2, 1) and "aliases repeat mach" in outcome.err
    assert peak < 5e6  # bytes; its text alone would be 7.7e6


@pytest.mark.parametrize(
    ("typed", "per_metre"), [("1e7/m", 1e7), ("3e6/ft", 3e6 / 0.3048), ("'3e6 per ft'", 3e6 / 0.3048)]
)
def test_a_unit_may_begin_with_a_stroke(tunnelgas, typed, per_metre):
    run = tunnelgas(f"tunnel Air --T0 500 --mach 4 --unit-reynolds {typed} --json").json
    assert_close(run["free_stream"]["unit_reynolds"], per_metre, 1e-6)


def test_every_heading_can_be_chosen(tunnelgas):
    line = "tunnel Air --p0 1e6,2e6 --T0 500 --mach 4 --deflection 5deg --uncertainty T0=3K --json --columns"
    for heading in ("u(free_stream_T) [K]", "dominant(free_stream_T)", "wedge_shock_angle_deg [deg]"):
        assert heading in tunnelgas(f"{line} '{heading}'").json[0]
