"""Seeded sweeps against CoolProp: no number is over 5 % off without a warning or an error."""

import contextlib
import warnings

import CoolProp.CoolProp as real
import numpy as np
import pytest

import tunnelgas as tg
import tunnelgas_coolprop.extended as CP
from tunnelgas import flow
from tunnelgas._data import load

THEIRS = {
    "He": "Helium",
    "Ar": "Argon",
    "N2": "Nitrogen",
    "CO2": "CO2",
    "CF4": "R14",
    "C2F6": "R116",
    "R12": "R12",
}
PAIRS = [
    *(
        ("He", "Ar"),
        ("He", "N2"),
        ("He", "CO2:real"),
        ("CO2:real", "N2"),
        ("CO2:real", "Ar"),
        ("N2", "CF4:real"),
    ),
    *(
        ("CO2:real", "C2F6:real"),
        ("CO2:report", "N2"),
        ("CF4:report", "N2"),
        ("R12:report", "CO2:real"),
        ("C2F6:report", "CO2:report"),
    ),
]


def unwarned(work, *arguments, **named):
    with (
        warnings.catch_warnings(action="error", category=tg.RangeWarning),
        contextlib.suppress(tg.RangeWarning, tg.InputError),
    ):
        return work(*arguments, **named)
    return None


def mixture_errors(names, seed):
    random, errors = np.random.default_rng(seed), []
    theirs = real.AbstractState("HEOS", "&".join(THEIRS[name.partition(":")[0]] for name in names))
    for x in random.uniform(0.03, 0.97, 6):
        gas = tg.mixture(dict(zip(names, (x, 1 - x), strict=True)), basis="mole")
        theirs.set_mole_fractions([x, 1 - x])
        for T, p in np.exp(random.uniform(np.log([200, 3e5]), np.log([520, 1e8]), (20, 2))):
            if state := unwarned(gas.state, T=T, p=p):
                with contextlib.suppress(ValueError):  # CoolProp's own flash fails here and there
                    theirs.update(real.PT_INPUTS, p, T)
                    ratios = [state.rho / theirs.rhomass()]
                    if not 0 < theirs.Q() < 1:
                        ratios += [state.a / theirs.speed_sound(), state.cp / theirs.cpmass()]
                    errors.append(np.abs(np.subtract(ratios, 1)).max())
    assert len(errors) > 8
    return np.array(errors)


@pytest.mark.parametrize("names", PAIRS, ids="+".join)
def test_mixtures(names):
    are_real = all(tg.gas(name).name.endswith(":real") for name in names)
    tolerance = 0.012 if "CF4:real" in names else 0.005  # CoolProp's ideal cp of R14 is 1 % from JANAF's
    assert mixture_errors(names, 0).max() < (tolerance if are_real else 0.05)


@pytest.mark.parametrize("names", PAIRS[:7], ids="+".join)
def test_mixtures_whose_pair_data_are_taken_away(names, monkeypatch):
    monkeypatch.setitem(load("pairs"), "pairs", {})
    assert mixture_errors(names, 1).max() < 0.05


def near_the_dome(name, count):
    random, gas = np.random.default_rng(0), CP.gas(name)
    critical = [real.PropsSI(key, name) for key in ("Tcrit", "rhocrit")]
    for T, rho, share in zip(
        random.uniform(0.96, 1.03, count), random.uniform(0.1, 1.3, count), random.random(count), strict=True
    ):
        if state := unwarned(gas.state, T=T * critical[0], rho=rho * critical[1]):
            yield state, share


@pytest.mark.parametrize("name", ["D6", "MD4M", "MM", "R116"])
def test_shocks_in_dense_vapours(name):
    """CoolProp's states meet the jump conditions at our end, and at no point before it."""
    checked = 0
    for ahead, share in near_the_dome(name, 80):
        waves = (
            unwarned(flow.moving_shock, ahead, mach=1 + share**3),
            unwarned(
                lambda s=ahead, x=share: flow.shock_tube(s.gas.state(T=s.T + 3, p=s.p * (1.02 + x / 3)), s)
            ),
        )
        for wave in filter(None, waves):
            compression = np.linspace(0.05, 1, 20) * (1 - ahead.rho / wave.state.rho)
            rise = ahead.rho * wave.shock_speed**2 * compression
            u = ahead.u + (ahead.p + rise / 2) * compression / ahead.rho
            p, quality = real.PropsSI(["P", "Q"], "D", ahead.rho / (1 - compression), "U", u, name).T
            excess = (p - ahead.p) / rise - 1
            assert abs(excess[-1]) < 1e-4 and np.all(excess[:-1][quality[:-1] < 0] < 1e-4)
            assert wave.velocity == pytest.approx(wave.shock_speed * compression[-1], 1e-6)
            checked += 1
    assert checked > 12


@pytest.mark.parametrize("name", ["D6", "MM", "R116"])
def test_expansions_in_dense_vapours(name):
    checked = 0
    for reservoir, share in near_the_dome(name, 80):
        if stream := unwarned(flow.expand, reservoir, p=reservoir.p * (0.1 + 0.8 * share)):
            p = np.linspace(reservoir.p, stream.state.p, 15)
            T, quality = real.PropsSI(["T", "Q"], "P", p, "S", reservoir.s, name).T
            assert not np.any((quality > 0) & (quality < 0.999))
            assert pytest.approx(T[-1], 1e-6) == stream.state.T
            checked += 1
    assert checked > 15
