"""The seller's own sales are the seller's: nothing tests, ends or learns from them."""

import pytest
from sqlalchemy import Engine, event

from nashprice import pricing
from tests.seller.shops import BASE_PRICE, add, ask, day, patch, peek, quotes, report, row
from tests.seller.support import codes, ok, problem, race, select, stock

SHELVES = pytest.mark.parametrize("group", [None, "tea"])


def declare(api, first, last, name="sale", **which):
    return api.put(f"/promotions/{name}", json={"start": day(first), "end": day(last), **which})


def sell(api, product, first, last, price=13.0, rate=400):
    return report(api, [row(product, number, price, rate) for number in range(first, last + 1)])


def is_on_sale(quote):
    return "promotion" in codes(quote["reasons"])


def elasticity(api, product="a"):
    return ok(api.get("/estimate", params={"product": product}))["elasticities"]["own"]["value"]


def base_price(api, product="a"):
    return ok(api.get("/dashboard/product", params={"product": product}))["base_price"]


def listed(api, **options):
    return {e["product"]: e for e in ok(api.post("/price-list", params=options))["items"]}


def test_promotions_are_stored_replaced_listed_and_deleted(api):
    add(api, "a", 0, group="tea")
    add(api, "b", 0)
    first = ok(declare(api, 3, 3, "Black%2FFriday", products=["b", "a", "b"]), 201)
    dates = {"start": day(3), "end": day(3)}
    assert first == {"name": "Black/Friday", **dates, "products": ["a", "b"], "group": None}
    assert ok(declare(api, 3, 3, "Black%2FFriday", products=["a", "b"])) == first
    ok(declare(api, 1, 9, "overlap"), 201)
    second = ok(declare(api, 2, 9, "overlap", group="tea"))
    assert ok(api.get("/promotions/overlap")) == second
    assert ok(api.get("/promotions?limit=1")) == {"items": [first], "next": "Black/Friday"}
    assert ok(api.get("/promotions?after=Black/Friday")) == {"items": [second], "next": None}
    ok(api.delete("/promotions/overlap"), 204)
    problem(api.get("/promotions/overlap"), 404, "unknown_promotion")
    problem(api.delete("/promotions/overlap"), 404, "unknown_promotion")


def test_a_bad_promotion_stores_nothing_and_leaves_the_old_one(api):
    add(api, "a", 7, group="tea")
    old = ok(declare(api, 1, 2), 201)
    faults = [
        ({"end": day(2)}, "end", "before it starts"),
        ({"end": 9}, "end", "both be dates"),
        ({"start": "2025-02-30"}, "start", "real date"),
        ({"start": 1, "end": 2}, "start", "are dates"),
        ({"products": ["a", "nope"]}, "products", "'nope'"),
        ({"products": []}, "products", "whole shop"),
        ({"products": ["a"], "group": "tea"}, "products", "not both"),
        ({"group": "tae"}, "group", "'tae'"),
    ]
    for change, field, words in faults:
        for name in ("sale", "new"):
            reply = api.put(f"/promotions/{name}", json={"start": day(3), "end": day(5), **change})
            assert words in problem(reply, 422, field=field)["cause"]
    assert ok(api.get("/promotions"))["items"] == [old]


def test_a_promotion_covers_its_products_and_its_rounds_only(api):
    add(api, "a", group="tea")
    add(api, "b")
    stock(api, 5, "numbered")
    ok(declare(api, 57, 58, "named", products=["b"]), 201)
    ok(declare(api, 60, 60, "group", group="tea"), 201)
    ok(declare(api, 62, 62, "shop"), 201)
    ok(declare(api, 2, 2, "old", products=["b"]), 201)
    add(api, "later", 0, group="tea")
    on_sale = {
        number: [n for n, q in quotes(api, ["a", "b", "later"], number).items() if is_on_sale(q)]
        for number in (1, 2, *range(56, 64))
    }
    assert {number: names for number, names in on_sale.items() if names} == {
        2: ["b"],
        57: ["b"],
        58: ["b"],
        60: ["a", "later"],
        62: ["a", "b", "later"],
    }
    assert not is_on_sale(peek(api, "numbered"))


def test_a_promotion_whose_products_are_deleted_covers_nothing(api):
    add(api, "a", 0)
    add(api, "b")
    ok(declare(api, 0, 99, products=["a"]), 201)
    ok(api.delete("/products/a"), 204)
    add(api, "a")
    assert ok(api.get("/promotions/sale"))["products"] == []
    assert not any(is_on_sale(peek(api, name)) for name in "ab")


@SHELVES
def test_a_quote_in_a_sale_keeps_the_sale_price_and_is_no_offer(api, database_url, group):
    add(api, "a", group=group, max_change=0.05, holdout=0.5)
    ok(declare(api, 56, 62), 201)
    before = ask(api, "a")
    assert (before["price"], codes(before["reasons"])) == (BASE_PRICE, ["promotion"])
    sell(api, "a", 56, 57, price=11.0)
    during = ask(api, "a")
    assert (during["price"], codes(during["reasons"])) == (11.0, ["promotion"])
    sell(api, "a", 58, 58, price=0.11)  # A slip of the unit.
    assert ask(api, "a")["price"] == 11.0
    assert select(database_url, "SELECT * FROM offers") == []
    assert len(ok(api.get("/quotes?product=a"))["items"]) == 3


@SHELVES
@pytest.mark.parametrize("length", [3, 21, 70])
def test_the_price_resumes_where_it_was(api, group, length):
    add(api, "a", group=group, max_change=0.03)
    add(api, "b", group=group)
    ok(declare(api, 56, 55 + length), 201)
    for name in "ab":
        sell(api, name, 56, 55 + length)
    assert base_price(api) == BASE_PRICE
    assert 0.97 * BASE_PRICE <= ask(api, "a")["price"] <= 1.03 * BASE_PRICE
    assert 0.9 * BASE_PRICE <= ask(api, "b")["price"] <= 1.1 * BASE_PRICE
    assert listed(api, dry_run=True)["a"]["current_price"] == BASE_PRICE


@pytest.mark.parametrize(("hold", "is_held"), [(50, True), (40, False)])
def test_a_sale_is_no_change_for_hold_rounds(api, hold, is_held):
    add(api, "a", hold_rounds=hold)
    sell(api, "a", 56, 69, BASE_PRICE, 60)  # The price has now stood since day 49.
    ok(declare(api, 70, 89), 201)
    sell(api, "a", 70, 89)
    sell(api, "a", 90, 91, BASE_PRICE, 60)
    assert (peek(api, "a")["price"] == BASE_PRICE) == is_held


@SHELVES
def test_declaring_changing_and_deleting_a_past_sale_renews_the_fit(api, replica, group):
    add(api, "a", group=group)
    sell(api, "a", 56, 62, 15.0)
    sell(api, "a", 63, 69, BASE_PRICE, 60)
    ask(api, "a")
    misled = elasticity(api)
    ok(declare(api, 56, 62), 201)
    right = elasticity(replica)
    assert misled < right < -1
    ok(declare(api, 56, 58))
    assert elasticity(replica) not in (misled, right)
    ok(api.delete("/promotions/sale"), 204)
    assert elasticity(replica) == pytest.approx(misled)


def test_a_planned_sale_leaves_this_weeks_prices_and_fits_alone(api):
    add(api, "a", group="tea")
    before = ask(api, "a")
    ok(declare(api, 70, 75), 201)
    assert ask(api, "a") == before


def test_a_fit_that_was_under_way_is_not_kept(api, replica):
    add(api, "a")
    sell(api, "a", 56, 62, 15.0)
    sell(api, "a", 63, 69, BASE_PRICE, 60)
    misled, _ = race(
        lambda: elasticity(api), (pricing, "fit_many"), lambda: ok(declare(replica, 56, 62), 201)
    )
    assert elasticity(api) != misled


def test_a_sale_declared_after_the_first_quote_gives_the_base_price_back(api):
    add(api, "a")
    sell(api, "a", 56, 80)
    ask(api, "a")
    assert base_price(api) == 13.0
    ok(declare(api, 56, 90), 201)
    assert base_price(api) == BASE_PRICE
    ok(api.delete("/promotions/sale"), 204)
    assert base_price(api) == 13.0


def test_a_giveaway_is_not_doubted(api):
    add(api, "a")
    add(api, "b")
    ok(declare(api, 56, 58, products=["a"]), 201)
    assert codes(sell(api, "b", 56, 56, 1.0)["warnings"]) == ["doubted_price"]
    assert sell(api, "a", 56, 57, 1.0)["warnings"] == []
    assert ok(api.post("/observe", json=row("a", 58, 1.0)), 201)["warnings"] == []
    assert sell(api, "a", 59, 59, BASE_PRICE, 60)["warnings"] == []
    assert ok(api.get("/estimate?product=a"))["doubted_rounds"] == []


@pytest.mark.parametrize(("first", "is_left"), [(50, True), (62, True), (63, False)])
def test_a_list_leaves_a_family_alone_if_a_sale_falls_in_its_week(api, first, is_left):
    for name in ("small", "large"):
        add(api, name, group="tea", family="cup")
    add(api, "other", group="tea")
    ok(declare(api, first, 70, products=["small"]), 201)
    items = listed(api)
    left = {name: each["reason"]["code"] for name, each in items.items() if not each["quoted"]}
    assert left == ({"small": "promotion", "large": "family_left_alone"} if is_left else {})


def test_a_family_waits_while_one_of_it_is_on_sale(api):
    for name in ("small", "large"):
        add(api, name, group="tea", family="cup")
    assert ask(api, "large")["price"] != BASE_PRICE
    ok(declare(api, 56, 62, products=["small"]), 201)
    assert ask(api, "large")["price"] == BASE_PRICE
    sell(api, "small", 56, 57)
    sell(api, "large", 56, 57, BASE_PRICE, 60)
    assert [ask(api, name)["price"] for name in ("small", "large")] == [13.0, BASE_PRICE]
    ok(patch(api, ["small"], title="Small cup"))
    assert len({ask(api, name, 63)["price"] for name in ("small", "large")}) == 1


def test_a_quote_finds_its_promotions_by_index(sqlite_api):
    add(sqlite_api, "a", group="tea")
    ok(declare(sqlite_api, 1, 2), 201)
    ask(sqlite_api, "a")
    steps = []

    def explain(connection, cursor, statement, values, *_):
        if "promotion_targets.last_round" in statement:
            plan = cursor.connection.execute(f"EXPLAIN QUERY PLAN {statement}", values)
            steps.extend(step[-1] for step in plan)

    event.listen(Engine, "before_cursor_execute", explain)
    try:
        ask(sqlite_api, "a")
    finally:
        event.remove(Engine, "before_cursor_execute", explain)
    (step,) = steps
    assert "(target=? AND dated=? AND last_round>?)" in step
