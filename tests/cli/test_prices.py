"""The manual's weekly loop, as real processes."""

import json
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.servers import run_command

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("kind", ["orders", "products"])
def test_the_examples_are_what_their_script_makes(kind):
    script = [sys.executable, ROOT / "examples/simulate_orders.py", kind]
    made = subprocess.check_output(script, text=True)
    assert made == (ROOT / f"examples/simulated-{kind}.csv").read_text()


def test_the_weekly_loop_runs_as_the_manual_writes_it(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    block = re.search(r"```sh\n(.*?)```", (ROOT / "docs/weekly-loop.md").read_text(), re.DOTALL)[1]
    said = []
    for line in block.replace("\\\n", "").splitlines():
        result = run_command(*shlex.split(line, comments=True)[1:], cwd=tmp_path)
        assert result.returncode == 0, result.stderr
        said.append(result.stdout)
    assert "Nothing is logged" in said[1]
    assert "NAPKINS: The price stays, as no cost is known" in said[1]

    found = json.loads(run_command("prices", "--json", cwd=tmp_path).stdout)["items"]
    moved = [each for each in found if each["new_price"] != each["current_price"]]
    prices = {each["product"]: each["new_price"] for each in moved if each["product"] != "BOWL"}
    header, *rows = (line.split(",") for line in (tmp_path / "upload.csv").read_text().splitlines())
    assert header == ["Handle", "Title", "Variant SKU", "Variant Price"]
    assert {row[2]: float(row[3]) for row in rows} == prices
    assert "Overwrite products with matching handles" in said[2]

    for output in ("nowhere/list.csv", "nashprice.db", "list.xlsx"):
        failed = run_command("prices", "--output", output, cwd=tmp_path)
        assert failed.stderr.startswith("Error: ")
    assert run_command("prices", "--group", "X", "-o", "new.csv", cwd=tmp_path).returncode == 1
    assert not (tmp_path / "new.csv").exists()
