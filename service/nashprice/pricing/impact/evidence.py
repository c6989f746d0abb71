"""Weigh the model, the random tests and the base weeks into one gain with an interval.

The tests give an unbiased correction to the model, as long as demand has the model's shape between
a price and its base. The base weeks give another, which is noisier and needs no such assumption.
The two are weighted by their precision. Where they disagree, the doubt about the shape grows, so
the base weeks count for more and the interval widens.
"""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from nashprice.demand.sample import Floats
from nashprice.pricing.impact import by_base_weeks, by_tests
from nashprice.pricing.impact.by_base_weeks import Errors
from nashprice.pricing.impact.by_model import Modelled
from nashprice.pricing.impact.rounds import Classes, Rounds, ratio
from nashprice.pricing.results import Interval

Verdict = Literal["gain", "loss", "cannot_tell"]

PARTS = 10
GAIN, MODEL_GAIN, VARIANCE, STAKE, SHARE = range(5)
UNTESTED_STAKE, UNTESTED_DOUBT, SHAPE_DOUBT, TRUST, APART = range(5, PARTS)
"""The parts that add up over rounds. Over all of them `SHARE` is 1, and `TRUST` is the base weeks'
weight. `APART` is the variance that comes of counting only some of the shelves."""

_SCORE = 1.645
"""Standard errors on each side of a 90% interval."""
_LEAST_TESTED = 0.5
"""There is no verdict until random evidence has judged this share of what is at stake."""
_SHAPE_DOUBT, _MOST_SHAPE_DOUBT = 0.3, 2.0
"""How far the mean elasticity between a price and its base may be from what tests suggest."""
_BY_CHANCE = 2.0
"""A squared gap between tests and base weeks raises that doubt beyond so many of its variances."""


class Evidence(NamedTuple):
    """About some whole shelves."""

    parts: Floats
    """A row for each part. A column is for one round, or for a sum over some."""
    noise: float
    """The variance of the gap between the base weeks and the tests."""


class Judged(NamedTuple):
    """Each has an entry for every column of the evidence."""

    gain: Floats
    sd: Floats
    untested: Floats
    """The part of the gain for which only the model speaks."""
    tested: Floats
    """The share of what is at stake that random evidence has judged."""

    def interval(self, column: int = -1) -> Interval:
        value, half = float(self.gain[column]), _SCORE * float(self.sd[column])
        return Interval(value=value, low=value - half, high=value + half)

    def is_tested(self, column: int = -1) -> bool:
        return bool(self.tested[column] >= _LEAST_TESTED)

    def verdict(self, column: int = -1) -> Verdict:
        """It must also hold without the part for which only the model speaks."""
        gain, untested = self.interval(column), float(self.untested[column])
        if self.is_tested(column) and gain.low > max(untested, 0):
            return "gain"
        if self.is_tested(column) and gain.high < min(untested, 0):
            return "loss"
        return "cannot_tell"


def weigh(rounds: Rounds, modelled: Modelled) -> Evidence:
    tested = by_tests.correct(rounds, modelled.units)
    stakes = by_base_weeks.stakes(rounds, modelled.units)
    errors, stake = by_base_weeks.errors(rounds, modelled.units), float(stakes.sum())
    share, untested = stakes / (stake or 1), 1 - tested.reach
    doubt, shape = untested * modelled.doubt, _SHAPE_DOUBT * stake
    trust = noise = gap = 0.0
    if stake and errors.pooled:
        gap = errors.pooled.mean * stake - float(tested.gain.sum())
        of_tests = float(tested.variance.sum()) + max(float(doubt.sum()), 0) ** 2
        of_weeks = (errors.pooled.sd * stake) ** 2
        unexplained = gap**2 - _BY_CHANCE * (of_tests + of_weeks)
        shape = min(max(shape**2, unexplained) ** 0.5, _MOST_SHAPE_DOUBT * stake)
        trust = (of_tests + shape**2) / (of_tests + shape**2 + of_weeks)
        noise = float(tested.variance.sum()) + of_weeks
    correction = tested.gain + trust * gap * share
    apart, variance_apart = _apart(rounds, stakes, errors, correction, tested.variance)
    parts = [
        modelled.gain + correction + apart,
        modelled.gain,
        tested.variance,
        stakes,
        share,
        (1 - trust) * untested * stakes,
        (1 - trust) * doubt,
        (1 - trust) * shape * share,
        trust * share,
        variance_apart,
    ]
    return Evidence(np.array(parts), noise)


def with_untested(found: Evidence, gain: Floats, doubt: Floats) -> Evidence:
    """Add a gain in each round for which only the model speaks, with its standard error."""
    parts = found.parts
    parts[[GAIN, MODEL_GAIN]] += gain
    parts[[STAKE, UNTESTED_STAKE]] += np.abs(doubt) / _SHAPE_DOUBT
    parts[UNTESTED_DOUBT] += doubt
    return found


def _apart(
    rounds: Rounds, stakes: Floats, errors: Errors, correction: Floats, variance: Floats
) -> tuple[Floats, Floats]:
    """How each shelf differs from the rest by its own base weeks, and the change in its variance.

    The differences add up to 0, so they leave the gain of the whole as it is.
    """
    shelves = Classes(rounds.shelf)
    stake, of_tests = shelves.sums(stakes), shelves.sums(variance)
    before = of_tests + (_SHAPE_DOUBT**2 + errors.between) * stake**2
    trust = ratio(before * errors.precision, before * errors.precision + stake**2)
    apart = trust * (errors.mean * stake - shelves.sums(correction))
    apart -= apart.sum() * stake / (stake.sum() or 1)
    change = (1 - trust) * before - of_tests
    # A variance falls where it lay, and rises with the stake.
    spread = np.where(change[shelves.of] < 0, shelves.share(variance), shelves.share(stakes))
    return apart[shelves.of] * shelves.share(stakes), change[shelves.of] * spread


def judge(found: Iterable[Evidence]) -> Judged:
    """Of several sets of shelves together, whose columns are sums over like rounds."""
    each = list(found)
    parts = np.sum([its.parts for its in each], axis=0)
    variance = np.maximum(parts[UNTESTED_DOUBT], 0) ** 2 + parts[SHAPE_DOUBT] ** 2
    for its in each:
        trust = its.parts[TRUST]
        own = its.parts[VARIANCE] * (1 - 2 * trust) + its.parts[APART] * (1 - its.parts[SHARE])
        variance += np.maximum(own + trust**2 * its.noise, 0)
    tested = 1 - np.clip(ratio(parts[UNTESTED_STAKE], parts[STAKE]), 0, 1)
    tested *= parts[STAKE] > 0
    return Judged(parts[GAIN], np.sqrt(variance), (1 - tested) * parts[MODEL_GAIN], tested)
