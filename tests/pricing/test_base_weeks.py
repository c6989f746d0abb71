"""A shelf's weeks at base prices, and the record of what chance decided in a quote."""

from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from nashprice import pricing
from nashprice.pricing import Tied
from nashprice.pricing.holdout import draw
from tests.pricing.support import MONDAY, codes, planned, situation
from tests.pricing.test_shelf_quotes import follow, mug, weekly


def checked(seed=5, **given):
    """Its best price is 26, which is three weeks' strides from the base price of 20."""
    model = planned(markup=14.0, **given)
    return replace(model, shelf=replace(model.shelf, has_base_weeks=True, seed=seed))


def held_weeks(rules, model, weeks=120):
    asked = (situation(first=MONDAY + timedelta(7 * week)) for week in range(weeks))
    return [week for week, each in enumerate(asked) if draw(rules, model, each) < 0]


def test_one_week_in_twelve_is_drawn_for_the_whole_shelf():
    weeks = held_weeks(mug(), checked())
    assert 9 <= len(weeks) <= 11
    assert held_weeks(mug(seed=77, base_price=30.0), checked()) == weeks
    assert held_weeks(mug(group="jugs"), checked()) != weeks
    assert held_weeks(mug(), checked(seed=6)) != weeks


def test_each_week_has_the_chance_that_is_recorded():
    draws = np.array([draw(mug(), checked(seed), situation()) for seed in range(2400)])
    assert np.abs(draws) == pytest.approx(1 / 12)
    assert np.mean(draws < 0) == pytest.approx(1 / 12, abs=0.025)


def test_there_is_none_at_first_nor_below_cost_nor_without_a_shelf():
    assert held_weeks(mug(), planned()) == []
    assert held_weeks(mug(unit_cost=21.0), checked()) == []
    assert held_weeks(mug(), replace(checked(), shelf=None)) == []


@pytest.mark.parametrize("seed", range(3))
def test_the_price_goes_to_its_base_for_a_week_and_resumes_where_it_was(seed):
    quotes = follow(mug(), checked(seed), 7 * 40)
    prices = weekly(quotes)
    is_held = np.array(["base_week" in codes(each.reasons) for each in quotes[::7]])
    assert is_held.tolist() == [each.draw.holdout < 0 for each in quotes[::7]]
    assert is_held[6:].sum() >= 2
    assert prices[6:] == pytest.approx(np.where(is_held, 20, 26)[6:])


def test_a_base_week_goes_only_as_far_as_max_change_allows():
    prices = weekly(follow(mug(max_change=0.05), checked(), 7 * 40))[10:]
    assert np.abs(prices[1:] / prices[:-1] - 1).max() < 0.05 + 1e-9
    assert prices.min() == pytest.approx(26 * 0.95)


def test_a_family_has_no_base_week_if_one_member_would_make_a_loss():
    week = MONDAY + timedelta(7 * held_weeks(mug(), checked())[0])

    def drawn(cost):
        members = [
            Tied(
                mug(family="f", unit_cost=its),
                checked(),
                replace(situation(first=week), product=name),
            )
            for name, its in (("a", 12.0), ("b", cost))
        ]
        return {each.draw.holdout for each in pricing.agree(members).values()}

    assert (drawn(12.0), drawn(21.0)) == ({-1 / 12}, {0})


def test_the_recorded_tests_are_those_in_the_price():
    model = planned(nudge=0.5)
    model = replace(model, shelf=replace(model.shelf, test=0.02))
    quotes = follow(mug(), model, 7 * 16)
    assert len({each.draw for each in quotes}) == 4
    for each in quotes:
        tests = each.draw.own_test * each.best_response + each.draw.shelf_test * 20
        assert each.price == pytest.approx(each.best_response + tests)
