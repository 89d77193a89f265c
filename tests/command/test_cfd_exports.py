"""Our files inside the real OpenFOAM, and inside a real Lua."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import cantera as ct
import lupa
import numpy as np
import pytest
from support import ROOT, assert_close, out_of_range

import tunnelgas as tg
from tunnelgas._backend import model_of, trial

needs_openfoam = pytest.mark.skipif(not shutil.which("rhoCentralFoam"), reason="OpenFOAM is not installed")
FOAM = {"WM_PROJECT_DIR": "/usr/share/openfoam"} | dict(os.environ)


def entry(text, name):
    return np.array(re.search(rf"\b{name}\s+\(?([^;)]*)", text)[1].split(), float).squeeze()


def janaf_cp(text, T):
    low, high = (
        np.polynomial.polynomial.polyval(T, entry(text, f"{side}CpCoeffs")[:5]) for side in ("low", "high")
    )
    return np.where(entry(text, "Tcommon") > T, low, high) * 8314.46 / entry(text, "molWeight")


@needs_openfoam
@pytest.mark.parametrize(("flags", "tolerance"), [([], 0.002), (["--real"], 0.02)])
def test_a_reflected_shock_in_rho_central_foam(flags, tolerance):
    script = ROOT / "examples" / "openfoam-reflected-shock" / "run.py"
    printed = subprocess.run(
        [sys.executable, script, *flags], capture_output=True, text=True, check=True
    ).stdout
    theirs, ours = np.array([line.split()[-2:] for line in printed.splitlines()[1:]], float).T
    assert_close(ours, (1.65813e6, 866.40), 1e-5)
    assert_close(theirs, ours, tolerance)


@needs_openfoam
@out_of_range
@pytest.mark.parametrize(
    ("gas", "stem"), [("CF4", "cf4"), ("C2F6:real", "c2f6"), ("R12", "r12"), ("Air", "dry-air")]
)
def test_chemkin_to_foam_accepts_the_chemkin_export(tunnelgas, gas, stem):
    assert tunnelgas(f"export {gas} --format chemkin").code == 0
    files = [f"{stem}.ck", f"{stem}-thermo.dat", f"{stem}-transportProperties", "reactions", "thermo"]
    done = subprocess.run(["chemkinToFoam", *files], env=FOAM, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    text, states = Path("thermo").read_text(), tg.gas(gas).state(T=np.array([300.0, 420.0, 1100.0]), p=1)
    assert_close(janaf_cp(text, states.T), states.cp, 0.01)
    assert_close(
        (entry(text, "As") * states.T**1.5 / (states.T + entry(text, "Ts")))[:2],
        tg.gas(gas.partition(":")[0]).state(T=states.T[:2], p=1).mu,
        0.03,
    )


@needs_openfoam
@pytest.mark.parametrize(
    ("arguments", "phase"),
    [
        ("Air:real --phase air-nasa7", "air-nasa7"),
        ("N2", "nitrogen-nasa7"),
        ("CO2:real", "co2-nasa7"),
        ("Mars", "mars-nasa7"),
        ("Venus", "venus-nasa7"),
    ],
)
def test_chemkin_to_foam_reads_the_reactions(tunnelgas, arguments, phase):
    assert tunnelgas(f"export {arguments} --format chemkin").code == 0
    files = [f"{phase}.ck", f"{phase}-thermo.dat", f"{phase}-transportProperties", "reactions", "thermo"]
    done = subprocess.run(["chemkinToFoam", *files], env=FOAM, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    rates = [reaction.rate for reaction in ct.Solution("entry-kinetics.yaml", phase).reactions()]
    text = Path("reactions").read_text()
    factors, temperatures = (np.array(re.findall(rf"\b{key}\s+(\S+);", text), float) for key in ("A", "Ta"))
    assert_close(factors, [rate.pre_exponential_factor for rate in rates], 1e-4)  # both are in kmol and m3
    assert_close(temperatures, [rate.activation_energy / ct.gas_constant for rate in rates], 1e-3)


@out_of_range
@pytest.mark.parametrize(
    ("name", "gas"),
    [
        ("CF4", "CF4"),
        ("Mars --T 200:900", "Mars"),
        ("He --real", "He"),
        ("R12=0.5,N2=0.5 --basis mass", {"R12:real": 0.5, "N2": 0.5}),
    ],
)
def test_the_header_states_the_true_errors(tunnelgas, name, gas):
    assert tunnelgas(f"export {name} --format openfoam -o constant").code == 0
    text = Path("constant/thermophysicalProperties").read_text()
    T = np.linspace(entry(text, "Tlow"), entry(text, "Thigh"), 50)
    states = (tg.gas(gas) if isinstance(gas, str) else tg.mixture(gas, basis="mass")).state(T=T, p=1e3)
    stated = np.array(re.findall(r"within ([\d.]+) %", " ".join(text.replace("//", "").split())), float) / 100
    cp, mu = janaf_cp(text, T), entry(text, "As") * T**1.5 / (T + entry(text, "Ts"))
    k = mu * (1.32 * (cp - states.gas.R) + 1.77 * states.gas.R)
    errors = np.abs([cp / states.cp - 1, mu / states.mu - 1, k / states.k - 1]).max(1)
    assert_close(errors, stated[:3], 0.12, 0.011)  # at 1 kPa, reactions may add up to 1 % to cp
    assert "sensibleInternalEnergy" in text and ("PengRobinsonGas" in text) == ("--real" in name)


def look_up(path, e, rho):
    """T, p, a, s, mu and k, as GDTk finds them."""
    lua = lupa.LuaRuntime()
    lua.execute(Path(path).read_text())
    t = lua.globals()
    data = np.array([[list(node.values()) for node in row.values()] for row in t.data.values()])
    assert (t.model, t.with_entropy, data.shape) == ("look-up table", 1, (t.iesteps + 1, t.irsteps + 1, 7))
    assert np.all(data[..., [0, 1, 2, 4, 5, 6]] > 0) and np.isfinite(data).all()
    assert np.all(np.diff((t.emin + t.de * np.arange(t.iesteps + 1))[:, None] / data[..., 0], axis=0) > 0)
    x, y = (e - t.emin) / t.de, (np.log10(rho) - t.lrmin) / t.dlr
    i, j = np.clip(x.astype(int), 0, t.iesteps - 1), np.clip(y.astype(int), 0, t.irsteps - 1)
    x, y = (x - i)[:, None], (y - j)[:, None]
    cv, _, R, cp, gamma, mu, k = (
        (1 - x) * ((1 - y) * data[i, j] + y * data[i, j + 1])
        + x * ((1 - y) * data[i + 1, j] + y * data[i + 1, j + 1])
    ).T
    T = e / cv
    return (
        T,
        rho * R * T,
        np.sqrt(gamma * R * T),
        t.s1 + cp * np.log(T / t.T1) - R * np.log(rho * R * T / t.p1),
        mu,
        k,
    )


@out_of_range
@pytest.mark.parametrize(
    ("name", "T", "rho"),
    [
        ("CF4:real", (250, 900), (0.01, 300)),
        ("Air:real", (300, 8000), (1e-3, 10)),
        ("R12:real", (250, 600), (0.1, 300)),
    ],
)
def test_the_look_up_table(tunnelgas, name, T, rho):
    outcome = tunnelgas(f"export {name} --format eilmer --T {T[0]}:{T[1]} --rho {rho[0]}:{rho[1]} -o out")
    path, said = outcome.out.splitlines()[0], " ".join(outcome.out.split())
    assert ("nodes have no gas state" in said) == (name == "R12:real")
    shift = float(
        re.search(r"u plus (\S+) J/kg", " ".join(Path(path).read_text()[:900].replace("--", "").split()))[1]
    )
    T, rho = np.exp(np.random.default_rng(0).uniform(*np.log([T, rho]).T, (40_000, 2))).T
    states = trial(tg.gas(name), T=T, rho=rho)
    states = states[states.p < 0.8 * model_of(states.gas).saturation_pressure(T)]
    *main, s, mu, _ = look_up(path, states.u + shift, states.rho)
    worst = np.abs(np.array(main) / (states.T, states.p, states.a) - 1).max()
    assert worst < 0.002
    assert_close(worst, float(re.search(r"speed is (\S+) %", said)[1]) / 100, 0.3)
    assert_close((s, mu), (states.s, states.mu), 0.01)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("Air:real --format openfoam --T 300:5000", "--format eilmer"),
        ("CO2:report --format openfoam", "CO2:real"),
        ("CO2:report --format eilmer --T 300:900 --rho 0.1:1", "CO2:real"),
        ("CF4 --format eilmer --T 300:900", "needs --T low:high and --rho"),
        ("CF4 --format openfoam --T 900:300", "low:high"),
        ("CF4 --format eilmer --T 300:900 --rho 1:2 --tolerance 0", "above 0"),
        ("CF4:real --format eilmer --T 300:900 --rho 1:200 --tolerance 1e-9", "limit is 500,000"),
        ("R12 --format su2 --T 250:300 --rho 1:300", "end --rho at 38.699"),
        ("CF4 --format c --T 300:900 --rho 1:2 --p 1e3:1e4", "not both"),
        ("CF4 --format rgp --T 300:900", "needs --T low:high and --p"),
        ("R12 --format rgp --T 300:500 --p 1e4:2e6", "end --p at 683"),
        ("CF4:report --format coolprop", "CF4 has one"),
        ("CF4 --real", "goes with --format openfoam"),
        ("He", "--format openfoam"),
    ],
)
def test_a_refusal_names_the_way_out(tunnelgas, line, message):
    outcome = tunnelgas(f"export {line} -o out")
    assert (outcome.code, outcome.err.count("\n"), os.listdir()) == (2, 1, [])
    assert message in outcome.err


def test_a_differing_file_needs_force(tunnelgas):
    assert [tunnelgas("export CF4 --format openfoam").code for _ in range(2)] == [0, 0]
    assert "--force" in tunnelgas("export N2 --format openfoam").err
    assert "CF4" in Path("thermophysicalProperties").read_text()


@pytest.mark.skipif(not shutil.which("SU2_CFD"), reason="SU2 is not installed")
def test_a_wedge_in_dense_co2_in_su2():
    printed = subprocess.run(
        [sys.executable, ROOT / "examples" / "su2_wedge.py"], capture_output=True, text=True, check=True
    ).stdout
    theirs, ours = np.array([line.split()[-2:] for line in printed.splitlines()[1:]], float).T
    assert len(ours) == 3
    assert_close(theirs, ours, 1e-3)


def test_openfoam_keeps_the_range_and_says_that_it_clamps(tunnelgas):
    outcome = tunnelgas("export R12:report --format openfoam")
    assert "viscosity" in outcome.err and "clamps" in outcome.out
    for name in ("thermophysicalProperties", "physicalProperties"):
        assert entry(text := Path(name).read_text(), "Thigh") > 900 and f" {name};" in text


@out_of_range
def test_eilmers_error_holds_beside_the_dew_line_and_its_table_has_a_margin(tunnelgas):
    said = " ".join(tunnelgas("export N2 --format eilmer --T 50:2000 --rho 1e-3:1").out.split())
    header = " ".join(Path(path := "N2_real-lut.lua").read_text()[:900].replace("--", "").split())
    T, rho = (x.ravel() for x in np.meshgrid([*np.arange(50, 90, 0.1), 2080], np.geomspace(1e-3, 1, 90)))
    states = trial(tg.gas("N2"), T=T, rho=rho)
    states = states[states._row[-1] == 0]
    T, *_ = look_up(path, states.u + float(re.search(r"u plus (\S+) J/kg", header)[1]), states.rho)
    assert (
        np.abs(T / states.T - 1).max() < 1.02 * float(re.search(r"speed is (\S+) %", said)[1]) / 100 < 0.00204
    )
    assert "GDTk clamps" in said
