"""Pint, xarray and pandas, and what a notebook shows."""

import numpy as np
import pandas as pd
import pint
import pytest
import xarray
from support import assert_close

import tunnelgas as tg
from tunnelgas import flow

CF4, Q = tg.gas("CF4:report"), pint.Quantity


def quantities():
    celsius, boxed = Q(np.array([27.0, 28.0]), "degC"), np.empty(2, object)
    boxed[:] = Q(27, "degC"), Q(542.07, "degR")
    return [celsius, xarray.DataArray(celsius), [celsius, celsius], [[300.15, Q(28, "degC")]], boxed]


@pytest.mark.parametrize("T", quantities(), ids=["array", "DataArray", "list", "nested list", "object array"])
def test_quantities_are_converted_inside_any_container(T):
    state = CF4.state(T=T, p=Q(0.1, "bar"))
    assert_close(state.T.ravel()[-2:], [300.15, 301.15], 1e-12)
    assert_close(state.p, 1e4, 1e-12)


def test_each_flow_argument_takes_its_own_unit():
    stream = flow.Stream(CF4.state(T=300, p=1e3), Q(1, "km/s"))
    assert_close(flow.oblique_shock(stream, deflection=Q(10, "deg")).deflection, np.radians(10), 1e-9)
    plain = flow.stagnation_heating(stream, 0.0254, 300)
    assert_close(flow.stagnation_heating(stream, Q(1, "inch"), Q(540, "degR")), plain, 1e-12)
    assert_close(tg.atmosphere(Q(30, "km")).T, 226.509, 1e-5)
    assert_close(tg.perfect_gas(1.4, Q(29, "g/mol")).molar_mass, 0.029, 1e-12)


def labelled(value, units):
    return xarray.DataArray([value], attrs={"units": units})


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "value", "labels"),
    [
        ("p", 1e4, ["Pa", "pascal", "N m-2", "N/m^2", "kg m**-1 s**-2", "1 Pa", ""]),
        ("rho", 0.3, ["kg m-3", "kg/m3", "kg.m-3", "g/L"]),
        ("s", CF4.state(T=300, p=1e4).s, ["J kg-1 K-1", "J/(kg K)", "J/kg/K"]),
    ],
)
def test_a_label_in_si_passes(name, value, labels):
    for label in labels:
        state = CF4.state(T=labelled(300, "degrees_K"), **{name: labelled(value, label)})
        assert_close(getattr(state, name), value, 1e-9)


@pytest.mark.parametrize(
    ("name", "label", "said"),
    [
        ("rho", "mol m-3", "does not convert to kg/m3"),
        ("h", "J/mol", "does not convert to J/kg"),
        ("p", "100 Pa", "multiply it by 100,"),
        ("p", "bar", "multiply it by 100000,"),
        ("p", "K", "does not convert"),
        ("p", "psig", "does not convert"),
        ("p", "1", "does not convert"),
        ("T", "degC", "; add 273.15,"),
        ("T", "degF", "multiply it by 0.5555555556, add 255.3722222,"),
    ],
)
def test_any_other_label_is_refused(name, label, said):
    other = {"p": 1e4} if name in ("T", "h") else {"T": 300}
    series = pd.Series([1.0])
    series.attrs["units"] = label
    for value in (labelled(1.0, label), series):
        with pytest.raises(tg.InputError, match=said) as raised:
            CF4.state(**other, **{name: value})
        assert raised.value.argument == name


def test_an_angle_is_no_plain_number():
    state = CF4.state(T=300, p=1e3)
    stream = flow.Stream(state, mach=labelled(3, "1"))
    with pytest.raises(tg.InputError, match=r"multiply it by 0\.01745"):
        flow.oblique_shock(stream, deflection=labelled(10, "degrees"))
    with pytest.raises(tg.InputError, match="does not convert to a plain number"):
        flow.Stream(state, mach=labelled(3, "rad"))


def test_labelled_inputs_must_line_up():
    T, p = xarray.DataArray([300, 400], dims="T"), xarray.DataArray([1e3, 1e4], dims="p")
    with pytest.raises(tg.InputError, match="broadcast"):
        CF4.state(T=T, p=p)
    T, p = xarray.broadcast(T, p)
    assert CF4.state(T=T, p=p).shape == (2, 2)
    with pytest.raises(tg.InputError, match="lies along"):
        CF4.state(T=T, p=p.T)
    T, p = pd.Series([300, 400], ["a", "b"]), pd.Series([1e3, 1e4], ["b", "a"])
    with pytest.raises(tg.InputError, match="different indexes"):
        CF4.state(T=T, p=p)
    assert_close(CF4.state(T=T, p=p[T.index]).p, [1e4, 1e3], 1e-12)


def test_to_dict_makes_a_data_frame():
    states = tg.gas("Air:real").state(T=[[300], [5000]], p=[1e4, 1e5])
    frame = pd.DataFrame(states.to_dict())
    assert frame["T"].tolist() == [300, 300, 5000, 5000]
    assert frame["x_O"][3] == states.mole_fractions["O"][1, 1]
    behind = flow.moving_shock(tg.perfect_gas(1.4, 0.029).state(T=300, p=1e4), 700)
    frame = pd.DataFrame(behind.to_dict())
    assert (len(frame), frame["shock_speed"][0], "mu" in frame) == (1, 700, False)


def test_a_shock_shows_its_speed_or_its_angle():
    air = tg.gas("Air:report").state(T=300, p=1e4)
    assert "a shock at 700 m/s" in repr(flow.moving_shock(air, 700))
    assert "a shock at 30 degrees" in repr(flow.oblique_shock(flow.Stream(air, mach=3), angle=np.radians(30)))


def test_the_standard_atmosphere():
    """The figures at 30 and 50 km are those of the package ambiance; the others are the standard's own."""
    air = tg.atmosphere([0, 30e3, 50e3, 86e3])
    assert air.gas is tg.gas("Air:real")
    assert_close(air.T, [288.15, 226.509, 270.65, 186.946], 1e-5)
    assert_close(air.p, [101325, 1197.03, 79.779, 0.37338], 2e-5)
    assert_close(air.rho[1:3], [0.0184101, 0.00102688], 3e-4)  # its air is 0.02 % heavier
    with pytest.raises(tg.InputError, match="altitude = 90000 m must be from -5000 to 86000 m"):
        tg.atmosphere(9e4)
