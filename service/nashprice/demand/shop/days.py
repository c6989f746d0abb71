"""The shop's good and bad days: `sales_it ~ rate_i * traffic_t`, over the rounds that exist.

Products fall into folds, and each fold is given what the other folds show. So no bestseller sets
the traffic that then explains its own sales.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK, ShopDays, is_daily
from nashprice.demand.sample import Floats

FOLDS = 5

_LONGEST = 1100
"""How many of the latest rounds are kept."""
_BUSY = 6.0
"""Above about this many sales a round, a product's own luck outweighs the luck of counting."""
_LATELY = 14


class Sales(NamedTuple):
    fold: int
    rounds: Floats
    demand: Floats
    prices: Floats


@dataclass(frozen=True)
class Days:
    """For each fold, the log of the other folds' traffic and price level in each round."""

    rounds: tuple[float, ...]
    dated: bool
    traffic: tuple[tuple[float, ...], ...]
    prices: tuple[tuple[float, ...], ...]

    def during(self, fold: int, rounds: Floats) -> ShopDays | None:
        """A round that the shop has not seen is taken as typical of its weekday."""
        known, traffic, prices, weekdays = self._folds[fold]
        if not traffic.any():
            return None
        latest = float(traffic[-_LATELY:].mean()), float(prices[-_LATELY:].mean())
        steady = np.interp(rounds, known, traffic, right=latest[0])
        return ShopDays(
            steady + weekdays[rounds.astype(int) % WEEK],
            np.interp(rounds, known, prices, right=latest[1]),
            latest,
            weekdays,
        )

    @cached_property
    def _folds(self) -> list[tuple[Floats, Floats, Floats, Floats]]:
        rounds, folds = np.array(self.rounds), []
        day = rounds.astype(int) % WEEK
        for whole, prices in zip(np.array(self.traffic), np.array(self.prices), strict=True):
            weekdays = np.zeros(WEEK)
            if self.dated and is_daily(rounds):
                totals = np.bincount(day, whole - whole.mean(), WEEK)
                weekdays = totals / (np.bincount(day, minlength=WEEK) + 0.5)
            folds.append((rounds, whole - weekdays[day], prices, weekdays))
        return folds


def shop_days(products: Sequence[Sales], *, dated: bool) -> Days | None:
    products = [each for each in products if len(each.demand) > 1 and each.demand.max() > 0]
    if len(products) < 2:
        return None
    rounds, day = np.unique(np.concatenate([each.rounds for each in products]), return_inverse=True)
    owner = np.repeat(np.arange(len(products)), [len(each.rounds) for each in products])
    sales, prices, weights = map(np.concatenate, zip(*map(_relative, products), strict=True))
    fold = np.array([each.fold for each in products])[owner]

    traffic = np.ones(len(rounds))
    for _ in range(4):  # Products that came late have a rate of their own time.
        rates = (np.bincount(owner, sales) / np.bincount(owner, traffic[day]))[owner]
        traffic = (np.bincount(day, weights * sales) + 1) / (np.bincount(day, weights * rates) + 1)

    def others(values: Floats) -> Floats:
        cells = np.bincount(fold * len(rounds) + day, weights * values, FOLDS * len(rounds))
        by_fold = cells.reshape(FOLDS, -1)
        return np.array([np.delete(by_fold, each, axis=0).sum(axis=0) for each in range(FOLDS)])

    seen, expected = others(sales), others(rates)
    # A Gamma prior, as wide as the days differ beyond what the products' own noise explains.
    noise = np.mean(weights * (sales - rates * traffic[day]) ** 2) / np.mean(rates) + 1e-9
    excess = np.mean((traffic - 1) ** 2 - noise / (np.bincount(day, weights * rates) + 1))
    prior = noise / max(float(excess), 0.01)
    logs = np.log((seen + prior) / (expected + prior))
    levels = others(rates * prices) / (expected + prior)

    def kept(values: Floats) -> tuple[tuple[float, ...], ...]:
        return tuple(map(tuple, values[:, -_LONGEST:].round(4).tolist()))

    return Days(tuple(rounds[-_LONGEST:].tolist()), dated, kept(logs), kept(levels))


def _relative(product: Sales) -> tuple[Floats, Floats, Floats]:
    """Sales and log prices about their own averages, and the precision of those sales."""
    sales = np.maximum(product.demand, 0)
    # One large order says little about the day.
    sales = np.minimum(sales, 5 * np.median(sales[sales > 0]))
    sales = sales / sales.mean()
    logs = np.log(product.prices + 1e-3 * product.prices.mean() + 1e-300)
    return sales, logs - logs.mean(), np.full(len(sales), 1 / (sales.var() + 1 / _BUSY))
