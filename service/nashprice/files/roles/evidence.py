"""What the arithmetic of a table's first rows says of a column whose header says too little."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

from nashprice.files.cells.dates import split_time
from nashprice.files.cells.numbers import Quantity
from nashprice.files.roles.layout import DiscountForm, Layout
from nashprice.files.roles.suggestions import sample_numbers
from nashprice.files.sheets.sheet import is_blank, text_of

_CENT = 0.011
_MOSTLY = 0.6
_ENOUGH_PAIRS = 3
_IN_STEP = 0.25
"""Coupons and changes of price put many of a total's rows out of step."""
_ANOTHER_PRODUCT = 0.1
"""Two prices of one day that differ by this share may well be those of two products."""


def is_row_total(layout: Layout, column: int) -> bool:
    """Whether amounts can be the money for a row's units: not a whole order's, and no fee."""
    amounts = _numbers(layout, column)
    for order in layout.all("order"):
        orders = layout.table.sample(order)
        pairs = list(_neighbours(orders, range(len(orders))))
        # An order's total is said again on its other lines, or is missing from them.
        again = sum(amounts.get(a) == amounts.get(b) or b not in amounts for a, b in pairs)
        if again > _MOSTLY * len(pairs):
            return False
    if steps := _in_step(layout, column):
        return sum(steps) > _IN_STEP * len(steps)
    return bool(amounts) and layout.has("order") and set(_units(layout).values()) == {1}


def is_unit_price(layout: Layout, column: int) -> bool:
    if steps := _in_step(layout, column):
        return sum(steps) <= _IN_STEP * len(steps)
    return set(_units(layout).values()) == {1}


def ignores_units(layout: Layout, column: int) -> bool:
    """Whether an amount often stays the same while the units change, as no takings would."""
    stays = [a == b > 0 for a, _, b, _ in _changes(layout, column)]
    return sum(stays) >= max(_ENOUGH_PAIRS, _IN_STEP * len(stays), sum(_in_step(layout, column)))


def tells_products_apart(layout: Layout, column: int) -> bool:
    """Whether rows with one label mostly share a price, and a day's other rows do not."""
    table, prices = layout.table, _unit_prices(layout)
    labels = table.sample(column)
    rows = [row for row in sorted(prices) if not is_blank(labels[row])]
    if len(rows) < _MOSTLY * len(prices) or any(_is_amount(text_of(labels[r])) for r in rows):
        return False

    def differ(pair: tuple[int, int]) -> bool:
        low, high = sorted(prices[row] for row in pair)
        return high - low > _ANOTHER_PRODUCT * high

    days = [split_time(cell)[0] for cell in table.sample(layout.all("round")[0])]
    alike = list(_neighbours(labels, rows))
    unlike = [(a, b) for a, b in _neighbours(days, rows) if labels[a] != labels[b]]
    return (
        min(len(alike), len(unlike)) >= _ENOUGH_PAIRS
        and sum(map(differ, alike)) < (1 - _MOSTLY) * len(alike)
        and sum(map(differ, unlike)) > _MOSTLY * len(unlike)
    )


def finest_labels(layout: Layout, column: int) -> int:
    """A category tells prices apart too. The product is then a column that divides it further."""
    coarse, sizes = layout.table.sample(column), {}
    for index in layout.free():
        labels = layout.table.sample(index)
        size = len(set(labels))
        is_label = not any(is_blank(cell) or _is_amount(text_of(cell)) for cell in labels)
        is_nested = len(set(zip(labels, coarse, strict=True))) == size
        if index == column or (is_label and is_nested and _ENOUGH_PAIRS * size <= len(labels)):
            sizes[index] = size, index == column
    return max(sizes, key=sizes.__getitem__)


def discount_form(layout: Layout) -> DiscountForm | None:
    """How a discount is written, if another column holds what each row then came to."""
    (column,) = layout.all("discount")
    prices, units = _unit_prices(layout), _units(layout)
    given = {r: abs(v) for r, v in _numbers(layout, column, "context").items() if v and r in prices}
    left: dict[DiscountForm, dict[int, float]] = {
        "row": {r: prices[r] * units[r] - v for r, v in given.items()},
        "unit": {r: (prices[r] - v) * units[r] for r, v in given.items()},
        "share": {r: prices[r] * units[r] * (1 - v) for r, v in given.items()},
        "percent": {r: prices[r] * units[r] * (1 - v / 100) for r, v in given.items()},
        "taken": {r: prices[r] * units[r] + v for r, v in given.items()},
    }
    totals = [_numbers(layout, index) for index in layout.free()] if given else []
    fits = {
        form: max((_agreeing(amounts, each) for each in totals), default=0)
        for form, amounts in left.items()
    }
    best = max(fits, key=fits.__getitem__)
    return best if fits[best] > _MOSTLY * len(given) else None


def may_count_units(layout: Layout, column: int) -> bool:
    numbers = _numbers(layout, column).values()
    return bool(numbers) and all(map(float.is_integer, numbers)) and min(numbers) < 100


def _in_step(layout: Layout, column: int) -> list[bool]:
    return [abs(a / m - b / n) < _CENT for a, m, b, n in _changes(layout, column)]


def _changes(layout: Layout, column: int) -> list[tuple[float, float, float, float]]:
    """The amounts and units of two rows, wherever a product's units change from one to its next."""
    amounts, units = _numbers(layout, column), _units(layout)
    named = layout.all("product") + layout.all("store")
    blank = [""] * len(layout.table.head)
    products = list(zip(blank, *map(layout.table.sample, named), strict=True))
    return [
        (amounts[a], units[a], amounts[b], units[b])
        for a, b in _neighbours(products, sorted(amounts.keys() & units.keys()))
        if units[a] != units[b]
    ]


def _agreeing(one: Mapping[int, float], other: Mapping[int, float]) -> int:
    return sum(abs(value - other[row]) < _CENT for row, value in one.items() if row in other)


def _neighbours(labels: Sequence[Hashable], rows: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Each row after the last one before it with the same label."""
    last: dict[Hashable, int] = {}
    for row in rows:
        if labels[row] in last:
            yield last[labels[row]], row
        last[labels[row]] = row


def _is_amount(text: str) -> bool:
    whole, _, cents = text.replace(",", ".").strip("$€£ ").rpartition(".")
    return whole.isdigit() and cents.isdigit()


def _numbers(layout: Layout, column: int, quantity: Quantity = "revenue") -> dict[int, float]:
    return sample_numbers(layout, column, quantity)


def _units(layout: Layout) -> dict[int, float]:
    found = _numbers(layout, layout.all("demand")[0])
    return {row: units for row, units in found.items() if units > 0}


def _unit_prices(layout: Layout) -> dict[int, float]:
    (column,) = layout.all("price") or layout.all("revenue")
    amounts, units = _numbers(layout, column), _units(layout)
    rows = [row for row in amounts.keys() & units.keys() if amounts[row] > 0]
    return {row: amounts[row] / (1 if layout.has("price") else units[row]) for row in rows}
