"""A second look for the roles that no usual header filled, as in a shop that we have never seen.

Exports build their headers from a usual one and some qualifiers: `Product Qty`, `Prix unitaire
TTC`. A header that could mean other things too, such as `Total` or `Name`, must fit the cells.
"""

from collections.abc import Iterator

from nashprice.files.errors import quoted
from nashprice.files.roles.details import is_void
from nashprice.files.roles.evidence import (
    finest_labels,
    is_row_total,
    is_unit_price,
    may_count_units,
    tells_products_apart,
)
from nashprice.files.roles.layout import Layout
from nashprice.files.roles.shape import has_repeats
from nashprice.files.vocabulary import (
    DETAIL_HEADERS,
    IDENTIFIERS,
    LOOSE_HEADERS,
    PRICE_OR_TOTAL,
    QUALIFIERS,
    TITLE_HEADERS,
    VAGUE_NAMES,
    WITH_TAX,
    WITHOUT_TAX,
    Role,
)
from nashprice.files.wording import header_words


def map_loose_sales(layout: Layout, *, is_one_product: bool) -> None:
    """Units and money. A table with no units may hold competitors' prices, and is left alone."""
    if layout.is_export:
        return
    _take(layout, "demand")
    if not layout.has("demand") and _lists_single_units(layout):
        layout.count_rows()
        layout.table.note(
            "no column holds the units, so each row is taken for one",
            "If one does, name it with `demand_column`.",
        )
    if not layout.has("demand"):
        return
    for group in DETAIL_HEADERS["order"]:
        _assign_first(layout, "order", layout.headed(group))
    if not (is_one_product or layout.has("seller")) and has_repeats(layout):
        _take(layout, "product")
    if not layout.has("price", "revenue"):
        found = next(_fitting(layout, "price"), [])
        is_clear = not layout.headed(PRICE_OR_TOTAL) or all(is_unit_price(layout, i) for i in found)
        _assign_first(layout, "price", found if len(found) == 1 and is_clear else [])
    if not layout.has("price", "revenue"):
        totals = (i for found in _fitting(layout, "revenue") for i in found)
        _assign_first(layout, "revenue", [i for i in totals if is_row_total(layout, i)])


def map_loose_product(layout: Layout, *, is_one_product: bool) -> None:
    """Lines of several products must never be added up, unless the user says that there is one."""
    if layout.is_export or not layout.has("demand") or layout.has("seller"):
        return
    if layout.has("product"):
        header = header_words(layout.table.headers[layout.all("product")[0]])
        has_title = header in TITLE_HEADERS or any(map(layout.headed, DETAIL_HEADERS["title"]))
        if layout.has("order") and not has_title:
            _take_name(layout, "title")
    elif layout.has("order") or has_repeats(layout):
        _take_name(layout, "product", is_doubted=is_one_product)
        if not (layout.has("product") or is_one_product):
            _require_one_product(layout)


def map_loose_details(layout: Layout) -> None:
    if not layout.is_orders:
        return
    roles: tuple[Role, ...] = ("variant", "cost", "group", "status")
    for role in roles:
        _take(layout, role)


def _lists_single_units(layout: Layout) -> bool:
    """Numbered orders of named products, with no column that could be an unknown word for units."""
    has_orders = layout.has("order") or any(map(layout.headed, DETAIL_HEADERS["order"]))
    if not (has_orders and layout.has("price") and layout.has("product")) or layout.has("seller"):
        return False
    return not any(
        may_count_units(layout, index)
        for index in layout.free()
        if IDENTIFIERS.isdisjoint(header_words(layout.table.headers[index]).split())
        and header_words(layout.table.headers[index]) not in DETAIL_HEADERS["order"][0]
    )


def _take_name(layout: Layout, role: Role, *, is_doubted: bool = False) -> None:
    named = [index for found in _fitting(layout, role) for index in found]
    vague = [index for index in layout.free() if _core(layout, index) in VAGUE_NAMES]
    named, vague = ([], named + vague) if is_doubted else (named, vague)
    _assign_first(layout, role, named + [i for i in vague if tells_products_apart(layout, i)])


def _require_one_product(layout: Layout) -> None:
    stores = layout.headed(DETAIL_HEADERS["store"][0])
    telling = (i for i in layout.free() if i not in stores and tells_products_apart(layout, i))
    if (index := next(telling, None)) is None:
        return
    index = finest_labels(layout, index)
    header = layout.table.headers[index]
    if IDENTIFIERS.isdisjoint(header_words(header).split()[-1:]):
        raise layout.table.error(
            "the prices depend on this column, as if it named products",
            f"Name {quoted(header)} with `product_column` to price each on its own. If all rows "
            "are of one product, name it with `ignore_column`.",
            column=index,
            field="product_column",
            code="ambiguous_column",
        )
    layout.assign(index, "product")
    layout.table.note(f"{quoted(header)} is taken to name the product, as the prices depend on it")


def _take(layout: Layout, role: Role) -> None:
    """Two columns that fit equally well are both left, so that the user is asked."""
    if not layout.has(role) and not is_void(layout, role):
        found = next(_fitting(layout, role), [])
        _assign_first(layout, role, found if len(found) == 1 else [])


def _assign_first(layout: Layout, role: Role, columns: list[int]) -> None:
    if columns and not layout.has(role):
        layout.assign(columns[0], role)


def _fitting(layout: Layout, role: Role) -> Iterator[list[int]]:
    """The free columns that fit a role, the best first. Buyers see a price with its tax."""
    for group in LOOSE_HEADERS[role]:
        found = [
            index
            for index in layout.free()
            if header_words(layout.table.headers[index]) in group or _core(layout, index) in group
        ]
        untaxed = [
            index
            for index in found
            if not WITHOUT_TAX.isdisjoint(header_words(layout.table.headers[index]).split())
        ]
        yield from filter(None, ([i for i in found if i not in untaxed], untaxed))


def _core(layout: Layout, index: int) -> str:
    """A header less its qualifiers. Alone, `Tax` is an amount, so it only goes after `incl`."""
    said = header_words(layout.table.headers[index]).split()
    kept = [
        word
        for before, word in zip(["", *said], said, strict=False)
        if word not in QUALIFIERS | WITH_TAX | WITHOUT_TAX
        and not (word in ("tax", "vat", "mwst", "iva", "btw") and before in WITH_TAX | WITHOUT_TAX)
    ]
    return " ".join(kept)
