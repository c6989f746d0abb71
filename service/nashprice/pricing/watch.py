"""What the latest rounds say about the feed: which prices to trust, and whether sales go on."""

from collections.abc import Iterator, Sequence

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
    believable, screened = trusted(settings, rounds), settings.policy == "adaptive"
    if not believable or believable[-1] is not new:
        yield reasons.doubted_price(None, new.price, new.round, screened=screened)
    for name, price in new.competitor_prices.items():
        path = [each.competitor_prices[name] for each in rounds if name in each.competitor_prices]
        if not _is_calm(path) and _ends_wrong(settings, path):
            yield reasons.doubted_price(name, price, new.round, screened=screened)


def carries_on(old: Observation, new: Observation) -> bool:
    """Whether a round has each price of an earlier one at much the same level, right or wrong."""
    pairs = [
        (price, new.competitor_prices.get(name)) for name, price in old.competitor_prices.items()
    ]
    return all(
        now is not None and _is_calm([then, now]) for then, now in [(old.price, new.price), *pairs]
    )


def sales_stopped(settings: Settings, model: Model, recent: Sequence[Observation]) -> bool:
    if len(recent) < 3 or any(each.demand or each.sold_out for each in recent[-3:]):
        return False
    if model.stopped:
        return True
    history = History.of(settings, recent)
    market = np.nan_to_num(history.prices, nan=AWAY, posinf=AWAY)
    return bool(feeds.dead_rounds(history.demand, market[:, 0], cheapest(market) > 0)[-1])


def _ends_wrong(settings: Settings, path: Sequence[float]) -> bool:
    """Whether the last of a competitor's recent prices is a mistake.

    A slip of the unit soon outnumbers the right prices among so few. So where the two levels can be
    told apart by our own bounds, those decide.
    """

    def is_plausible(price: float) -> bool:
        return _is_calm([price, min(max(price, settings.price_min), settings.price_max)])

    last = path[-1]
    apart = [each for each in path if max(each, last) > feeds.SLIP_RATIO * min(each, last)]
    if apart and all(is_plausible(each) != is_plausible(last) for each in apart):
        return not is_plausible(last)
    return bool(feeds.wrong_prices(np.array(path))[-1])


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
