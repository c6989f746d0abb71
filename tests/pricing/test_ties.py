"""Families and `dearer_than`: the prices that tied products agree on, and the ties refused."""

import math
from dataclasses import replace
from datetime import timedelta
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import settings as examples
from hypothesis import strategies as st
from pydantic import TypeAdapter, ValidationError

from nashprice import pricing
from nashprice.errors import InputError
from nashprice.observation import Observation
from nashprice.pricing import Agreed, Tied
from nashprice.pricing.guardrails.legal import build_ladder, common_ladder
from nashprice.pricing.holdout import draw
from tests.pricing.support import MONDAY, codes, planned, settings, situation

SUNDAY = MONDAY - timedelta(1)


def tied(name, base=20.0, best=None, *, prices=(), first=0, model=None, **rules):
    """A product that costs 60% of its base price, and alone would be priced at `best`."""
    usual = {"price_min": 1.0, "price_max": 99.0, "unit_cost": 0.6 * base, "base_price": base}
    rules = settings(**usual | {"group": "tea", "seed": sum(name.encode())} | rules)
    row = planned(base, (best or base) - 0.6 * base, **model or {})
    return Tied(rules, row, situation(name, prices, first))


def prices_of(*members, **options):
    return {name: each.price for name, each in pricing.agree(members, **options).items()}


def test_a_family_takes_the_multiple_that_is_best_for_all_of_it():
    rows = [("a", 20.0, 12.0, 1.0, 30.0), ("b", 30.0, 14.0, 0.0, 5.0), ("c", 50.0, 36.0, 4.0, 9.0)]
    found = prices_of(
        *(
            tied(name, base, family="f", unit_cost=cost, model={"units": units, "forgone": lost})
            for name, base, cost, lost, units in rows
        )
    )
    grid = np.arange(0.7, 1.5, 1e-5)
    margins = sum(units * (grid * base - cost - lost) for _, base, cost, lost, units in rows)
    best = grid[np.argmax(margins * np.exp(-grid / 0.4))]
    assert found == pytest.approx({name: best * base for name, base, *_ in rows}, rel=2e-5)


def test_equal_base_prices_get_one_price_that_is_legal_for_all():
    found = prices_of(
        tied("a", best=22.3, family="f", tick=0.2),
        tied("b", best=22.3, family="f", tick=0.5),
        tied("c", 30.0, 33.45, family="f", price_ending=0.99),
    )
    assert found == {"a": 22.0, "b": 22.0, "c": 32.99}


@given(*[st.sampled_from([None, 0.03, 0.05, 0.25]), st.sampled_from([None, 0.5, 0.99, 9.0])] * 2)
def test_a_common_ladder_holds_exactly_the_prices_that_both_hold(tick, ending, other, its_ending):
    try:
        ladders = build_ladder(tick or 0.01, ending), build_ladder(other or 0.01, its_ending)
    except ValueError:
        assume(False)
    cents = [count / 100 for count in range(3000)]
    shared = [price for price in cents if all(each.nearest(price) == price for each in ladders)]
    if shared:
        common = common_ladder(ladders)
        assert [price for price in cents if common.nearest(price) == price] == shared
    else:
        with pytest.raises(ValueError, match="share no price"):
            common_ladder(ladders)


@pytest.mark.parametrize(
    ("rule", "multiple"),
    [
        ({"price_max": 42.0}, 1.05),
        ({"max_change": 0.02}, 1.02),
        ({"hold_rounds": 3}, 1.0),
        ({"paused": True}, 1.0),
        ({}, 1.1),
    ],
    ids=str,
)
def test_the_tightest_rule_of_any_member_holds_the_family(rule, multiple):
    agreed = pricing.agree(
        [
            tied("a", 20.0, 26.0, family="f", prices=[20.0], first=SUNDAY),
            tied("b", 40.0, 52.0, family="f", prices=[40.0], first=SUNDAY, **rule),
        ]
    )
    assert [agreed[name].price for name in "ab"] == pytest.approx([20 * multiple, 40 * multiple])
    held = {"held_by_family", "max_change", "hold_rounds", "gradual_move"}
    assert held.intersection(codes(agreed["a"].reasons))


def test_a_family_draws_one_test_and_one_holdout():
    multiples = set()
    for week in range(40):
        given = {"family": "f", "holdout": 0.3, "first": MONDAY + timedelta(7 * week)}
        members = [
            tied(name, base, model={"nudge": base / 20}, **given)
            for name, base in (("a", 20.0), ("b", 30.0))
        ]
        a, b = pricing.agree(members).values()
        assert a.price / 20 == pytest.approx(b.price / 30)
        assert a.draw == b.draw
        assert {a.draw.holdout} == {draw(*each) for each in members}
        assert (a.price == 20) == (a.draw.holdout < 0) == ("holdout" in codes(b.reasons))
        multiples.add(round(a.price / 20, 6))
    assert multiples == {0.95, 1.0, 1.05}
    assert prices_of(*members, tests=False) == pytest.approx({"a": 20, "b": 30})


def test_new_members_follow_the_others():
    given = {"family": "f", "max_change": 0.05, "first": MONDAY}
    old = tied("z", best=26.0, prices=[26.0], **given | {"first": SUNDAY})
    unplanned = tied("a", 30.0, **given)
    found = prices_of(
        old,
        unplanned._replace(model=replace(unplanned.model, shelf=None)),
        tied("b", 10.0, **given)._replace(model=None),
        tied("c", base_price=None, price_min=15.0, price_max=28.0, **given)._replace(model=None),
    )
    assert found == pytest.approx({"z": 26, "a": 39, "b": 13, "c": 26})


def test_members_without_any_base_price_count_as_equal():
    members = [
        tied(name, base_price=None, family="f", price_max=most)._replace(model=None)
        for name, most in (("a", 99.0), ("b", 30.0))
    ]
    found = prices_of(*members)
    assert found["a"] == found["b"] <= 30


def test_one_size_selling_out_does_not_raise_its_family():
    def price(*short):
        members = [tied(name, family="f", prices=[20.0] * 8) for name in "abc"]
        for each in members:
            if each.situation.product in short:
                each.situation.recent[:] = [
                    replace(o, sold_out=True) for o in each.situation.recent
                ]
        return prices_of(*members)["c"]

    assert price("a") == pytest.approx(20)
    assert price("b", "c") > 21


def test_where_dearer_than_binds_both_move_and_the_better_seller_moves_less():
    agreed = pricing.agree(
        [tied("a", best=19.0, dearer_than="b", model={"units": 30.0}), tied("b", best=23.0)]
    )
    a, b = agreed["a"], agreed["b"]
    assert b.price < a.price < 1.002 * b.price
    assert a.price == pytest.approx(19**0.75 * 23**0.25, rel=1e-3)
    assert "raised" in next(each.message for each in a.reasons if each.code == "dearer_than")
    assert "lowered" in next(each.message for each in b.reasons if each.code == "dearer_than")


@pytest.mark.parametrize("seed", range(8))
def test_a_chain_earns_nearly_what_the_best_legal_prices_do(seed):
    rng = np.random.default_rng(seed)
    bests, units = rng.uniform(18, 23, 3).tolist(), rng.uniform(3, 30, 3).tolist()
    members = [
        tied(name, best=best, tick=0.25, dearer_than=other, model={"units": sold})
        for name, other, best, sold in zip("abc", ["b", "c", None], bests, units, strict=True)
    ]

    def profit(prices):
        rows = zip(prices, bests, units, strict=True)
        return sum((p - 12) * sold * math.exp((20 - p) / (best - 12)) for p, best, sold in rows)

    found = prices_of(*members)
    legal = [
        each for each in product(np.arange(17, 24, 0.25), repeat=3) if each[0] > each[1] > each[2]
    ]
    assert found["a"] > found["b"] > found["c"]
    assert profit([found[name] for name in "abc"]) > 0.998 * max(map(profit, legal))


@pytest.mark.parametrize(
    ("dearer", "cheaper", "prices", "code"),
    [
        ({"hold_rounds": 5}, {"paused": True}, (22.5, 22.0), "hold_overruled"),
        ({"max_change": 0.01}, {"paused": True}, (22.5, 22.0), "rules_conflict"),
        ({"hold_rounds": 5}, {}, (20.0, 19.5), "hold_rounds"),
        ({"price_max": 22.3}, {"paused": True}, (22.01, 22.0), "dearer_than"),
        ({"price_max": 21.0}, {"paused": True}, (20.0, 22.0), "dearer_than_impossible"),
        ({"paused": True}, {"paused": True}, (20.0, 22.0), "dearer_than_impossible"),
    ],
)
def test_which_rule_wins_over_dearer_than(dearer, cheaper, prices, code):
    agreed = pricing.agree(
        [
            tied("a", prices=[20.0], tick=0.5, dearer_than="b", **dearer),
            tied("b", best=22.0, prices=[22.0], tick=0.5, **cheaper),
        ]
    )
    assert (agreed["a"].price, agreed["b"].price) == prices
    assert code in codes(agreed["a"].reasons)


def test_rounding_does_not_tie_two_sizes_of_one_family():
    given = {"family": "f", "price_ending": 0.99}
    found = prices_of(
        tied("small", 10.0, **given), tied("large", 10.3, dearer_than="small", **given)
    )
    assert found == {"small": 9.99, "large": 10.99}


def test_the_papers_policy_may_be_dearer_than_another_but_has_no_family():
    paper = {"policy": "spe-br", "horizon": 100}
    for round in range(20):
        a = tied("a", first=round, dearer_than="b", **paper)._replace(model=None)
        found = prices_of(a, tied("b", 50.0, first=round))
        assert found["a"] > found["b"]
    with pytest.raises(ValidationError, match="adaptive"):
        settings(family="f", **paper)


def test_an_agreed_price_survives_json_and_becomes_a_whole_quote():
    members = [tied("a", family="f"), tied("b", 30.0, family="f", unit_cost=24.0)]
    adapter = TypeAdapter(dict[str, Agreed])
    agreed = pricing.agree(members)
    assert adapter.validate_json(adapter.dump_json(agreed)) == agreed
    quote = pricing.quote(*members[1], agreed=agreed["b"])
    assert quote.price == agreed["b"].price == pytest.approx(quote.best_response)
    assert quote.expected_demand == pytest.approx(10 * math.exp((30 - quote.price) / 12))
    assert codes(quote.reasons)[:2] == ["best_response", "family"]


RULES = {
    "tick": [None, 0.01, 0.05],
    "max_change": [None, None, 0.03, 0.2],
    "hold_rounds": [None, None, None, 3],
    "min_margin": [None, 0.3],
    "price_max": [99.0, 99.0, 27.0],
    "holdout": [0.0, 0.3],
    "paused": [False] * 9 + [True],
}


def drawn_shop(seed, families=("f", "g", None), links=0.6):
    """Up to six products on a Monday. Links run down the base prices, which can be charged."""
    rng = np.random.default_rng(seed)

    def pick(values):
        return values[rng.integers(len(values))]

    bases = sorted(pick([10.0, 20.0, 21.0, 22.0, 25.0]) for _ in range(rng.integers(2, 7)))
    members, best = [], {}
    for place, base in enumerate(bases):
        rule = {name: pick(values) for name, values in RULES.items()}
        if rng.random() < 0.2:
            rule |= {"tick": None, "price_ending": 0.0}
        if (cheaper := bases.index(base)) and rng.random() < links:
            rule["dearer_than"] = f"p{rng.integers(cheaper)}"
        family = pick(families)
        multiple = best.setdefault(family or place, rng.uniform(0.75, 1.3))
        terms = {"nudge": base / 20, "test": 0.02, "units": rng.uniform(1, 50)}
        past = {"prices": [base] * 7, "first": MONDAY - timedelta(7)}
        member = tied(
            f"p{place}", base, multiple * base, family=family, model=terms, **past, **rule
        )
        members.append(member._replace(model=None) if rng.random() < 0.1 else member)
    return members


def next_day(members, agreed):
    def charged(each):
        today = Observation(each.round, agreed[each.product].price, 10.0)
        recent, tomorrow = [*each.recent, today][-16:], each.round + timedelta(1)
        return replace(each, round=tomorrow, observations=each.observations + 1, recent=recent)

    return [each._replace(situation=charged(each.situation)) for each in members]


def check(members, agreed):
    """Every rule holds: the base prices met them all, so none has ever had to yield."""
    ranges = {}
    for rules, _, asked in members:
        price, last = agreed[asked.product].price, asked.recent[-1].price
        step = 1.0 if rules.price_ending is not None else rules.tick or 0.0
        assert rules.lowest_price <= price <= rules.price_max
        assert not step or price / step == pytest.approx(round(price / step), abs=1e-9)
        assert abs(price - last) <= (rules.max_change or math.inf) * last * (1 + 1e-9)
        if rules.paused or (rules.hold_rounds and len({o.price for o in asked.recent[-3:]}) > 1):
            assert price == last
        if asked.round.weekday():
            assert price == last
        assert not rules.dearer_than or price > agreed[rules.dearer_than].price
        # After a week that was held out, a price may resume where it was.
        starts = [last, *(o.price for o in asked.recent[-14:] if rules.holdout)]
        furthest = max(abs(each - rules.base_price) for each in starts)
        stride = max(0.1 * rules.base_price, 1.0) * (1 + 1e-6)
        assert abs(price - rules.base_price) <= furthest + stride
        if rules.family and not rules.paused:
            alike = ranges.setdefault(rules.family, {}).setdefault(rules.base_price, [price, 0.0])
            assert price == alike[0]
            is_at_a_bound = not rules.lowest_price + step < price < rules.price_max - step
            alike[1] = max(alike[1], 2 * step if is_at_a_bound else step)
    for variants in ranges.values():
        lows, highs = (
            [(price + way * (step / 2 + 1e-6)) / base for base, (price, step) in variants.items()]
            for way in (-1, 1)
        )
        assert max(lows) <= min(highs)


@examples(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(0, 10**6))
def test_every_rule_holds_day_after_day_whatever_the_order_of_the_members(seed):
    members, rng = drawn_shop(seed), np.random.default_rng(seed)
    pricing.check_ties({each.situation.product: (each.settings, None) for each in members})
    for _ in range(17):
        agreed = pricing.agree(members)
        assert pricing.agree([members[k] for k in rng.permutation(len(members))]) == agreed
        check(members, agreed)
        members = next_day(members, agreed)


@examples(max_examples=15, derandomize=True, deadline=None)
@given(st.integers(0, 10**6))
def test_a_product_without_ties_agrees_to_the_price_that_it_is_quoted_alone(seed):
    members = drawn_shop(seed, families=[None], links=0)
    for _ in range(9):
        agreed = pricing.agree(members)
        for each in members:
            alone = pricing.quote(*each)
            together = pricing.quote(*each, agreed=agreed[each.situation.product])
            assert together.price == pytest.approx(alone.price, rel=1e-9)
            assert codes(together.reasons) == codes(alone.reasons)
        members = next_day(members, agreed)


F, G = {"family": "f"}, {"family": "g"}


@pytest.mark.parametrize(
    ("products", "code"),
    [
        ({"a": F, "b": F | {"group": "other"}}, "family_spans_groups"),
        ({"a": F, "b": F | {"group": None}}, "family_spans_groups"),
        ({"a": {"dearer_than": "a"}}, "dearer_than_itself"),
        ({"a": {"dearer_than": "b"}}, "dearer_than_unknown"),
        ({"a": {"dearer_than": "b"}, "b": {"group": "other"}}, "dearer_than_other_group"),
        ({"a": {"dearer_than": "b"}, "b": {"dearer_than": "a"}}, "dearer_than_circle"),
        ({"a": F | {"dearer_than": "b"}, "b": F}, "dearer_than_circle"),
        (
            {"a": F | {"dearer_than": "b"}, "b": G, "c": G | {"dearer_than": "d"}, "d": F},
            "dearer_than_circle",
        ),
        ({"a": F | {"price_max": 21.0}, "b": F | {"price_min": 22.0}}, "family_no_common_price"),
        ({"a": F | {"price_max": 21.0}, "b": F | {"min_margin": 0.5}}, "family_no_common_price"),
        ({"a": F | {"tick": 0.05}, "b": F | {"price_ending": 0.99}}, "family_no_common_price"),
        (
            {"a": F | {"price_max": 21.0}, "b": F | {"base_price": 40.0, "price_min": 44.0}},
            "family_no_common_price",
        ),
        (
            {"a": {"dearer_than": "b", "price_max": 20.0}, "b": {"price_min": 20.0}},
            "dearer_than_out_of_bounds",
        ),
    ],
)
def test_ties_that_cannot_hold_are_refused_by_name(products, code):
    given = {name: (tied(name, **rules).settings, None) for name, rules in products.items()}
    with pytest.raises(InputError) as caught:
        pricing.check_ties(given)
    assert caught.value.code == code
    assert code.startswith(caught.value.field)
    assert all(repr(name) in caught.value.cause for name in products)
    assert set(prices_of(*(tied(name, **rules) for name, rules in products.items()))) == set(
        products
    )


def test_a_circle_through_families_is_allowed_if_their_ratios_leave_room():
    members = [
        tied("f-small", 10.0, **F, group=None),
        tied("f-large", 30.0, 25.0, **F, group=None, dearer_than="g-small"),
        tied("g-small", 27.0, 33.0, **G, group=None),
        tied("g-large", 29.0, **G, group=None, dearer_than="f-small"),
    ]
    pricing.check_ties({each.situation.product: (each.settings, None) for each in members})
    found = prices_of(*members)
    assert found["f-large"] > found["g-small"]
    assert found["f-large"] == pytest.approx(3 * found["f-small"])
