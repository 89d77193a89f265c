"""Solutions that release 0.4 pickled, when plain names and default phases were the reports' models."""

import pickle
from pathlib import Path

import pytest
from support import assert_close, out_of_range

pytestmark = out_of_range


@pytest.fixture
def stored():
    return pickle.loads((Path(__file__).parent / "stored" / "plain-solutions-0.4.pickle").read_bytes())


def test_a_real_solution_keeps_its_model(stored):
    in_release = {  # p and cp
        "CF4": (17e6, 1073.48944),
        "C2F6": (17e6, 1142.02534),
        "R12": (1e6, 698.03139),
        "Air": (1e5, 1340.94072),
        "CO2": (5e6, 845.32888),
        "mixture": (1e6, 841.67369),
        "R12:real": (9e5, 829.46095),  # a supersaturated vapour, whose TP is now refused
    }
    for name, expected in in_release.items():
        assert_close((stored[name].P, stored[name].cp), expected, 1e-7)


def test_a_solution_keeps_its_reports_laws(stored):
    in_release = {"r12.yaml": 0.0266199, "dry-air.yaml": 0.0457386, "c2f6.yaml": 0.0459167}
    for name, conductivity in in_release.items():
        assert_close(stored[name].thermal_conductivity, conductivity, 1e-5)
