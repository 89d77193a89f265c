"""Where the shim must differ from CoolProp, and where it must step aside."""

import pickle
import runpy

import CoolProp
import CoolProp.CoolProp as real
import numpy as np
import pytest
from support import ROOT, assert_close, run_python

import tunnelgas as tg
import tunnelgas_coolprop as CP
from tunnelgas._backend import trial


def test_our_gases_need_no_coolprop():
    code = "import sys, tunnelgas_coolprop as CP\n"
    code += "print(round(CP.PropsSI('C', 'T', 800, 'P', 1e5, 'CF4')), 'CoolProp' in sys.modules)"
    assert run_python(code) == "1074 False"


def test_everything_else_is_coolprops():
    for fluid in ("Water", "HEOS::R14", "HEOS::Air", "PR::R12", "INCOMP::T66", "Nitrogen[0.8]&CO2[0.2]"):
        assert CP.PropsSI("D", "T", 400, "P", 1e5, fluid) == real.PropsSI("D", "T", 400, "P", 1e5, fluid)
    assert CP.PropsSI("Water", "Tcrit") == CP.Props1SI("Tcrit", "Water") == real.PropsSI("Tcrit", "Water")
    assert CP.PhaseSI("T", 300, "P", 1e5, "Water") == "liquid"
    assert type(CP.AbstractState("HEOS", "Water")) is real.AbstractState
    assert (CP.HAPropsSI, CP.PT_INPUTS, CP.__version__) == (
        real.HAPropsSI,
        real.PT_INPUTS,
        CoolProp.__version__,
    )
    with pytest.raises(AttributeError):
        _ = CP.no_such_thing


def test_every_form_of_import_gives_our_functions():
    from tunnelgas_coolprop.CoolProp import PropsSI, iT

    names = {}
    exec("from tunnelgas_coolprop import *", names)
    assert PropsSI is CP.CoolProp.PropsSI is names["PropsSI"] is CP.PropsSI
    assert iT == names["iT"] == real.iT


@pytest.mark.parametrize(
    "fluid", ["CF4:report", "C2F6:report", "C2F6:ideal", "R12:report", "Air:report", "CO2:report"]
)
def test_no_liquid_or_wet_state_gets_a_gas_answer(fluid):
    theirs = {"CF4": "R14", "C2F6": "R116"}.get(fluid.split(":")[0], fluid.split(":")[0])
    T = 0.85 * real.PropsSI("Tcrit", theirs)
    p = real.PropsSI("P", "T", T, "Q", 1, theirs)
    vapour_h = CP.PropsSI("H", "T", T, "P", 1e-3 * p, fluid)
    requests = [
        ("T", T, "Q", 1),
        ("Q", 0.5, "P", p),
        ("T", T, "P", 1.05 * p),
        ("T", T, "P", 30 * p),
        ("T|liquid", 400, "P", 1e3),
        ("T", T, "D", real.PropsSI("rhocrit", theirs)),
        ("T", T, "D", real.PropsSI("D", "T", T, "Q", 0, theirs)),
        ("P", p, "H", vapour_h - 6e4),
        ("T", [T, T], "P", 2 * p),
    ]
    for request in requests:
        with pytest.raises(ValueError, match=f"HEOS::{theirs}"):
            CP.PropsSI("Z", *request, fluid)
    assert np.isinf(CP.PropsSI("Z", "T", [T, 400], "P", [2 * p, 1e4], fluid)).tolist() == [True, False]

    state = CP.AbstractState("TUNNELGAS", fluid)
    state.update(CP.PT_INPUTS, 1e4, 400)
    for request in (
        lambda: state.update(CP.PT_INPUTS, 2 * p, T),
        lambda: state.update(CP.QT_INPUTS, 1, T),
        lambda: state.specify_phase(CP.iphase_liquid),
        lambda: CP.set_reference_state(fluid, "NBP"),
        state.surface_tension,
    ):
        with pytest.raises(ValueError, match=f"HEOS::{theirs}"):
            request()
    with pytest.raises(ValueError, match="no state"):  # and not the one before the failure
        state.rhomass()


def test_an_imposed_gas_phase_gives_the_metastable_vapour_with_a_warning():
    with pytest.warns(tg.RangeWarning, match="saturation"):
        ours = CP.PropsSI("D", "T|gas", 250, "P", 1.5e5, "R12:real")
    assert_close(ours, real.PropsSI("D", "T|gas", 250, "P", 1.5e5, "R12"), 1e-9)


def test_arrays_of_any_shape_keep_it():
    assert CP.PropsSI("H", "T", np.full((2, 1, 3), 300), "P", np.full((4, 1), 1e4), "CF4").shape == (2, 4, 3)
    assert CP.PropsSI(["H", "V"], "T", np.full((2, 3), 300), "P", 1e4, "CF4").shape == (2, 3, 2)
    assert CP.PropsSI("d(C)/d(T)|P", "T", np.empty((0, 2)), "P", 1e4, "CF4").shape == (0, 2)
    assert CP.PropsSI("T", "T", [300], "P", 1e4, "CF4").flags.writeable


def test_states_pickle_with_their_reference():
    try:
        CP.set_reference_state("CO2:real", 300, 1, 0, 0)
        state = CP.AbstractState("TUNNELGAS", "CO2")
    finally:
        CP.set_reference_state("CO2:real", "DEF")
    state.update(CP.PT_INPUTS, 1e4, 5000)
    copy = pickle.loads(pickle.dumps(state))
    assert (copy.hmass(), copy.speed_sound()) == (state.hmass(), state.speed_sound())
    copy.update(CP.DmolarT_INPUTS, 1, 300)
    assert abs(copy.hmass()) < 1e-6
    assert pickle.loads(pickle.dumps(CP.AbstractState("TUNNELGAS", "air"))).name() == "Air"


def test_range_errors_and_warnings():
    highest = tg.gas("Air:report").molar_mass * trial(tg.gas("Air:report"), T=6000, p=1e5).h[0]
    with pytest.raises(ValueError, match=f"highest Hmolar at this P is {highest:g} J/mol"):
        CP.PropsSI("T", "Hmolar", 1e9, "P", 1e5, "Air:report")
    with pytest.warns(tg.RangeWarning, match="100-1000 K") as caught:
        CP.PropsSI("C", "T", 1200, "P", 1e5, "CF4:report")
    assert caught[0].filename == __file__
    for fluid, message in (
        ("TUNNELGAS::Water", "unknown gas"),
        ("CF4:rael", "CF4:real"),
        ("CO2:report", "no viscosity"),
    ):
        with pytest.raises(ValueError, match=message):
            CP.PropsSI("V", "T", 300, "P", 1e5, fluid)


def test_tespy_solves_a_cycle_on_our_state():
    cycle = runpy.run_path(str(ROOT / "examples" / "tespy_cycle.py"))
    gas = tg.gas("CF4:real")
    inlet, heated = gas.state(T=300, p=1e5), gas.state(T=800, p=8e5)
    assert_close(cycle["compressor"].P.val, (gas.state(p=8e5, s=inlet.s).h - inlet.h) / 0.85, 1e-6)
    assert_close(cycle["turbine"].P.val, 0.9 * (gas.state(p=1e5, s=heated.s).h - heated.h), 1e-6)
