"""What every test shares."""

import gc
import os

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = [
    "tests.support.fixtures",
    "tests.support.shops.fixtures",
    "tests.support.connected",
]

SLOW_TEST_SECONDS = 1800

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
        if item.get_closest_marker("slow") and not item.get_closest_marker("timeout"):
            item.add_marker(pytest.mark.timeout(SLOW_TEST_SECONDS))


def pytest_collection_finish():
    gc.freeze()  # Or every full collection would walk through all the modules and tests.


@pytest.fixture
def seed():
    """A statistical test must hold on other seeds too. `TEST_SEED=5 pytest` tries one."""
    return int(os.environ.get("TEST_SEED", "0"))
