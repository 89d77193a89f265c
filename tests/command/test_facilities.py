"""All of `facility` from the command, what people type, and tables that they can use."""

import csv
import io
import re
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from support import ROOT, assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_lab as lab
from tunnelgas import facility
from tunnelgas_lab import inputs

AIR = tg.gas("Air")
CF4 = "tunnel CF4 --p0 17MPa --T0 800"


def test_the_ratios_of_naca_1135(tunnelgas):
    names = (
        "p_over_p0",
        "T_over_T0",
        "area_ratio",
        "pressure_ratio",
        "temperature_ratio",
        "total_pressure_ratio",
    )
    for command in ("tunnel", "shock"):
        found = tunnelgas(f"{command} gamma=1.4 --mach 2 --json").json
        assert_close([found[name] for name in names], [0.1278, 0.5556, 1.6875, 4.5, 1.6875, 0.7209], 1e-4)
    assert_close(
        tunnelgas("shock gamma=1.4 --mach 2 --angle 39.314deg --json").json["deflection_deg"], 10, 1e-4
    )
    assert_close(
        tunnelgas("tunnel gamma=1.4 --mach 2 --deflection -10deg --json").json["wedge"]["mach"], 2.3849, 1e-4
    )
    assert_close(tunnelgas("shock-tube gamma=1.4 --mach 2 --json").json["pressure_ratio"], 4.5, 1e-9)
    for gas in ("gamma=5/3,M=4g/mol", "gamma=1.6666667 --molar-mass 0.004"):
        assert_close(
            tunnelgas(f"state {gas} --T 300 --p 1 --json").json["a"], (8.314463 * 500 / 0.004) ** 0.5, 1e-6
        )


@out_of_range
def test_the_flags_are_the_librarys_arguments(tunnelgas):
    tube = facility.expansion_tube(AIR.state(T=298, p=3e3), AIR.state(T=298, p=10), velocity=4e3, length=5)
    cases = {
        "tunnel Air --T0 500 --mach 6 --unit-reynolds 1e7": (
            "reservoir p",
            facility.tunnel(AIR, T0=500, mach=6, unit_reynolds=1e7).reservoir.p,
        ),
        "tunnel Air --altitude 30km --mach 7": ("free_stream T", 226.509),
        "tunnel Air --p0 34.37MPa --h0 5.45MJ/kg --area-ratio 27 --no-finite-rate": (
            "free_stream mach",
            4.263,
        ),
        "tunnel N2 --p0 5MPa --T0 coldest --mach 8": (
            "reservoir T",
            facility.tunnel(tg.gas("N2"), p0=5e6, T0="coldest", mach=8).reservoir.T,
        ),
        "shock-tube CO2 --T 295 --reflected-T 1100 --reflected-p 200bar": ("shock_speed", 921),
        "expansion-tube Air --T 298 --p 3kPa --velocity 4e3 --accelerator Air --accelerator-T 298 "
        "--accelerator-p 10 --length 5": ("test_time", tube.test_time),
        "detonation H2=0.66667,O2=0.33333 --basis mole --T 298.15 --p 1bar": ("shock_speed", 2835.5),
        "tunnel Air --p0 2e7 --T0 6000 --area-ratio 100 --finite-rate --throat-diameter 3cm "
        "--half-angle 7deg "
        "--vibration equilibrium": ("free_stream T", 1560),
    }
    for line, (keys, expected) in cases.items():
        found = tunnelgas(f"{line} --json").json
        for key in keys.split():
            found = found[key]
        assert_close(found, expected, 0.02 if "finite" in line else 1e-3)


def test_no_argument_of_facility_lacks_its_flag():
    import inspect
    import typing

    for machine in inputs.COMMANDS.values():
        _, *parameters = inspect.signature(getattr(facility, machine.name)).parameters.values()
        more = [
            name
            for own in parameters
            if own.name == "options"
            for name in typing.get_args(own.annotation)[0].__annotations__
        ]
        assert {own.name for own in parameters}.union(more) - {"options", "errors", "into"} == set(
            inputs.typed_inputs(machine)
        )


def test_a_facilitys_file(tunnelgas):
    shutil.copy(ROOT / "tests" / "project" / "stored" / "facility-format-1.yaml", "t.yaml")
    assert_close(tunnelgas("tunnel --facility t.yaml --json").json["area_ratio"], 1900, 1e-9)
    found = tunnelgas("tunnel --facility t.yaml --mach 5 --T0 700 --json").json
    assert_close(
        (found["free_stream"]["mach"], found["reservoir"]["T"], found["uncertainty"]["reservoir"]["p"]),
        (5, 700, 85e3),
        1e-6,
    )
    for text, said in (
        ("tO: 1\n", "'tO' is no input"),
        ("p0: 1\np0: 2\n", "second time"),
        ("format: 3\n", "format 3"),
        ("- 1\n", "a key and"),
        ("frozen: maybe\n", "must be one of"),
        ("a: [\n", "t.yaml"),
    ):
        Path("t.yaml").write_text(text)
        outcome = tunnelgas(f"{CF4} --mach 6 --facility t.yaml")
        assert outcome.code == 2 and said in outcome.err


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("tunnel CF4 --p0 17MPa --T0 800 --mach 4,5", "read as two values; for one, write '4.5'"),
        (f"{CF4} --mach 5 -o out.pdf", "cannot write out.pdf"),
        ("tunnel CF4 --p0 1e6 --mach 5", "give --T0"),
        ("shock Air --T 250 --p 20 --velocity 14e3 --nose-radius 1 --wall-T 1000", "see --radiation"),
        (f"{CF4} --mach 6 --nose-radius 1cm --wall-T -3", "--wall-T = -3 K must"),
        ("state Air:report --T 20000 --p 1e5", "Air:real has an answer"),
        (f"{CF4} --mach 5 --columns free_stream_t", "free_stream_T"),
        ("state gamma=1.4,M=29 --T 300 --p 1", "write 29g/mol"),
        ("plot tunnel He --T 300:400 -o a.png", "does not take --T"),
        ("export He --format eilmer --T 5:300 --rho 1e-3:1", "below 10 K"),
    ],
)
def test_it_says(tunnelgas, line, said):
    err = tunnelgas(line).err
    assert said in err and not re.search(r"`\w+`", err) and not list(Path().iterdir())


def test_every_output_names_a_mixture_as_it_was_typed(tunnelgas):
    line, name = (
        "shock-tube N2 --T 295 --p 1e4 --driver He=0.8,Ar=0.2 --driver-T 295",
        "He=0.8,Ar=0.2 by mass",
    )
    for more in ("--mach 3", "--mach 3 --json", "--mach 2:3:1"):
        assert name in tunnelgas(f"{line} --basis mass {more}").out
    assert "by mole" in tunnelgas(f"{line} --mach 3 --basis mole").out
    assert name in tunnelgas(f"table '{name}' --T 300 --p 1e5").out
    assert name in lab.chart("z", "He=0.8,Ar=0.2", basis="mass").get_suptitle()
    (path,) = lab.export(name, "eilmer", T=(200, 400), rho=(0.1, 1))
    assert name in path.read_text() and path.name == "0_8_He_real_0_2_Ar_real_by_mass-lut.lua"


def test_chosen_columns_and_a_workbook_to_read(tunnelgas):
    header = next(
        csv.reader(io.StringIO(tunnelgas(f"{CF4} --mach 4:6:1 --columns 'pitot_[Tp],density_ratio'").out))
    )
    assert header == ["mach", "pitot_T [K]", "pitot_p [Pa]", "density_ratio", "status"]
    tunnelgas(f"{CF4} --mach 4:6:1 --columns free_stream_mu,free_stream_T -o a.xlsx")
    sheet = openpyxl.load_workbook("a.xlsx").active
    assert (sheet.freeze_panes, sheet["B2"].number_format, sheet["C2"].number_format) == (
        "A2",
        "0.00000E+00",
        "0.000",
    )
    assert sheet.column_dimensions["B"].width > len(sheet["B1"].value)


@out_of_range
def test_charts_show_what_was_asked():
    def ends(figure, axis=0):
        return figure.axes[0].dataLim.get_points()[:, axis]

    assert_close(ends(lab.chart("enthalpy", "Air", T="300:2000")), (300, 2000), 1e-9)
    assert_close(ends(lab.chart("tunnel", "Air", mach=(3, 5))), (3, 5), 1e-6)
    hot = lab.chart("tunnel", AIR, p0=2e7, T0=3000, mach=(3, 6))
    assert_close(ends(hot, 1)[0], 414.7, 1e-3)  # at finite rates; it is 453.7 K in equilibrium
    assert "a cone of 7° from a throat of 0.025 m" in hot.get_suptitle()
    assert ends(lab.chart("tunnel", "He"))[1] > 20
    assert "1.29" in lab.chart("z", AIR).legends[0].get_title().get_text()
    assert "100 kPa" in lab.chart("composition", AIR, p="1 bar").get_suptitle()
    assert_close(ends(lab.chart("shock-polar", "gamma=1.4", mach=2))[1], 22.97, 1e-3)  # NACA 1135
    # The head of a perfect gas's fan crosses it as t/t0 = (a/a0)^(-(gamma + 1)/(2 gamma - 2)).
    gas = tg.perfect_gas(1.4, 0.029)
    figure = lab.chart("x-t", gas, driver=gas, mach=1.5, driver_length=1)
    run = facility.shock_tube(gas.state(T=295, p=1e4), driver=gas, driver_T=295, mach=1.5)
    (head,) = (line for line in figure.axes[0].lines if line.get_label().startswith("reflected head"))
    assert_close(
        head.get_ydata()[-2], 1e3 / run.driver.a * (run.driver.a / run.expanded_driver.state.a) ** 3, 1e-4
    )
    lines = {line.get_label(): line.get_ydata() for line in lab.chart("nozzle", AIR).axes[0].lines}
    assert np.all(np.diff([lines[key][-1] for key in ("T if all is frozen", "T", "T in equilibrium")]) > 50)
