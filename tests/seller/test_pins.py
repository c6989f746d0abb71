"""One request, one price: a logged quote holds its product to a version of the plan."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import event

from nashprice import pricing
from nashprice.seller.quoting.quotes import Quotes
from nashprice.seller.schemas import PriceRequest
from tests.seller import shops
from tests.seller.shops import add, ask, day, past, patch, peek, plan_version, report
from tests.seller.support import history, ok, race, select, settings

OTHERS = ["cup", "jug", "urn"]
ALL = [*OTHERS, "mug"]


@pytest.fixture
def shop(api):
    for name in ALL:
        add(api, name, group="china", base_price=20)
    return api


def renew(api, fortnight=0):
    """The others report enough for a new plan, and a preview makes it. Returns its version."""
    report(api, [row for name in OTHERS for row in past(name, 14, start=56 + 14 * fortnight)])
    return plan_version(peek(api, "cup"))


def logged(api, product):
    items = ok(api.get("/quotes", params={"product": product}))["items"]
    return [(each["price"], each["model_version"], each["times_asked"]) for each in items]


def test_a_logged_request_repeats_on_any_replica_after_others_have_reported(shop, replica):
    first = ask(shop, "mug", 56)
    for fortnight in range(4):
        assert renew(shop, fortnight) == fortnight + 2
        assert ask(replica, "mug", 56) == peek(shop, "mug") == first
    assert shops.quotes(shop, ALL, 56)["mug"] == first
    assert ok(replica.get("/estimate?product=mug"))["model_version"] == first["model_version"]


def test_a_dated_price_changes_once_a_week_and_a_preview_shows_it(shop):
    weeks = []
    for number in range(58, 84):
        previews = {name: peek(shop, name) for name in ALL} if number > 58 else None
        found = shops.quotes(shop, ALL, number)
        assert previews in (None, found)
        weeks += [(number // 7, name, q["price"], q["model_version"]) for name, q in found.items()]
        report(shop, [shops.row(name, number, q["price"]) for name, q in found.items()])
    assert len(set(weeks)) == 4 * len(ALL)
    assert plan_version(found["mug"]) > 2


def test_a_preview_pins_nothing(shop, database_url):
    for path in ("/price", "/estimate", "/dashboard/product"):
        ok(shop.get(path, params={"product": "mug"}))
    for path in ("/products", "/dashboard/catalogue", "/impact"):
        ok(shop.get(path))
    ok(shop.post("/price-list?dry_run=true"))
    assert select(database_url, "SELECT * FROM pins") == []
    assert renew(shop) == plan_version(ask(shop, "mug", 56)) == 2


@pytest.mark.parametrize(
    ("change", "releases"),
    [
        (lambda api: report(api, past("mug", 14, start=56)), False),
        (lambda api: report(api, past("mug", 15, start=56)), True),
        (lambda api: ok(patch(api, ["mug"], title="Tall mug")), False),
        (lambda api: ok(patch(api, ["mug"], unit_cost=11)), True),
        (lambda api: ok(api.delete(f"/observations/{day(3)}?product=mug"), 204), True),
        (
            lambda api: ok(
                api.put(f"/observations/{day(3)}?product=mug", json={"price": 20, "demand": 1})
            ),
            True,
        ),
        (lambda api: ok(api.post("/estimate", json={"product": "mug"})), True),
        (lambda api: ok(api.post("/estimate", json={"product": "cup"})), False),
    ],
    ids=["report", "long report", "title", "cost", "delete", "correct", "refit", "another's refit"],
)
def test_only_an_edit_releases_a_pin(shop, change, releases):
    ask(shop, "mug", 56)
    renew(shop)
    change(shop)
    after = ask(shop, "mug", 56)
    assert (plan_version(after) > 1) == releases
    renew(shop, 1)
    assert ask(shop, "mug", 56) == after


def test_a_refit_plans_with_every_observation_and_is_safe_to_repeat(shop):
    ask(shop, "mug", 56)
    report(shop, [shops.row("mug", 56, 20)])
    refitted = ok(shop.post("/estimate", json={"product": "mug"}))
    assert (plan_version(refitted), refitted["fitted_observations"]) == (2, 57)
    assert ok(shop.post("/estimate", json={"product": "mug"})) == refitted
    assert ask(shop, "mug")["model_version"] == refitted["model_version"]


ASKING = {
    "single": lambda api: ask(api, "mug", 56),
    "batch": lambda api: shops.quotes(api, ALL, 56)["mug"],
}


@pytest.mark.parametrize("servers", [1, 2])
@pytest.mark.parametrize(("slow", "quick"), [("single", "batch"), ("batch", "single")])
def test_requests_that_race_across_a_renewal_log_one_price(shop, replica, servers, slow, quick):
    def overtake():
        api = replica if servers == 2 else shop
        assert renew(api) == 2
        return ASKING[quick](api)

    late, early = race(lambda: ASKING[slow](shop), (Quotes, "log"), overtake)
    assert late == early
    assert plan_version(early) == 2
    assert logged(shop, "mug") == [(early["price"], early["model_version"], 2)]


def test_a_quote_that_is_logged_first_wins_with_the_older_plan(shop, replica):
    older, _ = race(lambda: ask(shop, "mug", 56), (Quotes, "log"), lambda: renew(replica))
    assert plan_version(older) == 1
    assert shops.quotes(replica, ALL, 56)["mug"] == older


def test_a_price_list_that_loses_a_race_lists_the_winning_price(shop, replica):
    def overtake():
        ok(replica.post("/estimate", json={"product": "cup"}))
        ok(patch(replica, ["cup"], price_max=31))
        peek(replica, "cup")
        ok(replica.delete("/products/urn"), 204)
        return ask(replica, "mug", 56)

    listed, quote = race(lambda: ok(shop.post("/price-list")), (Quotes, "log"), overtake)
    prices = {each["product"]: each["new_price"] for each in listed["items"]}
    assert (sorted(prices), prices["mug"]) == (["cup", "jug", "mug"], quote["price"])
    assert logged(shop, "mug") == [(quote["price"], quote["model_version"], 2)]


def test_a_product_that_was_priced_alone_stays_so_for_the_week(shop, monkeypatch):
    with monkeypatch.context() as broken:
        broken.setattr(pricing, "plan", lambda _: 1 / 0)
        alone = ask(shop, "mug", 56)
    assert (plan_version(alone), alone["phase"]) == (None, "best_response")
    assert renew(shop) == 1
    assert ask(shop, "mug", 56) == alone
    assert plan_version(ask(shop, "mug", 63)) == 1


def test_a_week_asked_ahead_and_this_week_both_repeat(shop):
    this = ask(shop, "mug", 56)
    renew(shop)
    ahead = ask(shop, "mug", 700)
    for fortnight in (1, 2, 3):
        renew(shop, fortnight)
    assert (ask(shop, "mug", 56), ask(shop, "mug", 700)) == (this, ahead)


def test_old_pins_and_rows_are_dropped(shop, database_url):
    shops.play(shop, ALL, 12)
    most = "SELECT count(*) FROM {} GROUP BY product_id ORDER BY 1 DESC LIMIT 1"
    assert select(database_url, "SELECT version FROM latest_plan")[0][0] > 6
    assert select(database_url, most.format("pins"))[0][0] <= 3
    assert select(database_url, most.format("plan_rows"))[0][0] <= 3


def test_a_pinned_quote_writes_no_pin_and_asks_for_no_plan(seller):
    seller.products.put("mug", settings(group="mugs"))
    seller.observations.observe_batch(("mug", row) for row in history(30))
    first, seen = seller.quotes.quote(PriceRequest(product="mug")), []
    with seller.database.connect() as connection:
        event.listen(connection.engine, "before_cursor_execute", lambda *a: seen.append(a[2]))
    assert seller.quotes.quote(PriceRequest(product="mug")) == first
    assert seen
    assert not [each for each in seen if "INTO pins" in each or "latest_plan" in each]


def test_two_real_servers_log_one_price_a_round_while_reports_arrive(launch, database_url):
    servers = [launch("serve", "--database", database_url, wait=False) for _ in range(2)]
    with (
        servers[0].wait_until_ready().http() as one,
        servers[1].wait_until_ready().http() as other,
        ThreadPoolExecutor(5) as threads,
    ):
        sizes = ["small", "large"]
        for name in OTHERS:
            add(one, name, group="china", base_price=20)
        for name in ["mug", *sizes]:
            family = "bowl" if name in sizes else None
            add(one, name, group="china", base_price=20, family=family)
        for fortnight in range(6):
            number = 56 + 7 * fortnight
            tasks = [
                threads.submit(renew, other, fortnight),
                threads.submit(shops.quotes, one, ["mug", *sizes], number),
                threads.submit(ask, other, "mug", number),
                threads.submit(ask, other, "large", number),
                threads.submit(shops.quotes, other, ["small", "mug"], number),
            ]
            _, batch, mug, large, pair = (each.result() for each in tasks)
            assert batch["mug"] == mug == pair["mug"]
            assert (batch["small"], batch["large"]) == (pair["small"], large)
            assert large["price"] == pair["small"]["price"]
        assert [times for *_, times in logged(one, "mug")] == [3] * 6
