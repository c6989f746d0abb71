"""Every released schema opens, upgrades and prices.

`schemas/` holds a dump of a database from each, made by `python -m tests.seller.dump_schema`.
Add one with each new revision, and never change an old one.
"""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from nashprice.web.database import Database
from nashprice.web.migrate import migrate
from tests.seller.dump_schema import DATED, PAPER
from tests.seller.support import ok, open_api, sales

DUMPS = sorted(Path(__file__).with_name("schemas").glob("*.sql"))


@pytest.mark.parametrize("dump", DUMPS, ids=lambda dump: dump.stem)
def test_an_old_database_keeps_its_data_and_its_prices(dump, tmp_path):
    file = tmp_path / "old.db"
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
    with open_api(str(file)) as api:
        # The paper's method is fixed, so its price is too. The adaptive policy may improve.
        (logged,) = ok(api.get("/quotes", params={"product": PAPER}))["items"]
        assert ok(api.get("/price", params={"product": PAPER}))["price"] == logged["price"]

        product = {"product": DATED}
        quote = ok(api.post("/price", json={**product, "competitor_prices": {"rival": 20}}))
        assert (quote["round"], quote["phase"]) == ("2025-01-31", "best_response")
        assert quote["best_response"] == pytest.approx((130 / 4 + 8) / 2, rel=0.05)
        stored = ok(api.get("/observations", params=product))["items"]
        assert [each["demand"] for each in stored] == [row["demand"] for row in sales(30)]
        first = ok(api.get("/quotes", params={**product, "round": "2025-01-30"}))["items"][0]
        assert (first["price_charged"], first["settings"]["tick"]) == (stored[-1]["price"], None)
        report = {**product, "round": "2025-01-31", "price": 20, "demand": 50}
        assert ok(api.post("/observe", json=report), 201)["observations"] == 31


def test_the_current_schema_has_a_dump(tmp_path):
    with closing(Database(str(tmp_path / "new.db"))) as database:
        assert migrate(database, "seller")[1] == DUMPS[-1].stem
