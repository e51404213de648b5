"""Settings shared by the doctests and the tests."""

import pytest
from hypothesis import HealthCheck, settings

import pmteach

# The same examples on every run and machine, and no verdict that depends on the clock.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def _doctest_names(doctest_namespace):
    doctest_namespace["pm"] = pmteach
