"""What is believed of a shop before its sales are looked at.

The owner is taken to have priced each shelf about right as a whole. With `implied = 1 / margin`:

    sensitivity_i = implied_i * (ratio_i + switching_g + corrections for unusual margins)
    switched_g    = implied_g * switching_g

so the whole shelf's elasticity is `implied * ratio`, and `ratio` is near 1. Products that prove
more sensitive than their margins imply then raise `switching`, and do not lower the shelf's prices.

Every coefficient, and each week's log traffic, is the sum of a shop's part, a shelf's and a
product's. The spreads here were tuned in simulated shops, and `adapting` moves them to the data.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from nashprice.demand import trend
from nashprice.demand.panel import equation
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import SENSITIVITY, SWITCHED
from nashprice.demand.sample import Floats

SHOP, SHELF, PRODUCT = range(3)
OWN_MARGIN, SHELF_MARGIN, NO_MARGIN, RATIO, SWITCHING = range(5)
"""The first coefficients. From `RATIO` on, they are in the order of the equation's effects."""
RIVALRY, SHAPE, TIMING, STEP, OWNERS_PRICE, OWNERS_SHELF, CONTEXT = range(5, 12)

# The mean, and the standard deviations of the shop's, a shelf's and a product's part.
COEFFICIENTS = {
    OWN_MARGIN: (0.0, 0.22, 0.0, 0.0),
    SHELF_MARGIN: (0.0, 0.14, 0.0, 0.0),
    NO_MARGIN: (0.0, 0.5, 0.2, 0.3),
    RATIO: (1.0, 0.14, 0.08, 0.2),
    SWITCHING: (0.35, 0.65, 0.08, 0.0),
    RIVALRY: (0.25, 0.15, 0.05, 0.12),
    SHAPE: (0.25, 0.25, 0.0, 0.0),
    TIMING: (0.0, 0.1, 0.0, 0.0),
    STEP: (0.0, 0.0, 0.0, 0.0),
    OWNERS_PRICE: (0.0, 0.15, 0.07, 0.12),
    OWNERS_SHELF: (0.0, 0.5, 0.5, 0.0),
    CONTEXT: (0.0, 0.5, 0.05, 0.08),
}
STEPS = 1.0, 0.6, 0.15, 0.25
"""The same for the step, in a shop whose sales do jump at the cheapest competitor's price."""
DRIFT, LUCK = (0.04, 0.05, 0.045), (0.1, 0.05, 0.08)
"""Of log traffic, for the same three parts: a random walk's weekly step, and a week's own luck."""

TYPICAL_SENSITIVITY, SENSITIVITY_RANGE = 2.0, (1.05, 8.0)
"""For a product with no margin to go by, and the most that a margin can imply."""
_MARGIN_ERROR = 0.09
"""By about this share, an owner misjudges one product's margin beside its siblings'."""
_SAME_MARGINS = 0.04
"""Shelves whose log margins differ by less than this are about alike."""
_LONGEST_GAP = 8
"""Traffic drifts for at most this many weeks between two that were observed."""


@dataclass(frozen=True)
class Prior:
    """The spreads are variances, with a row for the shop, a shelf and a product."""

    mean: Floats
    variance: Floats
    drift: Floats
    luck: Floats
    loadings: Floats
    """For each product, the matrix that takes its coefficients to the equation's effects."""
    elapsed: Floats
    """The weeks of drift before each week."""
    has_trend: bool

    @classmethod
    def of(cls, panel: Panel) -> Self:
        table = [COEFFICIENTS[min(n, CONTEXT)] for n in range(CONTEXT + len(panel.context))]
        mean, *spreads = np.array(table).T
        gaps = np.minimum(np.diff(panel.weeks, prepend=panel.weeks[0]), _LONGEST_GAP)
        variances = np.square(spreads), np.square(DRIFT), np.square(LUCK)
        return cls(mean, *variances, _loadings(panel, len(mean)), gaps.cumsum(), panel.has_trend)

    def covariance(self, depth: int) -> Floats:
        """Of the shop's or a shelf's own part: first the weeks' levels, then the coefficients."""
        weeks = len(self.elapsed)
        matrix = np.diag(np.append(np.full(weeks, self.luck[depth]), self.variance[depth]))
        matrix[:weeks, :weeks] += self.drift[depth] * self.walk
        if self.has_trend:
            matrix[:weeks, :weeks] += trend.level_covariance(self.elapsed)
        return matrix

    @property
    def walk(self) -> Floats:
        """The covariance of a random walk whose weekly step has variance 1."""
        return np.minimum.outer(self.elapsed, self.elapsed)


def _loadings(panel: Panel, coefficients: int) -> Floats:
    has_margin, shelf = np.isfinite(panel.margin), panel.shelf
    stated = np.where(has_margin, 1 / panel.margin, TYPICAL_SENSITIVITY).clip(*SENSITIVITY_RANGE)
    of_shelf = panel.shelf_mean(np.log(stated), has_margin + 1e-9)[shelf]
    own = (np.log(stated) - of_shelf) * has_margin
    # Sellers set margins by category, so a shelf's may err in a way that one product's do not.
    known = of_shelf[has_margin] if has_margin.any() else np.zeros(1)
    unusual = has_margin * (of_shelf - known.mean()) / np.hypot(known.std(), _SAME_MARGINS)

    # A margin that stands out on its shelf is partly an error. The shelf as a whole stays right.
    spread = (own**2).sum() / max(has_margin.sum(), 1)
    implied = stated * np.exp(-own * _MARGIN_ERROR**2 / (spread + _MARGIN_ERROR**2))
    profit = panel.rate * panel.base_price / stated
    whole = panel.shelf_mean(stated, profit)[shelf]
    implied *= whole / panel.shelf_mean(implied, profit)[shelf]

    loadings = np.zeros((len(implied), coefficients - RATIO, coefficients))
    loadings[:, :, RATIO:] = np.eye(coefficients - RATIO)
    for coefficient, feature in enumerate([own, unusual, ~has_margin, 1, 1]):
        loadings[:, SENSITIVITY, coefficient] = implied * feature
    loadings[:, equation.RIVALRY, RIVALRY] = implied
    loadings[:, equation.OWNERS_PRICE, OWNERS_PRICE] = implied
    loadings[:, SWITCHED, SWITCHING] = loadings[:, equation.OWNERS_SHELF, OWNERS_SHELF] = whole
    return loadings
