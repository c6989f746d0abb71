"""The simulated shops: how their buyers switch, and that their oracle finds the best prices."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brute, minimize

from nashprice.market.shop import SHOP_KINDS, Shop
from nashprice.market.tastes import Tastes

SEEDS = range(3)


def open_shop(kind, seed, **changes):
    """The shop, and the first day that is played."""
    shop = Shop(replace(SHOP_KINDS[kind], **changes), seed, days=20)
    return shop, shop.kind.past_days


def on_offer(shop, day):
    return shop.profit(day, shop.best_prices(day)) / shop.profit(day, shop.base_price) - 1


def scipys_best_profit(shop, day):
    """It knows nothing of the demand but `profit`, and starts from low, base and high prices."""
    members = [shop.family == number for number in np.unique(shop.family)]
    low = np.array([(shop.price_min / shop.base_price)[each].max() for each in members])
    high = np.array([(shop.price_max / shop.base_price)[each].min() for each in members])
    unit = shop.profit(day, shop.base_price)

    def loss(multiples):
        return -shop.profit(day, multiples[shop.family] * shop.base_price) / unit

    options = {"bounds": np.transpose([low, high]), "method": "SLSQP", "tol": 1e-10}
    found = [minimize(loss, start, **options).fun for start in (low, np.ones_like(low), high)]
    return -unit * min(found)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [kind for kind in SHOP_KINDS if kind != "threshold"])
def test_the_oracle_earns_what_an_independent_optimiser_does(kind, seed):
    usual = SHOP_KINDS[kind]
    shop, day = open_shop(kind, seed, products=min(usual.products, 24), groups=min(usual.groups, 2))
    best = shop.best_prices(day + 9)
    assert np.all((shop.price_min <= best) & (best <= shop.price_max))
    assert shop.profit(day + 9, best) == pytest.approx(scipys_best_profit(shop, day + 9), rel=5e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_oracle_finds_the_edge_of_a_threshold(seed):
    shop, day = open_shop("threshold", seed, products=6)
    best = shop.best_prices(day)
    for place, bounds in enumerate(zip(shop.price_min, shop.price_max, strict=True)):

        def loss(price, place=place):
            return -shop.profit(day, np.where(np.arange(6) == place, price, best))

        found = brute(loss, [bounds], Ns=500, finish=None)
        assert shop.profit(day, best) >= -loss(found) * (1 - 1e-5)


@pytest.mark.parametrize("seed", SEEDS)
def test_variants_share_a_shelf_and_keep_their_ratios_in_the_past_and_at_best(seed):
    shop, day = open_shop("variants", seed)
    first = shop.first_variant
    np.testing.assert_array_equal(shop.group, shop.group[first])
    best, past = shop.best_prices(day) / shop.base_price, shop.past_prices / shop.base_price
    np.testing.assert_allclose(best, best[first])
    np.testing.assert_allclose(past, past[:, first], atol=0.006)
    prices_in_a_family = [len(set(each)) for each in shop.base_price.reshape(-1, 4)]
    assert sorted(prices_in_a_family) == [1] * 30 + [4] * 30


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", ["already-right", "maker"])
def test_next_to_nothing_is_on_offer_where_prices_are_right(kind, seed):
    assert 0 <= on_offer(*open_shop(kind, seed)) < 0.002


@pytest.mark.parametrize("seed", SEEDS)
def test_a_retailer_of_every_maker_gains_by_raising_every_price(seed):
    shop, day = open_shop("retailer", seed)
    assert on_offer(shop, day) > 0.05
    assert np.all(shop.best_prices(day) > shop.base_price)


def test_at_bertrand_costs_no_maker_gains_by_changing_its_prices():
    random = np.random.default_rng(0)
    prices, sales, maker = random.uniform(4, 6, 9), random.uniform(5, 30, 9), np.arange(9) % 3
    tastes = Tastes.draw(random, prices, sales, 9, 4.0)
    np.testing.assert_allclose(tastes.sales(prices), sales)
    cost = tastes.bertrand_costs(prices, maker)
    for own in maker == np.arange(3)[:, None]:

        def loss(trial, own=own):
            posted = np.where(own, trial, prices)
            return -((posted - cost) * tastes.sales(posted))[own].sum()

        np.testing.assert_allclose(minimize(loss, 1.1 * prices).x[own], prices[own], rtol=1e-3)


def gains_from_a_rise(shop, day, place):
    """The change in each product's sales when one family's prices rise by a thousandth."""
    raised = shop.base_price * (1 + 0.001 * (shop.family == shop.family[place]))
    return shop.mean_demand(day, raised) - shop.mean_demand(day, shop.base_price)


@pytest.mark.parametrize("kind", ["substitutes", "few-switch", "variants", "mixed", "retailer"])
def test_the_stated_share_of_lost_buyers_stays_on_the_shelf(kind):
    shop, day = open_shop(kind, 0)
    shop.rival[day] = shop.base_price
    for place in range(0, shop.kind.products, 7):
        gains, raised = gains_from_a_rise(shop, day, place), shop.family == shop.family[place]
        assert not gains[shop.group != shop.group[place]].any()
        share = gains[~raised].sum() / -gains[raised].sum()
        assert 0 < shop.switching[place] == pytest.approx(share, abs=0.002)
        elasticity = 1000 * gains[place] / shop.mean_demand(day, shop.base_price)[place]
        truth = shop.elasticities(shop.base_price, shop.base_price)[place]
        assert truth == pytest.approx(elasticity, rel=0.01)


@pytest.mark.parametrize("kind", ["none-switch", "long-tail"])
def test_nobody_switches_between_unrelated_products(kind):
    assert not open_shop(kind, 0)[0].switching.any()


@pytest.mark.parametrize("seed", SEEDS)
def test_on_a_mixed_shelf_most_buyers_switch_to_things_of_a_similar_price(seed):
    shop, day = open_shop("mixed", seed)
    near_shares, near_gains = [], []
    for place, price in enumerate(shop.base_price):
        siblings = (shop.group == shop.group[place]) & (shop.family != place)
        is_near = np.abs(np.log(shop.base_price[siblings] / price)) < np.log(2)
        near_shares.append(is_near.mean())
        near_gains.append(
            np.average(is_near, weights=gains_from_a_rise(shop, day, place)[siblings])
        )
    assert np.mean(near_shares) < 0.55
    assert np.mean(near_gains) > 0.7


@pytest.mark.parametrize("kind", SHOP_KINDS)
@pytest.mark.parametrize(("products", "past_days"), [(1, 0), (5, 1)])
def test_the_smallest_shops_can_be_played(kind, products, past_days):
    shop, day = open_shop(kind, 0, products=products, past_days=past_days)
    assert shop.past_prices.shape == (past_days, products)
    assert np.all(shop.sell(day, shop.base_price) >= 0)
    assert on_offer(shop, day) >= 0
