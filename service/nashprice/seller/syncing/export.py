"""Read a shop's stored orders as the file that it would export, so that the same rules apply."""

import csv
import io
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import chain, groupby
from typing import NamedTuple

from nashprice.files.listings.joining import Listed
from nashprice.files.options import ImportOptions
from nashprice.files.reading import Reading, read_files
from nashprice.files.rows.facts import Facts
from nashprice.files.sheets.sheet import Progress, Source
from nashprice.listing import Listing
from nashprice.seller.importing.archive import catalogue_of
from nashprice.seller.store import listings as stored_listings
from nashprice.seller.store import shop_orders
from nashprice.seller.store.shop_orders import Sale
from nashprice.shops.connector import OrderLine, ShopFacts
from nashprice.storage.database import Database
from nashprice.values import MAX_FILE_BYTES

OPTIONS = ImportOptions(
    new_products="create",
    sum_orders=True,
    skip_bad_rows=True,
    decimal="point",
    separator="comma",
    encoding="utf-8",
)
_HEADER = (
    "Name,Created at,Currency,Discount Amount,"
    "Lineitem sku,Lineitem name,Lineitem quantity,Lineitem price,Lineitem discount\n"
)
"""Shopify's, which has a place for all that either platform says."""
_CHARACTERS_IN_A_FILE = MAX_FILE_BYTES // 5


class Days(NamedTuple):
    """Those that a pull works on, each included."""

    read_from: date
    first: date
    """The first whose observations are written."""
    written_before: date | None
    """The last that an earlier pull wrote."""
    last: date


def read_shop(
    database: Database,
    shop: ShopFacts,
    listings: Sequence[Listing],
    days: Days | None,
    progress: Progress,
) -> Reading:
    with database.read() as connection:
        export = _Export(listings, stored_listings.load(connection).values())
        sales = shop_orders.between(connection, days.read_from, days.last) if days else iter(())
        sources = list(export.files(sales))
    catalogue = catalogue_of(database, OPTIONS)
    if sources:
        reading = read_files(sources, OPTIONS, catalogue, progress, listings)
    else:
        listed = Listed([listings], catalogue)
        reading = Reading(
            [], [], listed.notes, listed.join([], shop.now.date())[1], listed.stock([], [])
        )
    return _with_money(reading, shop, export.tax_rates)


class _Export:
    def __init__(self, listings: Sequence[Listing], earlier: Iterable[Listing]) -> None:
        self.tax_rates: dict[str, float] = {}
        """By address, the rate that most of its lines were taxed at."""
        self._by_address = {each.address: each for each in listings}
        self._by_title = defaultdict[str, list[Listing]](list)
        for each in earlier:
            self._by_title[each.title].append(each)

    def files(self, sales: Iterable[tuple[str, Sale]]) -> Iterator[Source]:
        """As few as the limit on a file's size allows."""
        text, rates = io.StringIO(), Counter[tuple[str, float]]()
        for id, sale in _by_time(sales):
            order = id, sale.day, sale.currency, _number(sale.discount)
            csv.writer(text).writerows((*order, *self._cells(line)) for line in sale.lines)
            rates.update((line.address, line.tax_rate) for line in sale.lines)
            if text.tell() > _CHARACTERS_IN_A_FILE:
                yield _source(text)
                text = io.StringIO()
        if text.tell():
            yield _source(text)
        self.tax_rates = dict(pair for pair, _ in reversed(rates.most_common()))

    def _cells(self, line: OrderLine) -> tuple[str, ...]:
        """A line goes by its listing's present SKU and title, so renaming splits no history."""
        listing = self._by_address.get(line.address)
        # WooCommerce forgets even the SKU of a product that is deleted.
        if not (listing or line.sku) and len(namesakes := self._by_title[line.title]) == 1:
            (listing,) = namesakes
        sku = (listing.sku or listing.parent_sku) if listing else line.sku
        return sku, (listing or line).title, *map(_number, (line.units, line.price, line.discount))


def _by_time(sales: Iterable[tuple[str, Sale]]) -> Iterator[tuple[str, Sale]]:
    """They come in the order of their days."""
    days = (group for _, group in groupby(sales, lambda each: each[1].day))
    return chain.from_iterable(sorted(day, key=lambda e: (e[1].placed_at, e[0])) for day in days)


def _number(value: float) -> str:
    return f"{value:.6f}".rstrip("0").rstrip(".")


def _source(rows: io.StringIO) -> Source:
    return Source("", (_HEADER + rows.getvalue()).encode())


def _with_money(reading: Reading, shop: ShopFacts, tax_rates: dict[str, float]) -> Reading:
    """Add what a shop states and a file only hints at: its currency, and the tax in its prices."""

    def completed(facts: Facts) -> Facts:
        address = facts.listing.address if facts.listing and shop.prices_include_tax else None
        rate = tax_rates.get(address, 0.0) if address else 0.0
        return facts.over(Facts(currency=shop.currency, tax_rate=rate if 0 < rate < 1 else None))

    return replace(
        reading,
        products=[replace(each, facts=completed(each.facts)) for each in reading.products],
        without_history={name: completed(each) for name, each in reading.without_history.items()},
    )
