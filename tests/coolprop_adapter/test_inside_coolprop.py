"""Our fluids inside the real CoolProp, and its fluids as a Gas."""

import CoolProp.CoolProp as real
import numpy as np
import pytest
from support import assert_close, out_of_range, run_python

import tunnelgas as tg
import tunnelgas_coolprop as CP
from tunnelgas._backend import model_of, trial

each_gas = pytest.mark.parametrize("name", ["CF4", "C2F6", "R12"])


@pytest.fixture(autouse=True)
def registered():
    assert CP.register() == ["CF4-tunnelgas", "C2F6-tunnelgas", "R12-tunnelgas"]  # again for every test


@each_gas
@out_of_range
def test_real_propssi_matches_the_library(name):
    gas, random = tg.gas(f"{name}:real"), np.random.default_rng(0)
    T, p = (
        random.uniform(CP.PropsSI("Tmin", gas.name), gas.T_range[1], 400),
        10 ** random.uniform(2, 7.69, 400),
    )
    stable = p < model_of(gas).saturation_pressure(T)
    states = gas.state(T=T[stable], p=p[stable])
    for key, attribute in {"D": "rho", "H": "h", "S": "s", "C": "cp", "A": "a", "V": "mu", "L": "k"}.items():
        assert_close(
            real.PropsSI(key, "T", states.T, "P", states.p, f"{name}-tunnelgas"),
            getattr(states, attribute),
            1e-5,
        )


@each_gas
def test_its_flashes_work_in_the_reservoir(name):
    state = tg.gas(f"{name}:real").state(T=800, p=17e6)
    for inputs in (("H", state.h, "P", state.p), ("P", state.p, "S", state.s), ("H", state.h, "S", state.s)):
        assert_close(real.PropsSI(["T", "D"], *inputs, f"{name}-tunnelgas"), (800, state.rho), 1e-7)


def test_the_json_file_works_without_us(tmp_path):
    CP.write_json(tmp_path / "fluids.json")
    code = (
        "import CoolProp.CoolProp as C; C.add_fluids_as_JSON('HEOS', open('fluids.json').read());"
        "print(C.PropsSI('V', 'T', 800, 'P', 2e4, 'CF4-tunnelgas'))"
    )
    assert_close(float(run_python(code, tmp_path)), 3.716e-5, 2e-4)
    with pytest.raises(ValueError, match="Air has no CoolProp fluid file"):
        CP.fluid_json("Air")


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_unmodified_fluprodia_draws_an_isobar():
    from fluprodia import FluidPropertyDiagram

    gas = tg.gas("CF4:real")
    start, end = (gas.state(T=T, p=17e6).h for T in (400, 1000))
    line = FluidPropertyDiagram("CF4-tunnelgas").calc_individual_isoline(
        isoline_property="p",
        isoline_value=17e6,
        starting_point_property="h",
        starting_point_value=start,
        ending_point_property="h",
        ending_point_value=end,
    )
    assert_close((min(line["T"]), max(line["T"])), (400, 1000), 1e-5)
    assert_close(line["s"], gas.state(T=line["T"], p=17e6).s, 1e-6)


def test_a_coolprop_fluid_as_a_gas():
    gas = CP.gas("R134a")
    state = gas.state(T=[300, 420], p=[1e5, 6e6])
    for key, attribute in {"D": "rho", "H": "h", "C": "cp", "A": "a", "V": "mu", "L": "k"}.items():
        assert_close(getattr(state, attribute), real.PropsSI(key, "T", state.T, "P", state.p, "R134a"), 1e-9)
    assert_close(gas.saturation_pressure(280), real.PropsSI("P", "T", 280, "Q", 1, "R134a"), 1e-12)
    with pytest.raises(tg.InputError, match="no gas state"):
        gas.state(T=280, p=3e6)
    with pytest.warns(tg.RangeWarning, match="the range of HEOS::R134a"):
        gas.state(T=600, p=1e5)
    with pytest.raises(tg.MissingPropertyError, match="no viscosity"):
        _ = CP.gas("SulfurDioxide").state(T=400, p=1e5).mu


@pytest.mark.parametrize("name", ["R32&R125", "Nonsense", "INCOMP::T66", 3])
def test_what_is_not_a_pure_gas_is_refused(name):
    with pytest.raises(tg.InputError):
        CP.gas(name)


def test_sublimation_and_backends():
    assert_close(CP.gas("CO2").saturation_pressure(194.686), 101325, 1e-4)  # Span and Wagner
    assert_close(CP.gas("Water").saturation_pressure(230), 8.94735, 1e-3)  # IAPWS R14-08's check value
    with pytest.warns(tg.RangeWarning, match="the liquid's, continued"):
        CP.gas("R134a").saturation_pressure(150)
    with pytest.raises(tg.InputError, match="IF97 backend has no equation"):
        CP.gas("IF97::Water")
    cubic = CP.gas("PR::Nitrogen")
    assert (cubic.runs_on, CP.gas("Nitrogen").runs_on) == ("peer", "kernels")
    assert_close(cubic.state(T=300, p=2e7).rho, real.PropsSI("D", "T", 300, "P", 2e7, "PR::Nitrogen"), 1e-9)


def test_nearly_every_fluid_runs_on_our_kernels_and_agrees():
    random, on_kernels = np.random.default_rng(1), 0
    for name in real.get_global_param_string("FluidsList").split(","):
        if name.endswith("-tunnelgas") or "-tunnelgas-" in name or (gas := CP.gas(name)).runs_on == "peer":
            continue
        on_kernels += 1
        T_critical, rho_critical = real.PropsSI("Tcrit", name), real.PropsSI("rhocrit", name)
        T = T_critical * np.append(random.uniform(1.02, 1.6, 12), random.uniform(0.8, 1, 4))
        rho = rho_critical * np.append(random.uniform(0.01, 2, 12), random.uniform(1e-4, 0.01, 4))
        states = trial(gas, T=T, rho=rho)
        theirs = real.PropsSI(["P", "H", "S", "C", "A"], "T|gas", T, "Dmass", rho, name).T
        for ours, their, scale in zip(
            ["p", "h", "s", "cp", "a"], theirs, (0, gas.R * T_critical, gas.R, 0, 0), strict=True
        ):
            np.testing.assert_allclose(
                getattr(states, ours), their, 1e-8, 1e-8 * scale, False, f"{name} {ours}"
            )
        assert_close(trial(gas, p=states.p, h=states.h).T, T, 1e-8)
    assert on_kernels >= 130
