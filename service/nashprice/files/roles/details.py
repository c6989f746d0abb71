"""The columns beside price and sales: a platform's own, names, costs, statuses and discounts."""

from statistics import median

from nashprice.files.errors import quoted
from nashprice.files.options import ReadOptions
from nashprice.files.platforms import LEDGERS, ORDER_EXPORTS, WHOLE_ORDERS, marks, positions
from nashprice.files.roles.evidence import discount_form
from nashprice.files.roles.layout import Layout
from nashprice.files.roles.shape import find_orders
from nashprice.files.roles.suggestions import sample_numbers
from nashprice.files.sheets.sheet import text_of
from nashprice.files.vocabulary import (
    DETAIL_HEADERS,
    GROSS_HEADERS,
    HEADERS,
    KIND_HEADERS,
    PAID_HEADERS,
    PAYMENT_HEADERS,
    SALE_KINDS,
    Role,
    phrases,
)
from nashprice.files.wording import header_words, words

_NET_HEADERS = HEADERS["revenue"][0]
_ACCOUNT_HEADERS = phrases("average offer count, average parent items, average order value")
_FEW_OFFERS = 2


def map_platform(layout: Layout, options: ReadOptions) -> None:
    headers = layout.table.headers
    for signature, remedy in WHOLE_ORDERS.items():
        if marks(signature, headers) and not options.demand_column:
            problem = "each row is a whole order, so it shows no product's price"
            raise layout.table.error(problem, remedy)
    for signature, remedy in LEDGERS.items():
        if marks(signature, headers):
            problem = "this report spreads one sale over rows for its price, its tax and its fees"
            raise layout.table.error(problem, remedy)
    layout.platform = next((p for p in ORDER_EXPORTS if marks(p.signature, headers)), None)
    for role, wanted in layout.platform.columns.items() if layout.platform else ():
        found = [index for index in positions(wanted, headers) if index in layout.free()]
        if found and not layout.has(role) and not (role == "price" and options.revenue_column):
            layout.assign(found[0], role)


def is_void(layout: Layout, role: Role) -> bool:
    """Whether the platform is known to have no such column, whatever its headers suggest."""
    return layout.platform is not None and layout.platform.columns.get(role) == ""


def map_details(layout: Layout, options: ReadOptions) -> None:
    if layout.is_export:
        return
    _take(layout, "currency")
    if layout.has("product"):
        _take(layout, "title", "variant")
    if not layout.has("demand"):
        return
    _find_whole_account(layout)
    _take(layout, "store", "order", "cost", "group")
    _take_statuses(layout)
    find_orders(layout, stated=options.sum_orders)
    if not layout.is_orders:
        # In a file of orders, this would be the stock on the day of the export.
        _take(layout, "stock")
    if layout.has("revenue") and not options.revenue_column:
        _prefer_gross(layout)
    revenue = [layout.table.headers[index] for index in layout.all("revenue")]
    is_gross = any(header_words(header) in GROSS_HEADERS for header in revenue)
    if is_gross or (layout.is_orders and layout.has("price")):
        _take(layout, "discount")
    if layout.is_orders and layout.has("discount") and not layout.platform:
        prices = {header_words(layout.table.headers[index]) for index in layout.all("price")}
        layout.discount_form = "taken" if prices & PAID_HEADERS else discount_form(layout)
    if layout.is_orders and layout.has("order", "order_discount"):
        _take(layout, "order_discount")
    if revenue and not layout.is_orders:
        _take(layout, "returns")
    if layout.is_orders and not options.sum_orders:
        whose = f"{layout.platform.name}'s " if layout.platform else ""
        layout.table.note(f"the rows are read as {whose}order lines")


def _find_whole_account(layout: Layout) -> None:
    """A day's takings over its units are then no product's price."""
    if layout.has("product") or not layout.has("revenue"):
        return
    for index in layout.headed(_ACCOUNT_HEADERS):
        if median(sample_numbers(layout, index, "revenue").values() or [0]) > _FEW_OFFERS:
            layout.doubt = (
                f"By {quoted(layout.table.headers[index])}, these are the sales of a whole "
                "account, and not of one product. Export them by product."
            )


def _take(layout: Layout, *roles: Role) -> None:
    for role in roles:
        found = [index for group in DETAIL_HEADERS[role] for index in layout.headed(group)]
        if found and not layout.has(role) and not is_void(layout, role):
            layout.assign(found[0], role)


def _take_statuses(layout: Layout) -> None:
    for index in layout.headed(DETAIL_HEADERS["status"][0]):
        # "Type" is as often the product's.
        kinds = {words(text_of(cell)) for cell in layout.table.sample(index)}
        if header_words(layout.table.headers[index]) not in KIND_HEADERS or kinds & SALE_KINDS:
            layout.assign(index, "status")
    for index in layout.headed(PAYMENT_HEADERS) if layout.has("status") else ():
        layout.assign(index, "status")


def _prefer_gross(layout: Layout) -> None:
    """Gross sales show the shelf price, if the discounts and returns are all that net lacks."""
    (net,), headers = layout.all("revenue"), layout.table.headers
    gross = layout.headed(GROSS_HEADERS)
    parts = [
        index
        for role in ("discount", "returns")
        for index in (layout.all(role) or layout.headed(DETAIL_HEADERS[role][0]))[:1]
    ]
    if not gross or not parts or header_words(headers[net]) not in _NET_HEADERS:
        return
    before, after, *less = (sample_numbers(layout, i, "revenue") for i in (gross[0], net, *parts))
    gaps = [
        before[row] - after.get(row, 0) - sum(abs(each.get(row, 0)) for each in less)
        for row in before
        if before[row] > 0
    ]
    if 10 * sum(abs(gap) > 0.02 for gap in gaps) <= len(gaps):
        layout.assign(net, "unused")
        layout.assign(gross[0], "revenue")
    else:
        layout.table.note(
            f"{quoted(headers[gross[0]])} less discounts and returns is not "
            f"{quoted(headers[net])}, so prices come from the latter"
        )
