"""The benchmarks use private modules, so a move of one of those can break them unseen."""

import importlib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MODULES = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts)
    for path in sorted(ROOT.glob("benchmarks/**/*.py"))
]


@pytest.mark.parametrize("name", MODULES)
def test_a_benchmark_loads_and_says_what_it_is_for(name):
    assert importlib.import_module(name).__doc__
