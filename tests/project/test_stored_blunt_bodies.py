"""A stored Body, ShockLayer or ShockLayers opens with its meaning."""

import math
import pickle
from pathlib import Path

import pytest
from support import assert_close

import tunnelgas as tg
from tunnelgas import flow

FIXTURE = Path(__file__).parent / "stored" / "blunt-bodies-format-1.pickle"


def test_a_stored_layer_is_the_one_that_its_own_inputs_give():
    stored = pickle.loads(FIXTURE.read_bytes())["capsule"]
    assert stored.body == flow.Body.sphere_cone(math.radians(70), 0.05, 0.1, 0.005)
    again = flow.blunt_body(stored.stream, stored.body, stored.wall_temperature)
    for name in ("standoff", "drag_coefficient", "velocity_gradient", "nose_heat_flux", "wall_sonic_point"):
        assert_close(getattr(stored, name), getattr(again, name), 0.01)
    assert_close(stored.mach_field()[2][-1, 0], flow.normal_shock(stored.stream).mach, 0.01)
    assert not any(column.flags.writeable for column in stored.to_dict().values())


def test_a_stored_sweep_keeps_its_failed_case():
    failed, cylinder = pickle.loads(FIXTURE.read_bytes())["cylinders"]
    assert failed is None
    assert cylinder.body.planar
    assert_close(cylinder.standoff, 0.5429, 1e-3)


@pytest.mark.parametrize("kind", [flow.Body, flow.ShockLayer, flow.ShockLayers])
def test_a_later_format_is_refused(kind):
    with pytest.raises(tg.InputError, match="later tunnelgas"):
        object.__new__(kind).__setstate__((2, {}))
