"""Find the deep sales in a history that nobody declared, so that the seller can be asked.

Nothing here changes a price or a fit. Only the seller's answer does.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from nashprice.demand.feeds import wrong_own_prices
from nashprice.pricing.history import History
from nashprice.pricing.promotions import Period
from nashprice.pricing.settings import Settings

_DEEP, _ABRUPT = 0.15, 0.1
"""A sale's price is at least this share below the usual one, and the one just before it."""
_USUAL_ROUNDS = 28
"""The usual price is the median of so many everyday rounds before the sale."""
_LONGEST = 42
"""A cut that lasts more rounds than this is a new everyday price."""


class DeepSale(NamedTuple):
    period: Period
    discount: float
    """The share by which its median price lay below the usual one."""
    revenue: float
    is_over: bool
    """False if the history ends in it."""


def undeclared_sales(settings: Settings, history: History) -> Iterator[DeepSale]:
    """In order. Neither a cut that the service quoted nor a slip of the feed is a sale."""
    kept = np.flatnonzero(~history.promoted)
    kept = kept[~wrong_own_prices(history.prices[kept, 0], settings.price_min, settings.price_max)]
    prices, rounds, demand = history.prices[kept, 0], history.rounds[kept], history.demand[kept]
    is_cut = (prices[1:] < (1 - _ABRUPT) * prices[:-1]) & ~history.followed[kept[1:]]
    is_everyday = np.ones(len(kept), dtype=bool)
    for start in 1 + np.flatnonzero(is_cut):
        if not is_everyday[start]:  # A further markdown in the same sale.
            continue
        usual = np.median(prices[:start][is_everyday[:start]][-_USUAL_ROUNDS:])
        is_deep = prices[start:] <= (1 - _DEEP + 1e-9) * usual
        stop = start + np.argmin(np.append(is_deep, False))
        if stop == start or rounds[stop - 1] - rounds[start] >= _LONGEST:
            continue
        is_everyday[start:stop] = False
        if (revenue := float(prices[start:stop] @ demand[start:stop])) > 0:
            period = Period(int(rounds[start]), int(rounds[stop - 1]))
            discount = float(1 - np.median(prices[start:stop]) / usual)
            yield DeepSale(period, discount, revenue, is_over=bool(stop < len(kept)))
