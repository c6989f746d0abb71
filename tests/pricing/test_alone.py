"""A product with no group: how sure its fit may be, and how its price leaves the seller's own."""

from datetime import date

import numpy as np
import pytest

from nashprice import lab, pricing
from nashprice.observation import Observation
from nashprice.pricing import History, Settings, Situation
from tests.pricing.shelves import BASE_PRICE, DAYS, MONDAY, member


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


@pytest.mark.parametrize("sensitivity", [0.8, 5.0])
def test_a_price_leaves_the_sellers_own_by_a_tenth_a_week_however_far_the_best_is(
    sensitivity, seed
):
    product = member("mug", None, np.random.default_rng(seed), sensitivity, rate=200, tests=0.35)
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
def test_a_price_that_buyers_ignore_rises_only_if_our_own_tests_showed_that(is_tested, seed):
    # The owner's prices rose with demand, as they do in a busy season.
    product = member("mug", None, np.random.default_rng(seed), 0.0 if is_tested else -0.7, rate=40)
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
    assert usual > 1.15 * BASE_PRICE if is_tested else usual == pytest.approx(BASE_PRICE, 0.04)


def test_last_weeks_sale_does_not_lengthen_the_first_move(seed):
    product = member("mug", None, np.random.default_rng(seed), 5.0, rate=200, tests=0.35)
    model = pricing.fit(product.settings, product.history, assess=False)
    sunday, monday, tuesday = (date.fromordinal(MONDAY + day) for day in (139, 140, 141))
    recent = [Observation(sunday, 14.0, 600, {}), Observation(monday, BASE_PRICE, 200, {})]
    quote = pricing.quote(product.settings, model, Situation("mug", tuesday, 141, recent, {}))
    assert quote.best_response < 16
    assert quote.price == pytest.approx(0.9 * BASE_PRICE)
