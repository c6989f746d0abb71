"""A mistyped date, a cost above the price, and a product that goes while a list is being made."""

from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nashprice.seller.quoting.cases import Attempt
from nashprice.seller.quoting.quotes import Quotes
from nashprice.strays import strays_at_end
from tests.seller.exports import (
    FIRST_DAY,
    SHOPIFY,
    export,
    held,
    history,
    items,
    orders,
    review,
    send,
    simple,
    sold,
)
from tests.seller.shops import add, ask, day, patch, peek, plan_version, report, row
from tests.seller.support import codes, ok, problem, race

NEXT_MONTH, IN_2062 = 56 + 31, 13_500
MUG, BOWL = simple("MUG", 12), simple("BOWL", 18)


def typo(api, number, product="mug"):
    body = row(product, number, 30.0) | {"competitor_prices": {"rival": 90.0}}
    return ok(api.post("/observe", json=body), 201)


def open_shop(api, **settings):
    add(api, "mug", max_change=0.05, hold_rounds=3, competitors=["rival"], **settings)
    report(api, [row("mug", 56, 20.0) | {"competitor_prices": {"rival": 21.0}}])


@pytest.mark.parametrize("number", [NEXT_MONTH, IN_2062])
@pytest.mark.parametrize("settings", [{"group": "mugs"}, {"half_life": 30}])
def test_a_mistyped_date_is_doubted_and_changes_no_quote(api, replica, number, settings):
    open_shop(api, **settings)
    ok(api.post("/estimate", json={"product": "mug"}))
    before = peek(api, "mug")
    assert "doubted_round" in codes(typo(api, number)["warnings"])
    ok(api.post("/estimate", json={"product": "mug"}))
    for quote in peek(replica, "mug"), ask(replica, "mug", 57):
        assert (quote["round"], quote["price"]) == (day(57), pytest.approx(before["price"], 0.01))
        assert quote["expected_demand"] == pytest.approx(before["expected_demand"], rel=0.01)
        assert quote["competitor_prices"] == {"rival": 21}
        assert "doubted_round" in codes(quote["reasons"])
    assert ok(api.get("/products/mug"))["last_round"] == day(number)

    ok(api.delete(f"/observations/{day(number)}", params={"product": "mug"}), 204)
    assert "doubted_round" not in codes(peek(api, "mug")["reasons"])


def test_it_stays_doubted_while_the_real_days_draw_near(sqlite_api):
    open_shop(sqlite_api)
    typo(sqlite_api, NEXT_MONTH)
    for number in range(57, NEXT_MONTH - 2):
        report(sqlite_api, [row("mug", number, 20.0)])
    quote = ask(sqlite_api, "mug")
    assert (quote["round"], quote["price"]) == (day(NEXT_MONTH - 2), 21)
    assert ok(sqlite_api.get("/impact"))["until"] is None


def test_it_does_not_end_the_week_that_a_logged_quote_holds_for(api):
    for name in "mug", "cup":
        add(api, name, group="mugs")
    report(api, [row("mug", NEXT_MONTH, 30.0)])
    ask(api, "mug", 63)
    logged = ask(api, "mug", 56)
    report(api, [row("cup", 56, 20.0)])
    ok(api.post("/estimate", json={"product": "cup"}))
    assert plan_version(ask(api, "cup")) != plan_version(logged)
    assert ask(api, "mug", 56) == logged


@pytest.mark.parametrize("rules", [{}, {"paused": True}, {"family": "mugs"}])
def test_a_markdown_says_so_when_its_maximum_brings_it_down(sqlite_api, rules):
    add(sqlite_api, "mug", markdown_only=True, **rules)
    patch(sqlite_api, ["mug"], price_max=20)
    assert "price_bound" not in codes(ask(sqlite_api, "mug")["reasons"])
    patch(sqlite_api, ["mug"], price_max=19)
    quote = ask(sqlite_api, "mug")
    assert quote["price"] == 19
    assert "price_bound" in codes(quote["reasons"])


def test_after_a_real_pause_the_next_round_bears_the_first_out(sqlite_api):
    open_shop(sqlite_api)
    typo(sqlite_api, 120)
    assert ask(sqlite_api, "mug", 121)["price"] == 30
    assert report(sqlite_api, [row("mug", 121, 30.0)])["warnings"] == []
    assert peek(sqlite_api, "mug")["round"] == day(122)


@pytest.mark.parametrize("number", [10, 45, 55])
def test_a_quote_for_an_earlier_round_starts_from_the_price_before_it(api, number):
    add(api, "mug", max_change=0.05)
    last = history(api, "mug")[number - 1]["price"]
    assert ask(api, "mug", number)["price"] == pytest.approx(last, rel=0.0501)


@given(st.lists(st.integers(1, 14), min_size=1, max_size=15), st.integers(57, 10**6))
def test_only_a_far_round_is_a_stray(gaps, far):
    numbers = [sum(gaps[:n]) for n in range(len(gaps) + 1)]
    assert strays_at_end(numbers, dated=True) == 0
    assert strays_at_end([*numbers, numbers[-1] + far], dated=True) == (len(numbers) >= 3)
    assert strays_at_end([*numbers, numbers[-1] + far, numbers[-1] + far + 1], dated=True) == 0


def test_a_numbered_round_is_a_stray_only_with_a_digit_too_many():
    assert [strays_at_end([55, 56, 57, last], dated=False) for last in (150, 580)] == [0, 1]


@pytest.mark.parametrize("offset", [60, 13_000, -7000])
def test_a_mistyped_line_is_named_and_invents_no_round_for_other_products(sqlite_api, offset):
    line = orders(("MUG", "Mug", 12), days=[offset]).splitlines(keepends=True)[1]
    notes = send(sqlite_api, orders(*sold(MUG, BOWL)) + line, export(SHOPIFY, MUG, BOWL))
    assert f"{FIRST_DAY + timedelta(offset)} on line 58" in notes
    assert [len(history(sqlite_api, name)) for name in ("MUG", "BOWL")] == [29, 28]
    assert review(sqlite_api)["round"] == str(FIRST_DAY + timedelta(28))
    assert held(sqlite_api) == {}


def test_a_new_products_only_round_cannot_make_the_others_look_stale(sqlite_api):
    send(sqlite_api, orders(*sold(MUG, BOWL)), export(SHOPIFY, MUG, BOWL))
    add(sqlite_api, "new", days=0)
    report(sqlite_api, [row("new", IN_2062, 20.0)])
    assert not {"MUG", "BOWL"} & held(sqlite_api).keys()


@pytest.mark.parametrize("is_new", [True, False])
def test_a_cost_above_the_price_is_called_that(api, is_new):
    dear = MUG | {"cost": 40}
    notes = "" if is_new else send(api, orders(*sold(MUG, BOWL)))
    notes = send(api, orders(*sold(MUG, BOWL)), export(SHOPIFY, dear, BOWL))
    assert "above the bounds: the cost of 'MUG'" in notes
    assert "No cost is known" not in notes
    assert held(api) == {"MUG": "cost_above_price"}
    assert "40.00" in items(api)["MUG"]["reason"]["message"]
    said = codes(peek(api, "MUG")["reasons"])
    assert "cost_above_price" in said
    assert "no_unit_cost" not in said

    send(api, export(SHOPIFY, MUG, BOWL))
    assert held(api) == {}


@pytest.mark.parametrize("stalled_at", [(Attempt, "find"), (Quotes, "log")])
@pytest.mark.parametrize("options", [{}, {"price": "MUG=13"}, {"only": ["MUG", "BOWL"]}])
def test_a_product_deleted_during_a_list_fails_no_other(api, replica, stalled_at, options):
    content = export(SHOPIFY, MUG, BOWL)
    send(api, orders(*sold(MUG, BOWL)), content)
    found, _ = race(
        lambda: items(api, content, dry_run=False, **options),
        stalled_at,
        lambda: ok(replica.delete("/products/MUG"), 204),
    )
    assert [name for name, each in found.items() if each["quoted"]] == ["BOWL"]
    problem(api.get("/products/MUG"), 404)


def everything(api):
    products = ok(api.get("/products", params={"limit": 1000}))["items"]
    listed = {name: each["current_price"] for name, each in items(api).items()}
    stock = [peek(api, each["product"])["stock"] for each in products]
    return products, listed, stock, api.get("/export", params={"all_products": True}).text


def test_a_bad_import_is_taken_back_whole_and_only_once(api):
    problem(api.post("/import/undo"), 404, "no_import")
    send(api, orders(*sold(MUG, BOWL)), export(SHOPIFY, MUG, BOWL))
    before = everything(api)
    wrong = MUG | {"price": 14, "cost": 9, "stock": 3}, BOWL | {"stock": 0}, simple("JUNK", 5)
    files = (
        orders(*sold(wrong[0], wrong[2]), days=[*range(25, 33), 13_000]),
        export(SHOPIFY, *wrong),
    )
    send(api, *files, overwrite=True)
    assert everything(api) != before

    done = ok(api.post("/import/undo"))
    assert (done["deleted_products"], done["kept_products"]) == (1, [])
    assert done["restored"] >= 3
    assert everything(api) == before
    problem(api.post("/import/undo"), 404, "no_import")


def test_what_came_after_an_import_outlives_its_undoing(sqlite_api):
    api, content = sqlite_api, export(SHOPIFY, MUG, BOWL)
    send(api, orders(*sold(MUG, BOWL)), content)
    send(api, orders(*sold(MUG, BOWL)), content)  # It changes nothing, so it hides nothing.
    last, body = str(FIRST_DAY + timedelta(27)), {"price": 12.5, "demand": 9}
    ok(api.put(f"/observations/{last}", params={"product": "MUG"}, json=body))
    done = ok(api.post("/import/undo"))
    assert done == {"removed": 55, "restored": 0, "deleted_products": 1, "kept_products": ["MUG"]}
    assert [(each["round"], each["demand"]) for each in history(api, "MUG")] == [(last, 9)]
