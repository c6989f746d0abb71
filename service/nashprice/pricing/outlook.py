"""What to expect of the competitors and the context in the round to be priced."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from nashprice.demand.screening import ABSURD_RATIO
from nashprice.pricing import reasons
from nashprice.pricing.model import Model, Section, Span
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation

_JITTER_STEPS = 3.0
"""A move of more than this many average steps is a new price, not jitter around the old one."""


@dataclass(slots=True)
class Outlook:
    competitor_prices: dict[str, float]
    context: list[float]
    """One value for each of the model's context columns."""
    reasons: list[Reason]

    def prices_for(self, model: Model) -> list[float]:
        """One price for each of the model's competitors."""
        pairs = zip(model.competitors, model.spans[1:], strict=True)
        return [self.competitor_prices.get(name, span.mean) for name, span in pairs]

    def section(self, model: Model) -> Section | None:
        """Demand as a function of the own price, if the model has a curve."""
        curve = model.curve
        return None if curve is None else curve.facing(self.prices_for(model), self.context)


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
    if assumed:
        notes.append(reasons.competitor_price_assumed(assumed))

    context = list(model.usual_context)
    for column, name in enumerate(model.context):
        if name in situation.context:
            context[column] = situation.context[name]
        else:
            notes.append(reasons.context_assumed(name, context[column]))
    return Outlook(prices, context, notes)


def forecast(settings: Settings, model: Model, situation: Situation) -> Outlook:
    """Like `as_stated`, but wary: it chases neither a rival's tests nor its mistakes.

    A price that the request gives and that is news is never averaged with older ones.
    """
    outlook = as_stated(settings, model, situation)
    # Early prices are still travelling, so the window grows with the history.
    recent = situation.recent[-1 - situation.observations // 4 :]
    smoothed = []
    for name, span in zip(model.competitors, model.spans[1:], strict=True):
        stated = outlook.competitor_prices.get(name)
        if stated is None or not span.identified:
            continue
        path = [each.competitor_prices[name] for each in recent if name in each.competitor_prices]
        is_news = not path or stated != path[-1]
        trusted = _trusted(stated, path if is_news else path[:-1], span)
        if trusted != stated:
            outlook.reasons.append(reasons.competitor_price_doubted(name, stated, trusted))
        elif not is_news and (trusted := _level(path)) != stated:
            smoothed.append((name, trusted))
        outlook.competitor_prices[name] = trusted
    if smoothed:
        outlook.reasons.append(reasons.competitor_price_smoothed(smoothed))
    return outlook


def _trusted(price: float, earlier: list[float], span: Span) -> float:
    """Ignore an absurd price for one round, and follow any other only so far past the data."""
    if span.holds(price):
        return price
    before = earlier[-1] if earlier else span.mean
    if max(price, before) > ABSURD_RATIO * min(price, before):
        price = median(earlier[-3:] or [before])
    reach = max(span.high - span.low, span.mean / 4)
    return min(max(price, span.low - reach), span.high + reach)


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
