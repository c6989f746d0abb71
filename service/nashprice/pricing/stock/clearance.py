"""The price that sells a stock best by its last day, and what one unit of it is then worth.

The price is the best response to that worth, taken as the unit's cost. It runs from the salvage
value, where stock will be left over anyway, up to the price itself, where it will surely sell out.
A family has one price level, and each member brings its own stock.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Floats
from nashprice.pricing.guardrails.limits import Rules
from nashprice.pricing.stock import markdowns
from nashprice.pricing.stock.lot import Lot
from nashprice.pricing.stock.takings import FIRST_STAGE, Stages, takings

_PRICES = 13
_SHARES = np.linspace(0, 1, _PRICES)
_FARTHEST_RISE, _DEEPEST_CUT = 1.5, 0.3
"""The prices that are considered, as multiples of the last."""
_REVEALED = 0.7
"""The share of the doubt about the forecast that the first stage's sales remove."""
_WORTH_A_CHANGE = 0.002
"""The share of the takings that a change of price must promise."""
_NEAR = 0.03
"""A price this little below the lowest that is of any use may still stay."""

Scaled = tuple[Lot, float]
"""A lot, and its price as a multiple of the family's level."""


class Clearance(NamedTuple):
    """In terms of the family's level."""

    price: float
    true_cost: float
    """The cost to which that price is the best response."""


def best(
    lots: Sequence[Scaled], rules: Rules, base: float, last: float, *, is_resting: bool
) -> Clearance:
    if not rules.only_falls:
        return _either_way(lots, last, *rules.bounds)
    return _mark_down(lots, [last] if is_resting else markdowns.steps(rules, base, last))


def _either_way(lots: Sequence[Scaled], last: float, low: float, high: float) -> Clearance:
    """Among all the prices from `low` to `high`. The last one stays, unless a change pays."""
    high = min(high, max(_FARTHEST_RISE * last, low))
    low = min(max(low, _DEEPEST_CUT * last), high)
    # No lower price than the best for unlimited stock can be of any use.
    lot, scale = lots[0]
    low = lot.section.best_price(lot.objective.true_cost, low * scale, high * scale) / scale
    if not 0 < low < high * (1 - 1e-9):
        return _at(lots, high)
    coarse = _spread(low, high)
    logs = [np.log(_demand(*each, coarse) + 1e-300) for each in lots]
    ends = [_near_clearing(lot, coarse, its) for (lot, _), its in zip(lots, logs, strict=True)]
    levels = _spread(min(min(ends)), max(map(max, ends)))
    stages = [
        _stages(lot, levels * scale, np.exp(np.interp(levels, coarse, its)))
        for (lot, scale), its in zip(lots, logs, strict=True)
    ]
    expected = takings(stages, only_falls=False)
    place, most = _peak(expected)
    is_near = levels[0] * (1 - _NEAR) <= last <= levels[-1]
    if is_near and most - np.interp(last, levels, expected) <= _WORTH_A_CHANGE * abs(most):
        return _at(lots, last)
    return _at(lots, float(np.interp(place, np.arange(_PRICES), levels)))


def _spread(low: float, high: float) -> Floats:
    levels = low * (high / low) ** _SHARES
    levels[-1] = high
    return levels


def _near_clearing(lot: Lot, levels: Floats, log_demand: Floats) -> list[float]:
    """The levels between which it is in doubt whether the stock sells out. The best lies there.

    The surer the forecast, the sharper the peak of the takings, and the closer the look it needs.
    """
    width = 0.1 + 2.5 * math.sqrt(lot.variance(lot.rounds) + lot.noise)
    clearing = math.log(lot.traffic(lot.rounds) / lot.units + 1e-300)
    return np.interp([clearing - width, clearing + width], -log_demand, levels).tolist()


def _mark_down(lots: Sequence[Scaled], steps: Sequence[float]) -> Clearance:
    """Among some prices in rising order, where no later price may be higher."""
    if len(steps) == 1:
        return _at(lots, steps[0])
    levels = np.array(steps)
    stages = [_stages(lot, levels * scale, _demand(lot, scale, levels)) for lot, scale in lots]
    expected = takings(stages, only_falls=True)
    place = int(expected.argmax())
    is_worth_it = expected[place] - expected[-1] > _WORTH_A_CHANGE * abs(expected[place])
    return _at(lots, steps[place if is_worth_it else -1])


def _demand(lot: Lot, scale: float, levels: Floats) -> Floats:
    return np.array([lot.section.demand(level * scale) for level in levels.tolist()])


def _stages(lot: Lot, prices: Floats, demand: Floats) -> Stages:
    objective, early = lot.objective, math.ceil(FIRST_STAGE * lot.rounds)
    first, whole = lot.traffic(early), lot.traffic(lot.rounds)
    forecast, noise = lot.variance(lot.rounds), lot.noise
    revealed = (_REVEALED * forecast + FIRST_STAGE * min(noise, 0.5)) * (early < lot.rounds)
    worth = objective.valued * prices - objective.unit_cost - objective.forgone
    second = demand * max(whole - first, 0)
    hidden = math.expm1(forecast) + noise - revealed
    return Stages(lot.units, worth, demand * first, second, revealed, hidden)


def _peak(values: Floats) -> tuple[float, float]:
    """The position and the height of the parabola through the largest value and its neighbours."""
    place = int(values.argmax())
    if not 0 < place < len(values) - 1:
        return place, float(values[place])
    before, top, after = values[place - 1 : place + 2].tolist()
    shift = (after - before) / (2 * (2 * top - before - after) or 1)
    return place + shift, top + shift * (after - before) / 4


def _at(lots: Sequence[Scaled], level: float) -> Clearance:
    lot, scale = lots[0]
    return Clearance(level, lot.section.marginal_revenue(level * scale) / scale)
