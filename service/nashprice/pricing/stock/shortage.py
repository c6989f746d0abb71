"""A product with no last day that is about to run out, or that keeps running out.

A cut would only sell the same units for less, and sales that the stock caps teach nothing about a
lower price. So its price does not fall, and it is tested only upward.
"""

from collections.abc import Sequence

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.observation import Observation
from nashprice.pricing.model import Model
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation
from nashprice.pricing.stock import status

_COVER = WEEK
"""A stock that lasts fewer rounds than this is about to run out."""


def is_short(settings: Settings, model: Model, situation: Situation) -> bool:
    if settings.policy != "adaptive" or status.is_in_season(settings, situation):
        return False
    recent, units = situation.recent, status.on_hand(settings, situation)
    if units is None:
        is_running_out = len(recent) > 1 and recent[-1].sold_out and recent[-2].sold_out
        return is_running_out or keeps_selling_out(recent)
    sales = [each.demand for each in recent if each.demand > 0 or not each.sold_out]
    usual = model.smooth.unit if model.smooth else 0.0
    return units <= _COVER * (max(sum(sales), 0) / len(sales) if sales else usual)


def keeps_selling_out(recent: Sequence[Observation]) -> bool:
    """Whether the last round and most of the last week's had some stock, and sold all of it."""
    sold_all = [each.sold_out and each.demand > 0 for each in recent[-WEEK:]]
    return sum(sold_all) > WEEK / 2 and sold_all[-1]


def is_empty(settings: Settings, situation: Situation) -> bool:
    """Whether no buyer can take its price. One that sells out daily gets more stock each day."""
    if status.on_hand(settings, situation) != 0:
        return False
    return settings.sell_by is not None or not keeps_selling_out(situation.recent)
