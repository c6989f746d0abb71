"""A shop's sales as arrays of products by days of the week by weeks.

A row is one product, or one family of variants. Numbered rounds are put into weeks of seven too.
The daily arrays are of single precision, which halves the time of a fit.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array

from nashprice.demand.sample import Counts, Flags, Floats


@dataclass(frozen=True)
class Panel:
    """Rows are in the order of their shelves. A day with no observation has no `weight`."""

    shelf: Counts
    """Each row's shelf, numbered from 0 without gaps."""
    base_price: Floats
    margin: Floats
    """The share of the base price that was profit when it was set, or NaN if that is unknown."""
    is_counted: Flags
    """Whether sales are whole units, so that a small number means few buyers."""
    dated: bool
    weeks: Floats
    """The numbers of the weeks, in order. A week in which nothing was observed is left out."""

    demand: Floats
    weight: Floats
    exposure: Floats
    """The share of a family's usual sales that belongs to the members observed that day."""
    sold_out: Flags
    by_owner: Flags
    """Where the price was not one that the service had quoted."""
    price: Floats
    """Its excess over the base price, as a share of that."""
    rivals: Floats
    """The competitors' mean excess over their usual prices."""
    cheapest: Floats
    above_last_week: Floats
    """The log price less its mean over the seven days before, on daily dates."""
    context: Floats
    """One array like the others for each context value, in standard deviations."""
    missing: Floats
    """The share of a row's usual sales that belongs to members who were out of stock."""
    has_trend: bool
    """Whether traffic is to be forecast for weeks ahead, and so is given a trend."""

    @cached_property
    def shelves(self) -> list[slice]:
        edges = np.flatnonzero(np.diff(self.shelf, prepend=-1, append=-1)).tolist()
        return [slice(*pair) for pair in pairwise(edges)]

    @cached_property
    def _membership(self) -> csr_array:
        rows = np.arange(len(self.shelf))
        return csr_array((np.ones(len(rows), np.float32), (self.shelf, rows)))

    def shelf_sum(self, values: Floats) -> Floats:
        """The sums over each shelf's rows, along the first axis."""
        sums: Floats = self._membership @ values.reshape(len(values), -1)
        return sums.reshape(-1, *values.shape[1:])

    def shelf_mean(self, values: Floats, weights: Floats) -> Floats:
        return self.shelf_sum(weights * values) / (self.shelf_sum(weights) + 1e-30)

    @cached_property
    def has_sold(self) -> Flags:
        return self.demand.any(axis=(1, 2))  # type: ignore[return-value]

    @cached_property
    def rate(self) -> Floats:
        """Mean sales a round. A row that has not sold gets half a sale over its history."""
        sold = (self.weight * self.demand).sum(axis=(1, 2), dtype=float)
        rounds = (self.weight * self.exposure).sum(axis=(1, 2), dtype=float)
        return np.where(sold > 0, sold, 0.5) / np.maximum(rounds, 1e-3 + (sold <= 0))  # type: ignore[no-any-return]

    @cached_property
    def unit_size(self) -> Floats:
        """What one unit counts for when buyers switch, beside the others on its shelf.

        Things of about one price replace each other unit for unit. A buyer who leaves a candle
        does not take a sofa, so the wider a shelf's prices spread, the more it goes by money.
        """
        logs, equal = np.log(self.base_price), np.ones(len(self.shelf))
        logs -= self.shelf_mean(logs, equal)[self.shelf]
        variance = self.shelf_mean(logs**2, equal)[self.shelf]
        return np.exp(logs * variance / (variance + _UNLIKE**2))


_UNLIKE = 0.5
"""At this standard deviation of a shelf's log prices, switching is halfway to money for money."""
