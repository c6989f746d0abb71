"""The gain of a stock with a last day: its takings, against those at the base price.

Both have the same stock. So a markdown gains nothing from units that would have sold anyway later,
and a rise loses nothing if the stock still sells out. Let `takings(t)` be what the season takes
with our prices until round `t` and the base price afterwards. A round's gain is the step that it
makes in that, so the gains add up to the whole, and no unsold stock is counted as a loss.

No random test checks these prices, so the report counts all of this as the model's estimate.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Flags, Floats
from nashprice.demand.trend import Trend
from nashprice.observation import round_number
from nashprice.pricing.impact.account import HOLDOUT, Account
from nashprice.pricing.impact.by_model import Modelled
from nashprice.pricing.impact.rounds import Rounds
from nashprice.pricing.stock.takings import expected_sales

_POINTS = 24


class Cleared(NamedTuple):
    """For each round."""

    gain: Floats
    doubt: Floats
    takings: Floats
    """After tax and fees. The last round has what the stock that is left should still bring."""


def season_of(account: Account) -> Flags:
    """The quoted rounds since its last random test, if it has a stock and a last day."""
    if account.settings.sell_by is None or account.stock is None or not account.has_curve:
        return np.zeros(len(account.sample), bool)
    is_tested = np.count_nonzero(account.offers[:, HOLDOUT:], axis=1) > 0
    return account.is_counted & ~np.logical_or.accumulate(is_tested[::-1])[::-1]


def gains(
    account: Account, rounds: Rounds, modelled: Modelled, at_base: Floats, is_empty: Flags
) -> Cleared:
    """The arrays hold its season's rounds. `at_base` is its curve's demand at the base price."""
    settings, stock = account.settings, account.stock
    assert settings.sell_by is not None
    assert stock is not None
    last, inside = round_number(settings.sell_by), rounds.round <= round_number(settings.sell_by)
    sold = np.maximum(rounds.sold, 0)
    left = stock + _from_each_on(sold)
    # The margins are net of the unit cost, and a paid stock's sale forgoes its salvage instead.
    sunk = account.unit_cost[-1] - settings.salvage_value
    worth, base_worth = (
        rounds.margin + sunk,
        np.append(rounds.base_margin, rounds.base_margin[-1]) + sunk,
    )

    traffic, trend = _traffic(account, rounds.round), _trend(account)
    ahead = np.linspace(rounds.round[-1] + 1, last, _POINTS)
    unseen = max(last - rounds.round[-1], 0) * at_base[-1] * _traffic(account, ahead).mean()
    variance = trend.variance(rounds.round[-1], last) + trend.dispersion / max(stock, 1e-9)

    def takings(units: Floats) -> Floats:
        """`takings(t)` before each round and after the last, beyond the salvage of all stock."""
        demand = _from_each_on(np.where(is_empty, at_base * traffic, units) * inside)
        room = np.maximum(left - demand, 1e-9)
        later = np.minimum(left, demand) + expected_sales(np.asarray(unseen), room, variance)
        return np.append(0, np.cumsum(worth * sold * inside)) + base_worth * later  # type: ignore[no-any-return]

    found = takings(modelled.units)
    flatter, steeper = (
        takings(modelled.units * rounds.appeal ** (way * rounds.doubt)) for way in (1, -1)
    )
    # What its price took from siblings is in the model's gain, and stays charged to it.
    of_siblings = modelled.gain - (
        rounds.margin * rounds.sold - rounds.base_margin * modelled.units
    )
    taken = (worth + settings.salvage_value) * sold * inside
    taken[-1] += found[-1] + settings.salvage_value * left[0] - taken.sum()
    spread = np.diff(steeper - flatter) / 2
    return Cleared(np.diff(found) + of_siblings * inside, spread * np.sign(spread.sum()), taken)


def _from_each_on(values: Floats) -> Floats:
    """The sum from each entry on, and then 0."""
    return np.append(np.cumsum(values[::-1])[::-1], 0)


def _trend(account: Account) -> Trend:
    return (account.model and account.model.trend) or Trend(float(account.sample.rounds[-1]))


def _traffic(account: Account, rounds: Floats) -> Floats:
    """As a multiple of its curve's: by the fit in the past, and by the trend in the future."""
    assert account.model is not None
    trend = _trend(account)
    known = [each for each in account.model.traffic if each[0] < trend.since]
    past = np.interp(rounds, *np.transpose([*known, (trend.since, 1.0)]))
    return past * [trend.factor(each) for each in rounds.tolist()]  # type: ignore[no-any-return]
