"""The steps of a price that may only fall: few of them, and each large enough to be noticed."""

import math

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.pricing.guardrails.limits import Rules

_GRID, _LEAST = 0.05, 0.1
"""As shares of the base price. A markdown is a multiple of the first, and at least the second."""
_REST = WEEK - 2
"""Rounds between two markdowns. A weekly list that was uploaded late still gets its turn."""


def steps(rules: Rules, base: float, last: float) -> list[float]:
    """The legal prices to which `last` may be marked down, and then `last`, in rising order.

    A last step, to the lowest price allowed, may be half as large as the others.
    """
    grid, lowest = _GRID * max(base, last), rules.bounds[0]
    if not grid:
        return [last]
    top = math.floor((last - _LEAST * max(base, last)) / grid + 0.25)
    found = [grid * rung for rung in range(1, top + 1) if grid * rung > lowest + grid / 2]
    legal = {rules.nearest(each) for each in (lowest, *found)}
    return [*sorted(each for each in legal if 0 < each <= last - 0.9 * grid), last]


def is_resting(held_for: int | None, rounds_left: int | None) -> bool:
    """Whether the price is too young for another step. A short season has shorter rests."""
    rest = _REST if rounds_left is None else min(_REST, rounds_left // 2)
    return held_for is not None and held_for < rest
