"""Errors, warnings and statuses speak in the user's flags and units."""

import csv
import io

import pytest

from tunnelgas_lab.wording import worded


@pytest.mark.parametrize(
    ("message", "options", "expected"),
    [
        (
            "`cone` = 1.29154 rad, over 0.5 rad (28.6479 degrees)",
            {"cone": "10:80:8deg"},
            "CONE = 74 deg, over 28.6478 deg",
        ),
        (
            "`cone` = 1.5 rad (85.9437 degrees)",
            {"cone": "1.5", "units": "us"},
            "CONE = 1.5 rad (85.9437 degrees)",
        ),
        ("T = 1500 K is outside 100-1000 K", {"units": "us"}, "T = 2700 degR is outside 180-1800 degR"),
        ("T = 273.15 K is outside 100-200 K", {"T": "0 °C"}, "T = 0 degC is outside -173.15 to -73.15 degC"),
        ("between 100 K and this 200 K", {"units": "us"}, "between 180 degR and this 360 degR"),
        ("`p0` = 2e+06 Pa, `p` = 3000 Pa", {"p0": "2 MPa", "p": "30 mbar"}, "P0 = 2 MPa, P = 30 mbar"),
        ("from 1e+07 Pa to 1.5e+08 Pa", {"p": "3 kPa", "driver_p": "10 MPa"}, "from 10 MPa to 150 MPa"),
        ("at 304.8 m/s, x = 0.3048 m", {"units": "us"}, "at 1000 ft/s, x = 1 ft"),
        ("it's '5 K', 3 Kelvin, 2 kg/m2 or 4 mm", {"units": "us"}, "it's '5 K', 3 Kelvin, 2 kg/m2 or 4 mm"),
        (
            "`cone` = -0.174533 rad must be below pi/2 rad",
            {"cone": "-10deg"},
            "CONE = -10 deg must be below 90 deg",
        ),
        ("a standoff of 0.005 m", {"altitude": "50km", "nose_radius": "5cm"}, "a standoff of 0.5 cm"),
        ("the least is 100000 Pa", {"p": "1 psia"}, "the least is 14.5038 psia"),
        ("the most is 100000 Pa", {"p": "20 psia"}, "the most is 14.5037 psia"),
        (
            "`pitot` = 2e+07 Pa is over the reservoir's 1.72368e+07 Pa",
            {"p0": "2500 psia", "pitot": "200 bar"},
            "PITOT = 200 bar is over the reservoir's 2500 psia",
        ),
        ("`T` is under 100 K", {"T": "5 furlongs"}, "T is under 100 K"),
    ],
)
def test_an_amount_takes_the_unit_of_its_field_or_else_the_systems(message, options, expected):
    assert worded(message, options, str.upper) == expected


def test_the_commands_errors_warnings_and_statuses(tunnelgas, tmp_path):
    cone = "tunnel gamma=1.4 --mach 3 --units us --cone"
    assert "--cone = 74 deg" in tunnelgas(f"{cone} 74deg").err
    assert "--cone = 74 deg" in tunnelgas(f"{cone} 10:80:32deg").out
    assert (
        "T = 2240 degF is outside -279.67 to 1340.33 degF"
        in tunnelgas("state CF4:report --T 2240degF --p 1psi").err
    )
    assert (
        "outside 180-1800 degR"
        in tunnelgas("tunnel CF4:report --h0 1.1e6,1.2e6J/kg --p0 1psi --mach 2 --units us").out
    )
    (tmp_path / "rig.yaml").write_text("cone: 74 deg\n")
    assert "--cone = 74 deg" in tunnelgas("tunnel gamma=1.4 --mach 3 --facility rig.yaml").err


def test_a_table_keeps_its_other_rows_when_one_is_liquid(tunnelgas):
    outcome = tunnelgas("table CO2 --T 250:350:100 --p 50bar")
    liquid, gas = csv.DictReader(io.StringIO(outcome.out))
    assert outcome.code == 1 and "1 of 2 rows failed" in outcome.err
    assert (liquid["T [K]"], liquid["rho [kg/m3]"]) == ("250", "") and "no gas state" in liquid["status"]
    alone = tunnelgas("table CO2 --T 350 --p 50bar")
    assert alone.code == 0 and next(csv.DictReader(io.StringIO(alone.out))) | {"status": "ok"} == gas
    assert "status" not in alone.out
    assert tunnelgas("table CO2 --T 240:250:10 --p 50bar").code == 2
