"""The sales as a Gaussian likelihood, near a given fit: one step of Fisher scoring.

A day's sales have the variance `dispersion * mean`. They say two independent things. A week's mean
tells of that week's level and of the effects. The days' differences from their week's mean tell of
the effects alone, once the shelf's own good and bad days are taken out.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from nashprice.demand.adaptive import noise
from nashprice.demand.adaptive.newton import times
from nashprice.demand.panel.data import Panel
from nashprice.demand.sample import Floats

_DAY_LUCK = 0.15
"""The standard deviation of a shelf's log traffic from day to day, beyond the weekday."""
_VARIANCES = 1e-4, 1e6
"""The range of a day's variance of log sales, so that no product can outweigh the shop."""
_MOST_ERRORS, _MOST_ORDERS = 4.0, 4.0
"""A day's sales count as at most so many standard errors, and so many orders, above their mean."""
_LONGEST_STEP = 2.0
"""The most that one step raises a week's log level, since the link is linearised."""


@dataclass(frozen=True)
class Likelihood:
    """The arrays have a row for each product. `precision` and `residual` have one entry a week."""

    precision: Floats
    """Of the week's mean residual, before the week's own luck is counted."""
    of_week: Floats
    """Each day's share of that."""
    residual: Floats
    regressors: Floats
    """Each effect's mean derivative in each week."""
    within: Floats
    """The weighted cross products of the days' differences: the effects', then the residual's."""
    freedom: Floats
    """The degrees of freedom of those differences."""

    @classmethod
    def near(
        cls, panel: Panel, mean: Floats, jacobian: Floats, dispersion: Floats, doubt: Floats
    ) -> Self:
        """`doubt` is a further variance of log sales on the days of each week."""
        # Above a row's usual sales, what is not the luck of counting grows with the mean.
        counting, rate = panel.is_counted[:, None, None], panel.rate[:, None, None]
        beyond = (dispersion[:, None, None] - counting) / np.minimum(mean, rate)
        variance = np.clip(counting / mean + beyond, *_VARIANCES).astype(np.float32)
        error = np.sqrt(variance)
        excess = np.minimum(panel.demand / mean - 1, _MOST_ERRORS * error + _MOST_ORDERS * variance)
        pull, curvature = noise.influence(excess / error, panel.sold_out)
        counted = panel.weight * curvature
        weight, residual = counted / variance, pull * error / np.maximum(curvature, 1e-9)
        precision = weight.sum(axis=1)
        of_week = weight / (precision[:, None] + 1e-30)

        counted /= 1 + doubt[:, None].astype(np.float32) / variance
        weight = counted / variance
        # The random-effects transform removes a shelf's day as far as its products reveal it.
        totals, root = panel.shelf_sum(weight), np.sqrt(weight)
        removed = (1 - 1 / np.sqrt(1 + totals * _DAY_LUCK**2)) / (totals + 1e-30)
        means = np.zeros((len(mean), len(jacobian) + 1, mean.shape[2]))
        apart = np.zeros((len(mean), len(jacobian) + 1, *mean.shape[1:]), np.float32)
        for place, column in enumerate([*jacobian, residual]):
            if column.any():
                means[:, place] = middle = np.einsum("idt,idt->it", column, of_week)
                gaps = column - middle[:, None]
                gaps -= (panel.shelf_sum(gaps * weight) * removed)[panel.shelf]
                np.multiply(gaps, root, out=apart[:, place])
        apart = apart.reshape(*apart.shape[:2], -1)

        days = np.maximum((weight > 0).sum(axis=1), 1)
        return cls(
            precision.astype(float),
            of_week,
            np.minimum(means[:, -1], _LONGEST_STEP),
            means[:, :-1],
            (apart @ apart.mT).astype(float),
            (counted.sum(axis=1) * (1 - 1 / days)).sum(axis=1),
        )

    def by_week(self, values: Floats) -> Floats:
        return np.einsum("idt,idt->it", values, self.of_week).astype(float)  # type: ignore[no-any-return]

    def weights(self, luck: float) -> Floats:
        """Of each week's mean, where a product's week has luck of that variance."""
        return self.precision / (1 + luck * self.precision)

    def blocks(
        self, luck: float, level: Floats, effects: Floats, loadings: Floats
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """The first four fields of `hierarchy.Products`, given the fit that it was made near."""
        regressors, within, weights = self.regressors, self.within, self.weights(luck)
        target = self.residual + level + times(regressors.mT, effects)
        weighted = regressors * weights[:, None]
        among = weighted @ regressors.mT + within[:, :-1, :-1]
        pull = times(weighted, target) + within[:, :-1, -1] + times(within[:, :-1, :-1], effects)
        gradient = np.hstack([weights * target, times(loadings.mT, pull)])
        return weights, loadings.mT @ weighted, loadings.mT @ among @ loadings, gradient

    def squares_within(self, change: Floats) -> Floats:
        """The weighted squared residuals within weeks, after the effects change by so much."""
        step = np.hstack([-change, np.ones((len(change), 1))])
        return np.maximum(np.einsum("ie,ief,if->i", step, self.within, step), 0)  # type: ignore[no-any-return]
