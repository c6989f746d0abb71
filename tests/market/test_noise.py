import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from nashprice.market import named_market
from nashprice.market.noise import poisson_quantile


def draws(market, prices, seed=7, rounds=3000):
    return np.array([market.sell(prices, round, seed).demand for round in range(rounds)])


@given(st.floats(1e-9, 1 - 1e-9), st.floats(1e-6, 1e6))
def test_poisson_quantiles_match_scipy(level, mean):
    assert poisson_quantile(level, mean) == stats.poisson.ppf(level, mean)


def test_no_mean_demand_draws_no_demand():
    assert [poisson_quantile(level, 0.0) for level in (1e-16, 0.5, 1 - 1e-16)] == [0, 0, 0]


@pytest.mark.parametrize(
    ("name", "variance"),
    [
        ("paper-2-0.84", lambda mean: 0.1**2 / 12),
        ("few-units", lambda mean: mean),
        ("yes-or-no", lambda mean: mean * (1 - mean)),
        ("monopoly", lambda mean: 36),
    ],
)
def test_noise_has_the_stated_mean_and_variance(name, variance):
    market = named_market(name)
    prices = market.nash_prices()
    mean, sold = market.mean_demand(prices), draws(market, prices)
    assert (np.abs(sold.mean(axis=0) - mean) < 4 * np.sqrt(variance(mean) / len(sold))).all()
    assert sold.var(axis=0) == pytest.approx(variance(mean), rel=0.1)


def test_a_draw_depends_on_seed_and_round_and_not_on_what_was_drawn_before():
    market = named_market("paper-2-0.84")
    forward = [market.sell([1, 1], round, 3) for round in range(1500)]
    backward = [named_market("paper-2-0.84").sell([1, 1], round, 3) for round in (1499, 128, 0)]
    assert backward == [forward[1499], forward[128], forward[0]]
    assert len({sales.demand[0] for sales in forward}) == 1500


def test_sellers_and_seeds_have_independent_noise():
    market = named_market("paper-2-0.84")
    columns = np.hstack([draws(market, [1, 1], seed) for seed in (0, 1)])
    assert np.abs(np.corrcoef(columns.T) - np.eye(4)).max() < 0.07


def test_stock_caps_sales_and_marks_the_round():
    limited, free = named_market("limited-stock"), named_market("shop")
    marks = set()
    for round in range(50):
        sales, wanted = limited.sell([9.3, 9.8], round, 0), free.sell([9.3, 9.8], round, 0).demand
        assert sales.demand == [min(units, 90) for units in wanted]
        assert sales.sold_out == [units >= 90 for units in wanted]
        marks.update(sales.sold_out)
    assert marks == {True, False}
