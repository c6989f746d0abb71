"""What a change of price is expected to do to a round's takings."""

from typing import NamedTuple

from nashprice.pricing import choosing
from nashprice.pricing.model import UNFITTED, Model
from nashprice.pricing.objective import Objective
from nashprice.pricing.outlook import weekday_factor
from nashprice.pricing.settings import Settings
from nashprice.pricing.situation import Situation
from nashprice.pricing.stock.lot import Lot


class Takings(NamedTuple):
    units: float
    revenue: float
    profit: float
    leftover: float | None = None
    """After its `sell_by`, were the price to stay."""


def takings(
    settings: Settings, model: Model | None, situation: Situation, old: float, new: float
) -> tuple[Takings, Takings] | None:
    """At each price, in a form that adds up over a shop. None if there is no demand curve.

    Buyers who switch to or from a sibling are no gain or loss to the shop, so the takings at the
    new price are net of them. They are taken to spend there what this product cost before.
    """
    model = model or UNFITTED
    if (section := choosing.expect(settings, model, situation).section(model)) is None:
        return None
    factor = weekday_factor(model, situation.round)
    before, after = section.demand(old) * factor, section.demand(new) * factor
    switched = (after - before) * (min(max(model.shelf.switching.mean, 0), 1) if model.shelf else 0)
    forgone = (after - before) * Objective.of(settings, model).forgone
    lot = Lot.of(settings, model, section, situation)
    left_before, left_after = (lot.leftover(each) if lot else None for each in (old, new))
    return (
        Takings(before, before * old, before * settings.unit_profit(old), left_before),
        Takings(
            after - switched,
            after * new - switched * old,
            after * settings.unit_profit(new) - forgone,
            left_after,
        ),
    )
