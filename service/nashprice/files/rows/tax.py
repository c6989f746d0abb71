"""Add tax to order lines that lack it, where the shop shows its prices with tax."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from nashprice.files.errors import quoted
from nashprice.files.roles.layout import Layout
from nashprice.files.roles.suggestions import sample_numbers
from nashprice.files.rows.lines import Lines
from nashprice.files.rows.per_product import Assortment
from nashprice.files.rows.series import Floats, products_of
from nashprice.files.vocabulary import phrases

_TAX_HEADERS = phrases(
    "order total tax amount, order tax, order total tax, total tax, tax total, tax amount, tax, "
    "line tax, item tax, order line tax, vat, vat amount, mwst, tva, iva, btw"
)
_TOTAL_HEADERS = phrases("order total amount, order total, total, grand total")
_HIGHEST_RATE = 0.35
_RATES_TRIED = 4


def add_tax(layout: Layout, lines: Lines, assortment: Assortment) -> tuple[Lines, dict[int, float]]:
    """The lines at the prices that buyers saw, and by product the rate that was added.

    The tax column gives the rates. Whether the shelf shows them is known only from its listings.
    """
    column = next(iter(layout.headed(_TAX_HEADERS)), None)
    if column is None or not assortment.listings:
        return lines, {}
    products, rates = products_of(lines.keys), _rates(layout, column)
    is_net = layout.platform is not None and layout.platform.leaves_out_tax
    order = np.argsort(lines.keys, kind="stable")
    latest = dict(zip(products[order].tolist(), lines.listed[order].tolist(), strict=True))
    found, untaxed = dict[int, float](), set[int]()
    for number, price in latest.items():
        name = assortment.names[number] if number >= 0 else ""
        if not ((listing := assortment.listings.get(name)) and listing.price):
            continue
        known = assortment.catalogue.products.get(name)
        if is_net and known and known.tax_rate:
            found[number] = known.tax_rate
        elif _is_near(price, listing.price):
            untaxed.add(number)
        elif fits := [rate for rate in rates if _is_near(price * (1 + rate), listing.price)]:
            found[number] = fits[0]
    if len(found) <= len(untaxed):
        return lines, {}
    usual = Counter(found.values()).most_common(1)[0][0]
    found = {n: found.get(n, usual) for n in latest if n >= 0 and n not in untaxed}
    shown = " or ".join(f"{100 * rate:.4g}%" for rate in sorted(set(found.values())))
    layout.table.note(
        f"the orders' prices lack the tax in {quoted(layout.table.headers[column])}, which the "
        f"shop's prices include, so {shown} is added to them and taken as the tax_rate"
    )
    factors = 1 + np.array([found.get(number, 0.0) for number in products.tolist()])
    listed, paid = ((each * factors).round(2) for each in (lines.listed, lines.paid))
    return replace(lines, listed=listed, paid=paid), found


def snapped(lines: Lines, known: Sequence[float]) -> Lines:
    """A price that was rounded without tax may come back a cent away from the one charged."""
    prices = np.array([lines.listed, lines.paid])
    for price in known:
        prices = np.where(_is_near(prices, price) & ~np.isin(prices, known), price, prices)
    return replace(lines, listed=prices[0], paid=prices[1])


def _is_near(prices: Floats | float, price: float) -> NDArray[np.bool_]:
    return np.asarray(np.abs(prices - price) <= max(0.0151, 0.0005 * price))


def _rates(layout: Layout, column: int) -> list[float]:
    """The commonest among the first rows, whether the column is for an order or for a line."""
    taxes = sample_numbers(layout, column, "revenue")
    totals = [sample_numbers(layout, i, "revenue") for i in layout.headed(_TOTAL_HEADERS)[:1]]
    amounts = sample_numbers(layout, (layout.all("price") or layout.all("revenue"))[0], "revenue")
    units = sample_numbers(layout, layout.all("demand")[0], "revenue")
    counts = Counter[float]()
    for row, tax in taxes.items():
        nets = [each[row] - tax for each in totals if row in each]
        nets.append(amounts.get(row, 0) * (units.get(row, 0) if layout.has("price") else 1))
        counts.update({round(tax / net, 3) for net in nets if 0 < tax <= _HIGHEST_RATE * net})
    return [rate for rate, _ in counts.most_common(_RATES_TRIED) if rate]
