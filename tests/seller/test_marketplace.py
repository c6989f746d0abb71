"""Competitors with nothing to sell, and a market where the cheapest offer takes most sales."""

import random

import pytest

from tests.seller.support import SETTINGS, codes, ok, problem, sales, stock

AWAY = {"unavailable": ["rival"]}
OUTCOME = {"price": 20, "demand": 50}
ROUTES = {
    "/price": lambda market: ("", market),
    "/price/batch": lambda market: ("requests[1].", {"requests": [{}, market]}),
    "/observe": lambda market: ("", {"round": 32, **OUTCOME, **market}),
    "/observe/batch": lambda market: (
        "observations[1].",
        {"observations": [{"round": 30, **OUTCOME}, {"round": 31, **OUTCOME, **market}]},
    ),
    "/predict": lambda market: (
        "scenarios[1].",
        {"scenarios": [{"price": 20}, {"price": 20, **market}]},
    ),
    "/observations/3": lambda market: ("", {**OUTCOME, **market}),
}


def send(api, path, body):
    return api.request("PUT" if path.startswith("/observations") else "POST", path, json=body)


def everything(api):
    return [ok(api.get(path)) for path in ("/observations", "/quotes", "/price")]


def test_a_bad_name_in_unavailable_is_refused_on_every_route_and_stores_nothing(api):
    stock(api, 30)
    before = everything(api)
    for path, wrap in ROUTES.items():
        for market, field in [
            ({"unavailable": ["rival", "ghost"]}, "unavailable.ghost"),
            ({**AWAY, "competitor_prices": {"rival": 20}}, "unavailable"),
            ({**AWAY, "competitor_prices": {"rival": 0}}, "unavailable"),
            ({"unavailable": "rival"}, "unavailable"),
        ]:
            item, body = wrap(market)
            problem(send(api, path, body), 422, field=item + field)
    assert everything(api) == before


def test_every_route_takes_unavailable_and_it_is_stored_logged_and_exported(api):
    stock(api, 30)
    for path, wrap in ROUTES.items():
        _, body = wrap({"unavailable": ["rival", "rival"], "competitor_prices": {"rival": None}})
        assert send(api, path, body).is_success, path
    stored = ok(api.get("/observations"))["items"]
    away = [each for each in stored if each["unavailable"] == ["rival"]]
    assert [(each["round"], each["competitor_prices"]) for each in away] == [
        (number, {}) for number in (3, 31, 32)
    ]
    logged = [codes(each["reasons"]) for each in ok(api.get("/quotes"))["items"]]
    assert sorted("competitor_unavailable" in each for each in logged) == [False, True]
    problem(api.post("/observe", json={"round": 32, **OUTCOME}), 409, field="unavailable")

    export = api.get("/export").content
    ok(api.delete("/products/default"), 204)
    ok(api.put("/products/default", json=SETTINGS), 201)
    ok(api.post("/import", content=export))
    assert ok(api.get("/observations"))["items"] == stored


def test_a_null_price_means_not_known_and_an_absence_lasts_until_a_price_is_seen(sqlite_api):
    def quote(**market):
        return ok(sqlite_api.post("/price", json=market))

    stock(sqlite_api, 30)
    unknown = quote(competitor_prices={"rival": None})
    assert unknown == quote() != quote(**AWAY)
    assert "competitor_unavailable" not in codes(unknown["reasons"])
    ok(sqlite_api.post("/observe", json={"round": 30, **OUTCOME, **AWAY}), 201)
    assert quote() == quote(**AWAY)
    assert quote()["competitor_prices"] == {}
    assert quote(competitor_prices={"rival": 20})["competitor_prices"] == {"rival": 20}
    ok(sqlite_api.post("/observe", json=sales(1, start=31)[0]), 201)
    assert "competitor_unavailable" not in codes(quote()["reasons"])


def predict(api, prices, **market):
    body = {"scenarios": [{"price": price, **market} for price in prices]}
    return [each["expected_demand"] for each in ok(api.post("/predict", json=body))["predictions"]]


def test_the_customers_of_an_absent_competitor_are_on_offer(sqlite_api):
    api = sqlite_api
    ok(api.put("/products/default", json=SETTINGS), 201)
    rows = sales(120)
    for row in rows[::5]:
        row |= {"competitor_prices": {}, "demand": round(160 - 4 * row["price"]), **AWAY}
    ok(api.post("/observe/batch", json={"observations": rows}))
    present = {"competitor_prices": {"rival": 20}}
    assert predict(api, [20], **AWAY) == pytest.approx([80], rel=0.07)
    assert predict(api, [20], **present) == pytest.approx([50], rel=0.07)
    best = [ok(api.post("/price", json=market))["best_response"] for market in (present, AWAY)]
    assert best == pytest.approx([20.25, 24], rel=0.05)


def step_demand(price, rival):
    """Being cheapest triples sales. The customers who stay are best served at 22.95."""
    return (36 - 0.95 * price) * (3 if price < rival else 1)


def open_marketplace(api, demand=step_demand, **settings):
    rng, rows = random.Random(1), []
    for number in range(200):
        price, rival = round(rng.uniform(10, 28), 2), round(rng.uniform(11, 26), 2)
        sold = round(demand(price, rival) * rng.gauss(1, 0.05))
        rows.append(
            {"round": number, "price": price, "demand": sold, "competitor_prices": {"rival": rival}}
        )
    ok(api.put("/products/default", json=SETTINGS | {"price_min": 8} | settings), 201)
    ok(api.post("/observe/batch", json={"observations": rows}))


def against(api, rival, rounds=(200,)):
    requests = [{"round": each, "competitor_prices": {"rival": rival}} for each in rounds]
    return ok(api.post("/price/batch", json={"requests": requests}))["quotes"]


def test_predictions_and_the_estimate_show_the_step(sqlite_api):
    open_marketplace(sqlite_api)
    prices = [17.99, 18.01]
    found = predict(sqlite_api, prices, competitor_prices={"rival": 18})
    assert found == pytest.approx([step_demand(price, 18) for price in prices], rel=0.1)
    assert predict(sqlite_api, [18.01], **AWAY)[0] > 2 * found[1]
    estimate = ok(sqlite_api.get("/estimate"))
    assert estimate["step"]["factor"]["value"] == pytest.approx(3, rel=0.1)
    assert estimate["elasticities"]["own"]["value"] > -2, "an elasticity is not taken across it"


def test_a_tie_shares_the_shoppers(sqlite_api):
    open_marketplace(sqlite_api)
    below, tied, above = predict(sqlite_api, [17.999, 18, 18.001], competitor_prices={"rival": 18})
    assert tied == pytest.approx((below + above) / 2, rel=0.01)


@pytest.mark.parametrize("rival", [20, 9, 7])
def test_no_price_counts_on_buyers_who_have_never_stayed(sqlite_api, rival):
    """Sales do not fall with the price either, until they stop. That is no cause to explore."""
    open_marketplace(sqlite_api, lambda price, rival: 8 * (price < rival), tick=0.01)
    for quote in against(sqlite_api, rival, range(200, 210)):
        assert quote["phase"] == "best_response"
        assert quote["best_response"] == pytest.approx(rival, abs=0.01 if rival > 8 else 2)


def test_a_smooth_market_shows_no_step(sqlite_api):
    stock(sqlite_api, 200)
    assert ok(sqlite_api.get("/estimate"))["step"] is None
    assert not {"cheapest", "not_cheapest"} & set(codes(against(sqlite_api, 20)[0]["reasons"]))


@pytest.mark.parametrize(("rival", "code"), [(18, "cheapest"), (9.5, "not_cheapest")])
def test_the_reasons_say_which_side_was_chosen_and_what_it_is_worth(sqlite_api, rival, code):
    def profit(price):
        return (price - 8) * step_demand(price, rival)

    open_marketplace(sqlite_api, tick=0.01)
    (quote,) = against(sqlite_api, rival)
    assert (quote["price"] < rival) == (code == "cheapest")
    (said,) = [each["message"] for each in quote["reasons"] if each["code"] == code]
    worth = float(said.partition("worth ")[2].split()[0])
    other_side = profit(22.95 if code == "cheapest" else rival - 0.01)
    assert worth == pytest.approx(profit(quote["price"]) - other_side, rel=0.25)


@pytest.mark.parametrize(
    "steps",
    [{}, {"tick": 0.01}, {"tick": 0.5}, {"tick": 1}, {"price_ending": 0.99}, {"price_ending": 0}],
    ids=str,
)
def test_no_tick_ending_or_test_lands_on_the_wrong_side_of_the_step(sqlite_api, steps):
    open_marketplace(sqlite_api, **steps)
    for rival in (14.5, 15, 16.99, 17.01, 18, 19.98):
        prices = [quote["price"] for quote in against(sqlite_api, rival, range(200, 220))]
        assert rival - 3 < min(prices) <= max(prices) < rival


@pytest.mark.parametrize(
    ("held", "rival", "code"), [(23, 18, "not_cheapest"), (9, 9.5, "cheapest")]
)
def test_a_price_held_on_the_worse_side_is_not_called_the_better(sqlite_api, held, rival, code):
    open_marketplace(sqlite_api, hold_rounds=5)
    outcome = {"price": held, "demand": step_demand(held, rival)}
    market = {"round": 200, "competitor_prices": {"rival": rival}}
    ok(sqlite_api.post("/observe", json=outcome | market), 201)
    (quote,) = against(sqlite_api, rival, [201])
    (said,) = [each["message"] for each in quote["reasons"] if each["code"] == code]
    assert quote["price"] == held
    assert float(said.partition("would earn ")[2].split()[0]) > 0


@pytest.mark.parametrize(("tick", "rival", "best"), [(4, 11.9, 24), (3, 11.9, 24), (5, 14.9, 25)])
def test_where_the_legal_undercut_is_too_deep_the_other_peak_is_taken(
    sqlite_api, tick, rival, best
):
    """Just below the rival would be best, but the next legal price there earns next to nothing."""
    open_marketplace(sqlite_api, tick=tick)
    for quote in against(sqlite_api, rival, range(200, 210)):
        assert quote["best_response"] < rival
        assert quote["price"] == pytest.approx(best, abs=tick)
