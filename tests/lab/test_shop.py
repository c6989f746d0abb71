"""The lab's shops: played with the service's own decisions, and scored against the truth."""

import numpy as np
import pytest

from nashprice import InputError, lab
from nashprice.lab.shop import RIVAL, SHOP_NAMES, ShopRun, ShopSeller, catalogue, open_shop
from nashprice_client.models import Impact
from tests.seller.support import ok, open_api


def serve(api, shop, products):
    """Play a shop through the routes, and return its prices."""

    def requests(day):
        return [
            {"product": name, "round": str(shop.dates[day]), "competitor_prices": {RIVAL: rival}}
            for name, rival in zip(products, shop.rival[day].tolist(), strict=True)
        ]

    def rows(day, prices):
        sold = zip(requests(day), prices.tolist(), shop.sell(day, prices).tolist(), strict=True)
        return [request | {"price": price, "demand": units} for request, price, units in sold]

    for name, settings in products.items():
        ok(api.put(f"/products/{name}", json=settings.model_dump()), 201)
    past = [row for day, prices in enumerate(shop.past_prices) for row in rows(day, prices)]
    ok(api.post("/observe/batch", json={"observations": past}))
    charged = []
    for day in range(shop.kind.past_days, len(shop.dates)):
        quotes = ok(api.post("/price/batch", json={"requests": requests(day)}))["quotes"]
        charged.append(np.array([quote["price"] for quote in quotes]))
        ok(api.post("/observe/batch", json={"observations": rows(day, charged[-1])}))
    return np.array(charged)


@pytest.mark.parametrize(
    ("kind", "past_days", "changes"),
    [
        ("long-tail", 60, {}),
        ("new", 0, {}),
        ("busy", 30, {"holdout": 0.5, "max_change": 0.05, "tax_rate": 0.1}),
        ("busy", 30, {"group": None, "hold_rounds": 10}),
        ("busy", 30, {"hold_rounds": 20}),
    ],
    ids=str,
)
def test_the_lab_and_the_service_post_the_same_prices_and_report(
    tmp_path, kind, past_days, changes
):
    shop, twin = (open_shop(kind, 2, 20, 8, past_days) for _ in range(2))
    products = catalogue(shop, **changes)
    seller = ShopSeller(shop, products)
    prices = seller.play()
    with open_api(str(tmp_path / "shop.db")) as api:
        np.testing.assert_array_equal(serve(api, twin, products), prices)
        served = Impact.model_validate(ok(api.get("/impact")))
    assert len(np.unique(prices)) > prices.shape[1]
    report = seller.impact().result()
    assert (served.basis, served.profit) == (report["basis"], pytest.approx(report["profit"]))
    assert dict(served.gain) == pytest.approx(dict(report["gain"]))


@pytest.mark.parametrize("kind", SHOP_NAMES)
def test_leaving_prices_alone_scores_nothing_and_the_best_prices_score_what_is_on_offer(kind):
    shop = open_shop(kind, 0, 35, 12)
    alone = ShopRun.of(shop, np.tile(shop.base_price, (35, 1)))
    assert (alone.gain_percent, alone.first_30_days_percent, alone.daily_move_percent) == (0, 0, 0)
    days = range(shop.kind.past_days, len(shop.dates))
    best = ShopRun.of(shop, np.array([shop.best_prices(day) for day in days]))
    assert best.gain_percent == alone.on_offer_percent >= 0
    assert best.gain_percent > 0 or kind in ("already-right", "maker")
    assert (best.variants_apart_percent, alone.variants_apart_percent) == (0, 0)


def test_a_run_counts_changes_of_price_and_variants_that_part():
    shop = open_shop("variants", 0, 15, 8)
    colours, sizes = shop.base_price[:4], shop.base_price[4:]
    assert (len(set(colours)), len(set(sizes))) == (1, 4)
    prices = np.tile(shop.base_price, (15, 1))
    prices[7:] = (1.037 * prices[7:]).round(2)
    together = ShopRun.of(shop, prices)
    assert (together.changes_a_week, together.variants_apart_percent) == (0.5, 0)
    prices[:, 1] += 0.01
    prices[:, 7] += 0.05
    assert ShopRun.of(shop, prices).variants_apart_percent == 25


def test_the_catalogue_names_a_family_only_where_there_are_variants():
    def families(kind):
        return [each.family for each in catalogue(open_shop(kind, 0, 1, 6)).values()]

    assert families("variants") == ["style 1"] * 4 + ["style 2"] * 2
    assert families("substitutes") == [None] * 6


def test_a_simulated_shop_repeats_with_its_seed_and_takes_settings():
    def run(seed, **settings):
        return lab.simulate_shop("new", seed=seed, days=10, products=6, **settings)

    first = run(1)
    assert first.prices.shape == (10, 6)
    np.testing.assert_array_equal(run(1).prices, first.prices)
    assert run(2).gain_percent != first.gain_percent
    assert run(1, hold_rounds=10).daily_move_percent == 0 < first.daily_move_percent


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        ({"kind": "mall"}, "long-tail"),
        ({"days": 0}, "a day"),
        ({"products": 0}, "a product"),
        ({"seed": -1}, "a seed"),
        ({"competitors": []}, "one competitor"),
        ({"context": ["promotion"]}, "no context"),
        ({"tax_rate": 0.2}, "tax"),
        ({"fee_rate": 0.1}, "fee"),
    ],
)
def test_a_shop_that_cannot_be_played_is_refused(request_, words):
    with pytest.raises(InputError, match=words):
        lab.simulate_shop(**request_)
