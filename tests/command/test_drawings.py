"""Other people's drawings and meshes give the right wall, or say what they need."""

import io
import warnings
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import BSpline
from support import assert_close

import tunnelgas as tg
from tunnelgas_lab import read_nozzle
from tunnelgas_lab._web.contours import MOST_BYTES, Contours, file_name, text_of, with_contour_read
from tunnelgas_lab.nozzles import dxf, su2_mesh
from tunnelgas_lab.nozzles.reading import nozzle_of

ezdxf = pytest.importorskip("ezdxf")

INPUTS = Path(__file__).parent / "inputs"
DRAWINGS = INPUTS / "drawings"
N2 = "nozzle N2 --p0 2MPa --T0 600 --wall-temperature none --json --nozzle"


def read(source, **options):
    with warnings.catch_warnings(record=True, action="always") as caught:
        nozzle = nozzle_of(source, {"round": True} | options)
    return nozzle, "; ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    ("name", "unit", "plain"),
    [
        ("no-header", "mm", "drawings/mach4.dxf"),
        ("exit-in-a-block", None, "drawings/mach4.dxf"),
        ("block", None, "drawings/mach4.dxf"),
        ("raised-axis", None, "drawings/mach4.dxf"),
        ("lowered-axis", None, "drawings/mach4.dxf"),
        ("empty-spline", None, "drawings/mach4.dxf"),
        ("default-units", "mm", "plain.csv"),
        ("upright", None, "plain.csv"),
    ],
)
def test_these_drawings_are_one_wall(name, unit, plain):
    (nozzle, warned), expected = read(DRAWINGS / f"{name}.dxf", contour_unit=unit), read(INPUTS / plain)[0]
    assert_close([nozzle.x, nozzle.y], [expected.x, expected.y], 1e-5, 1e-9)
    assert not warned


@pytest.mark.parametrize(
    ("name", "flags", "mach"),
    [("mach4", "--round", 4), ("ellipse", "--round", 4.73), ("planar", "--planar", 3)],
)
def test_their_flows(tunnelgas, name, flags, mach):
    assert_close(tunnelgas(f"{N2} {DRAWINGS / name}.dxf {flags}").json["core"]["mach"], mach, 5e-3)


@pytest.mark.parametrize(
    ("name", "flags", "said"),
    [
        ("planar.dxf", "", "give --round or --planar"),
        ("planar.dxf", "--round --planar", "does not go with"),
        ("no-header.dxf", "--round", "no unit; give --contour-unit"),
        ("default-units.dxf", "--round", "throat 20 m across; give the true unit as --contour-unit"),
        ("mach4.dxf", "--round --contour-unit psi", "such as mm"),
        ("cut-short.su2", "", "the marker wall declares 100 rows"),
    ],
)
def test_what_they_need(tunnelgas, name, flags, said):
    outcome = tunnelgas(f"{N2} {DRAWINGS / name} {flags}")
    assert outcome.code == 2 and said in outcome.err


def test_each_curve_is_the_one_that_cad_shows():
    def drawn(name):
        path = DRAWINGS / f"{name}.dxf"
        nozzle, warned = read(path)
        assert not warned
        return ezdxf.readfile(path).modelspace()[0], np.array([nozzle.x, nozzle.y]) * 1e3

    spline, points = drawn("unclamped-spline")
    x, y, _ = BSpline(spline.knots, np.array(spline.control_points), 3)(np.linspace(3, 12, 20_000)).T
    assert_close([points[0, [0, -1]], points[1, [0, -1]]], [x[[0, -1]], y[[0, -1]]], 1e-9)
    assert_close(points[1], np.interp(points[0], x, y), 1e-6)
    polyline, points = drawn("spline-fit-polyline")
    assert_close(
        points.T, [vertex.format("xy") for vertex in polyline.vertices if vertex.dxf.flags == 8], 1e-9
    )
    polyline, points = drawn("frozen-layer")
    assert_close(points.T, polyline.get_points("xy"), 1e-9)


def test_an_arc_and_a_long_line_are_written_as_they_were_read():
    nozzle = read(DRAWINGS / "arc-and-line.dxf")[0]
    for content in (dxf.drawing_of(nozzle), su2_mesh.mesh_of(nozzle)):
        again = nozzle_of(content, {})
        x, angle = again.x * 1e3, np.radians(7)
        on_arc = np.minimum(x, 30 * np.sin(angle))
        assert_close(again.y * 1e3, 40 - np.sqrt(900 - on_arc**2) + (x - on_arc) * np.tan(angle), 0, 0.01)


# One wall, in mm: a 30 degree cone, an arc of radius 30 through a throat of radius 10, and a 10 degree cone
IN, OUT = np.radians(-30), np.radians(10)


def radius(x):
    on_arc = np.clip(x, 30 * np.sin(IN), 30 * np.sin(OUT))
    return 40 - np.sqrt(900 - on_arc**2) + (x - on_arc) * np.tan(np.where(x < 0, IN, OUT))


A, B, C, D = ((x, float(radius(x))) for x in (-60.0, 30 * np.sin(IN), 30 * np.sin(OUT), 200.0))
BULGED = [(*A, 0), (*B, np.tan((OUT - IN) / 4)), (*C, 0), (*D, 0)]


def wall(space):
    return [space.add_line(A, B), space.add_arc((0, 40), 30, 240, 280), space.add_line(D, C)]


def moved(entities, matrix):
    for entity in entities:
        entity.transform(matrix)


def centre_line(space):
    return space.add_line((-75, 0), (215, 0), dxfattribs={"linetype": "CENTER"})


def a_dimensioned_section_on_a_sheet(space):
    for sign in (1, -1):
        outline = [*BULGED, (200, 60, 0), (-45, 60, 0), (-45, 90, 0), (-60, 90, 0)]
        body = space.add_lwpolyline([(x, sign * y, sign * b) for x, y, b in outline], "xyb", close=True)
        space.add_hatch().paths.add_polyline_path(body.get_points("xyb"))
    space.add_circle((330, 0), 60)
    space.add_line((260, 0), (400, 0), dxfattribs={"linetype": "CENTER"})
    centre_line(space)
    moved(space, ezdxf.math.Matrix44.translate(0, 180, 0))
    space.add_linear_dim((0, 290), (-60, 270), (200, 240)).render()
    space.add_lwpolyline([(-100, 0), (450, 0), (450, 320), (-100, 320)], close=True)
    space.add_lwpolyline([(300, 0), (300, 40), (450, 40)])
    space.add_mtext("NOZZLE, SECTION A-A")


def a_sketch_to_revolve(space):
    space.add_lwpolyline([*BULGED, (200, 60, 0), (-60, 60, 0)], "xyb", close=True)


def a_fluid_domain_off_the_origin(space):
    space.add_polyline2d([*BULGED, (200, 0, 0), (-60, 0, 0)], "xyb", close=True)
    moved(space, ezdxf.math.Matrix44.translate(0, 500, 0))


def nested_blocks_scaled_and_mirrored(space):
    moved(wall(space.doc.blocks.new("HALF")), ezdxf.math.Matrix44.scale(0.5))
    both = space.doc.blocks.new("BOTH")
    for sign in (1, -1):
        both.add_blockref("HALF", (0, 0), dxfattribs={"xscale": 2, "yscale": 2 * sign})
    space.add_blockref("BOTH", (0, -300))


def an_arc_that_was_mirrored(space):
    space.add_line(A, B), space.add_line(C, D)
    space.add_arc((0, 40), 30, 260, 300, dxfattribs={"extrusion": (0, 0, -1)})


def a_rational_spline(space):
    space.add_line(A, B), space.add_line(C, D)
    curve = ezdxf.math.rational_bspline_from_arc((0, 40), 30, 240, 280)
    space.add_spline().apply_construction_tool(curve)


def a_spline_through_points(space):
    space.add_line(A, B), space.add_line(C, D)
    space.add_spline([(x, radius(x)) for x in np.linspace(B[0], C[0], 25)])


def exploded_shuffled_doubled_and_rounded(space):
    x = np.r_[A[0], np.linspace(B[0], C[0], 60), D[0]]
    points, random = np.column_stack([x, radius(x)]), np.random.default_rng(0)
    for i in [*random.permutation(61), 7, 60]:
        space.add_line(*[points[i].round(3), points[i + 1].round(4)][:: random.choice([1, -1])])


def turned_with_its_centre_line(space):
    moved([*wall(space), centre_line(space)], ezdxf.math.Matrix44.z_rotate(0.6))


def the_lower_wall_in_the_xz_plane(space):
    moved(wall(space), ezdxf.math.Matrix44.x_rotate(-np.pi / 2))


def beside_hidden_versions(space):
    space.doc.layers.add("OFF").off()
    space.doc.layers.add("FROZEN").freeze()
    space.doc.blocks.new("OLD").add_lwpolyline([(-60, 30), (0, 5), (200, 30)])
    for attributes in ({"layer": "off"}, {"layer": "FROZEN"}, {"invisible": 1}):
        space.add_blockref("OLD", (0, 0), dxfattribs=attributes)
    space.add_lwpolyline(BULGED, "xyb", dxfattribs={"const_width": 0.5})


def a_half_section_in_a_frame(space):
    moved([*wall(space), space.add_line((-65, 0), (205, 0))], ezdxf.math.Matrix44.translate(0, 100, 0))
    space.add_lwpolyline([(-100, 10), (300, 10), (300, 250), (-100, 250)], close=True)


def saved(draw, version="R2010", units=4, binary=False):
    document = ezdxf.new(version, units=units)
    draw(document.modelspace())
    stream = io.BytesIO() if binary else io.StringIO()
    document.write(stream, "bin" if binary else "asc")
    return stream.getvalue() if binary else stream.getvalue().replace("\n", "\r\n").encode("cp1252")


def assert_is_the_wall(nozzle):
    assert_close(nozzle.x[[0, -1]], [-0.06, 0.2], 1e-5)
    assert_close(nozzle.y * 1e3, radius(nozzle.x * 1e3), 0, 2e-3)
    assert_close(nozzle.throat_diameter, 0.02, 2e-4)


@pytest.mark.parametrize(
    ("draw", "has_others"),
    [
        (a_dimensioned_section_on_a_sheet, True),
        (a_sketch_to_revolve, True),
        (a_half_section_in_a_frame, True),
        (a_fluid_domain_off_the_origin, False),
        (nested_blocks_scaled_and_mirrored, False),
        (an_arc_that_was_mirrored, False),
        (a_rational_spline, False),
        (a_spline_through_points, False),
        (exploded_shuffled_doubled_and_rounded, False),
        (turned_with_its_centre_line, False),
        (the_lower_wall_in_the_xz_plane, False),
        (beside_hidden_versions, False),
    ],
)
def test_walls_as_cad_programs_write_them(draw, has_others):
    nozzle, warned = read(saved(draw))
    assert_is_the_wall(nozzle)
    assert ("left out" in warned) == has_others


def test_other_versions_and_units():
    assert_is_the_wall(read(saved(wall, binary=True))[0])
    for units, scale in ((1, 1 / 25.4), (6, 1e-3)):
        matrix = ezdxf.math.Matrix44.scale(scale)
        assert_is_the_wall(read(saved(lambda space, m=matrix: moved(wall(space), m), units=units))[0])
    for content in (saved(wall, "R12"), saved(wall, units=0)):
        with pytest.raises(tg.InputError, match="no unit"):
            read(content)
        assert_is_the_wall(read(content, contour_unit="mm")[0])


def a_broken_wall_inside_a_whole_one(space):
    space.add_lwpolyline([(-60, 80), (0, 50), (200, 80)])
    space.add_lwpolyline([A, B, (0, 10), (60, 20)])
    space.add_lwpolyline([(61, 20), (100, 28), (130, 33)])
    space.add_line((131, 33), D)
    centre_line(space)


def a_block_within_itself(space):
    space.doc.blocks.new("LOOP").add_blockref("LOOP", (0, 0))
    space.add_blockref("LOOP", (0, 0))


@pytest.mark.parametrize(
    ("draw", "said"),
    [
        (lambda space: space.delete_entity(wall(space)[1]), "do not join"),
        (
            lambda space: (wall(space), space.add_line((200, 50), (260, 50))),
            "do not join end to end at x = 200",
        ),
        (lambda space: (wall(space), space.add_line(C, (180, 30))), "do not join"),
        (lambda space: (wall(space), space.add_lwpolyline([(-60, -30), (0, -15), (200, -20)])), "its axis"),
        (lambda space: moved(wall(space), ezdxf.math.Matrix44.scale(-1, 1, 1)), "exit seems to come first"),
        (lambda space: space.add_3dface([A, B, C]), "3DFACE, which cannot be read"),
        (lambda space: space.add_text("empty"), "no visible line"),
        (lambda space: space.add_line((0, 5), (9, 5)), "no curve that could be"),
        (a_broken_wall_inside_a_whole_one, "innermost curves do not join end to end at x = 60"),
        (a_block_within_itself, "damaged"),
    ],
)
def test_a_drawing_that_leaves_a_doubt_is_refused(draw, said):
    with pytest.raises(tg.InputError, match=said):
        read(saved(draw))


CONE = tg.flow.Nozzle([-0.03, 0, 0.5], [0.06, 0.02, 0.12])


def test_a_file_that_is_cut_anywhere_is_an_error():
    for content in (su2_mesh.mesh_of(CONE, (10, 2)), dxf.drawing_of(CONE)):
        for length in range(100, len(content) - 20, len(content) // 25):
            with pytest.raises(tg.InputError):
                nozzle_of(content[:length], {})


def test_another_programs_mesh():
    text = su2_mesh.mesh_of(CONE, (20, 2)).decode()
    content = text[text.index("NDIME") :].replace("= wall", "= Upper_Wall").replace("\n", "\r\n").encode()
    with pytest.raises(tg.InputError, match="`round` or `planar`"):
        nozzle_of(content, {})
    assert_close(
        [read(content)[0].area_ratio, nozzle_of(content, {"planar": True}).area_ratio], [36, 6], 1e-9
    )


@pytest.mark.parametrize("temperature", [450.0, "adiabatic", None, "auto"])
@pytest.mark.parametrize("write", [dxf.drawing_of, su2_mesh.mesh_of])
def test_our_own_files_say_everything(write, temperature):
    content = write(tg.flow.Nozzle.planar(CONE.x, CONE.diameter, 0.2, wall_temperature=temperature))
    nozzle = nozzle_of(content, {})
    assert (nozzle.width, nozzle.wall_temperature) == (0.2, temperature)
    with pytest.raises(tg.InputError, match="leave out `round`"):
        read(content)


def test_one_wall_always_gives_the_same_drawing():
    assert dxf.drawing_of(CONE) == dxf.drawing_of(CONE)


def test_an_upload_is_read_as_the_command_reads_it(tunnelgas):
    names = ["contour.csv", "contour.xlsx", "contour.dxf", "contour.su2"]
    tunnelgas("nozzle N2 --p0 1MPa --T0 500 --mach 3 --exit-diameter 0.1 -o " + " -o ".join(names))
    store = Contours()
    for name in names:
        content = store.get(store.add(Path(name).read_bytes()))
        assert file_name(content) == name.replace(".csv", ".txt")
        assert (text_of(content) is None) == (name != "contour.csv")
        assert_close(with_contour_read({"nozzle": content})["nozzle"].y, read_nozzle(name).y, 0)
    with pytest.raises(tg.InputError, match="found no header"):
        with_contour_read({"nozzle": b"contour.csv"})
    with pytest.raises(tg.InputError, match="over 5 MB"):
        store.add(bytes(MOST_BYTES + 1))


def drawn_with(add):
    """plain.csv's wall in mm, with whatever `add` draws around its points."""
    document, text = ezdxf.new(units=4), io.StringIO()
    add(document.modelspace(), np.loadtxt(INPUTS / "plain.csv", delimiter=",", skiprows=1))
    document.write(text)
    return text.getvalue().encode()


@pytest.mark.parametrize("thickness", [3, 25])
def test_a_shell_has_its_axis_between_its_inner_walls(thickness):
    def shell(space, points):
        for side, offset in ((1, thickness), (-1, 0), (1, 0), (-1, thickness)):
            space.add_lwpolyline((points + np.array([0, offset])) * (1, side))

    nozzle, _ = read(drawn_with(shell))
    assert_close((nozzle.throat_diameter, nozzle.area_ratio), (0.02, 17), 1e-5)


def test_a_construction_line_can_be_the_axis():
    def raised(space, points):
        space.add_lwpolyline(points + np.array([0, 10]))
        space.add_xline((0, 10), (-1, 0), dxfattribs={"layer": "AXIS"})

    nozzle, warned = read(drawn_with(raised))
    assert_close(nozzle.throat_diameter, 0.02, 1e-5)
    assert not warned


def test_a_wall_that_runs_backwards_is_not_taken_in_silence():
    with pytest.raises(tg.InputError, match="exit seems to come first"):
        read(drawn_with(lambda space, points: space.add_lwpolyline(points * (-1, 1))))
    assert "exit seems to come first" in read(b"x [mm],r [mm]\n30,25\n0,10\n-200,35\n")[1]
