"""A facility's nozzle, less its boundary layer."""

import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas import facility, flow
from tunnelgas_lab import tables

AIR = tg.gas("Air")
CONE = flow.Nozzle.conical(0.02, 0.12, 100)


@out_of_range
def test_two_shots_of_t4():
    """A separate program is 2.9 and 4.0 % above the measured ratio, and 7.0 and 8.5 % below with no layer."""
    walls = tables.read("t4-walls")
    x, radius = (walls[name][walls["nozzle_mach"] == 8] for name in ("x_m", "radius_m"))
    shots = {"T": 300, "p": [118e3, 155e3], "velocity": [2031, 1852], "supply_p": [22.761e6, 22.019e6]}
    for layer, expected in (({}, (1.029, 1.040)), ({"nozzle_wall_T": None}, (0.930, 0.915))):
        run = facility.shock_tube(AIR, **shots, nozzle=flow.Nozzle(x, 2 * radius), finite_rate=False, **layer)
        assert_close(run.pitot.p / run.supply.p / 0.006964, expected, 0.005)


@out_of_range
def test_the_narrower_contour_is_used_at_finite_rates_and_at_a_target():
    tunnel = {"gas": tg.gas("N2"), "p0": 2e6, "T0": 1500, "nozzle": CONE}
    cooled = facility.tunnel(**tunnel, nozzle_wall_T=[300, -1], finite_rate=False)
    assert cooled.area_ratio[0] < 95 and "`nozzle_wall_T` = -1 K" in cooled.status[1]
    assert_close(facility.tunnel(**tunnel, nozzle_wall_T=300).area_ratio, cooled.area_ratio[0], 1e-3)
    along = facility.tunnel(**tunnel, nozzle_wall_T=300, finite_rate=False, area_ratio=[50, 100, 400])
    assert_close(along.area_ratio[1], cooled.area_ratio[0], 1e-3)
    assert 40 < along.area_ratio[0] < 50 and "beyond the exit" in along.status[2]
    with pytest.raises(tg.InputError, match="`nozzle_wall_T` goes with `nozzle`"):
        facility.tunnel(AIR, p0=2e6, T0=500, mach=6, nozzle_wall_T=300)
