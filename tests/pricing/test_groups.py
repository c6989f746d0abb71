"""What products borrow from their group, where the truth is known and nobody switches."""

from dataclasses import replace

import numpy as np
import pytest

from nashprice import pricing
from nashprice.pricing import Footing, Job
from tests.pricing.shelves import ASSUMED, BASE_PRICE, DAYS, member, members, recorded, weekly


@pytest.fixture
def rng(seed):
    return np.random.default_rng(seed)


def alone(products):
    jobs = [Job(each.settings, each.history, Footing(each.name)) for each in products]
    return [model.smooth for model in pricing.fit_many(jobs, assess=False)]


def among(shop, products):
    models = pricing.plan(shop)
    return [models[each.name].smooth for each in products]


def errors(curves, truth):
    """Of each product's sensitivity at the base price, and its standard error."""
    found = [each.sensitivity.scaled(BASE_PRICE / each.reference_prices[0]) for each in curves]
    return np.array([each.mean for each in found]) - truth, np.array([each.sd for each in found])


def typical(errors):
    return np.sqrt(np.mean(errors**2))


def test_a_slow_product_borrows_the_elasticity_of_its_own_group(rng):
    truths = {"keen": 3.2, "loyal": 1.1}
    slow = {
        group: [member(f"slow {group} {n}", group, rng, truth, rate=0.3) for n in range(6)]
        for group, truth in truths.items()
    }
    busy = [each for group, truth in truths.items() for each in members(group, 12, rng, truth)]
    shop = [*busy, *slow["keen"], *slow["loyal"]]
    for group, truth in truths.items():
        by_itself, wide = errors(alone(slow[group]), truth)
        helped, narrow = errors(among(shop, slow[group]), truth)
        assert typical(helped) < 0.5 * typical(by_itself)
        assert narrow.mean() < wide.mean()


def test_a_grouping_that_means_nothing_does_little_harm(rng):
    truths = rng.permutation(np.linspace(ASSUMED - 1, ASSUMED + 1, 90))
    shop = [
        member(str(n), "abc"[n % 3], rng, truth, rate=[0.5, 20][n % 2])
        for n, truth in enumerate(truths)
    ]
    (by_itself, _), (grouped, sds) = errors(alone(shop), truths), errors(among(shop, shop), truths)
    assert typical(grouped) < 1.15 * typical(by_itself)
    assert np.mean(np.abs(grouped) < 1.645 * sds) > 0.75


def test_a_busy_product_in_the_wrong_group_keeps_its_own_elasticity(rng):
    stray = member("stray", "keen", rng, 1.1, rate=100, tests=0.2)
    error, _ = errors(among([*members("keen", 12, rng, 3.2), stray], [stray]), 1.1)
    assert abs(error.item()) < 0.5


@pytest.mark.parametrize("others", [0, 20], ids=["the whole shop", "one group of two"])
@pytest.mark.parametrize("cycle", [90, 180])
def test_prices_that_follow_the_season_do_not_hide_their_effect(rng, cycle, others):
    season = np.sin(2 * np.pi * DAYS / cycle)
    seasonal = {"traffic": np.exp(0.5 * season), "level": np.exp(0.12 * season), "tests": 0.08}
    coats = members("coats", 30, rng, ASSUMED, rate=4, **seasonal)
    prices = np.concatenate([each.history.prices[:, 0] for each in coats])
    sales = np.concatenate([each.history.demand for each in coats])
    assert np.corrcoef(prices, sales)[0, 1] > 0.1  # They sell more when they cost more.
    found, _ = errors(among([*coats, *members("mugs", others, rng, ASSUMED)], coats), ASSUMED)
    assert abs(found.mean()) < 0.6


def test_a_context_effect_is_borrowed_by_its_name_and_not_its_place(rng):
    def product(name, rate, names):
        flags = {each: (rng.random(len(DAYS)) < 0.2).astype(float) for each in names}
        traffic = 1.6 ** flags["advert"] * 0.7 ** flags["rain"]
        return member(name, "shop", rng, ASSUMED, rate, traffic, context=flags)

    def misses(curves):
        means = np.array([c.mean(np.full((3, 1), BASE_PRICE), np.eye(3)[:, 1:]) for c in curves])
        return np.log(means[:, 1:] / means[:, :1] / [0.7, 1.6])

    busy = [product(str(n), 20, ["advert", "rain"]) for n in range(12)]
    slow = [product(f"slow {n}", 0.3, ["rain", "advert"]) for n in range(8)]
    assert typical(misses(among(busy + slow, slow))) < 0.12 < 0.2 < typical(misses(alone(slow)))


@pytest.mark.parametrize("timing", [0.0, -1.5])
def test_buyers_who_time_their_purchases_are_not_taken_for_new_ones(rng, timing):
    shop = []
    for n in range(30):
        ratios = 1 + weekly(rng, 0.12)
        last_week = np.array([ratios[max(day - 7, 0) : max(day, 1)].mean() for day in DAYS])
        mean = 20 * np.exp(ASSUMED * (1 - ratios)) * (ratios / last_week) ** timing
        shop.append(recorded(str(n), "all", ratios, rng.poisson(mean)))
    assert abs(errors(among(shop, shop), ASSUMED)[0].mean()) < 0.25


def test_a_competitors_effect_is_pooled_and_moves_the_forecast(rng):
    shop = []
    for n in range(20):
        ratios, rival = 1 + weekly(rng, 0.1), 1 + weekly(rng, 0.15)
        mean = [20, 0.5][n % 2] * np.exp(ASSUMED * (1 - ratios) + 1.2 * (rival - 1))
        shop.append(recorded(str(n), "all", ratios, rng.poisson(mean), rival=22 * rival))
    market = np.array([[BASE_PRICE, 22 * 1.05], [BASE_PRICE, 22 * 0.95]])
    lifts = [np.divide(*curve.mean(market, np.empty((2, 0)))) for curve in among(shop, shop[1::2])]
    assert np.log(lifts).mean() / 0.1 == pytest.approx(1.2, abs=0.3)


@pytest.mark.parametrize("stepped", [1, 12], ids=["one product", "the whole shop"])
def test_a_step_at_the_cheapest_competitor_is_found_where_there_is_one(rng, stepped):
    shop = []
    for n in range(12):
        ratios, rival = 1 + weekly(rng, 0.1), 1 + rng.uniform(-0.1, 0.1, len(DAYS))
        mean = 10 * np.exp(ASSUMED * (1 - ratios)) * np.where(ratios < rival, 4, 1) ** (n < stepped)
        shop.append(recorded(f"{n:02}", "all", ratios, rng.poisson(mean), rival=20 * rival))
    steps = [curve.step for curve in among(shop, shop)]
    assert [each is not None for each in steps] == [n < stepped for n in range(12)]
    assert np.mean([each.mean for each in steps[:stepped]]) == pytest.approx(np.log(4), abs=0.25)


def test_a_busy_product_that_swept_its_curve_keeps_a_link_of_its_own(rng):
    ratios = rng.uniform(0.65, 1.45, len(DAYS))

    def truth(ratios):
        return 600 / (1 + np.exp(8 * (ratios - 1.1)))

    busy = recorded("busy", "all", ratios, rng.poisson(truth(ratios)))
    (curve,) = among([busy, *members("all", 10, rng, ASSUMED, rate=2)], [busy])
    asked = np.linspace(0.7, 1.3, 7)
    assert curve.mean(BASE_PRICE * asked[:, None], np.empty((7, 0))) == pytest.approx(
        truth(asked), rel=0.12
    )


def test_a_clearance_far_below_the_old_price_spoils_no_forecast(rng):
    """Its base price is the last one charged, so most of its past is at four times that."""
    ratios = np.where(DAYS < 100, 3.8, 1.0)
    lots = rng.poisson(np.where(DAYS < 100, 0.1, 4)) * 12
    cleared = recorded("cleared", "all", ratios, lots, quoted=False, price_max=100)
    others = members("all", 15, rng, ASSUMED, rate=5, quoted=False)
    curves = among([cleared, *others], [cleared, *others])
    first, *rest = (each.mean(np.array([[BASE_PRICE]]), np.empty((1, 0)))[0] for each in curves)
    assert first == pytest.approx(48, rel=0.4)
    assert np.mean(rest) == pytest.approx(5, rel=0.15)


def test_a_broken_feed_and_a_freak_order_change_little(rng):
    shop = members("all", 10, rng, ASSUMED)
    prices, demand = shop[0].history.prices.copy(), shop[0].history.demand.copy()
    prices[50:53] *= 100
    demand[80], demand[100:115] = 5000, 0
    broken = shop[0]._replace(history=replace(shop[0].history, prices=prices, demand=demand))
    good, bad = (pricing.plan([first, *shop[1:]])["all 0"] for first in (shop[0], broken))
    assert bad.smooth.sensitivity.mean == pytest.approx(good.smooth.sensitivity.mean, abs=0.3)
    assert bad.smooth.unit == pytest.approx(good.smooth.unit, rel=0.05)
    assert ([each.code for each in bad.warnings], len(bad.doubted)) == (["outliers_ignored"], 3)
