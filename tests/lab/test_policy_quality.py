"""Small seeded runs that a worse adaptive policy fails. benchmarks/ has the full measures."""

import numpy as np
import pytest

from nashprice import lab

pytestmark = pytest.mark.slow


def regret(market, policy="adaptive", rounds=400, seeds=3):
    return lab.simulate(market, policy, rounds=rounds, seeds=seeds).summary["regret_percent"].mean


def test_it_loses_at_least_six_times_less_than_the_paper():
    assert 6 * regret("paper-2-0.84") < regret("paper-2-0.84", "spe-br-published", seeds=8)


@pytest.mark.parametrize(
    ("market", "most"),
    [("logit", 1.3), ("linear", 0.65), ("constant-elasticity", 1.1), ("heavy-tailed", 2.0)],
)
def test_regret_stays_low_beyond_the_papers_markets(market, most):
    assert regret(market) < most


def test_prices_settle_at_nash_and_not_toward_collusion():
    study = lab.simulate("logit", rounds=800, seeds=4)
    assert np.mean([run.prices[-200:] for run in study.runs]) == pytest.approx(1.47293, rel=0.02)


def test_where_the_cheapest_takes_all_prices_settle_at_cost():
    study = lab.simulate("price-wars", rounds=300, seeds=4)
    assert np.mean([run.prices[-100:] for run in study.runs]) == pytest.approx(15, rel=0.03)


def test_a_rival_who_matches_seldom_gets_a_tie():
    study = lab.simulate("challenge-duopoly", ["adaptive", "greedy"], rounds=500, seeds=6)
    assert np.mean([np.equal(*run.prices[-200:].T) for run in study.runs]) < 0.04


def test_context_at_least_halves_regret_where_weekends_matter():
    assert 2 * regret("weekend", seeds=2) < regret("weekend", "adaptive:context=[]", seeds=2)


def test_after_a_shift_half_life_brings_prices_back_within_five_percent():
    def distance(policy):
        study = lab.simulate("shift", policy, rounds=800, seeds=4)
        late = np.array([run.prices[-100:].mean(axis=0) for run in study.runs])
        return np.abs(late / study.nash_prices - 1).mean()

    assert distance("adaptive:half_life=50") < 0.05 < distance("adaptive")


def test_reporting_sell_outs_keeps_prices_nearer_the_best():
    def distance(policy):
        study = lab.simulate("limited-stock", policy, seeds=4)
        return study.summary["nash_distance_percent"].mean

    assert 1.5 * distance("adaptive") < distance("adaptive:report_sold_out=false")
