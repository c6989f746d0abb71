"""Where a price has been, and how far from there it may move without startling buyers."""

from collections.abc import Sequence
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from nashprice.observation import Observation, round_number
from nashprice.pricing import holdout, watch
from nashprice.pricing.model import Model
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Shown, Situation, week_of
from nashprice.pricing.stock import shortage, status

WEEKLY_LIMIT = 0.1
"""How far a dated price may move in a week, as a share of its base, unless toward that base."""
_WORTH_MOVING = 0.015
"""Within a week, a smaller share of the price is not worth a change."""
_YOUNG = 28
"""A model of fewer days than this wavers, so it needs more to leave a seller's own price."""


class Stay(NamedTuple):
    """This week's price, which is kept while the aim lies strictly between `low` and `high`."""

    price: float
    low: float
    high: float


class WeeklyLimit(NamedTuple):
    """A price may go anywhere from `low` to `high`, one `stride` beyond, or back to its `base`."""

    low: float
    high: float
    stride: float
    base: float

    def reach(self, least_stride: float = 0.0) -> tuple[float, float]:
        stride = max(self.stride, least_stride)
        return min(self.low - stride, self.base), max(self.high + stride, self.base)


class Past(NamedTuple):
    """What the prices charged so far mean for the next."""

    last: float | None = None
    """The last believable price."""
    held_for: int | None = None
    """For how many rounds it will have stood. None if it was never charged."""
    weekly: WeeklyLimit | None = None
    week: tuple[float, ...] = ()
    """On a shelf, the price from which this week started, and then this week's prices."""
    stay: Stay | None = None
    shown: Shown | None = None
    is_short: bool = False
    """Whether the product is about to run out."""


def past(settings: Settings, model: Model, situation: Situation) -> Past:
    """A price that the shop's catalogue shows overrules the orders that came before it."""
    shown = situation.shown
    if shown and (price := shown.price_since(situation.recent)):
        found = Past(price, 0 if situation.recent else None)
    else:
        found = _as_observed(settings, model, situation)
    weekly, base = found.weekly, situation.base(settings) or found.last
    # Numbered rounds have no weeks, so for a listed product each counts as one.
    if shown and weekly is None and settings.policy == "adaptive" and base and found.last:
        weekly = _weekly(settings, situation, base, found.last)
    if weekly and (settings.markdown_only or status.is_in_season(settings, situation)):
        weekly = weekly._replace(low=0.0)  # A markdown is meant to be noticed.
    is_short = shortage.is_short(settings, model, situation)
    return found._replace(weekly=weekly, shown=shown, is_short=is_short)


def _as_observed(settings: Settings, model: Model, situation: Situation) -> Past:
    recent, base = watch.trusted(settings, situation.recent), situation.base(settings)
    if recent:
        run = list(takewhile(lambda each: each.price == recent[-1].price, reversed(recent)))
        since = round_number(run[-1].round)
        if len(run) == len(recent) and situation.price_since is not None:
            since = situation.price_since
        found = Past(recent[-1].price, round_number(situation.round) - since)
    else:
        # A new product starts from its base price, and a long broken feed from the usual one.
        found = Past(base or (model.spans[0].mean if model.spans else None))
    if settings.policy != "adaptive" or not isinstance(situation.round, date):
        return found

    week, earlier = week_of(round_number(situation.round)), len(recent)
    while earlier and week_of(round_number(recent[earlier - 1].round)) >= week:
        earlier -= 1
    start = recent[earlier - 1].price if earlier else base
    prices = [start, *(each.price for each in recent[earlier:])] if settings.shelf else []
    weekly = stay = None
    if base:
        weekly = _from_last_week(settings, model, situation, recent[:earlier], found.last == base)
    if recent and week_of(round_number(recent[-1].round)) == week:
        stay = _stay(settings, situation, recent[-1].price)
    return Past(found.last, found.held_for, weekly, tuple(filter(None, prices)), stay)


def _from_last_week(
    settings: Settings,
    model: Model,
    situation: Situation,
    earlier: Sequence[Observation],
    is_at_base: bool,
) -> WeeklyLimit:
    """`earlier` are the believable rounds before this week."""
    base, last_week = situation.base(settings), week_of(round_number(situation.round)) - 1
    assert base is not None
    start = (earlier[-1].price if earlier else None) or base
    older = (e.price for e in reversed(earlier) if week_of(round_number(e.round)) < last_week)
    before = next(older, start)
    has_returned = abs(start - base) < abs(before - base)
    if has_returned and holdout.draw(settings, model, situation, weeks_ago=1) < 0:
        return _weekly(settings, situation, base, before)  # It resumes where it was.
    weekly = _weekly(settings, situation, base, start)
    if not is_at_base:
        return weekly
    # Once the owner has put the base price back, last week's sale is no place to return to.
    anew = _weekly(settings, situation, base, base)
    return weekly._replace(low=max(weekly.low, anew.low), high=min(weekly.high, anew.high))


def cost_change(settings: Settings, situation: Situation) -> float:
    """The change in the break-even price since the base price's date."""
    if not (situation.base_cost and settings.unit_cost):
        return 0.0
    return (settings.unit_cost - situation.base_cost) / settings.kept


def cautious_range(
    settings: Settings, model: Model, situation: Situation, near: tuple[float, float]
) -> tuple[float, float]:
    """Where to look for a best price: `near` those tried, and further after a change of cost."""
    (low, high), change = near, cost_change(settings, situation)
    if change and model.base_price and model.spans:
        tried, passed_on = model.spans[0], model.base_price + change
        if change > 0 and tried.high < passed_on:
            high = min(high + change, settings.price_max)
        elif change < 0 and tried.low > passed_on:
            low += change
    return min(max(low, settings.price_floor), high), high


def _weekly(settings: Settings, situation: Situation, base: float, start: float) -> WeeklyLimit:
    """A price may always return to its base, rise above cost, and take up a change of cost."""
    low, high, change = start, start, cost_change(settings, situation)
    if change > 0 and start < base + change:
        high += change
    elif change < 0 and start > base + change:
        low += change
    return WeeklyLimit(low, max(high, settings.break_even), WEEKLY_LIMIT * base, base)


def _stay(settings: Settings, situation: Situation, price: float) -> Stay:
    down = up = _WORTH_MOVING * price
    if situation.base(settings):
        down = up = up * max(_YOUNG / max(situation.observations, 1), 1)
    # The best price moves by about half of a change of cost or more, which is always news.
    change = cost_change(settings, situation)
    if change > 0:
        up = min(up, change / 4)
    elif change < 0:
        down = min(down, -change / 4)
    return Stay(price, price - down, price + up)
