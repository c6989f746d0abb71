"""A product's observations as columns, and the sample that they give a fit."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from math import nan
from typing import NamedTuple, Self

import numpy as np

from nashprice.demand import feeds
from nashprice.demand.adaptive.equation import cheapest
from nashprice.demand.sample import Flags, Floats, Sample
from nashprice.observation import Observation, round_number
from nashprice.pricing.settings import Settings
from nashprice.pricing.stock.counts import ran_out

_FORGOTTEN = 2.0**-12
"""A round that counts for less than this is left out."""
_ARRIVALS = 3
"""How many of the latest arrivals of competitors get an effect of their own."""
_FOLLOWED = 0.005
"""A price this near the quote is the quote, rounded by the shop."""

Offers = Sequence[Sequence[float]] | Floats
"""Rows that start with a round's number and the price quoted for it, in round order."""


class Screened(NamedTuple):
    sample: Sample
    usual_context: list[float]
    """What a value that is not stated stands for. The last columns may be the history's own."""
    doubted: Flags
    dead: Flags


@dataclass(frozen=True, slots=True)
class History:
    """One row an observation, in round order, with NaN for what was not known."""

    rounds: Floats
    demand: Floats
    sold_out: Flags
    prices: Floats
    """The own, then each competitor's, which is infinite if it had nothing to sell."""
    context: Floats
    quoted: Floats
    """The latest price that the service had quoted."""
    promoted: Flags
    """Whether the round lies in a sale that the seller declared."""
    dated: bool

    @classmethod
    def of(
        cls, settings: Settings, observations: Iterable[Observation], offers: Offers = ()
    ) -> Self:
        """Read observations once. Names that the settings no longer list are ignored."""
        width, dated = 4 + len(settings.competitors) + len(settings.context), False

        def cells(each: Observation) -> list[float]:
            nonlocal dated
            dated, market = isinstance(each.round, date), each.market
            row = [round_number(each.round), each.demand, each.sold_out, each.price]
            row += [market.get(name, nan) for name in settings.competitors]
            return row + [each.context.get(name, nan) for name in settings.context]

        table = np.array(array("d", chain.from_iterable(map(cells, observations)))).reshape(
            -1, width
        )
        return cls.from_table(table, len(settings.competitors), offers, dated=dated)

    @classmethod
    def from_table(cls, table: Floats, competitors: int, offers: Offers, *, dated: bool) -> Self:
        """The columns are round, demand, sold out, own price, competitors' prices and context."""
        rounds, quoted = table[:, 0], np.full(len(table), nan)
        if len(offers):
            when, price = np.asarray(offers)[:, :2].T
            quoted = np.append(nan, price)[np.searchsorted(when, rounds, side="right")]
        prices, context = table[:, 3 : 4 + competitors], table[:, 4 + competitors :]
        promoted = np.zeros(len(table), dtype=bool)
        return cls(rounds, table[:, 1], table[:, 2] > 0, prices, context, quoted, promoted, dated)

    def with_promotions(self, spans: Iterable[tuple[int, int]]) -> Self:
        """Each span holds the numbers of a promotion's first and last rounds."""
        promoted = self.promoted.copy()
        for first, last in spans:
            promoted[slice(*np.searchsorted(self.rounds, [first, last + 1]))] = True
        return replace(self, promoted=promoted)

    def with_counts(self, counts: Floats) -> Self:
        """Also mark as sold out the rounds that counts of stock show to be. Each is a row."""
        if not (len(counts) and len(self)):
            return self
        return replace(self, sold_out=self.sold_out | ran_out(self.rounds, self.demand, counts))

    def __len__(self) -> int:
        return len(self.rounds)

    @property
    def followed(self) -> Flags:
        """Whether the service set the round's price. In a promotion it never does."""
        return self.follows(self.prices[:, 0], self.quoted) & ~self.promoted

    @property
    def is_empty(self) -> Flags:
        """Whether there was nothing to sell, so that the round says nothing of demand."""
        return self.sold_out & (self.demand <= 0)

    @staticmethod
    def follows(charged: Floats, quoted: Floats) -> Flags:
        return np.abs(charged - quoted) <= _FOLLOWED * quoted

    def head(self, count: int) -> Self:
        columns = self.rounds, self.demand, self.sold_out, self.prices, self.context, self.quoted
        return type(self)(*(each[:count] for each in (*columns, self.promoted)), self.dated)  # type: ignore[call-arg, arg-type]

    def screened(self, settings: Settings) -> Screened:
        """The sample, in which a wrong price, no stock, a dead listing or a sale has no weight.

        A round in a promotion takes the everyday price before it, as one with a wrong price does.
        """
        own, everyday = self.promoted.copy(), ~self.promoted
        bounds = settings.price_min, settings.price_max
        own[everyday] = feeds.wrong_own_prices(self.prices[everyday, 0], *bounds)
        wrong = np.column_stack([own & ~self.followed, *map(feeds.wrong_prices, self.prices.T[1:])])
        mended = replace(self, prices=np.where(wrong, nan, self.prices)) if wrong.any() else self
        sample, usual = mended.sample(settings.half_life)
        everyday = everyday[len(self) - len(sample) :]
        doubted = np.logical_or.reduce(wrong, axis=1)[len(self) - len(sample) :] & everyday
        everyday &= ~self.is_empty[len(self) - len(sample) :]
        dead, is_cheapest = np.zeros_like(everyday), cheapest(sample.market) > 0
        dead[everyday] = feeds.dead_rounds(
            sample.demand[everyday], sample.prices[everyday, 0], is_cheapest[everyday]
        )
        sample = replace(sample, weights=sample.weights * (everyday & ~(doubted | dead)))
        return Screened(sample, usual, doubted, dead)

    def sample(self, half_life: float | None) -> tuple[Sample, list[float]]:
        """Fill the gaps and weigh the rounds. Also return the context that a gap stands for.

        A competitor who joined late adds a context column that marks the rounds before, because
        its arrival moves demand whatever its price. If any was ever away, the last column is the
        share of them that were.
        """
        prices, joined_late = _carry_forward(self.prices)
        defaults = [_usual_value(column) for column in self.context.T]
        columns = [np.where(np.isnan(self.context), defaults, self.context), joined_late]
        if (away := np.isinf(prices)).any():
            prices = np.where(away, np.where(away, 0.0, prices).max(axis=0), prices)
            columns.append(away[:, 1:].mean(axis=1, keepdims=True))
        # A fit works down the columns. One layout also makes its sums round alike, gaps or none.
        prices, context = np.asfortranarray(prices), np.hstack(columns)
        with np.errstate(over="ignore"):
            ages = self.rounds[-1] - self.rounds
            weights = np.exp2(-ages / half_life) if half_life else np.ones(len(self))
        sample = Sample(
            prices, context, self.demand, weights, self.sold_out, self.rounds, away, self.followed
        )
        sample = sample.rows(weights >= _FORGOTTEN) if half_life else sample
        return sample, defaults + [0.0] * (context.shape[1] - len(defaults))


def _carry_forward(prices: Floats) -> tuple[Floats, Floats]:
    """Give each gap the last price known, or else the first; and mark long opening gaps."""
    known = ~np.isnan(prices)
    if known.all():
        return prices, np.empty((len(prices), 0))
    rows, first = np.arange(len(prices))[:, None], known.argmax(axis=0)
    source = np.maximum.accumulate(np.where(known, rows, first), axis=0)
    filled = np.nan_to_num(np.take_along_axis(prices, source, axis=0), posinf=np.inf)
    return filled, (rows < np.unique(first[1:][first[1:] > 1])[-_ARRIVALS:]).astype(np.float64)


def _usual_value(column: Floats) -> float:
    """A flag that is not mentioned is off. Any other value is taken to be average."""
    known = column[~np.isnan(column)]
    return 0.0 if np.isin(known, (0, 1)).all() else float(known.mean())
