"""The demo works outside the checkout, installed from a built wheel and from a git URL.

Each install goes into a new environment that borrows this one's dependencies, so the tests need no
network. The container test is the one that installs the declared dependencies and nothing else.
"""

import json
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.support.servers import clean_environment

ROOT = Path(__file__).parents[2]
SOURCES = ("clients", "migrations", "service", ".gitignore", "pyproject.toml", "README.md")


def run(*command, cwd):
    environment = {
        name: value
        for name, value in clean_environment().items()
        if not name.startswith(("GIT_", "PYTHONPATH"))
    }
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(source):
    """Built by way of the source distribution, as a release is."""
    run(sys.executable, "-m", "build", "--no-isolation", cwd=source)
    (built,) = source.glob("dist/*.whl")
    return built


def git_url(source):
    git = ["git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    for step in (["init"], ["add", "."], ["commit", "--message", "test"]):
        run(*git, *step, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [wheel, git_url])
@pytest.mark.slow
def test_the_installed_demo_plays_a_market(tmp_path, package):
    source, home = tmp_path / "source", tmp_path / "environment"
    source.mkdir()
    for name in SOURCES:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(ROOT / name, source / name)
    venv.create(home, symlinks=True)
    # A path in a .pth file is searched, but its own .pth files, and so the checkout, are not.
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
    run(home / "bin/python", "-m", "pip", "install", *offline, package(source), cwd=tmp_path)
    shutil.rmtree(source)

    where = (
        "import nashprice, nashprice_client; print(nashprice.__file__, nashprice_client.__file__)"
    )
    assert run(home / "bin/python", "-c", where, cwd=tmp_path).count(str(packages)) == 2
    output = run(home / "bin/nashprice", "demo", "--rounds", "15", "--json", cwd=tmp_path)
    assert len(json.loads(output)["final_prices"]) == 3
    assert (tmp_path / "nashprice-demo.png").exists()
