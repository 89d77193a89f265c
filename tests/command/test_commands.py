import csv
import io
import json
import os
from pathlib import Path

import cantera as ct
import matplotlib.image
import pytest
from cantera import ck2yaml, yaml2ck
from support import assert_close, run_python

from tunnelgas._gases.catalog import MODELS
from tunnelgas_lab import charts, inputs, units
from tunnelgas_lab._cli import checks

PSI = 6894.757293168


@pytest.mark.parametrize(
    ("text", "si", "expected"),
    [
        ("1e5", "Pa", 1e5),
        *(
            (f"2 {unit}", "Pa", 2 * PSI)
            for unit in ("psi", "psia", "PSIA", "lb/in2", "lbf/in^2", "psi (abs)")
        ),
        ("1atm", "Pa", 101325),
        ("760 Torr", "Pa", 101325),
        ("1500 N/cm2", "Pa", 1.5e7),
        ("3 kN/m²", "Pa", 3e3),
        ("2 MN/m2", "Pa", 2e6),
        ("2 MPA", "Pa", 2e6),
        ("2 mPa", "Pa", 2e-3),
        ("2 Mbar", "Pa", 2e11),
        ("2 MBAR", "Pa", 200),
        ("5 mbar", "Pa", 500),
        ("2 bara", "Pa", 2e5),
        ("144 psfa", "Pa", PSI),
        *((f"212{unit}", "K", 373.15) for unit in ("F", " degF", " °F", " deg F", " Fahrenheit", "℉")),
        *((f"100 {unit}", "K", 373.15) for unit in ("C", "degC", "ºC", "degrees c")),
        ("-40 C", "K", 233.15),
        ("540 R", "K", 300),
        ("300 °K", "K", 300),
        ("1000 ft/s", "m/s", 304.8),
        ("7 km/s", "m/s", 7000),
        ("1 Btu/lbm/R", "J/kg/K", 4186.8),
        ("2 kJ/(kg K)", "J/kg/K", 2000),
        *((f"2 {unit}", "J/kg/K", 2000) for unit in ("kJ/kg K", "kJ/kg-K", "kJ/kg·K", "kJ/kgK", "J/g/K")),
        *((f"1 {unit}", "J/kg/K", 4186.8) for unit in ("Btu/lb-R", "BTU/lbm °F")),
        *((f"1000 {unit}", "Pa", 133.3224) for unit in ("microns", "micron Hg", "µmHg", "mTorr")),
        ("180 degrees", "rad", 3.14159265),
        ("180°", "rad", 3.14159265),
    ],
)
def test_units_as_engineers_write_them(text, si, expected):
    assert_close(units.value(text, si), expected, 1e-6)


def test_help_imports_nothing_heavy():
    code = "import sys; from tunnelgas_lab._cli.main import run; run(['--help']); print(*sys.modules)"
    assert not {"numpy", "numba", "pint", "matplotlib", "cantera", "CoolProp"} & set(run_python(code).split())


def test_list(tunnelgas):
    assert [entry["model"] for entry in tunnelgas("list --json").json] == list(MODELS)
    text = tunnelgas("list").out
    assert all(word in text for word in ("100-1000", "dry-air.yaml", "Sutton"))
    assert [line.split()[:2] for line in text.splitlines()[1:3]] == [
        ["CF4", "CF4:real"],
        ["CF4:report", "CF4:ideal"],
    ]


def test_state(tunnelgas):
    si = tunnelgas("state CF4:report --T 800 --p '20 kPa' --json").json
    assert (round(si["cp"]), si["units"]["cp"]) == (1073, "J/kg/K")
    us = tunnelgas("state CF4:report --T 800K --p '20 kPa' --json --units us").json
    assert_close(
        (us["T"], us["p"], us["cp"], us["a"]), (1440, 2e4 / PSI, si["cp"] / 4186.8, si["a"] / 0.3048), 1e-6
    )
    assert "1073.49" in tunnelgas("state CF4:report --T 800 --p 2e4").out
    hot = tunnelgas("state CO2:report --T 3000 --rho 1.964 --json").json
    assert_close(hot["mole_fractions"]["CO"], 0.204497, 1e-5)
    assert "mu" not in hot


def test_warnings_go_to_standard_error(tunnelgas):
    outcome = tunnelgas("state CF4:report --T 1200 --p 1e3 --json")
    assert (outcome.code, outcome.json["T"]) == (0, 1200)
    assert outcome.err.startswith("warning: T = 1200 K is outside 100-1000 K")


def test_table(tunnelgas):
    assert tunnelgas("table CF4:polynomial --T 100:900:20 --p 1atm -o cf4.csv").code == 0
    rows = list(csv.DictReader(io.StringIO(Path("cf4.csv").read_text())))
    assert [float(row["T [K]"]) for row in rows] == list(range(100, 901, 20))
    assert round(float(rows[5]["a [m/s]"]), 1) == 151.4  # Table IV
    grid = tunnelgas("table Air --T '32:212:90 degF' --p 1atm,2atm --json").json
    assert_close(
        [[row["T [K]"], row["p [Pa]"]] for row in grid],
        [[T, p] for p in (101325, 202650) for T in (273.15, 323.15, 373.15)],
        1e-9,
    )


def test_tunnel(tunnelgas):
    line = "tunnel C2F6:report --p0 '1500 N/cm2' --T0 589K"
    result = tunnelgas(f"{line} --mach 5.35 --json").json
    assert round(result["density_ratio"], 2) == 14.94
    assert_close((result["throat"]["mach"], result["pitot"]["h"]), (1, result["reservoir"]["h"]), 1e-9)
    for flag, value in (
        ("area-ratio", result["area_ratio"]),
        ("pitot", result["pitot"]["p"]),
        ("p", result["free_stream"]["p"]),
    ):
        assert_close(tunnelgas(f"{line} --{flag} {value} --json").json["free_stream"]["mach"], 5.35, 1e-8)
    text = tunnelgas(f"{line} --mach 5.35").out
    assert all(
        word in text
        for word in ("throat", "post shock", "effective gamma", "Reynolds", "condensation", "14.9363")
    )
    assert "post_shock" not in tunnelgas(f"{line} --area-ratio 2 --subsonic --json").json
    margins = [
        tunnelgas(f"{line} --mach 5.35 --json --units {u}").json["condensation_margin"] for u in ("si", "us")
    ]
    assert_close(margins[1], 1.8 * margins[0], 1e-9)


def test_shock(tunnelgas):
    result = tunnelgas("shock CO2:report --T 250 --p 100 --velocity '7 km/s' --json").json
    assert_close((result["post_shock"]["T"], result["density_ratio"]), (6692.30, 16.9727), 0.003)  # NASA cea
    oblique = tunnelgas("shock Air --T 220K --p 1e4Pa --mach 2 --deflection 10deg --json --units us").json
    assert_close(oblique["angle"], 39.31, 1e-3)  # NACA 1135


def test_export(tunnelgas):
    for kind in ("cantera", "chemkin", "coolprop"):
        assert tunnelgas(f"export R14 --format {kind} -o out/").code == 0
    ck2yaml.convert(
        "out/cf4.ck", "out/cf4-thermo.dat", "out/cf4-transport.dat", out_name="back.yaml", quiet=True
    )
    for path in ("out/cf4.yaml", "back.yaml"):
        gas = ct.Solution(path)
        gas.TP = 800, 2e4
        assert_close((gas.cp, gas.viscosity), (1073, 3.716e-5), 3e-3)
    assert json.loads(Path("out/CF4-tunnelgas.json").read_text())[0]["INFO"]["NAME"] == "CF4-tunnelgas"

    Path("out/cf4.yaml").write_text("my own")
    assert "--force" in tunnelgas("export CF4 -o out").err
    assert Path("out/cf4.yaml").read_text() == "my own"
    assert tunnelgas("export CF4 -o out --force").code == 0


@pytest.mark.parametrize(
    "arguments",
    [
        "properties CF4",
        "properties CO2:report",
        "cp CF4",
        "tunnel C2F6 --T0 589",
        "tunnel CO2:report",
        "condensation R12:report",
        "mollier CO2:report",
        "mollier C2F6",
        "composition CO2",
        "z CO2:report",
        "z R12",
        "isentropic-exponent CO2",
        "isentropic-exponent CF4:report",
        *(f"{chart} CO2:report" for chart in ("pressure", "enthalpy", "entropy", "sound-speed")),
        *(f"{chart} --units us" for chart in ("transport Air", "mollier Mars", "tunnel He", "cp R12")),
    ],
)
def test_plot(tunnelgas, arguments):
    assert tunnelgas(f"plot {arguments} -o chart.png") == (0, "", "")
    pixels = matplotlib.image.imread("chart.png")[..., :3]
    assert (pixels.max(axis=2) - pixels.min(axis=2) > 0.2).mean() > 0.002  # coloured curves, beside grey axes
    assert os.listdir() == ["chart.png"]


def test_every_chart_is_offered():
    assert tuple(charts.CHARTS) == tuple(inputs.CHARTS)


def test_validate_fails_on_a_miss(tunnelgas, monkeypatch):
    monkeypatch.setattr(checks, "GROUPS", (checks.cf4_properties_table,))
    outcome = tunnelgas("validate")
    assert outcome.code == 0 and outcome.out.count("CF4:polynomial") == 8
    monkeypatch.setattr(checks.cf4, "R", 94.6)
    outcome = tunnelgas("validate --json")
    assert outcome.code == 1
    assert [row["check"] for row in outcome.json if not row["passed"]] == [
        f"CF4 Table IV, {c}" for c in ("cp_R", "h_RT", "s_R")
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("state CF5 --T 300 --p 1e5", "did you mean 'CF4'"),
        ("state CF4 --T 300", "exactly two"),
        *(
            (f"state CF4 --T 300 --p '20 {unit}'", "gauge")
            for unit in ("psig", "barg", "kPa(g)", "psi gauge")
        ),
        ("state CF4 --T '300 Pa' --p 1e5", "--T: 'Pa' is not a unit"),
        ("state CF4 --T 300 --p '1 Pa**9**9**9'", "not a unit"),
        ("state CF4 --T 300 --p '1 (('", "not a unit"),
        ("state CF4 --T 300 --p 1,5", "not a number"),
        ("state CF4 --T -300C --p 1e5", "above 0"),
        ("state CF4 --t 300", "No such option"),
        ("stat", "No such command"),
        ("table CF4 --T 100:900:1e-9 --p 1e5", "limit is 1,000,000"),
        ("table CF4 --T 100:900:0.1 --p 1:1000:1", "limit is 1,000,000"),
        ("table CF4 --T 900:100:20 --p 1e5", "never leads"),
        ("table CF4 --T 300 --p 1e5 -o missing/t.csv", "does not exist"),
        ("tunnel CF4 --p0 1e6 --T0 800", "exactly one"),
        ("tunnel CF4 --p0 1e6 --T0 800 --pitot 2e6", "below the reservoir's"),
        ("shock CO2 --T 250 --p 100 --velocity 100", "1 or more"),
        ("plot composition CF4 -o c.png", "is for CO2"),
        ("plot mollier CO2 -o c.doc", ".png"),
        ("plot mollier CO2 --p0 5 -o c.png", "does not take --p0"),
        ("export CO2:report --format chemkin", "--format cantera"),
        ("export Air --format coolprop", "only CF4"),
        ("reduce nowhere.csv --gas CF4", "nowhere.csv: No such file"),
    ],
)
def test_a_mistake_is_one_line(tunnelgas, line, message):
    outcome = tunnelgas(line)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err
    assert os.listdir() == []


def test_the_chemkin_export_is_wide_and_never_changes(tunnelgas, monkeypatch):
    assert tunnelgas("export C2F6 --format chemkin").code == 0
    monkeypatch.setattr(yaml2ck, "formatdate", lambda **_: "another day")
    assert tunnelgas("export C2F6 --format chemkin").code == 0  # or it would need --force
    assert "200.000   6000.000  1000.000" in Path("c2f6-thermo.dat").read_text()
    assert tunnelgas("export C2F6 --format chemkin --phase nasa7 -o narrow").code == 0
    assert "150.000   811.000   330.000" in Path("narrow/c2f6-thermo.dat").read_text()
    assert "use nasa7-wide or nasa7" in tunnelgas("export C2F6 --format chemkin --phase wide").err
