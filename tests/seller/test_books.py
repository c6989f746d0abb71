"""The impact report counts each round at the cost and base price that held then."""

from decimal import Decimal

import pytest

from nashprice.seller.reporting import impact as reporting
from tests.seller import shops
from tests.seller.shops import BASE_PRICE, add, day, patch, play
from tests.seller.support import ok
from tests.seller.test_impact import impact

SHELF = ["cup", "mug"]


@pytest.fixture
def rows(api):
    """Three weeks from day 56."""
    for name in SHELF:
        add(api, name, group="china", tick=0.01)
    return play(api, SHELF, 3)[1]


def takings(rows, cost_on):
    """In exact arithmetic, as a seller's accountant would add the orders up."""
    margins = (Decimal(str(row["price"])) - Decimal(cost_on(row["round"])) for row in rows)
    return sum(margin * row["demand"] for margin, row in zip(margins, rows, strict=True))


def cents(amount):
    return round(Decimal(amount), 2)


def test_a_later_cost_leaves_the_past_as_it_was_until_it_is_corrected(api, rows):
    before = impact(api)
    ok(patch(api, SHELF, unit_cost=12.35))
    assert impact(api)["profit"] == before["profit"]
    assert impact(api)["gain"]["value"] == pytest.approx(before["gain"]["value"], rel=0.01)

    rows += play(api, SHELF, 2, start=77)[1]
    assert impact(api, until=day(76))["profit"] == before["profit"]
    expected = takings(rows, lambda when: "12.35" if when >= day(77) else "10")
    assert cents(impact(api)["profit"]) == expected

    ok(patch(api, SHELF, since=day(66), unit_cost=11.07))
    expected = takings(rows, lambda when: "11.07" if when >= day(66) else "10")
    assert cents(impact(api)["profit"]) == expected


def test_each_round_is_compared_with_the_base_price_of_its_day(api):
    add(api, "mug", base_price=BASE_PRICE)
    play(api, ["mug"], 1, charge=lambda quote: BASE_PRICE)
    ok(patch(api, ["mug"], base_price=24))
    play(api, ["mug"], 1, start=63, charge=lambda quote: 24.0)
    assert impact(api)["gain"] == {"value": 0, "low": 0, "high": 0}
    ok(patch(api, ["mug"], since=day(60), base_price=24))
    assert impact(api, until=day(59))["gain"]["value"] == 0
    assert impact(api, since=day(60))["gain"]["value"] < 0


def test_a_promotion_counts_as_profit_and_as_neither_gain_nor_loss(api, rows):
    sale = [shops.row(name, n, 13.0, rate=150) for name in SHELF for n in range(77, 84)]
    shops.report(api, sale)
    assert impact(api, since=day(77))["gain"]["value"] < 0
    ok(api.put("/promotions/winter", json={"start": day(77), "end": day(83)}), 201)
    during, whole = impact(api, since=day(77)), impact(api)
    assert during["gain"] == {"value": 0, "low": 0, "high": 0}
    assert (during["verdict"], during["followed_share"]) == ("cannot_tell", None)
    assert cents(whole["profit"]) == takings(rows + sale, lambda when: "10")
    assert whole["followed_share"] == 1


def test_only_the_portion_that_changed_is_judged_again(sqlite_api, monkeypatch):
    judged, tally = [], reporting.tally
    monkeypatch.setattr(reporting, "_PORTION", 2)
    monkeypatch.setattr(reporting, "tally", lambda *a: judged.append(sorted(a[1])) or tally(*a))
    groups = {"cup": "china", "mug": "china", "jug": None, "urn": None}
    for name, group in groups.items():
        add(sqlite_api, name, group=group)
    _, rows = play(sqlite_api, groups, 2)
    first = impact(sqlite_api)
    assert cents(first["profit"]) == cents(takings(rows, lambda when: "10"))
    assert impact(sqlite_api) == first
    assert judged == [["jug", "urn"], SHELF]

    ok(patch(sqlite_api, ["jug"], since=day(0), unit_cost=9))
    sold = sum(row["demand"] for row in rows if row["product"] == "jug")
    assert impact(sqlite_api)["profit"] == pytest.approx(first["profit"] + sold)
    assert judged[2:] == [["jug", "urn"]]
