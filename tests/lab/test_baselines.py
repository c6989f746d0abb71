import json
from pathlib import Path

import numpy as np
import pytest

from nashprice import lab
from nashprice.lab.player import seats
from nashprice.market import BENCHMARK_MARKETS

LEARNERS = ["linear", "log-log", "gradient", "ucb"]


def play(market, policies, rounds):
    return lab.simulate(market, policies, rounds=rounds, seeds=1).runs[0]


def noiseless(name, **changes):
    quiet = {"noise": {"kind": "normal", "sd": 0}}
    return lab.Market(lab.load_market(name).description | quiet | changes)


@pytest.mark.parametrize(
    ("policy", "market"),
    [("linear", "linear"), ("gradient", "linear"), ("log-log", "constant-elasticity")],
)
def test_a_learner_reaches_nash_where_its_model_is_right(policy, market):
    assert play(noiseless(market), policy, 300).nash_distance_percent < 0.5


def test_ucb_settles_on_the_best_arm():
    market = noiseless("monopoly")
    prices = play(market, "ucb:arms=10", 300).prices[:, 0]
    arms, counts = np.unique(prices, return_counts=True)
    profits = (arms - 6) * market.mean_demand(arms[:, None])[:, 0]
    assert len(arms) == 10
    assert counts.argmax() == profits.argmax()


@pytest.mark.parametrize("policy", LEARNERS)
def test_a_learner_ends_ahead_of_standing_still_and_ignores_units(policy):
    logit = noiseless("logit")
    demand = {"family": "logit", "size": 3, "qualities": [200, 200], "spread": 25}
    in_cents = noiseless("logit", price_min=100, price_max=250, unit_cost=100, demand=demand)
    run = play(logit, policy, 400)
    assert run.lost_profit[-100:].mean() < play(logit, "fixed", 1).lost_profit.mean() / 2
    assert play(in_cents, policy, 400).prices == pytest.approx(100 * run.prices, rel=1e-6)


@pytest.mark.parametrize("policy", LEARNERS)
def test_a_learner_survives_a_product_that_never_sells(policy):
    demand = {"family": "linear", "intercepts": -1, "slopes": [[-1, 0], [0, -1]]}
    run = play(noiseless("logit", demand=demand), [policy, "fixed"], 50)
    assert np.isfinite(run.prices).all()


def test_rules_follow_last_rounds_cheapest_competitor_down_to_cost():
    prices = play("linear", ["fixed:price=15", "match", "undercut:by=0.1"], 4).prices
    expected = [[15, 21, 21], [15, 15, 13.5], [15, 13.5, 13.5], [15, 13.5, 12.15]]
    assert prices == pytest.approx(np.array(expected))
    assert play("expensive", "undercut:by=0.3", 9).prices[-1].tolist() == [2000, 2000, 2100]


def test_every_benchmark_market_has_tuned_baselines_that_start():
    tuned = json.loads((Path(__file__).parents[2] / "benchmarks/tuned_baselines.json").read_text())
    assert set(tuned) == set(BENCHMARK_MARKETS)
    for market, by_horizon in tuned.items():
        for rounds, policies in by_horizon.items():
            assert set(policies) == {*LEARNERS, "match", "undercut"}
            seat = seats(lab.load_market(market), int(rounds), 0)[0]
            assert all(lab.policy(text).start(seat).price(0, {}) > 0 for text in policies.values())
