"""A shop's own product export, given back with new prices.

The whole file is edited in place, so that every other byte stays. An upload of it also puts the
stock back to what it was, so `changes` writes only the rows and columns that new prices need.
"""

import codecs
import csv
import io
import re
from collections.abc import Mapping

from nashprice.files.errors import FileError, located
from nashprice.files.limits import MAX_VALUES, check_size
from nashprice.files.listings.exports import Part, recognise_listing
from nashprice.files.listings.identity import with_twins
from nashprice.files.listings.reading import ListingTable
from nashprice.files.options import DecimalMark, ReadOptions
from nashprice.files.platforms import positions
from nashprice.files.roles.layout import Layout
from nashprice.files.sheets.delimited import open_text
from nashprice.files.sheets.header import HeaderFinder
from nashprice.files.sheets.sheet import Source, no_progress, text_of
from nashprice.files.sheets.table import Table
from nashprice.files.sheets.unpack import is_plain_text
from nashprice.files.writing.price_list import price_cell
from nashprice.listing import PriceTag

_REMEDY = "Give the CSV file of products that Shopify or WooCommerce exports, as it came."
# These read either byte order, but write only this machine's.
_BIG_ENDIAN = {"utf-16": codecs.BOM_UTF16_BE, "utf-32": codecs.BOM_UTF32_BE}


class ProductFile:
    def __init__(self, source: Source, decimal: DecimalMark | None = None) -> None:
        check_size(source.name, len(source.content))
        if not is_plain_text(source):
            raise FileError(
                located(source.name, "prices can only be put into a text file"), _REMEDY
            )
        options, finder = ReadOptions(decimal=decimal), HeaderFinder([])
        layout = Layout(table := Table(open_text(source, options, finder, []), finder))
        export = recognise_listing(layout)
        rows = export and ListingTable(layout, export, options, MAX_VALUES, no_progress)
        if not (export and rows and layout.has("price")):
            raise table.error("this is not an export of products with prices", _REMEDY)
        self.listings = dict(zip(rows.listings, with_twins([*rows.listings.values()]), strict=True))
        """By the line on which each begins."""
        self.how_to_upload = export.how_to_upload
        self.has_stock = bool(rows.columns.get("stock") or rows.columns.get("in_stock"))

        (self._column,) = layout.all("price")
        parts: tuple[Part, ...] = "sale_price", "compare_at"
        self._columns = [self._column, *(next(iter(rows.columns.get(p, ())), -1) for p in parts)]
        """In the order of a `PriceTag`. One that the export lacks never has a price to take."""
        self._source, self._header_line = source, table.header_line
        self._separator = table.sheet.separator or ","
        self._encoding = table.sheet.encoding or "utf-8"
        self._options = ReadOptions(encoding=self._encoding)
        if source.content.startswith(_BIG_ENDIAN.get(self._encoding, ())):
            self._encoding += "-be"
        self._mark = "," if rows.price_mark == "comma" else "."
        self._variant_lines = rows.variant_lines() if export.uploads_whole_listings else {}
        options_in = rows.columns.get("options", [])
        names = rows.columns.get("id", []) + options_in
        is_keyed = all(each.key for each in self.listings.values())
        if not is_keyed or (export.uploads_whole_listings and not options_in):
            names += rows.columns["sku"][:1] or rows.columns["title"][:1]
        self._needed = sorted({*names, *positions(export.uploaded, table.headers), self._column})

    def with_prices(self, tags: Mapping[int, PriceTag]) -> bytes:
        """The whole file. `tags` are by the line on which a listing's row begins."""
        text = self._source.content.decode(self._encoding)
        starts = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))]
        gap = re.escape(self._separator)
        cell = re.compile(rf' *(?:"(?:[^"]|"")*+"|[^{gap}\r\n]*+)')
        parts, done = [], 0
        for line in sorted(tags):
            prices, cells, end = self._prices(line, tags[line]), list[str](), starts[line - 1]
            while len(cells) <= max([self._column, *prices]):
                if cells and not text.startswith(self._separator, end):  # The row stops short.
                    cells.append("")
                elif found := cell.match(text, end + bool(cells)):
                    cells.append(found[0])
                    end = found.end()
            for column, new in self._cells(cells, prices).items():
                is_split = self._separator in new and '"' not in new
                cells[column] = f'"{new}"' if is_split else new
            parts += [text[done : starts[line - 1]], self._separator.join(cells)]
            done = end
        return "".join([*parts, text[done:]]).encode(self._encoding)

    def changes(self, tags: Mapping[int, PriceTag]) -> bytes:
        """Only those rows, with the columns that the platform needs to find them.

        Where an upload could remove the variants that it lacks, those come along as they are.
        """
        parents = {self.listings[line].parent for line in tags}
        lines = {self._header_line, *tags}
        lines.update(line for parent in parents for line in self._variant_lines.get(parent, ()))
        prices = {line: self._prices(line, tag) for line, tag in tags.items()}
        needed = sorted({*self._needed, *(column for its in prices.values() for column in its)})
        text = io.StringIO()
        writer = csv.writer(text, delimiter=self._separator)
        for line, cells in open_text(self._source, self._options, HeaderFinder([]), []).rows:
            if line in lines:
                row = [*map(text_of, cells), *[""] * (needed[-1] + 1 - len(cells))]
                changed = self._cells(row, prices.get(line, {}))
                writer.writerow([changed.get(index, row[index]) for index in needed])
        has_mark = self._source.content[:8].decode(self._encoding, "ignore").startswith("\ufeff")
        return ("\ufeff" * has_mark + text.getvalue()).encode(self._encoding)

    def _prices(self, line: int, tag: PriceTag) -> dict[int, float]:
        """By column, those that differ from the row's own."""
        pairs = zip(self._columns, self.listings[line].tag, tag, strict=True)
        return {column: new for column, old, new in pairs if new and new != old}

    def _cells(self, row: list[str], prices: Mapping[int, float]) -> dict[int, str]:
        """A cell that held no price is written as the regular price is."""
        forms = {n: row[n] if re.search(r"\d", row[n]) else row[self._column] for n in prices}
        return {column: self._cell(forms[column], price) for column, price in prices.items()}

    def _cell(self, old: str, price: float) -> str:
        """The old cell's quotation marks and currency sign stay."""
        digits = price_cell(price).replace(".", self._mark)
        if price.is_integer() and old.strip(' "').isdigit():
            digits = f"{price:.0f}"
        return re.sub(r"[.,]?\d(?:.*\d)?", digits, old, count=1)
