"""Following the quotes pays where products take each other's sales, by the shop's true demand."""

import numpy as np
import pytest

from nashprice import lab

pytestmark = pytest.mark.slow

SHOPS = 6


def play(kind, seed, products):
    seeds = range(SHOPS * seed, SHOPS * (seed + 1))
    return [lab.simulate_shop(kind, seed=each, days=112, products=products) for each in seeds]


@pytest.mark.parametrize(("kind", "products"), [("substitutes", 48), ("variants", 96)])
def test_a_small_shop_of_shelves_gains_within_sixteen_weeks(seed, kind, products):
    runs = play(kind, seed, products)
    gain, on_offer = np.sum([(run.gain_percent, run.on_offer_percent) for run in runs], axis=0)
    assert gain > 0.1 * on_offer
    assert max(run.changes_a_week for run in runs) <= 1
    assert max(run.variants_apart_percent for run in runs) == 0


def test_a_shop_whose_prices_were_right_pays_little_for_its_tests(seed):
    assert np.mean([run.gain_percent for run in play("already-right", seed, 48)]) > -1
