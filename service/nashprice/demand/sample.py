"""The arrays that a demand model is learned from."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Counts = NDArray[np.intp]


def over_rounds(values: Floats) -> Floats:
    """The sum along the last axis, which is kept."""
    return np.add.reduce(values, axis=-1, keepdims=True)


@dataclass(frozen=True, slots=True)
class Sample:
    """One row a round, oldest first, with no missing values."""

    prices: Floats
    """The own price in column 0, then one column for each competitor."""
    context: Floats
    demand: Floats
    weights: Floats
    """How much each round counts, where 1 is in full."""
    sold_out: Flags
    """Where `demand` is only a lower bound."""
    rounds: Floats
    away: Flags
    """Where a seller had nothing on offer. Its highest price stands in, in `prices`."""
    quoted: Flags
    """Where the own price is one that the service quoted."""

    @classmethod
    def plain(cls, prices: Floats, demand: Floats) -> Self:
        """Consecutive rounds with nothing special about them."""
        count = len(demand)
        never, rounds = np.zeros(count, dtype=bool), np.arange(count, dtype=float)
        away = np.zeros(prices.shape, dtype=bool)
        return cls(
            prices, np.empty((count, 0)), demand, np.ones(count), never, rounds, away, ~never
        )

    def __len__(self) -> int:
        return len(self.demand)

    @property
    def market(self) -> Floats:
        """The prices, with an infinite one for a seller who was away."""
        return np.where(self.away, np.inf, self.prices) if self.away.any() else self.prices

    @property
    def is_counted(self) -> bool:
        """Whether demand is in whole units, so that a small number means few sales."""
        return bool((self.demand == np.rint(self.demand)).all())

    def rows(self, which: slice | Flags) -> Self:
        return type(self)(*(getattr(self, each.name)[which] for each in fields(self)))

    def mean(self, values: Floats) -> Floats:
        """The weighted mean over rounds."""
        return self.weights @ values / self.weights.sum()  # type: ignore[no-any-return]
