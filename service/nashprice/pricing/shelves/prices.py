"""Each shelf's most profitable prices, chosen together.

With `z` the index of the panel's equation, the first-order condition for one product is

    price - cost - nesting * shelf_margin = base_price * (1 + s z) / sensitivity

The left is its margin over its true cost, which includes what the shelf would have earned from
that buyer anyway. The right is the markup of a product priced alone. Iterating this equation is
the fixed point of Morrow and Skerlos (2011).
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import (
    LEAST_IN_STOCK,
    MOST_SWITCHING,
    SENSITIVITY,
    SHAPE,
    SWITCHED,
    log_link,
)
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.sample import Floats

_MOST_ITERATIONS, _TOLERANCE = 200, 1e-7


class Terms(NamedTuple):
    """What the seller's settings say of each row, for one unit."""

    cost: Floats
    valued: Floats
    """The share of the price that counts toward the objective."""
    lowest: Floats
    highest: Floats
    available: Floats
    """The share of its buyers who find it in stock."""


class Optimum(NamedTuple):
    price: Floats
    demand: Floats
    nesting: Floats
    """The nesting parameter of the row's shelf."""
    share: Floats
    """Of its shelf's demand."""
    forgone: Floats
    """What its siblings lose for each further unit that a lower price sells."""
    siblings_factor: Floats
    """What their planned prices multiply its demand by."""

    @property
    def own_part(self) -> Floats:
        """The part of a row's sensitivity that is left while its siblings' prices stand still."""
        return 1 - self.nesting * self.share


def best_prices(panel: Panel, fit: PanelFit, terms: Terms) -> Optimum:
    base, size, shelf = panel.base_price, panel.unit_size, panel.shelf
    sensitivity, s = fit.effects[:, SENSITIVITY], float(fit.effects[0, SHAPE])
    weight = fit.usual * size
    switched, typical = panel.shelf_mean(fit.effects[:, [SWITCHED, SENSITIVITY]], weight[:, None]).T
    nesting = np.clip(switched / typical, 0, MOST_SWITCHING)[shelf]

    def with_siblings(values: Floats) -> Floats:
        """For each row, the sum over itself and those on its shelf that are in stock."""
        in_stock = values * terms.available
        return panel.shelf_sum(in_stock)[shelf] + (values - in_stock)

    price = np.clip(base, terms.lowest, terms.highest)
    for _ in range(_MOST_ITERATIONS):
        appeal = np.exp(np.clip(log_link(sensitivity * (1 - price / base), s)[0], -30, 30))
        margin = terms.valued * price - terms.cost
        total = with_siblings(weight * appeal) + 1e-30
        shelf_margin = size * with_siblings(weight * appeal * margin / size) / total
        cost = (terms.cost + nesting * shelf_margin) / terms.valued
        best = (cost + base * (1 / sensitivity + s)) / (1 + s)
        before, price = price, np.clip(best, terms.lowest, terms.highest)
        if np.abs(price / before - 1).max() < _TOLERANCE:
            break

    share = weight * appeal / total
    usual = np.minimum(panel.shelf_sum(weight)[shelf], with_siblings(weight) / LEAST_IN_STOCK)
    crowding = (total / usual) ** -nesting
    return Optimum(
        price,
        fit.usual * appeal * crowding,
        nesting,
        share,
        nesting * (shelf_margin - share * margin) / (1 - nesting * share),
        crowding * appeal ** (nesting * share),
    )
