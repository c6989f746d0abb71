"""The shop's good and bad days: `sales_it ~ rate_i * traffic_t`, over the rounds that exist.

Products fall into folds, and each fold is given what the other folds show. So no bestseller sets
the traffic that then explains its own sales.

A large group has days of its own, beside the shop's. Its prices may move together and so may
its season: each product would take that for a little evidence, and together they would be sure of
it. So a product lends only what it learns from how its price differs from the others', and the
moves that they made together count once.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from nashprice.demand.adaptive.calendar import WEEK, ShopDays, is_daily
from nashprice.demand.adaptive.joint import weigh_evidence
from nashprice.demand.adaptive.problem import Problem
from nashprice.demand.belief import Beliefs, Normal
from nashprice.demand.sample import Flags, Floats, Sample

FOLDS = 5
UNKNOWN, _TYPICAL = Normal(2.0, 15.0), Normal(2.0, 2.0)

_LONGEST = 1100
"""How many of the latest rounds are kept."""
_BUSY = 6.0
"""Above about this many sales a round, a product's own luck outweighs the luck of counting."""
_LATELY = 14
_LARGE_GROUP, _MOST_GROUPS = 6, 40
_SMOOTH = 5.0
"""Over about this many rounds either side, a group's own traffic is averaged."""


class Sales(NamedTuple):
    group: str
    fold: int
    rounds: Floats
    demand: Floats
    prices: Floats


@dataclass(frozen=True)
class Days:
    """For each fold, the log of the other folds' traffic and price level in each round."""

    group: str | None
    """None for the whole shop."""
    rounds: tuple[float, ...]
    dated: bool
    traffic: tuple[tuple[float, ...], ...]
    prices: tuple[tuple[float, ...], ...]
    sensitivity: Normal
    """What the moves that prices made together show, taken as those of a single product."""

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
            self.sensitivity,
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


def shop_days(products: Sequence[Sales], *, dated: bool) -> list[Days]:
    """The shop's days, and those of its largest groups."""
    products = [each for each in products if len(each.demand) > 1 and each.demand.max() > 0]
    if len(products) < 2:
        return []
    rounds, day = np.unique(np.concatenate([each.rounds for each in products]), return_inverse=True)
    owner = np.repeat(np.arange(len(products)), [len(each.rounds) for each in products])
    sales, prices, weights = map(np.concatenate, zip(*map(_relative, products), strict=True))
    fold = np.array([each.fold for each in products])[owner]

    traffic = np.ones(len(rounds))
    for _ in range(4):  # Products that came late have a rate of their own time.
        rates = (np.bincount(owner, sales) / np.bincount(owner, traffic[day]))[owner]
        traffic = (np.bincount(day, weights * sales) + 1) / (np.bincount(day, weights * rates) + 1)
    noise = np.mean(weights * (sales - rates * traffic[day]) ** 2) / np.mean(rates) + 1e-9

    def others(values: Floats, rows: Flags) -> Floats:
        """For each fold and round, the weighted sum over the other folds."""
        cells = fold[rows] * len(rounds) + day[rows]
        totals = np.bincount(cells, weights[rows] * values[rows], FOLDS * len(rounds))
        return (1 - np.eye(FOLDS)) @ totals.reshape(FOLDS, -1)

    parts, everyone = (sales, rates, rates * prices), np.ones(len(day), dtype=bool)
    seen, expected, priced = (others(each, everyone) for each in parts)
    # A Gamma prior, as wide as the days differ beyond what the products' own noise explains.
    excess = np.mean((traffic - 1) ** 2 - noise / (np.bincount(day, weights * rates) + 1))
    prior = noise / max(float(excess), 0.01)
    traffic, levels = (seen + prior) / (expected + prior), priced / (expected + prior)

    def of_group(rows: Flags) -> tuple[Floats, Floats]:
        """The shop's days, times a smooth of how the group did beside them."""
        seen, expected, priced = (others(each, rows) for each in parts)
        surplus, dearer, usual = (
            gaussian_filter1d(each, _SMOOTH)
            for each in (seen / traffic - expected, priced - levels * expected, expected)
        )
        usual += 1
        return traffic * (1 + surplus / usual), levels + dearer / usual

    def kept(group: str | None, traffic: Floats, prices: Floats) -> Days:
        sensitivity = _sensitivity(rounds, traffic, prices, dated)
        known = tuple(rounds[-_LONGEST:].tolist())
        return Days(group, known, dated, _table(np.log(traffic)), _table(prices), sensitivity)

    found = [kept(None, traffic, levels)]
    for group, size in Counter(each.group for each in products).most_common(_MOST_GROUPS):
        if _LARGE_GROUP <= size < len(products):
            rows = np.array([each.group == group for each in products])[owner]
            found.append(kept(group, *of_group(rows)))
    return found


def days_for(known: Sequence[Days], group: str | None, *, dated: bool) -> Days | None:
    alike = {each.group: each for each in known if each.dated == dated}
    return alike.get(group) or alike.get(None)


def _table(values: Floats) -> tuple[tuple[float, ...], ...]:
    return tuple(map(tuple, values[:, -_LONGEST:].round(4).tolist()))


def _sensitivity(rounds: Floats, traffic: Floats, prices: Floats, dated: bool) -> Normal:
    sample = Sample.plain(
        np.exp(prices.mean(axis=0))[:, None], np.exp(np.log(traffic).mean(axis=0))
    )
    sample = replace(sample, rounds=rounds, quoted=~sample.quoted)
    (found,) = weigh_evidence([Problem(sample, beliefs=Beliefs(_TYPICAL), dated=dated)])
    return found.sensitivity.given(UNKNOWN) if found.sensitivity else UNKNOWN


def _relative(product: Sales) -> tuple[Floats, Floats, Floats]:
    """Sales and log prices about their own averages, and the precision of those sales."""
    sales = np.maximum(product.demand, 0)
    # One large order says little about the day.
    sales = np.minimum(sales, 5 * np.median(sales[sales > 0]))
    sales = sales / sales.mean()
    logs = np.log(product.prices + 1e-3 * product.prices.mean() + 1e-300)
    return sales, logs - logs.mean(), np.full(len(sales), 1 / (sales.var() + 1 / _BUSY))
