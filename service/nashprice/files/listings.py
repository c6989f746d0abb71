"""A shop's export of its products: today's prices, costs and groups, with no dates."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from nashprice.files.cells.numbers import NumberReader
from nashprice.files.errors import counted, listed, quoted
from nashprice.files.options import DecimalMark, ReadOptions
from nashprice.files.platforms import PRODUCT_EXPORTS, ListingRole, ProductExport, marks, positions
from nashprice.files.roles.layout import Layout
from nashprice.files.roles.shape import holds_dates
from nashprice.files.rows.facts import Facts, group_name
from nashprice.files.rows.naming import full_title
from nashprice.files.rows.values import settle_mark
from nashprice.files.sheets.sheet import Progress, is_blank
from nashprice.files.vocabulary import DETAIL_HEADERS, HEADERS, LOOSE_HEADERS, TOTALS, Role, phrases
from nashprice.files.wording import header_words, words
from nashprice.values import check_name

_SHOWN_AS: dict[ListingRole, Role] = {
    "sku": "product",
    "title": "title",
    "price": "price",
    "cost": "cost",
    "group": "group",
}
_AMOUNTS: tuple[ListingRole, ...] = ("price", "sale_price", "cost")
_INHERITED: tuple[ListingRole, ...] = ("title", "group")


@dataclass(frozen=True, slots=True)
class Listing:
    name: str
    facts: Facts
    line: int
    is_on_sale: bool
    """A sale price overrides the regular one, so a new regular price would change nothing."""


def recognise_listing(layout: Layout) -> ProductExport | None:
    """A platform's export, or any table of products with a cost or a group, and no sales."""
    table = layout.table
    headers = [header_words(header) for header in table.headers]
    if layout.has("round", "demand") or any(
        header in group for header in headers for group in HEADERS["round"][:3]
    ):
        return None
    if known := next((p for p in PRODUCT_EXPORTS if marks(p.signature, table.headers)), None):
        return known
    usual = {
        role: (*(HEADERS | DETAIL_HEADERS)[role], *LOOSE_HEADERS[role])
        for role in _SHOWN_AS.values()
    }
    columns = {
        part: ", ".join(header for group in usual[role] for header in headers if header in group)
        for part, role in _SHOWN_AS.items()
    }
    skus = [table.sample(index) for index in positions(columns["sku"], table.headers)[:1]]
    named = [cell for cells in skus for cell in cells if not is_blank(cell)]
    # With no dates and one row for each product, a plain Quantity is the stock.
    units = HEADERS["demand"] if len(set(named)) < len(named) else HEADERS["demand"][:1]
    is_sales = any(map(layout.headed, (*HEADERS["round"], *units)))
    is_dated = any(holds_dates(table.sample(index)) for index in layout.free())
    has_facts = columns["cost"] or columns["group"] or layout.has("cost", "group")
    if is_sales or is_dated or not has_facts or not (columns["sku"] or layout.has("product")):
        return None
    return ProductExport("", "", columns)


def read_listings(
    layout: Layout, export: ProductExport, options: ReadOptions, room: int, progress: Progress
) -> list[Listing]:
    table = layout.table
    columns = _map_columns(layout, export)
    table.load(
        None, sorted({index for found in columns.values() for index in found}), room, progress
    )
    cells = {}
    for index in {index for found in columns.values() for index in found}:
        codes, texts = table.texts(index)
        cells[index] = [texts[code].strip() for code in codes.tolist()]
    rows = [
        {part: [cells[index][row] for index in found] for part, found in columns.items()}
        for row in range(len(table.lines))
    ]
    products = list(_products(rows, export))
    table.dropped |= ~np.isin(np.arange(len(rows)), [row for row, _, _ in products])
    amounts = {
        part: _amounts(layout, columns[part][0], options.decimal)
        for part in _AMOUNTS
        if columns.get(part)
    }
    listings, unpriced = [], []
    for row, name, group in products:
        price, sale, cost = (
            None if part not in amounts or math.isnan(amounts[part][row]) else amounts[part][row]
            for part in _AMOUNTS
        )
        if price is None and sale is None and export.name:
            # With no SKU either, the row only adds an image.
            unpriced += [name] if any(rows[row].get("sku", ())) else []
            continue
        try:
            check_name(name)
        except ValueError as error:
            column = (columns["sku"] or columns["title"])[0]
            table.reject([row], column, str(error), "Fill in the SKU, or delete the row.")
        if not table.dropped[row]:
            facts = Facts(cost or None, group, sale or price or None, is_listed=True)
            listings.append(Listing(name, facts, table.lines[row], sale is not None))
    whose = f"{export.name}'s export" if export.name else "a list"
    table.note(f"the rows are read as {whose} of {counted(len(listings), 'product')}")
    if unpriced:
        table.note(f"left out, as the export gives no price: {listed(unpriced)}")
    table.note_bad_rows()
    return listings


def _map_columns(layout: Layout, export: ProductExport) -> dict[ListingRole, list[int]]:
    columns: dict[ListingRole, list[int]] = {}
    for part, wanted in export.columns.items():
        found = [i for i in positions(wanted, layout.table.headers) if i not in layout.ignored]
        columns[part] = layout.all(_SHOWN_AS[part]) or found if part in _SHOWN_AS else found
    for part, role in _SHOWN_AS.items():
        for index in columns.setdefault(part, [])[:1]:
            if layout.columns[index].role == "unused":
                layout.assign(index, role)
    if not (columns["sku"] or columns["title"]):
        problem = f"no column names the products of this {quoted(export.name)} export"
        raise layout.table.error(problem, "Export every column.", code="missing_column")
    return columns


def _amounts(layout: Layout, column: int, mark: DecimalMark | None) -> list[float]:
    table, reader = layout.table, NumberReader("price", mark)
    values: list[float] = table.convert(column, reader, np.float64).tolist()
    if reader.ambiguous is None:
        return values
    return _amounts(layout, column, settle_mark(table, column, reader, reader.marks_seen))


def _products(
    rows: list[dict[ListingRole, list[str]]], export: ProductExport
) -> Iterator[tuple[int, str, str | None]]:
    """Each row that is for sale, with its name and group. A variant takes what its parent has."""

    def first(row: dict[ListingRole, list[str]], part: ListingRole) -> str:
        return next(filter(None, row.get(part, ())), "")

    parents: dict[str, dict[ListingRole, list[str]]] = {}
    for row in rows:
        for key in filter(None, (first(row, "id"), first(row, "sku"))):
            parents.setdefault(key, row)
    for position, row in enumerate(rows):
        parent = parents.get(first(row, "parent").removeprefix("id:"), row)
        title, group = (first(row, part) or first(parent, part) for part in _INHERITED)
        own_kind = set(words(first(row, "kind")).split())
        kinds = own_kind | set(words(first(parent, "kind")).split())
        if own_kind & phrases(export.containers) or kinds & phrases(export.not_products):
            continue
        # Shopify puts an apostrophe before an SKU that a spreadsheet would take for a number.
        name = first(row, "sku").removeprefix("'") or full_title(title, *row.get("options", ()))
        if not name and words(first(row, "id")) in TOTALS:
            continue
        if export.lists_groups:
            group = re.split(r"(?<!\\),", group)[0].replace("\\,", ",")
        yield position, " ".join(name.split()), group_name(group)
