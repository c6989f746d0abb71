"""The arrays that a demand model is learned from."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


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

    def __len__(self) -> int:
        return len(self.demand)

    def rows(self, which: slice | Flags) -> Self:
        return type(self)(
            self.prices[which],
            self.context[which],
            self.demand[which],
            self.weights[which],
            self.sold_out[which],
        )

    def mean(self, values: Floats) -> Floats:
        """The weighted mean over rounds."""
        return self.weights @ values / self.weights.sum()  # type: ignore[no-any-return]
