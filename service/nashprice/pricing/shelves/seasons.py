"""A shelf's prices when some of its products have a stock to sell by a date.

A buyer who switches to a sibling brings it nothing if it would sell out anyway, and its price less
the salvage value if the unit would be left over. So each sibling enters the shelf's markup equation
with a unit's value as its cost. That value follows from its price, which follows from the shelf's,
so the two are found in turns. Here a price is taken to hold for the rest of the season.
"""

from collections.abc import Sequence

import numpy as np

from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import SENSITIVITY, SHAPE, log_link
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.sample import Floats
from nashprice.demand.trend import Trend
from nashprice.observation import round_number
from nashprice.pricing.shelves.prices import Optimum, Terms, best_prices
from nashprice.pricing.shelves.units import Product, Unit
from nashprice.pricing.stock.takings import expected_sales

_TURNS, _PRICES = 5, 31
_LEVEL_DOUBT = 0.04
"""About the variance of the log of a product's fitted level."""
_FARTHEST = 0.3, 1.6
"""The prices that are considered, as multiples of the base."""


def best_with_stock(
    units: Sequence[Unit], panel: Panel, fit: PanelFit, terms: Terms, trends: Sequence[Trend]
) -> Optimum:
    """Without any such product, these are simply the `best_prices`."""
    now = 1 + max((e.sample.rounds[-1] for u in units for e in u if len(e.sample)), default=0)
    lots = [
        (row, *_lot(each, trends[row], now))
        for row, unit in enumerate(units)
        for each in unit
        if _rounds_left(each, now, dated=panel.dated) > 0 and each.member.stock
    ]
    if not lots:
        return best_prices(panel, fit, terms)
    row, stock, traffic, variance, salvage, share = np.array(lots).T[..., None]
    rows, starts, of = np.unique(
        row.astype(np.intp).ravel(), return_index=True, return_inverse=True
    )

    def by_row(values: Floats) -> Floats:
        return np.add.reduceat(values, starts)

    base = panel.base_price[rows, None]
    low, high = np.array([_bounds(units[each]) for each in rows.tolist()]).T[..., None]
    levels = low + (high - low) * np.linspace(0, 1, _PRICES)
    index = fit.effects[rows, SENSITIVITY, None] * (1 - levels)
    log_appeal = np.clip(log_link(index, float(fit.effects[0, SHAPE]))[0], -30, 30)
    margins = terms.valued[rows, None] * levels * base - by_row(share * salvage) / by_row(share)

    cost, lowest, highest, available = (
        each.copy() for each in (terms.cost, terms.lowest, terms.highest, terms.available)
    )
    terms = terms._replace(cost=cost, lowest=lowest, highest=highest, available=available)
    lowest[rows] = highest[rows] = (np.clip(1, low, high) * base).ravel()
    for _ in range(_TURNS):
        best = best_prices(panel, fit, terms)
        usual = (fit.usual * best.siblings_factor)[rows, None]
        demand = (usual * np.exp(best.own_part[rows, None] * log_appeal))[of] * share * traffic
        sold, more = (by_row(expected_sales(demand * x, stock, variance)) for x in (1, 1.01))
        chosen = np.arange(len(rows)), ((margins - best.forgone[rows, None]) * sold).argmax(axis=1)
        sold, price = np.maximum(sold[chosen], 1e-12), (levels * base)[chosen]
        # Of each further buyer, this share makes a further sale. The rest only empties it sooner.
        passed_on = np.clip((more[chosen] / sold - 1) / 0.01, 0, 1)
        lowest[rows] = highest[rows] = price
        cost[rows] = terms.valued[rows] * price - margins[chosen] * passed_on
        available[rows] = np.minimum(sold / by_row(demand)[chosen], 1) * by_row(share).ravel()
    return best_prices(panel, fit, terms)


def _rounds_left(product: Product, now: float, *, dated: bool) -> float:
    last = product.member.settings.sell_by
    is_usable = last is not None and isinstance(last, int) != dated and len(product.sample)
    return round_number(last) - now + 1 if last is not None and is_usable else 0


def _lot(product: Product, trend: Trend, now: float) -> tuple[float, ...]:
    settings, stock = product.member.settings, product.member.stock
    assert stock
    assert settings.sell_by is not None
    last = round_number(settings.sell_by)
    traffic = (last - now + 1) * trend.factor((now + last) / 2)
    variance = _LEVEL_DOUBT + trend.variance(now, last) + trend.dispersion / stock
    return stock, traffic, variance, settings.salvage_value, product.share


def _bounds(unit: Unit) -> tuple[float, float]:
    """As multiples of the base price. The cost is no floor, since the stock is paid for."""
    low, high = _FARTHEST
    for each in unit:
        settings, last = each.member.settings, each.last_price / each.base_price
        if settings.paused:
            return last, last
        low = max(low, settings.lowest_price / each.base_price)
        high = min(high, settings.price_max / each.base_price)
        high = min(high, last) if settings.markdown_only else high
    return max(min(low, high), 1e-6), max(high, 1e-6)
