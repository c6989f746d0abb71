import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from nashprice import InputError
from nashprice.market import Market, named_market


def variant(name, demand=None, **keys):
    description = named_market(name).description
    return Market(description | keys | {"demand": description["demand"] | (demand or {})})


def test_the_buy_box_goes_to_the_cheapest_and_is_split_on_a_tie():
    market = variant("buy-box", {"sellers": 3})
    visitors = 150 * np.exp(-np.array([15, 15.01, 20]) / 15)
    assert market.mean_demand([15, 15.01, 20]) == pytest.approx(visitors * [0.9, 0.05, 0.05])
    assert market.mean_demand([15, 15, 20]) == pytest.approx(
        visitors[[0, 0, 2]] * [0.475, 0.475, 0.05]
    )


def test_the_challenges_shoppers_and_loyals_have_their_own_budgets():
    loyal = [25 * math.exp(-price / 17.5) for price in (8, 20)]
    expected = [loyal[0] + 50 * math.exp(-0.8), loyal[1]]
    assert named_market("challenge-duopoly").mean_demand([8, 20]) == pytest.approx(expected)


def test_price_wars_customers_all_buy():
    assert named_market("price-wars").mean_demand([80, 79.99]).tolist() == [0, 8]
    weighted = variant("price-wars-weighted", {"sellers": 3})
    assert weighted.mean_demand([20, 23, 24]) == pytest.approx([5, 2, 1])


def test_the_best_response_undercuts_until_the_loyal_customers_pay_more():
    market = named_market("buy-box")
    under = market.best_responses([30, 18])[0]
    assert 18 - 1e-9 < under < 18
    # A margin of one budget is best, whoever the customers are.
    assert market.best_responses([30, 11.5])[0] == pytest.approx(26, abs=1e-5)
    assert market.best_responses([12, 30])[0] == pytest.approx(26, abs=1e-5)


@settings(max_examples=30)
@given(
    st.floats(0.3, 80),
    st.floats(0.3, 80),
    st.floats(0, 1),
    st.lists(st.floats(0, 100), min_size=3, max_size=3),
)
def test_no_price_beats_the_best_response_whatever_the_budgets(budget, loyal, shoppers, prices):
    customers = {"sellers": 3, "budget": budget, "loyal_budget": loyal, "shoppers": shoppers}
    market = variant("challenge", customers, weekend={"premium": 0.7, "factor": 2})
    tried = np.tile(prices, (4001, 1))
    tried[:, 0] = np.linspace(0, 100, 4001)
    best = (tried[:, 0] * market.mean_demand(tried, 5)[:, 0]).max()
    assert market.regret(prices, 5).attainable[0, 0] >= best * (1 - 1e-9) - 1e-7


def test_the_mixed_equilibrium_matches_varians_closed_form():
    # With budgets that never bind, a rival is above p with the chance (100 / p - 1) / 4.
    customers = {"budget": 1e12, "loyal_budget": 1e12, "shoppers": 2 / 3}
    market = variant("challenge-duopoly", customers)
    assert market.nash_prices() == pytest.approx([25 * math.log(5)] * 2, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "keys"),
    [("buy-box", {}), ("buy-box", {"price_min": 12.4}), ("challenge-duopoly", {"price_max": 25})],
)
def test_the_competitive_price_is_that_of_the_game_on_a_grid(name, keys):
    market = variant(name, **keys)
    grid = np.linspace(market.price_min[0], market.price_max[0], 400)
    pairs = np.stack(np.meshgrid(grid, grid, indexing="ij"), axis=-1)
    payoffs = (grid[:, None] - market.unit_cost[0]) * market.mean_demand(pairs)[..., 0]
    # The dearest mix against which no price earns more than a seller can guarantee itself.
    safe = np.full(len(grid), payoffs.min(axis=1).max())
    mix = linprog(-grid, payoffs, safe, np.ones((1, len(grid))), [1]).x
    assert mix @ payoffs @ mix == pytest.approx(safe[0], rel=0.01)
    assert market.nash_prices()[0] == pytest.approx(mix @ grid, rel=0.005)


@pytest.mark.parametrize(
    ("name", "sellers", "keys", "price"),
    [
        ("price-wars", 2, {}, 15),
        ("price-wars", 3, {"price_min": 18}, 18),
        ("price-wars-weighted", 2, {}, 17),
        ("price-wars-weighted", 3, {}, 16.5),
        ("buy-box", 2, {"price_min": 20}, 20),
    ],
)
def test_a_pure_equilibrium_leaves_no_regret(name, sellers, keys, price):
    market = variant(name, {"sellers": sellers}, **keys)
    assert market.nash_prices() == pytest.approx([price] * sellers)
    assert market.regret(market.nash_prices()).lost == pytest.approx(0, abs=1e-9)


def test_joint_profit_is_the_best_common_price():
    assert named_market("buy-box").joint_profit_prices() == pytest.approx([26, 26], abs=1e-5)
    assert named_market("price-wars").joint_profit_prices().tolist() == [80, 80]


@pytest.mark.parametrize(
    ("demand", "keys", "key"),
    [
        ({"share": 0.4}, {}, "demand.share"),
        ({"share": 1.1}, {}, "demand.share"),
        ({"sellers": 1}, {}, "demand.sellers"),
        ({}, {"unit_cost": [10, 11]}, "unit_cost"),
        ({}, {"noise": {"kind": "bernoulli"}}, "noise.kind"),
    ],
)
def test_a_marketplace_that_cannot_be_scored_names_its_key(demand, keys, key):
    with pytest.raises(InputError) as caught:
        variant("buy-box", demand, **keys)
    assert caught.value.field == key
