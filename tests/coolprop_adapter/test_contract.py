"""The same calls, on the real CoolProp's fluid and on the shim's, which share a residual part."""

import re

import CoolProp.CoolProp as real
import numpy as np
import pytest
from support import assert_close

import tunnelgas_coolprop as shim

# C2F6 also shares R116's ideal part, so all but the zeros of h and s and the transport agree.
SIDES = {"real": (real, "HEOS", "R116"), "shim": (shim, "TUNNELGAS", "C2F6:real")}
PAIRS = [
    name
    for name in dir(real)
    if name.endswith("_INPUTS")
    and "Q" not in name
    and name[:-7] not in ("HmassT", "HmolarT", "TUmass", "TUmolar")
]
GETTERS = """
    T p Q rhomass rhomolar cpmass cpmolar cvmass cvmolar cp0mass cp0molar speed_sound
    compressibility_factor isobaric_expansion_coefficient isothermal_compressibility
    fundamental_derivative_of_gas_dynamics PIP tau delta molar_mass gas_constant T_critical p_critical
    rhomass_critical rhomolar_critical acentric_factor Tmin pmax Ttriple T_reducing rhomolar_reducing
"""


@pytest.fixture(params=SIDES)
def side(request):
    return SIDES[request.param]


def state_of(side, p=2e6, T=350):
    module, backend, fluid = side
    state = module.AbstractState(backend, fluid)
    state.update(real.PT_INPUTS, p, T)
    return state


@pytest.mark.parametrize("getter", GETTERS.split())
def test_getters_agree(getter):
    theirs, ours = (getattr(state_of(side), getter)() for side in SIDES.values())
    assert type(ours) is float
    assert_close(ours, theirs, 1e-7)


@pytest.mark.parametrize("getter", ["hmass", "smass", "umass", "hmolar", "smolar", "umolar"])
def test_energies_agree_but_for_their_zero(getter):
    theirs, ours = (
        getattr(state_of(s), getter)() - getattr(state_of(s, 1e4, 250), getter)() for s in SIDES.values()
    )
    assert_close(ours, theirs, 1e-9)


def test_free_energies_and_transport_are_consistent(side):
    s = state_of(side)
    assert_close(
        (s.gibbsmass(), s.helmholtzmass()), np.array([s.hmass(), s.umass()]) - s.T() * s.smass(), 1e-12
    )
    assert_close(
        (s.gibbsmolar(), s.helmholtzmolar()),
        s.molar_mass() * np.array([s.gibbsmass(), s.helmholtzmass()]),
        1e-12,
    )
    assert_close(s.Prandtl(), s.cpmass() * s.viscosity() / s.conductivity(), 1e-12)


def test_every_spelling_that_the_shim_knows_means_what_coolprops_does():
    known = 0
    for key in real.get_global_param_string("parameter_list").split(","):
        short = real.get_parameter_information(real.get_parameter_index(key), "short")
        try:
            expected = shim.PropsSI(short, "T", 350, "P", 2e6, "C2F6:real")
        except ValueError:
            continue
        assert shim.PropsSI(key, "T", 350, "P", 2e6, "C2F6:real") == expected
        assert state_of(SIDES["shim"]).keyed_output(real.get_parameter_index(key)) == expected
        known += 1
    assert known > 130


@pytest.mark.parametrize(
    ("side", "pair"),
    # CoolProp names the pairs of s and u, but does not solve them.
    [(side, pair) for side in SIDES for pair in PAIRS if side == "shim" or not re.match("Sm.*Um", pair)],
    indirect=["side"],
)
def test_every_input_pair(side, pair):
    module, _, fluid = side
    state = state_of(side)
    keys = re.findall("[DHSU]m(?:ass|olar)|[PT]", pair.removesuffix("_INPUTS"))
    values = [state.keyed_output(real.get_parameter_index(key)) for key in keys]
    for _ in range(2):  # the second takes the shim's short cut
        state.update(getattr(real, pair), *values)
        assert_close((state.T(), state.p()), (350, 2e6), 1e-7)
    assert_close(module.PropsSI(["T", "P"], keys[1], values[1], keys[0], values[0], fluid), (350, 2e6), 1e-7)


@pytest.mark.parametrize(
    "output",
    [
        "d(Hmass)/d(T)|P",
        "d(P)/d(Dmolar)|Smolar",
        "d(T)/d(P)|Hmass",
        "d(Umolar)/d(Dmass)|T",
        "d(Gmass)/d(P)|T",
        "d(Cpmass)/d(T)|P",
        "d(d(Hmass)/d(T)|P)/d(T)|P",
        "d(d(P)/d(Dmolar)|T)/d(T)|Dmolar",
        "d(d(Dmass)/d(P)|Hmass)/d(Smass)|P",
        "isentropic_expansion_coefficient",
    ],
)
def test_derivatives_agree(output):
    theirs, ours = (module.PropsSI(output, "T", 350, "P", 2e6, fluid) for module, _, fluid in SIDES.values())
    assert_close(ours, theirs, 1e-7)


def test_derivative_methods_agree():
    theirs, ours = (
        (
            s.first_partial_deriv(real.iSmass, real.iP, real.iT),
            s.second_partial_deriv(real.iP, real.iDmass, real.iT, real.iDmass, real.iT),
        )
        for s in map(state_of, SIDES.values())
    )
    assert_close(ours, theirs, 1e-7)


@pytest.mark.parametrize(
    ("output", "T", "p"),
    [
        ("D", 300, 100000),
        ("D", np.float32(300), np.int64(100000)),
        ("D", [300], 1e5),
        ("D", (300, 310), [1e5, 2e5]),
        ("D", np.array([300.0, -1, 320]), 1e5),
        (["D", "C"], 300, 1e5),
        (["D", "C"], [300], 1e5),
        (["D", "C", "Tcrit"], [300, 310], 1e5),
        (["D"], [300, 310], 1e5),
        ("Tcrit", [300, 310], 1e5),
        ("Tcrit", 0, 0),
        ("Phase", [250, 300, 300], [1e5, 1e5, 5e6]),
    ],
)
def test_shapes_and_failed_elements_agree(output, T, p):
    theirs, ours = (module.PropsSI(output, "T", T, "P", p, fluid) for module, _, fluid in SIDES.values())
    assert (type(ours), np.shape(ours)) == (type(theirs), np.shape(theirs))
    assert_close(ours, theirs, 1e-7)


@pytest.mark.parametrize(
    ("arguments", "error"),
    [
        (("D", "T", -1, "P", 1e5), ValueError),
        (("D", "T", [-1, -2], "P", 1e5), ValueError),
        (("d", "T", 300, "P", 1e5), ValueError),
        (("D", "t", 300, "P", 1e5), ValueError),
        (("D", "T", 300, "T", 300), ValueError),
        (("D", "T", 300, "C", 800), ValueError),
        (("D", "T|plasma", 300, "P", 1e5), ValueError),
        (("D", "T", [300, 310], "P", [1e5, 2e5, 3e5]), TypeError),
        (("D", "T", 300, "P"), TypeError),
        (("D",), ValueError),
    ],
)
def test_error_types_agree(side, arguments, error):
    with pytest.raises(error):
        side[0].PropsSI(*arguments, side[2])


def test_constants_phases_and_strings(side):
    module, backend, fluid = side
    assert (
        module.PropsSI("Tcrit", fluid)
        == module.PropsSI(fluid, "T_critical")
        == module.Props1SI(fluid, "TCRIT")
    )
    assert module.PropsSI("D", "T|gas", 250, "P", 1e5, f"{backend}::{fluid}") == module.PropsSI(
        "D", "P", 1e5, "T", 250, fluid
    )
    for T, p, phase in ((250, 1e5, "gas"), (300, 1e5, "supercritical_gas"), (300, 5e6, "supercritical")):
        assert module.PhaseSI("T", T, "P", p, fluid) == phase
        assert state_of(side, p, T).phase() == getattr(real, f"iphase_{phase}")
    assert module.PhaseSI("T", -1, "P", 1e5, fluid).startswith("unknown: ")
    assert [module.get_fluid_param_string(fluid, key) for key in ("CAS", "formula")] == [
        "76-16-4",
        "C_{2}F_{6}",
    ]


def test_the_life_of_a_state(side):
    module, backend, fluid = side
    state = module.AbstractState(backend, fluid)
    assert (state.name(), state.fluid_names(), state.fluid_param_string("pure")) == (fluid, [fluid], "true")
    assert (list(state.get_mole_fractions()), state.has_melting_line()) == ([1.0], False)
    assert state.trivial_keyed_output(real.imolar_mass) == state.molar_mass()
    state.set_mole_fractions([1.0])
    with pytest.raises(ValueError):
        state.hmass()
    state.specify_phase(real.iphase_gas)
    state.update(real.PT_INPUTS, 1e5, 250)
    state.unspecify_phase()
    assert state.T() == 250
    with pytest.raises(ValueError):
        state.trivial_keyed_output(real.iHmass)
    assert state.clear()


def test_a_reference_state_moves_the_zero_of_later_states(side):
    module, _, fluid = side
    before = state_of(side)
    h = before.hmass()
    try:
        module.set_reference_state(fluid, 300, 10, 5000, 20)
        assert_close(module.PropsSI(["Hmolar", "Smolar"], "T", 300, "Dmolar", 10, fluid), (5000, 20), 1e-9)
        assert_close(module.PropsSI("T", "Hmolar", 5000, "Smolar", 20, fluid), 300, 1e-7)
        assert state_of(side).hmass() != h == before.hmass()
    finally:
        # CoolProp's "RESET" would drop the offset that its R116 starts with.
        original = ["RESET"] if module is shim else [350, before.rhomolar(), before.hmolar(), before.smolar()]
        module.set_reference_state(fluid, *original)
    assert_close(state_of(side).hmass(), h, 1e-12)
