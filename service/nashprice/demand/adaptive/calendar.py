"""The known causes of traffic: weekdays, the shop's good and bad days, and buyers' timing."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nashprice.demand.belief import Normal
from nashprice.demand.sample import Floats, Sample

WEEK = 7

_WEEKDAY, _WEEKDAY_BESIDE_A_SHOP = Normal(0.0, 0.2), Normal(0.0, 0.07)
_BUSY = 10.0
"""With fewer sales a day than this, a product cannot improve on its shop's weekdays."""
_SHOP_TRAFFIC = Normal(1.0, 0.2)


class ShopDays(NamedTuple):
    """The rest of the shop in each of a product's rounds, and on an average day lately."""

    traffic: Floats
    prices: Floats
    """Its price level. When all prices move together, `traffic` takes up their effect, and this
    term gives it back."""
    latest: tuple[float, float]
    weekdays: Floats
    sensitivity: Normal
    """Of `traffic` to `prices`."""


@dataclass(frozen=True, slots=True)
class Calendar:
    """Terms of log traffic: a row of `columns` for each, with a belief about its effect."""

    columns: Floats
    beliefs: list[Normal]
    coming: Floats
    """The terms' values from now on: a column for each weekday, by its round number modulo 7."""
    timing_term: int | None


def is_daily(rounds: Floats) -> bool:
    """Whether dated rounds are mostly days, and not weeks or months."""
    return bool(2 * np.count_nonzero(np.diff(rounds) < 3) >= len(rounds) - 1)


def calendar(sample: Sample, *, dated: bool, shop: ShopDays | None, timing: Normal) -> Calendar:
    terms: list[tuple[Floats, Normal, Floats]] = []
    week, timing_term = np.zeros(WEEK), None
    if dated and is_daily(sample.rounds):
        if shop is None or sample.demand.mean() > _BUSY:
            belief, days = _WEEKDAY if shop is None else _WEEKDAY_BESIDE_A_SHOP, np.eye(WEEK)
            columns = days[:, sample.rounds.astype(int) % WEEK]
            terms += [(column, belief, day) for column, day in zip(columns, days, strict=True)]
        timing_term = len(terms)
        terms.append((_above_last_week(log_prices(sample)), timing, week))
    if shop is not None:
        terms.append((shop.traffic - shop.latest[0], _SHOP_TRAFFIC, shop.weekdays))
        terms.append((shop.prices - shop.latest[1], shop.sensitivity, week))
    return Calendar(
        np.array([term[0] for term in terms]).reshape(-1, len(sample)),
        [term[1] for term in terms],
        np.array([term[2] for term in terms]).reshape(-1, WEEK),
        timing_term,
    )


def log_prices(sample: Sample) -> Floats:
    """The own price's, finite even at 0."""
    prices = sample.prices[:, 0]
    return np.log(prices + 1e-3 * prices.mean() + 1e-300)  # type: ignore[no-any-return]


def _above_last_week(logs: Floats) -> Floats:
    """Buyers stock up below the price that they are used to, and wait above it."""
    totals = np.cumsum(np.concatenate([np.zeros(1), np.full(WEEK, logs[0]), logs]))
    return np.clip(logs - (totals[WEEK:-1] - totals[: -WEEK - 1]) / WEEK, -0.5, 0.5)  # type: ignore[no-any-return]
