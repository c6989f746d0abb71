"""Where traffic is heading: a damped trend (Gardner and McKenzie, 1985), beside a random walk.

The slope of log traffic is an Ornstein-Uhlenbeck process, and the trend is its integral. A slope
that the last weeks show is therefore expected to go on for a while, and then to fade. Only a stock
with a last day needs to look so far ahead.
"""

import math
from dataclasses import dataclass

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.sample import Floats, Sample

SLOPE_SD = 0.025
"""The prior standard deviation of a weekly slope, for the shop's part and for a shelf's."""
_MEMORY = 12.0
"""In weeks. A slope fades to 1/e of itself in this time."""
_DRIFT, _LUCK = 0.06**2, 0.12**2
"""For a product that is fitted alone: the variances of a week's step and of its own luck."""
_WEEKS_ALONE = 26


@dataclass(frozen=True, slots=True)
class Trend:
    """Of a product's log traffic. Time is counted in weeks, from the round numbered `since`."""

    since: float
    slope: float = 0.0
    slope_sd: float = SLOPE_SD
    drift: float = _DRIFT
    """The variance that the random walk adds each week."""
    dispersion: float = 1.0
    """The variance of one round's sales over their mean."""

    def factor(self, round: float) -> float:
        """The traffic expected in a round, as a multiple of the fitted curve's."""
        return math.exp(self.slope * _reach(self._weeks(round)))

    def variance(self, first: float, last: float) -> float:
        """Of the log of the mean traffic between two rounds, given the fitted level."""
        start, end = self._weeks(first), self._weeks(last)
        walk = self.drift * min(start + (end - start) / 3, 4 * _MEMORY)
        return walk + (self.slope_sd * _reach((start + end) / 2)) ** 2

    def _weeks(self, round: float) -> float:
        return max(round - self.since, 0.0) / WEEK


def level_covariance(weeks: Floats) -> Floats:
    """Of the trend's part in the levels of those weeks, which are counted from 0."""
    times = weeks / _MEMORY
    fading = np.exp(-times)
    apart = np.exp(-np.abs(times[:, None] - times))
    shape = 2 * np.minimum.outer(times, times) - 1 + fading[:, None] + fading - apart
    return (SLOPE_SD * _MEMORY) ** 2 * shape  # type: ignore[no-any-return]


def last_slope(weeks: Floats, score: Floats, information: Floats) -> tuple[Floats, Floats]:
    """The posterior mean and variance of the slope in the last of those weeks.

    `score` and `information` are the gradient and minus the Hessian of the log marginal
    likelihood, in the prior mean of the weeks' levels.
    """
    times = weeks / _MEMORY
    with_levels = SLOPE_SD**2 * _MEMORY * (np.exp(times - times[-1]) - np.exp(-times[-1]))
    variance = SLOPE_SD**2 - information @ with_levels @ with_levels
    return score @ with_levels, np.maximum(variance, 0)


def trend_of(sample: Sample, by_prices: Floats, fitted: Floats) -> Trend:
    """For a product that is fitted alone, from its weekly sales.

    `by_prices` is each round's mean demand at constant traffic, and `fitted` at its own traffic.
    """
    last = float(sample.rounds[-1])
    age = ((last - sample.rounds) // WEEK).astype(np.intp)
    weights = sample.weights * ~sample.sold_out * (age < _WEEKS_ALONE)
    if not weights @ fitted > 0:
        return Trend(last)
    place = np.maximum(_WEEKS_ALONE - 1 - age, 0)
    sold, expected = (
        np.bincount(place, weights * each) for each in (np.maximum(sample.demand, 0), by_prices)
    )
    dispersion = float(weights @ (sample.demand - fitted) ** 2 / (weights @ fitted))
    order, seen = max(dispersion, float(sample.is_counted), 1e-9), np.flatnonzero(expected > 0)
    if not len(seen):
        return Trend(last, dispersion=order)
    weeks, units = (seen - seen[0]).astype(float), sold[seen] + order / 2
    # The product stands for its shop and its shelf too, so its slope has both their variances.
    prior = 2 * level_covariance(weeks) + _DRIFT * np.minimum.outer(weeks, weeks) + 10
    information = np.linalg.inv(prior + np.diag(_LUCK + order / units))
    score = information @ np.log(units / (expected[seen] + order / 2))
    slope, variance = last_slope(weeks, 2 * score, 2 * information)
    return Trend(last, float(slope), math.sqrt(2 * variance), _DRIFT, order)


def _reach(weeks: float) -> float:
    """How many weeks' worth of today's slope the level gains in that time."""
    return -_MEMORY * math.expm1(-weeks / _MEMORY)
