"""Whole shelves' rounds as flat arrays, and sums over classes of them."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Self

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.sample import Counts, Flags, Floats


class Classes:
    """The entries that agree in every key form one class. Keys are whole numbers."""

    def __init__(self, *keys: Floats | Counts) -> None:
        code, count = np.zeros(len(keys[0]), np.intp), 1
        for key in keys:
            places, width = _numbered(key.astype(np.int64))
            code, count = _numbered(code * width + places)
        self.of, self.first = code, np.empty(count, np.intp)
        self.first[code[::-1]] = np.arange(len(code))[::-1]

    def sums(self, values: Floats | Flags) -> Floats:
        """One for each class."""
        return np.bincount(self.of, values, len(self.first)).astype(float)

    def total(self, values: Floats | Flags) -> Floats:
        """For each entry, the sum over its class."""
        return self.sums(values)[self.of]

    def mean(self, values: Floats, weights: Floats | Flags) -> Floats:
        """For each entry, the weighted mean over its class."""
        return ratio(self.sums(values * weights), self.sums(weights))[self.of]

    def share(self, weights: Floats | Flags) -> Floats:
        """Each entry's share of its class's weight."""
        return ratio(weights.astype(float), self.total(weights))


def _numbered(values: Counts) -> tuple[Counts, int]:
    """Each value's rank among the distinct ones, and their count. Dense values need no sort."""
    values = values - values.min()
    if values.max() > 4 * len(values):
        distinct, ranks = np.unique(values, return_inverse=True)
        return ranks, len(distinct)
    ranks = np.cumsum(np.bincount(values) > 0)
    return ranks[values] - 1, int(ranks[-1])


def ratio(above: Floats, below: Floats) -> Floats:
    """0 where there is nothing to divide by."""
    return np.divide(above, below, out=np.zeros(len(above)), where=below != 0)


@dataclass(frozen=True)
class Rounds:
    """An entry for each round of each product, in the order of products and then of rounds."""

    product: Counts
    unit: Counts
    """A family's members have one number, since they share their tests."""
    shelf: Counts
    """A product that is priced alone is a shelf of one."""
    pair: Counts
    """Shelves whose tests go opposite ways have one number."""
    round: Floats
    sold: Floats
    is_sound: Flags
    """Whether the sales say anything of demand. Those of a dead listing do not."""
    excess: Floats
    """Of the price charged over the base price, as a share of that."""
    margin: Floats
    base_margin: Floats
    """The profit on a unit, at the price charged and at the base price."""

    appeal: Floats
    """What the model says that the price multiplied sales by, had no buyer switched."""
    alone: Floats
    """The units that it says would then have sold at the base price."""
    nesting: Floats
    weight: Floats
    """These two are as in `ShelfTerms`."""
    doubt: Floats
    """The standard error of the model's price effect, as a share of that effect."""

    holdout: Floats
    own_test: Floats
    shelf_test: Floats
    """These three are the `Draw` of the quote in force."""
    is_followed: Flags

    @classmethod
    def joined(cls, parts: list[Self]) -> Self:
        names = [each.name for each in fields(cls)]
        return cls(*(np.concatenate([getattr(each, name) for each in parts]) for name in names))

    def where(self, kept: Flags | Counts) -> Self:
        return type(self)(*(getattr(self, each.name)[kept] for each in fields(self)))

    @cached_property
    def forgone(self) -> Floats:
        """What siblings lose, in money, for each further unit that a lower price sells."""
        shelves = self.shelf_rounds
        usual = Classes(self.product).mean(self.alone, self.is_sound)
        share, profit = shelves.share(self.weight), usual * self.base_margin
        others = ratio(shelves.total(profit) - profit, usual)
        return self.nesting * share * others / (1 - self.nesting * share)

    @cached_property
    def week(self) -> Floats:
        return (self.round - 1) // WEEK

    @cached_property
    def shelf_rounds(self) -> Classes:
        return Classes(self.shelf, self.round)
