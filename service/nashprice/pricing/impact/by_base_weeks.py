"""Check the model's gain against the weeks in which a whole shelf went back to its base prices.

Tests are small, so they cannot show what lies between a price and its base, such as a threshold at
which buyers balk. A base week can: it should sell what the model makes of the weeks around it.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.belief import Normal
from nashprice.demand.sample import Flags, Floats
from nashprice.pricing.impact.rounds import Classes, Rounds, ratio

_WEEKS_AROUND = 3
_FEWEST_TO_COMPARE = 4
"""A shelf needs so many ordinary weeks to show how far a week strays by chance."""
_APART, _TRUST_IN_APART = 0.6, 2.0
"""A guess at how far the model's error in one shelf's elasticity, in one week, is from its mean
error, and the degrees of freedom that the guess counts for."""
_OVERDISPERSION, _LIKE_NO_NEWS = 0.03, 100.0
"""As in `by_tests`, but for a week's sales."""


class Errors(NamedTuple):
    """What to add to the model's gain, for each unit of `stakes`."""

    pooled: Normal | None
    """None without a base week."""
    mean: Floats
    precision: Floats
    """These two are for each shelf in order, by its own base weeks alone."""
    between: float
    """The variance between shelves that the base weeks show."""


def stakes(rounds: Rounds, units: Floats) -> Floats:
    """For each round, the error in its gain if the model's elasticity is out by 1."""
    return np.abs(rounds.base_margin * units * rounds.excess)


def errors(rounds: Rounds, units: Floats) -> Errors:
    cells, is_held = Classes(rounds.product, rounds.week), rounds.holdout < 0
    product, week = rounds.product[cells.first], rounds.week[cells.first]
    held = cells.sums(is_held & rounds.is_sound) > 0
    # A week that was only partly held out counts for that part.
    counts = rounds.is_sound & (is_held == held[cells.of])
    days, sold = cells.sums(counts), cells.sums(units * counts)
    distance = cells.sums(np.abs(rounds.excess) * counts)

    def around(values: Floats) -> Floats:
        """What the product's ordinary weeks nearby suggest for as many days."""
        sums = np.zeros((2, len(week)))
        ordinary = np.array([values, days]) * ~held
        for step in range(1, _WEEKS_AROUND + 1):
            is_near = product[step:] == product[:-step]
            is_near &= week[step:] - week[:-step] <= _WEEKS_AROUND
            sums[:, step:] += ordinary[:, :-step] * is_near / step
            sums[:, :-step] += ordinary[:, step:] * is_near / step
        return days * ratio(sums[0], sums[1])

    expected, known = around(sold), around(days) > 0
    shelf, margin = rounds.shelf[cells.first], rounds.base_margin[cells.first] * known
    shelf_weeks = Classes(shelf, week)
    expected *= _traffic(Classes(week), shelf_weeks, sold, expected, known & ~held)
    shortfall = shelf_weeks.sums(margin * (expected - sold))
    usual = np.abs(margin * expected)
    moved = shelf_weeks.sums(usual * ratio(around(distance) - distance, days) * held)
    size = shelf_weeks.sums(usual)

    # The same comparison in a shelf's ordinary weeks gives its variance.
    shelves = Classes(shelf[shelf_weeks.first])
    is_ordinary = (shelf_weeks.sums(held) == 0) & (size > 0)
    others = shelves.total(is_ordinary)
    variance = size * ratio(
        shelves.total(shortfall**2 * is_ordinary), shelves.total(size * is_ordinary)
    )
    variance *= 1 + _FEWEST_TO_COMPARE / np.maximum(others, 1)
    moved *= others >= _FEWEST_TO_COMPARE
    apart = _variance_apart(shortfall, moved, variance)
    weight, pooled = ratio(moved, variance + apart * moved**2), None
    if total := float(weight @ moved):
        pooled = Normal(float(weight @ shortfall) / total, total**-0.5)
    # What goes beyond the guess is put down to lasting differences between shelves.
    within = min(apart, _APART**2)
    weight = ratio(moved, variance + within * moved**2)
    precision = shelves.sums(weight * moved)
    mean = ratio(shelves.sums(weight * shortfall), precision)
    return Errors(pooled, mean, precision, apart - within)


def _variance_apart(shortfall: Floats, moved: Floats, variance: Floats) -> float:
    """Between the base weeks' true errors: one step of Fisher scoring from the guess."""
    precision, error = ratio(moved**2, variance + (_APART * moved) ** 2), ratio(shortfall, moved)
    share = precision / (precision.sum() or 1)
    expected = precision * (1 - share)
    score = np.sum((precision * (error - share @ error)) ** 2 - expected)
    step = score / (expected @ expected + _TRUST_IN_APART / _APART**4)
    return max(_APART**2 + float(step), 0.0)


def _traffic(
    weeks: Classes, shelf_weeks: Classes, sold: Floats, expected: Floats, counts: Flags
) -> Floats:
    """How the other shelves did in each week, as a factor."""
    precision = counts / (1 + _OVERDISPERSION * np.abs(expected))
    surprise, usual = (
        weeks.total(precision * each) - shelf_weeks.total(precision * each)
        for each in (sold - expected, np.abs(expected))
    )
    return 1 + surprise / (usual + _LIKE_NO_NEWS)
