"""The price that a product was offered at, from the prices that its buyers paid.

Coupons, quantity tiers and other channels put several prices beside the shelf price. Lines that
are plainly of a tier or a channel get no say. The rest choose the path of prices that explains
them with the fewest exceptions and the fewest changes.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter, itemgetter
from typing import NamedTuple, Self

import numpy as np

from nashprice.files.rows.lines import Lines
from nashprice.files.rows.series import Floats, Mask, rounds_of
from nashprice.observation import Observation

_DEEPEST_TIER = 0.6
"""A price below this share of another is no tier of it: the two are of different channels."""
_THRESHOLDS_TRIED = 16
_CHANNEL_MIXING = 0.3
_SIDE_BY_SIDE = 0.1
"""Two prices stand together if each has so many lines for each of the other's, in its spell."""
_CHANNEL_DAYS = 0.02
_FEW_LINES = 10
_CANDIDATES = 6
_CHANGE_SURPRISE = 3.0
"""Minus the log of the chance that the price changes between two days with sales."""
_UNSEEN_COUPONS = 0.1
_NEARLY_FREE = 0.01

_Path = tuple[int, float, "_Path | None"]
"""The round in which the latest price began, that price, and the path before."""


class _Spell(NamedTuple):
    """A run of a product's lines under one shelf price."""

    first: int
    end: int
    price: float


@dataclass(frozen=True, slots=True)
class Habits:
    """How a shop's lines stray from its shelf prices."""

    straying: float
    """The share of lines at another price than most of that day's."""
    shows_discounts: bool
    has_channels: bool
    """Whether a product often sells at two prices far apart on one day."""

    @classmethod
    def of(cls, lines: Lines) -> Self:
        order = np.lexsort((lines.paid, lines.keys))
        new_day = np.diff(lines.keys[order], prepend=-1) != 0
        runs = np.flatnonzero(new_day | (np.diff(lines.paid[order], prepend=-1) != 0))
        sizes = np.diff(runs, append=len(order))
        usual = np.maximum.reduceat(sizes, np.flatnonzero(new_day[runs])) if len(runs) else sizes
        straying = (len(order) - usual.sum()) / max(len(order) - len(usual), 1)
        # A discount on a whole order is mostly a code, even if no day has two buyers to show it.
        floor = _UNSEEN_COUPONS if lines.coded.any() else 0.0
        listed = lines.listed[order]
        jumps = int((~new_day[1:] & (listed[:-1] < _DEEPEST_TIER * listed[1:])).sum())
        has_channels = jumps > max(_CHANNEL_DAYS * int(new_day.sum()), 2)
        shows_discounts = bool((lines.paid != lines.listed).any())
        return cls(max(float(straying), floor), shows_discounts, has_channels)

    @property
    def change_cost(self) -> float:
        """How many stray lines are as surprising as one change of price."""
        if not self.straying:
            return _NEARLY_FREE
        return _CHANGE_SURPRISE / -math.log(min(self.straying, 0.3))


def shelf_prices(
    lines: Lines,
    habits: Habits,
    earlier: Sequence[Observation],
    quoted: Callable[[int], float | None],
) -> Floats:
    """For each of one product's lines, in round order, the shelf price of its round.

    `earlier` are the stored rounds until then, and `quoted` gives the price quoted for a round.
    """
    before = earlier[-1].price if earlier else None
    if (lines.paid == (before or lines.paid[0])).all() and not habits.shows_discounts:
        return lines.paid
    voters = lines.take(~_of_another_channel(lines)) if habits.straying else lines
    if before and habits.has_channels:
        # A week's lines may all be the dearer channel's, which only the stored prices can show.
        usual = max(*(each.price for each in earlier), quoted(int(rounds_of(lines.keys)[-1])) or 0)
        is_dear = _DEEPEST_TIER * voters.listed > usual
        voters = voters.take(~is_dear) if is_dear.sum() < _FEW_LINES else voters
    if before:
        voters = voters.take(~_of_a_tier_alone(voters, earlier, quoted))
    if len(voters.keys):
        # Beside a dearer channel's small orders, the standing price itself looks like a tier.
        standing = [before or 0, quoted(int(rounds_of(lines.keys)[-1])) or 0]
        voters = voters.take(~_of_a_tier(voters, habits) | np.isin(voters.listed, standing))
    rounds = np.unique(rounds_of(lines.keys)).tolist()
    path: _Path | None = _cheapest_path(voters, rounds, habits, before, quoted)
    starts, prices = [], []
    while path is not None:
        start, price, path = path
        starts.append(start)
        prices.append(price)
    firsts = rounds_of(lines.keys).searchsorted(starts[::-1]).tolist()
    ends = [*firsts[1:], len(lines.keys)]
    spells = list(map(_Spell, [0, *firsts[1:]], ends, prices[::-1]))
    if habits.straying:
        spells = _without_false_changes(lines, spells, quoted)
    return np.repeat([each.price for each in spells], [each.end - each.first for each in spells])


def _without_false_changes(
    lines: Lines, spells: list[_Spell], quoted: Callable[[int], float | None]
) -> list[_Spell]:
    """A spell with only large orders, or with more of one of two standing prices, is no change."""
    kept: list[_Spell] = []
    for spell in (each for each in spells if each.end > each.first):
        while kept and spell.price != quoted(int(rounds_of(lines.keys[spell.first :][:1])[0])):
            if (price := _price_of_both(lines, kept[-1], spell)) is None:
                break
            spell = _Spell(kept.pop().first, spell.end, price)
        kept.append(spell)
    return kept


def _price_of_both(lines: Lines, one: _Spell, other: _Spell) -> float | None:
    low, high = sorted((one, other), key=attrgetter("price"))
    if low.price == high.price:
        return low.price

    def units(spell: _Spell, price: float) -> Floats:
        rows = slice(spell.first, spell.end)
        return np.compress(lines.paid[rows] == price, lines.units[rows])

    cheap, dear = units(low, low.price), units(high, high.price)
    if not (len(cheap) and len(dear)):
        return None
    if low.price >= _DEEPEST_TIER * high.price and cheap.min() > 2 * np.median(dear):
        return high.price
    shares = len(units(low, high.price)) / len(cheap), len(units(high, low.price)) / len(dear)
    if min(shares) >= _SIDE_BY_SIDE:
        return low.price if len(cheap) > len(dear) else high.price
    return None


def _of_another_channel(lines: Lines) -> Mask:
    """Far dearer than most units, and in among them: retail lines in a wholesaler's books."""
    prices, order = lines.listed, np.argsort(lines.listed)
    volume = lines.units[order].cumsum()
    is_dear: Mask = _DEEPEST_TIER * prices > prices[order[volume.searchsorted(volume[-1] / 2)]]
    if not is_dear.any():
        return is_dear
    cheapest_neighbour = np.minimum(np.append(prices[1:], np.inf), np.append(np.inf, prices[:-1]))
    _, places = np.unique(prices, return_inverse=True)
    mixing = np.bincount(places, cheapest_neighbour < _DEEPEST_TIER * prices) / np.bincount(places)
    return np.asarray(is_dear & (mixing[places] >= _CHANNEL_MIXING))


def _of_a_tier(lines: Lines, habits: Habits) -> Mask:
    """The lines from the quantity up at which most pay less than the smaller ones around them."""
    # Where no day has two prices, a discount that the file shows is all the day's buyers'.
    prices = lines.paid if habits.straying else lines.listed
    tier, best = np.zeros(len(prices), bool), 0 if habits.straying else 2
    if prices.min() == prices.max():
        return tier
    sizes = np.unique(lines.units)[1:]
    for size in sizes[:: math.ceil(len(sizes) / _THRESHOLDS_TRIED) or 1]:
        is_large = lines.units >= size
        small, large = np.flatnonzero(~is_large), np.flatnonzero(is_large)
        after = small.searchsorted(large)
        around = np.minimum(
            prices[small[(after - 1).clip(min=0)]], prices[small[after.clip(max=len(small) - 1)]]
        )
        cheaper = (prices[large] < around) & (prices[large] >= _DEEPEST_TIER * around)
        if (merit := 2 * int(cheaper.sum()) - len(large)) > best:
            tier, best = is_large, merit
    return tier


def _of_a_tier_alone(
    lines: Lines, earlier: Sequence[Observation], quoted: Callable[[int], float | None]
) -> Mask:
    """A week's few lines may all be large orders, with no small one to show the shelf price."""
    before, sold = earlier[-1].price, [each.demand for each in earlier if each.demand > 0]
    if not sold or len(lines.keys) >= _FEW_LINES:
        return np.zeros(len(lines.keys), bool)
    standing = np.array([quoted(round) or before for round in rounds_of(lines.keys).tolist()])
    # No line is larger than its day, so a quiet day bounds the size of a usual one.
    is_large = lines.units > 2 * np.quantile(sold, 0.25)
    is_cheaper = (lines.listed < standing) & (lines.listed >= _DEEPEST_TIER * standing)
    is_known = np.isin(lines.listed, [before, *lines.listed[~is_large]])
    return np.asarray(is_large & is_cheaper & ~is_known)


def _cheapest_path(
    lines: Lines,
    rounds: Sequence[int],
    habits: Habits,
    before: float | None,
    quoted: Callable[[int], float | None],
) -> _Path:
    """Viterbi's algorithm, keeping only the prices that a change could not overtake."""
    change = habits.change_cost
    openings = [before] if before else sorted(set(lines.paid[:_CANDIDATES].tolist()), reverse=True)
    paths: dict[float, tuple[float, _Path]] = {price: (0, (-1, price, None)) for price in openings}
    days = defaultdict[int, Counter[tuple[float, float]]](Counter)
    pairs = zip(lines.paid.tolist(), lines.listed.tolist(), strict=True)
    for round, pair in zip(rounds_of(lines.keys).tolist(), pairs, strict=True):
        days[round][pair] += 1
    regular = {before, *map(quoted, rounds), *lines.listed.tolist()}

    def settled() -> tuple[float, _Path]:
        """The best path with its sale ended. Were that free, two coupons would pass for a sale."""
        ended = ((cost + change * (p not in regular), path) for p, (cost, path) in paths.items())
        return min(ended, key=itemgetter(0))

    for round in rounds:
        day, ours = days[round], quoted(round)
        least, best = min(paths.values(), key=itemgetter(0))
        seen = {price for pair, _ in day.most_common(_CANDIDATES) for price in pair}
        changes = dict.fromkeys(seen, (least + change, best)) | ({ours: settled()} if ours else {})
        for price, (cost, source) in changes.items():
            if price not in paths or cost < paths[price][0]:
                paths[price] = cost, (round, price, source)
        # Where the lines cannot tell, the quote was followed.
        costs = {
            price: cost + _misfit(price, day, habits) - _NEARLY_FREE * (price == ours)
            for price, (cost, _) in paths.items()
        }
        # The highest first, so that it wins a tie: a buyer gets less than the shelf price.
        reach = min(costs.values()) + change
        paths = {p: (costs[p], paths[p][1]) for p in sorted(costs)[::-1] if costs[p] <= reach}
    return settled()[1]


def _misfit(price: float, day: Counter[tuple[float, float]], habits: Habits) -> float:
    """In coupons. Paying more is rarer, and so is a discount that such a file does not show."""
    total = 0.0
    for (paid, listed), count in day.items():
        if paid == price:
            continue
        if habits.shows_discounts:
            total += count * (1 if listed == price else 4)
        else:
            total += count * (1 if paid < price else 1.5)
    return total
