"""Errors about missing columns, with remedies that can work and that name every option at once."""

from nashprice.files.errors import FileError, listed
from nashprice.files.roles.layout import Layout
from nashprice.files.roles.shape import holds_dates
from nashprice.files.roles.suggestions import sample_numbers
from nashprice.files.vocabulary import HEADERS, LOOSE_HEADERS, Role

MEANINGS: dict[Role, str] = {
    "round": "the date or round",
    "price": "your price",
    "demand": "the units sold",
    "revenue": "the revenue",
    "product": "the product",
    "sold_out": "whether stock ran out",
    "seller": "the seller",
    "competitor_price": "the competitor's price",
}


def missing_column(layout: Layout, role: Role) -> FileError:
    table = layout.table
    remedy = f"Set `{role}_column` to one of {listed(table.headers)}."
    if role == "price":
        remedy += " If it holds the money for all of a row's units, set `revenue_column` instead."
    has_numbers = any(sample_numbers(layout, i, "revenue") for i in layout.all("unused"))
    if role == "demand" and table.head and not has_numbers:
        remedy = (
            "No column could hold them, so this looks like a log of prices. Your own sales are "
            "needed: add a file with the date, your price and the units sold. If these are "
            "competitors' prices, name the column of their names with `seller_column`."
        )
    return table.error(
        f"none of the columns on line {table.header_line} is recognised as {MEANINGS[role]}",
        remedy,
        field=f"{role}_column",
        code="missing_column",
    )


def name_the_rest(layout: Layout, error: FileError) -> None:
    """Add the other options that the table will need, so that one more try is enough."""
    if error.code not in ("missing_column", "ambiguous_column"):
        return
    has_dates = any(holds_dates(layout.table.sample(index)) for index in layout.free())
    lacking: dict[Role, bool] = {
        "round": not (has_dates or _may_have(layout, "round")),
        "demand": not _may_have(layout, "demand"),
        "price": not (_may_have(layout, "price") or _may_have(layout, "revenue")),
    }
    others = [r for r, lacks in lacking.items() if lacks and error.field != f"{r}_column"]
    if others and not layout.has("seller", "competitor"):
        needs = " and ".join(f"`{role}_column` for {MEANINGS[role]}" for role in others)
        unused = listed(layout.table.headers[index] for index in layout.free())
        error.remedy += (
            f" A file of sales also needs {needs}, and `product_column` if it has several "
            f"products. The columns that are not recognised are {unused}."
        )


def _may_have(layout: Layout, role: Role) -> bool:
    groups = (*HEADERS[role], *LOOSE_HEADERS.get(role, ()))
    return layout.has(role) or any(map(layout.headed, groups))
