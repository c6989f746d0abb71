"""A shop's own product export, given back with nothing but its price cells changed.

Shopify's import erases what a blank cell or a missing column leaves out, so the file is edited in
place, and every other byte stays.
"""

import codecs
import re
from collections.abc import Mapping

from nashprice.files.errors import FileError, located
from nashprice.files.limits import MAX_VALUES, check_size
from nashprice.files.listings import read_listings, recognise_listing
from nashprice.files.options import ReadOptions
from nashprice.files.roles.layout import Layout
from nashprice.files.sheets.delimited import open_text
from nashprice.files.sheets.header import HeaderFinder
from nashprice.files.sheets.sheet import Source, no_progress, text_of
from nashprice.files.sheets.table import Table
from nashprice.files.sheets.unpack import is_plain_text
from nashprice.files.writing.price_list import price_cell

_REMEDY = "Give the CSV file of products that Shopify or WooCommerce exports, as it came."
# These read either byte order, but write only this machine's.
_BIG_ENDIAN = {"utf-16": codecs.BOM_UTF16_BE, "utf-32": codecs.BOM_UTF32_BE}


class ProductFile:
    def __init__(self, source: Source) -> None:
        check_size(source.name, len(source.content))
        if not is_plain_text(source):
            raise FileError(
                located(source.name, "prices can only be put into a text file"), _REMEDY
            )
        options, finder = ReadOptions(), HeaderFinder([])
        layout = Layout(Table(open_text(source, options, finder, []), finder))
        if export := recognise_listing(layout):
            self.listings = read_listings(layout, export, options, MAX_VALUES, no_progress)
        if not export or not layout.has("price"):
            raise layout.table.error("this is not an export of products with prices", _REMEDY)
        sheet, (self._column,) = layout.table.sheet, layout.all("price")
        self._content, self._separator = source.content, sheet.separator or ","
        self._encoding = sheet.encoding or "utf-8"
        if source.content.startswith(_BIG_ENDIAN.get(self._encoding, ())):
            self._encoding += "-be"
        cells = map(text_of, layout.table.sample(self._column))
        has_commas = any(re.search(r",\d\d?\D*$", cell) for cell in cells)
        self._mark = "," if has_commas else "."

    def with_prices(self, prices: Mapping[int, float]) -> bytes:
        """`prices` are by the line on which a listing's row begins."""
        text = self._content.decode(self._encoding)
        starts = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", text))]
        gap = re.escape(self._separator)
        cell = rf' *(?:"(?:[^"]|"")*+"|[^{gap}\r\n]*+)'
        row = re.compile(rf"(?:{cell}{gap}){{{self._column}}}({cell})")
        parts, done = [], 0
        for line in sorted(prices):
            found = row.match(text, starts[line - 1])
            assert found, "a listing has a price, so its row has that cell"
            parts += [text[done : found.start(1)], self._cell(found[1], prices[line])]
            done = found.end(1)
        return "".join([*parts, text[done:]]).encode(self._encoding)

    def _cell(self, old: str, price: float) -> str:
        """The old cell's quotation marks and currency sign stay."""
        digits = price_cell(price).replace(".", self._mark)
        if price.is_integer() and old.strip(' "').isdigit():
            digits = f"{price:.0f}"
        new = re.sub(r"[.,]?\d(?:.*\d)?", digits, old, count=1)
        return f'"{new}"' if self._separator in new and '"' not in new else new
