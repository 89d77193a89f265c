"""The boundary layer that every wall has by default, and the walls that make a shock."""

import pickle

import numpy as np
import pytest
from support import assert_close, out_of_range
from test_fitted_walls import PERFECT, contour

import tunnelgas as tg
from tunnelgas import flow
from tunnelgas._base.errors import quietly
from tunnelgas.flow.nozzles import _analysis, narrowed
from tunnelgas.flow.nozzles._design import isentrope_to
from tunnelgas.flow.nozzles._layer import Layer

AIR = tg.gas("Air").state(T=500, p=2.8e6)


@out_of_range
def test_a_wall_is_drawn_and_analysed_with_its_layer_unless_told_otherwise():
    design = flow.design_nozzle(AIR, mach=6, exit_diameter=0.62)
    assert (design.nozzle.wall_temperature, design.inviscid.wall_temperature) == (300, None)
    for wall in (design.nozzle, design.inviscid):
        result = flow.nozzle_flow(AIR, pickle.loads(pickle.dumps(wall)))
        assert_close(result.stream.mach, 6, 5e-4)
        assert result.wall_temperature == wall.wall_temperature
    bare = flow.design_nozzle(AIR, mach=6, exit_diameter=0.62, wall_temperature=None).nozzle
    built = flow.nozzle_flow(AIR, flow.Nozzle(bare.x, bare.diameter))
    assert_close((built.stream.mach, built.wall_temperature), (5.81, 300), 3e-3)  # an independent program's
    assert flow.nozzle_flow(AIR, design.nozzle, wall_temperature=None).stream.mach > 6.15


@out_of_range
def test_the_usual_wall_suits_the_gas():
    hot = flow.design_nozzle(AIR, mach=3, exit_diameter=0.2, wall_temperature=450).nozzle
    assert flow.nozzle_flow(AIR, hot).wall_temperature == 450
    assert flow.nozzle_flow(PERFECT, hot).wall_temperature is None
    for p, expected in ((5e5, 300), (2e6, "adiabatic")):  # Freon-12 boils at 0.68 MPa at 300 K.
        freon = tg.gas("R12").state(T=450, p=p)
        assert flow.design_nozzle(freon, mach=2, exit_diameter=0.2).nozzle.wall_temperature == expected


def test_a_flat_plates_layer_has_the_turbulent_recovery_and_shape():
    """Argon has Pr = 2/3, so the recovery factor is 0.874, where a laminar layer's is 0.816."""
    reservoir, mach, x = tg.gas("Ar").state(T=1000, p=1e6), 4.0, np.linspace(0, 2, 200)
    with quietly():
        isentrope, nu = isentrope_to(reservoir, flow.expand(reservoir, mach=mach))
        layer = Layer(isentrope, 0, "adiabatic", "quadratic", nu)
        thickness, edge = (
            layer.along(x, np.ones(200), np.full(200, nu), 0.0),
            flow.expand(reservoir, mach=mach),
        )
    assert_close((layer._wall.T - layer._edge.T)[1:] / (1000 - layer._edge.T[1:]), 0.874, 0.01)
    shape = thickness.displacement[-1] * edge.unit_reynolds / thickness.reynolds[-1]
    # Walz's rule, H + 1 = (Hi + 1) Tw / T, with the Hi of 1.3 of a layer at constant density
    assert_close(shape + 1, 2.3 * (1 + 0.874 * mach**2 / 3), 0.05)


@out_of_range
def test_a_cold_layer_settles_at_the_throat_of_hot_air():
    cone = flow.Nozzle.conical(0.025, 0.1134, 200)
    ratios = [narrowed(AIR.gas.state(T=T, p=25e6), cone, 300.0)[0].area_ratio for T in range(4500, 9001, 750)]
    assert_close(ratios, 193, 0.06)  # as at 4500 K and 9000 K, which always settled


@out_of_range
@pytest.mark.parametrize(
    ("T0", "p0", "mach", "options"),
    [
        (780, 292e3, 15.42, {"exit_diameter": 0.164, "throat_curvature": 3}),
        (772, 6e5, 19.8, {"exit_diameter": 0.074}),
        (761, 5.7e6, 15.6, {"exit_height": 0.84, "throat_curvature": 10}),
        (771, 5e6, 15.3, {"exit_diameter": 0.225, "throat_curvature": 0}),
    ],
)
def test_helium_designs_whose_layer_takes_half_the_exit_are_confirmed(T0, p0, mach, options):
    helium = tg.gas("He").state(T=T0, p=p0)
    result = flow.nozzle_flow(helium, flow.design_nozzle(helium, mach=mach, **options).nozzle)
    assert_close(result.stream.mach, mach, 3e-3)


@out_of_range
def test_a_layer_settles_under_the_shock_of_a_corner():
    cones = flow.Nozzle([-0.03, 0, 0.1, 0.5], [0.06, 0.02, 0.07, 0.14])
    viscous, inviscid = (flow.nozzle_flow(AIR, cones, wall_temperature=T) for T in (300, None))
    assert 0.9 < viscous.survey()[1].mach.mean() / inviscid.survey()[1].mach.mean() < 0.99


@pytest.mark.parametrize(
    ("name", "expected"),
    [("bell.csv", (4.34, 4.28, 4.16, 3.97, 3.78)), ("bell-steep.csv", (3.65, 3.22, 3.10, 3.03, 2.99))],
)
def test_a_bell_has_the_flow_of_an_independent_march(name, expected):
    reservoir = tg.perfect_gas(1.2, 0.029).state(T=3000, p=5e6)
    with pytest.warns(tg.RangeWarning, match="makes a shock"):
        result = pickle.loads(pickle.dumps(flow.nozzle_flow(reservoir, contour(name))))
    y, stream = result.survey()
    assert result.method == "Euler" and abs(result.mass_flow_error) < 1e-3
    assert_close(np.interp(np.array([0.2, 0.4, 0.6, 0.8, 0.99]) * y[-1], y, stream.mach), expected, 3e-3)
    assert_close(result.stream.mach, expected[0], 0.02)
    assert (stream.state.s - reservoir.s).max() > 10  # the shock's loss, in J/(kg K)


@out_of_range
@pytest.mark.parametrize("wall", ["round", "planar", "cone"])
def test_the_net_and_the_march_agree(monkeypatch, wall):
    reservoir = tg.gas("CF4").state(T=811, p=17.24e6)
    if wall == "cone":
        nozzle = flow.Nozzle.conical(0.02, 0.2, 50)
    else:
        size = {"exit_diameter" if wall == "round" else "exit_height": 0.3}
        nozzle = flow.design_nozzle(reservoir, mach=4, **size).nozzle
    net = flow.nozzle_flow(reservoir, nozzle)
    monkeypatch.setattr(_analysis, "is_trusted", lambda *_: False)
    march = flow.nozzle_flow(reservoir, nozzle)
    assert (net.method, march.method) == ("characteristics", "Euler")
    for x in net.length * np.array([0.5, 1, 1.1]):
        (y, ours), (places, theirs) = net.survey(x), march.survey(x)
        assert_close(np.interp(y, places, theirs.mach), ours.mach, 3e-3)
        assert_close(places[-1], y[-1], 0.01)  # past the exit, at the lip's wave
    at_exit = [
        mach[np.hypot(x - nozzle.x[-1], y).argmin()] for x, y, mach in (net.mach_field(), march.mach_field())
    ]
    assert_close(*at_exit, 0.01)


@out_of_range
def test_a_spike_on_the_axis_does_not_shrink_the_core():
    result = flow.nozzle_flow(PERFECT, contour("ripple.csv"))
    assert_close((result.stream.mach, result.core_diameter), (4, 0.15), 1e-3)


@out_of_range
def test_a_cylinder_with_the_least_taper_is_a_cylinder():
    level, tapered = (flow.Nozzle([0, 0.02, 0.2], [0.04, end, 0.1]) for end in (0.04, 0.04001))
    assert_close(*(flow.nozzle_flow(PERFECT, wall).survey()[1].mach[-1] for wall in (level, tapered)), 1e-3)


@out_of_range
def test_a_flow_that_turns_subsonic_is_an_error():
    with pytest.raises(tg.InputError, match="subsonic"):
        flow.nozzle_flow(PERFECT, flow.Nozzle([0, 0.004, 0.2], [0.02, 0.024, 0.024]))


@out_of_range
@pytest.mark.parametrize("mach", [1.5, 2, 2.5, 4])
def test_every_curvature_gives_a_sensible_wall_or_one_that_does(mach):
    usual = flow.design_nozzle(PERFECT, mach=mach, exit_diameter=0.2)
    for curvature in (0, 0.1, 0.5, 1, 1.5, 2, 3, 20):
        try:
            design = flow.design_nozzle(PERFECT, mach=mach, exit_diameter=0.2, throat_curvature=curvature)
        except tg.InputError as error:
            assert 0 < curvature < (1 if mach >= 2 else 1.5)
            assert "method" in str(error) and f"gives {usual.throat_curvature:g}" in str(error)
            continue
        wall = design.nozzle
        assert design.length < (1.35 if curvature > 6 else 1.02) * usual.length
        assert (np.diff(wall.y) / np.diff(wall.x)).max() < 1.02 * np.tan(design.angle)
        assert_close(flow.nozzle_flow(PERFECT, wall).survey()[1].mach, mach, 0.01)
