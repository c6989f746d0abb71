import os

import pytest


@pytest.fixture
def seed():
    """A statistical test must hold on other seeds too. `TEST_SEED=5 pytest` tries one."""
    return int(os.environ.get("TEST_SEED", "0"))
