from dataclasses import replace

import numpy as np
import pytest

from nashprice import pricing
from nashprice.pricing.checkpoints import latest_checkpoint
from tests.pricing.support import Shop, codes, linear_demand, random_history


def isoelastic(price, rival):
    return 100 * (price / 14) ** -2.5 * (rival / 14) ** 0.7


def test_elasticities_of_constant_elasticity_demand_are_recovered():
    elasticities = Shop(random_history(600, isoelastic)).estimate().elasticities
    assert elasticities.own.value == pytest.approx(-2.5, abs=0.06)
    assert elasticities.competitors["rival"].value == pytest.approx(0.7, abs=0.03)
    assert 0 < elasticities.own.high - elasticities.own.low < 0.2


@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
def test_theta_and_the_link_describe_the_true_demand(policy):
    estimate = Shop(random_history(600), policy=policy, exploration_rounds=600, s=1.0).estimate()
    length = np.hypot(10, 4)
    theta = estimate.theta.own, estimate.theta.competitors["rival"]
    assert theta == pytest.approx((-10 / length, 4 / length), abs=0.01)
    index, demand = np.array([(point.index, point.demand) for point in estimate.link]).T
    assert np.all(np.diff(index) > 0)
    assert demand == pytest.approx(200 + length * index, abs=4)


def test_held_out_error_is_the_noise_and_the_means_is_the_spread():
    history = random_history(400)
    quality = Shop(history).estimate().fit_quality
    demand = np.array([each.demand for each in history])
    assert quality.held_out == 100
    assert quality.rmse == pytest.approx(3, rel=0.2)
    assert quality.mean_rmse == pytest.approx(
        np.sqrt(np.mean((demand[300:] - demand[:300].mean()) ** 2))
    )


def test_a_model_that_predicts_worse_than_the_mean_says_so():
    flat = random_history(100, demand=lambda price, rival: 115.0)
    assert "poor_fit" in codes(Shop(random_history(75) + flat[75:]).estimate().warnings)


def test_prices_that_followed_demand_are_not_believed():
    shop = Shop(random_history(80, demand=lambda price, rival: 20 + 3 * price))
    estimate = shop.estimate()
    assert (estimate.ready, estimate.theta, estimate.phase) == (False, None, "exploration")
    assert codes(estimate.warnings)[0] == "own_effect_not_credible"
    assert shop.predict(14).expected_demand == pytest.approx(62, rel=0.05)


def test_predictions_far_outside_the_data_stay_finite_and_are_flagged():
    shop = Shop(random_history(200, isoelastic))
    most = max(each.demand for each in shop.history)
    for price in (0.0, 1.0, 1e12):
        prediction = shop.predict(price)
        assert 0 <= prediction.demand_low <= prediction.expected_demand < 10 * most
        assert "price_outside_data" in codes(prediction.warnings)
    assert shop.predict(14, competitor_prices={"rival": 1e12}).expected_demand < 10 * most


def test_predictions_keep_within_the_demand_bounds():
    shop = Shop(random_history(100, lambda *p: min(linear_demand(*p), 150)), demand_max=150.0)
    prediction = shop.predict(5, competitor_prices={"rival": 20.0})
    assert prediction.expected_demand == prediction.demand_high == 150


def test_predicting_without_a_fit_names_what_is_missing():
    with pytest.raises(pricing.NotFittedError, match="has 2"):
        Shop(random_history(2)).predict(10)


def test_intervals_cover_the_truth_nine_times_in_ten():
    hits = []
    for seed in range(60):
        shop = Shop(random_history(80, noise=10, seed=seed))
        for price, rival in [(10, 10), (14, 14), (18, 17)]:
            at = shop.predict(price, competitor_prices={"rival": rival})
            hits.append(at.demand_low <= linear_demand(price, rival) <= at.demand_high)
    assert 0.83 <= np.mean(hits) <= 0.97


def test_profit_change_matches_the_closed_form():
    shop = Shop(random_history(300), unit_cost=2.0)
    situation = shop.situation(competitor_prices={"rival": 15.0})
    change = pricing.profit_change(shop.settings, shop.model, situation, 18, 14)
    assert change.value == pytest.approx(12 * 120 - 16 * 80, rel=0.1)
    assert 0 < change.low < change.value < change.high


def test_a_missing_competitor_price_is_the_last_known_one():
    history = random_history(60)
    gaps, filled = list(history), list(history)
    for round in (10, 11, 59):
        gaps[round] = replace(history[round], competitor_prices={})
        filled[round] = replace(
            history[round], competitor_prices=filled[round - 1].competitor_prices
        )
    assert Shop(gaps).model == Shop(filled).model
    assert "competitor_price_assumed" in codes(Shop(gaps).quote().reasons)


@pytest.mark.parametrize("half_life", [None, 0.5, 40.0])
def test_checkpoints_never_go_back_or_fall_far_behind(half_life):
    counts = np.arange(3000)
    checkpoints = np.array([latest_checkpoint(count, half_life) for count in counts.tolist()])
    assert np.all(np.diff(checkpoints) >= 0)
    assert np.all((counts - checkpoints >= 0) & (counts - checkpoints <= 0.12 * counts))
    assert half_life is None or np.all(counts - checkpoints <= half_life / 4)
