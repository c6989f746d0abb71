"""From lines to one price and one count of units for each product and round, zeros included."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from nashprice.files.cells.dates import decode_round, encode_round
from nashprice.files.errors import FileError, counted, listed
from nashprice.files.limits import MAX_ROWS, too_large
from nashprice.files.options import Past
from nashprice.files.rows.lines import Lines
from nashprice.files.rows.lone_rounds import lone_rows
from nashprice.files.rows.per_product import Assortment
from nashprice.files.rows.series import (
    Floats,
    Keys,
    Mask,
    Series,
    make_keys,
    products_of,
    rounds_of,
    without_residue,
)
from nashprice.files.rows.shelf_price import Habits, shelf_prices
from nashprice.files.rows.tax import snapped
from nashprice.listing import Listing
from nashprice.values import MAX_MAGNITUDE

_GIVEAWAY = 0.2
"""Below this share of a product's usual price, units were as good as given away."""
_UNLIKELY = 1e-4
"""A silence with a smaller chance than this is taken for an empty shelf."""
_DOUBT_ROUNDS = 10
"""Silent rounds added to each product's record, since a few sales prove no high rate."""
_AROUND = 21
_LONGEST_BREAK = 14
"""A product whose stored history ends longer before the file is not known to be on offer."""


@dataclass
class Calendar:
    """The rounds in which each store sold anything, and so was open. A lone one is no proof."""

    by_store: dict[int, Keys] = field(default_factory=dict)

    def add(self, lines: Lines) -> None:
        sold = lines.take((lines.units > 0) & ~lone_rows(rounds_of(lines.keys)))
        order = np.argsort(sold.stores, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(sold.stores[order])) + 1):
            for store in sold.stores[rows[:1]].tolist():
                rounds = rounds_of(sold.keys[rows])
                self.by_store[store] = np.union1d(self.by_store.get(store, rounds), rounds)


class Diary:
    """Writes up the rounds of every product that some lines, or their absence, speak of."""

    def __init__(
        self,
        assortment: Assortment,
        calendar: Calendar,
        habits: Habits | None,
        taxed: Container[int],
    ) -> None:
        """`habits` are None for reports, whose rows each give a round's price.

        `taxed` are the products to whose prices tax was added.
        """
        self.notes: list[str] = []
        self.doubts: dict[int, str] = {}
        """By product, why what is left of its history can support no advice."""
        self._taxed = taxed
        self._assortment, self._calendar, self._habits = assortment, calendar, habits
        self._strays = self._zeros = self._gifts = self._rounds = self._absent = 0
        self._silences: dict[str, int] = {}
        self._ended = _off_the_shelf(assortment.listings)
        """The products that were not on offer after their last sale."""

    def write(self, lines: Lines) -> tuple[Series, Series]:
        """Prices and demand. The lines are in the order of their keys."""
        if not len(lines.keys):
            return Series(lines.keys, lines.paid), Series(lines.keys, lines.units)
        rounds = rounds_of(lines.keys)
        start = min(int(rounds[~lone_rows(rounds)].min()), *self._openings(lines))
        products = products_of(lines.keys)
        bounds = np.flatnonzero(np.diff(products, prepend=-1, append=-1)).tolist()
        rows = {int(products[a]): np.arange(a, b) for a, b in pairwise(bounds)}
        self._find_renamed({n: rounds_of(lines.keys[at[[0, -1]]]) for n, at in rows.items()})
        rows |= dict.fromkeys(self._unsold(rows), np.arange(0))
        parts = [self._product(n, lines.take(rows[n]), start) for n in sorted(rows)]
        keys, prices, units = map(np.concatenate, zip(*parts, strict=True))
        if (units > MAX_MAGNITUDE).any():
            cause = f"A round's units add up to over the limit of {MAX_MAGNITUDE:g}."
            raise FileError(cause, "Count in larger units.")
        self._take_notes()
        return Series(keys, prices), Series(keys, without_residue(units))

    def _find_renamed(self, spans: Mapping[int, Keys]) -> None:
        """An SKU that stops selling just as another with the same title starts was renamed."""
        assortment, by_title = self._assortment, defaultdict[str, list[int]](list)
        for number in spans:
            if title := assortment.titles.get(assortment.names[number]):
                by_title[title].append(number)
        pairs = []
        for numbers in (each for each in by_title.values() if len(each) == 2):
            first, second = sorted(numbers, key=lambda number: spans[number].tolist())
            old, new = assortment.names[first], assortment.names[second]
            gap, length = spans[second][0] - spans[first][1], np.ptp(spans[first])
            if (
                0 <= gap <= min(length, _LONGEST_BREAK)
                and length
                and old not in assortment.listings
            ):
                self._ended.add(old)
                pairs.append(f"{old}={new}")
        if pairs:
            self.notes.append(
                "A new SKU seems to have replaced an old one with the same title, which splits "
                f"its history. To join them, import again with `same_product` for {listed(pairs)}."
            )

    def _openings(self, lines: Lines) -> list[int]:
        firsts = [int(rounds[0]) for rounds in self._calendar.by_store.values()]
        return firsts or [int(rounds_of(lines.keys)[0])]

    def _unsold(self, sold: Mapping[int, object]) -> list[int]:
        assortment, catalogue = self._assortment, self._assortment.catalogue
        # With several stores, nothing says whose the others are.
        if catalogue.archive is None or catalogue.selected or len(self._calendar.by_store) != 1:
            return []
        names = catalogue.archive.unsold({assortment.names[number] for number in sold})
        listings = {**catalogue.archive.listings(None), **assortment.listings} if names else {}
        self._ended.update(_off_the_shelf(listings))
        return list(map(assortment.admit, names))

    def _product(self, number: int, lines: Lines, start: int) -> tuple[Keys, Floats, Floats]:
        name, archive = self._assortment.names[number], self._assortment.catalogue.archive
        past = archive.past(name, decode_round(start)) if archive else Past()
        quotes = _Quotes(past)
        is_continued = bool(past.rounds) and (
            start - encode_round(past.rounds[-1].round) <= _LONGEST_BREAK
        )
        earlier = past.rounds if is_continued else ()
        before = earlier[-1].price if earlier else None

        if number in self._taxed:
            listing = self._assortment.listings.get(name)
            known = [
                before,
                listing.price if listing else None,
                *(p for _, p in past.offers[::-1][:_AROUND]),
            ]
            lines = snapped(lines, [each for each in known if each])
        is_gift = self._gifts_among(lines, name)
        sales = lines.take((lines.units > 0) & ~is_gift)
        prices = sales.paid
        if self._habits and len(prices):
            prices = shelf_prices(sales, self._habits, earlier, quotes.in_round)
            self._strays += int((prices != sales.paid).sum())
        sold, firsts = np.unique(rounds_of(sales.keys), return_index=True)
        units = np.add.reduceat(sales.units, firsts)

        said = rounds_of(lines.keys)
        stated = said[lines.units == 0]
        # A report's round of giveaways or returns may have had sales too.
        unread = said[np.isnan(lines.units) | (is_gift & (self._habits is None))]
        if 2 * len(np.setdiff1d(unread, sold)) > len(np.unique(said)):
            self.doubts[number] = (
                "Returns or giveaways hide the price or the units on most of its days, and the "
                "rest are no fair sample. Export the order lines instead."
            )
        rounds = np.union1d(np.setdiff1d(self._open_rounds(lines), unread), np.append(sold, stated))
        if before is None:
            rounds = rounds[rounds >= (sold[0] if len(sold) else np.inf)]
        if name in self._ended:
            rounds = rounds[(rounds <= sold.max(initial=-1)) | np.isin(rounds, stated)]
        has_sales = np.isin(rounds, sold)
        record = np.append([each.demand > 0 for each in earlier], has_sales).astype(bool)
        is_silent = _too_silent(record)[len(earlier) :] & ~np.isin(rounds, stated)
        if is_silent.any():
            self._silences[name] = int(is_silent.sum())
        rounds, has_sales = rounds[~is_silent], has_sales[~is_silent]

        demand = np.zeros(len(rounds))
        demand[has_sales] = units
        last_sale = max((encode_round(o.round) for o in earlier if o.demand > 0), default=-1)
        shown = np.append(last_sale, sold), np.append(before or np.nan, prices[firsts])
        standing = shown[1][sold.searchsorted(rounds, "right")]
        quotes.apply(rounds, standing, has_sales, *shown)
        self._count(len(rounds), int((~has_sales).sum()), is_absent=not len(said))
        return make_keys(np.full(len(rounds), number), rounds), standing, demand

    def _open_rounds(self, lines: Lines) -> Keys:
        stores = self._calendar.by_store
        own = set(lines.stores.tolist()) or stores.keys()
        return np.unique(np.concatenate([lines.keys[:0], *(stores[s] for s in own if s in stores)]))

    def _gifts_among(self, lines: Lines, name: str) -> Mask:
        known = self._assortment.catalogue.products.get(name)
        is_sale = lines.units > 0
        priced = lines.paid[is_sale & (lines.paid > 0)]
        is_gift: Mask = is_sale & (lines.paid <= 0)
        if len(priced) and not (known and known.price_min == 0):
            is_gift |= is_sale & (lines.paid < _GIVEAWAY * _usual(priced))
        self._gifts += int(is_gift.sum())
        return is_gift

    def _count(self, rounds: int, zeros: int, *, is_absent: bool) -> None:
        self._rounds += rounds
        self._zeros += zeros
        self._absent += is_absent and rounds > 0
        if self._rounds > MAX_ROWS:
            problem = f"with the days that sold nothing, there are over {MAX_ROWS:,} observations"
            raise too_large("", problem)

    def _take_notes(self) -> None:
        if self._gifts:
            self.notes.append(f"Left out as giveaways: {counted(self._gifts, 'row')}.")
        if self._strays:
            self.notes.append(
                f"A coupon, a quantity tier or another channel is taken to explain the price of "
                f"{counted(self._strays, 'line')}. The units count, at the day's shelf price."
            )
        if self._zeros:
            absent = counted(self._absent, "stored product")
            self.notes.append(
                f"Counted as 0 units: {counted(self._zeros, 'round')} in which a product sold "
                "nothing. No order shows the price then, so it is taken to be the last one seen, "
                "or the one in a later price list."
                + (f" That includes {absent} with no line at all." if self._absent else "")
            )
        if self._silences:
            rounds = counted(sum(self._silences.values()), "round")
            self.notes.append(
                f"Left out as out of stock or delisted: {rounds}, in silences too long for the "
                f"usual sales of {listed(self._silences)}."
            )


class _Quotes:
    """The prices that the service quoted. Each is taken to hold until a sale says otherwise."""

    def __init__(self, past: Past) -> None:
        self._starts = [encode_round(round) for round, _ in past.offers]
        self._prices = [price for _, price in past.offers]

    def in_round(self, round: int) -> float | None:
        place = bisect_right(self._starts, round)
        return self._prices[place - 1] if place else None

    def apply(self, rounds: Keys, prices: Floats, has_sales: Mask, sold: Keys, at: Floats) -> None:
        """Correct the prices of rounds with no sales. `sold` are the others, `at` their prices."""
        for row in np.flatnonzero(~has_sales).tolist() if self._starts else ():
            place, after = bisect_right(self._starts, rounds[row]), sold.searchsorted(rounds[row])
            if not place or sold[after - 1] >= self._starts[place - 1]:
                continue
            end = self._starts[place] if place < len(self._starts) else np.inf
            if after == len(sold) or sold[after] >= end or at[after] == self._prices[place - 1]:
                prices[row] = self._prices[place - 1]


def _off_the_shelf(listings: Mapping[str, Listing]) -> set[str]:
    return {name for name, each in listings.items() if each.is_sold_out or each.status == "draft"}


def _usual(prices: Floats) -> float:
    """The median, and of two the lower: one line at a wild price must not set it."""
    return float(np.sort(prices)[(len(prices) - 1) // 2])


def _too_silent(has_sales: Mask) -> Mask:
    """The rounds in runs without a sale that the product's rate makes unlikely.

    A season or a high price slows a product too, so the rate around the run counts if it is lower.
    """
    runs, size = has_sales.cumsum(), len(has_sales)
    lengths = np.bincount(runs, ~has_sales)[runs].astype(np.int64)
    usual = has_sales.sum() / (size - lengths + _DOUBT_ROUNDS)
    starts = runs.searchsorted(runs) + (runs > 0)
    first, end = (starts - _AROUND).clip(min=0), (starts + lengths + _AROUND).clip(max=size)
    sold_before = np.append(0, runs)
    nearby = (sold_before[end] - sold_before[first] + usual) / (end - first - lengths + 1)
    rate = np.minimum(usual, nearby)
    return np.asarray(~has_sales & (lengths * np.log1p(-rate) < np.log(_UNLIKELY)))
