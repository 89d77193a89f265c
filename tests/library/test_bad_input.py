import warnings

import numpy as np
import pint
import pytest
import xarray

import tunnelgas as tg
from tunnelgas._gases.catalog import MODELS

CF4 = tg.gas("CF4:report")


@pytest.mark.parametrize(
    ("spelling", "name"),
    [
        ("cf4", "CF4:real"),
        ("cf4:Report", "CF4:ideal"),
        ("R14:REAL", "CF4:real"),
        ("r116", "C2F6:real"),
        ("r116:report", "C2F6:redlich-kwong"),
        ("Freon-12", "R12:real"),
        ("Freon-12:report", "R12:van-der-waals"),
        ("CCl2F2:ideal", "R12:ideal"),
        ("AIR", "Air:real"),
        ("AIR:report", "Air:ideal"),
        ("CO2", "CO2:real"),
        ("CO2:report", "CO2:equilibrium"),
        ("co2:REAL", "CO2:real"),
        ("nitrogen", "N2:real"),
        ("R-134a", "R134a:real"),
    ],
)
def test_spellings(spelling, name):
    assert tg.gas(spelling).name == name


@pytest.mark.parametrize(
    ("name", "hint"),
    [("CF5", "did you mean 'CF4'"), ("CF4:rael", "CF4:real"), ("", "unknown gas"), (4, "text")],
)
def test_an_unknown_name_gets_the_nearest(name, hint):
    with pytest.raises(tg.InputError, match=hint):
        tg.gas(name)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"T": -5, "p": 1e5}, "T = -5 K must be finite and above 0"),
        ({"T": 300, "p": float("nan")}, "p = nan Pa"),
        ({"T": 300, "rho": 0}, "rho = 0 kg/m3"),
        ({"p": 1e5, "h": float("inf")}, "h = inf"),
        ({"T": 300}, "no state is fixed by T:"),
        ({"T": 300, "h": 1e5}, "no state is fixed by T and h"),
        ({"T": 300, "p": 1e5, "rho": 1}, "no state is fixed"),
        ({"T": "300", "p": 1e5}, "not a real number"),
        ({"T": 300j, "p": 1e5}, "not a real number"),
        ({"T": [1, 2], "p": [1, 2, 3]}, "do not broadcast"),
        ({"p": 1e5, "h": -1e6}, "lowest h at this p is .* J/kg"),
        ({"T": 1e9, "p": 1e5}, "100-1000 K"),
        ({"T": [300, -1, 300, -2], "p": 1e5}, "T = -1 K.*2 of 4 elements; the first is at index 1"),
        ({"T": 300, "p": 1e5, "errors": "ignore"}, "'raise' or 'nan'"),
    ],
)
def test_errors_name_the_value_and_the_limit(inputs, message):
    with pytest.raises(tg.InputError, match=message):
        CF4.state(**inputs)


@pytest.mark.parametrize("name", ["C2F6:report", "R12:report", "CF4:real", "C2F6:real", "R12:real"])
@pytest.mark.parametrize("liquid", [{"p": 3e6}, {"rho": 1400}, {"rho": 600}])
def test_a_liquid_never_passes_as_a_gas(name, liquid):
    with pytest.raises(tg.InputError, match="no gas state"):
        tg.gas(name).state(T=180, **liquid)


def test_errors_nan_leaves_the_rest_intact():
    states = CF4.state(T=[300, -1, np.nan, 400], p=1e4, errors="nan")
    good = CF4.state(T=[300, 400], p=1e4)
    for name in ("T", "p", "rho", "h", "cp", "a", "mu", "k", "Pr"):
        values = getattr(states, name)
        assert np.isnan(values[1:3]).all()
        assert values[[0, 3]].tolist() == getattr(good, name).tolist()


def test_masked_elements_and_quantities_are_not_read_as_numbers():
    with pytest.raises(tg.InputError, match="index 1"):
        CF4.state(T=np.ma.array([300, 400], mask=[0, 1]), p=1e4)
    with pytest.raises(tg.InputError, match="p is in kelvin, which does not convert to Pa"):
        CF4.state(T=300, p=pint.Quantity(1, "K"))


@pytest.mark.parametrize(
    ("name", "inputs", "message"),
    [
        ("CF4:report", {"T": [1200, 1300, 50], "p": 1e-9}, "100-1000 K"),
        ("CF4:report", {"T": 811, "p": 17e6}, "3 % from 1.*CF4:real"),
        ("R12:report", {"T": 250, "p": 2e5}, "saturation pressure"),
        ("C2F6:real", {"T": 600, "p": 6e7}, "above 5e\\+07 Pa"),
        ("CO2:report", {"T": 3000, "rho": 1e-9}, "kg/m3, the range"),
    ],
)
def test_one_warning_a_call_names_the_cause_and_points_at_the_caller(name, inputs, message):
    with pytest.warns(tg.RangeWarning, match=message) as caught:
        assert np.all(tg.gas(name).state(**inputs).cp > 0)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_missing_property_is_an_error():
    with pytest.raises(tg.MissingPropertyError, match="no viscosity"):
        _ = tg.gas("CO2:report").state(T=300, p=1e3).mu
    with pytest.raises(tg.MissingPropertyError, match="no conductivity"), pytest.warns(tg.RangeWarning):
        _ = tg.gas("C2F6:report").state(T=110, p=1).k  # eq. A19 is negative here


def test_states_are_immutable_and_own_their_data():
    T = np.array([300.0, 400.0])
    states = CF4.state(T=T, p=1e4)
    T[0] = 1
    assert states.T[0] == 300
    with pytest.raises(ValueError, match="read-only"):
        states.T[0] = 1
    with pytest.raises(AttributeError):
        states.T = 1


def test_empty_arrays_keep_their_shape():
    assert CF4.state(T=np.empty((0, 3)), p=1e4).k.shape == (0, 3)
    assert tg.gas("CO2:report").state(T=[], p=1e4).mole_fractions["CO"].shape == (0,)


@pytest.mark.parametrize("name", MODELS)
def test_wild_inputs_give_nan_or_a_state_that_has_them(name):
    gas, random = tg.gas(name), np.random.default_rng(1)
    draws = {
        "T": 10 ** random.uniform(0, 5, 400),
        "p": 10 ** random.uniform(-6, 11, 400),
        "rho": 10 ** random.uniform(-9, 4, 400),
        "s": random.uniform(-2e3, 1.5e4, 400),
        **dict.fromkeys("hu", random.normal(size=400) * 10 ** random.uniform(4, 8, 400)),
    }
    for pair in ("T p", "T s", "p rho", "p h", "p s", "rho u", "rho s", "h s"):
        with warnings.catch_warnings(action="ignore", category=tg.RangeWarning):
            states = gas.state(**{key: draws[key] for key in pair.split()}, errors="nan")
            solved = ~np.isnan(states.T)
            again = gas.state(T=states.T[solved], rho=states.rho[solved])
        assert solved.any()
        for key in pair.split():
            np.testing.assert_allclose(
                getattr(again, key), draws[key][solved], rtol=1e-7, atol=1e-3 * (key in "hus")
            )


@pytest.mark.filterwarnings("error")
def test_a_label_is_no_quantity_but_one_that_is_not_si_is_refused():
    T, p = xarray.DataArray([300.0], attrs={"units": "K"}), xarray.DataArray([2.0], attrs={"units": "bar"})
    with pytest.raises(tg.InputError, match="multiply it by 100000"):
        CF4.state(T=T, p=p)
    assert CF4.state(T=T, rho=xarray.DataArray(1.0, attrs={"units": "kg m-3"})).T.tolist() == [300]


def test_masks_hold_in_lists_and_subclasses():
    class Readings(np.ma.MaskedArray):
        pass

    masked = np.ma.array([300, 400], mask=[False, True])
    for T in ([masked, masked], masked.view(Readings), [300, np.ma.masked]):
        assert np.isnan(CF4.state(T=T, p=1e4, errors="nan").T).reshape(-1, 2).tolist()[-1] == [False, True]


@pytest.mark.parametrize(
    "value",
    [True, np.True_, [300.0, True], np.array([True]), 10**400, [1, 10**400]],
    ids=lambda x: str(x)[:20],
)
def test_a_truth_value_or_a_huge_integer_is_no_quantity(value):
    state = CF4.state(T=500, p=1e4)
    for call in (
        lambda: CF4.state(T=300, p=value),
        lambda: tg.flow.expand(state, mach=value),
        lambda: tg.flow.Stream(state, value),
        lambda: tg.perfect_gas(value, 0.029),
        lambda: tg.mixture({"CF4": value}, basis="mass"),
    ):
        with pytest.raises(tg.InputError):
            call()
