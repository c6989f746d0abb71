"""Rounds in a promotion teach nothing about everyday prices."""

from dataclasses import replace

import numpy as np
import pytest

from nashprice import pricing
from nashprice.observation import Observation
from nashprice.pricing import History, Member, Settings

SETTINGS = Settings(price_min=10, price_max=30, unit_cost=8, competitors=[], seed=1)


def rounds(count=90, sale=range(40, 50), price=12.0, crowd=900.0):
    rng = np.random.default_rng(0)
    prices = rng.uniform(18, 22, count).round(2)
    usual = [
        Observation(number, each, round(150 - 4 * each + rng.normal(0, 2)), {})
        for number, each in enumerate(prices.tolist())
    ]
    return [replace(e, price=price, demand=crowd) if e.round in sale else e for e in usual]


def test_a_promotion_covers_its_first_and_last_round_and_may_overlap_another():
    history = History.of(SETTINGS, rounds(10))
    assert not history.promoted.any()
    marked = history.with_promotions([(2, 4), (4, 5), (9, 99)])
    assert np.flatnonzero(marked.promoted).tolist() == [2, 3, 4, 5, 9]
    assert marked.head(4).promoted.tolist() == [False, False, True, True]


def test_a_giveaway_has_no_weight_and_is_not_doubted():
    history = History.of(SETTINGS, rounds(price=1.0))
    assert history.screened(SETTINGS).doubted.any()
    screened = history.with_promotions([(40, 49)]).screened(SETTINGS)
    assert not screened.doubted.any()
    assert np.flatnonzero(screened.sample.weights == 0).tolist() == list(range(40, 50))


@pytest.mark.parametrize("group", [None, "tea"])
@pytest.mark.parametrize("sale", [range(40, 50), range(80, 90), range(10), range(90)])
def test_neither_the_price_nor_the_crowd_of_a_promotion_moves_the_best_price(group, sale):
    settings = SETTINGS.model_copy(update={"group": group, "base_price": 20.0})

    def best(**given):
        history = History.of(settings, rounds(sale=sale, **given))
        history = history.with_promotions([(sale[0], sale[-1])])
        if group:
            model = pricing.plan([Member("a", settings, history)])["a"]
        else:
            model = pricing.fit(settings, history)
        situation = pricing.Situation("a", 90, 90, [], {})
        return pricing.quote(settings, model, situation, tests=False).price

    assert best(price=12.0, crowd=900.0) == pytest.approx(best(price=16.0, crowd=90.0), rel=1e-3)
