"""Change the settings of many products from a sheet that has a row for each."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from pydantic import BaseModel

from nashprice.files.errors import CellError, FileError, counted, listed, located, quoted
from nashprice.files.limits import MAX_NAMES, too_large
from nashprice.files.matching import Names
from nashprice.files.options import DecimalMark, ReadOptions
from nashprice.files.sheets.header import HeaderFinder
from nashprice.files.sheets.sheet import Cell, Row, Sheet, Source, is_blank, text_of
from nashprice.files.sheets.unpack import open_sheets
from nashprice.files.vocabulary import UNKNOWN
from nashprice.files.wording import header_words, words
from nashprice.files.writing.export import unescape
from nashprice.observation import Round
from nashprice.pricing import Settings
from nashprice.seller.editing.bulk_settings import change_each
from nashprice.seller.importing.typed_settings import Value, ValueReader
from nashprice.seller.service import Seller
from nashprice.seller.store import archive
from nashprice_client.models import ChangeReceipt

_ADVERTISED = "minimum advertised price"
_PRODUCT_HEADERS = "product", "sku", "variant sku", "product name", "name"
"""If a sheet has several, the first of these names its products."""
_SETTING_HEADERS = {
    **{words(name): name for name in Settings.model_fields},
    **dict.fromkeys(["lowest price", "min price", "minimum price"], "price_min"),
    **dict.fromkeys(["highest price", "max price", "maximum price"], "price_max"),
    **dict.fromkeys(["last day", "sell by date", "best before"], "sell_by"),
    "salvage": "salvage_value",
    **dict.fromkeys(["map", "map price", "min advertised price", _ADVERTISED], _ADVERTISED),
}

Rules = dict[str, dict[str, Value]]
"""By product, the values that its rows give."""


class RulesReport(ChangeReceipt):
    columns: dict[str, str]
    """What each header that was used is taken for."""
    notes: list[str]
    dry_run: bool


class RulesOptions(BaseModel):
    since: Round | None = None
    skip_unknown: bool = False
    dry_run: bool = False


class _Column(NamedTuple):
    header: str
    cells: list[tuple[int, Cell]]
    """Each after its line's number."""


def import_rules(seller: Seller, source: Source, options: RulesOptions) -> RulesReport:
    """All or none. A blank cell leaves its setting as it is."""
    with seller.database.connect() as connection:
        known = archive.names(connection)
    found = _Reading(Names(known, loosely=False))
    finder = HeaderFinder([*_PRODUCT_HEADERS, *_SETTING_HEADERS])
    for sheet in open_sheets(source, ReadOptions(), finder, known):
        found.add(sheet, _columns(sheet, finder))
    if not found.columns:
        raise FileError(
            located(source.name, "no row names a column of products and a column of settings"),
            "Start the sheet with a header such as: product, price_min, price_ending, paused.",
        )
    if unknown := list(found.unknown):
        if not (options.skip_unknown and found.rules):
            raise FileError(
                located(source.name, f"there is no product named {listed(unknown)}"),
                "Correct the names"
                + (", or skip the unknown products." if found.rules else " in the sheet."),
                code="unknown_product",
            )
        found.notes.append(
            f"Skipped {counted(len(unknown), 'unknown product')}: {listed(unknown)}."
        )
    if not found.rules:
        raise FileError(located(source.name, "no row gives a setting"), "Fill in the sheet.")
    receipt = change_each(
        seller.database,
        found.rules,
        lambda name, old: _changes(found.rules[name], old),
        options.since,
        dry_run=options.dry_run,
    )
    return RulesReport(
        **dict(receipt), columns=found.columns, notes=found.notes, dry_run=options.dry_run
    )


def _changes(rule: Mapping[str, Value], old: Settings) -> dict[str, Value]:
    """A minimum advertised price can only raise `price_min`: the seller's own floor still holds."""
    changes = dict(rule)
    advertised, floor = changes.pop(_ADVERTISED, None), rule.get("price_min", old.price_min)
    if isinstance(advertised, float) and isinstance(floor, float) and advertised > floor:
        changes["price_min"] = advertised
    return changes


class _Reading:
    """What the sheets of one file say."""

    def __init__(self, products: Names) -> None:
        self.rules: Rules = {}
        self.columns: dict[str, str] = {}
        self.unknown: dict[str, None] = {}
        self.notes: list[str] = []
        self._products = products

    def add(self, sheet: Sheet, columns: Sequence[_Column]) -> None:
        by_words = {header_words(each.header): each for each in reversed(columns)}
        names = next((by_words[each] for each in _PRODUCT_HEADERS if each in by_words), None)
        used = [
            (e, role) for e in columns if (role := _SETTING_HEADERS.get(header_words(e.header)))
        ]
        if names is None or not used:
            self.notes.append(located(sheet.name, "it has no products with settings"))
            return
        self.columns |= {names.header: "product"} | {each.header: role for each, role in used}
        if unused := [each.header for each in columns if each.header not in self.columns]:
            self.notes.append(f"These columns were not used: {listed(filter(None, unused))}.")
        self.notes += [located(sheet.name, fact) for fact, _ in sheet.notes]
        products, mark = dict(names.cells), _decimal_mark(used)
        for column, role in used:
            for line, value in _values(sheet, column, role, mark):
                if line not in products:
                    problem = located(sheet.name, "the cell is empty", line, names.header)
                    raise FileError(problem, "Fill in the product, or delete the row.")
                name = self._product(text_of(products[line]))
                if name and self.rules.setdefault(name, {}).setdefault(role, value) != value:
                    problem = f"{quoted(name)} is given a second, different {role}"
                    raise FileError(located(sheet.name, problem, line, column.header), "Keep one.")

    def _product(self, text: str) -> str | None:
        name = self._products.find(text) or self._products.find(unescape(text))
        if name is None:
            self.unknown[text] = None
        return name


def _columns(sheet: Sheet, finder: HeaderFinder) -> list[_Column]:
    """The filled cells below the header. There are no columns if no row is a header."""
    rows: list[Row] = list(
        islice((r for r in sheet.rows if not all(map(is_blank, r[1]))), MAX_NAMES + 2)
    )
    if len(rows) > MAX_NAMES + 1:
        raise too_large(sheet.name, f"the sheet is over {MAX_NAMES:,} rows", "Split it.")
    if (position := finder.find(rows)) is None:
        return []
    header = rows[position][1]
    columns = [_Column(text_of(cell).strip(), []) for cell in header]
    for line, cells in rows[position + 1 :]:
        if not all(map(is_blank, cells[len(header) :])):
            raise FileError(
                located(
                    sheet.name, f"the row has more than the header's {len(header)} cells", line
                ),
                "Give every column a header, and quote any cell that holds the separator.",
            )
        for column, cell in zip(columns, () if cells == header else cells, strict=False):
            if not is_blank(cell):
                column.cells.append((line, cell))
    return [each for each in columns if each.header or each.cells]


def _reader(role: str, mark: DecimalMark | None) -> ValueReader:
    return ValueReader("price_min" if role == _ADVERTISED else role, mark)


def _values(
    sheet: Sheet, column: _Column, role: str, mark: DecimalMark | None
) -> Iterator[tuple[int, Value]]:
    """In a column of numbers, a dash or `n/a` counts as blank."""
    reader = _reader(role, mark)
    for line, cell in column.cells:
        text = text_of(cell)
        if reader.is_numeric and (not words(text) or words(text) in UNKNOWN):
            continue
        try:
            # Under "Tax rate (%)", 20 is 20%.
            is_percent = reader.is_numeric and "%" in column.header and text[-1].isdigit()
            value = reader(f"{text}%" if is_percent and isinstance(cell, str) else cell)
            if reader.numbers.ambiguous is not None:
                problem = "has a mark that could be for decimals or for thousands"
                raise CellError(problem, "Write it with two decimals, or with no mark.")
        except CellError as error:
            problem = located(sheet.name, f"{quoted(text)} {error.problem}", line, column.header)
            remedy = (
                "Write all numbers in one way." if "`decimal`" in error.remedy else error.remedy
            )
            raise FileError(problem, remedy) from None
        yield line, value


def _decimal_mark(used: Sequence[tuple[_Column, str]]) -> DecimalMark | None:
    """The one that every number shows which can be read in only one way, if there is one."""
    marks: set[DecimalMark] = set()
    for column, role in used:
        reader = _reader(role, None)
        for _, cell in column.cells:
            with suppress(CellError):
                reader(cell)
        marks |= reader.numbers.marks_seen
    return marks.pop() if len(marks) == 1 else None
