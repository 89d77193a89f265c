"""What a newcomer types gets our best gas, or an error that says what to write."""

import re
import warnings

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from support import assert_close, out_of_range

import tunnelgas as tg
from tunnelgas._solvers import resting_state, would_be_liquid


def test_every_plain_name_is_a_real_model():
    assert all(tg.gas(name).name == name for name in tg.gases())
    substances = {name.partition(":")[0] for name in tg.gases()}
    assert {"CF4", "C2F6", "R12", "Air", "CO2"} < substances
    assert all(tg.gas(name).name == f"{name}:real" for name in substances)


@pytest.mark.parametrize(("name", "T", "p"), [("CF4", 100, 100), ("C2F6", 150, 1000), ("R12", 150, 10)])
def test_a_plain_name_is_quiet_as_cold_as_its_report(name, T, p):
    real, report = (tg.gas(model).state(T=T, p=p) for model in (name, f"{name}:report"))
    assert_close(real.rho, report.rho, 2e-3)
    assert real.mu > 0 and real.k > 0


def test_another_librarys_spelling_gets_ours():
    air = tg.gas("Air")
    for inputs, ours in (({"T": 300, "P": 1e5}, "write p="), ({"rho": 1, "e": 2e5}, "write u=")):
        with pytest.raises(tg.InputError, match=ours):
            air.state(**inputs)
    for name, ours in (("density", "rho"), ("viscosity", "mu"), ("P", "p")):
        with pytest.raises(AttributeError, match=rf"write \.{ours}$"):
            getattr(air.state(T=300, p=1e5), name)
    with pytest.raises(tg.InputError, match=r"gas\('air'\)"):
        tg.Gas("air")


@pytest.mark.parametrize("inputs", [{"T": 295, "p": 5e6}, {"T": 295, "rho": 1300}, {"p": 1e6, "h": -1e5}])
@out_of_range
def test_the_error_for_a_liquid_names_it_and_its_limit_can_be_typed_back(inputs):
    with pytest.raises(tg.InputError, match=r"is a liquid.*tunnelgas_coolprop") as caught:
        tg.gas("R12").state(**inputs)
    limit = float(re.search(r"at this \w+ is (\S+)", str(caught.value))[1])
    assert tg.gas("R12").state(**inputs | {caught.value.argument: limit}).T > 0


def test_a_gas_that_is_only_too_cold_is_not_called_a_liquid():
    with pytest.raises(tg.InputError) as caught:
        tg.gas("CF4:report").state(p=1e5, h=-1e6)
    assert "liquid" not in str(caught.value)


@pytest.mark.parametrize("p", [9e5, 9e6], ids=["supersaturated", "beyond the vapour"])
def test_a_state_at_rest_cannot_be_above_its_saturation_pressure(p):
    with pytest.raises(tg.InputError, match="would be a liquid") as caught:
        resting_state(tg.gas("R12"), "raise", T=295, p=p)
    assert_close(caught.value.limit, PropsSI("P", "T", 295, "Q", 1, "R12"), 1e-5)
    limit = float(re.search(r"pressure, (\S+)", str(caught.value))[1])
    assert np.isnan(resting_state(tg.gas("R12"), "nan", T=295, p=[limit, p]).T).tolist() == [False, True]


@out_of_range
def test_a_mixture_is_called_liquid_only_where_raoults_law_holds():
    freon = tg.mixture({"R12": 0.95, "Air": 0.05}, basis="mass")
    assert would_be_liquid(freon.state(T=295, p=[6e5, 9e5])).tolist() == [False, True]
    driver = tg.mixture({"He": 0.9, "CO2": 0.1}, basis="mole")
    assert not would_be_liquid(driver.state(T=295, p=1e8)).any()


def test_each_cause_is_said_once():
    gas = tg.mixture({"CF4": 0.4, "C2F6": 0.3, "R12": 0.3}, basis="mole")
    with warnings.catch_warnings(record=True, action="always") as caught:
        gas.state(T=[1300, 1400], p=3e8).to_dict()
    text = " ".join(str(warning.message) for warning in caught)
    assert [text.count(cause) for cause in ("K is outside", "Pa is above", "beyond the data")] == [1, 1, 1]
    assert gas.name == "0.4 CF4:real + 0.3 C2F6:real + 0.3 R12:real by mole"
