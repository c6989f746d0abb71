"""The gain as the demand model sees it.

What sold in a round is rescaled to another price by the model's ratio of the two demands. So the
round's own traffic counts as it was, and only the effect of the price is estimated. Errors that
products share add up before they are squared: a group's sensitivity, and the shape of demand.
"""

import numpy as np

from nashprice.demand.adaptive.equation import OWN, POWER, S
from nashprice.demand.sample import Flags, Floats
from nashprice.pricing.impact.account import Account

GAIN, OWN_VARIANCE, GROUP_ERROR, SHAPE_ERRORS = 0, 1, 2, slice(3, 5)
PARTS = 5

_LARGEST_RATIO = 20.0


def gains(account: Account, rows: Flags, within: Floats) -> Floats | None:
    """A row for each part, all of which add up over products. None if there is no curve.

    `within` has a row for each period, which marks its rounds among `rows`. The result has a column
    for each, and one more for the last period had every quote been followed.
    """
    model, sample = account.model, account.sample.rows(rows)
    if model is None or (curve := model.smooth) is None:
        return None
    market, context = sample.market, _context(account, rows)
    charged = market[:, 0].copy()
    then, then_slopes = curve.linearise(market, context)
    then = np.maximum(then, 1e-9 * curve.unit)

    def profit_at(prices: Floats) -> tuple[Floats, Floats]:
        if (prices == charged).all():
            return account.profit[rows], np.zeros_like(then_slopes)
        market[:, 0] = prices
        demand, slopes = curve.linearise(market, context)
        ratio = np.where(prices == charged, 1.0, np.minimum(demand / then, _LARGEST_RATIO))
        earned = account.settings.unit_profit(prices) * sample.demand
        return earned * ratio, (earned / then)[:, None] * (slopes - ratio[:, None] * then_slopes)

    base, base_slopes = profit_at(np.full(len(charged), account.base_price))
    followed, followed_slopes = profit_at(account.quoted[rows])
    each = account.profit[rows] - base
    totals = np.append(within @ each, within[-1] @ (followed - base))
    slopes = np.vstack([-within @ base_slopes, within[-1] @ (followed_slopes - base_slopes)])
    luck = np.append(within @ each**2, within[-1] @ (followed - base) ** 2) * _luck(sample.demand)

    along = slopes @ curve.matrix
    errors = along[:, [OWN, S, POWER]] / np.sqrt(
        np.abs(curve.matrix.diagonal()[[OWN, S, POWER]]) + 1e-300
    )
    sources = model.sources
    prior = sources and (sources.borrowed or sources.assumed)
    if sources and prior:
        # Without a group, about a third of the doubt about a base price is the whole shop's.
        common = sources.shared_sd / prior.sd if sources.borrowed else 0.6
        errors[:, 0] *= common * curve.sensitivity.sd / prior.sd
    else:
        errors[:, 0] = 0
    own = np.maximum((along * slopes).sum(axis=1) - (errors**2).sum(axis=1), 0) + luck
    return np.vstack([totals, own, errors.T])


def _luck(sales: Floats) -> float:
    """The share of the sales' mean square that is their scatter."""
    return float(sales.var() / ((sales**2).mean() + 1e-300))


def _context(account: Account, rows: Flags) -> Floats:
    """In the model's columns, which a longer history may have added to."""
    model, sample = account.model, account.sample
    assert model is not None
    context = np.tile(np.array(model.usual_context), (int(rows.sum()), 1))
    context[:, : len(model.context)] = sample.context[rows, : len(model.context)]
    if model.away_column:
        context[:, -1] = sample.away[rows, 1:].mean(axis=1)
    return context
