"""A stock with a last day, against exact answers, and the rules of markdowns and of short stock."""

import math
from dataclasses import replace
from datetime import timedelta
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import settings as examples
from hypothesis import strategies as st
from pydantic import ValidationError
from scipy.stats import poisson

from nashprice import pricing
from nashprice.demand import trend
from nashprice.demand.trend import Trend
from nashprice.errors import InputError
from nashprice.observation import Observation
from nashprice.pricing import History, Situation, Tied
from nashprice.pricing.stock.counts import Stock, ran_out
from nashprice.pricing.stock.takings import expected_sales
from tests.pricing import shelves
from tests.pricing.support import MONDAY, codes, planned, settings, situation

BASE, MARKUP = 20.0, 8.0
SUNDAY = MONDAY - timedelta(1)


def known(units=10.0, slope=0.0, doubt=0.0, base=BASE, **terms):
    """Poisson demand of `units * exp((base - price) / 8)`. `doubt` is a weekly drift's variance."""
    model = planned(base, MARKUP * base / BASE, units, **terms)
    curve = replace(model.smooth, covariance=(0.0,) * len(model.smooth.covariance))
    return replace(model, smooth=curve, trend=Trend(0, slope, 0.0, doubt))


def jumper(**changes):
    usual = {"price_min": 8.0, "price_max": 30.0, "unit_cost": 12.0, "base_price": BASE}
    return settings(**usual | {"group": "knits", "competitors": []} | changes)


def asked(stock, name="jumper", prices=(BASE,) * 7, first=0):
    found = situation(name, prices, first)
    counted = pricing.situation.round_number(found.round)
    return replace(found, stock=None if stock is None else Stock(stock, counted))


def price_of(stock, rounds=50, model=None, **changes):
    quote = pricing.quote(jumper(sell_by=6 + rounds, **changes), model or known(), asked(stock))
    return quote.price


def share_of_the_exact_programme(stock, rounds, rate, salvage, only_falls):
    """Both are expected takings, by backward induction over every stock and last price."""
    prices = np.arange(10.0, 21 if only_falls else 31)
    rules = jumper(
        price_min=10.0,
        price_max=prices[-1],
        tick=1.0,
        sell_by=rounds + 6,
        salvage_value=salvage,
        markdown_only=only_falls,
    )
    model, units = known(rate), np.arange(stock + 1)
    chances = poisson.pmf(units, rate * np.exp((BASE - prices[:, None]) / MARKUP))
    best = ours = np.outer(salvage * units, np.ones(len(prices)))
    for round in range(rounds + 6, 6, -1):
        later, best, ours = (best, ours), np.zeros_like(best), np.zeros_like(ours)
        for left in units[1:].tolist():
            sold = chances[:, : left + 1].copy()
            sold[:, -1] = 1 - sold[:, :-1].sum(axis=1)
            now = prices * (sold @ units[: left + 1])
            if_best, if_ours = (now + (sold * each[left::-1].T).sum(axis=1) for each in later)
            best[left] = np.maximum.accumulate(if_best) if only_falls else if_best.max()
            for place, last in enumerate(prices.tolist()):
                state = asked(left, prices=[last] * 7, first=round - 7)
                ours[left, place] = if_ours[int(pricing.quote(rules, model, state).price) - 10]
    return ours[stock, 10] / best[stock, 10]


@pytest.mark.parametrize("only_falls", [False, True])
@pytest.mark.parametrize(
    ("stock", "rounds", "rate", "salvage"),
    [(1, 20, 0.1, 2.0), (4, 14, 0.2, 0.0), (12, 10, 0.8, 4.0), (12, 8, 2.5, 2.0)],
)
def test_with_demand_known_it_takes_99_percent_of_the_exact_programme(
    stock, rounds, rate, salvage, only_falls
):
    assert (
        0.99 <= share_of_the_exact_programme(stock, rounds, rate, salvage, only_falls) <= 1 + 1e-9
    )


@pytest.mark.parametrize("stock", [1, 2, 5, 30, 400])
def test_expected_sales_are_those_of_poisson_demand(stock):
    means = stock * np.array([0.05, 0.5, 0.9, 1, 1.2, 2, 10])
    exact = [poisson.sf(np.arange(stock), mean).sum() for mean in means]
    assert expected_sales(means, stock, 1 / stock) == pytest.approx(exact, rel=0.03)


@pytest.mark.parametrize("stock", [2000, 5000, 9000])
def test_a_large_stock_gets_the_price_that_just_sells_it(stock):
    clearing = BASE - MARKUP * math.log(stock / 5000)
    assert price_of(stock, model=known(100)) == pytest.approx(clearing, rel=0.03)


@pytest.mark.parametrize(("salvage", "forgone"), [(0.0, 0.0), (3.0, 0.0), (1.0, 4.0)])
def test_a_stock_that_cannot_sell_out_costs_only_its_salvage_and_its_siblings_sales(
    salvage, forgone
):
    rules = jumper(sell_by=30, salvage_value=salvage, price_min=1.0)
    quote = pricing.quote(rules, known(forgone=forgone), asked(1e6))
    assert quote.price == pytest.approx(salvage + forgone + MARKUP, rel=1e-4)
    assert quote.expected_leftover == pytest.approx(1e6 - 24 * quote.expected_demand, rel=1e-4)
    said = {each.code: each.message for each in quote.reasons}
    assert ("already paid for" in said.get("below_cost", "")) == (quote.price < 12)


def test_the_bounds_and_the_least_margin_still_hold():
    assert price_of(1e6, price_min=9.0) == 9
    assert price_of(1e6, min_margin=0.2) == 15
    assert price_of(3) == 30


def test_fading_traffic_brings_a_lower_price_and_rising_traffic_a_higher():
    fading, steady, rising = (price_of(500, model=known(slope=s)) for s in (-0.06, 0, 0.06))
    assert fading < 0.95 * steady
    assert rising > 1.05 * steady


def test_a_markdown_that_is_in_doubt_waits():
    def first_stock_marked_down(doubt):
        model = known(doubt=doubt)
        stocks = range(500, 1200, 10)
        return next(n for n in stocks if price_of(n, model=model, markdown_only=True) < BASE)

    assert first_stock_marked_down(0.08) > 1.05 * first_stock_marked_down(0.0)


def test_markdowns_are_visible_steps_with_a_rest_between():
    rules = jumper(sell_by=MONDAY + timedelta(55), markdown_only=True, price_ending=0.99)
    rules = rules.model_copy(update={"base_price": 19.99})
    prices, stock = [19.99] * 7, 700.0
    for _ in range(56):
        state = asked(stock, prices=prices, first=MONDAY - timedelta(7))
        prices.append(pricing.quote(rules, known(), state).price)
        stock -= 0.6 * 10 * math.exp((BASE - prices[-1]) / MARKUP)  # It keeps disappointing.
    changes = [(day, a - b) for day, (a, b) in enumerate(pairwise(prices)) if a != b]
    assert 2 <= len(changes) <= 6
    assert all(step > 0.99 for _, step in changes)
    assert all(b - a >= 5 for (a, _), (b, _) in pairwise(changes[:-1]))
    assert {round(each % 1, 2) for each in prices} == {0.99}


def test_without_a_date_a_markdown_stops_short_of_the_best_price_and_nothing_is_tested():
    rules, model = jumper(markdown_only=True, unit_cost=7.5), known(nudge=1.0)
    assert pricing.quote(rules, model, asked(None)).price == 16  # The best is 15.50.
    assert pricing.quote(rules, model, asked(None, prices=[16.0] * 7)).price == 16
    assert pricing.quote(rules, model, asked(None, prices=[14.0] * 7)).price == 14


def test_a_family_takes_one_step_that_follows_the_sizes_it_still_has():
    def family(*stocks):
        rules = jumper(sell_by=56, markdown_only=True, family="jumper", tick=0.01)
        tied = [Tied(rules, known(), asked(each, f"size {n}")) for n, each in enumerate(stocks)]
        (price,) = {each.price for each in pricing.agree(tied).values()}
        return price

    assert family(400, 400, 400) == family(0, 0, 400) == BASE
    assert family(0, 0, 1500) == family(1500, 1500, 1500) == price_of(1500, markdown_only=True)
    assert family(1500, 1500, 1500) < family(1500, 300, 300) < BASE


def test_a_sold_out_size_that_is_no_longer_reported_holds_nobody_back():
    rules = jumper(sell_by=56, markdown_only=True, family="jumper", max_change=0.15)
    gone = replace(asked(0, "small"), round=30)
    selling = asked(5000, "large", [17.0] * 7, first=23)
    found = pricing.agree([Tied(rules, known(), each) for each in (gone, selling)])
    assert found["large"].price == found["small"].price == pytest.approx(0.85 * 17)


@pytest.mark.parametrize(
    ("stock", "last_day", "code"), [(500, 6, "season_over"), (0, 30, "out_of_stock")]
)
@pytest.mark.parametrize("family", [None, "jumper"])
def test_with_nothing_more_to_sell_the_price_stays(stock, last_day, code, family):
    tied = Tied(jumper(sell_by=last_day, family=family), known(), asked(stock, prices=[9.5] * 7))
    quote = pricing.quote(*tied, agreed=pricing.agree([tied])["jumper"] if family else None)
    assert (quote.price, quote.expected_demand) == (9.5, 0)
    assert code in codes(quote.reasons)


@pytest.mark.parametrize("last_day", [30, MONDAY])
def test_a_date_without_a_stock_warns_and_prices_as_usual(last_day):
    model, state = known(nudge=1.0), asked(None if last_day == 30 else 500)
    quote = pricing.quote(jumper(sell_by=last_day), model, state)
    assert quote.price == pricing.quote(jumper(), model, state).price
    assert "stock_unknown" in codes(quote.reasons)


@pytest.mark.parametrize("week", range(4))
def test_a_product_about_to_run_out_is_neither_cut_nor_tested_downward(week):
    rules, model = jumper(unit_cost=8.0), known(nudge=1.0, test=0.04, has_base_weeks=True)

    def quote(stock):
        return pricing.quote(rules, model, asked(stock, first=MONDAY + timedelta(7 * week)))

    assert quote(500).best_response < BASE == quote(30).price
    assert quote(500).price < BASE or quote(500).draw.holdout < 0
    assert {"low_stock", "not_cut_while_short"} <= set(codes(quote(30).reasons))
    assert quote(30).draw == (0, 0, 0)


def test_an_old_count_is_called_stale_and_serves_only_where_no_more_stock_comes():
    old = replace(asked(None, first=100), stock=Stock(30, 80))
    usual, dated = (pricing.quote(jumper(sell_by=day), known(), old) for day in (None, 120))
    assert (usual.stock, dated.stock) == (None, 30)
    assert all("stock_stale" in codes(each.reasons) for each in (usual, dated))


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ([(0, False, 5)], [2, 3, 4]),  # The sale in round 5 shows a delivery.
        ([(5, False, 0)], [2, 3, 4]),
        ([(0, False, 5), (4, False, 9)], [2, 3]),
        ([(2, True, 4), (3, True, 4), (4, True, 0)], [4]),
        ([(0, False, 50)], []),
    ],
)
def test_counts_show_the_rounds_that_ended_with_no_stock(counts, expected):
    sales = np.array([2.0, 0, 3, 0, 0, 1, 0])
    found = ran_out(np.arange(7.0), sales, np.array(counts, float))
    assert np.flatnonzero(found).tolist() == expected


def test_the_trends_covariance_is_that_of_a_simulated_slope():
    rng, step = np.random.default_rng(0), 0.1
    kept, slope, level, path = math.exp(-step / 12), rng.normal(0, 0.025, 20_000), 0.0, []
    for tick in range(201):
        path += [level + 0 * slope] * (tick % 50 == 0)
        level = level + step * slope
        slope = kept * slope + rng.normal(0, 0.025 * (1 - kept**2) ** 0.5, len(slope))
    assert trend.level_covariance(np.arange(0.0, 21, 5)) == pytest.approx(np.cov(path), rel=0.05)


@pytest.mark.parametrize("weekly", [-0.04, 0.04])
@pytest.mark.parametrize("group", ["knits", None])
def test_a_trend_in_traffic_is_found_on_a_shelf_and_alone(weekly, group, seed):
    rng, traffic = np.random.default_rng(seed), np.exp(weekly * shelves.DAYS / 7)
    last = MONDAY + timedelta(200)
    members = shelves.members("knits", 8, rng, 2.0, traffic=traffic, sell_by=last)
    if group:
        models = pricing.plan(members).values()
    else:
        models = [
            pricing.fit(e.settings.model_copy(update={"group": None}), e.history) for e in members
        ]
    assert 0.4 < np.mean([each.trend.slope for each in models]) / weekly < 1.3


def without_stock(member, first_day):
    history = member.history
    is_out = first_day <= shelves.DAYS
    return member._replace(
        history=replace(history, demand=history.demand * ~is_out, sold_out=is_out)
    )


def test_the_buyers_of_a_sold_out_sibling_are_expected_to_go_when_it_is_back(seed):
    rng, nesting, count = np.random.default_rng(seed), 0.6, 8
    ratios = 1 + shelves.weekly(rng, 0.08, count) + shelves.weekly(rng, 0.08)
    alone = 40 * np.exp(4 * (1 - ratios))
    alone[:4, 112:] = 0
    sales = rng.poisson(alone * (alone.sum(axis=0) / (40 * count)) ** -nesting)
    members = [shelves.recorded(str(n), "knits", ratios[n], sales[n]) for n in range(count)]
    members[:4] = [without_stock(each, 112) for each in members[:4]]
    restocked = [each._replace(stock=500.0) for each in members]
    now, then = (pricing.plan(each)["7"] for each in (members, restocked))
    assert now.smooth.unit / then.smooth.unit == pytest.approx(2**nesting, rel=0.15)


def test_a_family_with_sizes_missing_is_not_taken_to_be_overpriced(seed):
    def planned_level(missing):
        rng = np.random.default_rng(seed)
        ratios = 1 + shelves.weekly(rng, 0.1) + 0.08 * (shelves.DAYS >= 98)
        sales = rng.poisson(20 * np.exp(2 * (1 - ratios)), (4, len(ratios)))
        sizes = [shelves.recorded(str(n), "knits", ratios, sales[n], family="f") for n in range(4)]
        sizes[:missing] = [without_stock(each, 98) for each in sizes[:missing]]
        return pricing.plan(sizes)["3"]

    whole, broken = planned_level(0), planned_level(3)
    assert broken.guess == pytest.approx(whole.guess, rel=0.05)
    assert broken.smooth.unit == pytest.approx(whole.smooth.unit, rel=0.15)


def test_a_sibling_that_will_sell_out_anyway_is_no_reason_to_keep_a_price_up(seed):
    def forgone(others):
        rng = np.random.default_rng(seed)
        members = shelves.shelf("knits", rng, 4.0, 0.6, sell_by=MONDAY + timedelta(120))
        stocks = [3000.0, *[others] * 7]
        found = pricing.plan([a._replace(stock=b) for a, b in zip(members, stocks, strict=True)])
        return found["knits 0"].shelf.forgone

    assert forgone(20.0) < 0.1 * forgone(3000.0)


def test_days_with_nothing_to_sell_leave_the_fit_as_it_was():
    rules = jumper(group=None)
    sales = np.random.default_rng(0).poisson(0.8, 60).tolist()
    rounds = [Observation(n, 18.0 + n % 5, sold) for n, sold in enumerate(sales)]
    empty = [Observation(n, 30.0, 0, sold_out=True) for n in range(60, 90)]
    before, after = (pricing.fit(rules, History.of(rules, e)) for e in (rounds, rounds + empty))
    assert after.smooth.unit == pytest.approx(before.smooth.unit, rel=0.02)
    quote = pricing.quote(rules, after, Situation.after("jumper", rounds + empty))
    assert "sales_stopped" not in codes(quote.reasons)


members = st.fixed_dictionaries(
    {
        "stock": st.sampled_from([None, 0.0, 1e-3, 1.0, 40.0, 900.0, 1e12]),
        "last": st.sampled_from([9.0, 13.37, 19.99, 20.0, 29.0]),
        "rate": st.sampled_from([1e-3, 1.0, 1e4]),
        "rules": st.fixed_dictionaries(
            {},
            optional={
                "sell_by": st.sampled_from([0, 7, 8, 40, 10**12]),
                "salvage_value": st.sampled_from([3.0, 29.0]),
                "price_ending": st.just(0.99),
                "max_change": st.sampled_from([0.02, 0.3]),
                "hold_rounds": st.just(10),
                "holdout": st.just(0.5),
                "price_min": st.sampled_from([0.0, 8.0]),
                "family": st.just("f"),
                "markdown_only": st.just(False),
            },
        ),
    }
)


@examples(max_examples=300)
@given(st.lists(members, min_size=1, max_size=3), st.booleans())
@pytest.mark.filterwarnings("error")
def test_no_stock_breaks_a_guardrail_and_a_markdown_never_rises(drawn, is_ordered):
    tied = []
    for place, each in enumerate(drawn):
        order = {"dearer_than": str(place - 1)} if is_ordered and place else {}
        try:
            rules = jumper(**{"markdown_only": True} | each["rules"] | order)
        except ValidationError:
            assume(False)
        state = asked(each["stock"], str(place), [each["last"]] * 7)
        tied.append(Tied(rules, known(each["rate"], nudge=1.0), state))
    try:
        pricing.check_ties({e.situation.product: (e.settings, BASE) for e in tied})
    except InputError:
        assume(False)
    agreed = pricing.agree(tied)
    for each in tied:
        rules, last = each.settings, each.situation.recent[-1].price
        alone = pricing.quote(*each)
        for price in alone.price, pricing.quote(*each, agreed=agreed[each.situation.product]).price:
            assert rules.price_min <= price <= rules.price_max
            assert not rules.markdown_only or price <= last
        assert 0 <= (alone.expected_leftover or 0) <= (alone.stock or 0)
