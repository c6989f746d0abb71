"""Correct the model's gain by the service's own random tests.

Were the model right, the units that it gives for base prices would not depend on a test. So their
slope in the test is the model's error, and that slope times the price's distance from its base is
the error in the gain. The test's sign is an instrumental variable, as it is independent of traffic.

Each fortnight is judged by its own tests alone, at the prices that were planned when it began.
Those tests had no part in choosing those prices, so the correction has none of the model's
optimism. A product's tests judge how it stands to its shelf, and a shelf's tests judge the rest.
"""

from typing import NamedTuple

import numpy as np

from nashprice.demand.adaptive.calendar import WEEK
from nashprice.demand.sample import Flags, Floats
from nashprice.pricing.impact.rounds import Classes, Rounds, ratio

_SMALL_TEST = 0.02
"""A test of this share of the price counts for half, since dividing by it magnifies the noise."""
_LEAST_REACH, _MOST_STRETCH = 0.15, 2.0
"""Rounds with tests stand in for those without, up to this factor, if they are at least so many."""
_OVERDISPERSION = 0.12
_LIKE_NO_NEWS = 25.0
"""Others' sales show a round's traffic half as well as they could, with this much precision."""
_FEW_FORTNIGHTS = 3.0
"""A variance from a few fortnights is raised by what so many more would add, going by the days."""


class Correction(NamedTuple):
    """For each round."""

    gain: Floats
    variance: Floats
    reach: Floats
    """How much of the model's error it removes. This is 1 on average, where there are tests."""


class _Slopes(NamedTuple):
    """For each fortnight of a product: the model's error in units for a change of price."""

    value: Floats
    variance: Floats
    reach: Floats


def correct(rounds: Rounds, units: Floats) -> Correction:
    fortnight = rounds.week // 2
    cells = Classes(rounds.product, fortnight)
    is_live = rounds.is_sound & (rounds.holdout >= 0)
    level = cells.mean(units, is_live) * is_live
    beside_shop, beside_shelf = _surprises(rounds, (units - level) * is_live, level)

    # On a shelf of one, the two tests are the same thing.
    families = Classes(rounds.unit)
    has_siblings = np.bincount(rounds.shelf[families.first])[rounds.shelf] > 1
    shelf_test = rounds.shelf_test * has_siblings
    own_test = rounds.own_test + rounds.shelf_test - shelf_test

    # From here on, there is an entry for each fortnight of each product.
    first = cells.first.copy()
    places = np.flatnonzero(is_live)[::-1]
    first[cells.of[places]] = places
    count, shelves = cells.sums(is_live), Classes(rounds.shelf[first], fortnight[first])
    planned = (rounds.excess - (own_test + shelf_test) * rounds.is_followed)[first]
    weight = rounds.weight[first] * count
    together = shelves.mean(planned, weight) * has_siblings[first]
    margin = rounds.base_margin[first] * count
    net = margin - rounds.forgone[first] * count * has_siblings[first]

    stakes = np.abs([net * (planned - together), margin * together]) * level[first]
    own = _slopes(rounds, cells, is_live, own_test, beside_shelf, stakes[0])
    whole = _slopes(rounds, cells, is_live, shelf_test, beside_shop, stakes[1])
    of_own, of_whole = net * (planned - together) * own.value, margin * together * whole.value

    variants = Classes(rounds.unit[first], fortnight[first])
    by_days = (net * (planned - together)) ** 2 * own.variance
    by_days += (margin * together) ** 2 * whole.variance
    variance = shelves.total(of_own * variants.total(of_own)) + shelves.total(of_whole) ** 2
    variance += shelves.total(by_days) * _FEW_FORTNIGHTS / len(np.unique(fortnight))

    # What concerns the shelf as a whole is shared among the products that moved.
    direct = net * planned * own.value
    part = shelves.share(weight * np.abs(planned))
    shared = part * shelves.total(of_own + of_whole - direct)
    variance *= shelves.share(direct**2 + part**2 * variance)
    reach = ratio(stakes[0] * own.reach + stakes[1] * whole.reach, stakes.sum(axis=0))
    spread = cells.share(is_live)
    return Correction(
        (direct + shared)[cells.of] * spread, variance[cells.of] * spread, reach[cells.of] * is_live
    )


def _surprises(rounds: Rounds, surprise: Floats, level: Floats) -> tuple[Floats, Floats]:
    """Less the traffic that other shelves show, and then less that which siblings show too.

    Only those whose tests are drawn independently may stand for a product's traffic.
    """
    precision = 1 / (1 + _OVERDISPERSION * np.abs(level))

    def less_others(surprise: Floats, among: Classes, apart: Classes) -> Floats:
        seen, usual = (
            among.total(precision * each) - apart.total(precision * each)
            for each in (surprise, np.abs(level))
        )
        return surprise - level * seen / (usual + _LIKE_NO_NEWS)

    shop, pairs = Classes(rounds.round), Classes(rounds.pair, rounds.round)
    beside_shop = less_others(surprise, shop, pairs)
    families = Classes(rounds.unit, rounds.round)
    return beside_shop, less_others(beside_shop, rounds.shelf_rounds, families)


def _slopes(
    rounds: Rounds, cells: Classes, is_live: Flags, test: Floats, surprise: Floats, stake: Floats
) -> _Slopes:
    sign = (np.sign(test) - cells.mean(np.sign(test), is_live)) * is_live
    contrast = cells.sums(sign**2)
    size = ratio(cells.sums(sign * test), contrast)
    factor = size / (contrast * size**2 + 2 * WEEK * _SMALL_TEST**2)
    # Guardrails and the seller can stop a test, so go by the prices that were really charged.
    reach = factor * cells.sums(sign * rounds.excess)
    overall = float(stake @ reach / stake.sum()) if stake.any() else 0.0
    stretch = min(1 / overall, _MOST_STRETCH) if overall > _LEAST_REACH else 0.0
    factor *= stretch
    return _Slopes(
        factor * cells.sums(sign * surprise),
        factor**2 * cells.sums((sign * surprise) ** 2),
        stretch * reach,
    )
