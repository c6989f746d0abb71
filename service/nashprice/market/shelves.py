"""Buyers who follow a curve for each product, and who may switch to another on the same shelf.

Buyers are divided among nests: a shelf, or the things of about one price on a shelf. Let `alone` be
what a product would sell if nobody switched, and `usual` what it sells at base prices. In a nest,

    sales = alone * (sum of alone / sum of usual) ** -switching

so a rise in one price sends buyers to the others. With exponential curves this is a nested logit
in a large market, and it is cross-nested where a product belongs to several nests.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from nashprice.market.families import Array
from nashprice.market.oracle import Labels
from nashprice.market.shop_kinds import Shape

_THRESHOLD = 1.05
_BAND_WIDTH = 0.5
"""The distance between neighbouring price bands, in log price."""


@dataclass(frozen=True)
class Curves:
    """Each product's sales if nobody switched, relative to those at base prices."""

    shape: Shape
    base_price: Array
    sensitivity: Array
    """Minus the elasticity at base prices."""
    rivalry: Array
    """The effect of the competitor's price, as a share of that of the product's own."""

    def at(self, prices: Array, rival: Array) -> Array:
        own, other = prices / self.base_price, rival / self.base_price
        if self.shape == "constant":
            return (other**self.rivalry / own) ** self.sensitivity
        appeal = self.sensitivity * (self.rivalry * (other - 1) - (own - 1))
        if self.shape == "logit":
            return expit(appeal / 0.7 + np.log(0.3 / 0.7)) / 0.3  # type: ignore[no-any-return]
        if self.shape == "linear":
            return np.maximum(1 + appeal, 0.02)
        put_off = (self.shape == "threshold") & (own > _THRESHOLD)
        return np.exp(appeal) * (1 - put_off / 6)


@dataclass(frozen=True)
class Nests:
    shares: Array
    """How each product's buyers (a row) are divided among the nests (the columns)."""
    switching: Array
    """The exponent of each nest, which is its shelf's."""

    @classmethod
    def of(cls, shelf: Labels, switching: Array, base_price: Array, by_price: float) -> "Nests":
        """The share `by_price` of a product's buyers goes to the two nearest price bands."""
        level = np.log(base_price) / _BAND_WIDTH
        bands = np.arange(np.floor(level.min()), level.max() + 1)
        nearness = np.maximum(1 - np.abs(level[:, None] - bands), 0)
        within = np.column_stack([np.full(len(shelf), 1 - by_price), by_price * nearness])
        on_shelf = shelf[:, None] == np.arange(len(switching))
        shares = (on_shelf[:, :, None] * within[:, None, :]).reshape(len(shelf), -1)
        exponents = np.repeat(switching, within.shape[1])
        matters = shares.any(axis=0) & (exponents > 0)
        return cls(shares[:, matters], exponents[matters])


@dataclass(frozen=True)
class ShelfDemand:
    """One day's demand. See `oracle.Demand`."""

    curves: Curves
    nests: Nests
    usual: Array
    rival: Array

    @property
    def kinks(self) -> tuple[float, ...]:
        return (_THRESHOLD - 1e-9,) if self.curves.shape == "threshold" else ()

    def sales(self, prices: Array, in_stock: NDArray[np.bool_] | bool = True) -> Array:
        """A product that is out of stock loses its buyers, as it would at an infinite price."""
        alone = self._alone(prices) * in_stock
        return alone * (1 + self.nests.shares @ (self._lifts(alone) - 1))

    def contributions(self, prices: Array, cost: Array) -> Callable[[Array], Array]:
        lift = self.sales(prices) / self._alone(prices)
        true_cost = cost + self.forgone(prices, cost)
        return lambda trials: (trials - true_cost) * lift * self._alone(trials)

    def forgone(self, prices: Array, cost: Array) -> Array:
        """The margin that the shelf would have earned anyway from each product's next buyer."""
        alone, shares = self._alone(prices), self.nests.shares
        lifts, margins = self._lifts(alone), (alone * (prices - cost)) @ shares / (alone @ shares)
        return shares @ (lifts * self.nests.switching * margins) / (1 + shares @ (lifts - 1))

    def _alone(self, prices: Array) -> Array:
        return self.usual * self.curves.at(prices, self.rival)

    def _lifts(self, alone: Array) -> Array:
        """The factor by which switching multiplies the sales of each nest."""
        shares = self.nests.shares
        appeal = np.maximum(alone @ shares / (self.usual @ shares), 1e-9)
        return appeal**-self.nests.switching
