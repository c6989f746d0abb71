"""Pulls from a fake shop of each platform, into each kind of database."""

from contextlib import closing
from dataclasses import replace
from datetime import datetime, time, timedelta

import pytest

from nashprice.files.options import ImportOptions
from nashprice.seller.importing.run import import_files
from nashprice.seller.service import Seller
from nashprice.seller.store import archive, listings, products
from nashprice.seller.store.sync_state import OvertakenError
from nashprice.seller.syncing import export, last_sync, pull, pulling
from nashprice.shops.connector import ShopError
from nashprice.storage.database import Database
from tests.seller.support import select, stored
from tests.support.shops.fixtures import only
from tests.support.shops.shop import BUYER, Answer
from tests.support.shops.trade import order_export, product_export, trade

each_once = pytest.mark.parametrize(
    ("fake_shop", "database_url"),
    [("woocommerce", "postgresql"), ("shopify", "sqlite")],
    indirect=True,
)
"""For the longer tests. A connector and a database never meet."""


@pytest.fixture
def blank(seller_database):
    """A seller on SQLite, to compare with, or for tests in which the database plays no part."""
    with closing(Database(seller_database(name="blank.db"))) as database:
        yield Seller(database)


def histories(seller):
    with seller.database.connect() as connection:
        return {name: stored(seller, name) for name in archive.names(connection)}


def listed(seller):
    with seller.database.connect() as connection:
        return listings.load(connection)


def settings(seller):
    with seller.database.connect() as connection:
        found = products.all_settings(connection)
    return {name: each.model_dump(exclude={"seed"}) for name, each in found.items()}


def units(seller, name):
    return [each.demand for each in stored(seller, name)]


def import_exports(seller, *files):
    return import_files(seller, files, ImportOptions(new_products="create"))


@each_once
def test_a_sync_and_the_shops_files_give_the_same(fake_shop, connector, seller, blank):
    trade(fake_shop, 45)
    report = pull(seller, connector)
    import_exports(blank, order_export(fake_shop), product_export(fake_shop))
    assert histories(seller) == histories(blank)
    assert settings(seller) == settings(blank)
    assert {each.price for each in stored(seller, "MUG")} >= {14.99, 16.49}
    assert set(report.new_products) == {"MUG", "Salt", "TEE-S", "TEE-M", "Cap - Red", "Cap - Blue"}
    synced = listed(seller)
    for name, listing in listed(blank).items():
        assert replace(synced[name], address="", reduces_by=listing.reduces_by) == listing

    # Either may follow the other.
    assert import_exports(seller, order_export(fake_shop), product_export(fake_shop)).updated == 0
    assert listed(seller) == synced
    again = pull(blank, connector)
    assert (again.new_products, again.imported, again.updated, again.removed) == ([], 0, 0, 0)
    assert listed(blank) == synced


@each_once
def test_later_pulls_end_where_one_whole_pull_would(fake_shop, connector, seller, blank):
    shop, (mug, *_) = fake_shop, trade(fake_shop, 40)
    early, edited, refunded = (
        shop.add_order({mug: 3}, shop.today - timedelta(n)) for n in (35, 3, 2)
    )
    late = shop.add_order({mug: 2}, shop.today - timedelta(1), status="pending")
    shop.advance(hours=1)
    pull(seller, connector)
    before = sum(units(seller, "MUG"))
    shop.cancel(early)
    shop.remove_units(edited, 1)
    shop.refund(refunded)
    shop.set_status(late, "paid")
    shop.add_order({mug: 7})
    shop.advance(days=1)
    assert pull(seller, connector).orders == 4
    assert sum(units(seller, "MUG")) == before - 3 - 1 + 2 + 7
    pull(blank, connector)
    assert histories(seller) == histories(blank)


def test_days_are_the_shops_own_and_today_waits(fake_shop, connector, blank):
    shop, mug = fake_shop, fake_shop.add_product("MUG", 10)
    midnight = datetime.combine(shop.today, time(), shop.zone)
    shop.add_order({mug: 1}, midnight - timedelta(seconds=1))
    shop.add_order({mug: 2}, midnight)
    shop.advance(hours=11, minutes=59)
    assert pull(blank, connector).last_day == shop.today - timedelta(1)
    assert units(blank, "MUG") == [1]
    shop.add_order({mug: 4})
    shop.advance(minutes=1)
    pull(blank, connector)
    assert units(blank, "MUG") == [1, 6]
    assert last_sync(blank.database).last_day == stored(blank, "MUG")[-1].round == midnight.date()


def test_a_cancellation_takes_back_the_days_that_stood_on_it(fake_shop, connector, seller):
    shop = fake_shop
    mug, cup = shop.add_product("MUG", 10), shop.add_product("CUP", 8)
    first = shop.add_order({mug: 1}, shop.today - timedelta(3))
    lone = shop.add_order({mug: 2}, shop.today - timedelta(2))
    shop.add_order({cup: 5}, shop.today - timedelta(3))
    shop.add_order({cup: 4}, shop.today - timedelta(1))
    pull(seller, connector)
    assert (units(seller, "MUG"), units(seller, "CUP")) == ([1, 2, 0], [5, 0, 4])
    shop.cancel(first)
    shop.cancel(lone)
    assert pull(seller, connector).removed == 4
    assert (units(seller, "MUG"), units(seller, "CUP")) == ([], [5, 4])


@each_once
def test_a_failed_pull_stores_no_day_and_the_next_resumes(fake_shop, connector, seller, blank):
    trade(fake_shop, 30, orders_a_day=20)

    def fail_from_now(stage, share):
        fake_shop.before_request = lambda _: Answer("<html>Down</html>")

    with pytest.raises(ShopError):
        pull(seller, connector, fail_from_now)
    failed = last_sync(seller.database)
    assert "a page instead of data" in failed.error
    assert (histories(seller), failed.succeeded_at, failed.last_day) == ({}, None, None)

    fake_shop.before_request = lambda _: None
    assert 0 < pull(seller, connector).orders < pull(blank, connector).orders
    assert histories(seller) == histories(blank)
    mended = last_sync(seller.database)
    assert (mended.error, mended.failed_at) == (None, None)
    assert mended.succeeded_at > failed.failed_at


@only("woocommerce")
def test_of_two_pulls_at_once_the_overtaken_one_stops(fake_shop, connector, seller):
    mug = fake_shop.add_product("MUG", 10)
    fake_shop.add_order({mug: 1}, fake_shop.today - timedelta(1))

    def overtake(stage, share):
        fake_shop.add_order({mug: 1}, fake_shop.today - timedelta(1))
        pull(seller, connector)

    with pytest.raises(OvertakenError):
        pull(seller, connector, overtake)
    assert (units(seller, "MUG"), last_sync(seller.database).error) == ([2], None)


def test_an_unchanged_shop_costs_few_requests(fake_shop, connector, blank):
    trade(fake_shop, 10)
    for number in range(230):
        fake_shop.add_product(f"DRAFT-{number}", 10, is_draft=True)
    fake_shop.advance(hours=1)
    pull(blank, connector)
    fake_shop.requests.clear()
    report = pull(blank, connector)
    assert (report.listings, report.orders, report.imported, report.updated) == (237, 0, 0, 0)
    assert len(fake_shop.requests) == {"woocommerce": 8, "shopify": 3}[fake_shop.platform]


def test_products_follow_the_shop_and_keep_the_sellers_choices(fake_shop, connector, blank):
    shop, shop.tax_rate = fake_shop, 0.2
    mug, cup = shop.add_product("MUG", 12, cost=5, stock=9), shop.add_product("CUP", 6)
    order = shop.add_order({mug: 1, cup: 2}, shop.today - timedelta(1))
    pull(blank, connector)
    with blank.ledger() as ledger:
        ledger.catalogue.change(
            "MUG", ledger.product("MUG").settings.model_copy(update={"group": "Mine"})
        )
    shop.edit(mug, sku="MUG-2", cost=6, price=13.2)
    shop.add_order({mug: 3})
    shop.delete(cup)
    shop.set_status(order, "paid")
    shop.advance(days=1)
    assert pull(blank, connector).new_products == []
    assert [(each.price, each.demand) for each in stored(blank, "MUG")] == [(12, 1), (13.2, 3)]
    now = settings(blank)["MUG"]
    assert (now["group"], now["unit_cost"], now["base_price"]) == ("Mine", 6, 13.2)
    assert (now["tax_rate"], listed(blank)["MUG"].stock) == (0.2, 5)
    assert (listed(blank)["CUP"].address, listed(blank)["CUP"].status) == ("", "draft")
    assert units(blank, "CUP")[0] == 2


def test_neither_a_buyer_nor_a_secret_is_stored(fake_shop, connector, blank):
    trade(fake_shop, 3)
    pull(blank, connector)
    url = str(blank.database.file)
    tables = select(url, "SELECT name FROM sqlite_master WHERE type = 'table'")
    everything = repr([select(url, f"SELECT * FROM {name}") for (name,) in tables])
    assert "Cap - Red" in everything
    for private in (BUYER, fake_shop.key, fake_shop.secret, "shpat_"):
        assert private not in everything


def test_a_shop_with_nothing_in_it_is_pulled(connector, blank):
    assert pull(blank, connector).listings == 0


@only("shopify")
def test_sixty_days_are_told_of_and_more_come_once_allowed(fake_shop, connector, blank):
    shop, mug = fake_shop, fake_shop.add_product("MUG", 10)
    shop.scopes.remove("read_all_orders")
    for hours in range(0, 24 * 70, 12):
        shop.add_order({mug: 1}, shop.now - timedelta(hours=hours + 1))
    shop.add_order({mug: 1}, shop.now - timedelta(days=60, hours=-1))
    shop.advance(minutes=30)
    assert any("only the last 60 days" in note for note in pull(blank, connector).notes)
    assert units(blank, "MUG") == [2] * 59
    shop.scopes.add("read_all_orders")
    pull(blank, connector)
    assert sum(units(blank, "MUG")) == 140


@only("woocommerce")
def test_another_address_is_pulled_from_the_start(fake_shop, connector, blank, monkeypatch):
    trade(fake_shop, 5)
    first, before = pull(blank, connector), histories(blank)
    monkeypatch.setattr(connector, "url", "https://moved.example")
    again = pull(blank, connector)
    assert fake_shop.url in again.notes[0]
    assert (again.orders, histories(blank)) == (first.orders, before)


@only("woocommerce")
def test_a_history_over_the_importers_limits_still_comes(
    fake_shop, connector, seller, blank, monkeypatch
):
    trade(fake_shop, 20)
    monkeypatch.setattr(pulling, "_MOST_OBSERVATIONS", 70)
    assert "only orders from" in pull(blank, connector).notes[0]
    monkeypatch.setattr(export, "_CHARACTERS_IN_A_FILE", 500)
    pull(seller, connector)
    assert histories(seller) == histories(blank)
    assert max(map(len, histories(seller).values())) == 11


def test_each_sync_counts_the_stock_and_subtracts_no_sale_twice(fake_shop, connector, blank):
    coat = fake_shop.add_product("COAT", 40, stock=500)
    pull(blank, connector)
    assert blank.quotes.preview("COAT").stock == 500
    for days_ago in range(1, 6):
        fake_shop.add_order({coat: 2}, fake_shop.now.date() - timedelta(days_ago))
    fake_shop.edit(coat, stock=490)
    pull(blank, connector)
    assert blank.quotes.preview("COAT").stock == 490
