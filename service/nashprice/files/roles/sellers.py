"""Tell the seller from its competitors, in a table that lists them all alike."""

from collections.abc import Collection

from nashprice.files.errors import listed, quoted
from nashprice.files.matching import Names, letters
from nashprice.files.options import ReadOptions
from nashprice.files.roles.layout import Layout
from nashprice.files.sheets.sheet import has_digit, text_of
from nashprice.files.vocabulary import OWN_NAMES
from nashprice.files.wording import price_owner, units_owner, words


def map_sellers(layout: Layout, options: ReadOptions, competitors: Names) -> None:
    if (column := layout.find("seller")) is not None:
        _map_rows(layout, column, options, competitors)
    if not layout.has("seller"):
        for index in layout.all("competitor_price"):
            layout.assign(index, "unused")
        _map_columns(layout, options, competitors)


def _map_rows(layout: Layout, column: int, options: ReadOptions, competitors: Names) -> None:
    """A long table: each row is one seller's price in one round."""
    demand = layout.find("demand")
    if demand is None or layout.has("competitor_price"):
        layout.own_seller = options.seller
        if not layout.has("price", "competitor_price"):
            layout.assign(column, "unused")
        elif demand is not None and options.sum_orders:
            raise layout.table.error(
                "sales cannot be summed, as they repeat on each competitor's row",
                "Leave out `sum_orders`, or put the competitors' prices in a second file.",
                field="sum_orders",
            )
        return

    table = layout.table
    sellers: dict[str, str] = {}
    with_sales: dict[str, None] = {}
    for cell, units in zip(table.sample(column), table.sample(demand), strict=True):
        if name := text_of(cell).strip():
            name = sellers.setdefault(letters(name), name)
            if has_digit(units):
                with_sales[name] = None
    is_stated = options.seller or options.seller_column
    has_rivals = len(with_sales) < len(sellers) or any(map(competitors.find, sellers))
    # An order that was cancelled may have no units, and is no competitor's row for that.
    has_rivals &= not layout.has("order")
    if is_stated or has_rivals:
        layout.own_seller = options.seller or _only_own(layout, with_sales, competitors)
    else:
        # "Store" and "Vendor" more often name the seller's own branches or suppliers.
        layout.assign(column, "unused")


def _map_columns(layout: Layout, options: ReadOptions, competitors: Names) -> None:
    """A wide table, with columns such as `price_north`, `price_south` and `units_north`."""
    headers = layout.table.headers
    priced = {
        price_owner(headers[index]) or headers[index]: index
        for index in layout.free() + layout.all("competitor")
    }
    names = Names(priced)
    units = {
        name: index
        for index in layout.free()
        if (owner := units_owner(headers[index])) and (name := names.find(owner))
    }
    own = None
    if options.seller is not None:
        own = names.find(options.seller)
        if own is None and units:
            raise layout.table.error(
                f"no columns belong to the seller {quoted(options.seller)}",
                f"Set `seller` to one of {listed(units)}.",
                field="seller",
            )
    elif units and not layout.has("price", "demand"):
        own = _only_own(layout, units, competitors)
    if own is not None and not layout.has("price"):
        layout.assign(priced[own], "price")
        if own in units and not layout.has("demand"):
            layout.assign(units[own], "demand")


def _only_own(layout: Layout, with_sales: Collection[str], competitors: Names) -> str:
    others = [name for name in with_sales if not competitors.find(name)]
    own = [name for name in others if words(name) in OWN_NAMES] or others
    if len(own) != 1:
        raise layout.table.error(
            "the file lists several sellers, and does not say which is you",
            f"Set `seller` to one of {listed(with_sales)}." if with_sales else "Set `seller`.",
            field="seller",
            code="ambiguous_seller",
        )
    layout.table.note(f"{quoted(own[0])} is taken to be you", "If not, set `seller`.")
    return own[0]
