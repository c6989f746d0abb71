"""What is known of each platform's orders. Headers are written as `header_words` gives them.

An entry only says what the general vocabulary would miss or misread.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from nashprice.files.options import DateOrder, DecimalMark
from nashprice.files.vocabulary import Role, phrases
from nashprice.files.wording import header_words


@dataclass(frozen=True, slots=True)
class OrderExport:
    name: str
    signature: str
    """The headers that together mark it."""
    columns: Mapping[Role, str]
    """For each role, the first of these headers that is there. None of them: the role is void."""
    date_order: DateOrder | None = None
    """For dates that could be read either way."""
    decimal: DecimalMark | None = None
    """Likewise for amounts."""
    leaves_out_tax: bool = False
    """Whether its prices are without tax even if the shop shows them with it."""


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
        leaves_out_tax=True,
    ),
    OrderExport(
        "Mercado Libre",
        "de venta, fecha de venta, unidades, titulo de la publicacion",
        {
            "round": "fecha de venta",
            "order": "de venta",
            "demand": "unidades",
            "price": "precio unitario de venta de la publicacion",
            "title": "titulo de la publicacion",
        },
    ),
    OrderExport(
        "Shopee",
        "no pesanan, waktu pesanan dibuat, harga setelah diskon",
        {
            "round": "waktu pesanan dibuat",
            "order": "no pesanan",
            "status": "status pesanan",
            "product": "nomor referensi sku, nama produk",
            "title": "nama produk",
            "variant": "nama variasi",
            "price": "harga setelah diskon",
            "demand": "jumlah",
        },
        decimal="comma",
    ),
)

WHOLE_ORDERS = {
    "sale date, number of items, order value": "Download Etsy's Order Items instead.",
    "order, items sold, net sales, coupon": (
        "Export one row for each item instead, as WooCommerce's order export plugins do."
    ),
}
"""Exports with one row for a whole order, which shows no product's price, and the remedy."""

LEDGERS = dict.fromkeys(
    ("settlement id, price type, price amount", "settlement id, amount type, amount description"),
    "Download Amazon's All Orders report, or its Date Range Transaction report, instead.",
)
"""Exports with a row for each amount of money, and the remedy."""

PLAIN_VARIANTS = phrases("default title, regular")
"""What platforms call the only variant of a product."""


def marks(signature: str, headers: Iterable[str]) -> bool:
    return phrases(signature) <= set(map(header_words, headers))


def positions(wanted: str, headers: Sequence[str]) -> list[int]:
    """The columns with one of these headers, in the order of preference."""
    found = list(map(header_words, headers))
    return [found.index(each) for each in wanted.split(", ") if each and each in found]
