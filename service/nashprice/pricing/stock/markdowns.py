"""The steps of a price that may only fall: few of them, and each large enough to be noticed."""

import math

from nashprice.demand.adaptive.calendar import WEEK

_GRID, _LEAST = 0.05, 0.1
"""As shares of the base price. A markdown is a multiple of the first, and at least the second."""
_REST = WEEK - 2
"""Rounds between two markdowns. A weekly list that was uploaded late still gets its turn."""


def steps(base: float, last: float, lowest: float) -> list[float]:
    """The prices to which `last` may be marked down, and then `last` itself, in rising order.

    A last step to the lowest price allowed may be half as large as the others.
    """
    grid = _GRID * max(base, last)
    top = math.floor(last / grid - _LEAST / _GRID + 0.5)
    found = [grid * rung for rung in range(1, top + 1) if grid * rung > lowest + grid / 2]
    if 0 < lowest <= last - grid * (1 - 1e-9):
        found.insert(0, lowest)
    return [*found, last]


def is_resting(held_for: int | None, rounds_left: int | None) -> bool:
    """Whether the price is too young for another step. A short season has shorter rests."""
    rest = _REST if rounds_left is None else min(_REST, rounds_left // 2)
    return held_for is not None and held_for < rest
