"""Finite rates, against an independent program, peers, measurements, limits and conservation."""

import csv
import functools
import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
from tunnelgas import flow, forms
from tunnelgas._data import load, rates
from tunnelgas._gases import building
from tunnelgas._models.kinetics import mechanism_of
from tunnelgas.flow._profile import lagging_gas

pytestmark = out_of_range
AIR, CONE = tg.gas("Air:real"), flow.Nozzle.conical(0.03, np.radians(7), 100)
with (Path(__file__).parent / "relaxing-flows.csv").open() as file:
    CASES = list(csv.DictReader(line for line in file if line[0] != "#"))


@functools.cache
def ideal_data(species):
    names = species.split()
    cold = {"N2": 0.79, "O2": 0.21} if "NO" in names else {names[0]: 1.0}
    data = building.reacting("test", cold, ())
    return replace(
        data, thermo=replace(data.thermo, species=tuple(s for s in data.thermo.species if s.name in names))
    )


@functools.cache
def ideal(species):
    return tg.gas(ideal_data(species))


def with_reactions(*reactions):
    return tg.gas(replace(ideal_data("N2 O2 NO N O"), kinetics=replace(rates.AIR, reactions=reactions)))


@pytest.mark.parametrize(
    "case", CASES, ids=lambda case: "-".join(map(case.get, ("kind", "vibration", "T", "where")))
)
def test_the_independent_program(case):
    state, where = ideal(case["species"]).state(T=float(case["T"]), p=float(case["p"])), float(case["where"])
    setting = case["setting"].split()
    if case["kind"] == "nozzle":
        nozzle = flow.Nozzle.conical(float(setting[1]), np.radians(float(setting[3])), where)
        run = flow.relaxing_expansion(state, nozzle, vibration=case["vibration"])
        assert_close(run.stream(0).mass_flux, float(case["flux"]), 2e-5)
    else:
        run = flow.relaxing_shock(flow.Stream(state, float(setting[0])), [where], vibration=case["vibration"])
    assert_close(
        (run.T[-1], run.p[-1], run.velocity[-1]),
        [float(case[key]) for key in ("T_out", "p_out", "u_out")],
        1e-4,
    )
    for name, Tv in zip(case["species"].split(), case["Tv_out"].split(), strict=False):
        assert_close(run.Tv[name][-1], float(Tv), 1e-4)
    # An early trace of atoms goes as Tv to the fifth power or so, and its error likewise.
    for name, fraction in (pair.split(":") for pair in case["fractions"].split()):
        assert_close(run.mass_fractions[name][-1], float(fraction), 4e-4, 1e-11)


@pytest.mark.parametrize("name", ["N2", "Air:real", "CO2:report", "CO2:real"])
def test_the_jump_is_a_rigid_rotors_whichever_way_the_vibration_is_held(name):
    """By Rankine and Hugoniot's relations, with cv = 2.5 R for the molecules and 1.5 R for argon."""
    state = tg.gas(name).state(T=300, p=10)
    atoms = state.mole_fractions.get("Ar", 0)
    gamma, velocity = 1 + 1 / (2.5 - atoms), 5000
    square = velocity**2 * state.rho / (gamma * state.p)
    T = 300 * (2 * gamma * square - gamma + 1) * ((gamma - 1) * square + 2) / ((gamma + 1) ** 2 * square)
    stream = flow.Stream(state, velocity)
    jumps = [flow.relaxing_shock(stream, 0, vibration=vibration).T for vibration in ("shared", "separate")]
    frozen = flow.normal_shock(flow.Stream(state.frozen(vibration=True), velocity))
    assert_close([*jumps, frozen.state.T], T, 2e-5)


def test_oxygen_may_enter_a_shock_with_its_vibration_held():
    data = building.reacting("test", {"O2": 0.2, "Ar": 0.8}, ())
    state = tg.gas(replace(data, kinetics=replace(rates.AIR, reactions=()))).state(T=900, p=100)
    held = state.frozen(vibration=True).gas.state(T=400, p=100)
    run = flow.relaxing_shock(flow.Stream(held, 2000), 0)
    assert_close(run.Tv["O2"], 900, 1e-4)


@pytest.mark.parametrize("name", ["N2", "CO2:report"])
def test_the_entropy_of_held_vibration_is_the_integral_of_its_energy_over_tv(name):
    """At one T, density and composition, ds = du/Tv."""
    gas, Tv = tg.gas(name), np.geomspace(300, 24000, 400)
    species, molecule = mechanism_of(gas._model).species, name.partition(":")[0]
    amounts = np.tile([float(member == molecule) for member in species], (len(Tv), 1))
    states = lagging_gas(gas, amounts, {molecule: Tv}, np.full(len(Tv), 5000.0)).state(T=5000, rho=1e-3)
    gained = np.cumsum(np.diff(states.u) / np.sqrt(Tv[1:] * Tv[:-1]))
    assert_close(states.s[1:] - states.s[0], gained, 1e-4)


@pytest.mark.parametrize("velocity", [1800, 3000, 7000])
def test_millikan_and_whites_time_with_parks_limit(velocity):
    """No table has O2 in argon. The slow shocks try the formula, and the fast one the limit."""
    data = building.reacting("test", {"O2": 1e-6, "Ar": 1 - 1e-6}, ())
    stream = flow.Stream(
        tg.gas(replace(data, kinetics=replace(rates.AIR, reactions=()))).state(T=600, p=10), velocity
    )
    jump, theta, boltzmann = flow.relaxing_shock(stream, 0), 2272.8, 1.380649e-23
    mu = 31.9988 * 39.948 / (31.9988 + 39.948)
    exponent = 1.16e-3 * mu**0.5 * theta ** (4 / 3) * (jump.T ** (-1 / 3) - 0.015 * mu**0.25) - 18.42
    speed = np.sqrt(8 * 8314.4626 * jump.T / (np.pi * mu))
    collisions = jump.p / (boltzmann * jump.T) * 3e-21 * (50000 / jump.T) ** 2 * speed
    time = np.exp(exponent) * 101325 / jump.p + 1 / collisions

    def energy(T):
        return theta / np.expm1(theta / T)

    # So near the jump, Tv has hardly moved, and O2's lagging energy has the slope cp - 3.5 R.
    ahead = tg.gas("O2").state(T=600, p=1)
    slope = (energy(jump.T) - energy(600)) / (time * jump.velocity * (ahead.cp / ahead.gas.R - 3.5))
    assert_close(flow.relaxing_shock(stream, 0.2 / slope).Tv["O2"] - 600, 0.2, 1e-3)


def test_mutationpp_behind_a_shock():
    """On Park's rates of 2001."""
    n2, _, o2, no = rates.AIR.reactions[:4]
    exchanges = (
        forms.Reaction("NO + O <=> O2 + N", 8.4e12, 0, 19400),
        forms.Reaction("N2 + O <=> NO + N", 5.7e12, 0.42, 42938),
    )
    stream = flow.Stream(
        with_reactions(n2, replace(o2, Ta=59360), no, *exchanges).state(T=300, p=133.3), 4270
    )
    x = [3e-4, 1e-3, 3e-3, 1e-2]
    assert_close(
        flow.relaxing_shock(stream, [*x, 0.1], vibration="equilibrium").T,
        [6749, 6056.7, 5367, 4909, 4485.2],
        5e-4,
    )
    run = flow.relaxing_shock(stream, x)
    assert_close(
        [run.T, run.Tv["N2"]], [[8637.4, 7775.9, 5719.9, 4951.5], [2860.5, 4965.6, 5947.1, 4986.9]], 0.06
    )


def guptas_reactions():
    """Gupta, Yos, Thompson and Lee, NASA RP-1232: each direction has a fit of its own."""
    for left, right, forward, backward, efficiencies in (
        ("O2 + M", "O + O + M", (3.61e18, -1, 59400), (3.01e15, -0.5, 0), {"O2": 9, "N2": 2, "O": 25}),
        ("N2 + M", "N + N + M", (1.92e17, -0.5, 113100), (1.09e16, -0.5, 0), {"N2": 2.5, "N": 0}),
        ("N2 + N", "N + N + N", (4.15e22, -1.5, 113100), (2.32e21, -1.5, 0), {}),
        ("NO + M", "N + O + M", (3.97e20, -1.5, 75600), (1.01e20, -1.5, 0), {"O": 20, "N": 20, "NO": 20}),
        ("NO + O", "O2 + N", (3.18e9, 1, 19700), (9.63e11, 0.5, 3600), {}),
        ("N2 + O", "NO + N", (6.75e13, 0, 37500), (1.5e13, 0, 0), {}),
    ):
        yield forms.Reaction(f"{left} => {right}", *forward, efficiencies)
        yield forms.Reaction(f"{right} => {left}", *backward, efficiencies)


def test_gdtks_nenzf1d_in_t4s_mach_8_nozzle():
    x = [0, 0.005007, 0.01038, 0.01998, 0.05084, 0.10097, 0.20272, 0.40123, 0.60631, 0.80419, 1.110]
    d = [0.0164, 0.01676, 0.0184, 0.0233, 0.04332, 0.07457, 0.12397, 0.18691, 0.22705, 0.25263, 0.27006]
    reservoir = with_reactions(*guptas_reactions()).state(T=3832, p=45.8e6)
    with pytest.warns(tg.RangeWarning, match="no converging part"):
        run = flow.relaxing_expansion(reservoir, flow.Nozzle(x, d), vibration="equilibrium").at(
            np.linspace(0.8, 1.1, 99)
        )
    end = run.at(np.interp(-334435, -run.rho * run.velocity**2, run.x))
    assert_close((end.T, end.p, end.velocity), [432.096, 4697.85, 2978.98], 2e-3)
    assert_close(end.mass_fractions["NO"], 0.068366, 0.1)


def test_gdtks_poshax():
    data = replace(
        ideal_data("N2 O2 NO N O"), kinetics=replace(rates.AIR, reactions=tuple(guptas_reactions()))
    )
    moles = np.array([0.78 / 28.0134, 0.22 / 31.9988])
    thermo = replace(data.thermo, cold_gas=dict(zip(("N2", "O2"), moles / moles.sum(), strict=True)))
    gas = tg.gas(replace(data, thermo=thermo, molar_mass=1e-3 / moles.sum(), R=0))
    run = flow.relaxing_shock(
        flow.Stream(gas.state(T=300, p=133.3), 4273.6), [0, 1e-3, 1e-2, 0.1, 1], vibration="equilibrium"
    )
    assert_close(run.T, [7223.99, 6501.8, 5293.7, 4683.4, 4549.65], 3e-3)


def test_sharmas_and_cutlers_measurements():
    nozzle = flow.Nozzle.conical(0.0254, np.arctan(0.5), 6)
    run = flow.relaxing_expansion(tg.gas("N2").state(T=5727, p=10.64e6), nozzle).at(
        [0.0135, 0.0233, 0.0335, 0.0431, 0.0533]
    )
    assert_close(run.Tv["N2"] / 5727, [0.776, 0.649, 0.631, 0.615, 0.614], 0, 0.04)
    run = flow.relaxing_expansion(AIR.state(T=1200, p=3e5), flow.Nozzle.conical(0.017, np.radians(7), 1.69))
    assert_close((run.Tv["N2"][-1], run.Tv["O2"][-1]), [1200, 1000], 0, 60)


@pytest.mark.parametrize(
    ("name", "T0", "p0"),
    [
        ("Air:real", 5300, 37.5e6),
        ("N2", 1800, 138e6),
        ("CO2:report", 4000, 3e6),
        ("Mars", 3000, 3e7),
        ("C2F6:real", 589, 15e6),
        ("R12:report", 450, 1e5),
    ],
)
def test_fast_and_zero_rates_and_conservation(name, T0, p0):
    reservoir = tg.gas(name).state(T=T0, p=p0)
    nozzle = flow.Nozzle.conical(0.03, np.radians(7), 5 if name in ("C2F6:real", "R12:report") else 20)
    for factor, vibration, start in (
        (1e9, "separate", reservoir),
        (0, "equilibrium", reservoir.frozen()),
        (0, "shared", reservoir.frozen(True)),
    ):
        end, limit = (
            flow.relaxing_expansion(reservoir, nozzle, rate_factor=factor, vibration=vibration).stream(),
            flow.expand(start, area_ratio=nozzle.area_ratio),
        )
        assert_close(
            (end.state.T, end.state.p, end.velocity), (limit.state.T, limit.state.p, limit.velocity), 1e-4
        )
    run = flow.relaxing_expansion(reservoir, nozzle)
    streams = run.stream(run.x)
    assert_close(streams.total_enthalpy, reservoir.h, 0, 1e-5 * run.velocity[-1] ** 2)
    assert_close(
        streams.mass_flux * nozzle.diameter**2, streams.mass_flux[-1] * nozzle.diameter[-1] ** 2, 1e-4
    )
    assert np.all(np.diff(streams.state.s) > -1e-5 * reservoir.gas.R)
    assert_close(
        streams.state.gas.molar_mass
        * sum(y / reservoir.gas._model.molar_masses()[k] for k, y in run.mass_fractions.items()),
        1,
        1e-4,
    )


def test_elements_and_charge_are_kept_and_a_long_shock_ends_in_equilibrium():
    stream = flow.Stream(tg.gas("Mars").state(T=200, p=500), 5000)
    run, masses = flow.relaxing_shock(stream, np.geomspace(1e-6, 1, 30)), tg.gas("Mars")._model.molar_masses()
    for element in "CONE":
        atoms = sum(
            y / masses[name] * load("species")["species"][name].atoms.get(element, 0)
            for name, y in run.mass_fractions.items()
        )
        assert_close(atoms, tg.gas("Mars")._model.elements().get(element, 0), 1e-8, 1e-9)
    assert_close(run.T[-1], flow.normal_shock(stream).state.T, 2e-4)


def test_a_heavy_gas_relaxes_in_its_reports_time():
    """Behind a weak enough shock the lag decays as exp(-x cp/(cp_frozen u tau)), to within the change in
    M^2."""
    stream = flow.Stream(tg.gas("C2F6:report").state(T=300, p=100), mach=3)
    run = flow.relaxing_shock(stream, [0, 1e-7, 1])
    jump = flow.normal_shock(flow.Stream(stream.state.frozen(vibration=True), stream.velocity))
    free, held = (gas.state(T=jump.state.T, p=jump.state.p) for gas in (stream.state.gas, jump.state.gas))
    slope = (
        (free.h - held.h) / (flow.relaxation_time(free) * jump.velocity) / (stream.state.cv - 3 * free.gas.R)
    )
    assert_close((run.Tv["C2F6"][1] - 300) / 1e-7, slope, 5e-3)
    assert_close(run.T[[0, -1]], (jump.state.T, flow.normal_shock(stream).state.T), 1e-6)


def test_canteras_own_rates_give_the_same_nozzle_as_ours():
    phase = ct.Solution("entry-kinetics.yaml", "air-neutral")
    phase.X = "N2:0.79,O2:0.21"
    gas = pickle.loads(pickle.dumps(tct.gas(phase, equilibrium=True)))
    run = flow.relaxing_expansion(gas.state(T=6000, p=2e7), CONE)
    assert_close((run.T[-1], run.mass_fractions["O"][-1]), (1560, 0.029341), 1e-4)
    assert_close(
        flow.pitot_pressure(run.stream(), into=gas), 0.97 * run.rho[-1] * run.velocity[-1] ** 2, 0.02
    )
    with pytest.raises(tg.InputError, match="one temperature"):
        flow.relaxing_expansion(gas.state(T=6000, p=2e7), CONE, vibration="shared")


def test_a_detonations_reaction_zone():
    phase = ct.Solution("h2o2.yaml")
    phase.X = "H2:2,O2:1,AR:7"
    gas = tct.gas(phase, equilibrium=True)
    fresh = gas.unburnt.state(T=298, p=6670)
    stream = flow.Stream(fresh, 1.1 * flow.detonation(fresh, into=gas).shock_speed)
    run = flow.relaxing_shock(stream, np.r_[np.linspace(0, 2e-3, 2000), 10])
    assert_close(run.T[-1], flow.normal_shock(stream, into=gas).state.T, 1e-4)
    phase.TP = run.T[0], run.p[0]
    reactor = ct.IdealGasConstPressureReactor(phase, clone=False)
    network = ct.ReactorNet([reactor])
    while run.T[0] + 20 > reactor.T:
        network.advance(network.time + 2e-9)
    assert_close(run.x[np.argmax(run.T[0] + 20 < run.T)], network.time * run.velocity[0], 0.03)
    with pytest.raises(tg.InputError, match="frozen sound speed"):
        flow.relaxing_shock(flow.Stream(fresh, 0.8 * stream.velocity), 10)


def test_the_exit_stream_feeds_the_other_functions_and_pickles():
    run = flow.relaxing_expansion(
        AIR.state(T=9000, p=35e6), flow.Nozzle.conical(0.022, np.radians(6.5), 1600)
    )
    stream = run.stream()
    assert 900 < stream.state.T < 1100 < run.Tv["N2"][-1]
    assert_close(flow.pitot_pressure(stream, into=AIR), 0.96 * stream.state.rho * stream.velocity**2, 0.01)
    assert flow.stagnation_heating(stream, 0.02, 300, into=AIR) > 1e7
    behind = flow.relaxing_shock(stream, [0, 1])
    assert min(run.Tv["O2"][-1], run.Tv["NO"][-1]) < behind.Tv["N2"][0] < run.Tv["N2"][-1]
    assert_close(behind.T, [flow.normal_shock(stream, into=gas).state.T for gas in (None, AIR)], 1e-4)
    assert pickle.loads(pickle.dumps(run)).to_dict()["Tv_N2"].tolist() == run.Tv["N2"].tolist()
    assert (
        pickle.loads(pickle.dumps(stream)).state.gas.state(T=500, p=100).h
        == stream.state.gas.state(T=500, p=100).h
    )
    with ThreadPoolExecutor(3) as pool:
        assert len(set(pool.map(lambda _: flow.relaxing_shock(stream, 0.01).T, range(9)))) == 1


def test_seeded_nozzles_and_shocks_converge_or_say_why():
    random, faults = np.random.default_rng(23), []
    for i in range(400):
        name = random.choice(
            ["Air:real", "N2", "CO2:real", "Mars", "Venus", "CO2:report", "C2F6", "R12:real"]
        )
        gas, vibration = tg.gas(name), random.choice(["separate", "shared", "equilibrium"])
        T, p, size, ratio, mach = np.exp(
            random.uniform(*np.log([[700, 1e4, 2e-3, 1.1, 1.3], [12000, 1e8, 0.1, 3000, 30]]))
        )
        try:
            if i % 2:
                reservoir = gas.state(T=T if gas.reacts else 450 + T / 50, p=p if gas.reacts else p / 10)
                run = flow.relaxing_expansion(
                    reservoir,
                    flow.Nozzle.conical(size, random.uniform(0.05, 0.4), ratio),
                    vibration=vibration,
                )
            else:
                stream = flow.Stream(
                    gas.state(T=random.uniform(230, 400), p=p / 1e4),
                    mach=mach if gas.reacts else 1 + mach / 10,
                )
                run = flow.relaxing_shock(stream, [0, size * 10], vibration=vibration)
            assert np.isfinite(list(run.to_dict().values())).all()
        except tg.InputError as error:
            faults.append(str(error))
    assert len(faults) < 20
    assert all("no gas state" in fault for fault in faults), faults


@pytest.mark.parametrize(
    ("x", "diameter", "message"),
    [
        ([0, 2, 1], [2, 1, 2], r"out of order at point 3 \(x = 1 m"),
        ([0, 1, 2], [3, 2, 1], r"no throat.*point 3"),
        ([0, 1, 2, 3, 4], [3, 1, 3, 2, 3], r"two throats: point 2 .* and point 4"),
        ([0, 1, 2, 3, 4], [3, 2, 3, 1, 3], r"two throats: point 4 .* and point 2"),
        ([0, 1, 2], [2, 0, 2], "point 2 .* above 0"),
        ([0, 1], [1], "one length"),
    ],
)
def test_bad_contours(x, diameter, message):
    with pytest.raises(tg.InputError, match=message):
        flow.Nozzle(x, diameter)


@pytest.mark.parametrize(
    ("x", "diameter"),
    [
        ([-0.05, 0, 1], [0.1, 0.02, 0.3]),
        ([-0.05, 0, 0.02, 1], [0.03, 0.02, 0.02, 0.3]),
        ([0, 1], [0.02, 0.3]),
    ],
)
def test_a_few_points_make_straight_cones(x, diameter):
    reservoir, fine = AIR.state(T=5000, p=2e7), np.union1d(x, np.linspace(x[0], 1, 3000))
    coarse, smooth = (
        flow.relaxing_expansion(reservoir, flow.Nozzle(own, np.interp(own, x, diameter))) for own in (x, fine)
    )
    assert_close(coarse.at([0.5, 1]).T, smooth.at([0.5, 1]).T, 3e-4)


def test_gases_without_rates_and_the_doubts_that_warn():
    for name in ("Ar", "Air:report", "He", "CF4"):
        with pytest.raises(tg.InputError, match=r"has no rates.*Air:real, N2"):
            flow.relaxing_expansion(tg.gas(name).state(T=800, p=1e5), CONE)
    stream = flow.expand(tg.gas("CF4:real").state(T=811, p=17e6), mach=6)
    run = flow.relaxing_shock(stream, [0, 0.01], relaxation_time=8e-7)
    assert_close(run.rho / stream.state.rho, [5.9, 12.5], 0.02)
    with pytest.warns(tg.RangeWarning, match="electrons, which have no temperature"):
        flow.relaxing_shock(flow.Stream(AIR.state(T=250, p=10), 11000), 0.1)
    with pytest.raises(tg.InputError, match="keep each element"):
        with_reactions(forms.Reaction("N2 + M <=> N + M", 1, 0, 0))


def test_a_dense_heavy_gas_only_cools_along_its_inlet():
    run = flow.relaxing_expansion(
        tg.gas("C2F6:report").state(T=511.2, p=2.6e6), flow.Nozzle.conical(0.0254, 0.2, 1300)
    )
    assert np.all(np.diff([511.2, *run.T]) < 0)
