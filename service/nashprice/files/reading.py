"""From files to histories, step by step."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field

import numpy as np

from nashprice.files.cells.dates import decode_round, today
from nashprice.files.cells.names import Register
from nashprice.files.errors import FileError, located, quoted
from nashprice.files.limits import MAX_TABLES, MAX_VALUES, too_large
from nashprice.files.listings.exports import recognise_listing
from nashprice.files.listings.inventory import Inventory, read_inventory, recognise_inventory
from nashprice.files.listings.joining import Listed
from nashprice.files.listings.reading import ListingTable
from nashprice.files.options import Catalogue, ReadOptions
from nashprice.files.roles.assign import Mapper, stated_columns
from nashprice.files.roles.layout import FileSummary, Layout
from nashprice.files.rows.daily import Calendar, Diary
from nashprice.files.rows.exclusions import drop_unsold, read_orders
from nashprice.files.rows.facts import Facts
from nashprice.files.rows.history import ProductHistory
from nashprice.files.rows.lines import Lines, pool
from nashprice.files.rows.per_product import Assortment
from nashprice.files.rows.per_round import Extraction
from nashprice.files.rows.series import (
    DEMAND,
    PRICE,
    Keys,
    Label,
    Series,
    merge,
    products_of,
    rounds_of,
)
from nashprice.files.rows.shelf_price import Habits
from nashprice.files.rows.tax import add_tax
from nashprice.files.sheets.header import HeaderFinder
from nashprice.files.sheets.sheet import Progress, Source, no_progress, text_of
from nashprice.files.sheets.table import Table
from nashprice.files.sheets.unpack import open_sheets
from nashprice.listing import Listing
from nashprice.values import DEFAULT_PRODUCT


@dataclass(frozen=True, slots=True)
class Reading:
    products: list[ProductHistory]
    files: list[FileSummary]
    notes: list[str]
    """Whatever was skipped or assumed."""
    without_history: dict[str, Facts]
    """The products that only a product export names."""
    stock: dict[str, float] = field(default_factory=dict)
    """By product, the units on hand that an export gives."""


def read_files(
    sources: Iterable[Source],
    options: ReadOptions,
    catalogue: Catalogue,
    progress: Progress = no_progress,
    listings: Sequence[Listing] = (),
) -> Reading:
    """Read files into one history for each product, joined by round. Raises `FileError`.

    `listings` count as one more product export.
    """
    reader = _Reader(options, catalogue, progress)
    try:
        return reader.read(sources, listings)
    except FileError as error:
        error.extensions = {"files": [asdict(layout.summary()) for layout in reader.layouts]}
        raise


class _Reader:
    def __init__(self, options: ReadOptions, catalogue: Catalogue, progress: Progress) -> None:
        self.layouts: list[Layout] = []
        self._options, self._catalogue, self._progress = options, catalogue, progress
        self._passed_over: list[FileError] = []
        self._sales: list[Layout] = []
        self._listings: list[list[Listing]] = []
        self._inventories: list[Inventory] = []
        self._notes: list[str] = []

    def read(self, sources: Iterable[Source], given: Sequence[Listing]) -> Reading:
        self._listings += [list(given)] if given else []
        self._open(sources)
        self._map()
        self._load()
        listings = Listed(self._listings, self._catalogue)
        products = self._histories(listings.by_product) if self._sales else []
        products, without_history = listings.join(products, today())
        stock = listings.stock(self._inventories, [each.name for each in products])
        self._notes += listings.notes
        if not (self._sales or without_history or stock):
            said = [f"{located('', f)} {a}" for x in self.layouts for f, a in x.table.sheet.notes]
            raise FileError(
                " ".join(["No row is a product for sale.", *map(str.strip, said), *self._notes]),
                "Export your active products, with their prices.",
            )
        if not (products or without_history or stock):
            raise FileError(
                " ".join(
                    [
                        "No row holds sales, or the price of a competitor that its product lists.",
                        *self._left_out(),
                    ]
                ),
                "Fill in prices and units, or set `add_names` to take new competitors.",
            )
        notes = [f"Not read: {error.cause}" for error in self._passed_over]
        for layout in self.layouts:
            sheet = layout.table.sheet
            name = sheet.name if len(self.layouts) > 1 else ""
            notes += [f"{located(name, fact)} {advice}".strip() for fact, advice in sheet.notes]
        files = [layout.summary() for layout in self.layouts]
        return Reading(products, files, notes + self._notes, without_history, stock)

    def _left_out(self) -> list[str]:
        facts = [fact for layout in self.layouts for fact, _ in layout.table.sheet.notes]
        notes = [*(located("", fact) for fact in facts), *self._notes]
        return [note for note in notes if note.startswith(("Left out as", "Skipped"))]

    def _open(self, sources: Iterable[Source]) -> None:
        catalogue = self._catalogue
        names = [*catalogue.competitors, *catalogue.context]
        stated = [text.rpartition("=")[2] for _, _, text in stated_columns(self._options)]
        finder = HeaderFinder(names + stated)
        likely = [*names, *stated, *catalogue.products]
        skips = self._options.skip_bad_rows
        for source in sources:
            for sheet in open_sheets(source, self._options, finder, likely):
                if len(self.layouts) + len(self._passed_over) >= MAX_TABLES:
                    raise too_large("", f"the files are over the limit of {MAX_TABLES} tables")
                try:
                    self.layouts.append(Layout(Table(sheet, finder, skip_bad_rows=skips)))
                except FileError as error:
                    self._pass_over(error, is_optional=sheet.optional)
        self._require_a_table()
        # The products that the rows name say which headers are competitors'.
        tables = [layout.table for layout in self.layouts]
        texts = {text_of(cell) for table in tables for _, cells in table.head for cell in cells}
        is_small = all(table.is_all_head for table in tables)
        self._catalogue = catalogue.including({DEFAULT_PRODUCT, *texts} if is_small else None)

    def _map(self) -> None:
        mapper = Mapper(self._options, self._catalogue)
        for layout in self.layouts:
            mapper.apply_options(layout)
        mapper.check_options(self.layouts)
        readable = []
        for layout in self.layouts:
            try:
                if export := recognise_listing(layout):
                    rows = ListingTable(layout, export, self._options, MAX_VALUES, self._progress)
                    self._listings.append(list(rows.listings.values()))
                elif columns := recognise_inventory(layout):
                    terms = columns, self._options.decimal, MAX_VALUES, self._progress
                    self._inventories.append(read_inventory(layout, *terms))
                else:
                    mapper.recognise(layout)
                    self._sales.append(layout)
                readable.append(layout)
            except FileError as error:
                self._pass_over(error, is_optional=layout.table.sheet.optional)
        if not readable:
            raise self._passed_over[-1]
        self.layouts = readable

    def _pass_over(self, error: FileError, *, is_optional: bool) -> None:
        """A workbook may hold charts and notes beside its history."""
        if not (is_optional and error.code in ("no_table", "missing_column")):
            raise error
        self._passed_over.append(error)

    def _require_a_table(self) -> None:
        if not self.layouts:
            raise next(iter(self._passed_over), FileError("There is no table to read."))

    def _load(self) -> None:
        room = MAX_VALUES
        for layout in self._sales:
            table, used = layout.table, layout.used()
            table.load(layout.all("round")[0], used, room, self._progress, layout.find("order"))
            room -= len(table.lines) * len(used)
        if not any(layout.table.lines for layout in self.layouts):
            table = self.layouts[0].table
            raise table.error(
                f"there are no rows of data below the header on line {table.header_line}",
                "Check that the export finished, and that it covers the right dates.",
                code="no_table",
            )

    def _histories(self, listings: Mapping[str, Listing]) -> list[ProductHistory]:
        orders: dict[Table, Keys | None] = {}
        for layout in self._sales:
            orders[layout.table] = read_orders(layout)
            drop_unsold(layout, orders[layout.table])
        assortment = Assortment(self._sales, self._catalogue, listings, self._options.same_product)
        sellers = Register(self._catalogue.competitors, loosely=True)
        for layout in self._sales:
            for index in layout.all("competitor"):
                sellers.read(layout.columns[index].name or "")
        parts: defaultdict[Label, list[tuple[Table, Series]]] = defaultdict(list)
        lines: defaultdict[bool, list[tuple[Layout, Lines]]] = defaultdict(list)
        facts: dict[int, Facts] = {}
        exported, inferred = set(), set()
        for layout in self._sales:
            table, rows = layout.table, assortment.of_rows(layout)
            extraction = Extraction(layout, self._options, *rows, orders.pop(table), self._progress)
            for label, series in extraction.series(sellers):
                parts[label].append((table, series))
                if layout.is_export:
                    exported.add(label)
            _learn(facts, extraction.facts())
            if (sold := extraction.lines) is not None:
                sold, rates = add_tax(layout, sold, assortment) if layout.is_orders else (sold, {})
                lines[layout.is_orders].append((layout, sold))
                _learn(facts, {number: Facts(tax_rate=rate) for number, rate in rates.items()})
            table.note_bad_rows()
            table.release()
        for found in lines.values():
            prices, demand = self._write_up(found, assortment, facts)
            parts[PRICE].append((found[0][0].table, prices))
            parts[DEMAND].append((found[0][0].table, demand))
            inferred.update(np.unique(products_of(prices.keys)).tolist())
        joined = {label: _join(label, found, assortment.names) for label, found in parts.items()}
        histories = assortment.split(joined, exported, facts, inferred)
        self._notes += assortment.notes
        return histories

    def _write_up(
        self, found: Sequence[tuple[Layout, Lines]], assortment: Assortment, facts: dict[int, Facts]
    ) -> tuple[Series, Series]:
        """Tables of orders, or else of reports, as one. It adds what it finds to `facts`."""
        calendar = Calendar()
        for layout, lines in found:
            # A report that lists rounds of 0 units would have listed the others too.
            if layout.is_orders or (layout.has("product") and not (lines.units == 0).any()):
                calendar.add(lines)
        named = [(layout.table.sheet.name, lines.take(lines.keys >= 0)) for layout, lines in found]
        lines, habits = pool(named, assortment.names), None
        if found[0][0].is_orders:
            habits = Habits.of(lines.take(lines.paid > 0))
        diary = Diary(assortment, calendar, habits, {n for n, e in facts.items() if e.tax_rate})
        series = diary.write(lines)
        self._notes += diary.notes
        _learn(facts, {number: Facts(doubt=doubt) for number, doubt in diary.doubts.items()})
        return series


def _learn(facts: dict[int, Facts], news: Mapping[int, Facts]) -> None:
    facts |= {number: new.over(facts.get(number, new)) for number, new in news.items()}


def _join(label: Label, parts: Sequence[tuple[Table, Series]], products: list[str]) -> Series:
    """Tables may overlap, as long as they agree."""
    joined, clash = merge([series for _, series in parts])
    if clash is None:
        return joined
    key = np.array([clash])
    names = " and ".join(table.sheet.name for table, series in parts if clash in series.keys)
    what = quoted(label[1]) if label[1] else label[0]
    raise FileError(
        f"{names} disagree on {what} in round {decode_round(int(rounds_of(key)[0]))} of the "
        f"product {quoted(products[products_of(key)[0]])}.",
        "Correct one of them, or read them one at a time (a workbook's with `sheet`).",
        code="repeated_round",
    )
