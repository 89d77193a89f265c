"""A capsule as the test article. The check values are those of a separate program."""

import pickle

import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow

CAPSULE = {"cone": np.radians(70), "nose_radius": 0.05, "base_radius": 0.1, "shoulder_radius": 0.005}
PERFECT = tg.perfect_gas(1.4, 0.029)


def test_cold_c2f6_has_the_drag_of_a_mars_entry_and_air_has_not():
    flight = flow.Stream(tg.gas("Mars").state(T=190, p=100), 3000)
    run = facility.match_entry("C2F6", flight, mach=6, p0=1e7, **CAPSULE)
    in_air = facility.tunnel("Air", p0=3e6, T0=500, mach=6, **CAPSULE, errors="nan")
    drags = run.flight_drag_coefficient, run.drag_coefficient, in_air.drag_coefficient
    assert_close(drags, (1.7168, 1.7157, 1.5110), 1e-3)
    assert_close((run.flight_standoff, run.standoff, in_air.standoff), (0.00283, 0.00284, 0.02158), 5e-3)
    stored = pickle.loads(pickle.dumps(run))
    assert stored.flight_shock_layer.standoff == run.flight_standoff
    assert "drag_coefficient" in repr(run) and "shock_layer" not in run.to_dict()


@out_of_range
@pytest.mark.parametrize(
    ("machine", "inputs"),
    [
        (facility.shock, {"T": 250, "p": 1e3, "mach": 8}),
        (facility.shock_tube, {"T": 295, "p": 2e4, "mach": 3, "nozzle_mach": 6}),
        (
            facility.expansion_tube,
            {
                "T": 298,
                "p": 3e3,
                "velocity": 3e3,
                "accelerator": "N2",
                "accelerator_T": 298,
                "accelerator_p": 50,
            },
        ),
    ],
)
def test_the_standoff_and_the_heating_are_those_of_the_capsules_own_layer(machine, inputs):
    run = machine("N2", **inputs, nose_radius=0.2, base_radius=0.1, shoulder_radius=0.01, wall_T=300)
    body = flow.Body.segment(0.2, 0.1, 0.01)
    layer = flow.blunt_body(run.free_stream, body, 300, into=tg.gas("N2"))
    assert_close((run.standoff, run.heat_flux), (layer.standoff, layer.nose_heat_flux), 1e-6)


def test_a_capsule_that_cannot_be_made_costs_only_its_own_results():
    with pytest.warns(tg.RangeWarning, match="`nose_radius` = 0.05 m must be at least 0.1 m"):
        run = facility.shock(PERFECT, T=250, p=1e3, mach=6, nose_radius=[0.05, 0.1], base_radius=0.1)
    assert run.shock_layer[0] is None and np.isnan(run.drag_coefficient[0]) and run.density_ratio[0] > 5
    assert_close(run.standoff[1], 0.0148, 0.01)  # Van Dyke and Gordon's sphere


def test_a_cone_that_detaches_points_to_the_capsule():
    with pytest.raises(tg.InputError, match=r"detaches.* `base_radius` and `shoulder_radius`") as caught:
        facility.tunnel(PERFECT, p0=1e6, T0=500, mach=6, cone=CAPSULE["cone"], nose_radius=0.05)
    assert caught.value.argument == "cone"
