"""A gas from a user's data, by public names alone."""

import pickle
import re
from dataclasses import replace

import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
from tunnelgas import forms
from tunnelgas._gases.catalog import MODELS

NEON = forms.GasData(
    substance="Ne",
    source="a monatomic gas",
    molar_mass=0.02018,
    thermo=forms.IdealPart(forms.Polynomial({0: 2.5})),
    T_range=(50, 5000),
)


def test_it_solves_flows_and_pickles():
    gas = pickle.loads(pickle.dumps(tg.gas(NEON)))
    state = gas.state(T=300, p=1e5)
    assert_close(state.a, np.sqrt(5 / 3 * 8.314462618 / 0.02018 * 300), 1e-9)
    assert_close(tg.flow.expand(state, mach=3).state.T, 75, 1e-9)


@pytest.mark.parametrize("name", MODELS)
def test_our_own_data_pass_the_same_checks(name):
    assert_close(tg.gas(MODELS[name]).state(T=400, p=1e3).s, tg.gas(name).state(T=400, p=1e3).s, 1e-12)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"molar_mass": -1}, "molar_mass"),
        ({"molar_mass": "heavy"}, "molar_mass"),
        ({"T_range": (500, 50)}, "T_range"),
        ({"thermo": None}, "thermo"),
        ({"thermo": forms.IdealPart(forms.Polynomial({0: np.nan}))}, "thermo.polynomial.coefficients"),
        ({"thermo": forms.IdealPart(forms.Polynomial({0: 2.5}), ((100, 1),) * 999)}, "thermo.oscillators"),
        ({"residual": forms.VanDerWaals(1, -1)}, "residual.b"),
        ({"residual": forms.Multiparameter(44, 480, ((1, 2),), 8.314, 0.02, "x")}, "residual.terms"),
        ({"transport": forms.Transport(1.0, forms.Eucken(1.3))}, "transport.viscosity"),
        ({"thermo": forms.ReactingSystem((), {"Ne": 1}, 1e5)}, "thermo.species"),
    ],
)
def test_bad_data_name_their_field(changes, field):
    with pytest.raises(tg.InputError, match=re.escape(f"GasData.{field}")):
        tg.gas(replace(NEON, **changes))
