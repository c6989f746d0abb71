"""What the latest rounds say about the feed: which prices to trust, and whether sales go on."""

from collections.abc import Iterator, Sequence
from math import nan

import numpy as np

from nashprice.demand import feeds
from nashprice.demand.adaptive.equation import cheapest
from nashprice.observation import AWAY, Observation
from nashprice.pricing import reasons
from nashprice.pricing.history import History
from nashprice.pricing.model import Model
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings


def trusted(settings: Settings, recent: Sequence[Observation]) -> Sequence[Observation]:
    """The rounds whose own price is believable."""
    prices = [each.price for each in recent]
    if not prices or _is_calm(
        [*prices, min(max(prices[-1], settings.price_min), settings.price_max)]
    ):
        return recent
    wrong = feeds.wrong_own_prices(np.array(prices), settings.price_min, settings.price_max)
    return [each for each, is_wrong in zip(recent, wrong, strict=True) if not is_wrong]


def last_price(settings: Settings, recent: Sequence[Observation]) -> float | None:
    believable = trusted(settings, recent)
    return believable[-1].price if believable else None


def doubts(settings: Settings, recent: Sequence[Observation], new: Observation) -> Iterator[Reason]:
    """About a round that is being reported, beside the latest others."""
    if (
        len(recent) > 1
        and _is_like(settings, recent[0], new)
        and _is_like(settings, recent[-2], new)
    ):
        return  # The usual case, which a large batch must pass quickly.
    rounds = [*(each for each in recent if each.round != new.round), new]
    believable = trusted(settings, rounds)
    if not believable or believable[-1] is not new:
        yield reasons.doubted_price(None, new.price, new.round)
    for name, price in new.competitor_prices.items():
        path = [each.competitor_prices.get(name, price) for each in rounds]
        if not _is_calm(path):
            known = np.array([each.competitor_prices.get(name, nan) for each in rounds])
            if feeds.wrong_prices(known)[-1]:
                yield reasons.doubted_price(name, price, new.round)


def sales_stopped(settings: Settings, model: Model, recent: Sequence[Observation]) -> bool:
    if len(recent) < 3 or any(each.demand for each in recent[-3:]):
        return False
    if model.stopped:
        return True
    history = History.of(settings, recent)
    market = np.nan_to_num(history.prices, nan=AWAY, posinf=AWAY)
    return bool(feeds.dead_rounds(history.demand, market[:, 0], cheapest(market) > 0)[-1])


def _is_like(settings: Settings, old: Observation, new: Observation) -> bool:
    others = old.competitor_prices
    pairs = [(others.get(name, 0.0), price) for name, price in new.competitor_prices.items()]
    own = [
        (old.price, new.price),
        (min(max(new.price, settings.price_min), settings.price_max), new.price),
    ]
    return all(map(_is_calm, pairs + own))


def _is_calm(prices: Sequence[float]) -> bool:
    return max(prices) <= feeds.ABSURD_RATIO * min(prices)
