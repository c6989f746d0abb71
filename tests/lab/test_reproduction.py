import json

import numpy as np
import pytest
from scipy import stats

from nashprice.lab.report import save_reproduction
from nashprice.lab.reproduction import FULL, SETTINGS, Setting, reproduce
from nashprice.lab.run import Game
from nashprice.lab.statistics import log_log_slope, mean_over_seeds
from nashprice.market import named_market


def test_the_interval_is_students():
    values = [1.0, 2.5, 2.0, 4.0]
    mean = mean_over_seeds([*values, None])
    expected = stats.ttest_1samp(values, 0).confidence_interval(0.95)
    assert (mean.low, mean.high) == pytest.approx(tuple(expected))


def test_slope_intervals_cover_the_true_power():
    horizons, random = np.array(FULL[0]), np.random.default_rng(0)
    slopes = [
        log_log_slope(horizons, horizons[:, None] ** 0.6 * random.gamma(4, size=(5, 30)))
        for _ in range(100)
    ]
    assert 88 <= sum(slope.low < 0.6 < slope.high for slope in slopes) < 100


def test_unequal_exploration_lasts_a_quarter_to_three_quarters_longer():
    game, setting = Game.of(named_market("paper-4-0.92"), 3200), SETTINGS[10]
    lengths = np.array([setting.exploration_lengths(game, seed) for seed in range(50)]) / 212.6
    assert (lengths.min(), lengths.max()) == pytest.approx((1.25, 1.75), abs=0.02)
    assert np.ptp(lengths, axis=1).min() > 0


def test_sellers_whose_own_effect_is_not_negative_are_counted_and_keep_exploring():
    # Competitors dominate demand here and the sample is tiny, so the sign is often wrong.
    result = reproduce((40, 60), 8, [Setting("contraction", "paper-2-0.1")], workers=1)
    for row in map(result.findings[0].horizon_row, (40, 60)):
        assert 0 < row["own_effect_not_negative"] <= row["explored_longer"] <= row["fits"] == 16


def test_a_small_reproduction_learns_and_saves_its_results(tmp_path):
    result = reproduce((100, 1600), 4, [SETTINGS[1], SETTINGS[9]])
    for row in result.to_dict()["slopes"]:
        assert 0.3 < row["regret_slope"] < 0.9
        assert row["theta_error_slope"] < 0
    save_reproduction(result, tmp_path)
    assert json.loads((tmp_path / "reproduction.json").read_text()) == result.to_dict()
    names = {path.name for path in tmp_path.iterdir()}
    assert {"slopes.csv", "means.csv", "contraction.png", "unequal-exploration.png"} < names
