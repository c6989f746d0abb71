"""Make a `Listing` of each row that has a price. An odd row is skipped, with a note."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from functools import cache

import numpy as np

from nashprice.files.cells.dates import RoundReader, decode_round
from nashprice.files.cells.numbers import NumberReader
from nashprice.files.errors import CellError, counted, listed
from nashprice.files.first_settings import LEAST_PRICE
from nashprice.files.listings.exports import Part, ProductExport, map_columns
from nashprice.files.listings.inventory import NEGATIVE_STOCK
from nashprice.files.options import DecimalMark, ReadOptions
from nashprice.files.platforms import PLAIN_VARIANTS
from nashprice.files.roles.layout import Layout
from nashprice.files.rows.facts import as_name
from nashprice.files.rows.naming import full_title
from nashprice.files.rows.values import or_unknown, settle_mark
from nashprice.files.sheets.sheet import Cell, Progress
from nashprice.files.vocabulary import NO, TOTALS, YES, phrases
from nashprice.files.wording import words
from nashprice.listing import Listing, Reduction, SalePrice, Status
from nashprice.values import MAX_MAGNITUDE, check_name

_AMOUNTS: tuple[Part, ...] = ("price", "sale_price", "compare_at", "cost")
_REDUCTIONS: tuple[Reduction, ...] = ("sale_price", "compare_at")
_CODES: tuple[Part, ...] = ("id", "parent", "published", "in_stock")
_WHOLE = re.compile(r"^(-?\d+)[.,]0$")
"""A code as some tools save it, having taken it for a number."""
_MARKET_PRICE = re.compile(r"price\s*/\s*\S.*", re.IGNORECASE)
_PART_OF_A_COST = 0.5
"""A variation's cost below this share of its parent's may be one that is added to it."""


class ListingTable:
    """The rows of one export."""

    def __init__(
        self,
        layout: Layout,
        export: ProductExport,
        options: ReadOptions,
        room: int,
        progress: Progress,
    ) -> None:
        table = self._table = layout.table
        self._export, self.columns = export, map_columns(layout, export)
        self._markets = [i for i, text in enumerate(table.headers) if _MARKET_PRICE.fullmatch(text)]
        used = sorted({index for found in self.columns.values() for index in found})
        table.skips_bad_rows = True
        table.load(None, used + self._markets, room, progress)
        self._cells: dict[int, list[str]] = {}
        for index in used + self._markets:
            codes, texts = table.texts(index)
            self._cells[index] = [texts[code].strip() for code in codes.tolist()]
        for index in (index for part in _CODES for index in self.columns.get(part, ())):
            self._cells[index] = [_WHOLE.sub(r"\1", text) for text in self._cells[index]]
        self._words = cache(words)
        self._parents = self._find_parents()
        table.dropped |= np.array(list(map(self._is_no_product, range(len(table.lines)))), bool)
        self.price_mark: DecimalMark | None = None
        """The decimal mark of its prices, if any of them shows it."""
        self._amounts = {
            part: self._read_amounts(part, options.decimal)
            for part in _AMOUNTS
            if self.columns.get(part)
        }
        self._oversold: list[str] = []
        self.listings = self._with_families(dict(self._read()))
        """By the line on which each begins."""
        whose = f"{export.name}'s export" if export.name else "a list"
        table.note(f"the rows are read as {whose} of {counted(len(self.listings), 'product')}")
        if not export.name and (unused := [table.headers[i] for i in layout.free()]):
            table.note(f"not used: {listed(unused)}")
        if self._oversold:
            table.note(NEGATIVE_STOCK.format(listed(self._oversold)))
        table.note_bad_rows()
        table.release()

    def variant_lines(self) -> dict[str, list[int]]:
        """By `Listing.parent`, the lines of its first row and of all its variants, read or not."""
        found: dict[str, list[int]] = {}
        for row, parent in enumerate(self._parents):
            if parent == row or any(self._text(row, part) for part in ("options", "price")):
                found.setdefault(self._parent_key(row), []).append(self._table.lines[row])
        return found

    def _text(self, row: int, part: Part) -> str:
        for index in self.columns.get(part, ()):
            if text := self._cells[index][row]:
                return text
        return ""

    def _inherited(self, row: int, part: Part) -> str:
        return self._text(row, part) or self._text(self._parents[row], part)

    def _amount(self, row: int, part: Part) -> float | None:
        value = self._amounts[part][row] if part in self._amounts else math.nan
        return value if value > LEAST_PRICE else None

    def _kinds(self, *rows: int) -> set[str]:
        return {word for row in rows for word in self._words(self._text(row, "kind")).split()}

    def _find_parents(self) -> list[int]:
        """For each row, the row that it takes what it lacks from, which may be itself."""
        rows = range(len(self._table.lines))
        ids = {self._text(row, "id"): row for row in reversed(rows)}
        skus = {self._text(row, "sku"): row for row in reversed(rows)}
        is_by_id = self.columns.get("parent") == self.columns.get("id")

        def parent_of(row: int) -> int:
            if not (named := self._text(row, "parent")):
                return row
            if is_by_id or named.startswith("id:"):
                return ids.get(named if is_by_id else named.removeprefix("id:"), row)
            return skus.get(named, ids.get(named, row))

        return list(map(parent_of, rows))

    def _parent_key(self, row: int) -> str:
        """A variation whose parent was not exported still names it."""
        parent, named = self._parents[row], self._text(row, "parent")
        return named and ((parent != row and self._text(parent, "id")) or named.removeprefix("id:"))

    def _is_no_product(self, row: int) -> bool:
        is_named = self._text(row, "sku") or self._inherited(row, "title")
        is_total = not is_named and self._words(self._text(row, "id")) in TOTALS
        return is_total or not self._kinds(row).isdisjoint(phrases(self._export.unpriced))

    def _read_amounts(self, part: Part, mark: DecimalMark | None) -> list[float]:
        """A row is of use without its cost, but not with a price that cannot be read."""
        column, reader = self.columns[part][0], NumberReader("price", mark)
        read: Callable[[Cell], float] = or_unknown(reader) if part == "cost" else reader
        values: list[float] = self._table.convert(column, read, np.float64).tolist()
        if reader.ambiguous is None:
            if part == "price":
                self.price_mark = mark or max(reader.marks_seen, default=None)
            return values
        return self._read_amounts(part, settle_mark(self._table, column, reader, reader.marks_seen))

    def _read(self) -> Iterator[tuple[int, Listing]]:
        table, unpriced = self._table, []
        for row in np.flatnonzero(~table.dropped).tolist():
            listing = self._listing(row)
            if self._export.name and not (listing.price or listing.sale):
                # With no SKU and no price of 0 either, the row only adds an image.
                unpriced += [listing.name] if listing.sku or self._text(row, "price") else []
                continue
            try:
                check_name(listing.name)
            except ValueError as error:
                column = (self.columns["sku"] or self.columns["title"])[0]
                table.reject([row], column, str(error), "Fill in the SKU, or delete the row.")
            else:
                yield row, listing
        if unpriced:
            table.note(f"left out, as the export gives no price: {listed(unpriced)}")

    def _listing(self, row: int) -> Listing:
        parent, group = self._parents[row], self._inherited(row, "group")
        options = [self._cells[index][row] for index in self.columns.get("options", ())]
        if self._export.lists_groups:
            group = re.split(r"(?<!\\),", group)[0].replace("\\,", ",")
        key = self._text(row, "id")
        if key and self.columns.get("parent") == self.columns["id"]:
            key = "/".join([key, *(o for o in options if o and words(o) not in PLAIN_VARIANTS)])
        # Only a parent that is no variant itself has an SKU and a cost to hand down.
        has_container = parent != row and self._is_no_product(parent)
        cost = self._amount(row, "cost")
        parents_cost = self._amount(parent, "cost") if has_container else None
        stock, is_sold_out = self._stock(row)
        return Listing(
            key=key,
            sku=self._sku(row),
            title=as_name(full_title(self._inherited(row, "title"), *options)) or "",
            parent=self._parent_key(row),
            parent_sku=self._sku(parent) if has_container else "",
            group=as_name(group),
            price=self._amount(row, "price"),
            sale=self._sale(row),
            compare_at=self._amount(row, "compare_at"),
            reduces_by=next((each for each in _REDUCTIONS if self.columns.get(each)), None),
            has_market_prices=any(self._cells[index][row] for index in self._markets),
            cost=cost or parents_cost,
            is_cost_doubtful=bool(cost and cost < _PART_OF_A_COST * (parents_cost or 0)),
            stock=stock,
            is_sold_out=is_sold_out,
            status=self._status(row),
        )

    def _sku(self, row: int) -> str:
        # Exports put an apostrophe before an SKU that a spreadsheet would misread.
        return " ".join(self._text(row, "sku").removeprefix("'").split())

    def _sale(self, row: int) -> SalePrice | None:
        price = self._amount(row, "sale_price")
        start, end = (_day(self._text(row, part)) for part in ("sale_start", "sale_end"))
        return SalePrice(price, start, end) if price else None

    def _stock(self, row: int) -> tuple[float | None, bool]:
        """The units on hand, if they are counted, and whether a buyer would be turned away."""
        stock = None
        if self._text(row, "tracker") or not self.columns.get("tracker"):
            with suppress(ValueError):
                stock = float(self._text(row, "stock").removeprefix("'"))
        if stock is not None and stock < 0:
            self._oversold.append(self._sku(row) or self._inherited(row, "title"))
        stock = max(stock, 0.0) if stock is not None and abs(stock) <= MAX_MAGNITUDE else None
        if said := self._words(self._text(row, "in_stock")):
            return stock, said == "0" or said in NO
        oversells = self._words(self._text(row, "oversells")) in YES | {"continue"}
        return stock, stock == 0 and not oversells

    def _status(self, row: int) -> Status:
        parent = self._parents[row]
        kinds = self._kinds(row, parent)
        if "gift" in kinds or self._words(self._inherited(row, "gift_card")) in YES:
            return "gift_card"
        said = {self._text(each, "published").removeprefix("'").lower() for each in (row, parent)}
        # Shopify's Status is the better word: a product can be active in a shop but not online.
        is_hidden = "active" not in kinds and not said <= {"", "1", *YES}
        return "draft" if is_hidden or kinds & phrases(self._export.unpublished) else "active"

    def _with_families(self, found: dict[int, Listing]) -> dict[int, Listing]:
        """Also makes every key distinct, or else empty."""
        sizes = Counter(each.parent for each in found.values())
        keys = Counter(each.key for each in found.values())
        for row, each in found.items():
            if each.key and keys[each.key] > 1:
                found[row] = replace(each, key=f"{each.key}/{each.sku}")
        keys = Counter(each.key for each in found.values())
        return {
            self._table.lines[row]: replace(
                each,
                key=each.key if keys[each.key] == 1 else "",
                family=self._family(row) if each.parent and sizes[each.parent] > 1 else None,
            )
            for row, each in found.items()
        }

    def _family(self, row: int) -> str | None:
        """Its handle, its parent's SKU, or its parent's id."""
        return as_name(self._text(row, "parent").removeprefix("'"))


def _day(text: str) -> date | None:
    """A sale with a date that cannot be read counts as running, which leaves the price alone."""
    with suppress(CellError):
        if text and isinstance(day := decode_round(RoundReader(None)(text)), date):
            return None if day == date.min else day
    return None
