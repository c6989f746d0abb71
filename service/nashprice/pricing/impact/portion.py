"""Judge some whole shelves together, from their products' accounts."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from nashprice.demand.sample import Counts, Flags, Floats
from nashprice.pricing.impact import by_model, by_stock, evidence
from nashprice.pricing.impact.account import (
    HOLDOUT,
    OWN_TEST,
    QUOTED,
    SHELF_TEST,
    Account,
    is_held_with_shelf,
    shelf_draws,
)
from nashprice.pricing.impact.by_model import Modelled
from nashprice.pricing.impact.by_stock import Cleared
from nashprice.pricing.impact.evidence import Evidence
from nashprice.pricing.impact.rounds import Rounds

_LEAST_DOUBT, _MOST_DOUBT = 0.25, 1.0
"""A model is fitted to the sales that it chose, so it is never as sure as it believes."""
_APPEAL_RANGE = 1e-3, 1e3


class Portion(NamedTuple):
    """Arrays have a column for each round that was judged, one product after another."""

    evidence: Evidence
    if_followed: Floats
    """What following every quote would have added to the gain, and the doubt about that."""
    taken: Floats
    """As in `Modelled`, in the rounds that were in the draw of the seller's holdout."""
    cleared: Floats
    """A row for each field of `Cleared`. It is 0 outside the season of a stock."""
    round: Floats
    edges: list[int]
    """Where each account's columns start, and then where the last one's end."""

    def columns(self, places: Iterable[int]) -> Counts:
        """Of the accounts in those places."""
        spans = [np.arange(self.edges[place], self.edges[place + 1]) for place in places]
        return np.concatenate([np.empty(0, np.intp), *spans])


def judge_portion(accounts: Sequence[Account]) -> Portion | None:
    """None if no round can be judged."""
    starts = [each.sample.rounds[each.is_counted][:1] for each in accounts]
    start = np.concatenate([[np.inf], *starts]).min()
    numbers: dict[Hashable, int] = {}
    parts, quoted, in_draw, in_season, is_empty = [], [], [], [], []
    for place, each in enumerate(accounts):
        settings, terms = each.settings, each.model and each.model.shelf
        shelf = settings.shelf or place
        keys = place, ("unit", settings.family) if settings.family else place, shelf
        labels = [numbers.setdefault(key, len(numbers)) for key in keys]
        labels.append(numbers.setdefault(("pair", terms.seed) if terms else shelf, len(numbers)))
        # A sibling that was not quoted has no gain of its own, but buyers may have switched to it.
        rows = each.is_counted if settings.shelf is None else each.sample.rounds >= start
        rows = rows & each.believable & ~each.promoted
        rounds, its_quoted = _rounds(each, rows, labels)
        in_draw.append(each.draw[rows] != 0)
        in_season.append(by_stock.season_of(each)[rows])
        is_empty.append((each.sample.sold_out & (each.sample.demand <= 0))[rows])
        parts.append(rounds)
        quoted.append(its_quoted)
    edges = np.cumsum([0, *(len(each.round) for each in parts)]).tolist()
    if not edges[-1]:
        return None

    rounds = Rounds.joined(parts)
    appeal, margin, at_base = np.hstack(quoted)
    is_cleared, cleared = np.concatenate(in_season), np.zeros((len(Cleared._fields), edges[-1]))
    if is_cleared.any():
        modelled, empty = by_model.gains(rounds), np.concatenate(is_empty)
        for place, each in enumerate(accounts):
            if len(its := edges[place] + np.flatnonzero(in_season[place])):
                own = rounds.where(its), Modelled(*(part[its] for part in modelled))
                cleared[:, its] = by_stock.gains(each, *own, at_base[its], empty[its])
        rounds = _as_at_base(rounds, is_cleared)
        appeal, margin = np.where(is_cleared, [rounds.appeal, rounds.margin], [appeal, margin])
    modelled = by_model.gains(rounds)
    alone = by_model.units_alone(rounds, modelled, appeal)
    followed = replace(rounds, appeal=appeal, margin=margin, alone=alone, sold=alone * appeal)
    change = np.log(appeal / rounds.appeal)
    doubt = rounds.doubt * np.abs(rounds.base_margin * modelled.units * change)
    more = np.array([by_model.gains(followed).gain - modelled.gain, doubt])
    taken = modelled.taken * np.concatenate(in_draw)
    weighed = evidence.with_untested(evidence.weigh(rounds, modelled), *cleared[:2])
    return Portion(weighed, more, taken, cleared, rounds.round, edges)


def _as_at_base(rounds: Rounds, chosen: Flags) -> Rounds:
    """The chosen rounds then have no gain, and so no share in what the tests correct."""
    return replace(
        rounds,
        excess=rounds.excess * ~chosen,
        base_margin=np.where(chosen, rounds.margin, rounds.base_margin),
        appeal=np.where(chosen, 1.0, rounds.appeal),
        alone=np.where(chosen, rounds.sold, rounds.alone),
    )


def _rounds(account: Account, rows: Flags, labels: list[int]) -> tuple[Rounds, Floats]:
    """Also the appeal and the margin of the prices that were quoted, and demand at the base."""
    model, sample, charged = account.model, account.sample, account.charged
    terms, count = model and model.shelf, int(rows.sum())
    # Without a quote or a curve, a round is the same with the service as without it.
    is_judged = account.is_counted & account.has_curve
    base = np.where(is_judged, account.base_price, charged)
    quoted = np.where(is_judged, account.offers[:, QUOTED], charged)
    at_base, appeal, quoted_appeal = _demands(account, rows, base, quoted)
    sold, doubt = sample.demand[rows], _LEAST_DOUBT
    if model and model.smooth:
        belief = model.smooth.sensitivity
        doubt = min(max(belief.sd / (abs(belief.mean) + 1e-9), _LEAST_DOUBT), _MOST_DOUBT)
    offers, product, unit, shelf, pair = account.offers[rows], *np.repeat([labels], count, 0).T
    rounds = Rounds(
        product=product,
        unit=unit,
        shelf=shelf,
        pair=pair,
        round=sample.rounds[rows],
        sold=sold,
        is_sound=sample.weights[rows] > 0,
        excess=np.divide(charged - base, base, out=np.zeros(len(base)), where=base > 0)[rows],
        margin=account.margin(charged)[rows],
        base_margin=account.margin(base)[rows],
        appeal=appeal,
        alone=by_model.rescaled(sold, appeal, at_base),
        nesting=np.full(count, terms.nesting if terms else 0.0),
        weight=np.full(count, terms.weight if terms else float(not account.settings.shelf)),
        doubt=np.full(count, doubt),
        holdout=shelf_draws(offers[:, HOLDOUT], is_held_with_shelf(account.settings)),
        own_test=offers[:, OWN_TEST],
        shelf_test=offers[:, SHELF_TEST],
        is_followed=sample.quoted[rows],
    )
    return rounds, np.array([quoted_appeal, account.margin(quoted)[rows], at_base])


def _demands(
    account: Account, rows: Flags, base: Floats, quoted: Floats
) -> tuple[Floats, Floats, Floats]:
    """The model's demand at the base price, and the appeal of the prices charged and quoted."""
    model, sample, count = account.model, account.sample, int(rows.sum())
    if model is None or (curve := model.smooth) is None or not count:
        return np.zeros(count), np.ones(count), np.ones(count)
    # The model's columns of context, which a longer history may have added to.
    context = np.tile(np.array(model.usual_context), (count, 1))
    context[:, : len(model.context)] = sample.context[rows, : len(model.context)]
    if model.away_column:
        context[:, -1] = sample.away[rows, 1:].mean(axis=1)
    prices = np.array([base[rows], account.charged[rows], quoted[rows]])
    market = np.tile(sample.market[rows], (3, 1))
    market[:, 0] = prices.ravel()
    demand = curve.linearise(market, np.tile(context, (3, 1)))[0].reshape(3, -1)
    demand = np.maximum(demand, 1e-9 * curve.unit)
    # No lower price sells more than all the stock.
    demand = np.where(sample.sold_out[rows], np.minimum(demand, demand[1]), demand)
    power = 1 / model.shelf.own_part if model.shelf else 1.0
    appeal = np.clip(demand[1:] / demand[0], *_APPEAL_RANGE) ** power
    appeal = np.where(prices[1:] == prices[0], 1.0, np.clip(appeal, *_APPEAL_RANGE))
    return demand[0], appeal[0], appeal[1]
