"""Each guardrail as an interval of prices, and the one interval that they allow together."""

import math
from collections.abc import Iterable, Iterator
from enum import IntEnum, auto
from typing import NamedTuple

from nashprice.pricing import reasons
from nashprice.pricing.guardrails.legal import Ladder, Ratio, exact, reach
from nashprice.pricing.guardrails.moves import Past
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Shown

Range = tuple[float, float]

_CENTS = Ladder(0, 1, 100)


class Rule(IntEnum):
    """Where two collide, the earlier wins. The bounds, tick and ending come before them all."""

    MARKDOWN_ONLY = auto()
    LISTING = auto()
    HOLD_ROUNDS = auto()
    MAX_CHANGE = auto()
    LOW_STOCK = auto()
    RECOVERABLE = auto()
    WEEKLY_MAX_CHANGE = auto()
    WEEKLY_LIMIT = auto()


class Limit(NamedTuple):
    """The prices that one rule allows."""

    rule: Rule
    low: float
    high: float
    reason: Reason
    """What to say if it holds the price back."""
    overruled: Reason | None = None
    """What to say if the price breaks it."""
    is_possible: bool = True
    """False if no legal price meets it. It then holds the legal price that comes nearest."""

    @property
    def is_all_or_nothing(self) -> bool:
        """Such a rule is dropped if it cannot be met. The others yield by the smallest move."""
        return self.rule in (Rule.LISTING, Rule.HOLD_ROUNDS, Rule.RECOVERABLE)


class Rules(NamedTuple):
    """The guardrails of a product, or those that it shares with its family."""

    bounds: Range
    """The lowest and the highest legal price."""
    ladder: Ladder | None
    max_change: float | None
    hold_rounds: int
    only_falls: bool = False

    @classmethod
    def of(cls, settings: Settings) -> "Rules":
        bounds = legal_range(settings.ladder, settings.lowest_price, settings.price_max)
        moves = settings.max_change, settings.hold_rounds or 0, settings.markdown_only
        return cls(bounds, settings.ladder, *moves)

    def nearest(self, price: float) -> float:
        """The legal price that is nearest to a price."""
        price = clip(price, self.bounds)
        return self.ladder.nearest(price) if self.ladder else price


def clip(price: float, within: Range) -> float:
    return min(max(price, within[0]), within[1])


def legal_range(ladder: Ladder | None, low: float | Ratio, high: float | Ratio) -> Range:
    """The lowest and the highest legal price in a range. They cross if it holds none."""
    if ladder is None:
        return float(low), float(high)
    low, high = (each if isinstance(each, Ratio) else exact(each) for each in (low, high))
    return ladder.price(ladder.rung_above(low)), ladder.price(ladder.rung_below(high))


def limits(rules: Rules, past: Past) -> list[Limit]:
    """The rules on how a price moves, the strongest first."""
    found, last = list(_of_the_listing(rules, past.shown)) if past.shown else [], past.last
    if last is not None and rules.only_falls:
        highest = legal_range(rules.ladder, last, last)[1]
        notes = reasons.markdown_only(last), reasons.markdown_overruled(last)
        found.append(Limit(Rule.MARKDOWN_ONLY, 0.0, highest, *notes))
    if last is not None and past.is_short:
        lowest = legal_range(rules.ladder, last, last)[0]
        found.append(Limit(Rule.LOW_STOCK, lowest, math.inf, reasons.not_cut_while_short()))
    if last is not None and past.held_for is not None and past.held_for < rules.hold_rounds:
        held = reasons.hold_rounds(last, rules.hold_rounds - past.held_for)
        is_legal = rules.nearest(last) == last
        found.append(
            Limit(Rule.HOLD_ROUNDS, last, last, held, reasons.hold_overruled(last), is_legal)
        )
    if rules.max_change:
        found += _max_change(rules, rules.max_change, past)
    if past.weekly:
        # One step between legal prices is always allowed, or none could be made.
        step = max(past.weekly.stride, rules.ladder.spacing) * (1 + 1e-9) if rules.ladder else 0.0
        within = legal_range(rules.ladder, *past.weekly.reach(step))
        found.append(Limit(Rule.WEEKLY_LIMIT, *within, reasons.gradual_move()))
    return sorted(found, key=lambda each: each.rule)


def narrow(allowed: Range, limit: Limit, within: Range | None = None) -> Range:
    """Add a weaker rule to stronger ones. `within` is its interval, if in other units."""
    low, high = within or (limit.low, limit.high)
    is_met = limit.is_possible and low <= allowed[1] and allowed[0] <= high
    if limit.is_all_or_nothing and not is_met:
        return allowed
    return clip(low, allowed), clip(high, allowed)


def allowed(rules: Rules, found: Iterable[Limit]) -> Range:
    """The one interval of prices that the rules allow. Both ends are legal."""
    within = rules.bounds
    for limit in found:
        within = narrow(within, limit)
    return within


def explain(found: Iterable[Limit], wanted: float, price: float) -> list[Reason]:
    """Name the rules that had to yield, and the strongest that kept a price from the one wanted."""
    notes, is_explained = [], False
    for limit in found:
        if not (limit.is_possible and limit.low <= price <= limit.high):
            notes += [limit.overruled] if limit.overruled else []
        elif not is_explained and (
            limit.rule is Rule.HOLD_ROUNDS
            or wanted < price == limit.low
            or wanted > price == limit.high
        ):
            notes.append(limit.reason)
            is_explained = True
    return notes


def _of_the_listing(rules: Rules, shown: Shown) -> Iterator[Limit]:
    ladder = rules.ladder or _CENTS
    if shown.floor:
        lowest = ladder.price(ladder.rung_below(exact(shown.floor)) + 1)
        yield Limit(Rule.LISTING, lowest, math.inf, reasons.planned_sale(shown.floor))
    if shown.ceiling:
        highest = ladder.price(ladder.rung_above(exact(shown.ceiling)) - 1)
        yield Limit(Rule.LISTING, 0.0, highest, reasons.compare_at(shown.ceiling))


def _max_change(rules: Rules, share: float, past: Past) -> Iterator[Limit]:
    ladder, last = rules.ladder, past.last
    if last:
        low, high = legal_range(ladder, *reach(last, share))
        if not (is_possible := low <= high):
            low = high = rules.nearest(last)
        is_frozen = clip(low, rules.bounds) == clip(high, rules.bounds) == last
        reason = reasons.price_frozen(last) if is_frozen else reasons.max_change(share, last)
        yield Limit(Rule.MAX_CHANGE, low, high, reason, reasons.rules_conflict(last), is_possible)
    if ladder:
        lowest = ladder.price(ladder.lowest_rising_rung(share))
        if rules.bounds[0] < lowest < rules.bounds[1]:
            yield Limit(Rule.RECOVERABLE, lowest, math.inf, reasons.kept_recoverable(lowest))
    if past.week:
        start = past.week[0]
        for price in past.week[1:]:
            if abs(price - start) > share * start * (1 + 1e-9):  # The owner set that price.
                start = price
        low, high = legal_range(ladder, *reach(start, share))
        if start != last and low <= high:
            reason = reasons.max_change(share, start, weekly=True)
            yield Limit(Rule.WEEKLY_MAX_CHANGE, low, high, reason)
