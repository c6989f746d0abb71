"""Shelves whose products take each other's sales: what is learnt, and the prices that follow."""

from dataclasses import astuple, replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from nashprice import pricing
from nashprice.demand.panel.equation import SENSITIVITY, SHAPE, SWITCHED
from nashprice.demand.panel.fit import fit_panel
from nashprice.observation import Observation
from nashprice.pricing import History, Member, Situation, learning
from nashprice.pricing.shelves import prices, table, units
from nashprice.pricing.shelves.screening import screen_all
from tests.pricing.shelves import BASE_PRICE, DAYS, MONDAY, member, recorded, shelf, weekly
from tests.pricing.support import settings


@pytest.fixture
def rng(seed):
    return np.random.default_rng(seed)


def shop(rng, *truth, **options):
    return [each for group in "abcdef" for each in shelf(group, rng, *truth, **options)]


def situation(member):
    last = Observation(date.fromordinal(MONDAY + 139), member.settings.base_price, 5, {})
    today = date.fromordinal(MONDAY + 140)
    return Situation(member.name, today, len(DAYS), [last], {}, base_cost=member.base_cost)


def best_prices(members):
    models = pricing.plan(members)
    quotes = (pricing.quote(m.settings, models[m.name], situation(m)) for m in members)
    return np.array([each.best_response for each in quotes])


@pytest.mark.parametrize("nesting", [0.0, 0.3, 0.6])
def test_switching_is_learnt_and_may_be_nothing(rng, nesting):
    members = shop(rng, 2 / (1 - nesting), nesting)
    models = pricing.plan(members)
    found = [pricing.estimate(m.settings, models[m.name], situation(m)) for m in members]
    # Of eight like products, each has an eighth of the shelf.
    switching, elasticity = nesting * 7 / (8 - nesting), -2 / (1 - nesting) * (1 - nesting / 8)
    assert np.mean([each.switching.value for each in found]) == pytest.approx(switching, abs=0.1)
    assert np.mean([e.elasticities.own.value for e in found]) == pytest.approx(elasticity, rel=0.1)
    assert max(each.switching.high - each.switching.low for each in found) < 0.4


def test_tests_of_single_products_do_not_move_a_shelf_down(rng):
    """Alone, each product's best price would be a quarter lower. Together they are right."""
    members = shop(rng, 4.0, 0.5, count=20, whole=0.0)
    assert best_prices(members).mean() == pytest.approx(BASE_PRICE, rel=0.04)


@pytest.mark.parametrize(("whole", "best"), [(3.2, 16.25), (1.4, 24.3)])
def test_tests_of_whole_shelves_move_them_to_their_best_level(rng, whole, best):
    members = shop(rng, 2 * whole, 0.5, whole=0.15)
    assert best_prices(members).mean() == pytest.approx(best, rel=0.07)


@pytest.mark.parametrize("s", [-0.2, 0.0, 0.6])
def test_the_planned_prices_are_those_of_a_general_optimiser(rng, s):
    bases = rng.lognormal(3, 0.4, 6).round(2)
    members = [
        recorded(str(n), "all", 1 + 0 * DAYS, rng.poisson(5 + 4 * n, len(DAYS)), **changes)
        for n, base in enumerate(bases)
        for changes in [{"base_price": base, "fee_rate": n / 50, "revenue_weight": n % 2 / 10}]
    ]
    (rows,) = units.units_of(members).values()
    panel = table.panel_of(rows, {}, dated=True)
    fit, terms = fit_panel(panel), units.terms_of(rows, panel.base_price)
    sensitivity, weight = rng.uniform(3, 5, 6), fit.usual * panel.unit_size
    fit.effects[:, SENSITIVITY], fit.effects[:, SHAPE] = sensitivity, s
    fit.effects[:, SWITCHED] = 0.5 * np.average(sensitivity, weights=weight)

    def demand(price):
        index = sensitivity * (1 - price / bases)
        appeal = np.maximum(1 + s * index, 0) ** (1 / s) if s else np.exp(index)
        return fit.usual * appeal / np.sqrt(np.average(appeal, weights=weight))

    def objective(price):
        return (terms.valued * price - terms.cost) @ demand(price)

    bounds = list(zip(terms.lowest, terms.highest, strict=True))
    theirs = minimize(lambda price: -objective(price), bases, bounds=bounds, tol=1e-12)
    ours = prices.best_prices(panel, fit, terms)
    assert objective(ours.price) == pytest.approx(-theirs.fun, rel=2e-3)
    assert ours.demand == pytest.approx(demand(ours.price), rel=0.05)


def test_each_products_own_best_response_is_its_planned_price(rng):
    members = shelf("all", rng, 4.0, 0.5, count=3, rate=5)
    planned = [pricing.plan(members)[each.name].guess for each in members]
    assert best_prices(members) == pytest.approx(planned, rel=1e-3)


@pytest.mark.parametrize("rate", [0.2, 20])
def test_a_rise_in_cost_is_passed_on_and_changes_no_belief(rng, rate):
    members = shelf("all", rng, 3.0, 0.3, rate=rate)
    dearer = [
        each._replace(settings=each.settings.model_copy(update={"unit_cost": 11.0}), base_cost=10.0)
        for each in members
    ]
    before, after = (pricing.plan(each)["all 0"].sources for each in (members, dearer))
    assert after.own == before.own or after.own.mean == pytest.approx(before.own.mean, rel=0.01)
    assert after.borrowed.mean == pytest.approx(before.borrowed.mean, rel=0.01)
    # Exponential demand passes on all of it, and linear demand a half.
    assert 0.6 < np.mean(best_prices(dearer) - best_prices(members)) < 1.5


def test_a_family_is_learnt_as_one_from_all_its_members(rng):
    ratios, bases = 1 + weekly(rng, 0.15), [10.0, 10.0, 25.0] * 4
    sales = rng.poisson(3 * np.exp(3.5 * (1 - ratios)), (len(bases), len(DAYS)))

    def plan(family):
        sizes = enumerate(zip(sales, bases, strict=True))
        members = [
            recorded(str(n), "all", ratios, sold, base_price=base, family=family)
            for n, (sold, base) in sizes
        ]
        return list(pricing.plan(members).values())

    together = plan("socks")
    assert np.ptp([each.guess / each.base_price for each in together]) < 1e-9
    assert np.ptp([each.nudge / each.base_price for each in together]) < 1e-9
    (sensitivity,) = {each.smooth.sensitivity for each in together}
    assert sensitivity.mean == pytest.approx(3.5, abs=0.8)
    assert sum(each.smooth.unit for each in together) == pytest.approx(3 * len(bases), rel=0.2)


def test_shelves_are_tested_in_opposite_pairs_and_tests_shrink_with_evidence(rng):
    tested = pricing.plan(shop(rng, 3.0, 0.3, whole=0.15))
    untested = pricing.plan(shop(rng, 3.0, 0.3, item=0.0, whole=0.0))
    first, second, third = (untested[f"{group} 0"].shelf for group in "abc")
    assert first.test > 0.01 > -0.01 > second.test
    assert first.seed == second.seed != third.seed
    assert abs(tested["a 0"].shelf.test) < first.test / 2
    assert tested["a 0"].nudge < untested["a 0"].nudge / 2


def test_a_quarters_jump_in_sales_at_the_owners_change_is_not_the_effect_of_the_price(rng):
    members = []
    for n in range(12):
        ratios = np.where(DAYS < 66, rng.uniform(0.75, 1.3), 1.0)
        appeal = np.where(DAYS < 66, rng.lognormal(0, 0.8), 1.0)
        sales = rng.poisson(30 * appeal * np.exp(2 * (1 - ratios)))
        members.append(recorded(str(n), "all", ratios, sales, quoted=False))
    assert np.abs(best_prices(members) / BASE_PRICE - 1).mean() < 0.05


ROUNDS = st.lists(
    st.tuples(
        st.sampled_from([0.0, 0.01, 9.0, 20.0, 21.5, 1e6]),
        st.sampled_from([-3.0, 0.0, 0.0, 0.25, 1.0, 40.0, 1e9]),
        st.booleans(),
        st.sampled_from([np.nan, np.inf, 0.0, 19.0, 22.0]),
        st.sampled_from([np.nan, 0.0, 1.0, -1e12]),
    ),
    max_size=30,
)
PRODUCTS = st.tuples(
    ROUNDS,
    st.sampled_from([(False, 0, 1), (False, 10**12 - 30, 1), (True, MONDAY, 1), (True, 1, 30)]),
    st.fixed_dictionaries(
        {"group": st.sampled_from("ab")},
        optional={
            "family": st.sampled_from("xy"),
            "unit_cost": st.sampled_from([1e-9, 8.0, 24.0]),
            "base_price": st.sampled_from([1e-6, 20.0, 1e9]),
            "paused": st.booleans(),
            "half_life": st.sampled_from([1e-3, 10.0]),
            "price_min": st.just(0.0),
        },
    ),
)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@given(st.lists(PRODUCTS, min_size=1, max_size=5))
def test_any_shop_gets_a_plan_that_can_be_stored_whatever_the_order(products):
    members = []
    for n, (rounds, (dated, first, gap), changes) in enumerate(products):
        table = np.array(
            [
                (first + gap * t, sold, out, price, *rest)
                for t, (price, sold, out, *rest) in enumerate(rounds)
            ]
        ).reshape(-1, 6)
        history = History.from_table(table, 1, (), dated=dated and bool(rounds))
        members.append(Member(str(n), settings(context=["advert"], **changes), history))
    models = pricing.plan(members)
    assert models == pricing.plan(members[::-1])
    for each in members:
        model = pricing.Model.from_json(models[each.name].to_json())
        assert model == models[each.name]
        today = Situation(each.name, 5, len(each.history), [], {})
        quote = pricing.quote(each.settings, model, today)
        assert each.settings.price_min <= quote.price <= each.settings.price_max


def test_one_mistyped_date_leaves_the_siblings_forecasts_alone(rng):
    members = shelf("all", rng, 3.0, 0.3)
    history = members[0].history
    far = replace(history, rounds=history.rounds + 13_000 * (DAYS == 139))
    good, bad = (
        pricing.plan([members[0]._replace(history=h), *members[1:]]) for h in (history, far)
    )
    assert bad["all 5"].smooth.unit == pytest.approx(good["all 5"].smooth.unit, rel=0.3)
    assert bad["all 5"].guess == pytest.approx(good["all 5"].guess, rel=0.02)


@given(st.lists(st.tuples(st.integers(0, 2**32), st.integers(0, 60)), min_size=1, max_size=8))
def test_screening_a_shop_at_once_is_screening_each_product(products):
    feeds = []
    for seed, length in products:
        rng = np.random.default_rng(seed)
        own = rng.choice(
            [[20.0], [18.0, 20.0, 21.0], [1.0], [20.0] * 30 + [2000.0]][seed % 4], length
        )
        rival = rng.choice(rng.choice([19.0, 22.0, 23.0, 24.0, 0.0, np.inf, np.nan], 2), length)
        sales = rng.poisson(rng.choice([0, 0.3, 8]), length) * (
            np.arange(length) < rng.integers(90)
        )
        columns = [np.arange(length), sales, sales > 9, own, own + 1 if seed % 7 == 0 else rival]
        offers = np.column_stack([columns[0], own])[length // 2 :: 3]
        feeds.append(
            (settings(), History.from_table(np.column_stack(columns), 1, offers, dated=False))
        )
    for feed, (model, sample) in zip(feeds, screen_all(feeds), strict=True):
        expected, its_sample = learning.screen(*feed)
        assert replace(model, spans=()) == replace(expected, spans=())
        spans = ([astuple(span) for span in each.spans] for each in (model, expected))
        np.testing.assert_allclose(*spans)
        np.testing.assert_equal(*(each and astuple(each) for each in (sample, its_sample)))


@pytest.mark.parametrize("quoted", [True, False])
def test_what_a_busy_product_borrows_does_not_follow_its_own_sales(rng, quoted):
    def busy(name, sensitivity):
        return member(name, name, rng, sensitivity, rate=400, level=1.15, tests=0.2, quoted=quoted)

    others = [busy(name, 2.0) for name in "abcd"]
    for sensitivity in (1.3, 3.0):
        one = busy("one", sensitivity)
        found = pricing.estimate(one.settings, pricing.plan([one, *others])["one"], situation(one))
        own, borrowed = found.evidence.own, found.evidence.borrowed
        # The others' elasticity at the average price, which is 15% above the base.
        assert borrowed.value == pytest.approx(-2.0 * 1.15, abs=0.6)
        assert own.low - 0.2 < -sensitivity * 1.15 < own.high + 0.2
        share = found.evidence.own_share
        together = share * own.value + (1 - share) * borrowed.value
        assert together == pytest.approx(found.elasticities.own.value, rel=0.02)
