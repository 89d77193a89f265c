"""The drop-in, under either of its names, changes none of CoolProp's answers."""

import importlib
import pickle
import random
import warnings

import CoolProp
import CoolProp.CoolProp as real
import numpy as np
import pytest
from support import assert_close, out_of_range, run_python

import tunnelgas as tg
import tunnelgas_coolprop as top
import tunnelgas_coolprop.extended as CP
from tunnelgas._gases.catalog import MODELS, spelling_key, substance_of
from tunnelgas_coolprop._names import NEVER_THEIRS

FLUIDS = [name for name in CoolProp.__fluids__ if "tunnelgas" not in name]
CONTESTED = ["Air", "CarbonDioxide", "R12", "R14", "R116", "Nitrogen", "Argon", "Helium", "R134a", "SF6"]
KEYS = real.get_global_param_string("parameter_list").split(",")
PAIRS = [
    ("T", "P"),
    ("P", "H"),
    ("S", "P"),
    ("D", "T"),
    ("Dmolar", "Umolar"),
    ("H", "S"),
    ("T", "Q"),
    ("P", "Q"),
]
both_modules = pytest.mark.parametrize("module", [top, CP], ids=["top", "extended"])


def outcome(function, *arguments):
    """The result's type and exact bytes, or the error's type and text."""
    try:
        result = function(*arguments)
    except Exception as error:
        return type(error), str(error)
    return type(result), pickle.dumps(result)


def spellings(fluid):
    names = [fluid, *real.get_aliases(fluid)]
    return [cased for name in names for cased in (name, name.upper(), name.lower(), name.title())]


def is_theirs(name):
    """Also a name that nobody knows, whose error is CoolProp's."""
    return outcome(real.get_fluid_param_string, name, "name")[0] is str or not substance_of(name)


def random_call(draw):
    fluid = draw.choice(CONTESTED if draw.random() < 0.7 else FLUIDS)
    name = draw.choice([name for name in spellings(fluid) if is_theirs(name)])
    name = draw.choice([name] * 6 + [f"HEOS::{name}", f"?::{name}", f"PR::{name}", f"{name}[1.0]"])
    keys, count = draw.choice(PAIRS), draw.choice([1, 1, 1, 2, 4])
    T = real.PropsSI("Tcrit", fluid) * np.array([draw.choice([0.8, 0.9, 1.2, 2, 3.5]) for _ in range(count)])
    basis = ("Q", draw.random()) if "Q" in keys else ("P", 10 ** draw.uniform(3, 7))
    values = []
    for key in keys:
        try:
            column = np.ravel(real.PropsSI(key, "T", T, *basis, fluid))
        except ValueError:
            column = -T
        shapes = [np.array, list, tuple, lambda x: float(x[0]), lambda x: np.reshape(x, (-1, 1))]
        values.append(draw.choice(shapes + [shapes[3]] * 8 * (count == 1))(column))
    output = draw.choice([draw.choice(KEYS)] * 4 + ["C", "T", ["D", "H"], "d(Hmass)/d(T)|P", "nonsense"])
    return output, keys[0], values[0], keys[1], values[1], name


@out_of_range
def test_random_calls_agree_bit_for_bit():
    draw, answered = random.Random(0), 0
    for _ in range(1500):
        call = random_call(draw)
        theirs = outcome(real.PropsSI, *call)
        assert outcome(CP.PropsSI, *call) == theirs, call
        assert outcome(CP.PhaseSI, *call[1:]) == outcome(real.PhaseSI, *call[1:]), call
        answered += theirs[0] in (float, np.ndarray)
    assert 500 < answered < 1000  # so both values and errors were compared


def test_every_name_keeps_its_metadata():
    for name in filter(is_theirs, (name for fluid in FLUIDS for name in spellings(fluid))):
        for function, arguments in (
            ("get_fluid_param_string", (name, "CAS")),
            ("Props1SI", (name, "Tmax")),
            ("get_aliases", (name,)),
        ):
            assert outcome(getattr(CP, function), *arguments) == outcome(getattr(real, function), *arguments)


def test_the_names_that_skip_coolprop_are_none_of_its():
    assert not {spelling_key(name) for fluid in FLUIDS for name in spellings(fluid)} & set(NEVER_THEIRS)
    code = "import sys, tunnelgas_coolprop.extended as CP\n"
    code += "print(round(CP.PropsSI('C', 'T', 800, 'P', 1e5, 'CF4')), 'CoolProp' in sys.modules)"
    assert run_python(code) == "1074 False"


@pytest.mark.parametrize("backend", ["HEOS", "PR", "BICUBIC&HEOS"])
def test_another_backend_says_how_to_get_our_gas(backend):
    for call in (
        lambda: CP.AbstractState(backend, "CF4"),
        lambda: CP.PropsSI("D", "T", 300, "P", 1e5, f"{backend}::CF4"),
        lambda: CP.PropsSImulti(["D"], "T", [300], "P", [1e5], backend, ["CF4"], [1]),
    ):
        with pytest.raises(ValueError, match=r"AbstractState\('TUNNELGAS', 'CF4'\).*'R14'"):
            call()


@pytest.mark.parametrize(("fluid", "T", "reason"), [("Water", -1, "."), ("Nonsense", 300, "Nonsense")])
def test_props_si_multi_raises_where_coolprop_gives_an_empty_list(fluid, T, reason):
    arguments = ["D"], "T", [T], "P", [1e5], "HEOS", [fluid], [1]
    assert real.PropsSImulti(*arguments) == []
    with pytest.raises(ValueError, match=reason):
        CP.PropsSImulti(*arguments)


@pytest.mark.parametrize(
    "name", ["C2F6", "Freon-12", "R14:real", "TUNNELGAS::Air", "CO2:equilibrium", *MODELS]
)
def test_the_other_names_are_ours(name):
    ours = tg.gas(name.removeprefix("TUNNELGAS::")).state(T=400, p=1e4)
    assert CP.PropsSI("H", "T", 400, "P", 1e4, name) == pytest.approx(ours.h, rel=1e-12)


def test_air_keeps_one_zero_and_coolprops_reference_states():
    state = CP.AbstractState("HEOS", "Air")
    state.update(CP.PT_INPUTS, 1e5, 300)
    assert_close(CP.PropsSI("T", "P", 1e5, "H", state.hmass(), "Air"), 300, 1e-9)
    code = "import tunnelgas_coolprop.extended as CP, CoolProp.CoolProp as C\n"
    code += (
        "CP.set_reference_state('R12', 'NBP'); print(round(C.PropsSI('H', 'P', 101325, 'Q', 0, 'R12'), 3))"
    )
    assert float(run_python(code)) == 0


def test_coolprops_extrapolation_warns_and_names_our_model():
    cp, h = real.PropsSI(["C", "H"], "T", 800, "P", 1e5, "R14")

    def by_state():
        state = CP.AbstractState("HEOS", "R14")
        state.update(CP.PT_INPUTS, 1e5, 800)
        assert isinstance(state, real.AbstractState)
        return state.cpmass()

    for call in (
        lambda: CP.PropsSI("C", "T", 800, "P", 1e5, "R14"),
        lambda: CP.PropsSI("C", "T", [300, 800], "P", 1e5, "HEOS::R14")[1],
        lambda: CP.PropsSI("C", "H", float(h), "P", 1e5, "R14"),
        lambda: CP.PropsSImulti(["C"], "T", [800], "P", [1e5], "HEOS", ["R14"], [1])[0][0],
        by_state,
    ):
        with pytest.warns(tg.RangeWarning, match="R14 above 623 K.*CF4:real") as caught:
            assert_close(call(), cp, 1e-7)
        assert [warning.filename for warning in caught] == [__file__]
    CP.PropsSI("Tcrit", "T", 800, "P", 1e5, "R14")
    CP.PropsSI("C", "T", 2500, "P", 1e5, "Water")  # we have nothing better


def test_both_imports_give_the_same_objects():
    for name, ours in vars(top).items():
        if callable(ours) and not name.startswith("_"):
            assert getattr(CP, name) is ours
    assert run_python("import tunnelgas_coolprop as CP; print(CP.extended.PropsSI is CP.PropsSI)") == "True"
    assert round(top.PropsSI("D", "T", 320, "P", 1e7, "CO2")) == 448  # Span and Wagner


def test_the_top_level_takes_no_name():
    for name in (
        *("Air", "CO2", "R12", "R14", "R116"),
        "Air[1.0]",
        "R14[0.5]&N2[0.5]",
        "N2",
        "Ar",
        "He",
        "R134a",
        "SF6",
        "Nitrogen",
        "CarbonDioxide",
    ):
        assert top.PropsSI("H", "T", 400, "P", 1e4, name) == real.PropsSI("H", "T", 400, "P", 1e4, name)


@both_modules
def test_submodules_are_coolprops_own(module):
    for name in ("HumidAirProp", "State", "constants", "Plots", "Plots.Common"):
        with warnings.catch_warnings(action="ignore"):
            ours = importlib.import_module(f"{module.__name__}.{name}")
        assert ours is importlib.import_module(f"CoolProp.{name}")
        assert ours.__spec__.name == f"CoolProp.{name}"
    assert importlib.import_module(f"{module.__name__}.CoolProp").PropsSI is module.PropsSI
    assert pickle.loads(pickle.dumps(module.PropsSI)) is module.PropsSI


class Specific(CP.AbstractState):
    def __init__(self, backend, fluid):
        self.label = fluid

    def volume(self):
        return 1 / self.rhomass()

    def cpmass(self):
        return super().cpmass() / 1e3


@both_modules
def test_every_state_is_an_abstract_state(module):
    for arguments in (("HEOS", "Water"), ("HEOS", "R14"), ("TUNNELGAS", "CF4")):
        assert isinstance(module.AbstractState(*arguments), module.AbstractState)
    assert not isinstance(module.AbstractState("HEOS", "Water"), Specific)
    assert not isinstance("Water", module.AbstractState)


@pytest.mark.parametrize(("backend", "fluid"), [("HEOS", "Water"), ("TUNNELGAS", "CF4")])
def test_a_subclass_keeps_its_methods(backend, fluid):
    state = Specific(backend, fluid)
    state.update(CP.PT_INPUTS, 1e5, 500)
    rho, cp, h = CP.PropsSI(["D", "C", "H"], "T", 500, "P", 1e5, f"{backend}::{fluid}")
    assert (type(state), state.label, state.name()) == (Specific, fluid, fluid)
    assert (state.volume(), state.cpmass(), state.hmass()) == (1 / rho, cp / 1e3, h)
    if backend == "HEOS":
        assert state.neff() > 0  # which only CoolProp has
    else:
        assert pickle.loads(pickle.dumps(state)).label == fluid
