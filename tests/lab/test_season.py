"""Seasons in the lab: the simulated stock, and what the service makes of it."""

from dataclasses import replace

import numpy as np
import pytest

from nashprice import InputError, lab
from nashprice.lab.season import SeasonRun, SeasonSeller, merchant, play, season_catalogue
from nashprice.market.season import SEASON_KINDS, Season


def small(name, seed, products=36):
    kind = SEASON_KINDS[name]
    return Season(replace(kind, shop=replace(kind.shop, products=products, groups=3)), seed)


def test_a_sold_out_product_sends_its_buyers_to_its_shelf_and_sells_nothing():
    season = small("substitutes", 0)
    stock = np.where(np.arange(36) == 0, 0, 1e9)
    before, after = (season.demand_to_come(30, season.base_price, s) for s in (stock + 1, stock))
    assert after[0] == season.sell_from(30, season.base_price, stock)[0] == 0
    assert (after > before).tolist() == [n > 0 and n % 3 == 0 for n in range(36)]


def test_the_merchants_own_prices_gain_nothing_over_its_rule():
    season, charged = small("sizes", 1), []
    rule = merchant(season)
    play(season, lambda *day: charged.append(rule(*day)) or charged[-1])
    run = SeasonRun.of(season, np.array(charged))
    assert (run.gain_percent, run.rises) == (0, 0)
    assert run.on_offer_percent > 1


@pytest.mark.parametrize("name", ["clearance", "substitutes", "holiday"])
def test_the_service_takes_more_than_the_merchant_and_its_estimate_is_near_the_truth(name, seed):
    runs, errors = [], []
    for season in (small(name, seed + n) for n in range(2)):
        seller = SeasonSeller(season, season_catalogue(season))
        runs.append(run := SeasonRun.of(season, seller.play(weekly=True)))
        truth = 100 * (run.gain_percent - run.base_price_percent) / (100 + run.base_price_percent)
        told = seller.impact().result()["clearance"]["gain_percent"]
        errors.append((told.value - truth) / (told.high - told.value))
    assert np.mean([each.gain_percent for each in runs]) > 0.5
    assert abs(np.mean(errors)) < 1.5  # In halves of its interval.
    assert name == "holiday" or all(each.rises == 0 and each.changes <= 3 for each in runs)


def test_an_unknown_season_is_refused_with_the_names():
    with pytest.raises(InputError, match="no season named"):
        lab.simulate_season("spring")
