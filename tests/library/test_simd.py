"""Long arrays take quicker paths than single states do, and must give the same."""

import cantera as ct
import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from support import assert_close, out_of_range

import tunnelgas as tg
import tunnelgas_cantera as tct
import tunnelgas_coolprop as CP
from tunnelgas._base.codes import SUPERSATURATED
from tunnelgas._gases.catalog import MODELS
from tunnelgas._solvers import trial

pytestmark = out_of_range
OTHERS = {
    "Methane": lambda: CP.gas("Methane"),
    "blend": lambda: tg.mixture({"He": 0.3, "Ar": 0.4, "CH4": 0.3}, basis="mole"),
    "unburnt": lambda: tg.mixture({"H2": 0.5, "O2": 0.5}, basis="mole", reacting=True).unburnt,
}


@pytest.mark.parametrize("name", [*(name for name in MODELS if name.endswith(":real")), *OTHERS])
def test_an_array_equals_its_single_states(name):
    gas = OTHERS[name]() if name in OTHERS else tg.gas(name)
    T, p = np.exp(
        np.random.default_rng(27).uniform(np.log([gas.T_range[0], 10]), np.log([1500, 2e8]), (601, 2))
    ).T
    T[:3], p[3:6] = (np.nan, -1, np.inf), (np.nan, 0, 1e300)
    states, into_the_liquid = trial(gas, T=T, p=p), np.where(np.arange(601) % 7, 0, 1e5)
    columns = {"T": T, "p": p, "rho": states.rho, "s": states.s}
    columns |= {"h": states.h - into_the_liquid, "u": states.u - into_the_liquid}
    for pair in ("T p", "p h", "p s", "rho u", "s h", "rho p", "rho s"):
        given = {key: columns[key] for key in pair.split()}
        whole = np.array(trial(gas, **given)._row, float)
        pieces = np.hstack(
            [
                np.array(trial(gas, **{key: x[i : i + 8] for key, x in given.items()})._row, float)
                for i in range(0, 601, 8)
            ]
        )
        solved = pieces[0] > 0
        differs = (whole[0] > 0) != solved
        if pair == "p s":  # a search can miss a blend's pockets of stability inside its dome
            differs &= whole[-1] != SUPERSATURATED
        assert solved.sum() > 150 and not differs.any()
        scale = np.array([0, 0, 0, 1, 300, 300, 0, 0, 0, 0])[:, None] * gas.R
        assert np.all((np.abs(whole - pieces) <= 1e-9 * (np.abs(pieces) + scale))[:, solved])


@pytest.mark.parametrize("equilibrium", [False, True])
def test_canteras_transport_on_our_kernels(equilibrium):
    phase, T = ct.Solution("gri30.yaml"), np.linspace(400, 2900, 9)
    phase.X = "CH4:1, O2:2, N2:7.52, H2:0.3"
    states, theirs = tct.gas(phase, equilibrium).state(T=T, p=1e5), ct.SolutionArray(phase, 9)
    theirs.TP = T, 1e5
    if equilibrium:
        theirs.equilibrate("TP")
    assert_close((states.mu, states.k), (theirs.viscosity, theirs.thermal_conductivity), 1e-7)


def test_coolprops_transport_one_property_at_a_time():
    T = np.array([300, np.nan, 500])
    states = CP.gas("Methane").state(T=T, p=1e7, errors="nan")
    assert_close(
        (states.mu[::2], states.k[::2]), PropsSI(["V", "L"], "T", T[::2], "P", 1e7, "Methane").T, 1e-9
    )
    assert np.isnan(states.Pr[1])


def test_a_redlich_kwong_mechanism_in_equilibrium():
    phase = ct.Solution("nDodecane_Reitz.yaml", "nDodecane_RK")
    phase.set_equivalence_ratio(1, "c12h26", "o2:1, n2:3.76")
    state = tct.gas(phase, equilibrium=True).state(T=2500, p=4e7)
    phase.TP = 2500, 4e7
    phase.equilibrate("TP")
    assert_close(
        (state.rho, state.mole_fractions["co"]), (phase.density, phase.X[phase.species_index("co")]), 1e-6
    )
    assert state.Z > 1.03


@pytest.mark.parametrize("name", ["Air:real", "Mars", "Titan", "H2O"])
@pytest.mark.filterwarnings("ignore::tunnelgas.RangeWarning")
def test_a_sweep_gives_what_its_states_give_in_any_order(name):
    """Each state of an array starts from its neighbour's equilibrium, and a single one cannot."""
    gas, order = tg.gas(name), np.random.default_rng(0).permutation(3000)
    T, p = np.tile(np.geomspace(700, 25000, 1000), 3), np.repeat([1e-2, 1e5, 1e8], 1000)
    T[1500] = np.nan
    swept, shuffled = gas.state(T=T, p=p, errors="nan"), gas.state(T=T[order], p=p[order], errors="nan")
    assert np.isfinite(swept.k).sum() == 2999
    for quantity in ("rho", "s", "cp", "mu", "k"):
        np.testing.assert_allclose(getattr(swept, quantity)[order], getattr(shuffled, quantity), 1e-9)
    for i in range(0, 3000, 37):
        alone = gas.state(T=T[i], p=p[i])
        np.testing.assert_allclose(
            (swept.rho[i], swept.cp[i], swept.k[i]), (alone.rho, alone.cp, alone.k), 1e-9
        )
