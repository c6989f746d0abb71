"""Sales whose shelf price has to be worked out: order lines, and reports of money taken."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from nashprice.files.cells.dates import decode_round
from nashprice.files.errors import FileError, counted, quoted
from nashprice.files.roles.layout import Layout
from nashprice.files.rows.series import (
    Floats,
    Groups,
    Keys,
    Mask,
    Rows,
    products_of,
    rounds_of,
    without_residue,
)
from nashprice.files.sheets.sheet import text_of
from nashprice.files.vocabulary import GROSS_HEADERS
from nashprice.files.wording import header_words
from nashprice.values import MAX_MAGNITUDE


@dataclass(frozen=True, slots=True)
class Lines:
    """One entry for each row. A report's row with 0 units is a round that sold nothing."""

    keys: Keys
    units: Floats
    """NaN where a report's round cannot be read."""
    listed: Floats
    """The price of a unit before any discount that the file shows."""
    paid: Floats
    orders: Keys
    """0 where the order is not known."""
    stores: Keys
    coded: Mask
    """Whether a part of the discount was given on the whole order."""

    def take(self, rows: Rows | Mask) -> Self:
        return type(self)(*(getattr(self, each.name)[rows] for each in fields(self)))

    def extended(self, other: Self) -> Self:
        names = (each.name for each in fields(self))
        return type(self)(*(np.append(getattr(self, n), getattr(other, n)) for n in names))


def holds_totals(keys: Keys, amounts: Floats, units: Floats, wanted: Mask) -> bool:
    """Whether amounts grow in step with the units, from one of a product's rows to its next."""
    rows = np.flatnonzero(wanted & (units > 0) & (amounts > 0))
    rows = rows[np.argsort(keys[rows], kind="stable")]
    amounts, units = amounts[rows], units[rows]
    differ = (np.diff(products_of(keys[rows])) == 0) & (np.diff(units) != 0)
    with np.errstate(over="ignore", invalid="ignore"):
        in_step = int((differ & (np.abs(np.diff(amounts / units)) < 0.005)).sum())
    return 3 * in_step > int(differ.sum()) and in_step > (differ & (np.diff(amounts) == 0)).sum()


def order_lines(
    layout: Layout, keys: Keys, own: Mask, numbers: dict[int, Floats], orders: Keys | None
) -> Lines:
    table, units = layout.table, numbers[layout.all("demand")[0]]
    (column,) = layout.all("price") or layout.all("revenue")
    listed = numbers[column]
    if layout.has("revenue") or (not layout.platform and holds_totals(keys, listed, units, own)):
        table.note(f"the price is {quoted(table.headers[column])} per unit sold")
        listed = _to_cents(_per_unit(listed, units))
    orders = np.zeros(len(keys), np.int64) if orders is None else orders
    gross = np.nan_to_num(listed * units).clip(min=0)
    discounts = _discounts(layout, numbers, gross)
    shared = np.zeros(len(keys))
    for column in layout.all("order_discount"):
        shared = _shared_out(numbers[column], orders, gross, discounts)
    discounts += shared
    paid = np.where(discounts > 0, _to_cents(listed - _per_unit(discounts, units)), listed)
    lines = Lines(keys, units, listed, paid, orders, _stores(layout), shared > 0)
    _check_prices(layout, own, listed)
    return _without_returns(layout, lines.take(own & ~table.dropped & (units != 0)))


def report_lines(layout: Layout, keys: Keys, rows: Rows, numbers: dict[int, Floats]) -> Lines:
    """`rows` has one for each product and round, in that order."""
    table, (column,) = layout.table, layout.all("revenue")
    table.note(f"the price is {quoted(table.headers[column])} per unit sold")
    takings, units = np.nan_to_num(numbers[column]), np.nan_to_num(numbers[layout.all("demand")[0]])
    for returns in layout.all("returns"):
        has_returns = np.nan_to_num(numbers[returns]) != 0
        if header_words(table.headers[column]) in GROSS_HEADERS:
            units[rows] = _before_returns(keys[rows], takings[rows], units[rows], has_returns[rows])
        else:
            units[has_returns] = np.nan
    paid = without_residue(_per_unit(takings - _discounts(layout, numbers, takings), units))
    is_unclear = ~(units >= 0) | (takings < 0) | ((units == 0) & (takings != 0))
    if len(unclear := rows[is_unclear[rows]]):
        table.note(
            f"skipped {counted(len(unclear), 'row')} in which returns hide the price or the units "
            f"sold, from line {table.lines[unclear.min()]}"
        )
    units[is_unclear] = np.nan
    _check_prices(layout, np.isin(np.arange(len(keys)), rows), paid)
    none = np.zeros(len(keys), np.int64)
    lines = Lines(keys, units, paid, paid, none, _stores(layout), none > 0)
    return lines.take(rows[~table.dropped[rows]])


def pool(parts: Sequence[tuple[str, Lines]], products: Sequence[str]) -> Lines:
    """The lines of several named tables, with what they have in common counted once."""
    (_, pooled), *others = parts
    for name, lines in others:
        if pooled.orders.any() and lines.orders.any():
            is_known = (lines.orders != 0) & np.isin(lines.orders, pooled.orders)
            pooled = pooled.extended(lines.take(~is_known))
            continue
        old, new = (Groups(x.keys, np.arange(len(x.keys))).total(x.units) for x in (pooled, lines))
        gain = new.values - old.at(new.keys)
        differ = new.keys[np.abs(gain) > 0]
        # An export may begin or end in the middle of a day.
        ends = [f(rounds_of(x.keys)) for x in (old, new) if len(x.keys) for f in (np.min, np.max)]
        for key in differ[~np.isin(rounds_of(differ), ends)].reshape(-1, 1):
            raise FileError(
                f"{parts[0][0]} and {name} disagree on demand in round "
                f"{decode_round(int(rounds_of(key)[0]))} of the product "
                f"{quoted(products[products_of(key)[0]])}.",
                "Correct one of them, or read them one at a time (a workbook's with `sheet`).",
                code="repeated_round",
            )
        taken = new.keys[~(gain <= 0)]
        kept = pooled.take(~np.isin(pooled.keys, taken))
        pooled = kept.extended(lines.take(np.isin(lines.keys, taken)))
    return pooled.take(np.argsort(pooled.keys, kind="stable"))


def _check_prices(layout: Layout, own: Mask, prices: Floats) -> None:
    (column,) = layout.all("price") or layout.all("revenue")
    layout.table.reject(
        np.flatnonzero(own & (prices > MAX_MAGNITUDE)).tolist(),
        column,
        "per unit sold, this is no possible price",
        "Correct it, or delete the row.",
    )


def _stores(layout: Layout) -> Keys:
    if (column := layout.find("store")) is None:
        return np.zeros(len(layout.table.lines), np.int64)
    return layout.table.convert(column, lambda cell: hash(text_of(cell).strip()), np.int64)


def _per_unit(amounts: Floats, units: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.divide(amounts, units, out=np.zeros(len(units)), where=np.abs(units) > 0)


def _to_cents(prices: Floats) -> Floats:
    """Three for 10.00 and one for 3.33 are at one price."""
    prices = prices.clip(-2 * MAX_MAGNITUDE, 2 * MAX_MAGNITUDE)
    return np.where(np.abs(prices) >= 0.5, prices.round(2), prices.round(6))


def _discounts(layout: Layout, numbers: dict[int, Floats], gross: Floats) -> Floats:
    """As money off each row. Exports write it with either sign, and some as a percentage."""
    if (column := layout.find("discount")) is None or layout.discount_form == "taken":
        return np.zeros(len(gross))
    table, values = layout.table, np.abs(np.nan_to_num(numbers[column]))
    header = table.headers[column]
    if any("%" in text_of(cell) for cell in table.sample(column)):
        return values * gross
    if layout.discount_form in ("share", "percent"):
        return values * gross / (100 if layout.discount_form == "percent" else 1)
    if layout.discount_form == "unit":
        units: Floats = np.nan_to_num(numbers[layout.all("demand")[0]]).clip(min=0)
        return values * units
    if layout.discount_form == "row":
        return values
    if "%" in header or "percent" in header_words(header):
        return values * gross / (100 if values.max(initial=0) > 1 else 1)
    if header_words(header) == "discount" and 0 < values.max(initial=0) < 1:
        table.note(
            f"{quoted(header)} is read as a share of the price, as all its values are below 1",
            "If it holds money, rename it to Discount amount.",
        )
        return values * gross
    return values


def _shared_out(amounts: Floats, orders: Keys, gross: Floats, given: Floats) -> Floats:
    """Each line's part of what an order's discount has beyond those `given` on its lines."""
    _, places = np.unique(orders, return_inverse=True)
    whole = np.zeros(places.max(initial=0) + 1)
    np.maximum.at(whole, places, np.abs(np.nan_to_num(amounts)))
    rest = (whole - np.bincount(places, given, len(whole))).round(6).clip(min=0)
    shares = _per_unit(rest, np.bincount(places, gross, len(whole)).astype(float))[places]
    return np.where(orders != 0, shares * gross, 0)


def _without_returns(layout: Layout, lines: Lines) -> Lines:
    """A return says nothing of its day's demand, unless it undoes a line of that very day."""
    is_return = (lines.units < 0) | (lines.listed < 0)
    if not is_return.any():
        return lines
    undone: dict[tuple[int, float, float], int] = {}
    units = lines.units.copy()
    related = np.flatnonzero(np.isin(lines.keys, lines.keys[is_return]))
    for row in related[np.argsort(~is_return[related], kind="stable")].tolist():
        line = int(lines.keys[row]), abs(units[row]), abs(lines.listed[row])
        if is_return[row]:
            undone[line] = undone.get(line, 0) + 1
        elif undone.get(line):
            undone[line] -= 1
            units[row] = 0
    fact = f"left out {counted(int(is_return.sum()), 'line')} of returns or write-offs"
    if sales := int((units == 0).sum()):
        fact += f", and {counted(sales, 'sale')} that one of them undid on the same day"
    layout.table.note(fact)
    return replace(lines, units=units).take(~is_return & (units != 0))


def _before_returns(keys: Keys, gross: Floats, net_units: Floats, has_returns: Mask) -> Floats:
    """The units sold, where gross sales are a whole number of a neighbouring round's price."""
    units = np.where(has_returns, np.where(gross == 0, 0, np.nan), net_units)
    clean = np.flatnonzero(~has_returns & (net_units > 0) & (gross > 0))
    if not len(clean):
        return units
    products, unclear = products_of(keys), np.flatnonzero(np.isnan(units))
    after = clean.searchsorted(unclear)
    for neighbours in (clean[after.clip(max=len(clean) - 1)], clean[(after - 1).clip(min=0)]):
        sold = gross[unclear] * net_units[neighbours] / gross[neighbours]
        fits = (np.abs(sold - sold.round()) < 0.01) & (
            sold.round() > net_units[unclear].clip(min=0)
        )
        fits &= products[neighbours] == products[unclear]
        units[unclear[fits]] = sold.round()[fits]
    return units
