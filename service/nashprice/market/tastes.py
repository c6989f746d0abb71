"""Buyers who each take one product or none, by their own tastes: a random-coefficients logit.

Buyer `i` takes product `j` with the chance `exp(u_ij) / (1 + sum over k of exp(u_ik))`, where
`u_ij = liking_ij - thrift_i * price_j`. Products that the same buyers like are close substitutes.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from nashprice.market.families import Array
from nashprice.market.oracle import Labels

_BUYERS = 60
_TRAITS = 2
_SHARE_WHO_BUY = 0.45


@dataclass(frozen=True)
class Tastes:
    """One day's demand. See `oracle.Demand`. The shop's products come before the others'."""

    liking: Array
    """A row for each type of buyer, and a column for each product."""
    thrift: Array
    """A column with each type's loss of utility from a unit of money."""
    others_prices: Array
    visitors: float
    kinks: tuple[float, ...] = ()

    @classmethod
    def draw(
        cls, random: np.random.Generator, prices: Array, sales: Array, ours: int, sensitivity: float
    ) -> "Tastes":
        """Draw buyers who take `sales` at `prices`. The first `ours` products are the shop's."""
        thrift = sensitivity / prices.mean() * random.lognormal(0, 0.3, (_BUYERS, 1))
        traits = random.normal(0, 0.6, (_TRAITS, len(prices)))
        appetite = random.normal(0, 1.5, (_BUYERS, 1))
        liking = appetite + random.normal(0, 1, (_BUYERS, _TRAITS)) @ traits
        liking += thrift * prices.mean()
        tastes = cls(liking, thrift, prices[ours:], float(sales.sum()) / _SHARE_WHO_BUY)
        # This is Berry's contraction, which finds the mean liking that gives each product's sales.
        for _ in range(100):
            found = tastes.visitors * tastes._chances(prices[:ours]).mean(axis=0)
            tastes = replace(tastes, liking=tastes.liking + np.log(sales / found))
        return tastes

    def sales(self, prices: Array) -> Array:
        shares: Array = self._chances(prices).mean(axis=0)
        return self.visitors * shares[: len(prices)]

    def contributions(self, prices: Array, cost: Array) -> Callable[[Array], Array]:
        chances = self._chances(prices)[:, : len(prices)]
        true_cost = cost + (chances @ (prices - cost))[:, None]

        def at(trials: Array) -> Array:
            tried = trials[:, None, :]
            each = (tried - true_cost) * chances * np.exp(self.thrift * (prices - tried))
            return self.visitors * each.mean(axis=1)  # type: ignore[no-any-return]

        return at

    def bertrand_costs(self, prices: Array, maker: Labels) -> Array:
        """The costs at which no maker's profit has a slope in any of its own prices."""
        chances = self._chances(prices)[:, : len(prices)]
        weighted = self.thrift * chances
        slopes = weighted.T @ chances - np.diag(weighted.sum(axis=0))
        margins = np.linalg.solve(slopes * (maker[:, None] == maker), -chances.sum(axis=0))
        return prices - margins

    def _chances(self, prices: Array) -> Array:
        appeal = np.exp(self.liking - self.thrift * np.concatenate([prices, self.others_prices]))
        return appeal / (1 + appeal.sum(axis=1, keepdims=True))  # type: ignore[no-any-return]
