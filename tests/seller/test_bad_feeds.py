"""A feed that goes wrong for several rounds, beside a twin whose feed stays right."""

import pytest

from nashprice.pricing import RECENT_ROUNDS
from tests.seller import shops
from tests.seller.support import SETTINGS, codes, mean_demand, ok, sales, stock

GOOD = 60


def in_cents(row, whose, factor=100):
    if whose == "own":
        return row | {"price": row["price"] * factor}
    return row | {"competitor_prices": {"rival": row["competitor_prices"]["rival"] * factor}}


def observe(api, row):
    return codes(ok(api.post("/observe", json=row), 201)["warnings"])


def refit(api, product="default"):
    return ok(api.post("/estimate", json={"product": product}))


def predict(api, scenarios):
    found = ok(api.post("/predict", json={"scenarios": scenarios}))["predictions"]
    return [each["expected_demand"] for each in found]


@pytest.mark.parametrize("whose", ["own", "rival"])
@pytest.mark.parametrize(("factor", "length"), [(100, 4), (100, 12), (100, 20), (0.01, 4)])
def test_a_price_in_the_wrong_unit_is_stored_doubted_and_kept_from_the_fit(
    sqlite_api, whose, factor, length
):
    api = sqlite_api
    stock(api, GOOD)
    wrong = [in_cents(row, whose, factor) for row in sales(length, start=GOOD)]
    rounds = [row["round"] for row in wrong]
    warned = [observe(api, row) for row in wrong]
    # A report is compared with the latest rounds, of which one must still be right.
    assert set(map(tuple, warned[: RECENT_ROUNDS - 1])) == {("doubted_price",)}
    stored = ok(api.get("/observations", params={"after": GOOD - 1}))["items"]
    assert [{name: each[name] for name in wrong[0]} for each in stored] == wrong

    for estimate in ok(api.get("/estimate")), refit(api):
        assert estimate["doubted_rounds"] == rounds
        (named,) = [each for each in estimate["warnings"] if each["code"] == "doubted_prices"]
        assert f"{rounds[-2]}, {rounds[-1]}" in named["message"]
    scenarios = [{"price": price, "competitor_prices": {"rival": 20}} for price in (14, 24)]
    assert predict(api, scenarios) == pytest.approx([74, 34], rel=0.07)
    # The best response to the rival's real prices, of 15 to 25, is 19.3 to 21.2.
    assert 18.5 < ok(api.get("/price"))["best_response"] < 22

    assert [observe(api, row) for row in sales(3, start=GOOD + length)] == [[]] * 3
    assert refit(api)["doubted_rounds"] == rounds


def test_correcting_the_rounds_ends_the_doubt(api):
    stock(api, GOOD)
    right = sales(3, start=GOOD)
    wrong = [in_cents(row, "own") for row in right]
    receipt = ok(api.post("/observe/batch", json={"observations": wrong}))
    assert codes(receipt["warnings"]) == ["doubted_price"] * 3
    assert all(each["message"].startswith("default: ") for each in receipt["warnings"])
    assert refit(api)["doubted_rounds"] == [60, 61, 62]
    for row in right:
        outcome = {name: row[name] for name in row if name != "round"}
        assert ok(api.put(f"/observations/{row['round']}", json=outcome))["warnings"] == []
    assert ok(api.get("/estimate"))["doubted_rounds"] == []


def test_the_papers_policy_warns_without_claiming_to_leave_the_round_out(sqlite_api):
    stock(sqlite_api, 10, policy="spe-br", exploration_rounds=40)
    receipt = ok(sqlite_api.post("/observe", json=in_cents(sales(1, start=10)[0], "own")), 201)
    assert codes(receipt["warnings"]) == ["doubted_price"]
    assert "left out" not in receipt["warnings"][0]["message"]


def test_a_competitor_on_another_scale_than_ours_is_judged_by_its_own_prices(sqlite_api):
    ok(sqlite_api.put("/products/default", json=SETTINGS), 201)
    rows = [in_cents(row, "rival", 50) for row in sales(21)]
    assert [observe(sqlite_api, row) for row in rows[:-1]] == [[]] * 20
    assert observe(sqlite_api, in_cents(rows[-1], "rival")) == ["doubted_price"]


def test_ordinary_moves_and_a_half_price_sale_raise_no_doubt(sqlite_api):
    ok(sqlite_api.put("/products/default", json=SETTINGS), 201)
    rows = sales(GOOD)
    rows[40:45] = [in_cents(in_cents(row, "own", 0.5), "rival", 0.5) for row in rows[40:45]]
    assert ok(sqlite_api.post("/observe/batch", json={"observations": rows}))["warnings"] == []
    assert refit(sqlite_api)["doubted_rounds"] == []


@pytest.mark.parametrize("policy", [{}, {"policy": "spe-br", "exploration_rounds": 40}])
@pytest.mark.parametrize("factor", [100, 0.01])
@pytest.mark.parametrize("length", [1, 10])
def test_max_change_is_measured_from_the_last_believable_price(sqlite_api, policy, factor, length):
    stock(sqlite_api, GOOD, max_change=0.05, **policy)
    last, *later = sales(1 + length, start=GOOD)
    rows = [last | {"price": 13, "demand": 78}, *(in_cents(row, "own", factor) for row in later)]
    ok(sqlite_api.post("/observe/batch", json={"observations": rows}))
    assert ok(sqlite_api.get("/price"))["price"] == 13.65


def test_a_wrong_price_does_not_become_the_base_price(sqlite_api):
    shops.add(sqlite_api, "mug")
    shops.report(sqlite_api, [shops.row("mug", n, 20.0) | {"price": 2000} for n in (56, 57, 58)])
    shops.play(sqlite_api, ["mug"], 1, start=63, charge=lambda quote: shops.BASE_PRICE)
    assert ok(sqlite_api.get("/impact"))["gain"]["value"] == 0


@pytest.mark.parametrize("length", [6, 25])
def test_sales_that_stop_dead_raise_a_warning_and_do_not_move_the_price(sqlite_api, length):
    api = sqlite_api
    stock(api, GOOD)
    silence = [row | {"demand": 0} for row in sales(length, start=GOOD)]
    ok(api.post("/observe/batch", json={"observations": silence}))
    quote = ok(api.post("/price", json={"competitor_prices": {"rival": 20}}))
    assert "sales_stopped" in codes(quote["reasons"])
    assert "sales_stopped" in codes(ok(api.get("/estimate"))["warnings"])
    assert quote["best_response"] == pytest.approx(20.25, rel=0.05)
    observe(api, sales(1, start=GOOD + length)[0])
    assert "sales_stopped" not in codes(ok(api.get("/estimate"))["warnings"])


def test_a_slow_products_quiet_week_is_no_alarm(sqlite_api):
    shops.add(sqlite_api, "mug", rate=0.4)
    shops.report(sqlite_api, [shops.row("mug", n, 20.0, rate=0) for n in range(56, 63)])
    assert "sales_stopped" not in codes(refit(sqlite_api, "mug")["warnings"])


@pytest.mark.parametrize(
    "demand", [mean_demand, lambda price, rival: 50 * (rival / price) ** 4], ids=["line", "power"]
)
def test_no_forecast_is_far_above_anything_seen(sqlite_api, demand):
    api = sqlite_api
    ok(api.put("/products/default", json=SETTINGS | {"context": ["heat"]}), 201)
    rows = sales(GOOD)
    for row in rows:
        heat = row["round"] % 5
        sold = demand(row["price"], row["competitor_prices"]["rival"]) * (1 + heat / 10)
        row |= {"context": {"heat": heat}, "demand": round(sold)}
    ok(api.post("/observe/batch", json={"observations": rows}))
    markets = [
        {"competitor_prices": {"rival": rival}, "context": {"heat": heat}}
        for rival in (0, 20, 2000, 1e12)
        for heat in (-1e6, 2, 1e6)
    ] + [{"unavailable": ["rival"]}]
    scenarios = [market | {"price": price} for market in markets for price in (0, 0.01, 20, 1e12)]
    predictions = ok(api.post("/predict", json={"scenarios": scenarios}))["predictions"]
    quotes = ok(api.post("/price/batch", json={"requests": markets}))["quotes"]
    forecasts = [each["expected_demand"] for each in predictions + quotes]
    assert 0 <= min(forecasts) <= max(forecasts) < 10 * max(row["demand"] for row in rows)
