"""What a table's first cells show: where its dates are, and whether its rows are order lines."""

from collections import Counter
from collections.abc import Sequence

from nashprice.files.cells.dates import is_date, is_month, split_time
from nashprice.files.errors import listed, quoted
from nashprice.files.roles.layout import Layout
from nashprice.files.sheets.sheet import Cell, has_digit, is_blank, text_of
from nashprice.files.vocabulary import HEADERS, IDENTIFIERS, phrases
from nashprice.files.wording import header_words

_CELLS_TRIED = 30
_NOT_THE_SALE = phrases(
    "ship, shipped, shipping, delivery, delivered, due, birth, updated, modified, cancelled, "
    "canceled, refunded, fulfilled, payout, expiry, launch, release, exported, lieferdatum"
)
_VAGUE_ROUNDS = frozenset().union(*HEADERS["round"][3:])
_THE_SALE = phrases("created, creation, placed, purchase, purchased, ordered, sold, sale")
_CLOCKS = phrases("time, order time, transaction time, uhrzeit, zeit, heure, hora, ora, tijd")
_MOST_DIVISIONS = 0.5
"""A column that divides rounds has values that come back: at most so many for each row."""


def find_dates(layout: Layout) -> None:
    """A column of dates wins over one that is only called Day or Week, and holds none."""
    table, named = layout.table, layout.find("round")
    if named is not None:
        is_vague = header_words(table.headers[named]) in _VAGUE_ROUNDS
        cells = table.sample(named)
        has_days = holds_dates(cells) and not all(map(is_month, cells[:_CELLS_TRIED]))
        if not is_vague or has_days or (not holds_dates(cells) and _counts_rounds(layout, named)):
            return
    found = [
        index
        for index in layout.free()
        if _NOT_THE_SALE.isdisjoint(header_words(table.headers[index]).split())
        and holds_dates(table.sample(index))
    ]
    # A month that is billed or reported in says less than the day of the sale.
    found = [i for i in found if not all(map(is_month, table.sample(i)[:_CELLS_TRIED]))] or found
    placed = [i for i in found if _THE_SALE & set(header_words(table.headers[i]).split())]
    found = placed if len(placed) == 1 else found
    if len(found) > 1 and named is None:
        raise table.error(
            f"each of the columns {listed(table.headers[i] for i in found)} holds dates",
            "Choose the date of the sale with `round_column`.",
            field="round_column",
            code="ambiguous_column",
        )
    if len(found) == 1:
        if named is not None:
            layout.assign(named, "unused")
        layout.assign(found[0], "round")


def has_times(layout: Layout) -> bool:
    """Whether rows are stamped with different times of day."""
    table = layout.table
    stamps = {split_time(cell)[1][:7] for cell in table.sample(layout.all("round")[0])}
    clocks = {text_of(cell) for index in layout.headed(_CLOCKS) for cell in table.sample(index)}
    return len(stamps - {""}) > 1 or sum(":" in clock for clock in clocks) > 1


def has_repeats(layout: Layout) -> bool:
    """Whether several rows share a round, and nothing that is mapped so far tells them apart."""
    keys = _keys(layout)
    return len(set(keys)) < len(keys)


def find_orders(layout: Layout, *, stated: bool) -> None:
    """Decide whether rows that share a product and a round are orders, or are of unlike things."""
    if stated or layout.platform:
        layout.is_orders = True
        return
    if layout.has("seller"):
        return
    keys = _keys(layout)
    sizes = Counter(keys)
    repeated = sum(size > 1 for size in sizes.values())
    dated = holds_dates(layout.table.sample(layout.all("round")[0]))
    if layout.has("order") and (dated or repeated):
        layout.is_orders = True
    elif repeated and (divider := _divider(layout, keys)) is not None:
        _divide(layout, divider)
    elif repeated:
        # One row pasted twice is a mistake, and so is a whole table. Orders come unevenly.
        is_uneven = len(set(sizes.values())) > 1 and repeated >= max(3, len(sizes) / 10)
        layout.is_orders = has_times(layout) or (dated and is_uneven and _is_loose(keys, layout))


def _is_loose(keys: Sequence[tuple[str, ...]], layout: Layout) -> bool:
    """Unlike two overlapping reports pasted together, whose repeated rows are all exact twins."""
    rows = Counter(zip(keys, layout.table.sample(layout.all("demand")[0]), strict=True))
    return len(rows) > len(set(keys)) or max(rows.values()) > 2 or {u for _, u in rows} <= {"1", 1}


def _counts_rounds(layout: Layout, column: int) -> bool:
    """Numbers that never come back, as those of weekdays and of the weeks of a year do."""
    cells = layout.table.sample(column)
    numbers = [int(text) for text in map(text_of, cells) if text.isdecimal() and len(text) < 14]
    is_clock = any(":" in text_of(cell) for cell in cells)
    is_counted = any(map(has_digit, cells)) and not is_clock
    return is_counted and numbers in (sorted(numbers), sorted(numbers)[::-1])


def holds_dates(cells: Sequence[Cell]) -> bool:
    tried = cells[:_CELLS_TRIED]
    return 2 * sum(map(is_date, tried)) > len(tried)


def _keys(layout: Layout) -> list[tuple[str, ...]]:
    table = layout.table
    days = [split_time(cell)[0] for cell in table.sample(layout.all("round")[0])]
    columns = [i for role in ("product", "title", "variant", "store") for i in layout.all(role)]
    return list(zip(days, *(map(text_of, table.sample(i)) for i in columns), strict=True))


def _divider(layout: Layout, keys: Sequence[tuple[str, ...]]) -> int | None:
    for index in layout.free():
        cells = layout.table.sample(index)
        is_label = not any(is_blank(cell) or _is_fraction(cell) for cell in cells)
        comes_back = len(set(cells)) <= _MOST_DIVISIONS * len(cells)
        if is_label and comes_back and len(set(zip(keys, cells, strict=True))) == len(keys):
            return index
    return None


def _is_fraction(cell: Cell) -> bool:
    return text_of(cell).replace(",", ".").partition(".")[2].isdigit()


def _divide(layout: Layout, column: int) -> None:
    header = layout.table.headers[column]
    if layout.has("product") or IDENTIFIERS.isdisjoint(header_words(header).split()[-1:]):
        layout.divider = column
    else:
        layout.assign(column, "product")
        layout.table.note(
            f"{quoted(header)} is taken to name the product, as it tells a round's rows apart"
        )
