"""Each cost and base price is kept with the round from which it held."""

import pytest

from nashprice import pricing
from nashprice.seller.store import products
from nashprice.storage.database import Database
from tests.seller.shops import MONDAY, PRODUCT, add, ask, day, past, patch, peek, report
from tests.seller.support import ok, problem


@pytest.fixture
def mug(database_url):
    """Reads the product as it is stored."""
    database = Database(database_url)

    def load():
        with database.connect() as connection:
            return products.load(connection, "mug")

    yield load
    database.close()


def costs(product, *days):
    return [product.costs.unit_cost(MONDAY.toordinal() + number) for number in days]


def base_prices(product, *days):
    return [product.costs.base_price(MONDAY.toordinal() + number) for number in days]


def change(api, since=None, **settings):
    return ok(patch(api, ["mug"], None if since is None else day(since), **settings))


def test_a_first_value_holds_for_the_whole_past_and_a_later_one_from_the_next_round(api, mug):
    add(api, "mug", unit_cost=0)
    change(api, unit_cost=9)
    assert mug().cost_history is None
    change(api, base_price=20)
    change(api, unit_cost=10, base_price=21)
    report(api, past("mug", 7, start=56))
    change(api, unit_cost=13)
    change(api, unit_cost=12)
    assert costs(mug(), 0, 55, 56, 62, 63) == [9, 9, 10, 10, 12]
    assert base_prices(mug(), 0, 55, 56, 63) == [20, 20, 21, 21]


def test_since_corrects_the_past_and_is_safe_to_repeat(api, mug):
    add(api, "mug", base_price=20)
    change(api, unit_cost=12, base_price=22)
    assert [change(api, 30, unit_cost=12)["changed"] for _ in range(2)] == [1, 0]
    assert (costs(mug(), 29, 30), base_prices(mug(), 55, 56)) == ([10, 12], [20, 22])
    body = PRODUCT | {"unit_cost": 11, "base_price": 22}
    ok(api.put("/products/mug", params={"since": day(20)}, json=body))
    assert (costs(mug(), 19, 20, 56), base_prices(mug(), 19, 20)) == ([10, 11, 11], [20, 22])
    change(api, 0, unit_cost=8)
    assert (costs(mug(), -100, 56), mug().base_cost) == ([8, 8], None)


def test_an_implied_base_price_has_the_cost_of_the_last_round_before_the_first_quote(api, mug):
    add(api, "mug")
    change(api, unit_cost=11)
    assert mug().base_cost == 10
    report(api, past("mug", 7, start=56))
    assert mug().base_cost is None
    ask(api, "mug")
    change(api, unit_cost=12)
    report(api, past("mug", 7, start=63))
    assert mug().situation().base_cost == 11
    change(api, 63, unit_cost=13)
    assert mug().base_cost == 11
    change(api, 62, unit_cost=13)
    assert mug().base_cost is None


def test_a_stated_base_price_has_the_cost_in_force_when_it_was_stated(api, mug):
    add(api, "mug", base_price=20)
    change(api, unit_cost=11)
    report(api, past("mug", 7, start=56))
    assert mug().base_cost == 10
    change(api, base_price=21)
    change(api, unit_cost=12)
    assert mug().base_cost == 11
    change(api, unit_cost=13, base_price=24)
    assert mug().base_cost is None
    change(api, unit_cost=14)
    assert mug().base_cost == 13
    change(api, 63, unit_cost=13.5)
    assert mug().base_cost is None


@pytest.mark.parametrize("base_price", [None, 20])
def test_a_product_with_no_observation_keeps_its_cost_once_it_has_been_quoted(api, mug, base_price):
    add(api, "mug", 0, base_price=base_price)
    change(api, unit_cost=9)
    assert mug().base_cost is None
    ask(api, "mug", 0)
    change(api, unit_cost=11)
    assert mug().base_cost == 9
    report(api, past("mug", 7))
    assert (mug().base_cost, costs(mug(), 0)) == (9, [11])


@pytest.mark.parametrize("group", [None, "china"])
def test_a_rise_in_cost_changes_the_price_and_not_the_belief(sqlite_api, group):
    def belief():
        request = {"product": "mug", "scenarios": [{"price": 16}, {"price": 24}]}
        found = ok(sqlite_api.post("/predict", json=request))["predictions"]
        return [each["expected_demand"] for each in found]

    add(sqlite_api, "mug", rate=5, group=group, base_price=20)
    before, best = belief(), peek(sqlite_api, "mug")["best_response"]
    change(sqlite_api, unit_cost=11)
    assert belief() == pytest.approx(before, rel=0.005)
    assert peek(sqlite_api, "mug")["best_response"] > best + 0.5


def test_the_plan_is_given_the_base_cost(sqlite_api, monkeypatch):
    real, seen = pricing.plan, []
    monkeypatch.setattr(pricing, "plan", lambda members: seen.extend(members) or real(members))
    add(sqlite_api, "mug", group="china")
    change(sqlite_api, unit_cost=11)
    peek(sqlite_api, "mug")
    assert [(each.base_price, each.base_cost) for each in seen] == [(20, 10)]


@pytest.mark.parametrize(
    ("since", "settings", "code"),
    [
        (7, {"unit_cost": 11}, "wrong_round_kind"),
        (day(57), {"unit_cost": 11}, "invalid_input"),
        (day(7), {"tick": 1}, "invalid_input"),
        ("soon", {"unit_cost": 11}, "invalid_input"),
    ],
    ids=["a number", "the future", "nothing to date", "no round"],
)
def test_a_since_that_cannot_be_used_is_refused(api, mug, since, settings, code):
    add(api, "mug")
    before = mug()
    problem(patch(api, ["mug"], since, **settings), 422, code, "since")
    if "unit_cost" in settings:
        put = api.put("/products/mug", params={"since": since}, json=PRODUCT | settings)
        problem(put, 422, code, "since")
    assert mug() == before


def test_a_product_that_stopped_earlier_does_not_hold_up_a_correction(api, mug):
    add(api, "mug", 14)
    add(api, "cup")
    assert ok(patch(api, ["cup", "mug"], day(40), unit_cost=11))["changed"] == 2
    assert costs(mug(), 13, 14) == [10, 11]
