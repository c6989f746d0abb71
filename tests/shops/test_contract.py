"""What every connector does, shown against a fake of its platform."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from nashprice.listing import PriceTag, SalePrice
from nashprice.shops.connector import OrderLine
from tests.support.shops.fixtures import only


def listings(connector, known=None):
    catalogue = connector.read_catalogue(connector.read_facts(), known)
    return {each.address: each for each in catalogue.listings}


def orders(connector, cursor=None):
    """By id, with the cursor after them."""
    pages = list(connector.read_orders(connector.read_facts(), cursor))
    return {int(order.id): order for page in pages for order in page.orders}, pages[-1].cursor


def test_facts_are_the_shops_own(fake_shop, connector):
    fake_shop.currency, fake_shop.tax_rate = "EUR", 0.2
    fake_shop.advance(days=400)
    facts = connector.read_facts()
    assert (facts.now, facts.now.tzinfo) == (fake_shop.now, fake_shop.zone)
    assert (facts.currency, facts.prices_include_tax, facts.history_days) == ("EUR", True, None)


def test_listings_have_costs_stock_and_families(fake_shop, connector):
    mug = fake_shop.add_product("MUG", 14.99, cost=5, stock=3)
    vase = fake_shop.add_product("VASE", 40, stock=-1, is_draft=True)
    small, _ = fake_shop.add_variants("CAP", {"S": 20, "M": 22}, has_skus=False)
    fake_shop.add_product("SAMPLE", 0)
    found = listings(connector)
    assert len(found) == 4
    assert (found[mug].price, found[mug].cost, found[mug].stock) == (14.99, 5, 3)
    assert (found[mug].name, found[mug].group, found[mug].family) == ("MUG", "Kitchen", None)
    assert (found[vase].status, found[vase].stock, found[vase].is_sold_out) == ("draft", 0, True)
    assert (found[small].name, found[small].family.upper()) == ("Cap - S", "CAP")
    assert (found[small].stock, found[small].cost) == (None, None)


def test_a_known_catalogue_is_brought_up_to_date(fake_shop, connector):
    many = [fake_shop.add_product(f"P{n}", 10) for n in range(260)]
    small, medium = fake_shop.add_variants("TEE", {"S": 20, "M": 22})
    fake_shop.advance(hours=1)
    known = connector.read_catalogue(connector.read_facts())
    fake_shop.advance(hours=1)
    fake_shop.edit(small, price=21)
    fake_shop.delete(medium)
    assert listings(connector, known) == listings(connector)
    fake_shop.delete(many[0])
    fake_shop.add_product("NEW", 5)
    assert set(listings(connector, known)) == set(fake_shop.items)


def test_a_change_that_moves_no_date_is_seen_within_a_week(fake_shop, connector):
    mug, known = fake_shop.add_product("MUG", 10), None
    for _ in range(8):
        fake_shop.advance(days=1)
        known = connector.read_catalogue(connector.read_facts(), known)
        fake_shop.items[mug].price = 11
    assert known.listings[0].price == 11


def test_an_order_gives_the_shelf_price_and_the_coupon_apart(fake_shop, connector):
    fake_shop.tax_rate = 0.2
    mug = fake_shop.add_product("MUG", 14.99)
    id = fake_shop.add_order({mug: 3}, coupon=0.1)
    order = orders(connector)[0][id]
    assert order.lines == [OrderLine(mug, "MUG", "Mug", 3, 14.99, 0, 0.2)]
    assert (order.placed_at, order.discount, order.currency) == (fake_shop.now, 4.5, "USD")


def test_a_long_order_comes_whole(fake_shop, connector):
    units = {fake_shop.add_product(f"P{n}", 10): n + 1 for n in range(45)}
    id = fake_shop.add_order(units)
    assert {line.address: line.units for line in orders(connector)[0][id].lines} == units


def test_a_cursor_gives_only_what_changed(fake_shop, connector):
    mug = fake_shop.add_product("MUG", 10)
    _, edited, refunded, cancelled = (fake_shop.add_order({mug: 3}) for _ in range(4))
    fake_shop.advance(hours=1)
    _, cursor = orders(connector)
    fake_shop.remove_units(edited, 1)
    fake_shop.refund(refunded)
    fake_shop.cancel(cancelled)
    fake_shop.advance(hours=1)
    found, cursor = orders(connector, cursor)
    assert {id: each.lines[0].units for id, each in found.items()} == {
        edited: 2,
        refunded: 3,
        cancelled: 3,
    }
    assert found[cancelled].status == "cancelled"
    assert orders(connector, cursor)[0] == {}


@pytest.mark.parametrize("seconds_apart", [0, 60])
def test_reading_resumes_after_any_page_and_misses_no_change(fake_shop, connector, seconds_apart):
    mug, ids = fake_shop.add_product("MUG", 10), []
    for _ in range(520):
        ids.append(fake_shop.add_order({mug: 1}))
        fake_shop.advance(seconds=seconds_apart)
    first = next(connector.read_orders(connector.read_facts()))
    fake_shop.advance(days=1)
    fake_shop.cancel(ids[0])
    rest, _ = orders(connector, first.cursor)
    assert 0 < first.share_read < 1
    assert {*rest, *(int(each.id) for each in first.orders)} == set(ids)
    assert rest[ids[0]].status == "cancelled"
    assert not seconds_apart or ids[1] not in rest


def test_prices_are_written_and_nothing_else(fake_shop, connector):
    many = [fake_shop.add_product(f"P{n}", 10, stock=4, cost=2) for n in range(102)]
    family = fake_shop.add_variants("TEE", {str(size): 20 for size in range(260)})
    expected = fake_shop.snapshot()
    tags = dict.fromkeys(many[1:] + family[1:], PriceTag(12.5))
    assert connector.write_prices(tags) == {}
    assert connector.read_prices(tags) == tags
    for address in tags:
        expected["items"][address]["price"] = 12.5
    assert fake_shop.snapshot() == expected


def test_a_markdown_is_written_and_cleared(fake_shop, connector):
    mug = fake_shop.add_product("MUG", 20)
    before, listing = fake_shop.snapshot(), listings(connector)[mug]
    assert connector.write_prices({mug: listing.tag_at(15, was=20)}) == {}
    assert fake_shop.tag(mug) == listing.tag_at(15, was=20) != PriceTag(15)
    assert listings(connector)[mug].price_on(fake_shop.today) == 15
    assert connector.write_prices({mug: listing.tag}) == {}
    assert fake_shop.snapshot() == before


def test_each_failure_is_told_and_the_other_products_are_written(fake_shop, connector):
    good, locked, gone, negative, odd = (fake_shop.add_product(f"P{n}", 10) for n in range(5))
    fake_shop.refused.add(locked)
    fake_shop.delete(gone)
    tags = dict.fromkeys([good, locked, gone, "../orders"], PriceTag(11))
    tags |= {negative: PriceTag(-5), odd: PriceTag(11, 9, 12)}
    assert set(connector.write_prices(tags)) == set(tags) - {good}
    unchanged = dict.fromkeys([locked, negative, odd], PriceTag(10))
    assert connector.read_prices(tags) == {good: PriceTag(11), **unchanged}


@only("woocommerce")
def test_a_scheduled_sale_survives_a_new_regular_price(fake_shop, connector):
    dates = date(2040, 1, 24), date(2040, 1, 31)
    bowl = fake_shop.add_product("BOWL", 20, sale_price=12, sale_dates=dates)
    before = listings(connector)[bowl]
    assert before.sale == SalePrice(12, *dates)
    assert "erase" in connector.write_prices({bowl: before.tag_at(11)})[bowl]
    assert connector.write_prices({bowl: before.tag_at(22)}) == {}
    assert listings(connector)[bowl] == replace(before, price=22)


@only("woocommerce")
@pytest.mark.parametrize("trashed", [1, 2, 99])
def test_orders_that_vanish_between_pages_hide_no_others(fake_shop, connector, trashed):
    mug = fake_shop.add_product("MUG", 10)
    ids = [fake_shop.add_order({mug: 1}) for _ in range(150)]
    pages = connector.read_orders(connector.read_facts())
    first = next(pages)
    for id in ids[:trashed]:
        fake_shop.set_status(id, "trash")
    found = {int(order.id): order.status for page in (first, *pages) for order in page.orders}
    assert found == dict.fromkeys(ids, "processing") | dict.fromkeys(ids[:trashed], "trash")


@only("shopify")
def test_shopify_refuses_a_family_as_one(fake_shop, connector):
    small, medium = fake_shop.add_variants("TEE", {"S": 20, "M": 22})
    fake_shop.refused.add(medium)
    failures = connector.write_prices({small: PriceTag(21), medium: PriceTag(23)})
    assert "another variant" in failures[small]
    assert "refused it" in failures[medium]


@only("shopify")
def test_shopify_hides_test_orders_and_may_hide_old_ones(fake_shop, connector):
    fake_shop.scopes.remove("read_all_orders")
    mug = fake_shop.add_product("MUG", 10)
    fake_shop.add_order({mug: 1}, fake_shop.today - timedelta(61))
    fake_shop.add_order({mug: 1}, status="test")
    recent = fake_shop.add_order({mug: 1})
    assert connector.read_facts().history_days == 60
    assert list(orders(connector)[0]) == [recent]


@only("shopify")
def test_shopify_gets_smaller_pages_if_large_ones_cost_too_much(fake_shop, connector):
    fake_shop.largest_page = 4
    addresses = [fake_shop.add_product(f"P{n}", 10) for n in range(10)]
    assert list(listings(connector)) == addresses
