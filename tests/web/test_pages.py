import sys

import pytest

from tests.seller.support import ok, open_api, stock

LIBRARY = "/assets/vendor/Chart.bundle.js"


def test_the_chart_library_is_served(tmp_path):
    with open_api(str(tmp_path / "shop.db")) as api:
        assert "Chart.js" in api.get(LIBRARY).text


@pytest.mark.parametrize("package", ["absent", "without the file"])
def test_the_api_starts_without_the_chart_library(package, tmp_path, monkeypatch, caplog):
    if package == "absent":
        monkeypatch.setitem(sys.modules, "chartkick", None)
    else:
        (tmp_path / "chartkick.py").touch()
        monkeypatch.syspath_prepend(tmp_path)
    with open_api(str(tmp_path / "shop.db")) as api:
        stock(api, 20)
        assert ok(api.get("/price"))["phase"] == "best_response"
        assert (api.get("/").status_code, api.get(LIBRARY).status_code) == (200, 404)
    assert "Chart.js is missing" in caplog.text
