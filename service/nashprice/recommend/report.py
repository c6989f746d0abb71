"""Recommendations as plain text."""

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence

from nashprice.files.errors import counted
from nashprice.pricing import Interval
from nashprice.recommend.advice import Recommendation
from nashprice.values import DEFAULT_PRODUCT

_WIDTH = 88


def describe(recommendations: Sequence[Recommendation], notes: Sequence[str]) -> str:
    lines = _one(recommendations[0]) if len(recommendations) == 1 else _many(recommendations)
    return "\n".join([*lines, *_section("How the files were read", notes)])


def price_text(price: float) -> str:
    """With cents, and with every further digit that it has."""
    return f"{price:,.2f}" if round(price, 2) == price else f"{price:,.10g}"


def amount_text(value: float, sign: str = "") -> str:
    """About three digits: an estimate has no more."""
    decimals = 0 if not value else min(max(2 - math.floor(math.log10(abs(value))), 0), 6)
    return f"{value:{sign},.{decimals}f}"


def profit_word(advice: Recommendation) -> str:
    return "profit" if advice.unit_cost else "revenue"


def _one(advice: Recommendation) -> Iterator[str]:
    subject = "" if advice.product == DEFAULT_PRODUCT else f" for {advice.product}"
    reasons = [reason.message for reason in advice.reasons]
    if advice.price is None:
        yield f"No price can be recommended{subject}."
        yield from _section("Why not", [*reasons, *_next_steps([advice])])
    else:
        aim = "" if advice.unit_cost else " (for the most revenue, with no cost counted)"
        yield f"Recommended price{subject}: {price_text(advice.price)}{aim}"
        yield ""
        yield from _columns(_figures(advice), indent="  ")
        yield from _section("Why", [*reasons, *_how_to_state(advice)])
    yield from _elasticities(advice)
    yield from _section("Warnings", [warning.message for warning in advice.warnings])
    yield from _section("History", list(_history(advice)))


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
    yield f"Expected {word}", f"{amount_text(advice.expected_profit or 0)} a {advice.period}"
    gain = f"{amount_text(change.value, '+')} a {advice.period} (90% interval {_range(change)})"
    yield f"Change in {word}", gain


def _move(old: float, new: float) -> str:
    if old == new or not old:
        return ""
    return f", so this is {abs(new / old - 1):.1%} {'higher' if new > old else 'lower'}"


def _range(interval: Interval) -> str:
    return f"{amount_text(interval.low, '+')} to {amount_text(interval.high, '+')}"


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
    yield from _columns(rows, indent="  ")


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
    change = f"Change in {profit_word(recommendations[0])} a round (90% interval)"
    header = ("Product", "Rounds", "Last price", "Recommended", "Elasticity", change)
    yield from _columns([header, *map(_row, recommendations)], right=range(1, 5))

    refusals = [
        f"{each.product}: {each.reasons[0].message}"
        for each in recommendations
        if each.price is None
    ]
    yield from _section("Why some have no price", [*refusals, *_next_steps(recommendations)])
    priced = [each for each in recommendations if each.price is not None]
    shared = (
        [w for w in priced[0].warnings if all(w in p.warnings for p in priced)] if priced else []
    )
    warnings = [
        f"{each.product}: {reason.message}"
        for each in priced
        for reason in [*each.reasons, *each.warnings]
        if reason.code == "at_edge_of_prices_seen"
        or (reason in each.warnings and reason not in shared)
    ]
    yield from _section("Warnings", [*warnings, *(warning.message for warning in shared)])
    yield ""
    if any(reason.code == "within_prices_seen" for each in priced for reason in each.reasons):
        yield "Where no bound was given, each price stays within the prices seen for its product."
    yield "For one product's reasons in full, add --product NAME."


def _row(advice: Recommendation) -> tuple[str, ...]:
    start = advice.product, f"{advice.observations:,}", price_text(advice.last_price)
    if advice.price is None or (change := advice.profit_change) is None:
        return *start, "none", "", ""
    elasticity = f"{advice.elasticities.own.value:+.2f}" if advice.elasticities else ""
    gain = f"{amount_text(change.value, '+')} ({_range(change)})"
    return *start, price_text(advice.price), elasticity, gain


def _columns(
    rows: Iterable[Sequence[str]], *, indent: str = "", right: Sequence[int] = ()
) -> Iterator[str]:
    rows = list(rows)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.rjust(width) if number in right else cell.ljust(width)
            for number, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield (indent + "  ".join(cells)).rstrip()


def _section(title: str, messages: Sequence[str]) -> Iterator[str]:
    if messages:
        yield ""
        yield title
    for message in messages:
        yield textwrap.fill(
            message,
            _WIDTH,
            initial_indent="  - ",
            subsequent_indent="    ",
            break_long_words=False,
            break_on_hyphens=False,
        )
