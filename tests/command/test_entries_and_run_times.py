"""Entries, heavy gases, run times and ducts, from the command."""

import pytest
from support import assert_close

TUBE = "shock-tube Air --T 295K --driver He --driver-T 295K --driver-p 10MPa"


@pytest.mark.parametrize(
    ("line", "keys", "expected"),
    [
        ("match-entry CF4 --mach 6 --p0 10MPa --altitude 50km --velocity 5km/s", "reservoir T", 667.18),
        (
            "match-entry C2F6 --mach 6 --unit-reynolds 3e5/m --flight Mars "
            "--flight-T 200K --flight-p 20Pa --velocity 3km/s",
            "reservoir T",
            538.16,
        ),
        (
            "entry-speeds C2F6 --p0 15MPa --T0 589K --mach 6 --altitude 60km",
            "speeds",
            (7263.7, 9305.2, 12867.3, 17484.5),
        ),
        ("tunnel R134a --T0 300K --mach 0.8 --p0 1bar --equivalent-in-air", "air_mach", 0.784309),
        ("tunnel R134a --T0 300K --mach 0.8 --dynamic-pressure 10kPa", "reservoir p", 39996.2),
        (
            f"{TUBE} --tailored --length 10m --driver-length 3m --uncertainty length=1cm",
            "test_time",
            3.27389e-3,
        ),
        (
            "blowdown N2 --T 300K --p 20MPa --volume 10m3 --throat-diameter 50mm --until 5MPa",
            "run_time",
            22.174,
        ),
        (
            "ludwieg N2 --T 500K --p 10MPa --length 20m --diameter 0.2m --throat-diameter 80mm",
            "run_time",
            0.080398,
        ),
        ("duct N2 --T 300K --p 20MPa --mach 0.2 --friction 8", "exit T", 287.621),
        ("back-pressure gamma=1.4 --area-ratio 3 --p 0.6atm", "shock_area_ratio", 1.94585),
        ("shock Air --altitude 30km --mach 7", "free_stream T", 226.509),
    ],
)
def test_a_command_gives_the_check_value(tunnelgas, line, keys, expected):
    found = tunnelgas(f"{line} --json").json
    for key in keys.split():
        found = found[key]
    assert_close(found, expected, 1e-4)
    assert tunnelgas(f"{line} --units us").code == 0


def test_words_and_vibrational_temperatures_reach_every_output(tunnelgas):
    assert "head" in tunnelgas(f"{TUBE} --p 120kPa --length 10m --driver-length 3").out
    rows = tunnelgas(f"{TUBE} --p '5, 120kPa' --length 10m --driver-length 3m --json").json
    assert [row["test_time_limit"] for row in rows] == ["contact", "head"]
    line = "tunnel N2 --p0 2MPa --area-ratio 30 --finite-rate --throat-diameter 2cm --half-angle 7deg"
    single = tunnelgas(f"{line} --T0 2500K --json").json
    assert single["free_stream"]["T"] < single["Tv_N2"] < 2500 and single["units"]["Tv_N2"] == "K"
    assert "Tv of N2" in tunnelgas(f"{line} --T0 2500K").out
    assert_close(
        tunnelgas(f"{line} --T0 2500K,2600K --units us --json").json[0]["Tv_N2 [degR]"],
        1.8 * single["Tv_N2"],
        1e-9,
    )
