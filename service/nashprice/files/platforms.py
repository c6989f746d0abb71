"""What is known of each platform's exports. Headers are written as `header_words` gives them.

An entry only says what the general vocabulary would miss or misread.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from nashprice.files.options import DateOrder
from nashprice.files.vocabulary import Role, phrases
from nashprice.files.wording import header_words

ListingRole = Literal[
    "sku", "title", "price", "sale_price", "cost", "group", "id", "parent", "options", "kind"
]


@dataclass(frozen=True, slots=True)
class OrderExport:
    name: str
    signature: str
    """The headers that together mark it."""
    columns: Mapping[Role, str]
    """For each role, the first of these headers that is there. None of them: the role is void."""
    date_order: DateOrder | None = None
    """For dates that could be read either way."""


@dataclass(frozen=True, slots=True)
class ProductExport:
    name: str
    signature: str
    columns: Mapping[ListingRole, str]
    """`id` names a row, and a variant's `parent` refers to that or to an SKU."""
    not_products: str = ""
    """Values of `kind`, in a row or its parent, that mark what is not for sale."""
    containers: str = ""
    """Values of `kind` for rows that only hold variants."""
    lists_groups: bool = False
    """Whether `group` holds several, between commas that are not escaped."""


ORDER_EXPORTS = (
    OrderExport(
        "Shopify",
        "lineitem quantity, lineitem price",
        {
            "round": "created at",
            "order": "name, order, order id",
            "discount": "lineitem discount",
            "order_discount": "discount amount",
        },
    ),
    OrderExport(
        "Amazon",
        "sku, purchase date, item price",
        {
            "round": "purchase date",
            "order": "amazon order id, order id",
            "price": "",
            "revenue": "item price",
            "discount": "item promotion discount",
        },
    ),
    OrderExport(
        "Amazon",
        "settlement id, sku, product sales",
        {"revenue": "product sales", "discount": "promotional rebates"},
    ),
    OrderExport(
        "Etsy",
        "sale date, item name, listing id",
        {
            "round": "sale date",
            "product": "sku, item name",
            "variant": "variations",
            "discount": "",
            "order_discount": "discount amount",
        },
        date_order="mdy",
    ),
    OrderExport(
        "eBay",
        "item title, sold for",
        {"round": "sale date", "price": "sold for", "variant": "variation details"},
    ),
    OrderExport(
        "eBay",
        "type, item title, item subtotal",
        {"round": "transaction creation date, transaction date", "revenue": "item subtotal"},
    ),
    OrderExport(
        "Square",
        "item, qty, price point name",
        # A location has its own prices and its own customers.
        {"variant": "price point name", "store": "location"},
    ),
    OrderExport(
        "WooCommerce",
        "order number, item cost",
        # Its "Item Cost" is what the buyer paid for one, and "Item #" is the line's position.
        {
            "round": "order date",
            "price": "item cost",
            "product": "sku, item name, name",
            "title": "item name, name",
            "variant": "product variation",
            "discount": "",
            "order_discount": "",
        },
    ),
)

WHOLE_ORDERS = {
    "sale date, number of items, order value": "Download Etsy's Order Items instead.",
    "order, items sold, net sales, coupon": (
        "Export one row for each item instead, as WooCommerce's order export plugins do."
    ),
}
"""Exports with one row for a whole order, which shows no product's price, and the remedy."""

_SHOPIFY: dict[ListingRole, str] = {
    "sku": "variant sku, sku",
    "title": "title",
    "price": "variant price, price",
    "cost": "cost per item",
    "group": "type, product category",
    "id": "handle, url handle",
    "parent": "handle, url handle",
    "options": "option1 value, option2 value, option3 value",
    "kind": "status",
}
_WOOCOMMERCE: dict[ListingRole, str] = {
    "sku": "sku, artikelnummer, ugs",
    "title": "name, nom, nombre",
    "price": "regular price, regularer preis, tarif regulier, precio normal",
    "sale_price": "sale price, angebotspreis, tarif promo, precio rebajado",
    "cost": "cost of goods, cost",
    "group": "categories, kategorien, categorias",
    "id": "id",
    "parent": "parent, ubergeordnetes produkt, superior",
    "kind": "type, typ, tipo",
}
PRODUCT_EXPORTS = (
    ProductExport("Shopify", "handle, variant price", _SHOPIFY, "draft, archived"),
    ProductExport("Shopify", "url handle, price", _SHOPIFY, "draft, archived"),
    ProductExport(
        "Amazon",
        "seller sku, open date, price",
        {"sku": "seller sku", "title": "item name", "price": "price"},
    ),
    ProductExport(
        "Square",
        "token, item name, variation name, price",
        {
            "sku": "sku",
            "title": "item name",
            "options": "variation name",
            "price": "price",
            "cost": "default unit cost",
            "group": "reporting category, categories, category",
            # An item that is priced at the till has that word for its price.
            "kind": "price",
        },
        "variable",
    ),
    # It writes its headers in the shop's language, and the kinds of product in English.
    *(
        ProductExport("WooCommerce", signature, _WOOCOMMERCE, "", "variable, grouped", True)
        for signature in (
            "name, regular price, sale price",
            "name, regularer preis, angebotspreis",
            "nom, tarif regulier, tarif promo",
            "nombre, precio normal, precio rebajado",
        )
    ),
)

PLAIN_VARIANTS = phrases("default title, regular")
"""What platforms call the only variant of a product."""


def marks(signature: str, headers: Iterable[str]) -> bool:
    return phrases(signature) <= set(map(header_words, headers))


def positions(wanted: str, headers: Sequence[str]) -> list[int]:
    """The columns with one of these headers, in the order of preference."""
    found = list(map(header_words, headers))
    return [found.index(each) for each in wanted.split(", ") if each and each in found]
