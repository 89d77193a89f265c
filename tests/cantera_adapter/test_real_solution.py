"""A Cantera Solution with the properties of a Gas."""

import inspect
import pickle
import re
import warnings

import cantera as ct
import numpy as np
import pytest
from support import assert_close, make_gas, out_of_range, run_python

import tunnelgas as tg
import tunnelgas_cantera as tct


@pytest.fixture
def reservoir():
    solution = tct.RealSolution("CF4:real")
    solution.TP = 800, 17e6
    return solution


def test_the_cf4_tunnels_reservoir(reservoir):
    assert isinstance(reservoir, ct.Solution)
    assert_close(reservoir.density, 201.478, 3e-6)
    reservoir.SV = None, 2 * reservoir.v
    assert_close(reservoir.TP, (737.05, 7.37455e6), 1e-5)


@out_of_range
@pytest.mark.parametrize("basis", ["mass", "molar"])
@pytest.mark.parametrize(
    ("name", "T", "p"),
    [("CF4:real", 800, 17e6), ("Air:real", 7000, 1e5), ("R12 + Air", 400, 1e5), ("CoolProp R134a", 400, 2e6)],
)
def test_every_setter_returns_to_the_state(name, T, p, basis):
    solution = tct.RealSolution(make_gas(name))
    solution.basis = basis
    for pair in ("TD", "TP", "HP", "UV", "SP", "SV", "DP"):
        for setter in (pair, pair + "X", pair + "Y"):
            solution.TP = T, p
            values = getattr(solution, setter)
            solution.TP = 0.9 * T, 0.5 * p
            setattr(solution, setter, values)
            assert_close(solution.TP, (T, p), 1e-8)


def test_no_attribute_gives_a_number_of_the_placeholder(reservoir):
    gas = tg.gas("CF4:real")
    state, W = gas.state(T=800, p=17e6), 1e3 * gas.molar_mass
    g = state.h - 800 * state.s
    step = gas.state(T=[800, 800, 799.99, 800.01], p=[17e6 - 100, 17e6 + 100, 17e6, 17e6]).rho
    by_letter = {"T": 800, "P": 17e6, "D": state.rho, "V": 1 / state.rho, "X": 1, "Y": 1}
    by_letter |= {"H": state.h, "U": state.u, "S": state.s}
    expected = {
        **dict.fromkeys(("T", "Te"), 800),
        **dict.fromkeys(("density", "density_mass"), state.rho),
        **dict.fromkeys(("v", "volume_mass"), 1 / state.rho),
        **dict.fromkeys(("density_mole", "concentrations"), state.rho / W),
        **dict.fromkeys(("volume_mole", "partial_molar_volumes"), W / state.rho),
        **dict.fromkeys(("mean_molecular_weight", "molecular_weights"), W),
        "state": (800, state.rho, 1),
        "sound_speed": state.a,
        "viscosity": state.mu,
        "thermal_conductivity": state.k,
        "isothermal_compressibility": np.log(step[1] / step[0]) / 200,
        "thermal_expansion_coeff": np.log(step[2] / step[3]) / 0.02,
        "min_temp": gas.T_range[0],
        "max_temp": gas.T_range[1],
        "critical_temperature": 227.51,
        "critical_pressure": 3.75e6,
        "partial_molar_enthalpies": W * state.h,
        "partial_molar_int_energies": W * state.u,
        "partial_molar_entropies": W * state.s,
        "partial_molar_cp": W * state.cp,
        "chemical_potentials": W * g,
        "charges": 0,
    }
    specific = {"h": "enthalpy", "u": "int_energy", "s": "entropy", "g": "gibbs", "cp": "cp", "cv": "cv"}
    for short, stem in specific.items():
        value = g if short == "g" else getattr(state, short)
        expected |= {short: value, f"{stem}_mass": value, f"{stem}_mole": W * value}
    checked = 0
    for name in (name for name in dir(ct.Solution) if not name.startswith("_")):
        try:
            value = getattr(reservoir, name)
            if inspect.isroutine(value):
                with warnings.catch_warnings(action="ignore"):
                    value = value()
        except (tg.MissingPropertyError, tg.InputError, TypeError):  # the last: a method needs arguments
            continue
        if set(name) <= by_letter.keys():
            assert_close(np.hstack([value] if len(name) == 1 else value), [by_letter[c] for c in name], 1e-9)
        elif isinstance(value, float | np.ndarray):
            assert_close(value, expected[name], 5e-3 if name.startswith("critical") else 1e-6)
        else:
            continue
        checked += 1
    assert checked > 60


def test_a_state_that_is_no_gas_is_refused_and_leaves_the_state(reservoir):
    for setter, values in (("TP", (150, 1e7)), ("TP", (-1, 1e5)), ("TD", (300, float("nan")))):
        with pytest.raises(tg.InputError):
            setattr(reservoir, setter, values)
    for setter in ("TQ", "PQ"):
        with pytest.raises(tg.MissingPropertyError):
            setattr(reservoir, setter, (200, 0.5))
    with pytest.raises(AttributeError):
        reservoir.Tp = 300, 1e5
    assert_close(reservoir.TP, (800, 17e6), 1e-12)
    with pytest.raises(tg.InputError, match="not a file"):
        tct.RealSolution("cf4.yaml")


def test_arrays_quantities_and_pickles(reservoir, tmp_path):
    T = np.linspace(400, 800, 5)
    ours, states = tg.gas("CF4:real").state(T=T, p=1e7), ct.SolutionArray(reservoir, 5)
    states.TP = T, 1e7
    assert_close((states.density, states.cp, states.viscosity), (ours.rho, ours.cp, ours.mu), 1e-10)
    assert_close(states[1:3].P, 1e7, 1e-10)
    assert_close(states.to_pandas(cols=["T", "P", "h"])["h"], ours.h, 1e-10)
    states.save(tmp_path / "states.csv")
    assert_close(np.genfromtxt(tmp_path / "states.csv", delimiter=",", names=True)["D"], ours.rho, 1e-7)

    reservoir.TP = 800, 17e6
    hot = ct.Quantity(reservoir, mass=1, constant="HP")
    reservoir.TP = 400, 17e6
    mixed = hot + ct.Quantity(reservoir, mass=3, constant="HP")
    h = tg.gas("CF4:real").state(T=[800, 400], p=17e6).h @ [0.25, 0.75]
    assert_close(mixed.T, tg.gas("CF4:real").state(h=h, p=17e6).T, 1e-8)

    reservoir.TP = 800, 17e6
    assert_close(pickle.loads(pickle.dumps(reservoir)).density, 201.478, 3e-6)


REACTORS = [name for name in dir(ct) if re.search("(Reactor|Reservoir)$", name)]


@pytest.mark.parametrize("clone", [True, False])
@pytest.mark.parametrize("kind", REACTORS)
def test_a_reactor_refuses_it(reservoir, kind, clone):
    with pytest.raises(tg.MissingPropertyError, match=f"RealSolution cannot be used in Cantera's {kind}"):
        getattr(ct, kind)(reservoir, clone=clone)


def test_flames_and_mixtures_refuse_it(reservoir):
    for make in (ct.FreeFlame, ct.ImpingingJet, ct.FreeFlow, lambda gas: ct.Mixture([(gas, 1.0)])):
        with pytest.raises(tg.MissingPropertyError, match="RealSolution cannot be used"):
            make(reservoir)


@pytest.mark.parametrize("energy", ["on", "off"])
@pytest.mark.parametrize("kind", ["Reservoir", "Reactor", "ConstPressureReactor"])
def test_a_class_that_was_imported_before_ours_gives_no_flow_in_silence(reservoir, kind, energy):
    with pytest.raises(ct.CanteraError):
        upstream = getattr(ct.reactor, kind)(reservoir, clone=False)
        vessel = ct.Reactor(ct.Solution("cf4.yaml"), energy=energy, clone=True)
        ct.Valve(upstream, vessel, K=1e-6)
        ct.ReactorNet([vessel]).advance(1e-3)


def test_other_phases_reactors_are_as_they_were():
    class Heated(ct.ExtensibleIdealGasReactor):
        def after_eval(self, t, left, right):
            right[2] += left[2] * 10

    heated, theirs = (
        Heated(ct.Solution("cf4.yaml"), clone=True),
        ct.reactor.Reactor(ct.Solution("cf4.yaml"), clone=True),
    )
    ct.ReactorNet([heated]).advance(2.0)
    assert_close(heated.T, 320, 1e-6)
    assert isinstance(heated, ct.Reactor) and isinstance(theirs, ct.ReactorBase)
    assert not isinstance(theirs, Heated) and not isinstance(heated, ct.Reservoir)


def test_a_quantity_reports_the_real_state(reservoir):
    quantity = ct.Quantity(reservoir, mass=2)
    reservoir.TP = 300, 1e5
    assert re.search(r"pressure\s+1.7e\+07 Pa", quantity.report())
    with pytest.raises(tg.MissingPropertyError):
        quantity.write_yaml()
    assert "1.0133e+05" in ct.Quantity(ct.Solution("cf4.yaml")).report()


def test_a_liquid_is_refused_but_an_expansion_may_supersaturate():
    freon = tct.RealSolution("R12")
    for target in (freon, ct.SolutionArray(freon, 2)):
        with pytest.raises(tg.InputError, match="liquid"):
            target.TP = 295, 9e5
    freon.TP = 295, 5.9e5  # its saturation pressure is 5.97 bar
    with pytest.warns(tg.RangeWarning):
        freon.TD = 295, 40
    assert freon.P_sat < freon.P
    with pytest.raises(tg.InputError, match="liquid"):
        freon.TP = 295, 9e5


def test_it_warns_as_its_gas_does(reservoir):
    with pytest.warns(tg.RangeWarning):
        reservoir.TP = 5000, 1e5
    with pytest.warns(UserWarning, match="does not react"):
        reservoir.equilibrate("TP")


def test_cantera_is_left_as_it_came_until_a_real_solution_is_made():
    code = """
import pickle, cantera as ct
theirs = dict(vars(ct))
import tunnelgas_cantera as tct
tct.Solution("cf4.yaml")
print(all(vars(ct)[name] is thing for name, thing in theirs.items()))
tct.RealSolution("CF4")
print(pickle.loads(pickle.dumps(ct.IdealGasReactor)) is ct.IdealGasReactor)
"""
    assert run_python(code).split() == ["True", "True"]
