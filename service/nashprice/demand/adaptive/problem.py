"""One product's fit, stated without units."""

import math
from dataclasses import replace

import numpy as np

from nashprice.demand import screening
from nashprice.demand.adaptive import equation, level
from nashprice.demand.adaptive.calendar import calendar
from nashprice.demand.adaptive.equation import Inputs, Layout
from nashprice.demand.adaptive.padding import padded_length
from nashprice.demand.adaptive.prior import prior
from nashprice.demand.belief import Beliefs
from nashprice.demand.sample import Floats, Sample

_WIDE_SWEEP, _ROUNDS_TO_TRACE = 0.5, 100
"""The share of demand that a standard deviation of the price moves, and the rounds with a sale."""


def reference_price(sample: Sample) -> float:
    """The average own price of the rounds that sold. Where nothing sells, nothing has a slope."""
    weights = sample.weights * (sample.demand > 0)
    prices = sample.prices[:, 0]
    return float(weights @ prices / weights.sum()) or float(sample.mean(prices))


class Problem:
    """A sample in which something sold, and in which the own price varies or is believed in.

    `s=None` estimates it. A round of weight 0 is left out, and keeps its place.
    """

    def __init__(
        self,
        sample: Sample,
        *,
        beliefs: Beliefs | None = None,
        dated: bool = False,
        siblings: Floats | None = None,
        s: float | None = None,
        demand_min: float | None = None,
        demand_max: float | None = None,
    ) -> None:
        self.sample, self.beliefs, self.dated = sample, beliefs or Beliefs(), dated
        self.demand_min, self.demand_max = max(demand_min or 0.0, 0.0), demand_max
        market, sales = sample.market, np.abs(sample.demand) * (sample.weights > 0)
        cheapest = equation.cheapest(market)
        self.freaks = screening.freak_orders(sales, sales, cheapest > 0)
        self.unit = float(replace(sample, weights=sample.weights * ~self.freaks).mean(sales))

        lowest = equation.lowest_competitor(market)
        offered = np.isfinite(lowest)
        means = np.append(sample.mean(sample.prices), lowest[offered].sum() / max(offered.sum(), 1))
        means[0] = reference_price(sample)
        self.references = np.where(means > 0, means, 1.0)
        ratios = equation.ratios(market, self.references)
        self.own_spread = max(
            math.sqrt(sample.mean((ratios[0] - sample.mean(ratios[0])) ** 2)), 1e-9
        )
        self.identified = screening.identifiable(sample.prices)[1:]

        self.context_means = sample.mean(sample.context)
        centred = sample.context - self.context_means
        spreads = np.sqrt(sample.mean(centred**2))
        moving = spreads > 1e-9 * np.abs(sample.context).max(axis=0)
        self.context_spreads = np.where(moving, spreads, 1.0)
        for column, known in enumerate(self.beliefs.context):
            if known:
                self.context_spreads[column] = known[0]
        context = (centred * moving / self.context_spreads).T

        self.calendar = calendar(sample, dated=dated, siblings=siblings, timing=self.beliefs.timing)
        self.inputs = Inputs(ratios, context, self.calendar.columns, cheapest)
        self.owners_changes = level.owners_changes(sample)
        self.gaps = level.gaps(sample, self.owners_changes, dated=dated)
        self.layout = Layout(sample.prices.shape[1], len(context), len(self.calendar.beliefs))
        self.prior = prior(
            self.layout,
            self.beliefs,
            self.calendar.beliefs,
            bends=self._pieces(ratios[0]),
            s=s,
            identified=self.identified,
            own_spread=self.own_spread,
        )

    def _pieces(self, own: Floats) -> int:
        """About `n^(1/5)`, and twice that where the prices tried sweep a wide part of the curve."""
        sample = self.sample
        centred = (own - sample.mean(own)) / self.own_spread
        sweep = abs(sample.mean(centred * sample.demand * ~self.freaks)) / self.unit
        is_wide = sweep > _WIDE_SWEEP and np.count_nonzero(sample.demand) >= _ROUNDS_TO_TRACE
        return (1 + round(math.pow(len(sample), 0.2))) * (2 if is_wide else 1)

    @property
    def shape(self) -> tuple[int, ...]:
        """Problems of one shape can be fitted together."""
        return (
            padded_length(len(self.sample)),
            self.sample.prices.shape[1],
            len(self.inputs.context),
            len(self.inputs.calendar),
            len(self.prior.mean),
        )
