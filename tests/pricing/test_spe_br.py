import math

import numpy as np
import pytest

from nashprice.demand.paper.link import fit_link
from nashprice.observation import Observation
from nashprice.pricing.policies.spe_br import exploration_length, paper_schedule
from tests.pricing.support import Shop, codes, random_history


def paper_shop(history=(), **changes):
    return Shop(history, **{"policy": "spe-br", "horizon": 400} | changes)


@pytest.mark.parametrize(
    ("horizon", "sellers", "tau", "kappa", "first"),
    [
        (100, 2, 17, 0.56115, 9),
        (400, 2, 48, 0.54339, 26),
        (400, 4, 48, 0.60210, 28),
        (3200, 6, 212, 0.61108, 129),
    ],
)
def test_the_schedule_is_the_papers(horizon, sellers, tau, kappa, first):
    found_tau, found_kappa = paper_schedule(horizon, sellers)
    assert (found_tau, math.floor(found_kappa * found_tau)) == (tau, first)
    assert found_kappa == pytest.approx(kappa, abs=5e-6)


def test_an_exact_power_does_not_round_down():
    assert exploration_length(3**7) == 162


def test_exploration_is_gaussian_with_a_sixth_of_the_range():
    shop = paper_shop()
    prices = np.array([shop.quote(round=round).price for round in range(4000)])
    assert prices.mean() == pytest.approx(15, abs=0.15)
    assert prices.std() == pytest.approx(20 / 6, rel=0.04)
    assert np.mean(np.abs(prices - 15) < 20 / 6) == pytest.approx(0.683, abs=0.025)


def test_theta_comes_from_the_first_part_and_the_link_from_the_second():
    history = random_history(100)
    prices = np.array([[each.price, each.competitor_prices["rival"]] for each in history])
    demand = np.array([each.demand for each in history])
    slopes = np.linalg.lstsq(np.c_[np.ones(26), prices[:26]], demand[:26])[0][1:]
    theta = slopes / np.linalg.norm(slopes)
    link = fit_link(prices[26:48] @ theta, demand[26:48], s=0.0)

    curve = paper_shop(history).model.curve
    assert curve.theta == pytest.approx(theta)
    assert curve.mean(prices, np.empty((100, 0))) == pytest.approx(link(prices @ theta), rel=1e-5)


def test_it_explores_for_tau_rounds_and_then_never_refits():
    shop = paper_shop()
    quotes = shop.play(120, rival=lambda round, price: 12.0 + round % 7)
    assert [quote.phase for quote in quotes] == ["exploration"] * 48 + ["best_response"] * 72
    fitted = shop.model
    shop.refit(assess=False)
    assert shop.model == fitted
    assert fitted.observations == 48


def test_the_price_maximises_estimated_profit_at_last_rounds_prices():
    shop = paper_shop(random_history(60), unit_cost=4.0)
    grid = np.linspace(5, 25, 20001)
    prices = np.c_[grid, np.full(len(grid), shop.history[-1].competitor_prices["rival"])]
    profit = (grid - 4) * shop.model.curve.mean(prices, np.empty((len(grid), 0)))
    quote = shop.quote()
    assert quote.price == quote.best_response == pytest.approx(grid[profit.argmax()], abs=2e-3)


def test_demand_that_rises_with_price_keeps_it_exploring_until_the_history_says_otherwise():
    misleading = random_history(48, demand=lambda price, rival: 50 + price, noise=0.1)
    shop = paper_shop(misleading)
    assert codes(shop.quote().reasons)[:2] == ["exploration", "own_effect_not_credible"]
    assert shop.play(300, rival=lambda round, price: 12.0 + round % 7)[-1].phase == "best_response"

    live = shop.model
    shop.refit(assess=False)
    assert shop.model == live


def test_one_seller_with_yes_or_no_sales_finds_its_price():
    rng = np.random.default_rng(3)
    history = [
        Observation(round, price, float(rng.random() < 1 / (1 + math.exp((price - 15) / 2))))
        for round, price in enumerate(rng.normal(15, 3.3, 4000).clip(5, 25).tolist())
    ]
    shop = paper_shop(history, competitors=[], exploration_rounds=4000, demand_max=1.0)
    assert shop.quote().price == pytest.approx(11.82, rel=0.08)


def test_both_solvers_give_the_same_price():
    history = random_history(48)
    prices = [paper_shop(history, solver=name).quote().price for name in ("active-set", "cvxpy")]
    assert prices[0] == pytest.approx(prices[1], rel=1e-2)
