"""Find the shelves that have lately lost money, on the evidence that the impact report uses.

The model chose the prices, so it is slow to see its own mistake or a change in the buyers. Until
the loss has left the latest weeks, such a shelf's prices keep off the side of the base that lost.
"""

from collections.abc import Sequence

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.equation import SENSITIVITY, SHAPE, log_link
from nashprice.demand.panel.fit import PanelFit
from nashprice.demand.sample import Counts, Flags, Floats
from nashprice.pricing.impact import by_model, evidence
from nashprice.pricing.impact.account import is_held_with_shelf, shelf_draws
from nashprice.pricing.impact.rounds import Classes, Rounds
from nashprice.pricing.shelves.prices import Optimum
from nashprice.pricing.shelves.units import Product, Unit

_WINDOWS = 12, 6
"""In weeks. The long one sees a small loss, and the short one a sudden one."""
_WEEKS = max(_WINDOWS)
_DOUBT = 0.3
"""As in `Rounds`."""


def losing_sides(units: Sequence[Unit], panel: Panel, fit: PanelFit, best: Optimum) -> Counts:
    """For each row, `ShelfTerms.losing_side`."""
    sides = np.zeros(len(units), np.intp)
    if (found := _latest_rounds(units, panel, fit, best)) is None:
        return sides
    for weeks in _WINDOWS:
        rounds = found.where(found.week > found.week.max() - weeks)
        excess = np.bincount(rounds.unit, rounds.excess * _is_losing(rounds), len(units))
        sides = np.where(excess, np.sign(excess), sides)
    return sides.astype(np.intp)


def _is_losing(rounds: Rounds) -> Flags:
    """For each round: its shelf shows a loss, or seems to share in one that the shop shows."""
    weighed, shelves = evidence.weigh(rounds, by_model.gains(rounds)), Classes(rounds.shelf)
    parts = np.array([[*shelves.sums(each), each.sum()] for each in weighed.parts])
    judged = evidence.judge([weighed._replace(parts=parts)])
    is_shown = np.array([judged.verdict(each) == "loss" for each in range(parts.shape[1])])
    return (is_shown | is_shown[-1] & (judged.gain < 0))[shelves.of]  # type: ignore[no-any-return]


def _latest_rounds(
    units: Sequence[Unit], panel: Panel, fit: PanelFit, best: Optimum
) -> Rounds | None:
    """None if no price in them was the service's. The panel's curves stand in for the products'."""
    if panel.by_owner[..., -_WEEKS:][panel.weight[..., -_WEEKS:] > 0].all():
        return None
    first = (panel.weeks[-1] + 1 - _WEEKS) * WEEK + 1
    products = [(row, each) for row, unit in enumerate(units) for each in unit if _is_judged(each)]
    tables = [_table(each, first) for _, each in products]
    lengths = [each.shape[1] for each in tables]
    if not sum(lengths):
        return None
    round, sold, price, sold_out, followed, cost, base, _, quoted, *draw = np.hstack(tables)
    own = [(row, e.share, e.member.settings.kept) for row, e in products]
    unit, share, kept = np.repeat(own, lengths, axis=0).T
    unit, is_whole = (
        unit.astype(np.intp),
        [is_held_with_shelf(e.member.settings) for _, e in products],
    )

    # Before its first quote, a product is the same with the service as without it.
    base = np.where(np.isnan(quoted), price, base)
    excess = np.divide(price - base, base, out=np.zeros(len(base)), where=base > 0)
    index = -fit.effects[unit, SENSITIVITY] * excess
    appeal = np.exp(np.clip(log_link(index, float(fit.effects[0, SHAPE]))[0], -7, 7))
    # No lower price sells more than all the stock.
    appeal = np.where(sold_out, np.maximum(appeal, 1), appeal)
    usual = fit.usual[unit] * share
    return Rounds(
        product=np.repeat(np.arange(len(products)), lengths),
        unit=unit,
        shelf=panel.shelf[unit],
        pair=panel.shelf[unit] // 2,
        round=round,
        sold=sold,
        is_sound=np.ones(len(unit), bool),
        excess=excess,
        margin=kept * price - cost,
        base_margin=kept * base - cost,
        appeal=appeal,
        alone=by_model.rescaled(sold, appeal, usual),
        nesting=best.nesting[unit],
        weight=usual * panel.unit_size[unit],
        doubt=np.full(len(unit), _DOUBT),
        holdout=shelf_draws(draw[0], np.repeat(is_whole, lengths)),
        own_test=draw[1],
        shelf_test=draw[2],
        is_followed=followed > 0,
    )


def _is_judged(product: Product) -> bool:
    """A stock that is being cleared may rightly sell at a loss."""
    return product.member.books is not None and product.member.settings.sell_by is None


def _table(product: Product, first: float) -> Floats:
    """A column for each round from `first` on. One in a promotion has no weight."""
    sample, member = product.sample, product.member
    assert member.books is not None
    rows = np.flatnonzero((sample.rounds >= first) & (sample.weights > 0))
    cost, base, offers = member.books.in_force(sample.rounds[rows], dated=member.history.dated)
    observed = sample.rounds, sample.demand, sample.prices[:, 0], sample.sold_out, sample.quoted
    return np.array([*(each[rows] for each in observed), cost, base, *offers.T])
