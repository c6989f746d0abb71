"""Valid requests with unhelpful numbers get a price within bounds, and never a 500."""

from itertools import count

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from nashprice_client import Estimate, Prediction, Quote
from tests.seller.support import SETTINGS, codes, ok, sales, stock

POLICIES = [{"policy": "adaptive"}, {"policy": "spe-br", "exploration_rounds": 12}]
NAMES = count()
PRICES = st.sampled_from([0, 5e-324, 1e-9, 0.01, 15, 20, 1e12]) | st.floats(10, 30)
DEMANDS = st.sampled_from([0, 1, -1e12, 1e12, 5e-324]) | st.floats(-5, 100)


@pytest.mark.parametrize("policy", POLICIES, ids=lambda policy: policy["policy"])
@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"demand": 0}, "no_sales"),
        ({"demand": 7}, "constant_demand"),
        ({"price": 15}, "constant_price"),
    ],
)
def test_a_degenerate_history_keeps_exploring_and_says_why(sqlite_api, policy, change, reason):
    stock(sqlite_api, 0, **policy)
    rows = [{**row, **change} for row in sales(40)]
    ok(sqlite_api.post("/observe/batch", json={"observations": rows}))
    quote, estimate = ok(sqlite_api.get("/price")), ok(sqlite_api.get("/estimate"))
    assert (quote["phase"], estimate["ready"]) == ("exploration", False)
    assert reason in codes(quote["reasons"])
    assert reason in codes(estimate["warnings"])


@settings(max_examples=40, suppress_health_check=list(HealthCheck))
@given(
    st.sampled_from(POLICIES),
    st.dictionaries(st.integers(0, 24), st.tuples(PRICES, PRICES, DEMANDS, st.booleans())),
    PRICES,
)
def test_extreme_numbers_break_no_reply(sqlite_api, policy, freaks, asked):
    api, product = sqlite_api, {"product": f"product {next(NAMES)}"}
    stock(api, 0, product["product"], **policy)
    rows = [{**row, **product} for row in sales(25)]
    for number, (price, rival, demand, sold_out) in freaks.items():
        rows[number].update(
            price=price, competitor_prices={"rival": rival}, demand=demand, sold_out=sold_out
        )
    ok(api.post("/observe/batch", json={"observations": rows}))
    market = {"competitor_prices": {"rival": asked}}
    # The models refuse null, which is what NaN and infinity would have become.
    quote = Quote(**ok(api.post("/price", json={**product, **market})))
    assert SETTINGS["price_min"] <= quote.price <= SETTINGS["price_max"]
    assert quote.phase == "exploration" or quote.expected_profit is not None
    estimate = Estimate(**ok(api.get("/estimate", params=product)))
    assert "fit_failed" not in {warning.code for warning in estimate.warnings}
    reply = api.post("/predict", json={**product, "scenarios": [{"price": asked, **market}]})
    if estimate.ready or reply.status_code != 409:
        Prediction(**ok(reply)["predictions"][0])
