"""No quote breaks a guardrail, whatever the policy, the phase and the market."""

from datetime import date, timedelta
from fractions import Fraction

import numpy as np
import pytest

from nashprice import pricing
from nashprice.observation import AWAY, Observation
from nashprice.pricing import Footing, History, Situation
from tests.pricing.support import codes, settings

ROUNDS = 45
SLACK = Fraction(1, 10**9)
RULES = {
    "unit_cost": [0.0, 4.0, 9.0],
    "tax_rate": [0.0, 0.2],
    "fee_rate": [0.0, 0.15],
    "min_margin": [None, 0.0, 0.25],
    "hold_rounds": [None, 2, 5],
    "max_change": [None, 0.02, 0.2],
    "base_price": [None, 3.0, 14.37, 40.0],
    "holdout": [0.0, 0.5],
}
RULES_THAT_HOLD_BACK = {"hold_rounds", "max_change", "price_frozen", "rules_conflict", "holdout"}
STEPS = [{}, {"tick": 0.01}, {"tick": 0.25}, {"tick": 2.0}, {"price_ending": 0.99}]


def exactly(value):
    return Fraction(repr(value))


def unit_profit(rule, price):
    tax, fee, cost = (exactly(rule[name]) for name in ("tax_rate", "fee_rate", "unit_cost"))
    return price / (1 + tax) - fee * price - cost


def is_allowed(rule, price):
    """By the rules that nothing overrules."""
    earns_enough = rule["min_margin"] is None or (
        unit_profit(rule, price) + SLACK
        >= exactly(rule["min_margin"]) * price / (1 + exactly(rule["tax_rate"]))
    )
    is_a_multiple = "tick" not in rule or price % exactly(rule["tick"]) == 0
    ends_right = "price_ending" not in rule or price % 1 == exactly(rule["price_ending"])
    return 5 <= price <= 25 and earns_enough and is_a_multiple and ends_right


def check(policy, rule, quote, history):
    price, said = exactly(quote.price), codes(quote.reasons)
    assert is_allowed(rule, price)
    assert ("below_cost" in said) == (unit_profit(rule, price) < -SLACK)
    if "below_cost" in said and policy == "adaptive":
        assert RULES_THAT_HOLD_BACK.intersection(said), quote
    assert ("no_unit_cost" in said) == (rule["unit_cost"] == 0)
    if not history:
        return
    last, hold = exactly(history[-1].price), rule["hold_rounds"]
    has_stood = (
        hold is None or [each.price for each in history[-hold:]] == [history[-1].price] * hold
    )
    if not has_stood:
        assert price == last if is_allowed(rule, last) else "hold_overruled" in said
    if rule["max_change"] and abs(price - last) > exactly(rule["max_change"]) * last + SLACK:
        assert "rules_conflict" in said
        reach = [int(100 * last * (1 + way * exactly(rule["max_change"]))) for way in (-1, 1)]
        assert not any(is_allowed(rule, Fraction(c, 100)) for c in range(reach[0] + 1, reach[1]))


def play(policy, seed):
    """The owner sometimes overrides a quote, even with a price that its own rules forbid."""
    rng = np.random.default_rng(seed)
    rule = {name: values[rng.integers(len(values))] for name, values in RULES.items()}
    rule |= STEPS[seed % len(STEPS)]
    product = settings(policy=policy, exploration_rounds=12, **rule)
    is_dated, step = seed % 2, (1, 1, 3)[seed % 3]
    history, model, seen = [], None, set()
    for number in range(ROUNDS):
        size = pricing.fit_size(product, number, model, dated=is_dated)
        if size > (model.observations if model else 0):
            model = pricing.fit(
                product, History.of(product, history[:size]), Footing(), assess=False
            )
        round = date(2025, 1, 1) + timedelta(number) if is_dated else number
        rival = AWAY if rng.random() < 0.1 else int(rng.uniform(900, 2200)) / 100
        known = history[-1].market if history else {}
        situation = Situation("mug", round, number, history[-16:], known, {"rival": rival})
        quote = pricing.quote(product, model, situation)
        check(policy, rule, quote, history)
        seen |= {quote.phase, *codes(quote.reasons)}

        price = int(rng.uniform(70, 130) * quote.price) / 100 if rng.random() < 0.2 else quote.price
        sold = float(rng.poisson(300 * np.exp(-price / 9) * (step if price < rival else 1)))
        market = (
            {"unavailable": ("rival",)}
            if rival == AWAY
            else {"competitor_prices": {"rival": rival}}
        )
        history.append(Observation(round, price, sold, **market))
    return seen


@pytest.mark.parametrize("seeds", [15, pytest.param(150, marks=pytest.mark.slow)])
@pytest.mark.parametrize("policy", ["adaptive", "spe-br"])
def test_no_quote_breaks_a_guardrail(policy, seeds):
    seen = set().union(*(play(policy, seed) for seed in range(seeds)))
    assert seen >= {"exploration", "best_response", "holdout", "below_cost", "min_margin"}
    assert seen >= {"hold_rounds", "hold_overruled", "max_change", "rules_conflict"}
    assert policy == "spe-br" or seen >= {"nudge", "cheapest", "not_cheapest"}
