import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from support import assert_close, out_of_range

import tunnelgas as tg


@pytest.mark.parametrize(
    ("name", "theirs", "T_range", "tolerance"),
    [
        ("CF4:report", "R14", (120, 227.3), 1e-5),
        ("CO2", "CO2", (216.6, 304.1), 1e-5),
        ("Air", "Air", (60, 132.4), 0.01),
        ("C2F6:real", "R116", (173.2, 293), 1e-5),
        ("R12:real", "R12", (116.2, 385.1), 2e-5),
        ("R12:report", "R12", (204, 350), 0.008),
        ("C2F6:report", "R116", (175, 290), 0.03),
    ],
)
def test_curves_follow_coolprop(name, theirs, T_range, tolerance):
    T = np.linspace(*T_range, 70)
    assert_close(
        tg.gas(name).saturation_pressure(T), PropsSI("P", "T", T, "Q", 1, f"HEOS::{theirs}"), tolerance
    )


def test_c2f6_gives_the_recomputed_values():
    assert_close(tg.gas("C2F6:report").saturation_pressure([172.222, 194.8]), [24620, 99600], 6e-4)


def test_dry_ice_sublimes_at_one_atmosphere():
    assert_close(tg.gas("CO2:report").saturation_pressure(194.686), 101325, 2e-3)  # Span and Wagner, 1996


@pytest.mark.parametrize("name", ["CF4", "C2F6:report", "R12:report", "Air", "CO2", "C2F6", "R12"])
@out_of_range
def test_curves_fall_smoothly_below_the_triple_point(name):
    T = np.linspace(30, 132, 2000) if name == "Air" else np.linspace(40, 227, 2000)
    latent = -np.diff(np.log(tg.gas(name).saturation_pressure(T))) / np.diff(1 / T)
    assert latent.min() > 0.6 * latent.max() > 0


def test_there_is_no_curve_above_the_critical_point():
    with pytest.raises(ValueError, match=r"300 K is above 227\.396 K"):
        tg.gas("CF4:report").saturation_pressure(300)
    assert np.isnan(tg.gas("CF4:report").saturation_pressure([200, 300, -1], errors="nan")).tolist() == [
        False,
        True,
        True,
    ]


def test_a_continued_liquid_curve_warns():
    with pytest.warns(tg.RangeWarning, match=r"below 173.1 K.*the liquid's, continued.*index 1"):
        tg.gas("C2F6:real").saturation_pressure([200, 150])
