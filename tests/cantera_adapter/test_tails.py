"""Our files beyond their ranges, where other people's tools take them."""

import cantera as ct
import numpy as np
import pytest
import yaml
from support import ROOT, assert_close, out_of_range

import tunnelgas as tg
from tunnelgas_cantera._files import FILES, text_of

R = ct.gas_constant


def document_of(file):
    return yaml.load(text_of(file), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def nasa9_species(file):
    sections = [entries for key, entries in document_of(file).items() if key.endswith("species")]
    return [
        ct.Species.from_dict({key: entry[key] for key in ("name", "composition", "thermo")})
        for entries in sections
        for entry in entries
        if entry["thermo"]["model"] == "NASA9" and entry["name"] != "C(gr)"  # a solid's cp may be below 2.5 R
    ]


@pytest.mark.parametrize("file", FILES)
def test_cp_stays_plausible_and_h_and_s_continuous(file):
    every_species = nasa9_species(file)
    assert every_species
    for species in every_species:
        thermo, T = species.thermo, np.geomspace(10, 500_000, 400)
        cp = np.array([thermo.cp(t) for t in T]) / R
        outside = (thermo.min_temp > T) | (thermo.max_temp < T)
        # Inside its range, a released fit may dip below 2.5 R by its own error, and must not move.
        assert cp[outside].min() > 2.5 * (1 - 1e-4) and cp.min() > 2.5 * (1 - 2e-3), species.name
        assert cp[outside].max() < 2.6 * cp[~outside].max(), species.name
        for seam in species.input_data["thermo"]["temperature-ranges"]:
            below, above = ([thermo.h(t) / t, thermo.s(t)] for t in (seam - 1e-8, seam + 1e-8))
            assert_close(below, above, 1e-8, 1e-2)


def cp_of(species, T):
    return np.array([species.thermo.cp(t) for t in T]) / species.molecular_weight


@out_of_range
@pytest.mark.parametrize("phase", ["gas", "wide"])
@pytest.mark.parametrize(("file", "gas"), [("cf4.yaml", "CF4"), ("c2f6.yaml", "C2F6"), ("r12.yaml", "R12")])
def test_a_heavy_gas_follows_the_library_from_40_to_6000_kelvin(file, gas, phase):
    T = np.geomspace(40, 6000, 200)
    assert_close(cp_of(ct.Solution(file, phase).species(0), T), tg.gas(gas).state(T=T, p=1e-30).cp, 0.011)


@pytest.mark.parametrize(
    ("file", "phase", "hottest"), [("entry-gases.yaml", "mars-neutral", 10000), ("dry-air.yaml", "gas", 6000)]
)
def test_a_neutral_species_follows_its_whole_self(file, phase, hottest):
    whole = ct.Solution("entry-gases.yaml", "mars")
    for species in ct.Solution(file, phase).species():
        for low, high, tolerance in ((40, 200, 0.012), (3000, hottest, 0.016)):
            T = np.geomspace(low, high, 50)
            assert_close(cp_of(species, T), cp_of(whole.species(species.name), T), tolerance)


def test_the_released_file_has_hardly_moved():
    released, today = (
        ct.Solution(ROOT / "tests/project/stored/c2f6-format-1.yaml"),
        ct.Solution("c2f6.yaml", "report"),
    )
    for low, high, tolerance in ((150, 812, 1e-6), (812, 6000, 0.0035)):
        T = np.linspace(low, high, 200)
        assert_close(*([phase.species(0).thermo.cp(t) for t in T] for phase in (today, released)), tolerance)


@pytest.mark.parametrize("file", FILES)
def test_nasa7_phases_say_that_they_cannot_be_extrapolated(file):
    phases = [phase for phase in document_of(file)["phases"] if "nasa7" in phase["name"]]
    expected = {
        "entry-kinetics.yaml": 5,
        "co2-equilibrium.yaml": 0,
        "entry-gases.yaml": 0,
        "fluorine.yaml": 0,
        "c2f6.yaml": 3,
        "r12.yaml": 3,
    }
    assert len(phases) == expected.get(file, 2)
    assert all("cannot be extrapolated" in phase["description"] for phase in phases)


def equilibrium_shock(phase, T1, p1, speed):
    """Newton's method in T and volume, from the frozen jump of a perfect gas, as shock toolboxes do it."""
    phase.TP = T1, p1
    cold, h1, v1, gamma = phase.Y, phase.h, phase.v, phase.cp / phase.cv
    volume = v1 * (gamma - 1 + 2 * gamma * p1 * v1 / speed**2) / (gamma + 1)
    p2 = p1 + speed**2 / v1 * (1 - volume / v1)
    guess = np.log([T1 * p2 * volume / (p1 * v1), volume])

    def residuals(logs):
        T, v = np.exp(logs)
        phase.TDY = T, 1 / v, cold
        phase.equilibrate("TV")
        momentum = (phase.P - p1) * v1 / speed**2 - (1 - v / v1)
        return np.array([momentum, (phase.h - h1) / speed**2 - (1 - (v / v1) ** 2) / 2])

    for _ in range(100):
        errors = residuals(guess)
        jacobian = np.transpose([(residuals(guess + step) - errors) / 1e-5 for step in 1e-5 * np.eye(2)])
        step = -np.linalg.solve(jacobian, errors)
        guess += step * min(1, 0.2 / np.abs(step).max())
        if np.abs(step).max() < 1e-7:
            return np.exp(guess)
    raise AssertionError("Newton's method did not converge")


@out_of_range
@pytest.mark.parametrize(
    ("file", "phase", "gas"),
    [
        ("entry-gases.yaml", "air", "Air:real"),
        ("co2-equilibrium.yaml", "gas", "CO2:report"),
        ("entry-gases.yaml", "co2", "CO2:real"),
        ("entry-gases.yaml", "mars", "Mars"),
        ("entry-gases.yaml", "nitrogen", "N2"),
        ("entry-gases.yaml", "argon", "Ar"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*outside valid range")
def test_a_plain_newton_iteration_finds_the_equilibrium_shock(file, phase, gas):
    speeds, upstream = np.array([3e3, 5.5e3, 8e3, 11e3, 14e3]), tg.gas(gas).state(T=250, p=100)
    ours = tg.flow.normal_shock(tg.flow.Stream(upstream, speeds)).state
    found = [equilibrium_shock(ct.Solution(file, phase), 250, 100, speed) for speed in speeds]
    assert_close(np.transpose(found), (ours.T, 1 / ours.rho), 1e-3)
