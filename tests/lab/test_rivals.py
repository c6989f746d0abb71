import json

import numpy as np
import pytest

from nashprice import lab
from nashprice.lab import report, tables


def play(market, *policies, rounds):
    return lab.simulate(market, policies, rounds=rounds, seeds=1, workers=1).runs[0]


class Dips(lab.Player):
    def price(self, round, context):
        return 1.0 if round == 20 else 12.0 if round < 25 else 12.0 - (round - 24)


def test_greedy_matches_the_lowest_price_but_not_a_rare_low():
    prices = play("challenge-duopoly", "greedy", Dips, rounds=35).prices[:, 0]
    assert prices[0] > 12
    assert prices[2:26].tolist() == [12] * 24
    assert prices[-1] < 12


def test_least_squares_prices_on_the_line_through_its_own_sales():
    run = play("linear", "least-squares:explore=0,dump=0", "fixed", "fixed", rounds=60)
    prices, sales = run.prices[:, 0], run.demand[:, 0]
    slope, level = np.polyfit(prices[:-1], sales[:-1], 1)
    assert prices[-1] == pytest.approx(-level / slope / 2, abs=0.09)
    assert len(set(prices[:41])) == 41


def test_the_merchants_chase_each_other_between_the_two_bounds():
    prices = play("price-wars", "cheapest", "two-bound", rounds=300).prices
    (_, their_last), (ours, theirs) = prices[:-1].T, prices[1:].T
    assert ours == pytest.approx(their_last - 0.05)
    assert 19.8 < theirs.min() < 20
    assert theirs[np.argmax(prices[:-1, 0] <= 20)] == 30


@pytest.mark.parametrize("market", ["buy-box", "price-wars", "price-wars-weighted", "shop"])
def test_a_seller_who_knows_demand_loses_next_to_nothing_to_a_fixed_rival(market):
    run = play(market, "fixed:price=20", "informed", rounds=3)
    attainable = lab.load_market(market).regret(run.prices).attainable
    assert run.lost_profit[-1, 1] < 0.005 * attainable[-1, 1]


def test_a_marketplace_study_leaves_out_the_measures_that_need_smooth_demand():
    line_up = ["adaptive", "least-squares", "greedy", "random"]
    study = lab.simulate("challenge", line_up, rounds=45, seeds=1, workers=1)
    assert json.loads(tables.to_json(study.to_dict()))["contraction"] is None
    assert set(study.summary) == {
        "regret",
        "regret_percent",
        "nash_distance_percent",
        "collusion_index",
    }
    assert "Nash is the mean price" in report.describe_study(study).renderables[0].plain


def test_a_rival_who_only_matches_is_not_undercut_by_ever_more():
    """Its moves echo ours, so taking them for a trend would race to the bottom."""
    run = lab.simulate("challenge-duopoly", ["adaptive", "greedy"], rounds=300, seeds=1).runs[0]
    ours, theirs = run.prices[150:].T
    assert np.mean(ours < theirs) > 0.75
    assert np.median(np.abs(np.diff(ours)) / ours[1:]) < 0.01
