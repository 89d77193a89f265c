"""Every number, key and flag of release 0.3's machines is kept, in Python, the command and the page."""

import gzip
import json
from pathlib import Path

import pytest
import snapshot

RELEASED = json.loads(gzip.decompress((Path(__file__).parent / "stored/machines-0.3.json.gz").read_bytes()))


def assert_within(released, today, tolerance, where):
    if isinstance(released, dict):
        for key, value in released.items():
            assert_within(value, today[key], tolerance, f"{where}/{key}")
    elif isinstance(released, list):
        for old, new in zip(released, today, strict=True):
            assert_within(old, new, tolerance, where)
    else:
        is_number = isinstance(released, float)
        assert today == (pytest.approx(released, rel=tolerance, abs=1e-9) if is_number else released), where


@pytest.mark.parametrize(("case", "released"), list(zip(snapshot.CASES, RELEASED, strict=True)))
def test_a_machine_gives_what_it_gave(case, released):
    is_integrated = "finite_rate" in case[2]
    assert_within(released, snapshot.outputs(case), 1e-4 if is_integrated else 1e-7, case[0])
