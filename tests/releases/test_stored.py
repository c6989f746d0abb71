"""What each release stored opens whole, and works. `record.py` makes the fixtures."""

import json
import re
import sqlite3
from contextlib import closing
from datetime import date
from pathlib import Path

import psycopg
import pytest

from nashprice import __version__
from nashprice.seller.service import Seller
from nashprice.seller.store import products
from nashprice.seller.syncing import pull
from nashprice.storage.database import Database
from tests.board.support import open_board
from tests.releases import live_shop
from tests.releases.record import DATED, PAPER, read_back
from tests.seller.support import codes, ok, open_api, sales
from tests.support.connected import PRICES, new_prices, some

RELEASES = sorted(each.parent for each in Path(__file__).parent.glob("*/surface.txt"))

every_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def restore(release, name, url, shop_url=""):
    """Fill an empty database from the release's dump, and return the dump's path."""
    dump = release / f"{name}.{url.partition(':')[0]}.sql"
    script = dump.read_bytes().decode().replace(live_shop.ADDRESS, shop_url)
    if url.startswith("sqlite"):
        with closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as connection:
            connection.executescript(script)
    else:
        with psycopg.connect(url) as connection:
            connection.execute(script.encode())
    return dump


def cut_to(now, then):
    """A reply without the fields that later releases added."""
    if isinstance(then, dict):
        return {name: cut_to(now[name], value) for name, value in then.items()}
    if isinstance(then, list):
        return [cut_to(*pair) for pair in zip(now, then, strict=True)]
    return now


@every_release
def test_a_sellers_database_keeps_its_data_and_its_prices(release, database_url):
    answered = json.loads(
        restore(release, "seller", database_url).with_suffix(".json").read_bytes()
    )
    with open_api(database_url) as api:
        assert cut_to(read_back(api), answered) == answered
        # The paper's method is fixed, so its price is too. The adaptive policy may improve.
        (logged,) = answered[PAPER]["quotes"]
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


@every_release
def test_a_sellers_products_can_be_grouped_and_report_their_impact(release, database_url):
    restore(release, "seller", database_url)
    product = {"product": DATED}
    with open_api(database_url) as api:
        last = ok(api.get("/observations", params=product))["items"][-1]
        # The release logged a quote for the last round, so the service has priced since then.
        report = ok(api.get("/impact", params={**product, "since": last["round"]}))
        assert report["profit"] == pytest.approx((last["price"] - 8) * last["demand"])

        assert ok(api.get("/estimate", params=product))["evidence"]["borrowed"] is None
        change = {"products": [DATED, PAPER], "settings": {"group": "old", "tax_rate": 0.2}}
        assert ok(api.patch("/products", json=change))["changed"] == 2
        quote = ok(api.post("/price", json={**product, "unavailable": ["rival"]}))
        assert re.search(r"-k[1-9]\d*$", quote["model_version"])
        assert ok(api.get("/estimate", params=product))["evidence"]["group"] == "old"


@every_release
def test_a_sellers_first_quotes_keep_their_cost_when_it_rises(release, database_url):
    restore(release, "seller", database_url)
    with open_api(database_url) as api, closing(Database(database_url)) as database:
        ok(api.patch("/products", json={"products": [DATED], "settings": {"unit_cost": 9}}))
        for name in read_back(api):
            assert ok(api.post("/price", json={"product": name}))["price"] > 0
        with database.connect() as connection:
            product = products.load(connection, DATED)
    assert (product.base_round, product.base_cost) == (date(2025, 1, 29).toordinal(), 8)


@pytest.mark.parametrize(
    "release", [each for each in RELEASES if any(each.glob("shop.*"))], ids=lambda each: each.name
)
def test_a_connected_shop_keeps_its_records_and_goes_on(release, database_url, tmp_path):
    with live_shop.opened(str(tmp_path / "unused.db")) as shop:
        dump = restore(release, "shop", database_url, shop.fake.url)
        answered = json.loads(dump.with_suffix(".json").read_bytes())
        draft, pushed = answered["proposals"]
        for name, price in new_prices(pushed).items():
            shop.edit(name, price=price)
        assert shop.prices() != PRICES

        with (
            open_api(database_url, shop=shop.fake.environ) as api,
            closing(Database(database_url)) as database,
        ):
            now = {"products": read_back(api), **live_shop.read_back(api)}
            assert cut_to(now, answered) == answered
            quote = ok(api.get("/price", params={"product": "MUG"}))
            assert (now["stock"], "doubted_round" in codes(quote["reasons"])) == (300, True)

            ok(api.post("/import/undo"))
            assert set(answered["products"]) - set(read_back(api)) == {"CUP"}

            # Its stored orders stand, so only the day that has passed is new.
            shop.sell(shop.fake.today)
            shop.fake.advance(days=1)
            report = pull(Seller(database), shop.connector)
            assert (report.orders, report.imported, report.removed) == (1, len(PRICES), 0)

            ok(api.post(f"/proposals/{draft['id']}/approve", json={}))
            assert some(shop.prices(), "MUG") == some(new_prices(draft), "MUG")
            for proposal in (draft, pushed):
                ok(api.post(f"/proposals/{proposal['id']}/undo"))
            assert shop.prices() == PRICES


@every_release
def test_a_boards_database_opens_and_plays_on(release, database_url):
    restore(release, "board", database_url)
    with open_board(database_url, seed=None) as board:
        board.post(1, 2, 1.0)
        board.post(2, 2, 1.3)
        standing, (_, absent, resumed) = board.page(0, 10)
    assert standing.number == 3
    assert (absent.prices, absent.posted) == ([0.7, 1.2, 1.4], [True, False, True])
    assert absent.demands == pytest.approx([0.435406, 0.282326, 0.260722], abs=1e-6)
    assert resumed.prices == [0.625, 1.0, 1.3]
    assert resumed.demands == board.market.sell(resumed.prices, 2, seed=11).demand


@every_release
def test_an_export_is_read_back_exactly(release, tmp_path):
    answered = json.loads((release / "seller.sqlite.json").read_bytes())
    with open_api(str(tmp_path / "new.db")) as api:
        export = (release / "export.csv").read_bytes()
        ok(api.post("/import", params={"new_products": "create"}, content=export))
        imported = read_back(api)
    for name, then in answered.items():
        assert cut_to(imported[name]["observations"], then["observations"]) == then["observations"]


def test_this_release_is_recorded():
    assert __version__ in [release.name for release in RELEASES]
