from dataclasses import replace
from decimal import Decimal

import pytest
from hypothesis import assume, given
from hypothesis import settings as examples
from hypothesis import strategies as st
from pydantic import ValidationError

from nashprice.demand.belief import Normal
from nashprice.observation import Observation
from nashprice.pricing.dice import Dice
from nashprice.pricing.guardrails import enforce as guardrails
from nashprice.pricing.guardrails.enforce import Aim
from nashprice.pricing.guardrails.moves import Past
from tests.pricing.support import Shop, codes, linear_demand, random_history, settings

UP = Dice(1, 0.5)
cents = st.integers(0, 3000).map(lambda count: count / 100)
rules = st.fixed_dictionaries(
    {
        "price_min": cents,
        "price_max": cents,
        "tick": st.sampled_from([None, 0.01, 0.03, 0.05, 0.1, 0.25, 1.0, 3.0]),
        "price_ending": st.sampled_from([None, None, 0.0, 0.5, 0.95, 0.99, 9.0, 9.99]),
        "max_change": st.sampled_from([None, 0.01, 0.1, 0.5, 2.0]),
    }
)
dice = st.builds(Dice, st.sampled_from([-1, 1]), st.floats(0.001, 0.999))


def enforce(rules, aim, last, roll, held_for=None):
    return guardrails.enforce(rules, aim, Past(last, held_for), roll)


def decimal(value):
    return Decimal(repr(value))


def legal_prices(rule):
    """Every legal whole-cent price, by brute force."""
    low, high, tick, ending = (
        None if rule[key] is None else round(100 * rule[key])
        for key in ("price_min", "price_max", "tick", "price_ending")
    )
    period = 100 if ending is None or ending < 100 else 1000
    return [
        count / 100
        for count in range(low, high + 1)
        if (tick is None or count % tick == 0) and (ending is None or count % period == ending)
    ]


def ordered(rule):
    low, high = sorted([rule["price_min"], rule["price_max"]])
    assume(low < high)
    return rule | {"price_min": low, "price_max": high}


def within_change(price, last, share):
    return abs(decimal(price) - decimal(last)) <= decimal(share) * decimal(last)


@given(rules)
def test_settings_are_refused_exactly_when_no_price_is_legal(rule):
    rule = ordered(rule)
    try:
        settings(**rule)
    except ValidationError:
        assert not legal_prices(rule)
    else:
        assert legal_prices(rule)


@examples(max_examples=250)
@given(rules, st.floats(-5, 40), st.floats(-5, 5), st.none() | cents, dice)
def test_no_rule_is_broken_unless_the_rules_collide(rule, wanted, nudge, last, roll):
    rule = ordered(rule)
    legal = legal_prices(rule)
    assume(legal)
    price, notes = enforce(settings(**rule), Aim(wanted, nudge=nudge), last, roll)

    assert rule["price_min"] <= price <= rule["price_max"]
    if rule["tick"] is not None or rule["price_ending"] is not None:
        assert price in legal
    if rule["max_change"] and last:
        possible = any(within_change(each, last, rule["max_change"]) for each in legal)
        assert within_change(price, last, rule["max_change"]) == possible
        assert ("rules_conflict" in codes(notes)) != possible


@examples(max_examples=100)
@given(rules, st.floats(0.5, 30), cents)
def test_the_most_profitable_legal_price_is_chosen(rule, peak, last):
    rule = ordered(rule) | {"tick": rule["tick"] or 0.01}
    legal = legal_prices(rule)
    if rule["max_change"] and last:
        legal = [each for each in legal if within_change(each, last, rule["max_change"])]
    assume(legal)

    def profit(price):
        return price * 2.718281828459045 ** (-price / peak)

    price, notes = enforce(settings(**rule), Aim(peak, profit), last, UP)
    assume("kept_recoverable" not in codes(notes))
    assert profit(price) == pytest.approx(max(map(profit, legal)), rel=1e-12)


def test_a_tick_leaves_no_float_residue():
    assert repr(enforce(settings(tick=0.1), Aim(19.91), None, UP)[0]) == "19.9"


def test_max_change_leaves_no_float_residue():
    assert repr(enforce(settings(max_change=0.1), Aim(25.0), 19.9, UP)[0]) == "21.89"


def test_bounds_win_over_max_change_and_the_reply_says_so():
    price, notes = enforce(settings(max_change=0.1), Aim(10.0), 40.0, UP)
    assert price == 25
    assert codes(notes) == ["rules_conflict", "price_bound"]


def test_a_price_stops_above_where_it_could_never_rise_again():
    coarse = settings(price_min=1.0, tick=1.0, max_change=0.1)
    price, notes = enforce(coarse, Aim(3.0), 10.0, UP)
    assert price == 10
    assert "kept_recoverable" in codes(notes)
    assert enforce(coarse, Aim(20.0), price, UP)[0] == 11


def test_a_price_that_cannot_move_says_so():
    price, notes = enforce(settings(tick=1.0, max_change=0.1), Aim(20.0), 6.0, UP)
    assert price == 6
    assert "price_frozen" in codes(notes)


def test_a_price_of_zero_can_rise():
    price, notes = enforce(settings(price_min=0.0, max_change=0.1), Aim(12.0), 0.0, UP)
    assert price == 12
    assert codes(notes) == ["max_change_waived"]


def test_a_nudge_smaller_than_the_tick_keeps_its_mean_square():
    rolls = [Dice.roll(1, "default", round) for round in range(3000)]
    coarse = settings(tick=1.0)
    moves = [enforce(coarse, Aim(15.0, nudge=0.4), None, roll)[0] - 15 for roll in rolls]
    assert sum(move**2 for move in moves) / len(moves) == pytest.approx(0.16, rel=0.12)


@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
def test_every_phase_of_every_policy_obeys_the_rules(policy):
    shop = Shop(policy=policy, horizon=200, price_ending=0.99, max_change=0.2)
    shop.history.append(Observation(0, 14.99, linear_demand(14.99, 15), {"rival": 15.0}))
    quotes = shop.play(80)
    assert {quote.phase for quote in quotes} == {"exploration", "best_response"}
    for before, quote in zip(shop.history, quotes, strict=False):
        assert repr(quote.price).endswith(".99")
        assert within_change(quote.price, before.price, 0.2)


def test_learning_goes_on_under_a_coarse_tick():
    quotes = Shop(tick=2.0).play(300, rival=lambda round, price: 20.0, noise=8)
    late = [quote.price for quote in quotes[100:]]
    assert len(set(late)) > 1
    assert max(set(late), key=late.count) == 14


def test_best_response_is_reported_before_guardrails():
    quote = Shop(random_history(200), tick=5.0).quote(competitor_prices={"rival": 10.0})
    assert quote.best_response == pytest.approx(12, rel=0.02)
    assert quote.price == 10


@examples(max_examples=150)
@given(rules, st.floats(6, 24), st.floats(1.2, 5))
def test_beside_a_step_the_most_profitable_legal_price_is_chosen(rule, rival, step):
    rule = rule | {"price_min": 5.0, "price_max": 25.0, "max_change": None}
    legal = legal_prices(rule)
    assume(legal and (rule["tick"] or rule["price_ending"] is not None))

    def profit(price):
        return (price - 5) * (40 - price) * (step if price < rival else 1)

    peak = max([22.5, rival - 1e-6], key=profit)
    price, _ = enforce(settings(**rule), Aim(peak, profit, span=(5.0, 25.0)), None, UP)
    assert profit(price) == pytest.approx(max(map(profit, legal)), rel=0.005)


def test_the_other_peak_is_looked_for_only_within_the_span():
    def profit(price):
        return (price - 8) * (36 - price) * (3 if price < 11.9 else 1)

    coarse = settings(tick=4.0)
    assert enforce(coarse, Aim(11.89, profit, span=(8.0, 25.0)), None, UP)[0] in (20, 24)
    assert enforce(coarse, Aim(11.89, profit, span=(8.0, 17.0)), None, UP)[0] == 16


@pytest.mark.parametrize(
    ("rule", "last", "price", "code"),
    [
        ({"hold_rounds": 3, "max_change": 0.5}, 10.0, 10, "hold_rounds"),
        ({"hold_rounds": 3}, 30.0, 20, "hold_overruled"),
        ({"hold_rounds": 3, "max_change": 0.1}, 30.0, 25, "rules_conflict"),
        ({"hold_rounds": 3, "max_change": 0.1, "tick": 1.0}, 10.5, 11, "hold_overruled"),
        ({"hold_rounds": 3, "unit_cost": 11.0, "min_margin": 0.5}, 10.0, 22, "hold_overruled"),
        ({"max_change": 0.1, "unit_cost": 9.0, "min_margin": 0.4}, 10.0, 15, "rules_conflict"),
        ({"max_change": 0.01, "price_ending": 0.99}, 10.2, 9.99, "rules_conflict"),
        ({"price_ending": 0.99, "unit_cost": 10.5, "min_margin": 0.5}, None, 21.99, "min_margin"),
    ],
)
def test_which_guardrail_wins(rule, last, price, code):
    found, notes = enforce(settings(**rule), Aim(20.0), last, UP, held_for=1)
    assert found == price
    assert code in codes(notes)


def test_a_price_that_earns_exactly_min_margin_is_allowed():
    exact = settings(unit_cost=7.0, tax_rate=0.2, fee_rate=0.1, min_margin=0.18, tick=0.01)
    # At 12, the price without tax is 10, and 10 - 1.2 - 7 is 18% of that.
    assert enforce(exact, Aim(5.0), None, UP)[0] == 12


@pytest.mark.parametrize(
    ("rules", "gets_below"),
    [
        ({}, True),
        ({"tick": 0.5}, True),
        ({"tick": 12.0}, False),
        ({"max_change": 0.02}, False),
        ({"hold_rounds": 500}, False),
    ],
    ids=str,
)
def test_a_step_test_is_claimed_only_if_the_rules_let_the_price_below_the_rival(rules, gets_below):
    rival = 12.0
    shop = Shop([*random_history(60), Observation(60, 16.0, 88.0, {"rival": rival})], **rules)
    shop.model = replace(shop.model, hidden_step=(0.5, Normal(1.0, 0.3)))
    quotes = [
        shop.quote(round=round, competitor_prices={"rival": rival}) for round in range(61, 91)
    ]
    claimed = [quote.price for quote in quotes if "step_test" in codes(quote.reasons)]
    assert bool(claimed) == gets_below
    assert all(price < rival for price in claimed)
