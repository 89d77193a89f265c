"""Friction, heat and back pressure: against the closed forms of a perfect gas, and a separate program."""

import re

import numpy as np
import pytest
from support import assert_close

import tunnelgas as tg
from tunnelgas import flow

AIR = tg.gas("Air:real")
INLETS, OUTLETS = np.array([0.02, 0.3, 0.5, 2, 6, 3]), np.array([0.5, 0.31, 0.99, 1.05, 2, 2.99])


def inlets(gamma, mach=INLETS):
    return flow.Stream(tg.perfect_gas(gamma, 0.029).state(T=300, p=1e5), mach=mach)


@pytest.mark.parametrize("gamma", [1.1, 1.4, 5 / 3])
def test_fanno_flow_of_a_perfect_gas(gamma):
    def to_choke(M):
        return (1 - M**2) / (gamma * M**2) + (gamma + 1) / (2 * gamma) * np.log(
            (gamma + 1) * M**2 / (2 + (gamma - 1) * M**2)
        )

    assert_close(flow.fanno(inlets(gamma), to_choke(INLETS) - to_choke(OUTLETS)).mach, OUTLETS, 1e-8)
    for mach in (0.5, 2):
        with pytest.raises(tg.InputError, match="chokes the flow") as caught:
            flow.fanno(inlets(gamma, mach), 2)
        assert_close(caught.value.limit, to_choke(mach), 1e-9)
        assert_close(flow.fanno(inlets(gamma, mach), [0, caught.value.limit]).mach, (mach, 1), 1e-5)


@pytest.mark.parametrize("gamma", [1.1, 1.4, 5 / 3])
def test_rayleigh_flow_of_a_perfect_gas(gamma):
    def total_T(M):
        return (gamma + 1) * M**2 * (2 + (gamma - 1) * M**2) / (1 + gamma * M**2) ** 2

    for start, end in ((INLETS, OUTLETS), (OUTLETS, INLETS)):  # heated, and cooled
        stream = inlets(gamma, start)
        assert_close(
            flow.rayleigh(stream, stream.total_enthalpy * (total_T(end) / total_T(start) - 1)).mach, end, 1e-8
        )
    with pytest.raises(tg.InputError, match="J/kg, which chokes") as caught:
        flow.rayleigh(inlets(gamma, 0.5), 1e7)
    assert_close(caught.value.limit, inlets(gamma, 0.5).total_enthalpy * (1 / total_T(0.5) - 1), 1e-9)


def test_real_gases_in_ducts():
    nitrogen = flow.fanno(flow.Stream(tg.gas("N2").state(T=300, p=2e7), mach=0.2), 8).state
    dense = flow.rayleigh(flow.Stream(tg.gas("CO2:real").state(T=320, p=1e7), 20), 3e5).state
    hot = flow.rayleigh(flow.Stream(AIR.state(T=2000, p=1e5), mach=0.2), 5e6).state
    assert_close(
        (nitrogen.p, dense.p, hot.p), (11.7223e6, 9.43372e6, 93125.6), 3e-5
    )  # the first two by CoolProp
    assert_close((nitrogen.T, dense.T, hot.T), (287.621, 494.893, 3850.80), 1e-5)


def test_bad_input_in_ducts():
    for call, words in (
        (lambda: flow.fanno(inlets(1.4, 0.5), -1), "0 or more"),
        (lambda: flow.rayleigh(inlets(1.4, 0), 1), "must be moving"),
        (lambda: flow.rayleigh(flow.Stream(AIR.state(T=300, p=1e5), 50), -1e6), "has no gas state"),
        (lambda: flow.back_pressure(AIR.state(T=300, p=1e5), 3, 2e5), "at most the reservoir's"),
    ):
        with pytest.raises(tg.InputError, match=words):
            call()


def test_the_five_regimes_of_a_nozzle():
    reservoir = tg.perfect_gas(1.4, 0.029).state(T=300, p=1e6)
    with pytest.warns(tg.RangeWarning, match="separates.* no such shock"):
        found = flow.back_pressure(reservoir, 3, [9.9e5, 6e5, 1.18e5, 1e4, 1.19e5, -1], errors="nan")
        hot = flow.back_pressure(AIR.state(T=4000, p=1e7), 10, 3e6)
    assert found.regime.tolist() == ["subsonic", "shock", "overexpanded", "underexpanded", "separated", ""]
    assert_close(found.shock_area_ratio[1], 1.94585, 1e-5)
    assert_close(found.exit.state.p[:4], (9.9e5, 6e5, 47298.7, 47298.7), 1e-5)  # NACA 1135, at Mach 2.6374
    assert np.isnan(found.exit.mach[4])
    assert_close((hot.shock_area_ratio, hot.exit.state.T), (4.84688, 3867.18), 1e-5)


def test_a_separated_nozzle_says_where():
    """NACA 1135: Mach 3 has p/p0 = 0.027224 and an area ratio of 4.2346."""
    with pytest.warns(tg.RangeWarning, match="separates from the wall near an area ratio of 4.23,"):
        run = tg.facility.back_pressure(
            tg.perfect_gas(1.4, 0.029), p0=1e6, T0=300, area_ratio=15, p=27224 / 0.4
        )
    assert run.regime == "separated" and np.isnan(run.exit.state.p) and run.status.startswith("warning")


def test_a_printed_limit_is_accepted():
    for function, mach in ((flow.fanno, 2), (flow.rayleigh, 0.3)):
        with pytest.raises(tg.InputError) as caught:
            function(inlets(1.4, mach), 1e7)
        assert_close(
            function(inlets(1.4, mach), float(re.search(r"above ([\d.]+)", str(caught.value))[1])).mach,
            1,
            3e-3,
        )


def test_the_gas_ahead_of_a_nozzles_shock_warns():
    with pytest.warns(tg.RangeWarning, match=r"ahead of the shock.*may condense"):
        flow.back_pressure(tg.gas("N2").state(T=300, p=1e6), 100, 3e4)
