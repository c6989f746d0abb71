"""Recommendations as plain text."""

import math
from collections.abc import Iterable, Iterator, Sequence

from nashprice.files.errors import counted
from nashprice.files.writing.price_list import NO_COST, as_one, kept, ranked
from nashprice.files.writing.screen import (
    columns,
    describe_price_list,
    money_text,
    price_text,
    section,
)
from nashprice.pricing import Interval
from nashprice.recommend.advice import Recommendation
from nashprice.values import DEFAULT_PRODUCT
from nashprice_client.models import ListedPrice


def describe(recommendations: Sequence[Recommendation], notes: Sequence[str]) -> str:
    lines = _one(recommendations[0]) if len(recommendations) == 1 else _many(recommendations)
    return "\n".join([*lines, *section("How the files were read", notes)])


def price_list(recommendations: Iterable[Recommendation]) -> list[ListedPrice]:
    return ranked(map(_line, recommendations))


def amount_text(value: float) -> str:
    """About three digits: an estimate has no more."""
    decimals = 0 if not value else min(max(2 - math.floor(math.log10(abs(value))), 0), 6)
    return f"{value:,.{decimals}f}"


def profit_word(advice: Recommendation) -> str:
    return "profit" if advice.unit_cost else "revenue"


def _one(advice: Recommendation) -> Iterator[str]:
    subject = "" if advice.product == DEFAULT_PRODUCT else f" for {advice.product}"
    reasons = [reason.message for reason in advice.reasons]
    if advice.price is None:
        yield f"No price can be recommended{subject}."
        yield from section("Why not", [*reasons, *_next_steps([advice])])
    else:
        aim = "" if advice.unit_cost else " (for the most revenue, with no cost counted)"
        yield f"Recommended price{subject}: {price_text(advice.price)}{aim}"
        yield ""
        yield from columns(_figures(advice), indent="  ")
        yield from section("Why", [*reasons, *_how_to_state(advice)])
    yield from _elasticities(advice)
    yield from section("Warnings", [warning.message for warning in advice.warnings])
    yield from section("History", list(_history(advice)))


def _how_to_state(advice: Recommendation) -> Iterator[str]:
    flags = {
        "competitor_price_assumed": "--competitor-price NAME=PRICE",
        "context_assumed": "--context NAME=VALUE",
    }
    codes = {reason.code for reason in advice.reasons}
    if useful := [flag for code, flag in flags.items() if code in codes]:
        yield f"To state what you expect instead, add {' or '.join(useful)}."


def _figures(advice: Recommendation) -> Iterator[tuple[str, str]]:
    assert advice.price is not None
    assert advice.profit_change is not None
    word, change = profit_word(advice), advice.profit_change
    yield "Last price", f"{price_text(advice.last_price)}{_move(advice.last_price, advice.price)}"
    yield "Expected sales", f"{amount_text(advice.expected_demand or 0)} a {advice.period}"
    yield f"Expected {word}", f"{money_text(advice.expected_profit or 0)} a {advice.period}"
    gain = f"{money_text(change.value, '+')} a {advice.period} (90% interval {_range(change)})"
    yield f"Change in {word}", gain


def _move(old: float, new: float) -> str:
    if old == new or not old:
        return ""
    return f", so this is {abs(new / old - 1):.1%} {'higher' if new > old else 'lower'}"


def _range(interval: Interval) -> str:
    return f"{money_text(interval.low, '+')} to {money_text(interval.high, '+')}"


def _elasticities(advice: Recommendation) -> Iterator[str]:
    if (found := advice.elasticities) is None:
        return
    yield ""
    yield "Elasticities: the % change in your sales when a price rises 1%, at average prices"
    rows = [
        (name, f"{each.value:+.2f}", f"(90% interval {each.low:+.2f} to {each.high:+.2f})")
        if each
        else (name, "", "unknown")
        for name, each in [("Your price", found.own), *found.competitors.items()]
    ]
    yield from columns(rows, indent="  ")


def _history(advice: Recommendation) -> Iterator[str]:
    span = f"{advice.first_round} to {advice.last_round}"
    yield f"{counted(advice.observations, advice.period)}, from {span}."
    if quality := advice.fit_quality:
        yield (
            f"Fitted without the last {quality.held_out:,}, the model missed their sales by "
            f"{amount_text(quality.rmse)}, where the plain average missed by "
            f"{amount_text(quality.mean_rmse)} (root mean square)."
        )


def _next_steps(recommendations: Iterable[Recommendation]) -> Iterator[str]:
    codes = {each.reasons[0].code for each in recommendations if each.price is None}
    if codes - {"no_legal_price"}:
        yield (
            "Add more rounds at clearly different prices, or let nashprice serve choose trial "
            "prices for you."
        )


def _many(recommendations: Sequence[Recommendation]) -> Iterator[str]:
    periods = {each.period for each in recommendations if each.price is not None}
    period = periods.pop() if len(periods) == 1 else "round"
    yield from describe_price_list(price_list(recommendations), period)
    yield ""
    yield "For every product with its reasons, add --output FILE or --json."


def _line(advice: Recommendation) -> ListedPrice:
    product, group, price = advice.product, advice.group, advice.last_price
    if advice.price is None or advice.profit_change is None:
        return kept(product, group, price, advice.reasons[0])
    if any(each.code == NO_COST.code for each in advice.warnings):
        return kept(product, group, price, NO_COST)
    return ListedPrice(
        product=product,
        group=group,
        current_price=price,
        new_price=advice.price,
        quoted=True,
        expected_gain=advice.profit_change.model_dump(),
        reason=as_one(advice.reasons),
        warnings=[as_one([each]) for each in advice.warnings],
    )
