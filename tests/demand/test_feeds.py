"""The alarm for sales that stop dead: how often it is false, and how soon it is right."""

import numpy as np
import pytest

from nashprice.demand.feeds import dead_rounds
from nashprice.pricing import RECENT_ROUNDS

YEAR = 365


def dead(sales):
    return dead_rounds(sales.astype(float), np.ones(len(sales)), np.zeros(len(sales), dtype=bool))


@pytest.mark.parametrize(("drift", "season"), [(0, 0), (0.03, 0), (0, 0.7)])
def test_a_slow_product_seldom_raises_the_alarm_in_a_year(drift, season):
    rng = np.random.default_rng(0)
    rates = np.repeat([0.1, 0.25, 0.5, 1, 2], 100)[:, None]
    walks = rng.normal(0, drift, (len(rates), YEAR)).cumsum(axis=1)
    seasons = season * np.sin(2 * np.pi * (np.arange(YEAR) / YEAR + rng.random(rates.shape)))
    years = rng.poisson(rates * np.exp(walks - walks.mean(axis=1, keepdims=True) + seasons))
    assert np.mean([dead(year).any() for year in years]) < 0.03


@pytest.mark.parametrize(("rate", "silence"), [(50, 3), (10, 4), (3, 7), (1, 21)])
def test_the_busier_the_product_the_sooner_a_silence_is_caught(rate, silence):
    pasts = np.random.default_rng(0).poisson(rate, (100, 60))
    caught = [dead(np.append(past, [0] * silence))[-silence:].all() for past in pasts]
    assert np.mean(caught) >= 0.95


@pytest.mark.parametrize("unit", [1, 1e-3])
def test_the_latest_rounds_are_enough_to_catch_a_busy_product(unit):
    for past in np.random.default_rng(0).poisson(20, (20, RECENT_ROUNDS - 3)):
        assert dead(np.append(past * unit, [0] * 3)).tolist() == [False] * len(past) + [True] * 3


def test_rare_large_orders_are_not_taken_for_a_busy_product():
    years = 100 * np.random.default_rng(0).poisson(0.5, (100, YEAR))
    assert np.mean([dead(year).any() for year in years]) < 0.05
