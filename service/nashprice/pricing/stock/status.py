"""What a product's stock and its `sell_by` mean for one round."""

from collections.abc import Iterator
from datetime import date

from nashprice.observation import round_number
from nashprice.pricing import reasons
from nashprice.pricing.results import Reason
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation

STALE_ROUNDS = 14
"""A count that is older than this is stale."""
_FORGOTTEN = 60
"""After so many rounds the seller has plainly stopped counting, which needs no more mention."""


def rounds_left(settings: Settings, situation: Situation) -> int | None:
    """With this round and the last. None without a `sell_by` of the same kind as the round."""
    last, round = settings.sell_by, situation.round
    if last is None or isinstance(last, date) != isinstance(round, date):
        return None
    return max(round_number(last) - round_number(round) + 1, 0)


def is_stale(situation: Situation) -> bool:
    stock, now = situation.stock, round_number(situation.round)
    return stock is not None and (stock.units < 0 or now - stock.counted > STALE_ROUNDS)


def on_hand(settings: Settings, situation: Situation) -> float | None:
    """The units to price with. A stale count will do only where there is no more stock to come."""
    stock = situation.stock
    if stock is None or stock.units < 0 or settings.policy != "adaptive":
        return None
    return None if settings.sell_by is None and is_stale(situation) else stock.units


def is_in_season(settings: Settings, situation: Situation) -> bool:
    """Whether it has a known stock to sell by a day that has not passed, even a stock of 0."""
    return bool(rounds_left(settings, situation)) and on_hand(settings, situation) is not None


def is_over(settings: Settings, situation: Situation) -> bool:
    return rounds_left(settings, situation) == 0


def cautions(settings: Settings, situation: Situation) -> Iterator[Reason]:
    stock = situation.stock
    if is_over(settings, situation):
        return
    if stock and is_stale(situation):
        age, units = round_number(situation.round) - stock.counted, on_hand(settings, situation)
        if age <= _FORGOTTEN or settings.sell_by is not None:
            yield reasons.stock_stale(age, units, is_oversold=stock.units < 0)
    if settings.sell_by is not None and not is_in_season(settings, situation):
        yield reasons.stock_unknown(is_other_kind=rounds_left(settings, situation) is None)
