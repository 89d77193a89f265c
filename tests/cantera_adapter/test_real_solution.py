"""A Cantera Solution with the properties of a Gas."""

import inspect
import pickle
import warnings

import cantera as ct
import numpy as np
import pytest
from support import assert_close, make_gas, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct

IS_3_1 = ct.__version__.startswith("3.1.")
pytestmark = pytest.mark.filterwarnings("ignore:Cantera 3.1 cannot be kept")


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


@pytest.mark.parametrize("energy", ["on", "off"])
@pytest.mark.parametrize(
    "kind", ["Reactor", "IdealGasReactor", "ConstPressureReactor", "IdealGasConstPressureReactor"]
)
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_reactor_fails(reservoir, kind, energy):
    if IS_3_1 and energy == "off":
        with pytest.warns(UserWarning, match="Cantera 3.1 cannot be kept from running"):
            tct.RealSolution("CF4:real")
        return
    with pytest.raises((ct.CanteraError, tg.MissingPropertyError)):
        reactor = getattr(ct, kind)(reservoir, energy=energy)
        ct.Wall(ct.Reservoir(ct.Solution("cf4.yaml")), reactor, U=100, K=1e-9)
        ct.ReactorNet([reactor]).advance(1e-3)


def test_a_flame_fails(reservoir):
    with pytest.raises((ct.CanteraError, tg.MissingPropertyError)):
        ct.FreeFlame(reservoir, width=0.01)


def test_it_warns_as_its_gas_does(reservoir):
    with pytest.warns(tg.RangeWarning):
        reservoir.TP = 5000, 1e5
    with pytest.warns(UserWarning, match="does not react"):
        reservoir.equilibrate("TP")
