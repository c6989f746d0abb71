"""What products borrow from their group, and how sure a fit may be, where the truth is known."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from nashprice import lab, pricing
from nashprice.observation import Observation
from nashprice.pricing import Footing, History, Job, Member, Settings, Situation
from nashprice.pricing.anchor import Anchor

DAYS = np.arange(140)
MONDAY = date(2025, 1, 6).toordinal()
BASE_PRICE = 20.0
ASSUMED = 2.0
"""The sensitivity that every product's margin implies."""


def member(name, group, rng, sensitivity, rate=20, traffic=1.0, level=1.0, tests=0.12, **context):
    """Its price is `level` times the base price, and each week has a quoted test."""
    settings = Settings(
        price_min=12,
        price_max=32,
        unit_cost=10,
        base_price=BASE_PRICE,
        competitors=[],
        context=list(context),
        group=group,
        seed=1,
    )
    ratios = level * np.repeat(1 + rng.uniform(-tests, tests, len(DAYS) // 7), 7)
    sales = rng.poisson(rate * traffic * ratios**-sensitivity)
    table = np.column_stack(
        [MONDAY + DAYS, sales, 0 * DAYS, BASE_PRICE * ratios, *context.values()]
    )
    return Member(name, settings, History.from_table(table, 0, table[:, [0, 3]], dated=True))


def members(group, count, *args, **kwargs):
    return [member(f"{group} {number}", group, *args, **kwargs) for number in range(count)]


def learn(shop):
    """Twice, as a running service does: each version starts from the one before."""
    lenders = pricing.lenders(shop)
    return pricing.learn(lenders, pricing.learn(lenders))


def curves(products, knowledge=None):
    jobs = [Job(p.settings, p.history, Footing(p.name, None, knowledge)) for p in products]
    return [model.smooth for model in pricing.fit_many(jobs, assess=False)]


def errors(products, knowledge, truth):
    """Of each product's sensitivity, and its standard error."""
    found = [curve.sensitivity for curve in curves(products, knowledge)]
    return np.array([each.mean for each in found]) - truth, np.array([each.sd for each in found])


def typical(errors):
    return np.sqrt(np.mean(errors**2))


def test_a_slow_product_borrows_the_elasticity_of_its_own_group():
    rng, truths = np.random.default_rng(0), {"keen": 3.2, "loyal": 1.1}
    slow = {
        group: [member(f"slow {group} {n}", group, rng, truth, rate=0.3) for n in range(4)]
        for group, truth in truths.items()
    }
    busy = [each for group, truth in truths.items() for each in members(group, 12, rng, truth)]
    knowledge = learn([*busy, *slow["keen"], *slow["loyal"]])
    for group, truth in truths.items():
        (alone, wide), (helped, narrow) = (errors(slow[group], k, truth) for k in (None, knowledge))
        assert typical(helped) < 0.35 < 0.7 < typical(alone)
        assert (narrow < wide).all()


def test_a_grouping_that_means_nothing_does_little_harm():
    rng = np.random.default_rng(0)
    truths = rng.permutation(np.linspace(ASSUMED - 1, ASSUMED + 1, 36))
    shop = [
        member(str(n), "abc"[n % 3], rng, truth, rate=[0.5, 20][n % 2])
        for n, truth in enumerate(truths)
    ]
    (alone, _), (grouped, sds) = (errors(shop, k, truths) for k in (None, learn(shop)))
    assert typical(grouped) < 1.1 * typical(alone)
    assert np.mean(np.abs(grouped) < 1.645 * sds) > 0.75


def test_a_busy_product_in_the_wrong_group_keeps_its_own_elasticity():
    rng = np.random.default_rng(0)
    stray = member("stray", "keen", rng, 1.1, rate=100)
    error, _ = errors([stray], learn([*members("keen", 12, rng, 3.2), stray]), 1.1)
    assert abs(error.item()) < 0.4


def seasonal_shop(cycle, others):
    """Coats, whose prices rise and fall with their season, and what the shop learns."""
    rng, season = np.random.default_rng(0), np.sin(2 * np.pi * DAYS / cycle)
    seasonal = {"traffic": np.exp(0.5 * season), "level": np.exp(0.12 * season), "tests": 0.06}
    coats = members("coats", 30, rng, ASSUMED, rate=2, **seasonal)
    prices = np.concatenate([each.history.prices[:, 0] for each in coats])
    sales = np.concatenate([each.history.demand for each in coats])
    assert np.corrcoef(prices, sales)[0, 1] > 0.15  # They sell more when they cost more.
    return coats, learn([*coats, *members("mugs", others, rng, ASSUMED, rate=5)])


@pytest.mark.parametrize("others", [0, 20], ids=["the whole shop", "one group of two"])
def test_a_group_whose_prices_follow_its_season_lends_the_true_elasticity(others):
    coats, knowledge = seasonal_shop(90, others)
    lent = knowledge.lend("new coat", "coats", Anchor.of(coats[0].settings, BASE_PRICE))
    assert lent.beliefs.sensitivity.scaled(ASSUMED).mean == pytest.approx(ASSUMED, abs=0.4)


def test_a_group_is_misled_far_less_by_its_season_than_its_members_would_be_alone():
    coats, knowledge = seasonal_shop(180, others=20)
    (alone, _), (found, sds) = (errors(coats, k, ASSUMED) for k in (None, knowledge))
    assert abs(found.mean()) < 0.5 < 1 < abs(alone.mean())
    assert np.mean(np.abs(found) < 1.645 * sds) > 0.75


def test_a_context_effect_is_borrowed_by_its_name_and_not_its_place():
    rng = np.random.default_rng(0)

    def product(name, rate, names):
        flags = {each: (rng.random(len(DAYS)) < 0.2).astype(float) for each in names}
        traffic = 1.6 ** flags["advert"] * 0.7 ** flags["rain"]
        return member(name, "shop", rng, ASSUMED, rate, traffic, **flags)

    def lifts(curve):
        plain, *others = curve.mean(np.full((3, 1), BASE_PRICE), np.eye(3)[:, 1:])
        return np.divide(others, plain)

    knowledge = learn([product(str(n), 20, ["advert", "rain"]) for n in range(12)])
    slow = [product(f"slow {n}", 0.3, ["rain", "advert"]) for n in range(6)]
    alone, helped = (
        np.log([lifts(curve) / [0.7, 1.6] for curve in curves(slow, k)]) for k in (None, knowledge)
    )
    assert typical(helped) < 0.12 < 0.25 < typical(alone)


def test_demand_intervals_hold_the_truth_in_a_heavy_tailed_market():
    market, demands = lab.load_market("heavy-tailed"), []
    own, *rivals = market.sellers
    settings = Settings(
        price_min=market.price_min[0], price_max=market.price_max[0], competitors=rivals
    )
    study = lab.simulate(market, ["random"] * len(market.sellers), rounds=400, seeds=12, workers=1)
    for run in study.runs:
        others = [dict(zip(rivals, row, strict=True)) for row in run.prices[:, 1:]]
        history = list(map(Observation, range(400), run.prices[:, 0], run.demand[:, 0], others))
        model = pricing.fit(settings, History.of(settings, history), assess=False)
        given = settings, model, Situation.after(own, history)

        asked = [pricing.Scenario(each.price, each.competitor_prices) for each in history[:20]]
        means = market.mean_demand(run.prices)[:20, 0]
        for found, mean in zip(pricing.predict(*given, asked), means, strict=True):
            demands.append(found.demand_low <= mean <= found.demand_high)
    assert 0.8 < np.mean(demands) < 0.98


@pytest.mark.parametrize("others", [0, 20])
def test_a_short_season_does_not_mislead_the_fits(others):
    found, _ = errors(*seasonal_shop(90, others), ASSUMED)
    assert abs(found.mean()) < 0.5


@pytest.mark.parametrize("timing", [0.0, -1.5])
def test_a_shop_learns_whether_its_buyers_time_their_purchases(timing):
    rng, shop = np.random.default_rng(3), []
    for each in members("all", 20, rng, ASSUMED):
        prices = each.history.prices[:, 0]
        last_week = np.array([prices[max(day - 7, 0) : max(day, 1)].mean() for day in DAYS])
        mean = 20 * (prices / BASE_PRICE) ** -ASSUMED * (prices / last_week) ** timing
        shop.append(each._replace(history=replace(each.history, demand=rng.poisson(mean) * 1.0)))
    knowledge = learn(shop)
    assert knowledge.timing.mean == pytest.approx(timing, rel=0.2)
    assert abs(errors(shop, knowledge, ASSUMED)[0].mean()) < 0.2


@pytest.mark.parametrize("sensitivity", [0.8, 5.0])
def test_a_price_leaves_the_sellers_own_by_a_tenth_a_week_however_far_the_best_is(sensitivity):
    product = member("mug", None, np.random.default_rng(0), sensitivity, rate=200, tests=0.35)
    model = pricing.fit(product.settings, product.history, assess=False)
    charged, quotes = [Observation(date.fromordinal(MONDAY + 139), BASE_PRICE, 200, {})], []
    for day in range(MONDAY + 140, MONDAY + 175):
        situation = Situation("mug", date.fromordinal(day), day - MONDAY, charged[-16:], {})
        quotes.append(pricing.quote(product.settings, model, situation))
        charged.append(Observation(situation.round, quotes[-1].price, 200, {}))

    gaps = np.abs([quote.price - BASE_PRICE for quote in quotes]).reshape(5, 7)
    assert abs(quotes[0].best_response - BASE_PRICE) > 4
    assert gaps[:2] == pytest.approx(np.repeat([[2], [4]], 7, axis=1))
    assert "gradual_move" in [reason.code for reason in quotes[0].reasons]
    assert quotes[-1].price == pytest.approx(quotes[-1].best_response, rel=0.05)


@pytest.mark.parametrize("is_tested", [True, False])
def test_a_price_that_buyers_ignore_rises_only_if_our_own_tests_showed_that(is_tested):
    product = member("mug", None, np.random.default_rng(0), 0.0, rate=40)
    sample = product.history.screened(product.settings).sample
    table = np.column_stack([sample.rounds, sample.demand, 0 * DAYS, sample.prices])
    offers = table[: len(table) * is_tested, [0, 3]]
    history = History.from_table(table, 0, offers, dated=True)
    model = pricing.fit(product.settings, history, assess=False)
    charged = [Observation(date.fromordinal(MONDAY + 139), BASE_PRICE, 40, {})]
    for day in range(MONDAY + 140, MONDAY + 168):
        situation = Situation("mug", date.fromordinal(day), day - MONDAY, charged[-16:], {})
        quote = pricing.quote(product.settings, model, situation)
        charged.append(Observation(situation.round, quote.price, 40, {}))
    assert quote.phase == "exploration"
    assert ("trials move up" in quote.reasons[1].message) == is_tested
    usual = np.mean([each.price for each in charged[-14:]])
    assert usual > 1.15 * BASE_PRICE if is_tested else usual == pytest.approx(BASE_PRICE)


def test_last_weeks_sale_does_not_lengthen_the_first_move():
    product = member("mug", None, np.random.default_rng(0), 5.0, rate=200, tests=0.35)
    model = pricing.fit(product.settings, product.history, assess=False)
    sunday, monday, tuesday = (date.fromordinal(MONDAY + day) for day in (139, 140, 141))
    recent = [Observation(sunday, 14.0, 600, {}), Observation(monday, BASE_PRICE, 200, {})]
    quote = pricing.quote(product.settings, model, Situation("mug", tuesday, 141, recent, {}))
    assert quote.best_response < 16
    assert quote.price == pytest.approx(0.9 * BASE_PRICE)
