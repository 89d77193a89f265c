"""Names for gases, other people's spellings, liquids, and the advice of an error."""

import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
from tunnelgas import facility

FILL = {"T": 295, "p": 2e4}
TUBE = {"T": 298, "p": 3e3, "accelerator_T": 298, "accelerator_p": 10}
SECONDARY = {"secondary": "He", "secondary_T": 298, "secondary_p": 1e5}
LIQUID = {"T": 295, "p": 9e5}  # Freon-12 boils at 6 bar


def test_a_name_will_do_for_any_gas():
    named = facility.shock_tube("N2", **FILL, driver="He", driver_T=295, driver_p=1e7)
    made = facility.shock_tube(tg.gas("N2"), **FILL, driver=tg.gas("He").state(T=295, p=1e7))
    assert named.shock_speed == made.shock_speed
    with pytest.raises(tg.InputError, match="Hee") as caught:
        facility.shock_tube("N2", **FILL, driver="Hee", driver_T=295, driver_p=1e7)
    assert caught.value.argument == "driver"


@pytest.mark.parametrize(
    ("typed", "ours"),
    [
        ("free_stream.T", ".state.T"),
        ("free_stream.density", ".state.rho"),
        ("free_stream.M", ".mach"),
        ("free_stream_T", ".free_stream.state.T"),
        ("reservoir_p", ".reservoir.p"),
        ("mach", ".free_stream.mach"),
        ("total_enthalpy", ".h0"),
    ],
)
def test_another_spelling_gets_ours(typed, ours):
    found = facility.tunnel("N2", p0=1e6, T0=400, mach=3)
    with pytest.raises(AttributeError, match=f"write {ours}$"):
        for name in typed.split("."):
            found = getattr(found, name)


def test_a_tunnel_finds_its_coldest_reservoir_only_when_asked():
    with pytest.raises(tg.InputError, match="`T0`, which may be 'coldest'"):
        facility.tunnel("N2", p0=1e6, mach=3)
    assert 0 < facility.tunnel("N2", p0=1e6, T0="coldest", mach=3).condensation_margin < 1e-3


@pytest.mark.parametrize(
    ("machine", "gas", "inputs", "argument"),
    [
        ("tunnel", "R12", {"T0": 295, "p0": 9e5, "mach": 0.3}, "p0"),
        ("back_pressure", "R12", {"T0": 295, "p0": 9e5, "area_ratio": 2, "p": 8.9e5}, "p0"),
        ("shock_tube", "R12", {**LIQUID, "mach": 1.5}, "p"),
        ("shock_tube", "N2", {**FILL, "driver": "R12", "driver_T": 295, "driver_p": 9e5}, "driver_p"),
        ("blowdown", "R12", {**LIQUID, "volume": 1, "throat_diameter": 0.01, "until": 8e5}, "p"),
        ("ludwieg", "R12", {**LIQUID, "length": 9, "diameter": 0.2, "throat_diameter": 0.02}, "p"),
    ],
)
def test_a_gas_at_rest_may_not_be_a_liquid(machine, gas, inputs, argument):
    with pytest.raises(tg.InputError, match="liquid") as caught:
        getattr(facility, machine)(gas, **inputs)
    assert caught.value.argument == argument
    assert_close(caught.value.limit, tg.gas("R12").saturation_pressure(295), 1e-5)


def test_only_a_flow_may_be_supersaturated():
    with pytest.warns(tg.RangeWarning):
        vapour = tg.gas("R12").state(T=295, p=6.5e5)
        assert facility.shock(vapour, mach=1.5).density_ratio > 1
    with pytest.raises(tg.InputError, match=r"`driven`.*liquid"):
        facility.shock_tube(vapour, mach=1.5)


def test_a_driver_is_fitted_through_a_secondary_one():
    """It is the driver that, worked forwards, gives the measured speed."""
    tube = {**TUBE, **SECONDARY, "driver": "He"}
    with pytest.warns(UserWarning, match="`driver` was fitted"):
        fitted = facility.expansion_tube("Air", "Air", **tube, driver_T=1000, driver_p=1e7, velocity=3500)
    forwards = facility.expansion_tube(
        "Air", "Air", **tube, driver_T=fitted.driver.T, driver_p=fitted.driver.p
    )
    assert_close(
        [forwards.shock_speed, forwards.secondary_shock_speed], [3500, fitted.secondary_shock_speed], 1e-6
    )
    with pytest.raises(tg.InputError, match="drives no shock as fast"):
        facility.expansion_tube("Air", "Air", **tube, driver_T=300, velocity=9000)


@pytest.mark.parametrize(
    "more",
    [{"driver_p": 1e7}, {"mach": 3}, {"driver_p": 1e7, "mach": 3}, {"driver_p": 1e6, "burst_p": 2e6}],
    ids=str,
)
def test_each_way_out_that_tailored_advises_works(more):
    inputs = {**FILL, "driver": "He", "driver_T": 295, **more}
    with pytest.raises(tg.InputError) as caught:
        facility.shock_tube("N2", **inputs, tailored=True)
    ways = str(caught.value).split("leave out")[1:]
    assert ways
    for way in ways:
        kept = {name: value for name, value in inputs.items() if f"`{name}`" not in way}
        assert np.isclose(facility.shock_tube("N2", **kept, tailored=True).tailoring_ratio, 1)
