"""The gain as the holdout shows it, with no demand model.

A week is held out with a known chance `pi`. Take any forecast `f` of its profit at the base price
that does not depend on its own draw. Then

    (profit - f) * (1 if the week was priced, or -(1 - pi) / pi if it was held out)

has the week's gain as its mean, however poor the forecast. A good one only narrows the interval.
Ours is the product's earlier sales, scaled by how the rest of the shop did in that week.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Flags, Floats
from nashprice.pricing.impact.account import OFFERED_IN, Account

_LOOK_BACK = 42
_CERTAINTY = 1.645 + 0.842
"""Standard errors for a 90% interval to show a gain four times in five."""


class Weeks(NamedTuple):
    """One product's weeks."""

    week: Floats
    last_round: Floats
    profit: Floats
    forecast: Floats
    draw: Floats


class Units(NamedTuple):
    """What was drawn together: a product's week, or a group's."""

    owner: Floats
    week: Floats
    last_round: Floats
    surprise: Floats
    draw: Floats

    @property
    def gains(self) -> Floats:
        held = self.draw < 0
        return self.surprise * np.where(held, 1 + 1 / np.where(held, self.draw, 1), 1)


def weeks(account: Account, rows: Flags) -> Weeks:
    """A round belongs to the week of the quote in force, which is the one that was drawn."""
    sample, places = account.sample, np.flatnonzero(rows)
    start = np.where(account.draw != 0, account.offers[:, OFFERED_IN], sample.rounds)[places]
    week, first, which = np.unique((start - 1) // 7, return_index=True, return_inverse=True)
    sold, before = np.append(0, np.cumsum(sample.demand)), places[first]
    since = np.maximum(before - _LOOK_BACK, 0)
    rate = (sold[before] - sold[since]) / np.maximum(before - since, 1)
    rounds = np.bincount(which, minlength=len(week))
    return Weeks(
        week,
        sample.rounds[places[first + rounds - 1]],
        np.bincount(which, account.profit[places], len(week)).astype(float),
        rate * np.bincount(which, account.margin(account.base_price)[places], len(week)),
        account.draw[before],
    )


def units(products: Sequence[tuple[int, Weeks]]) -> Units:
    """Products with the same number were drawn together."""
    owners = np.concatenate([np.full(len(each.week), owner) for owner, each in products])
    week, last, profit, forecast, draw = np.hstack([np.array(each) for _, each in products])
    keys, first, unit = np.unique(
        [owners, week, draw], axis=1, return_index=True, return_inverse=True
    )
    profit, forecast = np.bincount(unit.ravel(), profit), np.bincount(unit.ravel(), forecast)

    _, when = np.unique(keys[1], return_inverse=True)
    # Large products count for less than their size, as each has luck of its own.
    weights = (forecast > 0) / np.sqrt(np.abs(forecast) + 1e-300)
    seen, expected = (
        np.bincount(when, weights * x)[when] - weights * x for x in (profit, forecast)
    )
    # With few others to go by, stay near the plain forecast.
    prior = (
        3 * expected / np.maximum(np.bincount(when, forecast > 0)[when] - (forecast > 0), 1) + 1e-9
    )
    surprise = profit - forecast * (seen + prior) / (expected + prior)
    return Units(keys[0], keys[1], last[first], surprise, keys[2])


def weekly_variance(recent: Units) -> float:
    return float((recent.surprise**2).sum()) / len(np.unique(recent.week))


def weeks_to_detect(variance: float, weekly_gain: float, share: float) -> float:
    """How long a holdout of this share needs, if weeks have that variance."""
    return _CERTAINTY**2 * variance / (share * (1 - share) * weekly_gain**2)
