"""A short pass over the whole product, which CI also runs on the lowest versions of its dependencies."""

import cantera as ct
import CoolProp.CoolProp as real
import pytest
from support import ROOT, assert_close, split_command

import tunnelgas as tg
import tunnelgas_cantera as tct
import tunnelgas_coolprop as CP
from tunnelgas_lab._cli.main import run


def test_cantera():
    for file in ("cf4", "c2f6", "r12", "dry-air", "co2-equilibrium", "entry-gases", "entry-kinetics"):
        assert ct.Solution(f"{file}.yaml").density > 1
    gas = tct.Solution("c2f6.yaml", "report")
    gas.TP = 700, 1e4
    with pytest.warns(tg.RangeWarning, match="C2F6:real"):  # the report's law is 25 % high here
        assert_close(gas.thermal_conductivity, 9.591e-5 * 700 - 0.01163, 0.003)  # eq. A19
    air = ct.Solution("air.yaml")
    state = tct.gas(air, equilibrium=True).state(T=3000, p=1e4)
    air.TP = 3000, 1e4
    air.equilibrate("TP")
    assert_close((state.h, state.mu), (air.h, air.viscosity), 1e-6)


def test_coolprop():
    assert round(CP.PropsSI("C", "T", 800, "P", 2e4, "CF4:report"), 2) == 1073.49
    assert CP.PropsSI("H", "T", 300, "P", 1e5, "Air") == real.PropsSI("H", "T", 300, "P", 1e5, "Air")
    with pytest.warns(tg.RangeWarning, match="CF4"):
        CP.PropsSI("C", "T", 800, "P", 1e5, "R14")
    states = CP.AbstractState("TUNNELGAS", "C2F6:real"), CP.AbstractState("HEOS", "R116")
    for state in states:
        state.update(CP.PT_INPUTS, 2e6, 350)
    assert_close(
        *([state.rhomass(), state.keyed_output(CP.iCpmass), state.phase()] for state in states), 1e-7
    )
    nitrogen = CP.gas("Nitrogen")
    assert nitrogen.runs_on == "kernels"
    assert_close(nitrogen.state(T=300, p=2e7).a, real.PropsSI("A", "T", 300, "P", 2e7, "Nitrogen"), 1e-8)


def test_our_fluids_join_coolprop():
    assert "CF4-tunnelgas" in CP.register()


@pytest.mark.parametrize(
    "line",
    [
        "tunnel Air --p0 500psia --T0 900 --mach 5:6:1 --nose-radius 0.1 --wall-T 300 -o out.xlsx",
        "tunnel N2 --p0 1e7 --T0 3000 --mach 5 --finite-rate --throat-diameter 0.02 --half-angle 7deg -o "
        "a.csv",
        *(
            f"reduce '{ROOT}/tests/command/logs/{log}' --gas Air -o a.csv"
            for log in ("plain.ods", "plain.xls", "merged-unit.xlsx")
        ),
        "plot transport N2 -o chart.png",
        "export CF4 --format openfoam",
        "export CF4 --format eilmer --T 200:900 --rho 0.01:1",
    ],
)
def test_the_command(line, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run(split_command(line)) == 0 and any(tmp_path.iterdir())
