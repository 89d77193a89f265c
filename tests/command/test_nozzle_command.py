"""`tunnelgas nozzle`: its numbers, its files, and SU2's opinion of its walls."""

import csv
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from support import ROOT, assert_close

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas_lab import read_nozzle

AIR = "nozzle Air --p0 1MPa --T0 500K"
RESERVOIR = tg.gas("Air").state(T=500, p=1e6)


def test_it_prints_the_throat_the_length_the_core_and_the_mass_flow(tunnelgas):
    line = "nozzle gamma=1.4 --p0 1MPa --T0 300K --mach 2.4 --exit-height 4.806in --throat-curvature 0"
    found = json.loads(tunnelgas(f"{line} --width 1in --units us --json").out)
    names = ("throat_height", "nozzle_length", "core_height", "wall_angle", "mass_flow")
    pounds = 0.040418 * 1e6 / np.sqrt(300) * 2 * 0.0254**2 / 0.45359237  # by Fliegner's number
    assert_close([found[name] for name in names], (2, 8.087, 4.806, 18.373, pounds), 5e-4)  # pygasflow's
    assert "uniform core's height" in tunnelgas(line).out


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "dxf", "su2"])
@pytest.mark.parametrize(
    ("flags", "options"),
    [
        (
            "--exit-diameter 0.3m --wall-temperature adiabatic",
            {"exit_diameter": 0.3, "wall_temperature": "adiabatic"},
        ),
        (
            "--exit-height 0.3m --width 0.2m --throat-curvature 0 --units us",
            {"exit_height": 0.3, "width": 0.2, "throat_curvature": 0},
        ),
    ],
)
def test_what_it_writes_it_reads_back(tunnelgas, suffix, flags, options):
    if suffix == "dxf":
        pytest.importorskip("ezdxf")
    assert not tunnelgas(f"{AIR} --mach 3 {flags} -o wall.{suffix}").err
    wall, drawn = read_nozzle(f"wall.{suffix}"), flow.design_nozzle(RESERVOIR, mach=3, **options).nozzle
    assert_close((wall.width or 0, *wall.x[[0, -1]]), (drawn.width or 0, *drawn.x[[0, -1]]), 1e-9)
    assert_close(wall.y, np.interp(wall.x, drawn.x, drawn.y), 3e-4)
    assert_close(json.loads(tunnelgas(f"{AIR} --nozzle wall.{suffix} --json").out)["core"]["mach"], 3, 1e-3)


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "dxf", "su2"])
@pytest.mark.parametrize(("typed", "own"), [("", 300), ("800degR", 800 / 1.8), ("none", None)])
def test_each_file_of_a_design_carries_its_walls_temperature(tunnelgas, suffix, typed, own):
    if suffix == "dxf":
        pytest.importorskip("ezdxf")
    flag = f"--wall-temperature {typed}" * bool(typed)
    tunnelgas(f"{AIR} --mach 3 --exit-diameter 0.1m {flag} --units us -o wall.{suffix}")
    assert read_nozzle(f"wall.{suffix}").wall_temperature == (pytest.approx(own) if own else None)
    found = json.loads(tunnelgas(f"{AIR} --nozzle wall.{suffix} --json").out)
    assert_close((found["core"]["mach"], found.get("wall_temperature", 0)), (3, own or 0), 1e-3)
    assert found["boundary_layer"] == ("turbulent" if own else "none")


def test_a_rounded_wall_is_one_wall_in_the_numbers_and_in_every_file(tunnelgas):
    pytest.importorskip("ezdxf")
    x = np.linspace(-150, 500, 326)
    points = np.c_[x, 0.2 * np.round(10.07 * np.hypot(1, x / 100) / 0.2)]
    np.savetxt("rounded.csv", points, "%.1f", ",", header="x [mm],radius [mm]", comments="")
    line = "nozzle gamma=1.4 --p0 1MPa --T0 300K --json --nozzle"
    found = json.loads(tunnelgas(f"{line} rounded.csv -o wall.csv -o wall.dxf -o wall.su2").out)
    assert_close(found["throat_diameter"], 0.02014, 3e-3)  # The narrowest point has 0.02 m.
    for name in ("rounded.csv", "wall.csv", "wall.dxf", "wall.su2"):
        wall = read_nozzle(name)
        assert_close(
            (wall.throat_diameter, wall.area_ratio), (found["throat_diameter"], found["area_ratio"]), 2e-5
        )


def test_a_contour_of_varying_width_has_the_area_of_its_sections(tunnelgas):
    Path("duct.csv").write_text("x [mm],height [mm],width [mm]\n-50,60,50\n0,20,40\n300,50,80\n")
    found = json.loads(tunnelgas("nozzle gamma=1.4 --p0 1MPa --T0 300K --nozzle duct.csv --json").out)
    fliegner = 0.040418 * 1e6 / np.sqrt(300) * 0.02 * 0.04
    assert_close((found["mass_flow"], found["area_ratio"]), (fliegner, 5), 1e-3)


def test_the_drawings_spline_follows_the_wall_between_its_points(tunnelgas):
    ezdxf = pytest.importorskip("ezdxf")
    tunnelgas(f"{AIR} --mach 3 --exit-diameter 0.3m -o wall.dxf")
    document, drawn = (
        ezdxf.readfile("wall.dxf"),
        flow.design_nozzle(RESERVOIR, mach=3, exit_diameter=0.3).nozzle,
    )
    assert not document.audit().has_errors
    (spline,) = document.modelspace().query("SPLINE")
    x, y, _ = np.array(list(spline.construction_tool().approximate(500))).T / 1e3
    assert_close(y, CubicSpline(drawn.x, drawn.y)(x), 1e-7)


def test_a_drawing_of_arcs_and_lines(tunnelgas):
    document = pytest.importorskip("ezdxf").new(units=4)
    document.modelspace().add_arc((0, 30), 20, 240, 285)
    start = 20 * np.sin(np.pi / 12), 30 - 20 * np.cos(np.pi / 12)
    document.modelspace().add_line((200, start[1] + (200 - start[0]) * np.tan(np.pi / 12)), start)
    document.saveas("cone.dxf")
    printed = tunnelgas("nozzle gamma=1.4 --p0 1e6 --T0 300 --nozzle cone.dxf --round --survey")
    rows = list(csv.DictReader(io.StringIO(printed.out)))
    assert_close(
        [float(rows[i]["mach"]) for i in (0, -1)], (5.5450, 5.5535), 2e-3
    )  # check-analysis.csv's cone
    assert "shock" in printed.err
    document.modelspace().add_line((0, 80), (200, 80))
    document.saveas("cone.dxf")
    assert "innermost curve" in tunnelgas(f"{AIR} --nozzle cone.dxf --round").err


def test_the_picture_and_the_survey_at_a_place(tunnelgas):
    assert not tunnelgas(f"{AIR} --mach 3 --exit-diameter 0.3 --x 0.3 --survey -o field.svg -o rake.csv").err
    assert "Mach number at x = 0.3 m" in Path("field.svg").read_text(encoding="utf-8")
    first, *_, last = csv.DictReader(Path("rake.csv").read_text().splitlines())
    assert float(first["y [m]"]) == 0
    assert float(first["mach"]) < 3 and float(last["flow_angle_deg [deg]"]) > 1


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("", "--mach to design"),
        ("--mach 3", "--exit-diameter"),
        ("--mach 3,4 --exit-diameter 1", "--mach: '3,4' is not a number"),
        ("--mach 3 --nozzle wall.csv", "does not go with"),
        ("--mach 3 --exit-diameter 1 --wall-angle 40deg", "--wall-angle = 40 deg"),
        ("--mach 3 --exit-diameter 1 --width 1", "--width goes with"),
        ("--mach 3 --exit-diameter 1 --resolution 1mm", "--resolution goes with"),
        ("--mach 3 --exit-diameter 1 --x 1", "--x goes with"),
        ("--mach 3 --exit-diameter 1 --cells 50x10", "--cells goes with"),
        ("--mach 3 --exit-diameter 1 --cells 1x1 -o a.su2", "like 200x40"),
        ("--mach 3 --exit-diameter 1 -o a.step", ".dxf"),
        ("--nozzle bad.su2", "no two-dimensional SU2 mesh"),
    ],
)
def test_mistakes(tunnelgas, flags, words):
    Path("bad.su2").write_text("x,radius\n")
    printed = tunnelgas(f"{AIR} {flags}")
    assert words in printed.err and not printed.out


@pytest.mark.skipif(not shutil.which("SU2_CFD"), reason="SU2 is not installed")
@pytest.mark.skipif(not os.environ.get("TUNNELGAS_SLOW_TESTS"), reason="TUNNELGAS_SLOW_TESTS is not set")
def test_su2_finds_the_designs_mach_numbers():
    example = [sys.executable, ROOT / "examples" / "su2_nozzle.py"]
    lines = subprocess.run(example, capture_output=True, text=True, check=True).stdout.splitlines()[2:]
    _, found, worst_percent = np.array([line.split()[-3:] for line in lines], float).T
    assert_close(found, (6, 2.2), 1e-3)
    assert (worst_percent < 0.5).all()
