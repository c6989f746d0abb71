"""What to expect of the competitors and the context in the round to be priced."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from nashprice.demand.adaptive.section import section
from nashprice.demand.feeds import ABSURD_RATIO
from nashprice.observation import AWAY, Observation, Round, round_number
from nashprice.pricing import reasons
from nashprice.pricing.model import Model, Section, Span
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation

_JITTER_STEPS = 3.0
"""A move of more than this many average steps is a new price, not jitter around the old one."""
_ECHO = 0.01
"""A move to within this share of our last price may be an answer to it."""


@dataclass(slots=True)
class Outlook:
    competitor_prices: dict[str, float]
    context: list[float]
    """One value for each of the model's context columns."""
    reasons: list[Reason]
    lowest: Sequence[float] = ()
    """Equally likely prices of the cheapest competitor, where that is not simply the lowest."""

    def prices_for(self, model: Model) -> list[float]:
        """One price for each of the model's competitors. The paper knows nothing of being away."""
        pairs = list(zip(model.competitors, model.spans[1:], strict=True))
        prices = [self.competitor_prices.get(name, span.mean) for name, span in pairs]
        if model.two_step is None:
            return prices
        return [
            span.high if price == AWAY else price
            for price, (_, span) in zip(prices, pairs, strict=True)
        ]

    def section(self, model: Model) -> Section | None:
        """Demand as a function of the own price, if the model has a curve."""
        if model.two_step:
            return model.two_step.facing(self.prices_for(model), self.context)
        if model.smooth:
            return section(model.smooth, self.prices_for(model), self.context, self.lowest)
        return None


def weekday_factor(model: Model, round: Round) -> float:
    return model.weekdays[round_number(round) % len(model.weekdays)] if model.weekdays else 1.0


def as_stated(settings: Settings, model: Model, situation: Situation) -> Outlook:
    """The request's values, and for the rest the last known prices and the usual context."""
    prices: dict[str, float] = {}
    assumed, notes = [], []
    for name in settings.competitors:
        if name in situation.competitor_prices:
            prices[name] = situation.competitor_prices[name]
        elif name in situation.last_known:
            prices[name] = situation.last_known[name]
            assumed.append((name, prices[name]))
        else:
            notes.append(reasons.competitor_price_unknown(name))
    if priced := [(name, price) for name, price in assumed if price != AWAY]:
        notes.append(reasons.competitor_price_assumed(priced))
    if away := [name for name, price in prices.items() if price == AWAY]:
        notes.append(reasons.competitor_unavailable(away))

    context = list(model.usual_context)
    for column, name in enumerate(model.context):
        if name in situation.context:
            context[column] = situation.context[name]
        else:
            notes.append(reasons.context_assumed(name, context[column]))
    if model.away_column:
        context[-1] = len(away) / len(settings.competitors)
    return Outlook(prices, context, notes)


def forecast(settings: Settings, model: Model, situation: Situation) -> Outlook:
    """Like `as_stated`, but wary: it chases neither a rival's tests nor its mistakes.

    A price that the request gives and that is news is never averaged with older ones.
    """
    outlook = as_stated(settings, model, situation)
    # Early prices are still travelling, so the window grows with the history.
    recent = situation.recent[-1 - situation.observations // 4 :]
    smoothed, futures = [], []
    wants_lowest = bool(model.hidden_step or (model.smooth and model.smooth.step))
    lows = [_lowest(each) for each in recent] if wants_lowest else []
    for name, span in zip(model.competitors, model.spans[1:], strict=True):
        stated = outlook.competitor_prices.get(name, AWAY)
        if stated == AWAY or span.high == 0:
            continue
        path = [each.competitor_prices[name] for each in recent if name in each.competitor_prices]
        is_news = not path or stated != path[-1]
        if path and not (span.holds(min(path)) and span.holds(max(path))):
            path = [price for price in path if not _is_absurd(price, span)]
        trusted = _trusted(stated, path, span)
        if trusted != stated:
            outlook.reasons.append(reasons.competitor_price_doubted(name, stated, trusted))
        if wants_lowest:
            is_sure = is_news or trusted != stated
            futures.append([trusted] if is_sure else _likely(name, path, recent, lows))
        if span.identified and not is_news and trusted == stated != (trusted := _level(path)):
            smoothed.append((name, trusted))
        outlook.competitor_prices[name] = trusted
    if smoothed:
        outlook.reasons.append(reasons.competitor_price_smoothed(smoothed))
    draws = max(map(len, futures), default=0)
    outlook.lowest = [min([each[-1 - k % len(each)] for each in futures]) for k in range(draws)]
    return outlook


def rivals_stood(situation: Situation) -> bool:
    """Whether each competitor has had today's price in every round of this week."""
    today = {**situation.last_known, **situation.competitor_prices}
    return all(
        today.get(name, price) == price
        for each in situation.this_week()
        for name, price in each.market.items()
    )


def _is_absurd(price: float, span: Span) -> bool:
    is_far = price > ABSURD_RATIO * span.high or ABSURD_RATIO * price < span.low
    return is_far and abs(price - span.mean) > span.high - span.low


def _trusted(price: float, believable: list[float], span: Span) -> float:
    """Ignore an absurd price until a fit bears it out, and follow any other only so far up."""
    if span.holds(price):
        return price
    if _is_absurd(price, span):
        price = believable[-1] if believable else span.mean
    reach = max(span.high - span.low, span.mean / 4)
    return min(price, span.high + reach) if span.identified else price


def _lowest(round: Observation) -> float:
    return min(round.price, *round.competitor_prices.values(), AWAY)


def _likely(
    name: str, path: list[float], recent: Sequence[Observation], lows: list[float]
) -> list[float]:
    """A competitor's next price, by whichever account has lately fitted it best.

    It returns to its recent prices; or it matches or undercuts whoever was cheapest; or it moves on
    from its last price. To take moves that only echoed ours for a trend would race to the bottom.
    One who has lately echoed us may match us again, unless we were far below it.
    """
    gaps, echoes = [], 0
    for low, (before, after) in zip(lows, pairwise(recent), strict=False):
        if (price := after.competitor_prices.get(name, AWAY)) in path:
            gaps.append(price - low)
            has_moved = price != before.competitor_prices.get(name)
            echoes += has_moved and abs(price - before.price) < _ECHO * price
    moves = [] if echoes > 1 else [after - before for before, after in pairwise(path)]
    accounts = [(path[-1], moves), (0.0, path), (lows[-1], gaps)]
    start, steps = min((each for each in accounts if each[1]), key=lambda each: _scatter(each[1]))
    likely = [max(start + step, 0.0) for step in steps]
    return [*likely, lows[-1]] if echoes and lows[-1] > (1 - _ECHO) * min(likely) else likely


def _scatter(values: list[float]) -> float:
    middle = median(values)
    return sum([abs(value - middle) for value in values]) / len(values)


def _level(path: list[float]) -> float:
    """The mean of the latest prices, back to the last real change."""
    steps = sorted([abs(after - before) for before, after in pairwise(path)])
    # The two longest steps may be one excursion, out and back.
    ordinary = steps[:-2] or [0.0]
    tolerance = _JITTER_STEPS * 1.3 * sum(ordinary) / len(ordinary)
    level = path[-1]
    for count, price in enumerate(path[-2::-1], start=2):
        if abs(price - level) > tolerance:
            break
        level += (price - level) / count
    return level
