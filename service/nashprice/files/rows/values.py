"""Read whole columns. How dates and decimals are written is settled by all the cells together."""

import math
import re
from collections.abc import Callable

import numpy as np

from nashprice.files.cells.dates import FIRST_DATE_CODE, LIKELY_SERIALS, RoundReader
from nashprice.files.cells.numbers import NumberReader, Quantity
from nashprice.files.errors import CellError, quoted
from nashprice.files.options import DateOrder, DecimalMark, ReadOptions
from nashprice.files.roles.layout import Layout
from nashprice.files.rows.series import Floats, Keys
from nashprice.files.sheets.sheet import Cell, Progress, text_of
from nashprice.files.sheets.table import Table
from nashprice.files.vocabulary import Role
from nashprice.files.wording import header_words

_QUANTITIES: dict[Role, Quantity] = {
    "price": "price",
    "demand": "demand",
    "revenue": "revenue",
    "competitor_price": "competitor",
    "competitor": "competitor",
    "context": "context",
    "discount": "context",  # It may be a percentage.
    "order_discount": "revenue",
    "returns": "revenue",
    "cost": "price",
}
_ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


def read_rounds(
    table: Table, column: int, order: DateOrder | None, usual: DateOrder | None = None
) -> Keys:
    """`usual` is the order to take if the cells allow several."""
    header = table.headers[column]
    reader = RoundReader(order, header_words(header))
    rounds = table.convert(column, reader, np.int64)
    if reader.unordered:
        return read_rounds(table, column, _settle_order(table, column, reader, usual))
    if reader.saw_serials and (rounds[~table.dropped] < FIRST_DATE_CODE).any():
        # Days counted from 1 only pass through the numbers that spreadsheets use for dates.
        return table.convert(column, RoundReader(order), np.int64)
    if reader.saw_serials:
        table.note(f"the numbers in {quoted(header)} are read as spreadsheet dates")
    elif len(rounds) and all(int(end) in LIKELY_SERIALS for end in (rounds.min(), rounds.max())):
        table.note(
            f"the numbers in {quoted(header)} are read as the numbers of rounds",
            "If they are spreadsheet dates, rename the column to Date.",
        )
    return rounds


def _settle_order(
    table: Table, column: int, reader: RoundReader, usual: DateOrder | None
) -> DateOrder:
    orders = reader.possible_orders()
    if len(orders) == 1:
        return orders[0]
    if usual is not None and usual in orders:
        return usual
    cells = list(reader.unordered.values())
    if orders == ["dmy", "mdy"] and all(re.match(r"\s*\d+\.", text_of(cell)) for cell in cells):
        table.note(
            f"dates with dots, such as {quoted(cells[0])}, are read with the day first",
            "If that is wrong, set `date_order=mdy`.",
        )
        return "dmy"
    cell = next(
        (cell for parts, cell in reader.unordered.items() if parts[0] != parts[1]), cells[0]
    )
    choices = " or ".join(f"`date_order={order}` for the {_ORDERS[order]}" for order in orders)
    raise table.error(
        f"{quoted(cell)} can be read as more than one date, and no other row tells the day "
        "from the month",
        f"Set {choices}.",
        row=table.row_of(column, cell),
        column=column,
        field="date_order",
        code="ambiguous_dates",
    )


def read_numbers(layout: Layout, options: ReadOptions, progress: Progress) -> dict[int, Floats]:
    """The values of every column of numbers, with NaN where a cell has none."""
    table = layout.table
    quantities = {
        index: _QUANTITIES[column.role]
        for index, column in enumerate(layout.columns)
        if column.role in _QUANTITIES
    }
    if layout.has("seller") and not layout.has("competitor_price"):
        quantities |= dict.fromkeys(layout.all("price"), "competitor")
    mark = options.decimal
    if mark is None and layout.is_export and table.sheet.separator == ",":
        mark = "point"

    def convert(index: int, reader: NumberReader) -> Floats:
        is_cost = layout.columns[index].role == "cost"
        return table.convert(index, or_unknown(reader) if is_cost else reader, np.float64)

    readers, values = {}, {}
    for index, quantity in quantities.items():
        readers[index] = NumberReader(quantity, mark)
        values[index] = convert(index, readers[index])
        progress("Reading values", len(values) / len(quantities))
    marks_seen = set().union(*(reader.marks_seen for reader in readers.values()))
    usual = {layout.platform.decimal} if layout.platform and layout.platform.decimal else set()
    for index, reader in readers.items():
        if reader.ambiguous is not None:
            seen = reader.marks_seen or marks_seen or usual
            settled = settle_mark(table, index, reader, seen)
            values[index] = convert(index, NumberReader(quantities[index], settled))
    return values


def or_unknown(reader: NumberReader) -> Callable[[Cell], float]:
    """Sales are worth reading even where the cost is "tbd"."""

    def read(cell: Cell) -> float:
        try:
            return reader(cell)
        except CellError:
            return math.nan

    return read


def settle_mark(
    table: Table, column: int, reader: NumberReader, marks_seen: set[DecimalMark]
) -> DecimalMark:
    if len(marks_seen) == 1:
        return next(iter(marks_seen))
    cell = text_of(reader.ambiguous or "")
    if not marks_seen and reader.is_bare and table.sheet.separator == ",":
        table.note(
            f"{quoted(cell)} in {quoted(table.headers[column])} is read with a decimal point, "
            "as commas separate the cells",
            "If the point groups thousands, set `decimal=comma`.",
        )
        return "point"
    mark = "point" if "." in cell else "comma"
    raise table.error(
        f"the {mark} in {quoted(cell)} could mark decimals or thousands, and the other cells do "
        "not settle it",
        "Set `decimal=point` if one and a half is written 1.5, or `decimal=comma` if it is 1,5.",
        row=table.row_of(column, cell),
        column=column,
        field="decimal",
        code="ambiguous_numbers",
    )
