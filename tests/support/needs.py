"""What to do when a test needs a program that the machine lacks."""

import os

import pytest


def lacking(reason):
    """Skip. CI installs every program first, so there it is a failure."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)
