"""The gases of today's tunnels, from the cold reservoir to the plasma."""

import nasa_cea
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_coolprop.extended as CP
from tunnelgas import flow
from tunnelgas._solvers import trial

THEIRS = {
    "Air:real": "Air",
    "CO2:real": "CO2",
    "N2": "Nitrogen",
    "Ar": "Argon",
    "He": "Helium",
    "R134a": "R134a",
    "SF6": "SF6",
}
REACTING = {
    "Air:real": {"N2": 0.7812, "O2": 0.2096, "Ar": 0.0092},
    "CO2:real": {"CO2": 1},
    "N2": {"N2": 1},
    "Ar": {"Ar": 1},
    "Mars": {"CO2": 0.957, "N2": 0.027, "Ar": 0.016},
    "Venus": {"CO2": 0.965, "N2": 0.035},
}


def gas_states(name, theirs, top=900):
    """Gas and supercritical, to 100 MPa, and clear of the critical point."""
    gas, T_critical = tg.gas(name), PropsSI("Tcrit", theirs)
    low, high = max(PropsSI("Tmin", theirs) + 1, gas.T_range[0]), min(top, PropsSI("Tmax", theirs))
    T, p = np.meshgrid(np.geomspace(low, high, 40), np.geomspace(1e3, min(1e8, gas._model.p_max), 40))
    states = trial(gas, T=T.ravel(), p=p.ravel())
    near = (np.abs(states.T / T_critical - 1) < 0.1) & (states.p > 0.5 * PropsSI("pcrit", theirs))
    return states[(states._row[-1] == 0) & ~near]


@pytest.mark.parametrize("name", THEIRS)
def test_the_cold_gas_is_coolprops(name):
    states = gas_states(name, THEIRS[name])
    rho, cp, a = PropsSI(["D", "C", "A"], "T", states.T, "P", states.p, THEIRS[name]).T
    solved = np.isfinite(rho)
    assert solved.sum() > 700
    assert_close(states.rho[solved], rho[solved], 5e-4)
    assert_close((states.cp[solved], states.a[solved]), (cp[solved], a[solved]), 3e-3)


@out_of_range
@pytest.mark.parametrize(
    ("name", "theirs"), [*THEIRS.items(), ("CF4:real", "R14"), ("C2F6:real", "R116"), ("R12:real", "R12")]
)
def test_cold_transport_is_coolprops(name, theirs):
    states = gas_states(name, theirs, 520 if theirs == "R14" else 900)
    truth = PropsSI(["V", "L"], "T", states.T, "Dmass", states.rho, theirs).T
    density = states.rho / PropsSI("rhocrit", theirs)
    sound = np.isfinite(truth).all(0) & (truth > 0).all(0) & (states._transport_row()[-1] == 0)
    errors = np.abs([states.mu, states.k] / truth - 1).max(0)
    # CF4's dilute laws are its report's, and CoolProp's helium has a step that no smooth law follows.
    assert errors[sound & (density < 1e-4)].max() < {"R14": 0.05, "Helium": 0.012}.get(theirs, 0.01)
    assert errors[sound & (density < 2)].max() < 0.05


@pytest.mark.parametrize("name", REACTING)
def test_the_hot_gas_is_ceas(name):
    T, p = (x.ravel() for x in np.meshgrid(np.linspace(2000, 12000, 21), np.geomspace(1e3, 1e6, 7)))
    gas = tg.gas(name)
    states, cold = gas.state(T=T, p=p), gas.state(T=298.15, p=1.0)
    theirs = nasa_cea.Gas(REACTING[name])
    rho, h, gamma = theirs.solve("TP", T, p, "density", "enthalpy", "gamma_s")
    solved = ~np.isnan(rho)  # it fails in cool argon
    assert solved.mean() > 0.9
    ours, expected = np.array(
        [(states.rho, states.h - cold.h, states.gamma_s), (rho, 1e3 * h - theirs.cold_enthalpy(), gamma)]
    )
    assert_close(ours[:, solved], expected[:, solved], 3e-3)


@out_of_range
@pytest.mark.parametrize("name", [*REACTING, "He", "R134a", "SF6"])
def test_no_state_in_range_fails_from_a_cold_start(name):
    gas, random = tg.gas(name), np.random.default_rng(0)
    T, p = np.exp(random.uniform(np.log([gas.T_range[0], 0.1]), np.log([gas.T_range[1], 1e8]), (6000, 2))).T
    states = trial(gas, T=T, p=p)
    assert not np.isnan(states.rho[(p < gas._dew_pressure(T)) & (p < 5e7)]).any()
    states = states[states._row[-1] == 0]
    for pair in ("p h", "p s", "rho u", "h s", "p rho"):
        assert_close(gas.state(**{key: getattr(states, key) for key in pair.split()}).T, states.T, 1e-8)


def test_the_real_models_keep_their_zeros_and_names():
    for name, tolerance in (("Air", 1e-6), ("CO2", 1e-6)):
        report, real = (tg.gas(model).state(T=298.15, rho=1e-6) for model in (f"{name}:report", name))
        assert_close((real.h, real.s), (report.h, report.s), 1e-4, tolerance * 1e6)
    assert set(report.mole_fractions) <= set(real.mole_fractions)
    assert_close(tg.gas("CO2:real").state(T=339, p=31e6).rho, PropsSI("D", "T", 339, "P", 31e6, "CO2"), 5e-4)


@pytest.mark.parametrize(
    ("name", "T", "p"),
    [
        ("N2", 77.355, 101325),
        ("Ar", 87.302, 101325),
        ("He", 4.2238, 101325),
        ("CO2:real", 194.686, 101325),
        ("SF6", 209.3, 101325),
        ("Mars", 194.686, 101325 / 0.957),
    ],
)
def test_each_knows_where_it_condenses(name, T, p):
    assert_close(
        tg.gas(name).saturation_pressure(T), p, 0.03 if name == "SF6" else 0.002
    )  # handbooks differ on SF6
    with pytest.warns(tg.RangeWarning, match="may condense"):
        tg.gas(name).state(T=T, p=1.1 * p)


@out_of_range
def test_transport_is_positive_and_smooth_on_a_million_states():
    for name in REACTING:
        T, rho = np.meshgrid(np.geomspace(40, 25000, 14000), np.geomspace(1e-8, 300, 12), indexing="ij")
        states = tg.gas(name).state(T=T, rho=rho, errors="nan")
        solved = ~np.isnan(states.T)
        assert solved[T > 310].all()
        for values in (states.mu, states.k, states.k_frozen, states.electrical_conductivity):
            assert np.all((values[solved] > 0) & np.isfinite(values[solved]))
        for values in (states.mu, states.k, states.k_frozen):
            assert np.nanmax(np.abs(np.diff(np.log(values), 2, axis=0))) < 1e-3


# Mutation++ at 1 atm: mu, the frozen k, the reactions' k and the electrical conductivity.
@pytest.mark.parametrize(
    ("name", "T", "expected", "tolerances"),
    [
        ("Air:real", 10000, (0.00024518, 1.0402, 0.40563, 2847.6), (0.03, 0.05, 0.05, 0.04)),
        ("N2", 14000, (9.0562e-05, 1.5016, 1.5249, 7309.8), (0.03, 0.05, 0.05, 0.04)),
        (
            "CO2:real",
            10000,
            (0.0002322, 0.9769, 0.72523, 3680.4),
            (0.03, 0.15, 0.08, 0.04),
        ),
    ],
)
def test_hot_transport_is_mutations(name, T, expected, tolerances):
    state, (mu, frozen, carried, sigma) = tg.gas(name).state(T=T, p=101325), expected
    errors = (
        np.array(
            [
                state.mu / mu,
                state.k_frozen / frozen,
                state.k / (frozen + carried),
                state.electrical_conductivity / sigma,
            ]
        )
        - 1
    )
    assert np.all(np.abs(errors) < tolerances)


# Mutation++ at 1 atm, where the molecules' internal energy carries a third of the frozen conductivity.
@pytest.mark.parametrize(
    ("name", "expected", "tolerance"),
    [
        ("Air:real", (9.4495e-05, 0.17684, 0.29295), 0.02),
        ("N2", (8.3575e-05, 0.15994, 0.00028578), 0.02),
        ("CO2:real", (8.9559e-05, 0.172, 0.89566), 0.05),
    ],
)
def test_transport_at_3000_k_is_mutations(name, expected, tolerance):
    state = tg.gas(name).state(T=3000, p=101325)
    assert_close((state.mu, state.k_frozen, state.k - state.k_frozen), expected, tolerance)


def test_co2_near_its_critical_point_is_coolprops():
    """Only here do Span and Wagner's non-analytic terms count."""
    T, rho = (x.ravel() for x in np.meshgrid([305.5, 306, 310, 320], [300, 350, 420, 467, 520, 600]))
    states = tg.gas("CO2:real").state(T=T, rho=rho)
    keys = ["P", "d(P)/d(T)|Dmass", "d(P)/d(Dmass)|T", "O", "C", "A"]
    ours = [states.p, states.dp_dT, states.dp_drho, states.cv, states.cp, states.a]
    assert_close(ours, PropsSI(keys, "T", T, "Dmass", rho, "CO2").T, 1e-3)


def test_the_reports_co2_names_the_model_that_has_transport():
    with pytest.raises(tg.MissingPropertyError, match="CO2:real"):
        _ = tg.gas("CO2:report").state(T=3000, p=1e5).mu
    with pytest.warns(tg.RangeWarning, match="near its critical point"):
        _ = tg.gas("CO2:real").state(T=308, rho=460).k


def test_a_frozen_state_keeps_its_composition():
    hot = tg.gas("Air:real").state(T=6000, p=1e6)
    frozen = hot.frozen()
    assert_close(
        (frozen.p, frozen.h, frozen.s, frozen.a, frozen.mu, frozen.k),
        (hot.p, hot.h, hot.s, hot.a_frozen, hot.mu, hot.k_frozen),
        1e-9,
    )
    stream = flow.expand(frozen, mach=6)
    assert_close(stream.state.mass_fractions["O"], hot.mass_fractions["O"], 1e-9)
    assert_close(sum(hot.mass_fractions.values()), 1, 1e-12)
    behind = flow.normal_shock(stream, into=hot.gas)
    assert behind.state.gas is hot.gas
    assert_close((behind.total_enthalpy, behind.mass_flux), (hot.h, stream.mass_flux), 1e-9)
    for other, reason in (("N2", "elements differ"), ("CF4", "not known")):
        with pytest.raises(tg.InputError, match=reason):
            flow.normal_shock(stream, into=tg.gas(other))


def saha(T, p):
    """h and cp of argon, from a few levels of each ion, to five times ionized."""
    volts = (15.7596, 27.6297, 40.735, 59.58, 74.84)
    levels = [
        {0: 1},
        {0: 4, 1432: 2},
        {0: 5, 1112: 3, 1570: 1, 14010: 5, 33266: 1},
        {0: 4, 21150: 10, 34970: 6},
        {0: 1, 765: 3, 2029: 5, 16299: 5},
        {0: 2, 2207: 4},
    ]

    def enthalpy(T):
        x = [1.4388 * np.array(list(own)) / T for own in levels]
        weights = [np.array(list(own.values())) * np.exp(-e) for own, e in zip(levels, x, strict=True)]
        energy = np.cumsum([0, *volts]) * 11604.5 / T
        log_shares = np.log([w.sum() for w in weights]) - energy
        charges = np.arange(6)

        def shares(electrons):
            logs = log_shares + charges * np.log(
                2 * 2.4147e21 * T**1.5 * 1.380649e-23 * T / (p * electrons / (1 + electrons))
            )
            return np.exp(logs - logs.max()) / np.exp(logs - logs.max()).sum()

        z = brentq(lambda z: shares(z) @ charges - z, 1e-6, 5)
        excited = [w @ e / w.sum() for w, e in zip(weights, x, strict=True)]
        return 8.314463 / 0.039948 * T * (2.5 * (1 + z) + shares(z) @ (energy + excited))

    return enthalpy(T), (enthalpy(T + 1) - enthalpy(T - 1)) / 2


def test_argon_has_its_triple_ions_and_warns_where_it_lacks_the_next():
    argon = tg.gas("Ar")
    state = argon.state(T=25000, p=100)
    assert_close((state.h, state.cp), saha(25000, 100), 0.015)
    T, p = (x.ravel() for x in np.meshgrid(np.linspace(12000, 25000, 27), np.geomspace(1e-5, 1e3, 17)))
    states = trial(argon, T=T, p=p)
    errors = np.abs(
        [states.h, states.cp] / np.transpose([saha(*own) for own in zip(T, p, strict=True)]) - 1
    ).max(0)
    warned = states._row[-1] > 0
    assert (errors > 0.05).sum() > 50 and warned[errors > 0.05].all() and not warned[errors < 0.01].any()
    with pytest.warns(tg.RangeWarning, match="lacks the next ions"):
        argon.state(T=25000, p=0.1)
    with pytest.warns(tg.RangeWarning, match="lacks the next ions.*CO2:real"):
        tg.gas("CO2:report").state(T=24000, p=30)


@pytest.mark.parametrize("name", ["N2", "Air:real", "Ar", "CO2:real", "He"])
def test_transport_warns_beyond_its_data(name):
    T, p = (x.ravel() for x in np.meshgrid([400, 600, 1000], np.geomspace(1e8, 8e8, 15)))
    states = trial(tg.gas(name), T=T, p=p)
    *ours, _, status = states._transport_row()
    errors = np.abs(ours / PropsSI(["V", "L"], "T", T, "Dmass", states.rho, THEIRS[name]).T - 1).max(0)
    assert (status > 0).sum() > 15 < (status == 0).sum() and errors[status == 0].max() < 0.15
    with pytest.warns(tg.RangeWarning, match="beyond the data"):
        _ = tg.gas(name).state(T=600, p=6e8).mu


@pytest.mark.parametrize(("name", "T", "p"), [("C2F6:real", 1100, 1e5), ("SF6", 1021, 100), ("SF6", 960, 3)])
def test_a_gas_warns_where_it_decomposes(name, T, p):
    with pytest.warns(tg.RangeWarning, match="starts to decompose"):
        tg.gas(name).state(T=T, p=p)
    assert tg.gas(name).state(T=T - 110, p=p).rho > 0 < tg.gas("CF4:real").state(T=1100, p=p).rho


def test_every_pair_solves_just_above_the_critical_point():
    gas = tg.gas("CO2:real")
    states = gas.state(T=304.1282 + np.array([[1e-5], [1e-4], [1e-3]]), rho=np.linspace(400, 540, 57))
    for pair in ("p h", "p s", "h s", "rho u"):
        assert_close(gas.state(**{key: getattr(states, key) for key in pair.split()}).rho, states.rho, 1e-5)


def test_light_gases_reach_their_highest_pressures():
    for gas, theirs, p in ((CP.gas("Hydrogen"), "Hydrogen", 6e8), (tg.gas("He"), "Helium", 9e8)):
        assert_close(gas.state(T=300, p=p).rho, PropsSI("D", "T", 300, "P", p, theirs), 1e-8)
