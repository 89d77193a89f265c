"""Liquids, mixtures and the Helmholtz outputs of our gases."""

import pickle
import re

import CoolProp.CoolProp as real
import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
import tunnelgas_coolprop as CP

each_liquid = pytest.mark.parametrize(
    ("ours", "theirs"), [("CF4:real", "R14"), ("C2F6:real", "R116"), ("R12:real", "R12")]
)


def test_props_si_multi_and_a_fraction_of_one():
    expected = CP.PropsSI(["C", "D"], "T", [800, -1], "P", 1e5, "CF4").tolist()
    for backend, fractions in (("TUNNELGAS", [1.0]), ("", [])):
        assert (
            CP.PropsSImulti(["C", "D"], "T", [800, -1], "P", [1e5] * 2, backend, ["CF4"], fractions)
            == expected
        )
    assert CP.PropsSI("C", "T", 800, "P", 1e5, "CF4[1.0]") == expected[0][0]
    with pytest.raises(ValueError, match="above 0"):
        CP.PropsSImulti(["C"], "T", [-1], "P", [1e5], "TUNNELGAS", ["CF4"], [1])


# In a blend of reference equations, the chemical potentials come from differences.
@pytest.mark.parametrize(
    ("a", "b", "error"), [("CF4:ideal", "C2F6:redlich-kwong", 1e-12), ("CF4", "C2F6", 1e-9)]
)
def test_mixtures(a, b, error):
    mixed = tg.mixture({a: 0.9, b: 0.1}, basis="mole").state(T=400, p=1e5)
    expected = mixed.rho, mixed.h, mixed.mu
    assert_close(CP.PropsSI(["D", "H", "V"], "T", 400, "P", 1e5, f"{a}[0.9]&{b}[0.1]"), expected, 1e-12)
    state = CP.AbstractState("TUNNELGAS", f"{a}&{b}")
    with pytest.raises(ValueError, match="set_mole_fractions"):
        state.update(CP.PT_INPUTS, 1e5, 400)
    state.set_mole_fractions([0.9, 0.1])
    state.set_mass_fractions(state.get_mass_fractions())
    state.update(CP.PT_INPUTS, 1e5, 400)
    state = pickle.loads(pickle.dumps(state))
    assert_close((state.rhomass(), state.hmass(), state.viscosity()), expected, 1e-12)
    assert state.fluid_names() == [a, b]
    assert_close(np.dot(state.chemical_potentials(), [0.9, 0.1]), state.gibbsmolar(), error)
    assert_close(state.fugacities(), [9e4, 1e4], 0.01)


@pytest.mark.parametrize("names", [("CF4", "C2F6", "N2"), ("CF4:report", "He", "Air")])
def test_a_changing_composition_gives_what_a_new_mixture_does(names):
    state, random = CP.AbstractState("TUNNELGAS", "&".join(names)), np.random.default_rng(0)
    for fractions in (*random.dirichlet([1, 1, 1], 3), [0.5, 0, 0.5], [0.2, 0.3, 0.5], [0.1, 0.3, 0.6]):
        fresh = CP.AbstractState("TUNNELGAS", "&".join(names))
        for each in (state, fresh):
            each.set_mole_fractions(fractions)
            each.update(CP.PT_INPUTS, 2e5, 400)
            each.update(CP.HmolarP_INPUTS, each.hmolar() + 1e3, 2e5)
        for getter in (
            "T",
            "rhomolar",
            "smass",
            "speed_sound",
            "viscosity",
            "fugacities",
            "molar_mass",
            "pmax",
        ):
            assert_close(getattr(state, getter)(), getattr(fresh, getter)(), 1e-9)
    assert pickle.loads(pickle.dumps(state)).rhomolar() == pytest.approx(fresh.rhomolar(), 1e-9)
    for bad in ([0.5, 0.5], [0.5, 0.6, -0.1], [0.5, 0.1, 0.1], [0.5, np.nan, 0.5]):
        for setter in (state.set_mole_fractions, state.set_mass_fractions):
            with pytest.raises(ValueError, match="fraction"):
                setter(bad)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("CF4&C2F6", "a mole fraction for each"),
        ("CF4[x]", "a mole fraction for each"),
        ("CF4[0.5]&C2F6[0.2]", "add up to 0.7"),
        ("CF4[0.5]&Water[0.5]", "unknown gas 'Water'"),
        ("CF4[0.5]&R14[0.5]", "twice"),
    ],
)
def test_a_bad_mixture_is_an_error(name, message):
    with pytest.raises(ValueError, match=message):
        CP.PropsSI("D", "T", 400, "P", 1e5, name)


@each_liquid
def test_liquid_and_wet_states_are_the_originals_with_our_zeros(ours, theirs):
    T = 0.8 * real.PropsSI("Tcrit", theirs)
    for inputs in (("T", T, "Q", 0.3), ("T", T, "P", 1e7), ("T|liquid", T, "P", 1e7)):
        assert_close(CP.PropsSI(["P", "D"], *inputs, ours), real.PropsSI(["P", "D"], *inputs, theirs), 1e-4)
        assert CP.PhaseSI(*inputs, ours) == real.PhaseSI(*inputs, theirs)
    p, (liquid, vapour) = CP.PropsSI("P", "T", T, "Q", 1, ours), CP.PropsSI("H", "T", T, "Q", [0, 1], ours)
    assert_close(vapour, tg.gas(ours).state(T=T, p=0.9999 * p).h, 1e-4)
    assert_close(vapour - liquid, np.diff(real.PropsSI("H", "T", T, "Q", [0, 1], theirs)), 1e-4)
    enthalpies = [liquid - 1e3, (liquid + vapour) / 2, vapour + 1e3, np.nan]
    assert CP.PropsSI("Q", "P", p, "H", enthalpies, ours).round(6).tolist() == [-1, 0.5, -1, np.inf]
    assert_close(
        CP.PropsSI("d(H)/d(T)|P", "T", T, "P", 1e7, ours), CP.PropsSI("C", "T", T, "P", 1e7, ours), 1e-9
    )
    with pytest.raises(ValueError, match="no liquid or two-phase state either"):
        CP.PropsSI("D", "T", 50, "P", 1e7, ours)

    state = CP.AbstractState("TUNNELGAS", ours)
    state.update(CP.PT_INPUTS, 0.5 * p, T)
    state.update(CP.QT_INPUTS, 0.25, T)
    state = pickle.loads(pickle.dumps(state))
    assert (state.phase(), state.name()) == (CP.iphase_twophase, ours)
    assert_close((state.Q(), state.saturated_liquid_keyed_output(CP.iHmass)), (0.25, liquid), 1e-8)
    assert_close(state.surface_tension(), real.PropsSI("I", "T", T, "Q", 0, theirs), 1e-9)
    state.update(CP.PT_INPUTS, 0.5 * p, T)
    assert state.phase() == CP.iphase_gas


@pytest.mark.parametrize(
    ("reference", "inputs", "expected"),
    [("IIR", ("T", 273.15), (2e5, 1e3)), ("ASHRAE", ("T", 233.15), (0, 0)), ("NBP", ("P", 101325), (0, 0))],
)
def test_the_liquid_references(reference, inputs, expected):
    def superheat():
        return CP.PropsSI("H", "T", 350, "P", 1e5, "R12:real") - CP.PropsSI("H", *inputs, "Q", 0, "R12:real")

    before = superheat()
    try:
        CP.set_reference_state("R12:real", reference)
        assert_close(CP.PropsSI(["H", "S"], *inputs, "Q", 0, "R12:real"), expected, 1e-9, 1e-4)
        assert_close(superheat(), before, 1e-9)
    finally:
        CP.set_reference_state("R12:real", "DEF")
    with pytest.raises(ValueError, match=r"critical temperature is 227\.396"):
        CP.set_reference_state("CF4:real", "IIR")


def test_every_key_that_coolprop_answers_for_r116():
    keys = real.get_global_param_string("parameter_list").split(",")
    keys = {real.get_parameter_information(real.get_parameter_index(key), "short") for key in keys}
    rho = real.PropsSI("Dmolar", "T", 350, "P", 2e6, "R116")
    h, s = real.PropsSI(["Hmolar", "Smolar"], "T", 350, "Dmolar", rho, "R116")
    # The transport laws and the ranges are ours, and CoolProp takes C from a nearly cancelling sum.
    tolerances = {"viscosity": 0.1, "conductivity": 0.1, "Prandtl": 0.1, "Cvirial": 1e-4, "dCvirial_dT": 1e-2}
    answered = 0
    try:
        CP.set_reference_state("C2F6:real", 350, rho, h, s)
        for key in keys:
            try:
                theirs = real.PropsSI(key, "T", 350, "P", 2e6, "R116")
            except ValueError:
                continue
            ours = CP.PropsSI(key, "T", 350, "P", 2e6, "C2F6:real")
            answered += 1
            if key not in ("T_max", "P_min"):
                assert ours == pytest.approx(theirs, rel=tolerances.get(key, 1e-5), abs=0), key
        states = real.AbstractState("HEOS", "R116"), CP.AbstractState("TUNNELGAS", "C2F6:real")
    finally:
        CP.set_reference_state("C2F6:real", "DEF")
    assert answered == 75
    for state in states:
        state.update(CP.PT_INPUTS, 2e6, 350)
    for method in ("fugacity", "fugacity_coefficient", "chemical_potential"):
        assert_close(*(getattr(state, method)(0) for state in states), 1e-8)
    methods = [name for name in dir(CP.AbstractState) if callable(getattr(CP.AbstractState, name))]
    for method in [name for name in methods if "alpha" in name or "residual" in name]:
        assert_close(*(getattr(state, method)() for state in states), 1e-8)
    assert CP.get_fluid_param_string("C2F6", "ASHRAE34") == "A1"


def test_the_virial_coefficients_of_van_der_waals():
    R, T, Tc, pc = 82.064e-6 * 101325, 300, 384.6, 39.56 * 101325
    a, b = 27 / 64 * (R * Tc) ** 2 / pc, R * Tc / (8 * pc)
    ours = CP.PropsSI(["Bvirial", "Cvirial", "dBvirial_dT"], "T", T, "P", 1e4, "Freon-12:report")
    assert_close(ours, (b - a / (R * T), b**2, a / (R * T**2)), 1e-7)
    assert CP.PropsSI(["Bvirial", "alphar"], "T", T, "P", 1e4, "CF4:report").tolist() == [0, 0]


def test_registered_fluids_keep_their_mixture_parameters():
    CP.register()
    for ours, theirs in (
        ("CF4-tunnelgas[0.5]&Nitrogen[0.5]", "R14[0.5]&Nitrogen[0.5]"),
        ("Toluene[0.01]&CF4-tunnelgas[0.99]", "Toluene[0.01]&R14[0.99]"),
        ("n-Butane[0.1]&C2F6-tunnelgas[0.9]", "n-Butane[0.1]&R116[0.9]"),
    ):
        assert_close(*(real.PropsSI("D", "T|gas", 300, "P", 1e6, name) for name in (ours, theirs)), 1e-9)
    assert round(CP.PropsSI("D", "T", 300, "P", 1e6, "CF4-tunnelgas[0.5]&Nitrogen[0.5]"), 1) == 23.6


@each_liquid
def test_every_wet_state_comes_back_from_its_own_outputs(ours, theirs):
    random, top = np.random.default_rng(0), real.PropsSI("Tcrit", theirs)
    T, Q = random.uniform(0.65 * top, 0.999 * top, 1000), random.random(1000)
    T[0], Q[0] = min(264, 0.9 * top), 0.5
    p, h, s = CP.PropsSI(["P", "H", "S"], "T", T, "Q", Q, ours).T
    for key, values in (("H", h), ("S", s)):
        assert_close(
            [CP.PropsSI("Q", "P", *own, ours) for own in zip(p, [key] * 1000, values, strict=True)],
            Q,
            0,
            1e-6,
        )


@each_liquid
@pytest.mark.parametrize("pair", ["PT", "HmassP", "PSmass", "DmolarUmolar", "HmassSmass", "DmassT", "SmassT"])
def test_the_short_cut_to_the_liquid_changes_no_answer(ours, theirs, pair):
    """Gas, liquid and wet states in a random order, by `update`, by single calls and as an array."""
    random, critical = np.random.default_rng(2), real.PropsSI("Tcrit", theirs)
    T = critical * random.uniform(0.7, 1.2, 120)
    rho = real.PropsSI("D", "T", T, "P", 10 ** random.uniform(4, 7.3, 120), theirs)
    if pair != "PT":
        T[::3] = np.minimum(T[::3], 0.98 * critical)
        rho[::3] = real.PropsSI("D", "T", T[::3], "Q", random.random(40), theirs)
    keys = re.findall("[DHSU]m(?:ass|olar)|[PT]", pair)
    CP.register()
    first, second = real.PropsSI(keys, "T", T, "D", rho, ours.replace(":real", "-tunnelgas")).T
    state, by_update = CP.AbstractState("TUNNELGAS", ours), []
    for inputs in zip(first.tolist(), second.tolist(), strict=True):
        state.update(getattr(CP, f"{pair}_INPUTS"), *inputs)
        by_update.append((state.T(), state.rhomass()))
    assert_close(by_update, np.c_[T, rho], 1e-4)
    assert_close(CP.PropsSI(["T", "D"], keys[0], first, keys[1], second, ours), by_update, 1e-7)
    singles = [CP.PropsSI("D", keys[0], first[i], keys[1], second[i], ours) for i in range(20)]
    assert_close(singles, rho[:20], 1e-4)


@each_liquid
def test_the_phase_envelope_is_the_originals(ours, theirs):
    state = CP.AbstractState("TUNNELGAS", ours)
    state.update(CP.PT_INPUTS, 1e5, 400)
    state.build_phase_envelope("")
    envelope = state.get_phase_envelope_data()
    T, p = (np.array(values) for values in (envelope.T, envelope.p))
    inside = 0.999 * state.T_critical() > T
    assert inside.sum() > 50 and T.max() > 0.99 * state.T_critical() and state.T() == 400
    assert_close(p[inside], real.PropsSI("P", "T", T[inside], "Q", 1, theirs), 1e-4)
    with pytest.raises(ValueError, match="models the gas alone"):
        CP.AbstractState("TUNNELGAS", "Air").build_phase_envelope("")
