import pickle

import cantera as ct
import numpy as np
import pytest
from CoolProp.CoolProp import AbstractState, PropsSI
from support import assert_close

import tunnelgas as tg
import tunnelgas_cantera as tct
import tunnelgas_coolprop.extended as CP
from tunnelgas._base.codes import FAILED, PRESSURE, STATUS, TEMPERATURE
from tunnelgas._models.remixing import Remixable
from tunnelgas._solvers import model_of, transport_of


def test_an_ideal_mixture_matches_cantera():
    species = [ct.Solution(file, "report").species(0) for file in ("cf4.yaml", "dry-air.yaml")]
    peer = tct.Solution(thermo="ideal-gas", species=species, transport_model="mixture-averaged")
    peer.TPX = 400, 1e4, "CF4:0.3, Air:0.7"
    state = tg.mixture({"CF4:report": 0.3, "Air:report": 0.7}, basis="mole").state(T=400, p=1e4)
    assert_close((state.rho, state.cp, state.a), (peer.density, peer.cp, peer.sound_speed), 1e-4)
    assert_close(state.mu, peer.viscosity, 1e-3)  # Cantera's rule is Wilke's too
    assert_close(state.k, peer.thermal_conductivity, 0.1)  # here it has another
    assert_close(state.mole_fractions["CF4"], 0.3, 1e-12)


def test_the_freon_reports_rules_by_mass_and_the_entropy_of_mixing():
    freon, air = (tg.gas(name).state(T=300, p=1e4) for name in ("R12:ideal", "Air:report"))
    mixed = tg.mixture({"R12:ideal": 0.95, "Air:report": 0.05}, basis="mass").state(T=300, p=1e4)
    assert_close(mixed.cp, 0.95 * freon.cp + 0.05 * air.cp, 1e-12)
    constants = np.array([0.95 * freon.gas.R, 0.05 * air.gas.R])
    assert_close(mixed.gas.R, constants.sum(), 1e-12)
    assert_close(
        mixed.s, 0.95 * freon.s + 0.05 * air.s - constants @ np.log(constants / constants.sum()), 1e-12
    )


def test_one_gas_under_two_names_is_that_gas():
    assert tg.mixture({"CF4": 0.5, "R14": 0.5, "Air": 0}, basis="mass") is tg.gas("CF4")


@pytest.mark.parametrize(
    ("fractions", "basis", "message"),
    [
        ({"R12": 95, "Air": 5}, "mass", "add up to 100"),
        ({"R12": 1.1, "Air": -0.1}, "mass", "from 0 to 1"),
        ({}, "mass", "add up to 0"),
        ({"H2": 0.667, "O2": 0.333}, None, "write basis='mass' or basis='mole'"),
        ({"R12": 1}, "volume", "'mass' or 'mole'"),
        (["R12"], "mass", "must map"),
    ],
)
def test_bad_fractions(fractions, basis, message):
    with pytest.raises(tg.InputError, match=message):
        tg.mixture(fractions, basis=basis)


def test_a_part_warns_at_its_partial_pressure():
    gas = tg.mixture({"R12:report": 0.5, "Air:report": 0.5}, basis="mole")
    assert gas.state(T=240, p=1.5e5).rho > 0
    with pytest.warns(tg.RangeWarning, match="R12 .* saturation pressure"):
        gas.state(T=240, p=2e5)


def coolprops(name, T, p, keys="DAC"):
    return PropsSI(list(keys), "T|gas", T, "P", p, name)


@pytest.mark.parametrize(
    ("make", "theirs", "T", "p"),
    [
        (lambda: tg.mixture({"He": 0.5, "Ar": 0.5}, basis="mole"), "Helium[0.5]&Argon[0.5]", 300, 1e8),
        (lambda: tg.mixture({"CO2:real": 0.5, "N2": 0.5}, basis="mole"), "CO2[0.5]&Nitrogen[0.5]", 300, 3e7),
        (
            lambda: tg.mixture({"CO2": 0.5, "N2": 0.5}, basis="mole", reacting=True),
            "CO2[0.5]&Nitrogen[0.5]",
            300,
            3e7,
        ),
        (lambda: tg.gas("Mars"), "CO2[0.957]&Nitrogen[0.027]&Argon[0.016]", 330, 1.2e7),
        (lambda: tg.gas("Venus"), "CO2[0.965]&Nitrogen[0.035]", 737, 9.2e6),
        (
            lambda: tg.mixture({"Air:real": 0.5, "CO2:real": 0.5}, basis="mole"),
            "Nitrogen[0.3906]&Oxygen[0.1048]&Argon[0.0046]&CO2[0.5]",
            350,
            3e7,
        ),
        (
            lambda: tg.mixture({CP.gas("Methane"): 0.7, "N2": 0.3}, basis="mole"),
            "Methane[0.7]&Nitrogen[0.3]",
            250,
            2e7,
        ),
    ],
)
def test_dense_mixtures_are_coolprops(make, theirs, T, p):
    state = make().state(T=T, p=p)
    assert_close((state.rho, state.a, state.cp), coolprops(theirs, T, p), 1e-3)


@pytest.mark.parametrize("name", ["Methane[0.8]&Hydrogen[0.2]", "Helium[0.5]&Oxygen[0.5]", "Amarillo.mix"])
def test_a_mixture_of_coolprops_runs_on_our_kernels(name):
    gas = pickle.loads(pickle.dumps(CP.gas(name)))
    state = gas.state(T=350, p=1e7)
    assert gas.runs_on == "kernels"
    assert_close((state.rho, state.mu), coolprops(name, 350, 1e7, "DV"), 1e-10)
    assert_close((state.a, state.cp, state.h, state.s), coolprops(name, 350, 1e7, "ACHS"), 1e-4)


def test_any_other_mixture_of_coolprops_is_asked_of_it_or_refused():
    assert_close(CP.gas("R410A.mix").state(T=350, p=2e6).rho, coolprops("R410A.mix", 350, 2e6, "D"), 1e-10)
    for name, message in (("Methane&Ethane", "mole fraction"), ("Methane[0.5]&Ethane[0.2]", "add up to 1")):
        with pytest.raises(tg.InputError, match=message):
            CP.gas(name)


def test_the_drop_ins_fugacities_are_those_of_the_blend():
    states = CP.AbstractState("TUNNELGAS", "CO2:real&N2:real"), CP.AbstractState("HEOS", "CO2&Nitrogen")
    for state in states:
        state.set_mole_fractions([0.4, 0.6])
        state.update(CP.PT_INPUTS, 2e7, 320)
    assert_close(*([state.fugacity(0), state.fugacity(1)] for state in states), 1e-4)
    assert_close(np.dot(states[0].chemical_potentials(), [0.4, 0.6]), states[0].gibbsmolar(), 1e-7)


def test_the_dew_pressure_is_raoults():
    air, dew = (
        tg.mixture({"N2": 0.79, "O2": 0.21}, basis="mole", reacting=True),
        PropsSI("P", "T", 70, "Q", 1, "Nitrogen[0.79]&Oxygen[0.21]"),
    )
    own = [PropsSI("P", "T", 70, "Q", 1, name) for name in ("Nitrogen", "Oxygen")]
    assert_close(air.saturation_pressure(70), 1 / (0.79 / own[0] + 0.21 / own[1]), 1e-4)
    assert_close(air.saturation_pressure(70), dew, 0.06)
    with pytest.warns(tg.RangeWarning, match="may condense"):
        air.state(T=70, p=1.1 * dew)


def test_a_dense_mixture_warns_where_it_splits():
    """CoolProp's envelope of this one reaches 262 K."""
    gas = tg.mixture({"CO2:real": 0.5, "N2": 0.5}, basis="mole")
    assert 0 < PropsSI("Q", "T", 250, "P", 1e7, "CO2[0.5]&Nitrogen[0.5]") < 1
    with pytest.warns(tg.RangeWarning, match="CO2 may condense"):
        gas.state(T=250, p=1e7)
    assert gas.state(T=295, p=np.geomspace(1e7, 1e8, 20)).shape == (20,)


@pytest.mark.parametrize("reacting", [False, True])
def test_air_warns_past_its_dew_point_above_nitrogens_critical_temperature(reacting):
    air = tg.mixture({"N2": 0.79, "O2": 0.21}, basis="mole", reacting=reacting)
    for T in (126, 128, 131):
        dew = PropsSI("P", "T", T, "Q", 1, "Nitrogen[0.79]&Oxygen[0.21]")
        assert 0.9 * dew < air.saturation_pressure(T) < dew
        air.state(T=T, p=0.9 * dew)
    with pytest.warns(tg.RangeWarning, match="may condense"):
        air.state(T=128, p=3.1e6)


@pytest.mark.parametrize(
    ("first", "second", "x"),
    [("N2", "O2", 0.79), ("N2", "Ar", 0.5), ("N2", "CH4", 0.5), ("CH4", "CO2", 0.5), ("Ar", "CO2", 0.2)],
)
def test_no_state_on_the_top_of_coolprops_envelope_is_silent(first, second, x):
    """The top has the critical point on it."""
    peer = AbstractState("HEOS", f"{first}&{second}")
    peer.set_mole_fractions([x, 1 - x])
    peer.build_phase_envelope("")
    envelope = peer.get_phase_envelope_data()
    gas = tg.mixture({f"{first}:real": x, f"{second}:real": 1 - x}, basis="mole")
    top = [(T, p) for T, p in zip(envelope.T, envelope.p, strict=True) if p > 0.7 * max(envelope.p)]
    assert len(top) > 5
    for T, p in top:
        with pytest.raises((tg.RangeWarning, tg.InputError), match=r"may condense|no gas"):
            gas.state(T=T, p=p)


@pytest.mark.parametrize(
    ("given", "cold"), [({"CO": 2 / 3, "O2": 1 / 3}, "CO2[1]"), ({"NO": 1}, "Nitrogen[0.5]&Oxygen[0.5]")]
)
def test_a_reacting_mixture_is_what_it_becomes_when_cold(given, cold):
    gas = tg.mixture(given, "mole", reacting=True)
    state = gas.state(T=300, p=5e6)
    assert_close((state.rho, state.a, state.cp), coolprops(cold, 300, 5e6), 1e-3)
    assert_close(state.mu, coolprops(cold, 300, 5e6, "V"), 0.02)
    T = 250 if "CO" in given else 70
    assert_close(gas.saturation_pressure(T), PropsSI("P", "T", T, "Q", 1, cold), 0.06)


@pytest.mark.parametrize(
    ("fractions", "T", "p", "cause"),
    [
        ({"He": 0.5, "SF6": 0.5}, 400, 3e7, "no data tell"),
        ({"He": 0.9, "R12:report": 0.1}, 500, 3e7, "Dalton's rule.*:real"),
    ],
)
def test_a_mixture_in_doubt_warns_once_it_is_dense(fractions, T, p, cause):
    gas = tg.mixture(fractions, basis="mole")
    assert gas.state(T=T, p=5e5).rho > 0
    with pytest.warns(tg.RangeWarning, match=cause):
        gas.state(T=T, p=p)


def test_a_dense_blends_transport_is_near_that_of_air_and_warns():
    state = tg.mixture({"N2": 0.79, "O2": 0.21}, basis="mole", reacting=True).state(T=300, p=7e7)
    with pytest.warns(tg.RangeWarning, match="only an estimate"):
        assert_close((state.mu, state.k), coolprops("Air", 300, 7e7, "VL"), 0.04)


@pytest.mark.parametrize("names", ["N2 CO2", "R12 Air", "CF4:report Air:report", "He Ar CH4"])
def test_fractions_as_an_argument_give_the_mixture_that_is_made_of_them(names):
    gases, random = [tg.gas(name) for name in names.split()], np.random.default_rng(0)
    model = Remixable([model_of(gas) for gas in gases])
    for fractions in random.dirichlet(np.ones(len(gases)), 3).tolist():
        model.set_mole_fractions(fractions)
        made = tg.mixture(dict(zip(gases, fractions, strict=True)), basis="mole")
        for T, p in ((400.0, 3e7), (250.0, 1e6), (250.0, 2e7)):
            row = model.flash.call(TEMPERATURE, T, PRESSURE, p)
            np.testing.assert_allclose(row, model_of(made).flash.call(TEMPERATURE, T, PRESSURE, p), 1e-9)
            if row[STATUS] < FAILED:
                ours, theirs = (transport_of(tg.State(gas, row)) for gas in (tg.Gas(model), made))
                assert_close(ours, theirs, 1e-9)


def test_only_molecules_that_do_not_react_make_a_mixture_relax_quickly():
    mixtures = [tg.mixture({name: 0.5, "Air": 0.5}, basis="mole") for name in ("CF4", "He", "CO2")]
    assert [model_of(gas).relaxes_quickly for gas in (*mixtures, tg.gas("Air"))] == [
        True,
        False,
        False,
        False,
    ]
