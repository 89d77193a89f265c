"""Contours as drawings, spreadsheets and design codes save them."""

import warnings
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from support import assert_close

import tunnelgas as tg
from tunnelgas_lab import read_nozzle, reduce
from tunnelgas_lab.nozzles.reading import nozzle_of

INPUTS = Path(__file__).parent / "inputs"
X, RADIUS = [-50, 0, 100, 400], [30, 10, 15, 40]  # mm


def table(header, row, points=None):
    points = points or zip(X, RADIUS, strict=True)
    lines = [
        row.format(x=x, r=r, d=2 * r, a=np.pi * r**2, i=i, inch=x / 25.4) for i, (x, r) in enumerate(points)
    ]
    return "\n".join([header, *lines])


def read(text, planar=False, width=None, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        nozzle = nozzle_of(text.encode(), {"planar": planar, "width": width, **options})
    return nozzle, "; ".join(str(warning.message) for warning in caught)


def assert_is_the_wall(nozzle):
    assert_close(nozzle.x, np.divide(X, 1e3), 1e-9, 1e-12)
    assert_close(nozzle.y, np.divide(RADIUS, 1e3), 1e-9)


BOTH_WALLS = [*zip(X, RADIUS, strict=True), *((x, -r) for x, r in zip(X[::-1], RADIUS[::-1], strict=True))]


@pytest.mark.parametrize(
    ("text", "needs"),
    [
        (table("x [mm]\t\t\tr [mm]", "{x}\t{r}"), ""),
        (table("x [mm]\tnote\tr [mm]", "{x}\t\t{r}"), ""),
        (table("\ufeffstation,x [mm],x [in],r_wall [mm]", "{i},{x},{inch:.3f},{r}"), ""),
        (table("Axial position (mm);Inner diameter (mm);area [mm2]", "{x},0;{d},0;{a:.0f}"), ""),
        (table("z [mm],r [mm]", "{x},{r}"), ""),
        (table("x [mm],y [mm],r [mm]", "{x},0,{r}"), ""),
        (table("x [mm],r [mm]", "{x},-{r}"), ""),
        (table("x [mm],r [mm]", "{x},{r}", BOTH_WALLS), ""),
        (table("x [mm],r [mm]", "{x},{r}\n{x},{r}.001"), ""),
        (table("x [mm],y [mm]", "{x},{r}"), "round"),
        (table("x [mm],y [mm],z [mm]", "0,{r},{x}"), "round"),
        (table("x [mm],y [mm],z [mm]", "{x},0,{r}"), "round"),
        (table("x [mm],y [mm],z [mm]", "{r},0,{x}"), "round"),
        (table("4", "{x}e-3, {r}e-3"), "round m"),
        (table("", "{x},0e-3 {r},0e-3"), "round m"),
        (table("# units: mm", "{x};{r}"), "round"),
        (table("", "{x}mm\t{r}mm\t0mm"), "round"),
        (table("x,r,area", "{x},{r},{a:.0f}"), "mm"),
        (table("x [in],r", "{inch!r},{r}"), "mm"),
        (table("x [m],d [m]", "{x},{d}"), "mm"),
        (table("x/Rt,r/Rt", "{x}e-1,{r}e-1"), "10mm"),
    ],
)
def test_every_shape_gives_the_same_wall(text, needs):
    options = dict(("round", True) if word == "round" else ("contour_unit", word) for word in needs.split())
    nozzle, warned = read(text, **options)
    assert_is_the_wall(nozzle)
    assert nozzle.width is None and not warned
    for name in options:
        with pytest.raises(tg.InputError, match=f"`{name}`") as raised:
            read(text, **options | {name: None})
        assert raised.value.argument == name


@pytest.mark.parametrize("name", ["joint.csv", "segments.csv", "corners-first.csv"])
def test_points_as_people_list_them(name):
    nozzle, plain = read_nozzle(INPUTS / name), read_nozzle(INPUTS / "plain.csv")
    assert_close([nozzle.x, nozzle.y], [plain.x, plain.y], 0, 1e-12)


def test_a_joint_whose_copies_were_rounded_apart():
    points = [(100, 15), (0, 10), (-50, 30), (400, 40), (100.04, 15.01)]
    assert_is_the_wall(read(table("x [mm],r [mm]", "{x},{r}", points))[0])


def test_a_wall_in_throat_radii(tunnelgas):
    line = (
        f"nozzle gamma=1.4 --p0 2MPa --T0 600 --wall-temperature none --nozzle {INPUTS / 'throat-radii.txt'}"
    )
    assert "give --contour-unit" in tunnelgas(line).err
    found = tunnelgas(f"{line} --contour-unit 10mm --json").json
    assert_close([found["core"]["mach"], found["throat_diameter"]], [4.52, 0.02], 3e-3)


@pytest.mark.parametrize(
    ("text", "planar", "width", "span"),
    [
        (table("x [mm],y [mm]", "{x},{r}"), True, None, 1),
        (table("x [mm],y [mm]", "{x},{r}"), True, 0.2, 0.2),
        (table("x [mm],Half-height [mm]", "{x},{r}"), False, 0.2, 0.2),
        (table("x [mm],height [mm],y [mm]", "{x},{d},{r}"), False, None, 1),
        (table("x [mm],height [mm],width [mm]", "{x},{d},50"), False, None, 0.05),
        (table("x [mm],height [mm],area [mm2]", "{x},{d},{d}0"), False, None, 0.01),
        (table("x [mm],area [mm2]", "{x},{d}0"), True, 0.01, 0.01),
    ],
)
def test_a_planar_nozzle(text, planar, width, span):
    nozzle, warned = read(text, planar, width)
    assert_is_the_wall(nozzle)
    assert_close([nozzle.width, nozzle.area_ratio], [span, 4], 1e-9)
    assert not warned


def test_a_width_that_varies_counts_in_the_area():
    nozzle, warned = read(table("x [mm],height [mm],width [mm]", "{x},{d},{r}"))
    assert_close(np.pi / 4 * nozzle.diameter**2, 2e-6 * np.square(RADIUS), 1e-9)
    assert "width varies" in warned


@pytest.mark.parametrize(
    ("text", "planar", "width", "said", "argument"),
    [
        (table("x [mm],r [mm],d [mm]", "{x},{r},{r}"), False, None, "different walls", "nozzle"),
        (table("x [mm],z [mm],r [mm]", "{x},{i},{r}"), False, None, "both give x", "nozzle"),
        (table("x [mm],y [mm],z [mm]", "{x},{r},{r}"), False, None, "all vary", "nozzle"),
        (table("x [mm],d outer [mm]", "{x},{d}"), False, None, "name it diameter", "nozzle"),
        (table("Länge,Durchmesser", "{x},{d}"), False, None, "found no header", "nozzle"),
        ("x [mm];d [mm]\n0;20\n1.500;90", False, None, "with a decimal point", "nozzle"),
        ("x [mm],d [mm]\n0,20\n", False, None, "two points", "nozzle"),
        (str(INPUTS / "planar.csv"), False, None, "found no header", "nozzle"),  # text is never a path
        (table("x/D*,r/R*", "{x},{r}"), False, None, "different lengths", "nozzle"),
        (table("x [mm],d [mm]", "{x},{d}"), True, None, "no 'd [mm]'", "planar"),
        (table("x [mm],r [mm]", "{x},{r}"), False, 0.1, "give `planar`", "width"),
        (table("x [mm],y [mm]", "{x},{r}"), True, -1, "above 0", "width"),
    ],
)
def test_what_is_refused_names_no_option_of_a_log(text, planar, width, said, argument):
    with pytest.raises(tg.InputError) as raised:
        read(text, planar, width)
    assert said in str(raised.value) and raised.value.argument == argument
    assert "`" not in str(raised.value).replace("`planar`", "").replace("`width`", "")


def test_a_workbook_with_no_header(tmp_path):
    book = openpyxl.Workbook()
    for x, radius in zip(X, RADIUS, strict=True):
        book.active.append([None, x / 1e3, radius / 1e3])
    book.save(tmp_path / "wall.xlsx")
    assert_is_the_wall(read_nozzle(tmp_path / "wall.xlsx", round=True, contour_unit="m"))


N2 = "N2 --p0 2MPa --T0 2500 --nozzle-wall-T none"
AIR = "Air --p0 20MPa --T0 4000 --nozzle-wall-T none"
MDM = "HEOS::MDM --p0 904388 --T0 542.13 --nozzle-wall-T none"
_solved = {}


@pytest.fixture
def exit_flow(tunnelgas):
    """The Mach number, temperature and mass flow, and the warnings. A contour is a file or its text."""

    def call(contour, tunnel=N2):
        if (contour, tunnel) not in _solved:
            path = Path("wall.csv") if "\n" in contour else INPUTS / contour
            if "\n" in contour:
                path.write_text(contour)
            outcome = tunnelgas(f"tunnel {tunnel} --nozzle {path} --json")
            assert outcome.code == 0, outcome.err
            stream = outcome.json["free_stream"]
            _solved[contour, tunnel] = [stream["mach"], stream["T"], outcome.json["mass_flow"]], outcome.err
        return _solved[contour, tunnel]

    return call


def plain_wall(count, digits=9):
    x = np.linspace(-150, 500, count)
    return table(
        "x [mm],r [mm]", f"{{x:.{digits}f}},{{r:.{digits}f}}", zip(x, np.hypot(10, x / 10), strict=True)
    )


@pytest.mark.parametrize(
    "name", ["two-tabs.txt", "no-header.dat", "xyz.csv", "x-falling.csv", "repeated-joint.csv"]
)
def test_these_files_are_one_wall(name):
    nozzle = read_nozzle(INPUTS / name, round=True, contour_unit="m" if name == "no-header.dat" else None)
    plain = read_nozzle(INPUTS / "radius-and-diameter.csv")
    assert_close([nozzle.x, nozzle.y], [plain.x, np.hypot(0.01, plain.x / 10)], 1e-4)


@pytest.mark.parametrize(
    ("contour", "flags"),
    [
        ("two-tabs.txt", ""),
        ("no-header.dat", "--round --contour-unit m"),
        ("xyz.csv", "--round"),
        ("x-falling.csv", ""),
        ("repeated-joint.csv", ""),
        ("radius-and-diameter.csv", ""),
        ("noisy.csv", ""),
        pytest.param(plain_wall(10_000, 6), "", id="10,000 points"),
    ],
)
def test_the_command_finds_the_plain_walls_flow(exit_flow, contour, flags):
    found = exit_flow(contour, f"{N2} {flags}")[0]
    assert_close(found, exit_flow(plain_wall(131))[0], 5e-3)
    assert_close(found, [5.009, 432.5, 0.4897], 0.015)


def test_a_rounded_cone(exit_flow):
    assert_close(exit_flow("rounded.csv")[0][:2], exit_flow("x [mm],d [mm]\n0,20\n1000,260\n")[0][:2], 0.01)


CORNERED = "x [mm],d [mm]\n-30,60\n0,20\n500,120\n"


def test_a_short_cylindrical_throat_changes_little(exit_flow):
    assert_close(exit_flow("cylindrical-throat.csv", AIR)[0][:2], exit_flow(CORNERED, AIR)[0][:2], 5e-3)


def test_a_long_one_gives_the_gas_time_to_relax(exit_flow):
    mach, T, mass_flow = exit_flow("x [mm],d [mm]\n-30,60\n0,20\n20,20\n520,120\n")[0]
    cornered, relaxed = exit_flow(CORNERED)[0], exit_flow(CORNERED, f"{N2} --no-finite-rate")[0]
    assert_close(mach, cornered[0], 5e-3)
    assert cornered[1] < T < relaxed[1] and relaxed[2] < mass_flow < cornered[2]


def test_a_nominal_area_ratio_is_the_exit(exit_flow):
    assert_close(
        exit_flow("nominal-ratio.csv", f"{N2} --area-ratio 127")[0], exit_flow("nominal-ratio.csv")[0], 1e-3
    )


def test_a_bare_y_is_refused_and_the_advice_works(exit_flow, tunnelgas):
    assert "give --round or --planar" in tunnelgas(f"tunnel {MDM} --nozzle {INPUTS / 'planar.csv'}").err
    machs = [exit_flow("planar.csv", f"{MDM} {flag}")[0][0] for flag in ("--round", "--planar")]
    assert_close(machs, [1.746, 1.508], 5e-4)


def test_a_real_second_throat_is_refused(tunnelgas):
    Path("wall.csv").write_text("x [mm],d [mm]\n-30,60\n0,20\n200,80\n300,50\n500,120\n")
    outcome = tunnelgas(f"tunnel {N2} --nozzle wall.csv")
    assert outcome.code == 2 and "two throats" in outcome.err


def test_a_log_takes_a_planar_nozzle(tunnelgas):
    Path("log.csv").write_text("p0 [Pa],T0 [K]\n904388,542.13\n")
    outcome = tunnelgas(
        f"reduce log.csv --gas HEOS::MDM --nozzle {INPUTS / 'planar.csv'} --planar --width 19mm "
        "--nozzle-wall-T none --json"
    )
    assert_close(outcome.json[0]["mach"], 1.508, 5e-4)


def test_pythons_reduce_has_the_layer_of_a_tunnel(tmp_path):
    (log := tmp_path / "log.csv").write_text("p0 [MPa],T0 [K]\n2,600\n")
    nozzle = read(CORNERED)[0]
    for options in ({}, {"nozzle_wall_T": None}, {"nozzle_wall_T": 500}):
        run = tg.facility.tunnel("N2", p0=2e6, T0=600, nozzle=nozzle, **options)
        # The layer is iterated, so the last bit of a plain or a compiled kernel moves the result by 1e-7.
        assert_close(reduce(log, "N2", nozzle=nozzle, **options)["mach"], [run.free_stream.mach], 1e-6)
