"""Play the rest of a season forward, to show how a stock should go down."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.belief import CREDIBLE
from nashprice.pricing.guardrails.limits import Rules
from nashprice.pricing.stock import clearance
from nashprice.pricing.stock.clearance import Scaled
from nashprice.pricing.stock.lot import Lot

_MOST_REVIEWS = 26
_LEARNT_BY = 0.5
"""The share of the season after which its luck is taken to be known."""


class Point(NamedTuple):
    """The stock before a round, with its 90% interval, and the price expected from then on."""

    round: int
    low: float
    expected: float
    high: float
    price: float


def at_price(lot: Lot, price: float) -> list[Point]:
    points = []
    for passed in _reviews(lot):
        mean = lot.section.demand(price) * lot.traffic(passed)
        sd = math.sqrt(lot.variance(passed) + lot.trend.dispersion / (mean + 1))
        left = (max(lot.units - mean * math.exp(z * sd), 0.0) for z in (CREDIBLE, 0, -CREDIBLE))
        points.append(Point(lot.first + passed, *left, price))  # type: ignore[call-arg]
    return points


def under_plan(lots: Sequence[Scaled], rules: Rules, base: float, price: float) -> list[Point]:
    """Of the first lot, whose price starts at `price` and is then reviewed about weekly.

    The band is that of a busy season and of a quiet one, each with the prices that it would get.
    `rules` and the scales are those of the first lot's price.
    """
    lot = lots[0][0]
    sd = math.sqrt(lot.variance(lot.rounds) + min(lot.noise, 0.5))
    busy, usual, quiet = (_play(lots, rules, base, price, z * sd) for z in (CREDIBLE, 0, -CREDIBLE))
    return [
        Point(lot.first + passed, min(a, b, c), b, max(a, b, c), charged)
        for passed, (a, _), (b, charged), (c, _) in zip(
            _reviews(lot), busy, usual, quiet, strict=True
        )
    ]


def _reviews(lot: Lot) -> list[int]:
    """After how many rounds each comes. The last is the end of the season."""
    gap = max(WEEK if lot.rounds > 2 * WEEK else 1, math.ceil(lot.rounds / _MOST_REVIEWS))
    return [*range(0, lot.rounds, gap), lot.rounds]


def _play(
    lots: Sequence[Scaled], rules: Rules, base: float, price: float, luck: float
) -> list[tuple[float, float]]:
    """The first lot's stock and price at each review. `luck` is in logs of demand."""
    reviews, stocks, path = _reviews(lots[0][0]), [lot.units for lot, _ in lots], []
    for start, end in zip(reviews, [*reviews[1:], reviews[-1]], strict=True):
        learnt = math.exp(luck * min(start / (_LEARNT_BY * reviews[-1]), 1))
        left = [
            (replace(lot, units=units, first=lot.first + start, rounds=rounds, luck=learnt), scale)
            for (lot, scale), units in zip(lots, stocks, strict=True)
            if units >= min(lot.units, 1) / 2 and (rounds := lot.rounds - start) > 0
        ]
        if start and left:
            price = rules.nearest(clearance.best(left, rules, base, price, is_resting=False).price)
        path.append((stocks[0], price))
        for place, (lot, scale) in enumerate(lots):
            traffic = lot.traffic(min(end, lot.rounds)) - lot.traffic(min(start, lot.rounds))
            sold = lot.section.demand(price * scale) * traffic * math.exp(luck)
            stocks[place] = max(stocks[place] - sold, 0.0)
    return path
