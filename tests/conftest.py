import os
from pathlib import Path

import cantera as ct
import pytest
from hypothesis import HealthCheck, settings

from tunnelgas._engine.driver import compiler_faults

# Left to itself, a kernel would turn from plain to compiled in mid-test; test_compiling.py compares the two.
os.environ.setdefault("TUNNELGAS_COMPILE", "always")

ct.add_directory(Path(__file__).parent.parent / "mechanisms")  # ahead of any installed copy

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="module")
def no_fall_back_to_plain_python():
    yield
    assert not compiler_faults
