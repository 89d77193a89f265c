"""A report's model warns where it is far from the reference equation, and only there."""

import warnings

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import tunnelgas as tg
from tunnelgas._base.codes import FAR_CONDUCTIVITY, FAR_OFF, FAR_VISCOSITY, NEAR_CRITICAL, STATUS
from tunnelgas._gases.catalog import MODELS
from tunnelgas._solvers import trial

# CoolProp's name, and the T up to which its cp and its transport hold.
PEERS = {
    "CF4": ("R14", 600, 520),
    "C2F6": ("R116", 811, 425),
    "R12": ("R12", 525, 525),
    "Air": ("Air", 1300, 1300),
    "CO2": ("CO2", 1100, 0),
}
REPORTS = [name for name in MODELS if not name.endswith(":real")]


def grid(name, top):
    """Every state of a dense grid that has no other warning, and that CoolProp calls a gas too."""
    gas, theirs = tg.gas(name), PEERS[MODELS[name].substance][0]
    low = max(gas.T_range[0], PropsSI("Tmin", theirs))
    T, p = np.meshgrid(np.geomspace(low, min(gas.T_range[1], top), 90), np.geomspace(1e3, 5e7, 110))
    states = trial(gas, T=T.ravel(), p=p.ravel())
    states = states[states._row[STATUS] | FAR_OFF == FAR_OFF]
    return states[np.isin(PropsSI("Phase", "T", states.T, "P", states.p, theirs), (1, 2, 5))], theirs


@pytest.mark.parametrize("name", REPORTS)
def test_density_cp_and_sound_speed(name):
    states, theirs = grid(name, PEERS[MODELS[name].substance][1])
    truth = PropsSI(["D", "C", "A"], "T", states.T, "P", states.p, theirs).T
    error, warned = np.abs([states.rho, states.cp, states.a] / truth - 1).max(0), states._row[STATUS] > 0
    assert (error > 0.05).sum() > 10 < (error < 0.02).sum()
    assert warned[error > 0.05].all()
    assert not warned[error < 0.02].any()


@pytest.mark.parametrize("name", [name for name in REPORTS if not name.startswith("CO2")])
def test_transport(name):
    states, theirs = grid(name, PEERS[MODELS[name].substance][2])
    truth = PropsSI(["V", "L"], "T", states.T, "P", states.p, theirs).T
    *ours, _, status = states._transport_row()
    for values, true, bits in zip(
        ours, truth, (FAR_VISCOSITY, FAR_CONDUCTIVITY | NEAR_CRITICAL), strict=True
    ):
        sound = np.isfinite(true) & (true > 0)  # CoolProp's corresponding states fail here and there
        error, warned = np.abs(values / true - 1)[sound], (status & bits > 0)[sound]
        assert (error < 0.08).sum() > 100
        assert warned[error > 0.15].all()
        assert not (status & bits & (FAR_VISCOSITY | FAR_CONDUCTIVITY))[sound][error < 0.08].any()


@pytest.mark.parametrize(
    ("name", "T", "p", "attribute"),
    [
        ("Air:report", 285, 1e7, "cp"),
        ("C2F6:report", 298, 3.6e6, "cp"),
        ("R12:report", 313, 0.95e6, "cp"),
        ("C2F6:report", 800, 1e4, "k"),
    ],
)
def test_the_warning_names_the_better_model(name, T, p, attribute):
    with warnings.catch_warnings(record=True, action="always") as caught:
        getattr(tg.gas(name).state(T=T, p=p), attribute)
    assert f"{name.removesuffix(':report')}:real is a better model" in str(caught[-1].message)
    assert ("conductivity" in str(caught[-1].message)) == (attribute == "k")


def test_hot_co2_warns_wherever_it_is_5_percent_from_the_real_model():
    T, rho = (x.ravel() for x in np.meshgrid(np.geomspace(1100, 25000, 90), np.geomspace(2e-7, 1900, 110)))
    report, real = (trial(tg.gas(name), T=T, rho=rho) for name in ("CO2:report", "CO2:real"))
    error = np.abs([report.p / real.p - 1, report.cp / real.cp - 1, report.a / real.a - 1]).max(0)
    assert (report._row[STATUS] > 0)[error > 0.05].all()
    with pytest.warns(tg.RangeWarning, match="molecular ions.*CO2:real"):
        tg.gas("CO2:report").state(T=18000, rho=20)
