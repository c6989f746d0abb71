"""The README's examples run as written, and the manual's links and tables are whole."""

import csv
import inspect
import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from nashprice.pricing import Settings, reasons
from tests.support.servers import run_command

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
README_BLOCKS = re.findall(r"```sh\n(.*?)```", PAGES[0].read_text(), re.DOTALL)


def readme_arguments(command):
    (block,) = (block for block in README_BLOCKS if f"nashprice {command}" in block)
    return shlex.split(block)[1:]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.skipif(not shutil.which("curl"), reason="the README's examples use curl")
def test_the_readme_gets_a_price_by_curl(launch):
    server = launch(*readme_arguments("serve"))
    (block,) = (block for block in README_BLOCKS if "curl" in block)
    lines = block.replace("http://127.0.0.1:8000", server.url).replace("\\\n", "").splitlines()
    quote, receipt, estimate = (
        json.loads(subprocess.check_output([*shlex.split(line), "--noproxy", "*"]))
        for line in lines
    )
    assert 10 <= quote["price"] <= 30
    assert receipt["observations"] == estimate["observations"] == 1


def test_the_readme_gets_from_orders_to_a_price_list(tmp_path):
    def rows(path):
        return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))

    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (block,) = (block for block in README_BLOCKS if "nashprice import" in block)
    for line in block.replace("\\\n", "").splitlines():
        result = run_command(*shlex.split(line)[1:], cwd=tmp_path)
        assert result.returncode == 0, result.stderr
    exported = {row["Handle"]: row for row in rows(tmp_path / "examples/simulated-products.csv")}
    pairs = [(exported[new["Handle"]], new) for new in rows(tmp_path / "upload.csv")]
    changed = {tuple(key for key in new if old[key] != new[key]) for old, new in pairs}
    assert changed == {("Variant Price",)}


def test_the_history_guide_gets_a_price_from_a_file():
    guide = (ROOT / "docs" / "history-files.md").read_text()
    line = re.search(r"^nashprice (recommend examples.*?)( --plot.*)?$", guide, re.MULTILINE)[1]
    result = run_command(*shlex.split(line), cwd=ROOT)
    assert result.returncode == 0, result.stderr
    assert re.search(r"\b(19\.9|20\.[012])\d\b", result.stdout)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_every_setting_and_reason_is_documented():
    codes = [name for name, each in inspect.getmembers(reasons) if hasattr(each, "__wrapped__")]
    text = (ROOT / "docs" / "settings.md").read_text()
    assert "nudge" in codes
    assert [name for name in [*Settings.model_fields, *codes] if f"`{name}`" not in text] == []


def test_the_architecture_names_every_folder():
    text, package = (ROOT / "docs" / "architecture.md").read_text(), ROOT / "service" / "nashprice"
    rows = dict(re.findall(r"^\| `(\w+)` \| (.*)", text, re.MULTILINE))
    assert set(rows) == {each.parent.name for each in package.glob("*/__init__.py")}
    for inner in package.glob("*/*/__init__.py"):
        assert f"`{inner.parent.name}`" in rows[inner.parents[1].name], inner
