"""Spot the columns that look like a competitor's prices or like context, but have no known name."""

import math
from statistics import median

from nashprice.files.cells.numbers import NumberReader, Quantity
from nashprice.files.errors import CellError, listed
from nashprice.files.options import DecimalMark
from nashprice.files.roles.layout import Kind, Layout
from nashprice.files.sheets.sheet import is_blank
from nashprice.files.vocabulary import (
    ALSO_IN_SHOP_NAMES,
    COMPETITOR_WORDS,
    CONTEXT_HEADERS,
    NOT_A_SELLER,
    PROMOTION_WORDS,
    ROLE_HEADERS,
)
from nashprice.files.wording import header_words, plain_name, price_owner, words

_MARKS: tuple[DecimalMark | None, ...] = (None, "comma")
_LIKE_OWN_PRICE = 2.0
"""The factor within which numbers must follow the seller's prices, if nothing else marks them."""
_MOSTLY = 0.7
_ENOUGH_ROWS = 8


def suggest(layout: Layout, *, adopt: bool) -> None:
    """Mark such columns, or with `adopt` use them. A note names every column that is left over."""
    table = layout.table
    found: dict[Kind, list[str]] = {"competitor": [], "context": []}
    for index in layout.free():
        header = table.headers[index]
        if kind := _looks_like(layout, index):
            found[kind].append(header)
            if adopt:
                layout.assign(index, kind, plain_name(header))
            else:
                layout.columns[index].suggestion = kind
                layout.columns[index].name = plain_name(header)

    for kind, headers in found.items():
        what = "competitors' prices" if kind == "competitor" else "context"
        if headers and adopt:
            table.note(f"taken for {what}: {listed(headers)}", "Undo that with `ignore_column`.")
        elif headers:
            table.note(
                f"not used, but like {what}: {listed(headers)}",
                "Set `add_names` to add them to the product.",
            )
    unused = [
        table.headers[index]
        for index in layout.free()
        if not layout.columns[index].suggestion
        and not (is_blank(table.header_cells[index]) and all(map(is_blank, table.sample(index))))
    ]
    if unused:
        table.note(f"unused columns: {listed(unused)}")


def _looks_like(layout: Layout, index: int) -> Kind | None:
    header = layout.table.headers[index]
    meaning = header_words(header)
    if layout.platform:
        return None
    values = set(sample_numbers(layout, index, "context").values())
    if meaning in CONTEXT_HEADERS:
        return "context" if values else None
    is_share = bool(values) and all(0 <= value <= 1 for value in values)
    if is_share and not PROMOTION_WORDS.isdisjoint(meaning.split()) and "price" not in meaning:
        return "context"
    owner = set(words(plain_name(header)).split())
    is_priced = price_owner(header) is not None or bool(owner & COMPETITOR_WORDS)
    if layout.has("seller") or (meaning in ROLE_HEADERS and not is_priced):
        return None
    # "Total Wine price" is a shop's, but "Total price" is not.
    against = NOT_A_SELLER - ALSO_IN_SHOP_NAMES if is_priced else NOT_A_SELLER
    if owner <= NOT_A_SELLER or (owner & against and not _is_rival_price(meaning)):
        return None
    if not sample_numbers(layout, index, "competitor"):
        return None
    if values and values <= {0, 1}:
        return None
    if not layout.has("demand"):
        return "competitor"
    if _is_lagged(layout, index) or (layout.is_orders and _is_derived(layout, index)):
        return None
    if is_priced or layout.is_orders:
        return "competitor" if is_priced else None
    # The decimal mark is only settled later, by the columns that turn out to be used.
    return "competitor" if any(_is_near(layout, index, mark) for mark in _MARKS) else None


def _is_rival_price(meaning: str) -> bool:
    """As in "Average competitor price"."""
    return "price" in meaning and not COMPETITOR_WORDS.isdisjoint(meaning.split())


def _is_near(layout: Layout, index: int, mark: DecimalMark | None) -> bool:
    own, theirs = _own_prices(layout, mark), sample_numbers(layout, index, "competitor", mark)
    ratios = [theirs[row] / own[row] for row in own.keys() & theirs.keys()]
    is_count = all(map(float.is_integer, theirs.values())) and len(theirs) >= _ENOUGH_ROWS
    if is_count and not any(map(float.is_integer, own.values())):
        return False
    near = sum(1 / _LIKE_OWN_PRICE <= ratio <= _LIKE_OWN_PRICE for ratio in ratios)
    return near > _MOSTLY * len(ratios)


def _is_lagged(layout: Layout, index: int) -> bool:
    """Whether a column repeats the seller's own price of the row before or after, as it moves."""
    own, theirs = _own_prices(layout, None), sample_numbers(layout, index, "competitor")
    if price_owner(layout.table.headers[index]):  # A named shop may well be matching us.
        return False
    for step in (-1, 1):
        moves = [row for row in theirs if own.get(row) != own.get(row + step) and row + step in own]
        if len(moves) >= _ENOUGH_ROWS and all(theirs[row] == own[row + step] for row in moves):
            return True
    return False


def _is_derived(layout: Layout, index: int) -> bool:
    """Whether a column keeps one ratio to the seller's prices, as one without tax would."""
    own, theirs = _own_prices(layout, None), sample_numbers(layout, index, "competitor")
    rows = own.keys() & theirs.keys()
    ratios = [theirs[row] / own[row] for row in rows]
    if len(rows) < _ENOUGH_ROWS or len({own[row] for row in rows}) < 2:
        return False
    usual = median(ratios)
    return sum(abs(theirs[row] - usual * own[row]) < 0.02 for row in rows) > 0.9 * len(rows)


def _own_prices(layout: Layout, mark: DecimalMark | None) -> dict[int, float]:
    if (price := layout.find("price")) is not None:
        return sample_numbers(layout, price, "price", mark)
    takings = sample_numbers(layout, layout.all("revenue")[0], "revenue", mark)
    units = sample_numbers(layout, layout.all("demand")[0], "demand", mark)
    prices = {row: takings[row] / units[row] for row in takings.keys() & units.keys()}
    return {row: price for row, price in prices.items() if price > 0}


def sample_numbers(
    layout: Layout, index: int, quantity: Quantity, mark: DecimalMark | None = None
) -> dict[int, float]:
    """The numbers that a column begins with, by row; none if it is mostly something else."""
    read = NumberReader(quantity, mark)
    numbers, others = {}, 0
    for row, cell in enumerate(layout.table.sample(index)):
        try:
            value = read(cell)
        except CellError:
            others += 1
            continue
        if math.isfinite(value) and (value or quantity == "context"):
            numbers[row] = value
    return numbers if len(numbers) > others else {}
