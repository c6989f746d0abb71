"""The dashboard offers to mark a deep sale, and nothing else."""

import numpy as np
import pytest

from nashprice.seller.dashboard import undeclared
from tests.seller.shops import BASE_PRICE, add, day, play, report, row
from tests.seller.support import ok

STEADY = [BASE_PRICE] * 30


def charge(api, product, prices, **settings):
    add(api, product, 0, **settings)
    report(api, [row(product, number, price) for number, price in enumerate(prices)])


def offers(api):
    found = ok(api.get("/dashboard/undeclared-sales"))
    return offers(api) if found["pending"] else found["items"]


def spans(api):
    return [(each["start"], each["end"]) for each in offers(api)]


def mark(api, offer, name="sale"):
    body = {key: offer[key] for key in ("start", "end", "products", "group")}
    ok(api.put(f"/promotions/{name}", json=body), 201)


@pytest.mark.parametrize(
    ("later", "found"),
    [
        pytest.param([17] * 4 + [20], [(30, 33)], id="15% off"),
        pytest.param([16, 16, 13, 13, 20], [(30, 33)], id="a further markdown"),
        pytest.param([14] * 40 + [20, 14, 20], [(30, 69), (71, 71)], id="soon after a long one"),
        pytest.param([14] * 3, [(30, 32)], id="still on"),
        pytest.param([18] * 4 + [20], [], id="shallow"),
        pytest.param([14] * 50, [], id="a new everyday price"),
        pytest.param([28] * 5 + [20] * 5 + [28], [], id="the end of a rise"),
        pytest.param([19, 18, 17, 16, 15, 20], [], id="a drift"),
        pytest.param([0.2, 20], [], id="a slip of the unit"),
    ],
)
def test_what_counts_as_a_deep_sale(sqlite_api, later, found):
    charge(sqlite_api, "a", STEADY + later)
    assert spans(sqlite_api) == [(day(first), day(last)) for first, last in found]


def test_a_cut_that_was_quoted_is_not_the_owners_sale(api):
    charge(api, "a", STEADY, price_max=15)
    quotes, _ = play(api, ["a"], weeks=1, start=30)
    assert quotes[0]["price"] <= 15
    assert offers(api) == []


def test_the_products_of_one_sale_make_one_offer_and_marking_it_ends_that(api, replica):
    charge(api, "a", STEADY + [14] * 4 + STEADY + [12] * 2, group="tea")
    charge(api, "slow", STEADY + [20] + [15] * 4 + STEADY, group="tea")
    charge(api, "other", STEADY * 3)
    past, current = offers(api)
    assert (past["start"], past["end"], past["group"]) == (day(30), day(34), "tea")
    assert (past["is_over"], past["discount"]) == (True, pytest.approx(0.275))
    assert (current["products"], current["is_over"]) == (["a"], False)
    mark(replica, past)
    assert offers(api) == [current]
    ok(replica.delete("/promotions/sale"), 204)
    assert offers(api) == [past, current]


def test_numbered_rounds_and_dates_are_offered_apart(api):
    charge(api, "dated", [*STEADY, 14, 20])
    add(api, "numbered", 0)
    report(api, [row("numbered", 0, p) | {"round": n} for n, p in enumerate([20, 20, 14, 20])])
    assert set(spans(api)) == {(day(30), day(30)), (2, 2)}


@pytest.mark.parametrize("seed", range(3))
def test_marking_every_offer_covers_every_planted_sale(sqlite_api, monkeypatch, seed):
    monkeypatch.setattr(undeclared, "_PRODUCTS_AT_ONCE", 5)
    monkeypatch.setattr(undeclared, "_CATCH_UP_SECONDS", 0)
    rng, planted = np.random.default_rng(seed), {}
    for name in "abcdefghijkl":
        prices = BASE_PRICE * rng.uniform(0.96, 1.04, 120)
        first = rng.choice([30, 60, 90]) + rng.integers(3)
        planted[name] = range(first, first + rng.integers(1, 15))
        prices[planted[name]] = BASE_PRICE * rng.uniform(0.5, 0.8)
        charge(sqlite_api, name, prices.tolist())
    for number, offer in enumerate(offers(sqlite_api)):
        mark(sqlite_api, offer, number)
    assert offers(sqlite_api) == []
    for name, days in planted.items():
        promoted = ok(sqlite_api.get(f"/dashboard/product?product={name}"))["promoted"]
        assert set(map(day, days)) <= set(promoted)
        assert len(promoted) <= 4 * len(days)
