"""Read an export of inventory, which gives each product's stock and nothing else."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from nashprice.files.cells.numbers import NumberReader
from nashprice.files.errors import counted, listed
from nashprice.files.listings.identity import Directory
from nashprice.files.matching import Names
from nashprice.files.options import DecimalMark
from nashprice.files.platforms import PLAIN_VARIANTS, marks, positions
from nashprice.files.roles.layout import Layout
from nashprice.files.roles.shape import holds_dates
from nashprice.files.rows.naming import full_title
from nashprice.files.rows.values import settle_mark
from nashprice.files.sheets.sheet import Cell, Progress, is_blank, text_of
from nashprice.files.vocabulary import HEADERS, UNKNOWN
from nashprice.files.wording import header_words, words
from nashprice.listing import Listing

NEGATIVE_STOCK = "a stock below zero counts as 0: {}"

_SHOPIFY = "handle, sku, hs code, coo"
_SKUS = "sku, variant sku, seller sku, product, product name, name"
_TITLES = "title, product title, product variation, product name, name"
_OPTIONS = "option1 value, option2 value, option3 value"
_UNITS = (
    "available not editable, available, afn fulfillable quantity, quantity available, stock, "
    "stock quantity, stock level, stock on hand, inventory, inventory quantity, on hand current, "
    "on hand"
)
"""In the order of preference, since units on hand may be promised to orders already."""
_NOT_COUNTED = {"not stocked", "not tracked", *UNKNOWN}


class Row(NamedTuple):
    key: str
    sku: str
    title: str


@dataclass
class Inventory:
    """The units of each row, added up over its locations."""

    units: dict[Row, float] = field(default_factory=dict)

    def by_product(
        self, listings: Mapping[str, Listing], products: Collection[str]
    ) -> tuple[dict[str, float], list[str]]:
        """The stock of the products that its rows name, and the rows that name none."""
        keys = {each.key: name for name, each in listings.items() if each.key}
        directory, names = Directory(listings), Names(products, loosely=False)
        found, unknown = dict[str, float](), []
        for (key, sku, title), units in self.units.items():
            if name := keys.get(key) or directory.find(sku, title) or names.find(sku or title):
                found[name] = found.get(name, 0.0) + units
            else:
                unknown.append(sku or title)
        return found, unknown


def recognise_inventory(layout: Layout) -> list[int]:
    """The columns of units, or none if the table is not one of stock alone."""
    table = layout.table
    headers = [header_words(header) for header in table.headers]
    units = [each for each in positions(_UNITS, table.headers) if each not in layout.ignored][:1]
    if marks(_SHOPIFY, table.headers) and not any("price" in each for each in headers):
        # Its shorter form has a column for each location, headed by that location's name.
        return units or [n for n in range(headers.index("coo") + 1, len(headers)) if headers[n]]
    sales = (*HEADERS["round"], *HEADERS["demand"], *HEADERS["price"])
    has_sales = layout.has("round", "demand", "price") or any(map(layout.headed, sales))
    is_dated = any(holds_dates(table.sample(index)) for index in layout.free())
    return units if positions(_SKUS, table.headers) and not (has_sales or is_dated) else []


def read_inventory(
    layout: Layout, columns: list[int], mark: DecimalMark | None, room: int, progress: Progress
) -> Inventory:
    table = layout.table
    parts = [positions(each, table.headers)[:1] for each in ("handle", _SKUS, _TITLES)]
    options = positions(_OPTIONS, table.headers)
    table.skips_bad_rows = True
    table.load(None, sorted({*columns, *options, *(n for p in parts for n in p)}), room, progress)
    layout.assign(parts[1][0], "product")
    for column in columns:
        layout.assign(column, "stock")
    units = np.array([_units(layout, column, mark) for column in columns])
    handles, skus, titles = (_texts(layout, *each) for each in parts)
    chosen = zip(*(_texts(layout, each) for each in options), [""] * len(skus), strict=True)

    inventory = Inventory()
    for place, row in enumerate(_rows(handles, skus, titles, list(chosen))):
        if not (table.dropped[place] or np.isnan(units[:, place]).all() or not any(row)):
            inventory.units[row] = inventory.units.get(row, 0.0) + float(np.nansum(units[:, place]))
    table.note(f"the rows are read as the stock of {counted(len(inventory.units), 'product')}")
    if negative := [row for row, each in inventory.units.items() if each < 0]:
        table.note(NEGATIVE_STOCK.format(listed(row.sku or row.title for row in negative)))
        inventory.units |= dict.fromkeys(negative, 0.0)
    table.note_bad_rows()
    table.release()
    return inventory


def _rows(
    handles: list[str], skus: list[str], titles: list[str], options: list[tuple[str, ...]]
) -> Iterator[Row]:
    """Keys and titles are spelled as an export of the same products would have them."""
    first_titles = {handle: title for handle, title in zip(handles, titles, strict=True) if title}
    for handle, sku, title, chosen in zip(handles, skus, titles, options, strict=True):
        named = [each for each in chosen if each and words(each) not in PLAIN_VARIANTS]
        whole = full_title(title or (first_titles.get(handle, "") if handle else ""), *chosen)
        yield Row(handle and "/".join([handle, *named]), sku.removeprefix("'"), whole)


def _texts(layout: Layout, column: int | None = None) -> list[str]:
    if column is None:
        return [""] * len(layout.table.lines)
    codes, texts = layout.table.texts(column)
    return [" ".join(texts[code].split()) for code in codes.tolist()]


def _units(layout: Layout, column: int, mark: DecimalMark | None) -> list[float]:
    """NaN where a row's stock is not counted."""
    reader = NumberReader("context", mark)

    def read(cell: Cell) -> float:
        is_counted = not is_blank(cell) and words(text_of(cell)) not in _NOT_COUNTED
        bare = cell.removeprefix("'") if isinstance(cell, str) else cell
        return reader(bare) if is_counted else math.nan

    values: list[float] = layout.table.convert(column, read, np.float64).tolist()
    if reader.ambiguous is None:
        return values
    return _units(layout, column, settle_mark(layout.table, column, reader, reader.marks_seen))
