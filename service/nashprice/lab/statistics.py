"""Means over seeds, and slopes over horizons, with 95% intervals."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import stdtrit


@dataclass(frozen=True)
class Mean:
    """An estimate with its 95% interval. One seed gives no interval."""

    mean: float
    low: float | None
    high: float | None


def mean_over_seeds(values: Iterable[float | None]) -> Mean | None:
    """Student's interval for the mean of the values that exist, or None if none does."""
    known = np.array([value for value in values if value is not None])
    if not len(known):
        return None
    mean = float(known.mean())
    if len(known) == 1:
        return Mean(mean, None, None)
    margin = float(stdtrit(len(known) - 1, 0.975) * known.std(ddof=1) / np.sqrt(len(known)))
    return Mean(mean, mean - margin, mean + margin)


def log_log_slope(horizons: Sequence[int], values: Sequence[Sequence[float]]) -> Mean:
    """The slope of log mean against log horizon, where `values[h][seed]` is one run's.

    A seed's runs share their early luck, so the interval comes from resampling whole seeds.
    """
    table = np.array(values)
    seeds = table.shape[1]
    slope = float(np.polyfit(np.log(horizons), np.log(table.mean(axis=1)), 1)[0])
    if seeds == 1:
        return Mean(slope, None, None)
    picks = np.random.default_rng(0).integers(seeds, size=(2000, seeds))
    slopes = np.polyfit(np.log(horizons), np.log(table[:, picks].mean(axis=2)), 1)[0]
    return Mean(slope, *np.quantile(slopes, [0.025, 0.975]).tolist())
