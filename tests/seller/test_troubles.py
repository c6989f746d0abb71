"""Products that a shop follows week by week through a sale, a short stock or no sales at all."""

import numpy as np
import pytest

from tests.seller.shops import BASE_PRICE, UNIT_COST, add, day, mean_demand, quotes, report, row
from tests.seller.support import ok


def follow(api, weeks, live, product="mug", start=0):
    """`live` turns a day's number and quote into its report. Returns the quotes and the reports."""
    asked, rows = [], []
    for monday in range(start, start + 7 * weeks, 7):
        asked.append(quotes(api, [product], monday)[product]["price"])
        rows += [live(number, asked[-1]) for number in range(monday, monday + 7)]
        report(api, rows[-7:])
    return np.array(asked), rows


def test_an_advertised_sale_does_not_pass_for_the_shape_of_demand(sqlite_api):
    shapes = []
    for name in ("cup", "jug", "mug", "urn"):

        def live(number, price, name=name):
            is_on_sale = 42 <= number < 63
            return row(name, number, 14.0, rate=120) if is_on_sale else row(name, number, price)

        add(sqlite_api, name, days=0, base_price=BASE_PRICE, price_max=45)
        follow(sqlite_api, 11, live, name)
        scenarios = [{"price": price} for price in (14.0, BASE_PRICE)]
        found = ok(sqlite_api.post("/predict", json={"product": name, "scenarios": scenarios}))
        on_sale, usual = (each["expected_demand"] for each in found["predictions"])
        shapes.append(on_sale / usual)
    # With the advertising, the sale sold twice this.
    assert np.mean(shapes) == pytest.approx(mean_demand(14) / mean_demand(BASE_PRICE), rel=0.2)


def test_a_product_that_never_sells_is_marked_down_by_half_its_margin_at_most(sqlite_api):
    def live(number, price):
        return {"product": "mug", "round": day(number), "price": price, "demand": 0}

    add(sqlite_api, "mug", days=0, base_price=BASE_PRICE)
    asked, _ = follow(sqlite_api, 20, live)
    assert asked[:3] == pytest.approx(BASE_PRICE, rel=0.1)
    middle = (asked[-8:].min() + asked[-8:].max()) / 2
    assert middle == pytest.approx((BASE_PRICE + UNIT_COST) / 2)


def test_a_past_without_sales_is_no_reason_to_mark_down(sqlite_api):
    add(sqlite_api, "mug", days=0)
    report(sqlite_api, [row("mug", number, BASE_PRICE, rate=0) for number in range(140)])
    prices = [quotes(sqlite_api, ["mug"], number)["mug"]["price"] for number in (140, 147)]
    assert prices == pytest.approx([BASE_PRICE] * 2, rel=0.1)


def test_the_gain_is_no_percentage_of_a_base_price_that_sells_nothing(sqlite_api):
    def live(number, price):
        return row("mug", number, price, rate=60 * (price < 17))

    add(sqlite_api, "mug", days=0, base_price=BASE_PRICE, price_max=21)
    report(sqlite_api, [live(n, (15.0, 20.0, 16.0, 19.0)[n // 7 % 4]) for n in range(56)])
    quotes(sqlite_api, ["mug"], 56)
    report(sqlite_api, [live(number, 15.0) for number in range(56, 70)])
    found = ok(sqlite_api.get("/impact"))
    assert found["gain"]["value"] == pytest.approx(found["profit"], rel=0.01)
    assert found["gain_percent"] is None


def test_a_price_that_sells_out_rises_and_its_gain_counts_no_stock_that_was_not_there(sqlite_api):
    stock = 35

    def live(number, price):
        wanted = row("mug", number, price)
        return wanted | {
            "demand": min(wanted["demand"], stock),
            "sold_out": wanted["demand"] >= stock,
        }

    add(sqlite_api, "mug", days=0)
    report(sqlite_api, [live(number, BASE_PRICE) for number in range(28)])
    asked, rows = follow(sqlite_api, 4, live, start=28)
    assert asked[-2:].min() > 1.1 * BASE_PRICE
    at_base = [live(number, BASE_PRICE) for number in range(28, 56)]
    ours, theirs = (sum((r["price"] - UNIT_COST) * r["demand"] for r in x) for x in (rows, at_base))
    assert ok(sqlite_api.get("/impact"))["gain"]["value"] == pytest.approx(ours - theirs, rel=0.3)
