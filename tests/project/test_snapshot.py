"""Every number, key and flag of release 0.3's machines is kept, in Python, the command and the page.

The exceptions are in the changelog: `total_enthalpy` is gone, and a small sphere's layer relaxes.
"""

import gzip
import json
from pathlib import Path

import pytest
import snapshot

RELEASED = json.loads(gzip.decompress((Path(__file__).parent / "stored/machines-0.3.json.gz").read_bytes()))


def assert_within(released, today, tolerance, where, changed):
    if isinstance(released, dict):
        for key, value in released.items():
            if key.partition(" ")[0] not in changed:
                assert_within(value, today[key], tolerance, f"{where}/{key}", changed)
    elif isinstance(released, list):
        for old, new in zip(released, today, strict=True):
            assert_within(old, new, tolerance, where, changed)
    else:
        is_number = isinstance(released, float)
        assert today == (pytest.approx(released, rel=tolerance, abs=1e-9) if is_number else released), where


@pytest.mark.parametrize(("case", "released"), list(zip(snapshot.CASES, RELEASED, strict=True)))
def test_a_machine_gives_what_it_gave(case, released):
    machine, gas, inputs = case
    has_air = "Air:real" in (gas, inputs.get("accelerator"))  # which is taken as inert below 613 K
    tolerance = 1e-4 if inputs.get("finite_rate") else 1e-5 if has_air else 1e-7
    changed = ["total_enthalpy", *(["standoff"] if has_air else [])]
    assert_within(released, snapshot.outputs(case), tolerance, machine, changed)
