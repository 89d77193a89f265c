"""Nozzle design and analysis, against CONTUR, an independent program, pygasflow's figures and
measurements."""

import csv
import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from support import ROOT, assert_close, make_gas, out_of_range

import tunnelgas as tg
import tunnelgas_coolprop as CP
from tunnelgas import facility, flow
from tunnelgas._base.errors import quietly
from tunnelgas.flow.nozzles import narrowed
from tunnelgas.flow.nozzles._axis import Axis
from tunnelgas.flow.nozzles._design import _corrected, isentrope_to
from tunnelgas.flow.nozzles._inviscid import shortest_wall, sivells_wall
from tunnelgas.flow.nozzles._layer import Layer
from tunnelgas.flow.nozzles._narrowing import nozzle_of
from tunnelgas.flow.nozzles._throat import smooth_throat
from tunnelgas_lab import measured

PERFECT = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
AIR = tg.gas("Air").state(T=600, p=2.8e6)


def rows_of(name):
    lines = (Path(__file__).parent / "nozzles" / f"{name}.csv").read_text().splitlines()
    words = ("gas", "wall")
    return [
        {
            key: cell if key in words or cell == "adiabatic" else float(cell or "nan")
            for key, cell in row.items()
        }
        for row in csv.DictReader(line for line in lines if not line.startswith("#"))
    ]


def each_row(name):
    return pytest.mark.parametrize("row", rows_of(name), ids=lambda row: row["gas"])


def reservoir_of(name, T0, p0):
    if name == "gamma 1.4":
        return PERFECT
    return (CP.gas if name in ("MDM", "MM") else tg.gas)(name).state(T=T0, p=p0)


def drawn_as_contur(reservoir, mach, sigma, curvature, degrees, mach_B):
    """The checks choose the point B themselves, which `design_nozzle` does not offer."""
    with quietly():
        isentrope, nu_exit = isentrope_to(reservoir, flow.expand(reservoir, mach=mach))
        if not curvature:
            return isentrope, shortest_wall(isentrope, sigma, nu_exit, 40)
        throat = smooth_throat(isentrope, sigma, curvature)
        axis = Axis(isentrope, sigma, throat, nu_exit, np.radians(degrees))
        nu_B = isentrope.nu_at_area(flow.area_ratio(flow.expand(reservoir, mach=mach_B)))
        return isentrope, sivells_wall(isentrope, sigma, throat, axis, nu_B, 40)


def contur_wall(sigma):
    return np.array([(row["x"], row["y"]) for row in rows_of("contur-mach4") if row["sigma"] == sigma]).T


def cone():
    angles = np.radians(np.linspace(0, 15, 30))
    x, y = 2 * np.sin(angles), 3 - 2 * np.cos(angles)
    return flow.Nozzle(np.r_[x, 20], 2 * np.r_[y, y[-1] + (20 - x[-1]) * np.tan(angles[-1])])


def worst_mach_error(result, mach):
    return np.abs(result.survey()[1].mach / mach - 1).max()


@pytest.mark.parametrize(("sigma", "mach_B", "discharge"), [(1, 3.08215, 0.999427), (0, 3.2, 0.999375)])
def test_conturs_printed_walls_are_drawn_and_give_mach_4(sigma, mach_B, discharge):
    x, y = contur_wall(sigma)
    drawing = drawn_as_contur(PERFECT, 4, sigma, 6, 8.67, mach_B)[1]
    assert_close(CubicSpline(drawing.wall.x, drawing.wall.y)(x), y, 5e-4)
    assert_close(drawing.wall.x[-1], x[-1], 1e-3)
    assert_close(drawing.discharge, discharge, 2e-5)
    assert worst_mach_error(flow.nozzle_flow(PERFECT, nozzle_of(x, y, None if sigma else 1)), 4) < 5e-4


@pytest.mark.parametrize(("mach", "length"), [(6, 86.408), (8, 196.243)])
def test_conturs_hypersonic_lengths(mach, length):
    assert_close(drawn_as_contur(PERFECT, mach, 1, 6, 12, 0.8 * mach)[1].wall.x[-1], length, 1e-3)


def test_pygasflows_shortest_planar_nozzle():
    design = flow.design_nozzle(PERFECT, mach=2.4, exit_height=2 * 2.403, width=3, throat_curvature=0)
    assert_close((np.degrees(design.angle), design.length, design.nozzle.y.min()), (18.373, 8.087, 1), 5e-4)
    assert_close(design.mass_flow, 6 * 0.68473 * 1e6 / np.sqrt(8.314463 / 0.029 * 300), 1e-4)  # NACA 1135
    assert worst_mach_error(flow.nozzle_flow(PERFECT, design.nozzle), 2.4) < 5e-4


@out_of_range
@each_row("check-designs")
def test_the_independent_programs_designs(row):
    reservoir = reservoir_of(row["gas"], row["T0_K"], row["p0_Pa"])
    shape = row["mach"], int(row["sigma"]), row["R"], row["angle_deg"], row["mach_B"]
    wall, discharge, _, error = drawn_as_contur(reservoir, *shape)[1]
    assert_close((wall.x[-1], discharge), (row["length"], row["Cd"]), 1e-3)
    ours = CubicSpline(wall.x, wall.y)(row["length"] * np.array([0.1, 0.25, 0.5, 1]))
    assert_close(ours, [row[name] for name in ("y_10", "y_25", "y_50", "y_exit")], 1e-3)
    assert abs(error) < 1e-3


@out_of_range
@pytest.mark.parametrize(
    ("name", "T0", "p0", "machs"),
    [
        ("gamma 1.4", 300, 1e6, (1.1, 1.5, 2, 4, 8, 20)),
        ("He", 300, 2e7, (1.1, 6, 20)),
        ("CF4", 811, 17.24e6, (1.2, 3, 6)),
        ("CO2", 900, 1e7, (2, 5)),
        ("Air", 6000, 3e7, (3, 6)),
        ("N2", 1800, 1.38e8, (8, 14)),
        ("MDM", 542.125, 904387.9, (1.5, 2.5)),
        ("MM", 538, 2.9e6, (2,)),
    ],
)
def test_the_default_walls_give_uniform_flow(name, T0, p0, machs):
    reservoir = reservoir_of(name, T0, p0)
    for mach in machs:
        for size in ("exit_diameter", "exit_height"):
            design = flow.design_nozzle(reservoir, mach=mach, wall_temperature=None, **{size: 0.5})
            result = flow.nozzle_flow(reservoir, design.nozzle)
            assert worst_mach_error(result, mach) < 2e-3
            assert np.abs(result.flow_angle()).max() < np.radians(0.1)
            assert_close((result.mass_flow, result.core_diameter), (design.mass_flow, 0.5), 2e-4)
            assert abs(result.mass_flow_error) < 2e-3


@out_of_range
@pytest.mark.parametrize("name", ["frozen air", "Cantera frozen"])
def test_other_kinds_of_gas(name):
    reservoir = make_gas(name).state(T=1500, p=1e6)
    design = flow.design_nozzle(reservoir, mach=3, exit_diameter=0.2, wall_temperature=500)
    assert worst_mach_error(flow.nozzle_flow(reservoir, design.nozzle, wall_temperature=500), 3) < 5e-3


@out_of_range
@each_row("check-analysis")
def test_the_independent_programs_analyses(row):
    walls = {"cone": cone, "trova": measured.trova_nozzle, "t4 mach 7": lambda: measured.t4_nozzle(7)}
    wall = walls[row["wall"]]() if row["wall"] in walls else nozzle_of(*contur_wall(1), None)
    reservoir = reservoir_of(row["gas"], row["T0_K"], row["p0_Pa"])
    y, stream = flow.nozzle_flow(reservoir, wall, wall_temperature=None).survey()
    expected = [row[f"mach_{place}"] for place in ("axis", 25, 50, 75, "wall")]
    assert_close(np.interp(np.linspace(0, y[-1], 5), y, stream.mach), expected, 2e-3)


@out_of_range
@each_row("check-layer")
def test_the_independent_programs_layers(row):
    reservoir, sigma = reservoir_of(row["gas"], row["T0_K"], row["p0_Pa"]), int(row["sigma"])
    isentrope, (wall, *_) = drawn_as_contur(reservoir, row["mach"], sigma, 6, row["angle_deg"], row["mach_B"])
    layer, inviscid_y = Layer(isentrope, sigma, row["wall_K"], "quadratic", wall.nu[-1]), 0.31115
    scale, thickness = _corrected(wall, layer, 6, inviscid_y + row["displacement_mm"] / 1e3)
    assert_close(1e3 * thickness.displacement[-1], row["displacement_mm"], 0.02)
    scale = inviscid_y / wall.y[-1]
    uncorrected = nozzle_of(wall.x * scale, wall.y * scale, None if sigma else 1)
    result = flow.nozzle_flow(reservoir, uncorrected, wall_temperature=row["wall_K"])
    assert_close(result.survey()[1].mach[0], row["mach_uncorrected"], 2e-3)


@out_of_range
@pytest.mark.parametrize(
    ("name", "T0", "p0", "mach", "options"),
    [
        ("Air", 910, 1.4e6, 4, {"exit_height": 0.6, "wall_temperature": "adiabatic"}),
        ("Air", 300, 3e5, 2.5, {"exit_diameter": 0.1, "wall_temperature": 300, "throat_curvature": 0}),
        ("Air", 800, 6e6, 8, {"exit_diameter": 0.5, "wall_temperature": 300}),
        ("Air", 6000, 3e7, 6, {"exit_diameter": 0.6, "wall_temperature": 300}),
        (
            "Air",
            2000,
            2e7,
            6,
            {"exit_diameter": 0.3, "wall_temperature": 300, "enthalpy_profile": "crocco"},
        ),
        ("N2", 1800, 1.38e8, 14, {"exit_diameter": 1.5, "wall_temperature": 300}),
        ("He", 300, 2e7, 20, {"exit_diameter": 1.0, "wall_temperature": "adiabatic"}),
    ],
)
def test_a_corrected_wall_gives_its_mach_number_with_its_layer(name, T0, p0, mach, options):
    reservoir = reservoir_of(name, T0, p0)
    design = flow.design_nozzle(reservoir, mach=mach, **options)
    layer = {key: value for key, value in options.items() if key in ("wall_temperature", "enthalpy_profile")}
    result = flow.nozzle_flow(reservoir, design.nozzle, **layer)
    assert worst_mach_error(result, mach) < 5e-3
    assert_close(2 * design.nozzle.y[-1], options.get("exit_diameter") or options["exit_height"], 1e-12)
    assert_close(result.core_diameter, design.core_diameter, 0.02)
    assert_close(result.displacement_thickness[-1], design.displacement_thickness[-1], 0.02)


def test_t4_and_trova():
    errors = {row.quantity: row.errors for row in measured.comparisons()}
    assert abs(errors["exit Mach number, 2-D"]) < 0.03
    assert abs(errors["last pressure, 2-D"]) < 0.06
    assert_close(errors["pitot, 2-D"], (-0.030, -0.022, -0.006), 0, 0.005)  # the independent program's
    assert len(errors["rake, 2-D"]) == 20
    assert abs(errors["rake, 2-D"].mean()) < 0.06


def test_one_dimension_and_the_layer_in_t4():
    supply = tg.gas("Air").state(T=2363, p=19.33e6)
    core, cautions = narrowed(supply, measured.t4_nozzle(7), 300)
    pitot = flow.pitot_pressure(flow.expand(supply, area_ratio=core.area_ratio))
    assert_close(pitot / supply.p, 0.0105 * 1.036, 0.003)  # the independent program's
    assert "crocco" in cautions[0]


@pytest.mark.parametrize(("step", "allowed"), [(1e-6, 5e-4), (1e-5, 2e-3), (2.54e-5, 3e-3), (1e-4, 5e-3)])
def test_a_rounded_wall_is_smoothed(step, allowed):
    design = flow.design_nozzle(PERFECT, mach=6, exit_diameter=0.31)
    x = np.linspace(0, design.length, 400)
    y = step * np.round(CubicSpline(design.nozzle.x, design.nozzle.y)(x) / step)
    result = flow.nozzle_flow(PERFECT, flow.Nozzle(x, 2 * y))
    assert_close(result.resolution, step, 1e-9)
    assert worst_mach_error(result, 6) < allowed


def test_a_measured_wall_is_smoothed_unless_it_is_called_exact():
    design = flow.design_nozzle(PERFECT, mach=4, exit_diameter=0.3)
    x = np.linspace(-0.1, design.length, 1000)
    y = CubicSpline(design.nozzle.x, design.nozzle.y)(x) + np.random.default_rng(0).normal(0, 3e-6, len(x))
    assert worst_mach_error(flow.nozzle_flow(PERFECT, flow.Nozzle(x, 2 * y)), 4) < 2e-3
    with pytest.warns(tg.RangeWarning, match="makes a shock"):
        assert worst_mach_error(flow.nozzle_flow(PERFECT, flow.Nozzle(x, 2 * y), resolution=0), 4) > 2e-3


@out_of_range
def test_a_wedge_of_round_numbers_is_exact_and_has_prandtl_and_meyers_fan():
    x = np.linspace(0, 0.02, 21)
    for wall in (
        flow.Nozzle.planar(x, 0.1 + 0.4 * x),
        flow.Nozzle.planar([-0.1, 0, 0.02], [0.3, 0.1, 0.108]),
    ):
        result = flow.nozzle_flow(PERFECT, wall)
        assert result.resolution == 0
        behind = flow.prandtl_meyer(flow.throat(PERFECT), np.arctan(0.2))
        assert_close(result.survey()[1].mach[-1], behind.mach, 0.01)


def test_a_cone_warns_of_its_shock_and_keeps_its_mass():
    with pytest.warns(tg.RangeWarning, match="makes a shock"):
        result = flow.nozzle_flow(PERFECT, cone())
    assert result.method == "Euler" and abs(result.mass_flow_error) < 1e-3


def test_a_shock_that_focuses_past_the_exit_does_not_spoil_the_flow_inside():
    cf4 = tg.gas("CF4").state(T=811, p=17.24e6)
    wall = flow.design_nozzle(cf4, mach=6, exit_diameter=0.5, wall_temperature=400).nozzle
    with pytest.warns(tg.RangeWarning, match="makes a shock"):
        result = flow.nozzle_flow(AIR.gas.state(T=2000, p=4e7), wall, wall_temperature=400)
    assert abs(result.mass_flow_error) < 0.05


def test_surveys_inside_and_past_the_exit():
    design = flow.design_nozzle(PERFECT, mach=3, exit_diameter=0.2)
    result = flow.nozzle_flow(PERFECT, design.nozzle)
    y, stream = result.survey(0.1)
    passed = np.trapezoid(stream.mass_flux * np.cos(result.flow_angle(0.1)), np.pi * y * y)
    assert_close(passed, design.mass_flow, 1e-3)
    assert_close(result.survey(design.length + 0.1)[0][-1], 0.1 - 0.1 / np.sqrt(8), 1e-3)  # the lip's wave
    assert_close(result.pitot_pressure() / PERFECT.p, 0.32834, 1e-3)  # NACA 1135
    for x in (-0.1, design.length + 0.3):
        with pytest.raises(tg.InputError) as error:
            result.survey(x)
        assert error.value.argument == "x"
        assert len(result.survey(error.value.limit)[0])


@out_of_range
def test_a_design_goes_straight_into_a_tunnel():
    design = flow.design_nozzle(AIR, mach=5, exit_diameter=0.3)
    run = facility.tunnel(AIR.gas, p0=AIR.p, T0=AIR.T, nozzle=design.inviscid, finite_rate=False)
    assert_close(run.free_stream.mach, 5, 5e-4)
    built = facility.tunnel(AIR.gas, p0=AIR.p, T0=AIR.T, nozzle=design.nozzle, finite_rate=False)
    assert_close(built.free_stream.mach, 5, 5e-3)  # 5.14 with no layer
    assert_close(flow.relaxing_expansion(AIR, design.inviscid).mach[-1], 5, 0.01)


@pytest.mark.parametrize(
    ("options", "argument"),
    [
        ({"mach": 0.8}, "mach"),
        ({"mach": np.nan}, "mach"),
        ({"exit_diameter": -1}, "exit_diameter"),
        ({"exit_diameter": None}, "exit_diameter"),
        ({"width": 0.2}, "width"),
        ({"angle": np.radians(25)}, "angle"),
        ({"angle": np.radians(0.5)}, "angle"),
        ({"angle": 0.1, "throat_curvature": 0}, "angle"),
        ({"throat_curvature": -1}, "throat_curvature"),
        ({"mach": 1.1, "throat_curvature": 2}, "throat_curvature"),
        ({"wall_temperature": "cold"}, "wall_temperature"),
        ({"wall_temperature": 0}, "wall_temperature"),
        ({"enthalpy_profile": "crocco", "wall_temperature": None}, "enthalpy_profile"),
        ({"enthalpy_profile": "cubic", "wall_temperature": 300}, "enthalpy_profile"),
        ({"exit_diameter": 1e-7, "wall_temperature": 300}, "wall_temperature"),
    ],
)
def test_bad_input_names_what_to_change(options, argument):
    with pytest.raises(tg.InputError, match=f"`{argument}`") as error:
        flow.design_nozzle(AIR, **{"mach": 4, "exit_diameter": 0.3} | options)
    assert error.value.argument == argument


def test_flows_that_characteristics_cannot_follow():
    with pytest.raises(tg.InputError, match="one state"):
        flow.design_nozzle(AIR.gas.state(T=[500, 600], p=1e6), mach=3, exit_diameter=0.1)
    with pytest.raises(tg.InputError, match=r"dome|fundamental") as error:
        flow.design_nozzle(CP.gas("MDM").state(T=566, p=1.5e6), mach=2, exit_diameter=0.1)
    assert error.value.argument == "reservoir"
    with pytest.raises(tg.MissingPropertyError, match="wall_temperature"):
        flow.design_nozzle(PERFECT, mach=3, exit_diameter=0.1, wall_temperature=300)
    with pytest.raises(tg.InputError, match="fills"):
        flow.nozzle_flow(AIR, flow.Nozzle.conical(1e-8, 0.1, 20), wall_temperature=300)


@pytest.mark.parametrize(
    ("T0", "p0", "options", "words"),
    [
        (300, 3e6, {"exit_diameter": 0.3}, "condense"),
        (6000, 3e7, {"exit_diameter": 0.6, "wall_temperature": 300}, "other bound"),
        (600, 1e5, {"exit_diameter": 0.03, "wall_temperature": "adiabatic"}, "laminar"),
        (600, 3e6, {"exit_height": 0.3, "width": 0.1, "wall_temperature": "adiabatic"}, "side walls"),
    ],
)
def test_designs_that_warn(T0, p0, options, words):
    with pytest.warns(tg.RangeWarning, match=words) as caught:
        flow.design_nozzle(AIR.gas.state(T=T0, p=p0), mach=6, **options)
    assert len(caught) == 1


def test_pickles_of_format_1():
    design, result = pickle.loads((ROOT / "tests/project/stored/nozzles-format-1.pickle").read_bytes())
    assert_close(design.nozzle.area_ratio, 1.0304, 1e-4)  # NACA 1135, at Mach 1.2
    assert worst_mach_error(pickle.loads(pickle.dumps(result)), 1.2) < 5e-3


def test_a_hot_wall_says_how_far_its_flow_freezes():
    """In one dimension, this cone's exit is at 2400 K in equilibrium and at 992 K at finite rates."""
    hot, cone = tg.gas("Air").state(T=9000, p=35e6), flow.Nozzle.conical(0.025, np.radians(7), 1600)
    with pytest.warns(tg.RangeWarning, match="freezes and leaves about 59 % colder"):
        flow.nozzle_flow(hot, cone, wall_temperature=None)


@out_of_range
def test_a_liquid_reservoir_is_refused():
    liquid = tg.gas("CO2").state(T=250, p=1.85e6)
    with pytest.raises(tg.InputError, match="liquid"):
        flow.design_nozzle(liquid, mach=1.1, exit_diameter=0.1)
    with pytest.raises(tg.InputError, match="liquid"):
        flow.back_pressure(liquid, 2, 1.84e6)
