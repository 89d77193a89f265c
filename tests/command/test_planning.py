"""Any gas, shock tunnels, sweeps, heating and uncertainty, from the command."""

import csv
import io
import re
import warnings
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from CoolProp.CoolProp import PropsSI
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import flow
from tunnelgas_lab import planning

CF4 = "tunnel CF4 --p0 17MPa --T0 800K"


def test_estcns_printed_answers(tunnelgas):
    Path("air5.yaml").write_text(
        "phases: [{name: air, thermo: ideal-gas, species: [{nasa_gas.yaml/species: [N2, O2, 'NO', 'N', O]}]}]"
    )
    line = "--T 300 --p 125kPa --velocity 2414 --supply-p 34.37MPa --area-ratio 27 --no-finite-rate --json"
    result = tunnelgas(f"shock-tube air5.yaml --composition N2:0.79,O2:0.21 --equilibrium {line}").json
    reflected, stream = result["reflected"], result["free_stream"]
    assert_close(
        (reflected["p"], reflected["T"], stream["p"], stream["T"], stream["velocity"], result["pitot"]["p"]),
        (59.375e6, 4529.8, 93940.5, 1280.98, 2949.81, 2.15104e6),
        0.005,
    )
    assert_close(tunnelgas(f"shock-tube Air {line}").json["reflected"]["Z"] - reflected["Z"], 0.045, 0.15)
    fast = tunnelgas("shock-tube Air --T 283 --p 59 --velocity 11296 --json").json["incident"]
    assert_close((fast["p"], fast["T"], fast["velocity"]), (86686, 12034, 10561.1), 0.005)


def test_the_total_enthalpy_of_a_shock_tube_counts_from_298_K(tunnelgas):
    """A monatomic gas at Mach 3: T5/T1 = (2 (g - 1) M^2 + 3 - g) ((3 g - 1) M^2 - 2 (g - 1)) / ((g + 1)
    M)^2."""
    g, M, R = 5 / 3, 3, 8.314462618 / 0.004002602
    warming = (2 * (g - 1) * M * M + 3 - g) * ((3 * g - 1) * M * M - 2 * (g - 1)) / ((g + 1) * M) ** 2
    result = tunnelgas(f"shock-tube He --T 300 --p 100 --velocity {M * (g * R * 300) ** 0.5} --json").json
    assert_close(result["h0"], 2.5 * R * (300 * warming - 298.15), 1e-4)


def test_the_drivers_pressure_and_tailoring(tunnelgas):
    line = "shock-tube N2 --T 295 --p 10kPa --driver He --driver-T 295"
    speed = tunnelgas(f"{line} --driver-p 5MPa --json").json["shock_speed"]
    assert_close(tunnelgas(f"{line} --velocity {speed} --json").json["driver"]["p"], 5e6, 1e-6)
    assert "over-tailored" in tunnelgas(f"{line} --driver-p 5MPa").out
    rows = tunnelgas(f"{line} --velocity 1000:1400:50 --json").json
    ratios, machs = ([row[key] for row in rows] for key in ("tailoring_ratio", "shock_mach"))
    # In perfect gases, this is the driver's sound speed that tailors a shock, over the driven gas's.
    M = np.interp(1, ratios, machs)
    u, P = (M - 1 / M) / 1.2, (3.2 * M * M - 0.8) / (0.4 * M * M + 2)
    tailoring = u / 3 + u * 5 / 3 / (P - 1) * np.sqrt(0.8 * P + 0.2)
    assert_close(tailoring, np.sqrt(5 / 3 / 4.0026 / (1.4 / 28.0134)), 0.01)
    assert "no shock as fast" in tunnelgas(f"{line} --velocity 9000").err


@out_of_range
def test_any_gas(tunnelgas):
    def rho(gas):
        return tunnelgas(f"state {gas} --T 500 --p 1bar --json").json["rho"]

    ideal = 1e5 / (8.31446 * 500)
    assert_close(rho("R12=0.95,Air=0.05 --basis mass"), ideal / (0.95 / 0.120913 + 0.05 / 0.028965), 0.005)
    assert_close(
        rho("CO2=96%,N2=4% --basis mole --reacting"), ideal * (0.96 * 0.04401 + 0.04 * 0.028013), 0.002
    )
    assert_close(rho("HEOS::MM"), PropsSI("D", "T", 500, "P", 1e5, "MM"), 1e-8)
    assert_close(rho("gri30.yaml --composition H2=2,O2=1 --equilibrium"), ideal * 0.018015, 1e-4)
    assert_close(rho("entry-gases.yaml --phase argon"), ideal * 0.03995, 1e-4)
    for gas in ("HEOS::Nitrogen", "air.yaml", "He=0.5,Ar=0.5 --basis mass"):
        assert tunnelgas(f"tunnel {gas} --p0 1MPa --T0 800 --mach 2").code == 0
        assert tunnelgas(f"plot sound-speed {gas} -o chart.png --force").code == 0
    burnt = tunnelgas(
        "shock-tube h2o2.yaml --composition H2:0.05,O2:0.05,AR:0.9 --equilibrium "
        "--T 300 --p 1333.22 --velocity 1400 --json"
    )
    assert_close(burnt.json["incident"]["T"], 2249.3, 0.003)  # NASA RP-1311, example 7


def test_sweeps(tunnelgas):
    rows = list(
        csv.DictReader(io.StringIO(tunnelgas("tunnel CF4 --p0 10MPa,17MPa --T0 800 --mach 4:6:1").out))
    )
    assert [(row["mach"], row["p0 [Pa]"]) for row in rows] == [
        (M, p) for p in ("10000000", "17000000") for M in "456"
    ]
    assert_close(
        float(rows[5]["density_ratio"]), tunnelgas(f"{CF4} --mach 6 --json").json["density_ratio"], 1e-12
    )
    outcome = tunnelgas("shock Air --T 220 --p 1e4 --mach 2 --deflection 10deg,40deg -o out.xlsx")
    header, solved, detached = openpyxl.load_workbook("out.xlsx").active.values
    assert_close(solved[header.index("angle_deg [deg]")], 39.31, 1e-3)  # NACA 1135
    assert (outcome.code, solved[-1]) == (1, "ok") and "detaches" in detached[-1]


def test_a_long_sweep_has_the_columns_that_only_its_last_rows_need(tunnelgas, monkeypatch):
    monkeypatch.setattr(planning, "_CHUNK", 2)
    monkeypatch.setattr(planning, "_SAMPLE", 1)
    rows = tunnelgas("tunnel N2 --p0 1MPa --T0 400,410,420,3000 --mach 4 --json").json
    assert [row["T0 [K]"] for row in rows] == [400, 410, 420, 3000]
    assert [row["throat_diameter [m]"] for row in rows] == [None, None, None, 0.025]


def test_a_capsules_points_and_picture(tunnelgas):
    body = "--cone 70deg --nose-radius 5cm --base-radius 10cm --shoulder-radius 5mm"
    assert tunnelgas(f"shock gamma=1.4 --mach 6 {body} --points --units us -o points.csv").code == 0
    rows = list(csv.DictReader(io.StringIO(Path("points.csv").read_text(encoding="utf-8"))))
    standoff = tunnelgas(f"shock gamma=1.4 --mach 6 {body} --json").json["standoff"]
    assert_close(float(rows[0]["x [in]"]) - float(rows[0]["shock_x [in]"]), standoff / 0.0254, 1e-6)
    assert_close(float(rows[0]["p [psia]"]), 46.815 * 14.696, 2e-3)  # NACA 1135's pitot pressure
    flight = "--flight Mars --flight-T 190 --flight-p 100 --velocity 3km/s --mach 6.5 --p0 10MPa"
    words = f"{flight} {body}".split()
    given = {flag[2:].replace("-", "_"): text for flag, text in zip(words[::2], words[1::2], strict=True)}

    def drags(gas, **more):
        with warnings.catch_warnings(action="ignore"):
            texts = lab.chart("shock-layer", gas, **given | more).legends[0].get_texts()
        return [float(re.search(r"drag coefficient ([\d.]+)", text.get_text())[1]) for text in texts[:2]]

    assert_close(drags("C2F6"), (1.717, 1.716), 0.005)  # from a separate program
    assert_close(drags("Air", mach=6, T0=500, p0=3e6), (1.717, 1.511), 0.005)


def test_a_cone_and_a_nose_in_tunnel_and_reduce(tunnelgas):
    flags = "--cone 15deg --nose-radius 50mm --wall-T 300 --json"
    stream = flow.expand(tg.gas("CF4").state(p=17e6, T=800), mach=6)
    expected = (
        flow.cone_flow(stream, np.radians(15)).state.p,
        flow.stagnation_heating(stream, 0.05, 300),
        0.05 * flow.standoff(stream),
    )
    result = tunnelgas(f"{CF4} --mach 6 {flags}").json
    assert_close((result["cone"]["p"], result["heat_flux"], result["standoff"]), expected, 1e-9)
    Path("log.csv").write_text("p0,T0,M\n17e6,800,6\n1e6,800,1.01\n")
    row, slow = tunnelgas(f"reduce log.csv --gas CF4 {flags}").json
    assert_close((row["cone_p [Pa]"], row["heat_flux [W/m2]"], row["standoff [m]"]), expected, 1e-9)
    assert slow["T1 [K]"] and slow["cone_p [Pa]"] is None and "detaches" in slow["status"]


def test_a_nozzle_that_freezes_at_its_throat(tunnelgas):
    line = "tunnel Air --p0 10MPa --T0 6000 --json"
    frozen, equilibrium = (
        tunnelgas(f"{line} --area-ratio 100 {flag}").json for flag in ("--frozen", "--no-finite-rate")
    )
    stream, throat = frozen["free_stream"], frozen["throat"]
    assert_close(stream["mole_fractions"]["O"], throat["mole_fractions"]["O"], 1e-9)
    assert_close(
        (100 * stream["rho"] * stream["velocity"], stream["h"] + stream["velocity"] ** 2 / 2, stream["s"]),
        (throat["rho"] * throat["velocity"], frozen["reservoir"]["h"], throat["s"]),
        1e-8,
    )
    assert stream["T"] < 0.6 * equilibrium["free_stream"]["T"]
    Path("log.csv").write_text(f"p0,T0,pitot\n1e7,6000,{frozen['pitot']['p']}\n1e7,-1,5\n")
    row, bad = tunnelgas("reduce log.csv --gas Air --frozen --json").json
    assert_close(row["mach"], stream["mach"], 1e-7)
    assert "above 0" in bad["status"]


def test_uncertainty_against_monte_carlo(tunnelgas):
    flags = "--uncertainty p0=0.5% --uncertainty T0=5.4degF --uncertainty pitot=20Pa --json"
    result = tunnelgas(f"{CF4} --pitot 18kPa {flags}").json
    p0, T0, pitot = np.random.default_rng(0).normal((17e6, 800, 18e3), (85e3, 3, 20), (20000, 3)).T
    stream = flow.expand(tg.gas("CF4").state(p=p0, T=T0), pitot=pitot)
    spread = [x.std() for x in (stream.mach, stream.state.T, stream.unit_reynolds)]
    assert_close(
        [result["uncertainty"]["free_stream"][key] for key in ("mach", "T", "unit_reynolds")], spread, 0.02
    )
    assert [result["dominant_input"][key]["p"] for key in ("reservoir", "pitot")] == ["p0", "pitot"]
    Path("log.csv").write_text("p0,T0,pitot\n17e6,800,18e3\n")
    (row,) = tunnelgas(f"reduce log.csv --gas CF4 {flags} --units us").json
    assert_close((row["u(mach)"], row["u(T1) [degR]"] / 1.8), spread[:2], 0.02)
    assert row["dominant(T1)"] == "T0"


@pytest.mark.parametrize(
    "line",
    [
        "list",
        "state Mars --T 9000K --p 1e4Pa --units us",
        "shock CO2=0.31,N2=0.23,Ar=0.13,O2=0.11,CO=0.11,NO=0.11 --basis mass --reacting "
        "--T 250 --p 100 --mach 30",
        f"{CF4} --mach 6 --cone 15deg --uncertainty T0=3K --units us",
        "shock-tube Air --T 300 --p 1bar --velocity 2400 --area-ratio 27 --uncertainty velocity=1%",
        *(f"{command} --help" for command in ("plot", "export", "reduce", "shock-tube")),
    ],
)
def test_every_table_fits_80_columns(tunnelgas, line):
    outcome = tunnelgas(line)
    assert outcome.code == 0 and "…" not in outcome.out
    assert max(map(len, outcome.out.splitlines())) <= 80


def test_angles_are_also_in_degrees(tunnelgas):
    outcome = tunnelgas("shock Air --T 220 --p 1e4 --mach 2 --deflection 0.1rad --json")
    assert_close(outcome.json["angle_deg"], np.degrees(outcome.json["angle"]), 1e-12)


def test_a_list_that_can_be_no_number_is_read(tunnelgas):
    for text, expected in (("300,400", [300, 400]), ("'200, 500'", [200, 500])):
        assert [row["T [K]"] for row in tunnelgas(f"table CF4 --T {text} --p 1e3 --json").json] == expected


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("table CF4 --T 300 --p '2,500 psia'", "could be one number or a list"),
        ("table CF4 --T 300 --p 101,325", "could be one number or a list"),
        ("shock CO2 --T 250 --p 100 --velocity 7,000", "write 7000"),
        ("shock Air --T 220 --p 1e4 --mach 2 --deflection 1", "write '1 deg' or '1 rad'"),
        (f"{CF4} --mach 6 --cone 0.1:0.3:0.1", "write '0.1:0.3:0.1 deg' or"),
        (
            "tunnel CF4 --p0 17MPa --T0 800 --mach 6 --units us",
            "--T0 800 has no unit; write '800 degR' or '800 K'",
        ),
        ("table CF4 --T 300 --p 17,2MPa", "write '17.2 MPa' or '17, 2 MPa'"),
        ("table CF4 --T 300 --p '1,5 bar'", "write '1.5 bar' or"),
        (f"{CF4} --mach 6,5", "write '6.5' or '6, 5'"),
        ("detonation H2=0.667,O2=0.333 --T 295 --p 1atm", "give --basis mass or mole"),
        ("shock-tube N2 --T 295 --p 1e4 --mach 3 --driver He=0.8,Ar=0.2 --driver-T 295", "give --basis"),
        ("state gri30.yaml --T 300 --p 1", "53 species; give the --composition"),
        ("state CF4 --t 300", "Did you mean --T?"),
        ("state CF4 --T 300 --p 1 bar", '--p "1 bar"'),
        ("state Kr --T 300 --p 1", "Venus, He, R134a, SF6) (for one of CoolProp's"),
        ("state R12=0.9,Air --T 300 --p 1", "a name and its fraction"),
        ("state R12=0.9,Air=0.3 --basis mass --T 300 --p 1", "add up to 1.2"),
        ("state CF4 --equilibrium --T 300 --p 1", "goes with a Cantera file"),
        ("state nowhere.yaml --T 300 --p 1", "not found"),
        ("state air.yaml --composition Xe:1 --T 300 --p 1", "'Xe' not found"),
        (f"{CF4} --mach 6 --wall-T 300", "goes with --nose-radius"),
        (f"{CF4} --mach 6 --uncertainty pitot=1%", "one of mach, p0, T0"),
        (f"{CF4} --mach 6 --cone 80deg", "detaches"),
        ("tunnel CO2:report --p0 1e7 --T0 4000 --mach 4 --nose-radius 1 --wall-T 300", "CO2:real"),
        ("shock-tube N2 --T 295 --p 1e4 --driver He --driver-p 1e6", "goes with --driver-T"),
    ],
)
def test_a_mistake_is_one_line(tunnelgas, line, message):
    outcome = tunnelgas(line)
    assert (outcome.code, outcome.out, outcome.err.count("\n")) == (2, "", 1)
    assert message in outcome.err
