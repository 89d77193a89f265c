"""Every machine prints only what Python gives, and its mistakes only in the units that were typed."""

import re
import warnings

import pint
import pytest
from support import assert_close, split_command

from tunnelgas._backend import QUANTITIES, WORDS
from tunnelgas_lab import inputs, planning, units

ARTICLE = "--cone 10deg --deflection 5deg --nose-radius 2in --wall-T 540R --wall-x 3ft"
FILL = "--T 530R --p 1psia"
# No input is in an SI unit, so that an amount which is left in one stands out.
LINES = [
    f"tunnel Air --p0 3000psia --T0 5400R --area-ratio 50 --throat-diameter 1in --half-angle 7deg {ARTICLE}",
    "tunnel N2 --p0 100psia --T0 900R --pitot 10psia",
    f"shock N2 {FILL} --velocity 2500ft/s {ARTICLE}",
    f"shock N2 {FILL} --mach 2 --angle 40deg",
    "tunnel CF4 --p0 100psia --T0 1400R --mach 4 --deflection -10deg",
    f"shock-tube N2 {FILL} --driver He --driver-T 530R --driver-p 200psia --length 20ft --driver-length 6ft "
    "--diameter 3in",
    f"expansion-tube N2 {FILL} --velocity 6000ft/s --accelerator He --accelerator-T 530R "
    "--accelerator-p 1torr --length 15ft",
    f"detonation H2=0.667,O2=0.333 --basis mole {FILL}",
    "match-entry CF4 --velocity 16000ft/s --altitude 160000ft --mach 6 --p0 1500psia",
    "blowdown N2 --T 530R --p 500psia --volume 30ft3 --throat-diameter 1in --until 200psia --p0 150psia",
    "ludwieg N2 --T 900R --p 300psia --length 60ft --diameter 8in --throat-diameter 3in --mach 4",
    f"duct N2 {FILL} --velocity 400ft/s --heat 20Btu/lbm",
    "back-pressure N2 --p0 100psia --T0 900R --area-ratio 3 --p 70psia",
]
SI_AMOUNT = re.compile(r"\d (?:K|Pa|m/s|m|m3|rad|J/kg|kg/m3|W/m2)(?![\w/])|\bpi\b")
UNITS = pint.get_application_registry()


def name_of(line):
    return line.split()[0]


def flags_of(line):
    words = split_command(line)[2:]
    return {flag[2:].replace("-", "_"): text for flag, text in zip(words[::2], words[1::2], strict=True)}


def in_si(value, unit, si):
    """By Pint alone."""
    source, target = (re.sub(r"(?<=[a-z])(\d)", r"**\1", text) for text in (unit, si))
    return UNITS.Quantity(value, source.replace("psia", "psi").replace("lbm", "lb")).m_as(target)


def test_every_machine_has_a_line():
    assert set(map(name_of, LINES)) == set(inputs.COMMANDS)


@pytest.mark.parametrize("system", ["si", "us"])
@pytest.mark.parametrize("line", LINES, ids=name_of)
def test_each_row_is_a_declared_quantity_and_equals_pythons(tunnelgas, line, system):
    with warnings.catch_warnings(action="ignore"):
        run = planning.plan(*line.split()[:2], flags_of(line)).single()
    python = run.to_dict()

    def check(station, name, value, unit):
        expected = python["_".join(filter(None, (station, name))).removesuffix("_deg")][0]
        if name in WORDS or name.startswith("x_"):
            assert value == expected and not unit
            return
        si = QUANTITIES["Tv" if name.startswith("Tv_") else name.removesuffix("_deg")].si
        assert (si == "rad") == (unit in ("deg", "rad")), name  # which Pint takes for plain numbers
        assert_close(in_si(value, unit, si), expected, 1e-6)

    printed = tunnelgas(f"{line} --units {system} --json").json
    unit_of = printed.pop("units")
    for key, entry in printed.items():
        station, values = (key, entry) if isinstance(entry, dict) else ("", {key: entry})
        for species, fraction in values.pop("mole_fractions", {}).items():
            assert fraction == python[f"{station}_x_{species}"][0]
        for name, value in values.items():
            if not (isinstance(value, str) and name.endswith("gas")):
                check(station, name, value, unit_of.get(name))

    [row] = tunnelgas(f"{line} --units {system} --json --columns '*'").json
    for heading, value in row.items():
        column, _, unit = heading.removeprefix("found_").removesuffix("]").partition(" [")
        if isinstance(value, float) and column.removesuffix("_deg") not in flags_of(line):
            station, name = run.columns[column.removesuffix("_deg")]
            check(station, name, value, unit)


@pytest.mark.parametrize("line", LINES, ids=name_of)
def test_each_message_has_the_typed_units(tunnelgas, line):
    """Each input in turn is negative, far too small and far too large."""
    said = 0
    for name, text in flags_of(line).items():
        if name not in QUANTITIES:
            continue
        number, unit = units.split(text)
        flag = f"--{name.replace('_', '-')}"
        for factor in (-1, 1e-5, 0.3, 8, 1e4):
            message = tunnelgas(f"{line} --units us {flag} {number * factor:g}{unit}").err
            assert not SI_AMOUNT.search(message), message
            if unit and (quoted := re.search(rf"(?:{flag}|error: {name}) = (\S+) ([\w/]+)", message)):
                said += 1
                assert (float(quoted[1]), quoted[2]) == (float(f"{number * factor:g}"), unit), message
    assert said


@pytest.mark.parametrize(
    ("line", "unit"),
    [
        ("shock Air --T 220 --p 1e4 --mach 2 --deflection 40deg", "deg"),
        ("shock gamma=1.4 --mach 1.5 --deflection 40deg", "deg"),
        ("shock gamma=1.4 --mach 3 --cone 70deg", "deg"),
        ("shock gamma=1.4 --mach 2 --angle 20deg", "deg"),
        ("duct N2 --T 300 --p 1e5 --mach 0.3 --heat 900Btu/lbm", "Btu/lbm"),
        ("state R12 --T 295 --p 900psia", "psia"),
    ],
)
def test_a_limit_is_accepted_when_it_is_typed_back(tunnelgas, line, unit):
    refusal = tunnelgas(line)
    _, limit, *_ = re.findall(rf"(\S+) {unit}", refusal.err)
    assert refusal.code == 2 and tunnelgas(f"{line.rpartition(' ')[0]} {limit}{unit}").code == 0
