"""Demand that depends on where an offer ranks, among sellers who are all alike.

A seller's profit breaks at one competitor's price, the edge, and may peak on either side of it. A
pull here is two numbers for each seller, stacked along a new first axis.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np

from nashprice.market import equilibrium
from nashprice.market.families import Array

Profit = Callable[[Array, float], Array]
"""One seller's profit at each of its prices, when all the others post one price."""


class Marketplace(ABC):
    def __init__(self, sellers: int) -> None:
        self.sellers = sellers
        self._self = np.eye(sellers, dtype=bool)

    @abstractmethod
    def edge(self, prices: Array) -> Array:
        """The competitor's price at which each seller's demand jumps or bends."""

    @abstractmethod
    def pull(self, prices: Array) -> Array: ...

    @abstractmethod
    def demand(self, own: Array, pull: Array) -> Array: ...

    @abstractmethod
    def competitive_price(self, profit: Profit, cost: float, low: float, high: float) -> float:
        """The mean price in the equilibrium in which all sellers act alike."""

    def _others(self, prices: Array, blank: float) -> Array:
        """For each seller, a row of all prices with its own blanked out."""
        return np.where(self._self, blank, prices[..., None, :])


class CheapestWins(Marketplace):
    """Shoppers go to the cheapest offer, and loyal customers spread evenly over all of them.

    Each buys if the price is below a budget, which is exponential with the given mean.
    """

    def __init__(
        self, sellers: int, shoppers: float, budget: float, loyal: float, loyal_budget: float
    ) -> None:
        super().__init__(sellers)
        self._shoppers, self._budget = shoppers, budget
        self._loyal, self._loyal_budget = loyal / sellers, loyal_budget

    def edge(self, prices: Array) -> Array:
        cheapest: Array = self._others(prices, np.inf).min(axis=-1)
        return cheapest

    def pull(self, prices: Array) -> Array:
        cheapest = self.edge(prices)
        ties = (self._others(prices, np.inf) == cheapest[..., None]).sum(axis=-1)
        return np.stack([cheapest, ties])

    def demand(self, own: Array, pull: Array) -> Array:
        cheapest, ties = pull
        won = (own < cheapest) + (own == cheapest) / (ties + 1)
        shoppers: Array = self._shoppers * won * np.exp(-own / self._budget)
        return shoppers + self._loyal * np.exp(-own / self._loyal_budget)

    def competitive_price(self, profit: Profit, cost: float, low: float, high: float) -> float:
        return equilibrium.mixed_mean(
            lambda own: profit(own, np.inf),
            lambda own: profit(own, -np.inf),
            self.sellers,
            low,
            high,
        )


class WeightedChoice(Marketplace):
    """Every customer buys, from seller `i` in proportion to `highest price + spread - price_i`."""

    def __init__(self, sellers: int, size: float, spread: float) -> None:
        super().__init__(sellers)
        self._size, self._spread = size, spread

    def edge(self, prices: Array) -> Array:
        dearest: Array = self._others(prices, -np.inf).max(axis=-1)
        return dearest

    def pull(self, prices: Array) -> Array:
        return np.stack([self.edge(prices), self._others(prices, 0.0).sum(axis=-1)])

    def demand(self, own: Array, pull: Array) -> Array:
        dearest, total = pull
        highest = np.maximum(own, dearest)
        gaps = np.maximum(self.sellers * highest - total - own, 0.0)
        share: Array = (highest - own + self._spread) / (gaps + self.sellers * self._spread)
        return self._size * share

    def competitive_price(self, profit: Profit, cost: float, low: float, high: float) -> float:
        # At this margin a cut no longer pays, and a rise earns exactly the same.
        margin = self._spread * self.sellers / (self.sellers - 1)
        return min(max(cost + margin, low), high)
