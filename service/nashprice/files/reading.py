"""From files to histories, step by step."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass

import numpy as np

from nashprice.files.cells.dates import decode_round
from nashprice.files.cells.names import Register
from nashprice.files.errors import FileError, located, quoted
from nashprice.files.limits import MAX_TABLES, MAX_VALUES, too_large
from nashprice.files.options import Catalogue, ReadOptions
from nashprice.files.roles.assign import Mapper, stated_columns
from nashprice.files.roles.layout import FileSummary, Layout
from nashprice.files.rows.history import ProductHistory
from nashprice.files.rows.per_product import Assortment
from nashprice.files.rows.per_round import Extraction, Label
from nashprice.files.rows.series import Series, merge, products_of, rounds_of
from nashprice.files.sheets.header import HeaderFinder
from nashprice.files.sheets.sheet import Progress, Source, no_progress
from nashprice.files.sheets.table import Table
from nashprice.files.sheets.unpack import open_sheets


@dataclass(frozen=True, slots=True)
class Reading:
    products: list[ProductHistory]
    files: list[FileSummary]
    notes: list[str]
    """Whatever was skipped or assumed."""


def read_files(
    sources: Iterable[Source],
    options: ReadOptions,
    catalogue: Catalogue,
    progress: Progress = no_progress,
) -> Reading:
    """Read files into one history for each product, joined by round. Raises `FileError`."""
    reader = _Reader(options, catalogue, progress)
    try:
        return reader.read(sources)
    except FileError as error:
        error.extensions = {"files": [asdict(layout.summary()) for layout in reader.layouts]}
        raise


class _Reader:
    def __init__(self, options: ReadOptions, catalogue: Catalogue, progress: Progress) -> None:
        self.layouts: list[Layout] = []
        self._options, self._catalogue, self._progress = options, catalogue, progress
        self._passed_over: list[FileError] = []

    def read(self, sources: Iterable[Source]) -> Reading:
        self._open(sources)
        self._map()
        self._load()
        assortment = Assortment(self.layouts, self._catalogue)
        series, exported = self._extract(assortment)
        products = assortment.split(series, exported)
        if not products:
            raise FileError(
                "No row holds sales, or the price of a competitor that its product lists.",
                "Fill in prices and units, or set `add_names` to take new competitors.",
            )
        notes = [f"Not read: {error.cause}" for error in self._passed_over]
        for layout in self.layouts:
            sheet = layout.table.sheet
            name = sheet.name if len(self.layouts) > 1 else ""
            notes += [f"{located(name, fact)} {advice}".strip() for fact, advice in sheet.notes]
        files = [layout.summary() for layout in self.layouts]
        return Reading(products, files, notes + assortment.notes)

    def _open(self, sources: Iterable[Source]) -> None:
        catalogue = self._catalogue
        names = [*catalogue.competitors, *catalogue.context]
        stated = [text.rpartition("=")[2] for _, _, text in stated_columns(self._options)]
        finder = HeaderFinder(names + stated)
        likely = [*names, *stated, *catalogue.products]
        for source in sources:
            for sheet in open_sheets(source, self._options, finder, likely):
                if len(self.layouts) + len(self._passed_over) >= MAX_TABLES:
                    raise too_large("", f"the files are over the limit of {MAX_TABLES} tables")
                try:
                    self.layouts.append(Layout(Table(sheet, finder)))
                except FileError as error:
                    self._pass_over(error, is_optional=sheet.optional)
        self._require_a_table()

    def _map(self) -> None:
        mapper = Mapper(self._options, self._catalogue)
        for layout in self.layouts:
            mapper.apply_options(layout)
        mapper.check_options(self.layouts)
        readable = []
        for layout in self.layouts:
            try:
                mapper.recognise(layout)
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
        for layout in self.layouts:
            table, used = layout.table, layout.used()
            table.load(layout.all("round")[0], used, room, self._progress)
            room -= len(table.lines) * len(used)
        if not any(layout.table.lines for layout in self.layouts):
            table = self.layouts[0].table
            raise table.error(
                f"there are no rows of data below the header on line {table.header_line}",
                "Check that the export finished, and that it covers the right dates.",
                code="no_table",
            )

    def _extract(self, assortment: Assortment) -> tuple[dict[Label, Series], set[Label]]:
        sellers = Register(self._catalogue.competitors, loosely=True)
        for layout in self.layouts:
            for index in layout.all("competitor"):
                sellers.read(layout.columns[index].name or "")
        parts: defaultdict[Label, list[tuple[Table, Series]]] = defaultdict(list)
        exported = set()
        for layout in self.layouts:
            products, may_be_free = assortment.of_rows(layout)
            extraction = Extraction(layout, self._options, products, may_be_free, self._progress)
            for label, series in extraction.series(sellers):
                parts[label].append((layout.table, series))
                if layout.is_export:
                    exported.add(label)
            layout.table.release()
        joined = {label: _join(label, found, assortment.names) for label, found in parts.items()}
        return joined, exported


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
