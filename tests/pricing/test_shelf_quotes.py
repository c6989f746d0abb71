"""From a row of a shelf's plan to a quote: the objective, the tests, and how a price moves."""

import math
from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from nashprice import pricing
from nashprice.demand.belief import Normal
from nashprice.observation import Observation
from nashprice.pricing import Situation, reasons
from nashprice.pricing.reports.prediction import promise
from tests.pricing.support import MONDAY, Shop, codes, planned, random_history, settings, situation

SUNDAY = MONDAY - timedelta(1)


def mug(**changes):
    usual = {"price_max": 60.0, "unit_cost": 12.0, "base_price": 20.0, "group": "mugs"}
    return settings(**usual | changes)


def follow(rules, model, days, rivals=lambda day: 20.0, sold_out=lambda day: False, **more):
    """Charge each day's quote, from a Monday on, after two weeks at the base price."""
    history, quotes = [], []
    for day in range(-14, days):
        round, market, price = MONDAY + timedelta(day), {"rival": rivals(day)}, 20.0
        if day >= 0:
            asked = Situation("mug", round, 114 + day, history[-16:], market, market, **more)
            quotes.append(pricing.quote(rules, model, asked))
            price = quotes[-1].price
        history.append(Observation(round, price, 10.0, market, sold_out=sold_out(day)))
    return quotes


def weekly(quotes):
    """The price of each week, which must have had only one."""
    prices = np.reshape([quote.price for quote in quotes], (-1, 7))
    assert (prices == prices[:, :1]).all()
    return prices[:, 0]


@pytest.mark.parametrize(("forgone", "weight"), [(0.0, 0.0), (3.0, 0.0), (0.0, 0.3), (2.0, 0.1)])
def test_the_best_price_is_the_true_cost_plus_the_markup(forgone, weight):
    rules = mug(revenue_weight=weight, tax_rate=0.2, fee_rate=0.05)
    model = planned(forgone=forgone)
    quote = pricing.quote(rules, model, situation())
    cost = (12 + forgone) / ((1 + weight) / 1.2 - 0.05)
    demand = 10 * math.exp((20 - quote.price) / 8)
    assert pricing.true_cost(rules, model) == pytest.approx(cost)
    assert quote.price == pytest.approx(cost + 8)
    assert quote.expected_profit == pytest.approx((quote.price * (1 / 1.2 - 0.05) - 12) * demand)
    assert ("kept_up_for_siblings" in codes(quote.reasons)) == bool(forgone)
    assert ("revenue_weight" in codes(quote.reasons)) == bool(weight)


@pytest.mark.parametrize("forgone", np.arange(0, 5, 0.7).tolist())
def test_the_legal_price_with_the_highest_objective_is_chosen(forgone):
    quote = pricing.quote(mug(tick=5.0), planned(forgone=forgone), situation())
    legal = np.arange(5, 61, 5)
    assert quote.price == legal[np.argmax((legal - 12 - forgone) * np.exp(-legal / 8))]


def test_a_taste_for_revenue_stops_at_break_even():
    assert pricing.quote(mug(revenue_weight=1.0), planned(markup=3.0), situation()).price == 12
    paper = Shop(
        random_history(200), policy="spe-br", horizon=400, unit_cost=20.0, revenue_weight=1.0
    )
    assert paper.quote(competitor_prices={"rival": 5.0}).price == 20


@pytest.mark.parametrize("model", [None, replace(planned(nudge=1.0), smooth=None, shelf=None)])
def test_a_taste_for_revenue_lowers_the_price_that_is_tested_around(model):
    def centre(weight):
        asked = [situation(first=round) for round in range(20)]
        prices = [pricing.quote(mug(revenue_weight=weight), model, each).price for each in asked]
        return (min(prices) + max(prices)) / 2

    assert centre(0.0) == pytest.approx(20)
    assert centre(0.1) == pytest.approx(20 - 12 + 12 / 1.1)


def test_a_planned_product_with_no_guess_starts_from_its_plans_base_price():
    model = replace(planned(), smooth=None, guess=None)
    assert pricing.quote(mug(base_price=None), model, situation()).price == 20


def test_a_change_in_profit_counts_what_moves_to_siblings():
    given = mug(), planned(forgone=3.0), situation(competitor_prices={"rival": 20.0})
    sold = 10 * math.exp(-3 / 8)
    gain = 11 * sold - 8 * 10 + 3 * (10 - sold)
    assert pricing.profit_change(*given, 20, 23).value == pytest.approx(gain)
    assert promise(*given, 20) == pytest.approx(gain)


@pytest.mark.parametrize(("level", "warns"), [(1.1, False), (1.12, True)])
def test_a_dear_shop_is_warned(level, warns):
    quote = pricing.quote(mug(), planned(price_level=level), situation())
    assert ("prices_above_base" in codes(quote.reasons)) == warns


@pytest.mark.parametrize("change", [{}, {"obstacle": reasons.constant_price()}, {"smooth": None}])
def test_both_phases_add_the_items_test_and_the_shelfs(change):
    quotes = follow(mug(), replace(planned(nudge=0.3, test=0.03), **change), 7 * 40)
    assert set(weekly(quotes).round(6)) == {19.1, 19.7, 20.3, 20.9}
    assert {quote.phase for quote in quotes} == {"exploration" if change else "best_response"}
    assert all("shelf_test" in codes(quote.reasons) for quote in quotes)


def test_a_test_that_swings_across_the_base_keeps_the_weekly_limit():
    quotes = follow(mug(), planned(nudge=1.5, test=0.04), 7 * 40)
    prices = weekly(quotes)
    assert max(abs(np.diff(prices))[prices[1:] != 20]) == pytest.approx(2)
    assert len({quote.price for quote in quotes[7:14]}) == 1


def test_a_shelf_is_tested_as_one_against_its_pair_and_the_next_week_undoes_it():
    first = weekly(follow(mug(seed=1), planned(test=0.04), 7 * 21)) - 20
    assert weekly(follow(mug(seed=2), planned(test=0.04), 7 * 21)) - 20 == pytest.approx(first)
    assert weekly(follow(mug(), planned(test=-0.04), 7 * 21)) - 20 == pytest.approx(-first)
    odd = (MONDAY.toordinal() - 1) // 7 % 2
    assert first[odd : 20 + odd].reshape(10, 2).sum(axis=1) == pytest.approx(0, abs=1e-6)


def test_on_numbered_rounds_a_shelf_draws_every_round():
    def prices(name):
        asked = [situation(name, first=round) for round in range(30)]
        return [round(pricing.quote(mug(), planned(test=0.04), each).price, 6) for each in asked]

    assert prices("mug") == prices("cup")
    assert set(prices("mug")) == {19.2, 20.8}


@pytest.mark.parametrize("rules", [{}, {"tick": 0.01}, {"tick": 0.25}], ids=str)
@pytest.mark.parametrize("share", [0.02, 0.05])
def test_under_max_change_a_shelf_makes_one_move_a_week(rules, share):
    prices = weekly(follow(mug(max_change=share, **rules), planned(markup=20.0, nudge=0.3), 35))
    steps = prices / [20, *prices[:-1]] - 1
    assert (steps <= share + 1e-12).all()
    assert (steps > share / 2).all()


@pytest.mark.parametrize(
    "model",
    [
        planned(nudge=0.6, rival=1.5),
        planned(nudge=0.9, step=0.7),
        replace(planned(markup=9.0, nudge=0.6), hidden_step=(0.5, Normal(1.0, 0.3))),
    ],
)
def test_a_rival_who_hopped_last_week_does_not_move_the_price_in_this_one(model):
    def rivals(day):
        return 19.5 + 0.6 * (-1) ** day if day // 7 % 2 else 19.9

    quotes = follow(mug(tick=0.01), model, 7 * 12, rivals)
    calm = [quote for day, quote in enumerate(quotes) if day // 7 % 2 == 0]
    assert len(set(weekly(calm))) > 1


def test_a_product_that_keeps_selling_out_is_tested_upward_once_a_week():
    prices = weekly(follow(mug(), planned(test=0.04), 28, sold_out=lambda day: day >= 3))
    assert (prices[1:] > 21).all()


@pytest.mark.parametrize("step", [0.0, 1.0])
@pytest.mark.parametrize("tests", [True, False])
def test_the_weekly_limit_holds_beside_a_step_and_without_tests(step, tests):
    asked = situation(prices=[20.0], first=SUNDAY, competitor_prices={"rival": 16.0})
    model = planned(markup=4.0, step=step)
    quote = pricing.quote(mug(tick=0.01), model, asked, tests=tests)
    assert quote.price == 18
    assert "gradual_move" in codes(quote.reasons)


def test_the_weekly_limit_always_allows_one_step_between_legal_prices():
    rules = mug(price_min=1.0, unit_cost=3.0, base_price=4.99, price_ending=0.99)
    asked = situation(prices=[4.99], first=SUNDAY)
    assert pricing.quote(rules, planned(4.99, markup=6.0), asked).price == 5.99


@pytest.mark.parametrize("cost", [6.0, 11.9, 12.1, 18.0])
@pytest.mark.parametrize("day", [0, 3])
def test_a_change_of_cost_is_passed_on_at_once(cost, day):
    model = planned()
    model = replace(model, spans=(replace(model.spans[0], low=20.0, high=20.0), model.spans[1]))
    asked = situation(prices=[20.0] * (day + 1), first=SUNDAY, base_cost=12.0)
    assert pricing.quote(mug(unit_cost=cost), model, asked).price == pytest.approx(cost + 8)


def test_a_product_with_no_model_passes_a_change_of_cost_on():
    asked = [situation(first=round, base_cost=12.0) for round in range(20)]
    prices = [pricing.quote(mug(unit_cost=15.0), None, each).price for each in asked]
    assert (min(prices) + max(prices)) / 2 == pytest.approx(23)


def test_once_a_cost_is_taken_up_the_weekly_limit_is_a_tenth_again():
    quotes = follow(mug(unit_cost=15.0), planned(markup=20.0), 21, base_cost=12.0)
    assert weekly(quotes) == pytest.approx([25, 27, 29])


@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
@pytest.mark.parametrize(
    ("prices", "rules", "price"),
    [
        ([21.37], {"tick": 1.0}, 21.37),
        ([21.0, 21.0, 21.0, 2100.0], {}, 21.0),
        ([], {}, 20.0),
        ([], {"base_price": None}, 32.5),
        ([21.0], {"price_max": 19.0, "max_change": 0.01, "hold_rounds": 5}, 19.0),
        ([21.0], {"min_margin": 0.5}, 24.0),
        ([11.0], {}, 11.0),
    ],
)
def test_a_paused_product_keeps_its_price_within_its_bounds(policy, prices, rules, price):
    paused = mug(paused=True, policy=policy, horizon=100, holdout=0.5, **rules)
    for week in range(8):
        asked = situation(prices=prices, first=MONDAY + timedelta(7 * week))
        quote = pricing.quote(paused, planned(nudge=1.0) if policy == "adaptive" else None, asked)
        assert quote.price == price
        assert codes(quote.reasons)[0] == "paused"
        assert quote.draw == (0, 0, 0)


def test_a_bound_says_which_way_the_price_would_go():
    quote = pricing.quote(mug(price_min=22.0), planned(), situation())
    assert "A lower price would earn more, but 22.00 is your minimum." in [
        each.message for each in quote.reasons
    ]
