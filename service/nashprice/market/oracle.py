"""The prices that earn a simulated shop the most, chosen together and with the truth known."""

from collections.abc import Callable
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from nashprice.market.families import Array

Labels = NDArray[np.intp]

_MOST_STEPS = 60
_TOLERANCE = 5e-4


class Demand(Protocol):
    """What buyers do on one day. Every array has an entry for each product."""

    @property
    def kinks(self) -> tuple[float, ...]:
        """The multiples of a base price just beyond which sales drop abruptly."""

    def sales(self, prices: Array) -> Array:
        """The expected units."""

    def contributions(self, prices: Array, cost: Array) -> Callable[[Array], Array]:
        """What each product would add to the shop's profit, at each row of trial prices.

        A sale costs its unit cost, plus the margin that the shelf would have earned from that
        buyer anyway. At `prices`, the slope of each contribution is the slope of the whole profit.
        """


def best_prices(
    demand: Demand, cost: Array, base: Array, bounds: tuple[Array, Array], family: Labels
) -> Array:
    """Maximise the shop's profit, where a family's prices are one multiple of their base prices.

    Each step gives every family the multiple with the largest contribution, and then works out
    the contributions again. Where that settles, no family's move can raise the whole profit.
    `family` holds numbers from 0 that never fall.
    """
    starts = np.flatnonzero(np.diff(family, prepend=-1))
    low = np.maximum.reduceat(bounds[0] / base, starts)
    high = np.minimum.reduceat(bounds[1] / base, starts)
    landmarks = np.clip(np.array([1.0, *demand.kinks])[:, None], low, high)
    coarse = np.vstack([np.linspace(low, high, 61), landmarks])

    def best_multiples(contributions: Callable[[Array], Array]) -> Array:
        """Search the whole range, and then twice more closely around the best point."""
        grid, spacing = coarse, (high - low) / 60
        for _ in range(3):
            totals = np.add.reduceat(contributions(grid[:, family] * base), starts, axis=1)
            best: Array = grid[totals.argmax(axis=0), np.arange(len(starts))]
            spacing = spacing / 6
            grid = np.clip(best + np.arange(-6, 7)[:, None] * spacing, low, high)
        return best

    tried: list[Array] = [landmarks[0, family] * base]
    for _ in range(_MOST_STEPS):
        tried.append(best_multiples(demand.contributions(tried[-1], cost))[family] * base)
        if np.abs(tried[-1] / tried[-2] - 1).max() < _TOLERANCE:
            break
    profits = [(prices - cost) @ demand.sales(prices) for prices in tried]
    return tried[int(np.argmax(profits))].clip(*bounds)
