"""What keeps the image reproducible. These need no Docker."""

import re
import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.containers.stack import ROOT


def test_every_dependency_is_pinned_to_a_version_that_the_project_allows():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    lines = (ROOT / "constraints.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    wanted = project["project"]["dependencies"] + project["build-system"]["requires"]
    for requirement in map(Requirement, wanted):
        name = canonicalize_name(requirement.name)
        assert name in pins, f"constraints.txt lacks {name}"
        assert pins[name] in requirement.specifier, f"constraints.txt holds back {name}"


def test_the_dockerfile_and_compose_name_the_same_exact_base_image():
    exact = r"python:\d+\.\d+\.\d+-[\w-]+"
    (image,) = re.findall(exact, (ROOT / "Dockerfile").read_text())
    assert re.findall(exact, (ROOT / "docker-compose.yml").read_text()) == [image]


def test_every_dependency_has_a_lower_bound():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = [each for group in project["optional-dependencies"].values() for each in group]
    assert [each for each in project["dependencies"] + extras if ">=" not in each] == []
