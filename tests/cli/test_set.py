"""`nashprice set`, as real processes."""

import json
import re
import shlex
from pathlib import Path

import pytest

from tests.seller.shops import add, report, row
from tests.seller.support import ok, open_api
from tests.support.servers import run_command

MANUAL = (Path(__file__).parents[2] / "docs/settings.md").read_text()


@pytest.fixture
def api(tmp_path):
    with open_api(str(tmp_path / "nashprice.db")) as api:
        for name, group in ("MUG", "Mugs"), ("BOWL", "Bowls"):
            add(api, name, 0, group=group)
            report(api, [row(name, number, 20.0) for number in (380, 400)])
        yield api


def stored(api, *keys):
    items = ok(api.get("/products"))["items"]
    return {each["product"]: [each["settings"][key] for key in keys] for each in items}


def test_the_manuals_commands_do_what_it_says(api, tmp_path):
    (tmp_path / "rules.csv").write_text(re.search(r"```csv\n(.*?)```", MANUAL, re.DOTALL)[1])
    for line in re.findall(r"^nashprice (set .*)", MANUAL, re.MULTILINE):
        result = run_command(*shlex.split(line, comments=True), cwd=tmp_path)
        assert result.returncode == 0, result.stderr
    assert "It would change 2 products." in result.stdout
    keys = "price_min", "price_ending", "max_change", "paused"
    assert stored(api, *keys) == {"MUG": [12, 0.99, None, True], "BOWL": [12, 0.99, 0.1, False]}
    held = ok(api.get("/dashboard/product?product=BOWL"))["held"]["unit_cost"]
    assert held == [{"since": None, "value": 10}, {"since": "2026-02-01", "value": 6.2}]

    result = run_command("set", "--from", "rules.csv", "--json", cwd=tmp_path)
    assert json.loads(result.stdout)["changed"] == 2
    assert stored(api, *keys) == {"MUG": [12.99, 0.99, None, True], "BOWL": [12, None, 0.1, True]}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("", "either NAME=VALUE or --from"),
        ("--product MUG --group Mugs paused=yes", "Only one of"),
        ("--product MUG --product JUG paused=yes", "'JUG'. Check its spelling."),
        ("--group Jugs paused=yes", "'Jugs'"),
        ("unit_cost=5 paused=yes", "all 2 products the same unit_cost"),
        ("paused=yes price_min=40", "For 'BOWL', price_max"),
        ("paused=yes --since 2026-01-01", "gives neither"),
        ("--from rules.csv", "add --skip-unknown"),
        ("--from missing.csv", "missing.csv"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(api, tmp_path, line, words):
    (tmp_path / "rules.csv").write_text("sku,paused\nMUG,yes\nJUG,yes\n")
    result = run_command("set", *line.split(), cwd=tmp_path)
    assert result.stderr.startswith("Error: ")
    assert words in result.stderr
    assert stored(api, "paused") == {"MUG": [False], "BOWL": [False]}
