"""Advice on liquids, the list of fluids, and arrays that are labelled with a unit."""

import CoolProp.CoolProp as real
import pytest
import xarray

import tunnelgas_coolprop as CP


@pytest.mark.parametrize(
    ("name", "better", "theirs"), [("CF4:report", "CF4:real", "R14"), ("Freon-12:report", "R12:real", "R12")]
)
@pytest.mark.parametrize("inputs", [("T", 200, "Q", 0), ("T", 200, "P", 3e6)])
def test_an_error_about_a_liquid_names_the_model_that_has_it(name, better, theirs, inputs):
    with pytest.raises(ValueError, match=f"use {better}"):
        CP.PropsSI("D", *inputs, name)
    assert CP.PropsSI("D", *inputs, better) == pytest.approx(real.PropsSI("D", *inputs, theirs), 1e-3)


def test_our_private_fluids_are_not_listed():
    before = CP.FluidsList()
    CP.PropsSI("D", "T", 200, "Q", 0, "C2F6:real")
    assert "Water" in before and not any("-tunnelgas-" in name for name in before)
    assert CP.FluidsList() == CP.get_global_param_string("FluidsList").split(",") == before
    assert CP.get_global_param_string("version") == real.get_global_param_string("version")


def test_a_label_must_be_the_unit_of_its_key():
    density = xarray.DataArray([2.0], attrs={"units": "mol m-3"})
    assert CP.PropsSI("P", "T", 300, "Dmolar", density, "CF4") == pytest.approx(2 * 8.3145 * 300, 1e-3)
    with pytest.raises(ValueError, match="does not convert to kg/m3"):
        CP.PropsSI("P", "T", 300, "D", density, "CF4")
