"""The settings for a real shop, and the true margin in every reply."""

import pytest

from tests.seller import shops
from tests.seller.shops import BASE_PRICE, add, day
from tests.seller.support import SETTINGS, codes, mean_demand, ok, problem, stock

NEW_SETTINGS = {
    "group": "china",
    "base_price": 19.5,
    "tax_rate": 0.2,
    "fee_rate": 0.15,
    "min_margin": 0.1,
    "hold_rounds": 7,
    "holdout": 0.5,
    "holdout_by": "group",
}
DEFAULTS = dict.fromkeys(NEW_SETTINGS) | dict.fromkeys(["tax_rate", "fee_rate", "holdout"], 0)
BAD = {
    "group": ["", " ", 3, ["china"], "a\nb", "x" * 1000],
    "base_price": [0, -1, "20", True, 1e13],
    "tax_rate": [-0.1, 20, "20%", None, True, 2.9],
    "fee_rate": [-0.1, 1, 15, None, 0.75],
    "min_margin": [-0.1, 1, 30, "0.1", 0.74],
    "hold_rounds": [0, -1, 1.5, "7", True],
    "holdout": [-0.1, 0.51, 20, None, True],
    "holdout_by": ["shop", None, 1],
}
POLICIES = pytest.mark.parametrize("policy", [{}, {"policy": "spe-br", "exploration_rounds": 40}])
RIVAL = {"competitor_prices": {"rival": 20}}


def stored(api):
    settings = ok(api.get("/products/default"))["settings"]
    return {name: settings[name] for name in NEW_SETTINGS}


def change(api, **settings):
    return api.patch("/products", json={"products": ["default"], "settings": settings})


def test_the_settings_have_their_defaults_and_are_kept_as_given(api):
    ok(api.put("/products/default", json=SETTINGS), 201)
    assert stored(api) == DEFAULTS | {"holdout_by": "product"}
    ok(api.put("/products/default", json=SETTINGS | NEW_SETTINGS))
    assert stored(api) == NEW_SETTINGS


def test_a_bad_setting_is_refused_by_name_and_stores_nothing(api):
    ok(api.put("/products/default", json=SETTINGS), 201)
    before = ok(api.get("/products/default"))
    for field, values in BAD.items():
        for value in values:
            bad = {"tick": 0.01, field: value}
            problem(api.put("/products/new", json=SETTINGS | bad), 422, field=field)
            problem(api.put("/products/default", json=SETTINGS | bad), 422, field=field)
            if value is not None:  # There it asks for the default.
                problem(change(api, **bad), 422, field=f"settings.{field}")
    problem(api.get("/products/new"), 404)
    assert ok(api.get("/products/default")) == before


@POLICIES
def test_quotes_and_predictions_use_the_margin_after_tax_and_fees(sqlite_api, policy):
    def unit_profit(price):
        return price / 1.2 - 0.15 * price - 8

    stock(sqlite_api, 60, tax_rate=0.2, fee_rate=0.15, **policy)
    quote = ok(sqlite_api.post("/price", json=RIVAL))
    best = max(range(1000, 3000), key=lambda c: unit_profit(c / 100) * mean_demand(c / 100, 20))
    # Without tax and fees it would be 20.25, which is 8% lower.
    assert quote["best_response"] == pytest.approx(best / 100, rel=0.04)
    assert quote["expected_profit"] == pytest.approx(
        unit_profit(quote["price"]) * quote["expected_demand"]
    )
    prices = [11, 18, 25]
    body = {"scenarios": [{"price": price, **RIVAL} for price in prices]}
    found = ok(sqlite_api.post("/predict", json=body))["predictions"]
    margins = [each["expected_profit"] / each["expected_demand"] for each in found]
    assert margins == pytest.approx([unit_profit(price) for price in prices])
    assert margins[0] < 0


@POLICIES
@pytest.mark.parametrize("rounds", [0, 60], ids=["exploring", "fitted"])
def test_without_a_cost_every_quote_and_estimate_says_it_maximises_revenue(
    sqlite_api, policy, rounds
):
    def said():
        return [
            ok(sqlite_api.get("/price"))["reasons"],
            ok(sqlite_api.post("/price", json={}))["reasons"],
            ok(sqlite_api.post("/price/batch", json={"requests": [{}]}))["quotes"][0]["reasons"],
            ok(sqlite_api.get("/estimate"))["warnings"],
            ok(sqlite_api.get("/products"))["items"][0]["warnings"],
        ]

    stock(sqlite_api, rounds, unit_cost=0, **policy)
    assert all("no_unit_cost" in codes(each) for each in said())
    ok(change(sqlite_api, unit_cost=8))
    assert not any("no_unit_cost" in codes(each) for each in said())


@pytest.mark.parametrize("rule", [{"max_change": 0.01}, {"hold_rounds": 10}, {"holdout": 0.5}])
def test_a_rule_that_keeps_the_price_below_cost_says_so_until_min_margin_wins(sqlite_api, rule):
    def quotes():
        days = range(56, 126, 7) if "holdout" in rule else [56]
        return [shops.quotes(sqlite_api, ["default"], each)["default"] for each in days]

    # The cost alone is below the last price of 20. With tax it needs 21.6.
    add(sqlite_api, "default", unit_cost=18, tax_rate=0.2, **rule)
    below = [quote for quote in quotes() if quote["price"] < 21.6]
    assert below
    for quote in below:
        (said,) = [each for each in quote["reasons"] if each["code"] == "below_cost"]
        assert "21.60" in said["message"]
        assert quote["expected_profit"] < 0
    ok(change(sqlite_api, min_margin=0.1))
    for quote in quotes():
        assert quote["price"] >= 24
        assert "below_cost" not in codes(quote["reasons"])


@pytest.mark.parametrize("hold", [3, 30])
def test_hold_rounds_counts_days_from_the_last_change(api, hold):
    """Thirty is longer than the history that a quote reads."""
    add(api, "mug", hold_rounds=hold)
    shops.report(api, [shops.row("mug", 56 + n, 15.0) for n in range(hold - 1)])
    last_held, first_free = (shops.quotes(api, ["mug"], 55 + hold + n)["mug"] for n in (0, 1))
    assert (last_held["price"], last_held["round"]) == (15, day(55 + hold))
    assert "hold_rounds" in codes(last_held["reasons"])
    assert first_free["price"] > 15


def test_hold_rounds_looks_past_a_wrong_price(api):
    add(api, "mug", hold_rounds=10)
    rows = [shops.row("mug", 56 + n, 15.0) for n in range(25)]
    rows[-3]["price"] = 1500
    shops.report(api, rows)
    assert shops.quotes(api, ["mug"], 81)["mug"]["price"] > 15


@pytest.mark.parametrize("source", ["setting", "history"])
def test_tests_begin_near_the_base_price_and_hold_for_the_week(sqlite_api, source):
    wide = {"price_min": 1, "price_max": 200}
    if source == "setting":
        add(sqlite_api, "mug", days=0, base_price=BASE_PRICE, **wide)
    else:
        add(sqlite_api, "mug", days=0, **wide)
        shops.report(sqlite_api, [shops.row("mug", n, BASE_PRICE, rate=2) for n in range(28)])
    prices = []
    for number in range(28, 42):
        prices.append(shops.quotes(sqlite_api, ["mug"], number)["mug"]["price"])
        shops.report(sqlite_api, [shops.row("mug", number, prices[-1], rate=2)])
    assert prices == pytest.approx([BASE_PRICE] * 14, rel=0.2)
    assert prices[0] != BASE_PRICE
    assert len(set(prices)) <= 4


def test_a_holdout_draws_whole_weeks_by_product_or_by_group(sqlite_api):
    def held(name, days):
        body = {"requests": [{"product": name, "round": day(number)} for number in days]}
        found = ok(sqlite_api.post("/price/batch", json=body))["quotes"]
        flags = ["holdout" in codes(quote["reasons"]) for quote in found]
        assert flags == [quote["price"] == BASE_PRICE for quote in found]
        return flags

    usual = {"days": 0, "base_price": BASE_PRICE, "holdout": 0.2, "group": "china"}
    for seed, (name, by) in enumerate(zip("abcd", ["product"] * 2 + ["group"] * 2, strict=True)):
        add(sqlite_api, name, holdout_by=by, seed=seed, **usual)
    mondays = {name: held(name, range(0, 7 * 200, 7)) for name in "abcd"}
    # Three standard deviations around a fifth of 200.
    assert all(23 <= sum(each) <= 57 for each in mondays.values())
    assert mondays["a"] != mondays["b"] != mondays["c"] == mondays["d"]
    assert held("a", range(6, 7 * 200, 7)) == mondays["a"]
