"""The adaptive policy against rivals and data that have broken other pricing services."""

import json
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as examples
from hypothesis import strategies as st

from nashprice import pricing
from nashprice.observation import Observation
from nashprice.pricing import Model
from tests.pricing.support import Shop, codes, linear_demand, random_history


def settled(quotes):
    return np.mean([quote.price for quote in quotes[-40:]])


def wobbling(round, price):
    return 15 + 2 * np.sin(round)


def test_it_moves_from_exploration_to_the_best_response():
    quotes = Shop().play(200)
    assert (quotes[0].phase, quotes[0].best_response) == ("exploration", None)
    assert quotes[15].phase == "best_response"
    assert codes(quotes[-1].reasons)[:2] == ["best_response", "nudge"]
    assert settled(quotes) == pytest.approx(13, rel=0.03)


def test_a_history_that_identifies_the_model_skips_exploration():
    quote = Shop(random_history(40)).quote(competitor_prices={"rival": 10.0})
    assert quote.phase == "best_response"
    assert quote.best_response == pytest.approx(12, rel=0.04)


def test_nudges_are_larger_where_demand_is_noisier_and_shrink_with_data():
    quiet, noisy, long = (
        Shop(random_history(rounds, noise=noise)).model.nudge
        for rounds, noise in [(40, 3.0), (40, 25.0), (1000, 25.0)]
    )
    assert noisy > 2 * max(quiet, long)


@pytest.mark.parametrize(("money", "units"), [(1000.0, 1.0), (1.0, 1e6), (1e-3, 1e-4)])
def test_changing_units_changes_nothing_but_the_units(money, units):
    plain = Shop(unit_cost=2.0).play(60, wobbling)
    scaled = Shop(price_min=5 * money, price_max=25 * money, unit_cost=2 * money).play(
        60,
        rival=lambda round, price: money * wobbling(round, price),
        demand=lambda price, rival: units * linear_demand(price / money, rival / money),
        noise=3 * units,
    )
    assert [q.price / money for q in scaled] == pytest.approx([q.price for q in plain], rel=1e-6)


def test_a_competitor_who_never_moves_is_reported_and_ignored():
    shop = Shop()
    shop.play(60)
    estimate = shop.estimate()
    assert "competitor_not_identifiable" in codes(estimate.warnings)
    assert estimate.theta.competitors == {"rival": 0}
    assert estimate.elasticities.competitors == {"rival": None}


@pytest.mark.parametrize("gap", [0.0, 0.5])
def test_a_competitor_who_matches_at_once_is_priced_as_part_of_ones_own_effect(gap):
    shop = Shop()
    quotes = shop.play(200, rival=lambda round, price: price - gap)
    assert settled(quotes) == pytest.approx((200 - 4 * gap) / 12, rel=0.04)
    assert "own listing" in shop.estimate().warnings[-1].message


@pytest.mark.parametrize(("share", "equilibrium"), [(1.0, 12.5), (0.9, 10 / 0.82)])
def test_a_competitor_who_follows_a_round_later_leads_to_the_equilibrium(share, equilibrium):
    shop = Shop()
    quotes = shop.play(250, lambda round, price: share * shop.history[-1].price if round else 15.0)
    assert settled(quotes) == pytest.approx(equilibrium, rel=0.04)


def test_ones_own_listing_among_the_competitors_starts_no_spiral():
    shop = Shop()
    quotes = shop.play(
        250,
        rival=lambda round, price: shop.history[-1].price if round else 15.0,
        demand=lambda price, rival: linear_demand(price, 15),
    )
    assert settled(quotes) == pytest.approx(13, rel=0.04)


def test_a_random_competitor_is_answered_at_its_average():
    rng = np.random.default_rng(5)
    quotes = Shop().play(250, rival=lambda round, price: rng.uniform(5, 25))
    responses = [quote.best_response for quote in quotes[-100:]]
    assert np.mean(responses) == pytest.approx(13, rel=0.03)
    assert np.std(responses) < 0.5 * np.std(rng.uniform(5, 25, 1000)) / 5


def test_a_competitor_who_joins_late_is_learned():
    shop = Shop()
    quotes = shop.play(
        300,
        rival=lambda round, price: None if round < 80 else wobbling(round, price),
        demand=lambda price, rival: linear_demand(price, 25 if rival is None else rival),
    )
    assert "competitor_price_unknown" in codes(quotes[40].reasons)
    assert settled(quotes) == pytest.approx(13, rel=0.04)
    assert shop.estimate().theta.competitors["rival"] == pytest.approx(0.371, abs=0.08)


def test_a_competitor_whose_price_grows_without_end_does_not_drag_the_price_along():
    quotes = Shop().play(
        100,
        rival=lambda round, price: 15 * 1.27**round,
        demand=lambda price, rival: linear_demand(price, min(rival, 25)),
    )
    assert max(quote.price for quote in quotes[20:]) < 18
    assert settled(quotes) == pytest.approx(15, rel=0.08)


@pytest.mark.parametrize("absurd", [0.01, 1500.0])
def test_one_absurd_competitor_price_moves_neither_the_next_price_nor_the_fit(absurd):
    shop = Shop()
    shop.play(80, wobbling)
    stated = shop.quote(competitor_prices={"rival": absurd})
    shop.play(1, lambda round, price: absurd, lambda price, rival: linear_demand(price, 15))
    quotes = [stated, *shop.play(40, wobbling)]
    assert all("competitor_price_doubted" in codes(quote.reasons) for quote in quotes[:2])
    assert [quote.best_response for quote in quotes] == pytest.approx([13] * 41, rel=0.08)
    assert "outliers_ignored" in codes(shop.estimate().warnings)


@pytest.mark.parametrize("factor", [4, 100, -50])
def test_one_freak_order_does_not_move_the_price(factor):
    history = random_history(60)
    usual = Shop(history).quote().best_response
    history[30] = replace(history[30], demand=factor * history[30].demand)
    shop = Shop(history)
    assert shop.quote().best_response == pytest.approx(usual, rel=0.01)
    assert "outliers_ignored" in codes(shop.estimate().warnings)


def test_rare_sales_are_not_mistaken_for_freak_orders():
    history = random_history(400, demand=lambda price, rival: 0.0, noise=0)
    for each in sorted(history, key=lambda each: each.price)[:40:10]:
        history[each.round] = replace(each, demand=1.0)
    shop = Shop(history)
    assert "outliers_ignored" not in codes(shop.estimate().warnings)
    assert shop.predict(8.5).expected_demand > 0.02


@pytest.mark.parametrize("changes", [{}, {"max_change": 0.05, "tick": 0.1}])
def test_the_price_recovers_after_a_competitor_raises_theirs(changes):
    shop = Shop(**changes)
    low = shop.play(150, rival=lambda round, price: 6.0)
    high = shop.play(100, rival=lambda round, price: 24.0)
    assert settled(low) == pytest.approx(11.2, rel=0.04)
    assert settled(high) == pytest.approx(14.8, rel=0.05)


@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
@pytest.mark.parametrize(("sold", "code"), [(0.0, "no_sales"), (7.0, "constant_demand")])
def test_demand_that_never_varies_keeps_it_exploring(policy, sold, code):
    quotes = Shop(policy=policy, horizon=100).play(60, demand=lambda *_: sold, noise=0)
    assert codes(quotes[-1].reasons)[:2] == ["exploration", code]
    assert len({quote.price for quote in quotes}) > 50


def test_a_range_that_is_far_too_high_is_searched_from_below():
    quotes = Shop(price_min=0.0, price_max=400.0).play(150, noise=0)
    assert settled(quotes) == pytest.approx(13, rel=0.05)


def test_a_best_price_beyond_the_bounds_is_held_at_the_bound():
    quotes = Shop(price_max=10.0).play(100)
    assert quotes[-1].best_response == 10
    assert settled(quotes) > 9.9


def test_no_quote_is_below_cost():
    assert min(quote.price for quote in Shop(unit_cost=20.0).play(80, noise=10)) >= 20


def test_context_shifts_the_price():
    history = [
        replace(each, demand=each.demand + 80, context={"weekend": 1.0})
        if each.round % 7 > 4
        else each
        for each in random_history(200)
    ]
    shop, rival = Shop(history, context=["weekend"]), {"rival": 15.0}
    weekend = shop.quote(competitor_prices=rival, context={"weekend": 1.0})
    unstated = shop.quote(competitor_prices=rival)
    assert (weekend.best_response, unstated.best_response) == pytest.approx((17, 13), rel=0.03)
    assert "context_assumed" in codes(unstated.reasons)


def test_half_life_forgets_old_demand():
    old = random_history(300, demand=lambda price, rival: linear_demand(price, rival) + 100)
    history = old + random_history(500)[300:]
    forgetful, faithful = (
        Shop(history, half_life=half_life).quote(competitor_prices={"rival": 15.0}).best_response
        for half_life in (20.0, None)
    )
    assert forgetful == pytest.approx(13, rel=0.04)
    assert faithful > 15


def test_demand_above_the_stock_is_inferred_from_sold_out_rounds():
    capped = [
        replace(each, demand=130.0, sold_out=True) if each.demand > 130 else each
        for each in random_history(400)
    ]
    unmarked = [replace(each, sold_out=False) for each in capped]
    aware, unaware = (
        Shop(history).predict(10, competitor_prices={"rival": 15.0}).expected_demand
        for history in (capped, unmarked)
    )
    assert aware == pytest.approx(160, rel=0.05)
    assert unaware < 135


@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
def test_running_out_early_does_not_pull_demand_down(policy):
    history = random_history(400)
    history[::4] = [replace(each, demand=10.0, sold_out=True) for each in history[::4]]
    shop = Shop(history, policy=policy, exploration_rounds=400, s=1.0)
    prediction = shop.predict(10, competitor_prices={"rival": 15.0})
    assert prediction.expected_demand == pytest.approx(160, rel=0.02)


def test_a_run_of_sell_outs_is_tested_only_upward():
    history = random_history(60)
    history[-3:] = [replace(each, sold_out=True) for each in history[-3:]]
    quotes = [Shop(history).quote(round=round) for round in range(60, 68)]
    assert all(quote.price > quote.best_response for quote in quotes)


def test_draws_differ_by_seed_product_and_round_and_by_nothing_else():
    def draw(seed=1, product="a", round=0):
        situation = pricing.Situation.after(product, [], round)
        return pricing.quote(Shop(seed=seed).settings, None, situation).price

    others = [draw(seed=2), draw(product="b"), draw(round=1), draw(round=date(2026, 1, 1))]
    assert draw() == draw()
    assert len({draw(), *others}) == 5


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("freak", [50.0, 1e12])
def test_a_freak_order_among_vanishing_sales_overflows_nothing(freak):
    sales = [1e-300] * 11 + [freak]
    history = [Observation(n, 10.0 + n % 3, sold, {}) for n, sold in enumerate(sales)]
    assert 5 <= Shop(history).quote().price <= 25


amounts = st.sampled_from([0.0, 1e-300, 1e-9, 0.01, 1.0, 1e12]) | st.floats(0, 50)
rounds = st.tuples(amounts, amounts | amounts.map(float.__neg__), st.none() | amounts, amounts)


@examples(max_examples=150)
@given(
    st.lists(st.tuples(rounds, st.booleans()), max_size=25),
    st.sampled_from(["adaptive", "spe-br"]),
    st.sampled_from(["auto", -0.99, 0.0, 1.0, 10.0]),
    st.sampled_from([{}, {"half_life": 2.0}, {"demand_min": 1.0, "demand_max": 5.0}]),
)
@pytest.mark.filterwarnings("error")
def test_any_history_gives_a_legal_quote_and_a_model_that_survives_storage(rows, policy, s, more):
    history = [
        Observation(round, price, sold, {} if rival is None else {"rival": rival}, {"c": c}, out)
        for round, ((price, sold, rival, c), out) in enumerate(rows)
    ]
    shop = Shop(history, policy=policy, s=s, exploration_rounds=8, context=["c"], **more)
    quote = shop.quote()
    assert 5 <= quote.price <= 25
    assert np.isfinite(quote.expected_profit or 0)
    assert json.dumps(shop.estimate().model_dump(), allow_nan=False)
    if shop.model:
        assert Model.from_json(shop.model.to_json()) == shop.model
