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
from nashprice.pricing.impact.by_model import Modelled
from nashprice.pricing.impact.rounds import Rounds, ratio
from nashprice.pricing.results import Interval

Verdict = Literal["gain", "loss", "cannot_tell"]

PARTS = 8
GAIN, MODEL_GAIN, VARIANCE, STAKE, UNTESTED_STAKE, UNTESTED_DOUBT, SHAPE_DOUBT, TRUST = range(PARTS)
"""The parts that add up over rounds. Over all of them, `TRUST` is the base weeks' weight."""

_SCORE = 1.645
"""Standard errors on each side of a 90% interval."""
_LEAST_TESTED = 0.5
"""There is no verdict until random evidence has judged this share of what is at stake."""
_SHAPE_DOUBT = 0.3
"""How far the mean elasticity between a price and its base may be from what tests suggest."""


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
    stake = float(stakes.sum())
    share = stakes / (stake or 1)
    untested = 1 - tested.reach
    doubt, shape = untested * modelled.doubt, _SHAPE_DOUBT * stake
    trust = noise = gap = 0.0
    if stake and (error := by_base_weeks.error(rounds, modelled.units)):
        gap = error.mean * stake - float(tested.gain.sum())
        of_tests = float(tested.variance.sum()) + max(float(doubt.sum()), 0) ** 2
        of_weeks = (error.sd * stake) ** 2
        shape = max(shape**2, gap**2 - of_tests - of_weeks) ** 0.5
        trust = (of_tests + shape**2) / (of_tests + shape**2 + of_weeks)
        noise = float(tested.variance.sum()) + of_weeks
    parts = [
        modelled.gain + tested.gain + trust * gap * share,
        modelled.gain,
        tested.variance,
        stakes,
        (1 - trust) * untested * stakes,
        (1 - trust) * doubt,
        (1 - trust) * shape * share,
        trust * share,
    ]
    return Evidence(np.array(parts), noise)


def judge(found: Iterable[Evidence]) -> Judged:
    """Of several sets of shelves together, whose columns are sums over like rounds."""
    each = list(found)
    parts = np.sum([its.parts for its in each], axis=0)
    variance = np.maximum(parts[UNTESTED_DOUBT], 0) ** 2 + parts[SHAPE_DOUBT] ** 2
    for its in each:
        trust = its.parts[TRUST]
        variance += np.maximum(its.parts[VARIANCE] * (1 - 2 * trust) + trust**2 * its.noise, 0)
    tested = 1 - np.clip(ratio(parts[UNTESTED_STAKE], parts[STAKE]), 0, 1)
    tested *= parts[STAKE] > 0
    return Judged(parts[GAIN], np.sqrt(variance), (1 - tested) * parts[MODEL_GAIN], tested)
