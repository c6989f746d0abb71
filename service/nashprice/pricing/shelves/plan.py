"""From the products that have a shelf to a model for each, with its part in the shelf's prices."""

from collections.abc import Sequence
from hashlib import blake2b

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.panel.data import Panel
from nashprice.demand.panel.fit import fit_panel
from nashprice.demand.sample import Flags, Floats
from nashprice.pricing.checkpoints import GROWTH
from nashprice.pricing.model import Model
from nashprice.pricing.shelves import experiments, losses
from nashprice.pricing.shelves.rows import Decisions, Rows
from nashprice.pricing.shelves.seasons import best_with_stock
from nashprice.pricing.shelves.table import context_spreads, panel_of
from nashprice.pricing.shelves.units import Member, Unit, terms_of, units_of

_MOST_OF_A_WEEK = 0.8
_WEEKS_BEFORE_BASE_WEEKS = 3


def plan(members: Sequence[Member]) -> dict[str, Model]:
    """Shelves must be given whole. The result does not depend on the order of the members."""
    models: dict[str, Model] = {}
    for dated, units in units_of(members).items():
        spreads = context_spreads(units)
        panel = panel_of(units, spreads, dated=dated)
        fit, terms = fit_panel(panel), terms_of(units, panel.base_price)
        trends = fit.trends(panel)
        best = best_with_stock(units, panel, fit, terms, trends)
        tests = experiments.sizes(panel, fit, terms, best)
        sides, seeds = _paired(units, panel)
        level = float(fit.usual @ best.price / (fit.usual @ panel.base_price))
        checks = _has_base_weeks(panel), losses.losing_sides(units, panel, fit, best)
        decisions = Decisions(best, trends, tests.own, sides * tests.shelf, seeds, level, *checks)
        models |= Rows(units, spreads, panel, fit, decisions).models()
    return models


def renewal_gap(members: Sequence[Member]) -> int:
    """How many changes make the next plan due: about a week's observations, or fewer at first."""
    histories = [each.history.rounds for each in members if len(each.history)]
    lately = sum(np.count_nonzero(rounds[-WEEK:] > rounds[-1] - WEEK) for rounds in histories)
    return max(int(min(GROWTH * sum(map(len, histories)), _MOST_OF_A_WEEK * lately)), 1)


def _has_base_weeks(panel: Panel) -> Flags:
    """For each row: whether its shelf has charged the service's prices in enough weeks."""
    followed = panel.shelf_sum((panel.weight * ~panel.by_owner).sum(axis=1)) > 0
    weeks: Floats = followed.sum(axis=1)
    return weeks[panel.shelf] >= _WEEKS_BEFORE_BASE_WEEKS


def _paired(units: Sequence[Unit], panel: Panel) -> tuple[Floats, list[int]]:
    """Each row's side in its shelf's test, and the seed that draws the test's direction.

    Shelves are tested in pairs that go opposite ways, so that the shop's own good and bad weeks
    cancel. A pair's seed comes from the secret one of its first product.
    """
    pairs = panel.shelf // 2
    firsts = [units[row][0].member for row in np.flatnonzero(np.diff(pairs, prepend=-1)).tolist()]
    keys = (f"{each.settings.seed}/{each.settings.shelf}".encode() for each in firsts)
    seeds = [int.from_bytes(blake2b(key, digest_size=6).digest()) for key in keys]
    return np.where(panel.shelf % 2, -1.0, 1.0), [seeds[pair] for pair in pairs]
