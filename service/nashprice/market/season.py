"""A simulated shop that has bought its stock for a season, and can buy no more."""

from dataclasses import dataclass, replace

import numpy as np

from nashprice.market.families import Array
from nashprice.market.shelves import ShelfDemand
from nashprice.market.shop import Shop
from nashprice.market.shop_kinds import ShopKind

_LOWEST = 0.5
"""The deepest markdown allowed, as a multiple of the base price."""


@dataclass(frozen=True)
class SeasonKind:
    shop: ShopKind
    days: int = 84
    growth: tuple[float, float] = -0.4, 0.25
    """The mean change in a shelf's log traffic from the first day to the last, and its spread."""
    rush: float = 0.0
    """A further rise in log traffic, most of which comes in the last three weeks."""
    bought: tuple[float, float] = 1.2, 0.5
    """The median stock over what would sell at base prices, and the spread of its log."""
    salvage: float = 0.3
    """What a leftover fetches, as a share of its cost."""
    highest: float = 1.0
    """The highest price, as a multiple of the base price. At 1, prices may only fall."""


_SHOP = ShopKind(72, 6, (2.0, 0.9), shape="exponential", past_days=28, past_changes=0)
SEASON_KINDS = {
    "clearance": SeasonKind(_SHOP),
    "either-way": SeasonKind(replace(_SHOP, shape="logit"), bought=(1.0, 0.5), highest=1.25),
    "few-units": SeasonKind(replace(_SHOP, products=180, sales=(0.25, 0.9), shape="constant")),
    "substitutes": SeasonKind(replace(_SHOP, switching=0.5, price_spreads=(0.7, 0.25))),
    "sizes": SeasonKind(
        replace(_SHOP, products=144, sales=(0.7, 0.9), switching=0.25, variants=4),
        bought=(1.2, 0.6),
    ),
    "holiday": SeasonKind(_SHOP, growth=(0.5, 0.2), rush=0.6, bought=(0.9, 0.5), highest=1.25),
}


class Season(Shop):
    """`stock` is what each product has on the first day that is played."""

    def __init__(self, season: SeasonKind, seed: int) -> None:
        super().__init__(season.shop, seed, season.days)
        self.season, kind = season, season.shop
        random, days = np.random.default_rng([seed, 9]), np.arange(len(self.dates))[:, None]
        growth = random.normal(*season.growth, kind.groups)[self.group] * days / len(days)
        self._traffic = self._traffic * np.exp(
            growth + season.rush * np.exp((days - days[-1]) / 14)
        )
        # Most of a buyer's error is about the style, and less of it about the size.
        of_style, of_size = random.normal(0, season.bought[1], (2, kind.products))
        error = of_style[self.first_variant] + (kind.variants > 1) * of_size / 2
        usual = self._traffic[kind.past_days :].sum(axis=0)
        self.stock: Array = np.ceil(season.bought[0] * usual * np.exp(error))
        self.salvage_value: Array = (season.salvage * self.unit_cost).round(2)
        self.price_min = (_LOWEST * self.base_price).round(2)
        self.price_max = (season.highest * self.base_price).round(2)

    def sell_from(self, day: int, prices: Array, stock: Array) -> Array:
        """Each day's luck is its own, so that every policy meets the same crowds."""
        demand = ShelfDemand(self._curves, self._nests, self._traffic[day], self.rival[day])
        random, steadiness = np.random.default_rng([self.seed, 10, day]), self.kind.steadiness
        mood = random.gamma(steadiness, 1 / steadiness, len(prices))
        return np.minimum(random.poisson(mood * demand.sales(prices, stock > 0)), stock)

    def demand_to_come(self, day: int, prices: Array, stock: Array) -> Array:
        """The mean demand from a day to the last, at today's competitor's prices and range."""
        traffic = self._traffic[day:].sum(axis=0)
        demand = ShelfDemand(self._curves, self._nests, traffic, self.rival[day])
        return demand.sales(prices, stock > 0)
