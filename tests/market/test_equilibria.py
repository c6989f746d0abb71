import math

import numpy as np
import pytest
from scipy.stats import norm

from nashprice import NashpriceError
from nashprice.market import BENCHMARK_MARKETS, MARKET_NAMES, PAPER_MARKETS, Market, named_market

NASH = {
    "paper-2-0.71": [1.22930, 1.50907],
    "paper-2-0.84": [0.71197, 1.04756],
    "paper-2-0.97": [0.45503, 0.81052],
    "paper-4-0.87": [1.52607, 1.69481, 1.99583, 2.34186],
    "paper-4-0.93": [0.87906, 1.17318, 1.52262, 1.88694],
    "paper-4-0.99": [0.48398, 0.84653, 1.21450, 1.58380],
    "paper-6-0.92": [1.83618, 1.92293, 2.17626, 2.49201, 2.83563, 3.00000],
    "paper-6-0.955": [1.11289, 1.34771, 1.67303, 2.02465, 2.38697, 2.75464],
    "paper-6-0.99": [0.58393, 0.93301, 1.29794, 1.66675, 2.03709, 2.40819],
    "logit": [1.47293, 1.47293],
    "linear": [17.849, 19.642, 19.721],
    "constant-elasticity": [16.667, 15.556, 18.333],
}
INTERCEPTS = np.array([330, 290, 280])
SLOPES = np.array([[-12, 3, 2], [3, -10, 2.5], [2, 2, -9]])


def linear_market(slopes, intercepts=10, **more):
    demand = {"family": "linear", "intercepts": intercepts, "slopes": slopes}
    return Market(
        {"price_min": 0, "price_max": 10, "demand": demand, "noise": {"kind": "poisson"}, **more}
    )


@pytest.mark.parametrize("name", BENCHMARK_MARKETS)
def test_nash_prices_match_the_reference_to_its_last_digit(name):
    last_digit = 5e-4 if name in ("linear", "constant-elasticity") else 5e-6
    assert named_market(name).nash_prices() == pytest.approx(NASH[name], abs=last_digit)


def test_logit_collusion_matches_the_published_price():
    assert named_market("logit").joint_profit_prices() == pytest.approx([1.92498] * 2, abs=5e-6)


def test_the_linear_market_matches_its_closed_forms():
    market = named_market("linear")
    nash = np.linalg.solve(SLOPES + np.diag(np.diag(SLOPES)), -INTERCEPTS)
    assert market.nash_prices() == pytest.approx(nash, rel=1e-8)
    joint = np.linalg.solve(SLOPES + SLOPES.T, -INTERCEPTS)
    assert market.joint_profit_prices() == pytest.approx(joint, rel=1e-6)
    assert market.contraction() == pytest.approx(5.5 / 20, rel=1e-4)
    assert market.theta(nash) == pytest.approx(SLOPES / np.linalg.norm(SLOPES, axis=1)[:, None])


@pytest.mark.parametrize("name", PAPER_MARKETS)
def test_contraction_is_within_the_papers_bound(name):
    market = named_market(name)
    beta, rivals = float(name.split("-")[2]), len(market.sellers) - 1
    bound = math.sqrt(rivals * (1 - beta**2)) / beta
    assert 0.4 * bound < market.contraction() < bound


def test_paper_demand_follows_the_papers_formula():
    cross = math.sqrt((1 - 0.9**2) / 2)
    expected = [
        norm.cdf(2 / 1 * (-0.9 * 1 + cross * 2.5)),
        norm.cdf(2 / 2 * (-0.9 * 2 + cross * 1.5)),
        norm.cdf(2 / 3 * (-0.9 * 0.5 + cross * 3)),
    ]
    assert named_market("paper-3-0.9").mean_demand([1, 2, 0.5]) == pytest.approx(expected)


@pytest.mark.parametrize("name", [*MARKET_NAMES, "paper-1", "paper-3"])
def test_no_price_on_a_fine_grid_beats_the_best_response(name):
    market = named_market(name)
    shares = np.random.default_rng(1).random((4, len(market.sellers)))
    prices = market.price_min + shares * (market.price_max - market.price_min)
    rounds = np.array([0, 5, 500, 502])
    attainable = market.regret(prices, rounds).attainable
    for seller in range(len(market.sellers)):
        grid = np.linspace(market.price_min[seller], market.price_max[seller], 2001)
        # In a marketplace the best price is often just under a competitor's.
        grid = np.append(grid, np.delete(prices, seller, axis=1) * (1 - 1e-9))
        grid = np.clip(grid, market.price_min[seller], market.price_max[seller])
        tried = np.repeat(prices[None], len(grid), axis=0)
        tried[:, :, seller] = grid[:, None]
        demand = market.mean_demand(tried, rounds)[:, :, seller]
        best = ((grid[:, None] - market.unit_cost[seller]) * demand).max(axis=0)
        assert (attainable[:, seller] >= best * (1 - 1e-12)).all()
        assert attainable[:, seller] == pytest.approx(best, rel=1e-4)


def test_regret_is_the_share_of_attainable_profit_lost():
    # Demand 10 - p earns 25 at its best price, 5, and 21 at a price of 3.
    regret = linear_market([[-1, 0], [0, -1]]).regret([[3, 5], [5, 5]])
    assert regret.percent == pytest.approx(4)
    assert regret.percent_by_seller == pytest.approx([8, 0])


def test_the_best_response_is_found_when_most_prices_sell_nothing():
    assert linear_market([[-10]]).best_responses([9.0]) == pytest.approx([0.5])


def test_a_seller_who_can_sell_nothing_has_no_regret():
    assert linear_market([[-1]], intercepts=-1).regret([[3.0]]).percent == 0


def test_an_equilibrium_is_found_where_plain_best_responses_cycle():
    market = linear_market([[-1, -2], [-2, -1]])
    prices = market.nash_prices()
    assert market.best_responses(prices) == pytest.approx(prices, abs=1e-7)


def test_best_responses_that_spiral_are_reported():
    market = linear_market([[-1, 8], [-8, -1]], intercepts=[-30, 50])
    with pytest.raises(NashpriceError, match="do not settle"):
        market.nash_prices()


def test_a_weekend_raises_the_best_price_on_two_days_in_seven():
    market = linear_market([[-1]], weekend={"premium": 4, "factor": 2})
    assert market.best_responses([[5.0]] * 8)[:, 0] == pytest.approx([5, 5, 5, 5, 5, 7, 7, 5])
    assert [market.context(round)["weekend"] for round in range(8)] == [0, 0, 0, 0, 0, 1, 1, 0]
    assert market.mean_demand([5.0], 5) == pytest.approx([18])


def test_a_shift_moves_the_equilibrium_unannounced():
    market = linear_market([[-1]], shift={"round": 20, "premium": -2})
    assert market.nash_prices(19) == pytest.approx([5])
    assert market.nash_prices(20) == pytest.approx([4])
    assert market.context(20) == {}
