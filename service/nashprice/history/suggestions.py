"""Spot the columns that look like a competitor's prices or like context, but have no known name."""

import math
from statistics import median

from nashprice.history.errors import CellError, listed
from nashprice.history.layout import Kind, Layout
from nashprice.history.numbers import NumberReader, Quantity
from nashprice.history.sheet import is_blank
from nashprice.history.vocabulary import (
    CONTEXT_HEADERS,
    NOT_A_SELLER,
    ROLE_HEADERS,
    header_words,
    plain_name,
    price_owner,
    words,
)

_LIKE_OWN_PRICE = 2.0
"""The factor within which numbers must follow the seller's prices, if nothing else marks them."""


def suggest(layout: Layout, *, adopt: bool) -> None:
    """Mark such columns, or with `adopt` use them. A note names every column that is left over."""
    table = layout.table
    own_prices = _own_prices(layout)
    found: dict[Kind, list[str]] = {"competitor": [], "context": []}
    for index in layout.free():
        header = table.headers[index]
        if kind := _looks_like(layout, index, own_prices):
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


def _own_prices(layout: Layout) -> dict[int, float]:
    if (price := layout.find("price")) is not None:
        return _numbers(layout, price, "price")
    if (revenue := layout.find("revenue")) is None or (demand := layout.find("demand")) is None:
        return {}
    takings, units = _numbers(layout, revenue, "revenue"), _numbers(layout, demand, "demand")
    return {row: takings[row] / units[row] for row in takings.keys() & units.keys()}


def _looks_like(layout: Layout, index: int, own_prices: dict[int, float]) -> Kind | None:
    header = layout.table.headers[index]
    meaning = header_words(header)
    if meaning in CONTEXT_HEADERS:
        return "context" if _numbers(layout, index, "context") else None
    is_priced = price_owner(header) is not None or "competitor" in meaning
    owner = words(plain_name(header)).split()
    if layout.has("seller") or (meaning in ROLE_HEADERS and not is_priced):
        return None
    # "Total Wine price" is a shop, but "Total price" is not.
    if all(word in NOT_A_SELLER for word in owner) if is_priced else NOT_A_SELLER & set(owner):
        return None

    prices = _numbers(layout, index, "competitor")
    if prices and (is_priced or not layout.has("demand")):
        return "competitor"
    ratios = [price / own_prices[row] for row, price in prices.items() if own_prices.get(row)]
    is_near = ratios and 1 / _LIKE_OWN_PRICE <= median(ratios) <= _LIKE_OWN_PRICE
    return "competitor" if is_near else None


def _numbers(layout: Layout, index: int, quantity: Quantity) -> dict[int, float]:
    """The numbers that a column begins with, by row; none if it is mostly something else."""
    read = NumberReader(quantity, None)
    numbers, others = {}, 0
    for row, cell in enumerate(layout.table.sample(index)):
        try:
            value = read(cell)
        except CellError:
            others += 1
            continue
        if not math.isnan(value) and (value or quantity == "context"):
            numbers[row] = value
    return numbers if len(numbers) > others else {}
