"""A product's observations as columns, and the sample that they give a fit."""

from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from math import nan
from typing import Self

import numpy as np

from nashprice.demand.sample import Floats, Sample
from nashprice.observation import Observation, round_number
from nashprice.pricing.settings import Settings

_FORGOTTEN = 2.0**-12
"""A round that counts for less than this is left out."""
_ROUND, _DEMAND, _SOLD_OUT, _PRICE = range(4)


@dataclass(frozen=True, slots=True)
class History:
    """One row an observation, in round order, with NaN for what was not known."""

    _table: Floats
    _sellers: int

    @classmethod
    def of(cls, settings: Settings, observations: Iterable[Observation]) -> Self:
        """Read observations once. Names that the settings no longer list are ignored."""
        cells = array("d")
        for each in observations:
            cells.extend((round_number(each.round), each.demand, each.sold_out, each.price))
            cells.extend([each.competitor_prices.get(name, nan) for name in settings.competitors])
            cells.extend([each.context.get(name, nan) for name in settings.context])
        sellers = 1 + len(settings.competitors)
        return cls(np.array(cells).reshape(-1, _PRICE + sellers + len(settings.context)), sellers)

    def __len__(self) -> int:
        return len(self._table)

    def head(self, count: int) -> Self:
        return type(self)(self._table[:count], self._sellers)

    def sample(self, half_life: float | None) -> tuple[Sample, list[float]]:
        """Fill the gaps and weigh the rounds. Also return the context that a gap stands for.

        A competitor who joined late adds a context column that marks the rounds before, because
        its arrival moves demand whatever its price.
        """
        table = self._table
        prices, joined_late = _carry_forward(table[:, _PRICE : _PRICE + self._sellers])
        context = table[:, _PRICE + self._sellers :]
        defaults = [_usual_value(column) for column in context.T]
        context = np.hstack([np.where(np.isnan(context), defaults, context), joined_late])
        ages = table[-1, _ROUND] - table[:, _ROUND]
        with np.errstate(over="ignore"):
            weights = np.exp2(-ages / half_life) if half_life else np.ones(len(table))
        sample = Sample(prices, context, table[:, _DEMAND], weights, table[:, _SOLD_OUT] > 0)
        return sample.rows(weights >= _FORGOTTEN), defaults + [0.0] * joined_late.shape[1]


def _carry_forward(prices: Floats) -> tuple[Floats, Floats]:
    """Give each gap the last price known, or else the first; and mark long opening gaps."""
    known = ~np.isnan(prices)
    if known.all():
        return prices, np.empty((len(prices), 0))
    rows, first = np.arange(len(prices))[:, None], known.argmax(axis=0)
    source = np.maximum.accumulate(np.where(known, rows, first), axis=0)
    filled = np.nan_to_num(np.take_along_axis(prices, source, axis=0))
    return filled, (rows < np.unique(first[first > 1])).astype(np.float64)


def _usual_value(column: Floats) -> float:
    """A flag that is not mentioned is off. Any other value is taken to be average."""
    known = column[~np.isnan(column)]
    return 0.0 if np.isin(known, (0, 1)).all() else float(known.mean())
