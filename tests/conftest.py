import os

from hypothesis import HealthCheck, settings

# Left to itself, a kernel would turn from plain to compiled in mid-test; test_runtime.py compares the two.
os.environ.setdefault("TUNNELGAS_COMPILE", "always")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
