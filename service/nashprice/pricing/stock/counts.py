"""Counts of stock, and the rounds in which they show that a product had run out."""

from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Flags, Floats

NONE_LEFT = 1e-9
"""Less than this is what is left of subtracting fractions."""


class Count(NamedTuple):
    """The units that were on hand just before a round, or just after it."""

    round: int
    is_after: bool
    units: float

    @property
    def first_round(self) -> int:
        """The number of the first round whose sales come out of it."""
        return self.round + self.is_after


class Stock(NamedTuple):
    """The latest count, less what has sold since."""

    units: float
    """Negative if more has sold than was counted, so that some delivery went unreported."""
    counted: int
    """The count's `first_round`."""

    @classmethod
    def of(cls, count: Count, sold_since: float) -> "Stock":
        left = count.units - sold_since
        return cls(left if abs(left) > NONE_LEFT else 0.0, count.first_round)


def ran_out(rounds: Floats, sales: Floats, counts: Floats) -> Flags:
    """The rounds that ended with no stock. `counts` has a row for each `Count`, in order.

    That is known if sales had used up the count before the round, or if nothing more sold until a
    count of zero.
    """
    number, is_after, units = counts.T
    sold = np.append(0, np.cumsum(sales))
    sold_before = sold[np.searchsorted(rounds, number + is_after)]
    following = np.searchsorted(2 * number + is_after, 2 * rounds + 1, side="right")
    earlier, later = following - 1, np.minimum(following, len(units) - 1)
    left = units[earlier] + sold_before[earlier] - sold[1:]
    is_used_up = (earlier >= 0) & (np.abs(left) <= NONE_LEFT)
    is_last_sale = (following < len(units)) & (np.abs(sold_before[later] - sold[1:]) <= NONE_LEFT)
    is_counted_now = (earlier >= 0) & (number[earlier] == rounds)
    return is_used_up | (is_last_sale & (units[later] == 0) & ~is_counted_now)  # type: ignore[no-any-return]
