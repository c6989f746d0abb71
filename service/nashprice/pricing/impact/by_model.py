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

_LARGEST_RATIO = 2.0
"""A price that stops most sales leaves little to rescale, so the rest is the model's forecast."""


def gains(account: Account, rows: Flags, within: Floats) -> Floats | None:
    """A row for each part, all of which add up over products. None if there is no curve.

    `within` has a row for each period, which marks its rounds among `rows`. The result has a column
    for each, and one more for the last period had every quote been followed.
    """
    model, sample = account.model, account.sample.rows(rows)
    if model is None or (curve := model.smooth) is None:
        return None
    market, context = sample.market.copy(), _context(account, rows)
    charged = market[:, 0].copy()
    then, then_slopes = curve.linearise(market, context)
    then = np.maximum(then, 1e-9 * curve.unit)

    def profit_at(prices: Floats) -> tuple[Floats, Floats, Floats]:
        """The profit, its derivatives, and how much of it each unit that was sold stands for."""
        margin = account.settings.unit_profit(prices)
        if (prices == charged).all():
            return margin * sample.demand, np.zeros_like(then_slopes), margin
        market[:, 0] = prices
        demand, slopes = curve.linearise(market, context)
        ratio = np.where(prices == charged, 1.0, np.minimum(demand / then, _LARGEST_RATIO))
        beyond = np.maximum(demand - _LARGEST_RATIO * then, 0.0)
        has_stock = ~sample.sold_out | (ratio < 1)  # No lower price sells more than all of it.
        ratio, beyond = np.where(has_stock, ratio, 1.0), beyond * has_stock
        luck = has_stock * np.where(beyond > 0, 1.0, sample.demand / then)
        slopes = (margin * luck)[:, None] * (slopes - ratio[:, None] * then_slopes)
        return margin * (sample.demand * ratio + beyond), slopes, margin * ratio

    def gain(real: Floats, followed: Floats) -> Floats:
        return np.concatenate([within @ real, within[-1:] @ followed])

    real, _, real_unit = profit_at(charged)
    base, base_slopes, base_unit = profit_at(np.full(len(charged), account.base_price))
    followed, followed_slopes, followed_unit = profit_at(account.quoted[rows])
    totals, slopes = (
        gain(real - base, followed - base),
        gain(-base_slopes, followed_slopes - base_slopes),
    )
    luck = gain((real_unit - base_unit) ** 2, (followed_unit - base_unit) ** 2)
    luck *= np.mean((sample.demand - then) ** 2)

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


def _context(account: Account, rows: Flags) -> Floats:
    """In the model's columns, which a longer history may have added to."""
    model, sample = account.model, account.sample
    assert model is not None
    context = np.tile(np.array(model.usual_context), (int(rows.sum()), 1))
    context[:, : len(model.context)] = sample.context[rows, : len(model.context)]
    if model.away_column:
        context[:, -1] = sample.away[rows, 1:].mean(axis=1)
    return context
