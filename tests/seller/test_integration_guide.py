"""The guide's examples run as written, and its table of routes is whole."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.seller.support import ok

GUIDE = (Path(__file__).parents[2] / "docs" / "integration.md").read_text()


@pytest.mark.skipif(not shutil.which("curl"), reason="the guide's examples use curl")
def test_the_examples_run_in_order(launch):
    guide = GUIDE.replace("http://127.0.0.1:8000", launch("serve").url)
    examples = re.findall(r"```(\w+)\n(.*?)```", guide, re.DOTALL)
    assert {language for language, _ in examples} == {"sh", "python"}
    variables = {}
    for language, code in examples:
        if language == "sh":
            subprocess.run(["sh", "-ec", f"export no_proxy='*'\n{code}"], check=True)
        else:
            exec(code, variables)


def test_every_route_is_listed(sqlite_api):
    for path in ok(sqlite_api.get("/openapi.json"))["paths"]:
        assert re.search(rf"[ `]{re.escape(path)}[`?]", GUIDE), path
